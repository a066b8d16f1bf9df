"""How long a change of supervision status takes to reach the DMI wire and the page. Exit 1 if too long.

A train runs through the real rack, by turns just under and just over its limit. Each time counts from the
start of the EVC's cycle that made the change, as its journal gives it: to the arrival of packet 43 at an
independent client, and in a second run to the end of the frame in which Chromium shows the new colour.
"""

import argparse
import asyncio
import json
import sys
import tempfile
import time
from itertools import groupby
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

from evc.ports.status import SupervisionStatus
from evc.service.journal.reader import JournalFile
from tests.support.browser import chromium, page_in, watch
from tests.support.dmi_client import Client
from tests.support.rack import Demo, demo

GOALS_MS = {"wire": 100, "page": 200}
SUPERVISION, ORANGE, ORANGE_FILL = 43, 5, "#ea9100"
SR_KMH = 10

Samples = list[tuple[float, bool]]
"""Unix time, and whether the train is over its limit."""


def scenario(changes: int) -> str:
    steps: list[object] = [
        {"start_mission": {"level": "1"}},
        {"driver": {"sr": {"speed_kmh": SR_KMH, "distance_m": 10_000}}},
    ]
    for change in range(changes + 1):
        steps.append({"move": {"to_m": 10 + 2 * change, "speed_kmh": SR_KMH + (0.4 if change % 2 else -0.4)}})
    return json.dumps({"steps": [*steps, {"wait_s": 1}]})


def edges(samples: Samples) -> list[float]:
    """When the first overspeed began, and each change after that."""
    runs = [next(run) for _, run in groupby(samples, key=lambda sample: sample[1])]
    return [time_s for time_s, _ in runs[not runs[0][1] :]]


def delays_ms(rack: Demo, seen: Samples) -> list[float]:
    made: Samples = []
    for path in sorted((rack.folder / "journal").glob("*.mcap")):
        journal = JournalFile(path)
        for cycle, status in journal.cycles():
            made.append((journal.start.epoch_s + cycle.time_s, status.status is SupervisionStatus.OVERSPEED))
    if len(edges(made)) != len(edges(seen)):
        sys.exit(f"the EVC made {len(edges(made))} changes, and {len(edges(seen))} were seen")
    return [1000 * (end_s - start_s) for start_s, end_s in zip(edges(made), edges(seen), strict=True)]


def on_the_wire(folder: Path, changes: int) -> list[float]:
    seen: Samples = []

    def note(number: int, fields: dict[str, int]) -> None:
        if number == SUPERVISION:
            seen.append((time.time(), fields["pointer"] == ORANGE))

    with demo(folder, scenario(changes), "--external", "dmi") as rack:
        with Client(urlsplit(rack.wait_up().rack["endpoints"]["dmi"]).port, note):
            rack.passes()
        return delays_ms(rack, seen)


async def on_the_page(folder: Path, changes: int) -> list[float]:
    # Chromium starts first: the train does not wait for the page.
    async with chromium() as browser:
        with demo(folder, scenario(changes)) as rack:
            async with page_in(browser, rack.wait_up().rack["display"]) as page:
                colours = await watch(page, "#pointer", "fill")
                await asyncio.to_thread(rack.passes)
                shown = [each for each in await colours.json_value() if each["value"]]
            return delays_ms(rack, [(each["painted_s"], each["value"] == ORANGE_FILL) for each in shown])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--changes", type=int, default=40, help="in each of the two runs")
    changes = parser.parse_args().changes
    with tempfile.TemporaryDirectory() as folder:
        delays = {
            "wire": on_the_wire(Path(folder, "wire"), changes),
            "page": asyncio.run(on_the_page(Path(folder, "page"), changes)),
        }
    for name, values in delays.items():
        figures = f"median {median(values):.1f} ms, worst {max(values):.1f} ms"
        print(f"{name}: {len(values)} changes, {figures} (goal: {GOALS_MS[name]} ms)")
    return int(any(max(values) > GOALS_MS[name] for name, values in delays.items()))


if __name__ == "__main__":
    sys.exit(main())
