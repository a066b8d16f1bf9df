"""The data that survive No Power."""

import asyncio
import errno
import json
import os
import random
import subprocess
import sys
import threading

import pytest

from evc.errors import InputError
from evc.ports.balise import StoredCover, StoredTrack
from evc.ports.health import LinkState
from evc.ports.stored import StoredData
from evc.runtime.logs import silent
from evc.runtime.monitor import Monitor
from evc.service import store
from tests.support.broker import until

DATA = StoredData(network=7, language="de", track=StoredTrack(covers=(StoredCover(1, 2, 100.0),)))

KILLED_WRITERS = """
import os, pathlib, random, signal, sys, time
from evc.ports.stored import StoredData
from evc.runtime.files import replace_atomically
from evc.service import store

path, chance = pathlib.Path(sys.argv[1]), random.Random(1)
versions = [store.encode(StoredData(network=n, language="x" * 20_000 * n), 0) for n in (1, 2)]
replace_atomically(path, versions[0])
for _ in range(60):
    if (writer := os.fork()) == 0:
        while True:
            versions.reverse()
            replace_atomically(path, versions[0])
    time.sleep(chance.uniform(0, 0.02))
    os.kill(writer, signal.SIGKILL)
    os.waitpid(writer, 0)
    print(store.read(path, 0).network)
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "onboard.json").write_bytes(store.encode(DATA, 1000))
    return tmp_path / "onboard.json"


def test_sigkill_at_any_moment_leaves_the_old_state_or_the_new(path):
    found = subprocess.check_output([sys.executable, "-c", KILLED_WRITERS, path], text=True).split()
    assert len(found) == 60 and set(found) <= {"1", "2"}


@pytest.mark.clause("3.15.9.5")
def test_a_cover_ages_while_the_power_is_off(path):
    remaining = [[c.remaining_s for c in store.read(path, at_s).track.covers] for at_s in (0, 1040, 1101)]
    assert remaining == [[100], [60], []]


def test_no_changed_bit_or_cut_gives_other_data(path):
    good, chance, damaged = path.read_bytes(), random.Random(1), 0
    places = chance.sample(range(len(good)), 400)
    for at in places:
        flipped = good[:at] + bytes([good[at] ^ 1 << chance.randrange(8)]) + good[at + 1 :]
        path.write_bytes(flipped if at % 8 else good[:at])
        try:
            assert store.read(path, 1000) == DATA
        except store.Damaged:
            damaged += 1
    assert damaged > len(places) * 0.95


@pytest.mark.parametrize("content", [b"", b"[]", b"null", b"\0" * 4096, b"[" * 100_000, b'{"format": 1}'])
def test_a_damaged_file_is_set_aside_and_never_overwritten(path, content):
    for number in (1, 2):
        path.write_bytes(content + b" " * number)
        assert store.Store(path, silent(), Monitor()).load() is None
    assert not path.exists()
    assert [p.read_bytes() for p in sorted(path.parent.iterdir())] == [content + b" ", content + b"  "]


def test_a_file_saved_again_with_other_spacing_reads_the_same(path):
    path.write_text(json.dumps(json.loads(path.read_text())) + "\r\n", encoding="utf-16")
    assert store.read(path, 1000) == DATA


def test_the_file_of_a_later_release_is_refused_and_left(path, monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(store, "VERSION", 2)
        path.write_bytes(content := store.encode(DATA, 0))
    with pytest.raises(InputError, match="has version 2"):
        store.Store(path, silent(), Monitor()).load()
    assert path.read_bytes() == content


async def test_on_a_full_disk_outdated_data_go_and_the_new_are_written_once_there_is_room(path):
    monitor = Monitor()
    kept = store.Store(path, silent(), monitor)
    kept.load()
    task = asyncio.create_task(kept.run())
    with pytest.MonkeyPatch.context() as full:

        def no_room(_):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

        full.setattr(os, "fsync", no_room)
        kept.save(StoredData(network=8))
        await until(lambda: monitor.links["store"].state is LinkState.DOWN)
        assert not path.exists()
    await until(lambda: monitor.links["store"].state is LinkState.UP)
    kept.close()
    await task
    assert store.read(path, 0) == StoredData(network=8)


@pytest.mark.parametrize("error", [PermissionError(errno.EACCES, "Permission denied"), TypeError("a defect")])
async def test_data_that_could_be_neither_replaced_nor_deleted_are_not_trusted_at_the_next_start(
    path, tmp_path_factory, error
):
    def started():
        return store.Store(path, silent(), monitor, [path.parent / "absent", elsewhere])

    def refusing(call):
        def refuse(name, *arguments, **options):
            if os.path.dirname(name) == str(path.parent):
                raise error if call is real_open and str(name).endswith(".new") else PermissionError()
            return call(name, *arguments, **options)

        return refuse

    monitor, elsewhere, real_open = Monitor(), tmp_path_factory.mktemp("elsewhere"), os.open
    first = started()
    assert first.load().network == 7
    # Permissions would not stop a test that runs as root.
    with pytest.MonkeyPatch.context() as read_only:
        read_only.setattr(os, "open", refusing(os.open))
        read_only.setattr(os, "unlink", refusing(os.unlink))
        first.save(StoredData(network=7, silence_brake=True))
        first.close()
        await first.run()
    assert path.exists() and monitor.links["store"].state is LinkState.DOWN
    second = started()
    assert second.load() == StoredData(silence_brake=True)
    second.save(StoredData(network=9))
    second.close()
    await second.run()
    assert started().load() == StoredData(network=9)


async def test_a_write_that_hangs_marks_the_data_as_outdated_until_it_is_done(
    path, tmp_path_factory, monkeypatch
):
    elsewhere, disk = [tmp_path_factory.mktemp("elsewhere")], threading.Event()
    monkeypatch.setattr(store, "STALL_S", 0.01)
    monkeypatch.setattr(store, "replace_atomically", lambda *_: disk.wait(60))
    kept = store.Store(path, silent(), Monitor(), elsewhere)
    kept.save(StoredData())
    kept.close()
    task = asyncio.create_task(kept.run())
    await until(lambda: store.Store(path, silent(), Monitor(), elsewhere).load().silence_brake)
    disk.set()
    await task
    assert not list(elsewhere[0].iterdir())
