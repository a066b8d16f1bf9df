"""One cycle as the rules see it."""

import re
from typing import NamedTuple

from evc.ports.cycle import Inputs, Outputs
from evc.ports.driver import Acknowledge
from evc.ports.status import Status
from evc.ports.vehicle import Cab

STANDSTILL_MPS = 0.01
"""An on-board may round so low a speed to zero."""

_CHANGE = re.compile(r"([A-Z]{2}) to ([A-Z]{2})\b")
_CONDITION = re.compile(r"\[(\d+)\]")


class Change(NamedTuple):
    left: str
    entered: str
    condition: int | None = None
    """Of 4.6.3, as the on-board gives it."""


def mode_changes(before: str, outputs: Outputs) -> tuple[Change, ...]:
    """A cycle may hold several. The on-board's account of them counts if it leads from mode to mode."""
    changes, mode = [], before
    for said in outputs.diagnostics:
        if said.event == "mode_changed" and (modes := _CHANGE.match(said.message)) and modes[1] == mode:
            condition = _CONDITION.search(said.clause)
            changes.append(Change(mode, modes[2], int(condition[1]) if condition else None))
            mode = modes[2]
    if mode != outputs.status.mode:
        changes.append(Change(mode, str(outputs.status.mode)))
    return tuple(changes)


class Cycle:
    __slots__ = ("before", "cab_before", "changes", "inputs", "now_s", "outputs", "status")

    def __init__(self, now_s: float, inputs: Inputs, outputs: Outputs, before: Status, cab_before: Cab):
        self.now_s, self.inputs, self.outputs = now_s, inputs, outputs
        self.before, self.cab_before = before, cab_before
        self.status = status = outputs.status
        eventful = outputs.diagnostics or status.mode is not before.mode
        self.changes = mode_changes(str(before.mode), outputs) if eventful else ()

    @property
    def standstill(self) -> bool:
        return self.inputs.odometry.speed_mps < STANDSTILL_MPS

    @property
    def acknowledged(self) -> bool:
        return any(isinstance(action, Acknowledge) for action in self.inputs.driver)

    @property
    def sense(self) -> int:
        """The train's orientation on the odometer's axis."""
        cab = -1 if self.inputs.vehicle.cab is Cab.B else 1
        return -cab if self.outputs.vehicle.manoeuvre_forward is False else cab

    def told(self, event: str) -> int:
        """How many diagnostics of this kind the on-board gave."""
        return sum(said.event == event for said in self.outputs.diagnostics)
