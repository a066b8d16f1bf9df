"""The RBC/RBC handover (3.15.1.3, 5.15).

    order --max safe front--> report, and the accepting RBC supervises once it has had one
          --estimated front--> its contact information is stored
          --min safe rear---> report, repeated until the handing over RBC orders the end of its session

With one terminal the session with the accepting RBC waits in `Sessions` until the other has ended.
"""

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.radio.notices import Notice, NoticeKind
from evc.kernel.radio.session import Awaited, Phase
from evc.kernel.radio.sessions import Sessions
from evc.kernel.tables import reports
from evc.language.modes import Level, Mode
from evc.ports.radio import Peer, RbcContact


@saving.value("rbc transition", saves="contact border handing_over max_front_passed front_passed rear_passed")
class Transition:
    """The stored RBC transition order, and how far the train has come."""

    def __init__(self, contact: RbcContact, border: Location, handing_over: Peer | None) -> None:
        self.contact = contact
        self.border = border
        self.handing_over = handing_over
        self.max_front_passed = self.front_passed = self.rear_passed = False


@saving.part("handover", saves="order")
class Handover:
    def __init__(
        self,
        *,
        position: Position,
        sessions: Sessions,
        log: EventLog,
        notices: list[Notice],
        modes: reports.ReportModes,
    ) -> None:
        self._modes = modes
        self.order: Transition | None = None
        self._position = position
        self._sessions = sessions
        self._log = log
        self._notices = notices

    @property
    def accepting(self) -> Peer | None:
        """The RBC of the order, until it supervises."""
        if self.order is None or self.order.contact.peer == self._sessions.supervising:
            return None
        return self.order.contact.peer

    def announce(self, contact: RbcContact, border: Location, call: bool, frmcs_only: bool = False) -> None:
        """Store the order, and call the accepting RBC.

        3.15.1.3.1 a, 3.15.1.3.2.2, 3.5.3.5.2.1 [153 5.2.1.1], 5.15.1.5.
        """
        sessions, order, peer = self._sessions, self.order, contact.peer
        if order is not None and order.contact.peer == peer:
            # The border group repeats the announcement. What has been reported is not reported again.
            order.contact, order.border = contact, border
        else:
            if order is not None and order.max_front_passed and sessions.terminals == 1:
                self._take_over(order.contact.peer)  # 3.15.1.3.2.4
            self.drop()
            sessions.keep_only(sessions.supervising, peer)  # 3.15.1.3.2.3
            handing_over = None if sessions.supervising == peer else sessions.supervising  # 3.15.1.1.6
            self.order = Transition(contact, border, handing_over)
            self._log.info("handover_announced", f"{peer} is the accepting RBC", "3.15.1.3.1")
        if call:
            sessions.open_ordered(peer, contact.number, frmcs_only)

    def drop(self) -> None:
        """The order is deleted or replaced. The accepting RBC ends a session that it has (3.15.1.4.4)."""
        accepting, order, self.order = self.accepting, self.order, None
        if order is None or accepting is None:
            return
        self._notices.append(Notice(NoticeKind.HANDOVER_DROPPED, accepting))
        if order.front_passed:
            self._sessions.supervising = accepting  # 3.15.1.3.8 b
        elif (session := self._sessions.find(accepting)) is not None and self._sessions.waits(session):
            session.terminate()

    def step(self, mode: Mode) -> RbcContact | None:
        """Follow the train over the border. Gives the contact information when it is to be stored."""
        order, position = self.order, self._position
        if order is None or mode not in reports.HANDOVER:
            return None
        border, reported, stored = order.border, mode in self._modes.at_rbc_border, None
        passed = (
            (
                position.max_front_m >= border.max_m,
                position.front_m >= border.m,
                position.min_rear_m >= border.min_m,
            )
            if border.ahead > 0
            else (border.reached(position.front_m),) * 3  # A sleeping engine may be drawn backwards.
        )
        if not order.max_front_passed and passed[0]:
            order.max_front_passed = True
            if self.accepting is not None:
                self._notices.append(Notice(NoticeKind.BORDER_REACHED, order.contact.peer))
            if reported and self.accepting is not None:
                self._sessions.report()  # 3.15.1.3.1 b, 3.6.5.1.4 k, 5.15.1.4
            elif mode is Mode.SL:  # It sends no report that could hand it over.
                self._take_over(order.contact.peer)
        if not order.front_passed and passed[1]:
            order.front_passed, stored = True, order.contact  # 3.15.1.3.7
        if not order.rear_passed and passed[2]:
            order.rear_passed = True
            self._leave(order, reported)
        if order.rear_passed and self.accepting is None:
            self.order = None
        return stored

    def lapse_outside_level_2(self, level: Level | None) -> None:
        """A border that is reached in another level hands nothing over (4.5.2), and its order ends."""
        order, position = self.order, self._position
        if order is None or level is Level.L2 or order.max_front_passed:
            return
        border = order.border
        if position.max_front_m >= border.max_m if border.ahead > 0 else border.reached(position.front_m):
            self.drop()

    def reported_to(self, peer: Peer) -> None:
        """3.15.1.3.5: a position report has been sent."""
        if self.order is not None and self.order.max_front_passed and peer == self.accepting:
            self._take_over(peer)

    def _take_over(self, peer: Peer) -> None:
        if self._sessions.supervising != peer:
            self._sessions.supervising = peer
            self._notices.append(Notice(NoticeKind.TAKEN_OVER, peer))
            self._log.info("handover", f"{peer} is now the supervising RBC", "3.15.1.3.5")

    def _leave(self, order: Transition, reported: bool) -> None:
        session = self._sessions.wanted(order.handing_over)
        if reported and order.handing_over is not None:
            self._sessions.report()  # Also where that RBC has already let go (3.15.1.3.1 c, 3.6.5.1.4 e).
        if session is not None and session.phase is Phase.OPENING:
            session.terminate()  # 3.5.3.8 f
        elif session is not None and reported:
            session.expect(Awaited.RELEASE_AFTER_HANDOVER)  # 3.15.1.3.9
