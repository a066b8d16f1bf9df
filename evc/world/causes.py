"""What the on-board last said of its trips, brakes and rejections: often why a scenario failed."""

from collections.abc import Iterable

from evc.ports.diagnostics import Diagnostic

_KINDS = {
    "brake_applied": "brake",
    "service_brake_failed": "brake",
    "rejected": "rejection",
}


class Causes:
    """As text, it continues the line of a failure."""

    def __init__(self) -> None:
        self._last: dict[str, tuple[float, str]] = {}

    def hear(self, now_s: float, diagnostics: Iterable[Diagnostic]) -> None:
        for said in diagnostics:
            kind = _KINDS.get(said.event)
            if said.event == "mode_changed" and said.severity != "info":
                kind = "trip" if " to TR" in said.message else "failure"
            elif kind == "brake" and any(self._at(each) == now_s for each in ("trip", "failure")):
                self._last.pop(kind, None)
                continue
            if kind is not None:
                self._last[kind] = now_s, said.text

    def _at(self, kind: str) -> float | None:
        return self._last[kind][0] if kind in self._last else None

    def __str__(self) -> str:
        newest_first = sorted(self._last.items(), key=lambda item: -item[1][0])
        return "".join(f"; last {kind}, at {at_s:.2f} s: {text}" for kind, (at_s, text) in newest_first)
