"""A Supervised Manoeuvre keeps to the direction and the speed of its authorisation (4.4.21)."""

from math import inf

from evc.check.air import Message
from evc.check.ceiling import ROUNDING_KMH
from evc.check.cycle import Cycle
from evc.check.violation import Broken, Invariant
from evc.language.packets import Level2Authority, Validity
from evc.language.rbc_messages import ManoeuvreAuthorisation

_SIGNS = {Validity.NOMINAL: 1, Validity.REVERSE: -1, Validity.BOTH: 0}


class Manoeuvre:
    def __init__(self) -> None:
        self._speed_kmh = inf
        self._sense = 0
        """The authorised direction on the odometer's axis; 0 if it is not known."""

    def hear(self, c: Cycle, message: Message) -> None:
        body = message.body
        if not isinstance(body, ManoeuvreAuthorisation):
            return
        given = next(each for each in body.packets if isinstance(each, Level2Authority))
        sure = not c.told("rejected") and c.told("authority") == 1
        nominal = message.reference.nominal if message.reference and sure else 0
        self._speed_kmh = body.speed_mps * 3.6 if sure else max(self._speed_kmh, body.speed_mps * 3.6)
        self._sense = _SIGNS[given.direction] * nominal

    def check(self, c: Cycle) -> float | None:
        """In SM. Gives the consist's shortest front end along the train's orientation, if it is known."""
        if (ceiling_kmh := c.status.ceiling_kmh or 0.0) > self._speed_kmh + ROUNDING_KMH:
            cause = f"the ceiling is {ceiling_kmh:.0f} km/h, and the manoeuvre allows {self._speed_kmh:.0f}"
            raise Broken(Invariant.CEILING, "3.11.7", cause)
        if self._sense == -c.sense:
            raise Broken(Invariant.MODE_IN_LEVEL, "3.6.1.5.1", "the train faces away from its authority")
        consist = c.inputs.vehicle.consist
        if consist is None:
            return None
        ahead = consist.side_a if c.sense > 0 else consist.side_b
        return c.sense * c.inputs.odometry.reading.position_m + ahead.min_m
