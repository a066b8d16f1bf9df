"""Takes juridical records from the cycle to the outbox on disk, and from there to the JRU gateway."""

import asyncio
import contextlib
import sqlite3
import time
from collections.abc import Callable
from typing import Any

from evc.bus import topics
from evc.bus.process import Context
from evc.errors import InputError
from evc.ports.health import LinkState
from evc.ports.juridical import KernelClock, Record, RecordBatch
from evc.service.outbox import Outbox, discard, is_damage

MAX_UNWRITTEN = 20_000
"""Records that wait in memory while the disk fails. Further ones are lost, and leave a gap."""
GATHER_S = 0.25
RETRY_S = 0.5
PATIENCE_S = 30.0
"""A recorder that has not been heard this long after the start counts as failed."""


class Recording:
    """A record is sent only once it is on disk, so that no number is ever given twice."""

    def __init__(self, context: Context[Any], now_s: Callable[[], float]) -> None:
        self._log, self._monitor = context.log, context.monitor
        self._path = context.config.service.state_dir / "outbox.sqlite"
        self._max_bytes = int(context.config.service.outbox_mb * 1e6)
        self._now_s = now_s
        self._epoch_s = time.time() - now_s()
        self._outbox: Outbox | None = None
        self._unwritten: list[Record] = []
        self._lost = 0
        self._taken = 0
        """The number up to which the gateway has acknowledged."""
        self._released = 0
        self._in_flight: tuple[int, int] | None = None
        """The bus's number for the batch that is on its way, and the last record's number in it."""
        self._next_batch_s = 0.0
        self._fault: str | None = None
        self._heard = False
        self._closing = False
        self._wake = asyncio.Event()
        with contextlib.suppress(sqlite3.Error, OSError):
            self._open()
        self._jru = context.bus.join(topics.JRU.reversed(), lambda: KernelClock(self._epoch_s, now_s()))
        self._jru.on_state = lambda _: self._wake.set()

    @property
    def depth(self) -> int:
        return len(self._unwritten) + (self._outbox.depth if self._outbox else 0)

    @property
    def recorded(self) -> bool:
        """Whether the recorder is known to have every record so far."""
        state = self._jru.state
        return state is not None and not self.depth and not state.spool_depth and self._in_flight is None

    def link(self) -> LinkState:
        state = self._jru.state
        if state is not None and state.fault is None and self._fault is None:
            self._heard = True
            return LinkState.UP
        overdue = self._heard or self._fault is not None or self._now_s() > PATIENCE_S
        return LinkState.DOWN if overdue else LinkState.UNHEARD

    def add(self, records: tuple[Record, ...]) -> None:
        room = 0 if self._lost else MAX_UNWRITTEN - len(self._unwritten)
        self._unwritten += records[:room]
        self._lost += len(records[room:])
        self._wake.set()

    def close(self) -> None:
        """Let `run` write what is left, and return."""
        self._closing = True
        self._wake.set()

    async def run(self) -> None:
        self._wake.set()
        while True:
            await self._wake.wait()
            self._wake.clear()
            closing = self._closing
            try:
                await self._advance()
            except (sqlite3.Error, OSError, InputError) as error:
                self._report(f"{self._path} cannot be written: {error}")
                if is_damage(error):
                    await asyncio.to_thread(self._abandon)
                await asyncio.sleep(0 if closing else RETRY_S)
                self._wake.set()
            if closing:
                break
        if self._outbox is not None:
            await asyncio.to_thread(self._outbox.close)

    async def _advance(self) -> None:
        outbox = self._outbox or await asyncio.to_thread(self._open)
        if self._in_flight is not None and not self._jru.end.unacknowledged:
            # A restart of the gateway drops the batch without acknowledging it, and it is sent anew.
            if self._jru.end.acknowledged >= self._in_flight[0]:
                self._taken = self._in_flight[1]
            self._in_flight = None
        await self._send(outbox)
        if self._taken > self._released:
            await asyncio.to_thread(outbox.release, self._taken)
            self._released = self._taken
        if self._unwritten or self._lost:
            records, lost = self._unwritten[:], self._lost
            await asyncio.to_thread(outbox.append, self._epoch_s, records, lost)
            del self._unwritten[: len(records)]
            self._lost -= lost
            await self._send(outbox)
        self._report("the outbox is full, and records are being lost" if outbox.full else None)

    async def _send(self, outbox: Outbox) -> None:
        due = time.monotonic() >= self._next_batch_s
        if not (due and outbox.depth and self._in_flight is None and self._jru.up):
            return
        last, records = await asyncio.to_thread(outbox.batch, self._taken)
        if records:
            self._in_flight = (self._jru.send(RecordBatch(outbox.identity, records)), last)
            self._next_batch_s = time.monotonic() + (GATHER_S if last >= outbox.last_number else 0)
        else:
            self._taken = last

    def _open(self) -> Outbox:
        self._outbox = Outbox(self._path, self._max_bytes)
        self._taken, self._released, self._in_flight = 0, 0, None
        if self._outbox.damage:
            self._damaged(self._outbox.damage)
        return self._outbox

    def _abandon(self) -> None:
        outbox, self._outbox = self._outbox, None
        with contextlib.suppress(sqlite3.Error, OSError):
            if outbox is not None:
                outbox.close()
                self._damaged(f"it is kept as {discard(self._path)}")

    def _damaged(self, message: str) -> None:
        self._log.error("outbox_damaged", message=message)
        self._monitor.count("record_queues_damaged")

    def _report(self, fault: str | None) -> None:
        if fault is not None and fault != self._fault:
            self._log.error("outbox_fault", message=fault)
        self._fault = fault
        self._monitor.link("outbox", fault is None, detail=fault or "")
        self._monitor.gauge("outbox_records", self.depth)
