"""Opens whatever the user names: a recorder's folder, its store, a raw SUBSET-027 file, or a capture."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from evc.errors import InputError
from gateways.jru import database, store
from gateways.jru.reading import pcap
from gateways.jru.reading.captured import CaptureSource, reader_for
from gateways.jru.reading.entries import Source
from gateways.jru.reading.raw import RawSource
from gateways.jru.reading.stored import StoreSource

_JOURNAL_MARK = b"\x89MCAP"


@contextmanager
def open_source(
    path: Path, edition: str | None = None, envelope: str = "2.1", anchor: tuple[int, bytes] | None = None
) -> Iterator[Source]:
    """`envelope` is that of a raw file of edition 4.0.0. Nothing is written. Raises InputError."""
    with ExitStack() as stack:
        source: Source | None = None
        try:
            if path.is_dir():
                path = _store_in(path)
            else:
                file = stack.enter_context(path.open("rb"))
                if not database.is_database(start := file.read(16)):
                    source = _file_source(file, path, start, edition, envelope)
        except OSError as error:
            raise database.refusal(path, error) from None
        if source is None:
            connection = stack.enter_context(database.reading(path, store.SCHEMA))
            source = StoreSource(connection, path, edition or "3.3.0", anchor)
        yield source


def _file_source(file: BinaryIO, path: Path, start: bytes, edition: str | None, envelope: str) -> Source:
    """`start` has been read from the file already."""
    if start.startswith(_JOURNAL_MARK):
        raise InputError(f"{path}: this is a journal; `evc replay --record DIR` makes its records")
    if pcap.is_capture(start):
        if not file.seekable():
            raise InputError(f"{path}: a packet capture cannot be read from a pipe; save it as a file")
        file.seek(0)
        return CaptureSource(pcap.tcp_chunks(file), path, edition)
    raw = RawSource(file, path, start, edition, envelope)
    if raw.starts_with_a_message() or reader_for(raw.sample) is None:
        return raw
    blocks = chain([raw.sample], iter(lambda: file.read(2**16), b""))
    return CaptureSource((pcap.Chunk((), None, block) for block in blocks), path, edition)


def _store_in(folder: Path) -> Path:
    """The folder of `evc demo --dir` will do too."""
    for path in (folder / store.FILE_NAME, folder / "recorder" / store.FILE_NAME):
        if path.exists():
            return path
    journals = any(folder.glob("*.mcap")) or any(folder.glob("journal/*.mcap"))
    advice = "; `evc replay --record DIR` makes one from the journal" * journals
    raise InputError(f"{folder}: there is no recorder's store here ({store.FILE_NAME}){advice}")
