"""`evc cosim`: its lines, over standard input and TCP."""

import io
import json
import socket
import subprocess

import pytest

from evc.sim.lockstep import Lockstep
from evc.sim.requests import MAX_BYTES, serve
from evc.sim.runner import Simulation
from evc.sim.trace import write_trace
from evc.world.reading import parse_scenario
from evc.world.scenario import Scenario
from tests.support import level2
from tests.support.command import background, evc, refusal
from tests.support.rack import EVC
from tests.support.scenario import scenario

GROUP = level2.group(1, 100, level2.authority(400, level=1), level2.GRADIENT, level2.SPEEDS)
TEXT = level2.text('start_mission: {level: "1"}', level2.move(560), groups=[GROUP])
LAID = scenario(TEXT)
BALISES = [{"position_m": each.at_m, "hex": each.hex} for each in LAID.line.transmitters]
START = {"time_s": 2, "do": [{"start_mission": {"level": "1"}}]}


def lines(requests):
    return b"".join(
        (each if isinstance(each, bytes) else json.dumps(each).encode()) + b"\n" for each in requests
    )


def answers(*requests, world=None):
    world, written = world or Scenario(), []
    serve(Lockstep(world), world, io.BytesIO(lines(requests)), written.append)
    return [json.loads(each) for each in written]


def journey(step_s=1.0, to_m=560):
    """At 10 m/s from 2 s on, with each balise in the request that passes it."""
    yield START
    for n in range(1, round(to_m / 10 / step_s) + 1):
        before_m, now_m = (n - 1) * step_s * 10, n * step_s * 10
        passed = [each for each in BALISES if before_m < each["position_m"] <= now_m]
        yield {"time_s": 2 + n * step_s, "position_m": now_m, "speed_kmh": 36, "balises": passed}


def test_each_answer_is_the_line_of_the_trace_for_the_same_motion():
    trace, requests = io.BytesIO(), []
    for now_s, inputs, outputs in Simulation(LAID).cycles():
        write_trace(trace, now_s, inputs, outputs)
        odometry = inputs.odometry
        requests.append(
            {
                "time_s": now_s,
                "position_m": odometry.reading.position_m,
                "speed_kmh": odometry.speed_mps * 3.6,
            }
        )
    requests[0]["do"] = START["do"]
    expected = [json.loads(line) for line in trace.getvalue().splitlines()]
    observed = answers(*requests, world=LAID)
    assert [each.pop("busy") for each in observed][::20][:3] == [True, False, False]
    assert observed == [pytest.approx(each, abs=1e-3) for each in expected]
    assert {each["mode"] for each in observed} == {"SB", "SR", "FS", "TR"}


@pytest.mark.parametrize("step_s", [0.02, 0.07, 1.0, 14.0])
def test_a_balise_is_read_at_its_place_however_long_the_step(step_s):
    *_, last = answers(*journey(step_s, 140))
    assert (last["mode"], last["lrbg"], last["eoa_m"]) == ("FS", 1, pytest.approx(500, abs=0.01))


def test_a_balise_that_only_the_front_has_passed_waits_for_the_antenna():
    world = scenario("train: {antenna_m: 15}\nsteps: [{wait_s: 1}]")
    observed = answers(*journey(1.0, 130), world=world)
    assert [each["mode"] for each in observed[-3:]] == ["SR", "FS", "FS"]
    assert observed[-1]["eoa_m"] == pytest.approx(500, abs=0.01)


def test_the_first_answer_is_that_of_a_running_onboard_and_absent_keys_keep_their_values():
    first, _, third = answers({"time_s": 0}, {"time_s": 1, "position_m": 1, "speed_kmh": 2}, {"time_s": 1.01})
    assert (first["mode"], first["emergency_brake"], first["position_m"]) == ("SB", False, 0)
    assert (third["time_s"], third["position_m"], third["speed_kmh"]) == (1.01, 1, 2)


def test_steps_go_on_in_later_requests_and_in_their_order():
    first = {"time_s": 0.1, "do": [{"wait_s": 1}]}
    observed = answers(first, {**START, "time_s": 0.5}, {"time_s": 1.1}, {"time_s": 3})
    assert [(each["busy"], each["mode"]) for each in observed] == [(True, "SB")] * 3 + [(False, "SR")]


def test_a_step_that_fails_is_told_once_and_spoils_only_the_rest_of_its_request():
    failing = {"time_s": 0.1, "do": [{"driver": "start"}, {"power": "cycle"}]}
    _, second, third = answers(failing, START, {"time_s": 3})
    assert "expected start on offer" in second["failure"] and second["mode"] == "SR"
    assert "failure" not in third


