"""Finds the transition of 4.6.2 that is due."""

from evc.kernel.modes.conditions import CONDITIONS, Test
from evc.kernel.modes.situation import Situation
from evc.kernel.tables.transitions import transitions
from evc.language.envelope import Envelope
from evc.language.modes import Mode

_Exits = dict[Mode, tuple[tuple[Test, tuple[Mode, int]], ...]]


def _exits(envelope: Envelope, lasting_only: bool) -> _Exits:
    return {
        origin: tuple(
            (CONDITIONS[number].test, (row.to, number))
            for row in rows
            for number in row.conditions
            if CONDITIONS[number].lasting or not lasting_only
        )
        for origin, rows in transitions(envelope.modes).items()
    }


class ModeMachine:
    def __init__(self, envelope: Envelope) -> None:
        self._all = _exits(envelope, lasting_only=False)
        self._lasting = _exits(envelope, lasting_only=True)

    def due(self, s: Situation) -> tuple[Mode, int] | None:
        """The next mode and the number of its condition; of several, the highest in priority (4.6.1.4)."""
        for test, outcome in (self._all if s.state.events else self._lasting)[s.state.mode]:
            if test(s):
                return outcome
        return None
