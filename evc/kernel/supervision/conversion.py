"""The conversion model (3.13.3, A.3.7 to A.3.9): from brake percentage and position to a brake model.

Speeds are in m/s, decelerations in m/s², times in s. The formulas are closed, and nothing is rounded.
"""

from evc.kernel.supervision.fixed import KMH
from evc.kernel.supervision.steps import Steps
from evc.ports.entry import CONVERSION_MAX_KMH, CONVERSION_MAX_M, CONVERSION_MIN_PERCENTAGE
from evc.ports.train import TrainData

_POLYNOMIALS = (
    # A.3.7.6: up to km/h, a3, a2, a1, a0.
    (100.0, -6.30e-07, 6.10e-05, 4.72e-03, 0.0663),
    (120.0, 2.73e-07, -4.54e-06, 5.14e-03, 0.1300),
    (150.0, 5.58e-08, -6.76e-06, 5.81e-03, 0.0479),
    (180.0, 3.00e-08, -3.85e-06, 5.52e-03, 0.0480),
    (float("inf"), 3.23e-09, 1.66e-06, 5.06e-03, 0.0559),
)

EMERGENCY_REACTION_S = {"passenger_P": 1.42, "freight_P": 2.99, "freight_G": 9.30}
"""T_brake_emergency_react by brake position (A.3.8.6)."""
SERVICE_REACTION_S = {"passenger_P": 1.06, "freight_P": 2.07, "freight_G": 5.70}
"""T_brake_service_react by brake position (A.3.9.8)."""


def objection(train: TrainData) -> str | None:
    """3.13.3.2.1: why the conversion model does not apply to this train."""
    longest_m = CONVERSION_MAX_M[train.brake_position]
    if train.max_speed_kmh > CONVERSION_MAX_KMH:
        return (
            f"a maximum speed of {train.max_speed_kmh:g} km/h is above the {CONVERSION_MAX_KMH} km/h "
            "of the conversion model"
        )
    if not CONVERSION_MIN_PERCENTAGE <= train.brake_percentage <= 250:
        return f"a brake percentage of {train.brake_percentage:g} is outside the conversion model's 30 to 250"
    if train.length_m > longest_m:
        return (
            f"a length of {train.length_m:g} m is above the {longest_m} m "
            f"of the conversion model for {train.brake_position}"
        )
    return None


def emergency_deceleration(brake_percentage: float) -> Steps:
    """A_brake_emergency(V): 3.13.3.3.3.1, A.3.7.1, A.3.7.2."""
    return _basic_deceleration(brake_percentage)


def service_deceleration(brake_percentage: float) -> Steps:
    """A_brake_service(V): 3.13.3.3.3.1, A.3.7.1, A.3.7.2."""
    return _basic_deceleration(min(brake_percentage, 135))


def _basic_deceleration(percent: float) -> Steps:
    """The deceleration steps for a brake percentage.

    3.13.3.3.1.1, 3.13.3.3.2.1, A.3.7.3, A.3.7.4, A.3.7.5.
    """
    start_kmh = 16.85 * percent**0.428
    steps = [(0.0, 0.0075 * percent + 0.076)]
    for end_kmh, a3, a2, a1, a0 in _POLYNOMIALS:
        if end_kmh > start_kmh:
            steps.append((start_kmh, ((a3 * percent + a2) * percent + a1) * percent + a0))
            start_kmh = end_kmh
    return Steps.of(steps, KMH)


def build_up_s(a: float, b: float, c: float, length_m: float) -> float:
    return a + b * (length_m / 100) + c * (length_m / 100) ** 2


def emergency_build_up_s(train: TrainData) -> float:
    """T_brake_basic_eb: 3.13.2.2.4.1, 3.13.3.4.1.1, 3.13.3.4.2.1, A.3.8.1, A.3.8.2, A.3.8.3."""
    if train.brake_position != "passenger_P" and train.length_m > 900:
        return build_up_s(-0.40, 1.60, 0.03, train.length_m)
    if train.brake_position == "freight_G":
        return build_up_s(12.00, 0.00, 0.05, train.length_m)
    return build_up_s(2.30, 0.00, 0.17, max(train.length_m, 400))


def service_build_up_s(train: TrainData) -> float:
    """T_brake_basic_sb: 3.13.3.4.3.1, A.3.9.1, A.3.9.2, A.3.9.3."""
    if train.brake_position == "passenger_P":
        return build_up_s(3.00, 1.50, 0.10, train.length_m)
    if train.length_m > 900:
        return build_up_s(10.50, 0.32, 0.18, train.length_m)
    return build_up_s(3.00, 2.77, 0.00, service_length_m(train))


def service_length_m(train: TrainData) -> float:
    return max(train.length_m, 400) if train.brake_position == "freight_G" else train.length_m


def kto(train: TrainData) -> float:
    """A.3.8.5, A.3.9.5: the factor on both times for a target above zero."""
    return 1.16 if train.brake_position == "freight_G" else 1.20
