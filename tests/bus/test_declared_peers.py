"""A process of the user's own, declared under `[bus.peers]`."""

import pytest

from evc.bus import keyring
from evc.bus.checks import warnings
from evc.bus.peer import join_bus
from evc.bus.provision import provision
from evc.errors import InputError
from evc.ports.health import LinkState
from evc.runtime import config as configuration
from tests.bus.test_secured_broker import client
from tests.support.broker import Broker, free_port, running, until
from tests.support.needs import program
from tests.support.service import gateways, released, running_service

PEERS = {
    "doors": {"vital": True, "publishes": ["open"]},
    "meter": {"key": "comfort", "reads": ["doors/open"]},
}


def configured(folder, peers, port=1, train="first", share=None):
    folder.mkdir(exist_ok=True)
    bus = {"train": train, "broker": f"mqtts://127.0.0.1:{port}", "keys": "keys", "timeout_ms": 2000}
    config = configuration.write(
        folder / "config.toml", {"bus": bus | {"peers": peers}, "log": {"dir": "logs"}}
    )
    provision(config, share=share)
    return config


@pytest.fixture
def config(tmp_path):
    port = free_port()
    config = configured(tmp_path, PEERS, port)
    with running(Broker([program("mosquitto"), "-c", config.bus.keys / "broker/mosquitto.conf"], port)):
        yield config


async def test_the_brake_is_held_for_a_vital_peer_and_applied_when_it_fails(config):
    async with (
        gateways(config) as rack,
        running_service(config) as evc,
        join_bus(config.path, "meter") as meter,
    ):
        await until(lambda: meter.view and rack.tiu.up and rack.btm.up)
        seen_s = meter.view.time_s
        await until(lambda: meter.view and meter.view.time_s > seen_s + 0.5)
        assert meter.view.status.emergency_brake
        assert evc.monitor.links["doors"].state is LinkState.UNHEARD
        async with join_bus(config.path, "doors") as doors:
            await until(lambda: released(rack))
            doors.healthy = False
            await until(lambda: meter.view and "link_silent" in meter.view.status.brake_reasons)
            assert evc.monitor.links["doors"].detail == "it has failed"


async def test_a_silent_vital_peer_brakes_and_an_absent_other_one_does_not(config):
    async with gateways(config) as rack, running_service(config) as evc:
        async with join_bus(config.path, "doors"):
            await until(lambda: released(rack))
        await until(lambda: rack.tiu.state and rack.tiu.state.emergency_brake)
        assert evc.monitor.links["doors"].state is LinkState.DOWN
        assert evc.monitor.links["meter"].state is LinkState.UNHEARD


async def test_a_peer_has_the_topics_that_it_declares_and_no_others(config):
    async with join_bus(config.path, "doors") as doors, join_bus(config.path, "meter") as meter:
        heard = []
        meter.observe("doors/open", heard.append)
        await until(lambda: doors.publish("open", {"left": True}) or heard)
        assert heard[0] == {"left": True}
        with pytest.raises(InputError, match=r'doors\.publishes: "opn" is not declared; did you mean "open"'):
            doors.publish("opn", 1)
        with pytest.raises(InputError, match=r'meter\.reads: "tiu/inputs" is not declared'):
            meter.observe("tiu/inputs", print)
    async with client(config, "doors") as doors, client(config, "observer") as observer:
        await observer.subscribe("etcs/first/#")
        await doors.publish("etcs/first/tiu/inputs", b"forbidden")
        await doors.publish("etcs/first/doors/open", b"allowed")
        first = await anext(observer.messages)
        assert first.payload == b"allowed"


def test_keys_are_made_and_another_train_of_the_broker_keeps_its_peers(tmp_path):
    first = configured(tmp_path / "first", PEERS)
    assert {keyring.key_path(first.bus.keys, name).exists() for name in ("doors", "comfort")} == {True}
    configured(tmp_path / "second", {}, train="second", share=first.bus.keys)
    rights = first.bus.keys / "broker/acl"
    assert "user first.doors\ntopic write etcs/first/doors/state\n" in rights.read_text()
    assert "topic write etcs/first/doors/view\n" in rights.read_text()
    configured(tmp_path / "first", {})
    assert "doors" not in rights.read_text() and "user second.evc" in rights.read_text()


@pytest.mark.parametrize(
    ("peers", "cause"),
    [
        ({"tiu": {}}, r"bus\.peers\.tiu: a part of the rack has this name"),
        ({"doors": {"key": "btm"}}, r'bus\.peers\.doors\.key: "btm" belongs to a part of the rack'),
        ({"doors": {"reads": ["tiu/input"]}}, r'is no topic; did you mean "tiu/inputs"'),
        ({"doors": {"publishes": ["view"]}}, "they are its channel to the EVC"),
        ({"../x": {}}, "does not have the form"),
        ({"doors": {"publishes": ["#"]}}, "does not have the form"),
    ],
)
def test_a_wrong_declaration_is_refused_with_its_place(tmp_path, peers, cause):
    with pytest.raises(InputError, match=cause):
        warnings(configuration.write(tmp_path / "config.toml", {"bus": {"peers": peers}}))
