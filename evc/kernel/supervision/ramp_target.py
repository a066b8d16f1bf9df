"""A target of the full on-board: it has build up times of its own (A.3.12), and its limits follow them.

Units: s, m, m/s and m/s². Nothing is rounded or iterated. A target that is much slower than the train keeps
the full times, and is told apart without a look at the track.
"""

from typing import Protocol

from msgspec.structs import asdict

from evc.kernel.supervision.fixed import SAME_SPEED_MPS, T_DRIVER_S
from evc.kernel.supervision.performance import Performance
from evc.kernel.supervision.profile import Profiles
from evc.kernel.supervision.ramp import Ramp
from evc.kernel.supervision.target import Kind, Limits, Target
from evc.kernel.supervision.timing import (
    A_EST2_MAX_MPS2,
    Approach,
    Timing,
    feedback_available,
    service_brake_available,
)


class Fronts(Protocol):
    """Where the train is now. The times depend on the track from there to the target (A.3.12.2)."""

    @property
    def front_m(self) -> float: ...

    @property
    def min_front_m(self) -> float: ...


class Ramps:
    """Both brakes, for targets at zero speed or for those `above_zero`."""

    def __init__(self, performance: Performance, above_zero: bool, fronts: Fronts) -> None:
        be_s, bs_s = performance.emergency_build_up_s[above_zero], performance.service_build_up_s[above_zero]
        self.fronts = fronts
        self.service = Ramp(performance.service_reaction_s(), bs_s)
        # A.3.12.2.6, A.3.12.2.7, A.3.12.2.8
        least = Timing(performance, above_zero, None)
        most = Timing(performance, above_zero, None, (be_s, self.service.reaction_s))
        self.emergency = Ramp(performance.emergency_reaction_s(), be_s, least.traction_s, most.traction_s)
        self.feedback = feedback_available(performance)
        self.service_reduced = service_brake_available(performance) and not self.feedback
        """T_bs1 and T_bs2 are T_bs_reduced (3.13.9.3.3.3)."""


class _FedApproach(Approach, frozen=True, gc=False):
    without_feedback: Approach


class RampTiming(Timing):
    """Of one target. Its attributes hold the full times, and its approaches the reduced ones."""

    __slots__ = ("_location_m", "_profiles", "_ramps", "_target_mps", "_without_feedback")

    def __init__(self, target: Target, ramps: Ramps, share: float | None) -> None:
        super().__init__(target.profiles.performance, target.above_zero, share)
        self._location_m, self._target_mps = target.location_m, target.speed_mps
        self._profiles, self._ramps = target.profiles, ramps
        self._without_feedback = (
            None if share is None or not ramps.feedback else RampTiming(target, ramps, None)
        )

    def to_ebd(self, speed_mps: float, error_mps: float, acceleration_mps2: float) -> Approach:
        bs_s = self.service_s(speed_mps)
        timing = self._with(self._ramps.emergency.build_up_s, bs_s)
        be_s = self.emergency_s(speed_mps, error_mps, acceleration_mps2, timing)
        if be_s < self._ramps.emergency.build_up_s:
            timing = self._with(be_s, bs_s)
        approach = Timing.to_ebd(timing, speed_mps, error_mps, acceleration_mps2)
        if self._without_feedback is None:
            return approach
        return _fed(approach, self._without_feedback.to_ebd(speed_mps, error_mps, acceleration_mps2))

    def to_sbd(self, speed_mps: float) -> Approach:
        timing = self._with(self._ramps.emergency.build_up_s, self.service_s(speed_mps))
        approach = Timing.to_sbd(timing, speed_mps)
        if self._without_feedback is None:
            return approach
        return _fed(approach, self._without_feedback.to_sbd(speed_mps))

    def service_s(self, speed_mps: float) -> float:
        """T_bs_reduced (3.13.6.3.2.5)."""
        ramp, target_mps = self._ramps.service, self._target_mps
        if self._ramps.feedback:
            return ramp.build_up_s
        if speed_mps <= target_mps + SAME_SPEED_MPS:  # A.3.12.3.4, A.3.12.3.5
            return ramp.reaction_s
        track = self._profiles.expected_extremes
        if ramp.speed_at_end_mps(speed_mps, 0.0, track.best_brake_mps2) >= target_mps:
            return ramp.build_up_s
        # A.3.12.2.4, A.3.12.2.5
        extremes = track.between(self._ramps.fronts.front_m, self._location_m, target_mps, speed_mps)
        return ramp.reduced_s(speed_mps, 0.0, target_mps, extremes)

    def emergency_s(
        self, speed_mps: float, error_mps: float, acceleration_mps2: float, timing: Timing
    ) -> float:
        """T_be_reduced (3.13.6.2.2.4). `timing` has T_bs_reduced and the full T_be."""
        ramp, target_mps, fronts = self._ramps.emergency, self._target_mps, self._ramps.fronts
        if timing.traction_s >= ramp.build_up_s:  # A.3.12.1.4, A.3.12.1.5
            return ramp.build_up_s
        if self.compensated:
            speed_mps += error_mps
        acceleration_mps2 = max(acceleration_mps2, 0.0)
        if ramp.speed_at_start_mps(speed_mps, acceleration_mps2) <= target_mps + SAME_SPEED_MPS:
            return ramp.reaction_s  # A.3.12.3.2, A.3.12.3.3
        track = self._profiles.safe_extremes
        if ramp.speed_at_end_mps(speed_mps, acceleration_mps2, track.best_brake_mps2) >= target_mps:
            return ramp.build_up_s
        # A.3.12.2.2, A.3.12.2.3: reduced adhesion counts from the min safe front end.
        bec_mps = max(speed_mps + acceleration_mps2 * timing.traction_s, target_mps)
        bec_mps += min(acceleration_mps2, A_EST2_MAX_MPS2) * timing.berem_s
        brake_mps2, most_mps2 = track.between(fronts.front_m, self._location_m, target_mps, bec_mps)
        if track.cell(fronts.min_front_m) != track.cell(fronts.front_m):
            in_rear_mps2, _ = track.between(fronts.min_front_m, fronts.front_m, target_mps, bec_mps)
            brake_mps2 = min(brake_mps2, in_rear_mps2)
        return ramp.reduced_s(speed_mps, acceleration_mps2, target_mps, (brake_mps2, most_mps2))

    def _with(self, be_s: float, bs_s: float) -> Timing:
        if be_s == self._ramps.emergency.build_up_s and bs_s == self._ramps.service.build_up_s:
            return self
        return Timing(self._profiles.performance, self._target_mps > 0, self.share, (be_s, bs_s))


