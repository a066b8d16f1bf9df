"""Which messages the on-board has surely taken (4.8). All others it may have taken, now or later."""

from enum import Enum, auto

from evc.check import tables
from evc.check.air import Air, Message
from evc.check.cycle import Cycle
from evc.language.packets import MovementAuthority
from evc.ports.radio import Peer

MATCH_M = 0.5


class Taken(Enum):
    UNSURE = auto()
    PLAINLY = auto()
    """In a mode and level that lasted, and nothing was rejected or buffered."""
    WITH_AUTHORITY = auto()
    """Its MA has just become the on-board's."""


class Acceptance:
    def __init__(self, air: Air) -> None:
        self._air = air
        self._supervising: Peer | None = None
        self._rivals: set[Peer] = set()
        """The RBCs whose data may lie in the transition buffer (4.8.5)."""

    def judge(self, c: Cycle, message: Message) -> Taken:
        now, peer = c.status, message.peer
        clean = bool(message.valid) and not (c.told("rejected") or c.told("buffered"))
        settled = not c.changes and now.level is c.before.level and now.mode in tables.WITH_TSR
        in_session = now.level == "2" and now.session
        taken = Taken.UNSURE
        if clean and self._gave_authority(c, message):
            taken = Taken.WITH_AUTHORITY
            if peer is not None:
                self._supervising = peer
                self._rivals.discard(peer)
        elif clean and settled and (peer is None or (peer == self._supervising and in_session)):
            taken = Taken.PLAINLY
        if peer is not None and peer != self._supervising and message.packets:
            self._rivals.add(peer)
        return Taken.UNSURE if peer is not None and self._rivals else taken

    def _gave_authority(self, c: Cycle, message: Message) -> bool:
        eoa_m, before_m = c.status.eoa_m, c.before.eoa_m
        given = [packet for packet in message.valid if isinstance(packet, MovementAuthority)]
        if len(given) != 1 or eoa_m is None or message.reference is None:
            return False
        if c.status.level != ("1" if message.peer is None else "2"):
            return False
        within_m = MATCH_M + self._air.slip_m - message.reference.slip_m
        end_m = message.origin_m + sum(section.length_m for section in given[0].sections)
        is_new = before_m is None or abs(c.sense * before_m - end_m) > within_m
        return is_new and abs(c.sense * eoa_m - end_m) <= within_m
