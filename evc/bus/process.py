"""What surrounds the `run(context)` of the service, a gateway or an emulator."""

import asyncio
import contextlib
import os
import signal
import sys
import threading
from collections.abc import AsyncIterator, Callable, Coroutine
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, TypeVar

import uvloop

from evc.bus import topics
from evc.bus.client import Bus
from evc.errors import InputError
from evc.runtime import realtime, tasks
from evc.runtime.config import VITAL_DEVICES, Config
from evc.runtime.logs import Logger, Logs
from evc.runtime.monitor import Monitor
from evc.runtime.systemd import Notifier

T = TypeVar("T")

HEALTH_EVERY_S = 0.5
GRACE_S = 2.0
"""From the stop signal until `run` is cancelled."""
EXIT_S = 15.0
"""From a signal, a refusal or a failure until the process ends, whatever still holds it."""


@dataclass
class Context(Generic[T]):
    name: str
    config: Config
    settings: T
    """This process's own section of the configuration."""
    logs: Logs
    bus: Bus
    monitor: Monitor
    scenario: Path | None = None
    """The `--scenario` of an emulator."""
    failed: bool = False
    """Makes the exit status 1."""
    stop: asyncio.Event = field(default_factory=asyncio.Event)
    """Set by SIGTERM and SIGINT. `run` should then return."""
    notifier: Notifier = field(default_factory=Notifier)

    def __post_init__(self) -> None:
        reports = self.name == topics.EVC or self.name in topics.GATEWAYS
        self._broadcast = self.bus.broadcaster(topics.health(self.name)) if reports else None

    @property
    def log(self) -> Logger:
        return self.logs.log

    def ready(self) -> None:
        """Call once the process is set up and listens. It need not have heard its device or its peer."""
        if self.name.removesuffix("-emulator") in (topics.EVC, *VITAL_DEVICES, "sim"):
            realtime.apply(self.config.realtime, self.log)
        self.monitor.ready = True
        self.publish_health()
        self.notifier.ready()
        self.log.info("ready", message=f"{self.name} is ready")

    def publish_health(self) -> None:
        if self._broadcast is not None:
            self._broadcast(self.monitor.report())

    async def until_stopped(self, *work: Coroutine[Any, Any, object]) -> None:
        """Run the coroutines until the stop signal, and then cancel them. An exception in one is raised."""
        stopped = asyncio.create_task(self.stop.wait())
        running: set[asyncio.Task[Any]] = {stopped, *map(asyncio.create_task, work)}
        try:
            while not stopped.done():
                done, running = await asyncio.wait(running, return_when=asyncio.FIRST_COMPLETED)
                for task in done:
                    task.result()
        finally:
            await tasks.stop(*running)


Run = Callable[[Context[Any]], Coroutine[Any, Any, None]]


@contextlib.asynccontextmanager
async def open_context(
    config: Config, name: str, section: str, scenario: Path | None = None
) -> AsyncIterator[Context[Any]]:
    """The context of a process called `name`, with its logs, its bus and its health reports running."""
    # The emulated vehicle plays the scenario, and so also the driver.
    users = {"tiu-emulator": "bench", "sim": "bench"} | {f"{name}-emulator": name for name in topics.DEVICES}
    user = users.get(name, name)
    settings, monitor = config.section(section), Monitor()
    with contextlib.closing(Logs(config.log, config.bus.train, name)) as logs:
        async with Bus(config, user, logs.log, monitor) as bus:
            context = Context(name, config, settings, logs, bus, monitor, scenario)
            bus.on_cycle = lambda cycle: setattr(logs, "cycle", cycle)
            reporter = tasks.spawn(_report_health(context), "health")
            try:
                yield context
            finally:
                await tasks.stop(reporter)


def run_process(config: Config, name: str, section: str, run: Run, scenario: Path | None = None) -> None:
    """Run a process to its end on uvloop. After an unexpected exception it exits with status 1."""
    deadline = _Deadline()
    try:
        if not uvloop.run(_main(config, name, section, run, scenario, deadline)):
            sys.exit(1)
    finally:
        deadline.lift()


class _Deadline:
    """Ends the process from a thread of its own, if a task or a blocked thread outlasts EXIT_S."""

    def __init__(self) -> None:
        self._timer: threading.Timer | None = None

    def set(self, status: int, message: str) -> None:
        if self._timer is None:
            self._timer = threading.Timer(EXIT_S, self._exit, (status, message))
            self._timer.daemon = True
            self._timer.start()

    def lift(self) -> None:
        if self._timer is not None:
            self._timer.cancel()

    @staticmethod
    def _exit(status: int, message: str) -> None:
        with contextlib.suppress(OSError):
            os.write(2, f"evc: {message}\n".encode(errors="backslashreplace"))
        os._exit(status)


async def _main(
    config: Config, name: str, section: str, run: Run, scenario: Path | None, deadline: _Deadline
) -> bool:
    async with open_context(config, name, section, scenario) as context:
        context.logs.capture_libraries()
        loop, task = asyncio.get_running_loop(), asyncio.create_task(run(context))
        failures: list[BaseException] = []

        def stop() -> None:
            context.notifier.stopping()
            context.stop.set()
            loop.call_later(GRACE_S, task.cancel)
            deadline.set(1, f"{name} has not stopped within {EXIT_S:g} s, and is ended")

        def handle(_: object, report: dict[str, Any]) -> None:
            if tasks.VITAL_TASK in report:
                failures.append(report["exception"])
                stop()
            else:
                loop.default_exception_handler(report)

        loop.set_exception_handler(handle)
        for number in (signal.SIGTERM, signal.SIGINT):
            loop.add_signal_handler(number, stop)
        await asyncio.wait([task])
        error = (None if task.cancelled() else task.exception()) or next(iter(failures), None)
        while isinstance(error, ExceptionGroup) and len(error.exceptions) == 1:
            error = error.exceptions[0]
        if error is None:
            context.log.info("stopped", message=f"{name} has stopped")
        elif isinstance(error, InputError):
            if config.log.dir is not None:
                context.log.error("refused", message=str(error))
            deadline.set(2, str(error))
            raise error
        else:
            context.log.critical("crashed", message=f"{name} stops on {error!r}", exc_info=error)
        deadline.set(int(error is not None), f"{name} has stopped, but a thread held it back")
        return error is None and not context.failed


async def _report_health(context: Context[Any]) -> None:
    while True:
        context.publish_health()
        # The EVC's watchdog is fed by its cycle. The first feed arms a watchdog, and a start may be slow.
        if context.name != topics.EVC and context.monitor.ready:
            context.notifier.feed_watchdog()
        if context.bus.connected:
            await asyncio.sleep(HEALTH_EVERY_S)
        else:
            with contextlib.suppress(InputError):
                await context.bus.wait_connected(HEALTH_EVERY_S)
