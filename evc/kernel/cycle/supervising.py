"""Gives the supervision and the brakes what the present mode asks of them."""

from math import inf

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.position.position import Position
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.supervision.protection import Protections
from evc.kernel.supervision.regime import Regime
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.tables import functions
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.ports.display import Speeds
from evc.ports.settings import OnboardSettings

_SR = Mode.SR
_RV = Mode.RV


@saving.part("supervising")
class Supervising:
    def __init__(
        self,
        *,
        settings: OnboardSettings,
        state: OperatingState,
        position: Position,
        track: Track,
        brakes: Brakes,
        radio: Radio,
        supervisor: Supervisor,
        procedures: Procedures,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._brakes = brakes
        self._radio = radio
        self._supervisor = supervisor
        self._procedures = procedures
        self._protections = Protections(brakes, settings.brakes.direction_controller)

    def step(self) -> Speeds:
        """Supervise the movement, and combine the reasons to brake."""
        state, procedures, brakes = self._state, self._procedures, self._brakes
        position, vehicle, mode = self._position, state.vehicle, state.mode
        sr_end = procedures.staff_responsible.end if mode is _SR else None
        sr_left_m = None if sr_end is None else sr_end.max_m - position.max_front_m
        speeds = self._supervisor.step(state.now_s, self._regime(), vehicle, sr_left_m)
        state.monitoring = speeds.monitoring
        if mode is _RV:
            speeds = replace(speeds, target_distance_m=procedures.reversing.remaining_m)  # 4.4.18.1.5
        if procedures.links.vehicle_heard:  # The first odometer reading is no movement.
            d_nvroll_m = self._track.national.d_nvroll_m
            self._protections.step(
                mode, position.odometry, vehicle, orientation=position.sign, d_nvroll_m=d_nvroll_m
            )
        # Nothing is released on the word of a link that is not heard.
        at_rest = position.standstill and procedures.links.all_heard and mode in functions.IN_SERVICE
        brakes.step(state.now_s, at_rest, vehicle.service_brake_applied)
        state.braking = brakes.service or brakes.emergency
        return speeds

    def perturbation_near(self) -> bool:
        """Whether it is time to ask the RBC for a longer MA (3.13.11)."""
        t_mar_s = self._radio.t_mar_s
        return t_mar_s is not None and self._supervisor.perturbation_near(t_mar_s)

    def _regime(self) -> Regime:
        state, procedures = self._state, self._procedures
        order, areas = procedures.levels.order, self._track.areas
        return Regime(
            mode=state.mode,
            level=state.level,
            train=state.train_data or state.manoeuvre_train,
            mode_speed_mps=procedures.mode_speed_mps(),
            mode_speed_end_m=areas.speed_end_m(state.mode) if areas.stored else inf,
            override_speed_mps=procedures.override.speed_mps if state.override_active else None,
            slippery=procedures.entries.slippery,
            level_order=None
            if order is None or order.border is None
            else (order.border.m, order.target.level),
            stm_max_speed=state.stm_max_speed,
            stm_system_speed=state.stm_system_speed,
        )
