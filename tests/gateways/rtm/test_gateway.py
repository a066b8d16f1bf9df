"""The gateway between a real broker and real sockets."""

import asyncio
import contextlib
import socket

import pytest

from evc.bus import topics
from evc.bus.process import open_context
from evc.errors import InputError
from evc.language.train_messages import SessionInitiation
from evc.ports.radio import (
    ANY_RBC,
    Connect,
    Connected,
    Corrupted,
    Disconnect,
    Disconnected,
    Peer,
    Received,
    Register,
    Registration,
    Send,
)
from evc.world.rbc import Trackside
from evc.world.scenario import Scenario
from gateways.rtm import connection, gateway, terminal
from gateways.rtm.emulator.server import RbcServer
from gateways.rtm.wire.euroradio import Caller, Mti, Responder
from tests.support.broker import broker, free_port, rack_config, until
from tests.support.rtm import (
    KEY,
    KMAC,
    RBC_1,
    RBC_2,
    ScriptedRbc,
    attached,
    configure,
    key_file,
    logged,
    train_message,
)

MESSAGE = bytes.fromhex("18028000000000000000")
INITIATION = train_message(SessionInitiation())


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    with broker(tmp_path_factory.mktemp("broker")) as server:
        yield server.url


@pytest.fixture(autouse=True)
def quick_retries(monkeypatch):
    monkeypatch.setattr(terminal, "RETRY_S", 0.02)


@contextlib.asynccontextmanager
async def emulated_rbcs(plain=False):
    server = RbcServer(Trackside(Scenario()))
    listening = server.listen_plain("127.0.0.1", 0) if plain else server.listen("127.0.0.1", 0, lambda _: KEY)
    link = f"tcp://127.0.0.1:{await listening}"

    async def poll():
        while True:
            server.poll(asyncio.get_running_loop().time(), 0.0)
            await asyncio.sleep(0.01)

    task = asyncio.create_task(poll())
    try:
        yield server, link
    finally:
        task.cancel()
        await server.close()


@contextlib.asynccontextmanager
async def in_session(tmp_path, url):
    async with ScriptedRbc() as rbc, attached(configure(tmp_path, url, link=rbc.link)) as evc:
        assert await evc.ask(Connect(RBC_1)) == Connected(RBC_1)
        yield evc, rbc


async def answers_155_with_32(evc, peer):
    answer = await evc.ask(Send(peer, INITIATION))
    return isinstance(answer, Received) and (answer.peer, answer.hex[:2]) == (peer, "20")


async def test_two_rbcs_and_an_riu_each_have_their_own_authenticated_connection(tmp_path, url):
    peers = [RBC_1, RBC_2, Peer(1, 1, "riu")]
    async with emulated_rbcs() as (server, link), attached(configure(tmp_path, url, link=link)) as evc:
        for peer in peers:
            assert await evc.ask(Connect(peer)) == Connected(peer)
        assert server.cut(RBC_1)
        lost = await evc.next()
        assert (type(lost), lost.peer) == (Disconnected, RBC_1)
        assert await evc.ask(Connect(RBC_1)) == Connected(RBC_1)
        assert [await answers_155_with_32(evc, peer) for peer in peers] == [True] * 3


async def test_the_plain_framing_needs_no_key_file(tmp_path, url):
    async with emulated_rbcs(plain=True) as (_, link):
        config = rack_config(tmp_path, url, rtm={"link": link, "protocol": "plain"})
        async with attached(config) as evc:
            assert await evc.ask(Connect(RBC_1)) == Connected(RBC_1)
            assert await answers_155_with_32(evc, RBC_1)
            assert "short_number" in (await evc.ask(Connect(ANY_RBC))).reason


async def test_the_short_number_tells_who_answered(tmp_path, url):
    async with emulated_rbcs() as (_, link), attached(configure(tmp_path, url, link=link)) as evc:
        assert await evc.ask(Connect(ANY_RBC)) == Connected(ANY_RBC, RBC_1)
        assert await answers_155_with_32(evc, RBC_1)


