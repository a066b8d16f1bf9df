"""The values of a snapshot, to and from JSON.

A scalar is itself, and a tuple an array. Anything else is an object with one key: `float` (not finite),
`bytes`, `list`, `set`, `frozenset`, `deque`, `dict` (pairs), `enum` (type and member), `part` (its name) or
`object` (its place in the table of objects, so that what was one object stays one).
"""

from collections import deque
from collections.abc import Mapping
from enum import Enum, Flag
from math import isfinite
from typing import Any

from evc.kernel.saving import declaration_of
from evc.service.journal.snapshot import names
from evc.service.journal.snapshot.names import SnapshotError

_SCALARS = frozenset({type(None), bool, int, str})
_COLLECTIONS: dict[str, type] = {kind.__name__: kind for kind in (list, set, frozenset, deque)}


def float_value(number: float) -> Any:
    return number if isfinite(number) else {"float": repr(number)}


class Encoder:
    def __init__(self) -> None:
        self.objects: list[dict[str, Any]] = []
        self._places: dict[int, dict[str, int]] = {}
        self._kept: list[object] = []
        """So that no other object gets the identity of one that has a place."""

    def fields(self, instance: object) -> dict[str, Any]:
        kind: type = type(instance)
        fields = names.fields_of(kind)
        return {name: self._value(getattr(instance, attribute)) for name, attribute in fields.items()}

    def _value(self, value: Any) -> Any:
        kind: type = type(value)
        if kind in _SCALARS:
            return value
        if kind is float:
            return float_value(value)
        if kind is tuple:
            return [self._value(each) for each in value]
        if (place := self._places.get(id(value))) is not None:
            return place
        if isinstance(value, Enum):
            return {"enum": [names.type_name(kind), value.value if isinstance(value, Flag) else value.name]}
        if kind is dict:
            return {"dict": [self._value(pair) for pair in value.items()]}
        if _COLLECTIONS.get(kind.__name__) is kind:
            return {kind.__name__: [self._value(each) for each in value]}
        if kind is bytes:
            return {"bytes": value.hex()}
        if names.is_part(value):
            return {"part": names.part_name(value)}
        described = {"type": names.type_name(kind), "fields": self.fields(value)}
        place = self._places[id(value)] = {"object": len(self.objects)}
        self.objects.append(described)
        self._kept.append(value)
        return place


class Decoder:
    def __init__(self, parts: Mapping[str, object], objects: list[dict[str, Any]]) -> None:
        self._parts = parts
        self._objects: list[object] = []
        for described in objects:  # Each refers only to those before it.
            self._objects.append(self._object(described["type"], described["fields"]))

    def fill(self, saved: Mapping[str, Mapping[str, Any]]) -> None:
        """All parts get their fields before any works out the rest from them."""
        filled = []
        for name, fields in saved.items():
            if name not in self._parts:
                raise SnapshotError(f"these settings give no part {name!r}")
            filled.append((self._parts[name], self._set(self._parts[name], name, fields)))
        for part, values in filled:
            _resume(part, values)

    def _set(self, instance: object, name: str, fields: Mapping[str, Any]) -> dict[str, Any]:
        kind: type = type(instance)
        attributes, values = names.fields_of(kind), self._fields(kind, name, fields)
        for field, value in values.items():
            attribute = attributes[field]
            if isinstance(getattr(kind, attribute, None), property):
                continue  # It is for `resume`.
            held = getattr(instance, attribute, None)
            if type(held) is list and type(value) is list:
                held[:] = value  # A part may have handed its list to another.
            else:
                setattr(instance, attribute, value)
        return values

    def _fields(self, kind: type, name: str, fields: Mapping[str, Any]) -> dict[str, Any]:
        if unknown := fields.keys() - names.fields_of(kind).keys():
            raise SnapshotError(f"{name!r} has no field {min(unknown)!r}")
        return {field: self._value(value) for field, value in fields.items()}

    def _object(self, name: str, fields: Mapping[str, Any]) -> object:
        kind = _type(name)
        declaration = declaration_of(kind)
        if declaration is None or declaration.fields is None:
            return kind(**self._fields(kind, name, fields))
        instance: object = object.__new__(kind)
        _resume(instance, self._set(instance, name, fields))
        if missing := [each for each in declaration.fields.values() if not hasattr(instance, each)]:
            raise SnapshotError(f"{name!r} lacks the field {missing[0].lstrip('_')!r}")
        return instance

    def _value(self, value: Any) -> Any:
        if type(value) is list:
            return tuple(map(self._value, value))
        if type(value) is not dict:
            return value
        ((form, content),) = value.items()
        match form:
            case "object":
                return self._objects[content]
            case "part":
                return self._parts[content]
            case "enum" if issubclass(kind := _type(content[0]), Enum):
                return kind(content[1]) if issubclass(kind, Flag) else kind[content[1]]
            case "dict":
                return dict(map(self._value, content))
            case "float":
                return float(content)
            case "bytes":
                return bytes.fromhex(content)
        return _COLLECTIONS[form](map(self._value, content))


def _type(name: str) -> type:
    if name not in names.types():
        raise SnapshotError(f"{name!r} is no type of the kernel's")
    return names.types()[name]


def _resume(instance: object, saved: Mapping[str, Any]) -> None:
    if (resume := getattr(instance, "resume", None)) is not None:
        resume(saved)
