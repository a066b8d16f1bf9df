"""A train that is driven by the lever: traction and brakes that take time, gradient and running resistance.

The measured acceleration is part of each braking limit (3.13.9.3.2.8, 3.13.9.3.2.9), so a cut-off moves the
Permitted limit away and is revoked. Traction that came back at once would take the train over the SBI limit
in one cycle, and so on for ever. Hence it pauses, and comes back slowly.
"""

from math import copysign, inf

from msgspec import Struct

from evc.ports.braking import BrakeSettings, DecelerationSteps
from evc.ports.train import TrainData
from evc.ports.vehicle import Cab, Direction
from evc.world.terrain import Terrain
from evc.world.train import Train

TRACTION_MPS2 = 0.8
"""At a brake percentage of 135 or more. A train that is heavy for its brakes is so for its motors too."""
TRACTION_RISE_S = 3.0
TRACTION_FALL_S = 0.6
"""From full traction, whether the lever, a cut-off or a brake takes it away."""
TRACTION_PAUSE_S = 5.0
"""From the end of the on-board's command, unless the lever has been to zero."""
TRACTION_RETURN_S = 15.0
TRACTION_RESERVE_KMH = 30
"""The motors pull up to this much above the maximum speed, so that every ceiling can be passed."""
LOCKED_BELOW_MPS = 2.0
"""An intervention that slows the train this far stops it and holds it, or it would creep up to the EOA."""
EMERGENCY_FACTOR = 1.1
"""Real brakes have a margin over the conversion model."""
RELEASE_SHARE = 0.5
"""Of the build-up time."""
ROLLING_MPS2 = 0.01
DRAG_PER_M = 2e-5
GRAVITY_MPS2 = 9.81
ROTATING_MASS_PERCENT = 6.0
_LET_GO_S = 0.3
"""Not having been run for this long, the lever counts as having been at zero."""


class Brake(Struct, frozen=True):
    deceleration: DecelerationSteps
    build_up_s: float

    def full_mps2(self, speed_mps: float) -> float:
        below = [value for from_kmh, value in self.deceleration if from_kmh < speed_mps * 3.6]
        return below[-1] if below else self.deceleration[0][1]

    def follow(self, effort: float, demand: float, dt_s: float) -> float:
        """Both are shares of the full effort."""
        step = dt_s / max(self.build_up_s, dt_s)
        return min(demand, effort + step) if demand > effort else max(demand, effort - step / RELEASE_SHARE)


def brakes_of(data: TrainData, settings: BrakeSettings) -> tuple[Brake, Brake]:
    """Service and emergency brake: a gamma train's own, or else by A.3.7.4, A.3.8 and A.3.9."""
    for model in () if settings.prefer_conversion else settings.models:
        if not model.special_brakes:
            service = Brake(model.service_mps2, model.service_build_up_s)
            return service, Brake(model.emergency_mps2, model.emergency_build_up_s)
    length = data.length_m / 100
    at_least_400_m = max(length, 4.0)
    if data.brake_position == "passenger_P":
        service_s, emergency_s = 3.0 + 1.5 * length + 0.1 * length**2, 2.3 + 0.17 * at_least_400_m**2
    elif length > 9:
        service_s, emergency_s = (
            10.5 + 0.32 * length + 0.18 * length**2,
            -0.4 + 1.6 * length + 0.03 * length**2,
        )
    elif data.brake_position == "freight_P":
        service_s, emergency_s = 3.0 + 2.77 * length, 2.3 + 0.17 * at_least_400_m**2
    else:
        service_s, emergency_s = 3.0 + 2.77 * at_least_400_m, 12.0 + 0.05 * length**2
    service_mps2 = 0.0075 * min(data.brake_percentage, 135) + 0.076
    emergency_mps2 = (0.0075 * data.brake_percentage + 0.076) * EMERGENCY_FACTOR
    return Brake(((0.0, service_mps2),), service_s), Brake(((0.0, emergency_mps2),), emergency_s)


