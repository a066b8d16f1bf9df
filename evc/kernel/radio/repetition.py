"""A message that is repeated until it is answered, with the fixed values of A.3.1."""

from math import inf

from evc.kernel import saving

WAITING_TIME_S = 15.0
REPETITIONS = 3


@saving.value("repetition", saves="due_s _left")
class Repetition:
    def __init__(self) -> None:
        """The first sending is due at once."""
        self.due_s = -inf
        self._left = 1 + REPETITIONS

    def again(self, now_s: float) -> bool:
        """Once `due_s` is reached: True to send the message, False to give up."""
        self.due_s = now_s + WAITING_TIME_S
        self._left -= 1
        return self._left >= 0
