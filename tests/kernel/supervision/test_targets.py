"""The MRSP, the choice of targets, and what the driver is shown of them."""

from math import inf, isfinite, sqrt
from random import Random

import pytest
from msgspec.structs import astuple

from evc.kernel.supervision.mrsp import Mrsp
from evc.kernel.supervision.performance import Performance
from evc.kernel.supervision.target import Kind
from evc.kernel.supervision.targets import Targets
from evc.language.modes import Level, Mode
from evc.language.packets.authority import ReleaseSpeed
from evc.language.packets.national import NoAdhesionLimit
from evc.ports.braking import BrakeSettings
from evc.ports.train import TrainData
from tests.support.supervision import Train, limit, loa, stop

clause = pytest.mark.clause
approx = pytest.approx


@clause("3.13.7.1", "3.13.7.2", "3.11.2.3", "3.13.2.3.2.1")
def test_the_ceiling_is_the_lowest_speed_within_the_confidence_interval():
    train = Train(limit(100), limit(60, 1000, 1001), limit(80, 900, 1500, "tsr"))
    ceilings = []
    for front_m in (879, 881, 979, 981, 1020, 1022, 1519, 1521):
        train.at(front_m, 30, doubt_m=20)
        ceilings.append(train.supervisor.ceiling_kmh)
    assert ceilings == [100, 80, 80, 60, 60, 80, 80, 100]


@clause("3.11.1.1", "3.11.2.2", "3.11.7.1", "3.11.8.1", "3.11.10.1", "3.13.2.2.13.1")
@pytest.mark.parametrize(
    ("kind", "regime", "kmh"),
    [
        *((kind, {}, 50) for kind in ("ssp", "axle_load", "tsr", "signal", "lx")),
        ("ssp", {"train": TrainData(max_speed_kmh=45)}, 45),
        ("ssp", {"mode": Mode.OS, "mode_speed_mps": 10.0}, 36),
        ("ssp", {"mode": Mode.UN, "mode_speed_mps": 20.0}, 72),
        ("tsr", {"mode": Mode.UN, "mode_speed_mps": 20.0}, 50),
        ("tsr", {"mode": Mode.SH, "mode_speed_mps": 20.0}, 72),
        ("tsr", {"mode": Mode.SR, "mode_speed_mps": 20.0, "override_speed_mps": 5.0}, 18),
        ("ssp", {"stm_max_speed": (5.0, 10.0)}, 36),
        ("ssp", {"stm_max_speed": (15.0, 10.0)}, 50),
        ("ssp", {"stm_system_speed": (5.0, 20.0, 5.0)}, 18),
    ],
)
def test_each_mode_takes_its_sources_of_the_mrsp(kind, regime, kmh):
    train = Train(limit(50, kind=kind))
    train.change(**regime)
    assert train.at(10, 0).permitted_kmh == kmh


@clause("3.13.8.2.3", "3.13.10.6.1")
def test_a_step_of_one_metre_is_a_target_until_the_max_safe_front_passes_it():
    train = Train(limit(100), limit(30, 5000, 5001))
    assert (train.state(4600, 72), train.speeds.target_kmh) == ("TSM IndS", 30)
    assert train.state(4989, 30, 10) == "TSM IndS"
    assert (train.state(4991, 30, 10), train.speeds.permitted_kmh) == ("CSM NoS", 30)
    assert train.at(5012, 30, 10).permitted_kmh == 100


@pytest.mark.parametrize("end", [stop(990), loa(990, 40)], ids=["EOA", "LOA"])
def test_a_target_under_the_train_brakes_it(end):
    train = Train(end=end)
    assert train.state(1000, 72).endswith("SB EB")
    assert (train.speeds.permitted_kmh, train.speeds.target_distance_m) == (round(end.speed_mps * 3.6), 0)


@clause("3.13.4.1.3")
def test_beyond_the_known_gradient_the_track_counts_as_level():
    gradients = ((0.0, 20), (4700.0, None))
    train = Train(end=stop(4700, 5000), safe_gradients=gradients, gradients=((0.0, 200),))
    assert [train.state(at_m, 72).endswith("EB") for at_m in (4759, 4761)] == [False, True]


