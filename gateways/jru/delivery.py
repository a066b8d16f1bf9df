"""Hands a batch of records to the recorder, in either format, and says whether it has arrived.

The openETCS messages have no acknowledgement, so each exchange is

    UTC time request, the batch, TRU state request

and counts once a TRU state follows the answer to that very time request, which echoes its clock. A late
answer to an earlier exchange can so confirm nothing, and neither can a recorder that started half way.
A recorder that does not echo is taken at its TRU state alone.
"""

import asyncio
import contextlib
import time
from collections import deque

from evc.runtime.monitor import Monitor
from gateways.jru.settings import JruSettings
from gateways.jru.spool import Spooled
from gateways.jru.timebase import Timebase
from gateways.jru.wire import api, supplement, utc
from gateways.jru.wire.api import Kind
from gateways.jru.wire.encoding import NO_GROUP
from gateways.jru.wire.readers import FROM_RECORDER, ApiReader
from gateways.jru.wire.supplement import Editions, Supplement
from gateways.links.stream import Link

PROBE_S = 1.0
"""How long a recorder that has not answered lately gets before it is asked again."""
STAY_S = 0.4
"""A caller gets records without acknowledgement only after this long; a port scan has gone by then."""
LOCAL_TIME_EVERY_S = 60.0
_BITS_PER_BYTE = 11
_MOST_OVERDUE = 1000


class Delivery:
    """The `subset027` format: a record counts as delivered once the operating system has taken it."""

    def __init__(self, settings: JruSettings, timebase: Timebase, monitor: Monitor, spool: bytes) -> None:
        self.settings = settings
        self.timebase = timebase
        self.monitor = monitor
        self.spool = spool
        self.failed_s = float("-inf")
        """When the recorder last reported a failure."""

    def received(self, data: bytes) -> None:
        self.monitor.count("skipped_bytes", len(data))

    def connection_changed(self, connected: bool) -> None:
        """Nothing of this format belongs to a connection."""

    def line_time_s(self, size: int) -> float:
        address = self.settings.gateway_address
        return size * _BITS_PER_BYTE / address.baud if address.is_serial else 0.0

    async def deliver(self, link: Link, batch: list[Spooled]) -> bool:
        """With an empty batch, whether the recorder is there."""
        if link.address.listens and link.connected_for_s < STAY_S:
            return False
        data = b"".join(self.stamped(record).edition_3 for record in batch)
        return link.write(data) and await link.drain()

    def stamped(self, record: Spooled) -> Editions:
        return record.editions.at(utc.code_of(self.timebase.event_utc_s(record.epoch_s, record.time_s)))


class _Exchange:
    def __init__(self, clock: int) -> None:
        self.clock = clock
        self.asked_s = time.monotonic()
        self.echoed = False
        self.answered = False
        self.confirmed = False
        self.over = asyncio.Event()


