import asyncio
import contextlib

import can
import cantools
import pytest

from evc.language.modes import Level
from evc.ports.odometry import Odometry, Reading
from evc.ports.stm import State, StateOrder, StmStatus
from evc.ports.train import TrainData
from evc.ports.vehicle import Cab, ConditionKind, Direction, SpecialBrake, VehicleCommands, VehicleInputs
from evc.ports.vehicle_reports import BrakeCurve, LevelInhibition, VehicleBrakeModel, VehicleText
from gateways.links.slcan import SlcanAdapter
from gateways.tiu import frames, inputs, outputs, packets
from gateways.tiu.dbc import database
from gateways.tiu.node import Node
from gateways.tiu.protection import Checker, Refused, protect
from gateways.tiu.settings import Identifiers
from gateways.tiu.wire import IN, OUT
from tests.support.needs import ROOT

DBC = ROOT / "config" / "vehicle.dbc"


def crc_ccitt_false(data):
    crc = 0xFFFF
    for byte in data:
        crc ^= byte << 8
        for _ in range(8):
            crc = (crc << 1 ^ (0x1021 if crc & 0x8000 else 0)) & 0xFFFF
    return crc


def test_the_shipped_database_is_that_of_the_default_identifiers():
    assert DBC.read_text() == database(Identifiers())


@pytest.mark.parametrize("ids", [Identifiers(), Identifiers(commands=0x18FF0001, speed=0x7FF)])
async def test_cantools_reads_the_frames_that_cross_a_real_line(tmp_path, ids):
    adapter = SlcanAdapter(str(tmp_path / "can"))
    task = asyncio.create_task(adapter.run())
    await adapter.ready.wait()
    odometry = Odometry(Reading(-1234.567, 12.5, 13.25), 25.0, -1, 0.175, -0.8)
    payloads = {
        "commands": frames.write_commands(VehicleCommands(False, True, True), for_silence=False),
        "inputs": inputs.write_frame(VehicleInputs(non_leading=True, brake_pressure_kpa=500)),
        **frames.write_odometry(odometry),
    }
    with can.Bus(interface="slcan", channel=str(tmp_path / "can"), sleep_after_open=0) as bus:
        node = Node("EVC", adapter, ids, print, print)
        for name, payload in payloads.items():
            node.send(name, payload)
        messages = [await asyncio.to_thread(bus.recv, 30) for _ in payloads]
    task.cancel()
    with contextlib.suppress(asyncio.CancelledError):
        await task

    known, signals = cantools.database.load_string(database(ids), "dbc", strict=True), {}
    for message in messages:
        decoded = known.decode_message(message.arbitration_id, message.data, decode_choices=False)
        covered = message.arbitration_id.to_bytes(4) + message.data[:6]
        assert (decoded["COUNTER"], decoded["CRC"]) == (1, crc_ccitt_false(covered))
        assert message.is_extended_id == (message.arbitration_id > 0x7FF)
        signals |= decoded
    expected = {
        "CCPU_EB_COMMAND": 0,
        "CCPU_SB_COMMAND": 1,
        "CCPU_TRACTION_CUT_OFF": 1,
        "POSITION": -1234.567,
        "ERROR_MINUS": 12.5,
        "ERROR_PLUS": 13.25,
        "SPEED": -90,
        "SPEED_ERROR": 0.63,
        "ACCELERATION": -0.8,
        "NON_LEADING": 1,
        "PASSIVE_SHUNTING": 0,
        "BRAKE_PRESSURE": 500,
    }
    assert {name: signals[name] for name in expected} == pytest.approx(expected)


def test_the_command_frame_starts_with_packet_0_of_the_api():
    packet = OUT.read(frames.write_commands(VehicleCommands(emergency_brake=True), False)[:4])
    assert (packet["NID_PACKET"], packet["CCPU_EB_COMMAND"], packet["CCPU_SB_COMMAND"]) == (0, 1, 0)


def test_a_creeping_train_does_not_read_as_standing():
    payloads = frames.write_odometry(Odometry(speed_mps=0.0001, motion=-1))
    signals = {k: v for name in payloads for k, v in frames.FRAMES[name].layout.read(payloads[name]).items()}
    assert frames.read_odometry(signals).motion == -1


def test_every_flipped_bit_is_refused():
    frame = protect(0x100, b"abcde", 2)
    for bit in range(64):
        with pytest.raises(Refused, match="CRC"):
            Checker(0x100).payload((int.from_bytes(frame) ^ 1 << bit).to_bytes(8))


