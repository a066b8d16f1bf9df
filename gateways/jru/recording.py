"""Writes the records of a simulation or a replay straight into a recorder's store (`--record DIR`)."""

import sqlite3
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from evc.errors import InputError
from evc.ports.juridical import PROPRIETARY, Record, note
from gateways.jru import database
from gateways.jru.store import Store, open_store
from gateways.jru.wire import utc
from gateways.jru.wire.encoding import encode
from gateways.jru.wire.supplement import Editions

DIVERGED = "the replay departs from the journal: "
_BATCH = 5000


class Recording:
    def __init__(self, store: Store, epoch_s: float) -> None:
        self._store = store
        self._epoch_s = epoch_s
        self._pending: list[Editions] = []
        self._newest_ms = store.newest_time_ms()
        self._diverged = False

    def add(self, records: Iterable[Record]) -> None:
        for record in records:
            self._pending.append(encode(record)[0].at(utc.code_of(self._epoch_s + record.time_s)))
        if len(self._pending) >= _BATCH:
            self.flush()

    def add_replayed(self, records: Sequence[Record], epoch_s: float, difference: str | None) -> None:
        """At the times of the journal. From a `difference` on they are not what happened; a note says so."""
        if not records:
            return
        first = records[0]
        if self._newest_ms is not None and self._newest_ms > 1000 * (epoch_s + first.time_s):
            raise InputError(
                f"{self._store.path}: already holds records that are later than the journal's; "
                "give --record a new folder"
            )
        self._epoch_s, self._newest_ms = epoch_s, None
        if difference is not None and not self._diverged:
            self._diverged = True
            self.add([Record(PROPRIETARY, first.time_s, first.header, note(f"{DIVERGED}{difference}"))])
        self.add(records)

    def flush(self) -> None:
        pending, self._pending = self._pending, []
        try:
            self._store.append(pending)
        except sqlite3.Error as error:
            raise database.refusal(self._store.path, error) from None


@contextmanager
def open_recording(path: Path) -> Iterator[Recording]:
    """The kernel's time counts from now. A store that exists is continued, after its newest record."""
    with open_store(Path(path)) as store:
        # Virtual time runs ahead of the clock.
        recording = Recording(store, max(time.time(), (store.newest_time_ms() or 0) // 1000 + 1))
        try:
            yield recording
        finally:
            recording.flush()
