"""`evc jru verify`, and stores that were tampered with, damaged or written by a later release."""

import os
import random
import re
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from msgspec.structs import replace

from evc.errors import InputError
from evc.ports.juridical import note
from gateways.jru.store import open_store
from tests.support.juridical import numbered, write_store

CONTENT = "time_ms, message, edition_3, edition_4"


def tamper(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def swap_rows(a, b):
    moves = ((a, -1), (b, a), (-1, b))
    return "".join(f"UPDATE records SET sequence = {to} WHERE sequence = {at};" for at, to in moves)


def reordered(a, b):
    return [f"record {a}: reordered; it stands at {b}", f"record {b}: reordered; it stands at {a}"]


def changed(number):
    return [f"record {number}: changed; it does not match its hash"]


def test_a_sound_store_passes_and_is_not_written(jru, tmp_path):
    path = write_store(tmp_path, numbered(30))
    before = {each: each.read_bytes() for each in tmp_path.iterdir()}
    for name in (tmp_path, path):
        result = jru("verify", name)
        assert (result.status, result.error) == (0, "")
        assert result.lines[0].startswith(f"OK {path}: 30 records; the hash chain holds over records 1 to 30")
    assert {each: each.read_bytes() for each in tmp_path.iterdir()} == before


@pytest.mark.parametrize(
    ("script", "findings"),
    [
        ("UPDATE records SET edition_3 = edition_4 WHERE sequence = 7", changed(7)),
        ("UPDATE records SET edition_4 = 5 WHERE sequence = 1", changed(1)),
        ("UPDATE records SET time_ms = time_ms + 1 WHERE sequence = 30", changed(30)),
        ("UPDATE records SET message = 'x' WHERE sequence = 7", changed(7)),
        ("UPDATE records SET envelope = '2.2' WHERE sequence = 7", changed(7)),
        ("UPDATE records SET hash = zeroblob(32) WHERE sequence = 7", changed(7)),
        ("UPDATE records SET hash = zeroblob(32) WHERE sequence = 30", changed(30)),
        ("DELETE FROM records WHERE sequence = 7", ["record 7: missing"]),
        ("DELETE FROM records WHERE sequence < 4", ["records 1 to 3: missing"]),
        ("DELETE FROM records WHERE sequence > 27", ["records 28 to 30: missing at the end"]),
        ("DELETE FROM records", ["records 1 to 30: missing at the end"]),
        (swap_rows(5, 6), reordered(5, 6)),
        (swap_rows(5, 20), reordered(5, 20)),
        (swap_rows(1, 30), reordered(1, 30)),
        (
            "CREATE TABLE was AS SELECT * FROM records; UPDATE records SET (" + CONTENT + ") = "
            f"(SELECT {CONTENT} FROM was WHERE was.sequence = 19 - records.sequence) "
            "WHERE sequence IN (8, 11)",
            reordered(8, 11),
        ),
        (
            f"INSERT INTO records SELECT 31, {CONTENT}, envelope, hash FROM records WHERE sequence = 30",
            ["record 31: added; it lies outside the chain"],
        ),
    ],
)
def test_just_the_records_that_were_tampered_with_are_named(jru, tmp_path, script, findings):
    tamper(write_store(tmp_path, numbered(30)), script)
    result = jru("verify", tmp_path)
    assert (result.status, result.lines[:-1]) == (1, findings)
    assert result.lines[-1].startswith("FAIL")
    export = jru("export", tmp_path, "--format", "csv")
    assert (export.status, findings[0] in export.error) == (1, True)


def test_a_byte_changed_in_the_file_is_found(jru, tmp_path):
    path = write_store(tmp_path, numbered(30))
    content = bytearray(path.read_bytes())
    with closing(sqlite3.connect(path)) as connection:
        [(message,)] = connection.execute("SELECT edition_3 FROM records WHERE sequence = 12")
    content[content.index(message) + 16] ^= 1
    path.write_bytes(content)
    assert jru("verify", tmp_path).lines[:-1] == changed(12)


def test_an_anchor_finds_a_chain_that_was_made_anew_or_cut_back(jru, tmp_path):
    records = numbered(30)
    write_store(tmp_path / "real", records[:20])
    anchor = jru("verify", tmp_path / "real").lines[0].split()[-1]
    write_store(tmp_path / "real", records[20:])
    write_store(tmp_path / "forged", [replace(records[0], time_s=9.0), *records[1:]])
    write_store(tmp_path / "short", records[:19])
    statuses = [
        jru("verify", tmp_path / name, "--anchor", anchor).status for name in ("real", "forged", "short")
    ]
    assert statuses == [0, 1, 1]
    assert jru("verify", tmp_path / "real", "--anchor", "20").status == 2


def test_a_recorded_gap_is_listed(jru, tmp_path):
    first, second = numbered(2)
    write_store(tmp_path, [first, replace(second, variables=note("gap: 5 records were lost\x1b[2J"))])
    result = jru("verify", tmp_path)
    assert (result.status, result.lines[0]) == (0, r"record 2: gap: 5 records were lost\x1b[2J")


def test_a_store_cut_short_gives_what_is_left_and_the_offset(jru, tmp_path):
    path = write_store(tmp_path, numbered(1000))
    whole = jru("export", tmp_path).lines
    path.write_bytes(path.read_bytes()[:90_000])
    export, verify = jru("export", tmp_path), jru("verify", tmp_path)
    assert 350 < len(export.lines) < 500
    assert export.lines == [line for line in whole if line in export.lines]
    assert (export.status, verify.status) == (2, 1)
    assert "reading stopped at offset 90000" in export.error
    spans = [re.match(r"records? (\d+)(?: to (\d+))?: unreadable", line) for line in verify.lines[:-1]]
    named = [number for it in spans for number in range(int(it[1]), int(it[2] or it[1]) + 1)]
    assert named == [number for number, line in enumerate(whole, 1) if line not in export.lines]


def test_reading_goes_on_behind_a_destroyed_page(jru, tmp_path):
    path = write_store(tmp_path, numbered(1000))
    content = bytearray(path.read_bytes())
    content[20 * 4096 : 21 * 4096] = bytes(4096)
    path.write_bytes(content)
    export, verify = jru("export", tmp_path), jru("verify", tmp_path)
    assert 970 < len(export.lines) < 1000
    assert "record 999" in export.lines[-1]
    assert (verify.status, len(verify.lines), "unreadable" in verify.lines[0]) == (1, 2, True)


@pytest.mark.parametrize("command", [["verify"], ["export"], ["report", "-o", "page.html"]])
def test_a_newer_store_is_refused_and_left_untouched(jru, folder, monkeypatch, command):
    monkeypatch.chdir(folder)
    tamper(path := folder / "records.sqlite", "PRAGMA user_version = 2")
    before = path.read_bytes()
    result = jru(*command, folder)
    assert (result.status, result.data) == (2, b"")
    assert f"{path}: this recorder's store has schema 2" in result.error
    assert list(folder.iterdir()) == [path]
    with pytest.raises(InputError, match="schema 2"), open_store(folder):
        pass
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("absent", "No such file"),
        (".", "no recorder's store here"),
        ("other.db", "not a recorder's store"),
        ("notes.txt", "not a recorder's store"),
        ("stump", "offset 3000"),
    ],
)
def test_what_is_no_store_gets_one_message(jru, incident_store, tmp_path, name, cause):
    tamper(tmp_path / "other.db", "CREATE TABLE t (a)")
    (tmp_path / "notes.txt").write_text("hello")
    (tmp_path / "stump").write_bytes(incident_store.read_bytes()[:3000])
    result = jru("verify", tmp_path / name)
    assert (result.status, result.data, result.error.count("\n")) == (2, b"", 1)
    assert str(tmp_path / name) in result.error
    assert cause in result.error


