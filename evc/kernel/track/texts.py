"""Plain and fixed texts from the track, with their conditions and acknowledgements (3.12.3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import TEXT, Acknowledgements
from evc.kernel.driver.messages import FIRST_ID
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.position.position import Position
from evc.kernel.position.reference import Reference
from evc.kernel.tables import functions
from evc.language import packets as p
from evc.language.modes import Level, Mode
from evc.ports.display import Text

CAPACITY = 24
"""SUBSET-040 4.3.2.1 h asks for five of each kind."""


@saving.value("trackside text")
@dataclass(slots=True, eq=False)
class _Stored:
    packet: p.Text
    text: Text
    start: Location | None
    end: Location | None
    started_s: float | None = None
    """None until it is displayed."""
    passed_end: bool = False
    left_mode: bool = False
    left_level: bool = False
    """3.12.3.4.3.1.2: each stays fulfilled."""
    ended: bool = False
    unanswered: bool = False
    message_s: float = -inf

    @property
    def key(self) -> tuple[str, int]:
        return "track text", self.text.id


@saving.part(
    "trackside texts", saves="shown service_brake emergency_brake _reports due_m due_s _stored _last_id"
)
class Texts:
    def __init__(
        self, state: OperatingState, log: EventLog, position: Position, acknowledgements: Acknowledgements
    ) -> None:
        self.shown: tuple[Text, ...] = ()
        self.service_brake = self.emergency_brake = False
        """3.12.3.4.7: a text was not acknowledged before its end."""
        self._reports: list[p.TextReport] = []
        """3.12.3.5.2: acknowledgements to be reported to an RBC."""
        self.due_m = self.due_s = inf
        """`step` is due when the front or the time reaches these, or the driver acknowledges."""
        self._log = log
        self._position = position
        self._acknowledgements = acknowledgements
        self._stored: list[_Stored] = []
        self._last_id = 0
        self._state = state

    def accept(self, packet: p.Text, reference: Reference) -> None:
        """Store it until its start condition holds.

        3.12.3.1.2, 3.12.3.1.4, 3.12.3.1.9, 3.12.3.1.10, 3.12.3.4.1, 3.12.3.4.6.
        """
        report, what = packet.report, f'Text "{packet.text}"'
        if report is not None and any(_awaits_report(each, report) for each in self._stored):
            self._log.rejected(what, f"text {report.nid_textmessage} is not yet acknowledged", "3.12.3.5.3")
            return
        if len(self._stored) >= CAPACITY:
            spare = next((each for each in self._stored if not each.unanswered), None)
            if spare is None:
                self._log.rejected(what, f"{CAPACITY} texts await acknowledgement", "SUBSET-040 4.3.2.1")
                return
            self._log.warning(
                "capacity", f'Text "{spare.text.text}" gives way to a new one', "SUBSET-040 4.3.2.1"
            )
            self._drop([spare])
        start_m, length_m = packet.start.distance_m, packet.end.distance_m
        self._last_id = self._last_id % (FIRST_ID - 1) + 1
        q_text = packet.q_text if isinstance(packet, p.FixedText) else None
        self._stored.append(
            _Stored(
                packet,
                Text(
                    id=self._last_id,
                    text=packet.text,
                    from_track=True,
                    important=packet.important,
                    q_text=q_text,
                ),
                None if start_m is None else reference.at(start_m),
                None if length_m is None else reference.at((start_m or 0.0) + length_m),
                unanswered=packet.confirmation is not p.Confirmation.NONE,
                message_s=reference.time_s,
            )
        )
        self.due_s = -inf

    def mode_changed(self, left: Mode) -> None:
        for each in self._stored:
            if each.started_s is not None and _in_mode(each.packet, each.packet.end, left):
                each.left_mode |= not _in_mode(each.packet, each.packet.end, self._state.mode)
        self.due_s = -inf

    def level_changed(self, left: Level | None, left_ntc: int | None) -> None:
        for each in self._stored:
            if each.started_s is not None and _in_level(each.packet.end, left, left_ntc):
                each.left_level |= not _in_level(each.packet.end, self._state.level, self._state.ntc)
        self.due_s = -inf

    def step(self, now_s: float) -> None:
        self._drop([each for each in self._stored if not self._lasts(each, now_s)])
        front_m = self._position.front_m
        places = [each.start if each.started_s is None else each.end for each in self._stored]
        self.due_m = min((each.m for each in places if each is not None and each.m > front_m), default=inf)
        ends_s = [
            each.started_s + each.packet.end.time_s
            for each in self._stored
            if each.started_s is not None and each.packet.end.time_s is not None
        ]
        self.due_s = min((end_s for end_s in ends_s if end_s > now_s), default=inf)

    def _lasts(self, text: _Stored, now_s: float) -> bool:
        packet = text.packet
        if text.started_s is None:
            if self._state.mode not in functions.TRACKSIDE_TEXTS or not self._starts(text):
                return True
            text.started_s = now_s  # 3.12.3.4.5
            if self._ends(text, now_s, now_s):  # 3.12.3.4.4
                return False
            if text.unanswered:
                self._acknowledgements.request(TEXT, text.key, text_id=text.text.id)
        text.ended = text.ended or self._ends(text, text.started_s, now_s)
        if text.unanswered and self._acknowledgements.answered(text.key):
            text.unanswered = False
            if packet.report is not None:  # 3.12.3.1.11, 3.12.3.5.2
                self._reports.append(packet.report)
            # 3.12.3.4.3.2, 3.12.3.4.7.2, 6.6.2.1.1
            text.ended |= not packet.ack_needs_end_condition or self._state.operated_x == 1
        return text.unanswered or not text.ended  # 3.12.3.4.7.1

    def _starts(self, text: _Stored) -> bool:
        """Whether its conditions of place, mode and level are met: all, or any.

        3.12.3.4.2, 3.12.3.4.3.1, 3.12.3.4.3.1.1, 3.12.3.4.3.1.3.
        """
        packet, start = text.packet, text.packet.start
        met = [] if text.start is None else [self._position.front_m >= text.start.m]
        if start.mode is not None:
            met.append(_in_mode(packet, start, self._state.mode))
        if start.level is not None:
            met.append(_in_level(start, self._state.level, self._state.ntc))
        return all(met) if packet.all_conditions or not met else any(met)

    def _ends(self, text: _Stored, started_s: float, now_s: float) -> bool:
        """Whether its end conditions are met: all, or any.

        3.12.3.4.3, 3.12.3.4.3.1, 3.12.3.4.3.1.2, 3.12.3.4.3.1.4.
        """
        end, met = text.packet.end, []
        if text.end is not None:
            text.passed_end |= self._position.front_m >= text.end.m
            met.append(text.passed_end)
        if end.time_s is not None:
            met.append(now_s >= started_s + end.time_s)
        if end.mode is not None:
            met.append(text.left_mode)
        if end.level is not None:
            met.append(text.left_level)
        return all(met) if text.packet.all_conditions and met else any(met)

    def take_reports(self) -> Sequence[p.TextReport]:
        reports = self._reports
        if reports:
            self._reports = []
        return reports

    def cut(self, at: Location, spared_s: float | None) -> None:
        """Delete those that start beyond that location (A.3.4.1.3 [8], [13])."""
        beyond = [each for each in self._stored if each.start and each.start.m > at.max_m + TOLERANCE_M]
        self._drop([each for each in beyond if each.message_s != spared_s])

    def clear(self, kind: type[p.Text]) -> None:
        self._drop([each for each in self._stored if isinstance(each.packet, kind)])

    def _drop(self, gone: list[_Stored]) -> None:
        for each in gone:
            self._stored.remove(each)
            self._acknowledgements.revoke(each.key)
        shown = tuple(each.text for each in self._stored if each.started_s is not None)
        if shown != self.shown:
            self.shown = shown
        late = [each.packet.confirmation for each in self._stored if each.ended and each.unanswered]
        self.service_brake = p.Confirmation.SERVICE_BRAKE in late
        self.emergency_brake = p.Confirmation.EMERGENCY_BRAKE in late


def _awaits_report(text: _Stored, report: p.TextReport) -> bool:
    own = text.packet.report
    return text.unanswered and own is not None and own.nid_textmessage == report.nid_textmessage


def _in_mode(packet: p.Text, condition: p.TextCondition, mode: Mode) -> bool:
    """Whether the condition names that mode; to an older trackside, AD counts as FS.

    6.6.2.2.4, 6.6.2.2.5, 6.6.2.2.6, 6.6.4.2.2.
    """
    return condition.mode is mode or (packet.fs_covers_ad and condition.mode is Mode.FS and mode is Mode.AD)


def _in_level(condition: p.TextCondition, level: Level | None, ntc: int | None) -> bool:
    return (
        level is not None
        and condition.level is level
        and (level is not Level.NTC or condition.nid_ntc == ntc)
    )
