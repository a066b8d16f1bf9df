"""Continuous profiles: the SSP and the gradient (3.6.3.2.2, 3.6.4.2.6, 3.7.3.1 a, b)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import Generic, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.track.stretches import lowest

T = TypeVar("T")


@saving.value("profile element")
class Element(Struct, Generic[T], frozen=True):
    start: Location
    end: Location | None
    """None: without end. Where the next element follows at once, this is the same object as its start."""
    value: T
    superseded: bool = False
    """A newer profile ends before it. It is still supervised under the present MA, but covers no new one."""


@saving.value("profile")
@dataclass(slots=True, frozen=True)
class Profile(Generic[T]):
    """`rank` orders the values, lowest first: the lowest is the most restrictive."""

    elements: tuple[Element[T], ...] = ()

    @staticmethod
    def received(origin: Location, steps: Sequence[tuple[float, T]], end_m: float | None) -> "Profile[T]":
        """Place the steps of a packet (3.6.3.2.2 a, c, d, e)."""
        starts = [origin.plus(start_m) for start_m, _ in steps]
        ends = [*starts[1:], None if end_m is None else origin.plus(end_m)]
        return Profile(tuple(map(Element, starts, ends, (value for _, value in steps))))

    def extents(self, rank: Callable[[T], float]) -> list[tuple[float, float]]:
        """Of each element: a change to a lower value is a max item, one to a higher value a min item."""
        if not self.elements:
            return []
        extents = []
        start_m, value = self.elements[0].start.max_m, rank(self.elements[0].value)
        for element, following in pairwise(self.elements):
            end, before, value = element.end, value, rank(following.value)
            if end is following.start:
                next_m = end_m = end.max_m if value < before else end.min_m
            else:
                next_m, end_m = following.start.max_m, inf if end is None else end.min_m
            extents.append((start_m, end_m))
            start_m = next_m
        end = self.elements[-1].end
        return [*extents, (start_m, inf if end is None else end.min_m)]

    def replaced(self, start: Location, new: "Profile[T]", rank: Callable[[T], float]) -> "Profile[T]":
        """The new profile from its start on, and this one up to there.

        3.6.3.2.2 b, 3.7.3.1 a, b, 3.7.3.1.1, 3.7.3.1.2.
        """
        if new.elements:
            start = new.elements[0].start
        before_m = start.min_m - TOLERANCE_M
        kept = [
            element
            for element, (start_m, _) in zip(self.elements, self.extents(rank), strict=True)
            if start_m < before_m and not element.superseded
        ]
        if kept:
            end = kept[-1].end
            if end is None or max(end.min_m, end.max_m) + TOLERANCE_M >= min(start.min_m, start.max_m):
                kept[-1] = replace(kept[-1], end=start)
        return Profile((*kept, *new.elements))

    def backed_by(self, old: "Profile[T]", svl: Location) -> "Profile[T]":
        """Where this leaves the stretch up to the SvL undescribed, go on supervising the old profile."""
        end = self.elements[-1].end if self.elements else None
        if self.elements and (end is None or max(svl.max_m - end.max_m, svl.m - end.m) <= TOLERANCE_M):
            return self
        tail = [
            replace(element, superseded=True)
            for element in old.cut(svl).elements
            if end is None or element.end is None or element.end.m > end.m
        ]
        if tail and end is not None and tail[0].start.m <= end.m:
            tail[0] = replace(tail[0], start=end)
        return Profile((*self.elements, *tail))

    def cut(self, at: Location) -> "Profile[T]":
        """A.3.4.1.3 [1], [10]. Gives itself if nothing lies beyond."""
        at_m = at.max_m
        kept = [element for element in self.elements if element.start.max_m < at_m - TOLERANCE_M]
        if kept and (kept[-1].end is None or kept[-1].end.max_m > at_m + TOLERANCE_M):
            kept[-1] = replace(kept[-1], end=at)
        elif len(kept) == len(self.elements):
            return self
        return Profile(tuple(kept))

    def first_end_m(self) -> float:
        """The last element is never dropped."""
        end = self.elements[0].end if len(self.elements) > 1 else None
        return inf if end is None else end.min_m

    def pruned(self, behind_m: float) -> "Profile[T]":
        """Without the elements that end in rear of that location (A.3.6.2.1)."""
        profile = self
        while profile.first_end_m() < behind_m:
            profile = Profile(profile.elements[1:])
        return profile

    def known_around(self, location_m: float) -> tuple[float, float] | None:
        """The unbroken stretch that holds the location: its estimated start, and its end as a max item."""
        elements = [element for element in self.elements if not element.superseded]
        if not elements:
            return None
        breaks = [(a.end, b.start) for a, b in pairwise(elements) if a.end is not b.start]
        starts = [elements[0].start, *(start for _, start in breaks)]
        for start, end in zip(starts, [*(end for end, _ in breaks), elements[-1].end], strict=True):
            if start.m <= location_m + TOLERANCE_M and (end is None or end.m >= location_m - TOLERANCE_M):
                return start.m, inf if end is None else end.max_m
        return None

    def shortfall(self, from_m: float, to_m: float) -> str | None:
        """3.7.2.3.1: why it does not cover that stretch."""
        known = self.known_around(from_m)
        if known is None:
            return "does not cover its start" if self.elements else "is missing"
        return f"ends {to_m - known[1]:.1f} m short" if known[1] < to_m - TOLERANCE_M else None


def ordered_steps(stretches: Sequence[tuple[float, float, int]]) -> tuple[tuple[float, int | None], ...]:
    """3.6.4.2.6: steps in order, with the lowest value wherever stretches overlap or are reverted.

    A stretch without length still counts (3.6.3.2.2 e).
    """
    ordered = [(a, b, v) if a < b else (b, a if a > b else a + TOLERANCE_M, v) for a, b, v in stretches]
    return tuple(lowest(ordered, None))
