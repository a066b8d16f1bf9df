"""The ATO, the national systems and the checks on the page (ERA_ERTMS_015560 8.5, 9, 10.3.4, 11, 12)."""

import re

import pytest
from playwright.async_api import expect

from evc.language.modes import Level, Mode
from evc.ports import stm
from evc.ports.ato import Advice
from evc.ports.display import AtoView, Planning, Prompt, StoredEntries
from evc.ports.driver import Action, Press, SelectLevel
from evc.world.stm import Behaviour
from tests.support.broker import until
from tests.support.browser import button, centre, click, enter, symbol, window
from tests.support.cab import live_cab
from tests.support.dmi import display

pytestmark = pytest.mark.asyncio(loop_scope="session")

HOLD_MS = 2200
RED, YELLOW, WHITE, GREY = "#bf0002", "#dfdf00", "#ffffff", "#c3c3c3"
AT_MAIN = "steps: [{start_mission: {level: '1', start: false}}]"


async def test_train_data_and_an_rbc_id_that_the_on_board_would_refuse_are_refused_on_the_page(browser):
    onboard = "onboard: {entry: {checks: [{allow: {brake_percentage: {min: 100}}, operational: true}]}}\n"
    async with live_cab(browser, onboard + AT_MAIN) as (cab, page):
        await click(page, "train_data", "field_max_speed")
        await enter(page, "max_speed", "250")
        await expect(page.locator("#limits")).to_have_text("Permitted: 5 - 200, step 5")
        await expect(page.locator("#echo-max_speed")).to_have_attribute("fill", RED)
        await enter(page, "max_speed", "200")
        await click(page, "previous", "field_length")
        await enter(page, "length", "1000")
        await expect(page.locator("#echo-length")).to_have_text("1000")
        await enter(page, "brake_percentage", "90")
        await expect(page.locator("#echo-brake_percentage")).to_have_attribute("fill", YELLOW)
        await click(page, "field_brake_percentage", hold_ms=HOLD_MS)
        await expect(page.locator("#echo-brake_percentage")).to_have_text("90")
        await click(page, "entry_complete")
        await expect(page.locator("#echo-length")).to_have_text("????")
        await expect(page.locator("#limits")).to_have_text("Length (m) · Permitted with these data: 1 - 900")
        await enter(page, "length", "900")
        await click(page, "entry_complete")
        await expect(window(page, "train_data", "validation")).to_be_visible()
        await expect(page.locator("#echo-length")).to_have_attribute("fill", WHITE)
        await expect(page.locator("#echo-airtight")).to_have_attribute("fill", GREY)
        await click(page, "field_validation")
        await until(lambda: cab.stage.display.entries.train_data.length_m == 900)

        await click(page, "level", "choice_Level 2", "field_level", "rbc_data")
        await enter(page, "rbc_id", "16383")
        await expect(page.locator("#limits")).to_contain_text("except NID_RBC 16383")
        assert await page.locator("#echo-rbc_id").count() == 0  # 11.3.5.1


async def test_level_keys_hourglass_data_view_and_the_atos_objects(browser):
    async with live_cab(browser, "steps: [{cab: A}]", 890, 504) as (cab, page):
        levels = (SelectLevel(Level.NTC, 20), SelectLevel(Level.L2))
        entries = StoredEntries(
            levels=levels, national_systems=((6, "PZB"), (20, "AWS")), vbcs=((926, 48),) * 9
        )
        cab.shown = display(offered=(Action.LEVEL,), entries=entries)
        await click(page, "main", "level")
        await expect(button(page, "choice_NTC 20")).to_have_text("AWS")
        keys = await page.evaluate(
            """[...document.querySelectorAll("[data-button^=choice_]")].map((key) => {
              const { x, y } = key.querySelector(".surface").getBBox();
              const number = (x - 334) / 102 + (3 * (y - 200)) / 50 + 1;
              return [key.textContent, number, key.ariaDisabled === "false"];
            })"""
        )
        assert keys == [
            ["Level 1", 1, False],
            ["Level 2", 2, True],
            ["Level 0", 4, False],
            ["PZB", 5, False],
            ["AWS", 6, True],
        ]

        await click(page, "close", "close", "data_view")
        await expect(page.locator("#title")).to_have_text("Data view (1/2)")
        await expect(window(page, "data_view")).not_to_contain_text("RBC")
        await click(page, "next")
        await expect(window(page, "data_view")).to_contain_text(
            re.compile("^Data view .2/2.Radio network ID.*VBC #9 set code")
        )

        cab.shown = display(prompt=Prompt.WAIT)
        await expect(page.locator("#hourglass")).to_have_css("animation-timing-function", "steps(10)")

        advice = Advice(None, 25.0, 400, "Welwyn North", 63408, (300.0, 900.0, 2500.0))
        planning = Planning(speeds=((0, 100),), end_m=2000)
        shown = {"ato_selector": True, "ato": ("ATO02", "ATO17")}
        cab.shown = display(
            Mode.FS, shown, planning=planning, ato=AtoView(advice), offered=(Action.ATO_SKIP,)
        )
        await expect(page.locator("#stop-name")).to_have_text("Welwyn North")
        await expect(page.locator("#arrival-time")).to_have_text("17:36:48")
        await expect(symbol(page, "ATO21")).to_have_count(2)
        await expect(page.locator("#advice-speed")).to_have_attribute("fill", "#969696")
        await expect(page.locator("#advice-marker")).to_have_attribute("stroke-dasharray", "10 10")
        await click(page, "ato_skip")
        await expect(page.locator("#hint")).to_have_text("Hold this button for 2 s")
        await click(page, "ato_skip", hold_ms=HOLD_MS)
        await until(lambda: Press(Action.ATO_SKIP) in cab.actions)
        for seconds, words in ((75, "1:15"), (9, "9")):
            cab.shown = display(Mode.FS, shown, ato=AtoView(Advice(seconds, stop_name="Next")))
            await expect(page.locator("#dwell-time")).to_have_text(words)
        assert await page.locator("#stop-name, #advice-speed").count() == 0


