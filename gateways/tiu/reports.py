"""What the TIU reports now and then, both ways: texts, brake models, brake causes, inhibited levels."""

from collections.abc import Iterator, Mapping
from math import ceil
from typing import Any, Final, get_args

from evc.language.modes import Level
from evc.ports.vehicle import VehicleInputs
from evc.ports.vehicle_reports import BrakeCause, BrakeCurve, LevelInhibition, VehicleBrakeModel, VehicleText
from gateways.tiu.packets import write_packet
from gateways.tiu.wire import IN
from gateways.tiu.wire.incoming import FIXED_TEXTS

PLAIN_TEXT, FIXED_TEXT, BRAKE_MODELS, DIAGNOSTIC, LEVEL_INHIBITION = 1, 2, 3, 12, 13
LEVELS = (Level.L0, Level.NTC, Level.L1, Level.L2)
"""By CCPU_LEVEL. The baseline has no level 3."""

_NO_LENGTH, _NO_TIME = 32767, 1023
_MOST_CHARACTERS = _MOST_ITEMS = 31
_CONFIRMATIONS: Final = ("no", "yes", "or_brake")
_ORIGINS: Final = ("driver", "trackside", "both")
_CAUSES: tuple[BrakeCause, ...] = get_args(BrakeCause)
_TEXT_CODES = {words: code for code, words in FIXED_TEXTS.items()}
_UNUSED = dict.fromkeys(
    (
        *("TIU_TRAIN_MAX_ACC", "TIU_ACC_COEF_SB_UNUSED", "TIU_ACC_COEF_SB_USED"),
        *("TIU_T_W", "TIU_T_P", "TIU_T_I_P", "TIU_T_RSMA"),
    ),
    0,
)
"""The baseline measures the acceleration, and fixes the driver's times (A.3.1)."""


def read_packet(packet: Mapping[str, Any]) -> dict[str, Any]:
    """New values for fields of VehicleInputs; none for a packet of another kind."""
    number = packet["NID_PACKET"]
    if number in (PLAIN_TEXT, FIXED_TEXT):
        return {"texts": (_read_text(packet),)}
    if number == BRAKE_MODELS:
        service = _read_curve(packet["service brake"]) if packet["Q_SB_MODEL_PRESENT"] else None
        delay_s, mass_percent = packet["TIU_CUT_TRACT_DELAY"] / 10, packet["TIU_NOM_ROT_MASS_PERCENT"] / 10
        emergency = _read_curve(packet["emergency brake"])
        return {"brake_model": VehicleBrakeModel(emergency, delay_s, mass_percent, service)}
    if number == DIAGNOSTIC:
        return {"brake_causes": tuple(_CAUSES[each["TIU_MAINTENANCE_EVENT_ID"]] for each in packet["event"])}
    if number == LEVEL_INHIBITION:
        known = (each for each in packet["level"] if each["CCPU_LEVEL"] < len(LEVELS))
        return {"inhibited_levels": tuple(map(_read_inhibition, known))}
    return {}


def write_packets(inputs: VehicleInputs) -> Iterator[bytes]:
    yield from map(_write_text, inputs.texts)
    if (model := inputs.brake_model) is not None:
        mass = round(model.rotating_mass_percent * 10)
        fields = {
            "emergency brake": _write_curve(model.emergency),
            "TIU_CUT_TRACT_DELAY": round(model.traction_cut_off_s * 10),
            "Q_SB_MODEL_PRESENT": int(model.service is not None),
            **({"service brake": _write_curve(model.service)} if model.service else {}),
            **{f"TIU_{bound}_ROT_MASS_PERCENT": mass for bound in ("MIN", "NOM", "MAX")},
        }
        yield write_packet(IN, BRAKE_MODELS, _UNUSED | fields)
    events = [{"TIU_MAINTENANCE_EVENT_ID": _CAUSES.index(cause)} for cause in inputs.brake_causes]
    yield write_packet(IN, DIAGNOSTIC, {"event": events[:_MOST_ITEMS]})
    if inputs.inhibited_levels is not None:
        levels = list(map(_write_inhibition, inputs.inhibited_levels[:_MOST_ITEMS]))
        yield write_packet(IN, LEVEL_INHIBITION, {"level": levels})


