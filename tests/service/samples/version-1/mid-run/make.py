"""How these samples were made. It runs only in a checkout of a77b6de: `python make.py FOLDER`.

Each scenario is cut in two. NAME.mcap begins with a snapshot and holds the rest of the run;
before/NAME.mcap holds the cycles that led to the snapshot.
"""

import sys
from pathlib import Path

from msgspec.structs import replace

from evc.service.journal import entries, snapshot, writer
from evc.sim.runner import Simulation
from evc.world.reading import load_scenario

CUTS = {
    "level-1-section-timer": ("authority/section-timer", 60),
    "level-1-on-sight-ahead": ("modes/on-sight-area-ahead", 100),
    "level-1-linking": ("linking/group-found-late-or-never", 125),
    "level-1-to-2-buffered": ("radio/level-1-to-2", 90),
    "level-2-emergency-stops": ("radio/emergency-stops-revoked-one-by-one", 28.9),
    "level-2-contact-time": ("radio/contact-lost-service-brake", 35),
    "handover-reports": ("radio/handover-reports", 90),
    "handover-buffered": ("radio/handover-emergency-stop-buffered", 90),
    "stm-hot-standby": ("stm/level-1-to-ntc-and-back", 45),
    "stm-national-trip": ("stm/national-trip-into-level-1", 43),
    "ad-stopping-point": ("ato/stopping-point", 30),
    "ad-disengaging": ("ato/disengaging", 18),
}


def write(path, start, steps):
    file = writer._File(path.parent, start)
    file.write(steps)
    file.close()
    file._path.replace(path)


def make(folder, name, source, cut_s):
    scenario = load_scenario(Path(f"tests/conformance/{source}.yaml"))
    simulation, steps, cut = Simulation(scenario), [], round(cut_s * 20)
    for number, cycle in enumerate(simulation.cycles(), 1):
        steps.append((number, *cycle))
        if number == cut:
            state = snapshot.take(simulation._onboard)
    assert simulation.failure is None
    first = entries.Start(
        entries.FORMAT, 1, writer.version("etcs-evc"), entries.fingerprint(), "1", 1, 1.7e9, scenario.onboard
    )
    write(folder / "before" / f"{name}.mcap", first, steps[:cut])
    write(folder / f"{name}.mcap", replace(first, first_cycle=cut + 1, snapshot=state), steps[cut:])


if __name__ == "__main__":
    target = Path(sys.argv[1])
    (target / "before").mkdir(parents=True, exist_ok=True)
    for sample, how in CUTS.items():
        make(target, sample, *how)
