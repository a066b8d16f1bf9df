"""Each message of SUBSET-027 at its trigger (table 2), read back from its bytes."""

from datetime import datetime
from itertools import pairwise

import pytest

from evc.kernel.onboard import Onboard
from evc.ports import driver
from evc.ports.balise import Balise
from evc.ports.cycle import Inputs
from evc.ports.driver import Action
from evc.ports.health import Health, LinkState
from evc.ports.settings import OnboardSettings
from evc.ports.vehicle import Cab, Direction, VehicleInputs
from evc.sim.runner import Simulation
from tests.support.juridical import EPOCH_S, INTO_FS, read_back, scenario_text, text_packet
from tests.support.scenario import run, scenario

pytestmark = pytest.mark.clause("3.20.1.2", "SUBSET-027 4.3.1.1")
IDLE = "- wait_s: 1"
STOP_BY_RADIO = (
    "{radio: {message: 2, lrbg: unknown, fields: Q_SCALE=1 D_SR=32767}}, {wait_s: 1}, {driver: acknowledge}, "
    "{radio: {message: 16, lrbg: unknown, fields: NID_EM=1}}, {wait_s: 1}"
)
OPEN = "[{cab: A}, {driver: {driver_id: '77'}}]"


class Log:
    """A run, with the cycle of each record."""

    def __init__(self, *steps, edition="3.3.0", **options):
        self.run = run(scenario_text(*steps, **options))
        self.all = [
            (cycle, read_back(record, edition)) for cycle in self.run.cycles for record in cycle[2].records
        ]

    def of(self, message):
        return [reading for _, reading in self.all if reading.message == message]

    def values(self, message, name=None):
        return [each.variables[name] if name else each.variables for each in self.of(message)]

    def places_m(self, message):
        return [cycle[1].odometry.reading.position_m for cycle, each in self.all if each.message == message]

    def times_s(self, message):
        return [cycle[0] for cycle, reading in self.all if reading.message == message]

    def changes_s(self, state):
        """The times of the cycles in which `state(inputs, outputs)` changes."""
        return [now[0] for last, now in pairwise(self.run.cycles) if state(*last[1:]) != state(*now[1:])]


@pytest.fixture(scope="module")
def overspeed():
    steps = """
    - move: {to_m: 700, speed_kmh: 75}
    - stop: true
    - wait_s: 1
    """
    return Log(INTO_FS, steps, onboard={"nid_engine": 0xABCDEF})


@pytest.mark.clause("SUBSET-027 4.1.1.2", "SUBSET-027 4.2.2.2", "SUBSET-027 4.2.3.5", "SUBSET-027 4.2.3.6")
def test_every_header_holds_the_state_of_its_cycle(overspeed):
    located = 0
    for (now_s, inputs, outputs), reading in overspeed.all:
        assert datetime.fromisoformat(reading.time).timestamp() == pytest.approx(EPOCH_S + now_s, abs=1e-3)
        assert reading.speed_kmh == pytest.approx(inputs.odometry.speed_mps * 3.6, abs=0.5001)
        assert reading.standstill == (inputs.odometry.speed_mps == 0)
        assert (reading.nid_engine, reading.driver_id) == (0xABCDEF, outputs.display.entries.driver_id)
        beyond_m = inputs.odometry.reading.position_m - 100
        if beyond_m > 10:
            seen, located = reading.lrbg, located + 1
            assert (reading.mode, reading.level, reading.version) == ("FS", "1", "2.1")
            assert (seen.nid_c, seen.nid_bg, seen.front_side, seen.orientation) == (
                5,
                1,
                "nominal",
                "nominal",
            )
            assert seen.distance_m == pytest.approx(beyond_m, abs=0.051)
            # The default Q_NVLOCACC is 12 m, and the odometer doubts 1 %.
            assert (seen.doubt_over_m, seen.doubt_under_m) == pytest.approx(
                [12 + beyond_m / 100] * 2, abs=0.11
            )
        elif beyond_m < 0:
            assert reading.lrbg is None
    assert located > 20


