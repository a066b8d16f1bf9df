"""Non-continuous profiles: stretches that each carry a value, and may overlap (3.6.3.2.4)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import inf
from typing import Generic, TypeVar

from evc.kernel import saving
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.position.reference import Reference

T = TypeVar("T")

CAPACITY = 128
"""Of each profile. The largest minimum of SUBSET-040 4.3.2.1 is 50."""
KEPT_BEHIND_M = 300.0
"""A.3.6.2.1: in rear of the min safe rear end."""


@saving.value("span")
@dataclass(slots=True, eq=False)
class Span(Generic[T]):
    start: Location
    end: Location
    value: T


def span(reference: Reference, start_m: float, length_m: float, value: T) -> Span[T]:
    start = reference.at(start_m)
    return Span(start, start.plus(length_m), value)


def start_of(spans: list[Span[T]], resume_from_m: float | None, reference: Reference) -> Location:
    """From where a packet replaces what is stored: its first element, or D_TRACKINIT (3.7.3.1, 3.7.3.2)."""
    return spans[0].start if spans else reference.at(resume_from_m or 0.0)


@saving.value("spans", saves="items")
class Spans(Generic[T]):
    """Starts are max items, and ends are min items."""

    def __init__(self) -> None:
        self.items: list[Span[T]] = []

    def __iter__(self) -> Iterator[Span[T]]:
        return iter(self.items)

    def replace(self, start: Location, new: Iterable[Span[T]]) -> Location | None:
        """3.7.3.1, 3.7.3.1.3, 3.7.3.1.4, 3.7.3.2: replace all from `start` on. Gives what `add` does."""
        self.cut(start, start.min_m)
        return self.add(new)

    def add(self, new: Iterable[Span[T]]) -> Location | None:
        """Gives the location from which the data did not fit, if any."""
        self.items += new
        if len(self.items) <= CAPACITY:
            return None
        self.items.sort(key=lambda each: each.start.max_m)
        lost = self.items[CAPACITY].start
        del self.items[CAPACITY:]
        return lost

    def cut(self, at: Location, beyond_m: float) -> bool:
        """Delete what lies beyond that item of the location. Says whether anything did."""
        longer = [each for each in self.items if each.end.min_m > at.min_m + TOLERANCE_M]
        for each in longer:
            each.end = at
        count = len(self.items)
        self.items = [each for each in self.items if each.start.max_m < beyond_m - TOLERANCE_M]
        return bool(longer) or len(self.items) < count

    def first_end_m(self) -> float:
        return min((each.end.min_m for each in self.items), default=inf)

    def prune(self, behind_m: float) -> None:
        """Drop those that end in rear of that location (A.3.6.1.1, A.3.6.2.1)."""
        self.items = [each for each in self.items if each.end.min_m >= behind_m]

    def clear(self) -> None:
        self.items = []
