"""What the kernel has to say; the service logs it."""

from typing import Literal

from msgspec import Struct

Severity = Literal["info", "warning", "error"]


class Diagnostic(Struct, frozen=True):
    event: str
    """A stable name, such as `mode_changed` or `information_rejected`."""
    message: str
    """What and why: "MA rejected: the gradient ends 300 m short"."""
    clause: str = ""
    severity: Severity = "info"

    @property
    def text(self) -> str:
        """The words that every tool shows."""
        return f"{self.message} [{self.clause}]" if self.clause else self.message
