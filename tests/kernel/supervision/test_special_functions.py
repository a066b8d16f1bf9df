"""Special brakes, the guidance curve, feedback, permitted braking distance and the perturbation location."""

from math import sqrt

import pytest
from msgspec.structs import replace

from evc.kernel.supervision.feedback import Feedback
from evc.language.packets import BrakingDistanceArea, ConditionType
from evc.ports.braking import BrakeSettings, NormalService, ServiceBuildUp, SpecialBrakeInterfaces
from evc.ports.train import TrainData
from evc.ports.vehicle import SpecialBrake
from tests.support.braking import Integrated, dv_ebi, f41
from tests.support.supervision import MODEL, Train, limit, loa, stop

clause = pytest.mark.clause
approx = pytest.approx
REGENERATIVE, EDDY_CURRENT, MAGNETIC_SHOE, ELECTRO_PNEUMATIC = SpecialBrake


def indication_m(train):
    """In rear of 5000 m, at 72 km/h."""
    return 5000 - train.at(0, 72).indication_distance_m


def gamma(brake, affects="none", **route):
    """The special brake doubles both decelerations, and takes 1 s off both build-up times."""
    double = ((0.0, 2.0),)
    strong = replace(MODEL, emergency_mps2=double, service_mps2=double, special_brakes=(brake,))
    strong = replace(strong, emergency_build_up_s=1.0, service_build_up_s=2.0)
    interfaces = SpecialBrakeInterfaces(**{brake.value: affects})
    return Train(brakes={"models": (MODEL, strong), "interfaces": interfaces}, **route)


@clause("3.13.2.2.6.1", "3.13.2.2.6.2", "3.13.5.2", "3.13.2.2.3.2.8", "3.13.6.2.2.3", "3.13.6.3.2.3")
@pytest.mark.parametrize(
    ("brake", "affects", "active", "ebd_m", "be_s", "bs_s"),
    [
        (REGENERATIVE, "none", False, 100, 1, 2),
        (REGENERATIVE, "both", True, 100, 1, 2),
        (REGENERATIVE, "both", False, 200, 2, 3),
        (EDDY_CURRENT, "emergency", False, 200, 2, 2),
        (MAGNETIC_SHOE, "emergency", True, 100, 1, 3),
        (ELECTRO_PNEUMATIC, "both", True, 200, 1, 2),
        (ELECTRO_PNEUMATIC, "service", False, 200, 1, 3),
    ],
)
def test_the_status_of_a_special_brake_selects_the_parameters(brake, affects, active, ebd_m, be_s, bs_s):
    train = gamma(brake, affects, end=stop(5000), gradients=((-1000.0, 250),))
    train.at(0, 0)
    train.vehicle = replace(train.vehicle, special_brakes=(brake,) * active)
    assert indication_m(train) == approx(ebd_m + 20 * (be_s + bs_s + 13))


@clause("3.13.2.3.4.1", "3.13.5.1", "3.13.6.2.1.5", "3.12.1.3.3")
@pytest.mark.parametrize(
    ("brake", "condition", "ebd_m"),
    [
        (REGENERATIVE, ConditionType.NO_REGENERATIVE, 125),
        (REGENERATIVE, ConditionType.LOWER_PANTOGRAPH, 125),
        (REGENERATIVE, ConditionType.MAIN_SWITCH_OFF, 125),
        (REGENERATIVE, ConditionType.NO_MAGNETIC_SHOE, 100),
        (EDDY_CURRENT, ConditionType.NO_EDDY_CURRENT_EMERGENCY, 125),
    ],
)
def test_an_inhibition_lasts_from_its_start_to_the_foot_of_the_curve(brake, condition, ebd_m):
    train = gamma(brake, end=stop(5000), inhibitions=((4950.0, 4960.0, condition),))
    assert indication_m(train) == approx(ebd_m + 20 * 16)


