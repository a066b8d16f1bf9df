"""The ceiling speed is never above an accepted restriction that covers the train (3.11, 3.13.7)."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from evc.check import tables
from evc.check.acceptance import Taken
from evc.check.air import Air, Message
from evc.check.cycle import Cycle
from evc.check.national import National
from evc.check.violation import Broken, Invariant
from evc.language import packets as p
from evc.ports.train import TrainData

MARGIN_M = 1.0
ROUNDING_KMH = 0.01

_SSP, _AXLE_LOAD, _SIGNAL, _TSR = "3.11.3", "3.11.4", "3.11.6", "3.11.5"
_NAMES = {_SSP: "the SSP", _AXLE_LOAD: "the axle load profile", _SIGNAL: "the signal", _TSR: "a TSR"}
_MODE_SPEEDS = {
    "SH": "v_nvshunt_mps",
    "SR": "v_nvstff_mps",
    "OS": "v_nvonsight_mps",
    "LS": "v_nvlimsuperv_mps",
    "UN": "v_nvunfit_mps",
}


class Restriction(NamedTuple):
    clause: str
    start_m: float
    end_m: float
    """Where the front end is free of it. Both are along the train's orientation."""
    speed_kmh: float
    slip_m: float
    nid_tsr: int | None = None


class Ceiling:
    def __init__(self, air: Air, national: National, sees_all: bool, own_axle_load: bool) -> None:
        self._own_axle_load = own_axle_load
        """Version 3 may be operated, in which no lighter category binds the train (3.11.4.3)."""
        self._air, self._national = air, national
        self._restrictions: list[Restriction] = []
        self._doubtful_tsrs: set[int] = set()
        """A revocation or replacement of these may lie in a buffer."""
        self._given_kmh = dict.fromkeys(_MODE_SPEEDS, 0.0 if sees_all else inf)
        """The highest speed that the track or the driver has given for each mode."""
        self._mode_limit: tuple[object, float] = (None, inf)
        self._lowest: Restriction | None = None
        self._holds_m = (inf, -inf)
        """Between these places, `_lowest` stays the lowest."""

    def give(self, mode: str, speed_kmh: float) -> None:
        self._given_kmh[mode] = max(self._given_kmh.get(mode, 0.0), speed_kmh)
        self._mode_limit = (None, inf)

    def follow(self, c: Cycle, new_train_data: bool) -> None:
        """4.10; 3.18.3.7; and at a border the transition buffer may replace anything."""
        entered = {change.entered for change in c.changes}
        if new_train_data or c.inputs.vehicle.cab is not c.cab_before or not entered <= tables.KEEPING_TSR:
            self._drop(*_NAMES)
        elif c.status.level is not c.before.level or not entered <= tables.WITH_AUTHORITY:
            self._drop(_SSP, _AXLE_LOAD, _SIGNAL)

    def hear(self, c: Cycle, message: Message, taken: Taken, train: TrainData | None) -> None:
        self._holds_m = (inf, -inf)
        may_be_buffered = (message.peer is not None and taken is Taken.UNSURE) or c.status.level == "NTC"
        for packet in message.packets:
            self._forget(packet, may_be_buffered)
        if taken is Taken.UNSURE or train is None or message.reference is None:
            return
        origin_m, slip_m = message.origin_m, message.reference.slip_m
        self._restrictions += [
            Restriction(
                clause, origin_m + start_m, origin_m + end_m, speed_mps * 3.6, slip_m, _nid_tsr(packet)
            )
            for packet in message.valid
            if self._is_sure(c, message, packet, taken)
            for clause, start_m, end_m, speed_mps in _stretches(packet, train, self._own_axle_load)
        ]

    def _is_sure(self, c: Cycle, message: Message, packet: p.Packet, taken: Taken) -> bool:
        """It is accepted in this level (4.8.3), and nothing in its own message competes with it."""
        if isinstance(packet, p.Tsr):
            named = sum(_nid_tsr(each) == packet.nid_tsr for each in message.packets)
            alone = named == 1 and packet.nid_tsr not in self._doubtful_tsrs
            # One that comes with a border may be filtered in the former level (4.8.1.3.1).
            return (alone or packet.nid_tsr == p.NON_REVOCABLE) and c.status.level is c.before.level
        if isinstance(packet, p.MovementAuthority) and taken is not Taken.WITH_AUTHORITY:
            return False
        alone = sum(type(each) is type(packet) for each in message.valid) == 1
        return alone and c.status.level == ("1" if message.peer is None else "2")

    def check(self, c: Cycle, front_m: float, train: TrainData | None) -> None:
        now = c.status
        ceiling_kmh = now.ceiling_kmh
        if ceiling_kmh is None:
            return
        ceiling_kmh -= ROUNDING_KMH
        if train is not None and ceiling_kmh > train.max_speed_kmh and now.mode in tables.WITH_TRAIN_SPEED:
            _exceeds(c, "3.11.8", train.max_speed_kmh, "the train")
        if now.mode in _MODE_SPEEDS and ceiling_kmh > (limit_kmh := self._mode_speed_kmh(now.mode)):
            _exceeds(c, "3.11.7", limit_kmh, now.mode)
        if not self._holds_m[0] <= front_m < self._holds_m[1]:
            self._find_lowest(front_m)
        lowest = self._lowest
        if lowest is None or ceiling_kmh <= lowest.speed_kmh or now.mode not in tables.WITH_TSR:
            return
        # What lies beyond a shortened MA is deleted, except for a TSR (A.3.4.1.3).
        margin_m = MARGIN_M + self._air.slip_m - lowest.slip_m
        authorised = now.mode in tables.WITH_AUTHORITY and front_m + margin_m < c.sense * (now.eoa_m or 0.0)
        if authorised or lowest.clause == _TSR:
            _exceeds(c, lowest.clause, lowest.speed_kmh, _NAMES[lowest.clause])

    def _mode_speed_kmh(self, mode: str) -> float:
        national = self._national
        if self._mode_limit[0] != (mode, national.edition):
            speeds_mps = [getattr(values, _MODE_SPEEDS[mode]) for values in national.possible]
            limit_kmh = max(max(speeds_mps) * 3.6, self._given_kmh[mode]) if national.known else inf
            self._mode_limit = (mode, national.edition), limit_kmh
        return self._mode_limit[1]

    def _find_lowest(self, front_m: float) -> None:
        # What the train has left may be deleted, though the train can come back (A.3.6).
        self._restrictions = [each for each in self._restrictions if each.end_m > front_m]
        behind_m, ahead_m, self._lowest = -inf, inf, None
        for each in self._restrictions:
            margin_m = MARGIN_M + self._air.slip_m - each.slip_m
            start_m, end_m = each.start_m + margin_m, each.end_m - margin_m
            for edge_m in (start_m, end_m, each.end_m):
                if edge_m <= front_m:
                    behind_m = max(behind_m, edge_m)
                else:
                    ahead_m = min(ahead_m, edge_m)
            if start_m <= front_m < end_m and (
                self._lowest is None or each.speed_kmh < self._lowest.speed_kmh
            ):
                self._lowest = each
        self._holds_m = behind_m, ahead_m

    def _forget(self, packet: p.Packet, may_be_buffered: bool) -> None:
        """All that this packet may replace (3.7.3.1, 3.11.5.5, 3.11.5.9, 3.11.6.3)."""
        if isinstance(packet, p.StaticSpeedProfile):
            self._drop(_SSP)
        elif isinstance(packet, p.AxleLoadProfile):
            self._drop(_AXLE_LOAD)
        elif isinstance(packet, p.MovementAuthority | p.Repositioning):
            self._drop(_AXLE_LOAD, _SIGNAL)
        elif isinstance(packet, p.Tsr | p.TsrRevocation) and packet.nid_tsr != p.NON_REVOCABLE:
            self._restrictions = [each for each in self._restrictions if each.nid_tsr != packet.nid_tsr]
            if may_be_buffered:
                self._doubtful_tsrs.add(packet.nid_tsr)
        elif isinstance(packet, p.ModeProfile):
            for area in packet.areas:
                self.give(area.mode, (area.speed_mps or 0.0) * 3.6)

    def _drop(self, *clauses: str) -> None:
        self._restrictions = [each for each in self._restrictions if each.clause not in clauses]
        self._holds_m = (inf, -inf)


