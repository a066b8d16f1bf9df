"""Supervised Manoeuvre and the safe consist length (4.4.21, 5.21). See `tests.support.manoeuvre`."""

import pytest

from evc.ports.symbols import indicators
from tests.support.line import (
    ACKNOWLEDGE,
    LEVEL_2,
    STOP,
    expect,
    group,
    linking,
    mode_profile,
    move,
    radio,
    rejections,
    tsr,
    wait,
)
from tests.support.manoeuvre import (
    IN_FS,
    IN_SM,
    IN_SR,
    REQUEST,
    authorisation,
    consist,
    manoeuvre,
)
from tests.support.procedures import (
    CALL,
    cab,
    direction,
    driver,
    fault,
    history,
    inputs,
    last,
    messages,
    mission,
    national,
    order,
    radio_ma,
    refused,
)

clause = pytest.mark.clause
NO_CONSIST = inputs(consist=None)
ASKED = [REQUEST, authorisation(400)]
RELEASE = radio(24, CALL.replace("Q_RBC=1", "Q_RBC=0"))
AGAIN_IN_SB = [cab("closed"), RELEASE, wait(1), mission("2", start=False)]
HANDOVER = (
    "131: Q_DIR=1 Q_SCALE=1 D_RBCTR=700 NID_C=1 NID_RBC=2 NID_RADIO=0x1002FFFFFFFFFFFF Q_SLEEPSESSION=0"
)
TRIPPED = [radio(16, fields="NID_EM=1"), ACKNOWLEDGE, radio(6), radio(18, fields="NID_EM=1")]


def taken(result):
    said = (each.clause for each in result.diagnostics if each.event == "mode_changed")
    return [int(each.removeprefix("4.6.3 [")[:-1]) for each in said]


def in_area(mode):
    return [*IN_SR, radio_ma(1900, mode_profile((0, mode, 30, 1000, 0))), ACKNOWLEDGE]


ENTRIES = {
    "SB": [*IN_FS, *AGAIN_IN_SB],
    "FS": IN_FS,
    "AD": [*IN_FS, move(350, stop=True), driver("ato_on"), wait(2), driver("ato_engage")],
    "LS": in_area(2),
    "OS": in_area(0),
    "SR": IN_SR,
    "PT": [*IN_FS, *TRIPPED],
}


@clause("4.6.3 [81]", "5.21.2.2", "4.4.21.1.2", "4.4.21.1.8")
@pytest.mark.parametrize("mode", ENTRIES)
def test_an_authorisation_leads_from_each_mode_to_sm_and_to_no_other(mode):
    before = [expect(mode=mode), *([{"stop": True}] if mode == "AD" else [])]
    after = expect(mode="SM", eoa_m=500, ceiling_kmh=25, sent=[{"message": 136, "M_MODE": 17}])
    result = manoeuvre(*before, *ASKED, after, start=ENTRIES[mode], onboard={"ato": mode == "AD"})
    assert history(result, lambda out: out.status.mode)[-2:] == [mode, "SM"]
    assert taken(result)[-1] == 81
    assert not last(result).display.entries.train_data_valid


def linked(reaction, orientation="nominal"):
    steps = [authorisation(600, linking((250, 2, reaction)))]
    return steps, [group(2, 350, orientation=orientation)] if orientation == "reverse" else []


SLOWLY = 20
EXITS = {
    1: ("IS", [inputs(isolation=True)], []),
    13: ("SF", [fault(failure="a memory test has failed")], []),
    28: ("SB", [cab("closed")], []),
    82: ("SB", [driver("exit_manoeuvre")], []),
    6: ("SH", [driver("shunting"), radio(28)], []),
    46: ("NL", [inputs(non_leading=True), driver("non_leading")], []),
    16: ("TR", [move(540, SLOWLY)], []),
    17: ("TR", [*linked(0)[0], move(400, SLOWLY)], []),
    20: ("TR", [radio(16, fields="NID_EM=1")], []),
    41: ("TR", [authorisation(400, national(M_NVCONTACT=0, T_NVCONTACT=2)), wait(3)], []),
    65: ("TR", [move(300, SLOWLY)], [group(2, 250, header={0: {"M_VERSION": 64}, 1: {"M_VERSION": 64}})]),
    66: ("TR", [*linked(2)[0], move(400, SLOWLY)], linked(2, "reverse")[1]),
    69: (
        "TR",
        [REQUEST, authorisation(400, back=True, described=(99, 3000)), direction("forward"), move(205, 5)],
        [],
    ),
}