async def test_each_peer_is_called_at_its_own_address(tmp_path, url):
    async with ScriptedRbc() as first, ScriptedRbc() as second:
        peers = [
            {"nid_c": 1, "nid": 1, "link": first.link},
            {"nid_c": 1, "nid": 2, "link": second.link, "short_number": True},
        ]
        async with attached(configure(tmp_path, url, peers=peers)) as evc:
            assert await evc.ask(Connect(ANY_RBC)) == Connected(ANY_RBC, RBC_2)
            assert (first.calls, second.calls) == (0, 1)
            assert "no address" in (await evc.ask(Connect(Peer(1, 3)))).reason


async def test_only_the_configured_networks_are_in_reach(tmp_path, url):
    async with attached(configure(tmp_path, url, networks=[1, 2])) as evc:
        assert await evc.ask(Register(2)) == Registration(2, True, (1, 2))
        assert await evc.ask(Register(3)) == Registration(3, False, (1, 2))


async def test_a_release_takes_leave_of_the_rbc_after_the_last_message(tmp_path, url):
    async with in_session(tmp_path, url) as (evc, rbc):
        evc.port.send(Send(RBC_1, INITIATION))
        evc.port.send(Disconnect(RBC_1))
        assert "normal release" in await until(lambda: rbc.ended)
        assert (rbc.received, evc.events) == ([bytes.fromhex(INITIATION)], [])


async def test_a_wrong_key_fails_the_call_and_no_log_holds_a_key(tmp_path, url):
    async with ScriptedRbc(key=KEY[::-1]) as rbc, attached(configure(tmp_path, url, link=rbc.link)) as evc:
        failure = await evc.ask(Connect(RBC_1))
        assert (type(failure), "different keys" in failure.reason) == (Disconnected, True)
        key_file(tmp_path, KEY[::-1].hex())
        assert await evc.ask(Connect(RBC_1)) == Connected(RBC_1)
    assert any(event == "radio_call_failed" and "wrong MAC" in text for event, text in logged(tmp_path))
    log = (tmp_path / "logs" / "rtm.jsonl").read_text().lower()
    assert not any(part in log for part in (*KMAC.lower().split(), KEY[::-1].hex()[:16]))


async def test_a_key_file_that_breaks_while_running_leaves_the_keys_in_use(tmp_path, url):
    async with ScriptedRbc() as rbc, attached(configure(tmp_path, url, link=rbc.link)) as evc:
        key_file(tmp_path, "12")
        assert await evc.ask(Connect(RBC_1)) == Connected(RBC_1)
    assert "keys_unreadable" in dict(logged(tmp_path))


async def test_a_missing_key_file_is_refused_at_start(tmp_path, url):
    async with open_context(rack_config(tmp_path, url), "rtm", "rtm") as context:
        with pytest.raises(InputError, match=r"rbc-keys\.toml"):
            await gateway.run(context)


async def test_a_wrong_mac_is_reported_and_the_next_message_is_delivered(tmp_path, url):
    async with in_session(tmp_path, url) as (evc, rbc):
        altered = bytearray(rbc.frame(MESSAGE))
        altered[-9] ^= 1
        rbc.writer.write(altered + rbc.frame(MESSAGE))
        assert await evc.next() == Corrupted(RBC_1, "a data SaPDU has a wrong MAC")
        assert await evc.next() == Received(RBC_1, MESSAGE.hex())
    assert "wrong MAC" in dict(logged(tmp_path))["radio_message_discarded"]


async def test_a_wrong_direction_flag_releases_the_connection(tmp_path, url):
    async with in_session(tmp_path, url) as (evc, rbc):
        rbc.channel._header = lambda mti, id_type=0: bytes([Mti.DT << 1])
        rbc.writer.write(rbc.frame(MESSAGE))
        lost = await evc.next()
        assert (type(lost), "direction flag" in lost.reason) == (Disconnected, True)
        assert "failure in the direction flag" in await until(lambda: rbc.ended)
    assert "direction flag" in dict(logged(tmp_path))["radio_lost"]


