"""What the simulator says, as the motion, the switches and the telegrams of a train. No I/O or clock."""

import re
from collections import deque
from collections.abc import Callable
from math import copysign

from evc.language.bits import to_bytes
from evc.ports.balise import Balise
from evc.ports.vehicle import Cab, Direction
from evc.runtime.convert import shown
from evc.world.carried import CarriedTrain
from gateways.sim.protocol import Item

TELEGRAM = "etcs::telegram"
SHORT_BITS, LONG_BITS = 210, 830
STANDSTILL_KMH = 0.1
"""A hub holds back smaller changes, so the last step to 0 may never come."""
LEAP_M, LEAP_BACK_M = 2000.0, 50.0
"""No train goes so far between two values, or so far against its motion: the simulator has restarted."""
GREETING_S, FIRST_RUN_M = 2.0, 200.0
"""A first distance that comes later or at speed, and is no larger, counts from a 0 that was held back."""

_NUMBER = re.compile(r"[+-]?(\d{1,20}\.?\d{0,40}|\.\d{1,40})([eE][+-]?\d{1,3})?", re.ASCII)
_LIMITS = {
    "speed": 600.0,
    "distance": 1e10,
    "acceleration": 1000.0,
    "master_key": 1.0,
    "train_orientation": 1.0,
    "controller::direction": 1.0,
    "etcs::isolated": 1.0,
    "cruise_speed": 600.0,
}
"""Of each number's magnitude."""
_MAX_ACCELERATION_MPS2 = 5.0
"""Couplings and collisions give more for an instant."""
_DIRECTIONS = {1: Direction.FORWARD, 0: Direction.NEUTRAL, -1: Direction.BACKWARD}

NAMES = (*_LIMITS, TELEGRAM)


class Readings:
    """Puts what one connection says on the train. `take` raises ValueError for a bad value."""

    def __init__(self, train: CarriedTrain, on_restart: Callable[[], None]) -> None:
        self.balises: deque[Balise] = deque()
        """Passed, and not yet taken by the caller."""
        self._train, self._on_restart = train, on_restart
        self._speed_mps = self._acceleration_mps2 = 0.0
        self._master_key, self._orientation, self._direction = True, Cab.A, Direction.FORWARD
        self._origin_m: float | None = None
        self._way: float | None = None
        """Of the last change of the distance."""
        self._way_holds = False
        """Whether the train has kept moving since."""
        self._retained_telegram = ""
        train.set_inputs(isolation=False, set_speed_kmh=None)
        self._start_anew()

    def take(self, item: Item, connected_for_s: float) -> None:
        if item.name == TELEGRAM:
            self._take_telegram(item)
        elif item.name in _LIMITS:
            self._take_number(item.name, _number(item), connected_for_s)

    def _take_number(self, name: str, value: float, connected_for_s: float) -> None:
        train, position_m = self._train, self._train.position_m
        match name:
            case "speed":
                self._speed_mps = abs(value) / 3.6 if abs(value) > STANDSTILL_KMH else 0.0
                self._way_holds &= self._speed_mps > 0
            case "acceleration":
                self._acceleration_mps2 = copysign(min(abs(value), _MAX_ACCELERATION_MPS2), value)
            case "distance":
                position_m = self._position(value, connected_for_s)
            case "master_key":
                self._master_key = value > 0
                train.set_inputs(cab=self._cab())
            case "train_orientation":
                self._orientation = Cab.B if value < 0 else Cab.A
                train.set_inputs(cab=self._cab())
            case "controller::direction":
                self._direction = _DIRECTIONS[round(value)]
                train.set_inputs(direction=self._direction)
            case "etcs::isolated":
                train.set_inputs(isolation=value > 0)
            case "cruise_speed":
                train.set_inputs(set_speed_kmh=round(value) if value >= 1 else None)
        train.place(position_m, self._speed_mps * self._motion(), self._acceleration_mps2)

    def _position(self, distance_m: float, connected_for_s: float) -> float:
        if self._origin_m is None:
            under_way = self._speed_mps > 0 or connected_for_s > GREETING_S
            self._origin_m = 0.0 if abs(distance_m) <= (FIRST_RUN_M if under_way else 1.0) else distance_m
        run_m = distance_m - self._origin_m - self._train.position_m
        if abs(run_m) > LEAP_M or run_m * (self._way or 0.0) < -LEAP_BACK_M:
            self._origin_m = distance_m
            self._start_anew()
            self._on_restart()
        elif run_m:
            self._way, self._way_holds = copysign(1.0, run_m), True
        return distance_m - self._origin_m

    def _motion(self) -> float:
        """Until the distance changes, the train is taken to go where the desk sends it."""
        if self._way is not None and self._way_holds:
            return self._way
        inputs = self._train.inputs
        return -1.0 if (inputs.cab is Cab.B) != (inputs.direction is Direction.BACKWARD) else 1.0

    def _cab(self) -> Cab:
        return self._orientation if self._master_key else Cab.CLOSED

    def _start_anew(self) -> None:
        self._way, self._speed_mps, self._acceleration_mps2 = None, 0.0, 0.0
        self.balises.clear()
        self._train.start_anew()
        self._train.set_inputs(cab=self._cab(), direction=self._direction)

    def _take_telegram(self, item: Item) -> None:
        bits = item.value
        if not bits or (item.retained and bits == self._retained_telegram):
            return
        if item.retained:
            self._retained_telegram = bits
        at = self._train.odometry().reading
        if bits.strip("01") or "0" in bits[LONG_BITS:]:
            # A balise was passed all the same, and the on-board has a reaction to one that it cannot read.
            self.balises.append(Balise(at, None))
            raise ValueError(f"{TELEGRAM}: {shown(bits)} is not up to {LONG_BITS} characters 0 and 1")
        # The ones of the fill also give packet 255, where that is left out.
        size = SHORT_BITS if len(bits) + 8 <= SHORT_BITS else LONG_BITS
        self.balises.append(Balise(at, to_bytes(bits.ljust(size, "1")[:size]).hex()))


def _number(item: Item) -> float:
    text = {"true": "1", "false": "0"}.get(item.value.lower(), item.value)
    if not _NUMBER.fullmatch(text):
        raise ValueError(f"{item.name}: {shown(item.value)} is not a number with a point as its decimal mark")
    if abs(value := float(text)) > _LIMITS[item.name]:
        raise ValueError(f"{item.name}: {shown(item.value)} is beyond the limit of {_LIMITS[item.name]:g}")
    return value
