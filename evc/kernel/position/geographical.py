"""The geographical position: the track kilometre at the train's front (3.6.6)."""

from dataclasses import dataclass

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.position.groups import Group
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.position.reference import Reference
from evc.language.packets import GeographicalPosition, KilometreReference


@saving.value("milestone")
@dataclass(slots=True, frozen=True)
class _Milestone:
    location: Location
    value_m: float | None
    rises: int
    """The direction of the odometer's axis in which the value rises."""


@saving.part("geographical position", saves="value_m active _announced _ahead _applicable")
class Geography:
    def __init__(self, log: EventLog, position: Position) -> None:
        self.value_m: float | None = None
        self.active = False
        """Whether `step` has anything to do."""
        self._log = log
        self._position = position
        self._announced: list[KilometreReference] = []
        self._ahead: list[_Milestone] = []
        self._applicable: _Milestone | None = None

    def accept(self, packet: GeographicalPosition, reference: Reference) -> None:
        """Replace the announced references, and use at once one whose group is known.

        3.6.6.3, 3.6.6.4, 3.6.6.4.1, 3.6.6.10.
        """
        self._announced, self._ahead = list(packet.references), []
        own = reference.group if reference.from_balise else None
        known = [own] if own is not None else [each for each in self._position.history.groups if each.linked]
        named = [group for group in known if any(each.group == group.id for each in self._announced)]
        if named:
            self.passed(named[-1])
            self._announced = [each for each in self._announced if all(each.group != old.id for old in named)]

    def passed(self, group: Group) -> None:
        """Place the references that count from this group (3.6.6.4.2, 3.6.6.7)."""
        mine = [each for each in self._announced if each.group == group.id]
        if not mine:
            return
        self._announced = [each for each in self._announced if each.group != group.id]
        if not group.nominal:
            self._log.rejected("Geographical position", f"group {group.id} has no orientation", "3.6.6.7")
            return
        for each in sorted(mine, key=lambda each: each.offset_m):
            location = self._position.axis.locate(group, each.offset_m, self._position.sign)
            rises = group.nominal if each.counts_up_in_nominal else -group.nominal
            self._ahead.append(_Milestone(location, each.track_position_m, rises))
        self.active = True

    def step(self) -> None:
        """Count on from the last reference that the front has reached.

        3.6.6.2, 3.6.6.4.2, 3.6.6.5, 3.6.6.9, 3.6.6.9.1.
        """
        position = self._position
        if self._ahead:
            reached = [each for each in self._ahead if each.location.reached(position.front_m)]
            if reached:
                self._applicable = max(reached, key=lambda each: each.location.m)
                self._ahead = [each for each in self._ahead if each not in reached]
        milestone, value_m = self._applicable, -1.0
        if milestone is not None and milestone.value_m is not None:
            run_m = position.sign * (position.front_m - milestone.location.m)
            value_m = milestone.value_m + milestone.rises * run_m
        if value_m < 0:
            self._applicable = self.value_m = None
            self.active = bool(self._ahead)
        else:
            self.value_m = float(round(value_m))

    def turned(self) -> None:
        """A change of orientation deletes the references not yet reached (3.6.6.4.3)."""
        self._announced, self._ahead = [], []

    def clear(self) -> None:
        self.turned()
        self._applicable = self.value_m = None
        self.active = False
