"""The on-board time of radio messages: T_TRAIN, in steps of 10 ms that wrap around (3.16.3.2.3)."""

from evc.kernel import saving
from evc.language.rbc_messages import UNKNOWN_T_TRAIN

_TICKS_PER_S = 100
_RANGE = UNKNOWN_T_TRAIN


def _ticks(now_s: float) -> int:
    return round(now_s * _TICKS_PER_S)


def _ticks_after(stamp: int, earlier: int) -> int:
    return (stamp - earlier + _RANGE // 2) % _RANGE - _RANGE // 2


def is_later(stamp: int, earlier: int | None) -> bool:
    """3.16.3.3.3: whether `stamp` may follow `earlier`. An unknown time follows nothing."""
    return stamp != UNKNOWN_T_TRAIN and (earlier is None or _ticks_after(stamp, earlier) > 0)


def time_of(stamp: int, now_s: float) -> float:
    """When a message was stamped. A stamp from the future gains no time (3.16.3.2.2)."""
    return now_s - max(0, _ticks_after(_ticks(now_s), stamp)) / _TICKS_PER_S


@saving.part("time stamps", saves="_last")
class Stamps:
    """3.16.3.3.2: consecutive messages differ in their stamps, also within one cycle."""

    def __init__(self) -> None:
        self._last: int | None = None

    def next(self, now_s: float) -> int:
        ticks = _ticks(now_s)
        self._last = ticks if self._last is None else max(ticks, self._last + 1)
        return self._last % _RANGE
