"""What comes out of the balise and loop channels: consistent messages, and faults."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from msgspec import Struct

from evc.kernel.core.events import Event
from evc.kernel.position.reference import Reference
from evc.language.packets import GroupId, InfillReference, Packet
from evc.language.train_messages import ErrorCode
from evc.language.version import Version

TELEGRAM_DELAY_S = 0.34
"""A telegram may come 0.3 s after the odometry has passed its balise. Only then is its absence a fact."""

Infill = tuple[tuple[GroupId, tuple[Packet, ...]], ...]
"""The infill packets, by the group at the main signal to which they refer."""


@dataclass(slots=True, frozen=True)
class Message:
    """Its packets are those valid for the train."""

    group: GroupId | None
    """None for a loop, and for a group whose location is not accepted."""
    nid_c: int
    linked: bool
    version: Version
    """The highest among its telegrams."""
    reference: Reference
    packets: tuple[Packet, ...]
    infill: Infill = ()
    country_mismatch: bool = False
    """National Values were in use that do not list its country (3.17.2.6, 3.18.2.5)."""


class FaultKind(StrEnum):
    LINKING = "linking"
    """A linking reaction (3.16.2.6)."""
    GROUP = "group"
    """An inconsistent message, where linking gives no reaction (3.16.2.4.4, 3.16.2.5.1)."""
    RAMS = "rams"
    """Two announced groups missed in a row, or two repositioning groups (3.16.2.7)."""
    VERSION = "version"
    """A group of a system version that is not supported (3.17.3.5 d)."""
    BTM_ALARM = "btm_alarm"
    """3.15.7.2, 3.15.7.6: the safety reaction is System Failure."""


class Fault(Struct, frozen=True):
    """It is already logged."""

    kind: FaultKind
    trip: Event | None = None
    """The event for which 4.6.3 trips the train."""
    service_brake: bool = False
    """To standstill (3.14.1.6), with the driver told why."""
    error: ErrorCode | None = None
    """For the RBC, whatever the reaction (3.16.4.2)."""
    group: GroupId | None = None
    """The expected group, or else the one that was read."""


def split_infill(*parts: Iterable[Packet]) -> tuple[tuple[Packet, ...], Infill]:
    """8.4.1.3.1: in each telegram or message, what follows packet 136 is infill."""
    plain: list[Packet] = []
    infill: dict[GroupId, list[Packet]] = {}
    for packets in parts:
        target = plain
        for packet in packets:
            if isinstance(packet, InfillReference):
                target = infill.setdefault(packet.group, [])
            else:
                target.append(packet)
    return tuple(plain), tuple((group, tuple(packets)) for group, packets in infill.items())
