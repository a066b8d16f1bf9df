"""When a mission starts (5.4.6) and ends (5.5.2). The radio reports it (5.5.3)."""

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.tables import functions, procedure_modes
from evc.language.modes import Mode


@saving.part("mission", saves="_ongoing")
class Mission:
    def __init__(self, log: EventLog) -> None:
        self._log = log
        self._ongoing = False

    def enter(self, mode: Mode) -> bool:
        """Follow a change of mode. Says whether it ends a mission."""
        # 5.5.2.1.1, 5.5.2.1.3, 5.5.2.3.1, 5.5.2.3.2, 5.6.2.2 D040, A100
        ends = self._ongoing and mode in procedure_modes.END_OF_MISSION
        if ends:
            self._log.info("mission", "End of mission", "5.5.2")
        self._ongoing = mode in functions.MISSION or (self._ongoing and not ends)  # 5.4.6.1, 5.4.6.2
        return ends
