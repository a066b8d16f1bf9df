"""`evc gateway dmi`: joins a `Session` to the bus, the link and the clock."""

import asyncio
import time
from datetime import UTC, datetime
from math import inf

from evc.bus import topics
from evc.bus.process import Context
from evc.ports.display import Display
from evc.ports.driver import DriverAction
from evc.ports.juridical import DeviceNote
from evc.runtime.monitor import ProcessHealth
from gateways.dmi.session import Session
from gateways.dmi.settings import DmiSettings
from gateways.dmi.wire.variables import CLOCK_ZERO, NO_TIME
from gateways.links.stream import Link

TICK_S = 0.1
"""Each display from the EVC is passed on at once; this keeps the timers running without one."""
STALE_PERIODS = 8
"""The speeds of a display older than this are not shown."""
_BITS_PER_BYTE = 11
"""On a serial line, at most."""


class _Gateway:
    def __init__(self, context: Context[DmiSettings]) -> None:
        self._context = context
        self._session = Session(context.settings, context.config.onboard.train, self._report)
        self._zone = context.settings.zone()
        self._stale_s = STALE_PERIODS * context.config.service.period_ms / 1000
        self._displayed_s = self._line_busy_until_s = -inf
        self._trouble = ""
        self._up = False
        self._confirmations_due = 0
        """Those that belong to connections already counted."""
        address, silence_s = context.settings.gateway_address, context.settings.silence_s
        self.link = Link(address, context.log, self._turn, self._link_changed, silence_s, vouched=True)
        self._port = context.bus.join(topics.DMI, lambda: topics.DeviceState(self._up))
        self._port.on_state = self._displayed
        # What the driver did before an outage must not happen after it.
        self._port.on_link = lambda up: None if up else self._port.end.withdraw()
        self._recorder_clock: dict[str, float] = {}
        if context.config.fitted("jru"):
            context.bus.observe(topics.health("jru"), self._follow_recorder)

    async def keep_time(self) -> None:
        while True:
            if time.monotonic() - self._displayed_s >= TICK_S:
                self._turn()
            await asyncio.sleep(TICK_S)

    def say_farewell(self) -> None:
        self.link.write(self._session.farewell())

    def _displayed(self, _: Display) -> None:
        self._displayed_s = time.monotonic()
        self._turn()

    def _link_changed(self, connected: bool) -> None:
        if connected:
            self._context.monitor.count("device_connections")
            self._confirmations_due = self._session.connection.confirmations + 1
        self._session.link_changed(
            "the DMI has not confirmed the connection" if connected else self.link.trouble
        )
        self._turn()

    def _turn(self, data: bytes = b"") -> None:
        session, link, now_s = self._session, self.link, time.monotonic()
        session.show(self._port.state, now_s - self._displayed_s < self._stale_s, now_s)
        session.receive(data, now_s)
        if session.connection.heard_s == now_s:
            link.vouch()
        self._count_reconnections()
        # A slow DMI gets fewer updates, never old ones from a queue.
        if link.connected and not link.unsent and now_s >= self._line_busy_until_s:
            telegrams = session.transmit(now_s, self._clock_s())
            if telegrams and link.write(telegrams) and link.address.is_serial:
                self._line_busy_until_s = now_s + len(telegrams) * _BITS_PER_BYTE / link.address.baud
        self._report_health(session.connection.trouble if link.connected else link.trouble)
        notes = session.notes()
        for note in notes:
            self._context.log.info("dmi_report", message=note)
        events: list[DriverAction | DeviceNote] = [*session.actions(), *map(DeviceNote, notes)]
        for event in events:
            if self._port.up:
                self._port.send(event)

    def _count_reconnections(self) -> None:
        """A DMI may start anew, and be back within one turn, on a link that stays."""
        if (new := self._session.connection.confirmations - self._confirmations_due) > 0:
            self._confirmations_due += new
            self._context.monitor.count("device_connections", new)
            if self._up:
                self._context.monitor.link_failed("device")

    def _follow_recorder(self, health: ProcessHealth) -> None:
        self._recorder_clock |= health.gauges

    def _clock_s(self) -> int:
        """3.18.5.1, 3.18.5.2. By the recorder's time and zone, once given; a zone that is set wins."""
        clock = self._recorder_clock
        utc_s = time.time() + clock.get("recorder_offset_s", 0.0)
        offset_s = clock.get("local_offset_s") if self._zone is None else None
        if offset_s is None:
            offset = datetime.fromtimestamp(utc_s, UTC).astimezone(self._zone).utcoffset()
            offset_s = offset.total_seconds() if offset else 0.0
        seconds = int(utc_s + offset_s - CLOCK_ZERO.replace(tzinfo=UTC).timestamp())
        return seconds if 0 <= seconds < NO_TIME else NO_TIME

    def _report_health(self, trouble: str) -> None:
        if trouble == self._trouble:
            return
        log, was_up = self._context.log, self._up
        self._trouble, self._up = trouble, not trouble
        self._context.monitor.link("device", self._up, detail=trouble)
        if self._up:
            log.info("dmi_connected", message="the DMI is connected")
        elif was_up:
            log.warning("dmi_lost", message=f"the DMI is lost: {trouble}")
        else:
            log.info("dmi_awaited", message=trouble)
        if self._up != was_up:
            self._port.publish()

    def _report(self, counter: str, message: str) -> None:
        self._context.monitor.count(counter)
        self._context.log.warning(counter.removesuffix("s"), message=message)


async def run(context: Context[DmiSettings]) -> None:
    gateway = _Gateway(context)
    async with gateway.link:
        context.ready()
        await context.until_stopped(gateway.keep_time())
        gateway.say_farewell()
