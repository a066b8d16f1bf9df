"""Makes a line file from the files that users have. The format is told by the content."""

import re
from pathlib import Path

from evc.errors import InputError
from evc.runtime.textfile import decode_text
from evc.world.lines.importing import json_file, railjson, railml2, railml3, table, ttobench, xml_file
from evc.world.lines.importing.draft import Draft, Wishes
from evc.world.lines.importing.network import Network
from evc.world.lines.importing.paths import line_through

MAX_BYTES = 64 * 2**20

_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]{1,30})""")
_JSON = re.compile(r"""\s*(?:(?://|/\*|```)[^\n]*+\s*+){0,20}+(?:\{|\[\s*[\[\]{"\d])""")
"""Also behind a comment, which JSON forbids: the error is then JSON's, and not that of a CSV file."""
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def import_line(path: Path, wishes: Wishes) -> Draft:
    """Raises InputError."""
    notes: list[str] = []
    text, source = _text(path, notes), str(path)
    found = _read(text, source, wishes)
    if isinstance(found, Network):
        draft = line_through(found, wishes)
    elif wishes.start is not None or wishes.end is not None:
        raise InputError(f"{source}: holds one line and no network, so --from and --to do not apply")
    else:
        draft = found
    draft.title = draft.title or path.stem
    draft.notes[:0] = notes
    if wishes.level is not None:
        if any(area["level"] != wishes.level for area in draft.levels):
            draft.notes.append(f"left out: the file's levels, as --level {wishes.level} is given")
        draft.levels = [{"from_m": 0, "level": wishes.level}]
    draft.check()
    return draft


def _read(text: str, source: str, wishes: Wishes) -> Draft | Network:
    start = text.lstrip()[:1]
    if not start:
        raise InputError(f"{source}: line 1: the file is empty")
    if start == "<":
        root = xml_file.parse(text, source)
        if root.tag.casefold() not in ("railml", "infrastructure"):
            raise root.error("is XML, but not railML")
        return railml3.read(root) if root.find("netElement") else railml2.read(root)
    if _JSON.match(text):
        file = json_file.JsonFile(text, source)
        if "track_sections" in file.keys:
            return railjson.read(file)
        if "speed limits" in file.keys or "stops" in file.keys:
            return ttobench.read(file)
        raise InputError(
            f'{source}: is JSON, but has neither TTOBench\'s "stops" nor railjson\'s "track_sections"'
        )
    return table.read(text, source, wishes)


def _text(path: Path, notes: list[str]) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: is larger than the limit of {MAX_BYTES // 2**20} MiB")
    if data.startswith(_WORKBOOKS):
        raise InputError(f"{path}: is a workbook or an archive; save the sheet as CSV")
    try:
        text = decode_text(data, str(path))
    except InputError:
        # Only names can come out wrong, and spreadsheets on Windows save their CSV like this.
        declared = _DECLARED.match(data)
        encoding = declared[1].decode() if declared and declared[1].lower() != b"utf-8" else "windows-1252"
        try:
            text = decode_text(data.decode(encoding).encode(), str(path))
        except (LookupError, ValueError):
            raise InputError(f"{path}: is not text in UTF-8, UTF-16 or {encoding}") from None
        notes.append(f"the file is not in UTF-8, and was read as {encoding}: check the names")
    if (at := text.find("\0")) >= 0:
        raise InputError(
            f"{path}: line {text.count(chr(10), 0, at) + 1}: holds a zero byte, so it is not text"
        )
    return text
