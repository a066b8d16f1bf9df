"""Reads a line from CSV, as spreadsheets save it: a header, and one row for each place."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from evc.errors import InputError
from evc.runtime.convert import shown, suggest
from evc.world.lines.importing.draft import Draft, Entry, Wishes, printable_name, steps_of
from evc.world.lines.importing.numbers import Numbers
from evc.world.lines.plan import MAX_ENTRIES, MAX_NAME

MAX_TITLE_ROWS = 50
MAX_LINE_CHARACTERS = 100_000

_DELIMITERS = ",;\t|"
_SPELLINGS = {
    "position_m": ("positionm", "position"),
    "km": ("km", "positionkm"),
    "speed_kmh": ("speedkmh", "speedkph", "speed", "kmh"),
    "gradient_permille": ("gradientpermille", "gradientpermil", "gradient‰", "gradient", "permille"),
    "signal": ("signal", "signals"),
    "stop": ("stop", "stops"),
    "level": ("level", "etcslevel"),
    "danger_point_m": ("dangerpointm", "dangerpoint"),
}
"""Less their spaces, brackets and the like."""
_COLUMNS = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings}
_NUMBERS = {
    "position_m": ("m", -1e7, 1e8),
    "km": ("km", -1e4, 1e5),
    "speed_kmh": ("km/h", 5, 600),
    "gradient_permille": ("‰", -254, 254),
    "danger_point_m": ("m", 0, 2000),
}
"""The unit that a cell may name, and the range."""
_LEVEL = re.compile(r"(?:etcs)?\s*(?:level|l)?\s*(?:([012])(?:[.,]0+)?|(ntc)\s*(\d{1,3})?)", re.I)
_COMMENT = re.compile(r"#(?![A-Z/0]{1,10}[!?]?$|#*$|\d)")
"""Not a spreadsheet's error value, such as #DIV/0! or ####, and not a number such as #1."""
_UNITS = {"m": "position_m danger_point_m", "km": "km", "kmh": "speed_kmh", "‰": "gradient_permille"}
_UNITS["permille"] = _UNITS["‰"]
_DASHES = ("-", "–")
_TICKS, _UNTICKED = ("x", "yes", "true"), ("no", "false")


class _Row(NamedTuple):
    line: int
    cells: dict[str, str]
    """Those that are filled, by column."""


def read(text: str, source: str, wishes: Wishes) -> Draft:
    draft = Draft(source)
    delimiter, header_line, header = _find_header(text, draft)
    rows = list(_rows(text, source, delimiter, header_line, _columns(header, header_line, draft)))
    if len(rows) < 2:
        raise InputError(f"{source}: line {header_line}: needs two rows at least: the last is the line's end")
    _name_ticks(rows, "signal", "S")
    _name_ticks(rows, "stop", "Stop ")
    numbers = Numbers((cell for row in rows for key, cell in row.cells.items() if key in _NUMBERS), delimiter)
    _Table(draft, numbers).read(rows, wishes)
    return draft


