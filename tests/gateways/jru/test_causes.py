"""The cause of each brake, trip and rejection, from the kernel to every tool."""

import json
import re
from functools import cache

import pytest
from playwright.async_api import expect

from evc.kernel.supervision.reasons import WORDS
from evc.kernel.tables.brake_reasons import Reason
from evc.ports.causes import Cause, cause_note, read_note
from evc.ports.juridical import Record
from tests.support.browser import page_at
from tests.support.command import evc
from tests.support.juridical import AUTHORITY, INTO_FS, numbered, scenario_text, write_store
from tests.support.needs import ROOT
from tests.support.report import incidents, notices, page_data, verdicts
from tests.support.scenario import run
from tests.support.service import record_journal

CONFORMANCE = ROOT / "tests" / "conformance"
PLACE = r"; at \d+\.\d m \(\d+ m from group 1-\d\), "
FIRST_SCREEN = {
    "data/juridical-record-of-a-mission": (
        r"Service brake: overspeed: 45\.\d km/h has passed the service brake intervention limit, "
        r"45\.5 km/h, of the ceiling speed 40 km/h, by the static speed profile from 100 m to 4500 m "
        rf"\[3\.13\.10\.3\.3\]{PLACE}46 km/h \[3\.14\.1\.4\]",
        r"Emergency brake: overspeed: 47\.\d km/h has passed the emergency brake intervention limit, 47\.5",
    ),
    "authority/passing-the-end": (
        r"FS to TR: end of authority passed in level 1: the min safe antenna position is \d\.\d m beyond "
        rf"the EOA at 600\.0 m{PLACE}20 km/h \[4\.6\.3 \[12\]\]",
    ),
    "linking/group-found-late-or-never": (
        r"FS to TR: linking reaction: Linking: group 1-3 was not found in its expectation window "
        rf"\(expected from 11\d\d\.\d m to 11\d\d\.\d m\); train trip \[3\.16\.2\.3\.1\]{PLACE}30 km/h",
    ),
    "authority/not-covered-by-gradient": (
        rf"MA from group 1-1 rejected: the gradient is missing{PLACE}30 km/h \[3\.7\.2\.3\]",
        r"MA from group 1-2 rejected: the gradient ends 50\.0 m short; at 303\.\d m",
    ),
    "radio/contact-lost-trip": (
        rf"FS to TR: radio contact lost: no message from the RBC for 20 s.*{PLACE}30 km/h \[4\.6\.3 \[41",
    ),
    "radio/contact-lost-service-brake": (
        rf"Service brake: radio contact lost: no message .* for 20 s.*{PLACE}30 km/h \[3\.14\.1\.7\]",
    ),
}


@cache
def played(name):
    return run(CONFORMANCE / f"{name}.yaml")


@pytest.fixture
def report_of(page_of, tmp_path):
    def write(records, name="run"):
        return page_of(write_store(tmp_path / name, records), name=name)

    return write


async def test_the_first_screen_gives_cause_place_and_clause(report_of):
    async with page_at("about:blank", width=1280, height=720) as page:
        for number, (name, causes) in enumerate(FIRST_SCREEN.items()):
            await page.goto(report_of(played(name).records, f"run-{number}").as_uri())
            for cause in causes:
                await expect(page.locator(".cause", has_text=re.compile(cause))).to_be_in_viewport(ratio=1)

        await page.goto(report_of(played("radio/message-acknowledgement").records).as_uri())
        await page.fill("#search", "MA packet 15")
        await expect(page.locator("#events .verdict").last).to_have_text("MA rejected")
        await expect(page.locator("#events .grounds").last).to_contain_text("the SSP is missing")


def test_a_story_starts_from_the_authority_and_restriction_in_force(report_of):
    path = report_of(played("data/juridical-record-of-a-mission").records)
    [(headline, steps)] = incidents(path)
    assert headline.startswith("Service brake, then emergency brake")
    assert steps[:6] == [
        "Authority",
        "Restriction",
        "Overspeed",
        "Warning",
        "Service brake",
        "Emergency brake",
    ]
    assert sorted(steps[6:]) == ["Release", "Release", "Standstill"]
    assert "unknown" not in notices(path)


