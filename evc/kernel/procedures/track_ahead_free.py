"""The RBC's request to confirm that the track ahead is free (3.15.5)."""

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.kernel.tables import procedure_modes
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions, Item
from evc.language.rbc_messages import TrackAheadFreeRequest
from evc.ports.driver import Action, DriverAction


@saving.part("track ahead free", saves="shown _window")
class TrackAheadFree(Procedure):
    RUNS_IN = procedure_modes.TRACK_AHEAD_FREE
    ACCEPTS = (Information.TRACK_AHEAD_FREE_REQUEST,)
    TAKES = (Action.TRACK_AHEAD_FREE,)

    def __init__(self, *, position: Position, radio: Radio) -> None:
        self._position = position
        self.shown = False
        self._radio = radio
        self._window: tuple[Location, Location] | None = None

    def accept(self, item: InformationItem, origin: Origin) -> None:
        """A new request replaces the stored one (3.15.5.1, 3.15.5.6)."""
        request = item.content
        assert isinstance(request, TrackAheadFreeRequest)
        start = origin.reference.at(request.start_m)
        self.shown, self._window = False, (start, start.plus(request.length_m))

    def step(self) -> None:
        """3.15.5.2, 3.15.5.5. Moving back neither ends nor restarts it (A.3.5.1)."""
        if self._window is not None:
            start, end = self._window
            if self._position.front_m > end.m:
                self._delete()
            elif self._position.front_m >= start.m:
                self.shown = True

    def take(self, action: Action, entry: DriverAction) -> None:
        """The driver confirms: the RBC is told, and the request ends (3.15.5.3, 3.15.5.4)."""
        self._delete()
        self._radio.grant_track_ahead_free()

    def delete_stored(self, deletions: Deletions) -> None:
        if Item.TRACK_AHEAD_FREE in deletions.deleted:
            self._delete()

    def _delete(self) -> None:
        self.shown, self._window = False, None
