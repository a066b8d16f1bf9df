"""Files each condition under its number in 4.6.3."""

from collections.abc import Callable
from typing import NamedTuple

from evc.kernel.modes.situation import Situation
from evc.language.modes import Level, Mode

Test = Callable[[Situation], bool]

# Python 3.11 takes as long to find a member of an enumeration as to evaluate a whole condition.
L0, NTC, L1, L2 = Level.L0, Level.NTC, Level.L1, Level.L2
LS = Mode.LS
OS = Mode.OS
EQUIPPED = (L1, L2)


class Condition(NamedTuple):
    test: Test
    lasting: bool

    @property
    def cause(self) -> str:
        return self.test.__name__.replace("_", " ")


CONDITIONS: dict[int, Condition] = {}


def condition(number: int, *, lasting: bool = False) -> Callable[[Test], Test]:
    def register(test: Test) -> Test:
        CONDITIONS[number] = Condition(test, lasting)
        return test

    return register