@clause("4.6.2", "4.6.3 [82]")
@pytest.mark.parametrize("number", EXITS)
def test_each_way_out_of_sm(number):
    mode, steps, groups = EXITS[number]
    result = manoeuvre(expect(mode="SM"), *steps, expect(mode=mode), groups=groups, start=IN_SM)
    assert taken(result)[-2:] == [81, number]


@clause("4.6.3 [84]", "3.6.8.7")
def test_too_great_an_odometer_error_in_sm_is_a_system_failure():
    steps = [REQUEST, authorisation(2900, kmh=100), move(1500, 90), expect(mode="SF")]
    result = manoeuvre(*steps, train={"odometry_error_percent": 100})
    assert taken(result)[-2:] == [81, 84]


@clause("5.21.2.2 A045", "3.18.3.9")
def test_the_first_request_has_the_default_train_data_which_are_then_supervised():
    first = {"message": 131, "packet": 12, "V_MAXTRAIN": 4, "L_CONSISTREARENGINEMAX": 203}
    manoeuvre(
        REQUEST,
        expect(mode="FS", sent=[first]),
        authorisation(400),
        expect(ceiling_kmh=20),
        REQUEST,
        expect(sent=[{"message": 131, "packet": 10}], not_sent=[{"message": 131, "packet": 12}]),
        onboard={"manoeuvre_train": {"max_speed_kmh": 20}},
    )


@clause("4.4.21.1.7", "3.6.1.5.1", "3.6.3.1.3.2", "3.6.4.1.5", "5.21.2.2 A075", "4.4.21.1.9", "4.4.21.1.13")
def test_an_authorisation_for_the_other_direction_puts_the_front_at_the_far_end():
    """The far end is at 0 m. The doubts are 12 m, 1 % of 100 m, and the play of the couplings."""
    report = {"message": 136, "M_MODE": 17, "Q_DIRLRBG": 0, "Q_DLRBG": 0, "Q_SCALE": 0, "D_LRBG": 1000}
    doubts = {"L_DOUBTOVER": [150, 151], "L_DOUBTUNDER": [160, 161]}
    result = manoeuvre(
        REQUEST,
        authorisation(400, back=True),
        expect(mode="SM", eoa_m=-300, sent=[report | doubts]),
        direction("backward"),
        move(30, SLOWLY, stop=True, brake=False),
        expect(mode="SM", target_kmh=0),
    )
    out = last(result)
    assert (out.vehicle.remote_shunting, out.vehicle.manoeuvre_forward) == (True, False)
    assert indicators(out.display).items() >= {"mode": "MO24", "direction": "SM02"}.items()


@clause("3.13.10.2.6", "4.6.3 [16]")
def test_the_far_end_is_what_passes_the_eoa():
    """It reaches -300 m with cab A at -100 m; its min safe end is then 12 + 4 + 2 m behind, or less."""
    steps = [REQUEST, authorisation(400, back=True), direction("backward")]
    manoeuvre(*steps, move(-110, SLOWLY, mode="SM"), move(-122, SLOWLY), expect(mode="TR"))


@clause("3.14.3.1", "3.14.2.2")
def test_the_cab_may_not_drive_forwards_against_the_authority():
    result = manoeuvre(REQUEST, authorisation(400, back=True), move(205, 5), expect(brake=True))
    assert last(result).status.brake_reasons == ("unauthorised_direction",)


@clause("3.7.3.4", "4.4.21.1.10")
@pytest.mark.parametrize(("turns", "ceiling_kmh"), [(False, 10), (True, 25)])
def test_a_turn_deletes_what_was_stored_for_the_other_direction(turns, ceiling_kmh):
    zigzag = [REQUEST, authorisation(400, back=True)] if turns else []
    restricted = radio(24, tsr(1, 0, 1000, 10))
    manoeuvre(restricted, *zigzag, *ASKED, expect(eoa_m=500, ceiling_kmh=ceiling_kmh), start=IN_SM)


@clause("3.7.2.3.2")
@pytest.mark.parametrize(("from_m", "mode", "eoa_m"), [(100, "SM", -300), (101, "FS", 2000)])
def test_the_description_must_begin_at_the_new_front_end_or_nothing_turns(from_m, mode, eoa_m):
    answer = authorisation(400, tsr(1, 0, 1000, 10), back=True, described=(from_m, 3000))
    result = manoeuvre(
        REQUEST, answer, expect(mode=mode, eoa_m=eoa_m, ceiling_kmh=10 if mode == "SM" else 100)
    )
    assert len(rejections(result, "3.7.2.3")) == (mode == "FS")
    assert last(result).display.entries.train_data_valid is (mode == "FS")


