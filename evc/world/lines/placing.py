"""Where the line needs a balise group, and what for.

A place is that of the group's last balise. The group grows backwards from there, as its content needs.
"""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, floor

from evc.language.modes import Level
from evc.world.lines import packets
from evc.world.lines.plan import Signal, Text
from evc.world.lines.route import Area, Route

SETBACK_M = 3
"""From a signal's last balise to the signal (SUBSET-040 4.1.1.4, at a release speed of up to 60 km/h)."""
LONG_SETBACK_M = 14
"""Where the danger point is too near for a release speed, the train must reach the group without one."""
RELEASE_NEEDS_M = 25
RELOCATION_M = 60
"""A group this far before a signal resets the odometer's error, so that there is a release speed."""
ENTRY_M = 180
"""The first authority is given this far before the first signal at the most."""
SPACING_M, FAST_SPACING_M, FAST_KMH = 3, 5, 300
GAP_M = 6
"""Between two groups."""
NEAR_M = 25
"""Two needs that are no further apart share a group."""
MAX_GAP_M = 1600
"""Between two groups that tell of the track."""
MAX_BLOCK_M = 12_000
"""In level 1 a longer block has a group that repeats the authority, as distances end at 32,767 m."""
REFRESH_M = 80
"""Speeds are told again this far before the first one that had to be merged."""
ANNOUNCE_S, ANNOUNCE_RBC_S, MIN_ANNOUNCE_M = 15, 40, 300
ANTENNA_M = 20
"""Above the furthest that an antenna lies behind the front (SUBSET-040 4.1.2.2)."""


@dataclass(eq=False)
class Spot:
    at_m: int
    area: Area
    """That in which the train goes on."""
    signal: int | None = None
    """The signal whose aspect it tells, or at the line's end, which it guards."""
    authorises: bool = False
    """It gives a level 1 MA."""
    describes: bool = False
    """It tells of the track ahead, or in level 2, the RBC does once the train has passed it."""
    infill: "Spot | None" = None
    """The group of the signal that it repeats."""
    border: bool = False
    announces: "Spot | None" = None
    """The group at the next border."""
    text: Text | None = None


