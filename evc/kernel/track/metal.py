"""Big metal masses, and the alarm of the balise transmission that they may cause (3.15.7)."""

from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.position import Position
from evc.kernel.position.received import TELEGRAM_DELAY_S, Fault, FaultKind
from evc.kernel.position.reference import Reference
from evc.kernel.track.spans import Spans, span, start_of
from evc.language.modes import Level, Mode
from evc.language.packets import BigMetalMasses
from evc.ports.balise import BtmAlarm
from evc.ports.odometry import Reading

IMMUNITY_M = 300.0
"""A.3.1, in levels 0 and NTC."""


@saving.part("metal masses", saves="areas message_s alarm_m _intolerable_s")
class MetalMasses:
    def __init__(self, state: OperatingState, log: EventLog, position: Position, inhibitable: bool) -> None:
        self._inhibitable = inhibitable
        self.areas: Spans[None] = Spans()
        self.message_s = -inf
        """The time of the latest message that brought any."""
        self.alarm_m: float | None = None
        """The odometer reading at which the standing alarm began."""
        self._state = state
        self._log = log
        self._position = position
        self._intolerable_s: float | None = None

    def accept(self, packet: BigMetalMasses, reference: Reference) -> None:
        """3.7.3.1 f. In Shunting they may be given for a movement against the train orientation."""
        areas = [span(reference, each.start_m, each.length_m, None) for each in packet.areas]
        start, self.message_s = start_of(areas, None, reference), reference.time_s
        if start.ahead < 0:
            self.areas.clear()
            for area in areas:
                area.start, area.end = area.end, area.start
        if self.areas.replace(start if start.ahead > 0 else areas[-1].start, areas) is not None:
            self._log.rejected("Big metal masses", "the furthest do not fit", "SUBSET-040 4.3.2.1")

    def turned(self) -> None:
        for area in self.areas:
            area.start, area.end = area.end, area.start

    def event(self, alarm: BtmAlarm) -> Fault | None:
        if alarm.active and self.alarm_m is None:
            self.alarm_m = alarm.at.position_m
        fault = None if self._tolerated(alarm.at) else self._react()
        if not alarm.active:
            self.alarm_m = self._intolerable_s = None
        return fault

    def wait(self, now_s: float) -> Fault | None:
        """While the alarm stands. Its end may be reported as late as a telegram."""
        if self._tolerated(self._position.odometry.reading):
            self._intolerable_s = None
        elif self._intolerable_s is None:
            self._intolerable_s = now_s
        elif now_s - self._intolerable_s >= TELEGRAM_DELAY_S:
            return self._react()
        return None

    def covers(self, reading: Reading) -> bool:
        """Whether the antenna may be within an announced area at that reading."""
        min_m, max_m = self._position.antenna_at(reading)
        return any(max_m >= area.start.max_m and min_m <= area.end.min_m for area in self.areas)

    def _tolerated(self, reading: Reading) -> bool:
        """An alarm is tolerated in an announced area, in RV, and for a short way in levels 0 and NTC.

        3.12.1.2.1.2, 3.15.7.2, 3.15.7.5, 3.6.7.2.
        """
        level, reversing = self._state.level, self._state.mode is Mode.RV  # 4.4.18.1.11
        if self.alarm_m is None or reversing or self.covers(reading):
            return True
        if level in (Level.L1, Level.L2):  # 3.15.7.4
            return self._inhibitable and (self._state.mode is Mode.SB or self._state.btm_alarm_inhibited)
        return level is not None and abs(reading.position_m - self.alarm_m) <= IMMUNITY_M

    def _react(self) -> Fault:
        """The alarm is a failure of the on-board (3.15.7.6 [153 5.2.1.52])."""
        self.alarm_m = self._intolerable_s = None
        self._log.error(
            "btm_alarm", "The balise transmission fails, and no metal mass explains it", "3.15.7.6"
        )
        return Fault(FaultKind.BTM_ALARM)
