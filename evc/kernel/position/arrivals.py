"""Balises and odometry reach the kernel by different ways, so a balise may come before its place."""

from collections.abc import Sequence

from evc.kernel import saving
from evc.kernel.position.position import Position
from evc.ports.balise import BtmEvent

_LONGEST_WAIT_S = 0.12
"""Two periods. After that the odometry has stopped or turned, and the event is taken as it is."""
_ROUNDING_M = 0.002


@saving.part("balise arrivals", saves="waiting")
class Arrivals:
    """Holds an event back until the train is there: else its data would seem to start ahead of the train."""

    def __init__(self, position: Position) -> None:
        self.waiting: list[tuple[float, BtmEvent]] = []
        self._position = position

    def due(self, now_s: float, events: Sequence[BtmEvent]) -> list[BtmEvent]:
        """In the order of arrival."""
        waiting, position = self.waiting, self._position
        waiting += [(now_s, event) for event in events]
        reading_m, due = position.odometry.reading.position_m, []
        while waiting:
            since_s, event = waiting[0]
            ahead_m = position.crossing * (event.at.position_m - reading_m)
            if ahead_m > _ROUNDING_M and now_s - since_s < _LONGEST_WAIT_S:
                break
            due.append(waiting.pop(0)[1])
        return due
