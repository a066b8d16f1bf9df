"""The three filters of 4.8.1.2: by level, by supervising RBC, and by mode."""

from enum import Enum, auto

from msgspec import Struct

from evc.kernel.acceptance.items import Content, InformationItem, without_driving_conditions
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.state import OperatingState
from evc.kernel.radio.radio import Radio
from evc.kernel.tables import acceptance
from evc.kernel.tables.acceptance import BY_LEVEL, BY_MODE, Source
from evc.kernel.tables.information import Information
from evc.kernel.track.store import Track
from evc.language import packets as p
from evc.language import rbc_messages as m
from evc.language.modes import Level

_KEPT_FOR = {1: Level.L1, 2: Level.L2}
"""Footnotes [1] and [2] of 4.8.3."""


class Verdict(Enum):
    ACCEPT = auto()
    KEEP_FOR_LEVEL = auto()
    KEEP_FOR_HANDOVER = auto()


class Rejection(Struct, frozen=True):
    reason: str
    clause: str


def is_announcement(content: Content) -> bool:
    return isinstance(content, p.LevelTransitionOrder) and content.distance_m is not None


class Filters:
    """The footnotes that need the stored track data are applied where those are stored.

    These are 4.8.3 [4], [8], [10], [12], footnote [5] for an MA, and 4.8.4 [3], [9], [10].
    """

    def __init__(self, state: OperatingState, track: Track, radio: Radio) -> None:
        self._state = state
        self._track = track
        self._radio = radio

    def judge(self, item: InformationItem, origin: Origin, ordered: Level | None) -> Verdict | Rejection:
        """`ordered` is the level of the transition order that is stored, or that this message brings."""
        verdict = self._by_level(item, origin, ordered)
        if verdict is Verdict.ACCEPT:
            verdict = self._by_rbc(item, origin)
        if verdict is Verdict.ACCEPT:
            verdict = self._by_mode(item, origin)
        if verdict is Verdict.ACCEPT and not origin.reference.located and _has_location(item.content):
            return Rejection("it has a distance, and no group to count it from", "3.6.2.2.1")
        return verdict

    def _by_level(self, item: InformationItem, origin: Origin, ordered: Level | None) -> Verdict | Rejection:
        """4.8.3.1, 4.8.3 [1], [2], 4.4.17.1.2. While no level is known, it counts as level 0."""
        level = self._state.level or Level.L0
        cell = BY_LEVEL[item.kind].get((origin.source, level))
        if cell is None:
            return Rejection(f"it cannot come from {origin.source.value}", "4.8.3.1")
        if not cell.accepted:
            kept_for = [_KEPT_FOR[number] for number in cell.footnotes]
            if ordered in kept_for:
                return Verdict.KEEP_FOR_LEVEL  # 5.10.1.7
            unless = f", and no transition to level {' or '.join(kept_for)} is announced" if kept_for else ""
            return Rejection(f"the level is {level}{unless}", "4.8.3.1")  # 5.10.1.8
        unacknowledged = (17,) if item.kind in acceptance.WITH_CONSIST_LENGTH else ()
        for number in (*cell.footnotes, *unacknowledged):
            if (reason := self._level_footnote(number, item, origin, ordered)) is not None:
                return Rejection(reason, f"4.8.3 [{number}]")
        return Verdict.ACCEPT

    def _level_footnote(
        self, number: int, item: InformationItem, origin: Origin, ordered: Level | None
    ) -> str | None:
        """4.8.3 [5], [9], [11], [13], [16], and by the radio 4.8.3 [3], [14], [15], [17]."""
        content, stops = item.content, self._track.stops
        match number:
            case 5 if item.kind is Information.LSSMA_ON and (stops.conditional or stops.unconditional):
                return "an emergency stop has not been revoked"
            case 9 if ordered is not Level.L2:
                return "no transition to level 2 is ordered"
            case 11 if ordered is not None or origin.holds(p.LevelTransitionOrder):
                return "a level transition order takes precedence"
            case 13 if not any(_enters_level_1_or_2(packet) for packet in origin.packets):
                return "it comes without an immediate order to level 1 or 2"
            case 16 if not origin.linked and _lists(content, Level.L1):
                return "it lists level 1, and its group is not linked"
        return self._radio.refusal_by_level(number, content, origin.peer, origin.packets)

    def _by_rbc(self, item: InformationItem, origin: Origin) -> Verdict | Rejection:
        """What the accepting RBC sends waits for the handover, with some exceptions.

        4.8.2.1 c, 3.15.1.3.6.
        """
        accepting = origin.peer is not None and origin.peer == self._radio.accepting
        if not accepting or item.kind in acceptance.AT_ONCE_FROM_ACCEPTING_RBC:
            return Verdict.ACCEPT
        if item.kind in acceptance.NEVER_FROM_ACCEPTING_RBC:
            return Rejection("that RBC does not yet supervise the train", "4.8.2.1")
        return Verdict.KEEP_FOR_HANDOVER

    def _by_mode(self, item: InformationItem, origin: Origin) -> Verdict | Rejection:
        mode = self._state.mode
        if origin.source is Source.INFILL and mode not in BY_MODE[Information.INFILL_REFERENCE]:
            return Rejection(f"it is infill, and the mode is {mode}", "4.8.4.1.1")  # 3.8.4.6.2
        cell = BY_MODE[item.kind].get(mode)
        if cell is None:
            return Rejection(f"the mode is {mode}", "4.8.4.2")
        for number in cell.footnotes:
            if (reason := self._mode_footnote(number, item, origin)) is not None:
                return Rejection(f"the mode is {mode}, and {reason}", f"4.8.4 [{number}]")
        if (
            isinstance(item.content, p.TrackConditions)
            and mode not in BY_MODE[Information.DRIVING_CONDITIONS]
        ):
            left = without_driving_conditions(item.content)
            if item.content.areas and not left.areas:  # An empty packet would delete those that are stored.
                return Rejection(f"the mode is {mode}, and it has only conditions for driving", "4.8.4.2")
            item.content = left
        return Verdict.ACCEPT

    def _mode_footnote(self, number: int, item: InformationItem, origin: Origin) -> str | None:
        """4.8.4 [2], [4], [5], [6], [7], [8], [11], [12], and by the radio 4.8.4 [1], [14]."""
        s, content = self._state, item.content
        match number:
            case 2 if not s.desk_open:
                return "no cab is active"
            case 4 if not (s.train_data_valid or origin.manoeuvre):
                return "there are no valid Train Data"
            case 5 if not is_announcement(content):
                return "only an announcement is taken"
            case 6 if s.override_active:
                return "override is active"  # 5.8.3.8
            case 7 if is_announcement(content):
                return "no announcement is taken"
            case 8 if isinstance(content, p.RbcTransitionOrder) and content.distance_m != 0:
                return "no announcement is taken"
            case 11 if not (s.train_number_valid or origin.holds(p.RunningNumberOrder)):
                return "there is no valid train running number"
            case 12 if isinstance(content, p.SessionOrder) and content.establish:
                return "only an order to terminate is taken"
        return self._radio.refusal_by_mode(number, content, origin.peer)


def _lists(content: Content, level: Level) -> bool:
    orders = (p.LevelTransitionOrder, p.ConditionalLevelOrder)
    return isinstance(content, orders) and any(choice.level is level for choice in content.levels)


def _enters_level_1_or_2(packet: p.Packet) -> bool:
    immediate = isinstance(packet, p.LevelTransitionOrder) and not is_announcement(packet)
    return immediate and (_lists(packet, Level.L1) or _lists(packet, Level.L2))


def _has_location(content: Content) -> bool:
    """Of what the track store and the radio do not place themselves."""
    return is_announcement(content) or isinstance(content, m.TrackAheadFreeRequest)
