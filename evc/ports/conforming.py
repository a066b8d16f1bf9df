"""Brings what a program has built by hand to its declared types, or refuses it by name.

msgspec checks a Struct when it decodes one, and not when it is constructed. The kernel compares
enumerations by identity, so `Press(action="start")` would otherwise do nothing. Whatever msgspec decodes
conforms already: ranges are judged by the kernel, which says what it rejects.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from numbers import Real
from typing import Any

from msgspec import Struct, inspect
from msgspec.structs import force_setattr, replace

from evc.errors import InputError

Mend = Callable[[Any], Any]
"""Gives the very same object if that is right, else what was meant. Raises _Wrong."""
_Field = tuple[str, object, type | None, Mend]
"""Its name, its default, its type if that is a plain one, and how to mend it."""
_PLAIN: dict[type, type] = {inspect.FloatType: float, inspect.IntType: int, inspect.BoolType: bool}


class WrongValue(InputError, TypeError, ValueError):
    """Any of the three catches it."""


class _Wrong(Exception):
    def __init__(self, value: object, wanted: str) -> None:
        self.path, self.value, self.wanted = "", value, wanted


def conform(struct: Struct) -> None:
    """For the `__post_init__` of a type that the kernel is given, and does not build itself."""
    try:
        for name, value in _changes(_fields(type(struct)), struct).items():
            force_setattr(struct, name, value)
    except _Wrong as wrong:
        place = f"{type(struct).__name__}{wrong.path}"
        raise WrongValue(f"{place}: {wrong.value!r:.60} is not {wrong.wanted}") from None


def check_hex(owner: Struct, text: str) -> None:
    try:
        bytes.fromhex(text)
    except (TypeError, ValueError):
        hint = "; give the .hex() of bytes" if isinstance(text, bytes | bytearray) else ""
        raise WrongValue(f"{type(owner).__name__}.hex: {text!r:.60} is not hexadecimal text{hint}") from None


@cache
def _fields(kind: type[Struct]) -> tuple[_Field, ...]:
    info = inspect.type_info(kind)
    assert isinstance(info, inspect.StructType)
    return tuple(
        (each.name, each.default, _PLAIN.get(type(each.type)), _mend(each.type)) for each in info.fields
    )


def _changes(fields: tuple[_Field, ...], struct: Struct) -> dict[str, Any]:
    changes = {}
    for name, default, plain, mend in fields:
        value = getattr(struct, name)
        # The usual values need no call. Only NaN differs from itself.
        if value is default or (type(value) is plain and value == value):
            continue
        try:
            if (meant := mend(value)) is not value:
                changes[name] = meant
        except _Wrong as wrong:
            wrong.path = f".{name}{wrong.path}"
            raise
    return changes


def _mend(info: inspect.Type) -> Mend:
    match info:
        case inspect.Metadata():
            return _mend(info.type)
        case inspect.StructType():
            return _struct(info.cls)
        case inspect.UnionType():
            return _union(info)
        case inspect.VarTupleType():
            return _items([_mend(info.item_type)], repeated=True)
        case inspect.TupleType():
            return _items([_mend(each) for each in info.item_types], repeated=False)
        case inspect.EnumType():
            return _choice(info.cls)
        case inspect.LiteralType():
            return _choice(info.values)
    return _SCALARS.get(type(info), lambda value: value)


def _struct(kind: type[Struct]) -> Mend:
    # Most states are the same frozen object in cycle after cycle.
    passed: object = kind

    def mend(value: Any) -> Any:
        nonlocal passed
        if value is passed is not kind:
            return value
        if not isinstance(value, kind):
            raise _Wrong(value, f"a {kind.__name__}")
        changes = _changes(_fields(kind), value)
        passed = value = replace(value, **changes) if changes else value
        return value

    return mend


def _union(info: inspect.UnionType) -> Mend:
    options = [_mend(each) for each in info.types if not isinstance(each, inspect.NoneType)]
    optional = len(options) < len(info.types)

    def mend(value: Any) -> Any:
        if value is None and optional:
            return None
        meant, wanted = [], []
        for option in options:
            try:
                meant.append(option(value))
            except _Wrong as wrong:
                if wrong.path:
                    raise
                wanted.append(wrong.wanted)
            if meant and meant[-1] is value:
                return value
        if not meant:
            raise _Wrong(value, " or ".join(wanted))
        return meant[0]

    return mend


def _items(mends: list[Mend], repeated: bool) -> Mend:
    def mend(value: Any) -> Any:
        if repeated and type(value) is tuple and not value:
            return value
        if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable | Struct):
            raise _Wrong(value, "a tuple")
        given = (value,) if isinstance(value, Struct) else tuple(value)
        if not repeated and len(given) != len(mends):
            raise _Wrong(value, f"a tuple of {len(mends)}")
        meant = []
        for index, item in enumerate(given):
            try:
                meant.append(mends[0 if repeated else index](item))
            except _Wrong as wrong:
                wrong.path = f"[{index}]{wrong.path}"
                raise
        same = given is value and all(new is old for new, old in zip(meant, given, strict=True))
        return value if same else tuple(meant)

    return mend


def _choice(choices: Iterable[Any]) -> Mend:
    by_word = {str(choice).casefold(): choice for choice in choices}

    def mend(value: Any) -> Any:
        meant = by_word.get(
            str(int(value) if isinstance(value, float) and value % 1 == 0 else value).casefold()
        )
        if meant is None:
            raise _Wrong(value, f"one of {', '.join(map(str, by_word.values()))}")
        return value if type(value) is type(meant) and value == meant else meant

    return mend


def _number(value: Any) -> Any:
    if type(value) is int or (type(value) is float and value == value):
        return value
    if not isinstance(value, Real) or value != value:
        raise _Wrong(value, "a number")
    return float(value)


def _whole_number(value: Any) -> Any:
    if type(value) is int:
        return value
    if not isinstance(value, Real) or value % 1 != 0:
        raise _Wrong(value, "a whole number")
    return int(float(value))


def _truth(value: Any) -> Any:
    # NumPy's own bool is no number to Python.
    if not (isinstance(value, Real) or type(value).__name__ in ("bool", "bool_")) or value not in (0, 1):
        raise _Wrong(value, "True or False")
    return bool(value)


def _text(value: Any) -> Any:
    if isinstance(value, str):
        return value
    if type(value) is int:
        return str(value)
    raise _Wrong(
        value, "text; for bits, give their .hex()" if isinstance(value, bytes | bytearray) else "text"
    )


_SCALARS: dict[type, Mend] = {
    inspect.FloatType: _number,
    inspect.IntType: _whole_number,
    inspect.BoolType: _truth,
    inspect.StrType: _text,
}
