"""The packets that tell the TIU of the train, from the kernel's commands on a line with known places."""

import pytest

from evc.ports.odometry import Odometry
from evc.ports.vehicle import VehicleCommands
from gateways.tiu import packets
from gateways.tiu.train_packets import TrainPackets
from gateways.tiu.wire import OUT
from tests.support.scenario import run

SLOPES = "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=3 N_ITER=2 D_GRADIENT=400 Q_GDIR=0 G_A=5"
SPEEDS = "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=16 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127"
SPEEDS += " Q_FRONT=1 N_ITER=0"


def authority(length_m):
    return (
        f"12: Q_DIR=1 Q_SCALE=1 V_MAIN=16 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION={length_m} "
        "Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
    )


LINE = f"""
train: {{length_m: 150, brake_percentage: 110, brake_position: freight_P, max_speed_kmh: 100}}
track:
  nid_c: 5
  groups:
    - nid_bg: 1
      at_m: 100
      packets: ["{authority(2000)}", "{SLOPES} D_GRADIENT=2600 Q_GDIR=0 G_A=255", "{SPEEDS}"]
    - {{nid_bg: 2, at_m: 300}}
    - {{nid_bg: 3, at_m: 400, packets: ["{authority(600)}"]}}
steps:
  - start_mission: {{level: "1"}}
  - driver: {{train_number: "471"}}
  - move: {{to_m: 450, speed_kmh: 36}}
  - stop: true
  - cab: closed
  - cab: B
  - wait_s: 1
"""


@pytest.fixture(scope="module")
def sent():
    """By packet number: the train's position and the packet, each time."""
    teller, found = TrainPackets(), {}
    for now_s, inputs, outputs in (cycles := run(LINE).cycles):
        teller.follow(outputs.vehicle)
        for packet in packets.read_packets(OUT, b"".join(teller.take(inputs.odometry, now_s))):
            found.setdefault(packet["NID_PACKET"], []).append((inputs.odometry.reading.position_m, packet))
    assert len(found[2]) == len(cycles)
    return found


def test_each_cycle_gives_the_movement_and_the_ends_of_the_train_from_the_last_group(sent):
    assert (sent[2][0][1]["Q_LOCATION_PRESENT"], sent[2][0][1]["CCPU_NO_MOTION"]) == (0, 1)
    at_m, packet = next(each for each in sent[2] if each[0] >= 250)
    assert (packet["CCPU_NID_C"], packet["CCPU_NID_BG"], packet["CCPU_TRAIN_MOVEMENT"]) == (5, 1, 1)
    assert (packet["CCPU_V_TRAIN_NOMINAL"], packet["CCPU_D_TRAIN_NOMINAL"]) == (1000, round(at_m * 100))
    # Q_NVLOCACC is 12 m, and the odometer errs by 1 % of the 150 m since.
    ends = [packet[f"CCPU_L_{end}_END"] for end in ("MAX_SAFE_FRONT", "ESTIMATED_FRONT", "MIN_SAFE_FRONT")]
    assert ends == pytest.approx([164, 150, 136], abs=1)
    assert packet["CCPU_L_MIN_SAFE_REAR_END"] == ends[2] - 150


def test_from_the_other_cab_the_front_is_the_far_end_and_the_turn_is_told_once(sent):
    at_m, packet = sent[2][-1]
    assert packet["CCPU_L_ESTIMATED_FRONT_END"] == round(400 - (at_m - 150))
    assert sum(packet["CCPU_RUNNING_DIRECTION_CHANGE_FOR_DATA"] for _, packet in sent[9]) == 1


def test_a_new_group_is_given_with_its_distance_from_the_old(sent):
    first, second = (packet for _, packet in sent[6])
    assert (first["CCPU_NID_BG_OLD"], first["CCPU_NID_BG_NEW"], second["CCPU_NID_BG_NEW"]) == (1, 2, 3)
    assert [first[f"CCPU_D_OLD_TO_NEW_NOT_LINKED_{bound}"] for bound in ("MIN", "ESTI", "MAX")] == [
        174,
        200,
        226,
    ]


def test_the_gradients_follow_the_group_and_their_end_is_told_when_it_is_cut(sent):
    def profile(nid_bg):
        packet = next(
            packet for _, packet in sent[14] if packet["CCPU_NID_BG"] == nid_bg and packet["gradient"]
        )
        return [(each["D_GRADIENT"], each["G_GRADIENT"]) for each in packet["gradient"]]

    assert profile(1) == [(0, 3), (400, -5), (2600, 255)]
    assert [per_mille for _, per_mille in profile(2)] == [3, -5, 255]
    assert profile(2)[0][0] == pytest.approx(-200, abs=3)
    cut, gone = (packet for _, packet in sent[11])
    assert (cut["CCPU_NID_BG"], cut["TRACK_DESC_DELETION_LOCATION_MIN"]) == (3, 600)
    assert (gone["Q_SCALE"], gone["TRACK_DESC_DELETION_LOCATION_MIN"]) == (2, -32767)


def test_the_train_data_and_number_are_given_once_they_are_valid(sent):
    (_, before), (_, after) = sent[9][0], next(each for each in sent[9] if each[0] > 50)
    assert (before["CCPU_TRAIN_LENGTH"], before["CCPU_NID_OPERATIONAL"]) == (4095, 0xFFFFFFFF)
    assert (after["CCPU_TRAIN_LENGTH"], after["CCPU_NID_OPERATIONAL"]) == (150, 0x471FFFFF)
    assert {(p["CCPU_DECELERATION_CLASS_ID"], p["CCPU_BRAKE_DELAY_CLASS_ID"]) for _, p in sent[4]} == {
        (110, 1)
    }


def test_only_the_drivers_actions_reset_the_vigilance_device(sent):
    assert {at_m for at_m, packet in sent[7] if packet["CCPU_VIGIL_RESET_ORDER"]} == {0.0}


def test_a_failed_service_brake_is_told_at_once():
    teller = TrainPackets()
    list(teller.take(Odometry(), 0.0))
    teller.follow(VehicleCommands(service_brake_failed=True))
    assert OUT.read(next(teller.take(Odometry(), 0.05)))["CCPU_SB_MONITORING_STATE"] == 1
