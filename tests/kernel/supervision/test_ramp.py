"""The ramp brake model of envelope 3.0, beside the step model that SUBSET-153 leaves to the others.

The train of `tests.support.supervision` reacts after 1 s here, so its emergency brake is full after 3 s and
its service brake after 5 s. Towards a stop from v, the ramps then take sqrt(4 v) s and sqrt(8 v) s.
"""

import json
from math import sqrt
from random import Random

import pytest
from msgspec.structs import replace
from typer.testing import CliRunner

from evc.cli.curves import app
from evc.kernel.juridical.train import train_data
from evc.kernel.supervision.performance import Performance
from evc.kernel.supervision.ramp import Ramp
from evc.language.packets.authority import ReleaseSpeed
from evc.language.packets.national import NationalValues
from evc.ports.braking import BrakeSettings, ServiceBuildUp, SpecialBrakeInterfaces
from evc.ports.settings import OnboardSettings
from evc.ports.train import TrainData
from evc.ports.vehicle import SpecialBrake
from tests.support.braking_cases import TARGET_M, curves, random_case
from tests.support.braking_ramp import RampReference, reduced_s
from tests.support.needs import ROOT
from tests.support.supervision import MODEL, Train, limit, loa, stop

clause = pytest.mark.clause
approx = pytest.approx

RAMPED = replace(MODEL, emergency_reaction_s=1.0, service_reaction_s=1.0)


def both(*restrictions, brakes=None, **keywords):
    brakes = {"models": (RAMPED,)} | (brakes or {})
    return [Train(*restrictions, brakes=brakes, envelope=name, **keywords) for name in ("2.2", "3.0")]


def limits(train, index=-1):
    """EBI, SBI, W, P and I of a target, as of the last cycle."""
    target, position = train.supervisor.outlook.curves[0].ahead[index], train.position
    return target.limits(target.approach(position.speed_mps, 0.0, position.acceleration_mps2))


@clause("A.3.12.2.1", "A.3.12.3.1", "A.3.12.4.1", "A.3.12.4.4", "A.3.12.5.1", "A.3.12.5.2", "A.3.12.6.1")
@clause("A.3.12.6.2", "A.3.12.7.1", "A.3.12.7.2", "A.3.12.8.1", "3.13.2.2.3.2.2")
def test_the_closed_formulas_agree_with_a_train_that_is_moved_along_the_ramp():
    rng, shorter = Random(1), 0
    for _ in range(150):
        reaction_s = rng.uniform(0.5, 3)
        times_s = reaction_s, reaction_s + rng.uniform(0.5, 7)
        tractions_s = sorted(rng.uniform(0, reaction_s) for _ in range(2))
        target_mps, acceleration = rng.choice([0, 0, 8, 30]), rng.choice([0, 0, 0.1, 0.6])
        brake = rng.uniform(0.6, 1.5)
        speed_mps, extremes = target_mps + rng.uniform(0.05, 4), (brake, brake + rng.uniform(-0.3, 0.4))
        found_s = Ramp(*times_s, *tractions_s).reduced_s(speed_mps, acceleration, target_mps, extremes)
        expected_s = reduced_s(times_s, speed_mps, target_mps, extremes, acceleration, tractions_s)
        assert found_s == approx(expected_s, abs=0.001)
        shorter += found_s < times_s[1]
    assert 40 < shorter < 120