@clause("3.13.2.2.6.4", "3.13.2.2.6.6", "3.13.6.2.1.6")
@pytest.mark.parametrize(("allowed", "active", "ebd_m"), [(1, 1, 250), (1, 0, 400), (0, 1, 400)])
def test_brakes_independent_of_adhesion_count_only_while_active(allowed, active, ebd_m):
    national = {"a_nvmaxredadh1_mps2": 0.8, "a_nvmaxredadh2_mps2": 0.5}
    train = Train(end=stop(5000), national=national, brakes={"adhesion_independent_brakes": allowed})
    train.change(slippery=True)
    train.vehicle = replace(train.vehicle, additional_brakes=bool(active))
    assert indication_m(train) == approx(ebd_m + 360)


@clause("3.13.2.2.1.3", "3.13.3.2.1", "3.13.3.2.2")
def test_a_train_with_both_uses_its_models_only_outside_the_conversion_model():
    supervisor = Train(brakes={"prefer_conversion": True}).supervisor
    assert supervisor.lambda_times(TrainData()) == [((), approx(6.4), approx(7.68), 1.06)]
    assert supervisor.lambda_times(TrainData(max_speed_kmh=205)) is None


@clause("A.3.9.6", "3.13.2.2.6.3")
def test_a_lambda_train_may_have_a_shorter_service_build_up_but_no_longer_one():
    own = (ServiceBuildUp(3, 0.5, 0, 1.1, (ELECTRO_PNEUMATIC,)), ServiceBuildUp(9, 0, 0))
    interfaces = SpecialBrakeInterfaces(electro_pneumatic="service")
    supervisor = Train(brakes={"models": (), "service_build_up": own, "interfaces": interfaces}).supervisor
    assert supervisor.lambda_times(TrainData()) == [
        ((), approx(6.4), approx(7.68), 1.06),
        ((ELECTRO_PNEUMATIC,), approx(4), approx(4.4), 1.06),
    ]


@clause("3.13.6.4.2", "3.13.6.4.3", "3.13.6.4.4", "3.13.2.2.3.1.9", "3.13.2.2.3.1.10", "3.13.9.3.5.6")
@clause("3.13.2.2.9.2.1", "3.13.2.2.9.2.4", "3.13.2.2.9.2.5", "3.13.2.2.9.2.6", "3.13.9.3.5.8", "3.13.8.5.2")
@pytest.mark.parametrize(
    ("pivots", "slope", "normal"),
    [
        ((1.0, 1.2), 0, 0.2),
        ((0.9, 1.0), 10, 0.3 + 9.81 * 10 / 1150 - 2 * 10 / 1000),
        ((0.8, 0.9), -10, 0.4 - 9.81 * 10 / 1020 + 5 * 10 / 1000),
    ],
)
def test_the_guidance_curve_lowers_the_permitted_speed(pivots, slope, normal):
    models = NormalService(tuple(((0.0, value),) for value in (0.2, 0.3, 0.4)), *pivots)
    brakes = {"normal_service_p": models, "kn_plus_mps2": ((0.0, 2.0),), "kn_minus_mps2": ((0.0, 5.0),)}
    train = Train(end=stop(5000), brakes=brakes, national={"q_nvguiperm": True}, gradients=((0.0, slope),))
    assert indication_m(train) == approx(200 / normal + 180)
    assert train.at(4500, 72).permitted_kmh == approx(3.6 * sqrt(1000 * normal), abs=0.001)
    train = Train(end=stop(5000), brakes=brakes, national={"q_nvguiperm": True})
    train.change(train=TrainData(brake_position="freight_G"))
    assert indication_m(train) == approx(560)


def press(train, kpa, front_m, kmh=72, cycles=1):
    train.vehicle = replace(train.vehicle, brake_pressure_kpa=kpa)
    return [train.state(front_m, kmh) for _ in range(cycles)][-1]


def with_feedback(kind="brake_pipe", released_kpa=500.0, permitted=True):
    train = Train(
        end=stop(5000), brakes={"service_brake_feedback": kind}, national={"q_nvsbfbperm": permitted}
    )
    press(train, released_kpa, 100, cycles=70)
    press(train, released_kpa, 4500)
    return train


