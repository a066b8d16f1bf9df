"""From bits to typed telegrams and messages."""

from collections.abc import Collection, Sequence

from msgspec import structs

from evc.language import composition
from evc.language.bits import Layout, Record, Var
from evc.language.errors import CodecError
from evc.language.layouts.messages import track_message_layout, track_messages
from evc.language.layouts.telegrams import BALISE_HEADER, LOOP_HEADER, telegram_layout
from evc.language.layouts.track_packets import PACKETS, VBC_MARKERS
from evc.language.packets import GroupId, Packet
from evc.language.rbc_messages import RbcMessage, UnknownMessage
from evc.language.reading import typed_packets
from evc.language.reading.merging import lacks_national_values, merged
from evc.language.reading.messages import typed_message
from evc.language.telegrams import Duplicate, LoopMessage, Telegram
from evc.language.version import V1_1, V2_1, V2_3, VERSIONS, Version, layout_version

_BALISE_START = Layout(BALISE_HEADER, open_ended=True)
_LOOP_START = Layout(LOOP_HEADER, open_ended=True)
_HEADER_BITS = sum(var.bits for var in BALISE_HEADER)
_DUPLICATES = (*Duplicate, Duplicate.NONE)
_NO_NATIONAL_VALUES = "packet 203 comes without packet 3"

# Built now, so that no cycle has to.
for _version in VERSIONS:
    for _skip in (False, True):
        telegram_layout(BALISE_HEADER, _version, _skip)
        telegram_layout(LOOP_HEADER, _version, _skip)
        track_message_layout(_version, _skip)


def decode_telegram(data: bytes, envelope: Version = V2_1) -> Telegram:
    """Read the user bits of a balise. Raises CodecError only if they are too short for a header."""
    header = _BALISE_START.read(data, strict=False)
    version = Version.from_code(header["M_VERSION"])
    marker = _vbc_marker(data, version)
    packets, error = _information(data, header, BALISE_HEADER, envelope, skipped=marker is not None)
    return Telegram(
        version,
        GroupId(header["NID_C"], header["NID_BG"]),
        header["N_PIG"],
        header["N_TOTAL"],
        _DUPLICATES[header["M_DUP"]],
        header["M_MCOUNT"],
        bool(header["Q_LINK"]),
        packets,
        marker,
        error,
    )


def complete_group(telegrams: Sequence[Telegram]) -> Sequence[Telegram]:
    """Apply the rules of chapter 6 that span a group's message; call it once the message is assembled.

    Packets 203 and 245 join packets 3 and 45, and 206, 207 and 239 displace 68, 70 and 39. The result
    has one telegram for each given; a packet 203 with no packet 3 sets the `error` of its telegram.
    """
    if not any(_has_related_packets(telegram.version) for telegram in telegrams):
        return telegrams
    message = [packet for telegram in telegrams for packet in telegram.packets]
    return [
        structs.replace(telegram, packets=(), error=_NO_NATIONAL_VALUES)
        if lacks_national_values(telegram.packets, message)
        else structs.replace(telegram, packets=merged(telegram.packets, message))
        for telegram in telegrams
    ]


def decode_loop(data: bytes, envelope: Version = V2_1) -> LoopMessage:
    """Read the user bits of a Euroloop. Raises CodecError only if they are too short for a header."""
    header = _LOOP_START.read(data, strict=False)
    packets, error = _information(data, header, LOOP_HEADER, envelope)
    version = Version.from_code(header["M_VERSION"])
    return LoopMessage(version, header["NID_C"], header["NID_LOOP"], merged(packets, packets), error)


def decode_rbc_message(
    data: bytes, trackside: Version | None, envelope: Version = V2_1, *, from_riu: bool = False
) -> RbcMessage:
    """Read a message of an RBC or RIU whose version is `trackside`, or None before message 32.

    Raises CodecError if it is not consistent (3.16.1.1 a, 8.4.4).
    """
    version = layout_version(trackside or envelope, envelope)
    higher = trackside is not None and _has_higher_y(trackside, envelope)
    if higher and data and data[0] not in track_messages(version):  # 3.17.3.11 b, 8.4.4.1.1
        return UnknownMessage(data[0])
    record = track_message_layout(version, higher).read(data)
    records = _known(record.get("packets", ()), version)
    composition.check_message(record["NID_MESSAGE"], _numbers(records), version.x, from_riu)
    packets = typed_packets(records, version, record.get("NID_LRBG", 0) >> 14)
    if _has_related_packets(version):
        if lacks_national_values(packets, packets):
            raise CodecError(_NO_NATIONAL_VALUES, packet=f"message {record['NID_MESSAGE']}")
        packets = merged(packets, packets)
    return typed_message(record, version, packets)


def _has_related_packets(version: Version) -> bool:
    return version.x == 1 or version == V2_3


def _has_higher_y(trackside: Version, envelope: Version) -> bool:
    """3.17.3.11."""
    return trackside.x == envelope.x and trackside.y > envelope.y


def _known(records: Sequence[Record], version: Version) -> list[Record]:
    """Without packet 255, the unknown packets of a higher Y, and the packet 76 of version 1.

    3.17.3.11, 7.3.3.4, 6.6.3.1.1.1.
    """
    known = PACKETS[version].keys() - {76} if version.x == 1 else PACKETS[version]
    return [record for record in records if record["NID_PACKET"] in known]


def _numbers(records: Sequence[Record]) -> list[int]:
    return [record["NID_PACKET"] for record in records]


def _vbc_marker(data: bytes, version: Version) -> int | None:
    """8.4.2.3, 8.4.2.4, 6.5.1.6.4, 6.6.3.2.3 [15]. It is read in a version that is not supported too."""
    number, bits = (200, 29) if version == V1_1 else (0, 14)
    unread = 8 * min(len(data), 10) - _HEADER_BITS - bits
    if unread < 0 or version < V1_1:
        return None
    packet = int.from_bytes(data[:10]) >> unread & (1 << bits) - 1
    return packet & 63 if packet >> bits - 8 == number else None


def _information(
    data: bytes, header: Record, variables: tuple[Var, ...], envelope: Version, skipped: bool = False
) -> tuple[tuple[Packet, ...], str | None]:
    """The packets, or why there are none. The version comes before all other checks (3.17.3.3)."""
    trackside = Version.from_code(header["M_VERSION"])
    if not 1 <= trackside.x <= envelope.x:
        return (), None
    version, is_loop = layout_version(trackside, envelope), variables is LOOP_HEADER
    allowed: Collection[int] = composition.BY_LOOP if is_loop else composition.BY_BALISE
    place = "a loop message" if is_loop else "a balise telegram"
    try:
        if header["Q_UPDOWN"] != 1 or header["Q_MEDIA"] != is_loop:
            raise CodecError(f"Q_UPDOWN and Q_MEDIA are not those of {place} to a train", 0)
        record = telegram_layout(variables, version, _has_higher_y(trackside, envelope)).read(data)
        records = _known(record["packets"][skipped:], version)
        numbers = _numbers(records)
        if not is_loop and any(number in VBC_MARKERS for number in numbers):
            raise CodecError("the Virtual Balise Cover marker is not the first packet")
        composition.check_packets(numbers, allowed, place)
    except CodecError as error:  # 3.16.1.1, 3.16.1.1.1, 6.6.3.1.1, 6.6.5.1.1
        return (), str(error)
    return typed_packets(records, version, header["NID_C"]), None
