"""The inputs of SUBSET-034 on the wire, both ways. A sensor that has failed reads as its safe state."""

from collections.abc import Callable, Mapping
from typing import Any, get_args

import msgspec

from evc.language.errors import CodecError
from evc.ports.train import AxleLoadCategory, BrakePosition, LoadingGauge, TrainData
from evc.ports.vehicle import Cab, Consist, ConsistSide, Direction, SpecialBrake, VehicleInputs
from gateways.tiu import packets, reports
from gateways.tiu.frames import ENTRY_TYPES, FRAMES, NO_PRESSURE
from gateways.tiu.packets import write_packet
from gateways.tiu.wire import IN

Changes = dict[str, Any]
"""New values for fields of VehicleInputs."""

DEVICES, FAILURE_DETECTION, STM_BEHAVIOUR, SET_SPEED = 0, 6, 7, 8

# The states of packet 0 in their order: the field of VehicleInputs, its value by code, its value for any
# other code, and the codes for "failed" and "not available".
_STATES: Mapping[str, tuple[str | None, Mapping[int, Any], Any, int, int]] = {
    "EB": ("emergency_brake_applied", {0: False, 1: True}, False, 2, 3),
    "SB": ("service_brake_applied", {0: False, 1: True}, False, 2, 3),
    "TRACTION_CUT_OFF": (None, {}, None, 2, 3),
    "ISOLATION": ("isolation", {0: True, 1: False}, False, 2, 3),
    "SLEEPING": ("sleeping", {0: True, 1: False}, False, 2, 3),
    "TILTING": (None, {}, None, 2, 3),
    "DIRCONT": ("direction", dict(enumerate(Direction)), Direction.NEUTRAL, 6, 7),
    "DESKS": ("cab", {0: Cab.A, 1: Cab.B, 3: Cab.CLOSED}, Cab.CLOSED, 6, 7),
    "INTEGRITY": ("integrity", {0: False, 1: True}, None, 2, 3),
    "DRIVEREM": (None, {}, None, 2, 3),
    "VIGIL_ACTION": (None, {}, None, 2, 3),
    "VIGIL_DISABLE": (None, {}, None, 2, 3),
    "COLD_MOVE": ("cold_movement", {0: False, 1: True}, None, 2, 3),
}
_BOTH_DESKS = 2
_LONGEST_M = 4095
_STM_DISCONNECTED, _STM_FAILURE_REQUESTED = 1, 4
_TRACTION_ON = (1, 3)
_CHOICES = {
    "brake_position": ("M_BRAKE_POSITION", get_args(BrakePosition)),
    "axle_load_category": ("M_AXLELOADCAT", get_args(AxleLoadCategory)),
    "loading_gauge": ("M_GAUGE", get_args(LoadingGauge)),
}
_NUMBERS = {
    "length_m": "L_TRAIN",
    "brake_percentage": "M_BRAKE_PERCENTAGE",
    "cant_deficiency_mm": "M_CANT_DEFICIENCY",
    "axles": "N_AXLE",
}


def write_frame(inputs: VehicleInputs) -> bytes:
    pressure = inputs.brake_pressure_kpa
    entry = inputs.train_data_entry
    return FRAMES["inputs"].layout.write(
        {
            "PASSIVE_SHUNTING": int(inputs.passive_shunting),
            "NON_LEADING": int(inputs.non_leading),
            **{brake.name: int(brake in inputs.special_brakes) for brake in SpecialBrake},
            "ADDITIONAL_BRAKES": int(inputs.additional_brakes),
            "TRAIN_DATA_ENTRY": ENTRY_TYPES.index(entry) if entry in ENTRY_TYPES else 0,
            "BRAKE_PRESSURE": NO_PRESSURE if pressure is None else max(0, min(1022, round(pressure))),
        }
    )


def read_frame(signals: Mapping[str, int]) -> Changes:
    pressure = signals["BRAKE_PRESSURE"]
    return {
        "passive_shunting": bool(signals["PASSIVE_SHUNTING"]),
        "non_leading": bool(signals["NON_LEADING"]),
        "special_brakes": tuple(brake for brake in SpecialBrake if signals[brake.name]),
        "additional_brakes": bool(signals["ADDITIONAL_BRAKES"]),
        "train_data_entry": ENTRY_TYPES[signals["TRAIN_DATA_ENTRY"]],
        "brake_pressure_kpa": None if pressure == NO_PRESSURE else float(pressure),
    }


def write_message(inputs: VehicleInputs) -> bytes:
    speed, number, data = inputs.set_speed_kmh, inputs.train_running_number, inputs.train_data
    set_speed = {"Q_SET_TARGET_SPEED": int(speed is not None)}
    if speed is not None:
        set_speed["SET_TARGET_SPEED"] = max(0, min(600, speed))
    digits = "".join(c for c in number or "" if c in "0123456789")[:8]
    stms = [
        {"NID_STM": nid & 255, "NID_STMSPECIFICSTATE": _STM_FAILURE_REQUESTED}
        for nid in inputs.faulty_stms[:31]
    ]
    return b"".join(
        (
            write_packet(IN, DEVICES, _write_devices(inputs)),
            write_packet(IN, STM_BEHAVIOUR, {"STM": stms}),
            write_packet(IN, SET_SPEED, set_speed),
            write_packet(
                IN,
                packets.NTC_ISOLATION,
                {"systems": [{"NID_NTC": ntc & 255} for ntc in inputs.isolated_ntc[:31]]},
            ),
            write_packet(
                IN,
                packets.TRAIN_NUMBER,
                {"Q_GIVEN": int(bool(digits)), "NID_OPERATIONAL": int(digits.ljust(8, "F"), 16)},
            ),
            write_packet(IN, packets.TRAIN_DATA, _write_train_data(data) if data else {"Q_GIVEN": 0}),
            write_packet(IN, packets.CONSIST, _write_consist(inputs.consist)),
            *reports.write_packets(inputs),
        )
    )


