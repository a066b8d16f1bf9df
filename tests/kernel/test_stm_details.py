import pytest

from evc.kernel.stm.packets import recorded_packets
from evc.ports import stm
from tests.support.scenario import run


@pytest.mark.parametrize(("content", "number"), [(stm.TrialRequest(7), 21), (stm.TrialPermission(7), 22)])
def test_a_test_request_and_its_permission_are_recorded_under_their_own_numbers(content, number):
    assert [each for each, _ in recorded_packets(content)] == [number]


def test_in_post_trip_in_level_1_the_max_speed_of_the_announced_stm_is_rejected():
    result = run("""
        train: {stm: [20]}
        track:
          groups:
            - {nid_bg: 1, at_m: 10, packets: ["137: Q_DIR=1 Q_SRSTOP=0"]}
            - nid_bg: 2
              at_m: 30
              packets: ["41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=500 M_LEVELTR=1 NID_NTC=20 L_ACKLEVELTR=0 N_ITER=0"]
        steps:
          - start_mission: {level: "1"}
          - move: {to_m: 40, speed_kmh: 20, stop: true}
          - driver: acknowledge
          - expect: {mode: PT, stm: {20: HS}}
          - stm: {nid_stm: 20, send: {type: max_speed, speed_kmh: 10}}
          - wait_s: 1
    """)
    assert [each.clause for each in result.diagnostics if each.event == "rejected"] == ["4.8.4 [1]"]
