"""One pass over the records, which gathers all that the page shows."""

from collections.abc import Iterable

from evc.runtime.textfile import printable
from gateways.jru.reading.entries import Entry, Selection
from gateways.jru.reading.meaning import details, interpret
from gateways.jru.reading.moments import Moment, moments
from gateways.jru.report.blocks import Blocks, Packer
from gateways.jru.report.content import INCOMING, RADIO_MESSAGES, SYSTEM_VERSION, TELEGRAMS, Content
from gateways.jru.report.course import Course, Row
from gateways.jru.report.incidents import Incidents
from gateways.jru.report.verdicts import Verdicts

_WITH_CONTENT = frozenset((*TELEGRAMS, *RADIO_MESSAGES))


class Span:
    """How many records, and the earliest and the latest of their times."""

    def __init__(self) -> None:
        self.count = 0
        self.times_ms: tuple[int, int] | None = None

    def add(self, moment: Moment) -> None:
        self.count += len(moment.entries)
        if (time_ms := moment.entries[0].time_ms) is not None:
            earliest_ms, latest_ms = self.times_ms or (time_ms, time_ms)
            self.times_ms = min(earliest_ms, time_ms), max(latest_ms, time_ms)


class TooManyRecordsError(Exception):
    def __init__(self, entry: Entry) -> None:
        super().__init__()
        self.entry = entry
        """The first that does not fit."""


class Run:
    """The records before the span are followed too: distance, states and stories go on from them."""

    def __init__(self, entries: Iterable[Entry], selection: Selection, most_records: int) -> None:
        self.packer = Packer()
        self.blocks = Blocks(self.packer)
        self.incidents, self.verdicts = Incidents(), Verdicts()
        self.whole, self.shown = Span(), Span()
        self.pauses: list[int] = []
        """The indices of the records before which the diagrams break off."""
        self.holes: dict[int, str] = {}
        self.start_ups: list[int] = []
        self.names: dict[int, str] = {}
        self.engines: dict[int | None, None] = {}
        self.drivers: dict[str | None, None] = {}
        self.run_m: tuple[float, float] | None = None
        self.highest_kmh = 0
        self._course, self._content = Course(), Content()
        for moment in moments(entries):
            first = moment.entries[0]
            self.whole.add(moment)
            shown = selection.spans(first)
            if shown and self.shown.count + len(moment.entries) > most_records:
                raise TooManyRecordsError(first)
            if shown or selection.to_ms is None or first.time_ms is None or first.time_ms < selection.to_ms:
                self._take(moment, shown)
        self.blocks.flush()

    def _take(self, moment: Moment, shown: bool) -> None:
        course, incidents, verdicts = self._course, self.incidents, self.verdicts
        course.begin(moment)
        rows, states = [], []
        for entry in moment.entries:
            reading = interpret(entry)
            states.append(course.advance(reading))
            summary = printable(reading.text or details(entry, reading))
            rows.append(Row(reading, entry.time_ms, course.run_m, shown, summary))
        if moment.start_up:
            verdicts.start_up()
        incidents.begin(moment, rows[0])
        verdicts.explained = verdicts.explained or any(row.reading.cause for row in rows)
        trees = [self._read(row) for row in rows]
        for note, about in verdicts.conclude():
            incidents.authority_rejected(note, about)
        incidents.conclude(rows, verdicts.explained)
        if shown:
            self._mark(moment, rows)
            for row, state, tree in zip(rows, states, trees, strict=True):
                self.blocks.add(row, course.elapsed_s, state, tree)

    def _read(self, row: Row) -> tuple[str, ...]:
        """Gives the lines of what the record holds."""
        reading = row.reading
        if reading.cause is not None:
            self.incidents.noted(row, reading.cause, self.verdicts.judged(row, reading.cause))
        if reading.message not in _WITH_CONTENT or reading.error is not None:
            return ()
        if (
            not row.shown
            and self.verdicts.explained
            and not reading.variables["DATA"].startswith(SYSTEM_VERSION)
        ):
            return ()
        decoded = self._content.decode(reading)
        row.summary = printable(decoded.summary)
        if reading.message in INCOMING:
            self.incidents.arrived(self.verdicts.arrived(row, decoded), self.verdicts.explained)
        return decoded.tree

    def _mark(self, moment: Moment, rows: list[Row]) -> None:
        index = self.blocks.count
        self.shown.add(moment)
        if index and self._course.broken:
            self.pauses.append(index)
        if moment.hole:
            self.holes[index] = moment.hole
        if moment.start_up:
            self.start_ups.append(index)
        self.run_m = self.run_m[0] if self.run_m else rows[0].run_m, rows[-1].run_m
        for row in rows:
            reading = row.reading
            self.names[reading.message] = reading.name
            self.engines[reading.nid_engine] = self.drivers[reading.driver_id] = None
            self.highest_kmh = max(self.highest_kmh, reading.speed_kmh or 0)
