"""Locations that follow the Single On-board Location Reference (3.6.4.2).

The kernel has one axis, in metres: the odometer's, turned so that it rises in the train orientation. The SOLR
lies where the odometer saw it, and a location item at its distance from the SOLR. So a relocation is a shift
along this axis, and is zero when odometer and linking agree.

How an item shifts depends only on its kind and on how it was last relocated. Items with the same past share a
frame, which sums their shifts: a relocation costs the same however much is stored, and nobody has to register
a location. Inside, all is on the odometer's own axis, so that a change of cab moves nothing; `low` is the
item that is compared with the low end of the confidence interval there, and `high` its opposite.
"""

from enum import Enum, auto

from evc.kernel import saving
from evc.kernel.position.groups import Group

TOLERANCE_M = 0.04
"""Locations closer than this are the same: less than half of the finest Q_SCALE."""

_Shift = tuple[float, float, float]


@saving.value("last relocation")
class Past(Enum):
    """The last relocation of an item."""

    BY_LINKING = auto()
    """None yet, or by 3.6.4.2.5 a or b."""
    FORWARDS = auto()
    """By 3.6.4.2.5 c, to a group not received earlier than its former reference."""
    BACKWARDS = auto()
    VIRTUAL = auto()
    """Not referred to groups: passing one has no effect on its supervision (3.6.7.3)."""


def _move(past: Past, former: Group, solr: Group) -> tuple[_Shift, Past]:
    """How the items of one past shift when the SOLR changes, and their past afterwards (3.6.4.2.5)."""
    linking_m = former.linking_distance_m(solr)
    if linking_m is not None and past in (Past.BY_LINKING, Past.FORWARDS):
        shift_m = solr.at_m - former.at_m - linking_m
        margin_m = 2 * former.accuracy_m if past is Past.FORWARDS else 0.0
        return (shift_m + margin_m, shift_m, shift_m - margin_m), Past.BY_LINKING
    accuracy_m = former.accuracy_m - solr.accuracy_m
    low_m = accuracy_m + solr.error_minus_m - former.error_minus_m
    high_m = accuracy_m + solr.error_plus_m - former.error_plus_m
    if past is not Past.VIRTUAL:
        past = Past.FORWARDS if solr.serial >= former.serial else Past.BACKWARDS
    return (low_m, 0.0, -high_m), past


@saving.value("frame", saves="shift parent")
class _Frame:
    __slots__ = ("parent", "shift")

    def __init__(self) -> None:
        self.shift: _Shift = (0.0, 0.0, 0.0)
        self.parent: _Frame | None = None
        """The older frame that this one has joined, and to which `shift` is then relative."""


@saving.part("axis", saves="sign solr _frames")
class Axis:
    def __init__(self, solr: Group) -> None:
        self.sign = 1
        """+1 if the train orientation is that of cab A, else -1."""
        self.solr = solr
        self._frames: dict[Past, _Frame] = {}
        """Oldest first."""

    def relocate(self, solr: Group) -> None:
        """3.6.4.2.1: refer every location to a new SOLR."""
        frames: dict[Past, _Frame] = {}
        for past, frame in self._frames.items():
            shift, now = _move(past, self.solr, solr)
            frame.shift = _sum(frame.shift, shift)
            elder = frames.setdefault(now, frame)
            if elder is not frame:
                frame.parent, frame.shift = elder, _sum(frame.shift, elder.shift, -1.0)
        self._frames, self.solr = frames, solr

    def locate(self, group: Group, distance_m: float, heading: int) -> "Location":
        """3.6.4.2.3: a distance from a group, in the direction `heading` of the odometer's axis."""
        at_m = group.at_m + heading * distance_m
        if group is self.solr:
            return self._place((at_m, at_m, at_m), Past.BY_LINKING, heading)
        shift, past = _move(Past.BY_LINKING, group, self.solr)
        return self._place(_sum((at_m, at_m, at_m), shift), past, heading)

    def fix(self, min_m: float, m: float, max_m: float, past: Past = Past.BY_LINKING) -> "Location":
        """Three items that are already referred to the SOLR."""
        return self._place((min_m, m, max_m) if self.sign > 0 else (-max_m, -m, -min_m), past, self.sign)

    def _place(self, items: _Shift, past: Past, heading: int) -> "Location":
        frame = self._frames.get(past)
        if frame is None:
            frame = self._frames[past] = _Frame()
        return Location(self, frame, _sum(items, frame.shift, -1.0), heading)


def _sum(a: _Shift, b: _Shift, factor: float = 1.0) -> _Shift:
    return a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]


@saving.value("location", saves="_axis _frame _items _heading")
class Location:
    """The three location items of one place (3.6.4.2.4). Its values hold until `Position.revision` rises."""

    __slots__ = ("_axis", "_frame", "_heading", "_items")

    def __init__(self, axis: Axis, frame: _Frame, items: _Shift, heading: int) -> None:
        self._axis = axis
        self._frame = frame
        self._items = items
        self._heading = heading

    @property
    def m(self) -> float:
        """The estimated item, which is the one supervised unless a clause names another (3.6.1.6)."""
        return self._item(1)

    @property
    def min_m(self) -> float:
        """The item to compare with a min safe end of the train."""
        return self._item(1 - self._axis.sign)

    @property
    def max_m(self) -> float:
        """The item to compare with the max safe front end."""
        return self._item(1 + self._axis.sign)

    @property
    def ahead(self) -> int:
        """+1 if its information is for the train orientation; -1 if not, as after a change of cab."""
        return self._heading * self._axis.sign

    def reached(self, front_m: float) -> bool:
        """Whether that estimated position is at or beyond it, in the direction of its information."""
        return self.ahead * (front_m - self._item(1)) >= 0

    def plus(self, distance_m: float) -> "Location":
        """Further on, in the direction of its information."""
        shift_m = self._heading * distance_m
        low_m, m, high_m = self._items
        items = (low_m + shift_m, m + shift_m, high_m + shift_m)
        return Location(self._axis, self._frame, items, self._heading)

    def _item(self, index: int) -> float:
        frame = self._frame
        total_m = self._items[index] + frame.shift[index]
        while frame.parent is not None:
            frame = frame.parent
            total_m += frame.shift[index]
        return total_m * self._axis.sign

    def __repr__(self) -> str:
        return f"Location(min {self.min_m:.2f}, {self.m:.2f}, max {self.max_m:.2f})"