async def test_a_truncated_frame_delivers_nothing(tmp_path, url):
    async with in_session(tmp_path, url) as (evc, rbc):
        rbc.writer.write(rbc.frame(MESSAGE)[:-3])
        rbc.writer.close()
        lost = await evc.next()
        assert (type(lost), "inside a frame" in lost.reason) == (Disconnected, True)
    assert "inside a frame" in dict(logged(tmp_path))["radio_lost"]


async def test_a_closed_port_fails_the_call_and_names_the_address(tmp_path, url):
    link = f"tcp://127.0.0.1:{free_port()}"
    async with attached(configure(tmp_path, url, link=link)) as evc:
        assert link in (await evc.ask(Connect(RBC_1))).reason


async def test_an_rbc_that_never_answers_times_out_and_holds_up_nothing_else(tmp_path, url, monkeypatch):
    monkeypatch.setattr(terminal, "T_ESTAB_S", 1.0)
    async with ScriptedRbc(answers=False) as rbc, attached(configure(tmp_path, url, link=rbc.link)) as evc:
        evc.port.send(Connect(RBC_1))
        assert await evc.ask(Register(1)) == Registration(1)
        assert "not authenticated within 1 s" in (await evc.next()).reason


async def test_a_flood_waits_in_the_senders_buffers_while_the_evc_takes_nothing(tmp_path, url, monkeypatch):
    monkeypatch.setattr(connection, "PERIOD_S", 0.001)
    async with in_session(tmp_path, url) as (evc, rbc):
        evc.port.on_event, counters = None, evc.gateway.monitor.counters
        flood = [MESSAGE + number.to_bytes(2) for number in range(400)]
        rbc.writer.write(b"".join(map(rbc.frame, flood)))
        await until(lambda: counters.get("radio_messages_received", 0) >= terminal.MAX_BACKLOG - 1)
        await asyncio.sleep(0.3)
        assert counters["radio_messages_received"] <= terminal.MAX_BACKLOG
        evc.port.on_event = evc.events.append
        await until(lambda: len(evc.events) == len(flood))
        assert [bytes.fromhex(event.hex) for event in evc.events] == flood


async def test_a_restarted_evc_finds_no_connection_of_its_last_run(tmp_path, url):
    async with in_session(tmp_path, url) as (evc, rbc):
        evc.port.close()
        async with open_context(evc.gateway.config, "evc", "bus") as restarted:
            restarted.bus.join(topics.RTM.reversed(), lambda: None)
            assert "normal release" in await until(lambda: rbc.ended)


async def test_without_ar_the_caller_says_why_it_leaves_and_its_segments_are_short():
    """SUBSET-037-2 Tables 20 and 29; SUBSET-037-1 Table 6."""
    heard = asyncio.get_running_loop().create_future()

    async def rbc(reader, writer):
        responder = Responder(lambda called: called, lambda _: KEY)
        while not (au2 := responder.take_output()):
            list(responder.feed(await reader.read(99)))
        writer.write(au2)
        await reader.readexactly(1)
        train._time_out(40)
        segment = writer.get_extra_info("socket").getsockopt(socket.IPPROTO_TCP, socket.TCP_MAXSEG)
        heard.set_result((await reader.read(), segment))
        writer.close()

    async with await asyncio.start_server(rbc, "127.0.0.1", 0) as server:
        line = await connection.dial(*server.sockets[0].getsockname())
        train = connection.Connection(Caller(1, RBC_1, lambda _: KEY), *line)
        assert "not authenticated within 40 s" in str(await train.run(print, 3600))
        data, segment = await heard
    assert data[-3:] == bytes([Mti.DI << 1, 7, 3])
    assert 1416 - 40 <= segment <= 1416
