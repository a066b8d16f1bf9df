"""A second reading of the ramp model (A.3.12) that uses none of its closed formulas, nor the product's code.

It moves a train along the ramp in steps of 5 ms, and seeks by bisection the step that takes it as far.
"""

from functools import cached_property

from tests.support.braking import Integrated, Reference, f41

TICK_S = 0.005
REACTIONS_S = {"passenger_P": (1.42, 1.06), "freight_P": (2.99, 2.07), "freight_G": (9.30, 5.70)}


def reduced_s(times_s, start_mps, target_mps, extremes, acceleration=0.0, traction_s=(0.0, 0.0)):
    """`times_s` are the reaction and build up times, and `traction_s` the least and the most."""
    (reaction_s, build_up_s), (brake, most) = times_s, extremes
    full_s, coasting = 2 * build_up_s - reaction_s, min(acceleration, 0.4)

    def unbraked(time_s, cut_s):
        return acceleration * min(time_s, cut_s) + coasting * max(time_s - cut_s, 0)

    if start_mps + unbraked(reaction_s, traction_s[1]) <= target_mps + 1e-9:
        return reaction_s
    mps, run_m, time_s, lost_mps = max(start_mps, target_mps), 0.0, 0.0, 0.0
    start_mps = mps
    while time_s < reaction_s or mps > target_mps:
        if time_s >= full_s:
            return build_up_s
        lost_mps += brake * max(time_s + TICK_S / 2 - reaction_s, 0) / (full_s - reaction_s) * TICK_S
        time_s += TICK_S
        before, mps = mps, start_mps + unbraked(time_s, traction_s[1]) - lost_mps
        run_m += (before + mps) / 2 * TICK_S
    over_s = TICK_S * (target_mps - mps) / (before - mps)
    time_s, run_m = time_s - over_s, run_m - over_s * target_mps

    def step_m(step_s):
        cut_mps = start_mps + acceleration * traction_s[0]
        top_mps = cut_mps + coasting * (step_s - traction_s[0])
        free_m = (start_mps + cut_mps) * traction_s[0] + (cut_mps + top_mps) * (step_s - traction_s[0])
        return free_m / 2 + (top_mps**2 - target_mps**2) / (2 * most)

    low_s, high_s = (reaction_s + time_s) / 2, build_up_s
    for _ in range(30):
        middle_s = (low_s + high_s) / 2
        low_s, high_s = (middle_s, high_s) if step_m(middle_s) < run_m else (low_s, middle_s)
    return min(high_s, build_up_s)


class RampReference(Reference):
    def __init__(self, case):
        super().__init__(case)
        self.full_be_s, self.usable = self.be_s, self.bs_s > 0
        if self.train["type"] == "gamma":
            model = self.train["brake_models"][0]
            self.be_react_s, self.bs_react_s = (
                model["T_brake_emergency_react_s"],
                model["T_brake_service_react_s"],
            )
        else:
            emergency_s, self.bs_react_s = REACTIONS_S[self.train["brake_position"]]
            self.be_react_s = emergency_s * self.nv["Kt_int"]
        self.tractions_s = self._traction_s(self.full_bs_s), self._traction_s(self.bs_react_s)

    def _traction_s(self, bs_s):
        cut_s = self.train["T_traction_cut_off_s"]
        return max(cut_s - 2 - bs_s * self.usable, 0) if self.train["traction_cut_off_interface"] else cut_s

    def _extremes(self, deceleration, ends_m, top_mps):
        track, (from_m, to_m) = self.track, sorted(ends_m)
        marks = [at_m for at_m, _ in track["gradient_steps"]] + [track["brake_inhibition_start_m"] or 0]
        marks += [at_m for area in track["reduced_adhesion_areas_m"] for at_m in area]
        places = {at_m + shift_m + 0.5 for at_m in marks for shift_m in (0, self.train["L_TRAIN_m"])}
        places = [from_m, *(at_m for at_m in places if from_m < at_m < to_m)]
        speeds = [self.target_mps + (top_mps - self.target_mps) * n / 20 for n in range(21)]
        found = [(deceleration(mps, at_m), self.gradient(at_m)) for at_m in places for mps in speeds]
        return min(whole - gradient for whole, gradient in found), max(whole for whole, _ in found)

    @cached_property
    def gui(self):
        if self.eoa:
            return Integrated(self.normal, self.target_m, 0, self.top_mps)
        true_mps = self.target_mps + (0 if self.nv["Q_NVINHSMICPERM"] else f41(self.target_mps))
        foot_m = self.ebd.location(true_mps) - true_mps * max(self.be_react_s, self.tractions_s[1])
        foot_m -= self.target_mps * (4 + self.bs_react_s * self.usable)
        return Integrated(self.normal, min(foot_m, self.target_m), self.target_mps, self.top_mps)

    def limits(self, kmh, front_m, by_sbd):
        """The locations of the limits of one target, for a train that is at `front_m`."""
        mps, acceleration = kmh / 3.6, max(self.train["A_est_mps2"], 0)
        ends_m = front_m, self.track["d_SvL_m"] if self.eoa and not by_sbd else self.target_m
        extremes = self._extremes(self.expected, ends_m, mps)
        bs_s = reduced_s((self.bs_react_s, self.full_bs_s), mps, self.target_mps, extremes)
        at_m = self.sbd.location(mps) if by_sbd else None
        if not by_sbd:
            self.traction_s, be_s = self._traction_s(bs_s), self.full_be_s
            start_mps = mps + (0 if self.nv["Q_NVINHSMICPERM"] else self.error(mps))
            if self.traction_s < be_s:
                bec_mps = start_mps + acceleration * self.traction_s
                bec_mps += min(acceleration, 0.4) * (be_s - self.traction_s)
                extremes = self._extremes(self.safe, ends_m, bec_mps)
                times_s = self.be_react_s, be_s
                be_s = reduced_s(
                    times_s, start_mps, self.target_mps, extremes, acceleration, self.tractions_s
                )
            self.berem_s = max(be_s - self.traction_s, 0)
            at_m = self.ebi(mps, self.error(mps), acceleration)
        sbi_m = at_m - mps * bs_s * self.usable
        permitted_m = min(sbi_m - 4 * mps, self.gui.location(mps) if self.nv["Q_NVGUIPERM"] else ends_m[1])
        indication_m = permitted_m - mps * (max(0.8 * bs_s, 5) + 4)
        return {"EBI": at_m, "SBI": sbi_m, "W": sbi_m - 2 * mps, "P": permitted_m, "I": indication_m}
