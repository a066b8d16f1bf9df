"""The checker's own copy of the tables of chapter 4. Modes are named, so that a row may precede its mode."""

from functools import cache


def named(names: str) -> frozenset[str]:
    return frozenset(names.split())


_MODES_2_1 = named("NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV")
MODES = {"2.1": _MODES_2_1, "2.2": _MODES_2_1 | {"AD"}, "3.0": _MODES_2_1 | {"AD", "SM"}}
"""By envelope. [153 5.2.1.75], [153 5.2.2.5]."""

_FITTED = named("1 2")
LEVELS = {
    "FS": (_FITTED, "4.4.9.2"),
    "UN": (named("0"), "4.4.10.2"),
    "SR": (_FITTED, "4.4.11.2"),
    "OS": (_FITTED, "4.4.12.2"),
    "PT": (_FITTED, "4.4.14.2"),
    "AD": (_FITTED, "4.4.16.2"),
    "SN": (named("NTC"), "4.4.17.2"),
    "RV": (_FITTED, "4.4.18.2"),
    "LS": (_FITTED, "4.4.19.2"),
    "SM": (named("2"), "4.4.21.2"),
}
"""The modes that are not used in every level."""

WITH_AUTHORITY = named("SM FS AD LS OS")
"""They supervise an MA and its SSP (4.5.2); entering any other mode deletes both (4.10)."""
WITH_TSR = WITH_AUTHORITY | named("SR UN")
KEEPING_TSR = WITH_TSR | named("TR PT")
WITH_CEILING = WITH_TSR | named("SH RV")
WITH_TRAIN_SPEED = WITH_TSR | named("RV")
ENDED_BY_CLOSING = WITH_TSR | named("NL PT SN RV")
"""4.6.3 [28]."""
WITHOUT_FAILURE = named("NP PS SL NL IS SF")
"""They have no transition to SF."""

_EXITS = {
    "NP": "SB 4",
    "SB": "SF 13, TR 20, SL 14, NL 46, SH 5 6 50, FS 10, LS 70, SR 8 37, OS 15, UN 60, SN 58",
    "PS": "SB 22, SH 23, SL 14",
    "SH": "SF 13, TR 49 52 65, SB 19 27 30, PS 26, NL 46",
    "FS": "SF 13 84, TR 11 12 16 17 18 20 41 65 66 69, SB 28, SH 5 6 50 51, LS 70 72, SR 37, OS 15 40, "
    "NL 46, UN 21, SN 56, RV 59, AD 80",
    "AD": "SF 13 84, TR 11 12 16 17 18 20 41 65 66 69, SB 28, SH 5 6 50 51, LS 70 72, SR 37, OS 15 40, "
    "NL 46, UN 21, SN 56, RV 59, FS 9 24 33 48 53",
    "LS": "SF 13 84, TR 11 12 16 17 18 20 41 65 66 69, SB 28, SH 5 6 50 51, FS 76, SR 37, OS 15 73, "
    "NL 46, UN 21, SN 56, RV 59",
    "SR": "SF 13 84, TR 18 20 42 43 36 54 65, SB 28, SH 5 6 51, FS 31 32, LS 72, OS 40, NL 46, UN 21, SN 56",
    "OS": "SF 13 84, TR 11 12 16 17 18 20 41 65 66 69, SB 28, SH 5 6 50 51, FS 75, LS 70 74, SR 37, "
    "NL 46, UN 21, SN 56, RV 59",
    "SL": "SB 2 3",
    "NL": "SB 28 47",
    "UN": "SF 13, SR 44 45, TR 67 39 20, SB 28, SH 5 61, FS 25, LS 71, OS 34, SN 56",
    "TR": "SF 13, SH 68, UN 62, PT 7, SN 63",
    "PT": "SF 13, SB 28, SH 5 6 50 78, FS 31, LS 70, SR 8 37, OS 15, UN 77, SN 79",
    "SN": "SF 13, SR 44 45, TR 67 39 38 35 20, SB 28, SH 5 61, FS 25, LS 71, OS 34, UN 21",
    "RV": "SF 13, SB 28",
    "SM": "SF 13 84, SB 28 82, TR 16 17 20 41 65 66 69, SH 6, NL 46",
}
"""4.6.2: the modes that may follow, each with its conditions. All but IS also lead to IS [1] and NP [29]."""
_TO_MANOEUVRE = named("SB FS AD LS SR OS PT")
"""By [81]."""
_ENDED_BY_CONSIST = named("FS AD LS SR OS UN PT SN")
"""To SB by [83], in an envelope with SM."""


@cache
def transitions(envelope: str) -> dict[tuple[str, str], tuple[int, ...]]:
    """The conditions of each (from, to) of an envelope."""
    modes = MODES[envelope]
    table: dict[tuple[str, str], tuple[int, ...]] = {}
    for mode in sorted(modes - {"IS"}):
        for cell in filter(None, f"{_EXITS.get(mode, '')}, IS 1, NP 29".split(", ")):
            to, *conditions = cell.split()
            if to in modes and to != mode:
                table[mode, to] = tuple(map(int, conditions))
    if "SM" in modes:
        table |= {(mode, "SM"): (81,) for mode in sorted(_TO_MANOEUVRE)}
        table |= {(mode, "SB"): (*table[mode, "SB"], 83) for mode in sorted(_ENDED_BY_CONSIST)}
    return table
