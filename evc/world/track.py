"""The balises on the line, and which of them an antenna passes."""

from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterable
from typing import Protocol

from msgspec import Struct

from evc.ports.balise import Balise, BtmEvent, LoopTelegram
from evc.ports.odometry import Reading


class Transmitter(Struct, frozen=True):
    """A balise, or the place where a Euroloop is first heard."""

    at_m: float
    hex: str | None
    """The user bits; None for a balise that gives no valid telegram."""
    nid_bg: int | None = None
    loop: bool = False


class Switching(Protocol):
    def telegram(self, balise: Transmitter) -> str | None:
        """The user bits that the balise gives now."""


class BtmDelay:
    """Holds back what the antenna has detected. Each event keeps the reading of its detection."""

    def __init__(self, delay_s: float) -> None:
        # Times are sums of periods, so a delay of whole periods must not be missed by a rounding error.
        self._delay_s = delay_s - 1e-6
        self._waiting: deque[tuple[float, BtmEvent]] = deque()

    def due(self, now_s: float, detected: list[BtmEvent]) -> list[BtmEvent]:
        waiting = self._waiting
        if detected:
            waiting.extend((now_s + self._delay_s, event) for event in detected)
        events = []
        while waiting and waiting[0][0] <= now_s:
            events.append(waiting.popleft()[1])
        return events


class Track:
    def __init__(
        self, transmitters: Iterable[Transmitter], antenna_offset_m: float, switching: Switching | None = None
    ) -> None:
        self._switching = switching
        self._transmitters = sorted(transmitters, key=lambda each: each.at_m)
        # The odometer reading at which the antenna is over each.
        self._readings_m = [each.at_m + antenna_offset_m for each in self._transmitters]

    def passed(self, before: Reading, after: Reading) -> list[BtmEvent]:
        """What the antenna detects between two odometer readings, in the order of passing."""
        start_m, end_m = before.position_m, after.position_m
        if end_m >= start_m:
            found = range(bisect_right(self._readings_m, start_m), bisect_right(self._readings_m, end_m))
        else:
            last, first = bisect_left(self._readings_m, start_m), bisect_left(self._readings_m, end_m)
            found = range(last - 1, first - 1, -1)
        return [self._detect(index, before, after) for index in found]

    def _detect(self, index: int, before: Reading, after: Reading) -> BtmEvent:
        at_m = self._readings_m[index]
        share = (at_m - before.position_m) / (after.position_m - before.position_m)
        reading = Reading(
            at_m,
            before.error_minus_m + share * (after.error_minus_m - before.error_minus_m),
            before.error_plus_m + share * (after.error_plus_m - before.error_plus_m),
        )
        transmitter = self._transmitters[index]
        if transmitter.loop and transmitter.hex:
            return LoopTelegram(reading, transmitter.hex)
        return Balise(reading, self._switching.telegram(transmitter) if self._switching else transmitter.hex)
