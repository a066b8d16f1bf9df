"""The DMI gateway and the emulated DMI under test, with a display that the test sets."""

import asyncio
import contextlib
from types import SimpleNamespace

from msgspec.structs import replace

from evc.bus import topics
from evc.bus.process import open_context
from evc.language.modes import Level, Mode
from evc.ports.display import Display, Indications, StoredEntries
from evc.ports.driver import OpenEntry, SelectLevel
from evc.ports.juridical import DeviceNote
from evc.ports.train import TrainData
from gateways.dmi import emulator, gateway
from gateways.dmi.emulator import protocol
from gateways.dmi.emulator.device import Device
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.session import Session
from gateways.dmi.settings import DmiSettings
from tests.support import dmi_client
from tests.support.broker import broker, free_port, rack_config, until

NOON_S = 12 * 3600


def display(mode=Mode.FS, shown=None, **fields):
    """An open desk in level 1. `shown` holds further indications."""
    indications = Indications(
        **{"cab_open": True, "mode": mode, "level": SelectLevel(Level.L1), **(shown or {})}
    )
    return Display(indications=indications, **{"entries": StoredEntries(train_data=TrainData()), **fields})


class Wire:
    """The gateway's logic in virtual time. What it sends is read by the independent client's parser."""

    def __init__(self, **settings):
        self.reports, self.actions, self.telegrams = [], [], []
        self.settings = DmiSettings(**settings)
        self.session = Session(self.settings, TrainData(), lambda *report: self.reports.append(report))
        self.display, self.fresh, self.now_s = display(), True, 0.0

    def turn(self, data=b"", seconds=0.05):
        """The packets sent in answer, as (number, fields)."""
        self.now_s += seconds
        self.session.show(self.display, self.fresh, self.now_s)
        self.session.receive(data, self.now_s)
        self.sent = self.session.transmit(self.now_s, NOON_S + int(self.now_s))
        self.actions += self.session.actions()
        telegrams, rest = dmi_client.parse(self.sent)
        assert rest == b""
        self.telegrams += telegrams
        return [packet for packets in telegrams for packet in packets]

    def whole(self, shown):
        """The packets that a DMI gets for this display when it connects, by number."""
        self.display = shown
        return dict(self.turn(dmi_client.connect()))

    @property
    def done(self):
        """The actions, without the notes that an entry was opened or left."""
        return [action for action in self.actions if not isinstance(action, OpenEntry)]


class Cab(Wire):
    """The same, joined to the emulated DMI."""

    def __init__(self, shown=None, **settings):
        super().__init__(**settings)
        self.device = Device(Identifiers(self.settings.identifiers), 250, self.reports.append)
        self.show(shown or self.display)

    @property
    def view(self):
        return self.device.view

    @property
    def window(self):
        return self.view.window.kind, self.view.window.name

    def run(self, seconds=0.05):
        for step_s in [0.05] * round(seconds / 0.05) + [0, 0]:
            self.turn(self.device.transmit(self.now_s), step_s)
            self.device.receive(self.sent, self.now_s)

    def show(self, shown=None, **changes):
        self.display = replace(shown or self.display, **changes)
        self.run()

    def touch(self, touch):
        self.device.touch(touch)
        self.run()

    def press(self, *buttons):
        for button in buttons:
            assert button in self.view.buttons
            self.touch(protocol.PressButton(button))

    def enter(self, **values):
        for name, value in values.items():
            self.touch(protocol.EnterValue(name, value))


@contextlib.asynccontextmanager
async def started(config, name, run):
    """`run` as `evc gateway dmi` or `evc emulate dmi` would start it, in this process."""
    async with open_context(config, name, "dmi") as context:
        task = asyncio.create_task(run(context))
        try:
            await until(lambda: context.monitor.ready or task.done())
            if task.done():
                task.result()
            yield context
        finally:
            context.stop.set()
            await task


@contextlib.asynccontextmanager
async def connected(folder, emulated=True, **settings):
    """A broker, the gateway, the emulated DMI, and an EVC that sends `.display` and collects `.actions`."""
    defaults = {"emulator": f"tcp://127.0.0.1:{free_port()}", "page": f"127.0.0.1:{free_port()}"}
    defaults["emulated"] = "link" not in settings
    async with contextlib.AsyncExitStack() as stack:
        config = rack_config(folder, stack.enter_context(broker(folder)).url, dmi=defaults | settings)
        rig = SimpleNamespace(config=config, settings=config.section("dmi"), display=display(), actions=[])
        evc = await stack.enter_async_context(open_context(config, "evc", "service"))
        rig.port = evc.bus.join(topics.DMI.reversed(), lambda: rig.display, paced=True)
        rig.notes, rig.publishing = [], True
        rig.port.on_event = lambda event: (
            rig.notes if isinstance(event, DeviceNote) else rig.actions
        ).append(event)

        async def cycle():
            while True:
                if rig.publishing:
                    rig.port.publish()
                await asyncio.sleep(0.05)

        stack.callback(asyncio.create_task(cycle()).cancel)
        if emulated:
            await stack.enter_async_context(started(config, "dmi-emulator", emulator.run))
        rig.gateway = await stack.enter_async_context(started(config, "dmi", gateway.run))
        yield rig
