"""STM max speed and STM system speed (3.11.2.2 g, h; SUBSET-035 10.12)."""

from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.location import Location
from evc.kernel.radio.radio import Radio
from evc.kernel.stm.unit import Stm
from evc.kernel.supervision.fixed import KMH
from evc.kernel.tables.acceptance import BY_MODE
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions, Item
from evc.language.modes import Level, Mode
from evc.ports.stm import MaxSpeed, State, SystemSpeed


@saving.part("stm speeds", saves="_ntc _unit _border _max_kmh _system _ceiling")
class StmSpeeds:
    def __init__(self, state: OperatingState, radio: Radio, log: EventLog) -> None:
        self._state = state
        self._radio = radio
        self._log = log
        self._ntc: int | None = None
        """The announced level, to which the next four belong."""
        self._unit: Stm | None = None
        self._border: Location | None = None
        self._max_kmh: int | None = None
        self._system = SystemSpeed(None)
        self._ceiling: tuple[Stm, int] | None = None
        """The max speed of the STM that is about to take over, once the border is passed."""

    def follow(self, ntc: int | None, unit: Stm | None, border: Location | None) -> None:
        """The announcement that is stored, if any (SUBSET-035 10.12.1.6)."""
        if ntc != self._ntc:
            self._max_kmh, self._system = None, SystemSpeed(None)
        self._ntc, self._unit, self._border = ntc, unit, border
        if self._ceiling is not None and self._ceiling[0].state in (State.DA, State.FA):
            self._ceiling = None  # SUBSET-035 10.12.2.1, 10.12.2.2

    def level_switched(self, ntc: int | None) -> None:
        """The announced STM's max speed becomes the ceiling until it takes over.

        SUBSET-035 10.12.2.1, 10.12.2.3.
        """
        self._ceiling = None
        if ntc == self._ntc and self._unit is not None and self._max_kmh is not None:
            self._ceiling = self._unit, self._max_kmh
        self.follow(None, None, None)

    def take(self, unit: Stm, report: MaxSpeed | SystemSpeed) -> None:
        """Keep a speed from the STM of the announced level (SUBSET-035 10.12.1.2, 10.12.1.5)."""
        kind = Information.STM_MAX_SPEED if isinstance(report, MaxSpeed) else Information.STM_SYSTEM_SPEED
        if (refusal := self._refusal(unit, kind)) is not None:
            self._log.rejected(f"{kind.value} from {unit}", *refusal)
        elif isinstance(report, MaxSpeed):
            self._max_kmh = report.speed_kmh
        else:
            self._system = report

    def delete_stored(self, deletions: Deletions) -> None:
        if Item.STM_MAX_SPEED in deletions.deleted:
            self._max_kmh = self._ceiling = None
        if Item.STM_SYSTEM_SPEED in deletions.deleted:
            self._system = SystemSpeed(None)

    def max_speed(self) -> tuple[float, float] | None:
        """SUBSET-035 10.12.1.1, 10.12.1.3. In another level NTC it waits for the border: 4.8.3.2 [6]."""
        if self._ceiling is not None:
            return -inf, self._ceiling[1] * KMH
        if self._unit is None or self._border is None or self._state.level is Level.NTC:
            return None
        speed_kmh = self._max_kmh if self._unit.available else 0
        return None if speed_kmh is None else (self._border.max_m, speed_kmh * KMH)

    def system_speed(self) -> tuple[float, float, float] | None:
        """Its start, its end at the border, and its speed (SUBSET-035 10.12.1.4)."""
        border, system = self._border, self._system
        if border is None or system.speed_kmh is None:
            return None
        return border.max_m - system.distance_m, border.min_m, system.speed_kmh * KMH

    def _refusal(self, unit: Stm, kind: Information) -> tuple[str, str] | None:
        """Why that STM's speed is rejected in this state, level or mode, with the clause.

        4.8.3.2, 4.8.3.2 [7], 4.8.4.2.
        """
        state = self._state
        if unit.state is not State.HS:
            return f"it is in {unit.state}, and not in HS", "SUBSET-035 10.12.1.1"
        if unit is not self._unit:
            return "no transition to its level is announced", "4.8.3.2 [7]"
        if state.level is Level.NTC and (kind is Information.STM_SYSTEM_SPEED or state.ntc == self._ntc):
            return f"the level is NTC {state.ntc}", "4.8.3.2"
        if state.mode not in BY_MODE[kind]:
            return f"the mode is {state.mode}", "4.8.4.2"
        if state.mode is Mode.SB and not state.desk_open:
            return "no cab is active", "4.8.4 [2]"
        if state.mode is Mode.PT and not (state.level is Level.L2 and self._radio.trip_exit_recognised):
            return "no RBC has recognised the exit from TR", "4.8.4 [1]"
        return None
