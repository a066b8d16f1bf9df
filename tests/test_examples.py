"""Each example runs as the guide says. That of an RBC is run in tests/sim/test_own_rbc.py."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.command import evc
from tests.support.needs import ROOT
from tests.support.rack import demo

EXAMPLES = ROOT / "examples"
SIGNAL_M, DANGER_POINT_M = 2000, 2100


def python(*arguments):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    command = [sys.executable, *map(str, arguments)]
    ended = subprocess.run(
        command, capture_output=True, text=True, env={**os.environ, "PATH": path}, timeout=200
    )
    assert ended.returncode == 0, ended.stdout + ended.stderr
    return ended.stdout


def last_numbers(output):
    return [int(each) for each in re.findall(r"\d+", output.splitlines()[-1])]


@pytest.mark.parametrize(
    ("name", "limit"), [("lockstep.py", 30), ("test_signal.py", 30), ("realtime.py", 40)]
)
def test_an_example_is_short(name, limit):
    assert len((EXAMPLES / name).read_text().splitlines()) < limit


def test_the_lockstep_simulator_is_stopped_before_the_danger_point():
    assert SIGNAL_M - 50 < last_numbers(python(EXAMPLES / "lockstep.py"))[0] < DANGER_POINT_M


def test_the_pytest_example_passes():
    assert "1 passed" in python("-m", "pytest", "-q", "-p", "no:cacheprovider", EXAMPLES / "test_signal.py")


@pytest.mark.rack
def test_the_real_time_simulator_needs_only_the_standard_library_and_is_braked_in_fs(tmp_path):
    (tmp_path / "balises.jsonl").write_text(evc("line", "build", EXAMPLES / "line.yaml", "--json").out)
    with demo(tmp_path, None, "--external", "sim") as running:
        port = running.wait_up().rack["endpoints"]["sim"].rpartition(":")[2]
        position_m, mode = last_numbers(
            python("-S", EXAMPLES / "realtime.py", port, tmp_path / "balises.jsonl")
        )
        fastest_kmh = max(line["speed_kmh"] for line in running.vehicle())
    assert mode == 0 and position_m > 30 and fastest_kmh > 30


@pytest.mark.rack
def test_sumo_runs_through_the_signal_unless_it_obeys_the_onboard():
    try:
        python("-c", "import sumo, libsumo")
    except AssertionError:
        pytest.skip('SUMO cannot be loaded: install ".[sumo]", and the system packages of .ci/run')
    end_m, _, top_kmh = last_numbers(python(EXAMPLES / "sumo/run.py", "--without-etcs"))
    assert end_m > DANGER_POINT_M and top_kmh > 120
    end_m, end_kmh, top_kmh = last_numbers(python(EXAMPLES / "sumo/run.py"))
    assert SIGNAL_M - 50 < end_m < DANGER_POINT_M and end_kmh == 0 and top_kmh < 110
