"""What the vehicle reports beyond SUBSET-034, what it is told, and the records of both."""

import pytest
import yaml

from evc.kernel.onboard import Onboard
from evc.kernel.supervision.vehicle_model import with_vehicle_model
from evc.ports.braking import BrakeModel, BrakeSettings
from evc.ports.cycle import Inputs
from evc.ports.juridical import NOTE_MARK
from evc.ports.settings import OnboardSettings
from evc.ports.vehicle_reports import BrakeCurve, VehicleBrakeModel
from gateways.dmi.display import gauge
from tests.support.juridical import INTO_FS, scenario_text
from tests.support.scenario import run

ERROR = "Emergency brake command error"
GAMMA = (
    "{emergency_mps2: [[0, 1.0]], emergency_build_up_s: 2, service_mps2: [[0, 0.8]], service_build_up_s: 2"
)
GAMMA += ", kdry: [[[0, 0.9]]], kwet: [[0, 1.0]]}"
WEAK = "{emergency: {points: [[0, 0.2]], begin_s: 1, full_s: 4},"
WEAK += " traction_cut_off_s: 0.5, rotating_mass_percent: 5}"
SHORT = "12: Q_DIR=1 Q_SCALE=1 V_MAIN=12 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=500 Q_SECTIONTIMER=0"
SHORT += " Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
NEAR_END = [{"nid_bg": 2, "at_m": 130, "packets": [SHORT]}]


def played(*steps, **options):
    return run(scenario_text(*steps, **options), checked=True)


def notes(records):
    found = (bytes.fromhex(record.variables["DATA"]) for record in records if record.message == 255)
    return [data.removeprefix(NOTE_MARK).decode("latin-1") for data in found]


def showing(result):
    """(time, position) of the cycles in which a text of the vehicle is on display."""
    return [
        (now_s, inputs.odometry.reading.position_m)
        for now_s, inputs, outputs in result.cycles
        if any(text.text == f"Vehicle: {ERROR}" for text in outputs.display.texts)
    ]


def says(conditions):
    return f"- train_input: {{texts: [{{text: {ERROR}, {conditions}}}]}}"


@pytest.mark.parametrize(("until_all", "seconds"), [(False, 2), (True, 6)])
def test_a_text_shows_for_its_time_or_length_or_both_and_is_recorded(until_all, seconds):
    text = says(f"duration_s: 2, length_m: 50, until_all: {until_all}")
    result = played(INTO_FS, text, "- move: {to_m: 250, speed_kmh: 30}")
    shown = showing(result)
    assert shown[-1][0] - shown[0][0] == pytest.approx(seconds, abs=0.11)
    assert {f"shown: Vehicle: {ERROR}", f"removed: Vehicle: {ERROR}"} <= set(notes(result.records))


def test_a_text_without_an_end_stays_until_the_desk_is_closed():
    steps = "[{wait_s: 5}, {train_input: {texts: []}}, {wait_s: 5}, {cab: closed}, {cab: A}, {wait_s: 5}]"
    shown = showing(played("- cab: A", says("important: true"), steps))
    assert shown[-1][0] - shown[0][0] == pytest.approx(10, abs=0.5)


@pytest.mark.parametrize(("confirm", "brakes"), [("'yes'", "false"), ("or_brake", "true")])
def test_a_text_to_confirm_stays_until_it_is_and_may_brake_at_its_end(confirm, brakes):
    steps = f"""
    - wait_s: 1
    - expect: {{service_brake: false, ack: text}}
    - wait_s: 2
    - expect: {{service_brake: {brakes}, ack: text}}
    - driver: acknowledge
    - wait_s: 1
    - expect: {{service_brake: false}}
    """
    result = played(
        '- start_mission: {level: "1"}', "- wait_s: 2", says(f"duration_s: 2, confirm: {confirm}"), steps
    )
    assert showing(result) and not result.cycles[-1][2].display.texts


@pytest.mark.parametrize(
    ("origin", "offered", "entered"), [("driver", False, "0"), ("trackside", True, "1"), ("both", False, "1")]
)
def test_an_inhibited_level_is_not_offered_or_is_passed_over_in_an_order(origin, offered, entered):
    order = (
        "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=0 L_ACKLEVELTR=0 N_ITER=1 M_LEVELTR=2 L_ACKLEVELTR=0"
    )
    inhibit = f'- train_input: {{inhibited_levels: [{{level: "0", origin: {origin}}}]}}'
    result = played(inhibit, INTO_FS, packets=[order])
    last = result.cycles[-1][2]
    assert last.status.level == entered
    assert any(each.level == "0" for each in last.display.entries.levels) == offered
    assert f"inhibited levels: 0 for {origin}" in notes(result.records)


