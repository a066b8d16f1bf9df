"""`evc replay` as the way from a journal to an investigation."""

import json
import re
from datetime import datetime
from pathlib import Path

import pytest

from evc.ports.juridical import Header, Record
from evc.service.journal.reader import JournalFile
from gateways.jru.recording import DIVERGED, open_recording
from tests.support.command import evc, refusal

JOURNAL = Path(__file__).parents[1] / "service" / "samples" / "version-1" / "journal-1.mcap"


def exported(folder):
    return [json.loads(line) for line in evc_bytes("jru", "export", folder).splitlines()]


def evc_bytes(*arguments):
    output = Path(arguments[-1]).with_suffix(".out")
    assert evc(*arguments, "-o", output).status == 0
    return output.read_bytes()


def test_a_journal_gives_a_store_with_the_times_of_its_run(tmp_path):
    # A later kernel may behave better in some cycle, so the status need not be 0.
    assert evc("replay", JOURNAL, "--keep-going", "--record", tmp_path / "store").status in (0, 1)
    assert evc("jru", "verify", tmp_path / "store").status == 0
    records = exported(tmp_path / "store")
    file = JournalFile(JOURNAL)
    began_s = file.start.epoch_s + next(file.cycles())[0].time_s
    assert datetime.fromisoformat(records[0]["time"]).timestamp() == pytest.approx(began_s, abs=0.06)
    assert {1, 2, 6} <= {record["message"] for record in records}

    assert "give --record a new folder" in refusal("replay", JOURNAL, "--record", tmp_path / "store")
    assert exported(tmp_path / "store") == records


def test_records_need_a_kernel(tmp_path):
    assert "--recorded runs none" in refusal("replay", JOURNAL, "--recorded", "--record", tmp_path / "store")
    assert not (tmp_path / "store").exists()


def test_the_store_says_once_where_a_replay_departs_from_its_journal(tmp_path):
    with open_recording(tmp_path / "store") as store:
        for time_s, difference in enumerate((None, "cycle 2 differs", "cycle 2 differs")):
            store.add_replayed([Record(1, time_s, Header(1, 0x21, "SB"))], 1.7e9, difference)
    texts = [record.get("text") for record in exported(tmp_path / "store")]
    assert texts == [None, f"{DIVERGED}cycle 2 differs", None, None]


def test_verbose_lines_have_the_time_and_the_position_as_those_of_a_simulation():
    lines = evc("replay", JOURNAL, "-v").err.splitlines()
    assert lines
    assert all(re.match(r" *[\d.]+ s +[-\d.]+ m  (info|warning|error) ", line) for line in lines)
