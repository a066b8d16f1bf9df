"""A line file in the making: what every importer gives."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from evc.errors import InputError
from evc.language.version import V2_0
from evc.runtime.convert import KeyPath, convert, dotted
from evc.world.lines.plan import MAX_NAME, Plan, faults

Entry = dict[str, Any]

_LISTS = ("levels", "speeds", "gradients", "signals", "stops", "restrictions", "crossings", "conditions")
_DIGITS = 3
"""A millimetre. Less than that is the noise of sums and of units."""


@dataclass(frozen=True)
class Wishes:
    start: str | None = None
    end: str | None = None
    level: str | None = None
    speed_kmh: float | None = None
    """Where the file gives none."""


@dataclass
class Draft:
    source: str
    title: str = ""
    length_m: float = 0.0
    levels: list[Entry] = field(default_factory=list)
    speeds: list[Entry] = field(default_factory=list)
    gradients: list[Entry] = field(default_factory=list)
    signals: list[Entry] = field(default_factory=list)
    stops: list[Entry] = field(default_factory=list)
    restrictions: list[Entry] = field(default_factory=list)
    crossings: list[Entry] = field(default_factory=list)
    conditions: list[Entry] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """What was left out, and what was assumed."""

    def leave_out(self, counts: Mapping[str, int]) -> None:
        if parts := [f"{what} ({count})" for what, count in counts.items() if count]:
            self.notes.append(f"left out: {', '.join(parts)}")

    def check(self) -> None:
        """Raises InputError unless this is a line file that can be read."""
        data = self._data()

        def place(path: KeyPath) -> str:
            if len(path) < 2:
                return f"{self.source}: the line's {dotted(path)}"
            entry = data[str(path[0])][path[1]]
            at_m = entry.get("at_m", entry.get("from_m"))
            return f"{self.source}: at {at_m} m: {dotted((path[0], *path[2:]))}"

        for path, cause in faults(convert(data, Plan, place), V2_0):
            raise InputError(f"{place(path)}: {cause}")

    def as_yaml(self) -> str:
        lines = [f"title: {_scalar(printable_name(self.title, 120))}"]
        if self.notes:
            lines += ["notes:", *(f"  - {_scalar(printable_name(note, 2000))}" for note in self.notes)]
        for key, value in self._data().items():
            if isinstance(value, list):
                entries = (
                    ", ".join(f"{name}: {_scalar(each)}" for name, each in entry.items()) for entry in value
                )
                lines += [f"{key}:", *(f"  - {{{entry}}}" for entry in entries)]
            else:
                lines.append(f"{key}: {_scalar(value)}")
        return "\n".join(lines) + "\n"

    def _data(self) -> dict[str, Any]:
        lists = {key: entries for key in _LISTS if (entries := getattr(self, key)) or key == "speeds"}
        tidy = {
            key: [{k: _tidy(v) for k, v in each.items()} for each in value] for key, value in lists.items()
        }
        return {"length_m": _tidy(self.length_m), **tidy}


def steps_of(pairs: Iterable[tuple[float, Any]], key: str, length_m: float) -> list[Entry]:
    """Those before the line's end that change something. Of two at one place the later holds."""
    entries: list[Entry] = []
    for from_m, value in {_tidy(from_m): _tidy(value) for from_m, value in pairs}.items():
        if from_m < _tidy(length_m) and (not entries or entries[-1][key] != value):
            entries.append({"from_m": from_m, key: value})
    return entries


def printable_name(text: str, most: int = MAX_NAME) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text[: 10 * most]).split())[:most].rstrip()


def _tidy(value: Any) -> Any:
    if not isinstance(value, float) or not abs(value) < 1e15:
        return value
    rounded = round(value, _DIGITS)
    return int(rounded) if rounded.is_integer() else rounded


def _scalar(value: object) -> str:
    """Text is always quoted, so that a name such as `1e3` or `no` stays a name."""
    return json.dumps(value, ensure_ascii=False)
