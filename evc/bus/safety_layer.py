"""The safety layer (EN 50159) of every bus message: JSON that opens with an HMAC of the rest.

The HMAC also covers the topic, and so the train, the interface and the direction. Size and HMAC are checked
before anything is parsed.
"""

import hmac
from enum import StrEnum

import msgspec
from msgspec import Raw, Struct

VERSION = 1
MAX_BYTES = 2**17

_OPENING = b'{"mac":"'
_MAC_DIGITS = 32
_BODY_AT = len(_OPENING) + _MAC_DIGITS + len(b'",')


class Fault(StrEnum):
    OVERSIZED = "oversized"
    FORGED = "forged"
    """Or corrupted: the HMAC does not tell them apart."""
    MALFORMED = "malformed"
    REPEATED = "repeated"
    """Or overtaken by a later message."""
    STALE = "stale"
    """Delayed, or replayed from another run."""
    LOST = "lost"


class Rejected(Exception):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault


class Echo(Struct, frozen=True, array_like=True):
    """The newest message that the sender has had from one run of its peer."""

    start: str
    seq: int
    held_ms: int
    """From its arrival until this echo left."""


class SafeMessage(Struct, frozen=True, omit_defaults=True):
    v: int
    source: str
    start: str
    """Drawn at random for each run of the source."""
    seq: int
    cycle: int | None = None
    echo: tuple[Echo, ...] = ()
    to: str | None = None
    """The start identity for which `ack` and `events` are meant."""
    ack: int = 0
    outages: int = 0
    """How often the sender has seen this link fail."""
    first: int = 0
    """The number of the first event."""
    more: bool = False
    """Whether further events are waiting that did not fit."""
    events: tuple[Raw, ...] = ()
    state: Raw = Raw(b"null")


_encode = msgspec.json.Encoder().encode
_decode = msgspec.json.Decoder(SafeMessage).decode


def seal(key: bytes, topic: str, message: SafeMessage) -> bytes:
    body = _encode(message)[1:]
    return _opening(key, topic, body) + body


def unseal(key: bytes | None, topic: str, source: str, payload: bytes) -> SafeMessage:
    """Raises Rejected. Without a key the HMAC is not checked, which is for onlookers only."""
    if len(payload) > MAX_BYTES:
        raise Rejected(Fault.OVERSIZED)
    if key is not None and not hmac.compare_digest(
        payload[:_BODY_AT], _opening(key, topic, payload[_BODY_AT:])
    ):
        raise Rejected(Fault.FORGED)
    try:
        message = _decode(payload)
    except (msgspec.DecodeError, ValueError, RecursionError):
        raise Rejected(Fault.MALFORMED) from None
    if message.v != VERSION or message.source != source:
        raise Rejected(Fault.MALFORMED)
    return message


def _opening(key: bytes, topic: str, body: bytes) -> bytes:
    mac = hmac.digest(key, topic.encode() + b"\n" + body, "sha256").hex()[:_MAC_DIGITS]
    return _OPENING + mac.encode() + b'",'
