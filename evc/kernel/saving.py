"""How each class says what of it a snapshot holds, and under which names.

The names are a stored format. A field is stored under its attribute's name, less any underscore in front;
after renaming an attribute, write `stored_name=_attribute`. A field that an older snapshot lacks keeps the
value that the constructor, or the class, gives it.
"""

from collections.abc import Callable
from typing import TypeVar

from msgspec import Struct

T = TypeVar("T")


class Declaration(Struct, frozen=True):
    name: str
    is_part: bool
    fields: dict[str, str] | None
    """The attribute for each stored name. None: all fields of a dataclass or Struct, or an enumeration."""
    rebuilt: frozenset[str] = frozenset()


def part(name: str, saves: str = "", rebuilt: str = "") -> Callable[[type[T]], type[T]]:
    """For an object that the on-board makes once, and that a snapshot fills in place.

    `name` may hold `{attribute}` where there are several. `rebuilt` lists the attributes that change and are
    not saved: the next cycle sets them, or the method `resume`, which is given the saved fields.
    """
    return _declare(Declaration(name, True, _fields(saves), frozenset(rebuilt.split())))


def value(name: str, saves: str | None = None, rebuilt: str = "") -> Callable[[type[T]], type[T]]:
    """For an object that a part holds for a time, and that a snapshot makes anew."""
    return _declare(
        Declaration(name, False, None if saves is None else _fields(saves), frozenset(rebuilt.split()))
    )


def declaration_of(kind: type) -> Declaration | None:
    found: Declaration | None = vars(kind).get("__saved__")
    return found


def _fields(saves: str) -> dict[str, str]:
    pairs = (word.rpartition("=") for word in saves.split())
    return {name or attribute.lstrip("_"): attribute for name, _, attribute in pairs}


def _declare(declaration: Declaration) -> Callable[[type[T]], type[T]]:
    def declare(kind: type[T]) -> type[T]:
        type.__setattr__(kind, "__saved__", declaration)
        return kind

    return declare
