"""Authorities that follow the aspects, in level 1 and level 2."""

import pytest

from tests.support.lines import NO_BRAKE, START, START_2, line, on_line, passes, saved, signals, travel

LEVELS = pytest.mark.parametrize("level", "12")


def start(level):
    return {"start_mission": {"level": level}}


def drive(to_m, **more):
    return {"drive": {"to_m": to_m, **more}, "always": NO_BRAKE}


def expect(**keys):
    return {"expect": keys}


@LEVELS
@pytest.mark.parametrize("danger_point_m", [0, 50])
def test_a_train_waits_at_a_signal_and_goes_on_when_it_clears(tmp_path, level, danger_point_m):
    document = line(900, 60, level, signals=signals(60, 400.7, danger_point_m=danger_point_m))
    script = [{"signal": {"b": "danger"}}, start(level), drive(100), expect(mode="FS", eoa_m=400)]
    script += [drive(380, stop=True), {"wait_s": 1}, {"signal": {"B": "proceed"}}]
    script += [expect(eoa_m=400 if level == "1" else 900), drive(430), expect(mode="FS", eoa_m=900)]
    passes(on_line(tmp_path, document, *script))


@pytest.mark.parametrize("danger_point_m", [10, 50])
def test_the_driver_does_not_creep_over_the_group_of_a_signal_at_danger(tmp_path, danger_point_m):
    document = line(600, 60, signals=signals(30, 200, danger_point_m=danger_point_m))
    journey = travel(on_line(tmp_path, document, {"signal": {"B": "danger"}}, START, drive(300)))
    assert "standing for 60 s in FS" in journey.failure
    assert 180 < journey.samples[-1][0] < 200


def test_in_level_1_a_signal_thrown_to_danger_trips_the_train_at_its_group(tmp_path):
    script = [START, drive(100), {"signal": {"B": "danger"}}, drive(290), expect(mode="FS", eoa_m=2000)]
    script += [{"move": {"to_m": 301, "speed_kmh": 40}}, expect(mode="TR")]
    passes(on_line(tmp_path, line(2000, 40, signals=signals(30, 300)), *script))


def test_the_rbc_shortens_and_extends_and_trips_a_train_that_overruns(tmp_path):
    script = [START_2, drive(100), expect(eoa_m=2000), {"signal": {"C": "danger"}}, expect(eoa_m=700)]
    script += [{"signal": {"B": "danger", "A": "danger"}}, expect(eoa_m=400, brake=False)]
    script += [{"move": {"to_m": 420, "speed_kmh": 40}}, expect(mode="TR"), {"stop": True}]
    script += [{"driver": "acknowledge"}, {"wait_s": 2}, {"driver": "start"}, expect(mode="FS", eoa_m=700)]
    passes(on_line(tmp_path, line(2000, 40, "2", signals=signals(30, 400, 700)), *script))


@LEVELS
def test_after_an_override_the_train_gets_an_authority_beyond_the_signal(tmp_path, level):
    script = [{"signal": {"B": "danger"}}, start(level), drive(120, stop=True), {"driver": "override"}]
    script += [expect(mode="SR"), {"move": {"to_m": 420, "speed_kmh": 25}, "always": NO_BRAKE}]
    script += [expect(mode="FS", eoa_m=900)]
    passes(on_line(tmp_path, line(900, 60, level, signals=signals(30, 200, 400)), *script))


def test_infill_tells_of_the_cleared_signal_before_the_train_is_there(tmp_path):
    document = line(3000, 100, signals=signals(30, 1200, infill_m=700))
    script = [{"signal": {"B": "danger"}}, START, drive(300), {"signal": {"B": "proceed"}}, drive(470)]
    script += [expect(eoa_m=1200), drive(510), expect(eoa_m=3000), drive(1300), expect(eoa_m=3000)]
    assert not passes(on_line(tmp_path, document, *script)).rejections


