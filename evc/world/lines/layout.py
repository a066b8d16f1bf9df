"""Builds a line: its balise groups with their telegrams, and what its RBCs say at each group."""

from bisect import bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from math import floor, inf

from evc.language import notation
from evc.language.modes import Level
from evc.language.version import Version
from evc.world.lines import packets
from evc.world.lines.description import Description
from evc.world.lines.packets import Packets
from evc.world.lines.placing import ANTENNA_M, GAP_M, Placing, Spot
from evc.world.lines.reach import MAX_REACH_M, RESERVE, End, Reach, cleared, reach
from evc.world.lines.route import Route
from evc.world.signalling import Site
from evc.world.track import Transmitter

MIN_BALISES, MAX_BALISES = 2, 8
"""One balise alone tells no direction, and its loss may go unnoticed."""
MAX_NID_BG = 16382
ACKNOWLEDGE_S = 5
READING_M = 5
"""What a train runs, at the speed of a level crossing, until it has taken a message in."""
ODOMETRY_ERROR = 0.05
"""SUBSET-041 5.3.1.1."""

_MA, _GENERAL = 3, 24


class Unbuildable(Exception):
    """The text gives the place on the line, and the cause."""


@dataclass(eq=False)
class Group:
    spot: Spot
    nid_bg: int
    origin_m: int = 0
    """The location of its first balise."""
    balises: int = 0
    next_m: int = 0
    """The next group that tells of the track."""
    reach: Reach | None = None
    """Of the level 1 MA that it gives, or that the train holds after it."""
    radio: Reach | None = None
    """Of the MA that an RBC gives with it as the LRBG."""
    entry: bool = False
    """A train that starts its mission gets its first authority here."""


