"""Measure `evc jru report` on a scenario's records, repeated. Exit status 1 if a goal is missed.

It makes a report of --records and one of ten times as many, and opens each in Chromium. A page is usable
when its diagrams are drawn and its list is filled.
"""

import argparse
import asyncio
import os
import subprocess
import sys
import tempfile
import time
from itertools import count, islice
from pathlib import Path

from bench.recorder import EVC, judged
from evc.sim.runner import Simulation
from evc.world.reading import load_scenario
from gateways.jru import store
from gateways.jru.wire import utc
from gateways.jru.wire.encoding import encode
from tests.support.browser import page_at

MEMORY_MB, PAGE_MB, USABLE_S = 150.0, 10.0, 3.0
LISTED = '#events[aria-busy="false"]'


def write_store(records, total, folder):
    coded, lap_s, epoch_s = (
        [(it.time_s, encode(it)[0]) for it in records],
        records[-1].time_s + 1,
        time.time(),
    )
    laps = (it.at(utc.code_of(epoch_s + lap * lap_s + time_s)) for lap in count() for time_s, it in coded)
    with store.open_store(folder) as opened:
        for first in range(0, total, 10_000):
            opened.append(islice(laps, min(10_000, total - first)))


def make(folder):
    """CPU seconds, MB of memory and MB of page."""
    # A child's peak starts from that of its parent, so a small one stands between.
    measuring = "import os, sys; u = os.wait4(os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)[2]; "
    measuring += "print(u.ru_utime + u.ru_stime, u.ru_maxrss / 1000)"
    command = [sys.executable, "-c", measuring, *EVC, "jru", "report", folder, "-o", folder / "page.html"]
    cpu_s, memory_mb = map(float, subprocess.check_output(command).split())
    return cpu_s, memory_mb, os.path.getsize(folder / "page.html") / 1e6


async def renderer_cpu_s(session):
    metrics = (await session.send("Performance.getMetrics"))["metrics"]
    return next(each["value"] for each in metrics if each["name"] == "ProcessTime")


async def browse(path):
    """Seconds until it is usable and for a search of all its records; the renderer's CPU until usable."""
    async with page_at("about:blank") as page:
        await page.goto(path.parent.as_uri())  # So that the renderer of files is running.
        session = await page.context.new_cdp_session(page)
        await session.send("Performance.enable")
        cpu_s, started_s = await renderer_cpu_s(session), time.monotonic()
        await page.goto(path.as_uri())
        await page.wait_for_selector(f"{LISTED} tr")
        await page.evaluate("new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))")
        usable_s, cpu_s = time.monotonic(), await renderer_cpu_s(session) - cpu_s
        await page.fill("#search", "packet 21")
        await page.wait_for_selector(LISTED, state="attached")
        return usable_s - started_s, time.monotonic() - usable_s, cpu_s


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("scenario", type=Path, nargs="?", default=Path(__file__).with_name("nominal.yaml"))
    parser.add_argument("--records", type=int, default=78_000)
    parser.add_argument("--once", action="store_true", help="leave out the larger report")
    arguments = parser.parse_args()
    simulation = Simulation(load_scenario(arguments.scenario))
    records = [it for *_, outputs in simulation.cycles() for it in outputs.records]
    met, limits = True, (float("inf"), MEMORY_MB, PAGE_MB, USABLE_S)
    for total in (arguments.records, 10 * arguments.records)[: 2 - arguments.once]:
        with tempfile.TemporaryDirectory() as name:
            write_store(records, total, Path(name))
            costs = *make(Path(name)), *asyncio.run(browse(Path(name) / "page.html"))
        figures = "{0:.1f} s of CPU, {1:.0f} MB; page {2:.2f} MB, usable in {3:.2f} s ({5:.2f} s of CPU), "
        figures += "a search in {4:.2f} s"
        within = all(cost <= limit for cost, limit in zip(costs, limits, strict=False))
        met &= judged(f"{total:,} records", figures.format(*costs), within)
        limits = [10 * cost for cost in costs[:4]]
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
