"""What the ATO is told of the supervision (SUBSET-125 10.2.7). A profile is cut to the packets' size."""

from collections.abc import Callable, Iterable
from itertools import groupby
from math import inf
from typing import TypeVar

from evc.kernel.position.position import Position
from evc.kernel.supervision.fixed import KMH
from evc.kernel.supervision.outlook import Outlook
from evc.kernel.supervision.targets import Targets
from evc.ports.ato import Supervision
from evc.ports.display import Speeds

_V = TypeVar("_V")

Counter = Callable[[float], float]
"""The value of the position counter for a location on the kernel's axis (SUBSET-125 10.2.5.12)."""

_GRADIENTS, _ADHESION, _BRAKE_MODELS, _BRAKE_STEPS, _SPEEDS = 51, 22, 41, 10, 51
"""The most steps of each profile.

SUBSET-125 10.2.7.4, 10.2.7.7, 10.2.7.10, 10.2.7.11; SUBSET-130 6.2.2.2.
"""


def supervision(outlook: Outlook, position: Position, speeds: Speeds, counter: Counter) -> Supervision | None:
    if outlook.curves is None:
        return None
    targets, release = outlook.curves
    performance, max_front_m = targets.performance, position.max_front_m

    def ahead(steps: Iterable[tuple[float, _V]], from_m: float, most: int) -> tuple[tuple[float, _V], ...]:
        return tuple((counter(at_m), value) for at_m, value in _from(steps, from_m)[:most])

    def closed(
        steps: Iterable[tuple[float, float]], from_m: float, most: int
    ) -> tuple[tuple[float, float | None], ...]:
        """It ends with the track description, or at the first step for which there is no room."""
        within = [step for step in _from(steps, from_m) if step[0] < reach_m]
        close_m = within[most][0] if len(within) > most else reach_m
        return (*((counter(at_m), value) for at_m, value in within[:most]), (counter(close_m), None))

    # SUBSET-125 10.2.7.3
    ends_m = [each for end in outlook.ends for each in (end.eoa_max_m, end.svl_m) if each is not None]
    reach_m = max([max_front_m, *ends_m, *(target.location_m + 1 for target in targets.ahead)])
    gradients, adhesion, models = targets.profiles.safe_parts
    brakes = (
        (at_m, tuple(zip((0.0, *steps.limits), steps.values, strict=True))[:_BRAKE_STEPS])
        for at_m, steps in models
    )
    mrsp = (step for step in outlook.mrsp.profile(position.min_front_m) if step[1] < inf)
    end = min(outlook.ends, key=lambda each: (each.eoa_m, each.speed_mps), default=None)
    ebi_m, to_zero, to_speed = _closest_ebi_m(targets, position), *targets.timings
    rsm_m = min(release.sbi1_m, release.sbi2_m - (max_front_m - position.front_m))
    return Supervision(
        ebi_m=None if ebi_m is None else counter(ebi_m),
        gradients_mps2=closed(gradients, max_front_m, _GRADIENTS),  # SUBSET-125 10.2.7.5
        adhesion_mps2=ahead(adhesion, max_front_m, _ADHESION),  # SUBSET-125 10.2.7.6, 10.2.7.8
        brakes_mps2=ahead(brakes, max_front_m, _BRAKE_MODELS),  # SUBSET-125 10.2.7.9, 10.2.7.13
        mrsp_mps=closed(mrsp, position.min_front_m, _SPEEDS - 1),  # SUBSET-125 10.2.7.14
        # SUBSET-125 10.2.7.15
        end_m=None if end is None else counter(end.eoa_m),
        end_mps=None if end is None else end.speed_mps,
        svl_m=None if targets.svl is None else counter(targets.svl.location_m),
        # SUBSET-125 10.2.7.16, without the reaction time: [153 5.41.3.2], [153 5.44.3.1]
        traction_s=to_zero.traction_s,
        berem_s=to_zero.berem_s,
        traction_to_speed_s=to_speed.traction_s if performance.converted else None,
        berem_to_speed_s=to_speed.berem_s if performance.converted else None,
        # SUBSET-125 10.2.7.17
        permitted_mps=None if speeds.permitted_kmh is None else speeds.permitted_kmh * KMH,
        release_mps=release.speed_mps or None,
        rsm_m=counter(rsm_m) if release.speed_mps and abs(rsm_m) < inf else None,
    )


def _from(steps: Iterable[tuple[float, _V]], from_m: float) -> list[tuple[float, _V]]:
    """The step that holds at this location, and each change after it."""
    starts = {max(at_m, from_m): value for at_m, value in steps}
    return [next(same) for _, same in groupby(starts.items(), key=lambda step: step[1])]


def _closest_ebi_m(targets: Targets, position: Position) -> float | None:
    """The nearest EBI limit of a target that the train has to brake for (SUBSET-125 10.2.7.2)."""
    motion = position.speed_mps, position.speed_error_mps, position.acceleration_mps2
    limits_m = (
        target.limits(target.approach(*motion))[0]
        for target in targets.ahead
        if not target.by_sbd and (target.stops or target.ceiling.ebi_mps < position.speed_mps)
    )
    return min((each for each in limits_m if abs(each) < inf), default=None)
