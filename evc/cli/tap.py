"""`evc tap`."""

import asyncio
import json
import sys
from typing import Annotated

import typer

from evc.bus.traffic import Traffic, lines
from evc.cli.options import AsJson, ConfigFile, command
from evc.cli.watching import CONNECT_S, onlooker
from evc.runtime.config import Config, load
from evc.runtime.textfile import printable

MAX_WAITING = 1000

app = command()


@app.command()
def tap(
    config: ConfigFile,
    chosen: Annotated[
        list[str] | None,
        typer.Argument(metavar="[TOPIC]...", help="Such as btm, tiu/commands or health; by default all."),
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Also unchanged states and repeated events.")
    ] = False,
    count: Annotated[int | None, typer.Option("--count", "-n", min=1, help="End after so many.")] = None,
    as_json: AsJson = False,
) -> None:
    """Print the traffic on a train's bus, decoded."""
    settings = load(config)
    asyncio.run(_tap(settings, Traffic(settings, chosen or (), everything), count, as_json))


async def _tap(config: Config, traffic: Traffic, count: int | None, as_json: bool) -> None:
    arrived: asyncio.Queue[tuple[str, bytes]] = asyncio.Queue(MAX_WAITING)

    def take(topic: str, payload: bytes) -> None:
        if arrived.full():
            print(f"evc: the output is too slow; {MAX_WAITING} messages are left out", file=sys.stderr)
            while not arrived.empty():
                arrived.get_nowait()
        arrived.put_nowait((topic, payload))

    async with onlooker(config) as bus:
        bus.tap(take)
        await bus.wait_connected(CONNECT_S)
        while count != 0:
            if (entry := traffic.open(*await arrived.get())) is not None:
                print(json.dumps(entry) if as_json else "\n".join(map(printable, lines(entry))), flush=True)
                count = None if count is None else count - 1
