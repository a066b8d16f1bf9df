"""What a driver does at the page, in Chromium, with the real on-board behind it."""

import re
from itertools import groupby, pairwise

import pytest
from playwright.async_api import expect

from evc.kernel.driver.messages import SystemMessage
from evc.language.modes import Mode
from evc.ports import driver
from evc.ports.display import AckRequest, StoredEntries, Text
from evc.ports.driver import Action, Press
from tests.support.broker import until
from tests.support.browser import button, centre, click, enter, hold_finger, symbol, watch, window
from tests.support.cab import DEMO_LINE, live_cab
from tests.support.dmi import display

pytestmark = pytest.mark.asyncio(loop_scope="session")

ORANGE, RED = "#ea9100", "#bf0002"
HOLD_MS = 2200
OPEN = "steps: [{cab: A}, {direction: forward}]"
AT_MAIN = "steps: [{start_mission: {level: '1', start: false}}]"
IN_SR = "steps: [{start_mission: {level: '1'}}]"


async def test_a_held_lever_gives_orange_then_red_and_a_brake_that_stays_on(browser):
    steps = "steps: [{start_mission: {level: '1'}}, {hold: {lever_percent: 100, for_s: 14}}]"
    async with live_cab(browser, DEMO_LINE + steps) as (cab, page):
        cab.pace = 0
        await expect(symbol(page, "MO11")).to_be_visible()
        colours = await watch(page, "#pointer", "fill")
        await page.get_by_label("Lever", exact=True).fill("100")
        await until(lambda: cab.device.view.controls)
        cab.pace = 6
        await until(lambda: cab.stage.status.service_brake)
        cab.pace = 0
        await expect(page.locator("#service-brake")).to_have_class("lit")
        cab.pace = 6
        await until(lambda: not cab.stage.status.service_brake)
        cab.pace = 0
        await expect(page.locator("#pointer")).not_to_have_attribute("fill", RED)
        seen = [each["value"] for each in await colours.json_value()]
        assert seen[seen.index(RED) - 1] == ORANGE
        assert len(seen) < 10
    spells = [list(spell) for _, spell in groupby(cab.states, lambda each: each[1].service_brake)]
    assert all(after[0][0] - before[0][0] > 1 for before, after in pairwise(spells))
    assert spells[1][-1][1].speed_kmh < spells[1][0][1].speed_kmh - 5


async def test_the_first_screen_says_what_to_do_and_typing_never_moves_the_desk(browser):
    async with live_cab(browser) as (cab, page):
        notice = page.locator("#desk-closed")
        await expect(notice).to_contain_text("choose cab A and Forward")
        await expect(notice.locator("text").first).to_have_attribute("fill", "#ffffff")
        await page.check('[name="cab"][value="A"]')
        await page.check('[name="direction"][value="forward"]')
        await expect(window(page, "driver_id")).to_be_visible()
        for control in ('[name="direction"][value="forward"]', '[name="cab"][value="A"]', '[name="lever"]'):
            await page.focus(control)
            for key in ("ArrowRight", "ArrowUp", "ArrowDown", "ArrowLeft", "End", "7", "ArrowLeft"):
                await page.keyboard.press(key)
        await page.keyboard.press("Enter")
        await expect(window(page, "level")).to_be_visible()
        controls = cab.device.view.controls
        assert (controls.cab, controls.direction, controls.lever) == ("A", "forward", 0)
        assert driver.EnterDriverId("777") in cab.actions


async def test_enter_reaches_the_selected_field_and_what_is_typed_ahead_is_kept(browser):
    async with live_cab(browser, AT_MAIN) as (_, page):
        await click(page, "train_data")
        await expect(window(page, "train_data")).to_be_visible()
        for key in ("Tab", "Tab"):
            await page.keyboard.press(key)
        await expect(button(page, "field_length")).to_be_focused()
        await page.keyboard.type("\n150\n120\n90\n")
        for name, value in (("length", "150"), ("brake_percentage", "120"), ("max_speed", "90")):
            await expect(page.locator(f"#echo-{name}")).to_have_text(value)


async def test_each_refused_field_keeps_its_reason_and_yes_says_what_it_waits_for(browser):
    async with live_cab(browser, AT_MAIN) as (_, page):
        await click(page, "train_data", "field_length")
        await enter(page, "length", "0")
        await expect(page.locator("#echo-length")).to_have_text("++++")
        await click(page, "field_brake_percentage")
        await page.keyboard.type("12.5\n")
        await expect(page.locator("#limits text")).to_have_text(
            [re.compile("^Length.*: 1 - "), re.compile("^Brake.* - 250")]
        )
        await page.keyboard.type("100\n")
        await expect(page.locator("#obstacle")).to_have_text("To correct: Length (m)")
        await click(page, "field_length", "key_9")
        await expect(page.locator("#obstacle")).to_have_text("Press its field to accept: Length (m)")
        await page.mouse.click(*await centre(page.locator('[data-button="entry_complete"]')))
        await expect(page.locator("#hint")).to_have_text("Press its field to accept: Length (m)")


