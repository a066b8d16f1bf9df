"""The reversing area and its supervision data (3.15.4)."""

from evc.kernel import saving
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.position.reference import Reference
from evc.language.packets import ReversingArea, ReversingSupervision


@saving.part("reversing area", saves="supervision _area _reference")
class Reversing:
    def __init__(self, position: Position) -> None:
        self.supervision: ReversingSupervision | None = None
        """The reversing distance and speed (3.15.4.2, 3.15.4.3)."""
        self._position = position
        self._area: tuple[Location, Location] | None = None
        self._reference: Location | None = None
        """3.15.4.2.1: the end of the area as it was received."""

    def accept(self, packet: ReversingArea, reference: Reference) -> None:
        """Replace the stored area (3.7.3.1 k, 3.15.4.1, 3.15.4.1.1)."""
        start = reference.at(packet.start_m)
        self._reference = start.plus(packet.length_m)
        self._area = (start, self._reference)

    @property
    def permitted(self) -> bool:
        """3.15.4.4: the estimated front end is inside the area."""
        area = self._area
        return (
            area is not None
            and self.supervision is not None
            and area[0].m <= self._position.front_m <= area[1].m
        )

    @property
    def end(self) -> Location | None:
        """How far back the front end may go; None if there is no limit."""
        if self._reference is None or self.supervision is None or self.supervision.distance_m is None:
            return None
        return self._reference.plus(-self.supervision.distance_m)

    @property
    def speed_mps(self) -> float | None:
        """The ceiling speed in RV (3.11.7.1.2)."""
        return None if self.supervision is None else self.supervision.speed_mps

    def cut(self, at: Location) -> bool:
        """Delete what lies beyond that location; says whether anything did (A.3.4.1.3, 3.15.4.2.1.1)."""
        area = self._area
        if area is None or area[1].m <= at.m:
            return False
        self._area = (area[0], at) if area[0].m <= at.m else None
        return True

    def clear_area(self) -> None:
        self._area = self._reference = None
