"""Acknowledgements against windows, the waits for the radio, and the data view (ERA_ERTMS_015560 11)."""

import pytest

from evc.language.modes import Level, Mode
from evc.ports.display import AckRequest, Prompt, StoredEntries, Text
from evc.ports.driver import Action, SelectLevel
from evc.ports.radio import Registration
from evc.ports.vehicle import Cab as Desk
from gateways.dmi.emulator import protocol
from gateways.dmi.emulator.device import Device
from gateways.dmi.identifiers import Identifiers
from tests.support.dmi import Cab, display
from tests.support.engine import MAIN, identified

BRAKE = AckRequest(1, "brake")
RADIO_DATA = ("menu", "radio_data")


def test_the_menus_are_disabled_while_an_acknowledgement_is_due():
    offered = (Action.TRAIN_DATA, Action.OVERRIDE, Action.SR_DATA, Action.LANGUAGE, Action.RADIO_NETWORK)
    cab = Cab(display(offered=offered))
    cab.press("settings", "volume")
    cab.show(ack=BRAKE)
    assert (cab.window, cab.view.ack) == (("menu", "settings"), None)
    assert set(cab.view.buttons) == {"main", "override_menu", "data_view", "special", "settings", "close"}
    cab.show(ack=None)
    assert {*offered, "volume", "radio_data"} < set(cab.view.buttons)


def test_a_window_that_the_on_board_asks_for_waits_for_the_acknowledgement():
    cab = Cab(display(offered=(Action.TRAIN_DATA,), ack=BRAKE))
    cab.show(prompt=Prompt.TRAIN_DATA)
    assert (cab.window, cab.view.ack.symbol) == (MAIN, "ST01")
    cab.show(ack=None)
    assert cab.window == ("entry", "train_data")


def test_start_up_defers_an_acknowledgement_until_a_second_after_its_end():
    cab = Cab(display(Mode.SB, offered=(Action.LEVEL,), prompt=Prompt.LEVEL))
    cab.show(ack=BRAKE)
    cab.show(prompt=Prompt.RADIO_DATA, offered=(Action.USE_SHORT_NUMBER,))
    cab.run(2)
    assert (cab.view.ack, "use_short_number" in cab.view.buttons) == (None, True)
    cab.show(prompt=Prompt.MAIN)
    cab.run(0.8)
    assert cab.view.ack is None
    cab.run(0.3)
    assert cab.view.ack.symbol == "ST01"


def test_the_level_keys_come_in_the_order_of_table_38_whatever_their_priority():
    levels = (SelectLevel(Level.NTC, 20), SelectLevel(Level.L0), SelectLevel(Level.L2))
    cab = Cab(display(offered=(Action.LEVEL,), entries=StoredEntries(levels=levels)))
    cab.press("level")
    assert cab.view.window.fields[0].choices == ("Level 2", "Level 0", "NTC 20")


def test_a_symbol_keeps_its_place_and_a_fourth_waits():
    cab = Cab()

    def places(*conditions, crossing=True):
        cab.show(display(shown={"conditions": conditions, "level_crossing": crossing}))
        return [cab.view.indicators.get(f"order_{n}") for n in (1, 2, 3)]

    assert places("TC01", crossing=False) == ["TC01", None, None]
    assert places("TC01", "TC10") == ["TC01", "LX01", "TC10"]
    assert places("TC01", "TC10", "TC13") == ["TC01", "LX01", "TC10"]
    assert places("TC12", "TC01", "TC10", "TC13") == ["TC01", "LX01", "TC10"]
    assert places("TC12", "TC10", "TC13") == ["TC13", "LX01", "TC10"]


def test_a_new_dmi_is_told_when_a_standing_text_came():
    cab = Cab()
    cab.show(texts=(Text(1, "plain"), Text(2, "", q_text=0)))
    cab.now_s += 300
    cab.device = Device(Identifiers(), 250, cab.reports.append)
    cab.session.link_changed("replaced")
    cab.run(0.2)
    assert (cab.view.clock[:5], [text.time for text in cab.view.texts]) == ("12:05", ["12:00", "12:00"])


def waits(engine):
    disabled = not {"close", "rbc_data", "radio_network"} & set(engine.view.buttons)
    return (engine.window, engine.view.window.busy, disabled) == (RADIO_DATA, True, True)


def with_a_silent_radio(engine):
    """It names two networks, and then answers no order to register."""
    engine.radio_events = [Registration(0x204FFF, available=(0x204FFF, 0x262FFF))]
    engine.run()
    engine.radio_silent = True
    return engine


@pytest.mark.parametrize("registers", [True, False])
def test_start_up_waits_for_the_registration_to_a_new_network(registers):
    engine = with_a_silent_radio(identified("Level 2"))
    engine.press("radio_network")
    engine.enter(radio_network="262")
    engine.run(3)
    assert waits(engine)
    if registers:
        engine.radio_events = [Registration(0x262FFF)]
        engine.run()
        assert (engine.window, "rbc_data" in engine.view.buttons) == (RADIO_DATA, True)
    else:
        engine.run(40)
        assert (engine.window, engine.view.texts[0].text) == (MAIN, "Radio network registration failed")


def test_the_list_of_networks_waits_for_the_end_of_the_session():
    engine = identified("Level 2")
    engine.press("use_short_number")
    engine.run(2)
    engine.stage.trackside.set_state("silent")
    engine.press("radio_data", "radio_network")
    engine.run(2)
    assert waits(engine)
    engine.stage.trackside.set_state("answering")
    engine.run(20)
    assert (engine.window, engine.stage.status.session) == (("entry", "radio_network"), False)


def test_a_failed_registration_after_start_up_is_told():
    engine = with_a_silent_radio(identified("Level 1"))
    engine.press("radio_data", "radio_network")
    engine.enter(radio_network="262")
    assert waits(engine)
    engine.run(41)
    assert (engine.window, engine.view.texts[0].text) == (MAIN, "Radio network registration failed")


def test_the_data_view_hides_an_invalid_running_number_and_shows_a_whole_vbc_code():
    engine = identified("Level 1")
    engine.press("settings", "set_vbc")
    engine.enter(vbc_code="321456")
    engine.press("entry_complete")
    engine.touch(protocol.Validate(yes=True))
    engine.press("main")
    engine.enter_the_train()
    assert [engine.viewed()[name] for name in ("train_number", "vbc_code")] == ["12", "321456"]
    engine.press("main", "start")
    engine.touch(protocol.AcknowledgeRequest(engine.view.ack.key))
    for desk in (Desk.CLOSED, Desk.A):
        engine.stage.train.set_inputs(cab=desk)
        engine.run()
    engine.enter(driver_id="2")
    engine.enter(level="Level 1")
    assert (engine.display.entries.train_number, engine.viewed()["train_number"]) == ("12", None)
    engine.press("settings", "remove_vbc")
    engine.enter(vbc_code="50078")
    engine.press("entry_complete")
    engine.touch(protocol.Validate(yes=True))
    assert "vbc_code" not in engine.viewed()
