"""Outputs as plain values, which two commits can compare though their classes differ."""

from enum import Enum
from functools import cache, lru_cache
from typing import Any

import msgspec

AT_DEFAULT = "(at default)"
"""The key under which a structure lists the fields that have their default."""
_SCALARS = frozenset({bool, int, float, str, bytes, type(None)})


def plain(value: Any) -> Any:
    if type(value) in _SCALARS:
        return value
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, msgspec.Struct):
        try:
            return _structure(value)
        except TypeError:  # It holds a list or a dictionary, so it cannot be remembered.
            return _structure.__wrapped__(value)
    if isinstance(value, dict):
        return {str(key): plain(each) for key, each in value.items()}
    if isinstance(value, set | frozenset):
        return sorted(map(plain, value), key=repr)
    return [plain(each) for each in value]


@lru_cache(2048)
def _structure(value: Any) -> dict[str, Any]:
    fields = defaults(value.__class__)
    values = msgspec.structs.asdict(value)
    found = {name: each if type(each) in _SCALARS else plain(each) for name, each in values.items()}
    found["(type)"] = value.__struct_config__.tag
    found[AT_DEFAULT] = [name for name, each in values.items() if each == fields[name]]
    return found


@cache
def defaults(kind: Any) -> dict[str, Any]:
    return {
        field.name: field.default if field.default_factory is msgspec.NODEFAULT else field.default_factory()
        for field in msgspec.structs.fields(kind)
    }


def difference(old: Any, new: Any, place: str = "outputs") -> str | None:
    """The first field that differs. One that only one side has does not count while at its default."""
    if old == new:
        return None
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old | new:
            if name == AT_DEFAULT:
                continue
            if name in old and name in new:
                if found := difference(old[name], new[name], f"{place}.{name}"):
                    return found
            elif name not in (old if name in old else new).get(AT_DEFAULT, ()):
                return _changed(f"{place}.{name}", old.get(name, "absent"), new.get(name, "absent"))
        return None
    if isinstance(old, list) and isinstance(new, list):
        for index, (before, after) in enumerate(zip(old, new, strict=False)):
            if found := difference(before, after, f"{place}[{index}]"):
                return found
        if len(old) == len(new):
            return None
        index = min(len(old), len(new))
        return _changed(f"{place}[{index}]", [*old, "absent"][index], [*new, "absent"][index])
    return _changed(place, old, new)


def _changed(place: str, old: Any, new: Any) -> str:
    return f"{place} was {_shown(old)}, and is {_shown(new)}"


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        hidden = (AT_DEFAULT, *value.get(AT_DEFAULT, ()))
        value = {name: each for name, each in value.items() if name not in hidden and each is not None}
    return f"{value}"[:300]
