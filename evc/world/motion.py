"""The steps that move the train: `move`, `stop`, `drive`, `ride` and `hold`."""

from math import copysign, inf, sqrt

from evc.language.modes import Mode
from evc.ports.driver import Acknowledge
from evc.ports.status import Monitoring
from evc.world import halting
from evc.world.lines import driving
from evc.world.stage import EPSILON_S, Cycles, Stage, StepFailed
from evc.world.steps import Drive, Hold, Move, Ride

MOVE_MPS2 = 0.5
STOP_MPS2 = 1.0
TRACTION_MPS2 = 0.5
DRIVER_BRAKE_MPS2 = 1.2
MARGIN_KMH = 2.0
STANDING_LIMIT_S = 60.0

# The automatic driver opens the throttle gently. Measured acceleration lowers the permitted speed
# (3.13.9.3.2), so full traction at each gap would make the two chase each other.
TRACTION_JERK_MPS3 = 1.0
APPROACH_S = 0.5
COAST_S = 5.0
COAST_GAP_MPS = 2.5


def approach(value: float, goal: float, most: float) -> float:
    return goal if abs(goal - value) <= most else value + copysign(most, goal - value)


def move(stage: Stage, step: Move) -> Cycles:
    """Run to a location whatever the brakes do."""
    train = stage.train
    way = 1.0 if step.to_m >= train.position_m else -1.0
    while True:
        left_m = (step.to_m - train.position_m) * way
        speed = train.velocity_mps * way
        wanted = approach(speed, step.speed_kmh / 3.6, MOVE_MPS2 * stage.dt_s)
        if step.stop and speed >= 0:
            wanted = min(wanted, _stopping_speed(speed, left_m, stage.dt_s))
            if wanted <= 0:
                train.run(stage.dt_s, 0.0, step.to_m)
                yield
                return
        train.run(stage.dt_s, wanted * way)
        yield
        if not step.stop and (step.to_m - train.position_m) * way <= 0:
            return


def _stopping_speed(speed_mps: float, left_m: float, dt_s: float) -> float:
    """The speed after this cycle on the parabola that ends at the stop; steeper if 0.5 m/s² is too late."""
    if left_m <= speed_mps * dt_s / 2 + 1e-9:
        return 0.0
    rate = max(MOVE_MPS2, speed_mps**2 / (2 * left_m))
    half = rate * dt_s / 2
    return sqrt(half * half + rate * (2 * left_m - speed_mps * dt_s)) - half


def stop(stage: Stage) -> Cycles:
    train = stage.train
    while True:
        train.run(stage.dt_s, approach(train.velocity_mps, 0.0, STOP_MPS2 * stage.dt_s))
        yield
        if not train.velocity_mps:
            return


def drive(stage: Stage, step: Drive) -> Cycles:
    """Follow the permitted speed to a location, obeying the brakes."""
    if step.stop:
        return _attended(stage, step.to_m, halting.halt(stage, step, _driving(stage, step)), passes=False)
    return _attended(stage, step.to_m, _driving(stage, step))


def ride(stage: Stage, step: Ride) -> Cycles:
    """The ATO drives. Outside AD the train coasts, obeying the brakes."""
    return _attended(stage, step.to_m, _riding(stage))


def hold(stage: Stage, step: Hold) -> Cycles:
    """Keep the lever where it is, whatever the display shows. At least one cycle."""
    end_s = stage.now_s + step.for_s
    stage.dynamics.parked = False
    while True:
        stage.follow_lever(step.lever_percent / 100)
        yield
        if stage.now_s >= end_s - EPSILON_S:
            return


def _attended(stage: Stage, to_m: float | None, motion: Cycles, passes: bool = True) -> Cycles:
    """Acknowledge every request on the way to a location, or without one to the next standstill.

    Unless the train `passes` the location, the motion ends by itself.
    """
    train = stage.train
    from_m = train.position_m
    way = 1.0 if to_m is None or to_m >= from_m else -1.0
    moved_s = stage.now_s
    answered = None
    for _ in motion:
        request = stage.display.ack
        if request and request.id != answered:
            answered = request.id
            stage.actions.append(Acknowledge(request.id))
        yield
        stopped = not train.velocity_mps and train.position_m != from_m
        if stopped if to_m is None else passes and (to_m - train.position_m) * way <= 0:
            return
        # Creeping up to a braking curve never quite ends, and counts as standing.
        if abs(train.velocity_mps) > 0.01:
            moved_s = stage.now_s
        elif stage.now_s - moved_s >= STANDING_LIMIT_S:
            status, goal = stage.status, "move" if to_m is None else f"reach {to_m:g} m"
            raise StepFailed(
                f"expected to {goal}, observed the train standing for {STANDING_LIMIT_S:g} s "
                f"in {status.mode}, brake reasons: {', '.join(status.brake_reasons) or 'none'}"
            )


def _riding(stage: Stage) -> Cycles:
    while True:
        stage.train.follow_ato(stage.dt_s)
        yield


def _driving(stage: Stage, step: Drive) -> Cycles:
    train = stage.train
    way = 1.0 if step.to_m >= train.position_m else -1.0
    acceleration, braked_s = 0.0, -inf
    while True:
        speed = train.velocity_mps * way
        if speed < 0:
            speed = approach(speed, 0.0, DRIVER_BRAKE_MPS2 * stage.dt_s)
        else:
            wanted_mps = driving.wanted_mps(stage, step, way, _wanted_mps(stage, step), MARGIN_KMH)
            if step.stop:
                wanted_mps = min(
                    wanted_mps, halting.stopping_mps(stage, (step.to_m - train.position_m) * way)
                )
            gap_mps = wanted_mps - speed
            if gap_mps < 0:
                braked_s = stage.now_s
            elif stage.now_s - braked_s < COAST_S and _closing_on_a_target(stage, gap_mps):
                gap_mps = 0.0
            acceleration = _acceleration(stage, gap_mps, acceleration)
            speed = max(0.0, speed + acceleration * stage.dt_s)
        train.run(stage.dt_s, speed * way)
        yield


def _closing_on_a_target(stage: Stage, gap_mps: float) -> bool:
    """The braking curve will soon come down to the train's speed again, so the driver lets it coast."""
    status = stage.status
    above_target = stage.train.speed_kmh > max(status.target_kmh or 0.0, COAST_GAP_MPS * 3.6)
    return status.monitoring is Monitoring.TSM and above_target and gap_mps < COAST_GAP_MPS


def _wanted_mps(stage: Stage, step: Drive) -> float:
    limit_kmh = stage.train_data.max_speed_kmh if step.speed_kmh is None else step.speed_kmh
    permitted_kmh = stage.status.permitted_kmh
    if permitted_kmh is not None and stage.status.mode is not Mode.SN:
        limit_kmh = min(limit_kmh, permitted_kmh - MARGIN_KMH)
    return max(0.0, limit_kmh) / 3.6


def _acceleration(stage: Stage, gap_mps: float, before_mps2: float) -> float:
    train = stage.train
    if gap_mps <= 0:
        wanted = max(gap_mps / stage.dt_s, -DRIVER_BRAKE_MPS2)
    elif train.commands.traction_cut_off:
        wanted = 0.0
    else:
        throttle = max(before_mps2, 0.0) + TRACTION_JERK_MPS3 * stage.dt_s
        wanted = min(TRACTION_MPS2, throttle, gap_mps / max(APPROACH_S, stage.dt_s))
    return min(wanted, -train.braking_mps2) if train.braking_mps2 else wanted