def _read_text(packet: Mapping[str, Any]) -> VehicleText:
    code, length, time_s = packet.get("TIU_Q_TEXT"), packet["TIU_L_TEXTDISPLAY"], packet["TIU_T_TEXTDISPLAY"]
    return VehicleText(
        text=packet["TIU_X_TEXT"].decode("latin-1")
        if code is None
        else FIXED_TEXTS.get(code, f"Fixed text {code}"),
        important=bool(packet["TIU_Q_TEXTCLASS"]),
        duration_s=None if time_s == _NO_TIME else time_s,
        length_m=None if length == _NO_LENGTH else length * 10 ** packet["Q_SCALE"] / 10,
        until_all=bool(packet["TIU_Q_TEXTDISPLAY"]),
        confirm=_CONFIRMATIONS[packet["TIU_Q_TEXTCONFIRM"]],
    )


def _write_text(text: VehicleText) -> bytes:
    """The words of a fixed text go as its code."""
    q_scale = 1 if (text.length_m or 0) < _NO_LENGTH - 1 else 2
    fields = {
        "Q_SCALE": q_scale,
        "TIU_Q_TEXTCLASS": int(text.important),
        "TIU_Q_TEXTDISPLAY": int(text.until_all),
        "TIU_L_TEXTDISPLAY": _NO_LENGTH
        if text.length_m is None
        else ceil(text.length_m / 10 ** (q_scale - 1)),
        "TIU_T_TEXTDISPLAY": _NO_TIME if text.duration_s is None else text.duration_s,
        "TIU_Q_TEXTCONFIRM": _CONFIRMATIONS.index(text.confirm),
    }
    if text.text in _TEXT_CODES:
        return write_packet(IN, FIXED_TEXT, {**fields, "TIU_Q_TEXT": _TEXT_CODES[text.text]})
    words = text.text.encode("latin-1", "replace")[:_MOST_CHARACTERS]
    return write_packet(IN, PLAIN_TEXT, {**fields, "TIU_X_TEXT": words})


def _read_curve(model: Mapping[str, Any]) -> BrakeCurve:
    points = tuple((each["TIU_MODEL_SPEED"] * 5, each["TIU_MODEL_DECELER"] / 100) for each in model["point"])
    return BrakeCurve(points, model["TIU_MODEL_BEGIN_BRAKE"] / 10, model["TIU_MODEL_FULL_BRAKE"] / 10)


def _write_curve(curve: BrakeCurve) -> dict[str, Any]:
    return {
        "TIU_MODEL_BEGIN_BRAKE": round(curve.begin_s * 10),
        "TIU_MODEL_FULL_BRAKE": round(curve.full_s * 10),
        "point": [
            {"TIU_MODEL_SPEED": kmh // 5, "TIU_MODEL_DECELER": round(mps2 * 100)}
            for kmh, mps2 in curve.points
        ],
    }


def _read_inhibition(item: Mapping[str, int]) -> LevelInhibition:
    return LevelInhibition(
        LEVELS[item["CCPU_LEVEL"]], item.get("NID_NTC"), _ORIGINS[item["LEVEL_CHANGE_ORIGIN"]]
    )


def _write_inhibition(inhibition: LevelInhibition) -> dict[str, int]:
    ntc = {} if inhibition.ntc is None else {"NID_NTC": inhibition.ntc}
    origin = _ORIGINS.index(inhibition.origin)
    return {"CCPU_LEVEL": LEVELS.index(inhibition.level), **ntc, "LEVEL_CHANGE_ORIGIN": origin}
