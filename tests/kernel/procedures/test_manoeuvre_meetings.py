"""Where a manoeuvre or the consist length meets another function. See `tests.support.manoeuvre`."""

import pytest

from tests.support.line import ACKNOWLEDGE, STOP, conditions, expect, move, radio, wait
from tests.support.manoeuvre import IN_FS, IN_SM, REQUEST, authorisation, consist, manoeuvre
from tests.support.procedures import CALL, cab, direction, driver, fault, inputs, last, messages, mission

clause = pytest.mark.clause
HANDOVER = (
    "131: Q_DIR=1 Q_SCALE=1 D_RBCTR=200 NID_C=1 NID_RBC=2 NID_RADIO=0x1002FFFFFFFFFFFF Q_SLEEPSESSION=0"
)
NON_LEADING = [inputs(non_leading=True), driver("non_leading"), expect(mode="NL")]
RADIO_HOLE, POWERLESS = 4, 3


def backwards_with(*packets, **keys):
    """The far end leads, from 0 m. The engine is at 180 to 200 m, and group 1 at 100 m."""
    return [REQUEST, authorisation(900, *packets, back=True, **keys), direction("backward")]


def symbols(result):
    return last(result).display.indications.conditions


@clause("3.12.1.2.1.5", "5.18.5.2", "5.18.5.3")
@pytest.mark.parametrize(("cab_a_m", "inside"), [(-25, False), (-35, True), (-95, True), (-105, False)])
def test_a_radio_hole_counts_for_the_engine_that_pushes(cab_a_m, inside):
    """The hole is from -50 to -100 m."""
    result = manoeuvre(*backwards_with(conditions((150, 50, RADIO_HOLE))), move(cab_a_m, 20, mode="SM"))
    assert ("TC12" in symbols(result)) is inside


@clause("3.7.3.4", "3.12.1.2.1.2")
def test_a_metal_mass_that_comes_with_a_turn_is_not_turned():
    metal = "67: Q_DIR=1 Q_SCALE=1 D_TRACKCOND=20 L_TRACKCOND=200 N_ITER=0"
    manoeuvre(*backwards_with(metal), move(0, 20), fault(btm_alarm=True), wait(2), expect(mode="SM"))


@clause("3.7.3.4", "3.6.6.4.3")
def test_a_kilometre_that_comes_with_a_turn_is_not_deleted_by_it():
    kilometre = "79: Q_DIR=1 Q_SCALE=1 Q_NEWCOUNTRY=0 NID_BG=1 D_POSOFF=0 Q_MPOSITION=1 M_POSITION=5000"
    result = manoeuvre(*backwards_with(f"{kilometre} N_ITER=0"), driver("show_position"), wait(1))
    assert last(result).display.geographical_position_m == 4900


@clause("3.6.1.5.1")
def test_nl_keeps_no_track_condition_of_a_manoeuvre_against_the_cab():
    steps = [*backwards_with(conditions((50, 500, POWERLESS))), expect(mode="SM")]
    assert symbols(manoeuvre(*steps))
    assert not symbols(manoeuvre(*steps, *NON_LEADING))


@clause("4.8.4.2", "3.15.1.3.3", "3.15.1.3.5")
def test_a_handover_in_the_first_authorisation_is_made_and_the_next_rbc_goes_on():
    extension = authorisation(700)
    extension["radio"]["rbc"] = 2
    manoeuvre(
        REQUEST,
        authorisation(400, HANDOVER),
        wait(2),
        expect(mode="SM", sent=[{"message": 133, "rbc": 2}]),
        move(330, 20),
        extension,
        expect(mode="SM", eoa_m=800),
    )


@clause("4.8.4.2")
def test_after_a_refusal_in_sm_the_rbc_can_still_shorten_the_authority():
    manoeuvre(REQUEST, radio(5), authorisation(200), expect(mode="SM", eoa_m=300), start=IN_SM)


@clause("3.6.5.2.5")
def test_a_consist_that_parts_is_reported_though_its_length_is_gone_too():
    lost = {"message": 136, "Q_INTEGRITY": 3}
    manoeuvre(expect(), inputs(consist=None, integrity=False), expect(sent=[lost]), start=IN_SM)


@clause("4.4.15.1.3")
@pytest.mark.parametrize("whole", [True, False])
def test_a_non_leading_engine_reports_no_integrity(whole):
    silent = {"message": 136, "M_MODE": 11, "Q_INTEGRITY": 0}
    told = [{"message": 136, "M_MODE": 11, "Q_INTEGRITY": code} for code in (1, 3)]
    steps = [inputs(integrity=whole), wait(1), *NON_LEADING[:2]]
    manoeuvre(*steps, expect(sent=[silent], not_sent=told), start=IN_SM)


@clause("3.18.3.8")
def test_a_consist_that_grows_behind_and_shrinks_in_front_is_entering_again():
    steps = [consist(beyond_a=50), radio(7), move(400, 20, stop=True)]
    assert "Entering SM" not in messages(last(manoeuvre(*steps, start=IN_SM)))
    changed = manoeuvre(*steps, consist(beyond_a=10, behind_a=240), wait(1), start=IN_SM)
    assert "Entering SM" in messages(last(changed))


@clause("4.4.21.1.12")
@pytest.mark.parametrize(
    ("steps", "shown"), [([consist(), wait(25)], True), ([wait(31)], False)], ids=["back", "still lost"]
)
def test_the_loss_of_the_length_at_standstill_is_shown_for_30_s(steps, shown):
    result = manoeuvre(inputs(consist=None), wait(1), *steps, start=IN_SM)
    assert ("Safe consist length no longer available" in messages(last(result))) is shown


@clause("4.4.15.1.1.3")
@pytest.mark.parametrize("envelope", ["2.2", "3.0"])
def test_the_driver_acknowledges_that_nl_is_no_longer_permitted(envelope):
    steps = [*NON_LEADING, move(250, 20), inputs(non_leading=False), wait(1), expect(mode="NL")]
    keys = {"envelope": envelope, "version": "2.2"}
    assert ("NL no longer permitted" in messages(last(manoeuvre(*steps, **keys)))) is (envelope == "3.0")
    if envelope == "3.0":
        assert not messages(last(manoeuvre(*steps, ACKNOWLEDGE, wait(2), **keys)))
    assert not messages(last(manoeuvre(*steps, STOP, expect(mode="SB"), **keys)))


@clause("3.18.3.2.4", "3.18.3.5")
@pytest.mark.parametrize("engine_m", [19.5, 20.4])
def test_from_cab_b_an_engine_of_no_whole_length_leads_and_sends_its_train_data_once(engine_m):
    alone = {"nominal_m": 20, "min_m": 20, "max_m": 20}
    behind = {"nominal_m": 180, "min_m": 178, "max_m": 183}
    turned = [cab("closed"), radio(24, CALL.replace("Q_RBC=1", "Q_RBC=0")), wait(1), cab("B")]
    entered = [inputs(consist={"side_a": behind, "side_b": alone}), mission("2", start=False, cab="B")]
    steps = [*turned, *entered, wait(2), expect(), wait(1), expect(not_sent=[129])]
    result = manoeuvre(*steps, start=IN_FS, onboard={"engine_length_m": engine_m})
    assert last(result).display.entries.train_data_valid
