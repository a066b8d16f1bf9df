"""Lets a run in virtual time call a real RBC. While a call is open, the run keeps to the clock."""

import asyncio
import os
import threading
import time
from collections import deque
from pathlib import Path

from evc.errors import InputError
from evc.ports import radio
from evc.runtime.logs import silent
from evc.runtime.monitor import Monitor
from evc.world.own_rbc import OwnRbc
from evc.world.scenario import Scenario
from gateways.rtm.settings import Route, RtmSettings
from gateways.rtm.terminal import Terminal

MAX_LAG_S = 5.0
"""A run that has fallen further behind the clock was paused, and does not catch up."""
CLOSE_S = 5.0


def settings_for(rbc: OwnRbc, nid_c: int, spare_keys: Path | None = None) -> RtmSettings:
    """The `[rtm]` section that reaches this RBC."""
    links = {rbc.nid_rbc: rbc.link, **rbc.others}
    return RtmSettings(
        link=rbc.link,
        peers=tuple(
            Route(nid_c=nid_c, nid=nid, link=link, short_number=nid == rbc.nid_rbc)
            for nid, link in links.items()
            if link is not None
        ),
        protocol=rbc.protocol,
        keys=(rbc.keys or spare_keys or Path(os.devnull)).absolute(),
        accept_zero_mac=rbc.accept_zero_mac,
    )


class PacedRadio:
    """The sockets live in a thread of their own, so that the caller needs no event loop and may have one."""

    def __init__(self, scenario: Scenario) -> None:
        """Raises InputError if the RBC has no address, or its keys cannot be read."""
        rbc = scenario.line.rbc
        if rbc is None or rbc.link is None:
            raise InputError(f"{scenario.source}: rbc: has no address; give `link`, or --rbc tcp://HOST:PORT")
        if rbc.protocol == "euroradio" and rbc.keys is None and not rbc.accept_zero_mac:
            raise InputError(
                f"{scenario.source}: rbc: Euroradio needs the RBC's key; give `keys`, or --rbc-keys FILE"
            )
        self._arrived: deque[tuple[float, radio.RadioEvent]] = deque()
        self._terminal = Terminal(
            settings_for(rbc, scenario.line.nid_c),
            scenario.onboard.nid_engine,
            lambda event: self._arrived.append((time.monotonic(), event)),
            self._arrived.__len__,
            silent(),
            Monitor(),
        )
        self._calls: set[radio.Peer] = set()
        self._epoch_s: float | None = None
        """The clock's reading at the run's time 0, while it is paced."""
        self._running: tuple[asyncio.AbstractEventLoop, threading.Thread] | None = None

    def serve(self, request: radio.RadioRequest) -> None:
        if isinstance(request, radio.Connect):
            self._calls.add(request.peer)
        elif isinstance(request, radio.Disconnect):
            self._calls.discard(request.peer)
        if self._running is None:
            loop = asyncio.new_event_loop()
            self._running = loop, threading.Thread(target=loop.run_forever, name="radio", daemon=True)
            self._running[1].start()
        self._running[0].call_soon_threadsafe(self._terminal.serve, request)

    def events(self, now_s: float) -> list[radio.RadioEvent]:
        """Wait until this time has come, and give what has arrived by then."""
        if not self._calls:
            self._epoch_s = None
            self._arrived.clear()
            return []
        clock_s = time.monotonic()
        if self._epoch_s is None or clock_s - (self._epoch_s + now_s) > MAX_LAG_S:
            self._epoch_s = clock_s - now_s
        due_s = self._epoch_s + now_s
        time.sleep(max(0.0, due_s - clock_s))
        # A run that is catching up must not see a message before its time: the stamp would lie ahead.
        events = []
        while self._arrived and self._arrived[0][0] <= due_s:
            if self._take(event := self._arrived.popleft()[1]):
                events.append(event)
        return events

    def close(self) -> None:
        """Release every call. A later request starts anew."""
        self._calls.clear()
        if self._running is not None:
            (loop, thread), self._running = self._running, None
            try:
                asyncio.run_coroutine_threadsafe(self._terminal.close(), loop).result(CLOSE_S)
            finally:
                loop.call_soon_threadsafe(loop.stop)
                thread.join()
                loop.close()

    def _take(self, event: radio.RadioEvent) -> bool:
        """False for an event of a call that the train has ended meanwhile."""
        if isinstance(event, radio.Registration | radio.RadioReset):
            return True
        if event.peer not in self._calls:
            return False
        if isinstance(event, radio.Connected | radio.Disconnected):
            self._calls.remove(event.peer)
        if isinstance(event, radio.Connected):
            self._calls.add(event.responder or event.peer)
        return True
