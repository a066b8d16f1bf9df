"""Random orders, faults and driver actions: what holds of the radio traffic, whatever happens."""

import contextlib
import os
import random

import pytest

from evc.language import notation
from evc.language.version import V2_0
from evc.ports.radio import Connect, Connected, Disconnect, Disconnected, Send
from evc.sim.runner import Simulation
from evc.world.player import Player
from evc.world.stage import StepFailed
from tests.support import level2 as l2
from tests.support.scenario import scenario

SEEDS = range(int(os.environ.get("EVC_RANDOM_RUNS", "4")))
AROUND = [
    *(f"rbc: {state}" for state in ("silent", "unreachable", "answering", "answering", "answering")),
    *(f"rbc: {{cut: {nid}}}" for nid in (1, 2)),
    *(f"driver: {action}" for action in ("start", "acknowledge", "override", "shunting", "exit_shunting")),
    *(f"driver: {action}" for action in ("use_short_number", "contact_last_rbc", "confirm_integrity")),
    *(f'driver: {{level: "{level}"}}' for level in "122"),
    *(f"train_input: {{{name}: {state}}}" for name in ("sleeping", "integrity") for state in (True, False)),
    *(f"wait_s: {seconds}" for seconds in (1, 1, 4, 16)),
    "driver: {train_data: {length_m: 300}}",
    "cab: closed",
    "cab: A",
    'driver: {driver_id: "7"}',
    "stop: true",
    "stop: true",
]


def order(rng):
    nid, distance_m = rng.randint(1, 3), rng.choice([0, 100, 300])
    return rng.choice(
        [
            l2.session(nid, establish=rng.randint(0, 1), sleeping=1),
            l2.transition(nid, distance_m, sleeping=1),
            l2.level(rng.choice([2, 3]), distance_m),
            l2.radio_hole(distance_m, 50),
            l2.network(rng.randint(1, 2)),
            l2.contact(rng.randint(0, 2), 10),
        ]
    )


def random_scenario(seed):
    rng, steps, at_m = random.Random(seed), [], 200
    for _ in range(50):
        sender, draw = {"rbc": rng.randint(1, 3)} if rng.random() < 0.4 else {}, rng.random()
        if draw < 0.2:
            steps.append(l2.move(at_m := at_m + rng.randint(60, 150)))
        elif draw < 0.6:
            steps.append(rng.choice(AROUND))
        elif draw < 0.8:
            steps.append(l2.general(order(rng), ack=True, **sender))
        else:
            plain = l2.radio(rng.choice([6, 8, 27, 28, 39, 40, 41, 43]), **sender)
            parameters = "58: Q_DIR=2 Q_SCALE=1 T_CYCLOC=3 D_CYCLOC=70 M_LOC=1 N_ITER=1 D_LOC=90 Q_LGTLOC=0"
            steps.append(rng.choice([plain, l2.ma(3000, parameters, **sender), l2.SR_AUTHORISATION]))
    groups = [l2.group(nid, nid * 200, order(rng)) for nid in range(2, 8)]
    return scenario(l2.text(l2.IN_FS, steps, groups=groups, onboard={"radio_terminals": 1 + seed % 2}))


class Lenient(Player):
    """Leaves out a step that is not possible."""

    def _run(self, effect):
        with contextlib.suppress(StepFailed):
            yield from super()._run(effect)


class Walk(Simulation):
    def __init__(self, seed):
        super().__init__(random_scenario(seed))
        self._player = Lenient(self.stage)


@pytest.mark.clause("3.5.5.3", "3.16.3.3.2", "3.15.1.3.2")
@pytest.mark.parametrize("seed", SEEDS)
def test_the_traffic_keeps_the_rules(seed):
    walk, calls, last_stamp = Walk(seed), {}, -1
    for _, inputs, outputs in walk.cycles():
        for event in (*inputs.radio, *outputs.radio):
            match event:
                case Connect(peer):
                    assert peer not in calls
                    calls[peer] = "calling"
                case Connected(peer, responder) if calls.pop(peer, None):
                    calls[responder or peer] = "up"
                case Disconnect(peer) | Disconnected(peer):
                    calls.pop(peer, None)
                case Send(peer, text):
                    fields = dict(reversed(notation.train_fields(bytes.fromhex(text), V2_0)))
                    leaves = fields["NID_MESSAGE"] == 156
                    assert calls[peer] == "up" or (calls[peer] == "leaving" and leaves)
                    assert fields["T_TRAIN"] > last_stamp
                    calls[peer], last_stamp = "leaving" if leaves else "up", fields["T_TRAIN"]
        assert len(calls) <= walk.scenario.onboard.radio_terminals
    assert walk.failure is None
