"""A mission by keyboard alone at full size, and by touch alone on a telephone."""

import pytest
from playwright.async_api import expect

from evc.ports.train import TrainData
from tests.support.browser import symbol
from tests.support.cab import DEMO_LINE, live_cab
from tests.support.hands import Finger, Keyboard, start_a_mission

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
