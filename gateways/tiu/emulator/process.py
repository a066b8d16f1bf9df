"""`evc emulate tiu`: a vehicle that plays a scenario's steps, or without one stands with cab A open."""

import math
from functools import partial

from msgspec.structs import replace

from evc.bus.process import Context
from evc.errors import InputError
from evc.ports.vehicle import Cab, Direction
from evc.world.own_rbc import OwnRbc
from evc.world.player import verdict
from evc.world.radio_watch import check_step
from evc.world.reading import load_scenario
from evc.world.scenario import Scenario
from evc.world.stage import Stage
from evc.world.steps import PowerCycle
from gateways.rack.conductor import PATIENCE_S, Conductor, check_playable
from gateways.rack.waiting import until
from gateways.tiu.emulator.vehicle import Vehicle, emulator_port
from gateways.tiu.gateway import report
from gateways.tiu.settings import TiuSettings

START_S = 120.0
"""With --exit, how long the rack may take to release the brake."""


async def run(context: Context[TiuSettings], exit_at_end: bool = False) -> None:
    scenario = load_scenario(context.scenario, needs_steps=exit_at_end) if context.scenario else Scenario()
    check_playable(scenario, PowerCycle)
    for step in scenario.steps:
        check_step(scenario, step)
    # The RBC is in another process. Unless it is the user's own, a step may have told it to fail.
    scenario = replace(scenario, line=replace(scenario.line, rbc=scenario.line.rbc or OwnRbc(strict=False)))
    context.failed = exit_at_end
    stage, settings = Stage(scenario, PATIENCE_S), context.settings
    timeout_s = context.config.bus.timeout_ms / 1000
    port = emulator_port(settings, partial(report, context))
    vehicle = Vehicle(stage.train, port, settings.ids, timeout_s, partial(report, context))
    conductor = Conductor(stage, vehicle, context.bus, onlooker=not scenario.steps)
    # A slow host that lengthens the EVC's period is spared the vehicle's frames too.
    conductor.period_s = max(conductor.period_s, context.config.service.period_ms / 1000)

    def log_brakes() -> None:
        commands = stage.train.commands
        applied = [name for name in ("emergency_brake", "service_brake") if getattr(commands, name)]
        place = f"at {stage.train.position_m:.1f} m, {stage.train.speed_kmh:.1f} km/h"
        context.log.info("brakes", message=f"{' and '.join(applied) or 'released'} {place}")

    async def play() -> None:
        # The on-board holds the brake until it has heard each vital link.
        limit_s = START_S if exit_at_end else math.inf
        if not await until(lambda: conductor.ready and not stage.status.emergency_brake, limit_s):
            raise InputError(f"the EVC has not released the brake within {START_S:g} s; see `evc status`")
        context.log.info("scenario_started", message=scenario.title)
        stage.now_s = 0.0
        failure = await conductor.play()
        line = verdict(scenario.source, scenario.title, failure, conductor.player.run.report())
        print(line, flush=True)
        (context.log.error if failure else context.log.info)("scenario_ended", message=line)
        if exit_at_end:
            context.failed = failure is not None
            context.stop.set()

    vehicle.on_brake = log_brakes
    if not scenario.steps:
        stage.train.set_inputs(cab=Cab.A, direction=Direction.FORWARD)
    context.ready()
    await context.until_stopped(port.run(), conductor.run(), *([play()] if scenario.steps else []))
