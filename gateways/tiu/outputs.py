"""The outputs of SUBSET-034 that need more than a frame: mode, level, STMs and track conditions.

Each message replaces the one before. Distances are those that remain, so no balise group is named.
"""

from math import ceil, floor

from evc.language.modes import Level, Mode
from evc.ports.stm import STATE_CODES, StmStatus
from evc.ports.vehicle import ConditionAhead, ConditionKind, VehicleCommands
from gateways.tiu import packets
from gateways.tiu.packets import write_packet
from gateways.tiu.reports import LEVELS
from gateways.tiu.wire import OUT

TRACK_CONDITIONS, OTHER_INFORMATION, TRACTION_CHANGE, STM_STATES, DOORS = 1, 3, 5, 8, 10
MAX_CONDITIONS = 48
"""The nearest. They fit the largest message."""

_CCPU_MODE = "FS OS SR SH UN SL SB TR PT SF IS NL LS SN RV PS"
_MODES = {Mode(name): code for code, name in enumerate(_CCPU_MODE.split())}
_MODES[Mode.AD], _MODES[Mode.SM] = _MODES[Mode.FS], _MODES[Mode.SH]
_SM_DIRECTIONS = {None: 0, True: 1, False: 2}
_M_TRACKCOND = {
    ConditionKind.LOWER_PANTOGRAPH: 3,
    ConditionKind.AIR_TIGHTNESS: 5,
    ConditionKind.NO_REGENERATIVE: 6,
    ConditionKind.NO_EDDY_CURRENT_SERVICE: 7,
    ConditionKind.NO_MAGNETIC_SHOE: 8,
    ConditionKind.MAIN_SWITCH_OFF: 9,
    ConditionKind.NO_EDDY_CURRENT_EMERGENCY: 10,
}
_FROM_THE_TRAIN = {"CCPU_NID_C": 0, "CCPU_NID_BG": 0, "Q_LINK": 0}
_MOST = 2**15 - 1
_UNTIL_FURTHER_NOTICE_M = 30_000.0


def write_message(commands: VehicleCommands) -> bytes:
    reset = {"Q_SCALE": 1, **_FROM_THE_TRAIN, "Q_TRACKINIT": 1, "D_TRACKINIT": -_MOST}
    parts = [write_packet(OUT, TRACK_CONDITIONS, reset)]
    if commands.mode in _MODES and commands.level is not None:
        state = {"CCPU_MODE": _MODES[commands.mode], "CCPU_LEVEL": LEVELS.index(commands.level)}
        if commands.level is Level.NTC:
            state["NID_NTC"] = commands.ntc or 0
        parts.append(write_packet(OUT, OTHER_INFORMATION, state))
    if commands.stms:
        parts.append(write_packet(OUT, STM_STATES, {"STM": [_stm(each) for each in commands.stms]}))
    if commands.remote_shunting or commands.manoeuvre_forward is not None:
        manoeuvre = {
            "M_REMOTE_SHUNTING": int(commands.remote_shunting),
            "M_SM_DIRECTION": _SM_DIRECTIONS[commands.manoeuvre_forward],
        }
        parts.append(write_packet(OUT, packets.MANOEUVRE, manoeuvre))
    national = [ConditionAhead(kind, 0.0, _UNTIL_FURTHER_NOTICE_M) for kind in commands.national]
    nearest = national + sorted(commands.conditions, key=lambda condition: condition.start_m)
    return b"".join([*parts, *map(_condition, nearest[:MAX_CONDITIONS])])


def _stm(status: StmStatus) -> dict[str, int]:
    order = 0 if status.order is None else status.order.code
    return {"NID_STM": status.nid_stm, "NID_STMSTATE": STATE_CODES[status.state], "NID_STMSTATEORDER": order}


def _condition(condition: ConditionAhead) -> bytes:
    end_m = condition.start_m if condition.end_m is None else condition.end_m
    q_scale = 1 if max(abs(condition.start_m), abs(end_m), end_m - condition.start_m) < _MOST - 2 else 2
    step_m = 10 ** (q_scale - 1)
    # A restriction is rounded outwards, and a platform inwards.
    down, up = (ceil, floor) if condition.kind is ConditionKind.PLATFORM else (floor, ceil)
    start, end = _limited(down(condition.start_m / step_m)), _limited(up(end_m / step_m))
    head = {"Q_SCALE": q_scale, **_FROM_THE_TRAIN}
    match condition.kind:
        case ConditionKind.TRACTION_SYSTEM:
            change = {"D_TRACTION_MAX": start, "D_TRACTION_MIN": end, "M_VOLTAGE": condition.m_voltage or 0}
            if condition.m_voltage:
                change["NID_CTRACTION"] = condition.nid_ctraction or 0
            return write_packet(OUT, TRACTION_CHANGE, {**head, "Q_TRACKINIT": 0, **change})
        case ConditionKind.ALLOWED_CURRENT:
            current = {"Q_SCALE": q_scale, "D_CURRENT": start, "M_CURRENT": condition.m_current or 0}
            return write_packet(OUT, packets.ALLOWED_CURRENT, current)
        case ConditionKind.PLATFORM:
            section = {"D_DOORS_SECTION_START": start, "D_DOORS_SECTION_END": end}
            doors = {**head, **section, "CCPU_M_SIDE_DOOR": condition.q_platform or 0}
            height = write_packet(OUT, packets.PLATFORM_HEIGHT, {"M_PLATFORM": condition.m_platform or 0})
            return write_packet(OUT, DOORS, doors) + height
    area = {"D_TRACKCOND": start, "L_TRACKCOND": _limited(end - start)}
    kind = {"M_TRACKCOND": _M_TRACKCOND[condition.kind], "further": []}
    return write_packet(OUT, TRACK_CONDITIONS, {**head, "Q_TRACKINIT": 0, **area, **kind})


def _limited(distance: int) -> int:
    return max(-_MOST, min(_MOST, distance))
