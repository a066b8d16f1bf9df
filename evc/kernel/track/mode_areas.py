"""The mode profile: On Sight, Limited Supervision and Shunting areas (3.12.4)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from evc.kernel import saving
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.position.position import Position
from evc.kernel.position.reference import Reference
from evc.kernel.track.authority import Authority
from evc.kernel.track.national import National
from evc.kernel.track.route import End, Restriction
from evc.language.modes import Mode
from evc.language.packets import ModeProfile


@saving.value("mode area")
@dataclass(slots=True, eq=False)
class Area:
    mode: Mode
    speed_mps: float | None
    """None: the national value."""
    start: Location
    end: Location | None
    ack_length_m: float
    start_is_svl: bool
    entered: bool = False
    """The max safe front end has reached it; that is never undone (A.3.5.1)."""


def areas_of(profile: ModeProfile | None, reference: Reference) -> list[Area]:
    """Place the areas of a mode profile; one for Shunting has no end (3.12.4.1, 3.12.4.2)."""
    areas = []
    for given in () if profile is None else profile.areas:
        start = reference.at(given.start_m)
        end = None if given.length_m is None or given.mode is Mode.SH else start.plus(given.length_m)
        areas.append(
            Area(
                mode=given.mode,
                speed_mps=given.speed_mps,
                start=start,
                end=end,
                ack_length_m=given.ack_length_m,
                start_is_svl=given.start_is_svl,
            )
        )
    return areas


def temporary_ends(areas: list[Area], ma: Authority, mode: Mode) -> Iterator[End]:
    """A temporary EOA at the start of each area of another mode, with its SvL (3.12.4.7, 3.12.4.7.1)."""
    for area in areas:
        if not area.entered and area.mode is not mode:
            start, svl_m = area.start, None
            if area.start_is_svl or (ma.speed_mps and ma.eoa.min_m < start.max_m - TOLERANCE_M):
                svl_m = start.max_m
            elif ma.speed_mps:
                svl_m = ma.svl.max_m
            yield End(kind="mode", eoa_m=start.m, trip_m=start.min_m, eoa_max_m=start.max_m, svl_m=svl_m)


@saving.part("mode areas", saves="stored overlapped shunting_reached acknowledging _quiet")
class ModeAreas:
    def __init__(self, position: Position, national: National) -> None:
        self.stored: list[Area] = []
        self.overlapped: Area | None = None
        """The furthest that the confidence interval overlaps."""
        self.shunting_reached = False
        """The max safe front end is beyond the start of a Shunting area."""
        self.acknowledging: tuple[Area, ...] = ()
        """Those whose acknowledgement area holds the estimated front end, nearest first."""
        self._position = position
        self._national = national
        self._quiet = (inf, -inf, -inf, -inf)
        """Nothing happens while the front is within the first two, and its max and min below the others."""

    def protects_shunting(self, reference: Reference) -> bool:
        """3.12.4.3.1 c: an infill MA from beyond the start of a Shunting area leaves the profile alone."""
        at = reference.main_signal
        return at is not None and any(
            area.mode is Mode.SH and area.start.max_m < at.m - TOLERANCE_M for area in self.stored
        )

    def replace(self, profile: ModeProfile | None, reference: Reference) -> None:
        """A new MA brings the whole profile; infill only the part beyond its main signal.

        3.12.4.3, 3.12.4.3.1, A.3.4.1.3 [14].
        """
        if self.protects_shunting(reference):
            return
        if reference.main_signal is None:
            self.stored = []
        else:
            self.cut(reference.main_signal, TOLERANCE_M)
        self.stored += areas_of(profile, reference)
        self.update()

    def cut(self, at: Location, margin_m: float = -TOLERANCE_M) -> None:
        """Delete what lies beyond that location (A.3.4.1.3 [1], [7], [10], [12])."""
        self.stored = [area for area in self.stored if area.start.max_m < at.max_m - margin_m]
        for area in self.stored:
            if area.mode is not Mode.SH and (area.end is None or area.end.min_m > at.min_m):
                area.end = at
        self.update()

    def clear(self) -> None:
        self.stored = []
        self.update()

    def step(self) -> bool:
        """Says whether an area was entered or left."""
        position = self._position
        from_m, to_m, max_m, min_m = self._quiet
        if (
            from_m <= position.front_m < to_m
            and position.max_front_m < max_m
            and position.min_front_m <= min_m
        ):
            return False
        return self.update()

    def update(self) -> bool:
        """Find the areas that the train is in or about to enter; says whether one was entered or left.

        3.12.4.5, 3.12.4.6.
        """
        position, count = self._position, len(self.stored)
        self.stored = [
            each for each in self.stored if each.end is None or position.min_front_m <= each.end.min_m
        ]
        reached = [
            each for each in self.stored if not each.entered and position.max_front_m >= each.start.max_m
        ]
        for area in reached:
            area.entered = True
        entered = [area for area in self.stored if area.entered]
        self.overlapped = entered[-1] if entered else None
        self.shunting_reached = any(area.mode is Mode.SH for area in entered)
        front_m = position.front_m
        windows = [(area.start.m - area.ack_length_m, area.start.m, area) for area in self.stored]
        self.acknowledging = tuple(area for from_m, to_m, area in windows if from_m <= front_m < to_m)
        edges = [edge for window in windows for edge in window[:2]]
        self._quiet = (
            max((edge for edge in edges if edge <= front_m), default=-inf),
            min((edge for edge in edges if edge > front_m), default=inf),
            min((area.start.max_m for area in self.stored if not area.entered), default=inf),
            min((area.end.min_m for area in self.stored if area.end is not None), default=inf),
        )
        return bool(reached) or len(self.stored) < count

    def speed_mps(self, mode: Mode) -> float:
        """3.11.7.1.1: of the areas of that mode which the train is in, or else about to enter."""
        return min(map(self.limit_mps, self._in_force(mode)), default=self._national_mps(mode))

    def speed_end_m(self, mode: Mode) -> float:
        """Where that speed ends: like the mode, once the min safe front end is beyond those areas."""
        ends_m = (inf if area.end is None else area.end.min_m for area in self._in_force(mode))
        return max(ends_m, default=inf) + TOLERANCE_M

    def _in_force(self, mode: Mode) -> list[Area]:
        areas = [area for area in self.stored if area.mode is mode and area.entered]
        return areas or [area for area in self.acknowledging if area.mode is mode][:1]

    def limit_mps(self, area: Area) -> float:
        """The area's own speed, or else the national value (3.11.7.1, 3.11.7.1.1)."""
        return self._national_mps(area.mode) if area.speed_mps is None else area.speed_mps

    def _national_mps(self, mode: Mode) -> float:
        values = self._national.values
        if mode is Mode.SH:
            return values.v_nvshunt_mps
        return values.v_nvonsight_mps if mode is Mode.OS else values.v_nvlimsuperv_mps

    def restrictions(self, mode: Mode) -> Iterator[Restriction]:
        """The areas ahead that continue the present mode."""
        for area in self.stored:
            if area.mode is mode and not area.entered:
                end_m = inf if area.end is None else area.end.min_m
                yield Restriction("mode", area.start.max_m, end_m, self.limit_mps(area))
