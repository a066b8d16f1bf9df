"""From detected balises to group messages: the checks of A.3.3.1, up to the validity direction."""

from collections.abc import Callable, Generator, Iterator, Sequence

from evc.kernel import saving
from evc.kernel.core.events import Event
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.covers import Covers
from evc.kernel.position.linking import Announced, LinkingStore
from evc.kernel.position.passage import Flaw, Passage
from evc.kernel.position.position import Position
from evc.kernel.position.received import TELEGRAM_DELAY_S, Fault, FaultKind, Message, split_infill
from evc.kernel.position.reference import Reference
from evc.kernel.tables import functions
from evc.language.decoding import decode_telegram
from evc.language.envelope import Envelope
from evc.language.errors import CodecError
from evc.language.modes import Level, Mode
from evc.language.packets import InfillReference, MovementAuthority, Packet, Repositioning
from evc.language.telegrams import Telegram
from evc.language.train_messages import ErrorCode
from evc.ports.ato import PassedBalise
from evc.ports.balise import Balise
from evc.ports.causes import group_source
from evc.ports.odometry import Reading
from evc.ports.vehicle import Cab

Received = Message | Fault
EnterCountry = Callable[[int], tuple[bool, float]]
"""Takes the NID_C of an accepted group; gives whether it mismatched, and Q_NVLOCACC."""


