"""The transition buffer (4.8.5). There is one for a level transition and one for an RBC handover."""

from typing import Literal

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.log import EventLog, Facts
from evc.kernel.position.position import Position
from evc.kernel.tables.acceptance import Source
from evc.kernel.tables.information import Information
from evc.ports.radio import Peer

SETS = 3
"""Of how many messages it holds the information (4.8.5.1, 4.8.5.2)."""

_ROUTE = (
    *(Information.MA, Information.LINKING, Information.SSP, Information.GRADIENT, Information.AXLE_LOAD),
    *(Information.BRAKING_DISTANCE, Information.VEHICLE_CONDITIONS, Information.ROUTE_SUITABILITY),
    *(Information.REVERSING_AREA, Information.ADHESION),
)
"""The MA, the linking and the track description (3.7.1.1)."""

InformationSet = tuple[list[InformationItem], Origin]


@saving.part("{transition} buffer", saves="_sets")
class TransitionBuffer:
    def __init__(self, transition: Literal["level", "handover"], log: EventLog, position: Position) -> None:
        self.transition = transition
        self._position = position
        self._log = log
        self._sets: list[InformationSet] = []

    def add(self, items: list[InformationItem], origin: Origin, passing: bool = False) -> None:
        """`passing`: it is released in this same cycle (4.8.1.3.1), and displaces no other set."""
        held = list(dict.fromkeys(_message(earlier) for _, earlier in self._sets))
        if len(held) >= SETS and _message(origin) not in held and not passing:
            oldest = [each for each in self._sets if _message(each[1]) == held[0]]
            self._discard(oldest, "a fourth set came", "4.8.5.3")
        min_front = origin.min_front or self._position.fixed(self._position.min_front_m)
        self._sets.append((items, replace(origin, min_front=min_front)))
        self._log.info(
            "buffered",
            f"{_names(items)} from {origin} kept for the transition",
            "4.8.5",
            **_about(items, origin),
        )

    def release(self) -> list[InformationSet]:
        """4.8.5.5: in the order of reception."""
        released, self._sets = self._sets, []
        return released

    def clear(self, reason: str, clause: str) -> None:
        self._discard(list(self._sets), reason, clause)

    def drop_from(self, peer: Peer, reason: str, clause: str) -> None:
        """Delete the sets of one RBC."""
        self._discard([each for each in self._sets if each[1].peer == peer], reason, clause)

    def drop_rbc_route(self) -> None:
        """Delete an RBC's MA, linking and track description, but no stop, TSR or text (3.18.3.7 b)."""
        kept = []
        for items, origin in self._sets:
            gone = [item for item in items if origin.source is Source.RBC and item.kind in _ROUTE]
            if gone:
                reason = "the Train Data have changed"
                self._log.rejected(
                    f"Buffered {_names(gone)} from {origin}", reason, "3.18.3.7", **_about(gone, origin)
                )
            if left := [item for item in items if item not in gone]:
                kept.append((left, origin))
        self._sets = kept

    def holds_authority(self, source: Source) -> bool:
        return any(
            origin.source is source and item.kind is Information.MA
            for items, origin in self._sets
            for item in items
        )

    def _discard(self, sets: list[InformationSet], reason: str, clause: str) -> None:
        for items, origin in sets:
            self._log.rejected(
                f"Buffered {_names(items)} from {origin}", reason, clause, **_about(items, origin)
            )
        self._sets = [kept for kept in self._sets if all(kept is not gone for gone in sets)]


def _message(origin: Origin) -> tuple[object, ...]:
    """Tells messages apart. The infill of one is kept beside its other information, and counts with it."""
    return origin.peer, origin.group, origin.reference.time_s


def _about(items: list[InformationItem], origin: Origin) -> Facts:
    return {"source": origin.name, "authority": any(item.kind is Information.MA for item in items)}


def _names(items: list[InformationItem]) -> str:
    return ", ".join(dict.fromkeys(item.kind.value for item in items))
