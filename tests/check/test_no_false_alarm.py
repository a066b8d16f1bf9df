"""Runs that look wrong from outside, and are right."""

from evc.missions import packets
from tests.support.scenario import run


def test_train_data_that_await_validation_do_not_bind_yet():
    run(
        """
        onboard: {validate_external_train_data: true}
        steps:
          - start_mission: {level: "0"}
          - train_input: {train_data: {max_speed_kmh: 60}}
          - expect: {mode: UN, ceiling_kmh: 100}
        """,
        checked=True,
    )


def test_a_train_that_ignores_its_brakes_may_pass_the_svl():
    given = [packets.authority(100, 80), packets.gradients([(0, 0)], 900), packets.speeds([(0, 80)], 900)]
    run(
        f"""
        track: {{groups: [{{nid_bg: 1, at_m: 20, packets: {given}}}]}}
        steps:
          - start_mission: {{level: "1"}}
          - move: {{to_m: 200, speed_kmh: 80}}
          - expect: {{mode: TR}}
        """,
        checked=True,
    )


def test_isolation_ends_the_wait_for_standstill():
    run(
        """
        steps:
          - start_mission: {level: "1"}
          - move: {to_m: 200, speed_kmh: 50}
          - expect: {emergency_brake: true}
          - train_input: {isolation: true}
          - train_input: {isolation: false}
          - power: cycle
          - wait_s: 1
          - expect: {mode: SB, service_brake: true}
        """,
        checked=True,
    )
