"""Collects the diagnostics of one cycle. Every part of the kernel is handed the same log."""

from typing import TypedDict, Unpack

from msgspec.structs import replace

from evc.kernel import saving
from evc.ports.causes import Cause
from evc.ports.diagnostics import Diagnostic

_RECORDED = frozenset(
    {"authority", "buffered", "ceiling", "covered", "ignored", "mode_changed", "radio_reconnected"}
)
"""What an investigation needs beside the warnings and errors."""
_ABOUT_A_MESSAGE = frozenset({"authority", "buffered", "emergency_stop", "rejected"})


class Facts(TypedDict, total=False):
    """Fields of `Cause`."""

    source: str
    authority: bool
    brake: str
    reason: str
    mode: str
    ceiling_kmh: float | None


@saving.part("log", saves="_pending", rebuilt="source")
class EventLog:
    def __init__(self) -> None:
        self.source = ""
        """The message of the track that is being evaluated, if any."""
        self._pending: list[Diagnostic] = []

    def evaluating(self, source: str) -> None:
        self.source = source

    def info(self, event: str, message: str, clause: str = "", **facts: Unpack[Facts]) -> None:
        self._add(Diagnostic(event, message, clause), facts)

    def warning(self, event: str, message: str, clause: str = "", **facts: Unpack[Facts]) -> None:
        self._add(Diagnostic(event, message, clause, "warning"), facts)

    def error(self, event: str, message: str, clause: str = "", **facts: Unpack[Facts]) -> None:
        self._add(Diagnostic(event, message, clause, "error"), facts)

    def rejected(self, what: str, why: str, clause: str, **facts: Unpack[Facts]) -> None:
        """The one line that answers "why was my MA refused?"."""
        self.warning("rejected", f"{what} rejected: {why}", clause, **facts)

    def latest(self, *events: str) -> str:
        """The words of the last such warning or error of this cycle, for what follows from it."""
        found = (said for said in reversed(self._pending) if said.event in events and said.severity != "info")
        return next((said.text for said in found), "")

    def take(self) -> tuple[Diagnostic, ...]:
        self.source = ""
        if not self._pending:
            return ()
        taken = tuple(self._pending)
        self._pending.clear()
        return taken

    def _add(self, said: Diagnostic, facts: Facts) -> None:
        if said.event in _ABOUT_A_MESSAGE:
            facts.setdefault("source", self.source)
        if said.severity != "info" or said.event in _RECORDED:
            said = replace(said, cause=Cause(said.event, said.clause, **facts))
        self._pending.append(said)
