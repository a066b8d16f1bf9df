"""Track conditions: their storage (3.12.1), indication (5.18) and output to the vehicle (5.20)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import IntEnum

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.position.position import Position
from evc.kernel.position.reference import Reference
from evc.kernel.track import condition_table as table
from evc.kernel.track.condition_table import Edge, Row
from evc.kernel.track.spans import Span, Spans, span, start_of
from evc.language import packets as p
from evc.language.packets import ConditionType
from evc.ports.display import Front
from evc.ports.vehicle import ConditionAhead

ServiceLimits = Callable[[float], tuple[float, float]]
"""From the foot of a service brake curve to its SBI and Permitted limits at the present speed."""

_WEAKEST_BRAKE_MPS2 = 0.1
_SLOWEST_REACTION_S = 60.0
"""No limit of a service brake curve lies further from its foot than these give."""


@saving.value("condition phase")
class Phase(IntEnum):
    """It only ever rises, whatever the train or a relocation does (A.3.5.1)."""

    AHEAD = 0
    ANNOUNCED = 1
    INSIDE = 2
    AFTER = 3


@saving.value("condition state")
@dataclass(slots=True)
class State:
    row: Row
    kind: ConditionType | None = None
    values: ConditionAhead | None = None
    """What the vehicle is told besides the distances."""
    phase: Phase = Phase.AHEAD
    rear_inside: bool = False
    cleared_s: float | None = None
    """When the min safe rear end left it."""


Condition = Span[State]


@saving.part(
    "track conditions",
    saves="symbols vehicle in_radio_hole tunnel tunnel_distance_m busy _areas _platforms _traction _current "
    "_near _far _tunnels _no_stopping",
)
class Conditions:
    def __init__(self, position: Position, manual: bool, changed: Callable[[], None]) -> None:
        self.symbols: tuple[str, ...] = ()
        self.vehicle: tuple[ConditionAhead, ...] = ()
        self.in_radio_hole = False
        self.tunnel: str | None = None
        """TC37 before the next tunnel stopping area at which the train can stop, and TC36 inside it."""
        self.tunnel_distance_m: float | None = None
        self._limits: ServiceLimits | None = None
        self.busy = False
        """Whether `step` has anything to do."""
        self._position = position
        self._manual = manual
        self._changed = changed
        self._areas: Spans[State] = Spans()
        self._platforms: Spans[State] = Spans()
        self._traction: Spans[State] = Spans()
        self._current: Spans[State] = Spans()
        self._near: list[Condition] = []
        self._far: list[tuple[float, Condition]] = []
        """Those not yet announced, with their starts, the nearest last."""
        self._tunnels: list[Condition] = []
        self._no_stopping: list[tuple[float, Condition]] = []

    @property
    def _stores(self) -> tuple[Spans[State], ...]:
        return self._areas, self._platforms, self._traction, self._current

    def use_limits(self, limits: ServiceLimits) -> None:
        self._limits = limits

    def accept(self, packet: p.Packet, reference: Reference) -> Location | None:
        """3.7.3.1 e, g, o, p, 3.7.3.2 c, e, 3.12.1.2. Gives the location from which data did not fit."""
        lost = None
        if isinstance(packet, p.TrackConditions):
            new = [
                span(reference, each.start_m, each.length_m, _state(table.AREAS[each.kind], each.kind))
                for each in packet.areas
            ]
            lost = self._replace(self._areas, start_of(new, packet.resume_from_m, reference), new)
        elif isinstance(packet, p.StationPlatforms):
            new = []
            for each in packet.areas:
                state = _state(table.PLATFORM, m_platform=each.m_platform, q_platform=each.q_platform)
                new.append(span(reference, each.start_m, each.length_m, state))
            lost = self._replace(self._platforms, start_of(new, packet.resume_from_m, reference), new)
        elif isinstance(packet, p.TractionChange):
            voltage, system = packet.traction.m_voltage, packet.traction.nid_ctraction
            state = _state(table.traction(voltage), m_voltage=voltage, nid_ctraction=system)
            self._traction.items = [span(reference, packet.start_m, 0.0, state)]
        elif isinstance(packet, p.CurrentChange):
            state = _state(table.CURRENT, m_current=packet.m_current)
            self._current.items = [span(reference, packet.start_m, 0.0, state)]
        self.arrange()
        return lost

    @staticmethod
    def _replace(store: Spans[State], start: Location, new: list[Condition]) -> Location | None:
        """A condition that is repeated or continued goes on where it was (3.12.1.5.2)."""
        added = []
        old = store.items
        store.cut(start, start.min_m)
        for each in new:
            twin = next((other for other in old if _continues(each, other, other in store.items)), None)
            if twin is not None and twin in store.items:
                twin.end = each.end
                continue
            if twin is not None:
                each.value.phase = twin.value.phase
            added.append(each)
        return store.add(added)

    def cut(self, at: Location) -> bool:
        """Delete what lies beyond that location; says whether anything did.

        A.3.4.1.3, 5.20.2.7, 5.20.2.8, 5.20.3.8, 5.20.4.7, 5.20.5.8, 5.20.6.6, 5.20.7.7, 5.20.8.9.
        """
        deleted = [store.cut(at, at.max_m) for store in self._stores]
        self.arrange()
        return any(deleted)

    def reset(self, for_driving: bool) -> None:
        """3.12.1.6, for one of the two rows of 4.10."""
        for store in self._stores:
            store.items = [each for each in store if (each.value.kind in table.FOR_DRIVING) != for_driving]
        self.arrange()

    def arrange(self) -> None:
        """Due after any change, and after a relocation."""
        self._near, self._far, self._tunnels, self._no_stopping = [], [], [], []
        for each in sorted((each for store in self._stores for each in store), key=_start_m):
            if each.value.kind is ConditionType.TUNNEL_STOPPING:
                self._tunnels.append(each)
            elif each.value.kind is ConditionType.NON_STOPPING:
                self._no_stopping.append((each.start.max_m, each))
            elif each.value.phase:
                self._near.append(each)
            else:
                self._far.insert(0, (_start_m(each), each))
        self.busy = True

    def step(self, now_s: float) -> None:
        position, far = self._position, self._far
        speed_mps = position.speed_mps
        while far and position.max_front_m + speed_mps * table.ACTION_TIME_S >= far[-1][0]:
            self._near.append(far.pop()[1])
        horizon_m = position.max_front_m + speed_mps * (
            _SLOWEST_REACTION_S + speed_mps / 2 / _WEAKEST_BRAKE_MPS2
        )
        stopping = self._no_stopping and self._no_stopping[0][0] <= horizon_m
        if self._near or stopping or self.symbols or self.vehicle:
            self._indicate(now_s, horizon_m)
        if self._tunnels or self.tunnel:
            self._advise_tunnel(horizon_m)
        self.busy = bool(far or self._near or self._tunnels or self._no_stopping)

    def _indicate(self, now_s: float, horizon_m: float) -> None:
        symbols: list[str] = []
        vehicle: list[ConditionAhead] = []
        self.in_radio_hole = False
        done = []
        for each in self._near:
            state = each.value
            self._advance(each, now_s)
            row = state.row
            if state.cleared_s is not None and (not row.after or now_s >= state.cleared_s + table.LINGER_S):
                done.append(each)
                continue
            symbols.append(self._symbol(("", row.announced, row.inside, row.after)[state.phase]))
            self.in_radio_hole |= state.kind is ConditionType.RADIO_HOLE and state.phase is Phase.INSIDE
            if state.values is not None and state.phase and state.cleared_s is None:
                vehicle.append(self._remaining(each, state.values))
        for start_m, each in self._no_stopping:
            if self._position.min_rear_m > each.end.min_m:
                done.append(each)
            elif start_m <= horizon_m and self._would_stop_inside(each):  # 5.18.4.3, 5.18.4.4
                row = each.value.row
                symbols.append(row.announced if self._position.max_front_m < start_m else row.inside)
        shown = tuple(dict.fromkeys(filter(None, symbols)))
        if shown != self.symbols:
            self.symbols = shown
        self.vehicle = tuple(vehicle)
        if done:
            self._drop(done)

    def _drop(self, done: list[Condition]) -> None:
        """Forget those that the train has left (A.3.6.1.1)."""
        for store in self._stores:
            store.items = [each for each in store if each not in done]
        self.arrange()
        self._changed()

    def _advance(self, each: Condition, now_s: float) -> None:
        """Move a condition on to the phase that the train has reached.

        3.12.1.2.1, 5.20.2.2, 5.20.3.2, 5.20.4.2, 5.20.5.3, 5.20.6.2, 5.20.7.2, 5.20.8.2.
        """
        position, state = self._position, each.value
        row, start_m = state.row, _start_m(each)
        if row.estimated:
            front_m = back_m = position.front_m
            if row.leaves is Edge.ENGINE_REAR:
                front_m, back_m = position.engine_ends_m  # 3.12.1.2.1.5
            left = cleared = back_m >= each.end.m
        else:
            front_m, end_m = position.max_front_m, each.end.min_m
            cleared = position.min_rear_m >= end_m
            left = position.min_front_m >= end_m if row.leaves is Edge.MIN_FRONT else cleared
            state.rear_inside = state.rear_inside or position.min_rear_m >= each.start.min_m
        if left:
            state.phase = Phase.AFTER
        elif front_m + position.speed_mps * row.lead_s >= start_m:
            state.phase = max(state.phase, Phase.INSIDE if front_m >= start_m else Phase.ANNOUNCED)
        if cleared and state.cleared_s is None:
            state.cleared_s = now_s
            if row.limits_braking:
                self._changed()

    def _remaining(self, each: Condition, values: ConditionAhead) -> ConditionAhead:
        """The distances that the vehicle is told (5.20.1.2)."""
        position, state = self._position, each.value
        start_m = each.start.max_m - position.max_front_m
        if state.kind is None and state.row.leaves is Edge.MIN_REAR:
            # 5.20.6.3, 5.20.6.4, 5.20.7.4, 5.20.7.5
            return replace(values, start_m=start_m)
        if state.row.leaves is Edge.MIN_FRONT:
            # 5.20.2.3, 5.20.2.4, 5.20.2.5, 5.20.3.3, 5.20.3.4, 5.20.3.5, 5.20.8.4, 5.20.8.5, 5.20.8.6
            begun, end_m = state.rear_inside, each.end.min_m - position.min_front_m
        else:
            # 5.20.4.3, 5.20.4.4, 5.20.4.5, 5.20.5.4, 5.20.5.5, 5.20.5.6
            begun, end_m = state.phase >= Phase.INSIDE, each.end.min_m - position.min_rear_m
        return replace(values, start_m=start_m, end_m=end_m, begun=begun)

    def _would_stop_inside(self, each: Condition) -> bool:
        """Whether a service brake applied now would stop the train in that area (5.18.4.2)."""
        position = self._position
        first_m, second_m = each.start.max_m, each.end.min_m + position.train_length_m
        if self._limits is not None:
            first_m = self._limits(first_m)[0]
            second_m = self._limits(second_m)[0] if position.max_front_m >= first_m else second_m
        return position.max_front_m >= first_m and position.min_front_m < second_m

    def _advise_tunnel(self, horizon_m: float) -> None:
        """Show the next tunnel stopping area at which the train can still stop.

        5.18.8.3, 5.18.8.4, 5.18.8.5.
        """
        front_m = self._position.front_m
        self.tunnel = self.tunnel_distance_m = None
        for each in self._tunnels:
            end_m = each.end.m
            if front_m >= end_m:
                self._drop([each])
            elif self._limits is None or end_m > horizon_m or front_m < self._limits(end_m)[1]:
                if front_m >= each.start.m:
                    each.value.phase = Phase.INSIDE
                self.tunnel = "TC36" if each.value.phase else "TC37"
                self.tunnel_distance_m = None if each.value.phase else each.start.m - front_m
                return

    def _symbol(self, choices: str) -> str:
        return choices[-4:] if self._manual else choices[:4]

    def inhibitions(self) -> Iterator[tuple[float, float, ConditionType]]:
        for each in self._areas:
            state = each.value
            if state.row.limits_braking and state.kind is not None and state.cleared_s is None:
                yield each.start.max_m, each.end.min_m, state.kind

    def orders(self) -> Iterator[tuple[float, str, Front]]:
        """Where the planning area shows each condition's start and end (3.15.10.1, 3.15.10.2)."""
        for each in (*self._areas, *self._traction):
            row = each.value.row
            if row.plan_start:
                yield (
                    _start_m(each),
                    self._symbol(row.plan_start),
                    Front.ESTIMATED if row.estimated else Front.MAX,
                )
            if row.plan_end:
                length_m = self._position.train_length_m if row.leaves is Edge.MIN_REAR else 0.0
                yield each.end.min_m + length_m, self._symbol(row.plan_end), Front.MIN


def _state(row: Row, kind: ConditionType | None = None, **values: int) -> State:
    ahead = None if row.vehicle is None else replace(ConditionAhead(row.vehicle, 0.0), **values)
    return State(row, kind, ahead)


def _start_m(each: Condition) -> float:
    return each.start.m if each.value.row.estimated else each.start.max_m


def _continues(new: Condition, old: Condition, kept: bool) -> bool:
    if (new.value.row, new.value.values) != (
        old.value.row,
        old.value.values,
    ) or old.value.phase is Phase.AFTER:
        return False
    joint = old.end if kept else old.start
    return abs(joint.m - new.start.m) <= abs(joint.min_m - joint.max_m) + TOLERANCE_M
