"""Reads a journal file, and tells one that a crash cut short from one that is damaged."""

import io
import json
import struct
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

import msgspec
import zstandard
from mcap.data_stream import ReadDataStream
from mcap.exceptions import McapError
from mcap.opcode import Opcode
from mcap.records import Channel, Chunk, Message
from mcap.stream_reader import breakup_chunk

from evc.errors import InputError
from evc.ports.status import Status
from evc.runtime.convert import shown
from evc.service.journal import channels, entries
from evc.service.journal.entries import Cycle, Start

MAX_RECORD_BYTES = 2**25

_MAGIC = b"\x89MCAP0\r\n"
_HEAD = struct.Struct("<BQ")
_CHUNK_HEAD = struct.Struct("<28xI4sQ")
"""Of a chunk that is compressed with zstd: the length of that name, the name, and the length of the data."""
_decode_cycle = msgspec.json.Decoder(Cycle).decode


class JournalFile:
    """Raises InputError, with the offset, at the first damage."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.cut_short = False
        """Known once `cycles` is exhausted."""
        self._offset = 0
        self._messages = self._read()
        first = next(self._messages, None)
        if first is None:
            raise InputError(f"{path}: ends before its first cycle")
        self.start = self._start(*first)

    def cycles(self) -> Iterator[tuple[Cycle, Status]]:
        """Each with the status that the kernel gave in it."""
        expected, status = self.start.first_cycle, None
        for topic, data in self._messages:
            if topic in (channels.SPEEDS, channels.EVENTS):
                continue
            try:
                cycle = _decode_cycle(data)
            except (ValueError, RecursionError) as error:
                raise self._damaged(f"cycle {expected} cannot be read: {shown(error)}") from None
            status = cycle.status or status
            if topic != entries.CYCLE or cycle.cycle != expected or status is None:
                raise self._damaged(f"cycle {expected} is missing")
            expected += 1
            yield cycle, status

    def _start(self, topic: str, data: bytes) -> Start:
        try:
            document = json.loads(data) if topic == entries.START else None
            if not isinstance(document, dict) or document.get("format") != entries.FORMAT:
                raise InputError(f"{self.path}: is an MCAP file, but not a journal of the EVC")
            if document["version"] > entries.VERSION:
                raise InputError(
                    f"{self.path}: has version {shown(document['version'])}, "
                    f"and this release reads up to {entries.VERSION}"
                )
            return msgspec.convert(document, Start, str_keys=True)
        except (ValueError, LookupError, TypeError, RecursionError) as error:
            raise self._damaged(f"its start cannot be read: {shown(error)}") from None

    def _damaged(self, cause: str) -> InputError:
        return InputError(f"{self.path}: is damaged at byte {self._offset}: {cause}")

    def _read(self) -> Iterator[tuple[str, bytes]]:
        topics: dict[int, str] = {}
        try:
            with self.path.open("rb") as file:
                for body in self._chunks(file):
                    for record in self._unpack(body):
                        if isinstance(record, Channel):
                            topics[record.id] = record.topic
                        elif isinstance(record, Message):
                            yield topics.get(record.channel_id, ""), record.data
        except OSError as error:
            raise InputError(f"{self.path}: cannot be read: {error.strerror}") from None

    def _unpack(self, body: bytes) -> list[object]:
        try:
            chunk = Chunk.read(ReadDataStream(io.BytesIO(body)))
            packed = zstandard.frame_content_size(chunk.data) if chunk.compression == "zstd" else 0
            if (
                chunk.compression not in ("zstd", "")
                or max(chunk.uncompressed_size, packed) > MAX_RECORD_BYTES
            ):
                raise ValueError("it is not one that the EVC writes")
            return list(breakup_chunk(chunk, validate_crc=True))
        except (
            McapError,
            zstandard.ZstdError,
            struct.error,
            ValueError,
            OverflowError,
            MemoryError,
        ) as error:
            raise self._damaged(f"a chunk of cycles cannot be unpacked: {shown(error)}") from None

    def _chunks(self, file: BinaryIO) -> Iterator[bytes]:
        """mcap's own reader does not tell a record that is cut from one whose length is damaged."""
        if file.read(len(_MAGIC)) != _MAGIC:
            raise InputError(f"{self.path}: is not a journal: it does not start as an MCAP file does")
        crc = zlib.crc32(_MAGIC)
        while True:
            self._offset = file.tell()
            head = file.read(_HEAD.size)
            opcode, length = _HEAD.unpack(head.ljust(_HEAD.size, b"\0"))
            if not any(head) and not any(block.strip(b"\0") for block in iter(lambda: file.read(2**16), b"")):
                break
            if not Opcode.HEADER <= opcode <= Opcode.DATA_END or length > MAX_RECORD_BYTES:
                raise self._damaged("there is no MCAP record here")
            body = file.read(length)
            if len(head) < _HEAD.size or len(body) < length:
                self._check_cut(opcode, length, body)
                break
            if opcode == Opcode.CHUNK:
                yield body
            elif opcode == Opcode.DATA_END and body != struct.pack("<I", crc) and any(body):
                raise self._damaged("the checksum of the cycles before this place is wrong")
            elif opcode == Opcode.FOOTER:
                self._check_end(file, zlib.crc32(head + body[:-4], crc), body[-4:])
                return
            crc = 0 if opcode == Opcode.DATA_END else zlib.crc32(head + body, crc)
        self.cut_short = True

    def _check_cut(self, opcode: int, length: int, rest: bytes) -> None:
        """A record that is really cut holds neither the file's end nor a later chunk."""
        holds_chunk = opcode != Opcode.CHUNK_INDEX and b"\4\0\0\0zstd" in rest[_CHUNK_HEAD.size :]
        wrong = rest.endswith(_MAGIC) or holds_chunk
        if opcode == Opcode.CHUNK and len(rest) >= _CHUNK_HEAD.size:
            wrong = length != _CHUNK_HEAD.size + _CHUNK_HEAD.unpack_from(rest)[2]
        if wrong:
            raise self._damaged("the length of a record is wrong")

    def _check_end(self, file: BinaryIO, crc: int, stated: bytes) -> None:
        closing = file.read(len(_MAGIC) + 1)
        if (any(stated) and stated != struct.pack("<I", crc)) or not _MAGIC.startswith(closing):
            raise self._damaged("its index or its end is wrong")
        self.cut_short = closing != _MAGIC
