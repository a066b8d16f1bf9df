"""Writes the journal from a thread of its own, within the configured size."""

import contextlib
import json
import os
import queue
import threading
import time
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

import msgspec
from mcap.writer import Writer

from evc.errors import InputError
from evc.ports.cycle import Inputs, Outputs
from evc.ports.status import Status
from evc.ports.stored import StoredData
from evc.runtime.config import Config
from evc.runtime.files import sync_folder
from evc.runtime.logs import Logger
from evc.runtime.monitor import Monitor
from evc.service.guard import GuardedKernel
from evc.service.journal import channels, entries, snapshot
from evc.service.journal.entries import Cycle, Start

FLUSH_S = 0.25
"""With one period, the most that a crash cuts off. A power cut adds the time that the disk takes."""
FILE_S = 600.0
FILES = 8
"""A file is closed when it has this share of the whole size, or is FILE_S long."""
RETRY_S = 5.0
QUEUE_BATCHES = 240
CLOSE_S = 5.0

_Step = tuple[int, float, Inputs, Outputs]


class Journal:
    """A file holds unbroken cycles. After any loss a new one begins, with a snapshot of the kernel."""

    def __init__(self, config: Config, stored: StoredData | None, log: Logger, monitor: Monitor) -> None:
        self._folder = config.journal.dir
        self._max_bytes = config.journal.max_mb * 1e6
        self._log, self._monitor = log, monitor
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{self._folder}: journal.dir cannot be made: {error.strerror}") from None
        self._train = config.bus.train
        self._start = Start(
            format=entries.FORMAT,
            version=entries.VERSION,
            release=version("etcs-evc"),
            kernel=entries.fingerprint(),
            train=self._train,
            first_cycle=1,
            epoch_s=0.0,
            settings=config.onboard,
            stored=stored,
        )
        self._began = False
        self._steps: list[_Step] = []
        self._flush_at_s = 0.0
        self._new_file_at_s = FILE_S
        self._next_try_s = 0.0
        self._broken = False
        self._wants_new_file = threading.Event()
        self._file: _File | None = None
        self._queue: queue.Queue[Start | list[_Step] | None] = queue.Queue(QUEUE_BATCHES)
        snapshot.prepare()
        monitor.link("journal", True)
        channels.schema_bytes()  # Made here, so that the thread does not hold up the first cycles with it.
        self._thread = threading.Thread(target=self._drain, name="journal", daemon=True)
        self._thread.start()

    @property
    def backlog(self) -> int:
        """The batches that wait for the disk."""
        return self._queue.qsize()

    def add(self, cycle: int, now_s: float, inputs: Inputs, outputs: Outputs, kernel: GuardedKernel) -> None:
        """Call after each cycle, with the kernel as that cycle left it."""
        if not self._began:
            self._began = True
            self._start = msgspec.structs.replace(self._start, epoch_s=time.time() - now_s)
            self._put(self._start)
        if not self._broken:
            self._steps.append((cycle, now_s, inputs, outputs))
        due = self._broken or self._wants_new_file.is_set() or now_s >= self._new_file_at_s
        if due and now_s >= self._next_try_s:
            self._flush(now_s)
            self._begin_anew(cycle + 1, now_s, kernel)
        elif now_s >= self._flush_at_s:
            self._flush(now_s)

    def close(self) -> None:
        self._flush(0.0)
        with contextlib.suppress(queue.Full):
            self._queue.put(None, timeout=1)
        self._thread.join(CLOSE_S)

    def _flush(self, now_s: float) -> None:
        steps, self._steps = self._steps, []
        self._flush_at_s = now_s + FLUSH_S
        if steps:
            self._put(steps)
        self._monitor.gauge("journal_backlog_batches", self.backlog)

    def _begin_anew(self, cycle: int, now_s: float, kernel: GuardedKernel) -> None:
        if self._broken or self._file is None:
            self._next_try_s = now_s + RETRY_S
        try:
            state = snapshot.take(kernel.onboard)
        except Exception as error:
            self._broken, self._next_try_s = True, now_s + RETRY_S
            self._fault(f"a new file cannot be begun: {error}")
            return
        self._broken, self._new_file_at_s = False, now_s + FILE_S
        self._wants_new_file.clear()
        changes = {"first_cycle": cycle, "stored": None, "snapshot": state, "failure": kernel.failure}
        self._put(msgspec.structs.replace(self._start, **changes))

    def _put(self, item: Start | list[_Step]) -> None:
        try:
            self._queue.put_nowait(item)
        except queue.Full:
            self._broken = True
            self._fault("the disk is too slow, and cycles are left out")

    def _fault(self, cause: str) -> None:
        self._log.error("journal_fault", message=cause)
        self._monitor.link("journal", False, detail=cause)

    def _drain(self) -> None:
        while (item := self._queue.get()) is not None:
            try:
                if isinstance(item, Start):
                    self._close_file()
                    self._make_room()
                    self._file = _File(self._folder, item)
                    self._wants_new_file.clear()
                elif self._file is not None:
                    self._file.write(item)
                    # A disk that has fallen behind catches up with one sync for all that waits.
                    if self._queue.empty():
                        self._file.sync()
                    self._monitor.link("journal", True)
                    if self._file.size > self._max_bytes / FILES:
                        self._wants_new_file.set()
            except Exception as error:
                self._close_file()
                self._wants_new_file.set()
                self._write_fault(error)
        self._close_file()

    def _write_fault(self, error: Exception) -> None:
        cause = error.strerror if isinstance(error, OSError) else repr(error)
        self._fault(f"{self._folder} cannot be written: {cause}")

    def _close_file(self) -> None:
        file, self._file = self._file, None
        try:
            if file is not None:
                file.close()
        except Exception as error:
            self._write_fault(error)

    def _make_room(self) -> None:
        """Delete the oldest files of this train until a new one fits, with its index."""
        files = [(path.stat(), path) for path in self._folder.glob(f"{self._train}.*Z.*.mcap")]
        excess = sum(stat.st_size for stat, _ in files) - self._max_bytes * (1 - 2 / FILES)
        excess += channels.schema_bytes()
        for stat, path in sorted(files, key=lambda file: (file[0].st_mtime_ns, file[1])):
            if excess > 0:
                path.unlink()
                excess -= stat.st_size


