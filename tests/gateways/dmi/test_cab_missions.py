"""A mission by keyboard alone at full size, and by touch alone on a telephone."""

import pytest
from playwright.async_api import expect

from evc.ports.train import TrainData
from tests.support import manoeuvre
from tests.support.browser import button, click, symbol
from tests.support.cab import DEMO_LINE, live_cab
from tests.support.hands import Finger, Keyboard, start_a_mission
from tests.support.lines import START_2, line, saved, signals
from tests.support.variants import text_of

pytestmark = [pytest.mark.asyncio(loop_scope="session"), pytest.mark.rack]


@pytest.mark.parametrize(
    ("kind", "size"), [(Keyboard, (1210, 824)), (Finger, (360, 740))], ids=["keys", "touch"]
)
async def test_a_mission_from_the_closed_desk_and_back(browser, kind, size):
    source = DEMO_LINE + "steps: [{wait_s: 0}]"
    async with live_cab(browser, source, *size, has_touch=kind is Finger) as (cab, page):
        hand = kind(page)
        await start_a_mission(hand)
        assert cab.stage.entered_train_data == TrainData(length_m=120, cant_deficiency_mm=150)
        await hand.lever(50)
        cab.pace = 6
        await expect(symbol(page, "MO11")).to_be_visible()
        cab.pace = 1
        await hand.lever(-100)
        cab.pace = 6
        await expect(page.locator("#speed")).to_have_text("0")
        cab.pace = 1
        await hand.switch("cab", "closed")
        await expect(page.locator("#desk-closed")).to_be_visible()
        assert await page.evaluate("document.documentElement.scrollWidth") == size[0]


async def test_a_supervised_manoeuvre_from_the_main_window(browser, tmp_path):
    track = {"line": str(saved(tmp_path, line(900, 60, "2", version="3.0", signals=signals(20, 400))))}
    steps = [manoeuvre.consist(), START_2, {"drive": {"to_m": 35, "stop": True}}, {"wait_s": 1}]
    source = text_of({"onboard": {"envelope": "3.0"}, "track": track, "steps": steps})
    async with live_cab(browser, source) as (_, page):
        await click(page, "main")
        await expect(button(page, "supervised_manoeuvre")).to_contain_text("Initiate SM")
        await click(page, "supervised_manoeuvre", hold_ms=2200)
        await expect(symbol(page, "MO24")).to_be_visible()
        await expect(symbol(page, "SM01")).to_be_visible()
        await click(page, "main")
        await expect(button(page, "supervised_manoeuvre")).to_contain_text("Continue in SM")
        await click(page, "exit_manoeuvre", hold_ms=2200)
        await expect(symbol(page, "MO13")).to_be_visible()
