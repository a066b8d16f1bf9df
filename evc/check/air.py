"""What has come from the track, and the places to which it refers."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from evc.check.cycle import Cycle
from evc.language import rbc_messages
from evc.language.decoding import complete_group, decode_loop, decode_rbc_message, decode_telegram
from evc.language.errors import CodecError
from evc.language.packets import GroupId, InfillReference, Linking, Packet, Validity
from evc.language.telegrams import Telegram
from evc.language.version import Version
from evc.ports.balise import Balise, LoopTelegram
from evc.ports.odometry import Reading
from evc.ports.radio import Peer, Received
from evc.ports.settings import OnboardSettings

BALISE_GAP_M = 12.0
"""The most between two balises of a group (SUBSET-040 4.1.1.2)."""
UNKNOWN_SLIP_M = 250.0
"""With a tenth of the link's distance, wider than any expectation window."""
REMEMBERED_GROUPS = 256


@dataclass(slots=True)
class Passage:
    """A group as it was passed. The counters are those of `Air` just before."""

    place_m: float | None
    """On the axis of `Status.eoa_m`. None if its first balise was not read."""
    nominal: int
    """Its nominal direction on that axis; 0 if unknown."""
    error_m: float
    slip_m: float
    groups: int


@dataclass(slots=True)
class Message:
    packets: tuple[Packet, ...]
    """All of them, for whichever direction."""
    nid_c: int | None
    reference: Passage | None = None
    peer: Peer | None = None
    body: rbc_messages.RbcMessage | None = None
    valid: tuple[Packet, ...] = ()
    """Those that are sure to hold for the train's orientation, at distances from `origin_m`."""
    origin_m: float = 0.0
    """Along the train's orientation."""


def error_m(reading: Reading) -> float:
    return max(reading.error_minus_m, reading.error_plus_m)


