"""A YAML file as plain data that remembers the line of each value, within limits of size and nesting."""

import re
from collections.abc import Iterator
from typing import Any, TypeVar

import yaml

from evc.errors import InputError
from evc.runtime.convert import KeyPath, convert, dotted, shown

MAX_DEPTH = 32
MAX_VALUES = 1_000_000
MAX_CHARACTERS = 16 * 2**20
"""All three hold with every alias and merge key counted as what it stands for."""

T = TypeVar("T")

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_WORDS |= {"yes": True, "no": False, "on": True, "off": False}
_DECIMAL = re.compile(r"[-+]?[0-9][0-9_]{0,40}")
_HEXADECIMAL = re.compile(r"[-+]?0[xX][0-9a-fA-F]{1,40}")
_FLOAT = re.compile(r"[-+]?([0-9][0-9_]{0,40}\.?[0-9]{0,40}|\.[0-9]{1,40})([eE][-+]?[0-9]{1,2})?")
_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null"))}
_PLAIN_TAGS |= {"tag:yaml.org,2002:map", "tag:yaml.org,2002:seq"}


class Document:
    """Keys are always text. Scalars are read as in YAML 1.2, so `010` is ten and a date is text."""

    def __init__(self, text: str, source: str) -> None:
        self.source = source
        self._lines: dict[KeyPath, int] = {}
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._heights: dict[int, int] = {}
        """The levels below each list and mapping, by its `id`."""
        self._values = self._characters = 0
        try:
            self.data = self._read(iter(yaml.parse(text, _LOADER)))
        except yaml.MarkedYAMLError as error:
            mark = error.problem_mark or error.context_mark
            where = f"line {mark.line + 1}, column {mark.column + 1}: " if mark else ""
            cause = " ".join(filter(None, (error.problem, error.context)))
            held = "".join(text.splitlines()[mark.line : mark.line + 1]) if mark else ""
            for character, name in (("\t", "a tab"), ("\xa0", "a no-break space")):
                if character in held:
                    cause += f"; this line holds {name}, where YAML needs spaces"
            raise InputError(f"{source}: {where}not valid YAML: {cause}") from None
        except yaml.reader.ReaderError as error:
            line = text.encode()[: error.position].count(b"\n") + 1
            raise InputError(f"{source}: line {line}: holds a control character, so it is not text") from None

    def line(self, path: KeyPath) -> int:
        while path and path not in self._lines:
            path = path[:-1]
        return self._lines.get(path, 1)

    def place(self, path: KeyPath) -> str:
        """Such as `a.yaml: line 7: step 2: move.to_m`."""
        parts = [self.source, f"line {self.line(path)}"]
        if len(path) > 1 and path[0] == "steps" and isinstance(path[1], int):
            parts.append(f"step {path[1] + 1}")
            path = path[2:]
        return ": ".join([*parts, dotted(path)] if path else parts)

    def convert(self, data: object, kind: type[T] | Any, path: KeyPath) -> T:
        """Check the value that stands at `path` against a msgspec type."""
        return convert(data, kind, lambda inner: self.place((*path, *inner)))

    def error(self, path: KeyPath, cause: str) -> InputError:
        return InputError(f"{self.place(path)}: {cause}")

    def _read(self, events: Iterator[Any]) -> Any:
        found: list[Any] = []
        for event in events:
            if isinstance(event, yaml.DocumentStartEvent):
                first = next(events)
                value = self._value(first, events, ())
                if value is not None and found:
                    raise self._refusal(first, "a second YAML document starts here; a file holds one")
                found += [] if value is None else [value]
        return found[0] if found else None

    def _value(self, event: Any, events: Iterator[Any], path: KeyPath) -> Any:
        self._lines.setdefault(path, event.start_mark.line + 1)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._refusal(event, f"the alias *{shown(event.anchor, False)} has no anchor before it")
            value, values, characters = self._anchors[str(event.anchor)]
            self._check_depth(event, len(path) + self._height(value))
            self._count(event, values, characters)
            return value
        self._check_depth(event, len(path))
        if event.tag not in _PLAIN_TAGS:
            raise self._refusal(event, f"the tag {shown(event.tag)} is not supported")
        values, characters = self._values, self._characters
        self._count(event, 1, 0)
        if isinstance(event, yaml.ScalarEvent):
            self._count(event, 0, len(event.value))
            quoted = event.style or event.tag == "tag:yaml.org,2002:str"
            value = event.value if quoted else _scalar(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(events), yaml.SequenceEndEvent):
                value.append(self._value(item, events, (*path, len(value))))
        else:
            value = self._mapping(events, path)
        if isinstance(value, list | dict):
            items = value.values() if isinstance(value, dict) else value
            self._heights[id(value)] = 1 + max(map(self._height, items), default=-1)
        if event.anchor:
            self._anchors[event.anchor] = value, self._values - values, self._characters - characters
        return value

    def _mapping(self, events: Iterator[Any], path: KeyPath) -> dict[str, Any]:
        own: dict[str, Any] = {}
        while not isinstance(key := next(events), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent):
                raise self._refusal(key, "a key must be plain text")
            name: str = key.value
            self._count(key, 0, len(name))
            if name in own:
                first = self._lines[(*path, name)]
                raise self._refusal(key, f"the key {shown(name)} is given twice, first in line {first}")
            self._lines[(*path, name)] = key.start_mark.line + 1 if key.start_mark else 1
            own[name] = self._value(next(events), events, (*path, name))
        bases = own.pop("<<", [])
        merged: dict[str, Any] = {}
        for base in reversed(bases) if isinstance(bases, list) else [bases]:
            if not isinstance(base, dict):
                raise self.error((*path, "<<"), "only a mapping can be merged")
            merged |= base
        return merged | own

    def _height(self, value: Any) -> int:
        return self._heights[id(value)] if isinstance(value, list | dict) else 0

    def _check_depth(self, event: Any, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise self._refusal(event, f"nested deeper than the limit of {MAX_DEPTH} levels")

    def _count(self, event: Any, values: int, characters: int) -> None:
        self._values += values
        self._characters += characters
        if self._values > MAX_VALUES:
            raise self._refusal(event, f"more values than the limit of {MAX_VALUES}")
        if self._characters > MAX_CHARACTERS:
            raise self._refusal(event, f"more text than the limit of {MAX_CHARACTERS} characters")

    def _refusal(self, event: Any, cause: str) -> InputError:
        return InputError(f"{self.source}: line {event.start_mark.line + 1}: {cause}")


def _scalar(text: str) -> Any:
    if len(text) < 6 and text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if _DECIMAL.fullmatch(text):
        return int(text.replace("_", ""))
    if _HEXADECIMAL.fullmatch(text):
        return int(text, 16)
    return float(text.replace("_", "")) if _FLOAT.fullmatch(text) else text
