"""The counter and CRC that end each single frame and each ISO-TP message on the vehicle's CAN bus."""

from binascii import crc_hqx
from math import inf

TRAILER_BYTES = 3
MAX_STEP = 16
"""By how much a counter may rise from one frame to the next; those between were lost."""
SETTLE_S = 0.1
"""After a silence, frames must come unbroken for this long. A stalled send queue is empty by then."""


class Refused(Exception):
    """The text says why a frame does not count."""


class OutOfSequence(Refused):
    """It is intact, and no repetition of the one before, but of unknown age."""


def protect(identifier: int, payload: bytes, counter: int) -> bytes:
    """CRC-16/CCITT-FALSE. It covers the identifier too, so that no frame passes for another."""
    body = payload + bytes([counter & 0xFF])
    return body + crc_hqx(identifier.to_bytes(4) + body, 0xFFFF).to_bytes(2)


class Checker:
    """Follows one identifier. A frame is fresh only if its counter is just above that of the one before."""

    def __init__(self, identifier: int) -> None:
        self.identifier = identifier
        self.counter: int | None = None

    def payload(self, data: bytes) -> bytes | None:
        """None for the first frame, whose age cannot be told."""
        if len(data) <= TRAILER_BYTES:
            raise Refused(f"frame 0x{self.identifier:X} has only {len(data)} bytes")
        payload, counter = data[:-TRAILER_BYTES], data[-TRAILER_BYTES]
        if protect(self.identifier, payload, counter) != data:
            raise Refused(f"frame 0x{self.identifier:X} has a wrong CRC")
        last, self.counter = self.counter, counter
        if last is None:
            return None
        if not 1 <= (counter - last) % 256 <= MAX_STEP:
            kind = Refused if counter == last else OutOfSequence
            raise kind(f"frame 0x{self.identifier:X} is out of sequence: counter {counter} after {last}")
        return payload


class Settling:
    """Follows one identifier in time, since old frames that leave a stalled queue have good counters."""

    def __init__(self, silence_s: float) -> None:
        self._silence_s = silence_s
        self._last_s = self._settled_s = -inf

    def settled(self, now_s: float) -> bool:
        """Call it for each frame that has a good CRC."""
        if now_s - self._last_s > self._silence_s:
            self._settled_s = now_s + SETTLE_S
        self._last_s = now_s
        return now_s >= self._settled_s
