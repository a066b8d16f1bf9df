"""The rules of SUBSET-040 for balises and messages, checked on the bits that a train would get."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from evc.language import notation
from evc.language.bits import Layout, Record
from evc.language.errors import CodecError
from evc.language.layouts.messages import track_message_layout
from evc.language.layouts.telegrams import BALISE_HEADER, telegram_layout
from evc.language.version import Version, layout_version
from evc.world.lines.findings import Finding, dimensioning, requirement
from evc.world.track import Transmitter

MAX_SPACING_M = 12
WINDOW_S, BALISES_IN_WINDOW = 0.8, 8
MAX_MESSAGE_BYTES = 500

_ELEMENTS = {
    12: ("section", 5, "a", "MA sections"),
    15: ("section", 5, "a", "MA sections"),
    49: ("group", 15, "b", "groups for SH"),
    63: ("group", 15, "b", "groups for SR"),
    80: ("area", 3, "c", "mode areas"),
    58: ("location", 15, "g", "locations for reports"),
    5: ("group", 30, "i", "linked groups"),
    67: ("element", 5, "k", "big metal masses"),
    68: ("element", 20, "l", "track conditions"),
    70: ("element", 3, "m", "route suitability data"),
    51: ("element", 15, "o", "axle load segments"),
    52: ("element", 3, "s", "permitted braking distances"),
    69: ("element", 5, "t", "platforms"),
}
"""4.3.2.1, with SUBSET-153 5.13.1.3: by packet, its list, the most elements, the rule's letter, and what
they are. N_ITER cannot say more speeds or gradients than d) and f) allow."""
_PACKETS = {65: (10, "e"), 88: (10, "v"), 6: (10, "w")}
_REPEATABLE = {0, 6, 44, 65, 66, 88, 136, 145, 254, 255}
"""8.4.1.4."""
_INFILL = {5, 12, 21, 27, 39, 40, 41, 44, 49, 51, 52, 65, 67, 68, 69, 70, 71, 80, 88, 133, 136, 138, 139, 255}
"""4.2.4.5.1."""
_BOTH_DIRECTIONS, _SH, _LAST_KNOWN_RBC = 2, 1, 16383
_HEADER = Layout(BALISE_HEADER, open_ended=True)


class _Balise(NamedTuple):
    at_m: float
    record: Record

    @property
    def group(self) -> tuple[int, int]:
        return self.record["NID_C"], self.record["NID_BG"]


def check_balises(transmitters: Sequence[Transmitter], kmh_at: Callable[[float], float]) -> Iterator[Finding]:
    laid = sorted((each for each in transmitters if not each.loop), key=lambda each: each.at_m)
    yield from _check_density([each.at_m for each in laid], kmh_at)
    balises = []
    for each in laid:
        try:
            if each.hex is not None:
                balises.append(_Balise(each.at_m, _telegram(bytes.fromhex(each.hex))))
        except CodecError as error:
            yield requirement(each.at_m, "8.4.2", f"the telegram cannot be read: {error}")
    unlinked = {balise.group for balise in balises if not balise.record["Q_LINK"]}
    last_m: dict[tuple[int, int], float] = {}
    for (nid_c, nid_bg), members in groupby(balises, lambda balise: balise.group):
        group = list(members)
        at_m, name = group[0].at_m, f"group {nid_bg}"
        if (before_m := last_m.get((nid_c, nid_bg))) is not None:
            if at_m - before_m <= MAX_SPACING_M:
                yield dimensioning(at_m, "4.1.1.7", f"a balise of another group lies within {name}")
            else:
                yield requirement(at_m, "3.18.4.4", f"{name} has the identity of that at {before_m:.10g} m")
        last_m[nid_c, nid_bg] = group[-1].at_m
        yield from _check_group(group, name, unlinked)


def check_radio_message(at_m: float, number: int, bits: Sequence[str], version: Version) -> Iterator[Finding]:
    data = notation.rbc_message(number, version=version, t_train=0, packets=bits)
    name = f"message {number} of the RBC"
    if len(data) > MAX_MESSAGE_BYTES:
        yield dimensioning(
            at_m, "4.2.2.1", f"{name} takes {len(data)} bytes; the limit is {MAX_MESSAGE_BYTES}"
        )
    yield from _check_packets(
        at_m, name, track_message_layout(layout_version(version), True).read(data)["packets"]
    )


def _telegram(data: bytes) -> Record:
    version = Version.from_code(_HEADER.read(data)["M_VERSION"])
    return telegram_layout(BALISE_HEADER, layout_version(version), True).read(data)


def _check_density(places_m: Sequence[float], kmh_at: Callable[[float], float]) -> Iterator[Finding]:
    reported_m = -1e9
    for first_m, ninth_m in zip(places_m, places_m[BALISES_IN_WINDOW:], strict=False):
        kmh = kmh_at(first_m)
        if ninth_m - first_m <= kmh / 3.6 * WINDOW_S and first_m > reported_m:
            reported_m = ninth_m
            text = f"more than {BALISES_IN_WINDOW} balises lie within {WINDOW_S} s at {kmh:g} km/h"
            yield dimensioning(first_m, "4.1.1.6", text)


def _check_group(group: list[_Balise], name: str, unlinked: set[tuple[int, int]]) -> Iterator[Finding]:
    at_m = group[0].at_m
    first: dict[int, _Balise] = {}
    for balise in group:
        if first.setdefault(balise.record["N_PIG"], balise) is not balise:
            yield requirement(balise.at_m, "3.18.4.4", f"{name} has the identity of that at {at_m:.10g} m")
            return
    for one, other in pairwise(group):
        steps = abs(other.record["N_PIG"] - one.record["N_PIG"])
        if other.at_m - one.at_m > MAX_SPACING_M * steps:
            text = f"two balises of {name} are more than {MAX_SPACING_M} m apart"
            yield dimensioning(one.at_m, "4.1.1.2", text)
    own: list[Record] = []
    infill: list[Record] = []
    # Of two balises that duplicate each other, one counts.
    for balise in (each for each in group if each.record["M_DUP"] != 2):
        referred: set[int] = set()
        for packet in balise.record["packets"]:
            if packet["NID_PACKET"] == 136:
                referred |= _directions(packet)
            (infill if referred & _directions(packet) else own).append(packet)
    for number in sorted({packet["NID_PACKET"] for packet in infill} - _INFILL):
        yield dimensioning(at_m, "4.2.4.5.1", f"{name} gives packet {number} as infill")
    for linking in (packet for packet in own if packet["NID_PACKET"] == 5):
        if group[0].group in unlinked:
            yield dimensioning(at_m, "4.2.4.8.2", f"{name} is unlinked, and gives linking")
        for link in linking["group"]:
            if (link.get("NID_C", group[0].record["NID_C"]), link["NID_BG"]) in unlinked:
                yield dimensioning(at_m, "4.2.4.8.1", f"{name} announces the unlinked group {link['NID_BG']}")
    yield from _check_packets(at_m, name, own)
    yield from _check_packets(at_m, f"the infill of {name}", infill)


def _directions(packet: Record) -> set[int]:
    direction = packet.get("Q_DIR")
    return set() if direction is None else {0, 1} if direction == _BOTH_DIRECTIONS else {direction}


def _check_packets(at_m: float, name: str, packets: Sequence[Record]) -> Iterator[Finding]:
    """Those of one message."""
    for packet in packets:
        if (limit := _ELEMENTS.get(packet["NID_PACKET"])) and len(packet.get(limit[0], ())) > limit[1]:
            key, most, letter, what = limit
            yield dimensioning(
                at_m, f"4.3.2.1 {letter}", f"{name} gives {len(packet[key])} {what}; the limit is {most}"
            )
        if packet["NID_PACKET"] == 131 and packet["NID_RBC"] == _LAST_KNOWN_RBC:
            yield dimensioning(at_m, "4.2.4.11", f"{name} hands over to the last known RBC")
    counts = Counter(packet["NID_PACKET"] for packet in packets)
    for number, (most, letter) in _PACKETS.items():
        if counts[number] > most:
            text = f"{name} gives packet {number} {counts[number]} times; the limit is {most}"
            yield dimensioning(at_m, f"4.3.2.1 {letter}", text)
    by_direction = Counter((packet["NID_PACKET"], way) for packet in packets for way in _directions(packet))
    for number in sorted({number for (number, _), count in by_direction.items() if count > 1} - _REPEATABLE):
        yield dimensioning(at_m, "4.3.4.2", f"{name} gives packet {number} twice for one direction")
    given, revoked = ({each["NID_TSR"] for each in packets if each["NID_PACKET"] == n} for n in (65, 66))
    for identity in sorted(given & revoked):
        yield dimensioning(at_m, "4.2.4.9", f"{name} both gives and revokes restriction {identity}")
    areas = (area for packet in packets if packet["NID_PACKET"] == 80 for area in packet["area"])
    if counts[49] and not any(area["M_MAMODE"] == _SH for area in areas):
        yield dimensioning(at_m, "4.2.4.3", f"{name} lists groups for SH, and gives no area of SH")
