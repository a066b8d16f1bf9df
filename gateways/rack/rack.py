"""The life of a rack: up, running with its devices, and down in the order that loses no record."""

import asyncio
import contextlib
import gc
import json
import os
import time
from collections.abc import AsyncIterator, Callable, Collection
from functools import partial
from pathlib import Path
from typing import Any

from evc.bus import topics
from evc.bus.process import Context, open_context
from evc.errors import InputError
from evc.ports.health import LinkState
from evc.runtime.files import replace_atomically
from evc.runtime.monitor import ProcessHealth
from evc.world.scenario import Scenario
from gateways.rack import folder as rack_folder
from gateways.rack.devices import Devices
from gateways.rack.processes import Processes
from gateways.rack.waiting import until

START_S = 120.0
BROKER_S = 4.0
"""For a broker of the user's to accept us."""
GREETING_S = 2.0
"""An external device that connects and says nothing counts as there after this long."""
CATCH_UP_S = 30.0
BRIEF_CATCH_UP_S = 3.0
"""After an interruption, and for an external recorder, which may never confirm."""

_DISPLAY = "display"


class Rack:
    def __init__(
        self, context: Context[Any], processes: Processes, devices: Devices, external: Collection[str]
    ) -> None:
        self.context = context
        self.devices = devices
        self.health: dict[str, ProcessHealth] = {}
        """The last report of the EVC and of each gateway."""
        self.endpoints = {name: rack_folder.endpoint(context.config, name) for name in external}
        self.page_url: str | None = None if "dmi" in external else context.config.section("dmi").page_url
        self.processes = processes
        self.state: topics.EvcState | None = None
        self._recorded_s = 0.0
        context.bus.observe(topics.STATUS, self._take_state)
        for name in (topics.EVC, *topics.GATEWAYS):
            context.bus.observe(topics.health(name), partial(self.health.__setitem__, name))

    @property
    def folder(self) -> Path:
        return self.context.config.path.parent

    async def come_up(self, tasks: asyncio.TaskGroup) -> list[asyncio.Task[None]]:
        await self.context.bus.wait_connected(START_S if "broker" in self.processes.pids else BROKER_S)
        await self._await_all(self._unready)
        # The vital links start only now: one that failed while the others load would give SF.
        _prioritise(self.context.config.realtime.priority)
        running = [tasks.create_task(self.devices.run()), tasks.create_task(self._switch_power())]
        await self._await_all(self._unheard)
        self.devices.log_vehicle(self.folder / "vehicle.jsonl")
        self.processes.on_restart = self._describe
        self._describe()
        return running

    async def await_external(self) -> None:
        for name in self.endpoints:
            await until(partial(self._connected, name))
            await until(partial(self.up, name), GREETING_S)
        await until(self._released, START_S if "sim" in self.endpoints else GREETING_S)

    async def go_down(self, in_haste: bool) -> None:
        self.devices.close_log()
        if self.processes.on_restart is not None:
            ended_s = time.monotonic()
            limit_s = BRIEF_CATCH_UP_S if in_haste or "jru" in self.endpoints else CATCH_UP_S
            if not await until(lambda: self._recorded_s > ended_s + 0.1, limit_s):
                self.context.log.warning("recorder_behind", message="the last records stay in the spool")
            for name in (topics.EVC, "jru"):
                await self.processes.stop([name])
        await self.processes.stop(name for name in self.processes.pids if name != "broker")
        await self.processes.stop(["broker"])

    def _take_state(self, state: topics.EvcState) -> None:
        self.state = state
        if state.recorded:
            self._recorded_s = time.monotonic()

    def up(self, name: str) -> bool:
        link = "vehicle" if name in ("tiu", "sim") else name
        return self.state is not None and getattr(self.state.health, link) is LinkState.UP

    def _connected(self, name: str) -> bool:
        if name == "sim":
            return self.devices.simulator is not None and self.devices.simulator.attached
        if name == "rtm":
            # An RBC whose address was given is expected to be there; a call says so if it is not.
            rbc = self.devices.stage.scenario.line.rbc
            return bool(rbc and rbc.link) or rack_folder.is_taken(self.context.config.section(name).link)
        health = self.health[name]
        seen = health.gauges.get("connected") or health.counters.get("device_connections")
        return self.up(name) or bool(seen)

    def _released(self) -> bool:
        return not self.devices.stage.train.commands.emergency_brake

    def _unready(self) -> list[str]:
        names = (topics.EVC, *topics.GATEWAYS)
        return [name for name in names if name not in self.health or not self.health[name].ready]

    def _unheard(self) -> list[str]:
        awaited = {"tiu" if name == "sim" else name for name in self.endpoints} - {"rtm"}
        missing = [name for name in topics.GATEWAYS if name not in awaited and not self.up(name)]
        if "tiu" in awaited:
            return missing
        # Without its balise reader the on-board holds the brake.
        released = "btm" in self.endpoints or self._released()
        return missing or ([] if self.devices.ready and released else ["the release of the brake"])

    async def _await_all(self, missing: Callable[[], list[str]]) -> None:
        if not await until(lambda: not missing(), START_S):
            cause = f"still waiting for {', '.join(missing())} after {START_S:g} s"
            raise InputError(f"the rack did not come up: {cause}; --dir keeps the logs")

    async def _switch_power(self) -> None:
        stage = self.devices.stage
        while True:
            await until(lambda: not stage.powered)
            self.devices.conductor.forget()
            await self.processes.stop([topics.EVC])
            await until(lambda: stage.powered)
            self.processes.start(topics.EVC)
            self._describe()

    def _describe(self) -> None:
        pids = self.processes.pids
        description = {
            "broker": str(self.context.config.bus.broker),
            "display": self.page_url,
            "display_pid": pids.pop(_DISPLAY, None),
            "pids": pids,
            "endpoints": self.endpoints,
        }
        try:
            replace_atomically(self.folder / "rack.json", json.dumps(description, indent=2).encode() + b"\n")
        except OSError as error:
            self.context.log.warning("rack_file", message=f"rack.json cannot be written: {error.strerror}")