class Layout:
    """In a group that follows the aspects, only the last balise is switched: it holds the MA alone.

    The track is told as far as the longest MA goes, so a change of aspect between two balises does no harm.
    """

    def __init__(self, route: Route, others: Sequence[Transmitter] = (), linked: Sequence[Site] = ()) -> None:
        """`others` are balises that lie there already, and `linked` their groups that linking must name."""
        self.route = route
        self._taken = _taken(others)
        placing = Placing(route, self._taken)
        self._spacing_m, self._entry, self._start = placing.spacing_m, placing.entry, placing.start
        self.borders = placing.borders
        """The group at the start of each area but the first."""
        used = {each.nid_bg for each in others} | {site.nid_bg for site in linked}
        free = (number for number in range(1, MAX_NID_BG + 1) if number not in used)
        self.groups = [Group(spot, number) for spot, number in zip(placing.spots, free, strict=False)]
        if len(self.groups) < len(placing.spots):
            raise Unbuildable(f"the line needs {len(placing.spots)} balise groups; NID_BG has {MAX_NID_BG}")
        self._by_spot = {group.spot: group for group in self.groups}
        self._linked = sorted(linked, key=lambda site: site.at_m)
        self._find_reaches()
        self.transmitters: list[Transmitter] = []
        """With all signals at proceed."""
        self.switched: dict[Transmitter, Group] = {}
        self._lay()
        self.switched_m = {each.spot.signal: each.spot.at_m for each in self.groups if each.spot.authorises}
        """By signal, the location of the balise that trips a train at danger."""

    def sites(self) -> list[Site]:
        return [self._site(group) for group in self.groups]

    def switched_hex(self, group: Group, at_danger: Container[int]) -> str:
        """The telegram of the group's last balise, with these signals at danger."""
        giver = group if group.spot.infill is None else self._by_spot[group.spot.infill]
        assert giver.reach is not None
        end = cleared(self.route, giver.reach, giver.reach.first_signal, at_danger)
        stop = giver.spot.signal is not None and giver.spot.signal in at_danger
        main_kmh = 0 if stop else self.route.top_kmh(giver.origin_m, end.at_m + 1)
        told = self._description(giver, giver.reach.horizon_m).authority(end, main_kmh)
        if giver is not group:
            told.insert(0, packets.infill_reference(giver.nid_bg))
        elif stop:
            told.append(packets.STOP_IF_IN_SH)
        return self._telegram(group, group.balises - 1, "".join(self._bits(told)))

    def radio_messages(
        self, group: Group, end: End, handover: Spot | None, antenna_m: float, version: Version | None = None
    ) -> list[tuple[int, list[str]]]:
        """NID_MESSAGE and the bits of the packets. What the MA's message has no room for goes before it.

        `version` is that of the RBC, if it is not the line's.
        """
        assert group.radio is not None
        description = Description(
            self.route, self._write(group, version), group.radio.horizon_m, group.next_m, True
        )
        told = [
            *description.authority(end, None),
            *description.track(packets.RADIO_ROOM_BITS // 3, antenna_m, ANTENNA_M + READING_M),
        ]
        told += self._linking(group, group.radio.horizon_m)
        if handover is not None and handover.area.rbc is not None:
            told.append(self._write(group).handover(handover.area.rbc, handover.at_m))
        with_ma, *others = _packed(self._bits(told, version), packets.RADIO_ROOM_BITS)
        return [*((_GENERAL, each) for each in others), (_MA, with_ma)]

    def _find_reaches(self) -> None:
        route, end_m = self.route, floor(self.route.plan.length_m)
        next_m = authorised_m = end_m
        next_authority_m = {}
        for group in reversed(self.groups):
            spot = group.spot
            group.next_m, next_authority_m[group] = next_m, authorised_m
            next_m = spot.at_m if spot.describes else next_m
            authorised_m = spot.at_m if spot.authorises or spot.border else authorised_m
        held: Reach | None = None
        radio: Reach | None = None
        entered, called_for = False, None
        for group in self.groups:
            spot = group.spot
            group.entry = spot is self._entry
            entered |= group.entry or spot.border
            first_signal = min(route.next_signal(spot.at_m), len(route.signals) - 1)
            if spot.authorises:
                own = first_signal if spot.signal is None else spot.signal
                held = reach(route, spot.at_m, own, next_authority_m[group], held)
            group.reach = held = held if spot.area.level is Level.L1 else None
            called_for = spot.announces or (None if spot.border else called_for)
            if called_for is not None and called_for.area.level is Level.L2:
                group.radio = radio = reach(route, spot.at_m, first_signal, called_for.at_m, radio)
            elif spot.area.level is Level.L2 and entered:
                group.radio = radio = reach(route, spot.at_m, first_signal, group.next_m, radio)

    def _lay(self) -> None:
        """From the end backwards: linking needs the places of the groups ahead, which need their sizes."""
        self._ahead: list[Group] = []
        """The groups laid so far, the nearest last."""
        self._last_sizes: dict[tuple[bool, bool], int] = {}
        free_m = inf
        infilled: Reach | None = None
        for group in reversed(self.groups):
            spot = group.spot
            if spot.authorises:
                signal = None if spot.signal is None else self.route.signals[spot.signal]
                infilled = group.reach if signal is not None and signal.infill_m is not None else None
            spot.at_m = self._clear_of_others(floor(min(spot.at_m, free_m)))
            # Between infill and its signal, the train may hold that signal's MA already.
            contents = self._fit(group, None if spot.authorises else infilled)
            if group.origin_m < 1:
                raise Unbuildable(f"at {spot.at_m} m: the start of the line has no room for all its groups")
            laid = [self._telegram(group, n_pig, content) for n_pig, content in enumerate(contents)]
            if _is_switched(spot):
                laid[-1] = self.switched_hex(group, ())
            balises = [
                Transmitter(float(group.origin_m + n_pig * self._spacing_m), text, group.nid_bg)
                for n_pig, text in enumerate(laid)
            ]
            if _is_switched(spot):
                self.switched[balises[-1]] = group
            self.transmitters += reversed(balises)
            self._ahead.append(group)
            free_m = group.origin_m - GAP_M
        self.transmitters.reverse()

    def _clear_of_others(self, at_m: int) -> int:
        index = bisect_right(self._taken, (at_m + GAP_M, 0.0))
        while index and self._taken[index - 1][1] + GAP_M > at_m - (MAX_BALISES - 1) * self._spacing_m:
            index -= 1
            at_m = min(at_m, floor(self._taken[index][0]) - GAP_M)
        return at_m

    def _fit(self, group: Group, infilled: Reach | None) -> list[str]:
        """Give the group as few balises as hold its content. Says the fixed bits of each."""
        spot, switched = group.spot, _is_switched(group.spot)
        head = "" if spot.infill is None else self._bits([packets.infill_reference(self._id(spot.infill))])[0]
        # The content depends on the size. To start from that of the last such group mostly saves a round.
        kind = switched, spot.describes
        needed, guessed = self._last_sizes.get(kind, MIN_BALISES), True
        while True:
            group.balises, group.origin_m = needed, spot.at_m - (needed - 1) * self._spacing_m
            bits = sorted(self._bits(self._fixed(group, infilled)), key=len, reverse=True)
            contents = [
                head + "".join(each) for each in _packed(bits, packets.TELEGRAM_ROOM_BITS - len(head))
            ]
            needed = self._last_sizes[kind] = max(MIN_BALISES, len(contents) + switched)
            if needed == group.balises or (needed < group.balises and not guessed):
                return contents + [""] * (group.balises - len(contents))
            guessed = False
            if needed > MAX_BALISES:
                raise Unbuildable(f"at {spot.at_m} m: there is more to tell than {MAX_BALISES} balises hold")

    def _fixed(self, group: Group, infilled: Reach | None) -> list[str]:
        spot, route, write = group.spot, self.route, self._write(group)
        told = list(self._orders(group))
        if spot.infill is not None:
            giver = self._by_spot[spot.infill]
            assert giver.reach is not None
            told += self._description(giver, giver.reach.horizon_m).track(
                packets.INFILL_ROOM_BITS, spot.at_m, READING_M
            )
            told += self._linking(giver, giver.reach.horizon_m)
        elif spot.describes and group.reach is not None and spot.signal != len(route.signals) - 1:
            horizon_m = max(group.reach.horizon_m, infilled.horizon_m if infilled else 0)
            horizon_m = min(horizon_m, group.origin_m + packets.NOW - 1)
            told += self._description(group, horizon_m).track(
                packets.TELEGRAM_ROOM_BITS, spot.at_m, READING_M
            )
            told += self._linking(group, horizon_m)
        elif spot.describes and (ceiling_kmh := self._mode_ceiling_kmh(group)):
            braking_m = RESERVE * route.braking.distance_m(group.next_m, ceiling_kmh, MAX_REACH_M)
            horizon_m = floor(min(group.next_m + braking_m, spot.at_m + MAX_REACH_M))
            told += self._description(group, horizon_m).limits(ceiling_kmh)
        if spot.text is not None:
            told.append(write.text(spot.text))
        return told

    def _mode_ceiling_kmh(self, group: Group) -> float | None:
        """That of UN or SR, where the train runs on in one of them."""
        level, national = group.spot.area.level, self.route.national
        if level is Level.L0:
            return national.v_nvunfit_kmh
        waits = group.reach is group.radio is None or group.spot.at_m < self._entry.at_m
        return national.v_nvstff_kmh if level is not Level.NTC and waits else None

    def _orders(self, group: Group) -> Iterator[str]:
        spot, route, write = group.spot, self.route, self._write(group)
        if spot is self._start:
            yield from write.version_order()
        if spot is self._start and route.plan.national_values is not None:
            yield write.national_values(route.plan.national_values)
        if spot.signal == len(route.signals) - 1:
            yield from (packets.STOP_IF_IN_SR, packets.STOP_IF_IN_SH)
        if spot.border:  # 5.10.1.4, 5.15.1.3
            before = route.area_at(spot.area.from_m - 1e-6)
            if spot.area.rbc is not None and before.rbc is not None:
                yield write.handover(spot.area.rbc, group.origin_m)
            else:
                yield write.level(spot.area)
                yield from () if spot.area.rbc is None else [write.call(spot.area.rbc)]
        elif (border := spot.announces) is not None:
            at_m: float = border.at_m
            if border.area.level is Level.L1:
                # The border's group brings the first MA, and must have been read by then (5.10.3.4.1).
                at_m += ANTENNA_M + ODOMETRY_ERROR * (border.at_m - spot.at_m)
            window_m = at_m - border.at_m + ACKNOWLEDGE_S * route.top_kmh(spot.at_m, border.at_m) / 3.6
            yield write.level(border.area, at_m, window_m)
            yield from () if border.area.rbc is None else [write.call(border.area.rbc)]  # 5.10.3.1.1

    def _linking(self, group: Group, horizon_m: int) -> list[str]:
        from_m = group.origin_m
        laid = bisect_right(self._ahead, -from_m - 1, key=lambda each: -each.origin_m)
        own = self._ahead[max(0, laid - packets.MAX_LINKS) : laid]
        links = [(self._site(each), _is_vital(each.spot)) for each in own]
        first = bisect_right(self._linked, float(from_m), key=lambda site: site.at_m)
        links += [(site, True) for site in islice(self._linked, first, first + packets.MAX_LINKS)]
        links = sorted((link for link in links if link[0].at_m <= horizon_m), key=lambda link: link[0].at_m)
        return [self._write(group).linking(links[: packets.MAX_LINKS])] if links else []

    def _description(self, group: Group, horizon_m: int) -> Description:
        return Description(self.route, self._write(group), horizon_m, group.next_m, False)

    def _write(self, group: Group, version: Version | None = None) -> Packets:
        return Packets(group.origin_m, version or self.route.version, self.route.nid_c)

    def _site(self, group: Group) -> Site:
        return Site(self.route.nid_c, group.nid_bg, group.origin_m, nominal=True, single=False)

    def _id(self, spot: Spot) -> int:
        return self._by_spot[spot].nid_bg

    def _bits(self, told: Iterable[str], version: Version | None = None) -> list[str]:
        return [notation.packet_bits(text, version or self.route.version) for text in told]

    def _telegram(self, group: Group, n_pig: int, content: str) -> str:
        [telegram] = notation.group_telegrams(
            [content],
            version=self.route.version,
            nid_c=self.route.nid_c,
            nid_bg=group.nid_bg,
            balises=1,
            header={0: {"N_PIG": n_pig, "N_TOTAL": group.balises - 1}},
        )
        return telegram.hex()


def _is_switched(spot: Spot) -> bool:
    return spot.authorises or spot.infill is not None


def _is_vital(spot: Spot) -> bool:
    """The others add nothing that the train must have to go on safely."""
    return spot.signal is not None or spot.border or (spot.describes and spot.area.level is Level.L1)


def _packed(packets_bits: Iterable[str], room_bits: int) -> list[list[str]]:
    """Each packet goes into the first telegram or message that has room for it."""
    parts: list[list[str]] = []
    for bits in packets_bits:
        part = next((each for each in parts if sum(map(len, each)) + len(bits) <= room_bits), None)
        if part is None:
            parts.append(part := [])
        part.append(bits)
    return parts


def _taken(balises: Iterable[Transmitter]) -> list[tuple[float, float]]:
    """The stretches that these balises lie on, in order."""
    stretches: list[tuple[float, float]] = []
    for at_m in sorted(each.at_m for each in balises if not each.loop):
        if stretches and at_m - stretches[-1][1] <= 2 * GAP_M:
            stretches[-1] = stretches[-1][0], at_m
        else:
            stretches.append((at_m, at_m))
    return stretches
