"""How far an authority goes: with all signals at proceed, and with the aspects as they are."""

from collections.abc import Container
from math import floor
from typing import NamedTuple

from evc.world.lines import packets
from evc.world.lines.route import Route

MAX_REACH_M = 27_000
"""With infill before it and a danger point beyond it, each distance stays under 32,767 m."""
RESERVE = 1.25
"""Over the braking distance, for trains that brake worse than the line's own."""
COVER_M = 20
"""The profiles reach this far past the danger point."""


class End(NamedTuple):
    """An EOA."""

    at_m: int
    danger_point_m: int
    """A location, too."""
    release_kmh: float | None
    signal: int | None
    """None where the authority ends between two signals, because a message can say no more."""


class Reach(NamedTuple):
    first_signal: int
    end: End
    """With all signals at proceed."""
    next_m: int
    """Where the train gets its next authority."""
    horizon_m: int
    """Beyond the danger point of each EOA up to `end`."""


def end_at(route: Route, index: int) -> End:
    signal = route.signals[index]
    return End(floor(signal.at_m), floor(signal.at_m + signal.danger_point_m), signal.release_kmh, index)


def braking_m(route: Route, from_m: int, next_m: int) -> float:
    """What a train at line speed needs beyond `next_m`, so as not to be braking when it gets there."""
    return route.braking.distance_m(next_m, route.top_kmh(from_m, next_m + 1), MAX_REACH_M)


def reach(route: Route, from_m: int, first_signal: int, next_m: int, before: Reach | None) -> Reach:
    """Over two blocks at least, and no shorter than the authority `before` it."""
    last, ahead = len(route.signals) - 1, route.plan.signals_ahead
    beyond = first_signal + (route.signals_m[first_signal] - from_m < 2 * COVER_M)
    needed_m = max(next_m + RESERVE * braking_m(route, from_m, next_m), before.end.at_m if before else 0)
    index = max(route.next_signal(needed_m), beyond + 1)
    end = end_at(route, min(index, last, beyond + ahead - 1))
    if end.at_m > (limit_m := _limit_m(route, from_m)):
        end = End(limit_m, limit_m, None, None)
    signals = range(first_signal, route.next_signal(end.at_m + 1))
    furthest_m = max([end.danger_point_m, *(end_at(route, each).danger_point_m for each in signals)])
    return Reach(first_signal, end, next_m, furthest_m + COVER_M)


def cleared(route: Route, longest: Reach, first_signal: int, at_danger: Container[int]) -> End:
    """The EOA for a train that has yet to pass `first_signal`."""
    for index in range(first_signal, route.next_signal(longest.end.at_m + 1)):
        if index in at_danger:
            return end_at(route, index)
    return longest.end


def _limit_m(route: Route, from_m: int) -> int:
    """An authority stops short of a crossing or a mode area that its message has no room for."""
    limit_m, rear_m = from_m + MAX_REACH_M, from_m - packets.MAX_GROUP_M
    crossings = route.crossings.between(rear_m, limit_m)[packets.MAX_CROSSINGS :]
    modes = route.modes.between(rear_m, limit_m)[packets.MAX_MODE_AREAS :]
    return max(from_m, min([limit_m, *(each.from_m for each in crossings), *(each.from_m for each in modes)]))
