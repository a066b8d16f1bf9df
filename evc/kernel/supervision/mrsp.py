"""The Most Restrictive Speed Profile (3.13.7): its elements, and V_MRSP at the train.

Units: m and m/s. Values are only selected. V_MRSP is looked up again, in one pass over the elements, only
when an end of the confidence interval crosses the start or the end of one.
"""

from bisect import bisect_right
from collections.abc import Iterable
from math import inf

from evc.kernel.supervision.fixed import KMH, Ceiling
from evc.kernel.supervision.regime import Regime
from evc.kernel.tables import functions
from evc.kernel.track.route import Route
from evc.kernel.track.stretches import lowest

Element = tuple[float, float, float, bool]
"""Start, end (with any train length delay), speed, and whether it is a TSR."""


def elements(regime: Regime, route: Route) -> list[Element]:
    """3.11.2.2, 3.11.2.3, 3.13.2.3.2.1: the restrictions of this mode (4.5.2), but for the PBD."""
    mode = regime.mode
    tsrs, others = mode in functions.TSR_SUPERVISION, mode in functions.WITH_AUTHORITY
    found: list[Element] = [
        (r.start_m, r.end_m, r.speed_mps, r.kind == "tsr")
        for r in route.restrictions
        if (tsrs if r.kind == "tsr" else others)
    ]
    if regime.train is not None and mode in functions.TRAIN_SPEED:  # 3.11.8.1, 3.13.2.2.13.1
        found.append((-inf, inf, regime.train.max_speed_kmh * KMH, False))
    if regime.mode_speed_mps is not None:  # 3.11.7.1
        found.append((-inf, regime.mode_speed_end_m, regime.mode_speed_mps, False))
    if regime.override_speed_mps is not None and mode in functions.OVERRIDE_SPEED:  # 3.11.10.1
        found.append((-inf, inf, regime.override_speed_mps, False))
    if regime.stm_max_speed is not None and mode in functions.STM_MAX_SPEED:
        found.append((regime.stm_max_speed[0], inf, regime.stm_max_speed[1], False))
    if regime.stm_system_speed is not None and mode in functions.TSR_SUPERVISION:
        found.append((*regime.stm_system_speed, False))
    return found


class Mrsp:
    def __init__(self, given: Iterable[Element]) -> None:
        self.elements = sorted(given)
        self.ceiling = Ceiling(inf)
        """Of V_MRSP, which is infinite where no element applies."""
        self.passed = 0
        """How many elements start at or in rear of the max safe front end."""
        self._starts_m = [-inf, *(element[0] for element in self.elements), inf]
        self._ends_m = [-inf, *sorted(element[1] for element in self.elements), inf]
        self._holds_m = (inf, -inf, inf, -inf)

    def follow(self, min_front_m: float, max_front_m: float) -> bool:
        """3.13.7.2. True if V_MRSP or the elements ahead may have changed."""
        min_from_m, min_to_m, max_from_m, max_to_m = self._holds_m
        if min_from_m <= min_front_m < min_to_m and max_from_m <= max_front_m < max_to_m:
            return False
        start, end = bisect_right(self._starts_m, max_front_m), bisect_right(self._ends_m, min_front_m)
        self._holds_m = (
            self._ends_m[end - 1],
            self._ends_m[end],
            self._starts_m[start - 1],
            self._starts_m[start],
        )
        self.passed = start - 1
        speed_mps = self.lowest_mps(min_front_m, max_front_m)
        if speed_mps != self.ceiling.permitted_mps:
            self.ceiling = Ceiling(speed_mps)
        return True

    def lowest_mps(self, from_m: float, to_m: float) -> float:
        begun = self.elements[: bisect_right(self._starts_m, to_m) - 1]
        return min([speed_mps for _, end_m, speed_mps, _ in begun if end_m > from_m], default=inf)

    def profile(self, from_m: float) -> list[tuple[float, float]]:
        """3.13.7.1: (start, speed) for an exact position, from this location on."""
        ahead = [
            (start_m if start_m > from_m else from_m, end_m, speed_mps)
            for start_m, end_m, speed_mps, _ in self.elements
            if end_m > from_m
        ]
        return lowest(ahead, inf)