@pytest.mark.clause("SUBSET-027 4.2.4.1")
def test_a_general_message_comes_every_five_seconds_and_with_each_mode_and_level(overspeed):
    first_s, last_s = overspeed.run.cycles[0][0], overspeed.run.cycles[-1][0]
    periodic = [first_s + 5 * n for n in range(int((last_s - first_s) / 5) + 1)]
    changes = overspeed.changes_s(lambda _, outputs: (outputs.status.mode, outputs.status.level))
    assert len(changes) >= 3
    assert overspeed.times_s(1) == pytest.approx(sorted({round(at, 2) for at in periodic + changes}))
    assert list(dict.fromkeys(each.mode for each in overspeed.of(1))) == ["SB", "SR", "FS"]


@pytest.mark.clause("SUBSET-027 4.2.4.1", "SUBSET-027 4.2.3.9")
def test_a_general_message_tells_the_new_system_version():
    order = {"nid_bg": 2, "at_m": 200, "packets": ["2: Q_DIR=1 M_VERSION=16"]}
    log = Log(INTO_FS, "- move: {to_m: 210, speed_kmh: 30}", groups=[order])
    first = next(n for n, each in enumerate(log.of(1)) if each.version.startswith("1."))
    assert log.places_m(1)[first] == pytest.approx(203, abs=0.5)


@pytest.fixture(scope="module")
def late_braking():
    return Log(INTO_FS, "[{move: {to_m: 1840, speed_kmh: 60}}, {stop: true}, {wait_s: 1}]")


@pytest.mark.clause("SUBSET-027 4.2.4.3", "SUBSET-027 4.2.4.4", "SUBSET-027 4.2.4.43")
@pytest.mark.parametrize(
    ("message", "command"), [(3, "emergency_brake"), (4, "service_brake"), (43, "traction_cut_off")]
)
def test_each_change_of_a_command_is_recorded_in_its_cycle(late_braking, message, command):
    log = late_braking
    assert log.times_s(message) == log.changes_s(lambda _, outputs: getattr(outputs.vehicle, command))
    assert [state for each in log.values(message) for state in each.values()][:2] == [1, 0]


@pytest.mark.clause("SUBSET-027 4.2.4.20", "SUBSET-027 4.2.4.22")
def test_the_monitoring_and_the_sounds_follow_the_overspeed(overspeed):
    in_fs = [each for each in overspeed.of(20) if each.mode == "FS"]
    assert [each.variables["M_SDMSUPSTAT"] for each in in_fs][:4] == [0, 2, 3, 4]
    # A.3.1: at 60 km/h the warning comes 4 km/h, and the intervention 5.5 km/h above the ceiling.
    assert [each.speed_kmh for each in in_fs[1:4]] == pytest.approx([60, 64, 65.5], abs=0.6)
    assert in_fs[1].variables == {
        "M_SDMTYPE": 0,
        "M_SDMSUPSTAT": 2,
        "V_PERM": 60,
        "V_SBI": pytest.approx(65.5, abs=0.5),
        "V_TARGET": 1023,
        "D_TARGET": 32767,
        "V_RELEASE": 1023,
        "M_TTI": 0,
    }
    warnings = [each for each in overspeed.of(22) if each.variables["DMI_SOUND_STATUS"] & 0b100]
    assert [each.time for each in warnings[:1]] == [in_fs[2].time]


@pytest.mark.clause("SUBSET-027 4.2.4.20")
def test_a_target_is_recorded_with_each_metre_that_the_driver_is_shown(late_braking):
    log = late_braking
    in_tsm = [(cycle, each.variables) for cycle, each in log.all if each.variables.get("M_SDMTYPE") == 1]
    assert len(in_tsm) > 100
    for (_, _, outputs), codes in in_tsm:
        shown = outputs.display.speeds
        assert (codes["V_TARGET"], codes["V_PERM"], codes["D_TARGET"]) == (
            0,
            int(shown.permitted_kmh + 0.01),
            int(shown.target_distance_m),
        )
    assert all(a != b for a, b in pairwise(log.values(20)))


@pytest.mark.clause("SUBSET-027 4.2.4.21", "SUBSET-027 4.2.4.23")
def test_symbols_and_status_messages_are_recorded_as_they_come_and_go(overspeed):
    level_1, full_supervision, brake = (1 << bit - 1 for bit in (3, 26, 38))
    symbols = [int(code, 16) for code in overspeed.values(21, "DMI_SYMB_STATUS")]
    steady = level_1 | full_supervision
    assert symbols[-3:] == [steady, steady | brake, steady]
    # "Entering FS" stands until the profiles cover the train of 200 m (4.4.9.1.4).
    assert overspeed.values(23, "SYSTEM_STATUS_MESSAGE") == [1 << 3, 0]
    assert overspeed.places_m(23) == pytest.approx([106, 310], abs=12)