@clause("3.13.6.2.2.4", "3.13.6.3.2.5", "3.13.9.3.2.6", "3.13.9.3.2.9", "3.13.9.3.3.3", "3.13.9.3.6.2")
@clause("A.3.12.1.5", "A.3.12.2.2", "A.3.12.2.3", "A.3.12.2.4", "A.3.12.2.5", "A.3.12.2.6", "A.3.12.2.7")
@clause("A.3.12.2.8", "A.3.8.6", "A.3.9.8")
@pytest.mark.parametrize("seed", range(12))
def test_the_limits_of_a_random_train_near_its_target_speed(seed):
    case = random_case(seed)
    track = case["track"]
    track["V_initial_kmh"] = track["V_target_kmh"] + 40
    for model in case["train"]["brake_models"] or ():
        for time in ("T_brake_emergency", "T_brake_service"):
            model[f"{time}_react_s"] = model[f"{time}_s"] / 3
    reference, found = RampReference(case), curves(case, "3.0")
    columns = [("EBI", "EBI", [False]), ("SBI2", "SBI", [False])]
    columns += [(name, name, {False, reference.eoa}) for name in "PI"]
    for above_kmh in (1, 6, 17, 40):
        row = found.row(track["V_target_kmh"] + above_kmh)
        for column, name, kinds in columns:
            at_m = TARGET_M - getattr(row, f"{column}_m")
            expected_m = min(reference.limits(row.V_kmh, at_m, by_sbd)[name] for by_sbd in kinds)
            assert at_m == approx(expected_m, abs=0.3), (row.V_kmh, column)


@clause("A.3.8.6", "A.3.9.8", "A.3.9.6", "3.13.6.2.2.3", "3.13.6.3.2.4")
@pytest.mark.parametrize(
    ("position", "emergency_s", "service_s"),
    [("passenger_P", 1.42, 1.06), ("freight_P", 2.99, 2.07), ("freight_G", 9.30, 5.70)],
)
def test_the_reaction_times_of_a_lambda_train(position, emergency_s, service_s):
    def times_s(*own):
        settings, data = BrakeSettings(service_build_up=own), TrainData(brake_position=position)
        model = Performance(settings, data, NationalValues(m_nvktint=1.2))
        return model.emergency_reaction_s(), model.service_reaction_s()

    assert times_s() == times_s(ServiceBuildUp(9, 0, 0, reaction_s=8)) == (1.2 * emergency_s, service_s)
    assert times_s(ServiceBuildUp(2, 0, 0, reaction_s=0.5)) == (1.2 * emergency_s, 0.5)


@clause("3.13.2.2.3.2.8", "3.13.2.2.6.2")
def test_the_reaction_times_of_a_gamma_train_follow_its_special_brakes():
    ep = (SpecialBrake.ELECTRO_PNEUMATIC,)
    models = (MODEL, replace(RAMPED, special_brakes=ep))
    settings = BrakeSettings(models=models, interfaces=SpecialBrakeInterfaces(electro_pneumatic="both"))
    found = [Performance(settings, TrainData(), NationalValues(), active) for active in ((), ep)]
    assert [(each.emergency_reaction_s(), each.service_reaction_s()) for each in found] == [(2, 3), (1, 1)]
    with pytest.raises(ValueError, match="service_reaction_s must not exceed service_build_up_s"):
        replace(MODEL, service_reaction_s=3.1)


@clause("A.3.12.4.2", "A.3.12.4.3", "A.3.12.4.5", "A.3.12.4.6", "A.3.12.1.4")
@pytest.mark.parametrize(
    ("kmh", "keywords"),
    [
        (72, {}),
        (2, {"brakes": {"models": (MODEL,)}}),
        (2, {"brakes": {"models": ()}, "national": {"m_nvktint": 0.0, "q_nvsbtsmperm": False}}),
    ],
    ids=["fast", "no reaction times given", "Kt_int of 0"],
)
def test_where_nothing_is_reduced_both_models_agree(kmh, keywords):
    step, ramp = both(end=stop(5000), **keywords)
    assert step.at(4000, kmh).monitoring == ramp.at(4000, kmh).monitoring
    assert limits(step)[:4] == limits(ramp)[:4]


@clause("3.13.6.2.2.4", "3.13.6.3.2.5", "3.13.9.3.2.6", "3.13.9.3.3.3")
def test_a_creeping_train_is_braked_later_with_the_ramp():
    """At 0.25 m/s the emergency brake needs 1 s of its ramp, and runs 2/3 v in it."""
    step, ramp = both(end=stop(5000))
    assert [train.state(4999.5, 0.9).endswith("EB") for train in (step, ramp)] == [True, False]
    assert limits(step)[:2] == approx((5000 - 1 / 32 - 0.5, 5000 - 1 / 32 - 1.25))
    ebi_m = 5000 - 0.25 * (1 + 2 / 3)
    assert limits(ramp)[:2] == approx((ebi_m, ebi_m - 0.25 * (1 + 2 / 3 * sqrt(2)) + 1 / 32))


