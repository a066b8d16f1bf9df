"""The supervision limits are finite and ordered, and speed beyond them brings the emergency brake."""

from math import inf

from evc.check import tables
from evc.check.cycle import Cycle
from evc.check.violation import Broken, Invariant

ROUNDING_KMH = 0.01
_NUMBERS = ("ceiling_kmh", "permitted_kmh", "target_kmh", "release_kmh", "target_distance_m", "speed_kmh")


def check_limits(c: Cycle) -> None:
    now = c.status
    ceiling, permitted, target = now.ceiling_kmh, now.permitted_kmh, now.target_kmh
    if ceiling is None or permitted is None:
        if now.mode in tables.WITH_CEILING:
            raise Broken(Invariant.LIMITS, "4.5.2", f"no speed is supervised in {now.mode}")
        return
    release, distance = now.release_kmh or 0.0, now.target_distance_m or 0.0
    if not (0 <= permitted <= ceiling + ROUNDING_KMH < inf and 0 <= release < inf and 0 <= distance < inf):
        _disordered(c)
    if target is not None and not 0 <= target <= permitted + ROUNDING_KMH:
        _disordered(c)
    if now.mode in tables.WITH_AUTHORITY and (now.eoa_m is None or not -inf < now.eoa_m < inf):
        raise Broken(Invariant.LIMITS, "4.5.2", f"the end of authority is {now.eoa_m} in {now.mode}")
    shown = c.outputs.display.speeds.intervention_kmh
    if shown is not None and now.monitoring != "RSM" and not permitted - ROUNDING_KMH <= shown < inf:
        cause = f"the intervention speed is {shown:.1f} km/h, and the permitted speed {permitted:.1f} km/h"
        raise Broken(Invariant.LIMITS, "3.13.9.1", cause)
    if now.emergency_brake:
        return
    speed = c.inputs.odometry.speed_mps * 3.6 - ROUNDING_KMH
    if now.monitoring == "RSM":
        if speed > release:
            _unbraked("3.13.10.5.4", speed, release)
    elif speed > ceiling and speed > (limit := ceiling + _ebi_margin_kmh(ceiling)):
        _unbraked("3.13.10.3.3", speed, limit)


def _ebi_margin_kmh(ceiling_kmh: float) -> float:
    """dV_ebi: 3.13.9.2.3, with the values of A.3.1."""
    return min(15.0, max(7.5, 7.5 + 7.5 * (ceiling_kmh - 110) / (210 - 110)))


def _disordered(c: Cycle) -> None:
    values = [(name, getattr(c.status, name)) for name in _NUMBERS]
    shown = ", ".join(f"{name} {value:.2f}" for name, value in values if value is not None)
    raise Broken(Invariant.LIMITS, "3.13.10.4.3", f"the limits are not finite and in order: {shown}")


def _unbraked(clause: str, speed_kmh: float, limit_kmh: float) -> None:
    cause = f"no emergency brake at {speed_kmh:.1f} km/h, above its limit of {limit_kmh:.1f} km/h"
    raise Broken(Invariant.OVERSPEED, clause, cause)
