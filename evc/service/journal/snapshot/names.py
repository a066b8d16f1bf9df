"""The parts and types that a snapshot may name, and the stored names of their fields."""

import dataclasses
import sys
from enum import Enum
from functools import cache

from msgspec import Struct

from evc.kernel.onboard import Onboard
from evc.kernel.saving import declaration_of

_DATA_PACKAGES = ("evc.ports.", "evc.language.")
_NOT_DATA = ("evc.language.bits", "evc.language.layouts", "evc.language.reading", "evc.language.shaping")


class SnapshotError(Exception):
    pass


def parts_of(onboard: Onboard) -> dict[str, object]:
    """Each is reached from the on-board through the attributes of other parts."""
    found: dict[int, object] = {}
    waiting: list[object] = [onboard]
    while waiting:
        part = waiting.pop()
        if id(part) in found:
            continue
        found[id(part)] = part
        kind: type = type(part)
        declared = fields_of(kind).values()
        for name, held in attributes(part).items():
            if name not in declared:
                waiting += filter(is_part, held if type(held) is tuple else (held,))
    return {part_name(part): part for part in found.values()}


def attributes(instance: object) -> dict[str, object]:
    slots: tuple[str, ...] = getattr(instance, "__slots__", ())
    return {**{name: getattr(instance, name) for name in slots}, **getattr(instance, "__dict__", {})}


def is_part(instance: object) -> bool:
    declaration = declaration_of(type(instance))
    return declaration is not None and declaration.is_part


def part_name(part: object) -> str:
    declaration = declaration_of(type(part))
    assert declaration is not None
    return declaration.name.format_map(attributes(part)) if "{" in declaration.name else declaration.name


@cache
def type_name(kind: type) -> str:
    """The data types of the ports and the language are public, and go by their module and their own name."""
    if (declaration := declaration_of(kind)) is not None:
        return declaration.name
    if not _is_data(kind):
        raise SnapshotError(
            f"the kernel holds a {kind.__module__}.{kind.__qualname__}, which declares no saved state"
        )
    return f"{kind.__module__.split('.')[2]}.{kind.__name__}"


@cache
def types() -> dict[str, type]:
    """Of the objects that a snapshot makes anew. Importing the on-board has imported them all."""
    found: dict[str, type] = {}
    for name, module in list(sys.modules.items()):
        if name.startswith(("evc.kernel.", *_DATA_PACKAGES)):
            for kind in vars(module).values():
                if (
                    isinstance(kind, type)
                    and _is_value(kind)
                    and found.setdefault(type_name(kind), kind) is not kind
                ):
                    raise SnapshotError(f"two types are saved as {type_name(kind)!r}")
    return found


@cache
def fields_of(kind: type) -> dict[str, str]:
    """The attribute for each stored name."""
    declaration = declaration_of(kind)
    if declaration is not None and declaration.fields is not None:
        return declaration.fields
    if dataclasses.is_dataclass(kind):
        return {each.name: each.name for each in dataclasses.fields(kind)}
    return {name: name for name in getattr(kind, "__struct_fields__", getattr(kind, "_fields", ()))}


def _is_value(kind: type) -> bool:
    declaration = declaration_of(kind)
    return _is_data(kind) if declaration is None else not declaration.is_part


def _is_data(kind: type) -> bool:
    public = kind.__module__.startswith(_DATA_PACKAGES) and not kind.__module__.startswith(_NOT_DATA)
    return public and (issubclass(kind, Struct | Enum | tuple) or dataclasses.is_dataclass(kind))