@pytest.mark.clause("SUBSET-027 4.2.4.2")
def test_train_data_are_recorded_when_validated_and_when_changed():
    train = {"length_m": 345, "max_speed_kmh": 120, "brake_percentage": 90, "brake_position": "freight_G"}
    train |= {"cant_deficiency_mm": 100, "axle_load_category": "D4", "loading_gauge": "GB", "ntc": [20]}
    steps = "[{start_mission: {level: '1'}}, {driver: {train_data: {length_m: 400}}}, {wait_s: 1}]"
    first, second = Log(steps, train=train).values(2)
    expected = {"V_MAXTRAIN": 24, "NC_CDTRAIN": 1, "NC_TRAIN": 0b10, "L_TRAIN": 345, "T_TRACTION_CUT_OFF": 10}
    expected |= {
        "M_BRAKE_POSITION": 2,
        "M_NOM_ROT_MASS": 16,
        "Q_BRAKE_CAPT_TYPE": 0,
        "M_BRAKE_PERCENTAGE": 90,
    }
    expected |= {"M_LOADINGGAUGE": 3, "M_AXLELOADCAT": 9, "national_systems": [{"NID_NTC": 20}]}
    assert {name: first[name] for name in expected} == expected
    assert second["L_TRAIN"] == 400
    # A.3.9.3: 3.00 + 2.77 L/100 s for 400 m in G, and 1.16 times that to a speed (A.3.9.5).
    [times] = second["configurations"]
    assert times["T_BRAKE_SERVICE"] * 0.05 == pytest.approx(14.08, abs=0.03)
    assert times["T_BRAKE_SERVICE_TO_SPEED"] * 0.05 == pytest.approx(14.08 * 1.16, abs=0.03)


@pytest.mark.clause("SUBSET-027 4.2.4.2")
def test_a_gamma_train_is_recorded_with_its_brake_model():
    model = {"emergency_mps2": [[0, 1.1], [100, 0.9]], "emergency_build_up_s": 2.5, "kdry": [[[0, 0.8]]]}
    model |= {"service_mps2": [[0, 0.7]], "service_build_up_s": 3, "kwet": [[0, 0.95]]}
    [codes] = Log("- start_mission: {level: '1'}", train={"brakes": {"models": [model]}}).values(2)
    [brakes] = codes["configurations"]
    assert (codes["Q_BRAKE_CAPT_TYPE"], brakes["T_BRAKE_EMERGENCY"], brakes["T_BRAKE_SERVICE"]) == (1, 50, 60)
    assert [list(each.values()) for each in brakes["emergency"]] == [
        [0, 110, *[16] * 10, 19],
        [100, 90, *[16] * 10, 19],
    ]
    assert brakes["service"] == [{"V_BRAKE_SERVICE_COMP": 0, "A_BRAKE_SERVICE_COMP": 70}]


@pytest.mark.clause("SUBSET-027 4.2.4.6", "SUBSET-027 4.2.4.7")
def test_telegrams_and_loop_messages_are_recorded_whole_and_in_the_state_that_they_met():
    loop = {"nid_loop": 9, "at_m": 140, "packets": ["254: Q_DIR=1"]}
    log = Log(INTO_FS, track={"loops": [loop]})
    heard = [(now_s, event) for now_s, inputs, _ in log.run.cycles for event in inputs.balises]
    for message, count in ((6, 3), (7, 1)):
        expected = [(at, it.hex.upper()) for at, it in heard if isinstance(it, Balise) == (message == 6)]
        assert list(zip(log.times_s(message), log.values(message, "DATA"), strict=True)) == expected
        assert len(expected) == count
    assert [each.mode for each in log.of(6)] == ["SR"] * 3


