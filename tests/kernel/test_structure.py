"""The rules of the kernel's build that import-linter does not check."""

import ast
import re
import shutil
import subprocess
import sys

import pytest

from evc.kernel import tables
from evc.kernel.onboard import Onboard
from evc.kernel.tables.mode_table import ModeTable
from evc.kernel.tables.stored import ON_MODE_ENTRY, Deletions, Item
from evc.language.modes import Level, Mode
from evc.language.packets import DEFAULT_NATIONAL_VALUES, LevelChoice, NationalValues
from evc.ports.balise import StoredCover, StoredTrack
from evc.ports.cycle import Inputs
from evc.ports.driver import SelectLevel
from evc.ports.health import Health, LinkState
from evc.ports.radio import Peer, RbcContact
from evc.ports.settings import OnboardSettings
from evc.ports.stored import StoredData, StoredLevels
from tests.support.needs import ROOT

KERNEL = ROOT / "evc/kernel"
SOURCES = {path.relative_to(KERNEL).as_posix(): path.read_text() for path in KERNEL.rglob("*.py")}
NODES = [(name, node) for name, text in SOURCES.items() for node in ast.walk(ast.parse(text))]
MOST_POSITIONAL = 4
UNHEARD = Health(vehicle=LinkState.UNHEARD)


def with_a_new_mode(tmp_path, code):
    shutil.copytree(ROOT / "evc", tmp_path / "evc", ignore=shutil.ignore_patterns("__pycache__"))
    modes = tmp_path / "evc/language/modes.py"
    modes.write_text(modes.read_text().replace('    RV = "RV"\n', '    RV = "RV"\n    XX = "XX"\n'))
    command = [sys.executable, "-B", "-c", code]
    return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)


def test_a_new_mode_joins_no_envelope_and_fails_the_import_with_every_table_to_fill(tmp_path):
    run = with_a_new_mode(
        tmp_path,
        "from evc.language.envelope import ENVELOPES\n"
        "print(any('XX' in each.modes for each in ENVELOPES.values()))\n"
        "import evc.kernel.onboard",
    )
    assert run.stdout == "False\n"
    with_tables = {name[:-3].replace("/", ".") for name, text in SOURCES.items() if "= ModeTable(" in text}
    assert set(re.findall(r"evc\.kernel\.(\S+) \(.*\) lacks XX", run.stderr)) == with_tables
    assert len(with_tables) == len(tables.MODULES)


@pytest.mark.parametrize("row", ["NP", "NP SB --", "SB --", "-- FS"])
def test_a_row_with_a_missing_or_misplaced_cell_is_refused(row):
    with pytest.raises(ValueError, match=r"column|cells"):
        ModeTable("4.5.2", "NP SB").modes(row)


def test_no_set_of_modes_stands_outside_the_tables():
    def is_mode(node):
        return isinstance(node, ast.Attribute) and ast.unparse(node.value) == "Mode"

    sets = [
        f"{name}:{node.lineno}"
        for name, node in NODES
        if isinstance(node, ast.Tuple | ast.Set | ast.List) and sum(map(is_mode, node.elts)) > 1
    ]
    assert sets == []


def test_only_the_cycle_of_the_onboard_switches_modes():
    assert [name for name, text in SOURCES.items() if "switching.settle" in text] == ["onboard.py"]


def test_no_call_passes_a_long_row_of_positional_arguments():
    long = [
        f"{name}:{node.lineno}"
        for name, node in NODES
        if isinstance(node, ast.Call) and len(node.args) > MOST_POSITIONAL
        if ast.unparse(node.func) not in ("min", "max")
    ]
    assert long == []


def test_mypy_refuses_a_second_writer(tmp_path):
    intruder = tmp_path / "intruder.py"
    intruder.write_text(
        "from evc.kernel.core.state import OperatingState\n"
        "from evc.kernel.position.position import Position\n"
        "def intrude(state: OperatingState, position: Position) -> float:\n"
        "    state.mode = state.mode\n"
        "    position.front_m += 1.0\n"
        "    return position.front_m\n"
    )
    command = [sys.executable, "-m", "mypy", "--cache-dir", tmp_path / "cache", intruder]
    said = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=280).stdout
    assert re.findall(r"intruder.py:(\d): error: (.*)  \[one-writer\]", said) == [
        ("4", "Only evc.kernel.cycle.switching may write OperatingState.mode"),
        ("5", "Only evc.kernel.position may write Position.front_m"),
    ], said


def test_each_row_of_the_stored_information_is_read_by_its_owner():
    owners = "".join(text for name, text in SOURCES.items() if not name.startswith("tables/"))
    assert set(re.findall(r"\bItem\.([A-Z_]+)", owners)) == set(Item.__members__)


KEPT = StoredData(
    track=StoredTrack(NationalValues(v_nvstff_mps=1.0), ((1,), (1,), (1,)), (StoredCover(1, 5, 1e6),)),
    levels=StoredLevels(SelectLevel(Level.L1), (LevelChoice(level=Level.L1),)),
    rbc=RbcContact(Peer(1, 1)),
    network=7,
    system_version=1,
    language="de",
    ls_marker=True,
    ato_selector=True,
)


@pytest.mark.clause("4.10.1.3")
@pytest.mark.parametrize(
    ("item", "is_gone"),
    [
        (Item.NATIONAL_VALUES, lambda left: left.track.national == DEFAULT_NATIONAL_VALUES),
        (Item.VBC, lambda left: not left.track.covers),
        (Item.LEVEL, lambda left: left.levels.level is None),
        (Item.LEVEL_TABLE, lambda left: not left.levels.table),
        (Item.RBC_CONTACT, lambda left: left.rbc is None),
        (Item.NETWORK, lambda left: left.network == OnboardSettings().radio_network),
        (Item.OPERATED_VERSION, lambda left: left.system_version == 2),
        (Item.LANGUAGE, lambda left: left.language == "en"),
        (Item.LS_MARKER, lambda left: not left.ls_marker),
        (Item.ATO_SELECTOR, lambda left: not left.ato_selector),
    ],
)
def test_what_survives_no_power_is_decided_by_the_table(item, is_gone, monkeypatch):
    def left_after_power_up():
        return Onboard(OnboardSettings(), KEPT).step(0.05, Inputs(health=UNHEARD)).stored

    assert not is_gone(left_after_power_up())
    monkeypatch.setitem(ON_MODE_ENTRY, Mode.NP, Deletions(frozenset({item})))
    assert is_gone(left_after_power_up())