@clause("3.13.9.3.5.1", "3.13.9.3.5.9", "3.13.9.3.5.10", "A.3.12.3.2", "A.3.12.3.4")
def test_the_permitted_limit_is_not_beyond_the_target():
    """With 0.1 m/s², the EBD takes 230 m beyond the target to lose dV_ebi."""
    weak = replace(RAMPED, emergency_mps2=((0.0, 0.1),))
    foot_m = 5000 + ((43.5 / 3.6) ** 2 - 100) / 0.2
    step, ramp = both(end=loa(5000, 36), brakes={"models": (weak,)})
    for train in (step, ramp):
        train.at(4000, 72)
    assert [step.speeds.target_distance_m, ramp.speeds.target_distance_m] == approx([foot_m - 4090, 1000])
    for train in (step, ramp):
        train.at(4001, 36)
    assert limits(step) == approx([foot_m - back_m for back_m in (20, 50, 70, 90, 180)])
    assert limits(ramp) == approx((foot_m - 10, foot_m - 20, foot_m - 40, 5000, 4910))


@clause("3.13.9.3.5.9", "3.13.9.3.5.10")
def test_the_target_distance_ends_where_the_fully_reduced_times_put_it():
    foot_m = 5000 + ((43.5 / 3.6) ** 2 - 100) / 2
    shown_m = [train.at(4600, 72).target_distance_m for train in both(limit(100), limit(36, 5000))]
    assert shown_m == approx([foot_m - 4600 - 10 * (2 + 3 + 4), foot_m - 4600 - 10 * (1 + 1 + 4)])


@clause("3.13.9.3.6.5", "3.13.6.3.2.5")
def test_the_feedback_does_not_move_the_indication_limit():
    found = []
    fed = {"brakes": {"service_brake_feedback": "brake_pipe"}, "national": {"q_nvsbfbperm": True}}
    for train in both(end=stop(5000), **fed):
        for kpa in [500] * 70 + [430]:
            train.vehicle = replace(train.vehicle, brake_pressure_kpa=kpa)
            train.at(4500, 72)
        found.append([5000 - at_m for index in (0, 1) for at_m in limits(train, index)[3:]])
    # P and I of the EOA, and of the SvL. T_bs1 is locked at 0 s and T_bs2 at 2 s.
    assert found == [approx([280, 460, 360, 540]), approx([280, 520, 360, 560])]


@clause("A.3.13.2", "3.13.10.4.8.1")
def test_the_displayed_speeds_do_not_rise_while_a_time_is_reduced():
    step, ramp = both(end=stop(5000))
    for train in (step, ramp):
        fast, slow = train.at(4900, 36), train.at(4900, 20)
        assert (fast.permitted_kmh, slow.permitted_kmh) == approx((3.6 * sqrt(20), 36), abs=0.001)
    creeping = [train.at(4900, 3).permitted_kmh for train in (step, ramp)]
    assert creeping == approx([3.6 * sqrt(185), 36], abs=0.001)
    assert ramp.at(4990, 3).permitted_kmh < 15
    ramp.reroute(end=stop(5400))
    assert (ramp.at(4990, 3).monitoring, ramp.speeds.permitted_kmh) == ("CSM", 100)
    ramp.reroute(end=stop(5002))
    ramp.at(4990, 4)
    held_kmh = ramp.speeds.permitted_kmh
    ramp.reroute(end=stop(5005))
    assert ramp.at(4990, 4).permitted_kmh == held_kmh


