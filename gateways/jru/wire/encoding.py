"""From a record of the kernel to its messages: both editions of SUBSET-027, and the openETCS data message."""

from math import ceil
from typing import Any

from evc.language.bits import Layout, Var
from evc.language.errors import CodecError
from evc.language.layouts.kinds import SCALES_M, SPECIAL_DISTANCE
from evc.language.layouts.version3 import MODES
from evc.language.modes import Level, Mode
from evc.ports.juridical import PROPRIETARY, SYMBOL_BITS, Header, Record, Whereabouts, note
from gateways.jru.wire import api
from gateways.jru.wire import variables as v
from gateways.jru.wire.bodies import MESSAGES
from gateways.jru.wire.subset027 import EDITION_3, EDITION_4
from gateways.jru.wire.supplement import Editions

Values = dict[str, Any]

NO_GROUP = 0xFFFFFF
_UNKNOWN_POSITION = (0, NO_GROUP, SPECIAL_DISTANCE, 2, 2, SPECIAL_DISTANCE, SPECIAL_DISTANCE)
_NO_TIME = dict.fromkeys((var.key for var in v.DATE_AND_TIME), 0)
_LEVELS = {None: 0, Level.L0: 0, Level.NTC: 1, Level.L1: 2, Level.L2: 3}
_MODES = {**{mode: code for code, mode in enumerate(MODES)}, "NP": MODES.index("SB")}
_STANDSTILL = 1023
_MODES_IN_3 = {"AD": "FS", "SM": "SH"}
"""Edition 3.3.0 records a mode of Baseline 4 as the one that it grew from."""
_SYMBOLS_IN_3 = {
    1 << SYMBOL_BITS[new] - 1: 1 << SYMBOL_BITS[old] - 1 for new, old in (("MO23", "MO11"), ("MO24", "MO01"))
}
"""The same for the symbols of the modes."""
_RBC_DATA, _RBC_DATA_GSM_R = 2, 3
_NO_NUMBER = 2**64 - 1
_NO_REACTIONS = {v.T_BRAKE_SERVICE_REACT.key: 0, v.T_BRAKE_EMERGENCY_REACT.key: 0}
_STM_DATA = Layout(api.STM_DATA, open_ended=True)


def encode(record: Record) -> tuple[Editions, bytes]:
    """The editions, which are yet to get their time, and the data message without its supplement.

    A record that fits no message becomes a note, so that it cannot hold up those behind it.
    """
    try:
        return _encode(record)
    except (CodecError, KeyError, TypeError, ValueError, OverflowError) as error:
        text = f"message {record.message} cannot be coded ({error}): {record.variables}"
    try:
        return _encode(Record(PROPRIETARY, record.time_s, record.header, note(text)))
    except (CodecError, KeyError, ValueError, OverflowError):
        return _encode(Record(PROPRIETARY, 0.0, unknown_state(), note(f"{text}, {record.header}")))


def unknown_state() -> Header:
    return Header(0xFFFFFF, 127, Mode.SB)


def _encode(record: Record) -> tuple[Editions, bytes]:
    header, number, variables = record.header, record.message, dict(record.variables)
    if "X_TEXT" in variables:
        variables["X_TEXT"] = variables["X_TEXT"].encode("latin-1", "replace")
    if "DMI_SYMB_STATUS" in variables:
        variables["DMI_SYMB_STATUS"] = int(variables["DMI_SYMB_STATUS"], 16)
    state = _state(header)
    lrbg = _position(header.lrbg)
    solr = None if header.solr is None else _position(header.solr)
    values = {**state, **position_4(lrbg, solr), **variables, "NID_MESSAGE": number}
    if header.envelope == "3.0":
        values |= _in_full_envelope(number, variables)
    edition_4 = EDITION_4[header.envelope].write(values, strict=False)

    state.update(_keyed(v.POSITION, lrbg), M_MODE=_MODES[_MODES_IN_3.get(header.mode, header.mode)])
    number, variables = _in_edition_3(number, variables)
    edition_3 = EDITION_3.write({**state, **variables, "NID_MESSAGE": number}, strict=False)
    state.update(kind=0, T_TRAIN=api.clock_code(record.time_s), packets=_packets(number, variables))
    return Editions(edition_3, edition_4, header.envelope), api.API.write(state, strict=False)


def _state(header: Header) -> Values:
    driver = (header.driver_id or "").encode("latin-1", "replace")[:16]
    return {
        **_NO_TIME,
        "V_TRAIN": _STANDSTILL if header.speed_kmh is None else header.speed_kmh,
        "DRIVER_ID": int.from_bytes(driver.ljust(16, b"\0")) if driver else v.UNKNOWN_DRIVER,
        "NID_ENGINE": header.nid_engine,
        "M_VERSION": header.m_version,
        "M_LEVEL": _LEVELS[header.level],
        "M_MODE": _MODES[header.mode],
    }