def _fed(approach: Approach, without_feedback: Approach) -> Approach:
    return _FedApproach(**asdict(approach), without_feedback=without_feedback)


class RampTarget(Target):
    """`ramps` are those for a target at zero speed, and for one above."""

    __slots__ = ("_ramps", "_unfed")
    timing: RampTiming

    def __init__(
        self,
        kind: Kind,
        location_m: float,
        speed_mps: float,
        profiles: Profiles,
        timing: Timing,
        ramps: tuple[Ramps, Ramps],
    ) -> None:
        super().__init__(
            kind=kind, location_m=location_m, speed_mps=speed_mps, profiles=profiles, timing=timing
        )
        self._ramps = ramps[self.above_zero]
        self._unfed: Target | None = None
        self.retime(timing)

    def retime(self, timing: Timing) -> None:
        super().retime(RampTiming(self, self._ramps, timing.share))

    def foot_m(self) -> float:
        if self._foot_m is None:
            self._foot_m = self._foot_for_m(self.timing.bs2_s)
        return self._foot_m

    def without_feedback(self) -> Target:
        if self._unfed is None:
            self._unfed = unfed = super().without_feedback()
            unfed._foot_m = self._foot_for_m(unfed.timing.bs2_s)
        return self._unfed

    def limits(self, approach: Approach) -> Limits:
        ebi_m, sbi_m, warning_m, permitted_m, _ = super().limits(approach)
        permitted_m = from_m = min(permitted_m, self.location_m)  # 3.13.9.3.5.1
        if isinstance(approach, _FedApproach):  # 3.13.9.3.6.5
            from_m = min(self.without_feedback().limits(approach.without_feedback)[3], self.location_m)
        return ebi_m, sbi_m, warning_m, permitted_m, from_m - approach.indication_m

    def sbi1_m(self, speed_mps: float) -> float:
        return self.curve().location_m(speed_mps) - self.timing.to_sbd(speed_mps).sbi_m

    def is_reduced(self, speed_mps: float, error_mps: float, acceleration_mps2: float) -> bool:
        timing, ramps = self.timing, self._ramps
        if ramps.service_reduced and timing.service_s(speed_mps) < ramps.service.build_up_s:
            return True
        if self.by_sbd:
            return False
        return (
            timing.emergency_s(speed_mps, error_mps, acceleration_mps2, timing) < ramps.emergency.build_up_s
        )

    def _foot_for_m(self, bs2_s: float) -> float:
        """With both times fully reduced, and not beyond the target (3.13.9.3.5.9, 3.13.9.3.5.10)."""
        if self.stops:
            return self.location_m
        emergency, speed_mps = self._ramps.emergency, self.speed_mps
        true_mps = speed_mps + self.timing.allowance_mps(speed_mps)
        ebi_m = self.curve().location_m(true_mps) - true_mps * max(
            emergency.reaction_s, emergency.traction_max_s
        )
        service_s = self._ramps.service.reaction_s if self._ramps.service_reduced else bs2_s
        return min(ebi_m - speed_mps * (T_DRIVER_S + service_s), self.location_m)