class Placing:
    def __init__(self, route: Route, taken: Sequence[tuple[float, float]]) -> None:
        """`taken` is the track, in order, that other groups lie on."""
        self._route, self._taken = route, taken
        self.spacing_m = FAST_SPACING_M if route.top_kmh(0, route.plan.length_m) > FAST_KMH else SPACING_M
        self._longest_m = 7 * self.spacing_m
        self._first_m = 1 + self._longest_m
        """The earliest place. The train's antenna may start at 0."""
        self.spots: list[Spot] = []
        self._place_signals()
        self.entry = self._place_entry()
        """Before it the train has no authority."""
        self.start = self.spots[0]
        self.borders: list[Spot] = []
        for area in route.areas[1:]:
            self.borders.append(self._place_border(area, self.borders[-1] if self.borders else self.start))
        for before, border in pairwise([self.start, *self.borders]):
            self._announce(before, border)
        self._place_infill()
        self._place_relocations()
        self._fill_gaps()
        self._refresh_speeds()
        for text in route.plan.texts:
            self._place_text(text)
        self._settle()

    def _near(self, from_m: float, to_m: float) -> list[Spot]:
        return self.spots[bisect_left(self.spots, from_m, key=_at) : bisect_right(self.spots, to_m, key=_at)]

    def _add(self, at_m: float) -> Spot:
        at_m = max(floor(at_m), self._first_m)
        spot = Spot(at_m, self._route.area_at(at_m))
        insort(self.spots, spot, key=_at)
        return spot

    def _share(self, at_m: float, within_m: float, suits: Callable[[Spot], bool] = lambda _: True) -> Spot:
        """The nearest group that suits, or else a new one."""
        at_m = max(at_m, self._first_m)
        near = [spot for spot in self._near(at_m - within_m, at_m + within_m) if suits(spot)]
        return min(near, key=lambda spot: abs(spot.at_m - at_m)) if near else self._add(at_m)

    def _place_signals(self) -> None:
        route, last = self._route, len(self._route.signals) - 1
        for index, signal in enumerate(route.signals):
            at_m = signal.at_m - _setback_m(signal)
            if index == last:
                self._add(signal.at_m - SETBACK_M).signal = index
            elif Level.L1 in (route.area_at(at_m).level, route.area_at(signal.at_m).level):
                self._add(at_m).signal = index

    def _place_entry(self) -> Spot:
        """A group before the first signal supervises the approach to it. There is always one at the start."""
        route = self._route
        start = self._share(0, NEAR_M - SETBACK_M, lambda spot: spot.signal != len(route.signals) - 1)
        start.describes = True
        at_m = route.signals[0].at_m - ENTRY_M
        if route.areas[0].level not in (Level.L1, Level.L2) or at_m < start.at_m + 2 * NEAR_M:
            return start
        return self._add(at_m)

    def _place_border(self, area: Area, before: Spot) -> Spot:
        end, at_m = len(self._route.signals) - 1, max(area.from_m - SETBACK_M, before.at_m + 1)
        spot = self._share(at_m, NEAR_M, lambda spot: spot.at_m > before.at_m and spot.signal != end)
        spot.area, spot.border, spot.describes = area, True, True
        if area.level is Level.L0 and self._route.area_at(area.from_m - 1e-6).level is Level.NTC:
            # Restrictions that come with the order are still rejected, as in level NTC (4.8.1.3.1).
            self._add(spot.at_m + 2 * GAP_M).describes = True
        return spot

    def _announce(self, before: Spot, border: Spot) -> None:
        """5.10.1.1. The on-board keeps one order only, so this one comes after the last has been obeyed."""
        if before.area.level is border.area.level is Level.L2:
            return
        seconds = ANNOUNCE_RBC_S if border.area.level is Level.L2 else ANNOUNCE_S
        speed_mps = self._route.top_kmh(border.at_m - 2000, border.at_m) / 3.6
        earliest_m = before.at_m + (2 * ANTENNA_M if before.border else 0)
        latest_m = border.at_m - NEAR_M
        if earliest_m <= latest_m:
            at_m = max(earliest_m, border.at_m - max(MIN_ANNOUNCE_M, seconds * speed_mps))
            spot = self._share(at_m, 4 * NEAR_M, lambda spot: earliest_m <= spot.at_m <= latest_m)
            spot.announces = border

    def _place_infill(self) -> None:
        """Infill is for the next signal, so it lies beyond the one before, and in the same area."""
        route = self._route
        for before, spot in pairwise([each for each in self.spots if _divides(each) or each is self.entry]):
            signal = None if spot.signal is None else route.signals[spot.signal]
            if signal is not None and signal is not route.signals[-1] and signal.infill_m is not None:
                at_m = max(signal.at_m - signal.infill_m, before.at_m + 2 * NEAR_M)
                both_in_level_1 = route.area_at(at_m).level is spot.area.level is Level.L1
                if both_in_level_1 and at_m <= spot.at_m - NEAR_M // 2 and before.at_m >= self.entry.at_m:
                    self._add(at_m).infill = spot

    def _place_relocations(self) -> None:
        for at_m in self._route.signals_m:
            supervised = self._route.area_at(at_m - RELOCATION_M).level in (Level.L1, Level.L2)
            served = self._near(at_m - RELOCATION_M - 2 * NEAR_M, at_m - LONG_SETBACK_M - 1)
            if supervised and not served and at_m - RELOCATION_M > self.entry.at_m:
                self._add(at_m - RELOCATION_M)

    def _fill_gaps(self) -> None:
        self.entry.describes = True
        for spot in self.spots:
            spot.describes |= spot.signal is not None or spot.area.level is Level.L2
        for before, after in self._describing_pairs():
            parts = ceil((after.at_m - before.at_m) / MAX_GAP_M)
            for part in range(1, parts):
                self._describe_near(before.at_m + (after.at_m - before.at_m) * part / parts)

    def _refresh_speeds(self) -> None:
        """Where one message cannot hold the speeds up to the next group, there is a group between."""
        speeds = self._route.speeds
        for before, after in self._describing_pairs():
            most = packets.max_speed_steps(self._route.categories, packets.INFILL_ROOM_BITS)
            exact = max(1, (packets.MAX_RESTRICTIONS if before.area.level is Level.L0 else most) * 2 // 3)
            at_m: float = before.at_m
            while (index := speeds.index(at_m - self._longest_m) + exact) < len(speeds.starts):
                at_m = max(speeds.starts[index] - REFRESH_M, at_m + RELOCATION_M)
                if at_m > after.at_m - NEAR_M:
                    break
                self._describe_near(at_m)

    def _describing_pairs(self) -> Iterator[tuple[Spot, Spot]]:
        pairs = pairwise([spot for spot in self.spots if spot.describes])
        return (pair for pair in pairs if pair[0].area.level is not Level.NTC)

    def _describe_near(self, at_m: float) -> None:
        self._share(at_m, NEAR_M, lambda spot: spot.infill is None).describes = True

    def _place_text(self, text: Text) -> None:
        """A message holds one text (SUBSET-040 4.3.2.1 h)."""
        at_m = max(text.at_m - ANTENNA_M, self._first_m)
        free = [spot for spot in self._near(at_m - 200, at_m) if spot.text is None and spot.infill is None]
        (free[-1] if free else self._add(at_m)).text = text

    def _settle(self) -> None:
        """Make room at the start, and give each group the area and the authority that its place calls for."""
        area, lowest_m = self._route.areas[0], self._first_m
        entered, authorised_m = False, 0
        for spot in self.spots:
            for from_m, to_m in self._taken[:20]:
                if from_m - GAP_M < lowest_m and lowest_m - self._longest_m < to_m + GAP_M:
                    lowest_m = ceil(to_m) + GAP_M + self._longest_m
            spot.at_m = max(spot.at_m, lowest_m)
            lowest_m += GAP_M + 2 * self.spacing_m
            spot.area = area = spot.area if spot.border else area
            entered |= spot is self.entry or spot.border
            spot.describes |= area.level is Level.L2
            if area.level is Level.L1 and entered and spot.signal != len(self._route.signals) - 1:
                overdue = spot.describes and spot.at_m - authorised_m > MAX_BLOCK_M - MAX_GAP_M
                spot.authorises = _divides(spot) or spot is self.entry or overdue
                authorised_m = spot.at_m if spot.authorises else authorised_m


def _at(spot: Spot) -> int:
    return spot.at_m


def _divides(spot: Spot) -> bool:
    return spot.signal is not None or spot.border


def _setback_m(signal: Signal) -> int:
    released = (
        signal.danger_point_m >= RELEASE_NEEDS_M if signal.release_kmh is None else signal.release_kmh >= 5
    )
    return SETBACK_M if released else LONG_SETBACK_M
