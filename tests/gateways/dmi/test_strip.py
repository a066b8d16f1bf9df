"""The strip of a line file, in Chromium, with the real on-board and RBC behind it."""

import json

import pytest
from playwright.async_api import expect

from tests.support.broker import until
from tests.support.cab import live_cab
from tests.support.lines import START_2, line, saved, signals

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_the_strip_shows_signals_and_stops_and_a_person_sets_a_signal(browser, tmp_path):
    stops = [{"name": "<b>Halt</b>", "at_m": 700}]
    path = saved(tmp_path, line(9000, 160, "2", signals=signals(30, 900, 4000), stops=stops))
    script = [START_2, {"drive": {"to_m": 60, "stop": True}}]
    async with live_cab(browser, json.dumps({"track": {"line": str(path)}, "steps": script})) as (cab, page):
        await expect(page.locator("#strip .stop")).to_have_count(1)
        await expect(page.locator("#strip")).to_contain_text("<b>Halt</b>")
        await expect(page.locator("#signals button")).to_have_text(["B", "C"])

        await page.locator("#signals button", has_text="C").click()
        await until(lambda: cab.stage.status.eoa_m == pytest.approx(4000))
        box = await page.evaluate("document.querySelector('#strip [data-signal=B]').getBoundingClientRect()")
        await page.mouse.click(box["x"] + box["width"] / 2, box["y"] + 25)
        await until(lambda: cab.stage.status.eoa_m == pytest.approx(900))
        await expect(page.locator("#strip .signal").nth(1)).to_have_attribute("data-aspect", "stop")

        button = page.locator("#signals button", has_text="B")
        await expect(button).to_have_attribute("aria-pressed", "true")
        await button.press("Enter")
        await until(lambda: cab.stage.status.eoa_m == pytest.approx(4000))
