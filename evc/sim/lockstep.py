"""An on-board whose time and motion are given by another program, one request after the other."""

from collections import deque
from collections.abc import Callable, Sequence
from math import copysign

from msgspec import Struct

from evc.errors import InputError
from evc.ports.balise import Balise
from evc.ports.cycle import PERIOD_S, Outputs
from evc.ports.odometry import Reading
from evc.sim.runner import Simulation
from evc.world.carried import CarriedTrain
from evc.world.expectations import trace_values
from evc.world.scenario import Scenario
from evc.world.stage import EPSILON_S
from evc.world.steps import Step
from evc.world.track import Transmitter

MAX_ADVANCE_S = 3600.0
"""In one request."""
MAX_WAITING = 10_000
"""Steps that are not yet done; and balises that the antenna has not yet reached."""
MAX_FAILURES = 10
"""Told in one answer."""


class _Point(Struct, frozen=True, gc=False):
    time_s: float = 0.0
    position_m: float = 0.0
    speed_kmh: float = 0.0


class _Reported(Struct):
    """A balise on its way to the on-board."""

    reading_m: float
    """The odometer reading at which the antenna is over it."""
    hex: str | None
    due_s: float | None = None
    """When it was passed. None while it lies ahead of an antenna that is behind the front."""


class Lockstep:
    def __init__(self, scenario: Scenario, period_s: float = PERIOD_S) -> None:
        self.on_outputs: Callable[[Outputs], None] | None = None
        self._simulation = Simulation(scenario, carried=True)
        self._stage = stage = self._simulation.stage
        assert isinstance(stage.train, CarriedTrain)
        self._train = stage.train
        self._period_s = stage.dt_s = period_s
        self._last = _Point()
        self._started = False
        self._cycles = 0
        self._way = 1.0
        self._balises: list[_Reported] = []
        self._scripts: deque[Sequence[Step]] = deque()
        self._playing = False
        self._failures: list[str] = []
        self._simulation.load(())

    def advance(
        self,
        time_s: float,
        position_m: float | None = None,
        speed_kmh: float | None = None,
        balises: Sequence[Transmitter] = (),
        script: Sequence[Step] = (),
    ) -> dict[str, object]:
        """Run up to this time, and give the answer. After an InputError nothing has changed."""
        self._check(time_s, balises, script)
        last = self._last
        goal = self._last = _Point(
            time_s,
            last.position_m if position_m is None else position_m,
            last.speed_kmh if speed_kmh is None else speed_kmh,
        )
        if goal.position_m != last.position_m:
            self._way = copysign(1.0, goal.position_m - last.position_m)
        if balises or self._balises:
            self._schedule(balises, last, goal)
        if script:
            self._scripts.append(script)
            self._playing = self._playing or self._next_script()
        if not self._started and time_s < self._period_s - EPSILON_S:
            # The answer is always that of a running on-board.
            self._cycle(time_s, last, goal)
        self._started = True
        while (now_s := (self._cycles + 1) * self._period_s) <= time_s + EPSILON_S:
            self._cycles += 1
            self._cycle(now_s, last, goal)
        return self._answer(goal)

    def close(self) -> None:
        self._simulation.close()

    def _check(self, time_s: float, balises: Sequence[Transmitter], script: Sequence[Step]) -> None:
        last_s = self._last.time_s
        if time_s <= last_s and self._started:
            raise InputError(f"time_s: {time_s!r} is not later than that of the last request, {last_s!r}")
        if time_s > last_s + MAX_ADVANCE_S:
            cause = f"is more than the limit of {MAX_ADVANCE_S:g} s after {last_s!r}"
            raise InputError(f"time_s: {time_s!r} {cause}" + "; time starts at 0" * (not self._started))
        if balises and len(balises) + len(self._balises) > MAX_WAITING:
            raise InputError(f"balises: more than the limit of {MAX_WAITING} would wait to be passed")
        if script and len(script) + sum(map(len, self._scripts)) > MAX_WAITING:
            raise InputError(f"do: more than the limit of {MAX_WAITING} steps would wait to be done")

    def _schedule(self, balises: Sequence[Transmitter], last: _Point, goal: _Point) -> None:
        offset_m, run_m = self._train.antenna_offset_m, goal.position_m - last.position_m
        self._balises += [_Reported(each.at_m + offset_m, each.hex) for each in balises]
        for each in self._balises:
            # A simulator's sums of steps may end a rounding error short of the balise that it reports.
            if each.due_s is None and (goal.position_m - each.reading_m) * self._way >= -0.001:
                share = min(1.0, max(0.0, (each.reading_m - last.position_m) / run_m)) if run_m else 0.0
                each.due_s = last.time_s + share * (goal.time_s - last.time_s)
        self._balises.sort(
            key=lambda each: (each.due_s is None, each.due_s or 0.0, each.reading_m * self._way)
        )

    def _cycle(self, now_s: float, last: _Point, goal: _Point) -> None:
        span_s = goal.time_s - last.time_s
        gained_mps = (goal.speed_kmh - last.speed_kmh) / 3.6
        if now_s >= goal.time_s - EPSILON_S:
            position_m, speed_mps = goal.position_m, goal.speed_kmh / 3.6
        else:
            share = (now_s - last.time_s) / span_s
            position_m = last.position_m + share * (goal.position_m - last.position_m)
            speed_mps = last.speed_kmh / 3.6 + share * gained_mps
        self._train.place(position_m, speed_mps * self._way, gained_mps / max(span_s, EPSILON_S))
        if self._balises:
            self._pass_balises(now_s)
        _, _, outputs = self._simulation.cycle(now_s)
        if self.on_outputs is not None:
            self.on_outputs(outputs)
        # The steps prepare the next cycle now, so that the answer knows whether they have ended.
        if not self._simulation.advance() and (self._playing or self._simulation.failure):
            self._note_failure()
            self._playing = self._next_script()

    def _pass_balises(self, now_s: float) -> None:
        now = self._train.odometry().reading
        while self._balises and (due_s := self._balises[0].due_s) is not None and due_s <= now_s + EPSILON_S:
            each = self._balises.pop(0)
            since_m = abs(now.position_m - each.reading_m)
            error_m = max(0.0, now.error_plus_m - since_m * self._train.error_percent / 100)
            self._stage.btm_events.append(Balise(Reading(each.reading_m, error_m, error_m), each.hex))

    def _next_script(self) -> bool:
        while self._scripts:
            self._simulation.load(self._scripts.popleft())
            if self._simulation.advance():
                return True
            self._note_failure()
        self._simulation.load(())
        return False

    def _note_failure(self) -> None:
        if (failure := self._simulation.failure) is not None and len(self._failures) < MAX_FAILURES:
            self._failures.append(failure)

    def _answer(self, point: _Point) -> dict[str, object]:
        answer = {
            "time_s": point.time_s,
            "busy": self._playing,
            "position_m": point.position_m,
            "speed_kmh": point.speed_kmh,
        }
        values = trace_values(self._stage.status)
        rounded = {key: round(value, 4) if type(value) is float else value for key, value in values.items()}
        if self._failures:
            rounded["failure"] = "; ".join(self._failures)
            self._failures.clear()
        return answer | rounded
