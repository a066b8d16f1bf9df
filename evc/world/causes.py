"""What the on-board last said of its trips, brakes and rejections: often why a scenario failed."""

from collections.abc import Iterable

from evc.ports.diagnostics import Diagnostic

_KINDS = {"brake_applied": "brake", "service_brake_failed": "brake", "rejected": "rejection"}
_ALARMS = ("trip", "failure")


class Causes:
    """As text, it continues the line of a failure."""

    def __init__(self) -> None:
        self._last: dict[str, tuple[str, str]] = {}

    def hear(self, when: str, diagnostics: Iterable[Diagnostic]) -> None:
        """`when` names the cycle's time."""
        for said in diagnostics:
            kind = _KINDS.get(said.event)
            if said.event == "mode_changed" and said.severity != "info":
                kind = "trip" if " to TR:" in said.message else "failure"
            if kind is None:
                continue
            self._last.pop(kind, None)
            # The brake of a trip would say the same again.
            alarms = (self._last[each][1].partition("; at ")[0] for each in _ALARMS if each in self._last)
            if kind != "brake" or not any(words in said.message for words in alarms):
                self._last[kind] = when, said.text

    def __str__(self) -> str:
        return "".join(
            f"; last {kind}, at {when}: {text}" for kind, (when, text) in reversed(self._last.items())
        )
