"""The threats of EN 50159 against two ends of a channel, with a clock and a broker that the test controls."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evc.bus import protocol, safety_layer, topics
from evc.bus.protocol import ChannelEnd
from evc.bus.safety_layer import MAX_BYTES, Fault, Rejected, seal, unseal
from evc.bus.topics import DeviceState
from evc.ports.display import Display
from evc.ports.driver import Acknowledge
from evc.ports.health import LinkState

KEY = b"k" * 32
TIMEOUT_S, PERIOD_S = 0.25, 0.05


class Side:
    def __init__(self, channel, state):
        self.channel, self.state = channel, state
        self.faults, self.applied = Counter(), []
        self.end = ChannelEnd(channel, TIMEOUT_S, lambda fault, count: self.faults.update({fault: count}))

    def say(self, now_s, key=KEY, train="a"):
        topic = topics.full_name(train, self.channel.out.name)
        return seal(key, topic, self.end.compose(now_s, self.state))

    def hear(self, now_s, payload):
        """True if it was taken, False if it was passed over, or else the fault."""
        back = self.channel.back
        try:
            fresh = self.end.accept(
                now_s, unseal(KEY, topics.full_name("a", back.name), back.source, payload)
            )
        except Rejected as rejection:
            return rejection.fault
        while self.end.unapplied:
            self.applied.append(self.end.next_event().request)
            self.end.applied()
        return fresh


def new_dmi():
    return Side(topics.DMI, DeviceState(True))


def new_evc():
    return Side(topics.DMI.reversed(), Display())


class Wire:
    def __init__(self):
        self.dmi, self.evc, self.now_s, self.recorded = new_dmi(), new_evc(), 0.0, []
        self.run(3)

    def run(self, periods):
        for _ in range(periods):
            self.now_s += PERIOD_S
            self.dmi.hear(self.now_s, self.evc.say(self.now_s))
            self.recorded.append(self.dmi.say(self.now_s))
            self.deliver(self.recorded[-1])

    def acknowledge(self, request, **how):
        self.dmi.end.queue(Acknowledge(request))
        return self.dmi.say(self.now_s, **how)

    def deliver(self, payload):
        return self.evc.hear(self.now_s, payload)

    @property
    def link(self):
        return self.evc.end.link(self.now_s)


@pytest.fixture
def wire():
    wire = Wire()
    assert wire.link is LinkState.UP
    return wire


def test_repetition(wire):
    message = wire.acknowledge(1)
    assert [wire.deliver(message), wire.deliver(message)] == [True, Fault.REPEATED]
    assert wire.evc.applied == [1]


def test_deletion_of_a_message_is_counted_and_its_event_comes_again(wire):
    wire.acknowledge(1)
    wire.run(1)
    assert (wire.evc.faults, wire.evc.applied) == ({Fault.LOST: 1}, [1])


def test_deletion_of_all_messages_takes_the_link_down_at_the_time_out(wire):
    assert wire.evc.end.link(wire.now_s + TIMEOUT_S - 0.01) is LinkState.UP
    assert wire.evc.end.link(wire.now_s + TIMEOUT_S + 0.01) is LinkState.DOWN


def test_resequencing(wire):
    first, second = wire.acknowledge(1), wire.acknowledge(2)
    assert [wire.deliver(second), wire.deliver(first)] == [True, Fault.REPEATED]
    assert wire.evc.applied == [1, 2]


def test_corruption_of_any_byte(wire):
    message = wire.acknowledge(1)
    spoilt = (message[:at] + bytes([message[at] ^ 1]) + message[at + 1 :] for at in range(len(message)))
    cut = (message[:at] for at in range(len(message)))
    assert {wire.deliver(payload) for payload in (*spoilt, *cut, message + b" ")} == {Fault.FORGED}
    assert wire.evc.applied == []


def test_delay_of_one_message(wire):
    message = wire.acknowledge(1)
    wire.now_s += TIMEOUT_S + 0.01
    assert wire.deliver(message) is Fault.STALE
    assert (wire.link, wire.evc.applied) == (LinkState.DOWN, [])


def test_delay_that_grows_slowly_while_messages_keep_coming(wire):
    queued, verdicts = [], []
    for period in range(80):
        wire.now_s += PERIOD_S
        wire.dmi.hear(wire.now_s, wire.evc.say(wire.now_s))
        queued.append((wire.now_s, wire.dmi.say(wire.now_s)))
        if period % 5:
            made_s, message = queued.pop(0)
            verdicts.append((wire.now_s - made_s, wire.deliver(message)))
    assert {verdict for age_s, verdict in verdicts if age_s > TIMEOUT_S + 0.01} == {Fault.STALE}
    assert wire.link is LinkState.DOWN


def test_masquerade_without_the_key(wire):
    assert wire.deliver(wire.acknowledge(1, key=bytes(32))) is Fault.FORGED


def test_insertion_from_another_train_or_direction(wire):
    assert wire.deliver(wire.acknowledge(1, train="b")) is Fault.FORGED
    assert wire.deliver(wire.evc.say(wire.now_s)) is Fault.FORGED


def test_insertion_by_a_second_instance_of_the_source(wire):
    twin = new_dmi()
    twin.end.queue(Acknowledge(9))
    for _ in range(10):
        wire.run(1)
        twin.hear(wire.now_s, wire.evc.say(wire.now_s))
        assert wire.deliver(twin.say(wire.now_s)) is Fault.STALE
    assert (wire.link, wire.evc.applied) == (LinkState.UP, [])


@pytest.mark.parametrize("restarted", [["evc"], ["dmi"], ["evc", "dmi"]])
@pytest.mark.parametrize("talking", [False, True])
def test_replay_across_a_restart(wire, restarted, talking):
    wire.dmi.end.queue(Acknowledge(1))
    wire.run(5)
    recorded, wire.recorded = wire.recorded, []
    for name in restarted:
        setattr(wire, name, new_evc() if name == "evc" else new_dmi())
    wire.now_s += 1
    wire.run(10 * talking)
    before = list(wire.evc.applied)
    for message in recorded:
        wire.evc.say(wire.now_s)
        assert wire.deliver(message) is not True
    assert wire.evc.applied == before == ([] if "evc" in restarted else [1])
    assert (wire.link is LinkState.UP) == talking


def test_an_event_that_a_dead_receiver_may_have_applied_is_not_given_to_its_successor(wire):
    wire.deliver(wire.acknowledge(1))
    wire.evc = new_evc()
    wire.run(12)
    wire.dmi.end.queue(Acknowledge(2))
    wire.run(1)
    assert (wire.evc.applied, wire.dmi.end.restarts) == ([2], 1)


def test_an_oversized_payload_is_dropped_before_it_is_hashed_or_parsed(wire, monkeypatch):
    wire.dmi.state = "x" * MAX_BYTES
    authentic = wire.dmi.say(wire.now_s)
    monkeypatch.setattr(safety_layer, "_decode", None)
    monkeypatch.setattr(safety_layer, "_opening", None)
    assert wire.deliver(authentic) is Fault.OVERSIZED


def test_an_authentic_state_of_the_wrong_type_does_not_keep_the_link_up(wire):
    wire.dmi.state = {"device_up": "yes"}
    assert wire.deliver(wire.dmi.say(wire.now_s)) is Fault.MALFORMED
    wire.run(6)
    assert wire.link is LinkState.DOWN


def test_events_beyond_the_limit_of_the_queue_are_reported_as_lost(wire):
    wire.deliver(wire.acknowledge(0))
    for request in range(1, protocol.MAX_WAITING + 4):
        wire.dmi.end.queue(Acknowledge(request))
    wire.run(5)
    assert wire.evc.end.events_lost == 3
    assert wire.evc.applied == [0, *range(4, protocol.MAX_WAITING + 4)]


@given(st.lists(st.tuples(st.sampled_from(["send", "pass", "copy", "drop", "wait"]), st.integers(0, 99))))
def test_whatever_the_broker_does_each_event_is_applied_once_and_in_order(moves):
    wire, flying, sent = Wire(), [], 0
    for move, choice in moves:
        wire.now_s += PERIOD_S if move == "wait" else 0.001
        flying += [(wire.evc, wire.dmi.say(wire.now_s)), (wire.dmi, wire.evc.say(wire.now_s))]
        if move == "send":
            wire.dmi.end.queue(Acknowledge(sent))
            sent += 1
        elif move != "wait":
            at = -1 - choice % len(flying)
            side, message = flying[at] if move == "copy" else flying.pop(at)
            if move != "drop":
                side.hear(wire.now_s, message)
    wire.run(10)
    assert wire.evc.applied == list(range(sent))
    assert not wire.dmi.end.unacknowledged


def test_the_first_releases_names_still_seal_and_unseal():
    from evc.bus import envelope

    sealed = envelope.seal(bytes(32), "topic", envelope=envelope.Envelope(envelope.VERSION, "evc", "run", 7))
    assert envelope.unseal(bytes(32), "topic", "evc", sealed).seq == 7