def read_packet(packet: Mapping[str, Any], report: Callable[[str, str], None]) -> Changes:
    """Nothing for a packet that holds no input. Raises CodecError."""
    number = packet["NID_PACKET"]
    if number == DEVICES:
        return _read_devices(packet, report)
    if number == STM_BEHAVIOUR:
        faults = (_STM_DISCONNECTED, _STM_FAILURE_REQUESTED)
        return {
            "faulty_stms": tuple(s["NID_STM"] for s in packet["STM"] if s["NID_STMSPECIFICSTATE"] in faults)
        }
    if number == SET_SPEED:
        return {"set_speed_kmh": packet.get("SET_TARGET_SPEED")}
    if number == packets.NTC_ISOLATION:
        return {"isolated_ntc": tuple(system["NID_NTC"] for system in packet["systems"])}
    if number == packets.TRAIN_NUMBER:
        return {
            "train_running_number": _read_number(packet["NID_OPERATIONAL"]) if packet["Q_GIVEN"] else None
        }
    if number == packets.TRAIN_DATA:
        return {"train_data": _read_train_data(packet) if packet["Q_GIVEN"] else None}
    if number == packets.CONSIST:
        return {"consist": _read_consist(packet, report) if packet["Q_GIVEN"] else None}
    return reports.read_packet(packet)


def _write_devices(inputs: VehicleInputs) -> dict[str, int]:
    codes = {}
    for name, (field, values, _, _, absent) in _STATES.items():
        value = getattr(inputs, field) if field else None
        codes[f"V_TIU_{name}_STATE"] = next(
            (code for code, known in values.items() if known == value), absent
        )
    return {
        **{f"{name}_FILTERED": code for name, code in codes.items()},
        **codes,
        "CIRCUIT_BREAKER_COHERENCY": 5,
        "PANTOGRAPH_COHERENCY": 4,
        "V_TIU_COMMANDING_EB": 0,
        "V_TIU_COMMANDING_SB": 0,
        "V_TIU_TRACTION_STATUS": int(inputs.traction_on),
    }


def _read_devices(packet: Mapping[str, int], report: Callable[[str, str], None]) -> Changes:
    changes: Changes = {"traction_on": packet["V_TIU_TRACTION_STATUS"] in _TRACTION_ON}
    for name, (field, values, safe, failed, _) in _STATES.items():
        code = packet[f"V_TIU_{name}_STATE_FILTERED"]
        if field is not None:
            changes[field] = values.get(code, safe)
            if code == failed or (name, code) == ("DESKS", _BOTH_DESKS):
                report("sensor_failed", f"V_TIU_{name}_STATE_FILTERED is {code}; {field} counts as {safe}")
    return changes


def _read_number(code: int) -> str:
    digits = f"{code:08X}".rstrip("F")
    if not digits.isdigit():
        raise CodecError(f"0x{code:08X} is not a number in BCD", None, "packet 201", "NID_OPERATIONAL")
    return digits


def _write_consist(consist: Consist | None) -> dict[str, int]:
    """One that the packet cannot hold is not available."""
    if consist is None:
        return {"Q_GIVEN": 0}
    codes = {
        var.key: getattr(getattr(consist, side), bound)
        for (side, bound), var in packets.CONSIST_LENGTHS.items()
    }
    return {"Q_GIVEN": int(all(0 <= code <= _LONGEST_M for code in codes.values())), **codes}


def _read_consist(packet: Mapping[str, int], report: Callable[[str, str], None]) -> Consist | None:
    """SUBSET-034 2.6.2."""
    lengths_m = [packet[var.key] for var in packets.CONSIST_LENGTHS.values()]
    sides = ConsistSide(*lengths_m[:3]), ConsistSide(*lengths_m[3:])
    if all(side.min_m <= side.nominal_m <= side.max_m for side in sides):
        return Consist(*sides)
    report("sensor_failed", "packet 205 has a nominal length outside its bounds; it counts as not available")
    return None


def _write_train_data(data: TrainData) -> dict[str, Any]:
    return {
        "Q_GIVEN": 1,
        **{name: getattr(data, field) for field, name in _NUMBERS.items()},
        **{name: values.index(getattr(data, field)) for field, (name, values) in _CHOICES.items()},
        "V_MAXTRAIN": data.max_speed_kmh // 5,
        "M_AIRTIGHT": int(data.airtight),
        "systems": [
            {"M_VOLTAGE": s.m_voltage, "NID_CTRACTION": s.nid_ctraction} for s in data.traction_systems
        ],
    }


def _read_train_data(packet: Mapping[str, Any]) -> TrainData:
    data = {
        **{field: packet[name] for field, name in _NUMBERS.items()},
        **{field: values[packet[name]] for field, (name, values) in _CHOICES.items()},
        "max_speed_kmh": packet["V_MAXTRAIN"] * 5,
        "airtight": bool(packet["M_AIRTIGHT"]),
        "traction_systems": [
            {"m_voltage": s["M_VOLTAGE"], "nid_ctraction": s["NID_CTRACTION"]} for s in packet["systems"]
        ],
    }
    try:
        return msgspec.convert(data, TrainData)
    except msgspec.ValidationError as error:
        raise CodecError(str(error), None, "packet 202") from None