@saving.part("balise receiver", saves="passage _out_of_reach_s")
class Receiver:
    def __init__(
        self,
        *,
        envelope: Envelope,
        state: OperatingState,
        log: EventLog,
        position: Position,
        linking: LinkingStore,
        covers: Covers,
        enter_country: EnterCountry,
    ) -> None:
        self.passage: Passage | None = None
        """The group that is being read."""
        self._envelope = envelope
        self._state = state
        self._log = log
        self._position = position
        self._linking = linking
        self._covers = covers
        self._enter_country = enter_country
        self._out_of_reach_s: float | None = None

    def balise(self, now_s: float, balise: Balise) -> Iterator[Received]:
        telegram = self._decode(balise.hex)
        if telegram is not None and telegram.version.x == 0:
            self._reject_balise(telegram, "its system version is 0", "3.17.3.5")
            return
        if telegram is not None and self._covers.hides(telegram):  # 3.15.9.3, 3.15.9.3.1
            message = f"{_name(telegram)} is under a virtual balise cover"
            self._log.info("covered", message, "3.15.9.3", source=_source(telegram))
            return
        position = self._position
        crossed = position.crossing
        permitted = -position.sign if self._state.mode in functions.BACKWARDS_ONLY else position.sign
        if self._state.mode in functions.DIRECTION_PROTECTION and crossed != permitted:
            self._reject_balise(telegram, "the train moves in the unauthorised direction", "3.14.3.6")
            self.passage = None
            return
        if telegram is not None and telegram.version.x > self._envelope.top.x:  # 3.17.3.3, 3.17.3.5 d, e
            self._reject_balise(telegram, f"system version {telegram.version} is not supported", "3.17.3.5")
            if self._state.level in (Level.L1, Level.L2):
                yield Fault(FaultKind.VERSION, Event.UNSUPPORTED_VERSION, group=telegram.group)
            return
        if self.passage is not None and self.passage.crossed != crossed:
            self.passage = None  # The train turned back inside the group.
        if self.passage is not None and not self.passage.continued_by(telegram, balise.at):
            yield from self._close(now_s, self.passage)
        time_s = self._time_at(now_s, balise.at)
        if self.passage is None:
            yield from self._close_windows_before(balise, telegram)
            self.passage = Passage(balise.at, time_s, crossed)
        if telegram is not None and telegram.error is None:
            name = telegram.group
            passed = PassedBalise(
                nid_c=name.nid_c,
                nid_bg=name.nid_bg,
                n_pig=telegram.n_pig,
                counter_m=balise.at.position_m,
                time_s=time_s,
            )
            position.last_balises = (passed, *position.last_balises[:1])
        self._linking.detected(balise.at)
        self._out_of_reach_s = None
        self.passage.add(telegram, balise.at)
        if self.passage.complete:
            yield from self._close(now_s, self.passage)

    def _reject_balise(self, telegram: Telegram | None, reason: str, clause: str) -> None:
        self._log.rejected(_name(telegram), reason, clause, source=_source(telegram))

    def _reject_group(self, passage: Passage, reason: str, clause: str) -> None:
        source = "" if passage.header is None else group_source(passage.header.group)
        self._log.rejected(_group(passage), reason, clause, source=source)

    def _time_at(self, now_s: float, reading: Reading) -> float:
        position = self._position
        behind_m = abs(position.odometry.reading.position_m - reading.position_m)
        return now_s - (min(behind_m / position.speed_mps, TELEGRAM_DELAY_S) if position.speed_mps else 0.0)

    def _decode(self, digits: str | None) -> Telegram | None:
        if digits is None:
            return None
        try:
            return decode_telegram(bytes.fromhex(digits), self._envelope.top)
        except (CodecError, ValueError):
            return None

    def _close_windows_before(self, balise: Balise, telegram: Telegram | None) -> Iterator[Fault]:
        """Telegrams come in order, so a window that ended before this balise has had all of its own."""
        linking = self._linking
        while linking.ahead and linking.offset_m(linking.ahead[0], balise.at) > 0:
            expected = linking.ahead[0]
            if telegram is not None and telegram.group == expected.link.group and not expected.lapsed:
                return
            yield from linking.miss()

    def wait(self, now_s: float) -> Iterator[Received]:
        """What follows from the balises that have not come."""
        passage, linking = self.passage, self._linking
        if passage is not None:
            if not passage.out_of_reach(self._position.odometry.reading):
                self._out_of_reach_s = None
            elif self._out_of_reach_s is None:
                self._out_of_reach_s = now_s
            elif now_s - self._out_of_reach_s >= TELEGRAM_DELAY_S:
                yield from self._close(now_s, passage)
        while linking.overdue(now_s) and not self._may_be(linking.ahead[0]):
            yield from linking.miss()

    def _may_be(self, expected: Announced) -> bool:
        """Whether the group that is being read may yet prove to be the expected one, in time."""
        passage = self.passage
        if passage is None or self._linking.offset_m(expected, passage.first) > 0:
            return False
        return passage.header is None or expected.repositioning or passage.header.group == expected.link.group

    def _close(self, now_s: float, passage: Passage) -> Iterator[Received]:
        self.passage = None
        if self._state.mode is Mode.SB and self._position.cab is Cab.CLOSED:
            yield from self._without_location(passage)
            return
        header, linking = passage.header, self._linking
        linked = header is not None and header.linked  # 3.16.2.2.1
        if linked:
            yield from self._second_repositioning(passage)
        if linked and not (yield from self._miss_groups_before(passage)):
            return
        heading = self._position.heading(passage.crossed)
        if linked and linking.checked:
            announced = yield from self._check_linking(passage)
            if announced is None:
                return
        else:  # 3.4.4.4.2.2, 3.4.4.5.1
            announced = linking.find(header.group) if header is not None and linked else None
            if announced is not None and linking.offset_m(announced, passage.reference or passage.first):
                announced = None
        expected = announced is not None and linking.checked
        telegrams = passage.compose(expected)
        if not isinstance(telegrams, Flaw):
            yield self._take(
                now_s=now_s, passage=passage, telegrams=telegrams, announced=announced, heading=heading
            )
        elif expected:  # 3.16.2.4.4.4: also for the last announced group
            reason = f"is inconsistent: {telegrams.reason}"
            yield linking.fail(reason, "3.16.2.4.1", ErrorCode.LINKED_GROUP_MESSAGE)
        else:
            excused = self._state.mode in functions.NO_BRAKE_FOR_A_GROUP or (
                telegrams.unread and passage.inhibits_reaction(heading)
            )
            reason = f"{telegrams.reason}; {'no reaction' if excused else 'service brake'}"
            self._reject_group(passage, reason, "3.16.2.4.4" if linked else "3.16.2.5.1")
            error = ErrorCode.LINKED_GROUP_MESSAGE if linked else ErrorCode.UNLINKED_GROUP_MESSAGE
            yield Fault(
                kind=FaultKind.GROUP,
                trip=None,
                service_brake=not excused,
                error=error,
                group=None if header is None else header.group,
            )

    def _without_location(self, passage: Passage) -> Iterator[Message]:
        """With no active cab, SB takes no location from a group, but some of its orders (4.8.4 [2])."""
        self._reject_group(passage, "the mode is SB, and no cab is active", "4.8.4 [2]")
        telegrams, position = passage.compose(False), self._position
        if isinstance(telegrams, Flaw):
            return
        reference = Reference(
            axis=position.axis,
            group=None,
            heading=position.sign,
            nominal=passage.nominal,
            time_s=passage.time_s,
            from_balise=True,
        )
        packets, _ = split_infill(*(self._select(telegram, reference) for telegram in telegrams))
        yield Message(
            group=None,
            nid_c=telegrams[0].group.nid_c,
            linked=telegrams[0].linked,
            version=max(telegram.version for telegram in telegrams),
            reference=reference,
            packets=packets,
        )

    def _miss_groups_before(self, passage: Passage) -> Generator[Fault, None, bool]:
        """Give up the groups announced before this one (3.4.4.4.6.1). False if it comes too early for that.

        The reaction to each fault may change the mode and delete the linking, so nothing is kept across one.
        """
        assert passage.header is not None
        linking = self._linking
        while linking.checked and (announced := linking.find(passage.header.group)) is not None:
            expected = linking.ahead[0]
            if announced is expected:
                break
            if expected.lapsed or linking.offset_m(expected, passage.first) > 0:
                yield from linking.miss()
            elif linking.offset_m(expected, passage.last) >= 0:
                yield linking.fail(
                    f"was missed: {announced} came first", "3.16.2.3.1", ErrorCode.LINKING, missed=True
                )
            else:
                self._reject_group(passage, f"it came before the window of {expected}", "3.4.4.4.3.2")
                return False
        return True

    def _check_linking(self, passage: Passage) -> Generator[Fault, None, Announced | None]:
        """3.4.4.4: gives the expected group if this is it, inside its window and in the right direction."""
        assert passage.header is not None
        linking = self._linking
        reading = passage.reference or passage.first
        announced = linking.find(passage.header.group)
        expected = linking.ahead[0]
        if announced is None and not expected.repositioning:  # 3.16.2.4.3, 3.16.4.3
            self._reject_group(passage, "it is marked as linked, but not announced", "3.4.4.4.2")
            return None
        if announced is None and not self._repositions(passage, expected):
            against = passage.nominal and not self._as_announced(passage, expected)
            if against or not isinstance(passage.compose(True), Flaw):  # 3.16.2.4.3.1
                reason = "it is not the announced repositioning group"
                self._reject_group(passage, reason, "3.4.4.4.2.1")
                return None
            return expected
        if passage.nominal and not self._as_announced(passage, expected):
            yield linking.fail(
                "was passed in the unexpected direction",
                "3.4.4.4.7",
                ErrorCode.LINKING,
                Event.WRONG_GROUP_DIRECTION,
            )
            return None
        offset_m = 0.0 if passage.reference is None else linking.offset_m(expected, reading)
        if offset_m:  # 3.4.4.4.3, 3.4.4.4.3.2, 3.16.2.3.1 a, b
            side = "in rear of" if offset_m < 0 else "beyond"
            reason = f"lies {abs(offset_m):.1f} m {side} its expectation window"
            yield linking.fail(reason, "3.16.2.3.1", ErrorCode.LINKING)
            return None
        return expected

    @staticmethod
    def _as_announced(passage: Passage, announced: Announced) -> bool:
        return passage.nominal == (passage.crossed if announced.link.nominal else -passage.crossed)

    def _repositions(self, passage: Passage, announced: Announced) -> bool:
        """Whether the group is passed as announced, and holds repositioning information (3.4.4.4.2.1)."""
        reference = Reference(
            axis=self._position.axis,
            group=None,
            heading=self._position.sign,
            nominal=passage.nominal,
            time_s=0.0,
        )
        return self._as_announced(passage, announced) and any(
            isinstance(packet, Repositioning) and reference.valid(packet.direction)
            for telegram in passage.telegrams.values()
            for packet in telegram.packets
        )

    def _second_repositioning(self, passage: Passage) -> Iterator[Fault]:
        """A second such group in one window brakes the train (3.16.2.7.2.1, 3.16.2.7.2.2)."""
        assert passage.header is not None
        first = self._linking.watched(passage.reference or passage.first)
        if first is None or self._linking.find(passage.header.group) is not None:
            return
        if self._state.mode in functions.REPOSITIONING_CHECK and self._repositions(passage, first):
            message = f"{_group(passage)} is a second repositioning group in one window; service brake"
            self._log.warning("linking_error", message, "3.16.2.7.2.2")
            yield Fault(
                kind=FaultKind.RAMS,
                trip=None,
                service_brake=True,
                error=ErrorCode.DOUBLE_REPOSITIONING,
                group=passage.header.group,
            )

    def _take(
        self,
        now_s: float,
        passage: Passage,
        telegrams: Sequence[Telegram],
        announced: Announced | None,
        heading: int,
    ) -> Message:
        header, reading, position, linking = passage.header, passage.reference, self._position, self._linking
        assert header is not None and reading is not None
        mismatch, accuracy_m = self._enter_country(header.group.nid_c)
        group = position.group_at(header.group, header.linked, reading, accuracy_m)  # 3.6.4.1.3
        group.nominal, group.crossed = passage.nominal, passage.crossed
        group.n_pig, group.time_s = int(0 not in passage.telegrams), self._time_at(now_s, reading)
        if announced is not None:
            linking.found(announced, group)
        position.passed(group)
        linking.settle()
        repositioning = announced is not None and announced.repositioning
        if announced is not None and not repositioning:
            linking.expected_m = announced.first_m
        reference = Reference(
            axis=position.axis,
            group=group,
            heading=heading,
            nominal=group.nominal,
            time_s=passage.time_s,
            shift_m=0.0,
            from_balise=True,
            repositioning=repositioning,
        )
        packets, infill = split_infill(*(self._select(telegram, reference) for telegram in telegrams))
        version = max(telegram.version for telegram in telegrams)
        return Message(
            group=group.id,
            nid_c=group.id.nid_c,
            linked=group.linked,
            version=version,
            reference=reference,
            packets=packets,
            infill=infill,
            country_mismatch=mismatch,
        )

    def _select(self, telegram: Telegram, reference: Reference) -> tuple[Packet, ...]:
        packets = telegram.packets
        if reference.nominal:
            selected = reference.select(packets)
            if _has_authority(packets) and not _has_authority(selected):
                message = f"The MA of group {telegram.group} is for the other direction"
                self._log.info("ignored", message, "3.6.3.1.3", source=_source(telegram), authority=True)
            return selected
        # What follows an infill reference of unknown direction cannot be placed.
        blind = [
            isinstance(each, InfillReference) and not reference.valid(each.direction) for each in packets
        ]
        selected = reference.select(packets[: blind.index(True)] if any(blind) else packets)
        if len(selected) < len(packets):
            numbers = ", ".join(str(each.NID) for each in packets if each not in selected)
            reason = f"the orientation of single balise group {telegram.group} is not known"
            self._log.rejected(f"Packet {numbers}", reason, "3.6.3.1.4", source=_source(telegram))
        return selected


def _has_authority(packets: Sequence[Packet]) -> bool:
    return any(isinstance(packet, MovementAuthority) for packet in packets)


def _name(telegram: Telegram | None) -> str:
    return "A balise" if telegram is None else f"Balise {telegram.n_pig} of group {telegram.group}"


def _source(telegram: Telegram | None) -> str:
    return "" if telegram is None else group_source(telegram.group, telegram.n_pig)


def _group(passage: Passage) -> str:
    return "A balise group" if passage.header is None else f"Group {passage.header.group}"
