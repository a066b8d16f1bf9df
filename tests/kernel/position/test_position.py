"""The confidence interval, relocation, odometer monitoring and the geographical position (3.6)."""

import pytest

from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.position import Position
from evc.language.modes import Level, Mode
from evc.language.packets import GroupId
from evc.ports.odometry import Reading
from evc.ports.settings import OnboardSettings
from tests.support.line import (
    LEVEL_2,
    NO_REACTION,
    STOP,
    TRIP,
    check,
    document,
    expect,
    group,
    linking,
    ma,
    move,
    national_values,
    outputs_at,
    profiles,
    radio,
    rejections,
    signal,
)
from tests.support.scenario import run
from tests.support.variants import text_of

clause = pytest.mark.clause


def _doubts_m(result, position_m):
    display = outputs_at(result, position_m).display
    return display.front_m - display.min_front_m, display.max_front_m - display.front_m


@clause("3.6.4.1.1", "3.6.4.1.3", "3.6.4.1.4", "3.6.4.1.5")
def test_the_interval_starts_at_the_accuracy_of_linking_or_else_the_national_one():
    first = signal(ma(2000), linking((200, 2, TRIP), accuracy=3), national_values(accuracy=7))
    result = check([first, group(2, 300), group(3, 500)], move(610))
    for position_m, doubt_m in ((200, 12 + 1), (400, 3 + 1), (600, 7 + 1)):
        assert _doubts_m(result, position_m) == pytest.approx((doubt_m, doubt_m), abs=0.01)


@clause("3.6.4.2.1", "3.6.4.2.2", "3.6.4.2.5")
@pytest.mark.parametrize(("announced", "eoa_m"), [(True, 1010), (False, 1000)])
def test_data_move_by_the_linking_distance_if_there_is_one(announced, eoa_m):
    links = [linking((200, 2, TRIP))] if announced else []
    check([signal(ma(900), *links), group(2, 310)], move(330), expect(lrbg=2, eoa_m=eoa_m))


@clause("3.6.4.2.5", "3.6.4.2.4")
@pytest.mark.parametrize(("announced", "trip_m"), [(True, 606), (False, 617.2)])
def test_only_linking_narrows_the_margin_to_the_trip_location(announced, trip_m):
    """The EOA is at 600 m. Without linking, the doubt of 12 m + 1 % outlives the group at 500 m."""
    links = [linking((400, 2, TRIP))] if announced else []
    check(
        [signal(ma(500), *links), group(2, 500)],
        *(move(150), move(trip_m - 1, mode="FS"), move(trip_m + 1), expect(mode="TR")),
    )


@clause("3.6.4.2.2")
def test_an_unlinked_group_is_the_solr_only_while_linking_is_not_checked():
    unlinked = group(9, 300, linked=False)
    checked = check([signal(ma(2000), linking((900, 2, TRIP))), unlinked], move(410))
    unchecked = check([signal(ma(2000)), unlinked], move(410), expect(lrbg=1))
    assert _doubts_m(checked, 400)[0] == pytest.approx(12 + 3, abs=0.01)
    assert _doubts_m(unchecked, 400)[0] == pytest.approx(12 + 1, abs=0.01)


@clause("3.6.2.2.2", "3.6.1.3")
def test_the_rbc_may_refer_to_any_of_the_last_eight_lrbgs():
    groups = [group(nid, 80 + 20 * nid) for nid in range(1, 9)]
    result = check(
        groups,
        *(move(260), radio(3, ma(900, level=2), *profiles(), lrbg=1), expect(lrbg=8, eoa_m=1000)),
        *(radio(3, ma(1500, level=2), lrbg=77), expect(eoa_m=1000)),
        start=LEVEL_2,
    )
    assert rejections(result, "3.6.2.2.2")


@clause("3.6.4.2.2.2", "3.6.4.2.5")
def test_linking_from_an_earlier_lrbg_places_the_data_that_come_with_it():
    links = linking((100, 2, NO_REACTION), (900, 3, NO_REACTION))
    check(
        [group(1, 100), group(2, 208)],
        *(move(250), radio(3, ma(1500, level=2), *profiles(), links, lrbg=1), expect(lrbg=2, eoa_m=1608)),
        start=LEVEL_2,
    )


@clause("3.6.1.5", "3.6.1.3.4", "3.6.3.1.3")
def test_after_a_change_of_cab_the_front_is_the_other_end_and_reverse_data_count():
    """The antenna is at cab A, so the front is 200 m beyond the group when it is read."""
    reverse = [each.replace("Q_DIR=1", "Q_DIR=0") for each in (ma(900), *profiles())]
    check(
        [group(1, 100, *reverse)],
        *(move(150, stop=True), expect(mode="SR"), {"start_mission": {"level": "1", "cab": "B"}}),
        *(move(80), expect(mode="FS", eoa_m=-800)),
    )


