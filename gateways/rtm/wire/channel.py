"""What the two framings have in common: bytes in, events and bytes out."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from msgspec import Struct

from evc.ports.radio import Peer

MAX_MESSAGE_BYTES = 1023
"""The range of L_MESSAGE."""


class Opened(Struct, frozen=True):
    """Messages may now be sent."""

    peer: Peer


class Delivered(Struct, frozen=True):
    message: bytes


class Discarded(Struct, frozen=True):
    """A message failed a check, and the connection goes on."""

    cause: str


ChannelEvent = Opened | Delivered | Discarded


class Released(Exception):
    """The connection is over. What `take_output` still holds is the farewell."""

    def __init__(self, cause: str, *, orderly: bool = False) -> None:
        super().__init__(cause)
        self.orderly = orderly


class Channel(ABC):
    """One end of a connection. It holds at most one incomplete frame beyond what it was last fed."""

    def __init__(self) -> None:
        self._input = bytearray()
        self._output = bytearray()

    def feed(self, data: bytes) -> Iterator[ChannelEvent]:
        """The events that these bytes complete. Feed nothing first, to start. Raises Released."""
        self._input += data
        return self._events()

    def end_of_stream(self) -> Released:
        """What it means that TCP has closed now."""
        if self._input:
            return Released(f"the connection closed inside a frame, after {len(self._input)} bytes of it")
        return Released("the peer closed the connection")

    def take_output(self) -> bytes:
        output = bytes(self._output)
        self._output.clear()
        return output

    def time_out(self) -> None:  # noqa: B027
        """The set-up has taken too long. A framing that has a farewell for it sends that."""

    @abstractmethod
    def send(self, message: bytes) -> None:
        """Frame a radio message."""

    @abstractmethod
    def release(self) -> None:
        """Take leave of the peer."""

    @abstractmethod
    def _events(self) -> Iterator[ChannelEvent]:
        """Consume the whole frames of the input."""
