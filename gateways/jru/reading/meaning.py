"""What a message says, in the units and words that people use."""

from functools import lru_cache

from msgspec import Struct

from evc.language.bits import Record, Var
from evc.language.errors import CodecError
from evc.language.layouts.kinds import SCALES_M, SPECIAL_DISTANCE
from evc.language.layouts.version3 import MODES
from evc.language.version import Version
from evc.ports.causes import Cause, read_note
from evc.ports.juridical import NOTE_MARK, PROPRIETARY
from evc.runtime.textfile import printable
from gateways.jru.reading.entries import Entry
from gateways.jru.wire import utc
from gateways.jru.wire import variables as v
from gateways.jru.wire.encoding import NO_GROUP
from gateways.jru.wire.subset027 import FORM_3, STATE, TITLES, Form

_LEVELS = dict(enumerate(("0", "NTC", "1", "2", "3")))
_MODES = {code: str(mode) for code, mode in enumerate(MODES) if mode}
_VERSIONS = {code: str(Version.from_code(code)) for code in range(127)}
_SIDES = ("reverse", "nominal", None, None)
_START_BITS = v.NID_MESSAGE.bits + v.L_MESSAGE.bits + utc.BITS
_POSITION_BITS = sum(var.bits for var in v.POSITION)
_STATE_BITS = sum(var.bits for var in STATE)
GAP = "gap: "
_STANDSTILL = 1023
_WIDE = frozenset({"NID_RADIO", "DMI_SYMB_STATUS"})
"""Of more than the 53 bits that every JSON reader keeps."""


class Position(Struct, gc=False):
    """The front end, seen from a balise group. None is unknown."""

    nid_c: int
    nid_bg: int
    distance_m: float | None
    front_side: str | None
    orientation: str | None
    doubt_over_m: float | None
    doubt_under_m: float | None


class Reading(Struct, gc=False):
    """One line of the JSON export. None is unknown."""

    sequence: int
    time: str | None
    message: int
    name: str
    hex: str
    nid_engine: int | None = None
    driver_id: str | None = None
    version: str | None = None
    level: str | None = None
    mode: str | None = None
    speed_kmh: int | None = None
    standstill: bool = False
    lrbg: Position | None = None
    solr: Position | None = None
    """In edition 4.0.0."""
    variables: Record = {}
    """The complementary variables, as raw codes."""
    text: str | None = None
    """Of a plain text message, or of a note in message 255."""
    error: str | None = None
    """Why the message does not follow its layout."""
    cause: Cause | None = None
    """Of a note that tells why the on-board acted."""


def interpret(entry: Entry) -> Reading:
    data, form = entry.data, entry.form
    number = data[0]
    variables = form.variables.get(number)
    name = "Unknown message" if variables is None else TITLES[number]
    reading = Reading(entry.sequence, utc.text(entry.time_ms) or None, number, name, data.hex().upper())
    header_bits = _read_header(data, form, reading)
    if header_bits is None:
        reading.error = "the header is cut short"
    elif variables is None:
        reading.error = f"SUBSET-027 v{form.edition} has no message {number}"
    else:
        try:
            _take_body(form.body(number, header_bits).read(data, strict=False), variables, reading)
        except CodecError as error:
            reading.error = str(error)
    return reading


def _read_header(data: bytes, form: Form, reading: Reading) -> int | None:
    """Gives its length. It is cut by shifts, since the layout takes too long for a million records."""
    word, size = int.from_bytes(data), 8 * len(data)
    left = size - _START_BITS - _POSITION_BITS
    lrbg, solr = _position(word >> left), None
    if form is not FORM_3:
        left -= v.Q_LRBG.bits
        solr, q_lrbg = lrbg, word >> left & 3
        if q_lrbg == 2:
            left -= _POSITION_BITS
        lrbg = solr if q_lrbg == 1 else _position(word >> left) if q_lrbg == 2 else None
    state_bits = _STATE_BITS + form.mode_bits
    left -= state_bits
    if left < 0:
        return None
    reading.lrbg, reading.solr = lrbg, solr
    speed, rest = divmod(word >> left & (1 << state_bits) - 1, 1 << state_bits - v.V_TRAIN.bits)
    reading.standstill = speed == _STANDSTILL
    reading.speed_kmh = 0 if speed == _STANDSTILL else speed if speed <= 600 else None
    state = _state(rest, form.mode_bits)
    reading.driver_id, reading.nid_engine, reading.version, reading.level, reading.mode = state
    return size - left