@clause("3.13.4.1.2", "3.13.4.1.3", "3.11.12.5")
@pytest.mark.parametrize(("kind", "deceleration"), [("tsr", 1 - 9.81 * 40 / 1020), ("signal", 1)])
def test_the_default_gradient_serves_only_a_tsr(kind, deceleration):
    train = Train(limit(100), limit(28.5, 5000, kind=kind), tsr_gradient=-40)
    assert train.at(0, 72).indication_distance_m == approx(5000 - 150 / deceleration - 360)


@clause("3.13.5.4", "3.13.5.5", "3.13.6.2.1.3")
@pytest.mark.parametrize(("value", "ebd_m"), [(0.5, 400), (NoAdhesionLimit.SHOW_NOTHING, 200)])
def test_slippery_rail_limits_the_deceleration_everywhere(value, ebd_m):
    train = Train(end=stop(5000), national={"a_nvmaxredadh2_mps2": value})
    train.change(slippery=True)
    assert train.at(0, 72).indication_distance_m == approx(5000 - ebd_m - 360)


@pytest.mark.parametrize(
    "route",
    [{"safe_gradients": ((0.0, -200),)}, {"slippery": ((0.0, 9000.0),)}],
    ids=["slope", "no adhesion"],
)
def test_where_the_brakes_cannot_hold_the_train_it_may_not_move(route):
    train = Train(end=stop(5000), national={"a_nvmaxredadh2_mps2": 0.0}, **route)
    assert train.state(1000, 5).endswith("EB")
    assert train.speeds.permitted_kmh == 0
    assert all(isfinite(value) for value in astuple(train.speeds) if isinstance(value, float))


@clause("3.13.3.2.1", "3.13.3.2.2")
@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ({"max_speed_kmh": 205}, "205 km/h"),
        ({"brake_percentage": 29}, "brake percentage of 29"),
        ({"length_m": 901}, "901 m"),
        ({"length_m": 1501, "brake_position": "freight_G"}, "1501 m"),
    ],
)
def test_train_data_outside_the_conversion_model_allow_no_movement(data, cause):
    train = Train(brakes={"models": ()})
    assert train.supervisor.refusal(TrainData(length_m=900, max_speed_kmh=200, brake_percentage=30)) is None
    assert cause in train.supervisor.refusal(TrainData(**data))
    train.change(train=TrainData(**data))
    assert train.at(0, 0).permitted_kmh == 0
    assert [event.event for event in train.log.take()] == ["no_brake_model", "ceiling"]


@clause("3.13.9.3.3.7", "3.13.9.3.3.8", "3.13.9.3.5.5", "3.13.9.3.5.7", "3.13.10.4.3", "3.13.10.4.4")
@clause("3.13.10.4.8")
@pytest.mark.parametrize(("svl_m", "to_p_m", "to_sbi_m"), [(5000, 180, 100), (5500, 140, 60)])
def test_the_displayed_speeds_are_read_from_the_curve_ahead(svl_m, to_p_m, to_sbi_m):
    speeds = Train(end=stop(5000, svl_m)).at(4680, 72)
    assert speeds.permitted_kmh == approx(3.6 * sqrt(2 * (320 - to_p_m)), abs=0.001)
    assert speeds.intervention_kmh == approx(3.6 * sqrt(2 * (320 - to_sbi_m)), abs=0.001)
    assert (speeds.target_kmh, speeds.target_distance_m) == (0, 320)


@clause("3.13.10.4.7", "3.13.9.3.5.9", "3.13.9.3.5.10")
def test_the_distance_to_a_speed_decrease_ends_at_the_permitted_limit_of_its_speed():
    train = Train(limit(100), limit(36, 5000))
    foot_m = 5000 + ((43.5 / 3.6) ** 2 - 100) / 2 - 10 * (2 + 3 + 4)
    assert train.at(4600, 72).target_distance_m == approx(foot_m - 4600)
    assert (train.at(4990, 36).target_distance_m, train.speeds.permitted_kmh) == (0, 36)


