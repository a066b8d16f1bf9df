"""The data that survive No Power (4.10, 4.11), in one file that is replaced as a whole."""

import asyncio
import contextlib
import hashlib
import json
import os
import stat
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import msgspec

from evc.errors import InputError
from evc.ports.stored import StoredData
from evc.runtime.files import replace_atomically, set_aside
from evc.runtime.logs import Logger
from evc.runtime.monitor import Monitor

FORMAT = "evc-onboard-data"
VERSION = 1
MAX_BYTES = 2**22
WRITE_EVERY_S = 0.2
STALL_S = 5.0
"""A write that takes longer counts as failed until it is done."""


class Damaged(Exception):
    pass


def encode(stored: StoredData, unix_s: float) -> bytes:
    data = msgspec.to_builtins(stored, str_keys=True)
    document = {"format": FORMAT, "version": VERSION, "unix_s": round(unix_s, 3), "data": data}
    # Unlike msgspec, the standard library keeps an infinite distance.
    return json.dumps({"sha256": _checksum(document), **document}, indent=1).encode() + b"\n"


def read(path: Path, unix_s: float) -> StoredData | None:
    """The data as they are at that time; None if nothing is stored.

    Raises Damaged, or InputError for a file that a later release wrote.
    """
    try:
        with path.open("rb") as file:
            document = json.loads(file.read(MAX_BYTES))
        if document["format"] != FORMAT:
            raise Damaged("it is of another format")
        if document.pop("sha256") != _checksum(document):
            raise Damaged("its checksum is wrong")
        if document["version"] > VERSION:
            raise InputError(
                f"{path}: has version {document['version']}, and this release reads up to {VERSION}; "
                "use the later release, or move the file away"
            )
        stored = msgspec.convert(document["data"], StoredData, str_keys=True)
        # 3.15.9.5 b: a virtual balise cover also expires while the power is off.
        track = stored.track and stored.track.aged(unix_s - document["unix_s"])
        return msgspec.structs.replace(stored, track=track)
    except FileNotFoundError:
        return None
    except PermissionError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    except (OSError, ValueError, LookupError, TypeError, RecursionError) as error:
        raise Damaged(f"it cannot be read: {error}") from None


def _checksum(data: Any) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()


class Store:
    """`save` only notes the data; `run` writes the newest in a thread.

    While the newest cannot be written, an empty file marks what is stored as outdated. The mark goes beside
    the data, or else into the first of the folders `elsewhere` that takes it.
    """

    def __init__(self, path: Path, log: Logger, monitor: Monitor, elsewhere: Sequence[Path] = ()) -> None:
        self._path = path
        name = f"evc-outdated-{hashlib.sha256(os.fsencode(path.resolve())).hexdigest()[:16]}"
        self._marks = [path.with_name(f"{path.name}.outdated"), *(folder / name for folder in elsewhere)]
        self._marked = False
        self._log = log
        self._monitor = monitor
        self._unsaved: tuple[StoredData, float] | None = None
        self._changed = asyncio.Event()
        self._closing = False

    def load(self) -> StoredData | None:
        self._monitor.link("store", True)
        if (mark := next(filter(_is_ours, self._marks), None)) is not None:
            self._marked = True
            cause = f"{self._path} could not be written in the last run, as {mark} marks"
            self._log.error("stored_data_outdated", message=f"{cause}; the stored data count as unknown")
            # What was lost may have been a brake that still waits for its acknowledgement.
            return StoredData(silence_brake=True)
        try:
            return read(self._path, time.time())
        except Damaged as damage:
            self.discard(str(damage))
            return None

    def discard(self, cause: str) -> None:
        try:
            aside = set_aside(self._path)
        except OSError as error:
            raise InputError(f"{self._path}: {cause}, and it cannot be moved: {error.strerror}") from None
        message = f"{self._path}: {cause}; it is kept as {aside.name}, and the stored data count as unknown"
        self._log.error("stored_data_damaged", message=message)

    def save(self, stored: StoredData) -> None:
        self._unsaved = stored, time.time()
        self._changed.set()

    def close(self) -> None:
        """Let `run` write what is left, and return."""
        self._closing = True
        self._changed.set()

    async def run(self) -> None:
        while True:
            await self._changed.wait()
            self._changed.clear()
            closing = self._closing
            newest, self._unsaved = self._unsaved, None
            if newest is not None and not await self._write(*newest):
                self._unsaved = self._unsaved or newest
                self._changed.set()
            if closing:
                return
            await asyncio.sleep(WRITE_EVERY_S)

    async def _write(self, stored: StoredData, unix_s: float) -> bool:
        writing = asyncio.ensure_future(asyncio.to_thread(self._replace, stored, unix_s))
        if not (await asyncio.wait([writing], timeout=STALL_S))[0]:
            await self._fail(f"the disk has not answered for {STALL_S:g} s", self._marks[1:])
        try:
            await writing
        except Exception as error:
            await self._fail(str(error.strerror) if isinstance(error, OSError) else repr(error), self._marks)
            return False
        if self._marked:
            self._marked = False
            await asyncio.to_thread(self._unmark)
        self._monitor.link("store", True)
        return True

    def _replace(self, stored: StoredData, unix_s: float) -> None:
        try:
            replace_atomically(self._path, encode(stored, unix_s))
        except Exception:
            with contextlib.suppress(OSError):
                self._path.unlink()
            raise

    async def _fail(self, cause: str, marks: list[Path]) -> None:
        self._marked = self._marked or await asyncio.to_thread(any, map(_make, marks))
        message = f"{self._path} cannot be written: {cause}"
        outlook = "a restart will find nothing stored" if self._marked else "delete it before a restart"
        self._log.error("stored_data_unwritten", message=f"{message}; {outlook}")
        self._monitor.link("store", False, detail=message)

    def _unmark(self) -> None:
        for mark in self._marks:
            with contextlib.suppress(OSError):
                mark.unlink()


def _make(mark: Path) -> bool:
    with contextlib.suppress(OSError):
        descriptor = os.open(mark, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o644)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
    return _is_ours(mark)


def _is_ours(mark: Path) -> bool:
    """Another user's file in a shared folder is no mark."""
    try:
        return mark.lstat().st_uid == os.geteuid() or not mark.parent.stat().st_mode & stat.S_ISVTX
    except OSError:
        return False
