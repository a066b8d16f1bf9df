"""The real on-board, worked only through the DMI wire, in virtual time (ERA_ERTMS_015560 11.7.2)."""

import pytest

from evc.language.modes import Mode
from evc.ports.vehicle import Cab as Desk
from gateways.dmi.emulator import protocol
from tests.support.engine import MAIN, identified


@pytest.mark.clause("5.4.3.2 S1", "5.4.3.2 S2", "5.4.3.2 S3", "5.4.3.2 S12", "5.4.3.2 S13", "3.18.6.2")
def test_level_2_asks_for_the_rbc_and_ends_with_the_desk():
    engine = identified("Level 2")
    assert engine.window == ("menu", "radio_data")
    engine.press("rbc_data")
    engine.enter(rbc_id="16385", rbc_phone="1001")
    engine.press("entry_complete")
    engine.run(2)
    assert (engine.stage.status.session, engine.view.indicators["radio"]) == (True, "ST03")
    engine.enter_the_train()
    assert engine.viewed()["rbc_id"] == "16385"
    engine.press("start")
    assert (engine.window, engine.view.window.busy) == (MAIN, True)

    for desk in (Desk.CLOSED, Desk.A):
        engine.stage.train.set_inputs(cab=desk)
        engine.run(2)
    assert (engine.window, engine.stage.status.session) == (("entry", "driver_id"), False)
    engine.enter(driver_id="2")
    engine.enter(level="Level 1")
    assert engine.viewed()["rbc_id"] is None


def test_the_radio_data_window_can_be_closed_only_after_start_up():
    engine = identified("Level 2")
    assert not {"close", "main"} & set(engine.view.buttons)
    engine.press("rbc_data", "close")
    assert (engine.window, "close" in engine.view.buttons) == (("menu", "radio_data"), False)
    engine = identified("Level 1")
    engine.press("level")
    engine.enter(level="Level 2")
    engine.press("close")
    assert (engine.window, "train_data" in engine.view.buttons) == (MAIN, True)


@pytest.mark.parametrize(
    ("level", "symbol", "mode"), [("Level 0", "MO17", Mode.UN), ("Level 1", "MO10", Mode.SR)]
)
def test_the_first_mode_is_acknowledged(level, symbol, mode):
    engine = identified(level)
    engine.enter_the_train()
    engine.press("start")
    assert (engine.window, engine.view.ack.symbol) == (("menu", "default"), symbol)
    engine.touch(protocol.AcknowledgeRequest(engine.view.ack.key))
    assert engine.stage.status.mode is mode


@pytest.mark.clause("3.15.11.2")
def test_the_ato_selector_exists_in_envelope_2_2_only():
    assert "ato_selector" not in identified("Level 1", onboard="{ato: true}").view.buttons
    engine = identified("Level 1", onboard='{ato: true, envelope: "2.2"}')
    assert "ato_status" not in engine.view.indicators
    engine.press("settings", "ato_selector")
    engine.enter(ato_selector="On")
    assert engine.view.indicators["ato_status"] == "ATO01"
