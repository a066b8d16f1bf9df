"""`evc demo` beside an RBC, or a vehicle, of the user's own."""

import json
import subprocess

import pytest

from tests.support.command import background, evc, refusal
from tests.support.own_rbc import own_rbc
from tests.support.rack import demo

LEVEL_2 = """
    steps:
      - start_mission: {level: "2"}
      - expect: {ack: SR, sent: [{message: 129, L_TRAIN: 200}]}
      - wait_s: 2
"""
TRACK = "track: {groups: [{nid_bg: 1, at_m: 0.5, balises: 1}]}\n"
LEVEL_1 = 'steps: [start_mission: {level: "1"}, move: {to_m: 2, speed_kmh: 5}, expect: {lrbg: 1, mode: FS}]'


@pytest.mark.rack
def test_the_demo_waits_for_an_rbc_and_shows_that_it_accepts_zero_macs(tmp_path):
    with demo(tmp_path, LEVEL_2, "--external", "rtm", "--accept-zero-mac") as running:
        endpoint = running.wait_up().rack["endpoints"]["rtm"]

        def status(*flags):
            return evc("status", "--config", running.config, *flags).out

        running.wait_for(lambda: "warning: rtm: accept_zero_mac" in status())
        running.wait_for(
            lambda: (json.loads(status("--json"))["processes"]["rtm"]["health"] or {}).get("warnings")
        )
        with own_rbc("zero-mac", endpoint.rpartition(":")[2]):
            running.passes()
        assert "zero_mac_accepted" in [line["event"] for line in running.log("rtm")]


@pytest.mark.rack
def test_the_demo_plays_beside_a_vehicle_that_calls_its_gateway(tmp_path):
    steps = 'steps: [start_mission: {level: "1"}, expect: {mode: SR, brake: false}]'
    with demo(tmp_path, steps, "--external", "tiu") as running:
        assert running.wait_up().rack["endpoints"]["tiu"].startswith("tcp://127.0.0.1:")
        with background("emulate", "tiu", "--config", running.config):
            running.passes()


@pytest.mark.rack
def test_an_emulated_vehicle_exits_with_the_status_of_its_scenario(tmp_path):
    with demo(tmp_path, TRACK + LEVEL_1, "--external", "tiu", "--manual") as running:
        flags = ("--config", running.wait_up().config, "--scenario", tmp_path / "scenario.yaml", "--exit")
        with background("emulate", "tiu", *flags, stdout=subprocess.PIPE, text=True) as vehicle:
            output = vehicle.communicate(timeout=200)[0]
        # The demo's reader has laid the group, or `lrbg` would be missed too.
        assert vehicle.returncode == 1 and output.endswith(" m: mode: expected FS, observed SR\n"), output


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["demo", "--external", "sim", "--external", "btm"], "cannot go with tiu or btm"),
        (["demo", "--lay-track"], "--lay-track needs --external sim"),
        (["demo", "--rbc", "serial:///dev/ttyS0"], "--rbc: serial:///dev/ttyS0 must be tcp://HOST:PORT"),
        (["emulate", "btm", "--config", "absent.toml", "--exit"], "--exit is for the emulator that plays"),
    ],
)
def test_flags_that_do_not_go_together_are_refused(arguments, cause):
    assert cause in refusal(*arguments)
