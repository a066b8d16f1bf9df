"""The distance that the trackside allows for braking: an estimate of its own, apart from the on-board's.

It runs from the indication limit to standstill, for the conversion model (A.3.7 to A.3.9) with the default
National Values, and errs towards the long side.
"""

from math import inf, sqrt

from evc.ports.train import TrainData
from evc.world.lines.profiles import Profile, under_a_train

CORRECTION = 0.7 * 0.9
"""Kv_int and Kr_int (A.3.2)."""
KT_INT = 1.1
DRIVER_S = 4.0
SPEED_ERROR = 1.03
_POLYNOMIALS = (
    (100, (-6.30e-07, 6.10e-05, 4.72e-03, 0.0663)),
    (120, (2.73e-07, -4.54e-06, 5.14e-03, 0.1300)),
    (150, (5.58e-08, -6.76e-06, 5.81e-03, 0.0479)),
    (180, (3.00e-08, -3.85e-06, 5.52e-03, 0.0480)),
    (inf, (3.23e-09, 1.66e-06, 5.06e-03, 0.0559)),
)
"""A.3.7.5, A.3.7.6: up to which speed in km/h, and the coefficients."""


class Braking:
    def __init__(self, train: TrainData, gradients: Profile[int]) -> None:
        self._gradients = under_a_train(gradients, train.length_m)
        percent = train.brake_percentage
        first_kmh = 16.85 * percent**0.428
        self._bands = [(0.0, CORRECTION * (0.0075 * percent + 0.076))]
        """From which speed in m/s, and the safe deceleration."""
        from_kmh = first_kmh
        for to_kmh, (a3, a2, a1, a0) in _POLYNOMIALS:
            if to_kmh > first_kmh:
                basic = a3 * percent**3 + a2 * percent**2 + a1 * percent + a0
                self._bands.append((from_kmh / 3.6, CORRECTION * basic))
                from_kmh = to_kmh
        emergency_s, service_s = _build_up_s(train)
        indication_s = max(0.8 * service_s, 5.0) + DRIVER_S
        self._emergency_s = KT_INT * emergency_s
        self._delay_s = self._emergency_s + service_s + DRIVER_S + indication_s  # 3.13.9.3

    def distance_m(self, from_m: float, kmh: float, most_m: float) -> float:
        """From that location on. Infinite if the train does not stand within `most_m`."""
        return self._stopping_m(from_m, kmh, self._delay_s, most_m)

    def tripped_m(self, from_m: float, kmh: float, most_m: float) -> float:
        """The same for a train that gets its emergency brake command there."""
        return self._stopping_m(from_m, kmh, self._emergency_s, most_m)

    def _stopping_m(self, from_m: float, kmh: float, delay_s: float, most_m: float) -> float:
        speed = kmh / 3.6 * SPEED_ERROR
        at_m = from_m + speed * delay_s
        starts, index = self._gradients.starts, self._gradients.index(at_m)
        while at_m - from_m <= most_m:
            floor_mps, safe = next(band for band in reversed(self._bands) if band[0] < speed)
            deceleration = safe + _pull_mps2(self._gradients.values[index])
            step_m = (starts[index + 1] if index + 1 < len(starts) else from_m + most_m + 1) - at_m
            if deceleration > 0 and (run_m := (speed**2 - floor_mps**2) / (2 * deceleration)) <= step_m:
                at_m, speed = at_m + run_m, floor_mps
                if not speed:
                    return at_m - from_m
            else:
                at_m, speed = at_m + step_m, sqrt(speed**2 - 2 * deceleration * step_m)
                index += 1
        return inf

    def holds(self, permille: float, kmh: float) -> bool:
        """Whether the safe deceleration slows the train on this gradient, at each speed up to that."""
        return min(safe for from_mps, safe in self._bands if from_mps < kmh / 3.6) + _pull_mps2(permille) > 0


def _pull_mps2(permille: float) -> float:
    """3.13.4.3.2: with the least favourable rotating mass."""
    return 9.81 * permille / (1150 if permille > 0 else 1020)


def _build_up_s(train: TrainData) -> tuple[float, float]:
    """Of the emergency and the service brake, to standstill (A.3.8, A.3.9)."""
    real, least = train.length_m / 100, max(train.length_m, 400) / 100
    if train.brake_position == "passenger_P":
        return 2.3 + 0.17 * least**2, 3.0 + 1.5 * real + 0.1 * real**2
    long = real > 9
    if train.brake_position == "freight_P":
        emergency_s = -0.4 + 1.6 * real + 0.03 * real**2 if long else 2.3 + 0.17 * least**2
        service_s = 10.5 + 0.32 * real + 0.18 * real**2 if long else 3.0 + 2.77 * real
    else:
        emergency_s = -0.4 + 1.6 * real + 0.03 * real**2 if long else 12.0 + 0.05 * real**2
        service_s = 10.5 + 0.32 * real + 0.18 * real**2 if long else 3.0 + 2.77 * least
    return emergency_s, service_s
