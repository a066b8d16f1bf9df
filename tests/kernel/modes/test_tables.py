"""The tables of chapter 4 in the code, cell by cell against the CSV files."""

import csv
import re
from pathlib import Path

import pytest

from evc.kernel.modes.conditions import CONDITIONS
from evc.kernel.tables.acceptance import BY_LEVEL, BY_MODE, Cell, Source
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import CELLS, ON_MODE_ENTRY, Item
from evc.kernel.tables.transitions import transitions
from evc.language.envelope import ENVELOPES
from evc.language.modes import Level, Mode

clause = pytest.mark.clause
envelopes = pytest.mark.parametrize("envelope", ["2.1", "2.2"])
_I = Information
OF_MANOEUVRES = [_I.SM_AUTHORISATION, _I.MANOEUVRE_MA, _I.SM_REFUSED, _I.CONSIST_LENGTH_ACK]


def rows(name, envelope):
    text = (Path(__file__).parent / "tables" / f"{name}.csv").read_text(encoding="utf-8")
    return [row for row in csv.DictReader(text.splitlines()) if envelope in row["envelope"].split()]


def cell(text):
    return Cell(text[0] == "A", tuple(map(int, re.findall(r"\d+", text))))


def kinds_by_name(table, shared, absent=()):
    """`Information` is in the order of the tables. `shared` kinds have the row of the kind before them."""
    groups = []
    for kind in Information:
        if kind in shared:
            groups[-1].append(kind)
        elif kind not in (*absent, *OF_MANOEUVRES):
            groups.append([kind])
    return dict(zip(dict.fromkeys(row["information"] for row in table), groups, strict=True))


@clause("4.6.2", "4.6.1.4")
@envelopes
def test_transitions_have_the_conditions_and_priorities_of_the_table(envelope):
    expected = {
        (row["from"], row["to"]): (int(row["priority"]), set(map(int, re.findall(r"\d+", row["conditions"]))))
        for row in rows("mode-transitions", envelope)
    }
    table = transitions(ENVELOPES[envelope].modes)
    observed = {
        (origin, exit.to): (exit.priority, set(exit.conditions)) for origin in table for exit in table[origin]
    }
    assert observed == expected
    for exits in table.values():
        assert [exit.priority for exit in exits] == sorted(exit.priority for exit in exits)


def test_the_conditions_are_those_that_the_table_names():
    named = {int(n) for row in rows("mode-transitions", "2.2") for n in re.findall(r"\d+", row["conditions"])}
    assert set(CONDITIONS) == named | {81, 82, 83}
    for number, condition in CONDITIONS.items():
        assert f"4.6.3 [{number}]" in condition.test.__doc__


@clause("4.8.3.1")
@envelopes
def test_acceptance_by_level(envelope):
    table = rows("acceptance-by-level", envelope)
    kinds = kinds_by_name(table, [_I.DRIVING_CONDITIONS], [_I.STM_MAX_SPEED, _I.STM_SYSTEM_SPEED])
    expected = {
        (kind, Source[row["source"].upper()], level): cell(row[level])
        for row in table
        for kind in kinds[row["information"]]
        for level in Level
    }
    observed = {(kind, *key): value for kind, row in BY_LEVEL.items() for key, value in row.items()}
    # What a reduced on-board cannot decode has no row in its table [153 5.2.1.131, 5.2.1.142].
    for kind, source, level in list(observed):
        if kind in OF_MANOEUVRES or (kind, source) == (_I.BIG_METAL_MASSES, Source.RBC):
            del observed[kind, source, level]
    assert observed == expected


@clause("4.8.4.2")
@envelopes
def test_acceptance_by_mode(envelope):
    """Where the draft of SUBSET-153 omits footnote [4] in PT, v4.0.0 is followed."""
    table = rows("acceptance-by-mode", envelope)
    kinds = kinds_by_name(table, [_I.CONDITIONAL_LEVEL_ORDER])
    expected = {
        (kind, mode): cell(row[mode] + ("[4]" if mode is Mode.PT and "A[1][4]" in row["uncertain"] else ""))
        for row in table
        for kind in kinds[row["information"]]
        for mode in ENVELOPES["2.2"].modes
        if row[mode].startswith("A")
    }
    available = ENVELOPES[envelope].modes
    observed = {
        (kind, mode): value
        for kind, row in BY_MODE.items()
        for mode, value in row.items()
        if mode in available and kind not in OF_MANOEUVRES
    }
    assert observed == expected


def action_on(item, mode):
    deletions = ON_MODE_ENTRY[mode]
    if item in deletions.deleted:
        return "R" if CELLS[item][mode] == "R" else "D"
    if item in deletions.deleted_if_invalid:
        return "U[1]"
    return "TBR" if item in deletions.to_revalidate else "U"


@clause("4.10.1.3")
@envelopes
def test_stored_information_on_mode_entry(envelope):
    table = rows("stored-information-on-mode-entry", envelope)
    items = [item for item in Item if item is not Item.ATO_SELECTOR or ENVELOPES[envelope].has_ato]
    items = [item for item in items if item not in (Item.MANOEUVRE_MA, Item.ONE_RADIO)]
    for item, row in zip(items, table, strict=True):
        expected = {mode: row[mode].replace("NR", "U") for mode in ENVELOPES[envelope].modes}
        assert {mode: action_on(item, mode) for mode in expected} == expected, row["data"]
