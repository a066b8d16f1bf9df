"""Menus and data entry (ERA_ERTMS_015560 10, 11), between the gateway's logic and the emulated DMI."""

import pytest
from msgspec.structs import replace

from evc.language.modes import Level, Mode
from evc.ports import driver
from evc.ports.display import AckRequest, Prompt, StoredEntries
from evc.ports.driver import Action, OpenEntry, Press
from evc.ports.train import TractionSystem, TrainData
from gateways.dmi.emulator import protocol
from tests.support.dmi import Cab, display
from tests.support.dmi_client import telegram

LEVELS = (driver.SelectLevel(Level.L1), driver.SelectLevel(Level.L2), driver.SelectLevel(Level.NTC, 20))
ENTRIES = StoredEntries(train_data=TrainData(), levels=LEVELS, networks=(0x20421F,))
DEFAULT = ("menu", "default")


def cab_with(*offered, entries=ENTRIES, **fields):
    return Cab(display(Mode.SB, offered=offered, entries=entries, **fields))


def values(cab):
    return {field.name: field.value for field in cab.view.window.fields}


def test_the_start_of_mission_leads_from_window_to_window():
    cab = cab_with(Action.DRIVER_ID, prompt=Prompt.DRIVER_ID)
    assert cab.window == ("entry", "driver_id")
    assert not {"close", "main"} & set(cab.view.buttons)
    cab.enter(driver_id="4711")
    assert cab.view.window.frozen
    cab.show(prompt=Prompt.LEVEL, offered=(Action.LEVEL,))
    assert (cab.view.window.fields[0].choices, cab.view.window.frozen) == (
        ("Level 1", "Level 2", "NTC 20"),
        False,
    )
    cab.enter(level="Level 2")
    cab.show(prompt=Prompt.RADIO_DATA, offered=(Action.USE_SHORT_NUMBER,))
    assert cab.window == ("menu", "radio_data")
    cab.press("use_short_number")
    cab.show(prompt=Prompt.WAIT, offered=())
    assert (cab.window, cab.view.window.busy, "close" in cab.view.buttons) == (("menu", "main"), True, False)
    cab.show(prompt=Prompt.MAIN, offered=(Action.START,))
    cab.press("start")
    cab.show(prompt=None)
    assert cab.window == DEFAULT
    assert cab.done == [
        driver.EnterDriverId("4711"),
        LEVELS[1],
        Press(Action.USE_SHORT_NUMBER),
        Press(Action.START),
    ]


def test_an_entry_that_the_on_board_does_not_take_is_asked_again():
    cab = cab_with(Action.DRIVER_ID, prompt=Prompt.DRIVER_ID)
    cab.enter(driver_id="1")
    cab.run(1.1)
    assert (cab.window, cab.view.window.frozen) == (("entry", "driver_id"), False)


BUTTONS = """start shunting exit_shunting maintain_shunting non_leading override confirm_integrity
contact_last_rbc use_short_number show_limits hide_limits show_position hide_position show_tunnel
hide_tunnel ato_engage ato_disengage"""


@pytest.mark.parametrize("name", BUTTONS.split())
def test_a_button_is_enabled_while_it_is_offered_and_its_press_arrives(name):
    cab = cab_with()
    assert name not in cab.view.buttons
    cab.show(offered=(Action(name),))
    cab.press(name)
    cab.show(offered=())
    assert (cab.done, name in cab.view.buttons) == ([Press(Action(name))], False)


