"""The list of supervised targets (3.13.8.2), cut down to those that can matter.

Units: m and m/s. Nothing is rounded. The list is made again, in one pass over the MRSP, when V_MRSP changes
or the train passes an element.
"""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from math import inf

from evc.kernel.supervision.fixed import KMH, T_DRIVER_S, f41_mps
from evc.kernel.supervision.mrsp import Element, Mrsp
from evc.kernel.supervision.performance import Performance
from evc.kernel.supervision.profile import Profiles
from evc.kernel.supervision.ramp_target import Fronts, Ramps, RampTarget
from evc.kernel.supervision.target import Kind, Target
from evc.kernel.supervision.timing import Timing
from evc.kernel.track.route import End, Route

_MOST_ALLOWANCE_MPS = f41_mps(600 * KMH)


class Targets:
    """`ends` are the end of the MA and the temporary EOAs, as far as the mode supervises them.

    With `ramp`, the brakes build up along a ramp, and each target has its own times for a train there.
    """

    def __init__(
        self,
        performance: Performance,
        route: Route,
        mrsp: Mrsp,
        ends: tuple[End, ...],
        slippery: bool = False,
        sr_end_m: float | None = None,
        ramp: Fronts | None = None,
    ) -> None:
        self.ramp = ramp
        self._make: Callable[..., Target] = Target
        if ramp is not None:
            ramps = Ramps(performance, False, ramp), Ramps(performance, True, ramp)
            self._make = partial(RampTarget, ramps=ramps)
        self.performance = performance
        self.mrsp = mrsp
        self.profiles = self._tsr_profiles = Profiles(performance, route, slippery)
        if route.tsr_gradient is not None:  # 3.11.12.5, 3.13.4.1.3
            self._tsr_profiles = Profiles(performance, route, slippery, route.tsr_gradient)
        self.timings = (Timing(performance, False), Timing(performance, True))
        self._made: dict[tuple[Kind, float, float, bool], Target] = {}

        # 3.13.1.5, 3.13.2.3.6.1, 3.13.8.2.1: the closest of each. A temporary one wins a tie.
        stops = sorted((end for end in ends if not end.speed_mps), key=lambda end: end.kind == "ma")
        self.eoa_end = min(stops, key=lambda end: end.eoa_m, default=None)
        svls = [(end.svl_m, end) for end in stops if end.svl_m is not None]
        self.svl_end: End | None
        svl_m, self.svl_end = min(svls, key=lambda svl: svl[0], default=(None, None))
        limit = next((end for end in ends if end.speed_mps), None)
        self.eoa = None if self.eoa_end is None else self.target(Kind.EOA, self.eoa_end.eoa_m)
        self.svl = None if svl_m is None else self.target(Kind.SVL, svl_m)
        self.loa = None if limit is None else self.target(Kind.LOA, limit.eoa_max_m, limit.speed_mps)
        self.sr_end = None if sr_end_m is None else self.target(Kind.SR_END, sr_end_m)
        self.ahead: list[Target] = []
        """By location. A new list whenever it may have changed."""

    def target(self, kind: Kind, location_m: float, speed_mps: float = 0.0, tsr: bool = False) -> Target:
        key = (kind, location_m, speed_mps, tsr)
        found = self._made.get(key)
        if found is None:
            profiles = self._tsr_profiles if tsr else self.profiles
            found = self._made[key] = self._make(
                kind=kind,
                location_m=location_m,
                speed_mps=speed_mps,
                profiles=profiles,
                timing=self.timings[speed_mps > 0],
            )
        return found

    def key_of(self, target: Target) -> tuple[Kind, float, float, bool]:
        """The arguments for which `target` gives it."""
        return next(key for key, made in self._made.items() if made is target)

    def between(self, from_m: float, to_m: float) -> list[Target]:
        """The starts of the MRSP elements in a stretch."""
        return [
            self.target(Kind.MRSP, start_m, speed_mps, tsr)
            for start_m, _, speed_mps, tsr in self.mrsp.elements
            if from_m < start_m <= to_m
        ]

    def update(self) -> None:
        """3.13.8.2.2, 3.13.8.2.3, 3.13.10.4.10.1.

        Curves over one profile never cross, so a target hides every later one of its speed or more. That
        does not hold for guidance curves, nor across profiles, build-up times or too steep a slope. So
        with a ramp none is hidden: a weaker brake further on gives the later target longer times.
        """
        ceiling_mps = self.mrsp.ceiling.permitted_mps
        ahead = [target for target in (self.eoa, self.svl, self.sr_end) if target is not None]
        if self.loa is not None and self.loa.speed_mps < ceiling_mps:
            ahead.append(self.loa)
        slower = [each for each in self.mrsp.elements[self.mrsp.passed :] if each[2] < ceiling_mps]
        nested = self.ramp is None and not self.performance.guided and self._tsr_profiles is self.profiles
        for start_m, _, speed_mps, tsr in _unhidden(slower, self._too_steep) if slower and nested else slower:
            ahead.append(self.target(Kind.MRSP, start_m, speed_mps, tsr))
        ahead.sort(key=lambda target: target.location_m)
        self.ahead = ahead

    def successor(self, old: Target, tolerance_m: float) -> Target | None:
        """The supervised target, hidden or not, that an earlier one has become."""
        near_m = old.location_m
        if old.kind is Kind.MRSP:
            ahead = self.mrsp.elements[self.mrsp.passed :]
            alike = [
                self.target(Kind.MRSP, start_m, speed_mps, tsr)
                for start_m, _, speed_mps, tsr in ahead
                if speed_mps == old.speed_mps and abs(start_m - near_m) <= tolerance_m
            ]
        else:
            alike = [t for t in self.ahead if t.kind is old.kind and t.speed_mps == old.speed_mps]
        found = min(alike, key=lambda target: abs(target.location_m - near_m), default=None)
        if found is None or abs(found.location_m - near_m) > tolerance_m:
            return None
        return found if found.stops or found.speed_mps < self.mrsp.ceiling.permitted_mps else None

    def retime(self, share: float) -> None:
        """Follow the service brake feedback."""
        self.timings = (Timing(self.performance, False, share), Timing(self.performance, True, share))
        for target in self._made.values():
            target.retime(self.timings[target.above_zero])

    def any_reduced(self, speed_mps: float, error_mps: float, acceleration_mps2: float) -> bool:
        """Whether a time that counts for the limits is reduced for any target (A.3.13.2)."""
        return any(
            isinstance(target, RampTarget) and target.is_reduced(speed_mps, error_mps, acceleration_mps2)
            for target in self.ahead
        )

    def cells_at(self, fronts: Fronts) -> list[int]:
        """At one speed, the reduced times stay as they are for as long as this does."""
        return [
            track.cell(at_m)
            for profiles in (self.profiles, self._tsr_profiles)
            for track in (profiles.safe_extremes, profiles.expected_extremes)
            for at_m in (fronts.min_front_m, fronts.front_m)
        ]

    def reach_m(self, speed_mps: float, error_mps: float, acceleration_mps2: float) -> float:
        """No limit of a target, for this speed or less, lies further in rear of it than this."""
        per_square, lead_s, building_s = self._reach
        speed_mps += error_mps + _MOST_ALLOWANCE_MPS
        if acceleration_mps2 > 0:
            speed_mps += acceleration_mps2 * building_s
        return speed_mps * (speed_mps * per_square + lead_s)

    @cached_property
    def _least_mps2(self) -> float:
        used = [self.profiles.safe, self._tsr_profiles.safe]
        if self.eoa is not None:
            used.append(self.profiles.expected)
        if self.performance.guided:
            used += (self.profiles.normal_service, self._tsr_profiles.normal_service)
        return min(profile.least_mps2 for profile in used)

    @cached_property
    def _too_steep(self) -> list[tuple[float, float]]:
        return self.profiles.safe.too_steep()

    @cached_property
    def _reach(self) -> tuple[float, float, float]:
        timings = [Timing(self.performance, above_zero) for above_zero in (False, True)]
        return (
            1 / (2 * self._least_mps2) if self._least_mps2 > 0 else inf,
            max(t.uncut_s + t.bs2_s + T_DRIVER_S + t.indication_s for t in timings),
            max(t.uncut_s for t in timings),
        )


def _unhidden(elements: list[Element], too_steep: list[tuple[float, float]]) -> Iterator[Element]:
    """Those that are slower than each one before them, as far back as the last slope that is too steep."""
    slopes, below_mps = iter(too_steep), inf
    from_m, to_m = next(slopes, (inf, inf))
    for element in elements:
        start_m, _, speed_mps, _ = element
        while start_m >= from_m:
            below_mps = inf
            if start_m <= to_m:
                break
            from_m, to_m = next(slopes, (inf, inf))
        if speed_mps < below_mps:
            yield element
            below_mps = speed_mps or below_mps