async def test_a_double_click_does_not_reach_the_next_window(browser):
    async with live_cab(browser, AT_MAIN) as (cab, page):
        await click(page, "train_number")
        await click(page, "key_5")
        x, y = await centre(button(page, "field_train_number"))
        # The page's own clock times the two clicks, however slow this machine is.
        await page.evaluate(
            """async ([clientX, clientY]) => {
              const click = (timeStamp) => ["pointerdown", "pointerup"].forEach((type) => {
                const event = new PointerEvent(type, { clientX, clientY, bubbles: true });
                Object.defineProperty(event, "timeStamp", { value: timeStamp });
                document.elementFromPoint(clientX, clientY).dispatchEvent(event);
              });
              const first = performance.now();
              click(first);
              const start = '[data-button="start"][aria-disabled="false"]';
              while (!document.querySelector(start)) await new Promise(requestAnimationFrame);
              click(first + 200);
            }""",
            [x - 100, y],
        )
        await click(page, "close")
        await expect(button(page, "main")).to_be_visible()
        assert driver.EnterTrainNumber("5") in cab.actions
        assert Press(Action.START) not in cab.actions


async def test_a_driver_id_is_taken_as_typed_or_refused_and_has_8_characters_a_line(browser):
    async with live_cab(browser, AT_MAIN) as (cab, page):
        await click(page, "driver_id")
        await expect(window(page, "driver_id")).to_be_visible()
        # ERA_ERTMS_015560 11.3.3.5: only in start-up.
        assert await button(page, "train_number").count() == 0
        await page.keyboard.type("AB-1234\n")
        await expect(page.locator("#limits")).to_have_text("Permitted: 1 - 16 letters or digits")
        await page.keyboard.type("AbCd1234EFGH5678\n")
        await until(lambda: driver.EnterDriverId("AbCd1234EFGH5678") in cab.actions)
        await click(page, "close", "data_view")
        await expect(page.locator("#echo-driver_id text")).to_have_text(["AbCd 1234", "EFGH 5678"])


async def test_isolation_says_so_and_unticking_it_restarts_the_on_board(browser):
    async with live_cab(browser, IN_SR) as (cab, page):
        await page.check('[name="isolation"]')
        await expect(page.locator("#driven-by")).to_contain_text("nothing supervises the train")
        await until(lambda: cab.stage.status.mode is Mode.IS)
        await page.uncheck('[name="isolation"]')
        await expect(window(page, "driver_id")).to_be_visible()
        await expect(page.locator("#driven-by")).to_have_text("You drive.")
        assert [mode for mode, _ in groupby(state.mode for _, state in cab.states)] == [
            "SR",
            "IS",
            "NP",
            "SB",
        ]


async def test_the_strip_follows_cab_and_length_and_keeps_a_passed_signal_at_proceed(browser):
    steps = "steps: [{start_mission: {level: '1'}}, {drive: {to_m: 880}}]"
    async with live_cab(browser, DEMO_LINE + steps, 360, 740) as (cab, page):
        await until(lambda: cab.stage.train.position_m > 915)
        cab.pace = 0
        await expect(page.locator("#strip .signal").first).to_have_attribute("data-aspect", "proceed")
        assert (
            await page.evaluate("document.querySelector('#strip text').getBoundingClientRect().height") >= 11
        )

    steps = "steps: [{start_mission: {level: '1', cab: B, start: false}}]"
    async with live_cab(browser, DEMO_LINE + steps, 360, 740) as (cab, page):
        await expect(page.locator("#train")).to_have_attribute("data-cab", "B")
        before = await page.evaluate("document.getElementById('train').getBBox().width")
        await click(page, "train_data", "field_length")
        await enter(page, "length", "150")
        await expect(page.locator("#echo-length")).to_have_text("150")
        await click(page, "entry_complete", "field_validation")
        longer = (
            "(before) => Math.abs(document.getElementById('train').getBBox().width / before - 1.5) < 0.01"
        )
        await page.wait_for_function(longer, arg=before)
        # It runs towards falling locations, so most of the strip lies on that side.
        assert await page.evaluate("document.getElementById('train').getBBox().x") > 250


async def test_enter_acknowledges_and_says_when_it_has_to_be_held(browser):
    async with live_cab(browser, AT_MAIN) as (cab, page):
        await click(page, "start")
        await expect(symbol(page, "MO10")).to_be_visible()
        await page.keyboard.press("Enter")
        await expect(page.locator("#hint")).to_have_text("Hold this button for 2 s")
        await page.keyboard.press("Enter", delay=HOLD_MS)
        await expect(symbol(page, "MO09")).to_be_visible()
        cab.shown = display(ack=AckRequest(77, "brake"))
        await expect(button(page, "acknowledge")).to_be_visible()
        await page.keyboard.press("Enter")
        await until(lambda: driver.Acknowledge(77) in cab.actions)


