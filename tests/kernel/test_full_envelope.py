"""What envelope 3.0 does, beside what the reduced envelopes do in its place (SUBSET-153)."""

import pytest
from msgspec.structs import replace

from evc.language.packets import NetworkType
from evc.ports.radio import Connect, Registration
from evc.ports.symbols import indicators
from evc.sim.runner import Simulation
from tests.support.line import (
    LEVEL_2,
    STOP,
    areas,
    document,
    expect,
    group,
    ma,
    move,
    radio,
    signal,
    tsr,
    wait,
)
from tests.support.procedures import (
    BARE,
    CALL,
    FULL_2,
    POWER_CYCLE,
    cab,
    driver,
    fault,
    inputs,
    last,
    messages,
    mission,
    play,
    refused,
)
from tests.support.scenario import scenario
from tests.support.variants import text_of

clause = pytest.mark.clause
both = pytest.mark.parametrize("envelope", ["2.2", "3.0"])
SILENT = {"rbc": "silent"}


def on(envelope, *steps, groups=(BARE,), version=None, onboard=None, **keys):
    """By default the trackside has the envelope's own version."""
    fitted = {"envelope": envelope, **(onboard or {})}
    return play(list(groups), *steps, onboard=fitted, track={"version": version or envelope}, **keys)


def sent_if(condition, *messages):
    return expect(**{"sent" if condition else "not_sent": list(messages)})


@clause("3.6.5.1.4 i")
@both
def test_a_report_on_moving_off(envelope):
    steps = [STOP, expect(), move(220, 10), sent_if(envelope == "3.0", 136)]
    on(envelope, *steps, start=FULL_2, version="2.0")


@clause("3.6.5.1.2 f", "6.6.5.5.6")
@pytest.mark.parametrize(("version", "v_train"), [("2.2", 0), ("2.3", 127), ("3.0", 127)])
def test_standstill_has_its_own_code_from_version_2_3(version, v_train):
    on(
        "3.0",
        expect(),
        STOP,
        expect(sent=[{"message": 136, "V_TRAIN": v_train}]),
        start=FULL_2,
        version=version,
    )


@clause("4.5.2.1")
@both
def test_a_sleeping_engine_reports_at_each_group(envelope):
    called = group(1, 100, CALL.replace("Q_SLEEPSESSION=0", "Q_SLEEPSESSION=1"))
    steps = [move(150), expect(mode="SL", session=True), move(250), sent_if(envelope == "3.0", 136)]
    on(envelope, *steps, groups=[called, group(2, 200)], start=[inputs(sleeping=True)], version="2.0")


@clause("3.5.3.7.3")
@both
def test_without_a_system_version_the_call_is_made_anew_after_15_s(envelope):
    steps = [SILENT, move(120, stop=True), expect(sent=[155]), wait(5), expect(not_sent=[155]), wait(10)]
    on(envelope, *steps, sent_if(envelope == "3.0", 155), groups=[group(1, 100, CALL)], version="2.0")


@clause("3.5.3.7.4", "3.5.3.7.4.1", "6.6.5.5.2")
@pytest.mark.parametrize(
    ("version", "code", "answer", "again"),
    [("3.0", 48, [], True), ("3.0", 48, [radio(38)], False), ("2.2", 34, [], False)],
)
def test_an_unacknowledged_session_is_reported_again_and_then_replaced(version, code, answer, again):
    opened = [
        SILENT,
        move(120, stop=True),
        radio(32, fields=f"M_VERSION={code}"),
        *answer,
        expect(sent=[159]),
    ]
    waits = [wait(13), expect(not_sent=[159]), wait(1), sent_if(again, 159), wait(15), sent_if(again, 156)]
    replaced = [radio(39), expect(sent=[155])] if again else []
    on("3.0", *opened, *waits, *replaced, groups=[group(1, 100, CALL)], version=version)


@clause("5.5.3.1.3", "5.5.4.1.1", "6.6.4.3.2")
@pytest.mark.parametrize("version", ["2.2", "3.0"])
def test_after_desk_closure_only_an_older_rbc_is_told_again(version):
    told = {"message": 150, **({"Q_DESK": 0} if version == "3.0" else {})}
    steps = [STOP, cab("closed"), expect(sent=[told]), wait(15), sent_if(version == "2.2", 150)]
    on("3.0", *steps, expect(session=True), start=FULL_2, version=version)


