"""Borders between levels and between RBCs."""

from itertools import permutations

import pytest

from tests.support.lines import START, assert_ceiling, line, on_line, passes, saved, signals, steps

MODES = {"0": "UN", "NTC": "SN", "1": "FS", "2": "FS"}


def areas(*pairs):
    return [each | ({"ntc": 20} if each["level"] == "NTC" else {}) for each in steps("level", *pairs)]


@pytest.mark.parametrize(("first", "second"), list(permutations(MODES, 2)))
def test_each_transition_is_announced_and_made_at_the_border(tmp_path, first, second):
    document = line(900, levels=areas((0, first), (600, second)), speeds=steps("kmh", (0, 70), (640, 30)))
    journey = passes(saved(tmp_path, document))
    assert (journey.at(580).level, journey.at(580).mode) == (first, MODES[first])
    assert (journey.at(601).level, journey.at(620).mode) == (second, MODES[second])
    assert journey.at(580).session == ("2" in (first, second))
    assert journey.at(890).session == (second == "2")
    assert max(kmh for at_m, kmh, _ in journey.samples if at_m >= 640) <= 30
    if (first, second) == ("NTC", "0"):
        # The border's own group cannot give a restriction yet (4.8.1.3.1); the next one does.
        journey.samples = [sample for sample in journey.samples if not 596 < sample[0] < 610]
    assert_ceiling(journey, document)


def test_the_rbcs_hand_over_and_the_second_follows_the_aspects(tmp_path):
    levels = [{"from_m": 0, "level": "2"}, {"from_m": 500, "level": "2", "rbc": 7}]
    document = line(3000, 80, levels=levels, signals=signals(30, 2000))
    script = [{"start_mission": {"level": "2"}}, {"drive": {"to_m": 800}, "always": {"brake": False}}]
    script += [{"expect": {"eoa_m": 3000, "sent": [{"message": 156, "rbc": 1}, {"message": 129, "rbc": 7}]}}]
    script += [{"signal": {"B": "danger"}}, {"expect": {"mode": "FS", "eoa_m": 2000, "session": True}}]
    passes(on_line(tmp_path, document, *script))


def test_a_short_gap_in_level_2_keeps_the_session(tmp_path):
    journey = passes(saved(tmp_path, line(1300, 80, levels=areas((0, "2"), (400, "1"), (800, "2")))))
    assert [level for _, level in journey.changes("level")] == ["2", "1", "2"]
    assert [session for _, session in journey.changes("session")] == [False, True]
    assert journey.at(1200).eoa_m == pytest.approx(1300)


@pytest.mark.parametrize("offset_m", [-10, 0, 30])
@pytest.mark.parametrize(("first", "second"), ["12", "21"])
def test_a_signal_at_a_border_holds_and_releases_the_train(tmp_path, first, second, offset_m):
    document = line(1500, 60, levels=areas((0, first), (300, second)), signals=signals(30, 300 + offset_m))
    script = [{"signal": {"B": "danger"}}, {"start_mission": {"level": first}}]
    script += [
        {"drive": {"to_m": 288 + offset_m, "stop": True}},
        {"expect": {"mode": "FS", "eoa_m": 300 + offset_m}},
    ]
    script += [{"signal": {"B": "proceed"}}, {"drive": {"to_m": 370}, "always": {"brake": False}}]
    passes(on_line(tmp_path, document, *script, {"expect": {"level": second, "eoa_m": 1500}}), check=False)


def test_a_train_with_its_antenna_far_back_enters_level_1(tmp_path):
    script = [{"start_mission": {"level": "0"}}, {"drive": {"to_m": 450}, "always": {"brake": False}}]
    document = line(levels=areas((0, "0"), (400, "1")))
    passes(on_line(tmp_path, document, *script, {"expect": {"mode": "FS"}}, train={"antenna_m": 14}))


def test_a_low_line_speed_is_supervised_in_sr_too(tmp_path):
    document = line(1000, 20, signals=signals(600))
    passes(
        on_line(
            tmp_path, document, START, {"drive": {"to_m": 60}}, {"expect": {"mode": "SR", "ceiling_kmh": 20}}
        )
    )
