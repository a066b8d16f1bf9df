"""Journal files of an earlier release that begin with a snapshot. Their make.py says what each holds."""

from pathlib import Path

import pytest

from evc.service.journal.reader import JournalFile
from evc.service.journal.replay import Replay
from tests.support.command import evc

FOLDER = Path(__file__).parent / "samples/version-1/mid-run"
NAMES = sorted(path.name for path in FOLDER.glob("*.mcap"))


def test_each_kind_of_run_has_samples_that_begin_with_a_snapshot():
    for kind in ("level-1", "level-2", "handover", "stm", "ad"):
        assert any(name.startswith(kind) for name in NAMES)
    assert all(JournalFile(FOLDER / name).start.snapshot for name in NAMES)


@pytest.mark.parametrize("name", NAMES)
def test_it_replays_alone(name):
    result = evc("replay", FOLDER / name)
    assert result.status == 0, result


@pytest.mark.parametrize("name", NAMES)
def test_the_restored_kernel_gives_every_output_of_one_that_ran_from_power_up(name):
    unbroken = Replay(JournalFile(FOLDER / "before" / name))
    assert sum(1 for _ in unbroken.cycles(keep_going=True))
    for now_s, inputs, outputs in Replay(JournalFile(FOLDER / name)).cycles(keep_going=True):
        assert outputs == unbroken.kernel.step(now_s, inputs), f"at {now_s:.2f} s"
