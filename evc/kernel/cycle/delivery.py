"""Hands the accepted part of one message to the track store, the radio and the procedures."""

from msgspec.structs import replace

from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.events import Event
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.position.position import Position
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions
from evc.kernel.track.store import Track
from evc.language import rbc_messages as m
from evc.language.packets import Packet
from evc.language.train_messages import StopOutcome

_I = Information
_FOR_RADIO = frozenset(
    {
        _I.SESSION_ORDER,
        _I.NETWORK_ORDER,
        _I.MA_REQUEST_PARAMETERS,
        _I.REPORT_PARAMETERS,
        _I.TRACK_AHEAD_FREE_TO_BORDER,
        _I.RBC_TRANSITION,
        _I.RADIO_INFILL_AREA,
        _I.RIU_SESSION_ORDER,
        _I.TRIP_EXIT_RECOGNITION,
        _I.TRAIN_DATA_ACK,
        _I.SH_AUTHORISED,
        _I.SH_REFUSED,
        _I.SM_AUTHORISATION,
        _I.SM_REFUSED,
        _I.CONSIST_LENGTH_ACK,
    }
)
_AUTHORITIES = (_I.MA, _I.SHORTEN_REQUEST, _I.SM_AUTHORISATION)


class Delivery:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        messages: SystemMessages,
        log: EventLog,
        radio: Radio,
        supervisor: Supervisor,
        procedures: Procedures,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._messages = messages
        self._log = log
        self._radio = radio
        self._supervisor = supervisor
        self._procedures = procedures

    def deliver(self, accepted: list[InformationItem], origin: Origin) -> None:
        """The track store comes first, so that new linking has placed the references (4.8.1.6)."""
        if origin.infill_group is not None:
            reference = self._track.infill_reference(origin.reference, origin.infill_group)
            if reference is None:
                return
            origin = replace(origin, reference=reference)
        accepted = [item for item in accepted if self._granted(item, origin)]
        packets = [
            content
            for item in accepted
            if item.kind is not _I.SIGNAL_SPEED
            for content in (item.content, *item.companions)
            if isinstance(content, Packet)
        ]
        shortening = any(item.kind is _I.SHORTEN_REQUEST for item in accepted)
        authorised = bool(packets) and self._track.accept(
            packets, origin.reference, self._state.now_s, shortening
        )
        if authorised:
            self._state.events.add(Event.MA_ACCEPTED)
            self._radio.authority_received(ma=True)
        self.follow_cuts()
        for item in accepted:
            if authorised or item.kind not in _AUTHORITIES:
                self._hand_over(item, origin)

    def delete_stored(self, deletions: Deletions) -> None:
        """Apply a column of 4.9, 4.10 or A.3.4 to all that is stored."""
        for procedure in self._procedures.all:
            procedure.delete_stored(deletions)
        self._track.delete_stored(deletions)
        self._radio.delete_stored(deletions)
        self._position.delete_stored(deletions)

    def follow_cuts(self) -> None:
        """A.3.4.1.3: what the others keep beyond the place to which the track data were cut back."""
        while (cut := self._track.next_cut()) is not None:
            self._procedures.shunting.authority_cut()
            self._radio.delete_beyond(cut.beyond_m)
            if cut.calls_for_ma_request:
                self._radio.track_description_deleted()

    def _granted(self, item: InformationItem, origin: Origin) -> bool:
        """3.8.6.1: a shorter MA is taken only if the train can still stop at its end."""
        if not isinstance(item.content, m.ShortenRequest) or origin.peer is None:
            return True
        packets = [each for each in item.companions if isinstance(each, Packet)]
        ends = self._track.proposal(packets, origin.reference)
        if ends is None:
            return False
        granted = self._supervisor.accepts(ends)
        self._radio.answer_shortening(origin.peer, item.content.t_train, granted)
        if not granted:
            reason = "the train is beyond the Indication limit of the proposed MA"
            self._log.rejected(f"{item.kind.value} from {origin}", reason, "3.8.6.1")
        return granted

    def _hand_over(self, item: InformationItem, origin: Origin) -> None:
        content = item.content
        if item.kind in _FOR_RADIO:
            self._radio.accept(content, origin.peer, origin.reference)
        elif item.kind is _I.DEFAULT_INFORMATION:
            self._messages.start(SystemMessage.TRACKSIDE_MALFUNCTION)  # 3.16.2.4.9
        elif isinstance(content, m.CoordinateSystem):
            self._position.assign(content.lrbg, content.nominal)
        elif isinstance(content, m.StopRevocation):
            self._track.revoke_stop(content.nid_em)
        elif isinstance(content, m.ConditionalStop | m.UnconditionalStop) and origin.peer is not None:
            outcome = self._stop(content, origin)
            self._radio.answer_emergency_stop(origin.peer, content.nid_em, outcome)  # 4.8.5.8
        for procedure in self._procedures.accepting[item.kind]:
            procedure.accept(item, origin)

    def _stop(self, message: m.ConditionalStop | m.UnconditionalStop, origin: Origin) -> StopOutcome:
        if isinstance(message, m.ConditionalStop):
            received_m = None if origin.min_front is None else origin.min_front.min_m  # 4.8.5.7
            return self._track.conditional_stop(message, origin.reference, received_m)
        self._track.unconditional_stop(message.nid_em)
        self._state.events.add(Event.UNCONDITIONAL_STOP)
        return StopOutcome.UNCONDITIONAL