@clause("3.13.10.4.2", "3.13.10.4.5")
@pytest.mark.parametrize(("eoa_m", "shown_kmh"), [(5150, 0), (5300, 50)])
def test_a_slower_target_that_would_be_masked_is_shown_instead(eoa_m, shown_kmh):
    """At 50 km/h, P of the decrease is at 4906 m, and I of the EOA 346 m in rear of the EOA."""
    train = Train(limit(120), limit(50, 5000), end=stop(eoa_m))
    assert train.at(4500, 108).target_kmh == shown_kmh


@clause("3.13.10.4.5")
def test_the_displayed_target_stays_until_one_as_slow_replaces_it():
    train = Train(limit(120), limit(80, 4990), end=stop(5200))
    assert (train.at(4300, 108).target_kmh, train.speeds.target_changes) == (0, 1)
    assert (train.at(4500, 20).target_kmh, train.speeds.target_changes) == (0, 1)
    train.reroute(end=stop(5203))
    assert (train.at(4501, 20).target_distance_m, train.speeds.target_changes) == (702, 1)
    train.reroute(end=stop(4560))
    assert (train.at(4502, 20).target_distance_m, train.speeds.target_changes) == (58, 2)


@clause("3.13.10.3.8", "3.13.10.3.8.1", "3.13.10.3.8.2")
def test_the_first_indication_location_is_shown_in_ceiling_speed_monitoring():
    assert Train(end=stop(5000)).at(1000, 72).indication_distance_m == approx(3440)
    assert Train(end=stop(5000, 5200, 36)).at(1000, 30).indication_distance_m == approx(3920)
    assert Train(end=loa(5000, 80)).at(1000, 72).indication_distance_m is None


@clause("3.13.10.3.9", "3.13.10.3.9.1", "3.13.10.3.10", "3.13.10.3.10.1", "3.13.2.3.7.7")
def test_a_national_value_asks_for_the_target_or_the_time_to_indication():
    def shown(value, front_m, end):
        speeds = Train(end=end, national={"a_nvmaxredadh2_mps2": value}).at(front_m, 72)
        return speeds.monitoring, speeds.target_kmh, speeds.target_distance_m, speeds.time_to_indication_s

    target, time, nothing = NoAdhesionLimit
    assert shown(target, 1000, stop(5000)) == ("CSM", 0, 4000, None)
    assert shown(time, 4240, stop(5000)) == ("CSM", None, None, approx(10))
    for value, front_m, end in [(time, 4159, stop(5000)), (nothing, 4240, stop(5000))] + [
        (value, 4900, loa(5000, 80)) for value in (target, time)
    ]:
        assert shown(value, front_m, end) == ("CSM", None, None, None)


@clause("3.13.1.5", "3.12.2.4", "3.12.4.7", "3.12.5.8")
def test_a_closer_temporary_end_is_supervised_without_release_speed():
    train = Train(end=stop(9000, release=36), temporary=(stop(5000, kind="unsuitable"),))
    assert train.state(4990, 20).endswith("EB")
    assert (train.speeds.target_distance_m, train.supervisor.release_kmh) == (10, None)


@clause("3.13.9.4.9")
@pytest.mark.parametrize(("end_m", "doubt_m", "kmh"), [(4950, 0, 20), (4910, 0, 36), (4910, 6, 20)])
def test_the_mrsp_near_the_eoa_caps_the_release_speed(end_m, doubt_m, kmh):
    train = Train(limit(100), limit(20, 4800, end_m), end=stop(5000, 5200, 36))
    train.at(100, 10, doubt_m)
    assert train.supervisor.release_kmh == kmh


def calculated_kmh(train, **regime):
    train.change(**regime)
    train.at(0, 0)
    return train.supervisor.release_kmh


