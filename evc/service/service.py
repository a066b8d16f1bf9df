"""The EVC service: the kernel in a fixed-period task, between the bus and the disk."""

import asyncio
import contextlib
import fcntl
import time
from collections import deque
from collections.abc import Iterator
from pathlib import Path

from evc.bus import topics
from evc.bus.process import Context
from evc.bus.topics import EvcState, Notice
from evc.errors import InputError
from evc.kernel.onboard import Onboard
from evc.ports.cycle import Inputs, Outputs
from evc.ports.health import Health, LinkState
from evc.ports.stored import StoredData
from evc.runtime.config import section_names
from evc.runtime.logs import utc_text
from evc.runtime.sections import ServiceSettings
from evc.service.guard import GuardedKernel
from evc.service.journal.writer import Journal
from evc.service.pace import Pace
from evc.service.peers import Peers
from evc.service.recording import Recording
from evc.service.store import Store

STATUS_EVERY_S = 0.25
RECENT_NOTICES = 8
SHARED_FOLDERS = (Path("/var/tmp"), Path("/dev/shm"))
"""The last places to mark the stored data as outdated, when the EVC's own folders take no file."""


async def run(context: Context[ServiceSettings]) -> None:
    with _locked(context.settings.state_dir), contextlib.ExitStack() as stack:
        if context.config.monitoring.listen is not None:
            from evc.service.metrics import serving

            stack.enter_context(serving(context, context.config.monitoring.listen))
        blank = False
        while blank := await Service(context, blank).run():
            context.log.warning("started_blank", message="a new simulator run gets an on-board with no data")
            context.bus.leave_channels()


class Service:
    def __init__(self, context: Context[ServiceSettings], blank: bool = False) -> None:
        """With `blank`, what is stored is not read, and is overwritten."""
        config = context.config
        self._context = context
        self._log = context.log
        self._pace = Pace(context.settings.period_ms)
        elsewhere = [*filter(None, [config.log.dir]), config.journal.dir, *SHARED_FOLDERS]
        self._store = Store(
            context.settings.state_dir / "onboard.json", self._log, context.monitor, elsewhere
        )
        stored, onboard = self._power_up(blank)
        self._kernel = GuardedKernel(onboard)
        self._kernel.on_exception = self._log_exception
        self._peers = Peers(context.bus, config.onboard, nothing_stored=stored is None)
        self._for_simulator = "sim" in section_names() and bool(config.section("sim").fitted)
        self._recording = Recording(context, self._pace.now_s) if config.fitted("jru") else None
        self._journal = (
            Journal(config, stored, context.log, context.monitor) if config.journal.enabled else None
        )
        self._broadcast = context.bus.broadcaster(topics.STATUS)
        self._recent: deque[Notice] = deque(maxlen=RECENT_NOTICES)
        unheard = LinkState.UNHEARD
        self._health = Health(unheard, unheard, unheard, unheard, unheard)
        self._status_at_s = 0.0
        for device in topics.GATEWAYS:
            if not config.fitted(device):
                context.monitor.links.pop(device, None)

    async def run(self) -> bool:
        """True if it has ended to make way for a blank one."""
        writers: list[Store | Recording] = [self._store, *filter(None, [self._recording])]
        tasks = [asyncio.create_task(writer.run()) for writer in writers]
        self._context.ready()
        try:
            # A writer ends early only on a defect. The service then stops too, and silence brakes.
            while not self._context.stop.is_set() and not any(task.done() for task in tasks):
                await self._pace.next_cycle()
                self._cycle()
                if self._peers.blank_asked and self._for_simulator:
                    return not self._context.stop.is_set()
            return False
        finally:
            self._peers.brake()
            for writer in writers:
                writer.close()
            if self._journal is not None:
                self._journal.close()
            await asyncio.gather(*tasks)

    def _cycle(self) -> None:
        cycle, now_s = self._pace.cycle, self._pace.now_s()
        self._context.logs.cycle = cycle
        inputs = self._peers.inputs(self._recording.link() if self._recording else LinkState.UNHEARD)
        outputs = self._kernel.step(now_s, inputs)
        self._peers.command(cycle, now_s, outputs)
        self._peers.send_the_rest(cycle)
        if outputs.records and self._recording is not None:
            self._recording.add(outputs.records)
        if outputs.stored is not None:
            self._store.save(outputs.stored)
        if self._journal is not None:
            self._journal.add(cycle, now_s, inputs, outputs, self._kernel)
        self._tell(now_s, inputs, outputs)
        self._context.notifier.feed_watchdog()
        if skipped := self._pace.cycle_done():
            self._log.warning("deadline_missed", message="the cycle overran its period", periods=skipped)

    def _tell(self, now_s: float, inputs: Inputs, outputs: Outputs) -> None:
        if inputs.health is not self._health:
            self._tell_health(inputs.health)
        for said in outputs.diagnostics:
            self._note(
                said.severity, said.event, said.text, **({"clause": said.clause} if said.clause else {})
            )
        if now_s >= self._status_at_s:
            self._status_at_s = now_s + STATUS_EVERY_S
            self._pace.report(self._context.monitor)
            depth, recorded = (
                (self._recording.depth, self._recording.recorded) if self._recording else (0, True)
            )
            self._broadcast(EvcState(outputs.status, inputs.health, depth, recorded, tuple(self._recent)))

    def _tell_health(self, health: Health) -> None:
        before, self._health = self._health, health
        for name in ("vehicle", "btm", "dmi", "jru", "rtm"):
            if (state := getattr(health, name)) is not getattr(before, name):
                self._note("info" if state is LinkState.UP else "warning", "health", f"{name} is {state}")
        if health.failure is not None and health.failure != before.failure:
            self._note("error", "vital_data_lost", health.failure)

    def _note(self, severity: str, event: str, message: str, **fields: str) -> None:
        getattr(self._log, severity)(event, message=message, **fields)
        self._recent.append(Notice(utc_text(time.time()), severity, message[:300]))

    def _log_exception(self, error: Exception) -> None:
        self._log.critical("kernel_exception", message=repr(error), exc_info=error)

    def _power_up(self, blank: bool) -> tuple[StoredData | None, Onboard]:
        settings = self._context.config.onboard
        if blank:
            self._store.save(StoredData())
        elif (stored := self._store.load()) is not None:
            try:
                return stored, Onboard(settings, stored)
            except Exception as error:
                self._store.discard(f"the kernel cannot start from it: {error!r}")
        return None, Onboard(settings, None)


@contextlib.contextmanager
def _locked(folder: Path) -> Iterator[None]:
    with contextlib.ExitStack() as stack:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            fcntl.flock(stack.enter_context((folder / "lock").open("ab")), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(
                f"{folder}: another EVC is using it; stop that one, or set another service.state_dir"
            ) from None
        except OSError as error:
            raise InputError(f"{folder}: service.state_dir cannot be written: {error.strerror}") from None
        yield
