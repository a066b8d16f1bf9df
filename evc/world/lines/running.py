"""The run of a line file by itself: from end to end, with a halt at each stop and no intervention."""

from evc.ports.status import SupervisionStatus
from evc.world import steps
from evc.world.halting import WITHIN_M
from evc.world.lines.route import Route
from evc.world.stage import Cycles, Stage, StepFailed

ARRIVAL_M = 100.0
"""The train has arrived this near the line's end."""
TERMINUS_M = 90.0
"""The run ends at a last stop that is this near the line's end."""
END_M = 1.0
"""The driver aims this far before the end."""
START = "start"


def default_steps(route: Route, line: int) -> tuple[steps.Step, ...]:
    """`line` is the line of the file that a failure is to name."""
    plan, first, last_m = route.plan, route.areas[0], route.plan.length_m - END_M
    stops = sorted(plan.stops, key=lambda stop: stop.at_m)
    legs = [
        steps.Leg(
            stop.at_m, stop=True, name=stop.name, dwell_s=stop.dwell_s, short_m=_short_m(route, stop.at_m)
        )
        for stop in stops
        if WITHIN_M < stop.at_m < last_m
    ]
    at_the_end = [stop.name for stop in stops if stop.at_m >= last_m]
    if at_the_end or not legs or legs[-1].to_m < plan.length_m - TERMINUS_M:
        name = at_the_end[-1] if at_the_end else route.signals[-1].name
        legs.append(steps.Leg(last_m, stop=True, name=name, short_m=ARRIVAL_M - END_M))
    effects: list[tuple[str, steps.Effect]] = [("start_mission", steps.StartMission(first.level, first.ntc))]
    effects += [(f"run to {leg.name}", leg) for leg in legs]
    return tuple(steps.Step(number, line, key, effect) for number, (key, effect) in enumerate(effects, 1))


def _short_m(route: Route, at_m: float) -> float:
    return max(WITHIN_M, at_m - (route.plan.length_m - ARRIVAL_M))


class Run:
    """Plays the legs, and keeps their times."""

    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self._times: list[tuple[str, float]] = []

    def leg(self, leg: steps.Leg, moving: Cycles) -> Cycles:
        stage, departed_s = self._stage, self._stage.now_s
        for _ in moving:
            yield
            status = stage.status
            if (
                status.emergency_brake
                or status.service_brake
                or status.status is SupervisionStatus.INTERVENTION
            ):
                reasons = ", ".join(status.brake_reasons) or "overspeed"
                raise StepFailed(f"expected no intervention, observed one in {status.mode}: {reasons}")
        self._times.append((leg.name, stage.now_s - departed_s))
        yield from stage.wait(leg.dwell_s)

    def report(self) -> str:
        """Such as `running time 7:41 (Astadt to Bedorf 4:02, to End 3:39)`; empty if no leg was run."""
        layout = self._stage.scenario.line.layout
        if not self._times or layout is None:
            return ""
        origin = next((stop.name for stop in layout.route.plan.stops if stop.at_m <= WITHIN_M), START)
        legs = ", ".join(f"to {name} {_clock(seconds)}" for name, seconds in self._times)
        return f"running time {_clock(sum(seconds for _, seconds in self._times))} ({origin} {legs})"


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes}:{rest:02}" if minutes < 60 else f"{minutes // 60}:{minutes % 60:02}:{rest:02}"
