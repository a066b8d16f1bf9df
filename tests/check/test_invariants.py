"""Each invariant can fail: a good run's outputs are falsified, and the checker must say so."""

import csv
from contextlib import nullcontext
from functools import cache
from math import nan
from types import SimpleNamespace

import pytest
from msgspec.structs import replace

from evc.check import tables
from evc.check.authority import Authority
from evc.check.checker import Checker
from evc.check.violation import Broken, Invariant
from evc.kernel.tables.transitions import transitions as kernel_transitions
from evc.language.envelope import ENVELOPES
from evc.language.modes import Level, Mode
from evc.language.packets.national import NationalValues
from evc.missions import packets
from evc.ports.braking import BrakeModel, BrakeSettings
from evc.ports.diagnostics import Diagnostic
from evc.ports.settings import OnboardSettings
from evc.ports.train import TrainData
from evc.ports.vehicle import Cab
from tests.support.needs import ROOT
from tests.support.scenario import run, scenario

PROFILES = [packets.gradients([(0, 0)], 3000), packets.speeds([(0, 80), (150, 60)], 3000)]
GIVEN = [packets.authority(600, signal_kmh=70), *PROFILES, packets.tsr(1, 250, 50, 40)]
NATIONAL = packets.national([1], M_NVCONTACT=1, T_NVCONTACT=5)
RUNS = {
    "level 1": f"""
        train: {{length_m: 20}}
        track: {{groups: [{{nid_bg: 1, at_m: 20, packets: {GIVEN}}}]}}
        steps:
          - start_mission: {{level: "1"}}
          - move: {{to_m: 700, speed_kmh: 60}}
          - stop: true
          - driver: acknowledge
          - cab: closed
    """,
    "rolling": """
        steps:
          - start_mission: {level: "1"}
          - direction: neutral
          - move: {to_m: 10, speed_kmh: 10}
          - stop: true
          - driver: acknowledge
    """,
    "level 2": f"""
        track: {{groups: [{{nid_bg: 1, at_m: 10}}]}}
        steps:
          - start_mission: {{level: "2"}}
          - radio: {{message: 2, lrbg: unknown, fields: Q_SCALE=1 D_SR=32767}}
          - driver: acknowledge
          - move: {{to_m: 30, speed_kmh: 20}}
          - radio: {{message: 3, packets: {[packets.authority(2000), *PROFILES, NATIONAL]}}}
          - wait_s: 10
          - expect: {{service_brake: true}}
    """,
}
UNBRAKED = {"emergency_brake": False, "service_brake": False, "brake_reasons": ()}


@cache
def good(name):
    played = scenario(RUNS[name])
    return played.onboard, run(played).cycles


def first_violation(name, when, falsify, **options):
    """`falsify` changes the outputs of each cycle from the first for which `when(status, position)` holds."""
    settings, cycles = good(name)
    checker, begun = Checker(settings, **options), False
    for now_s, inputs, outputs in cycles:
        begun = begun or when(outputs.status, inputs.odometry.reading.position_m)
        if violation := checker.observe(now_s, inputs, falsify(outputs) if begun else outputs):
            return violation
    return None


def showing(**changes):
    def falsify(outputs):
        status = replace(outputs.status, **changes)
        brakes = {"emergency_brake": status.emergency_brake, "service_brake": status.service_brake}
        return replace(outputs, status=status, vehicle=replace(outputs.vehicle, **brakes), diagnostics=())

    return falsify


def at(place_m):
    return lambda _, position_m: position_m >= place_m


def in_mode(mode):
    return lambda status, _: status.mode is mode


def without_record(message):
    return lambda outputs: replace(outputs, records=tuple(r for r in outputs.records if r.message != message))


def claiming(mode, text, clause):
    said = (Diagnostic("mode_changed", text, clause),)
    return lambda outputs: replace(showing(mode=mode)(outputs), diagnostics=said)


@pytest.mark.parametrize("name", RUNS)
@pytest.mark.parametrize("options", [{}, {"whole": False}, {"midway": True}])
def test_a_good_run_raises_no_alarm(name, options):
    assert first_violation(name, at(0), lambda outputs: outputs, **options) is None


CASES = [
    ("mode-in-level", "4.4.9.2", "level 1", at(50), showing(level=Level.L0)),
    ("transition", "4.6.2", "level 1", at(50), showing(mode=Mode.PT)),
    ("transition", "4.6.2", "level 1", at(50), claiming(Mode.SR, "FS to SR", "4.6.3 [8]")),
    ("transition", "4.6.3 [28]", "level 1", at(50), showing(mode=Mode.SB)),
    ("transition", "4.6.3 [7]", "level 1", at(710), showing(mode=Mode.PT)),
    ("brake-command", "4.4.13.1.2", "level 1", in_mode(Mode.TR), showing(emergency_brake=False)),
    ("brake-command", "4.4.5.1.2", "level 1", at(50), showing(mode=Mode.SF)),
    ("brake-command", "3.14.1.10", "rolling", at(8), showing(service_brake=False)),
    ("brake-release", "3.14.1.5", "rolling", at(8), showing(**UNBRAKED)),
    ("brake-release", "3.14.1.7", "level 2", at(70), showing(**UNBRAKED)),
    ("brake-release", "3.13.10.2.2", "level 1", at(290), showing(**UNBRAKED)),
    ("brake-release", "3.13.10.2.2", "level 1", at(360), showing(**UNBRAKED)),
    ("ceiling", "3.11.7", "level 1", at(5), showing(ceiling_kmh=45.0)),
    ("ceiling", "3.11.8", "level 1", at(50), showing(ceiling_kmh=165.0)),
    ("ceiling", "3.11.6", "level 1", at(50), showing(ceiling_kmh=75.0)),
    ("ceiling", "3.11.3", "level 1", at(175), showing(ceiling_kmh=65.0)),
    ("ceiling", "3.11.5", "level 1", at(275), showing(ceiling_kmh=45.0)),
    ("ceiling", "3.11.3", "level 2", at(40), showing(ceiling_kmh=85.0)),
    ("limits", "3.13.10.4.3", "level 1", at(50), showing(permitted_kmh=nan)),
    ("limits", "3.13.10.4.3", "level 1", at(50), showing(permitted_kmh=71.0)),
    ("limits", "3.13.10.4.3", "level 1", at(50), showing(target_kmh=71.0)),
    ("limits", "4.5.2", "level 1", at(50), showing(ceiling_kmh=None)),
    ("limits", "4.5.2", "level 1", at(50), showing(eoa_m=None)),
    ("overspeed", "3.13.10.3.3", "level 1", at(50), showing(**UNBRAKED)),
    ("radio-contact", "3.16.3.4.1", "level 2", at(35), showing(**UNBRAKED)),
    ("recorded", "SUBSET-027 4.3", "level 1", at(5), without_record(1)),
    ("recorded", "SUBSET-027 4.3", "level 1", at(5), without_record(3)),
    ("recorded", "SUBSET-027 4.3", "rolling", at(1), without_record(4)),
]


