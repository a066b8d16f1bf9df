"""The telegrams of one group as they come in, and whether they make a message (3.4.1, 3.16.2)."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from evc.kernel import saving
from evc.language.decoding import complete_group
from evc.language.packets import (
    DefaultInformation,
    ExternalData,
    InhibitConsistencyReaction,
    Packet,
    Validity,
)
from evc.language.telegrams import FITS_ALL, NEVER_FITS, Duplicate, Telegram
from evc.ports.odometry import Reading

MAX_BALISES = 8
SPACING_M = 12.0 + 1.3
"""The greatest distance between two balises of a group (SUBSET-040), and the reach of the antenna."""


class Flaw(Struct, frozen=True):
    reason: str
    unread: bool = False
    """A balise is missed or not decoded, which duplicates and packet 145 may excuse."""


@saving.value("passage", saves="first last time_s crossed telegrams header _readings _undecoded")
class Passage:
    def __init__(self, first: Reading, time_s: float, crossed: int) -> None:
        self.first = self.last = first
        self.time_s = time_s
        """When the first balise was passed."""
        self.crossed = crossed
        """The direction of travel, on the odometer's axis."""
        self.telegrams: dict[int, Telegram] = {}
        """By N_PIG, in the order of reception."""
        self.header: Telegram | None = None
        self._readings: dict[int, Reading] = {}
        self._undecoded = 0

    def add(self, telegram: Telegram | None, reading: Reading) -> None:
        self.last = reading
        if telegram is None:
            self._undecoded += 1
        else:
            self.header = self.header or telegram
            self.telegrams[telegram.n_pig] = telegram
            self._readings[telegram.n_pig] = reading

    def out_of_reach(self, reading: Reading) -> bool:
        """Whether the antenna is too far from the last balise for another of this group (3.16.2.2.2 a)."""
        last = self.last
        error_m = abs(reading.error_minus_m - last.error_minus_m) + abs(
            reading.error_plus_m - last.error_plus_m
        )
        return abs(reading.position_m - last.position_m) > SPACING_M + error_m / 2

    def continued_by(self, telegram: Telegram | None, reading: Reading) -> bool:
        """Whether that balise belongs to this group (3.4.1.1, 3.16.2.2.2 c)."""
        if self.out_of_reach(reading):
            return False
        if telegram is None or self.header is None:
            return True
        return telegram.group == self.header.group and telegram.n_pig not in self.telegrams

    @property
    def complete(self) -> bool:
        """No further balise of the group is to come (3.16.2.2.2 b)."""
        size = MAX_BALISES if self.header is None else self.header.n_total + 1
        if len(self.telegrams) + self._undecoded >= size:
            return True
        numbers = list(self.telegrams)
        return len(numbers) > 1 and numbers[-1] == (size - 1 if numbers[-1] > numbers[0] else 0)

    @property
    def nominal(self) -> int:
        """3.4.2.2.2, on the odometer's axis; 0 with one telegram (3.4.2.3.1, 3.4.2.4.1)."""
        numbers = list(self.telegrams)
        if len(numbers) < 2:
            return 0
        return self.crossed if numbers[-1] > numbers[0] else -self.crossed

    @property
    def reference(self) -> Reading | None:
        """The reading at the location reference: balise 0, or its duplicate.

        3.4.2.2.1, 3.4.2.2.1.1, 3.16.2.3.4.
        """
        return self._readings.get(1 if 0 not in self.telegrams and self._twin(0) == 1 else 0)

    def _twin(self, n_pig: int) -> int | None:
        """The received balise that says it duplicates this one."""
        for other, claim in ((n_pig + 1, Duplicate.OF_PREVIOUS), (n_pig - 1, Duplicate.OF_NEXT)):
            if other in self.telegrams and self.telegrams[other].duplicate is claim:
                return other
        return None

    def compose(self, announced: bool) -> Sequence[Telegram] | Flaw:
        """The telegrams that make the message, or why it is inconsistent (3.16.1.4).

        3.16.2.4.1, 3.16.2.4.4, 3.16.2.5.1. Linking gives an `announced` group its orientation.
        """
        header = self.header
        if header is None:
            return Flaw("no telegram could be decoded", unread=True)
        for telegram in self.telegrams.values():
            if telegram.error is not None:  # 3.16.1.1, 3.16.1.1.1
                return Flaw(f"balise {telegram.n_pig}: {telegram.error}")
            if (telegram.n_total, telegram.linked) != (header.n_total, header.linked):
                return Flaw("its telegrams disagree on N_TOTAL or Q_LINK")
            if telegram.n_pig > telegram.n_total:
                return Flaw(f"N_PIG {telegram.n_pig} exceeds N_TOTAL {telegram.n_total}")
        used = self._without_duplicates()
        counters = {telegram.m_mcount for telegram in used} - {FITS_ALL}
        # 3.16.2.4.6, 3.16.2.4.6.1, 3.16.2.4.7, 3.16.2.4.7.1
        if len(counters) > 1 or NEVER_FITS in counters:
            return Flaw(f"its message counters do not match: {', '.join(map(str, sorted(counters)))}")
        flaw = self._unread(header.n_total + 1, announced)
        if flaw is not None:
            return flaw
        message = complete_group(used)
        error = next((telegram.error for telegram in message if telegram.error is not None), None)
        return message if error is None else Flaw(error)

    def _unread(self, size: int, announced: bool) -> Flaw | None:
        """A missing balise is a flaw unless its duplicate stands in.

        3.16.2.4.2, 3.16.2.4.4.1 a, 3.16.2.5.1.1 a.
        """
        absent = [n_pig for n_pig in range(size) if n_pig not in self.telegrams]
        if self._undecoded > len(absent):
            return Flaw("a balise was detected, but no telegram decoded", unread=True)
        for n_pig in absent:
            reason = f"balise {n_pig} was {'missed or not decoded' if self._undecoded else 'missed'}"
            twin = self._twin(n_pig)
            if twin is None:
                return Flaw(reason, unread=True)
            if not (announced or self.nominal) and any(map(_directional, self.telegrams[twin].packets)):
                return Flaw(f"{reason}, and its duplicate alone gives no direction", unread=True)
        return None

    def _without_duplicates(self) -> list[Telegram]:
        """One telegram of each duplicated pair: the later one, unless it is a default telegram.

        3.16.2.4.8.1, 3.16.2.4.8.2, 3.16.2.4.8.2.1.
        """
        used: list[Telegram] = []
        paired = False
        for telegram in self.telegrams.values():
            first = used[-1] if used and not paired else None
            paired = first is not None and _duplicates(first, telegram)
            if first is None or not paired:
                used.append(telegram)
            elif _is_default(first) == _is_default(telegram):
                national = tuple(
                    packet
                    for packet in first.packets
                    if isinstance(packet, ExternalData)
                    and packet.nid_ntc is not None
                    and packet not in telegram.packets
                )
                used[-1] = replace(telegram, packets=national + telegram.packets)
            else:  # Of the default telegram only that fact counts, so the driver is told (3.16.2.4.9).
                default, sound = (first, telegram) if _is_default(first) else (telegram, first)
                failure = tuple(each for each in default.packets if isinstance(each, DefaultInformation))
                used[-1] = replace(sound, packets=failure + sound.packets)
        return used

    def inhibits_reaction(self, heading: int) -> bool:
        """3.16.2.4.4.1 b, 3.16.2.5.1.1 b: packet 145, unless it is known to be for the other direction."""
        other = {1: Validity.REVERSE, -1: Validity.NOMINAL}.get(self.nominal * heading)
        return any(
            isinstance(packet, InhibitConsistencyReaction) and packet.direction is not other
            for telegram in self.telegrams.values()
            for packet in telegram.packets
        )


def _duplicates(a: Telegram, b: Telegram) -> bool:
    low, high = (a, b) if a.n_pig < b.n_pig else (b, a)
    adjacent = high.n_pig == low.n_pig + 1
    return adjacent and low.duplicate is Duplicate.OF_NEXT and high.duplicate is Duplicate.OF_PREVIOUS


def _directional(packet: Packet) -> bool:
    return packet.direction is not Validity.BOTH and not isinstance(packet, ExternalData)


def _is_default(telegram: Telegram) -> bool:
    return any(isinstance(packet, DefaultInformation) for packet in telegram.packets)
