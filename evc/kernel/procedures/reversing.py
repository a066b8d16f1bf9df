"""Reversing (3.15.4, 4.4.18, 5.13)."""

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.position.position import Position
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import procedure_modes
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.ports.vehicle import Direction

_RV = Mode.RV


@saving.part("reversing", saves="permitted remaining_m")
class Reversing(Procedure):
    RUNS_IN = procedure_modes.REVERSING

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        acks: Acknowledgements,
        brakes: Brakes,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._acks = acks
        self._brakes = brakes
        self.permitted = False
        """The train stands in a reversing area, and the driver is told so (3.15.4.4, 3.15.4.7, 5.13.1.3)."""
        self.remaining_m: float | None = None
        """4.4.18.1.5. None is infinite."""

    def step(self) -> None:
        if self._state.mode is _RV:
            self._supervise_distance()
        elif self._position.standstill or self.permitted:
            self.permitted = self._position.standstill and self._track.reversing.permitted
            if self.permitted and self._state.vehicle.direction is Direction.BACKWARD:
                self._acks.request(Mode.RV)  # 5.13.1.4
            else:
                self._acks.revoke(Mode.RV)

    def mode_entered(self, left: Mode, condition: int) -> None:
        self.permitted, self.remaining_m = False, None
        self._acks.revoke(Mode.RV)

    def _supervise_distance(self) -> None:
        """Brake a train that backs beyond the end of the reversing distance (3.15.4.5)."""
        end = self._track.reversing.end
        remaining_m = None if end is None else self._position.front_m - end.m
        self.remaining_m = None if remaining_m is None else max(remaining_m, 0.0)
        if remaining_m is None or remaining_m >= 0:
            self._brakes.revoke(Reason.RV_DISTANCE)  # 3.14.1.7.1, 5.13.1.6
        elif self._position.motion < 0:
            why = f"the train is {-remaining_m:.1f} m beyond the end of the reversing distance"
            self._brakes.apply(Reason.RV_DISTANCE, why=why)  # 3.15.4.8, 4.4.18.1.3, 4.4.18.1.4
