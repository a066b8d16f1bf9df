"""The rules of versions 1 and 2.3 that relate the packets of one message to each other."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from msgspec import structs

from evc.language import packets as p

_YIELDING = (p.TractionChange, p.TrackConditions, p.RouteSuitability)
_ONE_WAY = (p.Validity.REVERSE, p.Validity.NOMINAL)


def lacks_national_values(packets: Sequence[p.Packet], message: Sequence[p.Packet]) -> bool:
    """6.5.1.7.5: whether `packets` hold a packet 203, and their whole `message` no packet 3."""
    return any(isinstance(packet, p.BrakingValues) for packet in packets) and not any(
        isinstance(packet, p.NationalValuesOrder) for packet in message
    )


def merged(packets: Sequence[p.Packet], message: Sequence[p.Packet]) -> tuple[p.Packet, ...]:
    """`packets` as the rest of their `message` leaves them. Each direction is judged by itself."""
    return tuple(result for packet in packets for result in _merged(packet, message))


def _merged(packet: p.Packet, message: Sequence[p.Packet]) -> Iterator[p.Packet]:
    if isinstance(packet, p.BrakingValues):
        return
    if isinstance(packet, p.NationalValuesOrder) and packet.version_1:
        additions = [other for other in message if isinstance(other, p.BrakingValues)]
        for part, addition in _by_direction(packet, additions):
            yield part if addition is None else _with_braking_values(part, addition)
    elif isinstance(packet, _YIELDING) and packet.fallback:
        # 6.6.3.2.3 [9], [11], [12], [13]
        kind = type(packet)
        rivals = [other for other in message if isinstance(other, kind) and not other.fallback]
        yield from (part for part, rival in _by_direction(packet, rivals) if rival is None)
    elif isinstance(packet, p.NetworkTypeOrder):
        if packet.network_type is p.NetworkType.FRMCS:  # 6.6.5.2.5
            yield p.NetworkOrder(p.NO_GSM_R_NETWORK, packet.network_type, direction=packet.direction)
    elif isinstance(packet, p.NetworkOrder):
        yield from _with_network_type(packet, message)
    else:
        yield packet


_Packet = TypeVar("_Packet", bound=p.Packet)
_Other = TypeVar("_Other", bound=p.Packet)


def _by_direction(packet: _Packet, others: Sequence[_Other]) -> list[tuple[_Packet, _Other | None]]:
    """The packet with the other one that shares its direction; in two parts if the directions differ."""
    ways = [way for way in _ONE_WAY if packet.direction in (way, p.Validity.BOTH)]
    found = [next((o for o in others if o.direction in (way, p.Validity.BOTH)), None) for way in ways]
    if found[0] is found[-1]:
        return [(packet, found[0])]
    return [(structs.replace(packet, direction=way), other) for way, other in zip(ways, found, strict=True)]


def _with_braking_values(order: p.NationalValuesOrder, addition: p.BrakingValues) -> p.Packet:
    """6.6.3.2.3 [16]."""
    braking = {name: getattr(addition.values, name) for name in p.BRAKING_VALUES}
    return structs.replace(order, values=structs.replace(order.values, **braking), has_braking_values=True)


def _with_network_type(order: p.NetworkOrder, message: Sequence[p.Packet]) -> Iterator[p.Packet]:
    """6.6.5.2.6. A packet 45 beside an order for FRMCS alone, which 6.5.2.4.5 forbids, yields to it."""
    types = [other for other in message if isinstance(other, p.NetworkTypeOrder)]
    for part, addition in _by_direction(order, types):
        if addition is None:
            yield part
        elif addition.network_type is not p.NetworkType.FRMCS:
            yield structs.replace(part, network_type=addition.network_type, stands_for_frmcs=False)
