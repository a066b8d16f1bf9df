"""The telegram (openETCS application layer v1.2, 3.1 and 3.2), and its two directions."""

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

from evc.language.bits import (
    BYTES,
    Case,
    Item,
    Layout,
    Length,
    Many,
    OneOf,
    Padding,
    Record,
    Remainder,
    Sized,
)
from gateways.dmi.wire import packets, private
from gateways.dmi.wire import variables as v
from gateways.dmi.wire.packets import NEED_BUTTONS, Nid

_ACRONYMS = ("STM", "DMI", "ATP", "ATO")


def _layout(*tables: Mapping[Any, Item], skips_unknown: bool) -> Layout:
    def case(title: str, body: Item) -> Case:
        return Case(title, Sized(v.NID_PACKET, Length(v.L_PACKET), body))

    def title(number: IntEnum) -> str:
        return " ".join(word if word in _ACRONYMS else word.lower() for word in number.name.split("_"))

    cases = {int(number): case(title(number), body) for bodies in tables for number, body in bodies.items()}
    one = OneOf(v.NID_PACKET, cases, other=case("unknown", Remainder()) if skips_unknown else None)
    return Layout(Sized(v.NID_TELEGRAM, Length(v.L_TELEGRAM, BYTES), Many("packets", one), Padding(1)))


TELEGRAM = _layout(packets.TO_DMI, packets.FROM_DMI, private.TO_DMI, private.FROM_DMI, skips_unknown=False)
"""Any telegram, for tools. An unknown packet is an error."""


class Direction(NamedTuple):
    """One way of the link. Its layout skips, by their length, the packets that do not go this way (3.2)."""

    nid_telegram: int
    max_packets: int
    known: frozenset[int]
    """The API's packets."""
    private: frozenset[int]
    layout: Layout

    def write(self, sequence: Sequence[Record]) -> bytes:
        """As few telegrams as hold these packets in their order."""
        return b"".join(
            self.layout.write({"DMI_NID_TELEGRAM": self.nid_telegram, "packets": part})
            for part in self._parts(sequence)
        )

    def _parts(self, sequence: Sequence[Record]) -> Iterator[Sequence[Record]]:
        start = 0
        while start < len(sequence):
            end = min(start + self.max_packets, len(sequence))
            if end < len(sequence):
                end = _before_window(sequence, start, end)
            yield sequence[start:end]
            start = end


def _before_window(sequence: Sequence[Record], start: int, end: int) -> int:
    """Where to cut so that no window is parted from its packet 5."""
    for index in range(end - 1, start, -1):
        number = sequence[index]["DMI_NID_PACKET"]
        if number == Nid.BUTTON_ACCESSIBILITY:
            break
        if number in NEED_BUTTONS or number == private.Private.SELECTION_REQUEST:
            end = index
    return end


def _direction(
    nid_telegram: int, max_packets: int, api: Mapping[Any, Item], own: Mapping[Any, Item]
) -> Direction:
    return Direction(
        nid_telegram, max_packets, frozenset(api), frozenset(own), _layout(api, own, skips_unknown=True)
    )


TO_DMI = _direction(1, 30, packets.TO_DMI, private.TO_DMI)
FROM_DMI = _direction(3, 10, packets.FROM_DMI, private.FROM_DMI)
