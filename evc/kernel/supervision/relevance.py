"""The choice of the Most Relevant Displayed Target (3.13.10.4.2).

Units: m and m/s. Nothing is rounded. Each step takes a slower target, so there are fewer steps than targets.
"""

from evc.kernel.supervision.commands import Sighting
from evc.kernel.supervision.fixed import SAME_SPEED_MPS
from evc.kernel.supervision.target import Target


def most_relevant(seen: list[Sighting], speed_mps: float) -> Target | None:
    """None if no Indication limit is passed.

    An MA that is cut to a standing train ends exactly on that limit, which then counts as passed.
    """
    concerned = [
        (target, front_m, approach)
        for target, front_m, approach, limits in seen
        if (front_m > limits[4] or (target.stops and front_m >= target.location_m))
        and target.speed_mps <= speed_mps + SAME_SPEED_MPS
    ]
    if len(concerned) < 2:
        return concerned[0][0] if concerned else None
    chosen = min(concerned, key=lambda c: c[0].permitted_mps(c[1], c[2]))[0]
    while True:
        indications = [
            (target.limits(target.predicted(chosen.speed_mps))[4], target)
            for target, _, _ in concerned
            if target.speed_mps < chosen.speed_mps
        ]
        rearmost = min(indications, key=lambda indication: indication[0], default=None)
        if rearmost is None or rearmost[0] >= chosen.foot_m():
            return chosen
        chosen = rearmost[1]
