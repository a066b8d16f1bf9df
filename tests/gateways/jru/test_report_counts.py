"""The report of an extract, of several runs, of records with a hole, and of an earlier release's store."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from msgspec.structs import replace

from evc.ports.juridical import note
from gateways.jru.wire import utc
from tests.support.juridical import EPOCH_S, incident, stamped, write_store
from tests.support.report import fact, incidents, notices, page_data, verdicts


def at(time_s):
    return utc.text(round(1000 * (EPOCH_S + time_s)))


def commands(message):
    """The indices of the incident's command and release."""
    return [n for n, it in enumerate(incident()) if it.message == message]


def counts(path):
    return [fact(path, title) for title in ("Service brake", "Emergency brake", "Trips")]


def test_a_story_runs_from_the_authority_to_the_release(page_of, folder):
    path = page_of(folder)
    [(headline, steps)] = incidents(path)
    assert headline.startswith("Service brake, then trip")
    assert steps[1:] == [
        *("Restriction", "Overspeed", "Warning", "Service brake", "Trip", "Emergency brake"),
        *("Release", "Standstill", "Release"),
    ]
    assert counts(path) == ["1 command", "1 command", "1 trip"]
    assert "extract" not in notices(path)


def test_an_extract_says_so_counts_its_own_brakes_and_goes_on_in_km(page_of, folder):
    from_s = incident()[commands(3)[0]].time_s + 1
    path = page_of(folder, "--from", at(from_s))
    assert f"This is an extract: the source holds {len(incident())} records from {at(0.05)}" in notices(path)
    assert fact(path, "Records") == str(sum(it.time_s >= from_s for it in incident()))
    assert counts(path) == ["0 commands", "0 commands", "0 trips"]
    [(headline, _)] = incidents(path)
    assert "began before this extract" in headline
    [block] = page_data(path, "listed")
    assert block["changes"]["emergency"][:2] == [0, 1]
    # The trip is at 703 m, and the train stops at 859 m.
    assert 7030 < block["run"][0] < sum(block["run"]) == pytest.approx(8590, abs=50)


def test_an_extract_that_ends_within_a_brake_tells_no_later_step(page_of, folder):
    path = page_of(folder, "--to", at(incident()[commands(4)[0]].time_s + 1))
    assert counts(path) == ["1 command", "0 commands", "0 trips"]
    assert incidents(path)[0][1][-1] == "Service brake"
    assert "The extract ends before the release" in path.read_text()


def test_an_empty_span_is_refused_with_the_times_that_the_store_covers(jru, folder, tmp_path):
    result = jru("report", folder, "-o", tmp_path / "page.html", "--from", "2025-04-01")
    assert (result.status, (tmp_path / "page.html").exists()) == (2, False)
    assert f"from {at(0.05)} to {at(incident()[-1].time_s)}" in result.error


def test_a_second_run_does_not_start_with_the_brake_of_the_first(page_of, tmp_path):
    first = incident()[: commands(3)[0] + 5]
    write_store(tmp_path, [*first, *(replace(it, time_s=it.time_s + 70) for it in incident())])
    path = page_of(tmp_path)
    [block] = page_data(path, "listed")
    assert block["changes"]["emergency"][2:6] == [commands(3)[0], 1, len(first), None]
    assert counts(path) == ["2 commands", "2 commands", "2 trips"]
    assert [steps[-1] for _, steps in incidents(path)] == ["Start-up", "Release"]


@pytest.mark.parametrize("kind", ["deleted", "noted", "silent"])
def test_a_hole_is_marked_and_the_brakes_in_it_are_not_counted_as_none(page_of, tmp_path, kind):
    records, first, after = incident(), commands(4)[0] - 3, commands(4)[1] + 6
    if kind == "deleted":
        with closing(sqlite3.connect(write_store(tmp_path / "store", records))) as database, database:
            database.execute("DELETE FROM records WHERE sequence > ? AND sequence <= ?", (first, after))
    elif kind == "noted":
        gap = replace(records[first], message=255, variables=note("gap: 20 records were lost"))
        write_store(tmp_path / "store", [*records[:first], gap, *records[after:]])
    else:
        (tmp_path / "store").write_bytes(
            b"".join(stamped(it).edition_3 for it in records[:first] + records[after:])
        )
    path = page_of(tmp_path / "store", status=int(kind == "deleted"))
    assert str(first) in page_data(path, "whole")[0]["holes"]
    assert counts(path) == ["unknown", "at least 1 command", "at least 1 trip"]
    assert "are among the records that are missing" in incidents(path)[0][0]


def test_a_store_without_causes_says_that_acceptance_is_unknown(page_of):
    path = page_of(Path(__file__).parent / "samples" / "schema-1" / "rejected-authorities.sqlite")
    assert "acceptance is unknown" in notices(path)
    assert verdicts(path) == ["acceptance unknown"] * 3
