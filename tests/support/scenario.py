"""Runs a scenario in virtual time, and keeps what a test may want to look at."""

from dataclasses import dataclass, field
from pathlib import Path
from textwrap import dedent

from msgspec.structs import replace

from evc.ports.radio import Send
from evc.sim.checked import CheckedSimulation
from evc.sim.runner import Simulation
from evc.world.reading import load_scenario, parse_scenario


@dataclass
class Run:
    failure: str | None = None
    diagnostics: list = field(default_factory=list)
    records: list = field(default_factory=list)
    sent: list = field(default_factory=list)
    """Every `Send` request."""
    cycles: list = field(default_factory=list)
    """(now_s, inputs, outputs) of every cycle."""


def scenario(source, envelope=None):
    """From a Path, from YAML text, or a Scenario as it is."""
    if isinstance(source, Path):
        source = load_scenario(source, envelope=envelope)
    elif isinstance(source, str):
        source = parse_scenario(dedent(source))
    return replace(source, onboard=replace(source.onboard, envelope=envelope)) if envelope else source


def play(source, envelope=None, checked=False):
    simulation = (CheckedSimulation if checked else Simulation)(scenario(source, envelope))
    result = Run()
    for cycle in simulation.cycles():
        outputs = cycle[2]
        result.cycles.append(cycle)
        result.diagnostics += outputs.diagnostics
        result.records += outputs.records
        result.sent += [request for request in outputs.radio if isinstance(request, Send)]
    result.failure = simulation.failure
    return result


def run(source, envelope=None, checked=False):
    """As `play`, but the scenario must pass."""
    result = play(source, envelope, checked)
    if result.failure is not None:
        events = "\n".join(f"  {each.message} [{each.clause}]" for each in result.diagnostics[-15:])
        raise AssertionError(f"{result.failure}\nlast events:\n{events}")
    return result
