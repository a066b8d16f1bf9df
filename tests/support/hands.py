"""A driver who has only a keyboard, and one who has only a finger."""

from playwright.async_api import expect

from tests.support.browser import button, centre, click, enter, symbol, window

HOLD_MS = 2200


class Keyboard:
    def __init__(self, page):
        self.page = page
        self._percent = 0

    async def _reach(self, selector):
        await expect(self.page.locator(selector)).to_be_attached()
        for _ in range(60):
            if await self.page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
                return await self.page.keyboard.press("Enter")
            await self.page.keyboard.press("Tab")
        raise AssertionError(f"Tab does not reach {selector}")

    async def switch(self, name, value):
        await self._reach(f'label:has([name="{name}"][value="{value}"])')

    async def press(self, name):
        await self._reach(f'[data-button="{name}"][aria-disabled="false"]')

    async def give(self, field, digits):
        await self.page.keyboard.type(f"{digits}\n")

    async def choose(self, field, choice):
        await self.page.keyboard.type(f"{choice[-1]}\n")

    async def complete(self):
        await expect(button(self.page, "entry_complete")).to_be_visible()
        await self.page.keyboard.press("Shift+Enter")
        await expect(button(self.page, "field_validation")).to_be_visible()
        await self.page.keyboard.press("Enter")

    async def acknowledge(self):
        await self.page.keyboard.press("Enter", delay=HOLD_MS)

    async def lever(self, percent):
        for _ in range(abs(percent - self._percent) // 10):
            await self.page.keyboard.press("ArrowUp" if percent > self._percent else "ArrowDown")
        self._percent = percent


class Finger:
    def __init__(self, page):
        self.page = page

    async def switch(self, name, value):
        await self.page.tap(f'[name="{name}"][value="{value}"]')

    async def press(self, name):
        await click(self.page, name, touch=True)

    async def give(self, field, digits):
        await enter(self.page, field, digits, touch=True)

    async def choose(self, field, choice):
        await click(self.page, f"choice_{choice}", f"field_{field}", touch=True)

    async def complete(self):
        await click(self.page, "entry_complete", "field_validation", touch=True)

    async def acknowledge(self):
        await click(self.page, "acknowledge", hold_ms=HOLD_MS, touch=True)

    async def lever(self, percent):
        lever = self.page.locator('[name="lever"]')
        (x, y), box = await centre(lever), await lever.bounding_box()
        await self.page.touchscreen.tap(x + percent / 100 * (box["width"] / 2 - 8), y)


async def start_a_mission(hand):
    """From the closed desk to Staff Responsible."""
    page = hand.page
    await expect(page.locator("#desk-closed")).to_contain_text("cab A")
    await hand.switch("cab", "A")
    await expect(window(page, "driver_id")).to_be_visible()
    await hand.switch("direction", "forward")
    await hand.give("driver_id", "4718")
    await expect(window(page, "level")).to_be_visible()
    await hand.choose("level", "Level 1")
    await hand.press("train_data")
    await expect(window(page, "train_data")).to_be_visible()
    await hand.choose("train_category", "PASS 3")
    await hand.give("length", "120")
    await expect(page.locator("#echo-length")).to_have_text("120")
    await hand.complete()
    await expect(window(page, "train_number")).to_be_visible()
    await hand.give("train_number", "3051")
    await hand.press("start")
    await expect(symbol(page, "MO10")).to_be_visible()
    await hand.acknowledge()
    await expect(symbol(page, "MO09")).to_be_visible()
