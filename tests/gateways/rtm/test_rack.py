"""Level 2 through every process and wire of the rack."""

import contextlib
import subprocess
from functools import partial
from pathlib import Path

import pytest

from tests.support.broker import broker, free_port, rack_config, wait_for
from tests.support.rack import EVC, demo, json_lines
from tests.support.rtm import key_file

HANDOVER = Path(__file__).parents[2] / "conformance" / "radio" / "signalled-handover.yaml"


@pytest.mark.rack
def test_a_handover_over_authenticated_links_survives_a_cut_connection(tmp_path):
    with demo(tmp_path, HANDOVER) as rack:
        rack.passes()
        assert 'protocol = "euroradio"' in rack.config.read_text()
        links = [each for each in rack.log("rtm") if each["event"].startswith("radio_")]
        assert [(each["event"], "RBC 1/2" in each["message"]) for each in links][:5] == [
            ("radio_connected", False),
            ("radio_connected", True),
            ("radio_lost", True),
            ("radio_connected", True),
            ("radio_released", False),
        ]
        said = [each.get("message") for each in rack.log("evc")]
        assert "RBC 1/2 is now the supervising RBC [3.15.1.3.5]" in said


@pytest.mark.rack
def test_the_emulated_rbcs_in_a_process_of_their_own_lead_the_same_run(tmp_path):
    def start(*arguments):
        command = [*EVC, *arguments, "--config", tmp_path / "config.toml"]
        process = stack.enter_context(
            subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        )
        stack.callback(process.terminate)
        return process

    def logged(name, event):
        return [each for each in json_lines(tmp_path / "logs" / f"{name}.jsonl") if each["event"] == event]

    with broker(tmp_path) as server, contextlib.ExitStack() as stack:
        key_file(tmp_path)
        devices = {name: {"emulator": f"tcp://127.0.0.1:{free_port()}"} for name in ("btm", "rtm")}
        devices["tiu"] = {"emulator": f"socket://127.0.0.1:{free_port()}"}
        rack_config(tmp_path, server.url, dmi={"fitted": False}, jru={"fitted": False}, **devices)
        for name in devices:
            start("gateway", name)
        for name in ("btm", "rtm"):
            start("emulate", name, "--scenario", HANDOVER)
        start("run")
        for name in (*devices, "btm-emulator", "rtm-emulator", "evc"):
            wait_for(partial(logged, name, "ready"))
        vehicle = start("emulate", "tiu", "--scenario", HANDOVER, "--exit")
        [verdict] = wait_for(partial(logged, "tiu-emulator", "scenario_ended"), 200)
        assert verdict["message"].startswith("PASS"), verdict["message"]
        assert len(logged("rtm", "radio_lost")) == 1
        assert vehicle.wait(60) == 0