class ApiDelivery(Delivery):
    def __init__(self, settings: JruSettings, timebase: Timebase, monitor: Monitor, spool: bytes) -> None:
        super().__init__(settings, timebase, monitor, spool)
        self._reader = ApiReader(FROM_RECORDER)
        self._exchange = _Exchange(-1)
        self._earlier: deque[int] = deque(maxlen=_MOST_OVERDUE)
        """The clocks of the exchanges before this one."""
        self._echo: int | None = None
        """The clock in the latest UTC time that no TRU state has followed yet."""
        self._echoes = True
        self._in_step = False
        self._untried = True
        self._country = 0
        self._local_time_due_s = 0.0

    def connection_changed(self, connected: bool) -> None:
        self._reader = ApiReader(FROM_RECORDER)
        self._exchange.over.set()
        self._echo = None
        self._echoes, self._in_step, self._untried = True, False, True

    def received(self, data: bytes) -> None:
        reader = self._reader
        skipped = reader.skipped_bytes
        for message in reader.feed(data):
            self._handle(api.API.read(message, strict=False))
        if reader.skipped_bytes > skipped:
            self.monitor.count("skipped_bytes", reader.skipped_bytes - skipped)

    async def deliver(self, link: Link, batch: list[Spooled]) -> bool:
        if not self._in_step:
            # The recorder's time is wanted before any record is stamped; and one that is silent gets no
            # repeats, since another make of recorder would store them.
            self._local_time_due_s = 0.0
            patience_s = min(PROBE_S, self.settings.answer_timeout_s) if self._echoes else None
            answered = await self._converse(link, [], patience_s)
            if not batch or not (answered or self._untried):
                return answered
        if batch:
            self._untried = False
        return await self._converse(link, batch, None)

    async def _converse(self, link: Link, batch: list[Spooled], patience_s: float | None) -> bool:
        self._in_step = False
        if link.unsent:
            return False
        # No answer is due now, so the start of one is noise.
        if self._reader.pending:
            self.monitor.count("skipped_bytes", self._reader.pending)
            self._reader = ApiReader(FROM_RECORDER)
        records = self._data_messages(batch)
        clock = api.clock_code(self.timebase.kernel_s(batch[0].epoch_s if batch else None, time.monotonic()))
        self._earlier.append(self._exchange.clock)
        # A recorder that does not echo is likely to send 0.
        while clock == 0 or clock in self._earlier:
            clock = clock + 1 & 0xFFFFFFFF
        exchange = self._exchange = _Exchange(clock)
        data = b"".join(
            (
                self._local_time_request(batch, clock),
                api.control(Kind.UTC_REQUEST, T_TRAIN=clock),
                *records,
                api.control(Kind.STATE_REQUEST),
            )
        )
        if not link.write(data):
            return False
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(
                (patience_s or self.settings.answer_timeout_s) + self.line_time_s(len(data))
            ):
                await exchange.over.wait()
        if exchange.answered and not exchange.over.is_set():
            self._echoes = False
            exchange.confirmed = not batch
        exchange.over.set()
        self._in_step = exchange.confirmed
        return exchange.confirmed

    def _data_messages(self, batch: list[Spooled]) -> list[bytes]:
        return [
            supplement.attach(
                record.api,
                Supplement(
                    self.spool, record.number, record is batch[0], record is batch[-1], self.stamped(record)
                ),
            )
            for record in batch
        ]

    def _local_time_request(self, batch: list[Spooled], clock: int) -> bytes:
        group = api.HEADER.read(batch[-1].api, strict=False)["NID_LRBG"] if batch else NO_GROUP
        country = self._country if group == NO_GROUP else group >> 14
        if country == self._country and time.monotonic() < self._local_time_due_s:
            return b""
        self._country, self._local_time_due_s = country, time.monotonic() + LOCAL_TIME_EVERY_S
        return api.control(Kind.LOCAL_TIME_REQUEST, NID_C=country, T_TRAIN=clock)

    def _handle(self, message: dict[str, int]) -> None:
        exchange, kind, now_s = self._exchange, message["kind"], time.monotonic()
        if kind == Kind.FAILURE:
            self.failed_s = now_s
            exchange.over.set()
        elif kind == Kind.UTC:
            self._echo = message["T_TRAIN"]
            exchange.echoed = self._echo == exchange.clock
            time_ms = utc.unix_ms(message["T_UTC"])
            if time_ms is not None and (exchange.echoed or not self._echoes):
                self.timebase.recorder_heard(time_ms / 1000, exchange.asked_s, now_s)
        elif kind == Kind.LOCAL_TIME:
            if message["T_TRAIN"] == exchange.clock:
                self.timebase.local_time_heard(utc.CENTURY_S + message["T_LOCAL_TIME"], now_s)
        else:
            self._state_heard(exchange)

    def _state_heard(self, exchange: _Exchange) -> None:
        """No value of TRU_M_STATUS is defined, so any will do."""
        echo, self._echo = self._echo, None
        if exchange.over.is_set() or echo in self._earlier:
            return
        exchange.answered = True
        if exchange.echoed or not self._echoes:
            self._echoes, exchange.confirmed = exchange.echoed, True
            exchange.over.set()
