"""`evc jru report`, in a browser."""

import re

import pytest
from playwright.async_api import expect

from evc.language.modes import Mode
from evc.ports.juridical import Header, Record
from evc.ports.radio import Send
from evc.sim.runner import Simulation
from gateways.jru.recording import open_recording
from gateways.jru.report import page as report_page
from tests.fuzz import seeds
from tests.support.browser import page_at
from tests.support.juridical import numbered, stored, write_store
from tests.support.needs import vectors
from tests.support.report import fact, page_data
from tests.support.scenario import scenario


async def test_the_page_draws_the_run_and_finds_its_events(page_of, folder):
    path = page_of(folder)
    assert not re.search(r"https?:|\bsrc=|href=(?!\"#)|url\(|@import", path.read_text())
    # At 60 km/h from 720 m, the scenario stops at 1 m/s² after 139 m more.
    assert fact(path, "Distance run") == "0.86 km"
    async with page_at(path.as_uri(), width=1100) as page:
        for chart in ("#over-time", "#over-distance"):
            await expect(page.locator(f"{chart} text.label")).to_contain_text(["SR", "FS", "TR", "1"])
            for line in ("speed", "permitted"):
                assert (await page.locator(f"{chart} path.{line}").bounding_box())["width"] > 300
        trip = await page.locator('#over-distance [data-lane="mode"].stopped').bounding_box()
        lane = await page.locator("#over-distance .lane").first.bounding_box()
        brake = await page.locator('#over-distance [data-lane="emergency"]').last.bounding_box()
        assert (trip["x"] - lane["x"]) / lane["width"] == pytest.approx(703 / 859, abs=0.01)
        assert brake["x"] == pytest.approx(trip["x"], abs=1)

        rows = page.locator("#events tr[data-index]")
        await page.fill("#search", "v_main 0")
        await expect(rows).to_have_count(1)
        await expect(rows).to_contain_text("Group 5-2, balise 1 of 2: packet 12")
        await rows.locator(".of-time").click()
        await expect(page.locator("#events pre").first).to_contain_text("L_ENDSECTION 1900 = 1900 m")

        await page.fill("#search", "")
        await page.select_option("#message", "6")
        await expect(rows).to_have_count(5)
        await page.locator("#over-distance").scroll_into_view_if_needed()
        lane = await page.locator("#over-distance .lane").first.bounding_box()
        await page.mouse.move(lane["x"] + lane["width"] / 2, lane["y"])
        await page.mouse.down()
        await page.mouse.move(lane["x"] + lane["width"], lane["y"])
        await page.mouse.up()
        await expect(rows).to_have_count(2)
        await page.click("#whole")
        await expect(rows).to_have_count(5)


async def test_text_from_the_track_stays_text_and_a_cut_raw_file_says_where_it_ends(page_of, tmp_path):
    text = "</script><img src=x onerror=alert(1)><!-- $script"
    write_store(tmp_path, [Record(18, 0.0, Header(7, 32, Mode.FS, driver_id="<b>me"), {"X_TEXT": text})])
    good = b"".join([stored(tmp_path)[0].data, *seeds.wire("subset027")])
    (tmp_path / "<i>other.jru").write_bytes(good + b"\x01\x04")
    async with page_at(page_of(tmp_path / "<i>other.jru", status=2).as_uri()) as page:
        await expect(page.locator("#events td.of-content").first).to_have_text(text)
        await expect(page.locator("img, i, dd b")).to_have_count(0)
        await expect(page.locator("#notices .fault")).to_contain_text(f"stopped at offset {len(good)}")
        await page.check("#routine")
        await expect(page.locator("#events tr[data-index]")).to_have_count(90)


def test_too_many_records_are_refused_with_the_time_that_fits(jru, tmp_path, monkeypatch):
    monkeypatch.setattr(report_page, "MOST_RECORDS", 20)
    write_store(tmp_path, numbered(30))
    result = jru("report", tmp_path, "-o", tmp_path / "page.html")
    assert (result.status, (tmp_path / "page.html").exists()) == (2, False)
    assert "reach only to 2025-03-30T00:59:01.000Z; choose a span with --from and --to" in result.error


def test_the_amsterdam_run_is_recorded_whole_and_all_its_air_gap_data_decode(page_of, tmp_path):
    simulation, sent = Simulation(scenario(vectors("amsterdam-utrecht/mission.yaml"))), 0
    with open_recording(tmp_path) as recording:
        for _, _, outputs in simulation.cycles():
            recording.add(outputs.records)
            sent += sum(isinstance(request, Send) for request in outputs.radio)
    messages = [entry.data[0] for entry in stored(tmp_path)]
    assert (messages.count(6), messages.count(9), messages.count(10)) == (206, 148, sent)
    path = page_of(tmp_path)
    run_m = simulation.stage.train.odometry().reading.position_m
    assert float(fact(path, "Distance run").removesuffix(" km")) == pytest.approx(run_m / 1000, abs=0.03)
    assert "not decoded" not in str(page_data(path, "listed")).lower()
