"""Lines and RBCs of versions 2.3 and 3.0."""

import pytest

from evc.language.decoding import decode_rbc_message
from evc.language.version import V2_0, V3_0
from evc.ports.radio import Received
from tests.support import lines
from tests.support.lines import START_2
from tests.support.manoeuvre import REQUEST, consist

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
    told = {event.peer.nid: event.hex for event in journey.messages if event.hex.startswith("20")}
    assert [decode_rbc_message(bytes.fromhex(told[nid]), None).version for nid in (1, 2)] == [V3_0, V2_0]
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


def drive(to_m, kmh=40):
    return {"drive": {"to_m": to_m, "speed_kmh": kmh, "stop": True}}


@pytest.mark.clause("5.21.2.2", "3.18.3.10.1")
def test_the_rbc_of_a_line_authorises_a_manoeuvre_to_the_next_signal(tmp_path):
    line = lines.line(1200, level="2", version="3.0", signals=lines.signals(30, 600))
    script = [consist(), START_2, drive(200), {"expect": {"mode": "FS"}}, REQUEST, {"wait_s": 1}]
    script += [{"expect": {"mode": "SM"}}, drive(230, 20), consist(behind_a=150), {"wait_s": 1}]
    journey = lines.passes(lines.on_line(tmp_path, line, *script, onboard=FULL))
    status = journey.at(220)
    assert (status.mode, status.ceiling_kmh) == ("SM", pytest.approx(25))
    assert {4, 7} <= set(numbers(journey, 1))


@pytest.mark.clause("5.21.2.2")
def test_a_manoeuvre_is_refused_where_the_rbc_has_no_authority_to_give(tmp_path):
    signals = [{"name": "A", "at_m": 50}, {"name": "B", "at_m": 80}]
    signalling = {"signals": signals, "routes": [{"from": "A", "to": "B", "speed_kmh": 60}]}
    track = {"version": "3.0", "groups": [{"nid_bg": 1, "at_m": 100}], "signalling": signalling}
    steps = [
        consist(),
        START_2,
        {"wait_s": 1},
        {"driver": "acknowledge"},
        {"move": {"to_m": 130, "speed_kmh": 20, "stop": True}},
        REQUEST,
        {"wait_s": 1},
    ]
    journey = lines.passes(lines.saved(tmp_path, {"onboard": FULL, "track": track, "steps": steps}))
    assert 5 in numbers(journey, 1)
    assert journey.samples[-1][2].mode == "SR"
