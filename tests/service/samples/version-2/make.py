"""Wrote this folder's journal: a handover, from the middle of the run. Run it from the project's root."""

from pathlib import Path

from evc.service.journal import entries, snapshot, writer
from evc.sim.runner import Simulation
from evc.world.reading import load_scenario

SCENARIO, CUT = Path("tests/conformance/radio/handover-reports.yaml"), 1800

scenario = load_scenario(SCENARIO)
simulation, steps = Simulation(scenario), []
for number, cycle in enumerate(simulation.cycles(), 1):
    steps.append((number, *cycle))
    if number == CUT:
        state = snapshot.take(simulation.onboard)
start = entries.Start(
    format=entries.FORMAT,
    version=entries.VERSION,
    release=writer.version("etcs-evc"),
    kernel=entries.fingerprint(),
    train="1",
    first_cycle=CUT + 1,
    epoch_s=1.7e9,
    settings=scenario.onboard,
    snapshot=state,
)
file = writer._File(Path(__file__).parent, start)
file.write(steps[CUT:])
file.close()
file._path.replace(Path(__file__).with_name("journal-1.mcap"))
