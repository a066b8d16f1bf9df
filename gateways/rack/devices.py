"""The emulated vehicle, balise reader and RBCs of a rack: objects around one stage, each on its real wire."""

import asyncio
from collections.abc import Callable, Collection
from contextlib import AsyncExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from evc.bus import topics
from evc.bus.client import Bus
from evc.bus.process import Context
from evc.world.scenario import Scenario
from evc.world.stage import Stage
from gateways.ato.emulator import AtoDevice
from gateways.btm.emulator import Reader
from gateways.links.can import CanPort
from gateways.rack.conductor import PATIENCE_S, Conductor
from gateways.rack.cues import follow_cues
from gateways.rack.own_vehicle import OwnVehicle
from gateways.rack.vehicle_log import VehicleLog
from gateways.rtm.emulator.server import RbcServer
from gateways.rtm.keys import read_keys
from gateways.sim.simulator import Simulator
from gateways.stm.emulator import StmNode
from gateways.tiu.emulator.vehicle import Vehicle, emulator_port
from gateways.tiu.gateway import report

if TYPE_CHECKING:
    from gateways.rack.desk import DriversDesk


class Devices:
    def __init__(
        self, context: Context[Any], scenario: Scenario, external: Collection[str], playing: bool = True
    ) -> None:
        config, tell = context.config, partial(report, context)
        self.on_balises: Callable[[], None] | None = None
        """Called once the reader has put telegrams on its wire."""
        self.on_brake: Callable[[], None] | None = None
        self.stage = stage = Stage(scenario, PATIENCE_S, carried="sim" in external or "tiu" in external)
        self.port: CanPort | None = None
        """None beside an external vehicle."""
        self.desk: DriversDesk | None = None
        """None beside an external DMI."""
        vehicle = None
        if "tiu" not in external:
            self.port = emulator_port(config.section("tiu"), tell)
            vehicle = Vehicle(
                stage.train, self.port, config.section("tiu").ids, config.bus.timeout_ms / 1000, tell
            )
            vehicle.on_brake = self._note_brake
        # The user's vehicle may be `evc emulate tiu` with the same scenario, which then plays it.
        onlooker = vehicle is None and not playing
        self.conductor = Conductor(stage, vehicle, context.bus, onlooker=onlooker)
        if onlooker:
            context.bus.observe(topics.STATUS, lambda state: setattr(stage, "status", state.status))
            follow_cues(context.bus, scenario, stage.trackside)
        self._context = context
        self._with_page = "dmi" not in external
        self._own_vehicle = OwnVehicle(context.bus, stage) if vehicle is None else None
        laid = Scenario() if "sim" in external and config.section("sim").line is None else scenario
        aspects = stage.trackside.aspects
        self._reader = (
            None if "btm" in external else Reader(config.section("btm"), laid, context.log, aspects)
        )
        self.simulator: Simulator | None = None
        if "sim" in external and self._reader is not None:
            self.simulator = Simulator(context, self.conductor, self._reader)
        self.rbcs = RbcServer(stage.trackside, log=context.log)
        self._log: VehicleLog | None = None
        self._ato: AtoDevice | None = None

    @property
    def ready(self) -> bool:
        return self.conductor.ready and (self.desk is None or self.desk.dmi.ready)

    async def open(self, stack: AsyncExitStack) -> None:
        config = self._context.config
        if self._reader is not None:
            await stack.enter_async_context(self._reader.link)
            if self.simulator is None:
                self.conductor.followers.append(partial(self._read_balises, self._reader))
            else:
                await stack.enter_async_context(self.simulator.serving())
        if self.stage.scenario.line.rbc is None:
            radio = config.section("rtm")
            stack.push_async_callback(self.rbcs.close)
            await self.rbcs.listen(radio.emulator.host, radio.emulator.port, read_keys(radio.keys).find)
        stack.callback(self.close_log)
        if self.stage.ato is not None and config.onboard.has_ato:
            bus = await stack.enter_async_context(Bus(config, "ato", self._context.log))
            self._ato = AtoDevice(self.stage.ato, bus)
        if self.stage.stms.units:
            StmNode(self.stage.stms, await stack.enter_async_context(Bus(config, "stm", self._context.log)))
        if self._with_page:
            # Its HTTP client loads while the processes of the rack do.
            from gateways.dmi.emulator.remote import RemoteDmi
            from gateways.rack.desk import DriversDesk

            dmi = await stack.enter_async_context(RemoteDmi(config.section("dmi")))
            self.desk = DriversDesk(self.conductor, dmi)

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            if self._ato is not None:
                tasks.create_task(self._ato.run())
            await self.conductor.run()

    async def play(self) -> str | None:
        """Play the scenario's steps, and give the failure if there is one."""
        self.open_line()
        return await self.conductor.play()

    def open_line(self) -> None:
        """Start the clock of the RBCs and their routes."""
        self.stage.now_s = 0.0
        self.conductor.followers.append(self._serve_radio)

    def log_vehicle(self, path: Path) -> None:
        self._log = VehicleLog(path, self.stage.train)
        self._log.write()
        self.conductor.followers.append(self._log.tick)

    def close_log(self) -> None:
        if self._log is not None:
            self._log.close()

    def _read_balises(self, reader: Reader) -> None:
        own = self._own_vehicle
        reading = self.stage.train.odometry().reading if own is None else own.reading
        if reading is not None and reader.move(reading) and self.on_balises:
            self.on_balises()
        reader.life_sign()

    def _serve_radio(self) -> None:
        self.rbcs.poll(self.stage.now_s, self.stage.train.antenna_m)
        if self.rbcs.errors:
            self.conductor.player.fail(self.rbcs.errors[0])

    def _note_brake(self) -> None:
        if self.simulator is not None:
            self.simulator.tell()
        if self.on_brake:
            self.on_brake()
        if self._log is not None:
            self._log.write()
