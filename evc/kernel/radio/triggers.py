"""The position reports that the RBC asks for, and those at balise groups and standstill (3.6.5.1)."""

from math import inf

from evc.kernel import saving
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.position.reference import Reference
from evc.kernel.tables.reports import ReportModes
from evc.language.modes import Mode
from evc.language.packets import PositionReportParameters, ReportOnGroups

SHORTEST_CYCLE_S = 0.5
"""A cycle of zero, in time or in space, must not flood the link."""


@saving.part(
    "report triggers",
    saves="_parameters _front _rear _fresh _cycle_s _cycle_m _not_before_s _standstill _groups",
)
class ReportTriggers:
    def __init__(self, position: Position, modes: ReportModes, on_moving_off: bool) -> None:
        self._modes = modes
        self._on_moving_off = on_moving_off
        self._position = position
        self._parameters: PositionReportParameters | None = None
        self._front: list[Location] = []
        self._rear: list[Location] = []
        self._fresh = False
        self._cycle_s = self._cycle_m = inf
        self._not_before_s = -inf
        self._standstill = True
        self._groups = position.lrbg_count

    def set_parameters(
        self, parameters: PositionReportParameters | None, reference: Reference | None
    ) -> None:
        """3.6.5.1.5, 3.6.5.1.7: they replace the earlier ones whole. None deletes them."""
        self._parameters, self._fresh = parameters, True
        self._front, self._rear = [], []
        if parameters is not None and reference is not None and reference.located:
            for each in parameters.locations:
                (self._front if each.max_safe_front else self._rear).append(reference.at(each.location_m))

    def step(self, now_s: float, mode: Mode) -> bool:
        """Whether a report is due."""
        position, parameters = self._position, self._parameters
        changed, self._standstill = position.standstill is not self._standstill, position.standstill
        stopped_or_off = changed and (position.standstill or self._on_moving_off)
        passed, self._groups = position.lrbg_count != self._groups, position.lrbg_count
        if parameters is None and not stopped_or_off and not passed:
            return False
        on_groups = parameters is None or parameters.on_groups is ReportOnGroups.EVERY_GROUP
        requested = parameters is not None and self._cyclic(now_s, parameters) | self._at_location()
        return (
            (stopped_or_off and mode in self._modes.at_standstill)  # 3.6.5.1.4 a, i
            or (passed and on_groups and mode in self._modes.at_groups)  # 3.6.5.1.4 j, 3.6.5.1.5 d, 3.6.5.1.6
            or (requested and mode in self._modes.as_requested)
        )

    def _cyclic(self, now_s: float, parameters: PositionReportParameters) -> bool:
        """3.6.5.1.5 a, b and e. Both cycles start when the parameters come."""
        travelled_m = self._position.travelled_m
        fresh, self._fresh = self._fresh, False
        in_time = not fresh and now_s >= self._cycle_s
        in_space = not fresh and travelled_m >= self._cycle_m and now_s >= self._not_before_s
        if fresh or in_time:
            every_s = inf if parameters.cycle_s is None else max(parameters.cycle_s, SHORTEST_CYCLE_S)
            self._cycle_s = _next(now_s if fresh else self._cycle_s, every_s, now_s)
        if fresh or in_space:
            every_m = inf if parameters.cycle_m is None else max(parameters.cycle_m, 0.1)
            self._cycle_m = _next(travelled_m if fresh else self._cycle_m, every_m, travelled_m)
            self._not_before_s = now_s + SHORTEST_CYCLE_S
        return in_time or in_space or (fresh and parameters.on_groups is ReportOnGroups.NOW)

    def _at_location(self) -> bool:
        """3.6.5.1.5 c. A change of cab voids the locations."""
        if not self._front and not self._rear:
            return False
        if any(each.ahead < 0 for each in (*self._front, *self._rear)):
            self._front, self._rear = [], []
        position, count = self._position, len(self._front) + len(self._rear)
        self._front = [each for each in self._front if position.max_front_m < each.max_m]
        self._rear = [each for each in self._rear if position.min_rear_m < each.min_m]
        return len(self._front) + len(self._rear) < count


def _next(last: float, step: float, now: float) -> float:
    """Keep to the grid, so that the cycle does not drift, but never catch up."""
    return last + step if last + step > now else now + step
