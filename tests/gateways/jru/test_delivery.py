"""From the service's outbox to the recorder's store, over real wires."""

import asyncio
import contextlib
import random
import time

import pytest

from evc.ports.health import LinkState
from gateways.jru.wire import api, utc
from gateways.jru.wire.api import Kind
from gateways.jru.wire.readers import FROM_EVC, ApiReader
from tests.support.broker import until
from tests.support.juridical import incident, numbered, stamped, stored, texts
from tests.support.recorder_rig import WIRES, caught_up, evc, holds, process, wired


def notes(count):
    return [f"record {n}" for n in range(count)]


def timeless(data):
    return utc.stamped(data, 0)


@pytest.mark.clause("3.20.1.2", "SUBSET-027 4.1.1.3")
@pytest.mark.parametrize("form", ["openetcs", "subset027"])
@pytest.mark.parametrize("wire", WIRES)
async def test_a_run_arrives_whole_and_bears_the_times_of_its_events(tmp_path, wire, form):
    records = incident()
    with wired(tmp_path, wire, format=form) as (config, _, _):
        async with process(config, "recorder") as recorder, process(config, "jru"):
            # Over a serial line the plain format cannot know whether anyone listens.
            await until(lambda: recorder.monitor.links["device"].state is LinkState.UP)
            before_s = time.time()
            async with evc(config, start_s=1000.0) as recording:
                after_s = time.time()
                recording.add(records)
                await holds(config, len(records))
    entries = stored(tmp_path / "recorder")
    assert [timeless(each.data) for each in entries] == [timeless(stamped(it).edition_3) for it in records]
    epochs_s = [each.time_ms / 1000 - it.time_s + 1000 for each, it in zip(entries, records, strict=True)]
    assert before_s - 1 < min(epochs_s) <= max(epochs_s) < after_s + 1
    if form == "openetcs":
        newer = [timeless(each.data) for each in stored(tmp_path / "recorder", "4.0.0")]
        assert newer == [timeless(stamped(it).edition_4) for it in records]


async def test_records_wait_through_restarts_of_every_part_and_the_fault_is_raised_meanwhile(tmp_path):
    with wired(tmp_path) as (config, server, _):
        async with evc(config) as recording:
            async with process(config, "recorder"), process(config, "jru"):
                recording.add(numbered(10))
                await caught_up(recording)
                await until(lambda: recording.link() is LinkState.UP)
            recording.add(numbered(10, 10))
        async with evc(config) as recording:
            async with process(config, "jru") as gateway:
                recording.add(numbered(10, 20))
                await until(lambda: gateway.monitor.gauges.get("spool_depth") == 20)
            server.kill()
            recording.add(numbered(10, 30))
            server.start()
            async with process(config, "jru") as gateway:
                async with process(config, "recorder"):
                    await caught_up(recording)
                    await until(lambda: recording.link() is LinkState.UP)
                await until(lambda: recording.link() is LinkState.DOWN)
                assert gateway.monitor.links["device"].detail.startswith("no recorder")
    assert texts(tmp_path / "recorder") == notes(40)


async def test_noise_and_lost_bytes_on_the_line_are_counted_and_lose_nothing(tmp_path):
    chance, harm = random.Random(8), ["noise", "flip", "cut"] * 2

    def tamper(data):
        if len(data) < 500 or not harm:
            return data
        at, kind = chance.randrange(100, len(data) - 100), harm.pop()
        middle = {
            "noise": chance.randbytes(30) + data[at : at + 1],
            "flip": bytes([data[at] ^ 4]),
            "cut": b"",
        }
        return data[:at] + middle[kind] + data[at + 1 :]

    with wired(tmp_path, "serial", answer_timeout_s=0.3) as (config, _, cable):
        cable.tamper = tamper
        async with process(config, "recorder") as recorder, process(config, "jru"), evc(config) as recording:
            recording.add(numbered(150))
            await caught_up(recording)
    assert harm == []
    assert texts(tmp_path / "recorder") == notes(150)
    assert recorder.monitor.counters["skipped_bytes"] > 0
    assert recorder.monitor.counters["repeats_dropped"] > 0


async def test_a_full_spool_raises_the_fault_and_its_gap_is_recorded(tmp_path):
    with wired(tmp_path, spool_mb=0.1) as (config, _, _):
        async with process(config, "jru") as gateway, evc(config) as recording:
            recording.add(numbered(1000))
            await until(lambda: gateway.monitor.counters.get("records_lost") and not recording.depth)
            await until(lambda: "spool is full" in gateway.monitor.links["device"].detail)
            async with process(config, "recorder"):
                await until(lambda: recording.recorded and recording.link() is LinkState.UP)
                recording.add(numbered(1, 1000))
                await caught_up(recording)
    *kept, gap, last = texts(tmp_path / "recorder")
    assert (kept, last) == (notes(len(kept)), "record 1000")
    assert gap.startswith(f"gap: {1000 - len(kept)} records were lost")


async def test_a_full_outbox_leaves_a_gap_that_is_recorded(tmp_path):
    with wired(tmp_path, service={"outbox_mb": 0.1}) as (config, _, _):
        async with evc(config) as recording:
            recording.add(numbered(1000))
            await until(lambda: recording.link() is LinkState.DOWN)
            async with process(config, "jru"), process(config, "recorder"):
                await caught_up(recording)
                recording.add(numbered(1, 1000))
                await caught_up(recording)
    *kept, gap, last = texts(tmp_path / "recorder")
    assert (kept, last) == (notes(len(kept)), "record 1000")
    assert gap == f"gap: {1000 - len(kept)} records were lost in the outbox of the EVC"