@contextlib.asynccontextmanager
async def open_rack(
    scenario: Scenario,
    folder: Path | None = None,
    broker: str | None = None,
    external: Collection[str] = (),
    *,
    playing: bool = True,
    lay_track: bool = False,
) -> AsyncIterator[Rack]:
    """A rack that is up, but for its external devices. However the block ends, no process is left."""
    async with contextlib.AsyncExitStack() as stack:
        files = stack.enter_context(contextlib.ExitStack())
        place = rack_folder.claim(files, folder)
        config = rack_folder.configure(files, place, scenario, broker, external, lay_track)
        processes = stack.enter_context(contextlib.closing(Processes(config.path, place / "logs")))
        _start(processes, broker is None, external)
        context = await stack.enter_async_context(open_context(config, "bench", "bus"))
        devices = Devices(context, scenario, external, playing)
        await devices.open(stack)
        rack = Rack(context, processes, devices, external)
        try:
            async with asyncio.TaskGroup() as tasks:
                running = [tasks.create_task(processes.supervise(context.log))]
                if devices.port is not None:
                    running.append(tasks.create_task(devices.port.run()))
                in_haste = True
                try:
                    running += await rack.come_up(tasks)
                    yield rack
                    in_haste = False
                finally:
                    await rack.go_down(in_haste)
                    for task in running:
                        task.cancel()
        except* InputError as group:
            raise group.exceptions[0] from None


def _start(processes: Processes, with_broker: bool, external: Collection[str]) -> None:
    if with_broker:
        processes.start("broker", "broker")
    processes.start(topics.EVC, "run")
    for name in topics.GATEWAYS:
        processes.start(name, "gateway", name)
    for name, device in (("recorder", "jru"), (_DISPLAY, "dmi")):
        if device not in external:
            processes.start(name, "emulate", device)


def _prioritise(priority: int) -> None:
    """The emulated vehicle and reader are on the vital path. What this process starts does not inherit it."""
    gc.freeze()
    if priority:
        with contextlib.suppress(OSError, AttributeError):
            os.sched_setscheduler(0, os.SCHED_FIFO | os.SCHED_RESET_ON_FORK, os.sched_param(priority))
