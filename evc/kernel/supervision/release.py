"""The release speed and the start of release speed monitoring (3.13.9.4).

Units: m and m/s. A calculated speed is rounded down to 0.1 km/h, in at most 13 tests for each target; the
SRS allows 1 km/h. The confidence interval is rounded up to 1 m and V_ura to 0.1 m/s, so that the
calculation is seldom repeated.
"""

from math import ceil, inf

from evc.kernel.supervision.fixed import T_41_S, f41_mps
from evc.kernel.supervision.search import highest_speed_mps
from evc.kernel.supervision.target import Target
from evc.kernel.supervision.targets import Targets
from evc.language.packets.authority import ReleaseSpeed

_LEAST_ALLOWANCE_MPS = f41_mps(0.0)


def predicted_interval_m(accuracy_m: float, to_eoa_m: float) -> float:
    """3.13.9.4.8.2: the confidence interval at the EOA, from the SOLR's accuracy and its distance."""
    return 2 * accuracy_m + 10.0 + 0.1 * max(to_eoa_m, 0.0)


class Release:
    """`antenna_m` is L_antenna-front where alpha is 1 (level 1), and None where it is 0."""

    def __init__(self, targets: Targets, predicted_m: float, antenna_m: float | None) -> None:
        self.speed_mps = 0.0
        """Zero if there is none."""
        self.sbi1_m = self.sbi2_m = inf
        """RSM starts when the estimated front end passes the first, or the max safe one the second."""
        self.trip_m = inf
        self.beyond_trip: list[Target] = []
        """The targets between the trip location and the SvL."""
        self._targets = targets
        self._predicted_m = predicted_m
        self._antenna_m = antenna_m
        end = targets.eoa_end
        # 3.12.2.4, 3.12.4.7, 3.12.5.8, 3.13.9.4.3, 3.13.9.4.4
        self._given = end.release if end is not None and end is targets.svl_end else None
        self.wanted = bool(self._given)
        self._eoa_m = inf if end is None else end.trip_m
        self._inputs: tuple[object, ...] = ()
        self._calculated: tuple[float, float, float] = (inf, inf, 0.0)

    def follow(self, interval_m: float, error_mps: float) -> bool:
        """Take the width of the confidence interval, and V_ura. True if anything may have changed."""
        targets = self._targets
        error_mps = ceil(error_mps * 10) / 10 if error_mps > _LEAST_ALLOWANCE_MPS else 0.0
        interval_m = ceil(interval_m)
        cells = None if targets.ramp is None else targets.cells_at(targets.ramp)
        inputs = (interval_m, error_mps, targets.timings, cells)
        if inputs == self._inputs or targets.eoa is None or targets.svl is None:
            return False
        self._inputs = inputs
        trip_m = self._eoa_m + (self._antenna_m or 0.0) + max(self._predicted_m, interval_m)
        if trip_m != self.trip_m:
            self.trip_m, self.beyond_trip = trip_m, targets.between(trip_m, targets.svl.location_m)
        guarding = [targets.svl]
        if isinstance(self._given, ReleaseSpeed):
            guarding += self.beyond_trip
            if self._calculated[:2] != (self.trip_m, error_mps):  # 3.13.9.4.8
                speed_mps = min(self._calculate(target, error_mps) for target in guarding)
                self._calculated = (self.trip_m, error_mps, speed_mps)
            speed_mps = self._calculated[2]
        else:
            speed_mps = self._given or 0.0
        self._start(targets.eoa, guarding, speed_mps)
        # 3.13.9.4.9
        restricted_mps = targets.mrsp.lowest_mps(min(self.sbi1_m, self.sbi2_m) - interval_m, self.trip_m)
        if restricted_mps < speed_mps:
            self._start(targets.eoa, guarding, restricted_mps)
        return True

    def _start(self, eoa: Target, guarding: list[Target], speed_mps: float) -> None:
        """Where release speed monitoring starts for that speed (3.13.9.4.6, 3.13.9.4.7)."""
        self.speed_mps, self.sbi1_m, self.sbi2_m = speed_mps, inf, inf
        if speed_mps:
            self.sbi1_m = eoa.limits(eoa.predicted(speed_mps))[1]
            self.sbi2_m = min(target.limits(target.predicted(speed_mps))[1] for target in guarding)

    def _calculate(self, target: Target, error_mps: float) -> float:
        """The highest speed at which a trip still stops the train before that target.

        3.13.9.4.8.1, 3.13.9.4.8.2.
        """
        curve, timing = target.curve(), target.timing
        run_s = timing.uncut_s + (0.0 if self._antenna_m is None else T_41_S)

        def stops_in_time(speed_mps: float) -> bool:
            if timing.compensated:
                speed_mps += max(f41_mps(speed_mps), error_mps)
            return speed_mps <= curve.speed_mps(self.trip_m + speed_mps * run_s)

        return max(highest_speed_mps(stops_in_time, 0.1), target.speed_mps)