def test_infill_shortens_the_authority_to_a_signal_at_danger(tmp_path):
    document = line(3000, 60, signals=signals(30, 900, infill_m=700))
    script = [START, drive(100), {"signal": {"B": "danger"}}, drive(210), expect(mode="FS", eoa_m=900)]
    passes(on_line(tmp_path, document, *script))


@LEVELS
def test_short_blocks_do_not_slow_a_train_whose_signals_are_clear(tmp_path, level):
    document = line(9000, 160, level, block_m=250)
    script = [start(level), {**drive(3500), "always": {"monitoring": "CSM", "brake": False}}]
    script[1:1] = [drive(50)]
    assert passes(on_line(tmp_path, document, *script), check=False).samples[-1][1] > 157


@LEVELS
@pytest.mark.parametrize("first_m", [0, 44, 400])
def test_the_train_is_in_fs_near_the_first_signal(tmp_path, level, first_m):
    script = [start(level), drive(first_m + 30)]
    journey = passes(on_line(tmp_path, line(2000, 80, level, signals=signals(first_m)), *script))
    assert [mode for _, mode in journey.changes("mode")][-2:] == ["SR", "FS"]
    assert journey.changes("mode")[-1][0] == pytest.approx(first_m, abs=200)


@LEVELS
def test_the_end_of_the_line_is_a_signal_at_danger(tmp_path, level):
    script = [start(level), drive(100), expect(eoa_m=300), {"move": {"to_m": 320, "speed_kmh": 10}}]
    passes(on_line(tmp_path, line(300, 40, level), *script, expect(mode="TR")))


def test_a_line_with_no_signals_gets_one_in_each_block(tmp_path):
    journey = passes(on_line(tmp_path, line(3000, block_m=1000), {"wait_s": 0}))
    route = journey.scenario.line.layout.route
    assert [(each.name, each.at_m) for each in route.signals] == [
        ("S1", 25),
        ("S2", 1025),
        ("S3", 2025),
        ("End", 3000),
    ]


@pytest.mark.parametrize("level", "12")
@pytest.mark.parametrize(
    "group", [{}, {"linked": False}, {"orientation": "reverse"}, {"at_m": 20}, {"at_m": 294.5}]
)
def test_the_groups_of_a_scenario_are_added_wherever_they_lie(tmp_path, level, group):
    tsr = "65: Q_DIR=2 Q_SCALE=1 NID_TSR=255 D_TSR=200 L_TSR=900 Q_FRONT=0 V_TSR=6"
    track = {"groups": [{"nid_bg": 2, "at_m": 200, "packets": [tsr], **group}]}
    script = [start(level), drive(520), expect(mode="FS", ceiling_kmh=30, eoa_m=[1999, 2001])]
    passes(
        on_line(tmp_path, line(2000, 40, level, signals=signals(25, 300)), *script, track=track), check=False
    )


def test_the_driver_stops_within_two_metres_or_the_step_fails(tmp_path):
    journey = passes(on_line(tmp_path, line(), START, drive(333.3, stop=True), drive(334, stop=True)))
    assert journey.halts_m() == pytest.approx([333.3, 334], abs=0.5)
    late = travel(on_line(tmp_path, line(), START, drive(300), drive(310, stop=True)))
    assert "expected to stop at 310 m" in late.failure


def test_a_line_by_itself_halts_at_each_stop_and_reports_its_times(tmp_path):
    stops = [
        {"name": "Aa", "at_m": 0},
        {"name": "Bb", "at_m": 400, "dwell_s": 30},
        {"name": "Cc", "at_m": 800},
    ]
    journey = passes(saved(tmp_path, line(800, 60, stops=stops)))
    assert journey.halts_m() == pytest.approx([400, 800], abs=2)
    # 400 m at 0.5 m/s² each way take 57 s.
    assert journey.running_times.startswith("running time 2:")
    assert "(Aa to Bb 0:57, to Cc 1:" in journey.running_times