@pytest.mark.clause("SUBSET-027 4.2.4.12")
def test_a_missing_linked_group_and_a_broken_one_are_balise_group_errors():
    linking = "5: Q_DIR=1 Q_SCALE=1 D_LINK=100 Q_NEWCOUNTRY=0 NID_BG=2 Q_LINKORIENTATION=1 Q_LINKREACTION=2 "
    broken = {"nid_bg": 3, "at_m": 300, "linked": False, "undecodable": [1]}
    log = Log(
        INTO_FS,
        "- move: {to_m: 340, speed_kmh: 30}",
        packets=[f"{linking}Q_LOCACC=1 N_ITER=0"],
        groups=[broken],
    )
    assert log.values(12) == [
        {"NID_C": 5, "NID_ERRORBG": 2, "M_ERROR": 0},
        {"NID_C": 5, "NID_ERRORBG": 3, "M_ERROR": 2},
    ]
    assert "balise with no valid telegram" in [each.text for each in log.of(255)]


def _radio_traffic(log, kind):
    """What the on-board received and sent, as the messages should have it."""
    received, sent = [], []
    for _, inputs, outputs in log.run.cycles:
        for found, events in ((received, inputs.radio), (sent, outputs.radio)):
            found += [
                {"NID_C": 5, f"NID_{kind.upper()}": event.peer.nid, "DATA": event.hex.upper()}
                for event in events
                if hasattr(event, "hex") and event.peer.kind == kind
            ]
    assert received
    assert sent
    return received, sent


@pytest.mark.clause("SUBSET-027 4.2.4.9", "SUBSET-027 4.2.4.10", "SUBSET-027 4.2.4.13", "SUBSET-027 4.2.4.24")
def test_radio_messages_their_errors_and_the_rbc_contact_are_recorded():
    steps = """
    - start_mission: {level: "2"}
    - radio: {message: 24, lrbg: unknown, age_s: 30}
    - wait_s: 1
    """
    log = Log(steps)
    assert (log.values(9), log.values(10)) == _radio_traffic(log, "rbc")
    assert log.values(13) == [{"NID_C": 5, "NID_RBC": 1, "M_ERROR": 4}]
    assert log.times_s(13) == log.times_s(9)[-1:]
    assert log.values(24) == [{"Q_RBCENTRY": 2, "NID_C": 5, "NID_RBC": 1, "NID_RADIO": "1001FFFFFFFFFFFF"}]


@pytest.mark.clause("SUBSET-027 4.2.4.5", "SUBSET-027 4.2.4.8")
def test_messages_from_and_to_a_radio_infill_unit_are_recorded():
    area = "133: Q_DIR=1 Q_SCALE=1 Q_RIU=1 NID_C=5 NID_RIU=8 NID_RADIO=0x12FFFFFFFFFFFFFF D_INFILL=10 "
    area += "NID_C=5 NID_BG=2"
    log = Log(INTO_FS, "- wait_s: 3", groups=[{"nid_bg": 7, "at_m": 130, "packets": [area]}])
    assert (log.values(8), log.values(5)) == _radio_traffic(log, "riu")


@pytest.mark.clause(*(f"SUBSET-027 4.2.4.{number}" for number in (11, 16, 17, 18, 19)))
@pytest.mark.parametrize(
    ("text", "shown", "removed", "action"), [("Türstörung", 18, 19, 23), (None, 16, 17, 24)]
)
def test_a_text_is_recorded_when_shown_acknowledged_and_removed(text, shown, removed, action):
    steps = "[{move: {to_m: 250, speed_kmh: 30}}, {driver: acknowledge}, {wait_s: 1}]"
    log = Log(INTO_FS, steps, packets=[text_packet(text, confirm=1)])
    assert log.places_m(shown) + log.places_m(removed) == pytest.approx([200, 250], abs=1.5)
    assert [each.text or each.variables["Q_TEXT"] for each in log.of(shown) + log.of(removed)] == [
        text or 1
    ] * 2
    assert log.values(11, "M_DRIVERACTIONS")[-1] == action