_ALL_WORDS = """() => [...document.querySelectorAll("[aria-label], [data-say], #desk p, text, title")]
  .map((node) => node.getAttribute("aria-label") ?? (node.children.length ? "" : node.textContent))"""
_TABLES = """async () => {
  const [{ NAMED }, { PHRASES }, { SYMBOL_NAMES }, { SYMBOLS }] = await Promise.all(
    ["labels", "phrases", "symbol_names", "symbols"].map((name) => import(`./page/${name}.js`)));
  return [NAMED, PHRASES, [...SYMBOLS.values()].map(({ name }) => SYMBOL_NAMES[name])];
}"""


async def test_everything_on_the_page_is_translated(browser):
    async with live_cab(browser, IN_SR) as (cab, page):
        await click(page, "special", "sr_data")
        await enter(page, "sr_speed", "7")
        await expect(page.locator("#limits")).to_contain_text("step 5")
        english = set(await page.evaluate(_ALL_WORDS))
        cab.stage.actions.append(driver.SelectLanguage("fr"))
        await expect(page.locator("#limits")).to_have_text("Autorisé: 0 - 600, pas de 5")
        same = {
            words for words in english & set(await page.evaluate(_ALL_WORDS)) if re.search("[a-z]{2}", words)
        }
        assert same == {"Traction"}

        named, phrases, symbols = await page.evaluate(_TABLES)
        assert {len(row) for row in (*named.values(), *symbols)} == {4}
        assert {len(row) for row in phrases.values()} == {3}
        assert {message.format(ntc="{0}") for message in SystemMessage} <= phrases.keys()

        failed = Text(1, "NTC 20 failed", from_track=False)
        cab.shown = display(texts=(failed,), entries=StoredEntries(language="fr"))
        await expect(page.locator("#texts")).to_contain_text("NTC 20 en panne")
        cab.shown = False
        await expect(page.locator("#link-lost")).to_contain_text("Pas de liaison avec l'EVC")
        cab.shown = None
        await expect(symbol(page, "MO09")).to_be_visible()


async def test_a_standing_message_keeps_its_time_over_a_reconnection(browser):
    async with live_cab(browser, OPEN) as (cab, page):
        cab.shown = display()
        await expect(symbol(page, "MO11")).to_be_visible()
        cab.shown = display(texts=(Text(1, "first"),))
        await expect(page.locator("#texts")).to_contain_text("12:00first")
        cab.clock_s += 300
        await expect(page.locator("#clock")).to_have_text("12:05:00")
        cab.restart_gateway()
        cab.shown = display(Mode.OS, texts=cab.shown.texts)
        await expect(symbol(page, "MO07")).to_be_visible()
        await expect(page.locator("#texts")).to_contain_text("12:00first")


async def test_buttons_behave_as_their_types_and_a_window_shuts_out_the_default_window(browser):
    async with live_cab(browser, IN_SR, has_touch=True) as (cab, page):
        await click(page, "main", touch=True)
        shunting, level = await centre(button(page, "shunting")), await centre(button(page, "level"))
        # ERA_ERTMS_015560 5.3.1.1.5
        await page.touchscreen.tap(*await centre(page.locator('[data-button="show_limits"]')))
        await expect(page.locator("#hint")).to_have_text("Close the window first")
        # 5.3.2.6.3, 5.3.2.6.7
        await hold_finger(page, level, shunting)
        await page.mouse.move(*shunting)
        await page.mouse.down()
        await expect(button(page, "shunting")).not_to_have_class(re.compile("delay"))
        await page.mouse.move(*level)
        await expect(button(page, "shunting")).not_to_have_class(re.compile("pressed"))
        await page.mouse.move(*shunting)
        await page.mouse.up()
        await expect(page.locator("#hint")).to_have_text("Hold this button for 2 s")
        # 8.6.1.6
        await page.tap("#desk-settings")
        await expect(window(page, "settings")).to_be_visible()
        assert not any(
            isinstance(action, Press) or action == driver.OpenEntry(Action.LEVEL) for action in cab.actions
        )

        # 5.2.2.2, 11.7.1.5
        await click(page, "brightness", "brightness+", "brightness+")
        await expect(window(page, "brightness")).to_contain_text("7 / 9")
        await expect(page.locator("#display")).to_have_css("filter", "none")
        await click(page, "close", "brightness")
        await expect(window(page, "brightness")).to_contain_text("5 / 9")
        await click(page, "brightness−", "field_brightness")
        await expect(page.locator("#display")).to_have_css("filter", "brightness(0.85)")
