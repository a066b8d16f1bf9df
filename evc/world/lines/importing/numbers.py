"""Numbers as a spreadsheet shows them, in whichever country."""

import re
import unicodedata
from collections.abc import Iterable

_PLAIN = re.compile(r"[+-]?(\d{1,15}\.?\d{0,20}|\.\d{1,20})(e[+-]?\d{1,2})?", re.ASCII)
_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
"""1.200 is a little more than one, or twelve hundred."""
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3}){0,3}(?:(?!\1)([.,])\d{1,20})?", re.ASCII)
_NEGATIVE = re.compile(r"\(([\d.,]+)\)|([\d.,]+)-")
"""As accountants write it."""
_CHAINAGE = re.compile(r"(\d{1,5}) ?\+ ?(\d{3}(?:[.,]\d{1,3})?)", re.ASCII)
"""12+345 is kilometre 12, and 345 m."""


class Numbers:
    def __init__(self, cells: Iterable[str], delimiter: str) -> None:
        """The cells that can be read in one way only tell the file's decimal mark."""
        marks = {mark for cell in cells if (mark := _decimal_mark(_bare(cell).rstrip("kmh/‰ ")))}
        self._mark = marks.pop() if len(marks) == 1 else None
        self._delimiter = delimiter

    def read(self, cell: str, unit: str, may_be_thousands: bool) -> float:
        """The cell may name its unit. Raises ValueError, whose text goes on after the cell's."""
        text = _bare(cell).removesuffix(unit).rstrip()
        if (chainage := _CHAINAGE.fullmatch(text)) and unit in ("m", "km"):
            metres = int(chainage[1]) * 1000 + float(chainage[2].replace(",", "."))
            return metres if unit == "m" else metres / 1000
        if two_ways := _TWO_WAYS.fullmatch(text):
            mark = self._mark or ("." if self._delimiter == "," and two_ways[1] == "." else None)
            if may_be_thousands and mark is None:
                whole = text.replace(two_ways[1], "")
                raise ValueError(f"may be {int(whole) / 1000:g} or {whole}; save it without thousands marks")
            if may_be_thousands and mark != two_ways[1]:
                text = text.replace(two_ways[1], "")
        elif grouped := _GROUPED.fullmatch(text):
            text = text.replace(grouped[1], "")
        text = text.replace(",", ".")
        if not _PLAIN.fullmatch(text):
            raise ValueError("is not a number")
        return float(text)


def _bare(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell[:80]).casefold().strip()
    text = text.replace("\u2212", "-").replace("–", "-").removeprefix("'")
    negative = _NEGATIVE.fullmatch(text)
    return f"-{negative[1] or negative[2]}" if negative else text


def _decimal_mark(text: str) -> str | None:
    if _TWO_WAYS.fullmatch(text):
        return None
    if grouped := _GROUPED.fullmatch(text):
        return grouped[2] or {".": ",", ",": "."}.get(grouped[1])
    return next((mark for mark in ".," if mark in text), None)
