"""The `btm` gateway: passes on each detection with its number, so that the EVC can tell if one is lost."""

import asyncio
import time

from evc.bus import topics
from evc.bus.process import Context
from evc.language import shaping
from evc.language.errors import CodecError
from evc.ports.balise import Balise, BtmAlarm, BtmEvent, LoopTelegram
from evc.ports.odometry import Reading
from gateways.btm.placing import OdometryHistory
from gateways.btm.settings import BtmSettings
from gateways.btm.wire import FrameReader, Kind, Report
from gateways.links.stream import Link

TICK_S = 0.025
TELEGRAM_BYTES = (27, 104)
_BITS_PER_BYTE_ON_A_LINE = 10


class Gateway:
    def __init__(self, context: Context[BtmSettings]) -> None:
        self._context = context
        self._frames = FrameReader()
        self._history = OdometryHistory()
        self._state = topics.BtmState(False)
        self._alive_until_s = 0.0
        self._failed = False
        self._bus = context.bus.join(topics.BTM, lambda: self._state)
        address = context.settings.gateway_address
        self._byte_s = _BITS_PER_BYTE_ON_A_LINE / address.baud if address.is_serial else 0.0
        self.link = Link(
            address, context.log, self._take_bytes, self._take_state, self._bus.timeout_s, vouched=True
        )
        context.bus.observe(topics.TIU.out, self._take_odometry)
        context.monitor.link("device", False)

    async def supervise(self) -> None:
        while True:
            remaining_s = self._alive_until_s - time.monotonic()
            if remaining_s < 0:
                self._set(False, self._state.boot, self._state.count, "its life signs have stopped")
            await asyncio.sleep(max(TICK_S, remaining_s) if remaining_s > 0 else self._bus.timeout_s / 2)

    def _take_odometry(self, state: topics.TiuState) -> None:
        if state.device_up:
            self._history.add(time.monotonic(), state.odometry)

    def _take_state(self, connected: bool) -> None:
        self._frames = FrameReader()
        if not connected:
            self._set(False, self._state.boot, self._state.count, self.link.trouble)

    def _take_bytes(self, data: bytes) -> None:
        now_s, refused = time.monotonic(), []
        for report in self._frames.feed(data):
            if isinstance(report, CodecError):
                refused.append(str(report))
            else:
                self.link.vouch()
                self._take(report, now_s)
        if refused:
            self._warn("btm_frame_refused", refused[0], len(refused))

    def _take(self, report: Report, now_s: float) -> None:
        state, detects = self._state, report.kind not in (Kind.LIFE_SIGN, Kind.FAILED)
        if report.boot == state.boot and report.count < state.count + detects:
            self._warn("btm_frame_repeated", f"detection {report.count} comes after {state.count}")
            return
        self._alive_until_s = now_s + self._bus.timeout_s
        if detects:
            sent_s = now_s - (len(report.data) + 20) * self._byte_s
            reading = report.reading or self._history.reading(sent_s - (report.age_s or 0.0))
            if reading is None:
                # It is counted and not sent, so the EVC sees it as lost.
                self._warn("btm_detection_lost", "a detection has only its time, and no odometry is known")
            else:
                self._bus.send(topics.Detection(report.boot, report.count, self._event(report, reading)))
        if not detects:
            # Only a life sign ends a failure: a failed reader may still send an alarm or a stray telegram.
            self._failed = report.kind is Kind.FAILED
        self._set(not self._failed, report.boot, report.count, "it reports its own failure")

    def _event(self, report: Report, at: Reading) -> BtmEvent:
        match report.kind:
            case Kind.LOOP:
                return LoopTelegram(at, report.data.hex())
            case Kind.ALARM_ON | Kind.ALARM_OFF:
                return BtmAlarm(at, report.kind is Kind.ALARM_ON)
            case Kind.USER_BITS if len(report.data) in TELEGRAM_BYTES:
                return Balise(at, report.data.hex())
            case Kind.USER_BITS:
                cause = f"{len(report.data)} bytes are not the user bits of a telegram"
            case Kind.AIR_GAP_BITS:
                try:
                    return Balise(at, shaping.receive(report.data).user_data.hex())
                except CodecError as error:
                    cause = str(error)
            case _:
                cause = "the reader found no valid telegram"
        self._warn("balise_undecodable", f"balise at {at.position_m:.1f} m: {cause}")
        return Balise(at, None)

    def _set(self, up: bool, boot: int, count: int, cause_if_down: str) -> None:
        was_up, self._state = self._state.device_up, topics.BtmState(up, boot, count)
        if up == was_up:
            return
        self._bus.publish()
        self._context.monitor.link("device", up)
        if up:
            self._context.log.info("reader_up", message="the balise reader is heard")
        else:
            self._context.log.warning("reader_down", message=f"the balise reader is down: {cause_if_down}")

    def _warn(self, event: str, message: str, count: int = 1) -> None:
        self._context.monitor.count(event, count)
        self._context.log.warning(event, message=message)


async def run(context: Context[BtmSettings]) -> None:
    gateway = Gateway(context)
    async with gateway.link:
        context.ready()
        await context.until_stopped(gateway.supervise())
