"""What must hold for any input from a simulator, or from an RBC of the user's own."""

import json
from contextlib import suppress

from evc.language.version import V2_0
from evc.ports import radio
from evc.sim.lockstep import Lockstep
from evc.sim.requests import answer
from evc.world.carried import CarriedTrain
from evc.world.own_rbc import OwnRbc
from evc.world.radio_watch import RadioWatch
from evc.world.scenario import Scenario
from gateways.sim import outputs
from gateways.sim.inputs import NAMES, Readings
from gateways.sim.protocol import Exchange, Item
from gateways.tiu import frames
from tests.fuzz import seeds

PROBE = b'{"time_s": 0.1}'


class _Brief(Lockstep):
    """An hour of cycles for one input would leave the fuzzer no time."""

    def advance(self, time_s, *rest):
        return super().advance(time_s if time_s > 3600 else min(time_s, 0.15), *rest)


def cosim(data):
    """Each line gets one line of JSON, and those that are refused leave no trace."""
    world = Scenario()
    tried, spared = _Brief(world), _Brief(world)
    for line in (*data.split(b"\n")[:4], PROBE):
        given = answer(tried, world, line)
        assert given.count(b"\n") == 1
        if "error" in (parsed := json.loads(given)):
            assert list(parsed) == ["error"] and parsed["error"].isprintable()
        else:
            assert answer(spared, world, line) == given


def cosim_requests():
    telegram = next(iter(seeds.telegrams())).hex()
    yield json.dumps(
        {"time_s": 1, "position_m": 9, "speed_kmh": 5, "balises": [{"position_m": 4, "hex": telegram}]}
    ).encode()
    for step in (
        {"start_mission": {"level": "2", "start": False}},
        {"driver": {"train_data": {"length_m": 400}}},
        {"driver": {"rbc_data": {"nid_c": 1, "nid_rbc": 2}}},
        {"radio": {"message": 24, "lrbg": 1, "packets": ["57: Q_DIR=2 T_MAR=1 T_TIMEOUTRQST=1 T_CYCRQST=1"]}},
        {"train_input": {"sleeping": True}},
        {"expect": {"mode": "SB", "eoa_m": [1, 2], "sent": [{"message": 136, "M_MODE": 7}]}},
        {"wait_s": 0.2, "always": {"brake": False}},
        {"fault": {"btm_alarm": True}},
    ):
        yield json.dumps({"time_s": 0.3, "do": [{"cab": "A"}, step]}).encode()


def _hub_run(chunks):
    train, items = CarriedTrain(0.0, 1.0), []
    exchange, readings = Exchange(NAMES, outputs.UNPOWERED), Readings(train, lambda: None)
    for chunk in chunks:
        for item in exchange.feed(chunk):
            items.append(item)
            with suppress(ValueError):
                if isinstance(item, Item):
                    readings.take(item, 0.0)
            # Whatever was taken must fit the vehicle's wire.
            frames.write_odometry(train.odometry())
    assert all(each.hex is None or len(each.hex) in (54, 208) for each in readings.balises)
    return items, exchange.take_output()


def hub(data):
    """However the bytes are cut up, they mean the same."""
    assert _hub_run([data]) == _hub_run(data[at : at + 7] for at in range(0, len(data), 7))


def hub_lines():
    yield b"connected=true\r\nregister(+::emergency)\nget(etcs::*)\nunregister(+::emergency)\n"
    yield b"speed=12.5\ndistance=3\nacceleration=-0.4\nnoretain(etcs::telegram=1011111111)\ndistance=-1e2\n"
    yield b"master_key=1\ntrain_orientation=-1\ncontroller::direction=0\netcs::isolated=1\ncruise_speed=80\n"


def watched_radio(data):
    """The first byte says how much is the RBC's message; the rest is the train's."""
    peer, cut = radio.Peer(1, 1), 1 + int.from_bytes(data[:1])
    watch = RadioWatch(Scenario(), OwnRbc(), lambda: 0.0)
    for event in (
        radio.Connected(peer),
        radio.Received(peer, data[1:cut].hex()),
        radio.Send(peer, data[cut:].hex()),
    ):
        watch.follow(event)
    assert watch.explain(watch.take_trouble() or "").isprintable()


def watched_messages():
    messages = list(seeds.messages(V2_0))
    version = next(each for each in messages if each[0] == 32)
    return [bytes([len(version)]) + version + each for each in messages if each[0] > 128]
