"""The ATO selector (3.15.11), the driver's selections for the ATO, and the events that end AD."""

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.core.events import Event
from evc.kernel.core.state import OperatingState
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.tables import procedure_modes
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.ports.ato import Selections
from evc.ports.driver import Action, DriverAction

_COUNTERS = {Action.ATO_ENGAGE: "engage", Action.ATO_SKIP: "skip", Action.ATO_REVOKE_SKIP: "revoke_skip"}


@saving.part("automatic driving", saves="selector selections _crossing_indicated")
class AutomaticDriving(Procedure):
    RUNS_IN = procedure_modes.AUTOMATIC_DRIVING
    TAKES = (Action.ATO_ON, Action.ATO_STAND_BY, *_COUNTERS)

    def __init__(self, *, state: OperatingState, track: Track, selector: bool) -> None:
        self._state = state
        self._track = track
        self.selector = selector
        """True is "On", and False "Stand-by" (4.4.16.1.1)."""
        self.selections = Selections()
        self._crossing_indicated = False

    def take(self, action: Action, entry: DriverAction) -> None:
        if action not in _COUNTERS:
            self.selector = action is Action.ATO_ON
        elif action is not Action.ATO_ENGAGE or self._state.mode is Mode.AD:
            self._count(_COUNTERS[action])  # SUBSET-125 10.2.8.1, 10.2.8.3, 10.2.8.4

    def step(self) -> None:
        indicated = self._track.crossings.indicated
        if indicated and not self._crossing_indicated:
            self._state.events.add(Event.CROSSING_INDICATED)
        self._crossing_indicated = indicated

    def mode_entered(self, left: Mode, condition: int) -> None:
        self._crossing_indicated = self._track.crossings.indicated
        if self._state.mode is Mode.AD:
            self._count("engage")  # SUBSET-125 10.2.8.2

    def delete_stored(self, deletions: Deletions) -> None:
        if Item.ATO_SELECTOR in deletions.deleted:
            self.selector = False

    def _count(self, name: str) -> None:
        self.selections = replace(self.selections, **{name: (getattr(self.selections, name) + 1) % 256})
