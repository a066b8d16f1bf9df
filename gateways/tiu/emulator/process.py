"""`evc emulate tiu`: a vehicle that plays a scenario's steps, or without one stands with cab A open."""

from functools import partial

from evc.bus.process import Context
from evc.ports.vehicle import Cab, Direction
from evc.world.player import verdict
from evc.world.reading import load_scenario
from evc.world.scenario import Scenario
from evc.world.stage import Stage
from evc.world.steps import PowerCycle
from gateways.rack.conductor import PATIENCE_S, Conductor, check_playable
from gateways.rack.cues import mirror
from gateways.rack.waiting import until
from gateways.tiu.emulator.vehicle import Vehicle, emulator_port
from gateways.tiu.gateway import report
from gateways.tiu.settings import TiuSettings


async def run(context: Context[TiuSettings]) -> None:
    scenario = load_scenario(context.scenario, needs_steps=False) if context.scenario else Scenario()
    check_playable(scenario, PowerCycle)
    stage, settings = Stage(scenario, PATIENCE_S), context.settings
    timeout_s = context.config.bus.timeout_ms / 1000
    port = emulator_port(settings, partial(report, context))
    vehicle = Vehicle(stage.train, port, settings.ids, timeout_s, partial(report, context))
    conductor = Conductor(stage, vehicle, context.bus)
    # A slow host that lengthens the EVC's period is spared the vehicle's frames too.
    conductor.period_s = max(conductor.period_s, context.config.service.period_ms / 1000)
    conductor.on_radio = partial(mirror, conductor.player)
    conductor.followers.append(lambda: stage.trackside.poll(stage.now_s, stage.train.antenna_m))

    def log_brakes() -> None:
        commands = stage.train.commands
        applied = [name for name in ("emergency_brake", "service_brake") if getattr(commands, name)]
        place = f"at {stage.train.position_m:.1f} m, {stage.train.speed_kmh:.1f} km/h"
        context.log.info("brakes", message=f"{' and '.join(applied) or 'released'} {place}")

    async def play() -> None:
        # The on-board holds the brake until it has heard each vital link.
        await until(lambda: conductor.ready and not stage.status.emergency_brake)
        context.log.info("scenario_started", message=scenario.title)
        stage.now_s = 0.0
        failure = await conductor.play()
        line = verdict(scenario.source, scenario.title, failure)
        print(line, flush=True)
        (context.log.error if failure else context.log.info)("scenario_ended", message=line)

    vehicle.on_brake = log_brakes
    if not scenario.steps:
        stage.train.set_inputs(cab=Cab.A, direction=Direction.FORWARD)
    context.ready()
    await context.until_stopped(port.run(), conductor.run(), *([play()] if scenario.steps else []))
