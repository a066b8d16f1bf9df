"""A network of tracks, as the importers of railjson and railML fill it.

A way is 1 along a track's own direction, -1 against it, and 0 for both.
"""

from collections import Counter
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T")


class Range(NamedTuple, Generic[T]):
    from_m: float
    to_m: float
    way: int
    value: T


class Point(NamedTuple, Generic[T]):
    at_m: float
    way: int
    value: T


class SpeedChange(NamedTuple):
    profile: str
    kmh: float | None
    """None ends the last restriction."""


@dataclass(eq=False)
class Track:
    name: str
    from_m: float
    to_m: float
    speeds: list[Range[float]] = field(default_factory=list)
    speed_changes: list[Point[SpeedChange]] = field(default_factory=list)
    """Each holds until the next, on whichever track that is."""
    restrictions: list[Range[float]] = field(default_factory=list)
    slopes: list[Range[float]] = field(default_factory=list)
    """Per mille, uphill in the track's own direction."""
    signals: list[Point[str]] = field(default_factory=list)
    crossings: list[Point[bool]] = field(default_factory=list)
    """Whether each is protected."""
    conditions: list[Range[str]] = field(default_factory=list)

    def port(self, at_end: bool) -> "Port":
        return Port(self, self.to_m, 1) if at_end else Port(self, self.from_m, -1)


class Port(NamedTuple):
    """A place on a track, and the way in which a train moves there."""

    track: Track
    at_m: float
    way: int

    def reversed(self) -> "Port":
        return Port(self.track, self.at_m, -self.way)


@dataclass(eq=False)
class Place:
    identifier: str
    names: list[str]
    """The first is the one to show."""
    station: bool = True
    """Else it is the end of a track."""
    parts: list[tuple[Track, float]] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.names[0] if self.names else self.identifier


@dataclass
class Network:
    source: str
    unlimited_kmh: float | None = None
    """Where the format takes a track with no speed for one with no limit, what stands in for that."""
    tracks: list[Track] = field(default_factory=list)
    moves: list[tuple[Port, Port, float | None]] = field(default_factory=list)
    """From where a train leaves a track to where it enters the next, and its speed over the points."""
    places: list[Place] = field(default_factory=list)
    left_out: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)

    def join(self, one: Port, other: Port, kmh: float | None = None, both_ways: bool = True) -> None:
        """The way of each port is that in which a train leaves its track."""
        self.moves.append((one, other.reversed(), kmh))
        if both_ways:
            self.moves.append((other, one.reversed(), kmh))
