"""The gateway between a real broker and a reader on TCP. The test plays the EVC."""

import asyncio
import contextlib
import struct
import zlib
from types import SimpleNamespace

import pytest

from evc.bus import topics
from evc.bus.process import open_context
from evc.language.errors import CodecError
from evc.ports.balise import Balise, BtmAlarm
from evc.ports.odometry import Odometry, Reading
from evc.world.reading import parse_scenario
from gateways.btm import gateway
from gateways.btm.emulator import Reader
from gateways.btm.placing import OdometryHistory
from gateways.btm.wire import FrameReader, Kind, Report, write_frame
from tests.support.broker import broker, free_port, rack_config, until

LINE = parse_scenario(
    "track: {groups: [{nid_bg: 1, at_m: 100, balises: 8, undecodable: [5]}]}", needs_steps=False
)
USER_BITS = [each.hex for each in LINE.line.transmitters]


def documented_frame(body):
    """As docs/balise-reader.md describes it."""
    body += struct.pack(">I", zlib.crc32(body))
    return (
        b"\xc0" + b"".join({0xC0: b"\xdb\xdc", 0xDB: b"\xdb\xdd"}.get(b, bytes([b])) for b in body) + b"\xc0"
    )


@contextlib.asynccontextmanager
async def connected(folder, **btm):
    async with contextlib.AsyncExitStack() as stack:
        server = stack.enter_context(broker(folder))
        btm = {"emulated": True, "emulator": f"tcp://127.0.0.1:{free_port()}", **btm}
        config = rack_config(folder, server.url, btm=btm, bus={"timeout_ms": 1000})
        context = await stack.enter_async_context(open_context(config, "btm", "btm"))
        evc = await stack.enter_async_context(open_context(config, "evc", "service"))
        it = SimpleNamespace(detections=[], alive=True, counters=context.monitor.counters)
        it.evc = evc.bus.join(topics.BTM.reversed(), lambda: None)
        it.evc.on_event = it.detections.append
        it.up = lambda: it.evc.state is not None and it.evc.state.device_up
        it.reader = Reader(context.settings, LINE, context.log)
        await stack.enter_async_context(it.reader.link)

        async def live():
            while True:
                if it.alive:
                    it.reader.life_sign()
                await asyncio.sleep(0.05)

        tasks = [asyncio.create_task(live()), asyncio.create_task(gateway.run(context))]
        try:
            await until(it.up)
            yield it
        finally:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)


@pytest.mark.parametrize("bits", ["user", "air_gap"])
async def test_eight_balises_within_one_cycle_keep_their_order_and_places(tmp_path, bits):
    async with connected(tmp_path, emulator_bits=bits) as it:
        it.reader.move(Reading(99.0, 0.99, 0.99))
        it.reader.move(Reading(122.0, 1.22, 1.22))
        await until(lambda: len(it.detections) == 8)
    assert [each.number for each in it.detections] == list(range(1, 9))
    assert [each.event.hex for each in it.detections] == USER_BITS
    assert [each.event.at for each in it.detections] == [
        Reading(at_m, at_m / 100, at_m / 100) for at_m in range(100, 122, 3)
    ]


async def test_an_alarm_and_bits_without_a_telegram_are_reported_as_such(tmp_path):
    async with connected(tmp_path) as it:
        it.alive, at, boot = False, Reading(5.0), it.evc.state.boot
        reports = [(Kind.ALARM_ON, b""), (Kind.AIR_GAP_BITS, bytes(200)), (Kind.USER_BITS, b"short")]
        for count, (kind, data) in enumerate([*reports, (Kind.ALARM_OFF, b"")], 1):
            frame = write_frame(Report(kind, boot, count, at, data=data))
            it.reader.link.write(b"line noise" + frame + frame)
        await until(lambda: it.counters.get("btm_frame_repeated") == 4 and len(it.detections) == 4)
    events = [each.event for each in it.detections]
    assert events == [BtmAlarm(at, True), Balise(at, None), Balise(at, None), BtmAlarm(at, False)]
    assert it.counters["btm_frame_refused"] == 4


async def test_a_reader_without_life_signs_is_down_until_they_return(tmp_path):
    async with connected(tmp_path) as it:
        it.alive = False
        await until(lambda: it.evc.state is not None and not it.evc.state.device_up)
        it.alive = True
        assert await until(it.up)


def test_a_frame_written_from_the_manual_is_read():
    place = b"\x00" + (-12_345).to_bytes(5, signed=True) + (192).to_bytes(5) + (219).to_bytes(5)
    frame = documented_frame(struct.pack(">BII", 2, 7, 1) + place + bytes.fromhex(USER_BITS[0]))
    report = Report(Kind.USER_BITS, 7, 1, Reading(-12.345, 0.192, 0.219), data=bytes.fromhex(USER_BITS[0]))
    reader = FrameReader()
    assert [found for byte in frame for found in reader.feed(bytes([byte]))] == [report]
    assert write_frame(report) == frame


def test_an_endless_frame_is_refused_and_the_next_one_read():
    reader = FrameReader()
    assert [found for _ in range(100) for found in reader.feed(b"x" * 10_000)] == []
    refusal, report = reader.feed(documented_frame(struct.pack(">BII", 0, 7, 0)))
    assert isinstance(refusal, CodecError)
    assert report == Report(Kind.LIFE_SIGN, 7, 0)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("detected_s", [0.012, 0.149, 0.26])
def test_a_detection_by_time_lands_at_its_place_at_500_kmh(way, detected_s):
    speed_mps, history = 500 / 3.6, OdometryHistory()
    for period in range(5):
        history.add(period * 0.05, Odometry(Reading(way * speed_mps * period * 0.05), speed_mps, way))
    assert history.reading(detected_s).position_m == pytest.approx(way * speed_mps * detected_s, abs=0.001)


def test_a_detection_outside_the_known_odometry_has_no_place():
    history = OdometryHistory()
    history.add(10.0, Odometry(Reading(5.0), 10.0, 1))
    assert (history.reading(9.9), history.reading(10.3)) == (None, None)


async def test_a_detection_does_not_end_the_readers_failure(tmp_path):
    async with connected(tmp_path) as it:
        it.alive = False
        it.reader.link.write(write_frame(Report(Kind.FAILED, 7, 0)))
        await until(lambda: it.evc.state is not None and it.evc.state.boot == 7)
        ups = []
        it.evc.on_state = lambda state: ups.append(state.device_up)
        it.reader.link.write(write_frame(Report(Kind.ALARM_ON, 7, 1, Reading())))
        await until(lambda: it.detections)
        assert not any(ups)
        it.alive = True
        await until(it.up)


async def test_a_flood_of_tiny_frames_is_counted_with_one_report_for_each_slice(tmp_path, monkeypatch):
    reports, warn = [], gateway.Gateway._warn
    monkeypatch.setattr(gateway.Gateway, "_warn", lambda *report: reports.append(warn(*report)))
    async with connected(tmp_path) as it:
        it.reader.link.write(b"\xc0\x01" * 20_000 + b"\xc0")
        await until(lambda: it.counters.get("btm_frame_refused") == 20_000)
    assert len(reports) < 100
