"""Trip and Post Trip (4.4.13, 4.4.14, 5.11)."""

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.events import Event
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.driver.messages import SystemMessages
from evc.kernel.position.position import Position
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import functions
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.tables.information import Information
from evc.kernel.track.store import Track
from evc.language.modes import Level, Mode
from evc.ports.driver import Action, DriverAction


@saving.part("trip", saves="_entered_at_m _started_in")
class Trip(Procedure):
    RUNS_IN = functions.TRIPPED
    ACCEPTS = (Information.SIGNAL_SPEED, Information.SR_AUTHORISATION)
    TAKES = (Action.START,)

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        acks: Acknowledgements,
        messages: SystemMessages,
        brakes: Brakes,
        radio: Radio,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._acks = acks
        self._messages = messages
        self._brakes = brakes
        self._radio = radio
        self._entered_at_m = 0.0
        """The odometer's reading on entering PT (3.6.7.1)."""
        self._started_in: Level | None = None
        """The level in which Start was selected."""

    def accept(self, item: InformationItem, origin: Origin) -> None:
        if item.kind is Information.SIGNAL_SPEED:
            self._state.events.add(Event.TRIP_ORDER)  # 3.11.6.4
        elif self._state.mode is Mode.PT and self._started_in is Level.L2:
            self._acks.request(Mode.SR)  # 5.11.2.2 S150, 5.11.2.2 S160

    def take(self, action: Action, entry: DriverAction) -> None:
        """Start in Post Trip asks the RBC for an MA, or in level 1 proposes SR.

        4.4.14.1.6, 5.11.2.2 D110, S140.
        """
        if self._state.mode is not Mode.PT:
            return
        self._started_in = self._state.level
        if self._state.level is Level.L2:
            self._radio.request_ma()
        else:
            self._acks.request(Mode.SR)

    def step(self) -> None:
        position = self._position
        if self._state.mode is Mode.TR:
            if position.standstill:
                self._acks.request(Mode.TR)  # 4.4.13.1.4, 5.11.2.2 S050, 5.11.2.2 S060
            else:
                self._acks.revoke(Mode.TR)
            return
        if self._started_in not in (None, self._state.level):
            self._withdraw_start()
        limit_m = self._track.national.d_nvpotrp_m
        back_m = (self._entered_at_m - position.odometry.reading.position_m) * position.sign
        if back_m > limit_m and position.motion < 0:
            why = f"the train has gone back {back_m:.1f} m, and D_NVPOTRP is {limit_m:g} m"
            self._brakes.apply(Reason.PT_DISTANCE, why=why)  # 4.4.14.1.3, 4.4.14.1.3.2

    def mode_entered(self, left: Mode, condition: int) -> None:
        mode = self._state.mode
        if mode is Mode.TR:
            self._brakes.apply(Reason.TRIP)  # 4.4.13.1.2, 5.11.2.2 S010, A025
            self._messages.trip(condition, self._state.tripping_stm)  # 4.4.13.1.3, 4.4.14.1.2.1
        elif left is Mode.TR:
            self._acks.revoke(Mode.TR)
            self._brakes.revoke(Reason.TRIP)  # 3.14.1.3, 4.4.14.1.2, 5.11.2.2 A105
            self._entered_at_m = self._position.odometry.reading.position_m
        elif left is Mode.PT:
            self._withdraw_start()

    def _withdraw_start(self) -> None:
        self._started_in = None
        self._acks.revoke(Mode.SR)
