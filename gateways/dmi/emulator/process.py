"""`evc emulate dmi`: joins the emulated DMI to its link, its page and the clock."""

import asyncio
import time
from math import inf

from evc.bus.process import Context
from evc.language.errors import CodecError
from gateways.dmi.emulator.device import Device
from gateways.dmi.emulator.protocol import Command, Desk
from gateways.dmi.emulator.server import PageServer
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.settings import DmiSettings
from gateways.links.stream import Link

TICK_S = 0.1
DESK_S = 2.0
"""The desk goes from the page once the demo has not renewed it for this long."""


class _Emulator:
    def __init__(self, context: Context[DmiSettings]) -> None:
        settings, self._log = context.settings, context.log
        self._device = Device(Identifiers(settings.identifiers), settings.dial_kmh, self._rejected)
        self._desk_s = 0.0
        self.link = Link(
            settings.emulator_address, context.log, self._turn, self._link_changed, patience_s=inf
        )
        self.server = PageServer(settings.page_token(), lambda: self._device.view, self._command)

    async def keep_time(self) -> None:
        while True:
            if time.monotonic() - self._desk_s > DESK_S:
                self._device.view.desk = None
            self._turn()
            await asyncio.sleep(TICK_S)

    def _turn(self, data: bytes = b"") -> None:
        now_s = time.monotonic()
        self._device.receive(data, now_s)
        if telegrams := self._device.transmit(now_s):
            self.link.write(telegrams)
        self.server.changed()

    def _link_changed(self, _: bool) -> None:
        self._device.link_changed()
        self._turn()

    def _rejected(self, error: CodecError) -> None:
        self._log.warning("malformed_telegram", message=f"telegram rejected: {error}")

    def _command(self, command: Command) -> None:
        if isinstance(command, Desk):
            self._desk_s = time.monotonic()
        self._device.command(command)
        self._turn()


async def run(context: Context[DmiSettings]) -> None:
    emulator, settings = _Emulator(context), context.settings
    async with emulator.server.serve(settings.page), emulator.link:
        context.log.info("page_served", message=f"the display is at {settings.page_url}")
        context.ready()
        await context.until_stopped(emulator.keep_time())