@pytest.mark.parametrize("seed", range(int(os.environ.get("EVC_JRU_DAMAGES", 12))))
def test_random_damage_never_crashes_a_reader_or_passes_with_other_records(jru, tmp_path, seed):
    chance, path = random.Random(seed), tmp_path / "file"
    sample = Path(__file__).with_name("samples") / "schema-1" / "records.sqlite"
    raw = jru("export", sample, "--format", "subset027").data
    for original in (raw, sample.read_bytes()):
        content = bytearray(original)
        used = [at for at, byte in enumerate(content) if byte]
        for at in chance.sample(used, chance.choice([1, 3, 30])):
            content[at] = chance.randrange(256)
        path.write_bytes(content)
        for command in (
            ["report", "-o", tmp_path / "page.html"],
            ["export", "--format", "csv", "--edition", "4.0.0"],
        ):
            assert jru(*command, path).status in (0, 1, 2)
    assert jru("verify", path).status or jru("export", path, "--format", "subset027").data == raw


def test_a_copy_with_its_log_and_without_the_index_is_read_whole_and_nothing_is_made_beside_it(jru, tmp_path):
    path, copy = write_store(tmp_path / "live", numbered(30)), tmp_path / "copy"
    copy.mkdir()
    with closing(sqlite3.connect(path)) as writer:
        writer.executescript("UPDATE records SET time_ms = 1 WHERE sequence = 7")
        for suffix in ("", "-wal"):
            shutil.copy(f"{path}{suffix}", copy)
    before = sorted(copy.iterdir())
    copy.chmod(0o555)
    result = jru("verify", copy)
    copy.chmod(0o755)
    assert result.status == 1 and changed(7)[0] in result.data.decode()
    assert sorted(copy.iterdir()) == before
