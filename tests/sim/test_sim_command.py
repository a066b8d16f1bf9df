import json
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from gateways.rack.cli import DEMO_LINE
from tests.support.command import evc, refusal
from tests.support.rack import EVC, json_lines

CONFORMANCE = Path(__file__).parents[1] / "conformance"

PASSING = "title: Stands <by>\nsteps:\n  - expect: {mode: SB}\n"
FAILING = "steps:\n  - wait_s: 1\n  - expect: {mode: FS}\n"


def sim(folder, *arguments):
    return subprocess.run([*EVC, "sim", *arguments], cwd=folder, capture_output=True, text=True)


def test_a_folder_gives_one_line_for_each_scenario_and_a_junit_report(tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "a.yaml").write_text(PASSING)
    (tmp_path / "deep" / "B.YML").write_text(FAILING)
    done = sim(tmp_path, ".", "--junit", "out/report.xml")
    first, second = done.stdout.splitlines()
    assert done.returncode == 1
    assert first == "PASS a.yaml: Stands <by>"
    assert second.startswith("FAIL deep/B.YML: step 2")
    assert second.endswith("mode: expected FS, observed SB")
    cases = ElementTree.parse(tmp_path / "out" / "report.xml").findall(".//testcase")
    assert [case.find("failure") is None for case in cases] == [True, False]


def test_a_folder_without_scenarios_is_no_pass(tmp_path):
    done = sim(tmp_path, ".")
    assert (done.returncode, done.stdout) == (2, "")


def test_the_demo_line_passes_and_its_trace_has_every_cycle(tmp_path):
    assert sim(tmp_path, DEMO_LINE, "--trace", "trace.jsonl").returncode == 0
    lines = [json.loads(line) for line in (tmp_path / "trace.jsonl").read_text().splitlines()]
    assert [line["time_s"] for line in lines] == pytest.approx([0.05 * (n + 1) for n in range(len(lines))])
    assert 150 < lines[-1]["time_s"] < 210
    assert list(dict.fromkeys(line["mode"] for line in lines)) == ["SB", "SR", "FS"]
    assert {"position_m", "speed_kmh", "permitted_kmh", "eoa_m", "ack", "session"} < set(lines[-1])
    assert lines[-1]["speed_kmh"] == 0
    assert lines[-1]["position_m"] < lines[-1]["eoa_m"]


def test_an_unreadable_scenario_is_an_error_case_beside_the_others(tmp_path):
    for name, text in (("a", PASSING), ("b", "steps: [<b>&\x01"), ("c", FAILING)):
        (tmp_path / f"{name}.yaml").write_text(text)
    report = tmp_path / "report.xml"
    report.write_text("<green/>")
    done = evc("sim", tmp_path, tmp_path / "absent.yaml", "--junit", report)
    assert done.status == 2
    assert [line[:4] for line in done.out.splitlines()] == ["PASS", "FAIL"]
    assert done.err.count("b.yaml") == 1
    assert done.err.endswith("1 passed, 1 failed, 2 could not be read\n")
    suites = ElementTree.parse(report).getroot()
    assert [suites.get(key) for key in ("tests", "failures", "errors")] == ["4", "1", "2"]
    errors = {Path(case.get("file")).name for case in suites.iterfind(".//testcase[error]")}
    assert errors == {"b.yaml", "absent.yaml"}


def test_a_run_that_breaks_off_leaves_no_earlier_junit_report(tmp_path):
    (tmp_path / "a.yaml").write_text(PASSING)
    report = tmp_path / "report.xml"
    report.write_text("<green/>")
    assert "cannot be written" in refusal("sim", tmp_path, "--junit", report, "--trace", tmp_path)
    assert not report.exists()


@pytest.mark.parametrize("option", ["--junit", "--trace"])
def test_no_output_overwrites_a_scenario(tmp_path, option):
    (tmp_path / "a.yaml").write_text(PASSING)
    assert "is a scenario" in refusal("sim", tmp_path, option, tmp_path / "a.yaml")
    assert (tmp_path / "a.yaml").read_text() == PASSING


def test_a_joint_trace_names_each_cycles_scenario(tmp_path):
    files = [tmp_path / "a.yaml", tmp_path / "b.yaml"]
    for file in files:
        file.write_text(FAILING)
    evc("sim", *files, "--trace", tmp_path / "trace")
    names = [line["scenario"] for line in json_lines(tmp_path / "trace")]
    assert list(dict.fromkeys(names)) == list(map(str, files))


def test_a_failure_by_a_trip_gives_the_words_of_the_log_in_the_terminal_and_in_junit(tmp_path):
    text = (CONFORMANCE / "authority" / "not-covered-by-gradient.yaml").read_text()
    (tmp_path / "a.yaml").write_text(
        text + "  - move: {to_m: 1600, speed_kmh: 30}\n  - expect: {brake: false}\n"
    )
    done = evc("sim", tmp_path / "a.yaml", "-v", "--junit", tmp_path / "report.xml")
    (words,) = re.findall(
        r"warning (FS to TR: end of authority passed.* \[4\.6\.3 \[12\]\])$", done.err, re.M
    )
    assert "brake: expected false, observed true; last trip, at " in done.out
    assert words in done.out
    assert words in ElementTree.parse(tmp_path / "report.xml").find(".//failure").get("message")