@clause("3.13.9.4.8", "3.13.9.4.8.2")
@pytest.mark.parametrize(
    ("level", "order", "mps"),
    [
        # The SOLR is at -20 m, so the trip location is 1112 m, or 1132 m in level 1.
        # v² = 2 (1230 m - trip - v T).
        (Level.L2, None, sqrt(240) - 2),
        (Level.L1, None, sqrt(205) - 3),
        (Level.L1, (900.0, Level.L2), sqrt(240) - 2),
        (Level.L2, (900.0, Level.L1), sqrt(205) - 3),
        (Level.L2, (1100.0, Level.L1), sqrt(240) - 2),
    ],
)
def test_the_calculated_release_speed_depends_on_the_level_at_the_eoa(level, order, mps):
    train = Train(end=stop(1000, 1230, ReleaseSpeed.ONBOARD), antenna_m=20.0)
    assert mps * 3.6 - 0.1 <= calculated_kmh(train, level=level, level_order=order) <= mps * 3.6


@clause("3.13.9.4.8", "3.13.9.4.8.2")
def test_a_restriction_between_trip_location_and_svl_lowers_the_calculated_release_speed():
    """v² = 25 + 2 (1130 m - 1110 m - 2 v), since its EBD passes at 18 km/h."""
    train = Train(limit(100), limit(10.5, 1130), end=stop(1000, 1230, ReleaseSpeed.ONBOARD))
    assert calculated_kmh(train) == approx((sqrt(69) - 2) * 3.6 - 0.05, abs=0.05)
    assert calculated_kmh(Train(end=stop(1000, 1100, ReleaseSpeed.ONBOARD))) is None


def random_route(rng):
    places = sorted(rng.sample(range(200, 6000), 24))
    limits = [limit(rng.randrange(20, 165, 5), at_m, at_m + rng.choice([1, 80, 900])) for at_m in places]
    slopes = tuple((float(at_m), rng.randint(-30, 20)) for at_m in sorted(rng.sample(range(6000), 12)))
    return [limit(160), *limits], {"safe_gradients": slopes, "gradients": slopes, "end": stop(6000, 6050)}


@clause("3.13.8.2.1", "3.13.10.3.8", "3.13.10.4.3", "3.13.10.4.14")
@pytest.mark.parametrize("seed", range(8))
def test_leaving_out_the_targets_that_cannot_matter_changes_nothing(seed):
    rng = Random(seed)
    limits, route = random_route(rng)
    train = Train(*limits, brakes={"models": ()}, national={"q_nvemrrls": True}, **route)
    performance = Performance(BrakeSettings(traction_cut_off_s=0), TrainData(), train.track.national)
    every = Targets(performance, train.track.route, Mrsp([]), (route["end"],))
    front_m, kmh, seen = 0.0, 50.0, set()
    while front_m < 6000:
        acceleration, doubt_m = rng.uniform(-0.5, 0.8), front_m / 200
        speeds, ceiling_kmh = train.at(front_m, kmh, doubt_m, acceleration), train.supervisor.ceiling_kmh
        lower = [r for r in limits if r.start_m > front_m + doubt_m and r.speed_mps * 3.6 < ceiling_kmh - 0.1]
        permitted, indications, emergency = [ceiling_kmh], [], False
        for target in (
            every.eoa,
            every.svl,
            *(every.target(Kind.MRSP, r.start_m, r.speed_mps) for r in lower),
        ):
            at_m = front_m if target is every.eoa else front_m + doubt_m
            approach = target.approach(kmh / 3.6, 0.0, acceleration)
            ebi_m, *_, indication_m = target.limits(approach)
            permitted.append(target.permitted_mps(at_m, approach) * 3.6)
            indications.append(indication_m - at_m if target.speed_mps < kmh / 3.6 else inf)
            fast = target.stops or kmh / 3.6 > target.ceiling.ebi_mps
            emergency |= fast and at_m > ebi_m and target is not every.eoa
        if speeds.monitoring == "CSM":
            assert speeds.indication_distance_m == approx(min(indications))
        else:
            assert speeds.permitted_kmh == approx(min(permitted), abs=0.001)
        assert train.brakes.emergency or not emergency
        seen.add(speeds.monitoring)
        front_m += rng.uniform(0, 12)
        kmh = min(max(kmh + rng.uniform(-6, 7), 1), ceiling_kmh + 3)
    assert seen == {"CSM", "TSM"}
