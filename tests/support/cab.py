"""The whole cab in one process: on-board, gateway logic, emulated DMI, desk and page, with no bus."""

import asyncio
import contextlib
import time
from types import SimpleNamespace

from evc.runtime.address import HostPort
from evc.sim.runner import Simulation
from gateways.dmi.emulator.device import Device
from gateways.dmi.emulator.protocol import Controls
from gateways.dmi.emulator.server import PageServer
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.session import Session
from gateways.dmi.settings import DmiSettings
from gateways.rack.desk import DriversDesk
from tests.support.browser import page_in
from tests.support.dmi import NOON_S
from tests.support.needs import ROOT
from tests.support.scenario import scenario

DEMO = ROOT / "gateways" / "rack" / "demo.yaml"
DEMO_LINE = f"track: {DEMO}\ntrain: {{length_m: 100}}\n"


class LiveCab:
    """The scenario's steps are played at once; then the desk on the page drives."""

    def __init__(self, source, **settings):
        self.simulation = Simulation(scenario(source))
        self.stage = self.simulation.stage
        self.pace = 1
        """Cycles of the on-board in each period."""
        self.clock_s = NOON_S
        self.shown = None
        """A display that takes the place of the on-board's; False for an on-board that is not heard."""
        self.actions, self.reports, self.states = [], [], []
        self.settings = DmiSettings(**settings)
        self.restart_gateway()
        self.restart_display()
        while self.simulation.advance():
            self.simulation.cycle()
        assert self.simulation.failure is None, self.simulation.failure
        self._conductor = SimpleNamespace(stage=self.stage, followers=[], perform=None)
        self._remote = SimpleNamespace(controls=Controls(), show=lambda each: self.device.command(each))
        DriversDesk(self._conductor, self._remote).hand_over()
        self.server = PageServer(None, lambda: self.device.view, self._command)

    def restart_gateway(self):
        self.session = Session(self.settings, self.stage.train_data, lambda *each: self.reports.append(each))

    def restart_display(self):
        self.device = Device(Identifiers(), 250, self.reports.append)
        self.session.link_changed("a new DMI")

    async def run(self):
        while True:
            self._remote.controls = self.device.view.controls or self._remote.controls
            for _ in range(self.pace):
                self._conductor.idle()
                now_s, _, outputs = self.simulation.cycle()
                self.states.append((now_s, outputs.status))
            for follower in self._conductor.followers:
                follower()
            self._turn()
            await asyncio.sleep(0.05)

    def _command(self, command):
        self.device.command(command)
        self._turn()

    def _turn(self):
        now_s = time.monotonic()
        self.session.show((self.stage.display if self.shown is None else self.shown) or None, True, now_s)
        self.session.receive(self.device.transmit(now_s), now_s)
        self.device.receive(self.session.transmit(now_s, self.clock_s), now_s)
        actions = self.session.actions()
        self.actions += actions
        self.stage.actions += actions
        self.server.changed()


@contextlib.asynccontextmanager
async def live_cab(browser, source="steps: [{wait_s: 0}]", *size, settings=None, **options):
    """The cab and its page."""
    cab = LiveCab(source, **(settings or {}))
    async with cab.server.serve(HostPort("127.0.0.1:0")), asyncio.TaskGroup() as tasks:
        running = tasks.create_task(cab.run())
        async with page_in(browser, f"http://127.0.0.1:{cab.server.port}/", *size, **options) as page:
            yield cab, page
        running.cancel()
