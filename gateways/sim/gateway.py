"""`evc gateway sim`: runs in place of `evc emulate tiu` and `evc emulate btm`."""

from functools import partial

from msgspec.structs import replace

from evc.bus.process import Context
from evc.errors import InputError
from evc.world.reading import load_scenario
from evc.world.scenario import Line, Scenario
from evc.world.stage import Stage
from gateways.btm.emulator import Reader
from gateways.rack.conductor import PATIENCE_S, Conductor
from gateways.sim.settings import SimSettings
from gateways.sim.simulator import Simulator
from gateways.tiu.emulator.vehicle import Vehicle, emulator_port
from gateways.tiu.gateway import report


async def run(context: Context[SimSettings]) -> None:
    config, settings, tell = context.config, context.settings, partial(report, context)
    if not settings.fitted:
        raise InputError(f"{config.path}: sim.fitted: is not set; add `fitted = true` under [sim]")
    line = Line() if settings.line is None else load_scenario(settings.line, needs_steps=False).line
    scenario = Scenario(
        onboard=replace(config.onboard, ato=False),
        odometry_error_percent=settings.odometry_error_percent,
        line=line,
    )
    stage, tiu = Stage(scenario, PATIENCE_S, carried=True), config.section("tiu")
    port = emulator_port(tiu, tell)
    vehicle = Vehicle(stage.train, port, tiu.ids, config.bus.timeout_ms / 1000, tell)
    conductor = Conductor(stage, vehicle, context.bus)
    reader = Reader(config.section("btm"), scenario, context.log, stage.trackside.aspects)
    simulator = Simulator(context, conductor, reader)
    vehicle.on_brake = simulator.tell
    async with reader.link, simulator.serving():
        context.ready()
        await context.until_stopped(port.run(), conductor.run())