@clause("A.3.12.2.2", "3.13.8.2.1")
def test_a_later_target_with_less_adhesion_before_it_brakes_the_train_first():
    """Only the nearer one has a reduced T_be, and that is worth more than the metre between them."""
    slow = replace(RAMPED, emergency_build_up_s=9.0)
    route = {"slippery": ((5000.5, 6000.0),), "national": {"a_nvmaxredadh2_mps2": 0.2}}
    _, train = both(limit(120), limit(72, 5000, 5000.5), limit(72, 5001), brakes={"models": (slow,)}, **route)
    train.at(4000, 81)
    nearer_m, later_m = limits(train, 0)[0], limits(train, 1)[0]
    assert later_m < nearer_m - 30
    assert [train.state(at_m, 81).endswith("EB") for at_m in (later_m - 1, later_m + 1)] == [False, True]


@clause("A.3.12.2.2")
def test_reduced_adhesion_counts_until_the_min_safe_front_end_has_left_it():
    def ebi_m(doubt_m):
        area = (0.0, 3990.0 - TrainData().length_m)
        _, train = both(end=stop(5000), slippery=(area,), national={"a_nvmaxredadh2_mps2": 0.2})
        train.at(4000, 0.9, doubt_m)
        return limits(train)[0]

    assert [ebi_m(9), ebi_m(11)] == approx([5000 - 0.25 * (1 + 2 / 3), 5000 - 1 / 32 - 0.5])


@clause("3.13.9.4.8.2", "3.13.11.3", "3.13.9.4.7")
def test_the_release_speed_and_the_perturbation_location_keep_the_full_times():
    step, ramp = both(limit(5), end=stop(1000, 1112, ReleaseSpeed.ONBOARD))
    for train in (step, ramp):
        train.at(0, 0)
    assert 0 < step.supervisor.release_kmh == ramp.supervisor.release_kmh < 3.6
    assert step.supervisor.outlook.perturbation_m == ramp.supervisor.outlook.perturbation_m
    mps, starts_m = (
        step.supervisor.release_kmh / 3.6,
        [t.supervisor.outlook.curves[1].sbi1_m for t in (step, ramp)],
    )
    assert starts_m == approx(
        [1000 - mps**2 / 2 - 3 * mps, 1000 - mps * (1 + 2 / 3 * sqrt(8 * mps))], abs=1e-3
    )


def test_a_cycle_asks_nothing_of_the_far_targets_that_need_no_braking(monkeypatch):
    asked, speed_at_end = [], Ramp.speed_at_end_mps
    monkeypatch.setattr(Ramp, "speed_at_end_mps", lambda *args: asked.append(1) or speed_at_end(*args))
    _, train = both(limit(100), *(limit(70 + n % 3 * 10, 100 * n, 100 * n + 50) for n in range(1, 500)))
    train.at(60, 72)
    assert len(train.supervisor.outlook.curves[0].ahead) == 499
    assert 0 < len(asked) < 40


def test_only_the_full_on_board_records_the_reaction_times():
    def recorded(envelope, *models):
        times = Train(brakes={"models": models}).supervisor.lambda_times(TrainData())
        settings = OnboardSettings(envelope=envelope, brakes=BrakeSettings(models=models))
        (configuration,) = train_data(TrainData(), settings, times)["configurations"]
        return {name: code for name, code in configuration.items() if name.endswith("_REACT")}

    assert recorded("2.2") == recorded("2.2", RAMPED) == {}
    assert recorded("3.0") == {"T_BRAKE_SERVICE_REACT": 21}
    assert recorded("3.0", RAMPED) == {"T_BRAKE_EMERGENCY_REACT": 20, "T_BRAKE_SERVICE_REACT": 20}


def test_the_command_takes_the_envelope():
    def rows(*options):
        result = CliRunner().invoke(app, [str(ROOT / "config/trains/approach.json"), "--json", *options])
        return json.loads(result.stdout)["rows"]

    step, ramp = rows(), rows("--envelope", "3.0")
    assert ramp[-1] == step[-1]
    assert ramp[5]["SBI1_m"] < step[5]["SBI1_m"]