@clause("5.5.3.1.4", "5.5.4.1.1")
def test_with_the_desk_open_the_end_of_mission_is_repeated():
    told = expect(sent=[{"message": 150, "Q_DESK": 1}])
    on("3.0", STOP, driver("shunting"), radio(28), told, wait(15), told, start=FULL_2)


@clause("5.4.1.4")
@both
def test_opening_the_desk_ends_the_session_of_the_last_mission(envelope):
    steps = [STOP, cab("closed"), expect(), cab("A"), sent_if(envelope == "3.0", 156)]
    on(envelope, *steps, start=FULL_2, version="2.2")


@clause("3.11.4.3", "6.6.4.1.3")
@pytest.mark.parametrize(
    ("version", "category", "ceiling_kmh"), [("3.0", "D4", 100), ("3.0", "C2", 40), ("2.2", "D4", 40)]
)
def test_in_version_3_an_axle_load_speed_binds_only_its_own_category(version, category, ceiling_kmh):
    for_c2 = areas(51, "D_AXLELOAD=0 L_AXLELOAD=900 Q_FRONT=1 N_ITER=1 M_AXLELOADCAT=4 V_AXLELOAD=8")
    order = f"2: Q_DIR=1 M_VERSION={48 if version == '3.0' else 34}"
    steps = [move(150), expect(ceiling_kmh=ceiling_kmh, system_version=int(version[0]))]
    keys = {"version": version, "train": {"axle_load_category": category}}
    on("3.0", *steps, groups=[signal(ma(1900), for_c2, order, balises=3)], **keys)


@clause("3.6.4.2.4", "6.6.4.1.2")
@pytest.mark.parametrize("version", ["2.2", "3.0"])
def test_in_version_3_the_start_of_a_tsr_is_a_max_item_in_fs_too(version):
    """It starts at 700 m. Without linking, a max item keeps the 4 m of doubt that group 2 takes away."""
    order = f"2: Q_DIR=1 M_VERSION={48 if version == '3.0' else 34}"
    groups = [signal(ma(1900), tsr(1, 600, 300, 40), order, balises=3), group(2, 500)]
    result = on("3.0", move(720), groups=groups, version=version)
    first_m = next(
        i.odometry.reading.position_m
        for _, i, out in result.cycles
        if out.status.mode == "FS" and out.status.ceiling_kmh == 40
    )
    assert first_m == pytest.approx(700 - 12 - (6 if version == "3.0" else 2), abs=0.6)


ALARM = [fault(btm_alarm=True), wait(2)]


@clause("3.15.7.4")
@both
def test_an_alarm_in_sb_is_ignored_only_by_the_full_onboard(envelope):
    on(envelope, *ALARM, expect(mode="SB" if envelope == "3.0" else "SF"), start=[mission("1", start=False)])


@clause("5.22.2.1", "5.22.4.1", "5.22.4.2", "5.22.5.1", "5.22.5.2")
@pytest.mark.parametrize("ending", [[move(310)], [driver("revoke_btm_inhibition"), wait(2)]])
def test_the_drivers_inhibition_lasts_300_m_or_until_it_is_revoked(ending):
    steps = [driver("inhibit_btm_alarm"), *ALARM, move(280, mode="SR")]
    result = on("3.0", *steps, groups=[])
    assert indicators(last(result).display)["btm_inhibition"] == "ST07"
    on("3.0", *steps, *ending, wait(1), expect(mode="SF"), groups=[])


@clause("5.22.3.1")
@both
def test_override_over_a_known_metal_mass_inhibits_by_itself(envelope):
    metal = signal(ma(1900), "67: Q_DIR=1 Q_SCALE=1 D_TRACKCOND=50 L_TRACKCOND=200 N_ITER=0")
    steps = [move(200, stop=True), *ALARM, expect(mode="FS"), driver("override"), wait(2)]
    on(envelope, *steps, expect(mode="SR" if envelope == "3.0" else "SF"), groups=[metal], version="2.0")


@clause("4.8.3.1")
def test_metal_masses_come_by_radio():
    metal = radio(24, "67: Q_DIR=1 Q_SCALE=1 D_TRACKCOND=50 L_TRACKCOND=300 N_ITER=0")
    on("3.0", metal, move(200), *ALARM, expect(mode="FS"), start=FULL_2)


