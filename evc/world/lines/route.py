"""A plan on the grid of ETCS: whole metres, 5 km/h and whole per mille, each rounded to the safe side."""

import heapq
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, count
from math import ceil, floor, inf
from typing import Generic, NamedTuple, TypeVar

from evc.language.modes import Level
from evc.language.version import Version
from evc.world.lines.braking import Braking
from evc.world.lines.plan import END, LevelArea, NationalValues, Plan, Signal
from evc.world.lines.profiles import Speeds, on_whole_metres

T = TypeVar("T")

FIRST_SIGNAL_M = 25.0
LAST_BLOCK_M = 100.0
"""No signal is made up this near the line's end."""
IDENTITIES = 64
"""Of temporary restrictions, and of level crossings."""


class Area(NamedTuple):
    from_m: float
    to_m: float
    level: Level
    ntc: int | None
    rbc: int | None


class Stretch(NamedTuple, Generic[T]):
    from_m: int
    to_m: int
    entry: T
    identity: int


class Stretches(Generic[T]):
    """Entries of the plan that have a start and an end, in order of their start."""

    def __init__(self, entries: Iterable[T], span: Callable[[T], tuple[float, float]]) -> None:
        self.all: list[Stretch[T]] = []
        # An identity is used again as late as can be: a second use replaces the first on-board.
        free = [(-1, identity) for identity in range(IDENTITIES)]
        for entry in sorted(entries, key=span):
            from_m, to_m = span(entry)
            identity = free[0][1]
            heapq.heapreplace(free, (ceil(to_m), identity))
            self.all.append(Stretch(floor(from_m), ceil(to_m), entry, identity))
        self._starts = [each.from_m for each in self.all]
        self._furthest = list(accumulate((each.to_m for each in self.all), max))
        self._edges = sorted(edge for each in self.all for edge in (each.from_m, each.to_m))

    def changes(self, at_m: float) -> int:
        """How many starts and ends lie up to there."""
        return bisect_right(self._edges, at_m)

    def between(self, from_m: float, to_m: float) -> list[Stretch[T]]:
        near = self.all[bisect_right(self._furthest, from_m) : bisect_left(self._starts, to_m)]
        return [each for each in near if each.to_m > from_m]


class Route:
    def __init__(self, plan: Plan, version: Version, nid_c: int) -> None:
        self.plan, self.version, self.nid_c = plan, version, nid_c
        self.national = plan.national_values or NationalValues()
        self.signals = _signals(plan)
        """In order. The last is the line's end."""
        self.signals_m = [signal.at_m for signal in self.signals]
        self.areas = _areas(plan)
        self._borders_m = [area.from_m for area in self.areas]
        self.speeds = on_whole_metres(_speeds(plan), Speeds.lowest)
        self.categories = len({name for speed in plan.speeds for name in speed.categories})
        slopes = ((each.from_m, floor(each.permille)) for each in plan.gradients)
        self.gradients = on_whole_metres([(0, 0), *slopes], min)
        self.braking = Braking(plan.train, self.gradients)
        self.restrictions = Stretches(plan.restrictions, lambda each: (each.from_m, each.to_m))
        self.conditions = Stretches(plan.conditions, lambda each: (each.from_m, each.to_m))
        self.modes = Stretches(plan.modes, lambda each: (each.from_m, each.to_m))
        self.crossings = Stretches(plan.crossings, lambda each: (each.at_m, each.at_m + each.length_m))

    def area_at(self, at_m: float) -> Area:
        return self.areas[max(0, bisect_right(self._borders_m, at_m) - 1)]

    def next_signal(self, at_m: float) -> int:
        """The index of the first signal at or beyond this place; past the end, the number of signals."""
        return bisect_left(self.signals_m, at_m)

    def top_kmh(self, from_m: float, to_m: float) -> int:
        """The highest speed of any train."""
        return max(max(speeds.values) for _, speeds in self.speeds.between(from_m, to_m))


def whole_steps_kmh(kmh: float) -> int:
    return int(kmh // 5) * 5


def _speeds(plan: Plan) -> Iterator[tuple[float, Speeds]]:
    for step in plan.speeds:
        categories = sorted((str(name), whole_steps_kmh(kmh)) for name, kmh in step.categories.items())
        yield step.from_m, Speeds(whole_steps_kmh(step.kmh), tuple(categories))


def _signals(plan: Plan) -> list[Signal]:
    signals = sorted(plan.signals, key=lambda signal: signal.at_m)
    if not any(signal.at_m < plan.length_m for signal in signals):
        blocks = max(1, ceil((plan.length_m - LAST_BLOCK_M - FIRST_SIGNAL_M) / plan.block_m))
        names = _unused((f"S{n}" for n in count(1)), signals)
        signals[:0] = [Signal(next(names), FIRST_SIGNAL_M + n * plan.block_m) for n in range(blocks)]
    if signals[-1].at_m < plan.length_m:
        names = _unused((END if n == 1 else f"{END} {n}" for n in count(1)), signals)
        signals.append(Signal(next(names), plan.length_m))
    return signals


def _unused(names: Iterable[str], signals: Iterable[Signal]) -> Iterator[str]:
    used = {signal.name.casefold() for signal in signals}
    return (name for name in names if name.casefold() not in used)


def _areas(plan: Plan) -> list[Area]:
    """An area of level 2 that names no RBC has that of the last one, and the first has RBC 1."""
    entries = [each for each in plan.levels if each.from_m < plan.length_m]
    if not entries or entries[0].from_m:
        entries.insert(0, LevelArea(0.0, Level.L1))
    areas: list[Area] = []
    rbc = 1
    for entry in entries:
        rbc = rbc if entry.rbc is None else entry.rbc
        ntc = (entry.ntc or 0) if entry.level is Level.NTC else None
        area = Area(entry.from_m, inf, entry.level, ntc, rbc if entry.level is Level.L2 else None)
        if not areas or area[2:] != areas[-1][2:]:
            areas[-1:] = [*(last._replace(to_m=area.from_m) for last in areas[-1:]), area]
    return areas
