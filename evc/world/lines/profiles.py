"""Step functions of the location, and how they are made coarser.

Every operation gives, at each location, a value that is at most the original one.
"""

import heapq
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from math import floor, inf
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T")

FAR_WEIGHT = 1e-3
"""What a loss counts for where a later message will put it right before the train gets there."""


class Speeds(NamedTuple):
    """One step of a static speed profile, in km/h."""

    basic: int
    categories: tuple[tuple[str, int], ...] = ()
    """By cant deficiency in mm, or by brake position. The latter replaces the former."""

    def of(self, category: str) -> int:
        """The most that every train of this category may run (3.11.3.2.3, 3.11.3.2.6)."""
        cants = sorted((int(name), kmh) for name, kmh in self.categories if name.isdigit())
        if category.isdigit():
            return [self.basic, *(kmh for cant, kmh in cants if cant <= int(category))][-1]
        return dict(self.categories).get(category, min([self.basic, *(kmh for _, kmh in cants)]))

    def of_train(self, cant_deficiency_mm: int, brake_position: str) -> int:
        return dict(self.categories).get(brake_position) or self.of(str(cant_deficiency_mm))

    def lowest(self, other: "Speeds") -> "Speeds":
        if not self.categories and not other.categories:
            return min(self, other)
        names = sorted({name for name, _ in (*self.categories, *other.categories)})
        return Speeds(min(self.basic, other.basic), tuple((n, min(self.of(n), other.of(n))) for n in names))

    @property
    def values(self) -> list[int]:
        return [self.basic, *(kmh for _, kmh in self.categories)]


class Profile(Generic[T]):
    """The first value also holds before its start, and the last for ever."""

    def __init__(self, steps: Iterable[tuple[float, T]]) -> None:
        self.starts: list[float] = []
        self.values: list[T] = []
        for start_m, value in steps:
            if not self.values or value != self.values[-1]:
                self.starts.append(start_m)
                self.values.append(value)

    def index(self, at_m: float) -> int:
        return max(0, bisect_right(self.starts, at_m) - 1)

    def between(self, from_m: float, to_m: float) -> list[tuple[float, T]]:
        """The steps in force there. The first starts at `from_m`."""
        first, end = self.index(from_m), bisect_left(self.starts, to_m)
        later = zip(self.starts[first + 1 : end], self.values[first + 1 : end], strict=True)
        return [(from_m, self.values[first]), *later]


def on_whole_metres(steps: Iterable[tuple[float, T]], lowest: Callable[[T, T], T]) -> Profile[T]:
    """A metre in which the value changes takes the lowest that it holds. The first step starts at 0."""
    snapped: dict[int, T] = {}
    for start_m, value in steps:
        metre = floor(start_m)
        if metre == start_m:
            snapped[metre] = value
        else:
            before = snapped[metre] if metre in snapped else next(reversed(snapped.values()))
            snapped[metre] = lowest(before, value)
            snapped[metre + 1] = value
    return Profile(snapped.items())


def merged(
    steps: Sequence[tuple[float, T]],
    end_m: float,
    most: int,
    focus_m: float,
    lowest: Callable[[T, T], T],
    size: Callable[[T], float],
) -> list[tuple[float, T]]:
    """At most `most` steps. Again and again, the two neighbours are joined that give away the least area.

    Beyond `focus_m` an area counts for next to nothing.
    """
    count = len(steps)
    if count <= most:
        return list(steps)
    marks = [min(at_m, focus_m) + max(0, at_m - focus_m) * FAR_WEIGHT for at_m, _ in steps]
    marks.append(min(end_m, focus_m) + max(0, end_m - focus_m) * FAR_WEIGHT)
    values = [value for _, value in steps]
    after, before = list(range(1, count + 1)), list(range(-1, count))
    sizes = [size(value) for value in values]
    losses = [inf] * count
    """Of joining each step with the next."""
    heap: list[tuple[float, int]] = []

    def offer(left: int) -> None:
        losses[left] = inf
        if (right := after[left]) < count:
            low = size(lowest(values[left], values[right]))
            loss = (sizes[left] - low) * (marks[right] - marks[left])
            losses[left] = loss = loss + (sizes[right] - low) * (marks[after[right]] - marks[right])
            heapq.heappush(heap, (loss, left))

    for left in range(count):
        offer(left)
    for _ in range(count - most):
        loss, left = heapq.heappop(heap)
        while loss != losses[left]:
            loss, left = heapq.heappop(heap)
        right = after[left]
        values[left], losses[right] = lowest(values[left], values[right]), inf
        sizes[left] = size(values[left])
        after[left], before[after[right]] = after[right], left
        offer(left)
        if left:
            offer(before[left])
    kept, index = [], 0
    while index < count:
        kept.append((steps[index][0], values[index]))
        index = after[index]
    return kept


def under_a_train(gradients: Profile[int], length_m: float) -> Profile[int]:
    """By the location of its front, the lowest gradient under a train (3.13.4.2)."""
    changes = sorted({*gradients.starts, *(start_m + length_m for start_m in gradients.starts)})
    values, index = gradients.values, gradients.index
    return Profile((at_m, min(values[index(at_m - length_m) : index(at_m) + 1])) for at_m in changes)
