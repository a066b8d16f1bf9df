"""A simulator as the train of a whole rack."""

import contextlib
import signal
import socket
import time

import pytest

from tests.sim.test_cosim import GROUP, LAID
from tests.support import level2
from tests.support.broker import broker, free_port, rack_config
from tests.support.command import background
from tests.support.rack import demo
from tests.support.simulator import Simulator

pytestmark = pytest.mark.rack

FS, SR, SB, NP = "0", "3", "8", "13"
STEPS = ('start_mission: {level: "1"}', level2.move(120), "expect: {mode: FS, eoa_m: [499, 501]}")


def run_to_fs(simulator, origin_m=0):
    simulator.wait_for(mode=SR, level="1", emergency="false", vperm="40", vsbi="45.5")
    simulator.say("speed=30", *(f"distance={origin_m + at_m}" for at_m in range(10, 101, 10)))
    simulator.pass_group(LAID.line.transmitters)
    simulator.say(f"distance={origin_m + 125.5}")
    simulator.wait_for(mode=FS)


def test_a_pause_is_no_fault_a_lost_connection_brakes_and_a_restart_gets_a_fresh_onboard(tmp_path):
    text = level2.text(STEPS, "wait_s: 600", groups=[GROUP])
    with demo(tmp_path, text, "--external", "sim") as running:
        endpoint, pids = running.wait_up().rack["endpoints"]["sim"], running.pids
        first = Simulator.calling(endpoint)
        run_to_fs(first)
        assert {"register(speed)", "register(distance)", "register(etcs::telegram)"} <= set(first.lines)
        stray = Simulator.calling(endpoint)
        stray.wait_closed()
        paused_at, paused_s = len(first.lines), time.monotonic()
        running.wait_for(lambda: time.monotonic() > paused_s + 2.5)
        assert "etcs::emergency=true" not in first.lines[paused_at:] and stray.lines == []
        assert running.vehicle()[-1]["position_m"] == 125.5

        first.close()
        running.wait_for(lambda: running.vehicle()[-1]["emergency_brake"])
        running.wait_for(lambda: any(line["message"] == "vehicle is down" for line in running.log("evc")))

        second = Simulator.calling(endpoint, "+::emergency", "etcs::mode", "etcs::level")
        second.wait_for(mode=SB, level="5", emergency="false")
        assert running.pids == pids and "etcs::vperm" not in second.values and not running.stdout
        running.process.send_signal(signal.SIGINT)
        second.wait_closed()
        assert second.values["etcs::emergency"] == "true"


def test_the_steps_wait_for_the_simulator_and_give_the_status(tmp_path):
    with demo(tmp_path, level2.text(STEPS, groups=[GROUP]), "--external", "sim") as running:
        simulator = Simulator.calling(running.wait_up().rack["endpoints"]["sim"])
        simulator.say("distance=52000", "speed=0", "speed=1,5", "request_module(etcs)")
        run_to_fs(simulator, origin_m=52000)
        running.passes()
        assert any("decimal mark" in line["message"] for line in running.log("bench"))


def test_the_gateway_calls_a_hub_and_tells_a_restart_behind_it_by_the_distance(tmp_path):
    with contextlib.ExitStack() as stack:
        hub = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        hub.settimeout(120)
        config = rack_config(
            tmp_path,
            stack.enter_context(broker(tmp_path)).url,
            sim={"fitted": True, "link": f"tcp://127.0.0.1:{hub.getsockname()[1]}"},
            tiu={"emulator": f"socket://127.0.0.1:{free_port()}"},
            btm={"emulator": f"tcp://127.0.0.1:{free_port()}"},
            **{name: {"fitted": False} for name in ("dmi", "jru", "rtm")},
        )
        for command in (["run"], *(["gateway", name] for name in ("tiu", "btm", "sim"))):
            gateway = stack.enter_context(background(*command, "--config", config.path))
        simulator = Simulator(hub.accept()[0])
        simulator.wait_for(mode=SB, emergency="false")
        # Standstill supervision brakes a train that moves in SB, until the driver acknowledges.
        simulator.say("speed=20", "distance=40", "distance=80", "speed=0")
        simulator.wait_for(fullbrake="true")
        restarted_at = len(simulator.lines)
        simulator.say("distance=0.2")
        simulator.wait_for(fullbrake="false")
        simulator.wait_for(mode=SB, emergency="false")
        assert f"etcs::mode={NP}" in simulator.lines[restarted_at:]
        gateway.terminate()
        simulator.wait_closed()
        assert simulator.values["etcs::emergency"] == "true" and gateway.wait(60) == 0
