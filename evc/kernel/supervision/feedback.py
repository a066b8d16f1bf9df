"""Service brake feedback (A.3.10): while the driver brakes, the SBI limits move towards their curves.

Units: kPa and s. The share of T_bs is rounded up to 1 %, which is the safe side. Nothing is iterated.
"""

from math import ceil, inf

from evc.kernel import saving
from evc.ports.braking import BrakeSettings


@saving.part("brake feedback", saves="share _reference_kpa _steady _adapt_s _active _locked _shown")
class Feedback:
    def __init__(self, settings: BrakeSettings) -> None:
        self.share = 1.0
        """T_bs1 as a part of T_bs; zero is the locked state."""
        self._k1 = settings.cylinder_k1 if settings.service_brake_feedback == "brake_cylinder" else None
        self._reference_kpa: float | None = None
        self._steady: tuple[float, float] | None = None
        """Since when the pressure has kept near which value."""
        self._adapt_s = inf
        self._active = False
        self._locked = [False, False, False]
        self._shown: list[float | None] = [None, None, None]

    def step(self, now_s: float, pressure_kpa: float | None, braking_to_target: bool) -> None:
        """3.13.2.2.7.3, A.3.10.4. `braking_to_target`: in TSM or RSM, with the feedback available."""
        if pressure_kpa is not None:
            if self._k1 is not None:  # A.3.10.3
                pressure_kpa = 500 - pressure_kpa / self._k1
            pressure_kpa = min(pressure_kpa, 550.0)
            self._learn(now_s, pressure_kpa)
        before, reference_kpa = self.share, self._reference_kpa
        if not braking_to_target or pressure_kpa is None or reference_kpa is None:
            self.share, self._active = 1.0, False
            self.unlock()
        elif before == 0 or pressure_kpa <= reference_kpa - 60:
            self.share, self._active = 0.0, True
        elif self._active or pressure_kpa <= reference_kpa - 30:
            self.share = min(ceil((pressure_kpa - reference_kpa + 150) / 1.5) / 100, 1.0)
            self._active = True
        if self.share < before:
            self._locked = [True, True, True]

    def unlock(self) -> None:
        self._locked = [False, False, False]

    def hold(self, *values: float | None) -> list[float | None]:
        """3.13.10.4.8.1, 3.13.10.5.3.1: permitted speed, SBI speed and target distance, for display."""
        for index, (value, shown) in enumerate(zip(values, self._shown, strict=True)):
            if value is None or shown is None or value < shown:
                self._locked[index] = False
            if not self._locked[index]:
                self._shown[index] = value
        return self._shown

    def _learn(self, now_s: float, pressure_kpa: float) -> None:
        """The reference pressure p0."""
        if self._reference_kpa is None:
            if pressure_kpa < 400:
                self._steady = None
            elif self._steady is None or abs(pressure_kpa - self._steady[1]) > 20:
                self._steady = (now_s, pressure_kpa)
            elif now_s - self._steady[0] >= 3:
                self._reference_kpa, self._adapt_s = pressure_kpa, now_s + 1
        elif now_s >= self._adapt_s:
            self._adapt_s = max(self._adapt_s + 1, now_s)
            if pressure_kpa > self._reference_kpa:
                self._reference_kpa += 1.5
            elif self._reference_kpa - 30 <= pressure_kpa < self._reference_kpa:
                self._reference_kpa -= 0.5
