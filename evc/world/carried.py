"""A train that somebody else moves: a simulator, or a real vehicle."""

from collections.abc import Callable

from evc.world.train import Train


class CarriedTrain(Train):
    """The steps of a scenario cannot move it. Its harness says where it is."""

    def __init__(self, antenna_m: float, odometry_error_percent: float) -> None:
        super().__init__(antenna_m, odometry_error_percent)
        self.absence: Callable[[], str | None] = lambda: None
        """Why it is no use waiting for the train to move, if so."""

    def run(self, dt_s: float, velocity_mps: float, to_m: float | None = None) -> None:
        pass

    def place(self, position_m: float, velocity_mps: float, acceleration_mps2: float) -> None:
        self._error_m += abs(position_m - self.position_m) * self.error_percent / 100
        self.position_m, self.velocity_mps = position_m, velocity_mps
        self._acceleration_mps2 = acceleration_mps2

    def start_anew(self) -> None:
        """Back to the origin, with an odometer that has just been switched on."""
        self.position_m = self.velocity_mps = self._error_m = self._acceleration_mps2 = 0.0
