"""Takes each trackside message through the filters of 4.8, and only what passes to its owner (A.3.3.2)."""

from collections.abc import Sequence

from msgspec.structs import replace

from evc.kernel.acceptance.buffer import TransitionBuffer
from evc.kernel.acceptance.filters import Filters, Rejection, Verdict, is_announcement
from evc.kernel.acceptance.items import Content, InformationItem, information_items
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.cycle.delivery import Delivery
from evc.kernel.position.position import Position
from evc.kernel.position.received import Infill, Message, split_infill
from evc.kernel.position.reference import Reference
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.radio import Radio
from evc.kernel.tables.acceptance import Source
from evc.kernel.tables.functions import LEVEL_ORDERS_WAIT
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import BEFORE_FIRST_MANOEUVRE, ON_TURN_IN_MANOEUVRE
from evc.kernel.track.store import Track
from evc.language import rbc_messages as m
from evc.language.modes import Level, Mode
from evc.language.packets import ConditionalLevelOrder, Level2Authority, LevelTransitionOrder, Validity
from evc.ports.radio import Peer

_SHIFTED = (m.ShiftedAuthority, m.ConditionalStop, m.TrackAheadFreeRequest, m.ManoeuvreAuthorisation)
_ORDERS = (LevelTransitionOrder, ConditionalLevelOrder)
_DIRECTED = (m.ConditionalStop, m.TrackAheadFreeRequest)


def _direction(message: m.RbcMessage) -> Validity:
    """That of an SM authorisation's MA. Any other message is read for the train's own."""
    if isinstance(message, m.ManoeuvreAuthorisation):
        return next(each.direction for each in message.packets if isinstance(each, Level2Authority))
    return Validity.BOTH


