"""What `evc status`, `evc monitor` and `evc tap` share: a place on the bus from which they only listen."""

import asyncio
import contextlib
import time
from collections.abc import AsyncIterator

from evc.bus.client import Bus
from evc.bus.overview import DOWN_AFTER_S, Overview
from evc.bus.roster import OBSERVER
from evc.errors import InputError
from evc.runtime.config import Config
from evc.runtime.logs import silent

CONNECT_S = 2.0


def onlooker(config: Config) -> Bus:
    return Bus(config, OBSERVER, silent())


@contextlib.asynccontextmanager
async def overview(config: Config) -> AsyncIterator[Overview]:
    """Entered once every process has been heard, or has had its time."""
    async with onlooker(config) as bus:
        rack = Overview(config, bus)
        with contextlib.suppress(InputError):
            await bus.wait_connected(CONNECT_S)
            until_s = time.monotonic() + DOWN_AFTER_S
            while not rack.complete and time.monotonic() < until_s:  # noqa: ASYNC110
                await asyncio.sleep(0.02)
        yield rack