@clause("A.3.10.2", "A.3.10.3", "A.3.10.4", "3.13.9.3.3.4", "3.13.2.2.7.2", "3.13.2.2.7.3", "3.13.2.3.7.4")
@pytest.mark.parametrize(
    ("options", "kpa", "bs2_s"),
    [
        ({}, 471, 3),
        ({}, 470, 3 * 120 / 150),
        ({}, 455, 3 * 105 / 150),
        ({}, 440, 2),
        ({"permitted": False}, 400, 3),
        ({"kind": "brake_cylinder", "released_kpa": 0.0}, 75, 3 * 120 / 150),
    ],
)
def test_braking_moves_the_sbi_towards_the_ebi(options, kpa, bs2_s):
    train, sbi_m = with_feedback(**options), 4760 - 20 * bs2_s
    assert ["SB" in press(train, kpa, at_m) for at_m in (sbi_m - 0.1, sbi_m + 0.1)] == [False, True]


@clause("A.3.10.4", "3.13.9.3.3.4")
def test_locked_times_hold_until_ceiling_speed_monitoring():
    train = with_feedback()
    press(train, 400, 4510)
    assert "SB" not in press(train, 500, 4719)
    train.reroute(end=stop(6000))
    assert press(train, 500, 4720, cycles=2) == "CSM NoS"
    assert "SB" in press(train, 500, 5701)


@clause("3.13.10.4.8.1", "A.3.10.4")
def test_the_feedback_never_raises_the_displayed_speed():
    train = with_feedback()
    press(train, 500, 4600)
    shown_kmh = train.speeds.permitted_kmh
    press(train, 400, 4610)
    assert train.speeds.permitted_kmh == shown_kmh
    press(train, 400, 4630)
    assert train.speeds.permitted_kmh == approx(3.6 * sqrt(2 * (370 - 160)), abs=0.001)


@clause("3.13.10.5.3.1")
def test_the_feedback_holds_the_display_in_release_speed_monitoring_too():
    train = with_feedback()
    train.reroute(end=stop(5000, 5200, 36))
    assert press(train, 500, 4960, kmh=15) == "RSM IndS"
    shown_kmh = train.speeds.permitted_kmh
    assert (press(train, 400, 4961, kmh=15), train.speeds.permitted_kmh) == ("RSM IndS", shown_kmh)


@clause("3.13.9.3.6.4", "3.13.9.3.3.4.1")
@pytest.mark.parametrize(("bs_s", "bs2_s"), [(10.0, 10), (1.0, 2)])
def test_with_feedback_the_indication_time_is_fixed(bs_s, bs2_s):
    brakes = {"service_brake_feedback": "brake_pipe", "models": (replace(MODEL, service_build_up_s=bs_s),)}
    train = Train(end=stop(5000), brakes=brakes, national={"q_nvsbfbperm": True})
    assert indication_m(train) == approx(240 + 20 * (bs2_s + 4 + 9))


@clause("A.3.10.4")
@pytest.mark.parametrize(
    ("pressures", "reference"),
    [
        ([300] * 5 + [480] * 4, 480),
        ([500] * 4 + [520] * 4, 506),
        ([500] * 4 + [480] * 4, 498),
        ([600] * 4, 550),
    ],
)
def test_the_reference_pressure_is_learnt_and_adapted(pressures, reference):
    feedback = Feedback(BrakeSettings(service_brake_feedback="brake_pipe"))
    for second, kpa in enumerate(pressures):
        feedback.step(second, kpa, False)
    shares = []
    for kpa in (reference - 29.9, reference - 59.9, reference - 60):
        feedback.step(len(pressures) - 0.5, kpa, True)
        shares.append(feedback.share)
    assert shares == [1, approx(0.6, abs=0.011), 0]


def braking_distance_kmh(distance_m, per_mille, service):
    """3.11.11.6 to 3.11.11.9, by trying each 5 km/h, with the antenna 10 m behind the front."""
    deceleration = 1 + 9.81 * per_mille / (1150 if per_mille > 0 else 1020)
    curve = Integrated(lambda *_: deceleration, distance_m, 0, 70)
    for kmh in range(5, 165, 5):
        margin = min(5.5 + max(kmh - 110, 0) * 0.045, 10) / 3.6 if service else dv_ebi(kmh / 3.6)
        mps = kmh / 3.6 + margin
        true = mps + f41(mps)
        if curve.speed(10 + true * (1 + 2) + service * mps * 3) < true:
            return kmh - 5
    return 160