def _nid_tsr(packet: p.Packet) -> int | None:
    return packet.nid_tsr if isinstance(packet, p.Tsr | p.TsrRevocation) else None


def _stretches(
    packet: p.Packet, train: TrainData, own_axle_load: bool
) -> Iterator[tuple[str, float, float, float]]:
    """The clause, start, end and speed of each restriction that a packet puts on this train."""
    if isinstance(packet, p.Tsr):
        end_m = packet.start_m + packet.length_m + train.length_m * packet.train_length_delay
        yield _TSR, packet.start_m, end_m, packet.speed_mps
    elif isinstance(packet, p.Level1Authority) and packet.signal_speed_mps:
        yield _SIGNAL, 0.0, inf, packet.signal_speed_mps
    elif isinstance(packet, p.StaticSpeedProfile):
        ends_m = [*(step.start_m for step in packet.steps[1:]), inf if packet.end_m is None else packet.end_m]
        for step, end_m in zip(packet.steps, ends_m, strict=False):
            if end_m > step.start_m:
                end_m += train.length_m * step.train_length_delay
                yield _SSP, step.start_m, end_m, _category_speed_mps(step, train)
    elif isinstance(packet, p.AxleLoadProfile):
        own = p.AXLE_LOAD_CATEGORIES.index(train.axle_load_category)
        binding = p.AXLE_LOAD_CATEGORIES[own if own_axle_load else 0 : own + 1]
        for area in packet.areas:
            if speeds_mps := [each.speed_mps for each in area.speeds if each.category in binding]:
                end_m = area.start_m + area.length_m + train.length_m * area.train_length_delay
                yield _AXLE_LOAD, area.start_m, end_m, min(speeds_mps)


def _category_speed_mps(step: p.SpeedStep, train: TrainData) -> float:
    """3.11.3.2.3, 3.11.3.2.6."""
    suited = [each for each in step.cant_speeds if each.cant_deficiency_mm <= train.cant_deficiency_mm]
    best = max(suited, key=lambda each: (each.cant_deficiency_mm, each.speed_mps), default=step)
    others = [each for each in step.category_speeds if each.category == train.brake_position]
    speeds_mps = [each.speed_mps for each in others]
    if all(each.replaces_cant_speed is False for each in others):
        speeds_mps.append(best.speed_mps)
    return min(speeds_mps)


def _exceeds(c: Cycle, clause: str, limit_kmh: float, name: str) -> None:
    cause = f"the ceiling is {c.status.ceiling_kmh:.1f} km/h, above the {limit_kmh:.1f} km/h of {name}"
    raise Broken(Invariant.CEILING, clause, cause)
