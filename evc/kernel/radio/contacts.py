"""The stored RBC contact information, and the RBC that the train calls (3.18.4.3, 3.5.3.4)."""

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.reference import Reference
from evc.kernel.radio.handover import Handover
from evc.kernel.radio.session import Session
from evc.kernel.radio.sessions import Sessions
from evc.kernel.tables import functions
from evc.language.modes import Mode
from evc.language.packets import LAST_KNOWN_RBC, RbcTransitionOrder, SessionOrder
from evc.language.version import V2_3
from evc.ports.radio import ANY_RBC, Peer, RbcContact


@saving.part("rbc contact", saves="stored valid")
class Contacts:
    def __init__(
        self,
        stored: RbcContact | None,
        sessions: Sessions,
        handover: Handover,
        state: OperatingState,
        log: EventLog,
    ) -> None:
        self.stored = stored
        self.valid = False
        self._sessions = sessions
        self._handover = handover
        self._state = state
        self._log = log

    def store(self, contact: RbcContact) -> None:
        """Keep it as the valid contact information (3.18.4.3.1)."""
        self.stored, self.valid = contact, True

    def established(self, session: Session) -> None:
        """3.18.4.3.4, 5.4.3.3: the RBC that answered the short number, or the last one, is valid."""
        if session.by_driver:
            self.store(RbcContact(session.peer, session.number))
        if self._state.mode is Mode.SM and session.layout < V2_3:  # It has no word for that mode.
            session.greeted = True
            session.terminate()  # 6.6.3.4.1.3, 6.6.5.3.4, 6.6.5.4.3, 6.6.5.5.3

    def call(self, entry: RbcContact | None, start_of_mission: bool) -> None:
        """The driver's choice: an entry, the short number (3.5.3.11) or, with None, the last RBC."""
        if entry is not None and entry.peer != ANY_RBC:
            self.store(entry)
        contact = entry or self.stored
        if contact is not None:
            self._turn_to(contact.peer)
            self._sessions.open(contact.peer, contact.number, by_driver=True, starting=start_of_mission)

    def call_to_report(self, limited: bool) -> None:
        """3.5.3.4 c, e and g, 4.4.6.1.10 b: call the stored RBC, unless there is a session."""
        contact, sessions = self.stored, self._sessions
        if (
            contact is not None
            and (self.valid or not limited)
            and sessions.wanted(sessions.supervising) is None
        ):
            self._turn_to(contact.peer)
            sessions.open(contact.peer, contact.number, limited)

    def named(self, order: SessionOrder) -> RbcContact | None:
        """The RBC that an order means: its own, or the last known (3.5.3.13, 3.5.3.15)."""
        if order.nid_rbc == LAST_KNOWN_RBC:
            return self.stored
        return RbcContact(Peer(order.nid_c, order.nid_rbc), order.number)

    def obey(self, order: SessionOrder) -> None:
        """Open or end the session that a session management order names (3.5.2.6.1)."""
        contact, mode = self.named(order), self._state.mode
        if mode is Mode.SL and not order.also_sleeping:
            self._log.rejected("session order", "it is not for sleeping units", "3.5.2.6.1")
        elif contact is None:
            self._log.rejected("session order", "there is no last known RBC", "3.5.3.13.1")
        elif not order.establish:
            if (session := self._sessions.find(contact.peer)) is not None:
                session.terminate()  # 3.5.5.1 a, 3.5.3.8 c
        else:
            self.store(contact)
            if mode not in functions.SHUNTING:  # 4.4.8.1.5.2, 4.4.20.1.12
                self._turn_to(contact.peer)
                self._sessions.open_ordered(
                    contact.peer, contact.number, order.frmcs_only
                )  # 3.5.3.4 b, 4.4.6.1.10 a

    def obey_transition(self, order: RbcTransitionOrder, reference: Reference | None) -> None:
        """3.5.2.6.2. In SH and PS only the border group counts (4.4.8.1.5.3, 4.4.20.1.13)."""
        contact, mode = RbcContact(Peer(order.nid_c, order.nid_rbc), order.number), self._state.mode
        if order.distance_m == 0:
            self.store(contact)  # 3.15.1.3.7
        if mode in functions.SHUNTING:
            return
        if reference is None or not reference.located:
            self._log.rejected("RBC transition order", "its reference group is unknown", "3.6.2.2.1")
        else:
            call = mode is not Mode.SL or order.also_sleeping
            self._handover.announce(contact, reference.at(order.distance_m), call, order.frmcs_only)

    def _turn_to(self, peer: Peer) -> None:
        """3.5.3.5.2, 3.5.3.8 e: a call to another RBC ends the sessions with all others."""
        if peer not in (self._sessions.supervising, self._handover.accepting):
            self._handover.drop()
            self._sessions.keep_only(peer)
            self._sessions.supervising = peer
        elif self._sessions.wanted(peer) is None:  # Only the two RBCs of a handover are held together.
            self._sessions.keep_only(self._sessions.supervising, self._handover.accepting)
