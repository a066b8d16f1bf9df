"""The system's Chromium on the emulated DMI's page, and a driver's hand on it."""

import asyncio
import contextlib
import shutil
import time
from math import hypot
from weakref import WeakKeyDictionary

from playwright.async_api import async_playwright, expect

from tests.support.needs import program

PATIENCE_MS = 60_000
_QUIET = [
    *("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"),
    *("--disable-gpu", "--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
]

_last_click = WeakKeyDictionary()

expect.set_options(timeout=PATIENCE_MS)


@contextlib.asynccontextmanager
async def chromium():
    """A browser that can reach nothing but loopback."""
    path = shutil.which("chromium-browser") or program("chromium")
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=path, args=_QUIET)
        try:
            yield browser
        finally:
            await browser.close()


@contextlib.asynccontextmanager
async def page_in(browser, url, width=1210, height=824, **options):
    """A page that must end without a script error."""
    page = await browser.new_page(viewport={"width": width, "height": height}, **options)
    try:
        page.set_default_timeout(PATIENCE_MS)
        errors = []
        page.on("pageerror", errors.append)
        await page.goto(url)
        yield page
        assert errors == []
    finally:
        await page.close()


@contextlib.asynccontextmanager
async def page_at(url, *size, **options):
    async with chromium() as browser, page_in(browser, url, *size, **options) as page:
        yield page


def button(page, name):
    return page.locator(f'[data-button="{name}"][aria-disabled="false"]')


def symbol(page, name):
    return page.locator(f'[data-symbol="{name}"]')


def window(page, name, kind=None):
    return page.locator(f'[data-window="{name}"]' + (f'[data-kind="{kind}"]' if kind else ""))


async def centre(locator):
    box = None
    while box is None:
        box = await locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


async def click(page, *names, hold_ms=0, touch=False):
    """By mouse or finger, at the button's place: the page may redraw the button in between.

    Two clicks at one place are kept apart, or the page would take them for a double click.
    """
    for name in names:
        x, y = await centre(button(page, name))
        last_x, last_y, last_s = _last_click.get(page, (0, 0, 0))
        if hypot(x - last_x, y - last_y) < 20 and not name.startswith("key_"):
            await asyncio.sleep(last_s + 0.5 - time.monotonic())
        if touch and hold_ms:
            await hold_finger(page, (x, y), hold_ms=hold_ms)
        else:
            await (page.touchscreen.tap(x, y) if touch else page.mouse.click(x, y, delay=hold_ms))
        _last_click[page] = x, y, time.monotonic()


async def hold_finger(page, *places, hold_ms=0):
    """Touch the first place, slide to the others, and lift the finger after that time."""
    session = await page.context.new_cdp_session(page)
    for index, (x, y) in enumerate(places):
        event = {"type": "touchMove" if index else "touchStart", "touchPoints": [{"x": x, "y": y}]}
        await session.send("Input.dispatchTouchEvent", event)
    await asyncio.sleep(hold_ms / 1000)
    await session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


async def enter(page, field, digits, touch=False):
    """Type a value on the display's keys, and accept it."""
    await click(page, *(f"key_{digit}" for digit in digits), f"field_{field}", touch=touch)


_WATCH = """([selector, attribute]) => {
  const seen = [];
  new MutationObserver(() => {
    const value = document.querySelector(selector)?.getAttribute(attribute) ?? null;
    if (value === seen.at(-1)?.value) return;
    const change = { value };
    seen.push(change);
    requestAnimationFrame(() => setTimeout(() => (change.painted_s = Date.now() / 1000)));
  }).observe(document.body, { childList: true, subtree: true });
  return seen;
}"""


async def watch(page, selector, attribute):
    """A handle on the list of each value that the attribute takes from now on, with the time of its frame."""
    return await page.evaluate_handle(_WATCH, [selector, attribute])
