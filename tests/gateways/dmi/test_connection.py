"""Connection, life signs and bad input, as the independent client sees them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evc.language.modes import Mode
from evc.ports.display import AckRequest, Speeds, Text
from evc.ports.driver import Acknowledge, Action, Press
from tests.support.dmi import Wire, display
from tests.support.dmi_client import connect, state, telegram

REQUEST, CONFIRM, DISCONNECT, DISCONNECTED, DENIED = range(5)
START = telegram((52, (10, 10)))


def connected(shown=None, **settings):
    wire = Wire(**settings)
    wire.whole(shown or display(Mode.SB, offered=(Action.START,)))
    return wire


def counters(wire):
    return [counter for counter, _ in wire.reports]


def test_nothing_but_the_request_is_sent_until_it_is_confirmed():
    wire = Wire()
    heard = [packet for _ in range(30) for packet in wire.turn()]
    assert heard == [(16, {"connect": REQUEST})] * 3
    assert {4, 8, 11, 17, 41, 43, 71} <= dict(wire.turn(connect())).keys()


def test_a_dmi_that_asks_first_is_confirmed():
    assert Wire().turn(connect(REQUEST))[0] == (16, {"connect": CONFIRM})


@pytest.mark.parametrize("key", ["software_versions", "data_versions"])
def test_a_version_that_is_not_accepted_is_denied_with_its_cause(key):
    wire = Wire(**{key: ("1.0", "2.0")})
    assert wire.turn(connect(software=b"3.0", data=b"3.0")) == [(16, {"connect": DENIED})]
    assert f"'3.0' is not in dmi.{key}: 1.0, 2.0" in wire.session.connection.trouble
    assert 43 in dict(wire.turn(connect(software=b"2.0", data=b"2.0")))


def test_a_disconnection_is_confirmed_and_ends_the_display():
    wire = connected()
    assert wire.turn(connect(DISCONNECT)) == [(16, {"connect": DISCONNECTED})]
    assert wire.turn(seconds=1) == [(16, {"connect": REQUEST})]


@pytest.mark.parametrize(("settings", "silence_s"), [({}, 3), ({"silence_s": 10}, 10)])
def test_a_silent_dmi_is_lost_and_gets_the_whole_display_when_it_speaks_again(settings, silence_s):
    wire = connected(display(texts=(Text(1, "kept"),)), **settings)
    wire.turn(seconds=silence_s - 0.1)
    assert wire.session.connection.trouble == ""
    wire.turn(seconds=0.2)
    assert wire.session.connection.trouble == f"the DMI has been silent for {silence_s} s"
    assert {4, 5, 9, 11, 41, 43} <= dict(wire.turn(state())).keys()
    assert wire.session.connection.trouble == ""


@pytest.mark.parametrize(
    ("report", "cause"),
    [(state(6), "it has failed"), (state(main=1), "screen has failed"), (state(2), "anew")],
)
def test_the_dmis_own_state_is_followed(report, cause):
    wire = connected()
    wire.turn(report)
    assert cause in wire.session.connection.trouble


def test_a_reconnection_brings_the_whole_display_again():
    shown = display(Mode.SR, speeds=Speeds(12), texts=(Text(1, "kept"),), ack=AckRequest(1, "OS"))
    wire = Wire()
    first = wire.whole(shown)
    wire.session.link_changed("closed")
    second = wire.whole(shown)
    assert first.keys() <= second.keys()
    assert [first[number] for number in (5, 11, 43, 71)] == [second[number] for number in (5, 11, 43, 71)]


def test_many_texts_take_several_telegrams_and_packet_5_follows_the_window():
    wire = connected(display(texts=tuple(Text(number, f"text {number}") for number in range(70))))
    numbers = [[number for number, _ in packets] for packets in wire.telegrams]
    assert max(map(len, numbers)) == 30
    assert sum(each.count(9) for each in numbers) == 70
    with_window = next(each for each in numbers if 41 in each)
    assert with_window.index(5) > with_window.index(41)


def test_a_malformed_telegram_is_counted_and_nothing_in_it_is_done():
    wire = connected()
    wire.turn(telegram((52, (10, 10)), (52, (10, 9))))
    assert (counters(wire), wire.done) == (["malformed_telegrams"], [])
    assert "packet 52" in wire.reports[0][1]
    wire.turn(START)
    assert wire.done == [Press(Action.START)]


def test_an_unknown_packet_is_skipped_and_the_rest_is_done():
    wire = connected()
    wire.turn(telegram((200, (12345, 19)), (52, (10, 10))))
    assert (counters(wire), wire.done) == (["unknown_packets"], [Press(Action.START)])


@pytest.mark.parametrize(
    "packet",
    [
        (52, (30, 10)),
        (52, (999, 10)),
        (50, (7, 8)),
        (77, (7, 8)),
        (73, (1, 8), (1, 1)),
        (53, (1, 10), (0, 2)),
    ],
    ids=["override", "no such button", "no such request", "no such text", "no question", "no entry"],
)
def test_a_request_that_is_not_on_offer_is_ignored(packet):
    wire = connected()
    wire.turn(telegram(packet))
    assert (counters(wire), wire.done) == (["ignored_requests"], [])


def test_a_request_before_the_connection_is_ignored():
    wire = Wire()
    wire.display = display(Mode.SB, offered=(Action.START,))
    wire.turn(START)
    assert (counters(wire), wire.done) == (["ignored_requests"], [])


def test_a_repeated_press_or_acknowledgement_acts_once():
    wire = Wire()
    wire.whole(display(Mode.SB, offered=(Action.START,)))
    for _ in range(3):
        wire.turn(START)
    instance = wire.whole(display(Mode.SB, offered=(Action.START,), ack=AckRequest(9, "SR")))[68]["message"]
    for _ in range(3):
        wire.turn(START + telegram((50, (instance, 8))))
    assert wire.done == [Press(Action.START), Acknowledge(9)]


def test_a_flood_of_requests_is_cut_off():
    wire = connected()
    wire.turn(telegram((52, (1, 10)), (52, (6, 10))) * 100)
    assert sum("over 100 a second" in message for _, message in wire.reports) == 100


@given(st.binary(max_size=300))
def test_the_connection_outlives_any_bytes(data):
    wire = connected()
    wire.turn(data)
    wire.turn(seconds=1.1)
    wire.turn(connect())
    wire.turn(START, seconds=1.1)
    assert wire.done[-1] == Press(Action.START)


@pytest.mark.parametrize("later", [connect(), state(0), state(1), state(3)])
def test_a_reported_failure_ends_only_with_a_good_state(later):
    wire = connected()
    wire.turn(state(6))
    wire.turn(later)
    assert "has failed" in wire.session.connection.trouble
    wire.turn(state(5))
    assert not wire.session.connection.trouble
