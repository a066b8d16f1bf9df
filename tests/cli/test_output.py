"""Output that cannot be written gives one message and status 2, never the 1 of a failed expectation."""

import subprocess

import pytest

from tests.support.command import evc
from tests.support.needs import ROOT
from tests.support.rack import EVC

FULL = "/dev/full"
CAUSE = "cannot be written: No space left on device\n"
CURVES = ["curves", ROOT / "config/trains/approach.json", "--json"]


@pytest.fixture
def scenario(tmp_path):
    (tmp_path / "a.yaml").write_text("steps:\n  - wait_s: 2\n")
    return tmp_path / "a.yaml"


@pytest.mark.parametrize("option", ["--trace", "--junit"])
def test_a_file_of_sim(scenario, option):
    result = evc("sim", scenario, option, FULL)
    assert (result.status, result.err) == (2, f"evc: {FULL}: {CAUSE}")


def test_the_trace_of_replay():
    result = evc("replay", ROOT / "tests/service/samples/version-1", "--recorded", "--trace", FULL)
    assert (result.status, result.err) == (2, f"evc: {FULL}: {CAUSE}")


@pytest.mark.parametrize("arguments", [CURVES, ["--version"]], ids=["long", "short"])
def test_standard_output(arguments):
    with open(FULL, "wb") as full:
        done = subprocess.run([*EVC, *arguments], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (2, f"evc: standard output: {CAUSE}")


@pytest.mark.parametrize("redirection", [f">{FULL} 2>&1", ">&-"])
def test_the_status_is_2_also_where_no_message_or_no_output_has_a_place_to_go(redirection):
    assert subprocess.run(["sh", "-c", f'"$@" {redirection}', "-", *EVC, "--version"]).returncode == 2