SYSTEMS = """
onboard: {envelope: "2.2", ato: true, stm: [6, 20], ntc_names: [{ntc: 6, name: PZB}]}
ato: {data: [{id: 1, caption: Load}]}
stms:
  - {nid_stm: 6, data: [{nid_data: 1, label: BRA, choices: ["1", "8"]}]}
  - {nid_stm: 20, data: [{nid_data: 1, label: Type}]}
steps: [{cab: A}, {wait_s: 1}, {driver: {driver_id: "7"}}, {driver: {level: "1"}}]
"""


async def test_the_driver_selects_whose_data_to_enter_and_views_them(browser):
    async with live_cab(browser, SYSTEMS) as (cab, page):
        await click(page, "train_data", "entry_complete", "field_validation")
        await expect(window(page, "specific_data")).to_have_text(re.compile("ATOPZBNTC 20End of data entry$"))
        await click(page, "system_6", "choice_8", "field_1")
        await expect(page.locator("#title")).to_have_text("PZB data")
        await click(page, "entry_complete", "field_validation", "system_255")
        await expect(page.locator("#title")).to_have_text("ATO data")
        await page.keyboard.type("Full\n")
        await click(page, "entry_complete", "field_validation")
        await expect(button(page, "system_20")).to_be_visible()
        await expect(window(page, "specific_data")).to_have_text(
            re.compile("selectionNTC 20End of data entry$")
        )
        await click(page, "system_end")
        await expect(window(page, "train_number")).to_be_visible()
        await until(lambda: Action.SKIP_NTC_DATA not in cab.stage.display.offered)
        assert {nid: unit.values for nid, unit in cab.stage.stms.units.items()} == {6: {1: "8"}, 20: {}}

        await enter(page, "train_number", "1")
        await expect(button(page, "start")).to_be_visible()
        await click(page, "close", "data_view")
        await until(lambda: len(cab.stage.display.national.views) == 2 and cab.stage.display.ato.viewed)
        await until(lambda: len(cab.device.view.window.fields) == 18)
        await click(page, "next", "next")
        await expect(window(page, "data_view")).to_have_text("ATO data viewLoadFull")
        await click(page, "next")
        await expect(window(page, "data_view")).to_have_text("PZB data viewBRA8")


_COUNT_TONES = """() => {
  window.tones = [];
  const Real = OscillatorNode;
  window.OscillatorNode = function (audio, options) {
    tones.push(options.frequency);
    return new Real(audio, options);
  };
}"""


async def test_an_stm_shows_objects_and_supervision_hears_its_button_and_sounds(browser):
    source = """
    onboard: {stm: [6], ntc_names: [{ntc: 6, name: PZB}]}
    steps: [{start_mission: {level: NTC, ntc: 6}}, {wait_s: 1}]
    """
    async with live_cab(browser, source) as (cab, page):
        unit = cab.stage.stms.units[6]
        for report in (
            stm.ShowObject(1, "B4", "1000Hz85", stm.Look("black", "yellow", "slow")),
            stm.ShowObject(2, "G7", "Wachsam", button=True),
            stm.ShowText(1, "Zwangsbremsung", look=stm.Look("white", "red")),
            stm.Supervision("orange", stm.DialSpeed(85, "yellow", mark=True), distance_m=700),
        ):
            unit.behave(Behaviour(6, send=report))
        lamp = page.locator('[data-indicator="1"]')
        await expect(lamp.locator("text")).to_have_text(["1000Hz", "85"])
        await expect(lamp.locator("rect").first).to_have_attribute("x", "176")
        await expect(lamp.locator(".flash")).to_have_css("animation-duration", "1s")
        await expect(page.locator("#texts")).to_contain_text("PZB: Zwangsbremsung")
        await expect(page.locator("#texts rect").first).to_have_attribute("fill", RED)
        await expect(page.locator("#pointer")).to_have_attribute("fill", "#ea9100")
        await expect(page.locator('[data-gauge="permitted"]')).to_have_attribute("fill", YELLOW)
        await expect(page.locator("#target-distance")).to_have_text("700")

        def events():
            return [each.pressed for each in unit.received if isinstance(each, stm.ButtonEvent)]

        await page.mouse.move(*await centre(button(page, "ntc_2")))
        await page.mouse.down()
        await until(lambda: events() == [True])
        await page.mouse.up()
        await until(lambda: events() == [True, False])

        await page.evaluate(_COUNT_TONES)
        unit.behave(Behaviour(6, send=stm.PlaySound(1, ((640, 100), (320, 100)), continuous=True)))
        await page.wait_for_function("() => tones.filter((hz) => hz === 320).length > 1")

        unit.behave(Behaviour(6, state=stm.State.FA))
        await expect(page.locator("#texts")).to_contain_text("PZB failed")
        await expect(page.locator("[data-indicator], [data-button=ntc_2], #target-distance")).to_have_count(0)
        cab.shown = display(
            shown={"announced_level": SelectLevel(Level.NTC, 6)}, entries=cab.stage.display.entries
        )
        await expect(symbol(page, "LE08").locator("text")).to_have_text("PZB")
