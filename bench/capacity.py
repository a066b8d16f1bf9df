"""How many trains a host and a broker carry: `python -m bench.capacity [--trains N] [--copies N]`.

First whole trains join one Mosquitto with TLS, one by one: each is the EVC, five gateways and five emulators
on the demo line. Then one train's recorded traffic is played to that broker as many trains at once, each with
its own six logins. The player shares this machine, so its own delay is part of the delivery time.
"""

import argparse
import asyncio
import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
from functools import partial
from importlib.resources import files
from pathlib import Path

import uvloop

from evc.bus import topics
from evc.bus.connection import Connection
from evc.bus.overview import Overview
from evc.bus.provision import provision
from evc.bus.roster import BUILT_IN
from evc.cli.watching import onlooker
from evc.runtime import config as configuration
from evc.runtime.logs import silent
from evc.world.reading import load_scenario
from tests.support.broker import Broker, free_port, running, until
from tests.support.command import background

LINE = Path(str(files("gateways.rack") / "demo.yaml"))
TRAINS_S = 10.0
COPIES_S = 5.0
HEADROOM = 0.5
"""The share of a core that the estimates allow."""
USERS = (topics.EVC, *topics.GATEWAYS)
SOURCES = {name: topic.source for name, topic in BUILT_IN.topics.items()}


def configure(folder, number, port):
    def place():
        return f"127.0.0.1:{free_port()}"

    sections = {name: {"emulated": True, "emulator": f"tcp://{place()}"} for name in topics.GATEWAYS}
    sections["tiu"]["emulator"] = f"socket://{place()}"
    sections["dmi"]["page"] = place()
    sections |= {
        "onboard": load_scenario(LINE).onboard,
        "bus": {"train": f"train{number}", "broker": f"mqtts://127.0.0.1:{port}", "keys": "keys"},
        "log": {"dir": "logs"},
        "realtime": {"priority": 40},
    }
    (folder / str(number)).mkdir()
    config = configuration.write(folder / str(number) / "config.toml", sections)
    provision(config, share=folder / "0/keys" if number else None)
    return config


def cpu_s(process):
    user, system = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


async def start_train(stack, config):
    env = {"EVC_CONFIG": str(config.path), "EVC_SCENARIO": str(LINE)}

    def start(*command):
        stack.enter_context(background(*command, env=env, stdout=subprocess.DEVNULL))

    bus = await stack.enter_async_context(onlooker(config))
    rack = Overview(config, bus)
    start("run")
    for name in topics.GATEWAYS:
        start("gateway", name)
        if name != "tiu":
            start("emulate", name)
    await until(lambda: all(process.up for process in rack.report().processes.values()))
    start("emulate", "tiu")
    await until(lambda: rack.report().speed_kmh)
    return rack


async def measure_trains(racks, broker):
    """Gives a train's share of a core, and its resident MB."""

    def health():
        return [{name: each.health for name, each in rack.report().processes.items()} for rack in racks]

    first, broker_s = health(), cpu_s(broker)
    await asyncio.sleep(TRAINS_S)
    last, broker_s = health(), cpu_s(broker) - broker_s
    pairs = [(a[name], b[name]) for a, b in zip(first, last, strict=True) for name in USERS]
    if any(None in pair for pair in pairs):
        raise TimeoutError

    def grown(counter):
        return sum(b.counters.get(counter, 0) - a.counters.get(counter, 0) for a, b in pairs)

    cores = sum((b.cpu_s - a.cpu_s) / (b.uptime_s - a.uptime_s) for a, b in pairs) / len(racks)
    resident_mb = sum(b.rss_mb for _, b in pairs) / len(racks)
    lateness_ms = max(each[topics.EVC].gauges["lateness_p99_ms"] for each in last)
    print(
        f"{len(racks):6}{cores:12.1%}{resident_mb:10.0f}{broker_s / TRAINS_S:12.1%}"
        f"{lateness_ms:17.2f}{grown('missed_deadlines'):8}{grown('bus_outages'):9}",
        flush=True,
    )
    return cores, resident_mb


async def record(config):
    """The time, topic and size of each message that the train would send without a scenario's player."""
    traffic = []
    async with onlooker(config) as bus:
        bus.tap(lambda topic, data: traffic.append((time.monotonic(), topic.split("/", 2)[2], len(data))))
        await until(lambda: traffic and traffic[-1][0] > traffic[0][0] + COPIES_S)
    return [(at_s - traffic[0][0], name, size) for at_s, name, size in traffic if "bench" not in name]


