"""Searching, zooming, printing and sharing the report, in a browser."""

import pytest
from msgspec.structs import replace
from playwright.async_api import expect

from gateways.jru.report import blocks
from gateways.jru.wire import utc
from tests.support.browser import page_at
from tests.support.juridical import EPOCH_S, incident, numbered, write_store

TEXTS = ("L_PACKET 122", "L_PACKET 12", "packet 122 at 12 m", "a packet 12 b", "sand on the rails")


async def found(page, query):
    """The content of each hit."""
    await page.fill("#search", query)
    await expect(page.locator("#events")).to_have_attribute("aria-busy", "false")
    cells = await page.locator("#events .of-content").all_inner_texts()
    return [cell.removesuffix("Show in context") for cell in cells]


@pytest.fixture
def packed(monkeypatch):
    """As a long run is stored."""
    monkeypatch.setattr(blocks, "PLAIN_BYTES", 0)


async def test_the_search_takes_numbers_whole_words_in_any_order_and_a_time_from_its_start(
    page_of, tmp_path, packed
):
    # The epoch is 00:59:00, so these are at 01:00:10, 01:00:12 and so on.
    first = numbered(1)[0]
    texts = [
        replace(first, message=18, time_s=70 + 2 * n, variables={"X_TEXT": it}) for n, it in enumerate(TEXTS)
    ]
    write_store(tmp_path, [*numbered(1380), *texts, *numbered(2000, 1600)])
    async with page_at(page_of(tmp_path).as_uri()) as page:
        assert await found(page, "packet 12") == ["a packet 12 b"]
        assert await found(page, "l_packet 12") == ["L_PACKET 12"]
        assert await found(page, "rails SAND") == ["sand on the rails"]
        assert await found(page, '"rails sand"') == []
        assert await found(page, "record 3599") == ["record 3599"]
        assert await found(page, "00:12") == []
        assert await found(page, "([*") == []
        assert await found(page, "01:00:12") == ["L_PACKET 12"]
        await expect(page.locator("#over-time")).to_contain_text("01:00:12")
        await expect(page.locator("#over-time")).not_to_contain_text("00:59")

        await page.fill("#search", "")
        await expect(page.locator("#count")).to_have_text("1 to 200 of 3385")
        await page.fill("#search", "00:59:1 record")
        await page.goto(page.url.replace("q=00%3A59%3A1+record", "q=record"))
        await expect(page.locator("#count")).to_have_text("1 to 200 of 401")
        await page.emulate_media(media="print")
        await expect(page.locator("#events tr")).to_have_count(401)
        for part in ("#count", "#filters", "#scope"):
            await expect(page.locator(part)).to_be_visible()


async def test_chart_search_and_list_move_together_by_mouse_and_keyboard_and_on_a_phone(page_of, folder):
    command = next(n for n, it in enumerate(incident(), 1) if it.message == 3)
    async with page_at(page_of(folder).as_uri()) as page:
        chosen, rows = page.locator("#events .found"), page.locator("#events tr[data-index]")
        await page.locator(".incident li", has_text="Emergency brake").first.locator("a").click()
        await expect(chosen.locator(".of-record")).to_have_text(str(command))
        await expect(chosen).to_be_in_viewport()
        await expect(chosen).to_be_focused()
        await expect(page.locator("#over-time")).to_be_in_viewport()
        clock = utc.text(round(1000 * (EPOCH_S + incident()[command - 1].time_s)))[11:22]
        await expect(page.locator("#readout")).to_contain_text(clock)

        await page.fill("#search", "L_ENDSECTION")
        await expect(rows).to_have_count(1)
        await expect(page.locator("#scope")).to_contain_text("1 further hit outside this span")
        await page.reload()
        await expect(page.locator("#search")).to_have_value("L_ENDSECTION")
        await expect(rows).to_have_count(1)
        await page.click("#everywhere")
        await expect(rows).to_have_count(2)
        assert (await page.locator("#over-time .hits").get_attribute("d")).count("M") == 2

        await rows.first.get_by_text("Show in context").click()
        await expect(chosen).to_contain_text("Group 5-1, balise 1 of 3")
        await expect(page.locator("#events")).to_contain_text("Group 5-1, balise 2 of 3")
        await page.keyboard.press("ArrowDown")
        await page.keyboard.press("Enter")
        await expect(page.locator("#events pre").first).to_contain_text("N_PIG 1")
        await page.go_back()
        await expect(rows).to_have_count(2)

        await page.locator('#over-time [data-lane="emergency"]').click()
        await expect(chosen.locator(".of-record")).to_have_text(str(command))
        await expect(page.locator("#scope")).to_be_hidden()
        await page.locator("#over-time").focus()
        await page.keyboard.press("+")
        await expect(page.locator("#scope")).to_be_visible()
        await expect(chosen).to_have_count(1)
        await page.keyboard.press("0")
        await expect(page.locator("#scope")).to_be_hidden()

        await page.set_viewport_size({"width": 360, "height": 700})
        await chosen.scroll_into_view_if_needed()
        for cell in (".of-message", ".of-content"):
            await expect(chosen.locator(cell)).to_be_in_viewport(ratio=0.99)
        assert await page.evaluate("document.documentElement.scrollWidth") == 360
