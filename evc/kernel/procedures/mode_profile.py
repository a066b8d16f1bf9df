"""The driver's acknowledgement of On Sight, Limited Supervision and Shunting by order (5.7, 5.9, 5.19)."""

from math import inf

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.position.position import Position
from evc.kernel.procedures.procedure import T_ACK_S, Procedure
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import functions, procedure_modes
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.track.mode_areas import Area
from evc.kernel.track.store import Track
from evc.language.modes import Mode

_UNASKED_ENTRY = (34, 40, 51, 61, 71, 72, 73, 74)
"""The conditions of 4.6.3 that change the mode first, and ask the driver afterwards."""
_REASONS = {
    Mode.OS: Reason.OS_UNACKNOWLEDGED,
    Mode.LS: Reason.LS_UNACKNOWLEDGED,
    Mode.SH: Reason.SH_UNACKNOWLEDGED,
}


@saving.part("mode profile", saves="_offered _offered_area _acknowledged _owed _deadline_s")
class ModeProfile(Procedure):
    RUNS_IN = procedure_modes.MODE_PROFILE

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
        self._offered: Mode | None = None
        """Asked for before the change of mode."""
        self._offered_area: Area | None = None
        self._acknowledged: list[Area] = []
        self._owed: Mode | None = None
        """Asked for after it."""
        self._deadline_s = inf

    def step(self) -> None:
        if self._owed is not None:
            if self._acks.answered(self._owed):
                self._settle()  # 3.14.1.7.3
            elif self._state.now_s >= self._deadline_s:
                # 5.7.2.4, 5.7.3.7, 5.9.2.4, 5.9.3.8, 5.19.2.4, 5.19.3.8
                self._brakes.apply(_REASONS[self._owed])
        if self._offered is not None or self._track.areas.stored:
            self._offer(
                self._from_standing()
                if self._state.mode in procedure_modes.STANDING
                else self._from_running()
            )

    def mode_entered(self, left: Mode, condition: int) -> None:
        mode = self._state.mode
        self._settle()
        if mode is Mode.FS:
            self._acknowledged = []
        if condition in _UNASKED_ENTRY:
            # 4.4.8.1.9, 5.7.1.4, 5.9.1.2, 5.9.2.3, 5.9.4.2, 5.19.1.2, 5.19.2.3, 5.19.4.2
            self._owed, self._deadline_s = mode, self._state.now_s + T_ACK_S
            self._acks.request(mode)
        if self._offered is mode:
            self._offered = None
            done = (*self._acknowledged, self._offered_area)
            self._acknowledged = [area for area in self._track.areas.stored if area in done]
        elif mode not in functions.WITH_AUTHORITY or left in procedure_modes.STANDING:
            self._offer(None)

    def _from_standing(self) -> Mode | None:
        """The mode that the profile gives the place where the train stands.

        5.7.4.1, 5.9.5.1, 5.19.5.1, 5.11.2.2 S170.
        """
        areas = self._track.areas
        if not self._track.authorised:
            return None
        if areas.shunting_reached:
            return Mode.SH
        return None if areas.overlapped is None else areas.overlapped.mode

    def _from_running(self) -> Mode | None:
        areas = self._track.areas
        # 5.9.2.7, 5.19.2.7. Two overlapping acknowledgement areas must not ask for each other in turn.
        waiting = (each for each in areas.acknowledging if each not in self._acknowledged)
        area = next((each for each in waiting if each.mode is not self._state.mode), None)
        if area is not None:
            # 5.7.3.2, 5.9.3.2, 5.19.3.2
            slow = self._position.speed_mps <= areas.limit_mps(area) + 1e-9
            if slow or area.mode is self._offered:
                self._offered_area = area
                return area.mode
        # 5.7.3.3, 5.9.3.4, 5.19.3.4: only the end of its profile takes a request back.
        return self._offered if self._offered_area in areas.stored else None

    def _offer(self, mode: Mode | None) -> None:
        if self._offered is not None and self._offered is not mode:
            self._acks.revoke(self._offered)
        self._offered = mode
        if mode is not None:
            self._acks.revoke(Mode.SR)
            self._acks.request(mode)

    def _settle(self) -> None:
        if self._owed is not None:
            self._acks.revoke(self._owed)
            self._brakes.revoke(_REASONS[self._owed])
        self._owed, self._deadline_s = None, inf