def _records(text: str, source: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """With the line on which each starts."""
    lines = (line[: MAX_LINE_CHARACTERS + 1] for line in io.StringIO(text))
    reader, line = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            if sum(map(len, cells)) + len(cells) > MAX_LINE_CHARACTERS:
                raise csv.Error(f"the row is longer than the limit of {MAX_LINE_CHARACTERS} characters")
            yield line, [cell.strip().strip("\u200b\ufeff") for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{source}: line {line}: not valid CSV: {error}") from None


def _key(cell: str) -> str:
    return re.sub(r"[^a-z0-9‰%]", "", unicodedata.normalize("NFKC", cell).casefold())


def _find_header(text: str, draft: Draft) -> tuple[str, int, list[str]]:
    """The row that names most columns, with whichever delimiter. What stands above it is the title."""
    best: tuple[int, str, int, list[str]] | None = None
    for delimiter in _DELIMITERS:
        for line, cells in islice(_records(text, draft.source, delimiter), MAX_TITLE_ROWS):
            names = {_COLUMNS.get(_key(cell)) for cell in cells} - {None}
            if names & {"position_m", "km"} and (best is None or len(names) > best[0]):
                best = len(names), delimiter, line, cells
    if best is None:
        raise InputError(
            f"{draft.source}: line 1: is not TTOBench, railjson or railML, "
            f'and as CSV has no header with "position_m" or "km" in its first {MAX_TITLE_ROWS} rows'
        )
    _, delimiter, header_line, header = best
    above = takewhile(lambda record: record[0] < header_line, _records(text, draft.source, delimiter))
    titles = (" ".join(filter(None, cells)).lstrip("# ") for _, cells in above)
    draft.title = next((title for title in titles if title and not title.lower().startswith("sep=")), "")
    return delimiter, header_line, header


def _columns(header: list[str], line: int, draft: Draft) -> list[str | None]:
    columns = [_COLUMNS.get(_key(cell)) for cell in header]
    for cell, name in zip(header, columns, strict=True):
        place = f"{draft.source}: line {line}: column {shown(cell)}"
        if name is not None and columns.count(name) > 1:
            raise InputError(f"{place}: two columns give {name}")
        # To pass over one of these that is misspelt would give a faster or flatter line than the real one.
        for vital, starts in (("speed_kmh", ("spe", "vmax")), ("gradient_permille", ("grad", "slope"))):
            if name is None and vital not in columns and _key(cell).startswith(starts):
                raise InputError(f"{place}: is unknown; {suggest(cell, [vital])}")
    if "km" in columns and "position_m" in columns:
        columns[columns.index("km")] = None
    if unknown := [shown(cell) for cell, name in zip(header, columns, strict=True) if cell and name is None]:
        draft.notes.append(f"left out: the columns {', '.join(unknown[:20])}")
    return columns


def _rows(text: str, source: str, delimiter: str, after: int, columns: list[str | None]) -> Iterator[_Row]:
    count = 0
    for line, cells in _records(text, source, delimiter):
        if line <= after or not any(cells) or _COMMENT.match(cells[0]):
            continue
        if any(cells[len(columns) :]):
            cause = f"has {len(cells)} cells, and the header {len(columns)}"
            hint = (
                "; a decimal comma needs quotes, or semicolons between the cells" if delimiter == "," else ""
            )
            raise InputError(f"{source}: line {line}: {cause}{hint}")
        filled = {name: cell for name, cell in zip(columns, cells, strict=False) if name and cell}
        if not all(_is_heading(name, cell) for name, cell in filled.items()):
            if (count := count + 1) > MAX_ENTRIES:
                raise InputError(f"{source}: line {line}: more rows than the limit of {MAX_ENTRIES}")
            yield _Row(line, {name: cell for name, cell in filled.items() if cell not in _DASHES})


def _is_heading(column: str, cell: str) -> bool:
    """Of a row that repeats the header, or that gives the units under it."""
    key = _key(cell)
    return cell in _DASHES or _COLUMNS.get(key) == column or column in _UNITS.get(key, "").split()


def _name_ticks(rows: list[_Row], column: str, prefix: str) -> None:
    """A column may only tick off its places. Among names, `x` or `no` is a name."""
    filled = [row for row in rows if column in row.cells]
    if all(row.cells[column].casefold() in (*_TICKS, *_UNTICKED) for row in filled):
        ticked = [row for row in filled if row.cells.pop(column).casefold() in _TICKS]
        for number, row in enumerate(ticked, 1):
            row.cells[column] = f"{prefix}{number}"


class _Table:
    def __init__(self, draft: Draft, numbers: Numbers) -> None:
        self._draft, self._numbers = draft, numbers
        self._signal_lines: dict[str, int] = {}

    def read(self, rows: list[_Row], wishes: Wishes) -> None:
        draft, places_m = self._draft, self._places_m(rows)
        draft.length_m = places_m[-1]
        placed = list(zip(places_m, rows, strict=True))
        speeds = self._steps(placed, "speed_kmh")
        if not speeds or speeds[0][0]:
            if wishes.speed_kmh is None:
                raise self._error(
                    rows[0], "speed_kmh", "the first row needs a speed, unless --speed gives one"
                )
            speeds.insert(0, (0.0, wishes.speed_kmh))
        draft.speeds = steps_of(speeds, "kmh", draft.length_m)
        draft.gradients = steps_of(self._steps(placed, "gradient_permille"), "permille", draft.length_m)
        levels: dict[float, Entry] = {}
        for at_m, row in placed:
            if "level" in row.cells and at_m < draft.length_m:
                levels[at_m] = self._level(row)
            if "signal" in row.cells:
                draft.signals.append(self._signal(at_m, row))
            elif "danger_point_m" in row.cells:
                raise self._error(row, "danger_point_m", "needs a signal in its row")
            if "stop" in row.cells:
                draft.stops.append({"name": printable_name(row.cells["stop"]), "at_m": at_m})
        for at_m, level in levels.items():
            if not draft.levels or {**draft.levels[-1], "from_m": at_m} != {"from_m": at_m, **level}:
                draft.levels.append({"from_m": at_m, **level})

    def _places_m(self, rows: list[_Row]) -> list[float]:
        """From the first row."""
        column = "km" if any("km" in row.cells for row in rows) else "position_m"
        places: list[float] = []
        for row in rows:
            if column not in row.cells:
                raise self._error(row, column, "is empty; each row needs its place")
            place = self._number(row, column)
            if places and place < places[-1]:
                cause = f"{shown(row.cells[column])} lies before the row above; the places must rise"
                raise self._error(row, column, cause)
            places.append(place)
        metres = 1000 if column == "km" else 1
        if places[0]:
            self._draft.notes.append(f"locations count from the first row, at {places[0] * metres:.10g} m")
        return [round((place - places[0]) * metres, 3) for place in places]

    def _steps(self, placed: list[tuple[float, _Row]], column: str) -> list[tuple[float, float]]:
        steps: list[tuple[float, float]] = []
        for at_m, row in placed:
            if column in row.cells:
                value = self._number(row, column)
                if steps and steps[-1][0] == at_m and steps[-1][1] != value:
                    raise self._error(row, column, f"a row above gives {steps[-1][1]:g} for the same place")
                steps.append((at_m, value))
        return steps

    def _number(self, row: _Row, column: str) -> float:
        unit, low, high = _NUMBERS[column]
        cell = row.cells[column]
        try:
            value = self._numbers.read(cell, unit, may_be_thousands=column == "position_m")
        except ValueError as error:
            raise self._error(row, column, f"{shown(cell)} {error}") from None
        if not low <= value <= high:
            raise self._error(
                row, column, f"{shown(cell)} is out of range: it must be from {low:.0f} to {high:.0f}"
            )
        return value

    def _level(self, row: _Row) -> Entry:
        found = _LEVEL.fullmatch(row.cells["level"])
        if found is None or int(found[3] or 0) > 255:
            raise self._error(
                row, "level", f"{shown(row.cells['level'])} is not 0, 1, 2, or NTC with its number"
            )
        return {"level": found[1]} if found[1] else {"level": "NTC", "ntc": int(found[3] or 0)}

    def _signal(self, at_m: float, row: _Row) -> Entry:
        name = printable_name(row.cells["signal"], 2 * MAX_NAME)
        if not 0 < len(name) <= MAX_NAME:
            raise self._error(row, "signal", f"a name has 1 to {MAX_NAME} characters")
        if (first := self._signal_lines.setdefault(name.casefold(), row.line)) != row.line:
            raise self._error(row, "signal", f"{shown(name)} is the name of the signal in line {first}")
        more = (
            {"danger_point_m": self._number(row, "danger_point_m")} if "danger_point_m" in row.cells else {}
        )
        return {"name": name, "at_m": at_m, **more}

    def _error(self, row: _Row, column: str, cause: str) -> InputError:
        return InputError(f"{self._draft.source}: line {row.line}: {column}: {cause}")
