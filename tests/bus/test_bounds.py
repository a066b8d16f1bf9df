"""No client makes the embedded broker grow, and no peer that is not vital crowds the EVC's vital links."""

import asyncio
import contextlib
import gc
import socket
import time
import tracemalloc

import pytest

from evc.bus import bounded_broker, connection, topics
from evc.bus.client import RELAXED_EVENTS
from evc.bus.process import open_context
from evc.bus.topics import DeviceState, TiuState
from evc.ports.display import Display
from evc.ports.driver import Acknowledge
from evc.ports.vehicle import VehicleCommands
from evc.runtime.logs import silent
from evc.service.ato import AtoPeer
from tests.support.broker import PATIENCE_S, broker, rack_config, until
from tests.support.mqtt import CONNACK, connect, publish, subscribe


@pytest.fixture
async def embedded():
    """The broker in this process, and a function that opens a connection to it."""
    served = bounded_broker.BoundedBroker(silent())
    await served.start()
    server = await asyncio.start_server(served.serve, "127.0.0.1", 0)
    with contextlib.ExitStack() as stack:

        async def client(*packets):
            reader, writer = await asyncio.open_connection(*server.sockets[0].getsockname())
            stack.callback(writer.transport.abort)
            writer.write(b"".join(packets))
            return reader, writer

        yield served, client
    server.close()
    await until(lambda: not served.sessions)
    await served.shutdown()


async def is_closed(reader):
    async with asyncio.timeout(PATIENCE_S):
        with contextlib.suppress(ConnectionError):
            while await reader.read(2**16):
                pass
    return True


async def test_beside_a_stopped_subscriber_the_memory_is_flat(embedded, monkeypatch):
    monkeypatch.setattr("evc.bus.budget.BYTES_PER_WINDOW", 2**22)
    served, client = embedded
    _, stopped = await client(connect(keep_alive_s=0), subscribe("#"))
    stopped.transport.pause_reading()
    reader, writer = await client(connect(), subscribe("a"))
    await reader.readexactly(len(CONNACK) + 5)
    await until(lambda: len(served.subscriptions) == 2)
    message = publish("a", bytes(50_000))
    tracemalloc.start()
    try:
        for _ in range(600):
            writer.write(message)
            assert await reader.readexactly(len(message)) == message
        gc.collect()
        kept, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert (kept < 2**20, peak < 4 * bounded_broker.MAX_UNSENT_BYTES) == (True, True), (kept, peak)
    assert (len(served.sessions), list(served.subscriptions)) == (1, ["a"])


async def test_a_silent_client_is_dropped_at_its_keep_alive_and_leaves_nothing(embedded):
    served, client = embedded
    reader, _ = await client(connect(keep_alive_s=1), subscribe("#"))
    assert await is_closed(reader)
    await until(lambda: not served.sessions and not served.subscriptions)


async def test_half_open_connections_make_room_and_keep_no_client_out(embedded, monkeypatch):
    monkeypatch.setattr(bounded_broker, "CONNECT_S", 3600)
    _, client = embedded
    idle = [(await client())[0] for _ in range(200)]
    reader, _ = await client(connect())
    assert await reader.readexactly(len(CONNACK)) == CONNACK
    for reader in idle[: -bounded_broker.MAX_STRANGERS]:
        assert await is_closed(reader)


@pytest.mark.parametrize("sent", [b"", b"GET / HTTP/1.1\r\n\r\n", connect() + b"\x30\xff\xff\xff\x7f"])
async def test_a_client_that_never_speaks_mqtt_or_announces_a_huge_packet_goes(embedded, monkeypatch, sent):
    monkeypatch.setattr(bounded_broker, "CONNECT_S", 0.1)
    assert await is_closed((await embedded[1](sent))[0])


async def test_retained_messages_and_filters_are_bounded(embedded, monkeypatch):
    monkeypatch.setattr(bounded_broker, "MAX_RETAINED", 3)
    monkeypatch.setattr(bounded_broker, "MAX_FILTERS", 2)
    served, client = embedded
    retained = [publish(f"r/{number}", b"x", retain=True) for number in range(9)]
    reader, writer = await client(connect(), *retained, *map(subscribe, "abc"))
    assert (await reader.readexactly(len(CONNACK) + 15))[len(CONNACK) + 4 :: 5] == b"\0\0\x80"
    writer.write(publish("a", b"last"))
    await reader.readuntil(b"last")
    assert len(served.retained_messages) == 3


@pytest.mark.parametrize("kind", ["mosquitto", "embedded"])
async def test_the_backlog_of_a_flooding_ato_does_not_stand_before_the_vehicle(tmp_path, monkeypatch, kind):
    """Order decides, not speed: the vehicle's news is sent after the flood, and heard before its end."""
    monkeypatch.setattr(connection, "MESSAGES_PER_WINDOW", 2)
    with broker(tmp_path, kind) as server:
        config = rack_config(tmp_path, server.url, bus={"timeout_ms": 10_000})
        async with open_context(config, "tiu", "bus") as gateway, open_context(config, "evc", "bus") as evc:
            state, counters = [TiuState(False)], evc.monitor.counters
            tiu = gateway.bus.join(topics.TIU, lambda: state[0])
            vital = evc.bus.join(topics.TIU.reversed(), VehicleCommands)
            AtoPeer(evc.bus)
            junk = publish(topics.full_name(config.bus.train, topics.ATO.out.name), b"junk")
            with socket.create_connection(("127.0.0.1", server.port)) as ato:
                ato.sendall(connect())
                await until(lambda: ato.sendall(junk) or (vital.up and counters["bus_forged"]))
                ato.sendall(junk * 900)
                time.sleep(0.2)  # noqa: ASYNC251 (the flood is to be on its way before the EVC reads any)
                state[0] = TiuState(True)
                tiu.publish()
                await until(lambda: vital.state == state[0])
                assert counters["bus_forged"] < 900
                await until(lambda: counters["bus_floods"])
            assert vital.end.outages == 0


async def test_a_cycle_gets_a_bounded_number_of_a_dmis_actions_and_none_is_lost(tmp_path):
    with broker(tmp_path) as server:
        config = rack_config(tmp_path, server.url)
        async with open_context(config, "dmi", "bus") as gateway, open_context(config, "evc", "bus") as evc:
            dmi = gateway.bus.join(topics.DMI, lambda: DeviceState(True))
            end, taken = evc.bus.join(topics.DMI.reversed(), Display), []
            await until(lambda: dmi.up and end.up)
            for number in range(100):
                dmi.send(Acknowledge(number))
                dmi.publish()
            await until(lambda: taken.append(end.take()) or not dmi.end.unacknowledged)
    assert max(map(len, taken)) == RELAXED_EVENTS
    assert [action for part in taken for action in part] == [Acknowledge(number) for number in range(100)]
