"""A record as the readers give it, and the choice of records by time and message."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from pathlib import Path

from msgspec import Struct

from evc.errors import InputError
from gateways.jru.wire.subset027 import Form


class Entry(Struct, gc=False):
    sequence: int
    """Its place in the store or the file, from 1."""
    time_ms: int | None
    data: bytes
    """A whole message."""
    form: Form


class Source(ABC):
    """Records to be read once, in their order. What was wrong with them is known afterwards."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.damage: list[str] = []
        """What could not be read."""
        self.findings: list[str] = []
        """Where the hash chain is broken."""
        self.remarks: list[str] = []
        """What a reader should know, though nothing is wrong."""

    @abstractmethod
    def entries(self) -> Iterator[Entry]: ...

    @abstractmethod
    def assurance(self) -> str:
        """What may be said of the records, if nothing was found."""


class Selection(Struct, frozen=True):
    from_ms: int | None = None
    to_ms: int | None = None
    """Not included."""
    messages: frozenset[int] | None = None

    @classmethod
    def parse(cls, since: str | None, until: str | None, messages: Iterable[str] = ()) -> "Selection":
        from_ms, to_ms = _time_ms("--from", since), _time_ms("--to", until)
        if from_ms is not None and to_ms is not None and from_ms >= to_ms:
            raise InputError(f"--to {until} is not later than --from {since}")
        numbers = frozenset(number for text in messages for number in _numbers(text))
        return cls(from_ms, to_ms, numbers or None)

    def spans(self, entry: Entry) -> bool:
        """A record with no time lies in no span of time."""
        from_ms, to_ms, time_ms = self.from_ms, self.to_ms, entry.time_ms
        if time_ms is None:
            return from_ms is None and to_ms is None
        return (from_ms is None or time_ms >= from_ms) and (to_ms is None or time_ms < to_ms)

    def takes(self, entry: Entry) -> bool:
        return (self.messages is None or entry.data[0] in self.messages) and self.spans(entry)

    def apply(self, entries: Iterable[Entry]) -> Iterator[Entry]:
        return filter(self.takes, entries)


def _time_ms(option: str, text: str | None) -> int | None:
    if text is None:
        return None
    try:
        at = datetime.fromisoformat(text.strip())
        return round(1000 * (at if at.tzinfo else at.replace(tzinfo=UTC)).timestamp())
    except (ValueError, OverflowError):
        raise InputError(f"{option}: {text!r:.60} is not a time such as 2025-03-30T14:05:00Z") from None


def _numbers(text: str) -> Iterator[int]:
    for part in text.split(","):
        match = re.fullmatch(r"\s*([0-9]{1,3})(?:-([0-9]{1,3}))?\s*", part)
        if match is None or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= 255:
            raise InputError(
                f"--message: {part!r:.60} is not a number from 1 to 255, or a range such as 5-10"
            )
        yield from range(int(match[1]), int(match[2] or match[1]) + 1)
