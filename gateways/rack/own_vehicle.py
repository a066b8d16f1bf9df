"""Lets the stage of a rack follow a vehicle of the user's own, by what its gateway puts on the bus."""

import time

from evc.bus import topics
from evc.bus.client import Bus
from evc.ports.odometry import Reading
from evc.ports.vehicle import VehicleCommands
from evc.world.carried import CarriedTrain
from evc.world.stage import Stage

RETURN_S = 30.0
"""How long a step waits for a vehicle that has fallen silent to come back and move."""


class OwnVehicle:
    def __init__(self, bus: Bus, stage: Stage) -> None:
        assert isinstance(stage.train, CarriedTrain)
        self.reading: Reading | None = None
        """Of its own odometer, by which the balises are placed."""
        self._stage, self._train = stage, stage.train
        self._heard_s = time.monotonic()
        self._train.absence = self._absence
        bus.observe(topics.TIU.out, self._take)

    def _take(self, state: topics.TiuState) -> None:
        status, odometry = self._stage.status, state.odometry
        self._train.commands = VehicleCommands(
            status.emergency_brake, status.service_brake, status.traction_cut_off
        )
        if state.device_up:
            self.reading, self._heard_s, self._train.inputs = (
                odometry.reading,
                time.monotonic(),
                state.vehicle,
            )
            velocity_mps = odometry.speed_mps * odometry.motion
            self._train.place(odometry.reading.position_m, velocity_mps, odometry.acceleration_mps2)

    def _absence(self) -> str | None:
        gone = time.monotonic() - self._heard_s > RETURN_S
        return f"the vehicle has been silent for {RETURN_S:g} s" if gone else None
