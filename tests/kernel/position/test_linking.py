"""Balise groups, linking and consistency (3.4, 3.16.2). Group 1 lies at 100 m."""

import pytest

from tests.support.line import (
    BRAKE,
    LEVEL_2,
    NO_REACTION,
    REPOSITIONING,
    STOP,
    TRIP,
    both_ways,
    check,
    expect,
    group,
    linking,
    ma,
    move,
    outputs_at,
    profiles,
    radio,
    rejections,
    repositioning,
    signal,
    text,
    tsr,
)

clause = pytest.mark.clause
_SLOW = tsr(1, 0, 500, 50)
_PAIR = {0: {"M_DUP": 1}, 1: {"M_DUP": 2}}
_UNNOTICED = {"mode": "FS", "brake": False}


def _linked(*links):
    return signal(ma(2000), linking(*links))


@clause("3.4.4.4.3", "3.4.4.4.3.1", "3.4.4.4.3.2", "3.16.2.3.1")
@pytest.mark.parametrize(("at_m", "inside"), [(281, False), (282, True), (319, True), (320, False)])
def test_the_window_is_widened_by_both_accuracies_and_the_odometer(at_m, inside):
    """Expected at 300 m, within 5 m + 12 m + 1 % of the distance run: from 281.2 m to 319.2 m."""
    check(
        [_linked((200, 2, TRIP)), group(2, at_m)],
        move(340),
        expect(mode="FS", lrbg=2) if inside else expect(mode="TR", lrbg=1),
    )


@clause("3.4.4.4.2", "3.4.4.4.2.2", "3.16.2.4.3", "3.6.2.2.2")
@pytest.mark.parametrize(
    ("keys", "kmh"),
    [({}, 100), ({"missing": [1]}, 100), ({"linked": False}, 50)],
    ids=["linked", "broken", "unlinked"],
)
def test_a_group_that_is_not_announced_counts_only_if_it_is_unlinked(keys, kmh):
    check(
        [_linked((500, 2, TRIP)), group(9, 200, _SLOW, **keys)],
        *(move(150), move(250, **_UNNOTICED), expect(lrbg=1, ceiling_kmh=kmh)),
    )


@clause("3.4.4.5.1", "3.4.4.2.1.1")
def test_after_the_last_announced_group_every_group_counts():
    check(
        [_linked((100, 2, TRIP)), group(2, 200), group(9, 300, _SLOW)],
        move(320),
        expect(lrbg=9, ceiling_kmh=50),
    )


@clause("3.4.4.2.1.1", "3.4.4.5.1")
def test_linking_is_not_checked_in_sr():
    check(
        [group(1, 100, linking((100, 2, TRIP), (400, 3, TRIP))), group(9, 300)],
        *(move(320, mode="SR", brake=False), expect(lrbg=9)),
    )


@clause("3.16.2.3.1", "3.4.4.4.5", "3.4.4.4.6", "3.4.4.4.6.1", "3.6.3.2.6")
@pytest.mark.parametrize(("reaction", "brake"), [(NO_REACTION, False), (BRAKE, True)])
def test_a_later_group_inside_the_window_gives_the_reaction_and_is_then_checked_itself(reaction, brake):
    check(
        [_linked((200, 2, reaction), (210, 3, TRIP)), group(3, 305, _SLOW)],
        *(move(309), expect(mode="FS", service_brake=brake, lrbg=3, ceiling_kmh=50)),
    )


@clause("3.16.2.7.1.1", "A.3.4.1.2")
def test_two_windows_without_any_balise_brake_the_train_and_end_its_ma():
    check(
        [_linked((100, 2, NO_REACTION), (200, 3, NO_REACTION), (900, 4, NO_REACTION))],
        *(move(150), move(315, **_UNNOTICED), move(330), expect(service_brake=True, eoa_m=2100)),
        *(STOP, expect(mode="FS", eoa_m=[380, 390])),
    )


@clause("3.16.2.7.1.1")
def test_any_balise_between_two_missed_groups_shows_that_the_antenna_works():
    check(
        [_linked((100, 2, NO_REACTION), (200, 3, NO_REACTION)), group(9, 250, linked=False)],
        *(move(150), move(400, **_UNNOTICED)),
    )


