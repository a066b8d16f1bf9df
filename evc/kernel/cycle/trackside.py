"""Takes what the track and the radio bring in a cycle.

Each message is evaluated, and the changes of level and mode that it causes are made, before the next.
"""

from collections.abc import Iterator

from evc.kernel.core.events import Event
from evc.kernel.core.state import OperatingState
from evc.kernel.cycle.reception import Reception
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.juridical.juridical import Juridical
from evc.kernel.position.location import TOLERANCE_M
from evc.kernel.position.position import Position
from evc.kernel.position.received import Fault, FaultKind, Message
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.notices import Notice, NoticeKind
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.tables.functions import IN_SERVICE
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.ports.cycle import Inputs
from evc.ports.status import Monitoring

_REASONS = {
    FaultKind.LINKING: Reason.LINKING,
    FaultKind.GROUP: Reason.GROUP_MESSAGE,
    FaultKind.RAMS: Reason.RAMS,
}
_OF_ONE_RBC = Deletions(frozenset({Item.TSR_INHIBITION}))
"""What holds only under the RBC that gave it (3.11.5.14)."""


class TracksideInputs:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        messages: SystemMessages,
        brakes: Brakes,
        radio: Radio,
        juridical: Juridical,
        procedures: Procedures,
        reception: Reception,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._messages = messages
        self._brakes = brakes
        self._radio = radio
        self._juridical = juridical
        self._procedures = procedures
        self._reception = reception

    def take(self, inputs: Inputs) -> Iterator[None]:
        """Pauses after each message, for the changes of level and mode that it causes."""
        radio, now_s = self._radio, self._state.now_s
        if radio.has_notices:
            self._catch_up()
            yield
        if self._state.mode in IN_SERVICE and self._procedures.links.vehicle_heard:
            for received in self._track.receive(now_s, inputs.balises):
                if isinstance(received, Fault):
                    self._react(received)
                else:
                    self._read(received)
                self._catch_up()
                yield
        if inputs.radio:
            for peer, message in radio.receive(inputs.radio):
                self._follow_radio()
                self._reception.from_radio(peer, message)
                self._catch_up()
                yield
            self._follow_radio()
        self._reception.follow_track()

    def _catch_up(self) -> None:
        self._follow_radio()
        self._reception.follow_track()

    def _read(self, message: Message) -> None:
        state, procedures = self._state, self._procedures
        if message.group is not None:
            procedures.staff_responsible.group_passed(message.group)
            procedures.shunting.group_passed(message.group)
            if state.monitoring is Monitoring.RSM and self._lies_at_the_end():
                state.events.add(Event.GROUP_BEYOND_EOA)
        self._reception.from_track(message)

    def _lies_at_the_end(self) -> bool:
        """Whether the group just read was announced at or beyond the EOA (3.13.10.2.6 b)."""
        track, position = self._track, self._position
        first_m, route = track.linking.expected_m, track.route
        ends_m = [end.eoa_max_m for end in (route.end, *route.temporary) if end and not end.speed_mps]
        reach_m = max(position.antenna_to_front_m, TOLERANCE_M)  # Exactly at the EOA counts too.
        return first_m is not None and any(first_m > end_m - reach_m for end_m in ends_m)

    def _react(self, fault: Fault) -> None:
        if fault.kind is FaultKind.BTM_ALARM:
            self._procedures.links.fail("the balise channel reports a malfunction")
            self._juridical.safety_critical_fault(self._state.mode)
        elif fault.trip is not None:
            self._state.events.add(fault.trip)
        elif fault.service_brake:
            self._brakes.apply(_REASONS[fault.kind])
        if fault.error is not None:
            self._radio.report_error(fault.error)  # 3.16.4.2
            nid_c, nid_bg = (None, None) if fault.group is None else (fault.group.nid_c, fault.group.nid_bg)
            self._juridical.balise_error(nid_c, nid_bg, fault.error)

    def _follow_radio(self) -> None:
        if not self._procedures.levels.due:
            self._procedures.version.follow_rbc()
        for notice in self._radio.take_notices():
            self._react_to_radio(notice)

    def _react_to_radio(self, notice: Notice) -> None:
        procedures, handover = self._procedures, self._procedures.handover_buffer
        match notice.kind:
            case NoticeKind.INCOMPATIBLE if self._state.mode is not Mode.SL:  # 4.4.6.1.13
                self._messages.start(SystemMessage.TRACKSIDE_NOT_COMPATIBLE)
            case NoticeKind.RIU_CONTACTED if (sent := self._radio.version_of(notice.peer)) is not None:
                self._procedures.version.follow_track(
                    sent=sent, nid_c=notice.peer.nid_c, packets=(), mismatch=False, level=None
                )
            case NoticeKind.SHUNTING_UNANSWERED:
                self._messages.start(SystemMessage.SH_REQUEST_FAILED)  # 5.6.4.1.2
            case NoticeKind.MANOEUVRE_UNANSWERED:
                self._messages.start(SystemMessage.SM_REQUEST_FAILED)  # 5.21.4.1
            case NoticeKind.ENDED:
                for buffer in (procedures.levels.buffer, handover):
                    buffer.drop_from(notice.peer, "the session with that RBC has ended", "4.8.5.4")
                if self._radio.supervising in (None, notice.peer):
                    self._track.delete_stored(_OF_ONE_RBC)
            case NoticeKind.HANDOVER_DROPPED:
                handover.clear("the RBC transition order is deleted or replaced", "4.8.5.4")
            case NoticeKind.BORDER_REACHED:
                self._track.delete_stored(_OF_ONE_RBC)
            case NoticeKind.TAKEN_OVER:
                self._track.delete_stored(_OF_ONE_RBC)
                self._reception.release(handover)
            case NoticeKind.MESSAGE_ERROR if notice.error is not None:
                self._juridical.radio_error(notice.peer, notice.error)