def readers(name):
    """The EVC reads all that the gateways send, as it does when it serves metrics."""
    if SOURCES[name] != topics.EVC:
        observers = [user for user, seen in topics.OBSERVED.items() if name in [each.name for each in seen]]
        return [topics.EVC, *observers]
    return [user for user, channel in topics.GATEWAYS.items() if channel.back.name == name]


class Copies:
    def __init__(self, traffic, tasks):
        self.traffic, self.tasks, self.trains, self.delays_s = traffic, tasks, {}, []

    async def add(self, config):
        links = {user: Connection(config.bus, user, silent(), self._arrived) for user in USERS}
        for name in {name for _, name, _ in self.traffic}:
            for user in readers(name):
                links[user].subscribe(topics.full_name(config.bus.train, name))
        self.tasks += [asyncio.create_task(link.run()) for link in links.values()]
        await asyncio.wait_for(asyncio.gather(*(link.connected.wait() for link in links.values())), 20)
        self.trains[config.bus.train] = links

    async def measure(self, broker):
        """Gives the broker's share of a core for each train."""
        self.delays_s, count, began_s, broker_s = [], len(self.trains), time.monotonic(), cpu_s(broker)
        # Trains are out of step with each other.
        await asyncio.gather(*(self._play(t, began_s + 0.05 * n / count) for n, t in enumerate(self.trains)))
        cores = (cpu_s(broker) - broker_s) / (time.monotonic() - began_s)
        expected = count * sum(len(readers(name)) for _, name, _ in self.traffic)
        with contextlib.suppress(TimeoutError):
            await until(lambda: len(self.delays_s) >= expected, 1)
        delays_s = sorted(self.delays_s)
        print(
            f"{count:6}{count * len(self.traffic) / COPIES_S:12.0f}{cores:12.1%}"
            f"{delays_s[int(0.99 * len(delays_s))] * 1000:17.2f}{expected - len(delays_s):8}",
            flush=True,
        )
        return cores / count

    async def _play(self, train, began_s):
        for at_s, name, size in self.traffic:
            await asyncio.sleep(began_s + at_s - time.monotonic())
            payload = repr(time.monotonic()).encode().ljust(size)
            self.trains[train][SOURCES[name]].post(topics.full_name(train, name), payload)

    def _arrived(self, _, payload):
        self.delays_s.append(time.monotonic() - float(payload[:32]))


async def main(configs, broker, trains):
    print("Trains  CPU of each  MB each  Broker CPU  Lateness p99 ms  Missed  Outages")
    async with contextlib.AsyncExitStack() as stack:
        racks = [await start_train(stack, configs[0])]
        (cores, resident_mb), traffic = await asyncio.gather(
            measure_trains(racks, broker), record(configs[0])
        )
        try:
            for config in configs[1:trains]:
                racks.append(await asyncio.wait_for(start_train(stack, config), 25))
                await measure_trains(racks, broker)
        except TimeoutError:
            print("This machine does not carry a further train with its emulators.")

    print("\nCopies  Messages/s  Broker CPU  Delivery p99 ms    Lost")
    copies = Copies(traffic, [])
    try:
        for count, config in enumerate(configs, 1):
            await copies.add(config)
            if count in (len(configs) // 4, len(configs) // 2, len(configs)):
                broker_cores = await copies.measure(broker)
    finally:
        for task in copies.tasks:
            task.cancel()
        await asyncio.gather(*copies.tasks, return_exceptions=True)
    print(
        f"\nExtrapolated to {HEADROOM:.0%} load: {HEADROOM / cores:.1f} trains for each core of a host, at "
        f"{resident_mb:.0f} MB each, and {HEADROOM / broker_cores:.0f} for one Mosquitto."
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m bench.capacity", description=__doc__)
    count = partial(parser.add_argument, type=int, metavar="N")
    count("--trains", default=3, choices=range(1, 33), help="whole trains, by default 3")
    count("--copies", default=32, choices=range(32, 129), help="trains' worth of traffic, by default 32")
    options = parser.parse_args()
    mosquitto = shutil.which("mosquitto") or shutil.which("mosquitto", path="/usr/sbin")
    if mosquitto is None:
        sys.exit("this benchmark needs Mosquitto")
    with tempfile.TemporaryDirectory() as folder:
        port = free_port()
        made = [configure(Path(folder), number, port) for number in range(options.copies)]
        with running(Broker([mosquitto, "-c", made[0].bus.keys / "broker/mosquitto.conf"], port)) as server:
            uvloop.run(main(made, server.process, options.trains))
