"""The queue of what the driver has to acknowledge (ERA_ERTMS_015560 5.4).

A part calls `request` and `revoke` with a key of its own, and asks `answered(key)` in each cycle. The
on-board calls `answer` for the driver's press before the parts run, and `present` after them.
"""

from collections.abc import Hashable

from msgspec import Struct

from evc.kernel import saving
from evc.ports.display import AckRequest
from evc.ports.driver import SelectLevel

GAP_S = 1.0
_ROUNDING_S = 1e-6

LEVEL = "level"
BRAKE = "brake"
TEXT = "text"


@saving.value("waiting acknowledgement")
class _Waiting(Struct):
    key: Hashable
    request: AckRequest
    rank: int


@saving.part(
    "acknowledgements",
    saves="subjects shown answer_taken _answered_key _queue _settled _last_id _not_before_s _vacated _busy",
)
class Acknowledgements:
    def __init__(self) -> None:
        self.subjects: tuple[str, ...] = ()
        """Of every standing request, oldest first."""
        self.shown: AckRequest | None = None
        """The one request on display (ERA_ERTMS_015560 5.4.1.7)."""
        self.answer_taken: AckRequest | None = None
        """What the driver acknowledged in this cycle."""
        self._answered_key: Hashable = None
        self._queue: list[_Waiting] = []
        self._settled = 0
        """How many of the queue are from earlier cycles, and keep their place."""
        self._last_id = 0
        self._not_before_s = float("-inf")
        self._vacated = False
        self._busy = False

    def request(
        self,
        subject: str,
        key: Hashable = None,
        *,
        level: SelectLevel | None = None,
        text_id: int | None = None,
        rank: int | None = None,
    ) -> None:
        """Ask for an acknowledgement, unless that key (by default the subject) already stands.

        `subject` is a mode, `level` (with `level`), `brake` or `text` (with the `Text.id` as `text_id`).
        `rank` overrides the place among simultaneous requests, 1 to 7 as in ERA_ERTMS_015560 5.4.1.9.1.
        """
        key = subject if key is None else key
        if self.stands(key):
            return
        if rank is None:
            rank = {LEVEL: 1, TEXT: 4, BRAKE: 6}.get(subject, 2)
        self._last_id += 1
        place = len(self._queue)
        while place > self._settled and self._queue[place - 1].rank > rank:
            place -= 1
        self._queue.insert(
            place, _Waiting(key, AckRequest(self._last_id, str(subject), level, text_id), rank)
        )
        self._changed()

    def revoke(self, key: Hashable) -> None:
        """Withdraw a request, if it stands."""
        for place, waiting in enumerate(self._queue):
            if waiting.key == key:
                del self._queue[place]
                self._settled -= place < self._settled
                if waiting.request is self.shown:
                    self.shown = None
                    self._vacated = True
                self._changed()
                return

    def stands(self, key: Hashable) -> bool:
        return any(waiting.key == key for waiting in self._queue)

    def answered(self, key: Hashable) -> bool:
        """Whether the driver acknowledged that request in this cycle."""
        return self.answer_taken is not None and self._answered_key == key

    def answer(self, request_id: int) -> AckRequest | None:
        """Take the driver's press. A late or repeated one answers nothing."""
        shown = self.shown
        if shown is None or shown.id != request_id:
            return None
        self.answer_taken, self._answered_key = shown, self._queue[0].key
        self.revoke(self._answered_key)
        return shown

    def present(self, now_s: float) -> AckRequest | None:
        """End the cycle: first in, first out, with 1 s between two (ERA_ERTMS_015560 5.4.1.9)."""
        if self._busy:
            if self._vacated and self._queue:
                self._not_before_s = now_s + GAP_S - _ROUNDING_S
            self._vacated = False
            self._settled = len(self._queue)
            self.answer_taken = None
            if self._queue and now_s >= self._not_before_s:
                self.shown = self._queue[0].request
            self._busy = bool(self._queue) and self.shown is None
        return self.shown

    def text_ids(self) -> tuple[int, ...]:
        """The texts whose request stands, shown or waiting."""
        return tuple(w.request.text_id for w in self._queue if w.request.text_id is not None)

    def _changed(self) -> None:
        self.subjects = tuple(waiting.request.subject for waiting in self._queue)
        self._busy = True