@pytest.mark.clause("SUBSET-027 4.2.4.11")
@pytest.mark.parametrize(
    ("steps", "codes"),
    [
        ("- start_mission: {level: '1'}", [35, 21, 19, 3]),
        ("- start_mission: {level: '0'}", [34, 21, 19, 4]),
        ("- start_mission: {level: NTC, ntc: 20}", [38, 21, 19, 28]),
        ("- start_mission: {level: '2'}", [36, 21, 19]),
        ("[{start_mission: {level: '1'}}, {driver: override}, {driver: {language: de}}]", [14, 29]),
        ("[{start_mission: {level: '1'}}, {driver: shunting}, {driver: exit_shunting}]", [11, 17]),
        ("[{start_mission: {level: '1'}}, {driver: show_limits}, {driver: hide_limits}]", [27, 25]),
        ("[{start_mission: {level: '1'}}, {train_input: {non_leading: true}}, {driver: non_leading}]", [12]),
        ("[{start_mission: {level: '1'}}, {train_input: {isolation: true}}]", [3, 18]),
        (f"[{{start_mission: {{level: '2'}}}}, {STOP_BY_RADIO}, {{driver: acknowledge}}]", [3, 2]),
    ],
)
def test_the_drivers_actions_have_their_codes(steps, codes):
    assert Log(steps, IDLE, train={"ntc": [20]}).values(11, "M_DRIVERACTIONS")[-len(codes) :] == codes


@pytest.mark.clause("SUBSET-027 4.2.4.11", "SUBSET-027 4.2.4.24")
@pytest.mark.parametrize(
    ("action", "message", "variables"),
    [
        (driver.Press(Action.MAINTAIN_SHUNTING), 11, {"M_DRIVERACTIONS": 0b0000_1111}),
        (driver.OpenEntry(Action.TRAIN_DATA), 11, {"M_DRIVERACTIONS": 0b0001_0100}),
        (driver.Press(Action.TRACK_AHEAD_FREE), 11, {"M_DRIVERACTIONS": 0b0001_0110}),
        (driver.Press(Action.CONFIRM_INTEGRITY), 11, {"M_DRIVERACTIONS": 0b0001_1010}),
        (driver.Press(Action.SHOW_POSITION), 11, {"M_DRIVERACTIONS": 0b0001_1110}),
        (driver.Press(Action.HIDE_POSITION), 11, {"M_DRIVERACTIONS": 0b0001_1111}),
        (driver.Press(Action.SLIPPERY), 11, {"M_DRIVERACTIONS": 0b0010_0000}),
        (driver.Press(Action.NOT_SLIPPERY), 11, {"M_DRIVERACTIONS": 0b0010_0001}),
        (driver.Press(Action.SHOW_TUNNEL), 11, {"M_DRIVERACTIONS": 0b0010_0111}),
        (driver.Press(Action.HIDE_TUNNEL), 11, {"M_DRIVERACTIONS": 0b0010_1000}),
        (driver.Press(Action.CONTACT_LAST_RBC), 24, {"Q_RBCENTRY": 0}),
        (driver.Press(Action.USE_SHORT_NUMBER), 24, {"Q_RBCENTRY": 1}),
    ],
)
def test_an_action_is_recorded_even_where_it_is_not_obeyed(action, message, variables):
    simulation = Simulation(scenario(scenario_text(OPEN, IDLE)))
    cycles = simulation.cycles()
    for _ in range(10):
        next(cycles)
    simulation.stage.actions.append(action)
    reading, *causes = map(read_back, next(cycles)[2].records)
    assert [each.cause.event for each in causes] in ([], ["rejected"])
    assert (reading.message, reading.variables) == (message, variables)


@pytest.mark.clause(*(f"SUBSET-027 4.2.4.{number}" for number in (25, 28, 29, 48, 49)))
def test_the_drivers_entries_are_recorded():
    steps = """
    - cab: A
    - driver: {set_vbc: {nid_c: 5, nid_vbcmk: 12, days: 30}}
    - driver: {remove_vbc: {nid_c: 5, nid_vbcmk: 12}}
    - start_mission: {level: "1"}
    - driver: {sr: {speed_kmh: 25, distance_m: 300}}
    - driver: {train_number: "90210"}
    - driver: {radio_network: 0x204FFF}
    """
    log = Log(steps, IDLE)
    assert log.values(28) == [{"NID_VBCMK": 12, "NID_C": 5, "T_VBC": 30}]
    assert log.values(29) == [{"NID_C": 5, "NID_VBCMK": 12}]
    assert log.values(25) == [{"D_SR": 300, "V_SR": 25}]
    assert log.values(49, "NID_OPERATIONAL") == [0x5678FFFF, 0x90210FFF]
    assert log.values(48) == [{"NID_MN": 0x204FFF}]


