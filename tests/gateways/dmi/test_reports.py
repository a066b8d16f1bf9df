"""The DMI's events and test results, the tests that it is told of, and packets 20 and 29."""

from evc.language.modes import Mode
from evc.ports.display import AckRequest, Prompt, Text
from evc.ports.driver import Action
from gateways.dmi.emulator.protocol import Validate
from gateways.dmi.reports import MAX_PER_S
from gateways.dmi.wire import TO_DMI, TelegramReader
from tests.support.dmi import Cab, Wire, display
from tests.support.dmi_client import connect, telegram


def numbered(data, number):
    telegrams = TelegramReader(TO_DMI).feed(data, 0.0)
    return [each for packets in telegrams for each in packets if each["DMI_NID_PACKET"] == number]


def trial(state):
    return display(texts=(Text(len(state), f"NTC 20: {state}", False, test_of=(20, state)),))


def test_an_event_and_a_test_result_go_to_the_recorder_at_a_bounded_rate():
    wire = Wire()
    wire.whole(display())
    wire.turn(telegram((59, (3, 8)), (87, (20, 9), (1, 8))))
    assert wire.session.notes() == ["DMI event 3: DR02 displayed", "DMI test of ATP 20: KO"]
    wire.turn(telegram((59, (1, 8))) * 50, seconds=1)
    assert len(wire.session.notes()) == MAX_PER_S
    assert {counter for counter, _ in wire.reports} == {"failed_tests", "ignored_reports"}


def test_the_whole_display_comes_between_a_start_and_a_stop_and_an_update_does_not():
    wire = Wire()
    numbers = [number for number, _ in wire.turn(connect())]
    assert (numbers[0], numbers[-1]) == (20, 20)
    assert [each["DMI_Q_START_STOP"] for each in numbered(wire.sent, 20)] == [1, 2]
    assert 20 not in dict(wire.turn(seconds=1))


def test_the_state_of_an_stms_test_is_told_and_one_that_vanishes_was_aborted():
    wire, states = Wire(), []
    wire.whole(display())
    for shown in (
        trial("running"),
        trial("passed"),
        trial("running"),
        trial("failed"),
        trial("running"),
        display(),
    ):
        wire.display = shown
        wire.turn()
        states += [(each["NID_ATP_TEST"], each["ATP_TEST_STATE"]) for each in numbered(wire.sent, 82)]
    assert states == [(20, state) for state in (1, 2, 1, 0, 1, 3)]


def test_the_emulated_dmi_reports_its_events_and_the_result_of_a_test():
    cab = Cab()
    for shown in (trial("running"), trial("passed"), display(ack=AckRequest(1, "brake"))):
        cab.show(shown)
        cab.run(0.3)
    assert cab.session.notes()[-2:] == [
        "DMI test of ATP 20: OK",
        "DMI event 11: Sinfo for an acknowledgement",
    ]


def test_an_answered_validation_is_frozen_until_the_next_window_stands():
    cab = Cab(display(Mode.SB, prompt=Prompt.TRAIN_DATA, offered=(Action.TRAIN_DATA,)))
    cab.enter(**{field.name: field.value for field in cab.view.window.fields})
    cab.press("entry_complete")
    cab.device.touch(Validate(True))
    numbers = [number for number, _ in cab.turn(cab.device.transmit(cab.now_s))]
    assert [each["DMI_Q_FREEZE"] for each in numbered(cab.sent, 29)] == [1, 0]
    assert [number for number in numbers if number in (6, 29, 41)] in ([29, 41, 29], [29, 6, 29])
