"""What the rest of the kernel reads of the radio. Each answer is worked out when it is asked for."""

from math import inf

from evc.kernel.core.state import OperatingState
from evc.kernel.radio.changes import Changes
from evc.kernel.radio.contact import ContactTimer
from evc.kernel.radio.contacts import Contacts
from evc.kernel.radio.handover import Handover
from evc.kernel.radio.infill import RadioInfill
from evc.kernel.radio.ma_requests import MaRequests
from evc.kernel.radio.network import Network
from evc.kernel.radio.session import Awaited, Phase, Session
from evc.kernel.radio.sessions import Sessions
from evc.kernel.tables import functions
from evc.language.modes import Level
from evc.language.packets import NetworkType
from evc.language.version import V2_3, Version
from evc.ports.display import RegistrationState
from evc.ports.radio import Peer, RbcContact

_OPENING, _OPEN, _ENDED, _L2 = Phase.OPENING, Phase.OPEN, Phase.ENDED, Level.L2
_REQUESTS = frozenset({Awaited.SHUNTING_ANSWER, Awaited.MANOEUVRE_ANSWER})


class RadioStatus:
    _state: OperatingState
    _network: Network
    _sessions: Sessions
    _handover: Handover
    _contacts: Contacts
    _infill: RadioInfill
    _changes: Changes
    _requests: MaRequests
    _timer: ContactTimer

    @property
    def contact(self) -> RbcContact | None:
        return self._contacts.stored

    @property
    def contact_valid(self) -> bool:
        return self._contacts.valid

    @property
    def network(self) -> int:
        return self._network.identity

    @property
    def networks(self) -> tuple[int, ...]:
        """Those that the driver may choose."""
        return self._network.available

    @property
    def registered(self) -> bool:
        return self._network.registered

    @property
    def network_type(self) -> NetworkType | None:
        """In force; None in an envelope that has only GSM-R."""
        return self._network.type if self._network.typed else None

    @property
    def stored_network_type(self) -> NetworkType | None:
        return self._network.kind

    @property
    def uses_gsm_r(self) -> bool:
        return self._network.has_gsm_r and self._network.type is not NetworkType.FRMCS

    @property
    def one_radio_possible(self) -> bool:
        """Both systems are wanted, and just one is registered (5.4.3.2 D9, S3)."""
        network = self._network
        alone = network.frmcs_registered != (network.registered_to is not None)
        return network.needs_both and alone and not network.one_radio

    @property
    def registration(self) -> RegistrationState:
        return self._network.registration

    @property
    def unregistered(self) -> tuple[NetworkType | None, ...]:
        """The radio systems that the network type asks for in vain. None stands for the only one."""
        network = self._network
        if not network.typed:
            return (None,)
        systems = (
            (NetworkType.FRMCS, network.has_frmcs, network.frmcs_registered),
            (NetworkType.GSM_R, network.has_gsm_r, network.registered_to is not None),
        )
        both = network.type is NetworkType.FRMCS_AND_GSM_R
        return tuple(
            system
            for system, fitted, registered in systems
            if not registered and (fitted if both else system is network.type)
        )

    @property
    def registration_failed(self) -> bool:
        """Not registered, 40 s after the last order (5.4.3.2 S4)."""
        return self._network.failed if self.uses_gsm_r else not self._network.registered

    @property
    def session(self) -> bool:
        """A session with an RBC is established, or is being terminated: `Status.session`."""
        for each in self._sessions.all:
            if each.phase is not _OPENING and each.phase is not _ENDED and each.peer.kind == "rbc":
                return True
        return False

    @property
    def open(self) -> bool:
        """The session with the supervising RBC is established, and not being terminated."""
        main = self._sessions.main
        return main is not None and main.phase is _OPEN

    @property
    def busy(self) -> bool:
        """A session with an RBC is, or is being, established (5.4.3.2 S0)."""
        return bool(self._sessions.all and self._sessions.with_rbcs())

    @property
    def supervising(self) -> Peer | None:
        return self._sessions.supervising

    @property
    def accepting(self) -> Peer | None:
        """The RBC of the stored transition order, until it supervises."""
        return self._handover.accepting

    @property
    def rbc_version(self) -> int | None:
        """The X that takes precedence in level 2 (3.17.2.8)."""
        session = self._at_the_front()
        return session.layout.x if session is not None and session.compatible else None

    @property
    def train_data_acknowledged(self) -> bool:
        main = self._sessions.main
        return main is not None and self._state.train_data is not None and main.train_data.acknowledged

    @property
    def request_pending(self) -> bool:
        """The driver waits for the answer to a request for SH or SM."""
        main = self._sessions.main
        return main is not None and main.phase is _OPEN and not _REQUESTS.isdisjoint(main.awaited)

    @property
    def knows_manoeuvres(self) -> bool | None:
        """Whether the supervising RBC has version 2.3 or later. None without one."""
        main = self._sessions.main
        return main.layout >= V2_3 if main is not None and main.compatible else None

    @property
    def transition_ordered(self) -> bool:
        return self._handover.order is not None

    @property
    def trip_exit_recognised(self) -> bool:
        return self._changes.trip_exit_recognised

    @property
    def contact_lost(self) -> bool:
        """T_NVCONTACT has expired, and no new message has come (3.16.3.4.1)."""
        return self._timer.expired and self._runs_on_authority()

    @property
    def last_message_s(self) -> float:
        """When the supervising RBC was last heard, in whatever level."""
        main = self._sessions.main
        return -inf if main is None else main.received_s

    @property
    def t_mar_s(self) -> float | None:
        """T_MAR, while requests for the perturbation location are wanted."""
        parameters = self._requests.parameters
        return (
            None if parameters is None or not self._runs_on_authority() else parameters.before_perturbation_s
        )

    @property
    def indication(self) -> bool | None:
        """The connection's status for the driver, as `Indications.radio` (3.5.7, 3.5.7.6, 3.5.7.7)."""
        sessions, order = self._sessions, self._handover.order
        shown = sessions.main
        if shown is None and sessions.all:
            shown = self._at_the_front() if order and order.rear_passed else sessions.find(self._infill.unit)
        return shown.indication if shown is not None else False if sessions.start_failed else None

    def version_of(self, peer: Peer) -> Version | None:
        session = self._sessions.find(peer)
        return None if session is None else session.version

    def _runs_on_authority(self) -> bool:
        return self._state.valid_level is _L2 and self._state.mode in functions.RADIO_CONTACT_CHECK

    def _at_the_front(self) -> Session | None:
        """The session with the RBC in whose area the max safe front end is."""
        order = self._handover.order
        return (
            self._sessions.find(order.contact.peer)
            if order and order.max_front_passed
            else self._sessions.main
        )
