"""The brakes of the STM Control Function (SUBSET-035 10.3.3), and the active STM's commands (5.3.1.1)."""

from collections.abc import Collection

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.position.position import Position
from evc.kernel.stm.unit import Stm
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables.brake_reasons import Reason
from evc.language.modes import Mode
from evc.ports.stm import BrakeCommand, Braking, Inhibition, State, TrainCommand

NON_LEADING_S = 5.0


@saving.part("stm braking", saves="inhibitions _commander _command _tripping _missed _told _mode_since_s")
class StmBraking:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        messages: SystemMessages,
        brakes: Brakes,
        log: EventLog,
        units: Collection[Stm],
    ) -> None:
        self._state = state
        self._position = position
        self._messages = messages
        self._brakes = brakes
        self._log = log
        self.inhibitions: tuple[Inhibition, ...] = ()
        """What the active STM asks of the train."""
        self._units = units
        self._commander: Stm | None = None
        self._command: Braking = "none"
        self._tripping: Stm | None = None
        self._missed: Stm | None = None
        self._told: Stm | None = None
        self._mode_since_s = 0.0

    def take(self, unit: Stm, command: BrakeCommand | TrainCommand) -> None:
        if not unit.active:
            self._log.rejected(f"A command from {unit}", "it is not active", "SUBSET-035 5.3.1.1")
            return
        self._commander = unit
        if isinstance(command, BrakeCommand):
            self._command = command.brake
        else:
            self.inhibitions = command.inhibitions

    def mode_entered(self) -> None:
        """A national trip ends where the change of mode has revoked its brake (4.12)."""
        self._mode_since_s = self._state.now_s
        if not self._brakes.stands(Reason.STM_NATIONAL_TRIP):
            self._hold_for_trip(None)

    def step(self, current: Stm | None) -> None:
        """`current` is the STM of the present level."""
        self._obey()
        self._cover_national_trip()
        self._cover_absence(current)

    def _obey(self) -> None:
        """Pass on the active STM's brake command, in SN only (4.4.17.1.1, SUBSET-035 5.3.1.1, 11.1.1.4)."""
        if self._commander is None:
            return
        if not self._commander.active:
            self._commander, self._command, self.inhibitions = None, "none", ()
        command = self._command if self._state.mode is Mode.SN else "none"
        self._brakes.command(Reason.STM_COMMAND, command == "service", command == "emergency")
        self._brakes.command(Reason.STM_SERVICE_ONLY, command == "service_only", False)

    def _cover_national_trip(self) -> None:
        """Brake while an STM that is handing over has a national trip (3.14.1.7.7, SUBSET-035 10.3.3.3)."""
        state, unit = self._state, self._tripping
        if unit is not None:
            if unit.state is State.CS or (unit.state is not State.DA and self._position.standstill):
                self._hold_for_trip(None)
        elif state.mode is Mode.SN:
            for unit in self._units:
                if (
                    unit.pending is not None
                    and unit.pending.conditional
                    and unit.in_national_trip(state.now_s)
                ):
                    self._hold_for_trip(unit)

    def _hold_for_trip(self, unit: Stm | None) -> None:
        for each, held in ((self._tripping, False), (unit, True)):
            if each is not None:
                self._messages.hold(SystemMessage.NTC_BRAKE_DEMAND, held, each.nid)
        self._tripping = unit
        self._brakes.command(Reason.STM_NATIONAL_TRIP, False, unit is not None)

    def _cover_absence(self, unit: Stm | None) -> None:
        """Brake, and tell the driver, while the STM of the level is not available.

        3.14.1.7.7, SUBSET-035 10.3.3.4, 10.3.3.5, 10.3.3.6, 10.3.3.8.
        """
        state = self._state
        if unit is not None and unit.isolated:
            unit = None
        absent = None if unit is None or unit.available else unit
        if state.mode is not Mode.SN or unit is None:
            self._missed = None
        elif absent is not None or unit is not self._missed or unit.state is State.DA:
            self._missed = absent
        self._brakes.command(Reason.STM_UNAVAILABLE, False, self._missed is not None)

        settled = state.mode is Mode.NL and state.now_s - self._mode_since_s >= NON_LEADING_S
        told = absent if state.mode is Mode.SN or settled else None
        if told is not self._told:
            if self._told is not None:
                self._messages.end(SystemMessage.NTC_NOT_AVAILABLE, self._told.nid)
            if told is not None:
                self._messages.start(SystemMessage.NTC_NOT_AVAILABLE, told.nid)
            self._told = told
