"""`evc sim` against an RBC in a process of its own."""

import time
from xml.etree import ElementTree

import pytest

from evc.api import Train
from evc.ports import radio
from evc.world.own_rbc import OwnRbc
from evc.world.radio_watch import RadioWatch
from evc.world.scenario import Scenario
from tests.support import level2
from tests.support.broker import free_port
from tests.support.command import evc, refusal
from tests.support.own_rbc import EXAMPLE, own_rbc
from tests.support.rtm import key_file
from tests.support.scenario import run

MISSION = EXAMPLE / "scenarios/mission.yaml"
START = """
track: {rbc: {%s}}
steps:
  - start_mission: {level: "2"}
  - expect: {ack: SR}
"""


def start(tmp_path, link, *flags, keys="protocol: plain"):
    path = tmp_path / "start.yaml"
    path.write_text(START % keys)
    return evc("sim", path, "--rbc", link, *flags)


def test_the_example_passes_a_folder_of_scenarios_in_one_command_at_the_pace_of_the_clock(tmp_path):
    with own_rbc(None) as link:
        began_s = time.monotonic()
        result = evc("sim", MISSION.parent, "--rbc", link, "--junit", tmp_path / "junit.xml")
    assert (result.status, result.out[:4]) == (0, "PASS"), result
    # 6 m from rest at 0.5 m/s² alone take 4.9 s.
    assert time.monotonic() - began_s > 4.9
    cases = list(ElementTree.parse(tmp_path / "junit.xml").iter("testcase"))
    assert cases and not any(case.findall("failure") for case in cases)


def test_a_wrong_authority_fails_the_run_and_its_report(tmp_path):
    with own_rbc("short") as link:
        result = evc("sim", MISSION, "--rbc", link, "--junit", tmp_path / "junit.xml")
    assert result.status == 1 and "eoa_m: expected [1000, 1004], observed 702" in result.out
    assert "observed 702" in next(ElementTree.parse(tmp_path / "junit.xml").iter("failure")).get("message")


@pytest.mark.parametrize(
    ("quirk", "cause"),
    [
        ("silent", "RBC 1/1 is silent: it gave no answer within 3 s to message 129"),
        ("no-authority", "observed null; RBC 1/1 is silent: it gave no answer within 3 s to message 132"),
        ("drop", "RBC 1/1 dropped the connection: the peer closed the connection"),
        ("old", "RBC 1/1 answered version 0.0, which this train does not support"),
    ],
)
def test_a_faulty_rbc_fails_the_run_with_the_cause(tmp_path, quirk, cause):
    with own_rbc(quirk) as link:
        result = start(tmp_path, link, keys="protocol: plain, answer_s: 3")
    assert result.status == 1 and cause in result.out, result


def test_an_rbc_that_is_not_there_fails_the_run(tmp_path):
    result = start(tmp_path, f"127.0.0.1:{free_port()}")
    assert result.status == 1 and "RBC 1/1 could not be reached" in result.out
    assert "nothing listens there" in result.out


def test_an_expectation_waits_for_an_answer_that_is_due(tmp_path):
    with own_rbc("slow") as link:
        assert start(tmp_path, link).status == 0


def test_euroradio_needs_the_key_and_calls_the_identity_given(tmp_path):
    with own_rbc("euroradio") as link:
        assert "Euroradio needs the RBC's key" in start(tmp_path, link, keys="").err
        result = start(tmp_path, link, "--rbc-keys", key_file(tmp_path), "--rbc-id", 7, "-v", keys="")
        assert result.status == 0 and "in session with RBC 1/7, version 2.1" in result.err
        result = start(
            tmp_path, link, "--rbc-keys", key_file(tmp_path, "02" * 24), "--accept-zero-mac", keys=""
        )
        assert result.status == 1 and "wrong MAC" in result.out


def test_zero_macs_are_refused_unless_asked_for(tmp_path):
    with own_rbc("zero-mac") as link:
        result = start(tmp_path, link, "--rbc-keys", key_file(tmp_path), keys="")
        assert result.status == 1 and "wrong MAC" in result.out
        result = start(tmp_path, link, "--accept-zero-mac", keys="")
        assert result.status == 0 and "zero MACs are accepted" in result.err


def test_a_train_made_in_python_calls_the_rbc_that_its_file_names():
    with own_rbc(None) as link, Train(text=f"track: {{rbc: {{link: '{link}', protocol: plain}}}}") as train:
        train.start_mission(level="2")
        train.expect(session=True, ack="SR")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("track: {rbc: 'tcp-listen://127.0.0.1:1'}", "line 1: track.rbc: tcp-listen://127.0.0.1:1 must be"),
        ("track: {rbc: {protocol: plain}}", "rbc: has no address"),
        ("track: {rbc: {lnk: 'x:1'}}", 'track.rbc.lnk: unknown key; did you mean "link"'),
        ("track: {rbc: {link: '127.0.0.1:1', keys: absent.toml}}", "absent.toml"),
        ("track: {rbc: '127.0.0.1:1'}\nsteps: [{rbc: silent}]", "step 1: rbc: commands the emulated RBC"),
    ],
)
def test_bad_input_is_refused_before_any_call(tmp_path, text, cause):
    path = tmp_path / "bad.yaml"
    path.write_text(text if "steps" in text else f"{text}\nsteps: [{{wait_s: 1}}]")
    assert cause in refusal("sim", path)


@pytest.mark.parametrize("version", ["1.0", "2.1"])
def test_sent_messages_are_read_in_the_version_that_the_rbc_answered(version):
    """The watcher's own scenario says 2.0. Train Data have another layout in version 1."""
    watch = RadioWatch(Scenario(), OwnRbc(), lambda: 0.0)
    for _, inputs, outputs in run(level2.text(level2.IN_SR[0], version=version)).cycles:
        for event in (*inputs.radio, *outputs.radio):
            watch.follow(event)
    assert watch.take_trouble() is None and str(watch.version_of(radio.Peer(1, 1))) == version
    assert {dict(each.fields)["L_TRAIN"] for each in watch.received if each.message == 129} == {200}