FRMCS = "45: Q_DIR=2 Q_NETWORKTYPE=0"
FRMCS_CALL = "32: Q_DIR=2 Q_RBC=1 NID_C=1 NID_RBC=1 Q_SLEEPSESSION=0"


@clause("3.5.6.5", "3.5.6.7", "3.5.3.7.1", "4.8.3 [15]")
@pytest.mark.parametrize(("systems", "called"), [("both", True), ("frmcs", True), ("gsm_r", False)])
def test_an_rbc_on_frmcs_is_called_if_that_is_installed(systems, called):
    border = [group(1, 100, FRMCS, FRMCS_CALL)]
    result = on("3.0", move(150), expect(session=called), groups=border, onboard={"radio_systems": systems})
    assert last(result).display.entries.network_type is NetworkType.FRMCS
    calls = [each for _, _, out in result.cycles for each in out.radio if isinstance(each, Connect)]
    assert [each.number for each in calls] == [""] * called


@clause("3.5.6.2", "3.18.4.3.6", "3.18.4.3.6.1", "3.18.4.3.6.3", "3.5.3.11.3")
def test_the_drivers_network_type_ends_the_session_and_survives_no_power():
    chosen = [STOP, driver("use_frmcs"), expect(sent=[156]), refused("use_short_number")]
    assert not last(on("3.0", *chosen, start=FULL_2)).display.entries.rbc_valid
    entries = last(on("3.0", *chosen, POWER_CYCLE, cab("A"), start=FULL_2)).display.entries
    assert entries.network_type is NetworkType.FRMCS
    assert last(on("2.2", STOP, refused("use_frmcs"), start=FULL_2)).display.entries.network_type is None


@clause("3.15.1.3.2")
@pytest.mark.parametrize("network", ["gsm_r", "frmcs"])
def test_by_frmcs_one_terminal_is_no_limit_to_a_handover(network):
    order = (
        "131: Q_DIR=1 Q_SCALE=1 D_RBCTR=700 NID_C=1 NID_RBC=2 NID_RADIO=0x1002FFFFFFFFFFFF Q_SLEEPSESSION=0"
    )
    steps = [radio(24, order), sent_if(network == "frmcs", {"message": 155, "rbc": 2})]
    on("3.0", *steps, start=FULL_2, onboard={"radio_terminals": 1, "radio_network_type": network})


@clause("5.4.3.2 S5", "5.4.3.2 A42", "5.4.3.2 D9", "3.5.6.7")
@pytest.mark.parametrize("chooses", [True, False])
def test_without_gsm_r_the_rbc_is_called_only_if_the_driver_chooses_one_radio(chooses):
    woken = [move(150, stop=True), inputs(cold_movement=False), POWER_CYCLE, cab("A"), driver(driver_id="1")]
    choice = [driver("one_radio")] * chooses
    steps = [*woken, wait(41), expect(session=False), *choice, expect(session=chooses)]
    onboard = {"envelope": "3.0", "cold_movement_detector": True, "radio_network_type": "frmcs_and_gsm_r"}
    simulation = Simulation(scenario(text_of(document([BARE], steps, LEVEL_2, onboard=onboard))))
    powered = set()

    def never_registered_again(kernel, now_s, given):
        powered.add(kernel)
        heard = tuple(each for each in given.radio if len(powered) == 1 or not isinstance(each, Registration))
        return kernel.step(now_s, replace(given, radio=heard))

    simulation.step_kernel = never_registered_again
    *_, (_, _, outputs) = simulation.cycles()
    assert simulation.failure is None
    assert messages(outputs) == ["GSM-R network registration failed"] * (not chooses)


@clause("SUBSET-027 4.2.4.23")
def test_the_driver_is_told_that_it_is_frmcs_which_is_missing():
    woken = [move(150, stop=True), driver("use_frmcs"), inputs(cold_movement=False), POWER_CYCLE, cab("A")]
    fitted = {"cold_movement_detector": True, "radio_systems": "gsm_r"}
    result = on("3.0", *woken, driver(driver_id="1"), wait(41), start=LEVEL_2, onboard=fitted)
    assert messages(last(result)) == ["FRMCS network registration failed"]
    assert {"SYSTEM_STATUS_MESSAGE": 1 << 23} in [
        record.variables for _, _, outputs in result.cycles for record in outputs.records
    ]