@pytest.mark.parametrize(
    ("window", "entered", "action"),
    [
        ("driver_id", {"driver_id": "ab12"}, driver.EnterDriverId("ab12")),
        ("train_number", {"train_number": "00123"}, driver.EnterTrainNumber("00123")),
        ("level", {"level": "NTC 20"}, LEVELS[2]),
        ("radio_network", {"radio_network": "20421"}, driver.SelectNetwork(0x20421F)),
        ("rbc_data", {"rbc_id": str(426 * 2**14 + 7), "rbc_phone": "0031"}, driver.EnterRbc(426, 7, "0031")),
        ("sr_data", {"sr_speed": "25", "sr_distance": "1500"}, driver.EnterSrData(25, 1500)),
        ("set_vbc", {"vbc_code": str(3 * 2**16 + 426 * 2**6 + 9)}, driver.SetVbc(426, 9, 3)),
        # The example of ERA_ERTMS_015560 11.3.13.5.
        ("remove_vbc", {"vbc_code": "50078"}, driver.RemoveVbc(926, 48)),
        ("language", {"language": "nl"}, driver.SelectLanguage("nl")),
        ("adhesion", {"adhesion": "Slippery rail"}, Press(Action.SLIPPERY)),
        ("ato_selector", {"ato_selector": "On"}, Press(Action.ATO_ON)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_entry_arrives(window, entered, action):
    cab = cab_with(action.action if isinstance(action, Press) else Action(window))
    cab.press(window)
    cab.enter(**entered)
    if len(entered) > 1 or "vbc" in window:
        assert cab.done == []
        cab.press("entry_complete")
    if "vbc" in window:
        cab.touch(protocol.Validate(yes=True))
    assert (cab.done, cab.window) == ([action], DEFAULT)


def test_train_data_are_echoed_and_count_once_validated():
    stored = TrainData(axles=16, traction_systems=(TractionSystem(1, 5),))
    cab = cab_with(Action.TRAIN_DATA, entries=StoredEntries(train_data=stored))
    cab.press("main", "train_data")
    assert cab.actions[-1] == OpenEntry(Action.TRAIN_DATA)
    assert (values(cab)["length"], values(cab)["train_category"]) == ("200", "PASS 2")
    entered = {"train_category": "FG 2", "length": "700", "brake_percentage": "65", "max_speed": "100"}
    entered |= {"axle_load": "D4", "airtight": "Yes", "loading_gauge": "GB"}
    cab.enter(**entered)
    assert {field.status for field in cab.view.window.fields} == {"accepted"}
    cab.press("entry_complete")
    assert (cab.window, values(cab)) == (("validation", "train_data"), entered)
    cab.touch(protocol.Validate(yes=False))
    assert (cab.window, values(cab), cab.done) == (("entry", "train_data"), entered, [])
    cab.press("entry_complete")
    cab.touch(protocol.Validate(yes=True))
    data = TrainData(700, 100, 65, "freight_G", 100, "D4", "GB", True, 16, stored.traction_systems)
    assert (cab.done, cab.window) == ([driver.EnterTrainData(data)], ("menu", "main"))


@pytest.mark.parametrize(
    ("window", "name", "value", "limits"),
    [
        ("train_data", "length", "4096", "1 - 4095"),
        ("train_data", "length", "", "1 - 4095"),
        ("train_data", "length", "²", "1 - 4095"),
        ("train_data", "brake_percentage", "251", "10 - 250"),
        ("train_data", "max_speed", "163", "5 - 600, step 5"),
        ("train_data", "loading_gauge", "GX", "G1, GA, GB, GC, Out of GC"),
        ("train_number", "train_number", "123456789", "1 - 8 digits"),
        ("level", "level", "Level 0", "Level 1, Level 2, NTC 20"),
    ],
)
def test_a_value_out_of_range_is_refused_with_its_limits(window, name, value, limits):
    cab = cab_with(Action(window))
    cab.press(window)
    cab.enter(**{name: value})
    assert [field.name for field in cab.view.window.fields if field.status == "refused"] == [name]
    assert (cab.view.window.limits, cab.done, "entry_complete" in cab.view.buttons) == (limits, [], False)


def test_a_validation_of_other_values_than_those_shown_is_ignored():
    cab = cab_with(Action.TRAIN_DATA)
    cab.press("train_data", "entry_complete")
    cab.turn(telegram((54, (1, 8), (0, 1), (1, 1), (1, 5), (11, 10), (1, 2), (1, 8), (ord("9"), 8))))
    assert (cab.done, cab.reports[-1][0]) == ([], "ignored_requests")


def test_an_entry_ends_when_it_is_no_longer_offered():
    cab = cab_with(Action.TRAIN_DATA)
    cab.press("main", "train_data")
    cab.show(offered=())
    assert (cab.window, cab.actions[-1]) == (("menu", "main"), OpenEntry(None))


def test_a_request_ends_an_entry_and_shows_a_second_later():
    cab = cab_with(Action.TRAIN_DATA)
    cab.press("train_data")
    cab.show(ack=AckRequest(1, "brake"))
    assert (cab.window, cab.view.ack) == (DEFAULT, None)
    cab.run(1.1)
    assert cab.view.ack.symbol == "ST01"


@pytest.mark.clause("3.18.6.1", "3.18.6.2")
def test_the_data_view_shows_train_data_only_while_they_are_valid():
    entries = replace(
        ENTRIES, driver_id="7", train_number="42", rbc=driver.EnterRbc(1, 2, "99"), vbcs=((1, 3),)
    )
    entries = replace(entries, rbc_valid=True)
    cab = cab_with(entries=entries)
    cab.press("data_view")
    expected = {
        "driver_id": "7",
        "train_number": "42",
        "rbc_id": "16386",
        "rbc_phone": "99",
        "vbc_code": "67",
    }
    assert {name: value for name, value in values(cab).items() if value} == expected
    cab.show(entries=replace(entries, train_data_valid=True))
    assert (cab.window, values(cab)["max_speed"]) == (("view", "data_view"), "160")


def test_close_leads_back_through_the_parent_windows():
    cab = cab_with(entries=StoredEntries(system_version="2.1"))
    cab.press("settings", "system_version")
    assert values(cab) == {"system_version": "2.1"}
    cab.press("close", "volume")
    assert cab.window == ("local", "volume")
    cab.touch(protocol.LeaveWindow())
    assert cab.window == ("menu", "settings")
    cab.press("close")
    assert cab.window == DEFAULT


def test_the_drivers_language_outlasts_a_new_dmi():
    cab = cab_with(Action.LANGUAGE, entries=StoredEntries(language="de"))
    assert (cab.view.language, cab.done) == ("de", [])
    cab.turn(telegram((30, (int.from_bytes(b"FR"), 16))))
    assert cab.done == [driver.SelectLanguage("fr")]


def test_closing_the_desk_closes_the_windows_and_darkens_the_screen():
    cab = cab_with(Action.TRAIN_DATA)
    cab.press("train_data")
    cab.show(display(Mode.SB, {"cab_open": False}))
    assert (cab.window, cab.view.active, cab.view.buttons) == (DEFAULT, False, ())


def test_the_emulated_dmi_drops_a_speed_that_is_not_repeated():
    cab = cab_with()
    assert cab.view.link
    cab.device.receive(b"", cab.now_s + 1)
    assert not cab.view.link
