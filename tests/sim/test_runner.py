from tests.support.scenario import play


def test_a_failure_names_what_the_onboard_last_rejected():
    failure = play('train: {max_speed_kmh: 250}\nsteps:\n  - start_mission: {level: "1"}').failure
    assert "expected start on offer" in failure
    assert failure.endswith(
        "250 km/h is above the 200 km/h of the conversion model; at 0.0 m, 0 km/h [3.13.3.2]"
    )
