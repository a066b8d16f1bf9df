"""The data checks (ERA_ERTMS_015560 10.3.4) and the kinds of train data entry (11.3.9.6)."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evc.errors import InputError
from evc.ports.display import StoredEntries
from evc.ports.driver import Action, EnterTrainData
from evc.ports.train import TrainData
from gateways.dmi.dialogue import words
from gateways.dmi.emulator import protocol
from gateways.dmi.wire import TO_DMI, TelegramReader
from tests.support.dmi import Cab, display
from tests.support.engine import MAIN, identified
from tests.support.scenario import play, scenario

CHECKS = """{entry: {checks: [
  {allow: {length_m: {step: 10}, axle_load_category: [A, B1], brake_position: [passenger_P, freight_G]}},
  {allow: {length_m: {min: 50, max: 400}}, operational: true},
  {when: {brake_position: [freight_G]}, allow: {max_speed_kmh: {max: 100}}, operational: true},
  {when: {brake_percentage: {max: 60}}, allow: {max_speed_kmh: {max: 120}}}]}}"""
TYPES = "train_types: [{name: Single, data: {length_m: 100}}, {name: Double, data: {length_m: 210}}]"
ENTRY, VALIDATION = ("entry", "train_data"), ("validation", "train_data")


def at_train_data(onboard="{}", **more):
    engine = identified("Level 1", onboard=onboard, **more)
    engine.press("train_data")
    return engine


def refused(cab):
    """Each with its kind of check, and its limits."""
    return {
        each.name: ("operational " * each.operational + ("cross" if each.cross else "range"), each.limits)
        for each in cab.view.window.fields
        if each.status == "refused"
    }


def statuses_on_the_wire(cab):
    telegrams = TelegramReader(TO_DMI).feed(cab.all_sent, 0)
    echoes = (each for packets in telegrams for each in packets if each["DMI_NID_PACKET"] == 13)
    return {item["DMI_Q_DATA_STATUS"] for each in echoes for item in each["data"]}


def test_the_display_refuses_what_the_conversion_model_cannot_brake():
    engine = at_train_data()
    engine.enter(max_speed="250", brake_percentage="20", length="1000")
    assert refused(engine) == {
        "max_speed": ("range", "5 - 200, step 5"),
        "brake_percentage": ("range", "30 - 250"),
    }
    engine.enter(max_speed="200", brake_percentage="30")
    engine.press("entry_complete")
    assert refused(engine) == {"length": ("cross", "1 - 900"), "train_category": ("cross", "")}
    assert (engine.window, "entry_complete" in engine.view.buttons) == (ENTRY, False)
    engine.enter(train_category="FP 1")
    assert refused(engine) == {}
    engine.press("entry_complete")
    engine.touch(protocol.Validate(yes=True))
    assert (engine.display.entries.train_data_valid, engine.display.entries.train_data.length_m) == (
        True,
        1000,
    )


def test_a_proposed_value_that_the_on_board_would_refuse_is_refused_too():
    engine = at_train_data("{train: {max_speed_kmh: 250}}")
    engine.press("entry_complete")
    assert (engine.window, list(refused(engine))) == (ENTRY, ["max_speed"])


def test_a_train_with_its_own_brake_models_may_be_faster():
    steps = "[[0, 1.0]]"
    model = f"emergency_mps2: {steps}, service_mps2: {steps}, kdry: [{steps}], kwet: {steps}"
    engine = at_train_data(
        f"{{brakes: {{models: [{{{model}, emergency_build_up_s: 2, service_build_up_s: 3}}]}}}}"
    )
    engine.enter(max_speed="250", length="1000")
    engine.press("entry_complete")
    engine.touch(protocol.Validate(yes=True))
    assert engine.viewed_after_number()["max_speed"] == "250"


@pytest.mark.parametrize("rbc_id", [16383, 5 * 2**14 + 16383])
def test_an_rbc_id_that_names_no_rbc_is_refused(rbc_id):
    engine = identified("Level 2")
    engine.press("rbc_data")
    engine.enter(rbc_id=str(rbc_id))
    assert refused(engine) == {"rbc_id": ("range", "0 - 16777214, except NID_RBC 16383")}


def test_all_five_checks_in_their_order_and_the_operational_ones_are_overruled():
    engine = at_train_data(CHECKS)
    keys = {each.name: each.choices for each in engine.view.window.fields}
    assert (keys["axle_load"], "FP 1" in keys["train_category"]) == (("A", "B1"), False)
    for value in ("2000", "505"):
        engine.enter(length=value)
        assert refused(engine) == {"length": ("range", "1 - 1500, step 10")}
    for _ in range(2):
        engine.enter(length="500")
        assert refused(engine) == {"length": ("operational range", "50 - 400, step 10")}
        assert "entry_complete" not in engine.view.buttons
    engine.run(2)
    engine.enter(length="500", train_category="FG 1", brake_percentage="60", max_speed="140")
    assert refused(engine) == {}
    engine.press("entry_complete")
    assert refused(engine) == {"max_speed": ("cross", "5 - 120, step 5"), "brake_percentage": ("cross", "")}
    engine.enter(max_speed="120")
    engine.press("entry_complete", "entry_complete")
    assert (engine.window, refused(engine)["max_speed"]) == (ENTRY, ("operational cross", "5 - 100, step 5"))
    engine.run(2)
    engine.press("entry_complete")
    assert (engine.window, refused(engine)) == (VALIDATION, {})
    # 10.3.3.5: only what the driver has accepted is white, also back in the entry window.
    for _ in range(2):
        accepted = [each.name for each in engine.view.window.fields if each.status == "accepted"]
        assert accepted == ["train_category", "length", "brake_percentage", "max_speed"]
        engine.touch(protocol.Validate(yes=False))
    engine.press("entry_complete")
    engine.touch(protocol.Validate(yes=True))
    assert engine.viewed_after_number()["length"] == "500"
    assert statuses_on_the_wire(engine) == set(range(7))


@given(
    data=st.builds(
        TrainData,
        st.sampled_from([1, 205, 400, 900, 910, 1500, 1510]),
        st.sampled_from([100, 120, 125, 200, 205]),
        st.sampled_from([25, 30, 60, 61, 250]),
        st.sampled_from(["passenger_P", "freight_P", "freight_G"]),
        axle_load_category=st.sampled_from(["A", "B1", "B1", "D4"]),
    ),
    onboard=st.sampled_from(["{}", CHECKS]),
)
def test_the_display_passes_exactly_what_the_on_board_takes(data, onboard):
    values = ", ".join(f"{name}: {getattr(data, name)}" for name in data.__struct_fields__[:6])
    steps = f"[{{start_mission: {{level: '1', start: false}}}}, {{driver: {{train_data: {{{values}}}}}}}]"
    entries = play(f"onboard: {onboard}\nsteps: {steps}").cycles[-1][2].display.entries
    cab = Cab(display(offered=(Action.TRAIN_DATA,), entries=StoredEntries(rules=entries.rules)))
    cab.press("train_data")
    for _ in range(2):
        cab.now_s += 2
        cab.enter(**words.entered(EnterTrainData(data))[1])
    for _ in range(2):
        cab.now_s += 2
        cab.touch(protocol.PressButton("entry_complete"))
    assert (cab.window == VALIDATION) == (entries.train_data == data)


def test_fixed_entry_has_one_field_and_the_on_board_takes_nothing_else():
    onboard = f"{{entry: {{kind: fixed, {TYPES}}}}}"
    engine = at_train_data(onboard)
    assert [(each.name, each.choices) for each in engine.view.window.fields] == [
        ("train_type", ("Single", "Double"))
    ]
    assert not {"enter_data", "entry_complete"} & set(engine.view.buttons)
    engine.enter(train_type="Double")
    engine.press("entry_complete")
    engine.touch(protocol.Validate(yes=True))
    viewed = engine.viewed_after_number()
    assert (viewed["train_type"], viewed["length"]) == ("Double", "210")
    assert "no train type" in play(f"onboard: {onboard}\nsteps: [{{start_mission: {{level: '1'}}}}]").failure


def test_the_train_interface_makes_the_entry_switchable_and_the_last_layout_is_kept():
    engine = identified("Level 1", onboard=f"{{entry: {{{TYPES}}}}}")
    engine.stage.train.set_inputs(train_data_entry="switchable")
    engine.run()
    engine.press("train_data", "select_type", "close", "train_data")
    assert [each.name for each in engine.view.window.fields] == ["train_type"]
    engine.press("enter_data")
    assert (len(engine.view.window.fields), "select_type" in engine.view.buttons) == (7, True)
    engine.press("close")
    assert engine.window == MAIN


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{kind: fixed}", "needs train_types"),
        ("{checks: [{allow: {}}]}", "need a value"),
        ("{checks: [{allow: {lenght_m: {max: 5}}}]}", "length_m"),
        ("{checks: [{allow: {length_m: {min: 1600}}}]}", "length_m: no value lies between"),
        ("{checks: [{allow: {length_m: {min: 5000}}, when: {airtight: [true]}}]}", "can only be 1 to 4095"),
        ("{checks: [{allow: {speed_kmh: {max: 5}}, when: {airtight: [true]}}]}", "SR data"),
        ("{train_types: [{name: Fast, data: {max_speed_kmh: 250}}]}", '"Fast": max_speed_kmh is 250'),
    ],
)
def test_rules_that_cannot_work_are_refused_with_their_place(entry, message):
    with pytest.raises(InputError, match=f"line 1.*{message}"):
        scenario(f"onboard: {{entry: {entry}}}\nsteps: [{{cab: A}}]")
