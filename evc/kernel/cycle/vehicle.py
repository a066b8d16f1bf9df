"""Takes the time and the vehicle's inputs: the odometer, and the opening and closing of the desks."""

from collections.abc import Iterable, Iterator

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.cycle.switching import Switching
from evc.kernel.position.position import Position
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.radio import Radio
from evc.kernel.tables.stored import ON_CHANGE_OF_ORIENTATION, ON_DESK_CLOSURE
from evc.language.modes import Mode
from evc.ports.cycle import Inputs
from evc.ports.health import Health
from evc.ports.vehicle import Cab

_CLOSED = Cab.CLOSED


@saving.part("train interface", saves="_awake")
class TrainInterface:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        radio: Radio,
        procedures: Procedures,
        switching: Switching,
        cold_movement_detector: bool,
    ) -> None:
        self._state = state
        self._position = position
        self._radio = radio
        self._procedures = procedures
        self._switching = switching
        self._has_detector = cold_movement_detector
        self._awake = False

    def begin(self, now_s: float, health: Health) -> None:
        self._state.now_s, self._state.health = now_s, health
        self._procedures.links.watch(health)

    def take(self, inputs: Inputs) -> Iterable[None]:
        """Pauses at power-up and at each change of a desk, for the change of mode that it causes."""
        position = self._position
        if self._awake and inputs.vehicle.cab is position.cab:
            self._state.vehicle = inputs.vehicle
            position.advance(inputs.odometry, position.cab)
            return ()
        return self._changes(inputs)

    def _changes(self, inputs: Inputs) -> Iterator[None]:
        """Until the vehicle is first heard, the on-board waits in SB with its desks closed."""
        state, position, cab = self._state, self._position, inputs.vehicle.cab
        if not self._awake:
            if self._procedures.links.vehicle_heard:
                self._wake(inputs)
            yield
            if not self._awake or cab is _CLOSED:
                return
        state.vehicle = inputs.vehicle
        if state.desk_open:  # Also on a change straight from one cab to the other (5.12.2.3).
            self._close_desk()
            yield
        state.desk_open, sign = cab is not _CLOSED, position.sign
        position.advance(inputs.odometry, cab)  # 5.12.2.5, 5.12.4.3
        if state.desk_open:
            self._procedures.start_of_mission.desk_opened()
        if position.sign != sign:
            self._procedures.levels.orientation_changed()
            self._switching.delete_stored(ON_CHANGE_OF_ORIENTATION)
        yield

    def _wake(self, inputs: Inputs) -> None:
        """What was stored becomes valid if the train has not moved (4.11.1.1, 4.11.1.2, 4.11.1.3)."""
        self._awake, self._state.vehicle = True, inputs.vehicle
        self._position.advance(inputs.odometry, _CLOSED)
        unmoved = self._position.cold_movement(inputs.vehicle.cold_movement if self._has_detector else None)
        self._procedures.levels.power_up(unmoved)
        self._radio.set_contact_valid(unmoved)

    def _close_desk(self) -> None:
        self._state.desk_open = False
        self._radio.desk_closed()
        if self._state.mode is Mode.SB:
            self._procedures.start_of_mission.end()
            self._switching.delete_stored(ON_DESK_CLOSURE)
