"""Our packet 255, the last of a data message: the record's number, and the record whole in both editions.

| Bytes | Content |
|---|---|
| 4 | `EVC`, then the version of this layout, 1 |
| 8, 6 | The identity of the spool, and the record's number in it |
| 1 | 1: first of its batch; 2: last of its batch; 4: envelope 2.2; 8: envelope 3.0 |
| | The v3.3.0 message, then the v4.0.0 message, each as long as its L_MESSAGE says |
| 4 | CRC-32 of the whole data message up to here |
"""

from zlib import crc32

from msgspec import Struct

from evc.ports.juridical import PROPRIETARY
from gateways.jru.wire import api, utc
from gateways.jru.wire.subset027 import HEADER_BYTES, stated_length

_MARK = b"EVC\x01"
_FIRST, _LAST = 1, 2
_ENVELOPE_FLAGS = {"2.1": 0, "2.2": 4, "3.0": 8}
_FIXED_BYTES = 19
_CRC_BYTES = 4


class Editions(Struct, frozen=True, gc=False):
    """One record as a message of each edition of SUBSET-027."""

    edition_3: bytes
    edition_4: bytes
    envelope: str = "2.1"
    """Selects the layout of `edition_4`."""

    def at(self, code: int) -> "Editions":
        """With this date and time."""
        return Editions(utc.stamped(self.edition_3, code), utc.stamped(self.edition_4, code), self.envelope)


class Supplement(Struct, frozen=True, gc=False):
    spool: bytes
    number: int
    first: bool
    last: bool
    editions: Editions


class DamagedError(Exception):
    """A data message bears our mark, but fails its check."""


def attach(message: bytes, supplement: Supplement) -> bytes:
    """Add the packet to a data message."""
    editions = supplement.editions
    flags = supplement.first * _FIRST | supplement.last * _LAST | _ENVELOPE_FLAGS[editions.envelope]
    content = b"".join(
        (
            _MARK,
            supplement.spool,
            supplement.number.to_bytes(6),
            bytes([flags]),
            editions.edition_3,
            editions.edition_4,
        )
    )
    size = api.PACKET_HEADER_BYTES + len(content) + _CRC_BYTES
    whole = bytearray(message)
    whole[1:3] = (len(message) + size).to_bytes(2)
    whole[api.HEADER_BYTES - 1] += 1
    whole += bytes([PROPRIETARY]) + size.to_bytes(2) + content
    return bytes(whole) + crc32(whole).to_bytes(_CRC_BYTES)


def detach(message: bytes) -> Supplement | None:
    """The supplement of a well-framed data message; None if it comes from another make of EVC."""
    spans = api.packet_spans(message)
    if not spans or message[spans[-1][0]] != PROPRIETARY:
        return None
    content = message[spans[-1][0] + api.PACKET_HEADER_BYTES : -_CRC_BYTES]
    if not content.startswith(_MARK):
        return None
    messages = content[_FIXED_BYTES:]
    if len(messages) < 2 * HEADER_BYTES or crc32(message[:-_CRC_BYTES]).to_bytes(4) != message[-_CRC_BYTES:]:
        raise DamagedError
    flags, split = content[_FIXED_BYTES - 1], stated_length(messages)
    if not HEADER_BYTES <= split <= len(messages) - HEADER_BYTES:
        raise DamagedError
    envelope = next((name for name, flag in _ENVELOPE_FLAGS.items() if flags & flag), "2.1")
    editions = Editions(messages[:split], messages[split:], envelope)
    number = int.from_bytes(content[12:18])
    return Supplement(content[4:12], number, bool(flags & _FIRST), bool(flags & _LAST), editions)