@clause("3.6.4.2.2.1", "3.6.1.3.3", "3.15.8.2")
def test_the_position_outlives_a_power_cycle_with_its_interval():
    result = check(
        [group(1, 100)],
        *(move(300, stop=True), STOP, {"train_input": {"cold_movement": False}}, {"power": "cycle"}),
        *({"start_mission": {"level": "1"}}, move(410), expect(lrbg=1)),
        onboard={"cold_movement_detector": True},
    )
    assert _doubts_m(result, 400) == pytest.approx((15, 15), abs=0.01)


@clause("3.6.8.1", "3.6.8.2", "3.6.8.3", "3.6.8.4", "3.6.8.5", "3.6.8.6", "3.6.8.6.2")
def test_an_impaired_odometer_is_shown_until_it_has_been_good_for_5_km():
    """At 50 %, 250 m are exceeded after 500 m. By 5.2 km enough of that has left the window."""
    steps = [move(600, 150), {"fault": {"odometry_error_percent": 1}}, move(11000, 400)]
    line = document([], steps, train={"odometry_error_percent": 50})
    result = run(text_of(line))
    shown = [
        any(each.text == "Odometer impaired" for each in outputs_at(result, at_m).display.texts)
        for at_m in (490, 590, 10000, 10500)
    ]
    assert shown == [False, True, True, False]


@clause("3.6.8.7", "3.6.8.8", "4.6.3 [84]")
def test_an_odometer_error_above_1500_m_is_a_system_failure():
    check(
        [],
        move(1490, 150, mode="SR"),
        move(1600, 150),
        expect(mode="SF"),
        train={"odometry_error_percent": 100},
    )


def _kilometre(*references):
    fields = [
        f"Q_NEWCOUNTRY=0 NID_BG={n} D_POSOFF={d} Q_MPOSITION={up} M_POSITION={m}"
        for n, d, up, m in references
    ]
    return f"79: Q_DIR=1 Q_SCALE=1 {fields[0]} N_ITER={len(fields) - 1} {' '.join(fields[1:])}"


@clause("3.6.6.2", "3.6.6.4", "3.6.6.4.2", "3.6.6.5", "3.6.6.9")
def test_the_geographical_position_counts_from_each_reference_in_its_direction():
    packet = _kilometre((1, 50, 1, 7000), (2, 0, 0, 9000), (3, 0, 1, 2**24 - 1))
    line = [group(1, 100, packet), group(2, 300), group(3, 400)]
    result = check(
        line,
        move(145),
        {"driver_refused": "show_position"},
        move(160),
        {"driver": "show_position"},
        move(420),
    )
    shown = [outputs_at(result, at_m).display.geographical_position_m for at_m in (140, 200, 350, 410)]
    assert shown == [None, pytest.approx(7050, abs=1), pytest.approx(8950, abs=1), None]


@clause("3.6.7.1", "3.6.7.3", "3.6.7.5")
def test_no_group_affects_the_sr_distance_and_a_new_one_starts_afresh():
    def remaining_m(*groups):
        limit = {"driver": {"sr": {"speed_kmh": 40, "distance_m": 300}}}
        result = check(list(groups), limit, move(100, stop=True), STOP, limit, move(320, 15))
        return outputs_at(result, 300).status.target_distance_m

    assert remaining_m() == pytest.approx(100 - 2, abs=0.3)
    assert remaining_m(group(1, 50), group(2, 200)) == pytest.approx(remaining_m())


@clause("3.6.6.7")
def test_a_single_balise_without_linking_gives_no_geographical_position():
    single = group(2, 200, balises=1)
    result = check(
        [group(1, 100, _kilometre((2, 0, 1, 7000))), single], move(220), {"driver_refused": "show_position"}
    )
    assert rejections(result, "3.6.6.7")


@clause("3.4.2.3.3.4", "3.4.2.3.3.5", "3.4.2.3.3.7", "3.4.2.3.3.8", "3.6.1.4")
def test_the_previous_lrbg_of_a_single_balise_follows_the_running_direction():
    position = Position(OnboardSettings(), OperatingState(), EventLog())

    def previous(nid_bg, crossed):
        passed = position.group_at(GroupId(1, nid_bg), True, Reading(100.0 * nid_bg), 12.0)
        passed.crossed = crossed
        position.passed(passed)
        report = position.report(Mode.SR, Level.L2)
        assert report.two_groups and position.valid
        return report.previous_lrbg and report.previous_lrbg.nid_bg

    passages = [(1, 1), (2, 1), (3, 1), (3, -1), (2, -1), (3, 1)]
    assert [previous(*each) for each in passages] == [None, 1, 2, 2, 3, None]
    assert not position.assign(GroupId(1, 2), True)
