"""The displayed speeds do not rise while a build up time is reduced (A.3.13, 3.13.10.4.8.1).

Values are in the display's units, and are only selected. The targets are asked only if a speed would rise.
"""

from collections.abc import Callable

from evc.kernel import saving
from evc.kernel.supervision.feedback import Feedback


@saving.part("display pawl", saves="_permitted_kmh _sbi_kmh")
class Pawl:
    """`reduced` says whether any target has a reduced time now. The feedback's locks apply as well."""

    def __init__(self, reduced: Callable[[], bool], feedback: Feedback | None) -> None:
        self._reduced = reduced
        self._feedback = feedback
        self._permitted_kmh: float | None = None
        self._sbi_kmh: float | None = None

    def unlock(self) -> None:
        """The displayed target has changed, as it also does on leaving ceiling speed monitoring."""
        self._permitted_kmh = self._sbi_kmh = None
        if self._feedback is not None:
            self._feedback.unlock()

    def hold(
        self, permitted_kmh: float | None, sbi_kmh: float | None, distance_m: float | None
    ) -> list[float | None]:
        values = [permitted_kmh, sbi_kmh, distance_m]
        held = [
            _no_higher(permitted_kmh, self._permitted_kmh),
            _no_higher(sbi_kmh, self._sbi_kmh),
            distance_m,
        ]
        if held != values and self._reduced():  # A.3.13.2
            values = held
        if self._feedback is not None:
            values = self._feedback.hold(*values)
        self._permitted_kmh, self._sbi_kmh, _ = values
        return values


def _no_higher(value: float | None, shown: float | None) -> float | None:
    return value if value is None or shown is None else min(value, shown)
