"""Whether the lowest supervised speed within the MA is shown in Limited Supervision (4.4.19.1.4)."""

from math import inf

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.language.packets import GenericLsMarker, LssmaToggle, ModeProfile


@saving.part("lssma", saves="marker _on_from_s")
class Lssma(Procedure):
    ACCEPTS = (Information.MA, Information.LS_MARKER, Information.LSSMA_ON, Information.LSSMA_OFF)

    def __init__(
        self, *, state: OperatingState, track: Track, log: EventLog, supervisor: Supervisor, marker: bool
    ) -> None:
        self._state = state
        self._track = track
        self._log = log
        self.marker = marker
        """The generic LS function marker is stored."""
        self._supervisor = supervisor
        self._on_from_s = inf

    def shown_kmh(self, mode_speed_mps: float, train_speed_kmh: float) -> float | None:
        lowest_kmh, end = self._supervisor.lowest_speed_ahead_kmh(), self._track.route.end
        if lowest_kmh is None or end is None:
            return None
        if self.marker:
            return lowest_kmh if self._state.now_s >= self._on_from_s else None  # 4.4.19.1.4.3
        restrictive = end.speed_mps < mode_speed_mps and lowest_kmh < train_speed_kmh - 1e-6
        return lowest_kmh if restrictive else None  # 4.4.19.1.4.7

    def accept(self, item: InformationItem, origin: Origin) -> None:
        content = item.content
        if isinstance(content, GenericLsMarker):
            self.marker = True
        elif not isinstance(content, LssmaToggle):
            if origin.group is not None and _orders_ls(item) and not origin.holds(GenericLsMarker):
                self.marker = False  # 4.4.19.1.4.8
        elif not content.on:
            self._on_from_s = inf  # 4.4.19.1.4.4, 4.4.19.1.4.5
        elif self._state.mode is Mode.LS or self._enters_ls(origin):
            # 4.4.19.1.4.2
            start_s = origin.reference.time_s if origin.min_front is None else self._state.now_s
            self._on_from_s = start_s + content.delay_s
        else:
            reason = f"it does not come with an LS area that the train enters from {self._state.mode}"
            clause = "4.8.4 [10]" if self._state.mode is Mode.OS else "4.8.4 [9]"
            self._log.rejected(f"{item.kind.value} from {origin}", reason, clause)

    def delete_stored(self, deletions: Deletions) -> None:
        if Item.LS_MARKER in deletions.deleted:
            self.marker = False
        if Item.LSSMA_ORDER in deletions.deleted:
            self._on_from_s = inf  # 4.4.19.1.4.6

    def _enters_ls(self, origin: Origin) -> bool:
        """4.8.4 [9], 4.8.4 [10], which can be judged only once the mode profile is stored."""
        area, ahead = self._track.areas.overlapped, self._track.areas.acknowledging
        if self._state.mode is Mode.OS and any(each.mode is Mode.OS for each in ahead):
            return False
        return origin.holds(ModeProfile) and area is not None and area.mode is Mode.LS


def _orders_ls(item: InformationItem) -> bool:
    profiles = (each for each in item.companions if isinstance(each, ModeProfile))
    return any(area.mode is Mode.LS for profile in profiles for area in profile.areas)