@clause("3.6.3.2.5", "4.4.21.1.6")
@pytest.mark.parametrize(("shift_m", "entering"), [(0, True), (150, False)])
def test_a_shifted_reference_can_describe_the_track_under_the_whole_consist(shift_m, entering):
    result = manoeuvre(REQUEST, authorisation(400, back=True, shift_m=shift_m), expect(eoa_m=shift_m - 300))
    assert ("Entering SM" in messages(last(result))) is entering


@clause("3.6.1.5.1", "5.5.2.1.1")
def test_the_end_of_the_manoeuvre_gives_the_orientation_back_to_the_cab():
    ended = expect(mode="SB", sent=[{"message": 150, "Q_DIRLRBG": 1, "D_LRBG": 1000}])
    result = manoeuvre(REQUEST, authorisation(400, back=True), expect(), driver("exit_manoeuvre"), ended)
    assert last(result).vehicle.manoeuvre_forward is None


@clause("3.6.1.5.1", "5.11.2.2")
def test_through_a_trip_the_orientation_stays_and_only_a_new_manoeuvre_or_shunting_is_offered():
    turned = [REQUEST, authorisation(400, back=True), expect()]
    in_pt = expect(mode="PT", sent=[{"message": 136, "M_MODE": 8, "Q_DIRLRBG": 0}])
    manoeuvre(*turned, *TRIPPED, in_pt, refused("start"), *ASKED, expect(mode="SM", eoa_m=500))


@clause("5.21.2.2 A220", "4.8.4 [14]")
def test_after_a_refusal_no_authorisation_counts():
    result = manoeuvre(
        REQUEST, radio(5), authorisation(400, tsr(1, 0, 1000, 10)), expect(mode="FS", ceiling_kmh=100)
    )
    assert messages(last(result)) == ["Entering FS", "SM refused"]
    assert len(rejections(result, "4.8.4 [14]")) == 1


@clause("5.21.4.1")
def test_an_unanswered_request_is_repeated_three_times_and_the_session_stays():
    again = [wait(14.5), expect(sent=[131])]
    result = manoeuvre(
        REQUEST, expect(sent=[131]), *again * 3, wait(20), expect(not_sent=[131, 156], session=True)
    )
    assert messages(last(result)) == ["Entering FS", "SM request failed"]


@clause("5.21.2.2 S0", "4.4.21.1.3", "6.6.4.3.1")
@pytest.mark.parametrize(
    "keys",
    [
        {"start": [*IN_FS, NO_CONSIST]},
        {"start": [*IN_FS, move(250)]},
        {"start": [consist(), *LEVEL_2]},
        {"start": [*IN_FS, radio(24, HANDOVER)]},
        {"version": "2.2"},
        {"version": "2.3", "envelope": "2.2"},
    ],
    ids=["no length", "moving", "no LRBG", "handover ordered", "older RBC", "reduced envelope"],
)
def test_the_request_is_not_offered(keys):
    result = manoeuvre(expect(), refused("supervised_manoeuvre"), **keys)
    assert "supervised_manoeuvre" not in last(result).display.offered


@clause("6.5.2.3")
def test_an_rbc_of_version_2_3_may_authorise_it():
    manoeuvre(
        *ASKED, expect(mode="SM", system_version=2, sent=[{"message": 136, "M_MODE": 17}]), version="2.3"
    )


@clause("6.6.3.4.1.3", "6.6.5.3.4")
@pytest.mark.parametrize(("code", "ended"), [(32, True), (35, False)])
def test_in_sm_a_session_with_an_older_rbc_ends_as_it_begins(code, ended):
    answer = radio(32, rbc=2, fields=f"M_VERSION={code}")
    greeting, farewell = (
        [{"message": 136, "rbc": 2}, {"message": 133, "rbc": 2}],
        [{"message": 156, "rbc": 2}],
    )
    outcome = expect(sent=farewell if ended else greeting, not_sent=greeting if ended else farewell)
    manoeuvre(expect(), {"rbc": "silent"}, radio(24, HANDOVER), wait(1), answer, outcome, start=IN_SM)


@clause("4.4.21.1.12", "3.14.1.7.6", "3.18.3.10", "3.18.3.2.5")
def test_the_loss_of_the_length_brakes_and_ends_the_authority_at_standstill():
    told = {"message": 133, "Q_SAFECONSISTLENGTH": 0}
    result = manoeuvre(
        move(250, SLOWLY),
        NO_CONSIST,
        expect(service_brake=True, eoa_m=500, sent=[told]),
        STOP,
        expect(mode="SM", service_brake=False, eoa_m=[265, 275]),
        start=IN_SM,
    )
    assert "Safe consist length no longer available" in messages(last(result))


