import pytest_asyncio

from tests.support.browser import chromium


@pytest_asyncio.fixture(scope="session", loop_scope="session")
async def browser():
    """One for all the tests that are marked to run in the session's loop."""
    async with chromium() as started:
        yield started
