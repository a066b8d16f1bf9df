"""The sessions of the on-board, and the terminals that they share (3.5.2.4, 3.5.3.4, 3.5.6)."""

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.radio.network import Network
from evc.kernel.radio.notices import Notice, NoticeKind
from evc.kernel.radio.session import CALL_ATTEMPTS, Link, Phase, Session
from evc.kernel.radio.transmitter import Transmitter
from evc.ports.radio import ANY_RBC, Connected, Disconnect, Peer

_OPENING, _ENDED, _DOWN, _UP = Phase.OPENING, Phase.ENDED, Link.DOWN, Link.UP


@saving.part("sessions", saves="all supervising start_failed _in_hole")
class Sessions:
    def __init__(
        self, terminals: int, network: Network, air: Transmitter, log: EventLog, notices: list[Notice]
    ) -> None:
        self._terminals = terminals
        self.all: list[Session] = []
        """Oldest first, which is also the order in which they get a terminal."""
        self.supervising: Peer | None = None
        self.start_failed = False
        """3.5.7.5 [1]: the last call of a Start of Mission has failed."""
        self._network = network
        self._air = air
        self._log = log
        self._notices = notices
        self._in_hole = False

    @property
    def terminals(self) -> int:
        """How many sessions can be held at once. FRMCS serves both RBCs of a handover (3.15.1.3.2)."""
        return 2 if self._terminals == 1 and self._network.by_frmcs else self._terminals

    def find(self, peer: Peer | None) -> Session | None:
        for session in self.all:
            if session.peer == peer and session.phase is not _ENDED:
                return session
        return None

    @property
    def main(self) -> Session | None:
        """The session with the supervising RBC."""
        return self.find(self.supervising) if self.all else None

    def with_rbcs(self) -> list[Session]:
        return [each for each in self.all if each.peer.kind == "rbc" and each.phase is not _ENDED]

    def with_rius(self) -> list[Session]:
        return [each for each in self.all if each.peer.kind == "riu" and each.phase is not _ENDED]

    def wanted(self, peer: Peer | None) -> Session | None:
        """The session with this peer, if it is being established or is established and not terminating."""
        session = self.find(peer)
        return None if session is None or session.phase is Phase.CLOSING else session

    def waits(self, session: Session) -> bool:
        """Whether it has no terminal yet."""
        return self.all.index(session) >= self.terminals

    def in_use(self) -> list[Session]:
        """The established sessions with RBCs in which messages may still be sent."""
        return [each for each in self.all if each.peer.kind == "rbc" and each.may_send]

    def report(self) -> None:
        """3.15.1.3.4: a position report goes to every RBC."""
        for session in self.in_use():
            session.report_due = True

    def open(
        self, peer: Peer, number: str, limited: bool = False, by_driver: bool = False, starting: bool = False
    ) -> None:
        """Start a session, or queue one behind a session with that peer that is ending.

        3.5.3.4.1, 3.5.3.4.2.
        """
        session, new = (
            self.find(peer),
            Session(peer=peer, number=number, limited=limited, air=self._air, log=self._log),
        )
        if session is None:
            self.all.append(session := new)
            self.start_failed = False
        elif session.phase is Phase.CLOSING:
            session.successor = new
            session = new
        session.limited &= limited
        session.by_driver |= by_driver
        if starting:
            session.starting, session.greeted, session.awaited = True, False, {}

    def open_ordered(self, peer: Peer, number: str, frmcs_only: bool = False) -> None:
        """3.5.6.7 [153 5.2.1.10], 3.5.6.8: an order from the track leads to no call without a network.

        An on-board that has no radio is never registered (3.9.1.3, 3.9.3.3).
        """
        network = self._network
        registered = network.registered if peer.kind == "rbc" else network.registered_to is not None
        if not registered or (frmcs_only and not network.frmcs_registered):
            self._log.warning(
                "no_network", f"{peer} is not called: no radio network is registered", "3.5.6.7"
            )
        else:
            self.open(peer, number)
            if frmcs_only and (session := self.find(peer)) is not None:
                (session.successor or session).frmcs_only = True

    def keep_only(self, *peers: Peer | None) -> None:
        """Terminate the sessions with all other RBCs (3.5.3.5.2, 3.5.3.8 e)."""
        for session in self.with_rbcs():
            if session.peer not in peers:
                session.terminate()

    def connected(self, event: Connected) -> None:
        session = self.find(event.peer)
        if session is None or session.link is not Link.CALLING:
            # The call was given up, and the request that says so is on its way.
            return
        if event.peer == ANY_RBC and event.responder is not None:
            if (older := self.find(event.responder)) is not None:
                older.link = _DOWN
                older.end("the short number led to the same RBC", "3.5.3.11")
            session.peer = self.supervising = event.responder
        session.connected()

    def reset(self, now_s: float) -> None:
        """The radio has restarted."""
        self._network.forget()
        for session in self.all:
            if session.link is not _DOWN:
                session.disconnected(now_s, "the radio has restarted")

    def stray(self, peer: Peer) -> None:
        """A connection that no session uses is released."""
        if Disconnect(peer) not in self._air.requests:
            self._air.requests.append(Disconnect(peer))

    def step(self, now_s: float, start_of_mission: bool, in_hole: bool) -> None:
        if not self.all:
            self.start_failed &= start_of_mission
            self._in_hole = in_hole
            self._network.step(now_s, terminal_free=True)
            return
        for session in tuple(self.all):
            if session.phase is not _ENDED:
                session.step(now_s)
            limited = session.limited or (start_of_mission and session.peer.kind == "rbc")
            if session.phase is _OPENING and limited and session.failed_calls >= CALL_ATTEMPTS:
                session.end(f"{session.failed_calls} calls have failed", "3.5.3.7")
                self.start_failed = start_of_mission  # 5.4.3.2 A32
            if session.phase is _ENDED:
                self._retire(session)
        self.start_failed &= start_of_mission  # 3.5.7.5 [3]
        self._follow_hole(in_hole)
        self._call(now_s, start_of_mission)

    def _retire(self, session: Session) -> None:
        index = self.all.index(session)
        del self.all[index]
        if session.version is not None and session.peer.kind == "rbc":
            self._notices.append(Notice(NoticeKind.ENDED, session.peer))
        if session.successor is not None and self.find(session.peer) is None:
            session.successor.suspended = session.suspended
            self.all.insert(index, session.successor)

    def _follow_hole(self, in_hole: bool) -> None:
        entered, self._in_hole = in_hole and not self._in_hole, in_hole
        for session in self.all:
            if not in_hole:
                session.suspended = False  # 3.5.3.4 e
            elif entered if session.phase is _OPENING else session.link is not _UP:
                session.suspend()

    def _call(self, now_s: float, start_of_mission: bool) -> None:
        """The oldest sessions hold the terminals, also while their connection is lost (3.15.1.3.2)."""
        terminals, network = self.terminals, self._network
        holders = self.all[:terminals]
        new = [each for each in holders if each.phase is _OPENING and each.link is _DOWN]
        network.step(now_s, terminal_free=len(holders) - len(new) < terminals)
        for session in holders:
            if session.link is not _DOWN or session.suspended:
                continue
            by_frmcs = session.peer.kind == "rbc" and (network.by_frmcs or session.frmcs_only)
            ready = by_frmcs or network.registered_to == network.identity
            if ready or session.phase is not _OPENING or session.failed_calls:
                session.call(now_s, start_of_mission)
            elif (network.failed or not network.has_gsm_r) and (session.limited or start_of_mission):
                session.failed_calls = CALL_ATTEMPTS
