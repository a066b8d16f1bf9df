"""The `jru` gateway: takes records from the EVC into its spool, and from there to the recorder."""

import asyncio
import contextlib
import math
import sqlite3
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from evc.bus import topics
from evc.bus.process import Context
from evc.ports.juridical import KernelClock, RecordBatch, RecorderState
from gateways.jru.delivery import ApiDelivery, Delivery
from gateways.jru.settings import JruSettings
from gateways.jru.spool import Spool, open_spool
from gateways.jru.timebase import Timebase
from gateways.links.stream import Link

T = TypeVar("T")

POLL_S = 0.5
SILENCE_S = 1.5
"""A recorder that has confirmed nothing for this long counts as failed."""
START_S = 5.0
"""The same at start up, when the recorder may be starting too."""
FAILURE_HOLD_S = 5.0
BATCH_BYTES = 64_000
BATCH_S = 0.25
"""On a serial line, so that a batch never looks like silence."""


async def run(context: Context[JruSettings]) -> None:
    settings = context.settings
    with open_spool(settings.spool_dir, settings.spool_mb) as (spool, aside), ThreadPoolExecutor(1) as disk:
        context.monitor.count("records_lost", 0)
        context.monitor.count("record_queues_damaged", aside is not None)
        if aside is not None:
            context.log.error("spool_damaged", message=f"the spool was damaged, and is set aside as {aside}")
        gateway = Gateway(context, spool, disk)
        port = context.bus.join(topics.JRU, gateway.state)
        port.on_state = gateway.kernel_heard
        async with gateway.link:
            context.ready()
            await context.until_stopped(port.consume(gateway.take), gateway.deliver())


class Gateway:
    def __init__(self, context: Context[JruSettings], spool: Spool, disk: ThreadPoolExecutor) -> None:
        settings = context.settings
        self._log, self._monitor = context.log, context.monitor
        self._spool, self._disk = spool, disk
        self._timebase = Timebase(spool.corrections)
        self._kept_corrections = spool.corrections
        kind = ApiDelivery if settings.format == "openetcs" else Delivery
        self._delivery = kind(settings, self._timebase, context.monitor, spool.identity)
        # A recorder of the plain format never speaks, so only its closing or its silent host frees its place.
        patience_s = 2 * settings.answer_timeout_s + POLL_S if kind is ApiDelivery else math.inf
        address, received = settings.gateway_address, self._delivery.received
        self.link = Link(address, context.log, received, self._connected, patience_s, vouched=True)
        byte_s = self._delivery.line_time_s(1)
        self._batch_bytes = min(BATCH_BYTES, int(BATCH_S / byte_s)) if byte_s else BATCH_BYTES
        self._work = asyncio.Event()
        self._heard = False
        self._line_s = 0.0
        self._silent_s = time.monotonic() + START_S
        self._disk_error: str | None = None
        self._fault: str | None = None

    def state(self) -> RecorderState:
        fault, spool, timebase = self._judge(), self._spool, self._timebase
        if fault != self._fault:
            self._fault = fault
            if fault is None:
                self._log.info("recording_restored", message="juridical recording works again")
            else:
                self._log.error("recording_failed", message=fault)
        self._monitor.link("device", self._heard and fault is None, detail=fault or "")
        self._monitor.gauge("connected", self.link.connected)
        self._monitor.gauge("spool_depth", spool.depth)
        for name in ("recorder_offset_s", "local_offset_s"):
            if (offset_s := getattr(timebase, name)) is not None:
                self._monitor.gauge(name, round(offset_s, 2))
        depth = spool.depth + spool.losing
        return RecorderState(fault, depth, spool.taken, timebase.recorder_offset_s, timebase.local_offset_s)

    def kernel_heard(self, clock: KernelClock) -> None:
        self._timebase.kernel_heard(clock, time.monotonic())

    async def take(self, batch: RecordBatch) -> bool:
        """False leaves the batch in the EVC's outbox."""
        try:
            lost = await self._on_disk(lambda: self._spool.append(batch))
        except sqlite3.OperationalError as error:
            self._disk_error = str(error)
            return False
        self._disk_error = None
        if lost:
            self._monitor.count("records_lost", lost)
            self._log.error("records_lost", message=f"{lost} juridical records are lost; the gap is recorded")
        self._work.set()
        return True

    async def deliver(self) -> None:
        while True:
            self._work.clear()
            delivered = False
            try:
                delivered = self.link.connected and await self._deliver_batch()
            except sqlite3.OperationalError as error:
                self._disk_error = str(error)
            if not (delivered and self._spool.depth):
                with contextlib.suppress(TimeoutError):
                    async with asyncio.timeout(POLL_S):
                        await self._work.wait()

    async def _deliver_batch(self) -> bool:
        spool = self._spool
        batch = await self._on_disk(lambda: spool.oldest(self._batch_bytes)) if spool.depth else []
        # On a slow line one long record, which travels three times over, must not look like silence.
        self._line_s = self._delivery.line_time_s(3 * len(batch[0].api)) if batch else 0.0
        if not await self._delivery.deliver(self.link, batch):
            return False
        self.link.vouch()
        self._heard, self._silent_s = True, time.monotonic() + SILENCE_S
        if batch:
            self._monitor.count("records_delivered", len(batch))
            await self._on_disk(lambda: spool.confirm(batch[-1].number))
        elif spool.losing:
            await self._on_disk(spool.tidy)
        if (corrections := dict(self._timebase.corrections)) != self._kept_corrections:
            await self._on_disk(lambda: spool.keep_corrections(corrections))
            self._kept_corrections = corrections
        return True

    def _connected(self, connected: bool) -> None:
        self._monitor.count("device_connections", connected)
        self._delivery.connection_changed(connected)
        self._work.set()

    def _judge(self) -> str | None:
        now_s = time.monotonic()
        if self._disk_error is not None:
            return f"the spool cannot be written: {self._disk_error}"
        if self._spool.losing:
            return "the spool is full, and records are being lost"
        if now_s < self._delivery.failed_s + FAILURE_HOLD_S:
            return "the recorder reports a failure"
        if now_s > self._silent_s + self._line_s:
            return (
                "the recorder does not answer" if self.link.connected else f"no recorder: {self.link.trouble}"
            )
        return None

    async def _on_disk(self, work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._disk, work)
