"""Runs line files, and holds what the on-board supervises and hears against the file itself."""

import json
import random
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from itertools import pairwise

import pytest

from evc.language.decoding import decode_rbc_message, decode_telegram
from evc.language.packets.profiles import GradientProfile
from evc.language.version import V2_2
from evc.ports.radio import Received
from evc.sim.checked import CheckedSimulation
from evc.world.reading import load_scenario

NEAR_A_CHANGE_M = 40
"""More than the odometer's 1 % between two groups, and the rounding."""
START = {"start_mission": {"level": "1"}}
START_2 = {"start_mission": {"level": "2"}}
NO_BRAKE = {"brake": False}


def line(length_m=3000, kmh=100, level=None, **keys):
    levels = {} if level is None else {"levels": [{"from_m": 0, "level": level}]}
    return {"length_m": length_m, "speeds": [{"from_m": 0, "kmh": kmh}], **levels, **keys}


def steps(key, *pairs):
    return [{"from_m": from_m, key: value} for from_m, value in pairs]


def signals(*places_m, **keys):
    """Called A, B, C and so on."""
    return [{"name": chr(65 + n), "at_m": at_m, **keys} for n, at_m in enumerate(places_m)]


def saved(folder, document, name="line.yaml"):
    path = folder / name
    path.write_text(json.dumps(document, indent=1))
    return path


def on_line(folder, document, *script, track=None, **keys):
    """The path of a scenario with these steps."""
    saved(folder, document)
    return saved(
        folder, {"track": {"line": "line.yaml", **(track or {})}, "steps": script, **keys}, "run.yaml"
    )


@dataclass
class Journey:
    scenario: object
    failure: str | None = None
    running_times: str = ""
    samples: list = field(default_factory=list)
    """The position, the speed in km/h and the status of each cycle."""
    telegrams: list = field(default_factory=list)
    messages: list = field(default_factory=list)
    conditions: list = field(default_factory=list)
    """The position, and what the vehicle is told there."""
    rejections: list = field(default_factory=list)

    def at(self, position_m):
        return next(status for at_m, _, status in self.samples if at_m >= position_m)

    def halts_m(self):
        return [at_m for (_, before, _), (at_m, kmh, _) in pairwise(self.samples) if before and not kmh]

    def changes(self, key):
        """Each new value of a field of the status, with where it came."""
        values = [(at_m, getattr(status, key)) for at_m, _, status in self.samples]
        return [after for before, after in pairwise([(0, None), *values]) if after[1] != before[1]]


def travel(path, check=True):
    scenario = load_scenario(path)
    simulation, journey = CheckedSimulation(scenario, check=check), Journey(scenario)
    for _, inputs, outputs in simulation.cycles():
        odometry = inputs.odometry
        journey.samples.append((odometry.reading.position_m, odometry.speed_mps * 3.6, outputs.status))
        journey.conditions += [(odometry.reading.position_m, each) for each in outputs.vehicle.conditions]
        journey.telegrams += inputs.balises
        journey.messages += [event for event in inputs.radio if isinstance(event, Received)]
        journey.rejections += [each.message for each in outputs.diagnostics if each.event == "rejected"]
    journey.failure, journey.running_times = simulation.failure, simulation.running_times
    return journey


def passes(path, check=True):
    journey = travel(path, check)
    assert journey.failure is None, journey.failure
    return journey


def assert_ceiling(journey, document):
    """Never above the line's once a group is read; in FS away from a change, less than 5 km/h below."""
    train = journey.scenario.onboard.train
    starts_m, speeds = zip(*((step["from_m"], step["kmh"]) for step in document["speeds"]), strict=True)
    judged = 0
    for at_m, _, status in journey.samples:
        if status.lrbg is not None and status.ceiling_kmh is not None:
            under = slice(
                max(0, bisect_right(starts_m, at_m - train.length_m) - 1), bisect_right(starts_m, at_m)
            )
            assert status.ceiling_kmh <= speeds[under][-1] + 1e-6, f"at {at_m:.0f} m"
            first = max(0, bisect_right(starts_m, at_m - train.length_m - NEAR_A_CHANGE_M) - 1)
            allowed = min(
                *speeds[first : bisect_right(starts_m, at_m + NEAR_A_CHANGE_M)], train.max_speed_kmh
            )
            if status.mode == "FS":
                assert status.ceiling_kmh > allowed - 5, f"at {at_m:.0f} m"
                judged += 1
    return judged


