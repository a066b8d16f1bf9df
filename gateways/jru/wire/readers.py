"""Cut a byte stream into messages, in any chunking. Neither format has a start mark, so noise is passed
byte by byte until something reads as a message."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import suppress

from evc.language.errors import CodecError
from gateways.jru.wire import api, bodies, subset027, supplement
from gateways.jru.wire.api import Kind

MOST_API_BYTES = 16_384
"""Fifteen packets with the longest radio message."""
NOISE, _MORE = -1, 0
_CONTROL_BYTES: dict[int, int] = {
    Kind.STATE: 2,
    Kind.STATE_REQUEST: 1,
    Kind.FAILURE: 1,
    Kind.UTC_REQUEST: 5,
    Kind.UTC: 10,
    Kind.LOCAL_TIME_REQUEST: 7,
    Kind.LOCAL_TIME: 9,
}
FROM_EVC = frozenset({Kind.DATA, Kind.STATE_REQUEST, Kind.UTC_REQUEST, Kind.LOCAL_TIME_REQUEST})
FROM_RECORDER = frozenset(Kind) - FROM_EVC


class MessageReader(ABC):
    """Between calls it holds less than one message."""

    def __init__(self) -> None:
        self.skipped_bytes = 0
        self._buffer = bytearray()

    @property
    def pending(self) -> int:
        return len(self._buffer)

    def feed(self, data: bytes) -> Iterator[bytes]:
        """The messages that are now whole. At each, `skipped_bytes` counts the noise before it."""
        buffer = self._buffer
        buffer += data
        while buffer and (size := self._measure(buffer)) != _MORE:
            if size == NOISE:
                self.skipped_bytes += 1
                del buffer[:1]
            else:
                message = bytes(buffer[:size])
                del buffer[:size]
                yield message

    def abandon(self) -> Iterator[bytes]:
        """The rest of a message will not come. Gives the whole ones that it was hiding."""
        while self._buffer:
            self.skipped_bytes += 1
            del self._buffer[:1]
            yield from self.feed(b"")

    @abstractmethod
    def _measure(self, buffer: bytearray) -> int:
        """The size of the message at the start."""


class ApiReader(MessageReader):
    def __init__(self, kinds: frozenset[Kind]) -> None:
        super().__init__()
        self._kinds = kinds

    def _measure(self, buffer: bytearray) -> int:
        if buffer[0] not in self._kinds:
            return NOISE
        if buffer[0] != Kind.DATA:
            size = _CONTROL_BYTES[buffer[0]]
            return size if len(buffer) >= size else _MORE
        if len(buffer) < 3:
            return _MORE
        size = buffer[1] << 8 | buffer[2]
        if not api.HEADER_BYTES <= size <= MOST_API_BYTES:
            return NOISE
        return _MORE if len(buffer) < api.HEADER_BYTES else self._measure_data(bytes(buffer[:size]), size)

    @staticmethod
    def _measure_data(message: bytes, size: int) -> int:
        spans = api.packet_spans(message)
        if any(end > size or end - start < api.PACKET_HEADER_BYTES for start, end in spans):
            return NOISE
        all_seen = len(spans) == message[api.HEADER_BYTES - 1] & 15
        if all_seen and (spans[-1][1] if spans else api.HEADER_BYTES) != size:
            return NOISE
        whole = len(message) == size
        if whole and not all_seen:
            return NOISE
        try:
            if not whole or supplement.detach(message) is None:
                api.HEADER.read(message)
        except (CodecError, supplement.DamagedError):
            return NOISE
        return size if whole else _MORE


class Subset027Reader(MessageReader):
    def _measure(self, buffer: bytearray) -> int:
        if buffer[0] not in bodies.MESSAGES:
            return NOISE
        if len(buffer) < subset027.HEADER_BYTES:
            return _MORE
        size = subset027.stated_length(buffer)
        with suppress(CodecError):
            if size >= subset027.HEADER_BYTES:
                subset027.HEADER.read(bytes(buffer[: subset027.HEADER_BYTES]))
                if len(buffer) < size:
                    return _MORE
                subset027.EDITION_3.read(bytes(buffer[:size]), strict=False)
                return size
        return NOISE
