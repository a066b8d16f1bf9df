"""Run it with pytest. The same calls work in a notebook."""

from pathlib import Path

from evc.api import Train


def test_passing_a_signal_at_danger_trips_the_train():
    train = Train(Path(__file__).with_name("line.yaml"), length_m=120)
    train.do(signal={"B": "danger"})
    train.start_mission(level="1")
    train.drive(to_m=1500)
    assert train.status.mode == "FS"
    assert 1950 < train.status.eoa_m <= 2005

    train.move(to_m=2050, speed_kmh=30)
    assert train.status.mode == "TR"
    assert train.outputs.vehicle.emergency_brake
    assert any("to TR" in event.message for event in train.events)
