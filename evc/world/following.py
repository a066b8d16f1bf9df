"""The steps that would move the train, where somebody else moves it: each waits until that is done."""

from collections.abc import Callable

from evc.ports.driver import Acknowledge
from evc.world import steps
from evc.world.carried import CarriedTrain
from evc.world.stage import Cycles, Stage, StepFailed

STOPPING_WINDOW_M = 5.0
"""A train that stands this near its stopping place has arrived."""

Moving = steps.Move | steps.Drive | steps.Ride | steps.Stop | steps.Hold


class Follower:
    def __init__(self, stage: Stage, train: CarriedTrain) -> None:
        self._stage, self._train = stage, train
        self._goal_m = 0.0
        """Of the last step. The train may have run past the next goal before its step begins."""

    def follow(self, step: Moving) -> Cycles:
        stage, done = self._stage, self._end_of(step)
        answered = None
        while True:
            request = stage.display.ack
            if isinstance(step, steps.Drive | steps.Ride) and request and request.id != answered:
                answered = request.id
                stage.actions.append(Acknowledge(request.id))
            yield
            if done():
                return
            if absence := self._train.absence():
                raise StepFailed(f"expected the train to be moved, observed that {absence}")

    def _end_of(self, step: Moving) -> Callable[[], bool]:
        stage, train = self._stage, self._train
        from_m = train.position_m
        if isinstance(step, steps.Hold):
            end_s = stage.now_s + step.for_s
            return lambda: stage.now_s >= end_s
        if isinstance(step, steps.Stop):
            return lambda: not train.velocity_mps
        if (to_m := step.to_m) is None:
            return lambda: not train.velocity_mps and train.position_m != from_m
        way, self._goal_m = (1.0 if to_m >= self._goal_m else -1.0), to_m
        if getattr(step, "stop", False):
            return lambda: not train.velocity_mps and (to_m - train.position_m) * way <= STOPPING_WINDOW_M
        return lambda: (to_m - train.position_m) * way <= 0
