"""Level crossings that are not protected (3.12.5, 5.16)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import inf

from evc.kernel import saving
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.position.reference import Reference
from evc.kernel.track.route import End, Restriction
from evc.language.packets import LevelCrossing


@saving.value("crossing")
@dataclass(slots=True)
class _Crossing:
    start: Location
    end: Location
    speed_mps: float
    stop_area_m: float | None
    restricted_from: Location | None = None
    """Where its speed applies, once that has replaced the temporary EOA (5.16.1.2, 5.16.1.3)."""
    announced: bool = False


@saving.part("level crossings", saves="stored indicated _shown")
class Crossings:
    def __init__(self, position: Position, changed: Callable[[], None]) -> None:
        self.stored: dict[int, _Crossing] = {}
        """By NID_LX, so at most 256."""
        self.indicated = False
        """The driver is shown that a crossing is not protected."""
        self._position = position
        self._changed = changed
        self._shown = False
        """Some crossing has been announced."""

    def accept(self, packet: LevelCrossing, reference: Reference) -> None:
        """Replace what is stored of that crossing; a protected one is only deleted.

        3.12.5.2, 3.12.5.3, 3.12.5.4, 3.12.5.5, 3.12.5.6, 3.12.5.7.
        """
        old, position = self.stored.pop(packet.nid_lx, None), self._position
        start = reference.at(packet.start_m)
        new = _Crossing(start, start.plus(packet.length_m), packet.speed_mps or 0.0, packet.stop_area_m)
        if packet.protected or new.end.min_m < position.min_front_m:
            return
        same_place = (
            old is not None and abs(old.start.m - start.m) <= position.max_front_m - position.min_front_m
        )
        if (
            old is not None
            and same_place
            and (old.speed_mps, old.stop_area_m) == (new.speed_mps, new.stop_area_m)
        ):
            # A repetition does not ask the train to stop again, perhaps on the crossing.
            new.restricted_from, new.announced = old.restricted_from, old.announced
        self.stored[packet.nid_lx] = new

    def announce(self, nid_lx: int) -> None:
        """5.16.1.4 a: its temporary EOA or SvL is the most relevant displayed target."""
        crossing = self.stored.get(nid_lx)
        if crossing is not None:
            crossing.announced = self.indicated = self._shown = True

    def substitute(self, nid_lx: int, start_m: float) -> None:
        """Supervise its speed from that location, in place of the stop before it.

        5.16.1.2, 5.16.1.4 b, 5.16.3.2, A.3.5.1.
        """
        crossing = self.stored.get(nid_lx)
        if crossing is not None and crossing.restricted_from is None:
            crossing.restricted_from = self._position.fixed(start_m)
            self.announce(nid_lx)
            self._changed()

    def step(self, supervised: bool) -> None:
        """A stop in the stopping area lifts the temporary EOA; the symbol ends beyond the crossing.

        5.16.1.5, 5.16.2.1.
        """
        position = self._position
        if position.standstill and supervised:
            for nid_lx, crossing in self.stored.items():
                area_m = crossing.stop_area_m
                if area_m is not None and 0 <= crossing.start.m - position.front_m <= area_m:
                    self.substitute(nid_lx, position.front_m)
        if not supervised:  # One that was passed without an MA must not trip the train under the next.
            self.prune(position.min_front_m)
        if self._shown:
            announced = [each for each in self.stored.values() if each.announced]
            self._shown = bool(announced)
            self.indicated = any(position.min_front_m < each.end.min_m for each in announced)

    def ends(self) -> Iterator[End]:
        """A temporary EOA and SvL at each crossing that the train may not yet pass (3.12.5.8, 5.16.1.1)."""
        for nid_lx, each in self.stored.items():
            if each.restricted_from is None:
                start, speed_mps = each.start, each.speed_mps if each.stop_area_m is None else None
                yield End(
                    kind="lx",
                    eoa_m=start.m,
                    trip_m=start.min_m,
                    eoa_max_m=start.max_m,
                    svl_m=start.max_m,
                    speed_mps=0.0,
                    release=None,
                    nid_lx=nid_lx,
                    lx_speed_mps=speed_mps,
                )

    def restrictions(self) -> Iterator[Restriction]:
        """The speed restriction of each crossing that it may pass (3.11.9.1, 5.16.1.3)."""
        for each in self.stored.values():
            if each.restricted_from is not None:
                yield Restriction("lx", each.restricted_from.max_m, each.end.min_m, each.speed_mps)

    def first_end_m(self) -> float:
        return min((each.end.min_m for each in self.stored.values()), default=inf)

    def prune(self, behind_m: float) -> None:
        self.stored = {nid_lx: each for nid_lx, each in self.stored.items() if each.end.min_m >= behind_m}

    def clear(self) -> None:
        self.stored = {}
        self.indicated = False
