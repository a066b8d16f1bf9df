"""`evc emulate jru`: the emulated recorder on its wire."""

import asyncio
import math

from evc.bus.process import Context
from gateways.jru.recorder import ApiRecorder, Recorder
from gateways.jru.settings import JruSettings
from gateways.jru.store import Store, open_store
from gateways.jru.timebase import ForwardClock
from gateways.links.stream import Link

SERIAL_QUIET_S = 0.15
"""Shorter than the gateway ever waits for an answer, so that its next request finds a clean start."""
QUIET_S = 5.0


async def run(context: Context[JruSettings]) -> None:
    settings = context.settings
    with open_store(settings.store_dir, settings.retention_mb) as store:
        wire = _Wire(context, store)
        async with wire.link:
            context.ready()
            await context.stop.wait()
        wire.connection_changed(False)


class _Wire:
    """It stores on the event loop, which has no other work: a slow disk so holds the sender back."""

    def __init__(self, context: Context[JruSettings], store: Store) -> None:
        self._context = context
        self._store = store
        self._clock = ForwardClock()
        self._recorder: Recorder | None = None
        self._quiet: asyncio.TimerHandle | None = None
        context.monitor.link("device", False)
        self.link = Link(
            context.settings.emulator_address, context.log, self._received, self.connection_changed, math.inf
        )

    def connection_changed(self, connected: bool) -> None:
        recorder, self._recorder = self._recorder, None
        if self._quiet is not None:
            self._quiet.cancel()
        if recorder is not None:
            recorder.line_quiet()
        self._context.monitor.link("device", connected)
        if connected:
            context = self._context
            parts = self._store, self.link.write, context.log, context.monitor
            if context.settings.format == "openetcs":
                self._recorder = ApiRecorder(*parts, self._clock, self.link.address.is_serial)
            else:
                self._recorder = Recorder(*parts)

    def _received(self, data: bytes) -> None:
        if (recorder := self._recorder) is None:
            return
        if self._quiet is not None:
            self._quiet.cancel()
        recorder.receive(data)
        # Without repeats a partial message is a lost one, so the plain format is given longer.
        hurried = self.link.address.is_serial and isinstance(recorder, ApiRecorder)
        quiet_s = SERIAL_QUIET_S if hurried else QUIET_S
        self._quiet = asyncio.get_running_loop().call_later(quiet_s, recorder.line_quiet)