def _position(seen: Whereabouts | None) -> tuple[int, ...]:
    """The codes of `variables.POSITION`, in the finest scale that reaches; doubts are rounded up."""
    if seen is None:
        return _UNKNOWN_POSITION
    farthest_m = max(seen.distance_m, seen.doubt_over_m, seen.doubt_under_m)
    scale = next((code for code in (0, 1) if farthest_m < (SPECIAL_DISTANCE - 1) * SCALES_M[code]), 2)
    step_m = SCALES_M[scale]
    over, under = (
        max(0, ceil(min(SPECIAL_DISTANCE, doubt_m / step_m - 1e-6)))
        for doubt_m in (seen.doubt_over_m, seen.doubt_under_m)
    )
    distance = round(min(SPECIAL_DISTANCE, seen.distance_m / step_m))
    return scale, seen.nid_c << 14 | seen.nid_bg, distance, seen.orientation, seen.front_side, over, under


def _keyed(variables: tuple[Var, ...], codes: tuple[int, ...]) -> Values:
    return {var.key: code for var, code in zip(variables, codes, strict=True)}


def position_4(lrbg: tuple[int, ...], solr: tuple[int, ...] | None = None) -> Values:
    """TRAIN_POSITION of v4.0.0 (SUBSET-027 4.2.3.5); `solr` is given if it is not the LRBG."""
    q_lrbg = 0 if lrbg[1] == NO_GROUP else 1 if solr is None else 2
    return {**_keyed(v.SOLR_POSITION, solr or lrbg), "Q_LRBG": q_lrbg, **_keyed(v.LRBG_POSITION, lrbg)}


def _in_full_envelope(number: int, variables: Values) -> Values:
    """A brake that is given no reaction time has none. Only RBC data for GSM-R have a number."""
    if number == 2:
        return {"configurations": [_NO_REACTIONS | each for each in variables["configurations"]]}
    if number == 24 and variables["Q_RBCENTRY"] == _RBC_DATA and "NID_RADIO" in variables:
        return {"Q_RBCENTRY": _RBC_DATA_GSM_R}
    return {}


def _in_edition_3(number: int, variables: Values) -> tuple[int, Values]:
    """What v3.3.0 has no message or code for becomes a note; bits that it lacks are left out."""
    action = variables.get("M_DRIVERACTIONS")
    if number not in MESSAGES or action in v.M_DRIVERACTIONS.spare or action in v.REUSED_ACTIONS:
        codes = " ".join(f"{name}={code}" for name, code in variables.items())
        return PROPRIETARY, note(f"v4.0.0 message {number}: {codes}")
    if number == 21:
        symbols = variables["DMI_SYMB_STATUS"]
        for new, old in _SYMBOLS_IN_3.items():
            if symbols & new:
                symbols = symbols ^ new | old
        return number, {"DMI_SYMB_STATUS": symbols % (1 << v.DMI_SYMB_STATUS.bits)}
    if number == 23:
        messages = variables["SYSTEM_STATUS_MESSAGE"]
        return number, {"SYSTEM_STATUS_MESSAGE": messages % (1 << v.SYSTEM_STATUS_MESSAGE.bits)}
    if variables.get("Q_RBCENTRY") == _RBC_DATA:
        return number, {"NID_RADIO": _NO_NUMBER, **variables}
    return number, variables


def _packets(number: int, variables: Values) -> list[Values]:
    """As much of a v3.3.0 message as the packets can hold."""
    packet = {**variables, "NID_PACKET": number}
    fits = number in api.PACKETS and number != 24
    if number == 12:
        packet["NID_LRBG"] = variables["NID_C"] << 14 | variables["NID_ERRORBG"]
    elif number == 21:
        packet["DMI_SYMB_STATUS"] %= 1 << 86
    elif number == 14 and variables["NID_STMEVENT"] == 1:
        packet["STM_SYSTEM_STATUS_MESSAGE"] &= 7
    elif number == 14 and variables["NID_STMEVENT"] == 2:
        try:
            packet.update(_STM_DATA.read(bytes.fromhex(variables["DATA"])))
            fits = variables["NID_STMPACKET"] == api.JURIDICAL_STM_PACKET
        except CodecError:
            fits = False
    packets = [packet] if fits else []
    if "M_ADHESION" in variables:
        packets.append({**variables, "NID_PACKET": 24})
    return packets
