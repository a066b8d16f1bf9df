"""What the kernel has to say; the service logs it."""

from typing import Literal

from msgspec import Struct

from evc.ports.causes import Cause

Severity = Literal["info", "warning", "error"]


class Diagnostic(Struct, frozen=True):
    event: str
    """A stable name, such as `mode_changed` or `information_rejected`."""
    message: str
    """What and why: "MA rejected: the gradient ends 300 m short"."""
    clause: str = ""
    severity: Severity = "info"
    place: str = ""
    """Of one that is recorded: where the train was, how fast, and which message it had."""
    cause: Cause | None = None
    """Given for those that go to the juridical recorder."""

    @property
    def words(self) -> str:
        return f"{self.message}; {self.place}" if self.place else self.message

    @property
    def text(self) -> str:
        """What every tool shows."""
        return f"{self.words} [{self.clause}]" if self.clause else self.words
