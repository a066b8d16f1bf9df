"""Temporary speed restrictions (3.11.5) and their default gradient (3.11.12.5)."""

from collections.abc import Iterator

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.position.location import TOLERANCE_M
from evc.kernel.position.reference import Reference
from evc.kernel.track.route import Restriction
from evc.kernel.track.spans import CAPACITY, Spans, span
from evc.language.packets import NON_REVOCABLE, Tsr


@saving.part("tsrs", saves="areas gradient")
class Tsrs:
    def __init__(self, log: EventLog) -> None:
        self.areas: Spans[Tsr] = Spans()
        self.gradient: int | None = None
        self._log = log

    def accept(self, packet: Tsr, reference: Reference) -> None:
        """Add it, in place of a revocable one with its identity (3.11.5.2, 3.11.5.6, 3.11.5.7, 3.11.5.9)."""
        self.revoke(packet.nid_tsr)
        items = self.areas.items
        new = span(reference, packet.start_m, packet.length_m, packet)
        if any(each.value == packet and abs(each.start.m - new.start.m) < TOLERANCE_M for each in items):
            return  # A repetition of one that is not revocable takes no room.
        items.append(new)
        if len(items) > CAPACITY:
            # No restriction may be lost, so the two furthest become one that is stricter than both.
            items.sort(key=lambda each: each.start.max_m)
            last, joined = items.pop(), items[-1]
            speed_mps = min(last.value.speed_mps, joined.value.speed_mps)
            joined.end = max(last.end, joined.end, key=lambda each: each.min_m)
            joined.value = replace(
                joined.value, nid_tsr=NON_REVOCABLE, train_length_delay=True, speed_mps=speed_mps
            )
            message = f"More than {CAPACITY} TSRs: the two furthest are merged at the lower speed"
            self._log.warning("capacity", message, "SUBSET-040 4.3.2.1")

    def revoke(self, nid_tsr: int) -> None:
        """Delete the one with that identity, unless it is not revocable (3.11.5.5, 3.11.5.8)."""
        if nid_tsr != NON_REVOCABLE:
            self.areas.items = [each for each in self.areas if each.value.nid_tsr != nid_tsr]

    def restrictions(self, length_m: float, estimated: bool) -> Iterator[Restriction]:
        """3.11.5.3, 3.11.5.4. `estimated`: the ends are estimated items."""
        for area in self.areas:
            start_m, end_m = (area.start.m, area.end.m) if estimated else (area.start.max_m, area.end.min_m)
            end_m = max(start_m, end_m) + (length_m if area.value.train_length_delay else 0)
            yield Restriction("tsr", start_m, end_m, area.value.speed_mps)