@clause("3.11.11.1", "3.11.11.4", "3.11.11.6", "3.11.11.7", "3.11.11.8")
@pytest.mark.parametrize("service", [False, True])
@pytest.mark.parametrize(("distance_m", "per_mille"), [(15, 0), (120, 0), (400, -25), (400, 25), (900, -5)])
def test_the_speed_for_a_permitted_braking_distance(distance_m, per_mille, service):
    area = BrakingDistanceArea(
        0, 0, per_mille=per_mille, braking_distance_m=distance_m, service_brake=service
    )
    national = {"q_nvinhsmicperm": False}
    train = Train(limit(160), braking_distances=((0.0, 500.0, area),), national=national, antenna_m=10.0)
    assert train.at(100, 0).permitted_kmh == braking_distance_kmh(distance_m, per_mille, service)
    assert train.at(501, 0).permitted_kmh == 160


@clause("3.11.11.3", "3.11.11.7", "3.11.11.9")
def test_a_weak_service_brake_decides_the_permitted_braking_distance():
    """u² = 2 * 0.25 (400 m - 4 u) gives 47.4 km/h, less dV_sbi. Slippery, 0.1 m/s² gives 30.1 km/h."""
    area = BrakingDistanceArea(0, 0, per_mille=0, braking_distance_m=400, service_brake=True)
    brakes = {"models": (replace(MODEL, service_mps2=((0.0, 0.25),)),)}
    train = Train(
        braking_distances=((0.0, 500.0, area),), brakes=brakes, national={"a_nvmaxredadh2_mps2": 0.1}
    )
    assert train.at(100, 0).permitted_kmh == 40
    train.change(slippery=True)
    assert train.at(100, 0).permitted_kmh == 20


@clause("3.13.11.1", "3.13.11.2", "3.13.11.3", "3.13.11.4", "3.13.11.5", "3.13.11.6", "3.13.11.7")
@clause("3.13.11.7.1", "3.13.11.7.1.1", "3.13.11.8")
@pytest.mark.parametrize(
    ("limits", "end", "due_m"),
    [
        ([limit(72)], stop(5000), 4440),
        ([limit(72)], stop(5000, 5500), 4480),
        ([limit(72), limit(36, 0, 4500)], stop(5000), 4500),
        ([limit(72), limit(36, 4000)], stop(5000), 4770),
        ([limit(72, 0, 100), limit(18, 100)], stop(500), 397.5),
        ([limit(72)], loa(5000, 28.5), 4490),
        ([limit(72)], loa(5000, 80), 5000),
    ],
)
def test_the_ma_request_is_due_at_the_perturbation_location(limits, end, due_m):
    train = Train(*limits, end=end)
    train.at(0, 0)
    for front_m, due in ((due_m - 0.1, False), (due_m + 0.1, True)):
        train.at(front_m, 10)
        assert train.supervisor.perturbation_near(0) is due


@clause("3.13.11.7.1.2")
def test_the_perturbation_location_never_lies_beyond_an_loa():
    """So weak a brake lets the EBD run far beyond the LOA before it is down to the line speed."""
    weak = replace(MODEL, emergency_mps2=((0.0, 0.05),))
    train = Train(limit(72), end=loa(5000, 71), brakes={"models": (weak,)})
    train.at(0, 0)
    train.at(5000.1, 10)
    assert train.supervisor.perturbation_near(0)


@clause("3.13.11.8")
def test_t_mar_counts_at_the_warning_speed():
    train = Train(limit(72), end=stop(5000))
    train.at(4440 - 760 / 3.6 + 0.1, 10)
    assert [train.supervisor.perturbation_near(t_mar_s) for t_mar_s in (9.9, 10)] == [False, True]


@clause("3.13.11.9")
def test_a_curve_under_the_first_element_makes_the_request_due_at_once():
    train = Train(limit(72, 0, 20), limit(18, 20), end=stop(190))
    train.at(1, 0)
    assert train.supervisor.perturbation_near(0)


@clause("3.8.6.1")
def test_a_shorter_authority_is_accepted_in_rear_of_its_indication_limit():
    train = Train(end=stop(9000))
    train.at(1000, 72)
    assert [train.supervisor.accepts((stop(at_m),)) for at_m in (1561, 1559)] == [True, False]
