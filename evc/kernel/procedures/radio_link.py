"""The driver's choice of RBC and network (3.18.4.3, 5.10.3.15.2), and the reaction to T_NVCONTACT."""

from math import inf

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import NOT_REGISTERED, SystemMessages
from evc.kernel.juridical.juridical import Juridical
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.contact import silence
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import procedure_modes
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.tables.functions import IN_SERVICE
from evc.kernel.track.cuts import CutCause
from evc.kernel.track.store import Track
from evc.language.modes import Level, Mode
from evc.language.packets import Reaction
from evc.language.train_messages import ErrorCode
from evc.ports.driver import Action, DriverAction, EnterRbc, SelectLevel, SelectNetwork
from evc.ports.radio import ANY_RBC, Peer, RbcContact

_CONTACT = Reason.RADIO_CONTACT


@saving.part("radio link", saves="wants_contact _lost _lost_s _braked _registering")
class RadioLink(Procedure):
    RUNS_IN = IN_SERVICE
    TAKES = (
        Action.RBC_DATA,
        Action.CONTACT_LAST_RBC,
        Action.USE_SHORT_NUMBER,
        Action.RADIO_NETWORK,
        Action.CONFIRM_INTEGRITY,
        Action.LEVEL,
    )

    def __init__(
        self,
        *,
        state: OperatingState,
        track: Track,
        messages: SystemMessages,
        brakes: Brakes,
        radio: Radio,
        juridical: Juridical,
    ) -> None:
        self._state = state
        self._track = track
        self._brakes = brakes
        self.wants_contact = False
        """The driver has selected level 2, and has yet to say which RBC."""
        self._radio = radio
        self._juridical = juridical
        self._messages = messages
        self._registering = False
        """To a network that the driver has chosen."""
        self._lost = False
        self._lost_s = -inf
        """When the contact last counted as lost."""
        self._braked = False
        """For this loss. The brake is not applied again once standstill has released it."""

    def take(self, action: Action, entry: DriverAction) -> None:
        radio = self._radio
        if isinstance(entry, SelectLevel):
            self.wants_contact = entry.level is Level.L2 and self._state.mode is not Mode.SB
            if self.wants_contact and radio.contact_valid and radio.registered:
                self._call(None)  # 5.10.3.15.2 [153 5.2.1.96]
        elif isinstance(entry, SelectNetwork):
            radio.select_network(entry.network)
            self._registering = True
        elif isinstance(entry, EnterRbc):  # 3.18.4.3.2
            self._call(RbcContact(Peer(entry.nid_c, entry.nid_rbc), entry.number))
        elif action is Action.CONFIRM_INTEGRITY:
            radio.confirm_integrity()
        else:
            self._call(RbcContact(ANY_RBC) if action is Action.USE_SHORT_NUMBER else None)

    def step(self) -> None:
        radio = self._radio
        if self.wants_contact and (radio.open or self._state.level is not Level.L2):
            self.wants_contact = False
        if self._registering and radio.registration != "awaited":
            self._registering = False
            if radio.registration_failed:  # ERA_ERTMS_015560 11.7.3.3 A5
                for system in radio.unregistered:
                    self._messages.start(NOT_REGISTERED[system])
        if (lost := radio.contact_lost) or self._lost:
            self._react(lost)
        if not lost and _CONTACT in self._brakes.reasons and radio.last_message_s >= self._lost_s:
            self._brakes.revoke(_CONTACT)  # Only a new message ends it before standstill (3.14.1.7).
        if _CONTACT in self._brakes.released and self._track.authorised:
            self._track.shorten_to_train(CutCause.RADIO_CONTACT_BRAKE)  # 3.16.3.4.5

    def mode_entered(self, left: Mode, condition: int) -> None:
        self._state.contact_trip = False
        if self._state.mode in procedure_modes.END_OF_MISSION:
            self.wants_contact = False

    def window_opened(self, action: Action | None) -> None:
        if action is None:
            self.wants_contact = False
        elif action is Action.RADIO_NETWORK:
            self._radio.terminate()  # 3.18.4.3.6.1 [153 5.2.1.60]

    def _call(self, contact: RbcContact | None) -> None:
        self.wants_contact = False
        self._radio.call(contact)

    def _react(self, lost: bool) -> None:
        """As the National Values ask now, for as long as the loss stands (3.16.3.4.2).

        The trip and the brake each bring their status message (3.16.3.4.4).
        """
        reaction = self._track.national.m_nvcontact if lost else Reaction.NONE
        self._state.contact_trip = reaction is Reaction.TRIP
        if lost and not self._lost:
            self._juridical.radio_error(self._radio.supervising or ANY_RBC, ErrorCode.RADIO_CONNECTION)
        if reaction is Reaction.SERVICE_BRAKE and not self._braked:
            self._brakes.apply(_CONTACT, why=silence(self._track.national.t_nvcontact_s))
        self._braked = lost and (self._braked or reaction is Reaction.SERVICE_BRAKE)
        self._lost = lost
        if lost:
            self._lost_s = self._state.now_s
