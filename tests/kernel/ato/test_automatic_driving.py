"""The AD mode (4.4.16) and its transitions. tests/conformance/ato has those between FS and AD."""

import pytest
from msgspec.structs import replace

from evc.language.modes import Mode
from evc.ports.driver import Action, Press
from tests.support.ato import ENGAGE, FITTED, READY, altered, conditions_taken, first, fitted, states
from tests.support.line import (
    ACKNOWLEDGE,
    LEVEL_2,
    LS,
    OS,
    SH,
    STOP,
    TRIP,
    expect,
    group,
    infill,
    linking,
    ma,
    mode_profile,
    move,
    profiles,
    radio,
    wait,
)
from tests.support.needs import ROOT
from tests.support.procedures import (
    DANGER,
    POWER_CYCLE,
    cab,
    direction,
    driver,
    fault,
    history,
    inputs,
    last,
    national,
    order,
    radio_ma,
    refused,
)
from tests.support.scenario import run

clause = pytest.mark.clause


@clause("4.6.3 [80]", "4.4.16.1.6", "4.4.16.1.5")
def test_a_request_of_the_ato_gives_ad_only_with_described_track_under_the_train():
    result = fitted(
        [first()],
        *(move(15), READY, expect(), refused("ato_engage")),
        *(driver("ato_on"), driver("ato_engage"), expect(mode="FS")),
        *(move(45), driver("ato_engage"), expect(mode="AD", ceiling_kmh=100)),
    )
    assert conditions_taken(result)[-1] == 80
    assert history(result, lambda out: out.vehicle.automatic_driving) == [False, True]
    assert all(out.vehicle.automatic_driving == (out.status.mode is Mode.AD) for _, _, out in result.cycles)
    assert last(result).display.speeds.permitted_kmh == pytest.approx(100)


@clause("4.6.3 [80]")
def test_ad_is_not_entered_without_the_request_or_under_a_brake_command():
    fitted(
        [first()],
        *(driver("ato_on"), move(45), {"ato": {"status": "ready"}}, expect()),
        *(driver("ato_engage"), expect(mode="FS"), READY, fault(btm="down"), expect(brake=True)),
        *(driver("ato_engage"), wait(0.5, mode="FS")),
    )


def second(*packets, **keys):
    return [first(), group(2, 60, *packets, **keys)]


def area(mode, start_m, ack_m=0):
    return second(ma(900), mode_profile((start_m, mode, 40, 300, ack_m)))


BEYOND = [move(70)]
ASKED = [move(70), ACKNOWLEDGE]
REVERSING = [
    "138: Q_DIR=1 Q_SCALE=1 D_STARTREVERSE=0 L_REVERSEAREA=200",
    "139: Q_DIR=1 Q_SCALE=1 D_REVERSE=400 V_REVERSE=5",
]
WRONG_WAY = [first(linking((55, 2, TRIP))), group(2, 60, orientation="reverse")]
EXITS = {
    1: ("IS", [first()], [inputs(isolation=True)]),
    13: ("SF", [first()], [fault(failure="a defect")]),
    12: ("TR", second(ma(30, danger=(500, 40))), [move(110)]),
    17: ("TR", [first(linking((55, 2, TRIP)))], [move(80)]),
    18: ("TR", second(DANGER), BEYOND),
    65: ("TR", second(version="3.0"), BEYOND),
    66: ("TR", WRONG_WAY, BEYOND),
    28: ("SB", [first()], [cab("closed")]),
    5: ("SH", [first()], [STOP, driver("shunting")]),
    50: ("SH", area(SH, 400, 400), ASKED),
    51: ("SH", area(SH, 0), BEYOND),
    70: ("LS", area(LS, 400, 400), ASKED),
    72: ("LS", area(LS, 0), BEYOND),
    15: ("OS", area(OS, 400, 400), ASKED),
    40: ("OS", area(OS, 0), BEYOND),
    37: ("SR", [first()], [STOP, driver("override")]),
    46: ("NL", [first()], [STOP, inputs(non_leading=True), driver("non_leading")]),
    21: ("UN", second(order("0")), BEYOND),
    56: ("SN", second(order("NTC")), BEYOND),
    59: ("RV", [first(*REVERSING)], [STOP, direction("backward"), ACKNOWLEDGE]),
}


def assert_left_ad(result, number, mode):
    assert conditions_taken(result)[-2:] == [80, number]
    assert history(result, lambda out: (out.status.mode, out.vehicle.automatic_driving))[-2:] == [
        (Mode.AD, True),
        (Mode(mode), False),
    ]


@pytest.mark.parametrize("number", EXITS)
def test_ad_has_the_exits_of_fs(number):
    mode, groups, steps = EXITS[number]
    assert_left_ad(fitted(groups, *ENGAGE, *steps, expect(mode=mode), train={"ntc": [20]}), number, mode)


SHUNTING_GRANTED = [STOP, driver("shunting"), radio(28)]


