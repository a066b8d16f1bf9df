"""The embedded broker, for one machine: `evc broker --config FILE`, or `python -m evc.bus.broker`."""

import argparse
import asyncio
import contextlib
import logging
import signal
import sys
from pathlib import Path

import uvloop

from evc.bus.bounded_broker import BoundedBroker
from evc.errors import InputError
from evc.runtime import realtime
from evc.runtime.address import join, network_remedy
from evc.runtime.config import Config, load
from evc.runtime.logs import Logs
from evc.runtime.systemd import FEED_EVERY_S, Notifier


def serve(config: Config) -> None:
    """Listen at `bus.broker` until SIGTERM or SIGINT."""
    if config.bus.broker.tls:
        raise InputError(
            f"{config.path}: bus.broker: the embedded broker has no TLS; use Mosquitto for mqtts"
        )
    with contextlib.closing(Logs(config.log, config.bus.train, "broker")) as logs:
        uvloop.run(_serve(config, logs))


async def _serve(config: Config, logs: Logs) -> None:
    place = join(config.bus.broker.host, config.bus.broker.port)
    # amqtt logs a traceback for each client that goes away, which on a rack is an ordinary event.
    logging.disable(logging.CRITICAL)
    broker = BoundedBroker(logs.log)
    stop, notifier = asyncio.Event(), Notifier()
    for number in (signal.SIGTERM, signal.SIGINT):
        asyncio.get_running_loop().add_signal_handler(number, stop.set)
    await broker.start()
    try:
        server = await asyncio.start_server(broker.serve, config.bus.broker.host, config.bus.broker.port)
    except OSError as error:
        cause = network_remedy(error)
        raise InputError(f"{config.path}: bus.broker: cannot listen on {place}: {cause}") from None
    realtime.apply(config.realtime, logs.log)
    notifier.ready()
    logs.log.info("ready", message=f"the broker listens on {place}")
    while not stop.is_set():
        notifier.feed_watchdog()
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(FEED_EVERY_S / 4):
                await stop.wait()
    server.close()
    broker.drop_all()
    with contextlib.suppress(TimeoutError):
        await asyncio.wait_for(broker.shutdown(), 1)
    logs.log.info("stopped", message="the broker has stopped")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m evc.bus.broker", description="Run the embedded broker.")
    parser.add_argument("--config", type=Path, required=True, metavar="FILE")
    try:
        serve(load(parser.parse_args().config))
    except InputError as error:
        parser.exit(2, f"evc: {error}\n")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