BAD = [
    (b"", "the line is empty"),
    (b"{", "not one JSON object"),
    (b'{"time_s": 5} {"time_s": 6}', "not one JSON object"),
    (b'{"time_s": NaN}', "not one JSON object"),
    (b'{"time_s": 1e999}', "time_s"),
    (b'{"time_s": 5, "do": ["\xff"]}', "UTF-8"),
    (b'{"time_s": 5, "do": ' + b"[" * 100_000, "nested too deeply"),
    (b'{"time_s": 5' + b" " * 3 * MAX_BYTES + b"}", "longer than the limit"),
    ([5], "is not a table"),
    ({}, '"time_s" is missing'),
    ({"time_s": 2}, "not later than that of the last request"),
    ({"time_s": 1e9}, "more than the limit of 3600 s"),
    ({"time_s": True}, "time_s: true is not a number"),
    ({"time_s": "5"}, "time_s: expected `float`"),
    ({"time_s": 5, "speed": 1}, 'did you mean "speed_kmh"'),
    ({"time_s": 5, "speed_kmh": -1}, "speed_kmh: -1 is out of range"),
    ({"time_s": 5, "position_m": None}, "position_m: an empty value"),
    (
        {"time_s": 5, "position_m": 900, "balises": [BALISES[0], {"position_m": 1, "hex": "z"}]},
        "balises[1].hex",
    ),
    ({"time_s": 5, "balises": [{"position_m": 1, "hex": "ff"}]}, "have 27 or 104"),
    ({"time_s": 5, "do": [{"cab": "closed"}, {"stop": True}]}, "step 2: stop: would move the train"),
    ({"time_s": 5, "do": [{"cab": "closed"}, {"driver": "strat"}]}, 'did you mean "start"'),
    ({"time_s": 5, "do": [{"ato": "engage"}]}, "do: step 1: ato"),
    ({"time_s": 5, "do": [{"cab": "A"}] * 1001}, "may have at most 1000"),
]


def test_a_bad_request_gets_an_error_and_changes_nothing():
    first, *rest = journey()
    observed = answers(first, *(request for request, _ in BAD), *rest)
    errors = observed[1 : 1 + len(BAD)]
    assert [
        (each, cause)
        for each, (_, cause) in zip(errors, BAD, strict=True)
        if cause not in each.get("error", "")
    ] == []
    assert {tuple(each) for each in errors} == {("error",)}
    assert [observed[0], *observed[1 + len(BAD) :]] == answers(first, *rest)


def test_two_processes_give_the_same_bytes_and_one_records_its_run(tmp_path):
    """As Windows would write it: a byte order mark, CR LF, and no end to the last line."""
    given = b"\xef\xbb\xbf" + lines(journey()).replace(b"\n", b"\r\n").rstrip()
    runs = [
        subprocess.run(
            [*EVC, "cosim", *flags], input=given, capture_output=True, env={"PYTHONHASHSEED": seed}
        )
        for seed, flags in (("1", ()), ("2", ("--record", tmp_path / "store")))
    ]
    assert [each.returncode for each in runs] == [0, 0] and runs[0].stdout == runs[1].stdout
    assert [json.loads(line) for line in runs[0].stdout.splitlines()] == answers(*journey())
    assert evc("jru", "verify", tmp_path / "store").status == 0
    assert evc("jru", "export", tmp_path / "store", "--format", "csv", "-o", tmp_path / "a.csv").status == 0
    assert "TR" in (tmp_path / "a.csv").read_text()


def talk(port, *requests):
    with socket.create_connection(("127.0.0.1", port), 60) as client, client.makefile("rb") as stream:
        return [client.sendall(lines([each])) or json.loads(stream.readline()) for each in requests]


def test_over_tcp_a_silent_caller_takes_nobodys_place_and_the_end_of_input_ends_it(tmp_path):
    (tmp_path / "line.yaml").write_text(TEXT)
    (tmp_path / "config.toml").write_text("[onboard.train]\nmax_speed_kmh = 80\n")
    flags = ("--listen", "0", "--line", tmp_path / "line.yaml", "--config", tmp_path / "config.toml")
    with background("cosim", *flags, stderr=subprocess.PIPE, text=True) as process:
        host, port = process.stderr.readline().split()[-1].split(":")
        assert host == "127.0.0.1"
        socket.create_connection((host, port), 60).close()
        with socket.create_connection((host, port), 60):
            *_, last = talk(port, START, {"time_s": 22, "position_m": 150, "speed_kmh": 30})
        assert (last["mode"], last["ceiling_kmh"]) == ("FS", 80)
        assert process.wait(60) == 0


def test_each_client_of_a_server_that_keeps_listening_gets_a_new_train():
    with background(
        "cosim", "--listen", "127.0.0.1:0", "--keep-listening", stderr=subprocess.PIPE
    ) as process:
        port = int(process.stderr.readline().split(b":")[-1])
        assert [talk(port, each)[0]["mode"] for each in (START, {"time_s": 1})] == ["SR", "SB"]


def test_a_port_that_is_taken_is_refused():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "the port is in use" in refusal("cosim", "--listen", taken.getsockname()[1])


def test_with_a_line_the_simulator_only_moves_the_train_also_in_level_2():
    world = parse_scenario(
        '{length_m: 4000, speeds: [{from_m: 0, kmh: 80}], levels: [{from_m: 0, level: "2"}]}'
    )
    start = {"time_s": 5, "do": [{"start_mission": {"level": "2"}}, {"driver": "acknowledge"}]}
    *_, last = answers(start, {"time_s": 10}, {"time_s": 60, "position_m": 300, "speed_kmh": 36}, world=world)
    assert (last["mode"], last["level"], last["session"], last["ceiling_kmh"]) == ("FS", "2", True, 80)
    assert "failure" not in last and last["eoa_m"] > 1000
