"""The independent checker on the files of a journal."""

from evc.check.checker import Checker
from evc.ports.cycle import Inputs, Outputs
from evc.service.journal.entries import Start


class JournalCheck:
    """Keeps the first violation. `whole` is False where only the recorded status is at hand."""

    def __init__(self, whole: bool) -> None:
        self.violation: str | None = None
        self._whole = whole
        self._checker: Checker | None = None
        self._name = ""
        self._epoch_s, self._next_cycle = 0.0, -1

    def begin(self, name: str, start: Start) -> None:
        """A file that goes on where the one before ended keeps what the checker has learnt."""
        if (start.epoch_s, start.first_cycle) != (self._epoch_s, self._next_cycle):
            midway = start.snapshot is not None
            self._checker = Checker(start.settings, start.stored, midway=midway, whole=self._whole)
        self._name, self._epoch_s, self._next_cycle = name, start.epoch_s, start.first_cycle

    def observe(self, now_s: float, inputs: Inputs, outputs: Outputs) -> None:
        self._next_cycle += 1
        if self._checker is None or self.violation is not None:
            return
        if violation := self._checker.observe(now_s, inputs, outputs):
            self.violation = f"{self._name}: {violation}"
