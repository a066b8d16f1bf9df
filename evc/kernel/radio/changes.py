"""What a change of mode or level asks of the sessions (3.6.5.1.4, 5.5.3, 5.6.2, 5.10.3, 5.11.2)."""

from functools import partial

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.radio.consist import ConsistExchange
from evc.kernel.radio.contacts import Contacts
from evc.kernel.radio.session import Awaited, Phase, Session
from evc.kernel.radio.sessions import Sessions
from evc.kernel.tables import functions, reports
from evc.language.modes import Level, Mode
from evc.language.train_messages import EndOfMission, ErrorCode
from evc.language.version import V2_3
from evc.ports.radio import Peer

_L2 = Level.L2


@saving.part(
    "radio changes",
    saves="reported_level reported_ntc trip_exit_recognised _mission_starts _in_hole _exit _left _area_exit",
    rebuilt="_mode_due _level_due_in",
)
class Changes:
    """Changes are noted as they come, and judged in `step` by the mode and level that the cycle ends in."""

    def __init__(
        self,
        *,
        position: Position,
        state: OperatingState,
        sessions: Sessions,
        contacts: Contacts,
        modes: reports.ReportModes,
    ) -> None:
        self._modes = modes
        self.reported_level = Level.L0
        """The last valid one."""
        self.reported_ntc: int | None = None
        self.trip_exit_recognised = False
        self._position = position
        self._state = state
        self._sessions = sessions
        self._contacts = contacts
        self._mode_due = self._mission_starts = self._in_hole = False
        self._level_due_in: frozenset[Mode] | None = None
        self._exit: Location | None = None
        """The border by which level 2 was left, until the rear has passed it."""
        self._left: list[Peer] = []
        self._area_exit: Location | None = None
        """The same for the end of the area that supports level 2, whatever level the train runs in."""

    def mode_changed(self, left: Mode, end_of_mission: bool) -> None:
        mode, self.trip_exit_recognised = self._state.mode, False
        for session in self._sessions.with_rbcs():
            self._forget_answers(session, mode)
            if end_of_mission or mode is Mode.NL:
                session.manoeuvre_t_train, session.consist = None, ConsistExchange()
            if end_of_mission:
                self._end_mission(session)
            elif mode is Mode.SF:
                session.add_error(ErrorCode.SAFETY_CRITICAL_FAULT)
        unreported = left is Mode.NP or mode is Mode.PS or (left is Mode.PS and mode is Mode.SH)  # 4.5.2 {2}
        self._mode_due = not unreported and (not end_of_mission or mode is Mode.SL)  # 4.4.6.1.10 b
        self._mission_starts = left is Mode.SB and mode in functions.MISSION
        if end_of_mission:
            self._exit = self._area_exit = None

    def level_changed(self, border: Location | None) -> None:
        level, ntc = self._state.valid_level, self._state.ntc
        if level is None or (level, ntc) == (self.reported_level, self.reported_ntc):
            return
        before, self.reported_level, self.reported_ntc = self.reported_level, level, ntc
        self._level_due_in = reports.ON_SELECTED_LEVEL if border is None else self._modes.on_ordered_level
        if level is Level.L2:
            self._exit = self._area_exit = None
            for session in self._sessions.in_use():
                session.awaited.pop(Awaited.RELEASE_AFTER_LEVEL_2, None)
        elif before is Level.L2 and border is not None:
            self._exit, self._left = border, [session.peer for session in self._sessions.with_rbcs()]
        elif before is Level.L2:
            for session in self._sessions.in_use():
                session.expect(Awaited.RELEASE_AFTER_LEVEL_2)  # 5.10.3.15.3, 5.10.3.15.4

    def area_changed(self, exit_from_level_2: Location | None) -> None:
        self._area_exit = exit_from_level_2

    def step(self, in_hole: bool) -> None:
        mode, in_level_2 = self._state.mode, self._state.valid_level is _L2
        # 3.6.5.1.4 b, g; 5.10.3.1.5, 5.10.3.2.5, 5.10.3.7.5; 5.11.2.2 D020, A030
        if self._mode_due or (self._level_due_in is not None and mode in self._level_due_in):
            self._sessions.report()
        if self._mode_due and in_level_2 and mode in functions.IN_SERVICE:
            self._contacts.call_to_report(limited=not self._mission_starts)
        if self._in_hole and not in_hole and mode in reports.RADIO_HOLES and self._contacts.valid:
            self._contacts.call_to_report(limited=False)  # 3.5.3.4 e
        self._mode_due, self._level_due_in, self._in_hole = False, None, in_hole
        if in_level_2 and mode in reports.UNTIL_ANSWERED:
            self._await_answer(mode)
        if self._exit is not None and self._position.min_rear_m >= self._exit.min_m:
            self._exit = None
            self._report_exit(mode)
        if self._area_exit is not None and self._position.min_rear_m >= self._area_exit.min_m:
            self._area_exit = None
            for session in self._sessions.with_rbcs():
                if session.phase is Phase.OPENING:
                    session.terminate()  # 3.5.3.8 d

    def _end_mission(self, session: Session) -> None:
        """Send End of Mission, or give up a session that is still being opened.

        5.5.3.1.3, 3.15.1.3.4.1, 5.5.4.1.2.
        """
        if session.phase is Phase.OPENING:
            session.terminate()  # 3.5.3.8 b
        elif self._repeats_end_of_mission(session):
            session.expect(Awaited.RELEASE_AFTER_MISSION)
        else:
            session.answers.append(partial(EndOfMission, desk_open=self._state.desk_open))

    def _repeats_end_of_mission(self, session: Session) -> bool:
        """From version 2.3 on, the session may outlast the closing of the desk (5.5.3.1.3, 5.5.4.1.1).

        Only the full on-board speaks those versions [153 5.2.1.92, 5.2.1.94]; for the others, 6.6.4.3.2.
        """
        state = self._state
        return state.desk_open if session.layout >= V2_3 else state.valid_level is Level.L2

    def _forget_answers(self, session: Session, mode: Mode) -> None:
        obsolete = [Awaited.SHUNTING_ANSWER, Awaited.MANOEUVRE_ANSWER, Awaited.TRIP_RECOGNITION]
        if mode in functions.MISSION:
            obsolete += [Awaited.RELEASE_AFTER_MISSION, Awaited.RELEASE_IN_SHUNTING]
        for answer in obsolete:
            session.awaited.pop(answer, None)

    def _await_answer(self, mode: Mode) -> None:
        unrecognised = mode is Mode.PT and not self.trip_exit_recognised
        for session in self._sessions.in_use():
            if mode is Mode.SH and Awaited.RELEASE_AFTER_MISSION not in session.awaited:
                session.expect(Awaited.RELEASE_IN_SHUNTING)  # 5.6.2.2 D080, A095, S100, A115
            elif unrecognised and session.peer == self._sessions.supervising:
                session.expect(Awaited.TRIP_RECOGNITION)  # 5.11.2.2 A115

    def _report_exit(self, mode: Mode) -> None:
        """The rear has left level 2: report it until the RBC ends the session.

        3.6.5.1.4 f, 5.10.3.3.3, 5.10.3.6.2, 5.10.3.10.3.
        """
        for session in filter(None, map(self._sessions.wanted, self._left)):
            if session.phase is not Phase.OPENING and mode in self._modes.at_level_border:
                session.expect(Awaited.RELEASE_AFTER_LEVEL_2)
