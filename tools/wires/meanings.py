"""How a variable's code reads, as data. Where a codec has a function for it, the function is tried out."""

from collections.abc import Container
from functools import cache
from typing import NamedTuple

from evc.language.bits import Record, Var

_MOST_TRIED_BITS = 16
_MOST_LISTED_BITS = 8


class Meaning(NamedTuple):
    labels: dict[int, str]
    style: str = ""
    """`scaled`, `flags`, `group`, `digits` or `text`; `other` if it is none of these."""
    scale: str = ""
    """The key of the Q_SCALE of a scaled distance."""
    flags: tuple[str, ...] = ()


class _Asked(dict[str, object]):
    """A record that has every key, and remembers which one was read."""

    key = ""

    def __contains__(self, key: object) -> bool:
        return True

    def __missing__(self, key: str) -> int:
        self.key = key
        return 2


@cache
def meaning_of(var: Var) -> Meaning:
    labels, describe = dict(sorted(var.labels.items())), var.describe
    if describe is None:
        return Meaning(labels)
    record: Record = {}
    asked = _Asked()
    if describe(1, asked) == "10 m" and asked.key:
        return Meaning(labels, "scaled", asked.key)
    if describe(0, record) == "none":
        names = (describe(1 << bit, record) for bit in range(var.bits))
        return Meaning(labels, "flags", flags=tuple("spare" if name == "none" else name for name in names))
    if var.bits <= _MOST_LISTED_BITS and var.name.endswith("VERSION"):
        return Meaning(
            {code: var.meaning(code, record) for code in range(1 << var.bits) if code not in var.spare}
        )
    if var.bits == 24 and describe(1 << 14 | 2, record) == "country 1, group 2":
        return Meaning(labels, "group")
    if describe(0x12, record).lstrip("0") == "12":
        return Meaning(labels, "digits")
    if var.bits % 8 == 0 and describe(int.from_bytes(b"A" * (var.bits // 8)), record).startswith("'A"):
        return Meaning(labels, "text")
    return Meaning(labels, "other")


def ranges(values: Container[int], bits: int) -> list[tuple[int, int]]:
    """The first and last of each run of these values. Empty if they cannot be listed."""
    if isinstance(values, range) and values.step == 1:
        return [(values[0], values[-1])] if values else []
    found: list[tuple[int, int]] = []
    codes = (
        values
        if isinstance(values, tuple | list | set | frozenset)
        else range(1 << bits if bits <= _MOST_TRIED_BITS else 0)
    )
    for code in sorted(int(each) for each in codes if each in values):
        found[-1:] = (
            [(found[-1][0], code)] if found and found[-1][1] == code - 1 else [*found[-1:], (code, code)]
        )
    return found


def condition(values: Container[int]) -> list[tuple[int, int]]:
    """The values of a `When`."""
    return ranges(values, _MOST_TRIED_BITS)
