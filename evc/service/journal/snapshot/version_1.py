"""Turns a snapshot of version 1 into one of version 2.

Version 1 is a table of every object that the kernel held, under the names of its classes and attributes. A
value is a scalar, or `[n]` for row n. A row is a kind, a label and its items. `version_1.json` says what each
of those classes, attributes, members and constants has become; nothing here looks at today's kernel.
"""

import json
from functools import cache
from importlib.resources import files
from typing import Any

from evc.service.journal.snapshot.names import SnapshotError
from evc.service.journal.snapshot.values import float_value

_Rows = list[list[Any]]
_MOVED = {
    "radio.state:OnboardState": {
        "level": ("state", "valid_level"),
        "train_data": ("state", "train_data"),
        "train_number": ("state", "train_number"),
        "reported_level": ("radio changes", "reported_level"),
        "ntc": ("radio changes", "reported_ntc"),
        "trip_exit_recognised": ("radio changes", "trip_exit_recognised"),
    },
    "radio.radio:Radio": {
        "start_of_mission": ("state", "start_of_mission"),
        "level_3_code": ("state", "level_code_4"),
        "length_pending": ("state", "train_length_pending"),
    },
}
"""The attributes that another part holds now: its name, and the field's."""
_LETTERS = {("track", "braked_for"), ("cut", "cause")}
"""The fields that held a letter of A.3.4.1.2."""


@cache
def _dictionary() -> dict[str, Any]:
    found: dict[str, Any] = json.loads(files(__package__).joinpath("version_1.json").read_bytes())
    return found


def migrate(rows: _Rows) -> dict[str, Any]:
    return _Migration(rows).document()


def _attributes(row: list[Any]) -> dict[str, Any]:
    return dict(zip(row[2::2], row[3::2], strict=True))


def _class(row: list[Any]) -> str:
    return str(row[1]).removeprefix("evc.kernel.")


class _Migration:
    def __init__(self, rows: _Rows) -> None:
        self._rows = rows
        self._objects: list[dict[str, Any]] = []
        self._places: dict[int, dict[str, int]] = {}

    def document(self) -> dict[str, Any]:
        rows = self._rows
        if _class(rows[0]) != "onboard:Onboard":
            raise SnapshotError("it is not an on-board")
        parts: dict[str, dict[str, Any]] = {}
        for row in (each for each in rows if each[0] == "object"):
            if _class(row) in _dictionary()["parts"]:
                parts.setdefault(self._part_name(row), {}).update(self._fields(rows, row, "parts"))
            for attribute, (part, field) in _MOVED.get(_class(row), {}).items():
                parts.setdefault(part, {})[field] = self._value(rows, _attributes(row)[attribute])
        parts["level acknowledgement"]["requests"] = {"list": self._level_requests()}
        parts["supervision"].update(self._supervised())
        return {"version": 2, "parts": parts, "objects": self._objects}

    def _only(self, name: str) -> dict[str, Any]:
        (row,) = (each for each in self._rows if each[0] == "object" and _class(each) == name)
        return _attributes(row)

    def _part_name(self, row: list[Any]) -> str:
        name: str = _dictionary()["parts"][_class(row)][0]
        if "{transition}" in name:
            handover = self._rows[self._only("procedures.roster:Procedures")["handover_buffer"][0]]
            return name.format(transition="handover" if row is handover else "level")
        if "{reason}" in name:
            return name.format(reason=self._rows[_attributes(row)["reason"][0]][2])
        return name.format(nid=_attributes(row).get("nid"))

    def _level_requests(self) -> list[dict[str, int]]:
        """There was one at most, under the key "level"."""
        old = self._only("procedures.level_ack:LevelAcknowledgement")
        if old["asked"] is None:
            return []
        fields = {"level": self._value(self._rows, old["asked"]), "key": "level"}
        self._objects.append(
            {"type": "level request", "fields": {**fields, "switched_s": float_value(old["_switched_s"])}}
        )
        return [{"object": len(self._objects) - 1}]

    def _supervised(self) -> dict[str, Any]:
        """All that is kept of the curves: from where they were worked out, and which target is displayed."""
        rows, monitor = self._rows, self._only("supervision.monitor:Monitor")
        outlook = _attributes(rows[self._only("supervision.supervisor:Supervisor")["_outlook"][0]])
        key = None
        if monitor["displayed"] is not None:
            made = rows[_attributes(rows[monitor["_targets"][0]])["_made"][0]][2:]
            key = made[made.index(monitor["displayed"]) - 1]
        return {"rear_m": self._value(rows, outlook["_rear_m"]), "displayed": self._value(rows, key)}

    def _fields(self, rows: _Rows, row: list[Any], section: str) -> dict[str, Any]:
        name, kept = _dictionary()[section][_class(row)]
        attributes, fields = _attributes(row), {}
        for word in kept.split():
            field, _, attribute = word.rpartition("=")
            field, value = field or attribute.lstrip("_"), attributes[attribute]
            if (name, field) in _LETTERS and value is not None:
                fields[field] = {"enum": ["cut cause", _dictionary()["letters"][value]]}
            else:
                fields[field] = self._value(rows, value)
        return fields

    def _value(self, rows: _Rows, value: Any) -> Any:
        if type(value) is not list:
            return float_value(value) if type(value) is float else value
        row = rows[value[0]]
        kind, label, *items = row
        match kind:
            case "constant":
                return self._value(_dictionary()["constants"][label], [0])
            case "tuple":
                return [self._value(rows, each) for each in items]
            case "list" | "set" | "frozenset" | "deque":
                return {kind: [self._value(rows, each) for each in items]}
            case "dict":
                values = [self._value(rows, each) for each in items]
                return {"dict": [values[at : at + 2] for at in range(0, len(values), 2)]}
            case "bytes":
                return {"bytes": label}
            case "enum":
                name, members = _dictionary()["enums"][_class(row)]
                return {"enum": [name, items[0] if members is None else members[str(items[0])]]}
            case "object" if _class(row) in _dictionary()["parts"]:
                return {"part": self._part_name(row)}
            case "object" | "struct" | "named":
                return self._place(rows, row)
        raise SnapshotError(f"a row of the kind {kind!r} is no state")

    def _place(self, rows: _Rows, row: list[Any]) -> dict[str, int]:
        if id(row) not in self._places:
            if _class(row) in _dictionary()["values"]:
                name, fields = _dictionary()["values"][_class(row)][0], self._fields(rows, row, "values")
            else:  # A data type of the ports or the language, which has kept its fields.
                module, _, own_name = row[1].partition(":")
                name = f"{module.split('.')[2]}.{own_name}"
                given = (
                    _attributes(row)
                    if row[0] != "named"
                    else dict(zip(_dictionary()["named"][name].split(), row[2:], strict=True))
                )
                fields = {field: self._value(rows, each) for field, each in given.items()}
            self._places[id(row)] = {"object": len(self._objects)}
            self._objects.append({"type": name, "fields": fields})
        return self._places[id(row)]