@clause("4.8.3 [17]", "3.18.3.10.1")
def test_no_authorisation_is_taken_until_a_new_length_is_acknowledged():
    longer = [consist(behind_a=300), expect(sent=[{"message": 133, "L_CONSISTREARENGINENOM": 300}])]
    longer.insert(0, {"rbc": "silent"})
    steps = [*longer, authorisation(600), expect(eoa_m=500), radio(7), authorisation(600), expect(eoa_m=700)]
    assert len(rejections(manoeuvre(*steps, start=IN_SM), "4.8.3 [17]")) == 1


@clause("4.4.21.1.11", "4.8.4 [7]")
def test_a_level_order_waits_for_the_end_of_the_manoeuvre():
    steps = [move(300, SLOWLY, stop=True), expect(level="2"), driver("exit_manoeuvre"), expect(level="1")]
    manoeuvre(*steps, groups=[group(2, 250, order("1"))], start=IN_SM)


@clause("4.8.4.2", "4.8.4 [12]")
def test_sm_takes_no_ordinary_authority_and_no_call():
    other = radio(24, CALL.replace("NID_RBC=1", "NID_RBC=2"))
    result = manoeuvre(radio_ma(1900), other, expect(mode="SM", eoa_m=500), start=IN_SM)
    assert len(rejections(result, "4.8.4 [12]")) == 1


@clause("4.6.3 [83]", "3.18.3.5")
@pytest.mark.parametrize(("envelope", "mode"), [("3.0", "SB"), ("2.2", "FS")])
def test_a_vehicle_coupled_in_front_ends_the_mission(envelope, mode):
    result = manoeuvre(consist(beyond_a=50), expect(mode=mode), envelope=envelope, version="2.2")
    assert last(result).display.entries.train_data_valid is (mode == "FS")


@clause("3.6.1.3.4", "4.4.7.1.6", "5.4.3.2 A33", "6.6.4.1.1", "3.18.3.5")
@pytest.mark.parametrize(("version", "d_lrbg"), [("3.0", 1500), ("2.2", 1000)])
def test_in_sb_the_front_is_that_of_the_consist_if_the_rbc_expects_it(version, d_lrbg):
    with_length = {"message": 157, "packet": 10}
    report = [{"message": 157, "D_LRBG": d_lrbg}] + [with_length] * (version == "3.0")
    wake = [cab("closed"), RELEASE, wait(1), consist(beyond_a=50), cab("A"), driver(driver_id="1"), wait(2)]
    result = manoeuvre(*wake, expect(mode="SB", sent=report), version=version)
    assert "train_data" not in last(result).display.offered


@clause("3.18.3.2.4", "3.18.3.2.2")
@pytest.mark.parametrize(("envelope", "length_m"), [("3.0", 303), ("2.2", 200)])
def test_the_consist_gives_the_train_data_their_length(envelope, length_m):
    result = manoeuvre(consist(behind_a=300), expect(mode="FS"), envelope=envelope, version="2.2")
    assert last(result).display.entries.train_data.length_m == length_m


@clause("3.6.5.2.5", "3.6.1.7")
def test_integrity_is_confirmed_for_the_length_of_the_consist():
    """From the front to the min safe rear end: 203 m, and 13 m of doubt."""
    confirmed = {"message": 136, "Q_INTEGRITY": 2, "L_TRAININT": [216, 217]}
    manoeuvre(driver("confirm_integrity"), expect(sent=[confirmed]), start=IN_SM)


def test_from_cab_b_the_lengths_count_from_its_end_of_the_engine():
    """SUBSET-034 2.6.2.2."""
    lengths = {"message": 157, "L_CONSISTFRONTENGINENOM": 180, "L_CONSISTREARENGINENOM": 20}
    wake = [cab("closed"), RELEASE, wait(1), cab("B"), driver(driver_id="1"), wait(2)]
    manoeuvre(*wake, expect(sent=[lengths]))


def test_lengths_that_contradict_each_other_count_as_none():
    wrong = inputs(
        consist={
            "side_a": {"nominal_m": 0, "min_m": 5, "max_m": 0},
            "side_b": {"nominal_m": 200, "min_m": 200, "max_m": 200},
        }
    )
    result = manoeuvre(wrong, expect(mode="FS"), refused("supervised_manoeuvre"))
    assert "side_a has min 5, nominal 0 and max 0 m" in rejections(result, "SUBSET-034 2.6.2.4.1")[0]


@clause("4.4.8.1.4")
@pytest.mark.parametrize("envelope", ["2.2", "3.0"])
def test_only_the_full_onboard_is_ready_for_remote_shunting_in_sh(envelope):
    shunting = [mission("1", start=False), driver("shunting")]
    result = manoeuvre(expect(mode="SH"), start=shunting, envelope=envelope, version="2.0")
    assert last(result).vehicle.remote_shunting is (envelope == "3.0")
