"""Files as earlier releases wrote them. A sample is never written again: a new version gets a new folder."""

import contextlib
import json
import shutil
import sqlite3
from pathlib import Path

import msgspec
import pytest
from mcap.reader import make_reader

from evc.kernel.onboard import Onboard
from evc.ports.cycle import Inputs
from evc.service import outbox, store
from evc.service.journal import entries
from evc.service.journal.reader import JournalFile
from tests.support.command import evc
from tests.support.rack import json_lines

SAMPLES = Path(__file__).parent / "samples"
FIRST = SAMPLES / "version-1"
CYCLES = 359


def lost(written, read, place=""):
    """The places whose written value is not in what was read. Fields that came later do not count."""
    if isinstance(written, dict) and isinstance(read, dict):
        return [at for key in written for at in lost(written[key], read.get(key, ...), f"{place}.{key}")]
    if isinstance(written, list) and isinstance(read, list | tuple) and len(written) == len(read):
        return [at for pair in zip(written, read, strict=True) for at in lost(*pair, f"{place}[]")]
    return [] if written == read else [place]


def plain(value):
    """With the fields that are at their default, which an encoder may leave out."""
    found = msgspec.to_builtins(value, str_keys=True)
    if isinstance(value, msgspec.Struct) and isinstance(found, dict):
        return found | {
            each.encode_name: plain(getattr(value, each.name)) for each in msgspec.structs.fields(value)
        }
    return [plain(each) for each in value] if isinstance(value, list | tuple) else found


@pytest.mark.parametrize(
    ("version", "name"),
    [(store.VERSION, "onboard.json"), (outbox.VERSION, "outbox.sqlite"), (entries.VERSION, "journal-1.mcap")],
)
def test_each_current_version_has_its_sample(version, name):
    assert (SAMPLES / f"version-{version}" / name).is_file()


def test_the_stored_data_are_read_whole_and_the_kernel_starts_from_them():
    document = json.loads((FIRST / "onboard.json").read_text())
    stored = store.read(FIRST / "onboard.json", document["unix_s"])
    assert lost(document["data"], plain(stored)) == []
    assert (stored.position.group.distance_m, stored.rbc.number) == (20, "1001")
    assert [cover.nid_vbcmk for cover in stored.track.covers] == [5]
    settings = JournalFile(FIRST / "journal-1.mcap").start.settings
    assert Onboard(settings, stored).step(0.05, Inputs()).status.level == "1"


def test_the_outbox_gives_every_record(tmp_path):
    path = Path(shutil.copy(FIRST / "outbox.sqlite", tmp_path))
    with contextlib.closing(sqlite3.connect(path)) as database:
        written = [json.loads(row) for (row,) in database.execute("SELECT json FROM records ORDER BY number")]
    with contextlib.closing(outbox.Outbox(path, 10**6)) as opened:
        last, records = opened.batch(0)
    assert (last, len(records)) == (18, 18)
    assert lost(written, plain(records)) == []


@pytest.mark.parametrize("name", ["journal-1.mcap", "journal-2.mcap", "journal-3.mcap"])
def test_a_journal_file_gives_its_settings_and_every_input(name):
    with (FIRST / name).open("rb") as file:
        start, *written = [json.loads(message.data) for *_, message in make_reader(file).iter_messages()]
    journal = JournalFile(FIRST / name)
    assert lost(start["settings"], plain(journal.start.settings)) == []
    assert written and lost(written, plain([cycle for cycle, _ in journal.cycles()])) == []


def test_the_journal_is_traced_as_recorded_and_a_kernel_of_today_runs_through_it(tmp_path):
    result = evc("replay", FIRST, "--recorded", "--trace", tmp_path / "recorded")
    assert (result.status, result.out) == (0, f"PASS {CYCLES} cycles are read\n")
    assert evc("replay", FIRST, "--keep-going", "--trace", tmp_path / "replayed").status == 0
    for name in ("recorded", "replayed"):
        trace = json_lines(tmp_path / name)
        last = trace[-1]
        assert (len(trace), last["mode"], last["lrbg"], last["session"]) == (CYCLES, "SR", 1, True)


def test_a_journal_of_version_2_replays_from_its_snapshot():
    path = SAMPLES / "version-2/journal-1.mcap"
    assert JournalFile(path).start.snapshot["version"] == 2
    assert evc("replay", path).status == 0
