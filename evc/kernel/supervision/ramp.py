"""A brake whose force rises along a ramp, and the shorter build up time that is then enough (A.3.12).

Units: s, m, m/s and m/s². The formulas are closed, and nothing is rounded. Those of A.3.12.5 to A.3.12.8 are
derived from the annex A.3.12.9.
"""

from math import sqrt

from msgspec import Struct

from evc.kernel.supervision.timing import A_EST2_MAX_MPS2


class Ramp(Struct, frozen=True):
    """For the service brake, the traction times and each acceleration are zero (A.3.12.9.19).

    Each `speed_mps` includes V_delta0, and each `acceleration_mps2` is A_est1.
    """

    reaction_s: float
    build_up_s: float
    traction_min_s: float = 0.0
    traction_max_s: float = 0.0

    def speed_at_start_mps(self, speed_mps: float, acceleration_mps2: float) -> float:
        """When the force begins to rise (A.3.12.3.1, A.3.12.3.6)."""
        if self.traction_max_s >= self.reaction_s:
            return speed_mps + acceleration_mps2 * self.reaction_s
        return speed_mps + self._gain_mps(acceleration_mps2, self.reaction_s)

    def speed_at_end_mps(self, speed_mps: float, acceleration_mps2: float, brake_mps2: float) -> float:
        """When the force is full; negative if the train stops before (A.3.12.2.1, A.3.12.4.1, A.3.12.4.4)."""
        half_s = self.build_up_s - self.reaction_s
        return speed_mps + self._gain_mps(acceleration_mps2, self.build_up_s + half_s) - brake_mps2 * half_s

    def reduced_s(
        self, speed_mps: float, acceleration_mps2: float, target_mps: float, extremes: tuple[float, float]
    ) -> float:
        """The time of a step that brakes no sooner, and stops no shorter, than the ramp.

        `extremes` are A_EB and A_safe_max, or A_SB and A_expected_max.
        """
        brake_mps2, most_mps2 = extremes
        reaction_s, build_up_s = self.reaction_s, self.build_up_s
        if self.speed_at_end_mps(speed_mps, acceleration_mps2, brake_mps2) >= target_mps:
            return build_up_s  # A.3.12.4.2, A.3.12.4.3, A.3.12.4.5, A.3.12.4.6
        if min(brake_mps2, most_mps2, build_up_s - reaction_s) <= 0:
            return build_up_s
        speed_mps = max(speed_mps, target_mps)
        coasting_mps2 = min(acceleration_mps2, A_EST2_MAX_MPS2)
        jerk_mps3 = brake_mps2 / (2 * (build_up_s - reaction_s))
        # A.3.12.5.1, A.3.12.5.2: how far up the ramp the target speed is reached.
        excess_mps = speed_mps - target_mps + self._gain_mps(acceleration_mps2, reaction_s)
        rising_s = (coasting_mps2 + sqrt(coasting_mps2**2 + 2 * jerk_mps3 * excess_mps)) / jerk_mps3
        # A.3.12.6.1, A.3.12.6.2: the distance until then.
        enough_s, traction_s = reaction_s + rising_s, self.traction_max_s
        run_m = (speed_mps + coasting_mps2 * enough_s / 2) * enough_s - jerk_mps3 * rising_s**3 / 6
        run_m += (acceleration_mps2 - coasting_mps2) * traction_s * (enough_s - traction_s / 2)
        # A.3.12.7.1, A.3.12.7.2: the step that runs as far, by the time that it coasts.
        traction_s = self.traction_min_s
        cut_mps = speed_mps + acceleration_mps2 * traction_s
        run_m -= (speed_mps + cut_mps) / 2 * traction_s + (cut_mps**2 - target_mps**2) / (2 * most_mps2)
        coasting_m = run_m / (1 + coasting_mps2 / most_mps2)
        both_mps = cut_mps + sqrt(max(cut_mps**2 + 2 * coasting_mps2 * coasting_m, 0.0))
        as_far_s = traction_s + 2 * coasting_m / both_mps if both_mps else reaction_s
        return min(max(reaction_s + rising_s / 2, as_far_s), build_up_s)  # A.3.12.8.1

    def _gain_mps(self, acceleration_mps2: float, time_s: float) -> float:
        """What traction, and then coasting, add to the speed."""
        if not acceleration_mps2:
            return 0.0
        traction_s = self.traction_max_s
        return acceleration_mps2 * traction_s + min(acceleration_mps2, A_EST2_MAX_MPS2) * (
            time_s - traction_s
        )