def test_a_frame_does_not_pass_under_another_identifier():
    with pytest.raises(Refused, match="CRC"):
        Checker(0x101).payload(protect(0x100, b"abcde", 2))


@pytest.mark.parametrize(
    ("counter", "fresh"), [(255, False), (254, False), (0, True), (15, True), (16, False)]
)
def test_only_a_counter_just_above_the_last_is_fresh(counter, fresh):
    checker = Checker(0x100)
    assert checker.payload(protect(0x100, b"first", 255)) is None
    with contextlib.nullcontext() if fresh else pytest.raises(Refused, match="out of sequence"):
        assert checker.payload(protect(0x100, b"later", counter)) == b"later"


EVERY_INPUT = VehicleInputs(
    cab=Cab.B,
    direction=Direction.BACKWARD,
    sleeping=True,
    passive_shunting=True,
    non_leading=True,
    isolation=True,
    integrity=False,
    emergency_brake_applied=True,
    service_brake_applied=True,
    traction_on=True,
    special_brakes=(SpecialBrake.EDDY_CURRENT, SpecialBrake.ELECTRO_PNEUMATIC),
    additional_brakes=True,
    brake_pressure_kpa=480.0,
    cold_movement=True,
    set_speed_kmh=135,
    train_running_number="00471",
    train_data=TrainData(length_m=750, max_speed_kmh=100, brake_position="freight_G"),
    train_data_entry="switchable",
    isolated_ntc=(1, 20),
    faulty_stms=(20, 254),
    texts=(VehicleText("Tür 3 offen", True, 30, 40_000.0, True, "or_brake"),),
    brake_causes=("bowl_emergency", "monitoring_service"),
    inhibited_levels=(LevelInhibition(Level.L2, origin="driver"), LevelInhibition(Level.NTC, 20)),
    brake_model=VehicleBrakeModel(BrakeCurve(((0, 1.1), (160, 0.9)), 0.5, 3), 1.2, 8.5, BrakeCurve((), 1, 2)),
)


@pytest.mark.parametrize("state", [VehicleInputs(), EVERY_INPUT])
def test_every_input_crosses_the_wire(state):
    changes = inputs.read_frame(frames.FRAMES["inputs"].layout.read(inputs.write_frame(state)))
    for packet in packets.read_packets(IN, inputs.write_message(state)):
        changes |= inputs.read_packet(packet, pytest.fail)
    unsaid = set() if state is EVERY_INPUT else {"texts", "inhibited_levels", "brake_model"}
    assert set(changes) == set(VehicleInputs.__struct_fields__) - unsaid
    assert VehicleInputs(**changes) == state


def test_a_failed_sensor_reads_as_its_safe_state_and_is_reported():
    packet = next(packets.read_packets(IN, inputs.write_message(EVERY_INPUT)))
    failed = {"SLEEPING": 2, "ISOLATION": 2, "DESKS": 6, "INTEGRITY": 2}
    packet |= {f"V_TIU_{name}_STATE_FILTERED": code for name, code in failed.items()}
    reports = []
    changes = inputs.read_packet(packet, lambda event, _: reports.append(event))
    assert [changes[key] for key in ("sleeping", "isolation", "cab", "integrity")] == [
        False,
        False,
        "closed",
        None,
    ]
    assert reports == ["sensor_failed"] * 4


def test_the_states_of_the_stms_and_the_commands_of_the_active_one_cross_the_wire():
    stms = (
        StmStatus(20, State.DA, StateOrder(State.CS, conditional=True)),
        StmStatus(9, State.HS),
        StmStatus(3),
    )
    commands = VehicleCommands(stms=stms, national=(ConditionKind.LOWER_PANTOGRAPH,))
    _, states, pantograph = packets.read_packets(OUT, outputs.write_message(commands))
    assert [tuple(each.values()) for each in states["STM"]] == [(20, 7, 5), (9, 6, 0), (3, 0, 0)]
    assert (states["NID_PACKET"], pantograph["M_TRACKCOND"], pantograph["D_TRACKCOND"]) == (8, 3, 0)


def test_only_a_lasting_disconnection_or_a_requested_failure_makes_an_stm_faulty():
    packet = {"NID_PACKET": 7, "STM": [{"NID_STM": 10 + n, "NID_STMSPECIFICSTATE": n} for n in range(5)]}
    assert inputs.read_packet(packet, pytest.fail) == {"faulty_stms": (11, 14)}
