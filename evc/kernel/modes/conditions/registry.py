"""Files each condition under its number in 4.6.3."""

from collections.abc import Callable
from typing import NamedTuple

from evc.kernel.modes.situation import Situation
from evc.language.modes import Level

Test = Callable[[Situation], bool]

L1, L2 = Level.L1, Level.L2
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
