"""The speed restriction that ensures a permitted braking distance (3.11.11).

Units: m and m/s. The result is the exact solution rounded down to 5 km/h, found in at most 7 tests.
"""

from math import inf

from evc.kernel.supervision.curve import Curve
from evc.kernel.supervision.fixed import T_41_S, dv_ebi_mps, dv_sbi_mps
from evc.kernel.supervision.performance import Performance
from evc.kernel.supervision.profile import Profile
from evc.kernel.supervision.search import highest_speed_mps
from evc.kernel.supervision.timing import Timing
from evc.language.packets.profiles import BrakingDistanceArea


class BrakingDistances:
    """3.11.11.3: each speed is calculated once, for as long as its inputs hold."""

    def __init__(self, performance: Performance, slippery: bool, antenna_m: float) -> None:
        self._performance = performance
        self._slippery = slippery
        self._antenna_m = antenna_m
        self._known: dict[tuple[float, int, bool], float] = {}

    def speeds_mps(self, areas: list[BrakingDistanceArea]) -> list[float]:
        keys = [(area.braking_distance_m, area.per_mille, area.service_brake) for area in areas]
        self._known = {
            key: self._known[key] if key in self._known else self._speed_mps(*key) for key in set(keys)
        }
        return [self._known[key] for key in keys]

    def _speed_mps(self, distance_m: float, per_mille: int, service_brake: bool) -> float:
        """The highest speed from which an intervention stops the train within that distance.

        3.11.11.4, 3.11.11.6, 3.11.11.7, 3.11.11.8, 3.11.11.9.
        """
        performance, timing = self._performance, Timing(self._performance, above_zero=False)
        gradient_mps2 = performance.gradient_mps2(per_mille)
        safe = Profile([(-inf, performance.safe(frozenset(), self._slippery), gradient_mps2)])
        expected = Profile([(-inf, performance.service(frozenset()), gradient_mps2)])
        ebd, sbd = Curve(safe, distance_m, 0.0), Curve(expected, distance_m, 0.0)

        def stops_in_time(speed_mps: float) -> bool:
            limit_mps = speed_mps + (dv_sbi_mps if service_brake else dv_ebi_mps)(speed_mps)
            true_mps = limit_mps + timing.allowance_mps(limit_mps)
            run_m = self._antenna_m + true_mps * (T_41_S + timing.uncut_s)
            if not service_brake:
                return run_m <= ebd.location_m(true_mps)
            service_m = limit_mps * timing.plain_bs_s
            return run_m + service_m <= ebd.location_m(true_mps) and (
                self._antenna_m + limit_mps * T_41_S + service_m <= sbd.location_m(limit_mps)
            )

        return highest_speed_mps(stops_in_time, 5.0)
