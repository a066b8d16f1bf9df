"""Collects the diagnostics of one cycle. Every part of the kernel is handed the same log."""

from evc.kernel import saving
from evc.ports.diagnostics import Diagnostic


@saving.part("log", saves="_pending")
class EventLog:
    def __init__(self) -> None:
        self._pending: list[Diagnostic] = []

    def info(self, event: str, message: str, clause: str = "") -> None:
        self._pending.append(Diagnostic(event, message, clause))

    def warning(self, event: str, message: str, clause: str = "") -> None:
        self._pending.append(Diagnostic(event, message, clause, "warning"))

    def error(self, event: str, message: str, clause: str = "") -> None:
        self._pending.append(Diagnostic(event, message, clause, "error"))

    def rejected(self, what: str, reason: str, clause: str) -> None:
        """The one line that answers "why was my MA refused?"."""
        self.warning("rejected", f"{what} rejected: {reason}", clause)

    def take(self) -> tuple[Diagnostic, ...]:
        if not self._pending:
            return ()
        taken = tuple(self._pending)
        self._pending.clear()
        return taken
