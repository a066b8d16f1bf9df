"""The speed dial and the distance to target: packets 8, 71 and 43 (ERA_ERTMS_015560 8.2.1, 8.2.2)."""

from evc.language.bits import Record
from evc.language.modes import Mode
from evc.ports.display import Speeds
from evc.ports.rounding import NOISE_KMH
from evc.ports.status import Monitoring, SupervisionStatus
from gateways.dmi.wire import Nid, packet
from gateways.dmi.wire.variables import UNKNOWN_DISTANCE, UNKNOWN_SPEED, UNKNOWN_TARGET_SPEED

WHITE, GREY, MEDIUM_GREY, DARK_GREY, YELLOW, ORANGE, RED = range(7)
NONE, HOOK, BAR, BAR_AND_HOOK = range(4)
DIGITS, BAR_AND_DIGITS = HOOK, BAR_AND_HOOK
WIDE = 2
MAX_KMH = 600
_OVER = (SupervisionStatus.OVERSPEED, SupervisionStatus.WARNING)


def limit(kmh: float | None, step: int = 1, unknown: int = UNKNOWN_SPEED) -> int:
    """Rounded down, so that a train at the limit on display is never above the limit supervised."""
    return unknown if kmh is None else int(min(max(kmh + NOISE_KMH, 0), MAX_KMH)) // step


def scale(farthest_m: float) -> tuple[int, int]:
    """DMI_Q_SCALE, and its metres."""
    return (1, 1) if farthest_m < UNKNOWN_DISTANCE else (2, 10)


def distance(metres: float, unit_m: int) -> int:
    return int(min(max(metres / unit_m, 0), UNKNOWN_DISTANCE - 1))


def train_speed(kmh: float | None) -> list[Record]:
    """To the nearest km/h; only a standing train shows 0."""
    code = UNKNOWN_SPEED if kmh is None else min(max(round(kmh), int(kmh > 0)), MAX_KMH)
    return [
        packet(Nid.ANALOG_SPEED, DMI_V_TRAIN_ANALOG=code),
        packet(Nid.DIGITAL_SPEED, DMI_V_TRAIN_NUM=code),
    ]


def pointer_colour(speeds: Speeds, mode: Mode) -> int:
    """ERA_ERTMS_015560 table 8."""
    above_limit, at_target = speeds.pointer_limits()
    monitoring = speeds.monitoring
    if mode is Mode.TR:
        return RED
    if mode is Mode.AD:
        return WHITE if at_target or monitoring is Monitoring.RSM else GREY
    if speeds.status in _OVER:
        return ORANGE
    if speeds.status is SupervisionStatus.INTERVENTION and above_limit:
        return RED
    if monitoring is Monitoring.RSM:
        return YELLOW
    if not at_target or mode in (Mode.LS, Mode.SH, Mode.RV):
        return GREY
    return YELLOW if monitoring is Monitoring.TSM else WHITE


def supervision(speeds: Speeds, mode: Mode) -> Record:
    """ERA_ERTMS_015560 tables 9 to 11, 13 and 14: the gauge in FS and AD, and else the hooks."""
    gauge = mode in (Mode.FS, Mode.AD)
    targeted = speeds.target_kmh is not None
    ceiling = speeds.monitoring is Monitoring.CSM
    if not gauge:
        permitted_colour = WHITE
    elif ceiling:
        permitted_colour = WHITE if targeted else DARK_GREY
    else:
        permitted_colour = WHITE if mode is Mode.AD else YELLOW
    intervening = speeds.status is SupervisionStatus.INTERVENTION
    exceeded = (intervening or speeds.status in _OVER) and speeds.monitoring is not Monitoring.RSM
    released = bool(speeds.release_kmh) and not ceiling
    to_target_m = speeds.target_distance_m
    q_scale, unit_m = scale(to_target_m or 0)
    return packet(
        Nid.SUPERVISION,
        DMI_Q_SCALE=q_scale,
        DMI_V_PERMIT=limit(speeds.permitted_kmh),
        DMI_V_TARGET=limit(speeds.target_kmh, 5, UNKNOWN_TARGET_SPEED),
        DMI_V_RELEASE=limit(speeds.release_kmh if released else None),
        DMI_V_INTERV=limit(speeds.intervention_kmh),
        DMI_D_TARGET=UNKNOWN_DISTANCE if to_target_m is None else distance(to_target_m, unit_m),
        DMI_M_COLOUR_SP=pointer_colour(speeds, mode),
        DMI_M_COLOUR_PS=permitted_colour,
        DMI_Q_DISPLAY_PS=NONE if speeds.permitted_kmh is None else BAR_AND_HOOK if gauge else HOOK,
        DMI_M_COLOUR_TS=DARK_GREY if gauge else MEDIUM_GREY,
        DMI_Q_DISPLAY_TS=NONE if not targeted else BAR if gauge else HOOK,
        DMI_M_COLOUR_RS=MEDIUM_GREY if gauge else YELLOW,
        DMI_Q_DISPLAY_RS=NONE if not released else BAR_AND_DIGITS if gauge else DIGITS,
        # AD too shows the SBI speed while the permitted speed is exceeded (4.4.16.1.5).
        DMI_M_COLOUR_IS=permitted_colour if mode is Mode.AD else RED if intervening else ORANGE,
        DMI_Q_DISPLAY_IS=WIDE if exceeded and speeds.intervention_kmh is not None else NONE,
        DMI_Q_DISPLAY_TD=NONE
        if to_target_m is None
        else BAR_AND_DIGITS
        if gauge or mode is Mode.RV
        else DIGITS,
    )
