"""Train Data: their entry by the driver (3.18.3), and their change by the vehicle (5.17)."""

from enum import Enum, auto

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.acceptance.buffer import TransitionBuffer
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessages
from evc.kernel.position.position import Position
from evc.kernel.procedures.links import Links
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.kernel.radio.train_data import route_relevant
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.tables import functions, procedure_modes
from evc.kernel.tables.acceptance import Source
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.tables.functions import WITH_AUTHORITY
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.cuts import CutCause
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.ports.driver import Action, DriverAction, EnterTrainData
from evc.ports.entry import EntryRules
from evc.ports.settings import OnboardSettings
from evc.ports.train import TrainData


@saving.value("train data change")
class _Change(Enum):
    """The states of 5.17.2.2."""

    AFTER_TRIP = auto()
    """The change waits until TR and PT are left (S1)."""
    BRAKING = auto()
    """S2 and S3, or S4 and S5."""
    VALIDATION = auto()
    """The driver is asked to validate the new data (S6)."""


@saving.part("train data", saves="proposed known entry_open wanted _external _change")
class TrainDataEntry(Procedure):
    RUNS_IN = procedure_modes.TRAIN_DATA_CHANGE
    TAKES = (Action.TRAIN_DATA,)

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        messages: SystemMessages,
        brakes: Brakes,
        log: EventLog,
        settings: OnboardSettings,
        radio: Radio,
        supervisor: Supervisor,
        links: Links,
        buffers: tuple[TransitionBuffer, ...],
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._messages = messages
        self._brakes = brakes
        self._log = log
        self.proposed = settings.train
        """What the driver is asked to validate (3.18.3.2.1)."""
        self.known = False
        """Train Data have been valid since the power came on: no other mode deletes them (4.10)."""
        self.entry_open = False
        self.wanted = False
        """The driver is asked to validate changed data."""
        self._rules = settings.entry_rules
        self._needs_validation = settings.validate_external_train_data
        self._radio = radio
        self._supervisor = supervisor
        self._links = links
        self._buffers = buffers
        self._external: TrainData | None = None
        self._change: _Change | None = None
        self._engine_length_m = settings.engine_length_m
        self.use_engine_ends()

    @property
    def rules(self) -> EntryRules:
        """What the driver may enter, with the kind of entry in force (ERA_ERTMS_015560 11.3.9.6)."""
        return self._rules.of_kind(self._state.vehicle.train_data_entry)

    def refusal(self, data: TrainData) -> str | None:
        return self._supervisor.refusal(data)

    def take(self, action: Action, entry: DriverAction) -> None:
        """3.18.3.3; also after splitting and joining (5.14.2.2, 5.14.3.3)."""
        assert isinstance(entry, EnterTrainData)
        self.entry_open = False
        own = self.proposed  # 3.18.3.2.2: these two are never the driver's.
        self._store(replace(entry.data, traction_systems=own.traction_systems, axles=own.axles))

    def window_opened(self, action: Action | None) -> None:
        self.entry_open = action in (Action.TRAIN_DATA, Action.ATO_DATA)  # SUBSET-125 7.13.2.19

    def step(self) -> None:
        if (
            (self.entry_open or self.wanted)
            and not self._position.standstill
            and self._state.mode is not Mode.SB
        ):
            self._brakes.apply(Reason.MOVED_IN_TRAIN_DATA_ENTRY)  # 3.18.3.3.1
            self.entry_open = False
        external = self._state.vehicle.train_data
        if external is not self._external and external != self._external:
            self._external = external
            if external is not None:
                self._input_changed(external)
        if self._change is not None:
            self._continue()

    def mode_entered(self, left: Mode, condition: int) -> None:
        if self._state.mode in functions.TRIPPED:
            self.entry_open = False
            if self._change is _Change.VALIDATION:
                self._go(_Change.AFTER_TRIP)

    def delete_stored(self, deletions: Deletions) -> None:
        if deletions.invalidates(Item.TRAIN_DATA):
            self.invalidate()

    def invalidate(self) -> None:
        self.entry_open = False
        self._go(None)
        if self._state.train_data is not None:
            self._set(None)

    def use_length(self, length_m: int) -> None:
        """The safe consist length replaces that of the valid Train Data, and no driver is asked."""
        assert self._state.train_data is not None
        data = replace(self._state.train_data, length_m=length_m)
        if (refusal := self.refusal(data)) is not None:
            self._log.rejected("The safe consist length", refusal, "3.13.3.2")
            self._links.note_fault()
            return
        self.proposed = replace(self.proposed, length_m=length_m)
        self._messages.train_data_changed()  # 5.17.2.2 A1
        self._set(data)

    def _input_changed(self, data: TrainData) -> None:
        """Take the vehicle's new data: at once, after a stop, or by the driver's validation.

        3.18.3.6, 5.17.2.2 E0.
        """
        refusal = self.refusal(data)
        if refusal is not None:
            self._log.rejected("Train Data from the vehicle", refusal, "3.13.3.2")
            if self._state.train_data is not None:
                self._links.note_fault()  # The stored data no longer fit the train.
            return
        self.proposed = data
        if self._state.train_data is None or (data == self._state.train_data and self._change is None):
            return
        if self._needs_validation and self._state.mode in functions.TRIPPED:  # 5.17.2.2 D0, 5.17.2.2 D2
            self._go(_Change.AFTER_TRIP)
        elif not self._position.standstill and (self._needs_validation or self._affects_route(data)):
            self._brakes.apply(Reason.TRAIN_DATA_CHANGED)  # 5.17.2.2 D7, S2, S3, S4, S5
            self._go(_Change.BRAKING)
        elif self._needs_validation:  # 5.17.2.2 D9
            self._go(_Change.VALIDATION)
        elif self._change is None:
            self._messages.train_data_changed()  # 5.17.2.2 A1
            self._store(data)

    def _affects_route(self, data: TrainData) -> bool:
        """Whether the change makes an authority that is on-board unsafe to use.

        5.17.2.2 D1, 5.17.2.2 D3, 5.17.2.2 D5.
        """
        if self._state.train_data is None or route_relevant(data) == route_relevant(self._state.train_data):
            return False
        if self._state.mode in procedure_modes.STANDING:
            return False
        return self._state.mode in WITH_AUTHORITY or any(
            each.holds_authority(Source.RBC) for each in self._buffers
        )

    def _continue(self) -> None:
        if self._change is _Change.AFTER_TRIP and self._state.mode not in functions.TRIPPED:
            self._go(_Change.VALIDATION)  # 5.17.2.2 S1, 5.17.2.2 D4
        elif self._change is _Change.BRAKING and not self._brakes.stands(Reason.TRAIN_DATA_CHANGED):
            if not self._needs_validation:
                self._store(self.proposed)  # 5.17.2.2 A5
            else:
                self._go(
                    _Change.AFTER_TRIP if self._state.mode in functions.TRIPPED else _Change.VALIDATION
                )  # 5.17.2.2 A6

    def _go(self, change: _Change | None) -> None:
        self._change = change
        self.wanted = change is _Change.VALIDATION  # 5.17.2.2 S6
        self._state.train_length_pending = (
            change is not None
            and self._state.train_data is not None
            and self.proposed.length_m != self._state.train_data.length_m
        )

    def _store(self, data: TrainData) -> None:
        """Make them the valid Train Data, and end an authority that they no longer fit (5.17.2.2 A7)."""
        rerouted = self._state.train_data is not None and route_relevant(data) != route_relevant(
            self._state.train_data
        )
        self.proposed = data
        self._set(data)
        self._go(None)
        if rerouted and self._position.standstill:  # 3.18.3.7
            self._track.shorten_to_train(CutCause.TRAIN_DATA_CHANGED)
            for buffer in self._buffers:
                buffer.drop_rbc_route()

    def use_engine_ends(self) -> None:
        """4.4.6.1.4, 4.4.7.1.6, 4.4.8.1.3, 4.4.15.1.3, 4.4.20.1.4: these modes have no valid Train Data."""
        if self._engine_length_m is not None:
            self._position.set_train_length(self._engine_length_m)

    def _set(self, data: TrainData | None) -> None:
        before, self._state.train_data = self._state.train_data, data
        self.known = self.known or data is not None
        self._track.train_data_changed(data)
        if data is None:
            self.use_engine_ends()
        self._radio.train_data_changed(before)
