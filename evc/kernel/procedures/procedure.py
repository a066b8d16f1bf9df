"""How the on-board calls a procedure. Each overrides the hooks that concern it."""

from typing import ClassVar

from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions
from evc.language.modes import Mode
from evc.ports.driver import Action, DriverAction

T_ACK_S = 5.0
"""The driver acknowledgement time (A.3.1)."""


class Procedure:
    RUNS_IN: ClassVar[frozenset[Mode]] = frozenset()
    """The modes in which `step` is called."""
    ACCEPTS: ClassVar[tuple[Information, ...]] = ()
    TAKES: ClassVar[tuple[Action, ...]] = ()

    def step(self) -> None:
        """Once in each cycle, after its messages and driver actions, and before the mode is chosen."""

    def accept(self, item: InformationItem, origin: Origin) -> None:
        """Information that has passed the filters of 4.8. The track store has had its part of the message."""

    def offers(self) -> tuple[Action, ...]:
        """Of an optional function: those of its actions whose own conditions hold."""
        return ()

    def withholds(self) -> tuple[Action, ...]:
        """Of an optional function: the actions of others that it rules out for now."""
        return ()

    def take(self, action: Action, entry: DriverAction) -> None:
        """A driver action that was on offer."""

    def window_opened(self, action: Action | None) -> None:
        """The driver has opened the entry of these data, or with None left one without entering any."""

    def mode_entered(self, left: Mode, condition: int) -> None:
        """Before `delete_stored`, so that what 4.10 deletes can still be read."""

    def delete_stored(self, deletions: Deletions) -> None:
        """Apply a column of 4.9, 4.10 or A.3.4."""
