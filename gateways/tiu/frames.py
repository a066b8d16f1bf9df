"""The cyclic single frames: five bytes of signals each, most significant bit first, and the trailer."""

from collections.abc import Mapping
from typing import NamedTuple

from evc.language.bits import Layout, Record, Reserved, Var, enum
from evc.ports.odometry import Odometry, Reading
from evc.ports.vehicle import SpecialBrake, VehicleCommands

PAYLOAD_BITS = 40
NO_PRESSURE = 1023
NO_ECHO = 0
ENTRY_TYPES = (None, "fixed", "flexible", "switchable")
_PACKET_0_BITS = 26


class Frame(NamedTuple):
    sender: str
    signals: tuple[Var | Reserved, ...]
    layout: Layout


def _frame(sender: str, *signals: Var | Reserved) -> Frame:
    rest = PAYLOAD_BITS - sum(signal.bits for signal in signals)
    return Frame(sender, signals, Layout(*signals, *([Reserved(rest)] if rest else [])))


def _flag(name: str) -> Var:
    return Var(name, 1)


def _metres(name: str, signed: bool = False) -> Var:
    return Var(name, 40, unit="m", step=0.001, signed=signed)


FRAMES: Mapping[str, Frame] = {
    # The first four bytes are packet 0 of the openETCS API, "Cyclic commands".
    "commands": _frame(
        "EVC",
        Var("NID_PACKET", 8, spare=range(1, 256)),
        Var("L_PACKET", 13),
        _flag("CCPU_EB_COMMAND"),
        enum("CCPU_SB_COMMAND", 2, ["release", "apply", "apply, not protected"]),
        _flag("CCPU_TRACTION_CUT_OFF"),
        _flag("CCPU_VIGIL_DISABLE_ORDER"),
        Reserved(6),
        _flag("ISOLATED"),
        _flag("AUTOMATIC_DRIVING"),
        _flag("BRAKE_FOR_SILENCE"),
        Var("ECHO", 5, labels={NO_ECHO: "none"}),
    ),
    "position": _frame("VEHICLE", _metres("POSITION", signed=True)),
    "error_minus": _frame("VEHICLE", _metres("ERROR_MINUS")),
    "error_plus": _frame("VEHICLE", _metres("ERROR_PLUS")),
    "speed": _frame(
        "VEHICLE",
        Var("SPEED", 17, unit="km/h", step=0.01, signed=True),
        Var("SPEED_ERROR", 12, unit="km/h", step=0.01),
        Var("ACCELERATION", 11, unit="m/s2", step=0.01, signed=True),
    ),
    "inputs": _frame(
        "VEHICLE",
        _flag("PASSIVE_SHUNTING"),
        _flag("NON_LEADING"),
        *(_flag(brake.name) for brake in SpecialBrake),
        _flag("ADDITIONAL_BRAKES"),
        enum("TRAIN_DATA_ENTRY", 2, [name or "not given" for name in ENTRY_TYPES]),
        Var("BRAKE_PRESSURE", 10, unit="kPa", labels={NO_PRESSURE: "not available"}),
    ),
}
ODOMETRY = ("position", "error_minus", "error_plus", "speed")
"""The frames of one sample. They carry the same counter."""


def echo_of(counter: int) -> int:
    """The commands name the newest odometry sample, so that the vehicle can tell their age."""
    return 1 + counter % 31


def write_commands(commands: VehicleCommands, for_silence: bool, echo: int = NO_ECHO) -> bytes:
    return FRAMES["commands"].layout.write(
        {
            "NID_PACKET": 0,
            "L_PACKET": _PACKET_0_BITS,
            "CCPU_EB_COMMAND": int(commands.emergency_brake or for_silence),
            "CCPU_SB_COMMAND": int(commands.service_brake),
            "CCPU_TRACTION_CUT_OFF": int(commands.traction_cut_off),
            "CCPU_VIGIL_DISABLE_ORDER": 0,
            "ISOLATED": int(commands.isolated),
            "AUTOMATIC_DRIVING": int(commands.automatic_driving),
            "BRAKE_FOR_SILENCE": int(for_silence),
            "ECHO": echo,
        }
    )


def read_echo(payload: bytes) -> int:
    return payload[-1] & 0b11111


def read_commands(payload: bytes) -> VehicleCommands:
    signals = FRAMES["commands"].layout.read(payload)
    return VehicleCommands(
        emergency_brake=bool(signals["CCPU_EB_COMMAND"]),
        service_brake=bool(signals["CCPU_SB_COMMAND"]),
        traction_cut_off=bool(signals["CCPU_TRACTION_CUT_OFF"]),
        isolated=bool(signals["ISOLATED"]),
        automatic_driving=bool(signals["AUTOMATIC_DRIVING"]),
    )


def write_odometry(odometry: Odometry) -> dict[str, bytes]:
    """The payload of each frame. A train that moves at all never reads as standing."""
    reading = odometry.reading
    signals = {
        "POSITION": round(reading.position_m * 1000),
        "ERROR_MINUS": round(reading.error_minus_m * 1000),
        "ERROR_PLUS": round(reading.error_plus_m * 1000),
        "SPEED": odometry.motion * max(1, round(odometry.speed_mps * 360)),
        "SPEED_ERROR": min(4095, round(odometry.speed_error_mps * 360)),
        "ACCELERATION": max(-1024, min(1023, round(odometry.acceleration_mps2 * 100))),
    }
    return {name: FRAMES[name].layout.write(signals) for name in ODOMETRY}


def read_odometry(signals: Record) -> Odometry:
    """From the signals of the four frames."""
    speed = signals["SPEED"]
    return Odometry(
        Reading(signals["POSITION"] / 1000, signals["ERROR_MINUS"] / 1000, signals["ERROR_PLUS"] / 1000),
        abs(speed) / 360,
        (speed > 0) - (speed < 0),
        signals["SPEED_ERROR"] / 360,
        signals["ACCELERATION"] / 100,
    )
