"""Groups records by the cycle that made them, and finds the start-ups and holes between the groups."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from gateways.jru.reading.entries import Entry
from gateways.jru.reading.meaning import gap_in

PAUSE_S = 11.0
"""Two general messages have failed to come: the on-board was off, or records are missing."""
_MOST_AT_ONCE = 500
_TRAIN_DATA, _CONFIGURATION = 2, 47


class Moment(Struct, gc=False):
    """Records in sequence that bear the same time."""

    entries: list[Entry]
    step_s: float
    """Since the moment before; 0 if either time is unknown."""
    start_up: bool
    """The on-board was switched on. What it held before no longer counts."""
    hole: str
    """What is missing before it, if anything."""


def moments(entries: Iterable[Entry]) -> Iterator[Moment]:
    sequence, time_ms = None, None
    for group in _groups(entries):
        first = group[0]
        step_s = 0.0 if time_ms is None or first.time_ms is None else (first.time_ms - time_ms) / 1000
        numbers = [entry.data[0] for entry in group]
        # The openETCS packet of the Train Data holds the configuration too.
        start_up = _CONFIGURATION in numbers and _TRAIN_DATA not in numbers
        hole = ""
        if sequence is not None and first.sequence > sequence + 1:
            span = f"s {sequence + 1} to {first.sequence - 1} are"
            hole = f"Record{f' {sequence + 1} is' if first.sequence == sequence + 2 else span} missing"
        elif gap := gap_in(first):
            hole = f"Records are missing ({gap})"
        elif step_s > PAUSE_S and not start_up:
            hole = f"Nothing is recorded for {step_s:.0f} s"
        yield Moment(group, step_s, start_up, hole)
        sequence, time_ms = group[-1].sequence, time_ms if first.time_ms is None else first.time_ms


def _groups(entries: Iterable[Entry]) -> Iterator[list[Entry]]:
    group: list[Entry] = []
    for entry in entries:
        if group and (
            entry.time_ms != group[-1].time_ms
            or entry.sequence != group[-1].sequence + 1
            or len(group) >= _MOST_AT_ONCE
            or gap_in(entry)
        ):
            yield group
            group = []
        group.append(entry)
    if group:
        yield group
