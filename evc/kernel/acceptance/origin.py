"""Where an item of information came from."""

from msgspec import Struct

from evc.kernel import saving
from evc.kernel.position.location import Location
from evc.kernel.position.reference import Reference
from evc.kernel.tables.acceptance import Source
from evc.language.packets import GroupId, Packet
from evc.language.rbc_messages import ManoeuvreAuthorisation, RbcMessage
from evc.ports.causes import LOOP_SOURCE, group_source, radio_source
from evc.ports.radio import Peer

_NO_COUNTRY = 2**10 - 1


@saving.value("origin")
class Origin(Struct, frozen=True):
    source: Source
    reference: Reference
    packets: tuple[Packet, ...]
    """All of the message that are valid for the train, since some footnotes of 4.8 ask about the others."""
    group: GroupId | None = None
    """The balise group that sent it."""
    linked: bool = True
    peer: Peer | None = None
    message: RbcMessage | None = None
    infill_group: GroupId | None = None
    """The infill location reference."""
    min_front: Location | None = None
    """Only of what waits, or has waited, in a transition buffer: the min safe front end at its reception."""
    version_x: int = 2
    """Of the system version of the group, loop, RBC or RIU."""

    @property
    def manoeuvre(self) -> bool:
        """It is part of an SM authorisation."""
        return isinstance(self.message, ManoeuvreAuthorisation)

    def holds(self, kind: type[Packet]) -> bool:
        return any(isinstance(packet, kind) for packet in self.packets)

    def completed(self, groups: tuple[GroupId, ...]) -> tuple[GroupId, ...]:
        """7.5.1.121 takes the country from the LRBG. Where that is unknown, the RBC's stands in."""
        if self.peer is None or self.reference.located:
            return groups
        nid_c = self.peer.nid_c
        return tuple(GroupId(nid_c, each.nid_bg) if each.nid_c == _NO_COUNTRY else each for each in groups)

    @property
    def name(self) -> str:
        """The very message, as a cause names it."""
        if self.peer is not None and self.message is not None:
            return radio_source(self.peer, self.message.NID, self.message.t_train)
        if self.group is None:
            return "" if self.reference.from_balise else LOOP_SOURCE
        return group_source(self.group)

    def __str__(self) -> str:
        if self.peer is not None:
            return str(self.peer)
        return "a loop" if self.group is None else f"group {self.group}"