@clause("3.16.2.7.2.1", "3.16.2.7.2.2")
@pytest.mark.parametrize(("second_m", "brake"), [(350, True), (450, False)])
def test_a_second_repositioning_group_brakes_the_train_inside_the_window_of_the_first(second_m, brake):
    first = group(7, 250, repositioning(1500), linking((900, 2, NO_REACTION)))
    check(
        [_linked((300, REPOSITIONING, NO_REACTION)), first, group(8, second_m, repositioning(1900))],
        *(move(second_m + 10), expect(service_brake=brake, eoa_m=1750)),
    )


@clause("3.4.4.4.2.1", "3.16.2.4.3.1")
@pytest.mark.parametrize(
    ("other", "mode"),
    [
        (group(7, 200), "FS"),
        (group(7, 200, both_ways(repositioning(900)), balises=1), "FS"),
        (group(7, 200, both_ways(repositioning(900)), orientation="reverse", balises=3, missing=[1]), "FS"),
        (group(7, 200, repositioning(900), missing=[1]), "TR"),
    ],
    ids=["no packet 16", "single balise", "broken, other direction", "broken"],
)
def test_while_repositioning_is_expected_other_linked_groups_are_rejected(other, mode):
    check([_linked((300, REPOSITIONING, TRIP)), other], move(250), expect(mode=mode, lrbg=1))


@clause("3.4.2.2.1.1", "3.16.2.3.4", "3.16.2.4.2", "3.4.2.4.1")
def test_the_duplicate_of_a_missed_reference_balise_takes_its_place():
    second = group(2, 200, text("fills the first telegram".ljust(80)), ma(900), missing=[0], header=_PAIR)
    check([_linked((100, 2, TRIP)), second], move(240), expect(mode="FS", lrbg=2, eoa_m=1103))


@clause("3.16.2.4.4.1", "3.16.2.5.1.1")
@pytest.mark.parametrize("linked", [True, False])
@pytest.mark.parametrize(("packet", "kmh", "brake"), [(both_ways(_SLOW), 50, False), (_SLOW, 100, True)])
def test_without_linking_a_lone_duplicate_counts_only_if_it_needs_no_direction(linked, packet, kmh, brake):
    check(
        [signal(ma(2000)), group(2, 200, packet, undecodable=[1], header=_PAIR, linked=linked)],
        *(move(230), expect(service_brake=brake, ceiling_kmh=kmh)),
    )


@clause("3.16.2.4.8.2", "3.16.2.4.7")
def test_of_two_duplicates_the_last_one_counts_whatever_their_counters():
    header = {0: {"M_DUP": 1, "M_MCOUNT": 1}, 1: {"M_DUP": 2, "M_MCOUNT": 2}}
    check(
        [signal(ma(2000)), group(2, 200, _SLOW, header=header)],
        *(move(230), expect(lrbg=2, brake=False, ceiling_kmh=100)),
    )


@clause("3.16.2.4.8.1", "3.16.2.4.9")
@pytest.mark.parametrize("header", [{}, _PAIR])
def test_default_information_is_told_even_if_the_duplicate_has_none(header):
    default = group(2, 203, "254: Q_DIR=2", orientation="reverse", header=header)
    result = check([signal(ma(2000)), default], move(230), expect(lrbg=2, brake=False))
    assert any("malfunction" in each.text for each in outputs_at(result, 220).display.texts)


@clause("3.16.2.4.4.1", "3.16.2.5.1.1")
@pytest.mark.parametrize("linked", [True, False])
def test_packet_145_inhibits_the_brake_but_the_message_is_still_rejected(linked):
    check(
        [signal(ma(2000)), group(2, 200, "145: Q_DIR=2", both_ways(_SLOW), missing=[1], linked=linked)],
        *(move(150), move(250, **_UNNOTICED), expect(lrbg=1, ceiling_kmh=100)),
    )