@pytest.mark.parametrize(
    ("number", "mode", "packets", "steps"),
    [
        (6, "SH", [], SHUNTING_GRANTED),
        (16, "TR", [], [radio(3, ma(70, danger=(500, 40), level=2), *profiles(), lrbg=1), move(95)]),
        (20, "TR", [], [radio(16, fields="NID_EM=1")]),
        (41, "TR", [national(M_NVCONTACT=0, T_NVCONTACT=2)], [wait(2)]),
    ],
)
def test_ad_has_the_exits_of_fs_in_level_2(number, mode, packets, steps):
    engage = [driver("ato_on"), move(45), radio_ma(1900, *packets), expect(), *ENGAGE[2:]]
    assert_left_ad(fitted([group(1, 5)], *engage, *steps, expect(mode=mode), start=LEVEL_2), number, mode)


@clause("4.4.16.1.4", "4.6.3 [24]")
def test_before_a_target_only_the_emergency_limit_brakes():
    """The same run in FS shows that the train passes the SBI first."""

    def first_command(*steps):
        result = fitted([first(end_m=300)], *steps, move(280))
        statuses = [out.status for _, _, out in result.cycles]
        at = next(n for n, each in enumerate(statuses) if each.emergency_brake or each.service_brake)
        before = [each.status for each in statuses[:at]]
        return result.cycles[at][1].odometry.reading.position_m, statuses[at], before, result

    sbi_m, in_fs, _, _ = first_command(move(45))
    ebi_m, in_ad, before, result = first_command(*ENGAGE)
    assert (in_fs.service_brake, in_fs.emergency_brake) == (True, False)
    assert (in_ad.emergency_brake, in_ad.mode, conditions_taken(result)[-1]) == (True, Mode.FS, 24)
    assert ebi_m > sbi_m + 10
    assert "IntS" not in before
    # SUBSET-125 10.2.7.2: the ATO knew this limit. The max safe front end is 12 m + 1 % ahead.
    foretold_m = [
        state.dynamic.supervision.ebi_m for _, state in states(result) if state.dynamic.mode is Mode.AD
    ]
    assert foretold_m[-1] == pytest.approx(ebi_m + 12 + 0.01 * (ebi_m - 5), abs=1)


@clause("3.8.4.6.2")
def test_infill_is_taken_in_ad():
    groups = [first(linking((895, 3, TRIP)), end_m=910), group(2, 60, infill(3), ma(600), linked=False)]
    fitted(groups, *ENGAGE, expect(eoa_m=910), move(70, mode="AD"), expect(eoa_m=1500))


@clause("3.15.11.2")
@pytest.mark.parametrize("position", ["ato_on", "ato_stand_by"])
def test_the_selector_survives_no_power_and_ad_does_not(position):
    result = fitted(
        [first()],
        *ENGAGE,
        STOP,
        *[driver(position)][: position != "ato_on"],
        POWER_CYCLE,
        cab("A"),
        expect(mode="SB"),
    )
    assert last(result).display.indications.ato_selector is (position == "ato_on")
    assert not last(result).vehicle.automatic_driving


def pressing(given):
    """As a DMI that presses the ATO buttons, offered or not."""
    presses = (Press(Action.ATO_ON), Press(Action.ATO_ENGAGE)) * (given.odometry.reading.position_m > 40)
    return replace(given, driver=(*given.driver, *presses))


@pytest.mark.parametrize(
    ("onboard", "driven"),
    [(FITTED, True), (FITTED | {"envelope": "2.1"}, False), ({"envelope": "2.2"}, False)],
    ids=["fitted", "2.1", "no-ato"],
)
def test_only_envelope_2_2_with_an_ato_offers_sends_or_accepts_any_of_it(onboard, driven):
    steps = [*[READY] * ("ato" in onboard), move(50)]
    outputs = [out for _, _, out in altered(pressing, [first()], *steps, onboard=onboard)]
    seen = {
        "mode": any(out.status.mode is Mode.AD for out in outputs),
        "output": any(out.vehicle.automatic_driving for out in outputs),
        "sent": any(out.ato for out in outputs),
        "buttons": any(action.startswith("ato_") for out in outputs for action in out.display.offered),
        "symbols": any(out.display.indications.ato for out in outputs),
        "selector": any(out.display.indications.ato_selector is not None for out in outputs),
        "advice": any(out.display.ato for out in outputs),
    }
    assert seen == dict.fromkeys(seen, driven)


def test_the_planning_area_shows_in_fs_and_ad():
    """ERA_ERTMS_015560 8.3.1.1."""
    result = fitted([first()], *ENGAGE)
    assert {out.status.mode for _, _, out in result.cycles if out.display.planning} == {Mode.FS, Mode.AD}


@clause("4.4.16.1.5")
def test_ad_shows_the_speed_the_permitted_speed_and_above_that_the_sbi():
    result = run(ROOT / "tests/conformance/ato/ceiling-intervention.yaml")
    shown = [out.display.speeds for _, _, out in result.cycles if out.status.mode is Mode.AD]
    too_fast = [speeds for speeds in shown if speeds.speed_kmh > 25.1]
    assert too_fast and {(each.permitted_kmh, each.intervention_kmh) for each in too_fast} == {(25, 30.5)}
