"""The menus of the page, where SUBSET-153 5.4.1 changes them."""

import pytest
from playwright.async_api import expect

from evc.language.modes import Mode
from evc.ports.display import StoredEntries
from evc.ports.driver import Action, Press
from tests.support.broker import until
from tests.support.browser import button, click, page_at, window
from tests.support.dmi import connected, display


@pytest.mark.rack
async def test_shunting_has_to_be_held_and_the_radio_windows_have_their_labels(tmp_path):
    async with connected(tmp_path) as rig, page_at(rig.settings.page_url) as page:
        offered = (Action.SHUNTING, Action.NON_LEADING, Action.RADIO_NETWORK, Action.RBC_DATA)
        networks = tuple(0x20400F + 16 * n for n in range(10)) + tuple(0x20500F + 16 * n for n in range(4))
        rig.display = display(Mode.SB, offered=offered, entries=StoredEntries(networks=networks))
        await click(page, "main", "shunting", "non_leading", "radio_data", "rbc_data")
        await expect(window(page, "rbc_data")).to_contain_text("RBC phone number")
        await click(page, "close")
        await click(page, "radio_network", hold_ms=2200)
        await expect(window(page, "radio_network")).to_contain_text("Radio network ID")
        await expect(button(page, "more")).to_be_visible()
        await click(page, "close")
        await expect(window(page, "radio_data")).to_be_visible()
        await click(page, "close")
        await expect(window(page, "main")).to_be_visible()
        assert not any(isinstance(action, Press) for action in rig.actions)
        await click(page, "shunting", hold_ms=2200)
        await until(lambda: Press(Action.SHUNTING) in rig.actions)
