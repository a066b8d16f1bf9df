"""Requests of the right shape with wrong values in them, all to one running on-board."""

import json
import os
import random

from evc.sim.lockstep import Lockstep
from evc.sim.requests import answer
from evc.world.reading import parse_scenario
from tests.fuzz.simulators import cosim_requests

COUNT = int(os.environ.get("EVC_FUZZ_REQUESTS", "1500"))
LINE = "{length_m: 3000, speeds: [{from_m: 0, kmh: 80}], signals: [{name: A, at_m: 20}]}"
VALUES = [
    None,
    True,
    0,
    -1,
    0.5,
    7,
    255,
    1e6,
    2**70,
    -1e300,
    "",
    "1",
    "A",
    "\0",
    "é" * 300,
    [],
    [[]],
    [1, 2],
    {},
]
STEPS = [
    {"signal": {"A": "danger"}},
    {"power": "cycle"},
    {"rbc": {"cut": 1}},
    {"direction": "forward"},
    {"driver": "acknowledge"},
    {"driver": {"sr": {"speed_kmh": 25, "distance_m": 300}}},
    {"driver": {"level": "NTC", "ntc": 20}},
    {"driver_refused": "start"},
    {"radio": {"message": 16, "fields": "NID_EM=1", "age_s": 1, "rbc": 1, "ack": True}},
]


def damaged(value, source):
    if source.random() < 0.15 or not isinstance(value, dict | list) or not value:
        return source.choice(VALUES)
    key = source.choice(list(value) if isinstance(value, dict) else range(len(value)))
    copy = value.copy()
    copy[key] = damaged(value[key], source)
    return copy


def test_each_request_gets_an_answer_or_an_error():
    source, world = random.Random(1), parse_scenario(LINE)
    seeds = [*map(json.loads, cosim_requests()), *({"do": [step]} for step in STEPS)]
    time_s, errors = 0.0, 0
    for number in range(COUNT):
        if number % 50 == 0:
            # A step may wait for days, and the later ones should run too.
            lockstep, time_s = Lockstep(world), 0.0
        request = source.choice(seeds)
        request = damaged(request, source) if source.random() < 0.8 else request
        if isinstance(request, dict):
            request = request | {"time_s": time_s + 0.3}
        given = json.loads(answer(lockstep, world, json.dumps(request).encode()))
        if "error" in given:
            assert list(given) == ["error"] and given["error"].isprintable(), request
            errors += 1
        else:
            time_s += 0.3
            assert given["time_s"] == time_s
    assert COUNT / 4 < errors < COUNT * 0.9
