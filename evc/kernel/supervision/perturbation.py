"""The perturbation location (3.13.11): where a train at line speed would first have to brake for the MA.

Units: m and m/s. Nothing is rounded; each target takes one pass over the MRSP.
"""

from itertools import pairwise
from math import inf

from evc.kernel.supervision.target import Kind, Target
from evc.kernel.supervision.targets import Targets


def perturbation_m(targets: Targets, from_m: float) -> tuple[float, float]:
    """For the estimated front end and for the max safe one (3.13.11.2, 3.13.11.7, 3.13.11.7.1).

    The track description starts at `from_m`. Infinity means never, and its negative already (3.13.11.9).
    """
    steps = targets.mrsp.profile(from_m)
    by_sbd, *by_ebd = (
        inf if target is None else _location_m(target.without_feedback(), steps)
        for target in (targets.eoa, targets.svl, targets.loa)
    )
    return by_sbd, min(by_ebd)


def _location_m(target: Target, steps: list[tuple[float, float]]) -> float:
    limit = target.kind is Kind.LOA
    latest_m = target.location_m if limit else inf  # 3.13.11.7.1.2
    speeds = {speed_mps for _, speed_mps in steps if target.speed_mps <= speed_mps < inf}
    indications_m = {mps: target.limits(target.predicted(mps))[4] for mps in speeds}  # 3.13.11.4
    if steps and steps[0][1] in speeds and _cuts_the_start(target, *steps[0]):
        return -inf
    beyond_the_last = False
    for (start_m, speed_mps), (end_m, _) in pairwise([*steps, (inf, 0.0)]):
        indication_m = indications_m.get(speed_mps)
        if indication_m is not None:
            if start_m < indication_m <= end_m:  # 3.13.11.5
                return min(indication_m, latest_m)
            if indication_m <= start_m and beyond_the_last:  # 3.13.11.6
                return min(start_m, latest_m)
        beyond_the_last = indication_m is not None and indication_m > end_m
    # 3.13.11.7.1.1. For an EOA or SvL, each Indication limit then lies in rear of its element.
    return latest_m if limit or not speeds else -inf


def _cuts_the_start(target: Target, start_m: float, speed_mps: float) -> bool:
    """Whether the curve is already below the line speed where the description starts (3.13.11.9)."""
    curves = (target.curve(), target.guidance()) if target.guided else (target.curve(),)
    return any(curve.speed_mps(start_m) < speed_mps for curve in curves)
