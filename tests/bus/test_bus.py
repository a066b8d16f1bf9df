"""The bus through real brokers."""

import asyncio
import contextlib
import subprocess

import aiomqtt
import pytest

from evc.bus import topics
from evc.bus.process import open_context
from evc.bus.safety_layer import MAX_BYTES
from evc.bus.topics import DeviceState, TiuState
from evc.errors import InputError
from evc.ports.display import Display
from evc.ports.driver import Acknowledge
from evc.ports.health import LinkState
from evc.ports.vehicle import VehicleCommands
from tests.support.broker import broker, free_port, rack_config, until
from tests.support.command import background


@pytest.fixture(params=["mosquitto", "embedded"])
def server(request, tmp_path):
    with broker(tmp_path, request.param) as running:
        yield running


@pytest.fixture
def mosquitto(tmp_path):
    with broker(tmp_path) as running:
        yield running


@contextlib.asynccontextmanager
async def pair(config, channel, gateway_state, evc_state):
    name = channel.out.source
    async with open_context(config, name, "bus") as gateway, open_context(config, "evc", "bus") as evc:
        ends = gateway.bus.join(channel, gateway_state), evc.bus.join(channel.reversed(), evc_state)
        await until(lambda: ends[0].up and ends[1].up)
        yield *ends, gateway, evc


async def test_events_come_once_and_in_order_through_a_restart_of_the_broker(server, tmp_path):
    config = rack_config(tmp_path, server.url)
    async with pair(config, topics.DMI, lambda: DeviceState(True), Display) as (dmi, evc, *_):
        received = []
        evc.on_event = received.append
        assert (evc.state, dmi.state) == (DeviceState(True), Display())
        for number in range(60):
            dmi.send(Acknowledge(number))
            await asyncio.sleep(0.002)
            if number == 20:
                server.kill()
            if number == 40:
                await asyncio.to_thread(server.start)
        await until(lambda: not dmi.end.unacknowledged)
        assert received == [Acknowledge(number) for number in range(60)]


async def test_a_frozen_broker_takes_the_link_down_and_it_comes_back(server, tmp_path):
    config = rack_config(tmp_path, server.url, bus={"timeout_ms": 400})
    async with pair(config, topics.TIU, lambda: TiuState(True), VehicleCommands) as (tiu, evc, *_):
        changes = []
        tiu.on_link = changes.append
        server.freeze()
        await until(lambda: False in changes and evc.link is LinkState.DOWN)
        assert tiu.state is None
        server.thaw()
        await until(lambda: changes[-1] and evc.up)


async def test_an_event_is_acknowledged_only_after_its_handler_has_succeeded(mosquitto, tmp_path):
    config = rack_config(tmp_path, mosquitto.url)
    async with pair(config, topics.DMI, lambda: DeviceState(True), Display) as (dmi, evc, _, context):
        waiting_at_each_try = []

        async def handler(event):
            waiting_at_each_try.append(dmi.end.unacknowledged)
            return len(waiting_at_each_try) > 1

        consumer = asyncio.create_task(context.until_stopped(evc.consume(handler)))
        dmi.send(Acknowledge(1))
        await until(lambda: not dmi.end.unacknowledged)
        context.stop.set()
        await consumer
        assert waiting_at_each_try == [1, 1]


async def test_two_trains_on_one_broker_are_deaf_to_each_other(mosquitto, tmp_path):
    first = rack_config(tmp_path, mosquitto.url, bus={"train": "first"})
    second = rack_config(tmp_path, mosquitto.url, bus={"train": "second"})
    released, applied = VehicleCommands(emergency_brake=False), VehicleCommands()
    async with (
        pair(first, topics.TIU, lambda: TiuState(True), lambda: released),
        pair(second, topics.TIU, lambda: TiuState(True), lambda: applied) as (tiu, _, context, _),
        aiomqtt.Client("127.0.0.1", mosquitto.port) as relay,
    ):
        seen = []
        tiu.on_state = seen.append
        await relay.subscribe("etcs/first/tiu/commands")
        await relay.publish("etcs/second/tiu/commands", (await anext(relay.messages)).payload)
        await until(lambda: context.monitor.counters.get("bus_forged") and len(seen) > 3)
        assert set(seen) == {applied}


async def test_garbage_and_oversized_payloads_are_counted_and_the_link_goes_on(server, tmp_path):
    config = rack_config(tmp_path, server.url)
    async with (
        pair(config, topics.TIU, lambda: TiuState(True), VehicleCommands) as (tiu, _, context, _),
        aiomqtt.Client("127.0.0.1", server.port) as stranger,
    ):
        for payload in [b"", b"\xff" * 50, b"[" * MAX_BYTES, b"[" * (MAX_BYTES + 1)]:
            await stranger.publish("etcs/train1/tiu/commands", payload)
        await until(lambda: context.monitor.counters.get("bus_oversized"))
        assert context.monitor.counters["bus_forged"] == 3
        seen = []
        tiu.on_state = seen.append
        await until(lambda: seen)


async def test_an_observer_follows_states_and_health(mosquitto, tmp_path):
    config = rack_config(tmp_path, mosquitto.url)
    async with (
        pair(config, topics.TIU, lambda: TiuState(True), VehicleCommands),
        open_context(config, "onlooker", "bus") as onlooker,
    ):
        states, reports = [], []
        onlooker.bus.observe(topics.TIU.out, states.append)
        onlooker.bus.observe(topics.health("tiu"), reports.append)
        await until(lambda: states and reports and reports[-1].links["evc"].state is LinkState.UP)
        assert states[0] == TiuState(True)


async def test_an_unreachable_broker_is_named_with_its_remedy(tmp_path):
    config = rack_config(tmp_path, f"mqtt://127.0.0.1:{free_port()}")
    async with open_context(config, "bench", "bus") as context:
        await until(lambda: "nothing listens" in context.bus.trouble)
        with pytest.raises(InputError, match=r"mqtt://127.0.0.1:\d+ is unreachable: .*start the broker"):
            await context.bus.wait_connected(0.01)


def test_a_process_that_refuses_its_input_while_it_connects_says_only_that(mosquitto, tmp_path):
    config = rack_config(tmp_path, mosquitto.url)
    arguments = ("emulate", "tiu", "--config", config.path, "--scenario", tmp_path / "absent.yaml")
    with background(*arguments, stderr=subprocess.PIPE, text=True) as process:
        (line,) = process.communicate()[1].splitlines()
    assert process.returncode == 2 and "absent.yaml: cannot be read" in line
