"""Builds, at the end of a cycle, the messages that each RBC and RIU is owed.

All but the few that open, close and acknowledge hold a position report, which so shows the consequences of
whatever caused it (3.6.5.1.4.1, 3.6.5.1.8).
"""

from collections.abc import Sequence

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.position.position import Position
from evc.kernel.radio.changes import Changes
from evc.kernel.radio.consist import ConsistExchange
from evc.kernel.radio.notices import Notice, NoticeKind
from evc.kernel.radio.session import Awaited, Link, Session
from evc.kernel.radio.train_data import validated
from evc.kernel.tables import reports
from evc.language.modes import Level, Mode
from evc.language.train_messages import (
    ConsistLengthMessage,
    EndOfMission,
    ErrorCode,
    Integrity,
    ManoeuvreRequest,
    PositionMessage,
    PositionReport,
    PositionStatus,
    ShuntingRequest,
    StartPositionMessage,
    TrainDataMessage,
)
from evc.language.version import V2_2, V2_3
from evc.ports.train import TrainData


@saving.part("reporter", saves="_integrity", rebuilt="_reported")
class Reporter:
    def __init__(
        self,
        *,
        position: Position,
        state: OperatingState,
        changes: Changes,
        national_systems: tuple[int, ...],
        manoeuvre_train: TrainData,
        notices: list[Notice],
    ) -> None:
        self._changes = changes
        self._position = position
        self._state = state
        self._national_systems = national_systems
        self._manoeuvre_train = manoeuvre_train
        self._notices = notices
        self._integrity: bool | None = None
        self._reported = False

    def train_data_to_send(self) -> TrainData | None:
        state = self._state
        return None if state.mode in reports.WITHOUT_TRAIN_DATA else state.train_data

    def train_number_changed(self, session: Session) -> None:
        """3.18.4.5.4. Version 1 has the number in the Train Data (6.6.3.4.2)."""
        if session.layout.x > 1:
            session.number_due = session.report_due = True
        else:
            session.train_data.due = self.train_data_to_send()

    def consist_changed(self, session: Session) -> None:
        """The RBC is told in SB, and from a request for Supervised Manoeuvre to its end (3.18.3.10)."""
        state = self._state
        if state.train_data is None:
            session.integrity.withdraw_confirmation()  # 3.6.5.2.5 [7]
        standing_by = state.mode is Mode.SB and state.valid_level is Level.L2
        requested = session.manoeuvre_t_train is not None or state.manoeuvre_train is not None
        if session.greeted and session.layout >= V2_3 and (standing_by or requested):
            session.consist = ConsistExchange(due=True)

    def confirm_integrity(self, session: Session) -> None:
        """The driver's word counts at standstill, for a length that this RBC has acknowledged.

        3.6.5.2.2, 3.6.5.2.5 [2], 3.6.5.1.4 c.
        """
        if self._position.standstill and self._length_is_agreed(session):
            session.integrity.confirm(Integrity.CONFIRMED_BY_DRIVER, self._rear())
            session.report_due |= self._state.mode in reports.ON_CONFIRMED_INTEGRITY

    def follow_integrity(self, sessions: Sequence[Session], integrity: bool | None) -> None:
        """3.6.5.2.5, 3.6.5.2.6, with the state that the train interface gives."""
        position, state = self._position, self._state
        whole_until_now, self._integrity = bool(integrity or self._integrity), integrity
        for session in sessions:
            status = session.integrity
            engine_alone = state.train_data is None and state.consist_supplied and position.consist is None
            if position.motion < 0 or state.train_length_pending or engine_alone:  # 4.4.15.1.3
                status.withdraw_confirmation()
            elif whole_until_now and self._length_is_agreed(session) and position.valid and position.lrbg:
                status.confirm(Integrity.CONFIRMED_BY_DEVICE, self._rear())
            # A train that parts may well lose its length too, and the loss still counts (3.6.5.2.5 [4]).
            measured = state.train_data is not None or (
                state.consist_supplied and session.layout >= V2_3 and state.mode in reports.ON_LOST_INTEGRITY
            )
            if integrity is None or not measured:
                status.forget_loss()
            if status.follow_loss(integrity is False and measured):
                session.report_due |= state.mode in reports.ON_LOST_INTEGRITY  # 3.6.5.1.4 d

    def flush(self, session: Session, now_s: float) -> bool:
        """Send what is due in this session, and say whether a position report counts as sent (3.5.4.5)."""
        self._reported = False
        if session.peer.kind == "rbc":
            if not session.greeted:
                self._greet(session)
            if session.awaited:
                self._repeat(session, now_s)
            self._report(session)
            self._send_train_data(session)
            if session.consist.due:
                told = ConsistLengthMessage(self._position_report(session), self._state.consist)
                session.consist = ConsistExchange(t_train=session.send(told))
        answers, session.answers = session.answers, []
        for answer in answers:
            session.send(answer(self._position_report(session)))
        return self._reported

    def _greet(self, session: Session) -> None:
        """The first messages of a session: position, running number and Train Data.

        3.6.5.1.4 h, 3.18.3.4, 3.18.4.5.4, 3.15.1.3.3, 5.10.3.1.3, 5.10.3.2.2, 5.10.3.7.2.
        """
        session.greeted = True
        session.train_data.due = data = self.train_data_to_send()
        number = self._state.train_number
        if not session.starting or self._state.mode is not Mode.SB:
            session.report_due, session.number_due = True, number is not None
            if self._state.manoeuvre_train is not None:
                self.consist_changed(session)  # 3.15.1.3.3
            return
        # 5.4.3.2 A33, A34, 6.6.5.5.4 [153 5.2.2.13, 5.2.2.14, 5.2.3.7, 5.2.3.8, 5.2.3.17]
        # Below version 2.2 the Train Data follow: 6.6.3.4.3.1, 6.6.5.3.5, 6.6.5.4.4 [153 5.2.3.13, 5.2.3.15]
        position = self._position
        status = PositionStatus.VALID if position.valid else PositionStatus.INVALID
        within = data if session.layout >= V2_2 else None
        t_train = session.send(
            StartPositionMessage(
                self._position_report(session),
                PositionStatus.NO_LRBG if position.lrbg is None else status,
                running_number=number,
                train_data=None if within is None else validated(within, self._national_systems, number),
                consist=self._state.consist if self._by_consist(session) else None,
            )
        )
        if within is not None:
            session.train_data.sent(t_train, within)
        session.report_due = session.number_due = False

    def _repeat(self, session: Session, now_s: float) -> None:
        """Send again each message that is not answered in time, or give up.

        5.5.4.1.1, 5.6.4.1.1, 5.6.4.2, 5.11.4.1.1, 5.10.3.3.5, 5.10.3.6.5, 5.10.3.10.6, 5.10.3.15.4.
        """
        for awaited, repetition in tuple(session.awaited.items()):
            if now_s < repetition.due_s:
                continue
            if awaited is Awaited.MANOEUVRE_ANSWER:
                self._request_manoeuvre(session, repetition.again(now_s))
            elif not repetition.again(now_s):
                session.give_up(awaited)  # 5.5.4.1.1.1, 5.6.4.1.2, 5.6.4.3, 5.11.4.1.2
                if awaited is Awaited.SHUNTING_ANSWER:
                    self._notices.append(Notice(NoticeKind.SHUNTING_UNANSWERED, session.peer))
            elif awaited is Awaited.SHUNTING_ANSWER:
                session.shunting_t_train = session.send(ShuntingRequest(self._position_report(session)))
            elif awaited is Awaited.RELEASE_AFTER_MISSION:
                session.send(EndOfMission(self._position_report(session), self._state.desk_open))  # 5.5.3.1.3
            else:
                session.report_due = True

    def _request_manoeuvre(self, session: Session, again: bool) -> None:
        """Unlike the other requests, this one fails without ending the session (5.21.2.2 A045, 5.21.4.1)."""
        state = self._state
        if not again or state.consist is None:
            del session.awaited[Awaited.MANOEUVRE_ANSWER]
            self._notices.append(Notice(NoticeKind.MANOEUVRE_UNANSWERED, session.peer))
            return
        default = None if state.mode is Mode.SM else validated(self._manoeuvre_train, (), None)
        request = ManoeuvreRequest(self._position_report(session), state.consist, default)
        session.manoeuvre_t_train = session.send(request)

    def _report(self, session: Session) -> None:
        """Message 136, once for each error that waits (3.16.4.1, 3.16.4.2, 3.6.5.1.4 l)."""
        if not session.errors and not session.report_due:
            return
        state = self._state
        errors: list[ErrorCode] = []
        if session.link is Link.UP:
            errors, session.errors = session.errors, []
        if state.valid_level is not Level.L2 or state.mode not in reports.ON_ERROR:
            errors = []
        if not errors and not session.report_due:
            return
        for error in (*errors,) or (None,):
            number = state.train_number if session.number_due else None
            session.send(PositionMessage(self._position_report(session), error, number))
            session.report_due = session.number_due = False

    def _send_train_data(self, session: Session) -> None:
        data = session.train_data.due
        if data is not None:
            packet = validated(data, self._national_systems, self._state.train_number)
            session.train_data.sent(
                session.send(TrainDataMessage(self._position_report(session), packet)), data
            )

    def _position_report(self, session: Session) -> PositionReport:
        """3.6.5.1.2. The front is that of the train orientation, also while reversing (4.4.18.1.7)."""
        position, state = self._position, self._state
        self._reported = True
        integrity, length_m = session.integrity.report(position.odometry.reading.position_m)
        return replace(
            position.report(state.mode, self._changes.reported_level),
            integrity=integrity,
            confirmed_length_m=length_m,
            nid_ntc=self._changes.reported_ntc,
            level_code_4=state.level_code_4,
        )

    def _by_consist(self, session: Session) -> bool:
        """Without Train Data, this RBC can take the length of the train from the consist."""
        return self._state.consist is not None and self._state.train_data is None and session.layout >= V2_3

    def _length_is_agreed(self, session: Session) -> bool:
        if self._state.train_data is None:
            # Where the ends are the engine's, the confirmed length would leave out the rest of the consist.
            placed = self._position.consist is not None
            return placed and self._by_consist(session) and not session.consist.waiting
        return session.train_data.acknowledged and not self._state.train_length_pending

    def _rear(self) -> float:
        """The min safe rear end on the odometer's axis, which no relocation moves."""
        position = self._position
        return position.odometry.reading.position_m - position.sign * (position.front_m - position.min_rear_m)
