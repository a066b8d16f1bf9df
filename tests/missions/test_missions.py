import json

import pytest
from msgspec.structs import replace

from evc.kernel.onboard import Onboard
from evc.missions import mission
from evc.missions.mission import Mission, as_scenario, run_mission
from evc.sim.checked import CheckedSimulation
from evc.world.reading import load_scenario
from tests.support.command import evc, refusal


@pytest.fixture
def short(monkeypatch):
    monkeypatch.setattr(mission, "CYCLES", 1000)


@pytest.fixture
def forgets_the_ceiling(monkeypatch):
    step = Onboard.step

    def faulty(self, now_s, inputs):
        outputs = step(self, now_s, inputs)
        return replace(outputs, status=replace(outputs.status, ceiling_kmh=None))

    monkeypatch.setattr(Onboard, "step", faulty)


@pytest.mark.parametrize("seed", [1, 2, 4, 6])
def test_the_kernel_holds(seed):
    outcome = run_mission(seed)
    assert outcome.finding is None
    assert outcome.reach.transitions


@pytest.mark.parametrize("seed", [1, 2])
def test_its_scenario_repeats_a_mission_cycle_for_cycle(seed, short):
    made = list(Mission(seed).cycles())
    assert list(CheckedSimulation(as_scenario(run_mission(seed).scenario)).cycles()) == made


def test_a_failure_is_shrunk_to_a_scenario_that_fails_alike(tmp_path, short, forgets_the_ceiling):
    result = evc("missions", "--count", 2, "--jobs", 1, "--out", tmp_path, "--json")
    [failure] = json.loads(result.out)["failures"]
    assert (result.status, failure["kind"]) == (1, "limits 4.5.2")
    [file] = tmp_path.iterdir()
    whole = run_mission(failure["seeds"][0]).scenario
    assert len(load_scenario(file).steps) < len(whole["steps"])
    again = evc("sim", file)
    assert again.status == 1
    assert again.out.startswith(f"FAIL {file}: invariant limits [4.5.2] is violated at ")
    assert evc("sim", file, "--no-check").status == 0


def test_an_exception_of_the_kernel_is_a_failure(tmp_path, monkeypatch):
    monkeypatch.setattr(Onboard, "step", lambda *_: [][0])
    result = evc("missions", "--count", 2, "--jobs", 1, "--out", tmp_path)
    assert result.status == 1
    assert "seed 1: the kernel raised IndexError at 0.05 s, 0.0 m" in result.out
    assert result.out.endswith("FAIL 2 of 2 missions from seed 1, 2 cycles\n")


def test_a_campaign_runs_until_its_cycles_and_reports_its_reach(tmp_path, short):
    result = evc("missions", "--cycles", 1900, "--jobs", 1, "--envelope", "2.1", "--json", "--out", tmp_path)
    report = json.loads(result.out)
    assert report["cycles"] >= 1900
    assert "NP-SB" in report["transitions"]["reached"]
    assert len(report["transitions"]["reached"] + report["transitions"]["missed"]) == 130
    assert "AD" not in report["modes"]["missed"]
    assert report["pairs"]["reached"]


def test_an_unknown_envelope_is_refused():
    assert "--envelope: '9.9' is unknown; give one of 2.1, " in refusal("missions", "--envelope", "9.9")
