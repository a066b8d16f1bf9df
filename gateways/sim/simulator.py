"""Puts a simulator behind the emulated vehicle and balise reader, which speak to their gateways as ever."""

import contextlib
import math
import time
from collections.abc import AsyncIterator
from typing import Any

from evc.bus.process import Context
from evc.ports.vehicle import VehicleCommands
from evc.world.carried import CarriedTrain
from gateways.btm.emulator import Reader
from gateways.links.stream import Link
from gateways.rack.conductor import Conductor
from gateways.sim import inputs, outputs
from gateways.sim.protocol import Exchange, Item
from gateways.sim.settings import SimSettings

MAX_BALISES = 1000
"""Waiting for the reader. A simulator that gives more loses its connection."""
BALISES_PER_PERIOD = 32
ASK_EVERY_S = 1.0
RETURN_S = 30.0
"""How long a step waits for a simulator that has gone to come back and move the train."""
HANDOVER_S = 1.0
"""A simulator that restarts may call before its old connection is seen to end."""


class Simulator:
    """The connection is the life sign. Without it the vehicle falls silent, and the on-board brakes."""

    def __init__(self, context: Context[Any], conductor: Conductor, reader: Reader) -> None:
        settings: SimSettings = context.config.section("sim")
        train = conductor.stage.train
        assert isinstance(train, CarriedTrain)
        self._context, self._conductor, self._reader, self._train = context, conductor, reader, train
        self._link = Link(
            settings.link, context.log, self._take_bytes, self._take_state, math.inf, handover_s=HANDOVER_S
        )
        self._peer: tuple[Exchange, inputs.Readings] | None = None
        # The last frames of a short run may not even have reached the vehicle's gateway.
        self._quiet_s = context.config.bus.timeout_ms / 1000 + 0.2
        self._detached_s = time.monotonic() - self._quiet_s
        self._asked_s = -math.inf
        conductor.vehicle_on = False
        conductor.followers.append(self._period)
        train.absence = self._absence

    @property
    def attached(self) -> bool:
        """A simulator is connected, and has an on-board of its own."""
        return self._conductor.vehicle_on

    @contextlib.asynccontextmanager
    async def serving(self) -> AsyncIterator[None]:
        async with self._link:
            try:
                yield
            finally:
                # The simulator does not brake on silence.
                self._detach()
                self.tell()

    def tell(self) -> None:
        """Publish what has changed."""
        if self._peer is not None:
            exchange = self._peer[0]
            exchange.publish(self._values())
            if data := exchange.take_output():
                self._link.write(data)

    def _values(self) -> dict[str, str]:
        if not self.attached:
            return outputs.UNPOWERED
        stage = self._conductor.stage
        return outputs.values(self._train.commands, stage.status, stage.display)

    def _take_state(self, connected: bool) -> None:
        self._detach()
        self._peer = None
        if connected:
            self._peer = Exchange(inputs.NAMES, self._values()), inputs.Readings(self._train, self._restarted)
            self.tell()

    def _restarted(self) -> None:
        self._context.log.warning("simulator_restarted", message="the distance has leapt: a new run begins")
        self._detach()

    def _detach(self) -> None:
        if self.attached:
            self._detached_s = time.monotonic()
        self._conductor.vehicle_on = False

    def _take_bytes(self, data: bytes) -> None:
        if self._peer is None:
            return
        exchange, readings = self._peer
        for item in exchange.feed(data):
            try:
                if not isinstance(item, Item):
                    raise ValueError(item.cause)
                readings.take(item, self._link.connected_for_s)
            except ValueError as error:
                self._context.log.warning("simulator_line_refused", message=str(error))
        if len(readings.balises) > MAX_BALISES:
            self._link.drop(f"more than the limit of {MAX_BALISES} telegrams are waiting")
        self.tell()

    def _period(self) -> None:
        if self._peer is not None and self.attached:
            waiting = self._peer[1].balises
            self._reader.report(waiting.popleft() for _ in range(min(len(waiting), BALISES_PER_PERIOD)))
            self._reader.move(self._train.odometry().reading)
        elif self._peer is not None:
            self._attach()
        self._reader.life_sign()
        self.tell()

    def _attach(self) -> None:
        """The vehicle speaks only to an on-board that has known no other."""
        now_s = time.monotonic()
        if now_s < self._detached_s + self._quiet_s or (blank := self._conductor.onboard_blank) is None:
            return
        if blank:
            self._reader.start_anew()
            self._train.obey(VehicleCommands())
            self._conductor.vehicle_on = True
            self._context.log.info("simulator_attached", message="the simulator has a fresh on-board")
        elif now_s > self._asked_s + ASK_EVERY_S:
            self._asked_s = now_s
            self._conductor.ask_for_blank_onboard()

    def _absence(self) -> str | None:
        gone = self._peer is None and time.monotonic() - self._detached_s > RETURN_S
        return f"the simulator has been gone for {RETURN_S:g} s: {self._link.trouble}" if gone else None
