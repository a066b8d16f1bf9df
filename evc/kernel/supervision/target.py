"""One target with its curves (3.13.8) and its braking to target supervision limits (3.13.9.3).

Units: m and m/s. Nothing is rounded or iterated; the error is that of `Curve`.
"""

from enum import Enum, auto

from evc.kernel import saving
from evc.kernel.supervision.curve import Curve
from evc.kernel.supervision.fixed import Ceiling
from evc.kernel.supervision.profile import Profiles
from evc.kernel.supervision.timing import Approach, Timing

Limits = tuple[float, float, float, float, float]
"""The locations of EBI, SBI, W, P and I. For an EOA, the first is that of its SBD."""


@saving.value("target kind")
class Kind(Enum):
    MRSP = auto()
    LOA = auto()
    EOA = auto()
    SVL = auto()
    SR_END = auto()


class Target:
    """3.13.8.1.1. Its curves are built when they are first needed."""

    __slots__ = (
        *("_curve", "_foot_m", "_guidance", "above_zero", "by_sbd", "ceiling", "guided", "kind"),
        *("location_m", "profiles", "speed_mps", "stops", "timing"),
    )

    def __init__(
        self, kind: Kind, location_m: float, speed_mps: float, profiles: Profiles, timing: Timing
    ) -> None:
        self.kind = kind
        self.location_m = location_m
        self.speed_mps = speed_mps
        self.profiles = profiles
        self.timing = timing
        self.ceiling = Ceiling(speed_mps)
        self.above_zero = speed_mps > 0
        self.by_sbd = kind is Kind.EOA
        """Supervised with the estimated front end, and not the max safe one."""
        self.stops = kind is not Kind.MRSP and kind is not Kind.LOA
        """Tables 9 and 11 apply, and not 8 and 10 (3.13.10.4.10.1, 3.13.10.4.13.1)."""
        self.guided = profiles.performance.guided
        self._curve: Curve | None = None
        self._guidance: Curve | None = None
        self._foot_m: float | None = None

    def retime(self, timing: Timing) -> None:
        self.timing, self._guidance, self._foot_m = timing, None, None

    def curve(self) -> Curve:
        if self._curve is None:
            if self.by_sbd:  # 3.13.8.4.1
                self._curve = Curve(self.profiles.expected, self.location_m, 0.0)
            elif self.stops:  # 3.13.8.3.2, 3.13.8.3.3
                self._curve = Curve(self.profiles.safe, self.location_m, 0.0)
            else:  # 3.13.8.3.1
                self._curve = Curve(self.profiles.safe, self.location_m, self.ceiling.ebi_mps, self.speed_mps)
        return self._curve

    def guidance(self) -> Curve:
        """Its guidance curve (3.13.8.5.2)."""
        if self._guidance is None:
            self._guidance = Curve(self.profiles.normal_service, self.foot_m(), self.speed_mps)
        return self._guidance

    def foot_m(self) -> float:
        """Where the displayed distance ends: d_P(V_target) of 3.13.9.3.5.9, 3.13.9.3.5.10."""
        if self.stops:
            return self.location_m
        if self._foot_m is None:
            approach = self.predicted(self.speed_mps)
            self._foot_m = self.curve().location_m(self.speed_mps + approach.gain_mps) - approach.permitted_m
        return self._foot_m

    def without_feedback(self) -> "Target":
        """The same target, with the full build up times (3.13.11.3)."""
        return Target(
            kind=self.kind,
            location_m=self.location_m,
            speed_mps=self.speed_mps,
            profiles=self.profiles,
            timing=Timing(self.profiles.performance, self.above_zero, None),
        )

    def approach(self, speed_mps: float, error_mps: float, acceleration_mps2: float) -> Approach:
        if self.by_sbd:
            return self.timing.to_sbd(speed_mps)
        return self.timing.to_ebd(speed_mps, error_mps, acceleration_mps2)

    def predicted(self, speed_mps: float) -> Approach:
        """With no acceleration and the speed inaccuracy of SUBSET-041."""
        return self.approach(speed_mps, self.timing.allowance_mps(speed_mps), 0.0)

    def limits(self, approach: Approach) -> Limits:
        """The locations of its five limits for that approach (3.13.9.1.1, 3.13.9.3.1.1, 3.13.9.3.2.12)."""
        at_m = (self._curve or self.curve()).location_m(approach.speed_mps + approach.gain_mps)
        permitted_m = at_m - approach.permitted_m
        if self.guided:  # 3.13.9.3.1.4, 3.13.9.3.5.4
            permitted_m = min(permitted_m, self.guidance().location_m(approach.speed_mps))
        return (
            at_m - approach.ebi_m,
            at_m - approach.sbi_m,
            at_m - approach.warning_m,
            permitted_m,
            permitted_m - approach.indication_m,
        )

    def sbi1_m(self, speed_mps: float) -> float:
        """The SBI limit of an SBD alone (3.13.9.3.3.1)."""
        return (self._curve or self.curve()).location_m(speed_mps) - speed_mps * self.timing.bs1_s

    def permitted_mps(self, front_m: float, approach: Approach) -> float:
        """For display: 3.13.9.3.5.5, 3.13.9.3.5.6, 3.13.9.3.5.7, 3.13.9.3.5.8."""
        speed_mps = (self._curve or self.curve()).speed_mps(
            front_m + approach.permitted_m
        ) - approach.gain_mps
        if self.guided:
            speed_mps = min(speed_mps, self.guidance().speed_mps(front_m))
        return speed_mps if speed_mps > self.speed_mps else self.speed_mps

    def intervention_mps(self, front_m: float, approach: Approach) -> float:
        """For display: 3.13.9.3.3.7, 3.13.9.3.3.8."""
        speed_mps = self.curve().speed_mps(front_m + approach.sbi_m) - approach.gain_mps
        return speed_mps if self.by_sbd else max(speed_mps, self.ceiling.sbi_mps)
