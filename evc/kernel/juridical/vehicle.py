"""The records of what passes over the train interface."""

from collections.abc import Iterator
from math import ceil, floor
from typing import Any

import msgspec

from evc.kernel.juridical.driver import ISOLATION_SELECTED
from evc.kernel.juridical.events import Event
from evc.language.envelope import ENVELOPES, Feature
from evc.ports.juridical import PROPRIETARY, note
from evc.ports.settings import OnboardSettings
from evc.ports.vehicle import (
    Cab,
    ConditionAhead,
    ConditionKind,
    Consist,
    Direction,
    SpecialBrake,
    VehicleCommands,
    VehicleInputs,
)

_SWITCHES = (
    (30, "M_SLEEPING", "sleeping"),  # SUBSET-027 4.2.4.30
    (31, "M_PASSIVE_SHUNTING", "passive_shunting"),  # SUBSET-027 4.2.4.31
    (32, "M_NON_LEADING", "non_leading"),  # SUBSET-027 4.2.4.32
    (40, "M_TRACTION_STATUS", "traction_on"),  # SUBSET-027 4.2.4.40
)
_SPECIAL_BRAKES = (
    (33, "M_RB_STATUS", SpecialBrake.REGENERATIVE),  # SUBSET-027 4.2.4.33
    (34, "M_MSB_STATUS", SpecialBrake.MAGNETIC_SHOE),  # SUBSET-027 4.2.4.34
    (35, "M_ECB_STATUS", SpecialBrake.EDDY_CURRENT),  # SUBSET-027 4.2.4.35
    (36, "M_EP_STATUS", SpecialBrake.ELECTRO_PNEUMATIC),  # SUBSET-027 4.2.4.36
)
_COMMANDS = (
    (3, "M_BRAKE_COMMAND_STATE", "emergency_brake"),  # SUBSET-027 4.2.4.3
    (4, "M_BRAKE_COMMAND_STATE", "service_brake"),  # SUBSET-027 4.2.4.4
    (43, "M_TCO_COMMAND_STATE", "traction_cut_off"),  # SUBSET-027 4.2.4.43
    (51, "M_REMOTE_SHUNTING_STATE", "remote_shunting"),  # SUBSET-027 4.2.4.51
)
_DIRECTIONS = {Direction.NEUTRAL: 0, Direction.BACKWARD: 1, Direction.FORWARD: 2}
_ENTRY_TYPES: dict[str | None, int] = {"fixed": 0, "flexible": 1, "switchable": 2}
_CONDITIONS = {
    ConditionKind.LOWER_PANTOGRAPH: 0,
    ConditionKind.MAIN_SWITCH_OFF: 1,
    ConditionKind.AIR_TIGHTNESS: 2,
    ConditionKind.NO_REGENERATIVE: 3,
    ConditionKind.NO_MAGNETIC_SHOE: 4,
    ConditionKind.NO_EDDY_CURRENT_EMERGENCY: 5,
    ConditionKind.NO_EDDY_CURRENT_SERVICE: 6,
    ConditionKind.TRACTION_SYSTEM: 7,
    ConditionKind.ALLOWED_CURRENT: 8,
    ConditionKind.PLATFORM: 9,
}
_MOST_CONDITIONS = 27
_FARTHEST = 32767
_AT_REST = VehicleInputs()


def input_events(
    last: VehicleInputs | None, now: VehicleInputs, settings: OnboardSettings
) -> Iterator[Event]:
    """What has changed since `last`, or with None all that is due at start up."""
    starting = last is None
    last = last or _AT_REST
    if starting:
        # SUBSET-027 4.2.4.15
        moved = now.cold_movement if settings.cold_movement_detector else None
        yield 15, {"M_COLD_MVT": 2 if moved is None else int(moved)}
    for message, name, field in _SWITCHES:
        if starting or getattr(now, field) != getattr(last, field):
            yield message, {name: int(getattr(now, field))}
    for message, name, brake in _SPECIAL_BRAKES:
        active = brake in now.special_brakes
        interfaced = getattr(settings.brakes.interfaces, brake.value) != "none"
        if interfaced and (starting or active != (brake in last.special_brakes)):
            yield message, {name: int(active)}
    interfaced = settings.brakes.adhesion_independent_brakes
    if interfaced and (starting or now.additional_brakes != last.additional_brakes):
        # SUBSET-027 4.2.4.37
        yield 37, {"M_AB_STATUS": int(now.additional_brakes)}
    yield from _cab_events(last, now, starting)
    changed = set(now.isolated_ntc) ^ set(last.isolated_ntc)
    for ntc in sorted(changed.union(settings.national_systems) if starting else changed):
        # SUBSET-027 4.2.4.42
        yield 42, {"NID_NTC": ntc, "M_NATIONAL_SYSTEM_ISOLATION": int(ntc not in now.isolated_ntc)}
    if now.integrity != last.integrity:
        # SUBSET-027 4.2.4.50. A train with no such device never leaves "unknown".
        yield 50, {"M_TRAIN_INTEGRITY_INFO": 2 if now.integrity is None else int(not now.integrity)}
    if now.consist != last.consist and ENVELOPES[settings.envelope].has(Feature.SAFE_CONSIST_LENGTH):
        yield 54, _consist_codes(now.consist)
    if now.isolation and not last.isolation:
        yield 11, {"M_DRIVERACTIONS": ISOLATION_SELECTED}


