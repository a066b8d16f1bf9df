"""`evc.api`, as a test or a notebook uses it."""

import pytest

from evc.api import StepError, Train
from evc.errors import InputError
from evc.language.modes import Mode
from evc.ports.driver import Action, EnterSrData, Press
from evc.ports.stored import DataStatus
from evc.sim.runner import Simulation
from tests.sim.test_cosim import LAID, TEXT


def test_the_methods_do_what_the_steps_of_a_scenario_do():
    by_hand, played = Train(text=TEXT), Train(text=TEXT)
    by_hand.start_mission(level=1)
    by_hand.move(to_m=560, speed_kmh=36)
    played.play()
    cycles = list(Simulation(LAID).cycles())
    assert by_hand.trace == played.trace and len(played.trace) == len(cycles)
    assert by_hand.records == [record for *_, outputs in cycles for record in outputs.records]
    assert by_hand.outputs == cycles[-1][2] and by_hand.status.mode is Mode.TR
    trip = next(event for event in by_hand.events if "to TR" in event.message)
    assert trip.name == "mode_changed" and 500 < trip.position_m < 525


def test_the_driver_takes_a_word_an_entry_or_an_object():
    train = Train(max_speed_kmh=60, onboard={"nid_engine": 7})
    train.start_mission(start=False)
    train.driver(Press(Action.START))
    train.driver("acknowledge")
    train.driver(sr={"speed_kmh": 25, "distance_m": 300})
    train.expect(mode="SR", ceiling_kmh=25)
    train.driver(EnterSrData(speed_kmh=100, distance_m=300))
    train.expect(ceiling_kmh=60)
    assert train.records[-1].header.nid_engine == 7


def test_advance_runs_for_a_time_or_until_a_condition(tmp_path):
    (tmp_path / "line.yaml").write_text(TEXT)
    train = Train(str(tmp_path / "line.yaml"))
    train.start_mission()
    train.move(50, 18)
    before_m = train.position_m
    train.advance(2)
    assert train.position_m == pytest.approx(before_m + 10)
    train.advance(60, until=lambda: train.status.mode == "FS")
    assert 103 <= train.position_m < 104
    with pytest.raises(StepError, match="expected the condition within 1 s"):
        train.advance(1, until=lambda: train.status.mode == "SB")


def test_a_failed_step_says_why_and_the_train_goes_on():
    train = Train()
    with pytest.raises(StepError, match="mode: expected FS, observed SB"):
        train.expect(mode=Mode.FS)
    train.start_mission()
    train.do({"power": "cycle"}, wait_s=1)
    assert train.status.mode == "SB" and train.stored.levels.level.level == "1"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda train: train.start_mission(level="3"), 'start_mission.level: "3" is unknown'),
        (lambda train: train.start_mission(strat=False), 'did you mean "start"'),
        (lambda train: train.driver("strat"), 'did you mean "start"'),
        (lambda train: train.driver(), "takes one action"),
        (lambda train: train.move("far", 10), 'move.to_m: "far" is not a number'),
        (lambda train: train.advance(-1), "wait_s: -1 is out of range"),
        (lambda train: train.expect(mod="SB"), 'did you mean "mode"'),
        (lambda train: train.do({"cab": "A"}, {"cab": "C"}), "step 2: cab"),
        (lambda _: Train(lenght_m=400), 'lenght_m: unknown key; did you mean "length_m"'),
        (lambda _: Train(onboard={"envelope": 9}), "onboard.envelope"),
        (lambda _: Train("absent.yaml"), "absent.yaml"),
        (lambda _: Train(7), "path: 7 is not the name of a file"),
    ],
)
def test_a_wrong_argument_is_refused_by_name_and_changes_nothing(call, cause):
    train = Train()
    with pytest.raises(InputError, match=cause):
        call(train)
    assert len(train.trace) == 1


def test_the_status_of_the_stored_data_follows_the_mission():
    train = Train(text=TEXT)
    assert train.data_status == DataStatus()
    train.start_mission()
    entered = ("driver_id", "train_data", "train_number")
    assert train.data_status == DataStatus(level="valid", **dict.fromkeys(entered, "valid"))
    train.move(120, 30, stop=True)
    train.do({"cab": "closed"}, wait_s=1)
    assert (train.data_status.position, train.data_status.train_data) == ("valid", "invalid")
    train.do(power="cycle")
    assert train.data_status == DataStatus(level="invalid", position="invalid")
