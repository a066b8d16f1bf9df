"""Unrolls a path through a network into a line."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple, TypeVar

from evc.errors import InputError
from evc.world.lines.importing import search
from evc.world.lines.importing.draft import Draft, Entry, Wishes, printable_name, steps_of
from evc.world.lines.importing.network import Network, Point, Port, Range, Track
from evc.world.lines.plan import DANGER_POINT_M, MAX_NAME, Crossing

T = TypeVar("T")

UNKNOWN_KMH = 40.0
"""For a path of which the file gives no speed at all."""
POINTS_M = 1.0
"""The files give points no length. Their speed holds this far each side, and until the rear has passed."""

Span = tuple[float, float, T]


class _Leg(NamedTuple):
    """The part of the path that lies on one track."""

    track: Track
    way: int
    entry_m: float
    """On the track."""
    from_m: float
    to_m: float
    """These two on the line."""

    def on_line(self, at_m: float) -> float:
        return round(self.from_m + (at_m - self.entry_m) * self.way, 6)


def line_through(network: Network, wishes: Wishes) -> Draft:
    if not network.tracks:
        raise InputError(f"{network.source}: holds no track")
    graph, draft = search.graph_of(network), Draft(network.source)
    if wishes.start is None and wishes.end is None:
        path = search.only_path(network, graph)
    elif wishes.start is None or wishes.end is None:
        raise InputError(f"{network.source}: --from and --to go together. {search.listed(network)}")
    else:
        start, end = (
            search.find_place(network, "--from", wishes.start),
            search.find_place(network, "--to", wishes.end),
        )
        path, draft.title = search.path_between(network, graph, start, end), f"{start.name} to {end.name}"
    legs, points = _legs(path, graph)
    draft.length_m = legs[-1].to_m
    draft.speeds = steps_of(_speeds(network, legs, points, wishes, draft), "kmh", draft.length_m)
    slopes = [(a, b, slope * leg.way) for leg in legs for a, b, slope in _spans([leg], lambda t: t.slopes)]
    if slopes:
        draft.gradients = steps_of(
            ((at_m, slope or 0.0) for at_m, slope in _lowest(slopes)), "permille", draft.length_m
        )
    draft.signals, draft.stops = _signals(legs, draft), _stops(network, legs)
    restrictions = _joined(_spans(legs, lambda track: track.restrictions))
    draft.restrictions = [{"from_m": a, "to_m": b, "kmh": kmh} for a, b, kmh in restrictions]
    conditions = _joined(_spans(legs, lambda track: track.conditions))
    draft.conditions = [{"from_m": a, "to_m": b, "kind": kind} for a, b, kind in conditions]
    crossings = dict(_points(legs, lambda track: track.crossings))
    draft.crossings = [
        {"at_m": at_m, "protected": protected} for at_m, protected in sorted(crossings.items())
    ]
    if not all(crossings.values()):
        draft.notes.append(f"assumed: {Crossing(0).kmh:g} km/h over level crossings with no protection")
    draft.notes += network.notes
    off_path = len(network.tracks) - len({leg.track for leg in legs})
    draft.leave_out({"tracks off the path": off_path, **network.left_out})
    return draft


def _legs(path: Sequence[Port], graph: "search.Graph") -> tuple[list[_Leg], list[Span[float]]]:
    """With the speeds over the points between them."""
    legs = [_Leg(path[0].track, path[0].way, path[0].at_m, 0.0, 0.0)]
    points = []
    for before, port in pairwise(path):
        edge, at_m = graph.edges[before, port], legs[-1].to_m
        if edge.get("move"):
            legs.append(_Leg(port.track, port.way, port.at_m, at_m, at_m))
            points += [(max(0.0, at_m - POINTS_M), at_m + POINTS_M, edge["kmh"])] if edge["kmh"] else []
        else:
            legs[-1] = legs[-1]._replace(to_m=legs[-1].on_line(port.at_m))
    return legs, points


def _spans(legs: Iterable[_Leg], ranges: Callable[[Track], list[Range[T]]]) -> Iterator[Span[T]]:
    for leg in legs:
        for each in ranges(leg.track):
            low_m, high_m = sorted((leg.on_line(each.from_m), leg.on_line(each.to_m)))
            if each.way != -leg.way and max(low_m, leg.from_m) < min(high_m, leg.to_m):
                yield max(low_m, leg.from_m), min(high_m, leg.to_m), each.value


def _points(legs: Iterable[_Leg], points: Callable[[Track], list[Point[T]]]) -> Iterator[tuple[float, T]]:
    for leg in legs:
        for each in points(leg.track):
            if each.way != -leg.way and leg.from_m <= leg.on_line(each.at_m) <= leg.to_m:
                yield leg.on_line(each.at_m), each.value


def _joined(spans: Iterable[Span[T]]) -> list[Span[T]]:
    """What goes on from one track to the next is one."""
    joined: list[Span[T]] = []
    for from_m, to_m, value in sorted(spans, key=lambda span: span[0]):
        if joined and joined[-1][2] == value and from_m <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(to_m, joined[-1][1]), value
        else:
            joined.append((from_m, to_m, value))
    return joined


def _lowest(spans: Iterable[Span[float]]) -> list[tuple[float, float | None]]:
    """The steps from 0 on; None where no span lies."""
    waiting = sorted(spans, reverse=True)
    in_force: list[tuple[float, float]] = []
    steps: list[tuple[float, float | None]] = []
    for at_m in sorted({0.0, *(max(0.0, edge) for span in waiting for edge in span[:2])}):
        while waiting and waiting[-1][0] <= at_m:
            _, to_m, value = waiting.pop()
            heapq.heappush(in_force, (value, to_m))
        while in_force and in_force[0][1] <= at_m:
            heapq.heappop(in_force)
        steps.append((at_m, in_force[0][0] if in_force else None))
    return steps


def _changed_speeds(legs: Sequence[_Leg]) -> Iterator[Span[float]]:
    """A train that starts has also the changes behind it on its first track in force."""
    first = legs[0]
    behind = first._replace(entry_m=first.track.port(first.way < 0).at_m)
    behind = behind._replace(from_m=first.on_line(behind.entry_m))
    by_profile: dict[str, list[tuple[float, float | None]]] = defaultdict(list)
    for at_m, change in sorted(
        _points([behind, *legs[1:]], lambda t: t.speed_changes), key=lambda each: each[0]
    ):
        by_profile[change.profile].append((at_m, change.kmh))
    for changes in by_profile.values():
        earlier: list[float] = []
        for (from_m, kmh), (to_m, _) in pairwise([*changes, (legs[-1].to_m, None)]):
            earlier[-1:] = [] if kmh is None else [*earlier[-1:], kmh]
            if earlier:
                yield from_m, to_m, earlier[-1]


def _speeds(
    network: Network, legs: Sequence[_Leg], points: list[Span[float]], wishes: Wishes, draft: Draft
) -> list[tuple[float, float | None]]:
    steps = _lowest([*_spans(legs, lambda track: track.speeds), *_changed_speeds(legs)])
    steps = [step for step in steps if step[0] < draft.length_m]
    known = [kmh for _, kmh in steps if kmh is not None]
    given_kmh = wishes.speed_kmh or (network.unlimited_kmh and max([network.unlimited_kmh, *known]))
    last_kmh = known[0] if known else UNKNOWN_KMH
    spans: list[Span[float]] = []
    assumed: dict[float, float] = defaultdict(float)
    for (from_m, kmh), (to_m, _) in pairwise([*steps, (draft.length_m, None)]):
        if kmh is None:
            assumed[kmh := given_kmh or last_kmh] += to_m - from_m
        spans.append((from_m, to_m, last_kmh := kmh))
    if assumed:
        where = ", ".join(f"{kmh:.0f} km/h on {metres:.0f} m" for kmh, metres in list(assumed.items())[:10])
        draft.notes.append(f"assumed where the file gives no speed: {where}; --speed gives another")
    return _lowest([*spans, *points])


def _signals(legs: Sequence[_Leg], draft: Draft) -> list[Entry]:
    found = sorted(_points(legs, lambda track: track.signals), key=lambda each: each[0])
    signals: dict[float, Entry] = {}
    used: set[str] = set()
    repeats = count(2)
    for at_m, given in found:
        name = printable_name(given) or "Signal"
        while name.casefold() in used:
            name = f"{printable_name(given, MAX_NAME - 8)} ({next(repeats)})"
        used.add(name.casefold())
        signals.setdefault(round(at_m, 3), {"name": name, "at_m": at_m})
    if signals:
        draft.notes.append(f"assumed: a danger point {DANGER_POINT_M:g} m beyond each signal")
    draft.leave_out({"second signals at one place": len(found) - len(signals)})
    return list(signals.values())


def _stops(network: Network, legs: Sequence[_Leg]) -> list[Entry]:
    on_track: dict[Track, list[Point[int]]] = defaultdict(list)
    for index, place in enumerate(network.places):
        for track, at_m in place.parts if place.station else ():
            on_track[track].append(Point(at_m, 0, index))
    # A station with several parts on the path is one stop, at the last of them, or else at the path's start.
    stops: dict[int, float] = {}
    for at_m, index in sorted(_points(legs, on_track.__getitem__)):
        stops[index] = 0.0 if stops.get(index) == 0 else at_m
    named = ((at_m, printable_name(network.places[index].name) or "Stop") for index, at_m in stops.items())
    return [{"name": name, "at_m": at_m} for at_m, name in sorted(named)]
