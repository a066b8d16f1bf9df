"""Virtual balise covers (3.15.9)."""

from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.language.telegrams import Telegram
from evc.ports.balise import StoredCover

CAPACITY = 32
"""For those of the track (SUBSET-040 4.3.2.1 w asks for 10) and those of the driver together."""
_SAVE_EVERY_S = 600.0
"""The stored validity is at most this much too long."""


@saving.part("balise covers", saves="stored identities due_s _expiry_s")
class Covers:
    def __init__(self, log: EventLog, stored: tuple[StoredCover, ...]) -> None:
        self.stored = stored
        """3.15.9.5: they survive No Power."""
        self.identities = tuple((cover.nid_c, cover.nid_vbcmk) for cover in stored)
        """(NID_C, NID_VBCMK)."""
        self.due_s = -inf
        """When `expire` is next to be called."""
        self._log = log
        self._expiry_s: dict[tuple[int, int], float] | None = None

    def _table(self, now_s: float) -> dict[tuple[int, int], float]:
        if self._expiry_s is None:
            self._expiry_s = {(each.nid_c, each.nid_vbcmk): now_s + each.remaining_s for each in self.stored}
        return self._expiry_s

    @property
    def full(self) -> bool:
        return len(self.identities) >= CAPACITY

    def hides(self, telegram: Telegram) -> bool:
        """Whether the telegram's marker is under a cover (3.15.9.3)."""
        return (telegram.group.nid_c, telegram.vbc_marker) in self.identities

    def set(self, nid_c: int, mark: int, validity_s: float, now_s: float) -> None:
        """Add a cover, or renew one that is stored (3.15.9.1, 3.15.9.2, 3.15.9.4, 3.15.9.6)."""
        table = self._table(now_s)
        if len(table) >= CAPACITY and (nid_c, mark) not in table:
            self._log.rejected("Virtual balise cover", f"{CAPACITY} are stored", "SUBSET-040 4.3.2.1")
            return
        table[nid_c, mark] = now_s + validity_s
        self.expire(now_s)

    def remove(self, nid_c: int, mark: int) -> None:
        """On an order from the track or the driver (3.15.9.5 a, c)."""
        if self._expiry_s is not None:
            self._expiry_s.pop((nid_c, mark), None)
        self.stored = tuple(each for each in self.stored if (each.nid_c, each.nid_vbcmk) != (nid_c, mark))
        self.identities = tuple((cover.nid_c, cover.nid_vbcmk) for cover in self.stored)

    def clear(self) -> None:
        for country, mark in self.identities:
            self.remove(country, mark)

    def enter_country(self, nid_c: int) -> None:
        """The covers of other countries end (3.15.9.5 d)."""
        for country, mark in self.identities:
            if country != nid_c:
                self.remove(country, mark)

    def expire(self, now_s: float) -> None:
        """Drop those whose validity has run out (3.15.9.5 b)."""
        table = {identity: end_s for identity, end_s in self._table(now_s).items() if end_s > now_s}
        self._expiry_s = table
        self.identities = tuple(table)
        self.stored = tuple(StoredCover(*identity, end_s - now_s) for identity, end_s in table.items())
        self.due_s = min(*table.values(), now_s + _SAVE_EVERY_S) if table else inf
