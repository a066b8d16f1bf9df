"""`evc emulate rtm`: the RBCs and radio infill units of a scenario's line, behind real sockets."""

import asyncio
import time

from msgspec.structs import replace

from evc.bus import topics
from evc.bus.process import Context
from evc.ports.cycle import PERIOD_S
from evc.world.rbc import Trackside
from evc.world.reading import load_scenario
from evc.world.scenario import Scenario
from evc.world.steps import SendRadio
from gateways.rack.cues import follow_cues
from gateways.rtm.emulator.server import RbcServer
from gateways.rtm.keys import read_keys
from gateways.rtm.settings import RtmSettings


async def run(context: Context[RtmSettings]) -> None:
    """The train is where the odometry on the bus says. `evc emulate tiu` gives the cues for the steps."""
    settings, onboard = context.settings, context.config.onboard
    scenario = Scenario() if context.scenario is None else load_scenario(context.scenario, needs_steps=False)
    trackside = Trackside(replace(scenario, onboard=onboard))
    server = RbcServer(trackside, log=context.log)
    front_m = 0.0

    def follow(state: topics.TiuState) -> None:
        nonlocal front_m
        if state.device_up:
            front_m = state.odometry.reading.position_m

    async def serve() -> None:
        while True:
            server.poll(time.monotonic(), front_m - onboard.antenna_m)
            trackside.received.clear()
            await asyncio.sleep(PERIOD_S)

    context.bus.observe(topics.TIU.out, follow)
    follow_cues(context.bus, scenario, trackside)
    try:
        if settings.protocol == "plain":
            await server.listen_plain(settings.emulator.host, settings.emulator.port)
        else:
            await server.listen(settings.emulator.host, settings.emulator.port, read_keys(settings.keys).find)
        scripted = any(isinstance(step.effect, SendRadio) for step in scenario.steps)
        line = scenario.line
        if not scripted and line.signalling is None and line.recording is None and line.layout is None:
            message = "this RBC opens sessions but gives no MA: it needs --scenario with track.signalling"
            message += ", or with a line file"
            context.log.warning("no_signalling", message=message)
        context.ready()
        await context.until_stopped(serve())
    finally:
        await server.close()
