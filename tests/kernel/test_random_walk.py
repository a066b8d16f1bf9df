"""What must hold in every cycle, whatever the track, the RBC, the driver and the train do."""

from functools import cache
from itertools import islice

import msgspec
import pytest

from evc.kernel.onboard import Onboard
from evc.language.modes import Mode
from evc.ports.display import Display
from evc.ports.status import Status
from evc.ports.stored import StoredData
from evc.sim.runner import Simulation
from tests.support.line import (
    ACKNOWLEDGE,
    LEVEL_1,
    LEVEL_2,
    LS,
    OS,
    document,
    group,
    ma,
    mode_profile,
    move,
    profiles,
    wait,
)
from tests.support.manoeuvre import IN_SM
from tests.support.procedures import FITTED, NON_LEADING, PASSIVE, SLEEPING, direction, mission, radio_ma
from tests.support.scenario import scenario
from tests.support.variants import text_of
from tests.support.walk import Walk

SEEDS = range(30)
FULL_ONBOARD = range(22, 30)
"""These are in envelope 3.0, with an RBC of version 2.3. Every other one sets out in SM."""
ACTS = 150
REVERSING = (
    "138: Q_DIR=1 Q_SCALE=1 D_STARTREVERSE=0 L_REVERSEAREA=90",
    "139: Q_DIR=1 Q_SCALE=1 D_REVERSE=200 V_REVERSE=6",
)
STARTS = (
    ("FS", [*LEVEL_1, move(23)], []),
    ("FS", [*LEVEL_2, move(24), radio_ma(3000)], []),
    ("UN", [mission("0")], []),
    ("OS", [*LEVEL_1, move(23)], [mode_profile((0, OS, 40, 900, 0))]),
    ("LS", [*LEVEL_2, move(24), radio_ma(3000, mode_profile((0, LS, 90, 900, 0)))], []),
    ("SN", [mission("NTC")], []),
    ("RV", [*LEVEL_1, move(40, stop=True), direction("backward"), ACKNOWLEDGE], REVERSING),
    ("PS", PASSIVE, []),
    ("SL", SLEEPING, []),
    ("NL", NON_LEADING, []),
    ("SR", LEVEL_2, []),
)
"""The mode from which a walk sets out, the steps that lead there, and more packets for group 1."""
WITH_AUTHORITY = (Mode.FS, Mode.OS, Mode.LS)
ROUNDING_M = 0.1


class Watched(Simulation):
    """Runs a twin beside the kernel, and checks each cycle."""

    def __init__(self, seed):
        onboard = {"envelope": ("2.1", "2.2")[seed % 2], "validate_external_train_data": seed % 3 == 0}
        self.first_mode, start, packets = STARTS[seed % len(STARTS)]
        rbc = {}
        if seed in FULL_ONBOARD:
            onboard, rbc = onboard | {"envelope": "3.0", "engine_length_m": 20}, {"version": "2.3"}
            if seed % 2:
                self.first_mode, start, packets = "SM", IN_SM, []
        groups = [group(1, 20, ma(3000), *profiles(), *packets)]
        plan = document(groups, [wait(86_400)], start, rbc, train=FITTED, onboard=onboard)
        super().__init__(scenario(text_of(plan)))
        self._eoa_m, self._front_m = None, 0.0
        self.modes = set()
        self._original = self._twin = self._kept = None

    def step_kernel(self, onboard, now_s, inputs):
        if onboard is not self._original:
            self._original, self._twin = onboard, Onboard(self.scenario.onboard, self._kept)
        outputs = onboard.step(now_s, inputs)
        assert self._twin.step(now_s, inputs) == outputs
        status = outputs.status
        self.modes.add(status.mode)
        if status.mode in (Mode.TR, Mode.SF):
            assert outputs.vehicle.emergency_brake
        if status.mode in WITH_AUTHORITY:
            front_m = onboard.situation.position.front_m
            self._front_m = max(self._front_m, front_m) if status.eoa_m == self._eoa_m else front_m
            assert_covered(onboard.situation, self._front_m)
        self._eoa_m = status.eoa_m
        if outputs.stored is not None:
            self._kept = through_json(outputs.stored, StoredData)
        if outputs.diagnostics:
            assert all(each.clause for each in outputs.diagnostics if each.event == "rejected")
            assert (through_json(status, Status), through_json(outputs.display, Display)) == (
                status,
                outputs.display,
            )
        return outputs


def through_json(value, kind):
    return msgspec.json.decode(msgspec.json.encode(value), type=kind)


def assert_covered(situation, front_m):
    """Speed and gradient are known up to the end of the MA, from as far as the train has come under it."""
    route = situation.track.route
    assert route.end is not None
    assert situation.state.train_data_valid
    from_m, to_m = front_m + ROUNDING_M, min(route.end.trip_m, route.end.eoa_m) - ROUNDING_M
    if from_m < to_m:
        known_m = from_m
        for start_m, end_m in sorted((r.start_m, r.end_m) for r in route.restrictions if r.kind == "ssp"):
            known_m = max(known_m, end_m) if start_m <= known_m + ROUNDING_M else known_m
        assert known_m >= to_m
        assert [value for at_m, value in route.gradients if at_m <= from_m][-1] is not None
        assert None not in [value for at_m, value in route.gradients if from_m < at_m < to_m]


@cache
def walk(seed):
    simulation = Watched(seed)
    cycles, steps = simulation.cycles(), Walk(seed, simulation.stage)
    assert any(outputs.status.mode == simulation.first_mode for _, _, outputs in cycles)
    next(cycles)
    for _ in range(ACTS):
        list(islice(cycles, steps.act()))
    assert simulation.failure is None
    return simulation.modes


@pytest.mark.clause("4.4.13.1.2", "4.4.5.1.2", "4.4.9.1.1")
@pytest.mark.parametrize("seed", SEEDS)
def test_the_invariants_hold_on_a_random_walk(seed):
    assert len(walk(seed)) > 1


def test_the_walks_pass_through_every_mode_that_needs_no_ato():
    assert set().union(*map(walk, SEEDS)) == set(Mode) - {Mode.NP, Mode.AD}