def test_the_drivers_choice_of_an_inhibited_level_is_refused():
    inhibit = '- train_input: {inhibited_levels: [{level: "0", origin: driver}]}'
    played(
        inhibit, '- start_mission: {level: "1"}', '- driver_refused: {level: "0"}', '- expect: {level: "1"}'
    )


def test_the_causes_of_the_vehicles_own_brake_and_a_devices_note_are_recorded():
    result = played("- train_input: {brake_causes: [emergency_brake_failure]}", "- wait_s: 1")
    assert "vehicle's brake causes: emergency_brake_failure" in notes(result.records)
    assert "DMI event 3" in notes(
        Onboard(OnboardSettings()).step(0.05, Inputs(notes=("DMI event 3",))).records
    )


@pytest.mark.parametrize("used", [True, False])
def test_the_vehicles_brake_model_counts_where_it_is_asked_for_and_is_always_recorded(used):
    train = yaml.safe_load(f"brakes: {{models: [{GAMMA}], models_from_vehicle: {used}}}")
    result = played(
        INTO_FS,
        "- move: {to_m: 160, speed_kmh: 30}",
        f"- train_input: {{brake_model: {WEAK}}}",
        "- move: {to_m: 300, speed_kmh: 30}",
        train=train,
        groups=NEAR_END,
    )
    before, after = (result.cycles[index][2].status.permitted_kmh for index in (-345, -1))
    assert (after < before) == used
    model = [each for each in result.records if each.message == 2][-1].variables["configurations"][0]
    expected = (60, 20) if used else (40, 100)
    assert (model["T_BRAKE_EMERGENCY"], model["emergency"][0]["A_BRAKE_EMERGENCY_COMP"]) == expected
    assert any(note.startswith("vehicle's brake model") for note in notes(result.records))


def test_between_two_points_of_a_model_the_weaker_counts():
    plain = BrakeModel(((0, 1.0),), 2, ((0, 0.8),), 2, (((0, 0.9),),), ((0, 1.0),))
    given = VehicleBrakeModel(BrakeCurve(((100, 1.1), (20, 0.9), (200, 0.6)), 1, 3), 0.5, 5)
    (model,) = with_vehicle_model(BrakeSettings(models=(plain,), models_from_vehicle=True), given).models
    assert model.emergency_mps2 == ((0, 0.9), (20, 0.9), (100, 0.6), (200, 0.6))
    assert (model.emergency_build_up_s, model.service_mps2, model.kdry) == (
        2.5,
        plain.service_mps2,
        plain.kdry,
    )


@pytest.mark.clause("SUBSET-027 4.2.4.20")
def test_the_recorded_limits_are_those_that_the_dmi_is_sent():
    result = played(INTO_FS, "- drive: {to_m: 520}", groups=NEAR_END)
    pairs = [
        (record.variables, gauge.supervision(outputs.display.speeds, outputs.status.mode))
        for _, _, outputs in result.cycles
        for record in outputs.records
        if record.message == 20 and outputs.display.speeds.target_distance_m is not None
    ]
    assert len({recorded["V_PERM"] for recorded, _ in pairs}) > 10
    for recorded, sent in pairs:
        assert (recorded["V_PERM"], recorded["D_TARGET"]) == (sent["DMI_V_PERMIT"], sent["DMI_D_TARGET"])
        assert recorded["V_SBI"] == sent["DMI_V_INTERV"]


@pytest.mark.clause("SUBSET-027 4.3.1.1")
def test_a_brake_that_has_no_interface_has_no_record():
    brakes = "[regenerative, eddy_current, magnetic_shoe, electro_pneumatic]"
    steps = f"- train_input: {{special_brakes: {brakes}, additional_brakes: true}}"
    result = played(
        "- wait_s: 1", steps, "- wait_s: 1", train={"brakes": {"interfaces": {"eddy_current": "both"}}}
    )
    assert [record.message for record in result.records if 33 <= record.message <= 37] == [35, 35]


@pytest.mark.clause("3.15.7.6", "SUBSET-027 4.2.4.27")
@pytest.mark.parametrize(
    ("steps", "mode", "recorded"),
    [
        ("[{cab: A}]", "SF", 0),
        ("[{train_input: {sleeping: true}}, {wait_s: 1}]", "SL", 1),
        (
            "[{cab: A}, {train_input: {non_leading: true}}, {driver: {driver_id: '7'}},"
            " {driver: {level: '1'}}, {driver: non_leading}]",
            "NL",
            1,
        ),
    ],
)
def test_a_btm_alarm_is_a_failure_also_with_no_level_and_has_its_record_in_a_slave_engine(
    steps, mode, recorded
):
    result = played(steps, f"[{{fault: {{btm_alarm: true}}}}, {{wait_s: 3}}, {{expect: {{mode: {mode}}}}}]")
    assert sum(record.message == 27 for record in result.records) == recorded
