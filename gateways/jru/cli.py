"""`evc jru`: reads a recorder's store."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO, Literal

import typer

from evc.cli.options import command
from evc.errors import InputError
from evc.language.envelope import EnvelopeName

if TYPE_CHECKING:
    from gateways.jru.reading.entries import Entry, Source

app = command()

Records = Annotated[
    Path,
    typer.Argument(
        metavar="DIR", help="A recorder's folder, a raw SUBSET-027 file, or a capture of a JRU wire."
    ),
]
Since = Annotated[
    str | None, typer.Option("--from", metavar="TIME", help="From this time on (ISO 8601, by default UTC).")
]
Until = Annotated[str | None, typer.Option("--to", metavar="TIME", help="Before this time.")]
Edition = Annotated[
    Literal["3.3.0", "4.0.0"] | None,
    typer.Option(help="Of SUBSET-027. By default 3.3.0, or that of a raw file."),
]
Envelope = Annotated[EnvelopeName, typer.Option(help="Of a raw file of edition 4.0.0.")]


@app.callback()
def jru() -> None:
    """Verify, export or show the records of a juridical recorder."""


@app.command()
def verify(
    path: Annotated[Path, typer.Argument(metavar="DIR", help="A recorder's folder.")],
    anchor: Annotated[
        str | None, typer.Option(metavar="NUMBER:HASH", help="As an earlier check printed it.")
    ] = None,
) -> None:
    """Check the hash chain, and name each changed, missing or reordered record."""
    from gateways.jru.reading.meaning import gap_in
    from gateways.jru.reading.sources import open_source
    from gateways.jru.reading.stored import StoreSource

    with open_source(path, anchor=_anchor(anchor)) as source:
        if not isinstance(source, StoreSource):
            raise InputError(f"{path}: this is not a recorder's store, and only a store has a hash chain")
        count = 0
        for entry in source.entries():
            count += 1
            if gap := gap_in(entry):
                print(f"record {entry.sequence}: {gap}")
    if faults := source.damage + source.findings:
        print(
            *faults, f"FAIL {source.path}: {count} records read; the store is not as it was written", sep="\n"
        )
        raise typer.Exit(1)
    print(f"OK {source.path}: {count} records; {source.assurance()}")


@app.command()
def export(
    path: Records,
    form: Annotated[Literal["subset027", "jsonl", "csv"], typer.Option("--format")] = "jsonl",
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="In place of standard output.")
    ] = None,
    since: Since = None,
    until: Until = None,
    messages: Annotated[
        list[str] | None, typer.Option("--message", "-m", metavar="LIST", help="Only these, as in 3,4,6-10.")
    ] = None,
    edition: Edition = None,
    envelope: Envelope = "2.1",
) -> None:
    """Write the records as SUBSET-027 bytes, JSON Lines or CSV."""
    from gateways.jru.reading.entries import Selection
    from gateways.jru.reading.export import WRITERS
    from gateways.jru.reading.sources import open_source

    selection = Selection.parse(since, until, messages or ())
    if form == "subset027" and output is None and sys.stdout.isatty():
        raise InputError("--format subset027 is binary: redirect it, or name a file with -o")
    with open_source(path, edition, envelope) as source:
        entries = _readable(source)
        with _writing(output, source) as file:
            WRITERS[form](entries, selection, file)
    _conclude(source)


@app.command()
def report(
    path: Records,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE.html", help="The page to write.")],
    since: Since = None,
    until: Until = None,
    edition: Edition = None,
    envelope: Envelope = "2.1",
) -> None:
    """Write one HTML page with the run's incidents, its diagrams and a searchable list of its events."""
    from gateways.jru.reading.entries import Selection
    from gateways.jru.reading.sources import open_source
    from gateways.jru.report.page import render

    selection = Selection.parse(since, until)
    with open_source(path, edition, envelope) as source:
        page = render(source, _readable(source), selection)
    with _writing(output, source) as file:
        file.writelines(page)
    _conclude(source)


def _anchor(text: str | None) -> tuple[int, bytes] | None:
    if text is None:
        return None
    if (match := re.fullmatch(r"([0-9]{1,18}):([0-9a-fA-F]{64})", text.strip())) is None:
        raise InputError(
            f"--anchor: {text!r:.90} is not a record's number, a colon and 64 hexadecimal digits"
        )
    return int(match[1]), bytes.fromhex(match[2])


def _readable(source: "Source") -> Iterator["Entry"]:
    """Its entries. A file with none that can be read is refused before any output is made."""
    entries = source.entries()
    first = next(entries, None)
    if first is None:
        if source.damage:
            _conclude(source)
        return entries
    return chain([first], entries)


@contextmanager
def _writing(path: Path | None, source: "Source") -> Iterator[BinaryIO]:
    """A file appears whole or not at all."""
    try:
        if path is None:
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        elif path.exists() and path.samefile(source.path):
            raise InputError(f"{path}: the output would overwrite the records themselves")
        elif path.is_symlink() or (path.exists() and not path.is_file()):
            with path.open("wb") as file:
                yield file
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = path.with_name(f".{path.name}.{os.getpid()}")
            try:
                with draft.open("wb") as file:
                    yield file
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path or 'standard output'}: cannot be written: {error.strerror}") from None


def _conclude(source: "Source") -> None:
    """What was readable has been written by now."""
    for remark in source.remarks:
        print(f"note: {source.path}: {remark}", file=sys.stderr)
    if faults := source.damage + source.findings:
        from gateways.jru.reading.stored import StoreSource

        advice = "; `evc jru verify` names them" * isinstance(source, StoreSource)
        more = f" (and {len(faults) - 1} more{advice})" if len(faults) > 1 else ""
        if source.damage:
            raise InputError(f"{source.path}: {faults[0]}{more}")
        print(f"evc: {source.path}: the hash chain is broken: {faults[0]}{more}", file=sys.stderr)
        raise typer.Exit(1)
