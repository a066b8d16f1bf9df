"""The records of a raw file: SUBSET-027 messages of one edition, end to end."""

from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from evc.errors import InputError
from evc.language.errors import CodecError
from evc.language.version import Version
from gateways.jru.reading.entries import Entry, Source
from gateways.jru.wire import foreign, utc
from gateways.jru.wire.subset027 import FORM_3, FORMS_4, HEADER_BYTES, Form, stated_length

_SAMPLE_BYTES = 8192


class RawSource(Source):
    def __init__(self, file: BinaryIO, path: Path, start: bytes, edition: str | None, envelope: str) -> None:
        """`start` has been read from the file already. With no `edition`, the file's own is given."""
        super().__init__(path)
        self._file = file
        self.sample = start + file.read(_SAMPLE_BYTES)
        self._form = max((FORM_3, FORMS_4[envelope]), key=self._likeness)
        self._converted = edition not in (None, self._form.edition)
        if not self.sample:
            raise InputError(f"{path}: the file is empty")
        if self._converted and self._form is not FORM_3:
            raise InputError(f"{path}: its messages are of edition 4.0.0, and cannot be turned into 3.3.0")

    def starts_with_a_message(self) -> bool:
        """A capture of a line that was tapped late does not, nor one of the openETCS messages."""
        try:
            self._engine_of(_message_at(self.sample, 0), None)
        except CodecError:
            return False
        return True

    def entries(self) -> Iterator[Entry]:
        for sequence, data in enumerate(self._messages(), 1):
            if self._converted:
                yield Entry(
                    sequence, utc.time_of(data), foreign.from_edition_3(data).edition_4, FORMS_4["2.1"]
                )
            else:
                yield Entry(sequence, utc.time_of(data), data, self._form)

    def assurance(self) -> str:
        return f"a raw file of SUBSET-027 v{self._form.edition}, which has no hash chain"

    def _messages(self) -> Iterator[bytes]:
        buffer, at, offset, engine = self.sample, 0, 0, None
        while True:
            if len(buffer) - at < _SAMPLE_BYTES:
                buffer, at = buffer[at:] + self._file.read(2**20), 0
            if at == len(buffer):
                return
            try:
                data = _message_at(buffer, at)
                engine = self._engine_of(data, engine)
            except CodecError as error:
                cause = "this is text, not SUBSET-027 bytes" if not offset and _is_text(buffer) else error
                self.damage.append(f"reading stopped at offset {offset}: {cause}")
                return
            at, offset = at + len(data), offset + len(data)
            yield data

    def _engine_of(self, data: bytes, engine: int | None) -> int:
        """The format has no start mark. A message is taken for one if it is valid, or else if its header
        names the same on-board as the one before: another make may have messages of its own."""
        if engine is not None and self._form.header.read(data, strict=False)["NID_ENGINE"] == engine:
            return engine
        return int(self._form.layout.read(data)["NID_ENGINE"])

    def _likeness(self, form: Form) -> int:
        """The editions put M_VERSION two bits apart, and only the right one finds a version there."""
        at = count = 0
        try:
            while True:
                data = _message_at(self.sample, at)
                version = Version.from_code(form.header.read(data, strict=False)["M_VERSION"])
                at, count = at + len(data), count + (1 <= version.x <= 3 and version.y <= 3)
        except CodecError:
            return count


def _message_at(buffer: bytes, at: int) -> bytes:
    left = len(buffer) - at
    if left < HEADER_BYTES:
        raise CodecError(f"the file ends {left} bytes into a message")
    size = stated_length(buffer[at : at + 3])
    if size < HEADER_BYTES:
        raise CodecError(f"L_MESSAGE says {size} bytes, less than a header")
    if size > left:
        raise CodecError(f"the file ends {left} bytes into a message of {size}")
    return buffer[at : at + size]


def _is_text(start: bytes) -> bool:
    sample = start[:200]
    marked = sample.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"))
    return marked or all(byte >= 32 or byte in b"\t\r\n" for byte in sample)
