"""The transitions between modes (4.6.2).

Each mode lists its exits as (priority, next mode, conditions). Priority 1 is the highest, and any one of
the conditions of 4.6.3 triggers the transition. An envelope keeps the rows whose two modes it has.
"""

from typing import NamedTuple

from evc.kernel.tables.mode_table import ModeTable
from evc.language.modes import Mode


class Transition(NamedTuple):
    priority: int
    to: Mode
    conditions: tuple[int, ...]


_EXITS: dict[str, tuple[tuple[int, str, str], ...]] = {
    "NP": (
        (1, "IS", "1"),
        (2, "SB", "4"),
    ),
    "SB": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13"),
        (4, "TR", "20"),
        (5, "SL", "14"),
        (6, "NL", "46"),
        (7, "SH", "5 6 50"),
        (7, "FS", "10"),
        (7, "LS", "70"),
        (7, "SR", "8 37"),
        (7, "OS", "15"),
        (7, "UN", "60"),
        (7, "SN", "58"),
        (8, "SM", "81"),
    ),
    "PS": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (4, "SB", "22"),
        (4, "SH", "23"),
        (4, "SL", "14"),
    ),
    "SH": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13"),
        (4, "TR", "49 52 65"),
        (5, "SB", "19 27 30"),
        (5, "PS", "26"),
        (5, "NL", "46"),
    ),
    "SM": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13 84"),
        (4, "SB", "28 82"),
        (5, "TR", "16 17 20 41 65 66 69"),
        (6, "SH", "6"),
        (6, "NL", "46"),
    ),
    "FS": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13 84"),
        (4, "TR", "11 12 16 17 18 20 41 65 66 69"),
        (5, "SB", "28 83"),
        (6, "SH", "5 6 50 51"),
        (6, "LS", "70 72"),
        (6, "SR", "37"),
        (6, "OS", "15 40"),
        (6, "NL", "46"),
        (6, "UN", "21"),
        (6, "SN", "56"),
        (6, "RV", "59"),
        (7, "AD", "80"),
        (7, "SM", "81"),
    ),
    "AD": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13 84"),
        (4, "TR", "11 12 16 17 18 20 41 65 66 69"),
        (5, "SB", "28 83"),
        (6, "SH", "5 6 50 51"),
        (6, "LS", "70 72"),
        (6, "SR", "37"),
        (6, "OS", "15 40"),
        (6, "NL", "46"),
        (6, "UN", "21"),
        (6, "SN", "56"),
        (6, "RV", "59"),
        (7, "SM", "81"),  # First, since its MA would also do for the way back to FS.
        (7, "FS", "9 24 33 48 53"),
    ),
    "LS": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13 84"),
        (4, "TR", "11 12 16 17 18 20 41 65 66 69"),
        (5, "SB", "28 83"),
        (6, "SH", "5 6 50 51"),
        (6, "FS", "76"),
        (6, "SR", "37"),
        (6, "OS", "15 73"),
        (6, "NL", "46"),
        (6, "UN", "21"),
        (6, "SN", "56"),
        (6, "RV", "59"),
        (7, "SM", "81"),
    ),
    "SR": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13 84"),
        (4, "TR", "18 20 42 43 36 54 65"),
        (5, "SB", "28 83"),
        (6, "SH", "5 6 51"),
        (6, "FS", "31 32"),
        (6, "LS", "72"),
        (6, "OS", "40"),
        (6, "NL", "46"),
        (6, "UN", "21"),
        (6, "SN", "56"),
        (7, "SM", "81"),
    ),
    "OS": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13 84"),
        (4, "TR", "11 12 16 17 18 20 41 65 66 69"),
        (5, "SB", "28 83"),
        (6, "SH", "5 6 50 51"),
        (6, "FS", "75"),
        (6, "LS", "70 74"),
        (6, "SR", "37"),
        (6, "NL", "46"),
        (6, "UN", "21"),
        (6, "SN", "56"),
        (6, "RV", "59"),
        (7, "SM", "81"),
    ),
    "SL": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SB", "2 3"),
    ),
    "NL": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SB", "28 47"),
    ),
    "UN": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13"),
        (4, "SR", "44 45"),
        (5, "TR", "67 39 20"),
        (6, "SB", "28 83"),
        (7, "SH", "5 61"),
        (7, "FS", "25"),
        (7, "LS", "71"),
        (7, "OS", "34"),
        (7, "SN", "56"),
    ),
    "TR": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13"),
        (4, "SH", "68"),
        (4, "UN", "62"),
        (4, "PT", "7"),
        (4, "SN", "63"),
    ),
    "PT": (  # 4.4.14.1.4: none leads to TR
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13"),
        (4, "SB", "28 83"),
        (5, "SH", "5 6 50 78"),
        (5, "FS", "31"),
        (5, "LS", "70"),
        (5, "SR", "8 37"),
        (5, "OS", "15"),
        (5, "UN", "77"),
        (5, "SN", "79"),
        (6, "SM", "81"),
    ),
    "SF": (
        (1, "IS", "1"),
        (2, "NP", "29"),
    ),
    "SN": (
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13"),
        (4, "SR", "44 45"),
        (5, "TR", "67 39 38 35 20"),
        (6, "SB", "28 83"),
        (7, "SH", "5 61"),
        (7, "FS", "25"),
        (7, "LS", "71"),
        (7, "OS", "34"),
        (7, "UN", "21"),
    ),
    "RV": (  # 4.4.18.1.12: none leads to TR
        (1, "IS", "1"),
        (2, "NP", "29"),
        (3, "SF", "13"),
        (4, "SB", "28"),
    ),
    "IS": (),  # 4.4.3.1.3
}


TABLE = ModeTable("4.6.2, transitions", " ".join(_EXITS))

_WITH_MANOEUVRE = frozenset({81, 82, 83})
"""An envelope without SM has none of these conditions [153 5.2.1.77]."""


def transitions(available: frozenset[Mode]) -> dict[Mode, tuple[Transition, ...]]:
    """The exits of each available mode, by falling priority (4.6.1.4)."""
    absent = frozenset() if Mode.SM in available else _WITH_MANOEUVRE
    return {
        Mode(origin): tuple(
            Transition(priority, Mode(to), tuple(n for n in map(int, conditions.split()) if n not in absent))
            for priority, to, conditions in exits
            if Mode(to) in available
        )
        for origin, exits in _EXITS.items()
        if Mode(origin) in available
    }