class Dynamics:
    def __init__(self, train: Train, settings: BrakeSettings, terrain: Terrain) -> None:
        self.traction = 0.0
        """As a share of the full effort, like `_service` and `_emergency`."""
        self.locked = False
        """The service brake is on and traction off, until the lever is moved to zero or from it."""
        self.parked = True
        """A standing train is held from the closing of the cab until the lever is next moved."""
        self._train = train
        self._settings = settings
        self._terrain = terrain
        self._fitted: tuple[TrainData, tuple[Brake, Brake]] | None = None
        self._service = self._emergency = 0.0
        self._taken_s: float | None = None
        """When the on-board last took traction away; None if the lever has been to zero since."""
        self._ran_s = -inf
        self._lever = 0.0

    def run(self, now_s: float, dt_s: float, lever: float, data: TrainData) -> None:
        """One cycle, with the lever between -1, the full service brake, and 1, full traction."""
        train = self._train
        idle_s, self._ran_s = min(max(now_s - self._ran_s, 0.0), 3600.0), now_s + dt_s
        if idle_s > _LET_GO_S:
            self.traction, self._taken_s, self.locked = 0.0, None, False
            self._braking_mps2(idle_s, 0.0, data)
        self.parked = not train.velocity_mps and (
            train.inputs.cab is Cab.CLOSED or (self.parked and not lever)
        )
        if lever != self._lever and min(lever, self._lever) <= 0:
            self.locked = False
        self._lever = lever
        braked = train.commands.service_brake or train.commands.emergency_brake
        self.locked |= (
            braked and abs(train.velocity_mps) < LOCKED_BELOW_MPS and (lever > 0 or train.velocity_mps != 0)
        )
        pull_mps2 = self._traction_mps2(now_s, dt_s, lever, data) - self._slope_mps2(data)
        drag_mps2 = self._braking_mps2(dt_s, lever, data) + ROLLING_MPS2 + DRAG_PER_M * train.velocity_mps**2
        # Brakes and resistance slow the train to a stand and hold it there, but never turn it round.
        free_mps = train.velocity_mps + pull_mps2 * dt_s
        train.run(
            dt_s, 0.0 if self.parked else copysign(max(abs(free_mps) - drag_mps2 * dt_s, 0.0), free_mps) + 0.0
        )

    def _traction_mps2(self, now_s: float, dt_s: float, lever: float, data: TrainData) -> float:
        """Towards rising locations."""
        train, commands = self._train, self._train.commands
        way = {Cab.A: 1, Cab.B: -1}.get(train.inputs.cab, 0)
        way *= {Direction.FORWARD: 1, Direction.BACKWARD: -1}.get(train.inputs.direction, 0)
        if lever <= 0:
            self._taken_s = None
        elif commands.service_brake or commands.emergency_brake or commands.traction_cut_off:
            self._taken_s = now_s
        paused = self._taken_s is not None and now_s < self._taken_s + TRACTION_PAUSE_S
        reserve_mps = (data.max_speed_kmh + TRACTION_RESERVE_KMH) / 3.6 - way * train.velocity_mps
        demand = 0.0 if paused or self.locked or not way else max(min(lever, reserve_mps), 0.0)
        if demand > self.traction:
            rise_s = TRACTION_RISE_S if self._taken_s is None else TRACTION_RETURN_S
            self.traction = min(demand, self.traction + dt_s / rise_s)
        else:
            self.traction = max(demand, self.traction - dt_s / TRACTION_FALL_S)
        return way * self.traction * TRACTION_MPS2 * min(data.brake_percentage / 135, 1.0)

    def _braking_mps2(self, dt_s: float, lever: float, data: TrainData) -> float:
        if self._fitted is None or self._fitted[0] != data:
            self._fitted = data, brakes_of(data, self._settings)
        service, emergency = self._fitted[1]
        commands, speed_mps = self._train.commands, abs(self._train.velocity_mps)
        self._service = service.follow(
            self._service, max(float(commands.service_brake or self.locked), -lever), dt_s
        )
        self._emergency = emergency.follow(self._emergency, float(commands.emergency_brake), dt_s)
        return max(
            self._service * service.full_mps2(speed_mps), self._emergency * emergency.full_mps2(speed_mps)
        )

    def _slope_mps2(self, data: TrainData) -> float:
        front_m, percent = self._train.position_m, self._settings.rotating_mass_percent
        permille = self._terrain.permille(front_m - data.length_m, front_m)
        return GRAVITY_MPS2 * permille / (1000 + 10 * (ROTATING_MASS_PERCENT if percent is None else percent))
