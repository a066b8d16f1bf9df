"""The service among stand-ins for its gateways, on a real bus, and journals of scenarios."""

import asyncio
import contextlib
from types import SimpleNamespace

from evc.bus import topics
from evc.bus.process import open_context
from evc.bus.topics import BtmState, DeviceState, TiuState
from evc.ports.juridical import RecorderState
from evc.ports.vehicle import Cab, VehicleInputs
from evc.runtime.config import Config
from evc.runtime.logs import silent
from evc.runtime.monitor import Monitor
from evc.service import service
from evc.service.guard import GuardedKernel
from evc.service.journal.writer import Journal
from evc.sim.runner import Simulation
from tests.support.broker import wait_for
from tests.support.rack import json_lines
from tests.support.scenario import scenario


@contextlib.asynccontextmanager
async def gateways(config):
    """An endpoint for each gateway by its name; `states` holds what they send, `contexts` their processes."""
    states = {
        "tiu": TiuState(True, vehicle=VehicleInputs(cab=Cab.A)),
        "btm": BtmState(True, boot=1),
        "dmi": DeviceState(True),
        "jru": RecorderState(),
        "rtm": DeviceState(True),
    }
    rack = SimpleNamespace(states=states, contexts={})
    async with contextlib.AsyncExitStack() as stack:
        for name in states:
            context = rack.contexts[name] = await stack.enter_async_context(open_context(config, name, "bus"))
            setattr(rack, name, context.bus.join(topics.GATEWAYS[name], lambda name=name: states[name]))
            context.monitor.ready = True
        yield rack


@contextlib.asynccontextmanager
async def running_service(config):
    """In this process, without its real-time settings. Gives its context."""
    async with open_context(config, "evc", "service") as context:
        context.ready = lambda: setattr(context.monitor, "ready", True)
        task = asyncio.create_task(service.run(context))
        try:
            yield context
        finally:
            context.stop.set()
            await task


def released(rack):
    return rack.tiu.state is not None and not rack.tiu.state.emergency_brake


def logged(config, event, process="evc"):
    return [line for line in json_lines(config.log.dir / f"{process}.jsonl") if line["event"] == event]


class _Journalled(Simulation):
    def __init__(self, played, journal):
        super().__init__(played)
        self.journal, self.number = journal, 0

    def step_kernel(self, onboard, now_s, inputs):
        kernel = GuardedKernel(onboard)
        outputs = kernel.step(now_s, inputs)
        self.number += 1
        self.journal.add(self.number, now_s, inputs, outputs, kernel)
        # Virtual time would outrun the disk.
        if self.number % 50 == 0:
            wait_for(lambda: not self.journal.backlog)
        return outputs


def record_journal(folder, source, max_mb=512):
    """Journal a scenario that has no power cycle into folder/journal. Gives the files and the cycles."""
    played = scenario(source)
    data = {"onboard": played.onboard, "journal": {"max_mb": max_mb}}
    config = Config(data, folder / "config.toml")
    with contextlib.closing(Journal(config, None, silent(), Monitor())) as journal:
        cycles = list(_Journalled(played, journal).cycles())
        wait_for(lambda: not journal.backlog)
    return sorted(config.journal.dir.iterdir()), cycles
