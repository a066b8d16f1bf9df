"""Tells the driver of a moving engine that it may no longer be non leading (4.4.15.1.1.3)."""

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.tables import display_modes
from evc.language.modes import Mode


@saving.part("non leading notice", saves="_permitted")
class NonLeadingNotice(Procedure):
    RUNS_IN = display_modes.NL_NO_LONGER_PERMITTED

    def __init__(self, state: OperatingState, messages: SystemMessages) -> None:
        self._state = state
        self._messages = messages
        self._permitted = True

    def step(self) -> None:
        before, self._permitted = self._permitted, self._state.vehicle.non_leading
        if before and not self._permitted:
            self._messages.start(SystemMessage.NL_NO_LONGER_PERMITTED)

    def mode_entered(self, left: Mode, condition: int) -> None:
        self._permitted = True
