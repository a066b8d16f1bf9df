"""The records in a capture of either wire to a recorder: its bytes as they were sent, or a pcap file."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from evc.errors import InputError
from evc.language.errors import CodecError
from evc.language.version import Version
from gateways.jru.reading.chain import MOST_NAMED, span
from gateways.jru.reading.entries import Entry, Source
from gateways.jru.reading.pcap import CaptureError, Chunk
from gateways.jru.wire import api, foreign, supplement, utc
from gateways.jru.wire.api import Kind
from gateways.jru.wire.readers import NOISE, ApiReader, MessageReader, Subset027Reader
from gateways.jru.wire.subset027 import FORM_3, FORMS_4, HEADER, HEADER_BYTES
from gateways.jru.wire.supplement import Editions, Supplement

SAMPLE_BYTES = 8192
_MOST_HELD = 5000
_MOST_SAMPLES = 1000
"""Streams of a capture that are yet to show what they carry."""


class _TapReader(ApiReader):
    """Of both directions. Noise often looks like a short message, so only a data message ends it."""

    def __init__(self) -> None:
        super().__init__(frozenset(Kind))
        self._in_step = True

    def _measure(self, buffer: bytearray) -> int:
        size = super()._measure(buffer) if self._in_step or buffer[0] == Kind.DATA else NOISE
        if size:
            self._in_step = size > 0
        return size


def reader_for(sample: bytes) -> MessageReader | None:
    """A new reader for the wire whose records make up a good part of these bytes."""
    for kind in (_TapReader, Subset027Reader):
        reader = kind()
        records = [each for each in (*reader.feed(sample), *reader.abandon()) if len(each) >= HEADER_BYTES]
        if kind is Subset027Reader and not _are_of_one_onboard(records):
            continue
        if records and reader.skipped_bytes <= len(sample) / 2:
            return kind()
    return None


def _are_of_one_onboard(messages: list[bytes]) -> bool:
    """The format has no mark and no checksum, and other traffic passes for a message now and then."""
    onboards = Counter(
        (header["NID_ENGINE"], Version.from_code(header["M_VERSION"]).x)
        for header in (HEADER.read(each, strict=False) for each in messages if utc.time_of(each) is not None)
    )
    return any(1 <= x <= 3 and count > max(1, len(messages) / 2) for (_, x), count in onboards.items())


class CaptureSource(Source):
    """Our records bear their number and time. Repeats are dropped by the number, as the recorder does."""

    def __init__(self, chunks: Iterable[Chunk], path: Path, edition: str | None) -> None:
        super().__init__(path)
        self._chunks = chunks
        self._newer = edition == "4.0.0"
        self._readers: dict[object, MessageReader | None] = {}
        self._samples: dict[object, list[Chunk]] = {}
        self._sequence = 0
        self._newest: dict[bytes, int] = {}
        self._held: dict[int, Supplement] = {}
        """What came after a jump in the numbers, while a repeat may yet fill it."""
        self._clock: tuple[int, float] | None = None
        self._dated = True

    def entries(self) -> Iterator[Entry]:
        try:
            for chunk in self._chunks:
                yield from self._take(chunk)
        except CaptureError as error:
            self.damage.append(str(error))
        for stream in list(self._samples):
            yield from self._decide(stream)
        readers = [reader for reader in self._readers.values() if reader is not None]
        for reader in readers:
            yield from self._records(reader, reader.abandon(), None)
        yield from self._release()
        if not self._sequence and not self.damage:
            raise InputError(f"{self.path}: the capture holds no record on its way to a recorder")
        if skipped := sum(reader.skipped_bytes for reader in readers):
            self.remarks.append(f"{skipped} bytes of the capture are no whole message")
        if not self._dated:
            self.remarks.append("the capture has no date: its times count from the on-board's start")

    def assurance(self) -> str:
        return "a capture of the wire to a recorder, which has no hash chain"

    def _take(self, chunk: Chunk) -> Iterator[Entry]:
        if chunk.stream in self._readers:
            if (reader := self._readers[chunk.stream]) is not None:
                yield from self._records(reader, reader.feed(chunk.data), chunk.unix_s)
            return
        # A later connection brings later records.
        for other in [each for each in self._samples if each != chunk.stream]:
            if len(self._samples) > _MOST_SAMPLES or self._is_due(other, chunk):
                yield from self._decide(other)
        sample = self._samples.setdefault(chunk.stream, [])
        sample.append(chunk)
        if sum(len(each.data) for each in sample) >= SAMPLE_BYTES:
            yield from self._decide(chunk.stream)

    def _is_due(self, stream: object, chunk: Chunk) -> bool:
        return chunk.stream not in self._samples and self._reader_of(stream) is not None

    def _reader_of(self, stream: object) -> MessageReader | None:
        return reader_for(b"".join(each.data for each in self._samples[stream])[: 2 * SAMPLE_BYTES])

    def _decide(self, stream: object) -> Iterator[Entry]:
        self._readers[stream] = self._reader_of(stream)
        for chunk in self._samples.pop(stream):
            yield from self._take(chunk)

    def _records(
        self, reader: MessageReader, messages: Iterable[bytes], at_s: float | None
    ) -> Iterator[Entry]:
        for message in messages:
            if isinstance(reader, Subset027Reader):
                yield self._entry(foreign.from_edition_3(message))
            elif message[0] == Kind.UTC:
                self._set_clock(message)
            elif message[0] == Kind.DATA and (numbered := supplement.detach(message)) is not None:
                yield from self._numbered(numbered)
            elif message[0] == Kind.DATA and not self._newest:
                yield from map(self._entry, foreign.from_data_message(message, self._time_s(message, at_s)))

    def _set_clock(self, answer: bytes) -> None:
        try:
            values = api.API.read(answer)
        except CodecError:
            return
        if (unix_ms := utc.unix_ms(values["T_UTC"])) is not None:
            self._clock = values["T_TRAIN"], unix_ms / 1000

    def _time_s(self, message: bytes, captured_s: float | None) -> float:
        """Of another make's message: by the recorder's answer, the capture, or the on-board's clock alone."""
        if self._clock is None and captured_s is not None:
            return captured_s
        self._dated &= self._clock is not None
        then, then_s = self._clock or (0, utc.CENTURY_S)
        steps = (int(api.HEADER.read(message)["T_TRAIN"]) - then + 2**31) % 2**32 - 2**31
        return then_s + steps * api.CLOCK_STEP_S

    def _numbered(self, record: Supplement) -> Iterator[Entry]:
        newest = self._newest.get(record.spool)
        if newest is None:
            yield from self._release()
            newest = self._newest[record.spool] = record.number - 1
            self._sequence = self._sequence or newest
        if record.number <= newest:
            return
        self._held[record.number] = record
        # The first of a batch is the oldest that the gateway has, so nothing before it can still come.
        yield from self._release(record.number if record.first else newest + 1)
        if len(self._held) > _MOST_HELD:
            yield from self._release()

    def _release(self, up_to: float = float("inf")) -> Iterator[Entry]:
        for number in sorted(self._held):
            record = self._held[number]
            missing = number - self._newest[record.spool] - 1
            if missing and number > up_to:
                return
            if missing and len(self.damage) < MOST_NAMED:
                self.damage.append(
                    f"{span(self._sequence + 1, self._sequence + missing)}: not in the capture"
                )
            self._sequence += missing
            self._newest[record.spool] = number
            yield self._entry(self._held.pop(number).editions)

    def _entry(self, record: Editions) -> Entry:
        self._sequence += 1
        data, form = (
            (record.edition_4, FORMS_4[record.envelope]) if self._newer else (record.edition_3, FORM_3)
        )
        return Entry(self._sequence, utc.time_of(data), data, form)