@pytest.mark.clause("SUBSET-027 4.2.4.26")
def test_a_change_to_level_ntc_names_the_national_system():
    log = Log(
        "[{start_mission: {level: '1'}}, {driver: {level: NTC, ntc: 20}}]", IDLE, train={"ntc": [9, 20]}
    )
    assert [(each.level, each.variables) for each in log.of(26)] == [("NTC", {"NID_NTC": 20})]


@pytest.mark.clause("SUBSET-027 4.2.4.15", "SUBSET-027 4.2.4.47")
def test_start_up_records_the_inputs_and_only_the_interfaces_that_exist():
    log = Log(IDLE, "- power: cycle", IDLE)
    assert [each.message for _, each in log.all if each.message != 1] == [15, 30, 31, 32, 40, 38, 47, 255] * 2
    assert [each.cause.mode for each in log.of(255)] == ["SB", "SB"]
    assert log.values(15, "M_COLD_MVT") == [2, 2]
    assert list(log.values(47)[0].values()) == [1, 0, 0, 0, 0, 0, 0, 1]


@pytest.mark.clause("SUBSET-027 4.2.4.15", "SUBSET-027 4.2.4.39", "SUBSET-027 4.2.4.41")
@pytest.mark.parametrize("moved", [False, True])
def test_start_up_with_an_open_cab_and_a_cold_movement_detector(moved):
    onboard = Onboard(OnboardSettings(cold_movement_detector=True))
    unheard = onboard.step(0.0, Inputs(health=Health(vehicle=LinkState.UNHEARD))).records
    assert {15, 38, 39, 41}.isdisjoint(record.message for record in unheard)
    vehicle = VehicleInputs(Cab.B, Direction.BACKWARD, cold_movement=moved, train_data_entry="fixed")
    records = onboard.step(0.05, Inputs(vehicle=vehicle)).records
    assert [read_back(record).variables for record in records if record.message in (15, 38, 39, 41)] == [
        {"M_COLD_MVT": int(moved)},
        {"M_CAB_A_STATUS": 0, "Q_CAB_B": 1, "M_CAB_B_STATUS": 1},
        {"M_DIRECTION_CONTROLLER": 1},
        {"M_TRAIN_DATA_ENTRY": 0},
    ]


@pytest.mark.clause(*(f"SUBSET-027 4.2.4.{number}" for number in (*range(30, 43), 47)))
@pytest.mark.parametrize(
    ("change", "message", "codes"),
    [
        ("sleeping: true", 30, [[0], [1]]),
        ("passive_shunting: true", 31, [[0], [1]]),
        ("non_leading: true", 32, [[0], [1]]),
        ("special_brakes: [regenerative]", 33, [[0], [1]]),
        ("special_brakes: [magnetic_shoe]", 34, [[0], [1]]),
        ("special_brakes: [eddy_current]", 35, [[0], [1]]),
        ("special_brakes: [electro_pneumatic]", 36, [[0], [1]]),
        ("additional_brakes: true", 37, [[0], [1]]),
        ("cab: A", 38, [[0, 1, 0], [1, 1, 0]]),
        ("cab: A", 39, [[0]]),
        ("direction: forward", 39, [[2]]),
        ("traction_on: true", 40, [[0], [1]]),
        ("train_data_entry: switchable", 41, [[2]]),
        ("isolated_ntc: [20]", 42, [[20, 1], [20, 0]]),
    ],
)
def test_an_input_is_recorded_at_start_up_and_when_it_changes(change, message, codes):
    interfaces = {"regenerative": "service", "eddy_current": "both", "magnetic_shoe": "emergency"}
    brakes = {"interfaces": interfaces | {"electro_pneumatic": "both"}, "adhesion_independent_brakes": True}
    log = Log(IDLE, f"- train_input: {{{change}}}", IDLE, train={"brakes": brakes, "ntc": [20]})
    assert [list(each.values()) for each in log.values(message)] == codes
    assert log.times_s(message)[-1] == log.changes_s(lambda inputs, _: inputs.vehicle)[0]
    assert list(log.values(47)[0].values()) == [1, 0, 0b10, 0b11, 0b01, 0b10, 1, 1]


