"""The automatic driver at a stop: `drive` with `stop: true`."""

from math import sqrt

from evc.world.stage import Cycles, Stage, StepFailed
from evc.world.steps import Drive, Leg

WITHIN_M = 2.0
AIM_M = 0.2
"""The driver aims this short of the place, so as not to pass it."""
BRAKE_MPS2 = 0.5
CREEP_MPS = 0.05
CREEP_S = 3.0
"""Creeping up to a braking curve never quite ends: after this long the driver stops where the train is."""


def stopping_mps(stage: Stage, left_m: float) -> float:
    """The speed from which the driver stops in that distance."""
    left_m -= AIM_M + abs(stage.train.velocity_mps) * stage.dt_s
    return sqrt(2 * BRAKE_MPS2 * left_m) if left_m > 0 else 0.0


def halt(stage: Stage, step: Drive, driving: Cycles) -> Cycles:
    """Drive until the train stands at the place, or near enough to it where it can go no further."""
    train, short_m = stage.train, step.short_m if isinstance(step, Leg) else WITHIN_M
    way = 1.0 if step.to_m >= train.position_m else -1.0
    moved_s = stage.now_s
    for _ in driving:
        yield
        left_m, speed_mps = (step.to_m - train.position_m) * way, abs(train.velocity_mps)
        moved_s = stage.now_s if speed_mps > CREEP_MPS else moved_s
        arrived = left_m <= 2 * AIM_M and speed_mps <= CREEP_MPS
        if arrived or (left_m <= short_m and stage.now_s - moved_s >= CREEP_S):
            if left_m < -WITHIN_M:
                raise StepFailed(
                    f"expected to stop at {step.to_m:g} m, observed a stop {-left_m:.1f} m beyond it"
                )
            train.run(stage.dt_s, 0.0)
            yield
            return