class Air:
    def __init__(self, settings: OnboardSettings) -> None:
        self._envelope = Version.parse(settings.envelope)
        self._antenna_m = settings.antenna_m
        self.slip_m = 0.0
        """The sum of all by which linking has differed from the odometer: the most that data have moved."""
        self.groups = 0
        self.accuracy_m = 0.0
        """The worst Q_LOCACC of any linking."""
        self.last_balise_m = float("inf")
        """The odometer's reading at it."""
        self._passages: dict[GroupId, Passage] = {}
        self._links: dict[GroupId, list[tuple[Passage | None, float]]] = {}
        self._read: list[tuple[Telegram, float]] = []
        self._passage = Passage(None, 0, 0.0, 0.0, 0)
        self._versions: dict[Peer, Version] = {}

    def listen(self, c: Cycle) -> Iterator[Message]:
        """Each telegram by itself and unsure; a group once more when it is whole and plain."""
        for event in c.inputs.balises:
            try:
                if isinstance(event, Balise):
                    yield from self._balise(c, event)
                elif isinstance(event, LoopTelegram):
                    loop = decode_loop(bytes.fromhex(event.hex), self._envelope)
                    yield self._noted(Message(loop.packets, loop.nid_c))
            except (CodecError, ValueError):
                self._read.clear()
        for heard in c.inputs.radio:
            if isinstance(heard, Received) and (message := self._radio(c, heard)):
                yield self._noted(message)

    def _balise(self, c: Cycle, balise: Balise) -> Iterator[Message]:
        gap_m = abs(balise.at.position_m - self.last_balise_m)
        self.last_balise_m = balise.at.position_m
        if balise.hex is None:
            return
        telegram = decode_telegram(bytes.fromhex(balise.hex), self._envelope)
        group, place_m = telegram.group, balise.at.position_m - self._antenna_m
        if not self._read or self._read[-1][0].group != group or gap_m > BALISE_GAP_M or len(self._read) > 8:
            self._begin(group, balise.at)
        self._read.append((telegram, place_m))
        if telegram.n_pig == 0 or telegram.duplicate:
            self.slip_m += max((_slip_m(*link, place_m) for link in self._links.get(group, ())), default=0.0)
        if telegram.n_pig == 0:
            self._passage.place_m = place_m
        yield self._noted(Message(telegram.packets, group.nid_c, self._passage), whole=False)
        if len(self._read) == telegram.n_total + 1:
            yield self._noted(self._group(c))
            self._read = []

    def _begin(self, group: GroupId, at: Reading) -> None:
        self._read = []
        self._passage = Passage(None, 0, error_m(at), self.slip_m, self.groups)
        self.groups += 1
        # An RBC that names a group passed twice may mean either passage.
        earlier = self._passages.pop(group, None)
        unclear = earlier and Passage(None, 0, earlier.error_m, earlier.slip_m, earlier.groups)
        self._passages[group] = unclear or self._passage
        if len(self._passages) > REMEMBERED_GROUPS:
            del self._passages[next(iter(self._passages))]

    def _group(self, c: Cycle) -> Message:
        telegrams = complete_group([telegram for telegram, _ in self._read])
        first, passage = telegrams[0], self._passage
        packets = tuple(packet for telegram in telegrams for packet in telegram.packets)
        message = Message(packets, first.group.nid_c, passage)
        steps = {b.n_pig - a.n_pig for a, b in pairwise(telegrams)}
        ways = {1 if b > a else -1 for (_, a), (_, b) in pairwise(self._read)}
        if steps not in ({1}, {-1}) or len(ways) != 1:
            return message
        way = ways.pop()
        passage.nominal = way * steps.pop()
        plain = not any(each.duplicate or each.error or each.vbc_marker is not None for each in telegrams)
        taken = not first.linked or c.status.lrbg == first.group.nid_bg
        if plain and taken and way == c.sense == c.inputs.odometry.motion:
            _orient(message, c.sense, 0.0)
        return message

    def _radio(self, c: Cycle, heard: Received) -> Message | None:
        peer = heard.peer
        try:
            body = decode_rbc_message(
                bytes.fromhex(heard.hex),
                self._versions.get(peer),
                self._envelope,
                from_riu=peer.kind == "riu",
            )
        except (CodecError, ValueError):
            return None
        if isinstance(body, rbc_messages.SystemVersion):
            self._versions[peer] = body.version
        nid_c, reference = (body.lrbg.nid_c, self._passages.get(body.lrbg)) if body.lrbg else (None, None)
        message = Message(body.packets, nid_c, reference, peer, body)
        if peer.kind == "rbc" and not isinstance(body, rbc_messages.ShortenRequest):
            _orient(
                message, c.sense, body.shift_m if isinstance(body, rbc_messages.ShiftedAuthority) else 0.0
            )
        return message

    def _noted(self, message: Message, whole: bool = True) -> Message:
        """Take note of its linking, accepted or not. That of a group counts once its place is known."""
        indirect = isinstance(message.body, rbc_messages.ShiftedAuthority)
        origin = None if indirect or _has_infill(message) else message.reference
        for packet in message.packets:
            for link in packet.links if isinstance(packet, Linking) else ():
                self.accuracy_m = max(self.accuracy_m, link.accuracy_m)
                known = self._links.setdefault(link.group, [])
                if (origin, link.distance_m) not in known:
                    known.append((origin, link.distance_m))
                if whole and (passed := self._passages.get(link.group)):
                    self.slip_m += _slip_m(origin, link.distance_m, passed.place_m)
        while len(self._links) > 4 * REMEMBERED_GROUPS:
            del self._links[next(iter(self._links))]
        return message


def _slip_m(origin: Passage | None, distance_m: float, place_m: float | None) -> float:
    if origin is None or origin.place_m is None or place_m is None:
        return UNKNOWN_SLIP_M + distance_m / 10
    return abs(abs(place_m - origin.place_m) - distance_m)


def _has_infill(message: Message) -> bool:
    return any(isinstance(packet, InfillReference) for packet in message.packets)


def _orient(message: Message, sense: int, shift_m: float) -> None:
    """3.6.3.1.3."""
    reference = message.reference
    if reference is None or reference.place_m is None or not reference.nominal or _has_infill(message):
        return
    wanted = Validity.NOMINAL if reference.nominal == sense else Validity.REVERSE
    message.valid = tuple(packet for packet in message.packets if packet.direction in (wanted, Validity.BOTH))
    message.origin_m = sense * (reference.place_m + reference.nominal * shift_m)
