"""The vehicle that follows the lever, with the kernel supervising it."""

from itertools import groupby, pairwise

import pytest

from evc.errors import InputError
from evc.world.terrain import survey
from tests.support.scenario import run, scenario

FREIGHT = "{brake_position: freight_G, brake_percentage: 70, length_m: 600, max_speed_kmh: 100}"
AHEAD = {
    "restriction": (5000, "0", 16, '"65: Q_DIR=1 Q_SCALE=1 NID_TSR=1 D_TSR=470 L_TSR=900 Q_FRONT=0 V_TSR=8"'),
    "eoa": (600, "0", 16, ""),
    "release speed": (600, "1 D_DP=80 V_RELEASEDP=126", 16, ""),
    "ceiling": (5000, "0", 8, ""),
}


def line(ahead, steps, train="{}", permille=0):
    eoa_m, danger_point, v_static, more = AHEAD[ahead]
    return f"""
    train: {train}
    track:
      groups:
        - nid_bg: 1
          at_m: 10
          packets: [
            "12: Q_DIR=1 Q_SCALE=1 V_MAIN=16 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION={eoa_m}
             Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT={danger_point} Q_OVERLAP=0",
            "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR={int(permille >= 0)} G_A={abs(permille)}
             N_ITER=1 D_GRADIENT=6000 Q_GDIR=1 G_A=255",
            "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC={v_static} Q_FRONT=1 N_ITER=0
             N_ITER=1 D_STATIC=6000 V_STATIC=127 Q_FRONT=1 N_ITER=0",
            {more}]
    steps: [{{start_mission: {{level: "1"}}}}, {steps}]
    """


def hold(percent, seconds):
    return f"{{hold: {{lever_percent: {percent}, for_s: {seconds}}}}}"


def accelerations(cycles):
    return [inputs.odometry.acceleration_mps2 for _, inputs, _ in cycles]


@pytest.mark.parametrize(
    ("ahead", "percent", "seconds", "train", "permille"),
    [
        ("restriction", 100, 70, "{length_m: 100}", 0),
        ("restriction", 40, 80, "{}", 0),
        ("eoa", 100, 110, "{length_m: 30}", 0),
        ("eoa", 70, 130, "{}", -15),
        ("eoa", 100, 110, FREIGHT, 0),
        ("release speed", 20, 150, "{}", 0),
        ("ceiling", 100, 45, "{}", 0),
        ("ceiling", 10, 200, "{}", 0),
    ],
)
def test_a_held_lever_gives_orange_then_red_and_the_brake_stays_on(ahead, percent, seconds, train, permille):
    cycles = run(line(ahead, hold(percent, seconds), train, permille)).cycles
    states = [(now_s, outputs.status) for now_s, _, outputs in cycles if outputs.status.mode == "FS"]
    statuses = [status for status, _ in groupby(state.status for _, state in states)]
    assert "IntS" in statuses
    assert all(before == "WaS" for before, after in pairwise(statuses) if after == "IntS")
    assert not any(state.emergency_brake for _, state in states)
    spells = [list(spell) for _, spell in groupby(states, lambda each: each[1].service_brake)]
    assert all(after[0][0] - before[0][0] >= 1 for before, after in pairwise(spells))
    braked = [spell for spell in spells[:-1] if spell[0][1].service_brake]
    assert braked
    assert all(spell[-1][1].speed_kmh < spell[0][1].speed_kmh - 1 for spell in braked)
    assert cycles[-1][2].status.mode == "FS"


def test_an_intervention_at_walking_pace_holds_the_train_until_the_lever_has_been_to_zero():
    held = run(line("eoa", f"{hold(100, 120)}, {hold(90, 10)}")).cycles
    assert {inputs.odometry.speed_mps for _, inputs, _ in held[-200:]} == {0}
    assert 560 < held[-1][1].odometry.reading.position_m < 610
    freed = run(line("eoa", f"{hold(100, 120)}, {hold(0, 0.1)}, {hold(50, 6)}")).cycles
    assert freed[-1][1].odometry.speed_mps > 0


def test_traction_ramps_down_at_a_cut_off_and_comes_back_gradually():
    cycles = run(line("restriction", hold(100, 90))).cycles
    rates = accelerations(cycles)
    cut = next(n for n, (_, _, outputs) in enumerate(cycles) if outputs.vehicle.traction_cut_off)
    assert rates[cut] > rates[cut + 4] > 0 >= rates[cut + 20]
    assert max(rates[cut + 20 :]) > 0.1
    assert max(abs(after - before) for before, after in pairwise(rates)) < 0.08


@pytest.mark.parametrize(
    ("train", "build_up_s", "mps2"),
    [
        # A.3.9.1, A.3.9.3 and A.3.7.4
        ("{}", 6.4, 1.0885),
        ("{brake_position: freight_G, brake_percentage: 70, max_speed_kmh: 100}", 14.08, 0.601),
    ],
)
def test_the_brake_builds_up_and_releases_as_the_train_data_say(train, build_up_s, mps2):
    steps = f"{{move: {{to_m: 700, speed_kmh: 75}}}}, {hold(-100, 15)}, {hold(0, 8)}"
    rates = accelerations(
        run(line("ceiling", steps, train).replace("V_STATIC=8", "V_STATIC=16")).cycles[-460:]
    )
    assert rates[round(build_up_s * 10)] == pytest.approx(-mps2 / 2, abs=0.04)
    assert rates[299] == pytest.approx(-mps2, abs=0.03)
    assert rates[299] < rates[319] < -mps2 / 2
    assert -0.03 < rates[-1] < 0


@pytest.mark.parametrize("permille", [-10, 0, 10])
def test_gradient_and_resistance_act_on_a_coasting_train(permille):
    steps = f"{{move: {{to_m: 300, speed_kmh: 30}}}}, {hold(0, 5)}"
    rate = accelerations(run(line("ceiling", steps, permille=permille)).cycles)[-1]
    assert -0.02 < rate + 9.81 * permille / 1060 < -0.005


def test_the_slope_is_that_which_the_track_tells_of_in_either_direction():
    profile = "Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A={} N_ITER=1 D_GRADIENT=200 Q_GDIR=1 G_A=255"
    text = f"""
    track:
      groups:
        - {{nid_bg: 1, at_m: 100, packets: ["21: Q_DIR=1 {profile.format(5)}"]}}
        - {{nid_bg: 2, at_m: 900, orientation: reverse, packets: ["21: Q_DIR=1 {profile.format(8)}"]}}
        - {{nid_bg: 3, at_m: 1000}}
      signalling:
        signals: [{{name: A, at_m: 2000}}, {{name: B, at_m: 2500}}]
        routes: [{{from: A, to: B, gradient: -3}}]
    steps:
      - move: {{to_m: 1050, speed_kmh: 30}}
      - radio: {{message: 24, packets: ["21: Q_DIR=1 {profile.format(12)}"]}}
    """
    terrain = survey(scenario(text))
    found = [terrain.permille(at_m, at_m + 100) for at_m in (-50, 150, 250, 500, 750, 1050, 2200, 2600)]
    assert found == pytest.approx([0, 5, 2.5, 0, -8, 12, -3, 0])


def test_cab_b_pulls_towards_falling_locations():
    steps = """
    steps:
      - start_mission: {level: '0', cab: B}
      - hold: {lever_percent: 50, for_s: 5}
        always: {mode: UN}
    """
    assert run(steps).cycles[-1][1].odometry.reading.position_m < -2


def test_a_lever_beyond_its_travel_is_refused():
    with pytest.raises(InputError, match="lever_percent"):
        scenario(f"steps: [{hold(150, 1)}]")
