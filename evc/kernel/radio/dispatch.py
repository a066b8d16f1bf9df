"""Hands each event of the radio to the session that it concerns, and passes on what may be used."""

from evc.kernel.core.log import EventLog
from evc.kernel.radio.contacts import Contacts
from evc.kernel.radio.handover import Handover
from evc.kernel.radio.infill import RadioInfill
from evc.kernel.radio.network import Network
from evc.kernel.radio.reception import Reception
from evc.kernel.radio.session import Link, Phase, Session
from evc.kernel.radio.sessions import Sessions
from evc.kernel.radio.transmitter import Traffic
from evc.language.packets import SessionOrder
from evc.language.rbc_messages import GeneralMessage, RbcMessage, TrainDataAcknowledged
from evc.language.train_messages import ErrorCode
from evc.ports import radio as port


class Dispatcher:
    def __init__(
        self,
        network: Network,
        sessions: Sessions,
        reception: Reception,
        contacts: Contacts,
        handover: Handover,
        infill: RadioInfill,
        traffic: list[Traffic],
        log: EventLog,
    ) -> None:
        self._network = network
        self._sessions = sessions
        self._reception = reception
        self._contacts = contacts
        self._handover = handover
        self._infill = infill
        self._traffic = traffic
        self._log = log

    def take(self, event: port.RadioEvent, now_s: float) -> tuple[port.Peer, RbcMessage] | None:
        if isinstance(event, port.Registration):
            self._network.take(event)
        elif isinstance(event, port.RadioReset):
            self._sessions.reset(now_s)
        elif isinstance(event, port.Connected):
            self._sessions.connected(event)
        elif (session := self._sessions.find(event.peer)) is None:
            if not isinstance(event, port.Disconnected):
                self._sessions.stray(event.peer)
        elif isinstance(event, port.Disconnected):
            if session.link is not Link.DOWN:
                session.disconnected(now_s, event.reason)
        elif isinstance(event, port.Corrupted):
            self._reception.refuse(session, ErrorCode.RADIO_MESSAGE, event.reason, "3.16.3.1.1")
        elif session.link is Link.UP and (message := self._read(session, event.hex, now_s)) is not None:
            return session.peer, message
        return None

    def _read(self, session: Session, text: str, now_s: float) -> RbcMessage | None:
        try:
            data = bytes.fromhex(text)
        except ValueError:
            data = b""
        self._traffic.append(Traffic(session.peer, data, outgoing=False))
        opening = session.phase is Phase.OPENING
        message = self._reception.take(session, data, now_s)
        if opening and session.phase is Phase.OPEN:
            self._contacts.established(session)
        return None if message is None else self._usable(session.peer, message)

    def _usable(self, peer: port.Peer, message: RbcMessage) -> RbcMessage | None:
        what = f"message {message.NID} from {peer}"
        if peer.kind == "riu":
            if not self._infill.is_stale(message):
                return message
            self._log.rejected(what, "its main signal has been passed", "3.9.3.15")
            return None
        if peer in (self._sessions.supervising, self._handover.accepting):
            return message
        if isinstance(message, TrainDataAcknowledged):  # 4.8.2.1 c: a later order may name this RBC again.
            return message
        orders = tuple(
            each for each in message.packets if isinstance(each, SessionOrder) and not each.establish
        )
        if not isinstance(message, GeneralMessage) or orders != message.packets:
            self._log.rejected(what, "only a disconnection order is taken from this RBC", "3.15.1.3.5")
        return GeneralMessage(t_train=message.t_train, lrbg=message.lrbg, packets=orders) if orders else None
