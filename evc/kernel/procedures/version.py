"""The operated system version (3.17.2)."""

from collections.abc import Iterable, Mapping
from typing import Any

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.store import Track
from evc.language.envelope import Envelope
from evc.language.modes import Level
from evc.language.packets import NationalValuesOrder, Packet, VersionOrder
from evc.language.version import Version


@saving.part("operated version", saves="version", rebuilt="shown")
class OperatedVersion(Procedure):
    def __init__(
        self,
        *,
        envelope: Envelope,
        state: OperatingState,
        radio: Radio,
        track: Track,
        stored_x: int | None,
        log: EventLog,
    ) -> None:
        self._envelope = envelope
        self._track = track
        self._state = state
        self._radio = radio
        self._log = log
        # 3.17.2.9, 3.17.2.9.1
        self.version = (None if stored_x is None else envelope.highest_within(stored_x)) or envelope.top
        self.shown = str(self.version)
        state.operated_x = self.version.x

    def resume(self, saved: Mapping[str, Any]) -> None:
        self.shown = str(self.version)

    def follow_rbc(self, level: Level | None = None) -> bool:
        """3.17.2.8: whether an RBC gives the version in that level, by default the present one."""
        x = self._radio.rbc_version
        if x is None or (level or self._state.level) is not Level.L2:
            return False
        self._operate(x, "that of the RBC", "3.17.2.8")
        return True

    def follow_track(
        self, sent: Version, nid_c: int, packets: Iterable[Packet], mismatch: bool, level: Level | None
    ) -> None:
        """Take a consistent message of a group, loop or RIU (3.17.3.4), before its other content (3.17.3.3).

        `mismatch`: National Values were applicable, and did not list that country. `level` is the one to
        which the message switches at once, if any (3.17.2.8.1, 3.17.2.8.2).
        """
        if self.follow_rbc(level):
            return
        for packet in packets:
            if isinstance(packet, VersionOrder):
                self._operate(packet.version.x, "by order", "3.17.2.5")
                return
            if isinstance(packet, NationalValuesOrder) and packet.start_m is None:
                mismatch = nid_c not in packet.countries
        if mismatch:
            self._operate(sent.x, f"that of country {nid_c}", "3.17.2.6")
        elif sent.x > self.version.x:
            self._operate(sent.x, "that of the trackside", "3.17.2.3")

    def delete_stored(self, deletions: Deletions) -> None:
        if Item.OPERATED_VERSION in deletions.deleted:
            self._operate(self._envelope.top.x, "the highest", "3.17.2.9.1")

    def _operate(self, x: int, why: str, clause: str) -> None:
        if x == self.version.x:
            return
        version = self._envelope.highest_within(x)
        if version is None:
            self._log.rejected(f"System version {x}", "it is not supported", "3.17.2.7")
            return
        self.version, self.shown = version, str(version)  # 3.17.2.1, 3.17.2.2
        self._state.operated_x = x
        self._track.version_changed()
        self._log.info("version_changed", f"System version {version} is operated, {why}", clause)
