"""Writes records as SUBSET-027 bytes, JSON Lines or CSV."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import BinaryIO

import msgspec
from msgspec.structs import astuple

from evc.runtime.textfile import printable
from gateways.jru.reading.entries import Entry, Selection
from gateways.jru.reading.limits import LIMIT_MESSAGES, MONITORING, Limits
from gateways.jru.reading.meaning import Position, Reading, details, interpret
from gateways.jru.reading.moments import moments

COLUMNS = (
    *("sequence", "time", "message", "name", "mode", "level", "version", "speed_kmh"),
    *Position.__struct_fields__,
    *("nid_engine", "driver_id", "text", "details", "hex"),
    *Limits.__struct_fields__,
)
_NO_POSITION = (None,) * len(Position.__struct_fields__)
_encode = msgspec.json.Encoder().encode
_MONTH = "jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_NOT_A_WORD = re.compile(
    rf"[^A-Za-zÀ-ÿ]|(?:true|false)\s*$|(?:{_MONTH})[a-z]{{0,6}}[-./, \d]+$", re.IGNORECASE
)
"""What a spreadsheet may take for a formula, a number, a truth value or a date."""
_FORMULA_AFTER_SEMICOLON = re.compile(r';(?=[\s"]*[-=+@])')


def as_text(text: str | None) -> str:
    """Others' text for a cell. Where the list separator is a semicolon, each one opens a cell too."""
    if not text:
        return ""
    text = _FORMULA_AFTER_SEMICOLON.sub(";'", text if text.isprintable() else printable(text))
    return f"'{text}" if _NOT_A_WORD.match(text) else text


def write_subset027(entries: Iterable[Entry], selection: Selection, file: BinaryIO) -> None:
    file.writelines(entry.data for entry in selection.apply(entries))


def write_jsonl(entries: Iterable[Entry], selection: Selection, file: BinaryIO) -> None:
    file.writelines(_encode(interpret(entry)) + b"\n" for entry in selection.apply(entries))


def write_csv(entries: Iterable[Entry], selection: Selection, file: BinaryIO) -> None:
    """RFC 4180. Only the cells of text can need quotes, so a line is put together directly."""
    file.write(f"{','.join(COLUMNS)}\r\n".encode())
    for entry, it, limits in _with_limits(entries, selection):
        seen = _NO_POSITION if it.lrbg is None else astuple(it.lrbg)
        cells = _plain((it.mode, it.level, it.version, it.speed_kmh, *seen, it.nid_engine))
        file.write(
            f'{it.sequence},{it.time or ""},{it.message},"{it.name}",{cells},{_cell(it.driver_id)},'
            f"{_cell(it.text)},{_quoted(details(entry, it))},0x{it.hex},"
            f"{_plain(astuple(limits))}\r\n".encode()
        )


def _with_limits(entries: Iterable[Entry], selection: Selection) -> Iterator[tuple[Entry, Reading, Limits]]:
    """The limits in force come from all records, chosen or not."""
    limits = Limits()
    for moment in moments(entries):
        if moment.start_up or moment.hole:
            limits = Limits()
        chosen = []
        for entry in moment.entries:
            wanted = selection.takes(entry)
            if wanted or entry.data[0] in LIMIT_MESSAGES:
                reading = interpret(entry)
                limits = limits.after(reading)
                if wanted:
                    chosen.append((entry, reading, limits if entry.data[0] == MONITORING else None))
        # A brake command is recorded just before the limits of its own cycle.
        for entry, reading, own in chosen:
            yield entry, reading, own or limits


def _plain(values: tuple[object, ...]) -> str:
    return _encode(values).translate(None, b'"[]').replace(b"null", b"").decode()


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if text else ""


@lru_cache(maxsize=16)
def _cell(text: str | None) -> str:
    return _quoted(as_text(text))


WRITERS: dict[str, Callable[[Iterable[Entry], Selection, BinaryIO], None]] = {
    "subset027": write_subset027,
    "jsonl": write_jsonl,
    "csv": write_csv,
}
