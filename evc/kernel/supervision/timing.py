"""The times and distances that lie between a deceleration curve and its supervision limits (3.13.9.3).

Units: s, m, m/s and m/s². The formulas are closed, and nothing is rounded.
"""

from msgspec import Struct

from evc.kernel.supervision.fixed import T_BS2_LOCKED_S, T_DRIVER_S, T_WARNING_S, f41_mps
from evc.kernel.supervision.performance import Performance

A_EST2_MAX_MPS2 = 0.4


class Approach(Struct, frozen=True, gc=False):
    """At one speed, how far in rear of a curve each limit lies. Targets with the same times share it."""

    speed_mps: float
    gain_mps: float
    """V_delta0 + V_delta1 + V_delta2: the curve is read at this much more."""
    ebi_m: float
    sbi_m: float
    warning_m: float
    permitted_m: float
    indication_m: float
    """In rear of the Permitted limit."""


class Timing:
    """For targets at zero speed, or for those `above_zero` (A.3.8.4, A.3.9.4).

    `share` is the part of T_bs that the service brake feedback leaves (A.3.10.4); None ignores it.
    `reduced` are T_be_reduced and T_bs_reduced, in place of the full times.
    """

    __slots__ = (
        "berem_s",
        "bs1_s",
        "bs2_s",
        "compensated",
        "indication_s",
        "plain_bs_s",
        "share",
        "traction_s",
        "uncut_s",
    )

    def __init__(
        self,
        performance: Performance,
        above_zero: bool,
        share: float | None = 1.0,
        reduced: tuple[float, float] | None = None,
    ) -> None:
        settings, national = performance.settings, performance.national
        be_s, bs_s = reduced or (
            performance.emergency_build_up_s[above_zero],
            performance.service_build_up_s[above_zero],
        )
        self.share = share
        feedback = feedback_available(performance)
        # 3.13.9.3.3.3, 3.13.9.3.3.5
        self.plain_bs_s = self.bs1_s = self.bs2_s = bs_s if service_brake_available(performance) else 0.0
        if feedback and share is not None and service_brake_available(performance):
            # 3.13.9.3.3.4, 3.13.9.3.3.4.1
            self.bs1_s = bs_s * share
            self.bs2_s = max(self.bs1_s, T_BS2_LOCKED_S)
        # 3.13.9.3.2.2, 3.13.9.3.2.3, 3.13.9.3.2.5, 3.13.9.3.2.6
        self.traction_s = settings.traction_cut_off_s
        if settings.traction_cut_off_interface:
            self.traction_s = max(self.traction_s - (T_WARNING_S + self.bs2_s), 0.0)
        self.berem_s = max(be_s - self.traction_s, 0.0)
        self.uncut_s = max(be_s, settings.traction_cut_off_s)
        """T_traction + T_berem as if there were no traction cut-off."""
        # 3.13.9.3.6.2, 3.13.9.3.6.4
        self.indication_s = (5.0 if feedback else max(0.8 * bs_s, 5.0)) + T_DRIVER_S
        self.compensated = not national.q_nvinhsmicperm
        """The inaccuracy of the speed is allowed for (3.13.2.3.7.9)."""

    def to_ebd(self, speed_mps: float, error_mps: float, acceleration_mps2: float) -> Approach:
        """3.13.9.3.1.2, for a speed at or above the target speed."""
        traction_s, berem_s = self.traction_s, self.berem_s
        # 3.13.2.2.3.1.5, 3.13.2.2.3.2.2: no braking at all until the brake has built up.
        # 3.13.9.3.2.1, 3.13.9.3.2.10
        gain_mps = error_mps if self.compensated else 0.0
        ebi_m = (speed_mps + gain_mps) * (traction_s + berem_s)
        if acceleration_mps2 > 0:  # 3.13.9.3.2.8, 3.13.9.3.2.9
            delta1 = acceleration_mps2 * traction_s
            delta2 = min(acceleration_mps2, A_EST2_MAX_MPS2) * berem_s
            ebi_m += delta1 / 2 * traction_s + (delta1 + delta2 / 2) * berem_s
            gain_mps += delta1 + delta2
        sbi_m = ebi_m + speed_mps * self.bs2_s  # 3.13.9.3.3.2
        return Approach(
            speed_mps=speed_mps,
            gain_mps=gain_mps,
            ebi_m=ebi_m,
            sbi_m=sbi_m,
            warning_m=sbi_m + speed_mps * T_WARNING_S,  # 3.13.9.3.4.1, 3.13.9.3.4.2
            permitted_m=sbi_m + speed_mps * T_DRIVER_S,  # 3.13.9.3.5.1, 3.13.9.3.5.2
            indication_m=speed_mps * self.indication_s,  # 3.13.9.3.6.1
        )

    def to_sbd(self, speed_mps: float) -> Approach:
        """3.13.9.3.1.3, 3.13.9.3.3.1. An SBD has no EBI limit."""
        sbi_m = speed_mps * self.bs1_s
        return Approach(
            speed_mps=speed_mps,
            gain_mps=0.0,
            ebi_m=0.0,
            sbi_m=sbi_m,
            warning_m=sbi_m + speed_mps * T_WARNING_S,
            permitted_m=sbi_m + speed_mps * T_DRIVER_S,
            indication_m=speed_mps * self.indication_s,
        )

    def allowance_mps(self, speed_mps: float) -> float:
        """V_delta0 where it has to be known in advance."""
        return f41_mps(speed_mps) if self.compensated else 0.0


def service_brake_available(performance: Performance) -> bool:
    """Whether the service brake may be commanded on the way to a target (3.13.2.3.7.1, 3.13.10.4.9)."""
    return performance.settings.service_brake_interface and performance.national.q_nvsbtsmperm


def feedback_available(performance: Performance) -> bool:
    """Whether the service brake's feedback may shorten its build up time (3.13.2.3.7.4, A.3.10.2)."""
    return performance.settings.service_brake_feedback != "none" and performance.national.q_nvsbfbperm