@lru_cache(maxsize=64)
def _state(code: int, mode_bits: int) -> tuple[str | None, int, str | None, str | None, str | None]:
    code, mode = divmod(code, 1 << mode_bits)
    codes = []
    for var in reversed(STATE[1:]):
        code, value = divmod(code, 1 << var.bits)
        codes.append(value)
    level, version, engine, driver = codes
    driver_id = None if driver == v.UNKNOWN_DRIVER else v.driver_id_text(driver)
    return driver_id, engine, _VERSIONS.get(version), _LEVELS.get(level), _MODES.get(mode)


def _take_body(values: Record, variables: dict[str, Var], reading: Reading) -> None:
    """Bytes, and numbers too wide for JSON, become hexadecimal text."""
    for key, value in values.items():
        if type(value) is bytes:
            values[key] = value.hex().upper()
            if key == "X_TEXT":
                reading.text = value.decode("latin-1")
            elif reading.message == PROPRIETARY and value.startswith(NOTE_MARK):
                reading.text, reading.cause = read_note(value)
        elif key in _WIDE:
            values[key] = f"{value:0{(variables[key].bits + 3) // 4}X}"
    reading.variables = values


def _position(word: int) -> Position | None:
    """In the lowest bits: Q_SCALE 2, NID_LRBG 24, D_LRBG 15, Q_DIRLRBG 2, Q_DLRBG 2, each doubt 15."""
    word &= (1 << _POSITION_BITS) - 1
    scale, group = word >> 73, word >> 49 & 0xFFFFFF
    if group == NO_GROUP:
        return None
    return Position(
        group >> 14,
        group & 0x3FFF,
        _metres(word >> 34 & 0x7FFF, scale),
        _SIDES[word >> 30 & 3],
        _SIDES[word >> 32 & 3],
        _metres(word >> 15 & 0x7FFF, scale),
        _metres(word & 0x7FFF, scale),
    )


def _metres(code: int, scale: int) -> float | None:
    if code == SPECIAL_DISTANCE or scale >= len(SCALES_M):
        return None
    return code * SCALES_M[scale] if scale else code / 10


def details(entry: Entry, reading: Reading) -> str:
    """The complementary variables on one line, each with its meaning; without the text."""
    if reading.error is not None:
        return f"Not decoded: {reading.error}"
    if reading.text is not None:
        return ""
    return _described(reading.variables, entry.form.variables[reading.message], reading.variables)


def _described(values: Record, variables: dict[str, Var], whole: Record) -> str:
    parts = []
    for key, value in values.items():
        if type(value) is list:
            parts += [f"({_described(item, variables, whole)})" for item in value]
        elif (var := variables.get(key)) is None:
            parts.append(f"{key} {value}")
        elif var.describe is None and type(value) is int:
            parts.append(_plain_meaning(var, value))
        else:
            parts.append(_meaning(var, int(value, 16) if type(value) is str else value, whole))
    return ", ".join(parts)


@lru_cache(maxsize=4096)
def _plain_meaning(var: Var, value: int) -> str:
    return _meaning(var, value, {})


def _meaning(var: Var, value: int, whole: Record) -> str:
    meaning = var.meaning(value & (1 << var.bits) - 1, whole)
    return f"{var.name} {value} (spare)" if meaning == "spare" else f"{var.name} {meaning or value}"


def gap_in(entry: Entry) -> str | None:
    """The note, fit for a terminal, if this record tells of others that were lost before the recorder."""
    text = interpret(entry).text if entry.data[0] == PROPRIETARY else None
    return printable(text) if text is not None and text.startswith(GAP) else None