def heard_gradients(journey):
    """Each stretch of each profile that the train has heard: from, to, and per mille."""
    line = journey.scenario.line
    origins_m = {}
    for balise in sorted(line.transmitters, key=lambda each: -each.at_m):
        origins_m[balise.nid_bg] = balise.at_m
    told = []
    for event in journey.telegrams:
        telegram = decode_telegram(bytes.fromhex(event.hex), V2_2)
        infill = [packet.group for packet in telegram.packets if packet.NID == 136]
        told.append(([*infill, telegram.group][0], telegram.packets))
    for event in journey.messages:
        message = decode_rbc_message(bytes.fromhex(event.hex), line.version, V2_2)
        told.append((message.lrbg, getattr(message, "packets", ())))
    for group, packets in told:
        for profile in (packet for packet in packets if isinstance(packet, GradientProfile)):
            origin_m = origins_m[group.nid_bg]
            ends_m = [*(step.start_m for step in profile.steps[1:]), profile.end_m]
            for step, end_m in zip(profile.steps, ends_m, strict=True):
                yield origin_m + step.start_m, origin_m + end_m, step.per_mille


def assert_gradients(journey, document):
    """Each is the lowest real one of its stretch, rounded down: never above it, nor needlessly below."""
    real = [(-1e9, 0), *((step["from_m"], step["permille"]) for step in document.get("gradients", ()))]
    starts_m, slopes = zip(*real, strict=True)
    heard = list(heard_gradients(journey))
    for from_m, to_m, slope in heard:
        lowest = min(slopes[bisect_right(starts_m, from_m) - 1 : bisect_left(starts_m, to_m)])
        assert lowest - 1 < slope <= lowest, f"from {from_m} m to {to_m} m"
    return len(heard)


def assert_runs_true(path, document, check=True):
    journey = passes(path, check)
    assert journey.samples[-1][0] > document["length_m"] - 100
    assert not any(status.emergency_brake or status.service_brake for *_, status in journey.samples[1:])
    assert assert_ceiling(journey, document)
    assert assert_gradients(journey, document)
    for stop in document.get("stops", ()):
        assert min(abs(at_m - stop["at_m"]) for at_m in (0, *journey.halts_m())) <= 2, stop
    return journey


def random_line(seed, length_m=2500):
    """Each third has hundreds of gradient steps, and each fifth more speeds than a message holds."""
    rng = random.Random(seed)

    def places(count, from_m=1, apart_m=0.1):
        found = sorted(round(rng.uniform(from_m, length_m - 1), 1) for _ in range(count))
        return [at_m for before_m, at_m in pairwise([-1e9, *found]) if at_m - before_m >= apart_m]

    slope, slopes = 0.0, []
    for at_m in [0, *places(rng.randint(200, 400) if seed % 3 == 0 else rng.randint(0, 20))]:
        slope = min(35, max(-35, slope + rng.uniform(-6, 6)))
        slopes.append((at_m, round(slope, 1)))
    changes_m = places(rng.randint(30, 60) if seed % 5 == 0 else rng.randint(0, 6))
    levels = [rng.choice("12") for _ in range(2)]
    document = {
        "length_m": length_m,
        "levels": steps("level", (0, levels[0]), (round(rng.uniform(0.3, 0.8) * length_m, 1), levels[1])),
        "speeds": steps("kmh", *((at_m, rng.randint(30, 200)) for at_m in [0, *changes_m])),
        "gradients": steps("permille", *slopes),
        "stops": [
            {"name": f"P{n}", "at_m": at_m} for n, at_m in enumerate(places(rng.randint(0, 2), 50, 20))
        ],
    }
    places_m = [rng.randint(0, 300), *places(rng.randint(2, 8), 600, 60)]
    document["signals"] = [
        each | {"danger_point_m": rng.choice([0, 10, 50, 80, 200])} for each in signals(*places_m)
    ]
    for signal in rng.sample(document["signals"], 1):
        signal["infill_m"] = rng.randint(100, 500)
    return document


def overrun(folder, seed):
    """How far before its danger point a train stands whose driver gives full power at a signal at danger."""
    document = random_line(seed)
    signal = random.Random(seed).choice(document["signals"][1:])
    script = [
        {"signal": {signal["name"]: "danger"}},
        {"start_mission": {"level": document["levels"][0]["level"]}},
        {"drive": {"to_m": max(document["signals"][0]["at_m"] + 50, signal["at_m"] - 500)}},
        {"hold": {"lever_percent": 100, "for_s": 120}},
    ]
    journey = passes(on_line(folder, document, *script))
    assert any(status.emergency_brake or status.service_brake for *_, status in journey.samples[1:])
    assert journey.samples[-1][2].eoa_m in (None, pytest.approx(signal["at_m"], abs=1))
    return signal["at_m"] + signal["danger_point_m"] - max(at_m for at_m, *_ in journey.samples)
