"""Sessions with radio infill units (3.9.3).

They are opened and checked as those with an RBC are (3.9.3.4, 3.9.3.14), and leave the level alone (3.9.3.9).
"""

from functools import partial
from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.radio.session import Link, Phase
from evc.kernel.radio.sessions import Sessions
from evc.language.packets import GroupId, InfillReference, RadioInfillArea, RiuSessionOrder
from evc.language.rbc_messages import RbcMessage
from evc.language.train_messages import InfillRequest
from evc.ports.radio import Peer


def _unit(order: RadioInfillArea | RiuSessionOrder) -> Peer:
    return Peer(order.nid_c, order.nid_riu, "riu")


@saving.part("radio infill", saves="unit _pending _signal _told _passed")
class RadioInfill:
    def __init__(self, position: Position, sessions: Sessions, log: EventLog) -> None:
        self.unit: Peer | None = None
        """The RIU of the current infill area, or else of the last one."""
        self._position = position
        self._sessions = sessions
        self._log = log
        self._pending: dict[bool, tuple[RadioInfillArea, Location]] = {}
        """The order to terminate and the order to establish, whose locations are still ahead."""
        self._signal: GroupId | None = None
        """The main signal group that ends the current area."""
        self._told = False
        self._passed: GroupId | None = None

    def announce(self, order: RadioInfillArea, location: Location) -> None:
        """Keep the order until the front reaches its location (3.9.3.8)."""
        self._pending[order.establish] = order, location

    def obey(self, order: RiuSessionOrder, sender: Peer | None) -> None:
        """3.9.3.6, 3.9.3.16: an order from an RIU about its neighbour, or about itself."""
        peer = _unit(order)
        if not order.establish:
            self._terminate(peer)
        elif self._sessions.terminals == 1:
            self._log.rejected(f"order to call {peer}", "only one session can be handled", "3.9.3.6.1")
        else:
            self._keep_only(peer, self.unit if self._sessions.wanted(self.unit) else sender)
            self._sessions.open_ordered(peer, order.number)

    def delete(self, beyond_m: float = -inf) -> None:
        """4.10, A.3.4: the radio infill area information goes. Its session stays."""
        self._pending = {key: each for key, each in self._pending.items() if each[1].m <= beyond_m}
        if beyond_m == -inf:
            self._signal = None

    def leave(self) -> None:
        """3.9.3.16, 3.5.3.8 h, 5.5.3.1.2: level 1 is left, or the mission ends."""
        self.delete()
        self._keep_only()

    def is_stale(self, message: RbcMessage) -> bool:
        """3.9.3.15: it is infill for a main signal that the train has passed."""
        return any(
            isinstance(each, InfillReference) and each.group == self._passed for each in message.packets
        )

    def step(self) -> None:
        if self.unit is None and not self._pending:
            return
        if self._signal is not None and self._signal in self._position.groups_done:
            self._tell(self._signal, leaving=True)  # 3.9.3.10 b
            self._signal, self._passed = None, self._signal
        for establish in (False, True):
            if establish in self._pending and self._position.front_m >= self._pending[establish][1].m:
                self._execute(self._pending.pop(establish)[0])
        session = self._sessions.wanted(self.unit)
        if session is None or session.phase is Phase.OPENING:
            self._told = False
        elif self._signal is not None and not self._told and session.link is Link.UP:
            self._told = True
            self._tell(self._signal, leaving=False)  # 3.9.3.10 a

    def _execute(self, order: RadioInfillArea) -> None:
        """Call that RIU and end any other, or end its session (3.9.3.5, 3.9.3.16)."""
        peer = _unit(order)
        if not order.establish:
            self._terminate(peer)
            return
        self._keep_only(peer)
        self._sessions.open_ordered(peer, order.number)
        if (peer, order.main_signal) != (self.unit, self._signal):
            self.unit, self._signal, self._told = peer, order.main_signal, False
        if self._passed == order.main_signal:
            self._passed = None

    def _tell(self, signal: GroupId, leaving: bool) -> None:
        """Tell the RIU that the train enters or leaves its area (3.9.3.11)."""
        if (session := self._sessions.find(self.unit)) is not None and session.may_send:
            session.answers.append(partial(InfillRequest, main_signal=signal, leaving=leaving))

    def _terminate(self, peer: Peer) -> None:
        session = self._sessions.find(peer)
        if session is not None and session.phase is not Phase.OPENING and session.link is not Link.UP:
            session.end("its termination is ordered while the connection is lost", "3.5.4.3")
        elif session is not None:
            session.terminate()

    def _keep_only(self, *peers: Peer | None) -> None:
        for session in self._sessions.with_rius():
            if session.peer not in peers:
                session.terminate()