class OtherRecorder:
    """Knows the openETCS messages and nothing of our packet 255. Its clock is an hour ahead, in UTC+2."""

    def __init__(self, echoes=True):
        self.messages, self.failed, self.echoes = [], False, echoes

    async def serve(self, reader, writer):
        stream = ApiReader(FROM_EVC)
        with contextlib.closing(writer):
            while data := await reader.read(65536):
                for message in map(api.API.read, stream.feed(data)):
                    writer.write(self.answer(message))

    def answer(self, message):
        clock, utc_s = message.get("T_TRAIN") if self.echoes else 0, time.time() + 3600
        match message["kind"]:
            case Kind.UTC_REQUEST:
                return api.control(Kind.UTC, T_UTC=utc.code_of(utc_s), T_TRAIN=clock)
            case Kind.LOCAL_TIME_REQUEST:
                local_s = int(utc_s) + 7200 - utc.CENTURY_S
                return api.control(Kind.LOCAL_TIME, T_LOCAL_TIME=local_s, T_TRAIN=clock)
            case Kind.STATE_REQUEST:
                return (
                    api.control(Kind.FAILURE) if self.failed else api.control(Kind.STATE, TRU_M_STATUS=0x5A)
                )
        self.messages.append(message)
        return b""

    def listening(self, config):
        return asyncio.start_server(self.serve, "127.0.0.1", config.section("jru").emulator.port)


@pytest.mark.parametrize("echoes", [True, False])
async def test_another_make_of_recorder_gets_plain_packets_once_and_may_skip_ours(tmp_path, echoes):
    other, records = OtherRecorder(echoes), incident()
    with wired(tmp_path, answer_timeout_s=5) as (config, _, _):
        async with await other.listening(config), process(config, "jru"), evc(config) as recording:
            recording.add(records)
            await caught_up(recording)
    assert len(other.messages) == len(records)
    for message, record in zip(other.messages, records, strict=True):
        *plain, ours = message["packets"]
        assert (ours["NID_PACKET"], message["T_TRAIN"]) == (255, round(record.time_s * 100))
        if record.message in (3, 4):
            assert [(it["NID_PACKET"], it["M_BRAKE_COMMAND_STATE"]) for it in plain] == [
                (record.message, record.variables["M_BRAKE_COMMAND_STATE"])
            ]


@pytest.mark.clause("SUBSET-027 4.1.1.2")
async def test_the_recorder_gives_the_time_and_its_failure_holds_the_records_back(tmp_path):
    other = OtherRecorder()
    with wired(tmp_path) as (config, _, _):
        async with await other.listening(config), process(config, "jru") as gateway, evc(config) as recording:
            started_s = time.time()
            await until(lambda: recording.link() is LinkState.UP)
            await until(lambda: gateway.monitor.gauges.get("local_offset_s") == 7200)
            other.failed = True
            await until(lambda: recording.link() is LinkState.DOWN)
            assert gateway.monitor.links["device"].detail == "the recorder reports a failure"
            recording.add(numbered(3))
            await until(lambda: gateway.monitor.gauges["spool_depth"] == 3)
            other.failed = False
            await caught_up(recording)
    ours = [message["packets"][-1]["DATA"][19:] for message in other.messages[-3:]]
    times_s = [utc.time_of(data) / 1000 for data in ours]
    assert times_s == pytest.approx([started_s + 3600 + n * 0.05 for n in range(3)], abs=2)


async def test_answers_that_come_one_exchange_late_confirm_nothing(tmp_path):
    other, overdue = OtherRecorder(), [b""]
    prompt = other.answer

    def late(message):
        overdue[-1] += prompt(message)
        if message["kind"] != Kind.STATE_REQUEST:
            return b""
        overdue.append(b"")
        exchanges.append(message)
        return overdue.pop(0) if len(overdue) > 2 else b""

    other.answer, exchanges = late, []
    with wired(tmp_path, answer_timeout_s=0.2) as (config, _, _):
        async with await other.listening(config), process(config, "jru") as gateway, evc(config) as recording:
            recording.add(numbered(3))
            await until(lambda: other.messages and len(exchanges) > 6)
            assert "records_delivered" not in gateway.monitor.counters
            other.answer = prompt
            await caught_up(recording)


@pytest.mark.parametrize("form", ["openetcs", "subset027"])
async def test_an_idle_connection_takes_neither_the_recorders_place_nor_its_records(
    tmp_path, monkeypatch, form
):
    monkeypatch.setattr("gateways.links.stream.TAKEOVER_S", 0)
    with wired(tmp_path, "tcp-listen", format=form, answer_timeout_s=30) as (config, _, _):
        async with process(config, "jru") as gateway, process(config, "recorder"), evc(config) as recording:
            recording.add(numbered(3))
            await holds(config, 3)
            reader, writer = await asyncio.open_connection("127.0.0.1", config.section("jru").emulator.port)
            recording.add(numbered(3))
            with contextlib.closing(writer), contextlib.suppress(ConnectionError):
                assert await reader.read(1) == b""
            await holds(config, 6)
            assert gateway.monitor.counters["device_connections"] == 1
