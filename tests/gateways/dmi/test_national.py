"""The STM packets of the DMI wire, between the gateway and the emulated DMI."""

import pytest
from playwright.async_api import expect

from evc.language.modes import Mode
from evc.ports.display import AckRequest, Text
from evc.ports.driver import Action, EnterNtcData, Press
from evc.ports.stm import DataField, NationalDisplay, NtcWindow, State, StmStatus
from gateways.dmi.emulator import protocol
from gateways.dmi.wire import FROM_DMI, Nid, packet
from tests.support.broker import until
from tests.support.browser import click, enter, page_at, window
from tests.support.dmi import Cab, Wire, connected, display
from tests.support.dmi_client import telegram

FIELDS = (DataField(1, "Bremsart", choices=("G", "P")), DataField(7, "Hamowność", "110"))


def sent(cab, number):
    return [fields for packets in cab.telegrams for each, fields in packets if each == number]


def asking(fields=FIELDS, serial=1):
    national = NationalDisplay(entry=NtcWindow(20, fields, serial))
    return display(Mode.SN, national=national, offered=(Action.NTC_DATA, Action.SKIP_NTC_DATA))


def entering(fields=FIELDS):
    cab = Cab(asking(fields))
    cab.touch(protocol.SelectSystem(20))
    return cab


def rows(cab):
    return [(each.label or each.name, each.value, each.status) for each in cab.view.window.fields]


@pytest.mark.clause("SUBSET-035 10.7.2.1", "SUBSET-035 10.7.3.6", "SUBSET-035 10.7.4.7")
def test_ntc_data_reach_the_onboard_only_once_validated():
    cab = entering()
    assert (cab.window, cab.view.window.nid_stm, cab.view.buttons) == (("entry", "ntc_data"), 20, ("close",))
    assert cab.view.window.fields[0].choices == ("G", "P")
    cab.enter(**{"1": "R", "7": "12345678901"})
    assert rows(cab) == [("Bremsart", "R", "refused"), ("Hamowność", "1234567890", "refused")]
    cab.enter(**{"1": "P", "7": "95ż"})
    cab.press("entry_complete")
    assert rows(cab) == [("Bremsart", "P", "accepted"), ("Hamowność", "95ż", "accepted")]
    cab.touch(protocol.Validate(yes=False))
    assert (cab.window, cab.done) == (("entry", "ntc_data"), [])
    cab.press("entry_complete")
    cab.touch(protocol.Validate(yes=True))
    assert (cab.window, cab.done) == (
        ("selection", "specific_data"),
        [EnterNtcData(20, ((1, "P"), (7, "95ż")))],
    )
    assert cab.view.window.busy
    cab.show(asking(serial=2))
    assert (cab.window, cab.reports) == (("entry", "ntc_data"), [])


@pytest.mark.clause("SUBSET-035 10.7.3.1")
def test_a_dmi_without_the_private_packets_gets_the_window_at_once_and_closing_it_skips_the_stm():
    wire = Wire()
    packets = wire.whole(asking())
    assert (179 in packets, [number for number in packets if number > 189]) == (True, [])
    wire.turn(telegram((52, (6, 10))))
    assert wire.done == [Press(Action.SKIP_NTC_DATA)]


def test_an_acknowledgement_interrupts_the_entry_and_leaves_its_values():
    cab = entering()
    cab.enter(**{"1": "G"})
    cab.show(ack=AckRequest(1, "brake"))
    assert cab.window == ("menu", "default")
    cab.show(ack=None)
    assert rows(cab)[0][:2] == ("Bremsart", "G")


def test_replies_that_nothing_asked_for_and_errors_are_reported():
    cab = entering()
    other = packet(
        Nid.STM_DATA_REPLY, STM_NID_STM=21, DMI_M_STRING_FORMAT=0, STM_NID_DATA=1, STM_X_VALUE=b"G"
    )
    confirmation = packet(Nid.STM_CONFIRMATION_REPLY, STM_Q_CONFIRM=1)
    cab.turn(FROM_DMI.write([other, confirmation, packet(Nid.STM_ERROR, STM_NID_STM=20)]))
    assert [name for name, _ in cab.reports] == ["ignored_requests", "ignored_requests", "stm_errors"]
    assert cab.done == []


@pytest.mark.parametrize(("letter", "all_choices"), [("x", True), ("ż", False), ("語", True)])
def test_the_largest_request_fits_its_packet(letter, all_choices):
    cab = entering(tuple(DataField(n, letter * 20, letter * 10, (letter * 10,) * 31) for n in range(15)))
    fields = cab.view.window.fields
    assert (len(fields), len(fields[0].choices), len(fields[-1].choices) == 31) == (15, 31, all_choices)


@pytest.mark.clause("SUBSET-035 10.8.1.1", "SUBSET-035 10.8.1.4")
def test_the_data_view_asks_the_stms_and_shows_their_answers():
    cab = Cab(display(Mode.SN, national=NationalDisplay(), offered=(Action.VIEW_NTC_DATA,)))
    cab.press("data_view")
    assert cab.done == [Press(Action.VIEW_NTC_DATA)]
    cab.show(national=NationalDisplay(views=(NtcWindow(20, FIELDS),)))
    assert [row[:2] for row in rows(cab)[-3:]] == [("NTC 20", None), ("Bremsart", None), ("Hamowność", "110")]


def test_the_display_learns_which_stm_has_access_and_shows_a_test():
    stms = (StmStatus(20, State.DA, active=True), StmStatus(21, State.HS), StmStatus(22, State.CS))
    test = Text(5, "NTC 20: test 3", from_track=False, stm_test=True)
    cab = Cab(display(Mode.SN, national=NationalDisplay(stms), texts=(test,)))
    access = [(each["stm"], each["access"]) for each in sent(cab, 47)]
    assert access == [(20, 1), (21, 2), (22, 0)]
    assert [each["attribute"] for each in sent(cab, 37)] == [0b1_0_00_000_001]
    assert [(text.text, text.important) for text in cab.view.texts] == [("NTC 20: test 3", True)]
    cab.show(texts=())
    assert cab.view.texts == ()


@pytest.mark.rack
async def test_a_person_enters_ntc_data_on_the_page(tmp_path):
    async with connected(tmp_path) as rig, page_at(rig.settings.page_url) as page:
        rig.display = asking()
        await click(page, "system_20")
        await expect(window(page, "ntc_data", "entry")).to_contain_text("NTC 20 data")
        await click(page, "choice_P", "field_1")
        await enter(page, "7", "95")
        await expect(page.locator("#echo-Hamowność")).to_have_text("95")
        await click(page, "entry_complete")
        await expect(window(page, "ntc_data", "validation")).to_contain_text("Bremsart")
        await click(page, "field_validation")
        await until(lambda: EnterNtcData(20, ((1, "P"), (7, "95"))) in rig.actions)
