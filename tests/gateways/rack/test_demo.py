"""`evc demo` as a user runs it: every process and every wire is real."""

import os
import signal
import socket
import subprocess

import pytest

from evc.language.notation import group_telegrams
from evc.language.version import V2_0
from evc.ports.odometry import Reading
from evc.runtime.address import Address
from gateways.btm.wire import Kind, Report, write_frame
from tests.support.broker import broker, free_port, wait_for
from tests.support.needs import vectors
from tests.support.rack import EVC, alive, demo

PROCESSES = {"evc", "broker", "recorder", "dmi", "jru", "tiu", "btm", "rtm"}
WAITING = "steps: [{wait_s: 600}]"
SIGNAL_AT_DANGER = """
    track:
      groups:
        - nid_bg: 1
          at_m: 15
          packets:
            - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=0 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=0
               Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
    steps:
      - start_mission: {level: "1"}
      - move: {to_m: 25, speed_kmh: 15}
      - expect: {mode: TR, emergency_brake: true, recorded: [3, 6]}
"""


def evc(*arguments):
    return subprocess.run([*EVC, *arguments], capture_output=True, text=True)


def test_a_signal_at_danger_brakes_the_vehicle_and_is_recorded(tmp_path):
    with demo(tmp_path, SIGNAL_AT_DANGER) as run:
        rack = run.wait_up().rack
        run.passes()
    assert set(rack["pids"]) == PROCESSES
    assert len(set(rack["pids"].values())) == len(PROCESSES)
    assert not any(map(alive, [*rack["pids"].values(), rack["display_pid"]]))
    # The group ends at 18 m.
    assert 18 <= next(line for line in run.vehicle() if line["emergency_brake"])["position_m"] < 22
    assert all(run.log(name) for name in PROCESSES)
    assert "mode TR" in run.stderr
    assert evc("jru", "verify", run.folder / "recorder").returncode == 0
    assert '"TR"' in evc("jru", "export", run.folder / "recorder", "--format", "jsonl").stdout
    assert evc("replay", *(run.folder / "journal").glob("*.mcap")).returncode == 0
    assert evc("check-config", run.config).returncode == 0


def test_a_wrong_expectation_gives_status_1(tmp_path):
    with demo(tmp_path, "steps: [{expect: {mode: FS}}]") as run:
        assert run.finish() == 1
    assert run.stdout.startswith("FAIL")
    assert "mode: expected FS, observed SB" in run.stdout


def test_a_dead_process_is_restarted_and_ctrl_c_leaves_none_behind(tmp_path):
    with demo(tmp_path, WAITING) as run:
        first = run.wait_up().pids
        os.kill(first["dmi"], signal.SIGKILL)
        os.kill(first["rtm"], signal.SIGSTOP)
        run.wait_for(lambda: run.pids["dmi"] != first["dmi"])
        second = run.pids
        run.process.send_signal(signal.SIGINT)
        assert run.finish() == 130
    assert second["rtm"] == first["rtm"]
    assert not any(map(alive, second.values()))
    assert "Traceback" not in run.stderr


def test_a_killed_demo_takes_its_processes_along(tmp_path):
    with demo(tmp_path, WAITING) as run:
        pids = run.wait_up().pids
        second = evc("demo", "--headless", "--dir", run.folder)
        run.process.kill()
        assert wait_for(lambda: not any(map(alive, pids.values())))
    assert second.returncode == 2
    assert "another demo is running" in second.stderr


def test_an_unreachable_broker_gets_one_message(tmp_path):
    url = f"mqtt://127.0.0.1:{free_port()}"
    with demo(tmp_path, WAITING, "--broker", url) as run:
        assert run.finish() == 2
    assert run.stderr.startswith(f"evc: the broker {url} is unreachable")
    assert len(run.stderr.splitlines()) == 1


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--external", "ato"], "--external"),
        (["--broker", "http://127.0.0.1"], "--broker"),
        (["--manual", "--external", "dmi"], "--manual"),
    ],
)
def test_a_bad_flag_gets_one_message(flags, words):
    done = evc("demo", "--headless", *flags)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert words in done.stderr


def test_a_folder_with_other_files_of_these_names_is_left_alone(tmp_path):
    (tmp_path / "config.toml").write_text("mine")
    assert evc("demo", "--headless", "--dir", tmp_path).returncode == 2
    assert (tmp_path / "config.toml").read_text() == "mine"


@pytest.mark.rack
def test_the_scenario_starts_once_an_external_reader_is_there(tmp_path):
    steps = "steps: [{start_mission: {level: '1'}}, {wait_s: 3}, {expect: {mode: SR, lrbg: 77}}]"
    [telegram] = group_telegrams([], version=V2_0, nid_c=1, nid_bg=77, balises=1)
    with demo(tmp_path, steps, "--external", "btm") as run:
        place = Address(run.wait_up().rack["endpoints"]["btm"])
        run.wait_for(lambda: len(run.vehicle()) > 10)
        assert all(line["emergency_brake"] for line in run.vehicle())
        with socket.create_connection((place.host, place.port)) as reader:
            count = 0

            def ended():
                nonlocal count
                if not count and "mode SR" in run.stderr:
                    count = 1
                    reader.sendall(write_frame(Report(Kind.USER_BITS, 1, count, Reading(), data=telegram)))
                reader.sendall(write_frame(Report(Kind.LIFE_SIGN, 1, count)))
                return run.stdout

            run.wait_for(ended)
        run.passes()


@pytest.mark.rack
def test_a_power_cycle_restarts_the_service_with_its_stored_data(tmp_path):
    steps = """
        steps:
          - start_mission: {level: "0"}
          - expect: {mode: UN}
          - power: cycle
          - expect: {mode: SB}
          - start_mission: {level: "0"}
          - expect: {mode: UN, brake: false}
    """
    with demo(tmp_path, steps) as run:
        first = run.wait_up().pids
        run.passes()
    assert {name for name, pid in run.pids.items() if pid != first[name]} == {"evc"}
    assert len(list((run.folder / "journal").glob("*.mcap"))) == 2


@pytest.mark.rack
@pytest.mark.timeout(500)
def test_the_entry_into_level_2_passes_with_each_broker(tmp_path):
    path = vectors("amsterdam-utrecht") / "entry.yaml"
    with (
        broker(tmp_path) as mosquitto,
        demo(tmp_path / "embedded", path) as embedded,
        demo(tmp_path / "mosquitto", path, "--broker", mosquitto.url) as other,
    ):
        embedded.passes(400)
        other.passes(400)
    assert set(embedded.pids) - set(other.pids) == {"broker"}
    assert other.vehicle()[-1]["position_m"] > 3725


@pytest.mark.rack
def test_a_demo_whose_journal_fails_does_not_pass(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import mcap.writer\ndel mcap.writer.Writer.flush\n")
    with demo(tmp_path, "steps: [{wait_s: 2}]", env={"PYTHONPATH": str(tmp_path)}) as run:
        assert run.finish() == 1
        assert "the journal is down" in run.stdout


@pytest.mark.rack
def test_a_failure_by_a_trip_gives_the_words_of_the_log_and_of_the_recorder(tmp_path):
    with demo(tmp_path, SIGNAL_AT_DANGER.replace("mode: TR", "mode: SR")) as run:
        assert run.finish() == 1
    [trip] = [line["message"] for line in run.log("evc") if line["message"].startswith("SR to TR")]
    assert "by group 1-1; at " in trip and trip.endswith("[4.6.3 [18]]")
    assert f" UTC: {trip}" in run.stdout
    assert f'"text":"{trip}"' in evc("jru", "export", run.folder).stdout