@clause("3.16.2.5.1", "3.16.2.5.2", "3.16.2.2.1", "3.16.2.4.6.1", "3.16.2.4.7.1", "3.16.1.1.1")
@pytest.mark.parametrize(
    "broken",
    [
        group(9, 200, undecodable=[0, 1]),
        group(9, 200, linked=False, balises=3, missing=[1]),
        group(9, 200, linked=False, balises=1, header={0: {"M_MCOUNT": 254}}),
        group(9, 200, "137: Q_DIR=3 Q_SRSTOP=1", linked=False),
    ],
    ids=["nothing decoded", "missed", "never fits", "spare value"],
)
def test_an_inconsistent_unlinked_group_brakes_the_train_and_ends_its_ma(broken):
    result = check(
        [_linked((900, 2, NO_REACTION)), broken],
        *(move(220), expect(service_brake=True), STOP, expect(eoa_m=[270, 280])),
    )
    assert len(rejections(result, "3.16.2.5.1")) == 1


@clause("3.16.2.4.4.3", "3.16.2.5.3", "3.16.2.6.1", "3.16.2.2.2")
@pytest.mark.parametrize(
    ("links", "linked"),
    [([], True), ([], False), ([linking((100, 2, BRAKE))], True)],
    ids=["linked", "unlinked", "announced"],
)
def test_the_driver_is_told_why_an_inconsistent_group_brakes_the_train(links, linked):
    line = [signal(ma(2000), *links), group(2, 200, missing=[1], linked=linked)]
    result = check(line, move(212, brake=False), move(230), expect(service_brake=True))
    assert "Balise read error" in [each.text for each in outputs_at(result, 225).display.texts]


@clause("3.16.2.4.4.4", "3.16.2.4.1")
def test_the_last_announced_group_has_its_linking_reaction_when_it_is_inconsistent():
    check([_linked((100, 2, NO_REACTION)), group(2, 200, missing=[1])], move(150), move(260, **_UNNOTICED))


@clause("3.4.4.4.5.1")
def test_linking_by_radio_expects_the_first_group_whose_window_has_not_ended():
    links = linking((50, 2, TRIP), (200, 3, TRIP))
    check(
        [group(1, 100)],
        *(move(220), radio(3, ma(2000, level=2), *profiles(), links, lrbg=1), move(315, **_UNNOTICED)),
        *(move(330), expect(mode="TR")),
        start=LEVEL_2,
    )


@clause("3.7.3.1")
def test_new_linking_replaces_the_old_from_its_reference_group():
    second = group(2, 200, linking((200, 4, TRIP)))
    check(
        [_linked((100, 2, TRIP), (200, 3, TRIP)), second, group(4, 400)],
        *(move(150), move(420, **_UNNOTICED), expect(lrbg=4)),
    )


@clause("3.6.3.1.3.1")
def test_in_shunting_the_crossing_direction_selects_the_packets():
    check(
        [group(1, -50, "132: Q_DIR=1 Q_ASPECT=0"), group(2, -100, "132: Q_DIR=0 Q_ASPECT=0")],
        *({"direction": "backward"}, move(-90, 20, mode="SH"), move(-110, 20), expect(mode="TR")),
        start=[{"start_mission": {"level": "1", "start": False}}, {"driver": "shunting"}],
    )


@clause("3.14.3.6")
def test_a_group_passed_in_the_unauthorised_direction_is_ignored():
    result = check(
        [group(1, -10, both_ways(_SLOW))], {"direction": "backward"}, move(-20, 10), expect(lrbg=None)
    )
    assert len(rejections(result, "3.14.3.6")) == 2


@clause("4.8.4 [2]")
def test_in_standby_with_the_desk_closed_no_group_is_read():
    check(
        [group(1, 10)],
        *({"cab": "closed"}, move(20, 10), expect(lrbg=None)),
        start=[{"start_mission": {"level": "1", "start": False}}],
    )


@clause("3.16.2.4.4", "3.16.2.4.4.2")
def test_without_linking_an_inconsistent_linked_group_ends_the_ma_at_standstill():
    check(
        [signal(ma(2000)), group(2, 200, missing=[1])],
        *(move(220), expect(service_brake=True, eoa_m=2100), STOP, expect(eoa_m=[270, 280])),
    )
