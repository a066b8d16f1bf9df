"""Lines and RBCs of versions 2.3 and 3.0."""

import pytest

from evc.ports.radio import Received
from tests.support import lines
from tests.support.lines import START_2

FULL = {"envelope": "3.0"}
TWO_RBCS = [{"from_m": 0, "level": "2", "rbc": 1}, {"from_m": 900, "level": "2", "rbc": 2}]


def numbers(journey, nid):
    told = (event for event in journey.messages if isinstance(event, Received) and event.peer.nid == nid)
    return [int(event.hex[:2], 16) for event in told]


@pytest.mark.clause("3.5.3.7", "6.5.2.2.2")
@pytest.mark.parametrize(
    ("version", "envelope", "acknowledged"),
    [("3.0", "3.0", True), ("2.3", "3.0", True), ("2.2", "3.0", False), ("2.3", "2.2", False)],
)
def test_a_session_is_acknowledged_where_both_ends_have_version_2_3(
    tmp_path, version, envelope, acknowledged
):
    run = {"onboard": {"envelope": envelope}, "track": {"version": version}, "steps": [START_2]}
    journey = lines.passes(lines.saved(tmp_path, run))
    assert numbers(journey, 1)[0] == 32
    assert (38 in numbers(journey, 1)) == acknowledged


@pytest.mark.clause("3.17.2.8", "6.6.5.3.7")
def test_a_train_is_handed_over_from_an_rbc_of_3_0_to_one_of_2_0(tmp_path):
    texts = [{"at_m": at_m, "text": words} for at_m, words in ((400, "New"), (1100, "Old"))]
    line = lines.line(1600, version="3.0", rbc_versions={"2": "2.0"}, levels=TWO_RBCS, texts=texts)
    script = START_2, {"drive": {"to_m": 1300, "speed_kmh": 80}}, {"expect": {"mode": "FS", "brake": False}}
    journey = lines.passes(lines.on_line(tmp_path, line, *script, onboard=FULL))
    assert (journey.at(700).version, journey.at(1200).version) == ("3.0", "2.3")
    assert {3, 38} <= set(numbers(journey, 1))
    assert 3 in numbers(journey, 2)
    assert 38 not in numbers(journey, 2)
    assert not [each for each in journey.rejections if "spare" in each or "unknown" in each]


@pytest.mark.parametrize(
    ("version", "envelope"), [("2.0", "2.1"), ("2.2", "2.2"), ("2.3", "3.0"), ("3.0", "3.0")]
)
def test_a_line_file_runs_in_the_lowest_envelope_that_has_its_version(tmp_path, version, envelope):
    path = lines.saved(tmp_path, lines.line(version=version))
    assert lines.load_scenario(path).onboard.envelope == envelope
