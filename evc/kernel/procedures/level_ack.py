"""The acknowledgement of a level transition that the trackside ordered (5.10.4)."""

from math import inf

from evc.kernel import saving
from evc.kernel.driver.acknowledgements import LEVEL, Acknowledgements
from evc.kernel.procedures.procedure import T_ACK_S
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables.brake_reasons import Reason, is_revoked
from evc.language.modes import Level, Mode
from evc.ports.driver import SelectLevel


@saving.part("level acknowledgement", saves="asked _given _switched_s")
class LevelAcknowledgement:
    def __init__(self, acknowledgements: Acknowledgements, brakes: Brakes) -> None:
        self.asked: SelectLevel | None = None
        self._acks = acknowledgements
        self._brakes = brakes
        self._given: SelectLevel | None = None
        """Acknowledged ahead of its border."""
        self._switched_s = inf

    def ask(self, level: SelectLevel) -> None:
        """5.10.4.1.3, 5.10.4.1.4: once for a transition, however often it is ordered."""
        if self.asked is not None and self._acks.answered(LEVEL):
            self._answered()
        if level not in (self._given, self.asked):
            self._end()
            self.asked = level
            self._acks.request(LEVEL, level=level)

    def order_repeated(self, in_acknowledgement_area: bool) -> None:
        """An order that moves the acknowledgement area ahead of the train is acknowledged anew there."""
        if not in_acknowledgement_area:
            self.order_withdrawn()

    def order_withdrawn(self) -> None:
        self._given = None
        if self._switched_s == inf:
            self._end()

    def executed(self, now_s: float, level: SelectLevel) -> None:
        self._given = None
        if self.asked == level:
            self._switched_s = min(self._switched_s, now_s)
        else:
            self._end()

    def step(self, now_s: float) -> None:
        if self._acks.answered(LEVEL):
            self._answered()
        elif now_s - self._switched_s >= T_ACK_S:
            self._brakes.apply(self._reason())  # 5.10.4.2

    def mode_entered(self, left: Mode, entered: Mode, now_s: float) -> None:
        """4.12: the request goes with its reason to brake, unless the transition itself changed the mode."""
        if self._switched_s < now_s and is_revoked(self._reason(), left, entered):
            self._end()
        elif entered is Mode.PT and self._switched_s == inf:
            self._end()  # 4.7.2: it is asked again once PT is left.

    def _answered(self) -> None:
        self._given = self.asked if self._switched_s == inf else None
        self._end()  # 3.14.1.7.3

    def _reason(self) -> Reason:
        ntc = self.asked is not None and self.asked.level is Level.NTC
        return Reason.NTC_UNACKNOWLEDGED if ntc else Reason.LEVEL_0_UNACKNOWLEDGED

    def _end(self) -> None:
        if self.asked is not None:
            self._acks.revoke(LEVEL)
            self._brakes.revoke(self._reason())
        self.asked, self._switched_s = None, inf