class Reception:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        log: EventLog,
        radio: Radio,
        delivery: Delivery,
        procedures: Procedures,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._log = log
        self._version = procedures.version
        self._radio = radio
        self._levels = procedures.levels
        self._manoeuvre = procedures.manoeuvre
        self._handover = procedures.handover_buffer
        self._delivery = delivery
        self._filters = Filters(state, track, radio)

    def from_track(self, message: Message) -> None:
        """A balise group or loop message."""
        origin = Origin(
            source=Source.NON_INFILL,
            reference=message.reference,
            packets=message.packets,
            group=message.group,
            linked=message.linked,
            version_x=message.version.x,
        )
        self._log.evaluating(origin.name)
        self._version.follow_track(
            sent=message.version,
            nid_c=message.nid_c,
            packets=message.packets,
            mismatch=message.country_mismatch,
            level=self._entered_by(origin),
        )
        self._take(message.packets, origin)
        self._take_infill(message.infill, origin)

    def from_radio(self, peer: Peer, message: m.RbcMessage) -> None:
        position, sent_s = self._position, self._radio.sent_s(message)
        # An RBC may name the LRBG of a position that has since been deleted (5.4.3.2 A24).
        placeless = isinstance(message, m.UnconditionalStop) or not position.known
        lrbg = None if placeless and not position.knows(message.lrbg) else message.lrbg
        shift_m = message.shift_m if isinstance(message, _SHIFTED) else 0.0
        reference = position.reference(lrbg, sent_s, shift_m, _direction(message))
        if reference is None:
            return
        if isinstance(message, _DIRECTED) and not reference.valid(message.direction):
            reason = "it is not for the direction in which the train faces"
            self._log.rejected(f"Message {message.NID} from {peer}", reason, "4.8.2.1")
            return
        packets, infill = split_infill(reference.select(message.packets))
        self._report_unselected(peer, message, reference)
        source = Source.RBC if peer.kind == "rbc" else Source.NON_INFILL
        version = self._radio.version_of(peer) or self._version.version
        origin = Origin(source, reference, packets, peer=peer, message=message, version_x=version.x)
        if origin.manoeuvre and not self._begins_manoeuvre(message, origin):
            return  # 4.8.4 [13]
        self._take((message, *packets), origin)
        self._take_infill(infill, origin)

    def release(self, buffer: TransitionBuffer) -> None:
        """4.8.5.5, 4.8.5.6: all sets, before any of them can change the mode."""
        self._version.follow_rbc()  # 3.17.2.8 a, c, 6.6.3.2.2
        source = self._log.source
        for waiting, origin in buffer.release():
            self._log.evaluating(origin.name)
            self._evaluate(waiting, origin)
        self._log.evaluating(source)

    def follow_track(self) -> None:
        """Bring the track data up to the train's position and the time."""
        self._track.step(self._state.now_s)
        self._delivery.follow_cuts()

    def _begins_manoeuvre(self, message: m.RbcMessage, origin: Origin) -> bool:
        """An SM authorisation that will be accepted first gives the train its orientation (5.21.2.2 A075)."""
        item, manoeuvre = InformationItem(Information.SM_AUTHORISATION, message), self._manoeuvre
        verdict = self._filters.judge(item, origin, None)
        if isinstance(verdict, Rejection):
            self._log.rejected(f"{item.kind.value} from {origin}", verdict.reason, verdict.clause)
        if verdict is not Verdict.ACCEPT or not manoeuvre.admits(origin):
            return False
        if self._state.mode is not Mode.SM:
            self._delivery.delete_stored(BEFORE_FIRST_MANOEUVRE)
        if manoeuvre.begin(origin.reference.heading):
            self._delivery.delete_stored(ON_TURN_IN_MANOEUVRE)
            self.follow_track()  # Now, lest the turn be applied to what this message brings.
        return True

    def _entered_by(self, origin: Origin) -> Level | None:
        """The level to which a message switches at once, if any."""
        orders = [each for each in origin.packets if isinstance(each, _ORDERS) and not is_announcement(each)]
        return self._ordered_with(information_items(orders)[0], origin) if orders else None

    def _report_unselected(self, peer: Peer, message: m.RbcMessage, reference: Reference) -> None:
        numbers = [str(packet.NID) for packet in message.packets if not reference.valid(packet.direction)]
        if numbers:
            reason = (
                "it is for the other direction" if reference.nominal else "the LRBG's orientation is unknown"
            )
            self._log.rejected(f"Packet {', '.join(numbers)} from {peer}", reason, "3.6.3.1.3")

    def _take_infill(self, infill: Infill, origin: Origin) -> None:
        """4.8.1.5: after the rest of the message."""
        for group, packets in infill:
            self._take(packets, replace(origin, source=Source.INFILL, packets=packets, infill_group=group))

    def _take(self, contents: Sequence[Content], origin: Origin) -> None:
        found, orphans = information_items(contents, origin.source is Source.INFILL, origin.manoeuvre)
        for orphan in orphans:
            self._log.rejected(
                f"Packet {orphan.NID} from {origin}", "it comes without an authority", "4.8.3.1"
            )
        if found:
            self._evaluate(found, origin)

    def _evaluate(self, found: list[InformationItem], origin: Origin) -> None:
        stored = self._levels.ordered
        ordered = self._ordered_with(found, origin) or stored
        passed: dict[Verdict, list[InformationItem]] = {verdict: [] for verdict in Verdict}
        for item in found:
            conditional = isinstance(item.content, ConditionalLevelOrder)
            verdict = self._filters.judge(item, origin, stored if conditional else ordered)
            if isinstance(verdict, Rejection):
                what, authority = f"{item.kind.value} from {origin}", item.kind is Information.MA
                self._log.rejected(what, verdict.reason, verdict.clause, authority=authority)
            else:
                passed[verdict].append(item)
        if passed[Verdict.ACCEPT]:
            self._delivery.deliver(passed[Verdict.ACCEPT], origin)
        if passed[Verdict.KEEP_FOR_LEVEL]:
            self._levels.buffer.add(passed[Verdict.KEEP_FOR_LEVEL], origin, passing=self._levels.due)
        if passed[Verdict.KEEP_FOR_HANDOVER]:
            self._handover.add(passed[Verdict.KEEP_FOR_HANDOVER], origin)

    def _ordered_with(self, found: list[InformationItem], origin: Origin) -> Level | None:
        """4.8.1.3, 4.8.1.3.1: an order counts for its own message, an immediate one as if announced."""
        if self._state.mode not in LEVEL_ORDERS_WAIT:
            for item in found:
                order = item.content
                if not isinstance(order, _ORDERS):
                    continue
                if self._filters.judge(item, origin, self._levels.ordered) is Verdict.ACCEPT:
                    return self._levels.target_of(order, origin.version_x).level
        return None
