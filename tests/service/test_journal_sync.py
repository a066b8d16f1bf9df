"""What the journal has been given reaches the disk, and the cycle never waits for that."""

import contextlib
import os
import threading
from pathlib import Path

from evc.ports.cycle import Inputs
from evc.service.journal.reader import JournalFile
from tests.service.test_journal_faults import Rig
from tests.support.broker import wait_for


def step(rig):
    rig.cycle += 1
    now_s = float(rig.cycle)
    rig.journal.add(rig.cycle, now_s, Inputs(), rig.kernel.step(now_s, Inputs()), rig.kernel)


def test_a_power_cut_keeps_each_batch_and_the_files_name(tmp_path, monkeypatch):
    durable = {}

    def fsync(descriptor):
        path = Path(os.readlink(f"/proc/self/fd/{descriptor}"))
        durable[path] = os.listdir(path) if path.is_dir() else path.read_bytes()

    def after_a_power_cut():
        for name in durable.get(folder, ()):
            (tmp_path / "left").write_bytes(durable[folder / name])
            return len(list(JournalFile(tmp_path / "left").cycles()))
        return 0

    monkeypatch.setattr(os, "fsync", fsync)
    rig = Rig(tmp_path)
    folder = rig.config.journal.dir
    with contextlib.closing(rig.journal):
        for _ in range(3):
            step(rig)
            wait_for(lambda: after_a_power_cut() == rig.cycle)
    (file,) = folder.iterdir()
    assert durable[file] == file.read_bytes()


def test_cycles_go_on_while_the_disk_syncs_and_one_sync_catches_up(tmp_path, monkeypatch):
    threads, disk_answers = [], threading.Event()
    monkeypatch.setattr(
        os, "fsync", lambda _: (threads.append(threading.current_thread()), disk_answers.wait())
    )
    rig = Rig(tmp_path)
    with contextlib.closing(rig.journal):
        step(rig)
        wait_for(lambda: threads)
        for _ in range(20):
            step(rig)
        assert rig.journal.backlog == 20
        disk_answers.set()
    assert threading.current_thread() not in threads and len(threads) <= 4
    assert len(list(JournalFile(*rig.config.journal.dir.iterdir()).cycles())) == 21