@pytest.mark.parametrize(("invariant", "clause", "name", "when", "falsify"), CASES)
def test_a_falsified_run_is_caught(invariant, clause, name, when, falsify):
    violation = first_violation(name, when, falsify)
    assert (violation.invariant, violation.clause) == (invariant, clause)


def frozen_from(place_m):
    """The outputs stay those of that place, as if supervision had stopped there."""
    kept = []

    def falsify(outputs):
        kept.append(outputs)
        return replace(kept[0], diagnostics=())

    return at(place_m), falsify


def test_a_train_that_runs_on_past_its_eoa_is_caught():
    violation = first_violation("level 1", *frozen_from(600))
    assert violation.invariant is Invariant.TRIP_AT_EOA
    # The EOA at 620 m, 12 m of Q_LOCACC, 1 % of the way, 1 m of margin, and 1.5 s at 60 km/h.
    assert violation.position_m == pytest.approx(620 + 12 + 6.2 + 1 + 25, abs=2)


@pytest.mark.parametrize(("envelope", "caught"), [("2.2", True), ("3.0", False)])
def test_the_ramp_model_may_leave_a_creeping_train_unbraked_for_longer(envelope, caught):
    """From 1 m/s, a step of 9 s runs 9.5 m. A ramp that starts after 0.5 s needs less than 6 m."""
    one = ((0.0, 1.0),)
    model = BrakeModel(one, 9.0, one, 9.0, (one,), one, emergency_reaction_s=0.5)
    national = SimpleNamespace(known=True, ever=[NationalValues(m_nvktint=4.0)])
    settings = OnboardSettings(envelope=envelope, brakes=BrakeSettings(models=(model,)))
    authority = Authority(settings, air=None, national=national, sees_all=True)
    with pytest.raises(Broken) if caught else nullcontext():
        authority._check_stop(1 + 1.5 / 3.6, 6.0, TrainData())
    with pytest.raises(Broken):
        authority._check_stop(1 + 1.5 / 3.6, 2.0, TrainData())


def test_a_train_that_is_not_braked_for_its_svl_is_caught():
    settings, cycles = good("level 1")
    checker, falsify = Checker(settings), showing(ceiling_kmh=60.0, monitoring=None, **UNBRAKED)
    for now_s, inputs, outputs in cycles:
        position_m = inputs.odometry.reading.position_m
        if 25 < position_m < 350:
            continue
        if violation := checker.observe(now_s, inputs, falsify(outputs) if position_m > 25 else outputs):
            break
    assert violation.invariant is Invariant.STOP_BEFORE_SVL
    # From 58.5 km/h, 2.3 s × 1.1 and 1.0885 m/s² × 0.7 × 0.9 take 234 m.
    assert violation.position_m == pytest.approx(620 + 1 - 234, abs=2)


def test_a_mode_that_outlasts_its_desk_is_caught():
    settings, cycles = good("rolling")
    checker = Checker(settings)
    assert not any(checker.observe(*cycle) for cycle in cycles)
    now_s, inputs, outputs = cycles[-1]
    closed = replace(inputs, vehicle=replace(inputs.vehicle, cab=Cab.CLOSED))
    violation = checker.observe(now_s + 0.05, closed, outputs)
    assert (violation.invariant, violation.clause) == (Invariant.TRANSITION_DUE, "4.6.3 [28]")
    assert str(violation).startswith("invariant transition-due [4.6.3 [28]] is violated at ")


def test_every_invariant_is_shown_to_fail():
    apart = {"trip-at-eoa", "stop-before-svl", "transition-due"}
    assert {case[0] for case in CASES} | apart == set(Invariant)


@pytest.mark.parametrize("envelope", ["2.1", "2.2"])
def test_the_table_of_transitions_is_that_of_the_specification(envelope):
    with next((ROOT / "tests").rglob("mode-transitions.csv")).open() as file:
        rows = [row for row in csv.DictReader(file) if row["envelope"] == envelope]
    cells = {(row["from"], row["to"]): tuple(map(int, row["conditions"].split())) for row in rows}
    assert tables.transitions(envelope) == cells


def test_the_table_of_the_full_onboard_which_no_file_has_is_the_kernels_too():
    kernels = kernel_transitions(ENVELOPES["3.0"].modes)
    cells = {(origin, exit.to): set(exit.conditions) for origin in kernels for exit in kernels[origin]}
    assert {pair: set(numbers) for pair, numbers in tables.transitions("3.0").items()} == cells
