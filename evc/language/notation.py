"""The trackside's half of the language: from the packet notation to telegrams and radio messages.

It writes what it is told, spare values and misplaced packets too, so that a test can send bad data.
Bits are text of 0 and 1.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from evc.language.bits import Field, Layout, OneOf, Var, to_bits, to_bytes
from evc.language.errors import CodecError
from evc.language.layouts import variables as v
from evc.language.layouts.messages import (
    MAX_MESSAGE_BYTES,
    TRACK_HEADER,
    track_messages,
    train_message_layout,
)
from evc.language.layouts.telegrams import BALISE_HEADER, LONG_BITS, LOOP_HEADER
from evc.language.layouts.track_packets import PACKETS, UNKNOWN_PACKET
from evc.language.reading.messages import UNKNOWN_LRBG
from evc.language.tokens import sections
from evc.language.version import V2_0, V3_0, VERSIONS, Version, layout_version

__all__ = [
    "ALIASES",
    "REQUEST_OF",
    "TRAIN_VARIABLES",
    "UNKNOWN_LRBG",
    "group_telegrams",
    "loop_message",
    "packet_bits",
    "rbc_message",
    "restamp",
    "train_fields",
]

ALIASES: Mapping[str, str] = {
    "V_LOA": "V_EMA",
    "T_LOA": "T_EMA",
    "Q_STATUS": "Q_STATUSLRBG",
    "Q_LENGTH": "Q_INTEGRITY",
    "Q_NVSRBKTRG": "Q_NVSBTSMPERM",
}
"""The names of v4.0.0 by the older ones."""
REQUEST_OF: Mapping[int, int] = {4: 131, 5: 131, 7: 133, 8: 129, 27: 130, 28: 130}
"""The messages with a second T_TRAIN, and the request whose time stamp it is."""
TRAIN_VARIABLES = frozenset(
    ALIASES.get(var.name, var.name)
    for version in VERSIONS
    for var in train_message_layout(version).body.variables()
)

_END = "1" * 8
_STAMP_AT = v.NID_MESSAGE.bits + v.L_MESSAGE.bits
_SECOND_STAMP_AT = _STAMP_AT + sum(var.bits for var in TRACK_HEADER)


def packet_bits(text: str, version: Version, envelope: Version = V3_0) -> str:
    """One packet from track to train: `"NUMBER: NAME=value ..."`.

    A packet that the version lacks is laid out as in the nearest version that has it. Any packet that the
    version lacks may also be given as `Q_DIR` and hexadecimal `DATA`. A version whose X is beyond the
    `envelope` of the train is laid out as 2.0.
    """
    found = sections(text)
    if len(found) != 1 or found[0][0] is None:
        raise CodecError('is not one packet, written as "NUMBER: NAME=value NAME=value ..."')
    number, fields = found[0][0], found[0][1]
    errors = []
    for layout in _packet_layouts(number, _written_as(version, envelope)):
        try:
            return layout.encode_bits([("NID_PACKET", number), *fields], strict=False)
        except CodecError as error:
            errors.append(error)
    furthest = max(errors, key=lambda error: error.bit or 0)
    raise CodecError(furthest.cause, None, furthest.packet or f"packet {number}", furthest.variable)


def _written_as(version: Version, envelope: Version) -> Version:
    return V2_0 if version.x > envelope.x else layout_version(version)


@cache
def _packet_layouts(number: int, version: Version) -> list[Layout]:
    own = PACKETS[version].get(number)
    if own is not None and (number != 76 or version.x > 1):
        return [Layout(OneOf(v.NID_PACKET, {number: own}))]
    nearest = sorted(PACKETS, key=lambda other: abs(other.code - version.code))
    cases = dict.fromkeys(PACKETS[other][number] for other in nearest if number in PACKETS[other])
    return [Layout(OneOf(v.NID_PACKET, {number: case})) for case in (*cases, UNKNOWN_PACKET)]


def group_telegrams(
    packets: Sequence[str],
    *,
    version: Version,
    nid_c: int,
    nid_bg: int,
    balises: int = 2,
    linked: bool = True,
    header: Mapping[int, Mapping[str, int]] | None = None,
) -> list[bytes]:
    """The long telegrams of a group, by N_PIG. A packet that does not fit opens the next (8.4.2.2).

    `header` overwrites variables, by N_PIG.
    """
    header = header or {}
    if not 1 <= balises <= 8:
        raise CodecError(f"a group has 1 to 8 balises, not {balises}")
    if stray := set(header) - set(range(balises)):
        raise CodecError(f"the header names N_PIG {min(stray)}, but the group has {balises} balise(s)")
    contents = list(_shared_out(packets, LONG_BITS - sum(var.bits for var in BALISE_HEADER) - len(_END)))
    if len(contents) > balises:
        raise CodecError(f"the packets need {len(contents)} balises, but the group has {balises}")
    contents += [""] * (balises - len(contents))
    values = {"Q_UPDOWN": 1, "M_VERSION": version.code, "Q_MEDIA": 0, "N_TOTAL": balises - 1, "M_DUP": 0}
    values |= {"M_MCOUNT": 255, "NID_C": nid_c, "NID_BG": nid_bg, "Q_LINK": int(linked)}
    return [
        _filled(_header_bits(BALISE_HEADER, values | {"N_PIG": n_pig}, header.get(n_pig, {})) + content)
        for n_pig, content in enumerate(contents)
    ]


def loop_message(
    packets: Sequence[str],
    *,
    version: Version,
    nid_c: int,
    nid_loop: int,
    header: Mapping[str, int] | None = None,
) -> bytes:
    values = {"Q_UPDOWN": 1, "M_VERSION": version.code, "Q_MEDIA": 1, "NID_C": nid_c, "NID_LOOP": nid_loop}
    bits = _header_bits(LOOP_HEADER, values, header or {}) + "".join(packets)
    if len(bits) + len(_END) > LONG_BITS:
        raise CodecError(f"the loop message takes {len(bits) + len(_END)} bits; the limit is {LONG_BITS}")
    return _filled(bits)


def _shared_out(packets: Sequence[str], room: int) -> Iterator[str]:
    content = ""
    for bits in packets:
        if len(bits) > room:
            cause = f"takes {len(bits)} bits, but a telegram has room for {room}"
            raise CodecError(cause, packet=f"packet {int(bits[:8], 2)}")
        if len(content) + len(bits) > room:
            yield content
            content = ""
        content += bits
    yield content


def _header_bits(variables: tuple[Var, ...], values: Mapping[str, int], changes: Mapping[str, int]) -> str:
    if stray := [name for name in changes if name not in values]:
        names = ", ".join(var.name for var in variables)
        raise CodecError(f"{stray[0]!r:.40} is not one of the header's variables: {names}")
    return _bits(Layout(variables), [(var.name, {**values, **changes}[var.name]) for var in variables])


def _bits(layout: Layout, fields: Sequence[Field], place: str | None = None) -> str:
    """Errors have no bit offset: it would not count from the start of anything that the user wrote."""
    try:
        return layout.encode_bits(fields, strict=False)
    except CodecError as error:
        raise CodecError(error.cause, None, place, error.variable) from None


def _filled(bits: str) -> bytes:
    """The fill of ones begins with packet 255."""
    return to_bytes(bits.ljust(LONG_BITS, "1"))


def rbc_message(
    number: int,
    *,
    version: Version,
    t_train: int,
    ack: bool = False,
    nid_lrbg: int = UNKNOWN_LRBG,
    fields: str = "",
    request_t_train: int = 0,
    packets: Sequence[str] = (),
    envelope: Version = V3_0,
) -> bytes:
    """A message of an RBC or RIU. `fields` holds the variables after the header, less a second T_TRAIN.

    A message that the version or the train's `envelope` lacks is a bare header, unless `fields` are given.
    """
    found = sections(fields)
    if any(packet is not None for packet, _ in found):
        raise CodecError("the fields hold a packet; give it among the packets", packet=f"message {number}")
    values: list[Field] = [("NID_MESSAGE", number), ("L_MESSAGE", 0), ("T_TRAIN", t_train)]
    values += [("M_ACK", int(ack)), ("NID_LRBG", nid_lrbg)]
    layout = layout_version(_written_as(version, envelope), envelope)
    if found and number not in track_messages(layout):
        layout = V3_0
    if number in REQUEST_OF and number in track_messages(layout):
        values.append(("T_TRAIN", request_t_train))
    values += found[0][1] if found else []
    bits = _bits(_message_start(number, layout), values, f"message {number}") + "".join(packets)
    size = len(bits) + 7 >> 3
    if size > MAX_MESSAGE_BYTES:
        raise CodecError(f"takes {size} bytes; the limit is {MAX_MESSAGE_BYTES}", packet=f"message {number}")
    return to_bytes(_replaced(bits, v.NID_MESSAGE.bits, v.L_MESSAGE, size))


@cache
def _message_start(number: int, version: Version) -> Layout:
    _, variables = track_messages(version).get(number, ("", ()))
    return Layout(v.NID_MESSAGE, v.L_MESSAGE, TRACK_HEADER, variables)


def restamp(message: bytes, t_train: int, request_t_train: int | None = None) -> bytes:
    """A recorded message of an RBC with another time stamp, and another second one if it has one."""
    bits = _replaced(to_bits(message), _STAMP_AT, v.T_TRAIN, t_train)
    if request_t_train is not None and message[0] in REQUEST_OF:
        bits = _replaced(bits, _SECOND_STAMP_AT, v.T_TRAIN, request_t_train)
    return to_bytes(bits)


def _replaced(bits: str, at: int, var: Var, code: int) -> str:
    if at + var.bits > len(bits):
        raise CodecError("the message is cut short", at, variable=var.name)
    return f"{bits[:at]}{code % (1 << var.bits):0{var.bits}b}{bits[at + var.bits :]}"


def train_fields(message: bytes, version: Version) -> list[Field]:
    """A message from a train as `(NAME, raw value)` pairs, with the names of v4.0.0."""
    fields = train_message_layout(layout_version(version)).decode(message)
    return [(ALIASES.get(name, name), value) for name, value in fields]
