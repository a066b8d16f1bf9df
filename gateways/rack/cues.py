"""Lets emulators that are started one by one follow the same scenario.

The vehicle's emulator plays the steps, and publishes how many are done. Each other emulator takes that as
its cue for the steps that are its own.
"""

from collections.abc import Callable

from evc.bus import topics
from evc.bus.client import Bus
from evc.world import steps
from evc.world.rbc import Trackside
from evc.world.scenario import Scenario


def on_cue(bus: Bus, scenario: Scenario, act: Callable[[steps.Effect], None]) -> None:
    """Call `act` for each step once it is done. Steps that were done before are not made up for."""
    done: int | None = None

    def cue(now_done: int) -> None:
        nonlocal done
        due, done = scenario.steps[now_done if done is None else done : now_done], now_done
        for step in due:
            act(step.effect)

    bus.observe(topics.BENCH.out, cue)


def follow_cues(bus: Bus, scenario: Scenario, trackside: Trackside) -> None:
    """For the RBC's emulator."""

    def act(effect: steps.Effect) -> None:
        match effect:
            case steps.SendRadio() as order if (peer := trackside.sender(order)) is not None:
                trackside.send(peer, order)
            case steps.SetRbc(state):
                trackside.set_state(state)
            case steps.CutRbc(nid):
                trackside.cut(nid)
            case steps.SetSignals(proceed):
                trackside.aspects.set_all(proceed)

    on_cue(bus, scenario, act)
