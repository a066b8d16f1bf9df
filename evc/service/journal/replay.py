"""Feeds a journal's inputs to a new kernel, and compares the outputs."""

from collections.abc import Iterator

import msgspec

from evc.errors import InputError
from evc.kernel.onboard import Onboard
from evc.ports.cycle import Inputs, Outputs
from evc.ports.display import Display
from evc.ports.status import Status
from evc.ports.vehicle import VehicleCommands
from evc.runtime.convert import shown
from evc.service.guard import GuardedKernel
from evc.service.journal import snapshot
from evc.service.journal.entries import Cycle, digest, fingerprint
from evc.service.journal.reader import JournalFile

Step = tuple[float, Inputs, Outputs]


def recorded(file: JournalFile) -> Iterator[Step]:
    """The run as it was, without a kernel. Of the outputs, only the status and the brakes are known."""
    for cycle, status in file.cycles():
        commands = VehicleCommands(status.emergency_brake, status.service_brake, status.traction_cut_off)
        yield cycle.time_s, cycle.inputs, Outputs(commands, status, Display())


class Replay:
    """Once `cycles` is exhausted, `difference` is None if the outputs were as recorded.

    The digest covers the outputs' very types, so it binds only the kernel that wrote it. Another kernel has
    to give the recorded status.

    `before` is the replay of the file before. Where another kernel wrote both, this one goes on from it,
    so that a run shows what this kernel makes of all its inputs.
    """

    def __init__(self, file: JournalFile, before: "Replay | None" = None) -> None:
        self.file = file
        self.count = 0
        """The cycles that were reproduced before any difference."""
        self.difference: str | None = None
        self.exact = True
        """Whether every digest has matched so far."""
        self._foreign = file.start.kernel != fingerprint()
        self._next = file.start.epoch_s, file.start.first_cycle
        follows = before is not None and before._next == self._next and self._foreign
        self.kernel: GuardedKernel = (
            before.kernel if before and follows else GuardedKernel(self._onboard(), file.start.failure)
        )

    def cycles(self, keep_going: bool = False) -> Iterator[Step]:
        """Ends with the first cycle that differs, unless it is to keep going."""
        for cycle, status in self.file.cycles():
            outputs = self.kernel.step(cycle.time_s, cycle.inputs)
            self._next = self._next[0], cycle.cycle + 1
            if self.difference is None and digest(outputs) != cycle.digest:
                self.exact = False
                if not self._foreign or outputs.status != status:
                    self.difference = self._describe(cycle, status, outputs.status)
            self.count += self.difference is None
            yield cycle.time_s, cycle.inputs, outputs
            if self.difference is not None and not keep_going:
                return

    def _onboard(self) -> Onboard:
        start = self.file.start
        if start.snapshot is None:
            return Onboard(start.settings, start.stored)
        try:
            return snapshot.restore(start.settings, start.snapshot)
        except snapshot.SnapshotError as error:
            raise InputError(
                f"{self.file.path}: its snapshot cannot be read ({shown(error)}); give the run's "
                f"earlier files too, read it with --recorded, or use release {shown(start.release)}"
            ) from None

    def _describe(self, cycle: Cycle, then: Status, now: Status) -> str:
        old, new = msgspec.to_builtins(then), msgspec.to_builtins(now)
        changes = [
            f"{key} was {shown(str(old[key]), quoted=False)}, and is {shown(str(new[key]), quoted=False)}"
            for key in old
            if old[key] != new[key]
        ]
        what = "; ".join(changes) or "the status is as recorded, but another output is not"
        writer = f" (another kernel, of release {shown(self.file.start.release)}, wrote the file)"
        return f"cycle {cycle.cycle} at {cycle.time_s:.3f} s differs: {what}{writer * self._foreign}"
