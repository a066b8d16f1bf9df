"""The trace of a run: JSON Lines, one for each cycle."""

from typing import BinaryIO

import msgspec

from evc.ports.cycle import Inputs, Outputs
from evc.runtime.textfile import printable
from evc.world.expectations import trace_values


def write_trace(file: BinaryIO, now_s: float, inputs: Inputs, outputs: Outputs, scenario: str = "") -> None:
    """`scenario` tells the runs of a joint trace apart."""
    odometry = inputs.odometry
    values = {
        **({"scenario": printable(scenario)} if scenario else {}),
        "time_s": now_s,
        "position_m": odometry.reading.position_m,
        "speed_kmh": odometry.speed_mps * 3.6,
        **trace_values(outputs.status),
    }
    rounded = {key: round(value, 4) if type(value) is float else value for key, value in values.items()}
    file.write(msgspec.json.encode(rounded) + b"\n")