@pytest.mark.clause("SUBSET-027 4.2.4.27")
@pytest.mark.parametrize(("sleeping", "modes"), [(True, ["SL"]), (False, [])])
def test_a_fault_that_cannot_lead_to_system_failure_is_recorded(sleeping, modes):
    log = Log(f"- train_input: {{sleeping: {sleeping}}}", IDLE, "- fault: {failure: memory}", IDLE)
    assert [each.mode for each in log.of(27)] == modes
    assert "failure: memory" in [each.text for each in log.of(255)]


@pytest.mark.clause("SUBSET-027 4.2.4.44")
def test_the_lssma_is_recorded_as_it_appears_and_disappears():
    area = "80: Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=2 V_MAMODE=8 L_MAMODE=300 L_ACKMAMODE=0 "
    area += "Q_MAMODE=0 N_ITER=0"
    log = Log(INTO_FS, "- drive: {to_m: 450}", packets=[area])
    assert log.values(44, "V_LSSMA") == [0, 1023]
    assert log.times_s(44) == log.changes_s(lambda _, outputs: outputs.status.mode == "LS")


@pytest.mark.clause("SUBSET-027 4.2.4.46")
def test_the_set_speed_is_recorded_as_it_appears_changes_and_disappears():
    steps = [f"- train_input: {{set_speed_kmh: {kmh}}}\n{IDLE}" for kmh in (30, 45, "null")]
    assert Log(INTO_FS, *steps).values(46, "V_SETSPEED") == [30, 45, 1023]


@pytest.mark.clause("SUBSET-027 4.2.4.45")
def test_a_track_condition_is_recorded_with_the_distances_that_the_vehicle_gets():
    section = "68: Q_DIR=1 Q_SCALE=1 Q_TRACKINIT=0 D_TRACKCOND=200 L_TRACKCOND=250 M_TRACKCOND=3 N_ITER=0"
    log = Log(INTO_FS, "- move: {to_m: 540, speed_kmh: 30}", packets=[section])
    assert len(log.of(45)) > 20
    assert log.values(45)[-1]["conditions"][0]["D_MAXSFE_TO_START"] == -32768
    for reading in log.of(45):
        [condition], seen = reading.variables["conditions"], reading.lrbg
        assert (reading.variables["Q_SCALE_TI"], condition["M_TRACKCOND_TI"]) == (1, 0)
        start_m, end_m = 200 - seen.distance_m - seen.doubt_under_m, 450 - seen.distance_m + seen.doubt_over_m
        if condition["D_MAXSFE_TO_START"] == -32768:
            assert start_m <= 0
            start_m = -32768
        assert (condition["D_MAXSFE_TO_START"], condition["D_MINSFE_TO_END"]) == pytest.approx(
            (start_m, end_m), abs=1.2
        )


@pytest.mark.clause("SUBSET-027 4.2.4.50", "SUBSET-027 4.2.4.52")
def test_edition_4_has_train_integrity_and_odometer_errors_which_edition_3_gets_as_notes():
    steps = """
    - train_input: {integrity: true}
    - train_input: {integrity: false}
    - train_input: {integrity: null}
    - fault: {odometry_error_percent: 40}
    - move: {to_m: 1000, speed_kmh: 50}
    """
    newer = Log(INTO_FS, steps, edition="4.0.0")
    assert newer.values(50, "M_TRAIN_INTEGRITY_INFO") == [0, 1, 2]
    assert newer.values(52, "M_ERROR") == [9]
    assert newer.values(23, "SYSTEM_STATUS_MESSAGE")[-1] >> 26 == 1
    notes = [read_back(record).text for record in newer.run.records if record.message in (50, 52)]
    assert notes[1::2] == ["v4.0.0 message 50: M_TRAIN_INTEGRITY_INFO=1", "v4.0.0 message 52: M_ERROR=9"]


def test_a_failed_recorder_is_shown_and_recorded_and_never_brakes():
    steps = """
    - fault: {jru: down}
    - move: {to_m: 400, speed_kmh: 30}
      always: {mode: FS, brake: false}
    - fault: {jru: up}
    """
    log = Log(INTO_FS, steps, IDLE)
    shown = log.changes_s(lambda _, outputs: any("record" in it.text.lower() for it in outputs.display.texts))
    assert shown == log.changes_s(lambda inputs, _: inputs.health.jru)
    assert [each.text for each in log.of(255) if each.text.startswith("link")] == [
        "link jru: down",
        "link jru: up",
    ]
