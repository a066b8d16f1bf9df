"""The journal and `evc replay`."""

import json
import random
import subprocess

import pytest
from mcap.reader import make_reader
from msgspec.structs import replace

from evc.errors import InputError
from evc.kernel.onboard import Onboard
from evc.service.journal import entries, replay, snapshot, writer
from evc.service.journal.reader import JournalFile
from tests.support.command import background, evc, refusal
from tests.support.needs import ROOT
from tests.support.service import record_journal

SCENARIO = ROOT / "tests/conformance/radio/level-1-to-2.yaml"
SHORT = """
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 10, speed_kmh: 20}
"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """A run in several files."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(writer, "FILE_S", 30.0)
        paths, cycles = record_journal(tmp_path_factory.mktemp("run"), SCENARIO)
    assert len(paths) >= 3
    return paths, cycles


@pytest.fixture(scope="module")
def short(tmp_path_factory):
    (path,), cycles = record_journal(tmp_path_factory.mktemp("short"), SHORT)
    return path, len(cycles)


def count(*arguments):
    result = evc("replay", *arguments, "--json")
    assert result.status == 0, result
    return json.loads(result.out)["cycles"]


def test_each_file_replays_by_itself(run):
    paths, cycles = run
    assert sum(count(path) for path in reversed(paths)) == len(cycles)


def test_another_process_reproduces_the_run_with_the_trace_of_evc_sim(run, tmp_path):
    paths, cycles = run
    arguments = ("replay", paths[0].parent, "--trace", tmp_path / "replayed", "--plot", tmp_path / "run.svg")
    with background(*arguments, env={"PYTHONHASHSEED": "7"}, stdout=subprocess.PIPE, text=True) as process:
        assert process.communicate()[0] == f"PASS {len(cycles)} cycles are reproduced bit for bit\n"
    assert evc("sim", SCENARIO, "--trace", tmp_path / "simulated").status == 0
    assert count(*paths, "--recorded", "--trace", tmp_path / "recorded") == len(cycles)
    assert len({(tmp_path / name).read_text() for name in ("replayed", "simulated", "recorded")}) == 1
    assert "Permitted speed" in (tmp_path / "run.svg").read_text()


def test_it_opens_in_the_mcap_library(short):
    with short[0].open("rb") as file:
        messages = list(make_reader(file, validate_crcs=True).iter_messages(topics=["cycle"]))
    assert [json.loads(message.data)["cycle"] for _, _, message in messages] == list(range(1, short[1] + 1))


def test_a_file_that_is_cut_anywhere_gives_its_whole_cycles(short, tmp_path):
    data, path, counts = short[0].read_bytes(), tmp_path / "cut.mcap", []
    for length in [*range(len(data) // 4, len(data), len(data) // 60), len(data) - 1]:
        path.write_bytes(data[:length])
        file = JournalFile(path)
        counts.append(len(list(file.cycles())))
        assert file.cut_short
    assert counts == sorted(counts) and 0 < counts[0] < counts[-1] == short[1]
    path.write_bytes(data[: len(data) // 2])
    assert counts[0] < count(path) < short[1]


def test_a_changed_bit_is_reported_as_damage(short, tmp_path):
    data, path, chance = short[0].read_bytes(), tmp_path / "damaged.mcap", random.Random(1)
    for at in chance.sample(range(8, len(data)), 150):
        path.write_bytes(data[:at] + bytes([data[at] ^ 1 << chance.randrange(8)]) + data[at + 1 :])
        with pytest.raises(InputError, match=r"is damaged at byte \d+"):
            list(JournalFile(path).cycles())
    assert "is damaged at byte" in refusal("replay", path)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "is not a journal"), (b"steps: []", "is not a journal"), (b"\x89MCAP0\r\n", "ends before")],
)
def test_what_is_no_journal_is_refused_and_no_trace_is_overwritten(tmp_path, content, cause):
    (tmp_path / "file").write_bytes(content)
    (tmp_path / "trace").write_text("earlier")
    assert cause in refusal("replay", tmp_path / "file", "--trace", tmp_path / "trace")
    assert (tmp_path / "trace").read_text() == "earlier"


def test_the_first_output_that_differs_is_named(short, tmp_path, monkeypatch):
    step = Onboard.step

    def changed(self, now_s, inputs):
        outputs = step(self, now_s, inputs)
        return replace(outputs, status=replace(outputs.status, override=now_s > 0.99))

    monkeypatch.setattr(Onboard, "step", changed)
    result = evc("replay", short[0])
    assert result.status == 1
    assert "cycle 20 at 1.000 s differs: override was False, and is True" in result.out
    result = evc("replay", short[0], "--json", "--keep-going", "--trace", tmp_path / "trace")
    assert (result.status, json.loads(result.out)["cycles"]) == (1, 19)
    assert len((tmp_path / "trace").read_text().splitlines()) == short[1]


def test_with_a_snapshot_that_cannot_be_read_each_file_is_still_read_and_the_run_replays(run, monkeypatch):
    paths, cycles = run

    def misfit(*_):
        raise snapshot.SnapshotError("it is damaged")

    monkeypatch.setattr(snapshot, "restore", misfit)
    monkeypatch.setattr(replay, "fingerprint", lambda: "another")
    assert "--recorded" in refusal("replay", paths[1])
    assert count(paths[1], "--recorded") == 600
    assert count(*paths) == len(cycles)


def test_a_changed_digest_fails_the_same_kernel_and_another_is_held_to_the_status(short, monkeypatch):
    path, cycles = short
    monkeypatch.setattr(replay, "digest", lambda outputs: "as after a field was added")
    result = evc("replay", path)
    assert result.status == 1 and "cycle 1 at" in result.out and "another output is not" in result.out

    monkeypatch.setattr(replay, "fingerprint", lambda: "another")
    assert "not bit for bit" in evc("replay", path).out
    assert json.loads(evc("replay", path, "--json").out) == {"cycles": cycles, "status_only": True}

    step = Onboard.step

    def braking(self, now_s, inputs):
        outputs = step(self, now_s, inputs)
        return replace(outputs, status=replace(outputs.status, service_brake=True))

    monkeypatch.setattr(Onboard, "step", braking)
    result = evc("replay", path)
    assert result.status == 1 and "service_brake was False, and is True (another kernel" in result.out


def test_the_journal_of_a_later_release_is_refused(tmp_path, monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(entries, "VERSION", 99)
        (path,), _ = record_journal(tmp_path, SHORT)
    assert "has version 99" in refusal("replay", path)


def test_the_oldest_files_go_to_keep_within_the_size(tmp_path):
    (tmp_path / "journal").mkdir()
    (mine := tmp_path / "journal" / "kept by hand.mcap").touch()
    paths, cycles = record_journal(tmp_path, SCENARIO, max_mb=0.2)
    paths.remove(mine)
    assert sum(path.stat().st_size for path in paths) <= 200_000
    assert JournalFile(paths[0]).start.first_cycle - 1 == len(cycles) - count(*paths) > 0
