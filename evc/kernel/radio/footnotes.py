"""The footnotes of the acceptance tables (4.8.3, 4.8.4) that depend on the radio [153 5.2.1.79]."""

from collections.abc import Sequence

from evc.kernel.core.state import OperatingState
from evc.kernel.radio.changes import Changes
from evc.kernel.radio.contacts import Contacts
from evc.kernel.radio.handover import Handover
from evc.kernel.radio.network import Network
from evc.kernel.radio.session import Awaited, Session
from evc.language.modes import Level, Mode
from evc.language.packets import (
    NetworkOrder,
    Packet,
    RadioInfillArea,
    RbcTransitionOrder,
    RiuSessionOrder,
    SessionOrder,
)
from evc.language.rbc_messages import (
    ManoeuvreAuthorisation,
    ManoeuvreRefused,
    RbcMessage,
    ShuntingAuthorised,
    ShuntingRefused,
)
from evc.ports.radio import Peer


class Footnotes:
    """Each method says why a footnote rejects the information, or None. `session` has brought it."""

    def __init__(
        self,
        *,
        state: OperatingState,
        network: Network,
        contacts: Contacts,
        handover: Handover,
        changes: Changes,
    ) -> None:
        self._state = state
        self._network = network
        self._contacts = contacts
        self._handover = handover
        self._changes = changes

    def by_level(
        self, number: int, information: Packet | RbcMessage, session: Session | None, others: Sequence[Packet]
    ) -> str | None:
        """Footnotes [3], [14], [15] and [17] of 4.8.3. `others` are the packets of the same message."""
        match number:
            case 3 if session is not None and session.train_data.blocks_information:
                return "the RBC has not acknowledged the Train Data"
            case 14 if self._calls_accepting_rbc(information, others):
                return "it calls the RBC of an RBC transition order"
            case 15 if self._calls_too_early(information, others):
                return "no terminal is yet registered to the radio network that comes with it"
            case 17 if session is not None and session.consist.waiting:
                return "the RBC has not acknowledged the safe consist length"
        return None

    def by_mode(self, number: int, information: Packet | RbcMessage, session: Session | None) -> str | None:
        """Footnotes [1] and [14] of 4.8.4."""
        match number:
            case 1 if self._state.valid_level is not Level.L2:
                return "in PT it is accepted only in level 2"
            case 1 if not self._changes.trip_exit_recognised:
                return "the RBC has not recognised the exit from TR"
            case 14 if not _answers_request(information, session):
                return "it does not answer the driver's latest request"
        return None

    def _calls_accepting_rbc(self, order: Packet | RbcMessage, others: Sequence[Packet]) -> bool:
        if not isinstance(order, SessionOrder) or not order.establish:
            return False
        peers = [Peer(each.nid_c, each.nid_rbc) for each in others if isinstance(each, RbcTransitionOrder)]
        if self._handover.order is not None:
            peers.append(self._handover.order.contact.peer)
        named = self._contacts.named(order)
        return named is not None and named.peer in peers

    def _calls_too_early(self, order: Packet | RbcMessage, others: Sequence[Packet]) -> bool:
        if isinstance(order, SessionOrder | RadioInfillArea | RiuSessionOrder) and not order.establish:
            return False
        sleeping = self._state.mode is Mode.SL
        if sleeping and isinstance(order, SessionOrder | RbcTransitionOrder) and not order.also_sleeping:
            return False
        network = self._network
        given = (network.resolve(each) for each in others if isinstance(each, NetworkOrder))
        return not all(
            network.serves(each.network_type, each.nid_mn == network.registered_to) for each in given
        )


def _answers_request(answer: Packet | RbcMessage, session: Session | None) -> bool:
    if session is None:
        return False
    if isinstance(answer, ShuntingAuthorised | ShuntingRefused):
        return (
            Awaited.SHUNTING_ANSWER in session.awaited and answer.request_t_train == session.shunting_t_train
        )
    assert isinstance(answer, ManoeuvreAuthorisation | ManoeuvreRefused)
    return Awaited.MANOEUVRE_ANSWER in session.awaited and answer.request_t_train == session.manoeuvre_t_train
