"""The inhibition of the reaction to a BTM alarm, for a train that stands over metal (5.22)."""

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.position import Position
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.tables import procedure_modes
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.metal import IMMUNITY_M
from evc.kernel.track.store import Track
from evc.language.modes import Level, Mode
from evc.ports.driver import Action, DriverAction


@saving.part("btm inhibition", saves="_from_m _announced")
class BtmInhibition(Procedure):
    RUNS_IN = procedure_modes.BTM_INHIBITION
    ACCEPTS = (Information.BIG_METAL_MASSES,)
    TAKES = (Action.INHIBIT_BTM_ALARM, Action.REVOKE_BTM_INHIBITION)

    def __init__(self, state: OperatingState, position: Position, track: Track, log: EventLog) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._log = log
        self._from_m = 0.0
        """The odometer's reading when it began."""
        self._announced = False
        """Metal masses have been announced since."""

    def offers(self) -> tuple[Action, ...]:
        if self._state.btm_alarm_inhibited:
            return (Action.REVOKE_BTM_INHIBITION,)
        return (Action.INHIBIT_BTM_ALARM,) if self._state.valid_level in (Level.L1, Level.L2) else ()

    def take(self, action: Action, entry: DriverAction) -> None:
        if action is Action.INHIBIT_BTM_ALARM:
            self._begin("the driver has selected it", "5.22.2.2")
        else:
            self._end("the driver has revoked it")

    def accept(self, item: InformationItem, origin: Origin) -> None:
        self._announced = True

    def step(self) -> None:
        if not self._state.btm_alarm_inhibited:
            return
        if abs(self._position.odometry.reading.position_m - self._from_m) > IMMUNITY_M:
            self._end(f"the train has run {IMMUNITY_M:.0f} m")
        elif self._announced and self._track.in_metal_mass:
            self._end("an announced metal mass begins")  # 5.22.5.2.1

    def mode_entered(self, left: Mode, condition: int) -> None:
        if self._state.mode not in self.RUNS_IN:
            self._end(f"the mode is {self._state.mode}")

    def delete_stored(self, deletions: Deletions) -> None:
        reset = Item.BIG_METAL_MASSES in deletions.deleted and self._state.mode in self.RUNS_IN
        if reset and self._track.in_metal_mass:
            self._begin("the metal mass under the antenna is no longer stored", "5.22.3.1")

    def _begin(self, cause: str, clause: str) -> None:
        self._state.btm_alarm_inhibited, self._announced = True, False
        self._from_m = self._position.odometry.reading.position_m
        self._log.info("btm_inhibition", f"BTM alarms are ignored: {cause}", clause)

    def _end(self, cause: str) -> None:
        if self._state.btm_alarm_inhibited:
            self._state.btm_alarm_inhibited = False
            self._log.info("btm_inhibition", f"BTM alarms count again: {cause}", "5.22.5.1")