class _File:
    def __init__(self, folder: Path, start: Start) -> None:
        self._epoch_s = start.epoch_s
        self._cycles = 0
        self._status: Status | None = None
        self._failed = self._listed = False
        began = f"{datetime.fromtimestamp(start.epoch_s, UTC):%Y%m%dT%H%M%S%f}"[:-3]
        self._path = folder / f"{start.train}.{began}Z.{start.first_cycle:09}.mcap"
        self._stream = self._path.open("xb")
        self._writer = Writer(self._stream, enable_data_crcs=True)
        self._start: Start | None = start
        self._channels: dict[str, int] = {}
        self._for_viewers = channels.ViewerChannels()

    @property
    def size(self) -> int:
        return self._stream.tell()

    def write(self, steps: list[_Step]) -> None:
        self._failed = True
        if self._start is not None:
            self._begin(self._start, steps[0][1])
        for cycle, now_s, inputs, outputs in steps:
            news, self._status = outputs.status != self._status, outputs.status
            entry = Cycle(cycle, now_s, inputs, entries.digest(outputs), self._status if news else None)
            self._add(entries.CYCLE, now_s, msgspec.json.encode(entry), cycle)
            for channel, data in self._for_viewers.messages(inputs, outputs):
                self._add(channel, now_s, data, cycle)
        self._writer.flush()  # type: ignore[no-untyped-call]
        self._failed = False
        self._cycles += len(steps)

    def sync(self) -> None:
        self._stream.flush()
        os.fsync(self._stream.fileno())
        if not self._listed:
            sync_folder(self._path.parent)
            self._listed = True

    def close(self) -> None:
        """A file whose writing failed is left as a crash would leave it."""
        if self._cycles and not self._failed:
            with self._stream:
                self._writer.finish()  # type: ignore[no-untyped-call]
                self.sync()
            return
        with contextlib.suppress(OSError):
            self._stream.close()
        if not self._cycles:
            with contextlib.suppress(OSError):
                self._path.unlink()

    def _begin(self, start: Start, now_s: float) -> None:
        self._start = None
        self._writer.start(library=f"etcs-evc {start.release}")
        for name in channels.CHANNELS:
            schema = self._writer.register_schema(
                f"evc.journal.{name}", "jsonschema", channels.schema_of(name)
            )
            self._channels[name] = self._writer.register_channel(name, "json", schema)
        # Unlike msgspec, the standard library keeps infinite values and integers of any size.
        plain = msgspec.to_builtins(msgspec.structs.replace(start, snapshot=None), str_keys=True)
        text = json.dumps({**plain, "snapshot": start.snapshot}, separators=(",", ":"))
        self._add(entries.START, now_s, text.encode(), 0)

    def _add(self, channel: str, now_s: float, data: bytes, sequence: int) -> None:
        time_ns = max(0, int((self._epoch_s + now_s) * 1e9))
        self._writer.add_message(self._channels[channel], time_ns, data, time_ns, sequence % 2**32)