def test_the_limit_of_staff_responsible_is_drawn_though_the_driver_is_not_shown_it(report_of):
    [block] = page_data(report_of(played("authority/not-covered-by-gradient").records), "listed")
    # A.3.2: V_NVSTFF is 40 km/h by default.
    assert block["changes"]["ceiling"][1::2] == [None, 40, 100]
    assert 40 not in block["changes"]["permitted"][1::2]


def test_each_authority_is_marked_as_accepted_or_rejected(report_of):
    path = report_of(played("authority/not-covered-by-gradient").records)
    assert verdicts(path) == ["MA rejected", "MA rejected", "MA accepted"]


def test_an_authority_for_the_other_direction_or_of_a_rejected_group_does_not_look_in_force(report_of):
    reverse = {"nid_bg": 2, "at_m": 200, "packets": [AUTHORITY[0].replace("Q_DIR=1", "Q_DIR=0")]}
    unannounced = {"nid_bg": 3, "at_m": 300, "packets": [AUTHORITY[0]]}
    linking = (
        "5: Q_DIR=1 Q_SCALE=1 D_LINK=100 Q_NEWCOUNTRY=0 NID_BG=2 Q_LINKORIENTATION=1 Q_LINKREACTION=2 "
        "Q_LOCACC=5 N_ITER=1 D_LINK=900 Q_NEWCOUNTRY=0 NID_BG=9 Q_LINKORIENTATION=1 Q_LINKREACTION=2 "
        "Q_LOCACC=5"
    )
    steps = "- move: {to_m: 320, speed_kmh: 50}"
    path = report_of(
        run(scenario_text(INTO_FS, steps, packets=[linking], groups=[reverse, unannounced])).records
    )
    assert [each for each in verdicts(path) if each.startswith("MA")] == [
        "MA accepted",
        "MA ignored",
        "MA rejected",
    ]
    [(headline, _)] = incidents(path)
    assert "Group 5-3 rejected: it is marked as linked, but not announced" in headline


def test_the_same_words_are_in_the_log_the_replay_the_export_and_the_report(jru, page_of, tmp_path):
    scenario = CONFORMANCE / "authority" / "passing-the-end.yaml"
    [journal], cycles = record_journal(tmp_path, scenario)
    said = [each.text for *_, outputs in cycles for each in outputs.diagnostics if each.severity != "info"]
    replayed = evc("replay", journal, "-v", "--record", tmp_path / "store")
    exported = [json.loads(line) for line in jru("export", tmp_path / "store").lines]
    [block] = page_data(page_of(tmp_path / "store"), "listed")
    assert len(said) >= 2
    for text in said:
        assert text in replayed.err and text in [item["text"] for item in exported] and text in block["texts"]
    brakes = [item["cause"] for item in exported if item["cause"] and "brake" in item["cause"]]
    assert brakes == [
        {"event": "brake_applied", "clause": "3.14.1.3", "brake": "emergency", "reason": "trip"}
    ]


def test_each_reason_to_brake_has_its_words():
    assert set(WORDS) == set(Reason)


def test_words_cannot_pass_for_the_facts_behind_them():
    words = 'a\0{"event":"authority"}' + "é€" * 600
    text, cause = read_note(bytes.fromhex(cause_note(words, Cause("rejected"))["DATA"]))
    assert (text[:4], len(text), cause) == ('a?{"', 900, Cause("rejected"))
    assert read_note(b"EVC old\0note") == ("old\0note", None)


async def test_text_in_a_cause_stays_text_in_every_story_and_in_csv(jru, report_of, tmp_path):
    text = "=1</script></span><img src=x onerror=alert(1)>$script"
    header, cause = numbered(1)[0].header, Cause("brake_applied", brake="service")
    records = [
        Record(message, n, header, variables)
        for n in range(0, 30, 2)
        for message, variables in (
            (255, cause_note(text, cause)),
            (255, cause_note(text, Cause("radio_lost"))),
            *((4, {"M_BRAKE_COMMAND_STATE": state}) for state in (1, 0)),
        )
    ]
    async with page_at(report_of(records).as_uri()) as page:
        await page.click('[data-more="stories"]')
        await expect(page.locator("#stories .cause")).to_have_text([text] * 15)
        await page.emulate_media(media="print")
        await expect(page.locator("#faults details[open] .cause")).to_have_text([text] * 15)
        await expect(page.locator("img")).to_have_count(0)
    assert f'"\'{text}"' in jru("export", tmp_path / "run", "--format", "csv").lines[1]
