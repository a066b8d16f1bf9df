"""The SQLite files of the spool and the store: each has a version, and one writer at a time."""

import fcntl
import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from evc.errors import InputError

_MAGIC = b"SQLite format 3\0"


class DamagedFileError(InputError):
    """The file is not what its name says, or no longer readable."""


@dataclass(frozen=True)
class Schema:
    what: str
    application_id: int
    version: int
    tables: str


def is_database(start: bytes) -> bool:
    return start.startswith(_MAGIC)


@contextmanager
def writing(path: Path, schema: Schema) -> Iterator[sqlite3.Connection]:
    """Open or create the file. A commit has reached the disk when it returns. Raises InputError."""
    with ExitStack() as stack:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            lock = stack.enter_context(path.with_suffix(".lock").open("a"))
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if not path.exists():
                _create(path, schema)
            _check_header(path, schema)
            connection = stack.enter_context(closing(sqlite3.connect(path, check_same_thread=False)))
            connection.executescript(
                "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA journal_size_limit=4194304"
            )
            _check_version(path, schema, connection.execute("PRAGMA user_version").fetchone()[0])
        except BlockingIOError:
            raise InputError(f"{path}: another process is writing this {schema.what}") from None
        except (OSError, sqlite3.Error) as error:
            raise refusal(path, error) from None
        yield connection


@contextmanager
def reading(path: Path, schema: Schema) -> Iterator[sqlite3.Connection]:
    """One snapshot of the file, which stays as it is. Text comes as bytes. Raises InputError."""
    with ExitStack() as stack:
        try:
            _check_header(path, schema)
            # With no log beside it, nobody is writing; and SQLite then needs no files of its own.
            mode = "mode=ro" if Path(f"{path}-wal").exists() else "immutable=1"
            opened = _copy_with_log(path, stack) if _needs_a_copy(path) else path
            connection = stack.enter_context(
                closing(sqlite3.connect(f"{opened.resolve().as_uri()}?{mode}", uri=True))
            )
            connection.text_factory = bytes
            # This lets SQLite read what is left of a file that was cut short.
            connection.executescript("PRAGMA query_only=ON; PRAGMA writable_schema=ON; BEGIN")
            _check_version(path, schema, connection.execute("PRAGMA user_version").fetchone()[0])
        except (OSError, sqlite3.Error) as error:
            raise refusal(path, error) from None
        yield connection


def _needs_a_copy(path: Path) -> bool:
    """SQLite reads a log only through an index, which it would have to make beside the file."""
    return Path(f"{path}-wal").exists() and not Path(f"{path}-shm").exists()


def _copy_with_log(path: Path, stack: ExitStack) -> Path:
    copy = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="evc-"))) / path.name
    for suffix in ("", "-wal"):
        shutil.copyfile(f"{path}{suffix}", f"{copy}{suffix}")
    return copy


def refusal(path: Path, error: OSError | sqlite3.Error) -> InputError:
    if isinstance(error, OSError):
        return InputError(f"{error.filename or path}: {error.strerror}")
    if isinstance(error, sqlite3.OperationalError):
        return InputError(f"{path}: {error}")
    return DamagedFileError(f"{path}: {error}")


def used_bytes(connection: sqlite3.Connection) -> int:
    pages, free, size = (
        int(connection.execute(f"PRAGMA {name}").fetchone()[0])
        for name in ("page_count", "freelist_count", "page_size")
    )
    return (pages - free) * size


def stated_bytes(path: Path) -> int:
    """The size that the file's header gives."""
    with path.open("rb") as file:
        header = file.read(32)
    return int.from_bytes(header[16:18]) * int.from_bytes(header[28:32])


def _create(path: Path, schema: Schema) -> None:
    """Under another name first, so that a crash leaves no file or a whole one."""
    draft = path.with_suffix(".new")
    for stale in (draft, Path(f"{draft}-journal")):
        stale.unlink(missing_ok=True)
    with closing(sqlite3.connect(draft)) as connection:
        marks = f"PRAGMA application_id={schema.application_id}; PRAGMA user_version={schema.version};"
        connection.executescript(f"BEGIN; {marks} {schema.tables} COMMIT")
    draft.rename(path)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)


def _check_header(path: Path, schema: Schema) -> None:
    """Before SQLite touches the file."""
    with path.open("rb") as file:
        header = file.read(100)
    if not is_database(header) or int.from_bytes(header[68:72]) != schema.application_id:
        raise DamagedFileError(f"{path}: this is not a {schema.what}")
    _check_version(path, schema, int.from_bytes(header[60:64]))


def _check_version(path: Path, schema: Schema, version: int) -> None:
    if version > schema.version:
        raise InputError(
            f"{path}: this {schema.what} has schema {version}, and this release knows up to "
            f"{schema.version}; use a newer release"
        )
