"""Roll away protection (3.14.2), unauthorised direction (3.14.3) and standstill supervision (4.4.7.1.5).

Distances are the odometer's estimate (3.6.7), on its axis: a direction is +1 when cab A leads, else -1.
"""

from evc.kernel import saving
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import functions
from evc.kernel.tables.brake_reasons import Reason
from evc.language.modes import Mode
from evc.ports.odometry import Odometry
from evc.ports.vehicle import Cab, Direction, VehicleInputs

_AUTHORISED = {mode: -1 if mode in functions.BACKWARDS_ONLY else 1 for mode in functions.DIRECTION_PROTECTION}
"""4.5.2, 4.4.14.1.3, 4.4.18.1.8: the direction that each mode authorises, against the train orientation."""
_CAB = {Cab.A: 1, Cab.B: -1, Cab.CLOSED: 0}
_CONTROLLER = {Direction.FORWARD: 1, Direction.BACKWARD: -1, Direction.NEUTRAL: 0}


@saving.part("{reason} guard", saves="allowed from_m")
class _Guard:
    """Brakes a train that gets too far from where a forbidden movement was first seen."""

    __slots__ = ("allowed", "from_m", "reason")

    def __init__(self, reason: Reason) -> None:
        self.reason = reason
        self.allowed: int | None = None
        """The direction that is free, 0 for neither; None while the guard is off."""
        self.from_m: float | None = None

    def allow(self, direction: int | None) -> None:
        """A change between two positions that both forbid a movement does not restart the count."""
        if direction is None:
            self.from_m = None
        self.allowed = direction

    def watch(self, brakes: Brakes, before_m: float, now_m: float, limit_m: float | None) -> None:
        allowed = self.allowed
        if allowed is None:
            return
        if brakes.stands(self.reason):
            self.from_m = None  # 3.14.2.7, 3.14.3.5, 4.4.7.1.5.3
            return
        if self.from_m is None:
            if now_m == before_m or (now_m - before_m) * allowed > 0:
                return
            self.from_m = before_m
        away_m = now_m - self.from_m
        if away_m * allowed > 0:
            self.from_m = None
        elif limit_m is not None and abs(away_m) > limit_m:
            self.from_m = None
            brakes.apply(self.reason, why=f"it has moved {abs(away_m):.1f} m, and D_NVROLL is {limit_m:g} m")


@saving.part("protections", saves="_given _last_m _free")
class Protections:
    def __init__(self, brakes: Brakes, direction_controller: bool = True) -> None:
        self._brakes = brakes
        self._direction_controller = direction_controller
        self._guards = tuple(
            map(_Guard, (Reason.ROLL_AWAY, Reason.UNAUTHORISED_DIRECTION, Reason.STANDSTILL))
        )
        self._given: tuple[object, ...] = ()
        self._last_m: float | None = None
        self._free = 0
        """A direction that no guard forbids, while none is counting."""

    def step(
        self,
        mode: Mode,
        odometry: Odometry,
        vehicle: VehicleInputs,
        orientation: int,
        d_nvroll_m: float | None,
    ) -> None:
        """`orientation` is the train orientation on the odometer's axis: +1 if cab A is the front."""
        now_m = odometry.reading.position_m
        before_m = now_m if self._last_m is None else self._last_m
        self._last_m = now_m
        given = (mode, vehicle.cab, vehicle.direction, orientation)
        if given != self._given:
            self._given = given
            self._arm(mode, vehicle, orientation)
        elif now_m == before_m or (now_m - before_m) * self._free > 0:
            return
        for guard in self._guards:
            guard.watch(self._brakes, before_m, now_m, d_nvroll_m)
        direction = 1 if now_m > before_m else -1
        free = all(g.allowed in (None, direction) and g.from_m is None for g in self._guards)
        self._free = direction if free else 0

    def _arm(self, mode: Mode, vehicle: VehicleInputs, orientation: int) -> None:
        roll_away, unauthorised, standstill = self._guards
        # 3.14.2.2, 3.14.2.3, 3.14.2.4
        known = (
            self._direction_controller
            and mode in functions.ROLL_AWAY_PROTECTION
            and vehicle.cab is not Cab.CLOSED
        )
        roll_away.allow(_CAB[vehicle.cab] * _CONTROLLER[vehicle.direction] if known else None)
        # 3.14.3.1, 3.14.3.2
        authorised = _AUTHORISED.get(mode)
        unauthorised.allow(None if authorised is None else authorised * orientation)
        # 4.4.7.1.5, 4.4.7.1.5.1
        standstill.allow(0 if mode is Mode.SB else None)