def _consist_codes(consist: Consist | None) -> dict[str, int]:
    """SUBSET-027 4.2.4.54. A train with no such source never leaves "not available"."""
    codes = {"Q_OVCONSISTLENGTH": int(consist is not None)}
    for end, side in () if consist is None else (("FRONT", consist.side_a), ("REAR", consist.side_b)):
        for bound, length_m in (("NOM", side.nominal_m), ("MIN", side.min_m), ("MAX", side.max_m)):
            codes[f"L_CONSIST{end}CABA{bound}"] = length_m
    return codes


def report_events(last: VehicleInputs, now: VehicleInputs) -> Iterator[Event]:
    """SUBSET-027 has no message for the reports of the openETCS API. Texts are recorded as they show."""
    if now.brake_causes != last.brake_causes:
        yield PROPRIETARY, note(f"vehicle's brake causes: {', '.join(now.brake_causes) or 'none'}")
    if now.inhibited_levels != last.inhibited_levels and now.inhibited_levels is not None:
        levels = (
            f"{each.level}{'' if each.ntc is None else f' {each.ntc}'} for {each.origin}"
            for each in now.inhibited_levels
        )
        yield PROPRIETARY, note(f"inhibited levels: {', '.join(levels) or 'none'}")
    if now.brake_model != last.brake_model and now.brake_model is not None:
        yield PROPRIETARY, note(f"vehicle's brake model: {msgspec.json.encode(now.brake_model).decode()}")


def _cab_events(last: VehicleInputs, now: VehicleInputs, starting: bool) -> Iterator[Event]:
    """The cab status, the direction controller, and the type of train data entry.

    SUBSET-027 4.2.4.38, 4.2.4.39, 4.2.4.41.
    """
    activated = now.cab is not last.cab and now.cab is not Cab.CLOSED
    if starting or now.cab is not last.cab:
        a, b = int(now.cab is Cab.A), int(now.cab is Cab.B)
        yield 38, {"M_CAB_A_STATUS": a, "Q_CAB_B": 1, "M_CAB_B_STATUS": b}
    if activated or (not starting and now.direction is not last.direction):
        yield 39, {"M_DIRECTION_CONTROLLER": _DIRECTIONS[now.direction]}
    if activated or (not starting and now.train_data_entry != last.train_data_entry):
        yield 41, {"M_TRAIN_DATA_ENTRY": _ENTRY_TYPES.get(now.train_data_entry, 1)}


def command_events(last: VehicleCommands, now: VehicleCommands) -> Iterator[Event]:
    for message, name, field in _COMMANDS:
        if getattr(now, field) != getattr(last, field):
            yield message, {name: int(getattr(now, field))}


def track_conditions(conditions: tuple[ConditionAhead, ...]) -> dict[str, Any]:
    """SUBSET-027 4.2.4.45, in metres where that reaches. The nearest are kept if there are too many."""
    kept = sorted(conditions, key=lambda condition: condition.start_m)[:_MOST_CONDITIONS]
    farthest_m = max(max(abs(condition.start_m), abs(condition.end_m or 0)) for condition in kept)
    q_scale, step_m = (1, 1) if farthest_m <= _FARTHEST else (2, 10)
    return {"Q_SCALE_TI": q_scale, "conditions": [_condition(condition, step_m) for condition in kept]}


def _condition(condition: ConditionAhead, step_m: int) -> dict[str, int]:
    kind = _CONDITIONS[condition.kind]
    end = min(_FARTHEST, ceil((condition.end_m or 0) / step_m))
    codes = {"M_TRACKCOND_TI": kind}
    if kind in (0, 1, 9):
        codes["D_MINSFE_TO_END"] = max(-_FARTHEST, end)
    elif kind < 7:
        codes["D_MINSRE_TO_END"] = max(0, end)
    for name in ("m_voltage", "nid_ctraction", "m_current", "m_platform", "q_platform"):
        if (code := getattr(condition, name)) is not None:
            codes[name.upper()] = code
    start = max(-_FARTHEST, min(_FARTHEST, floor(condition.start_m / step_m)))
    codes["D_MAXSFE_TO_START"] = -_FARTHEST - 1 if condition.begun else start  # "not relevant"
    return codes
