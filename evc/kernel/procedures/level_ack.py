"""The acknowledgement of a level transition that the trackside ordered (5.10.4)."""

from collections.abc import Hashable
from math import inf

from msgspec import Struct

from evc.kernel import saving
from evc.kernel.driver.acknowledgements import LEVEL, Acknowledgements
from evc.kernel.procedures.procedure import T_ACK_S
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables.brake_reasons import Reason, is_revoked
from evc.language.modes import Level, Mode
from evc.ports.driver import SelectLevel


@saving.value("level request")
class _Request(Struct):
    level: SelectLevel
    key: Hashable
    switched_s: float = inf
    """When the level was entered; until then the request only goes ahead of the transition."""

    @property
    def reason(self) -> Reason:
        return Reason.NTC_UNACKNOWLEDGED if self.level.level is Level.NTC else Reason.LEVEL_0_UNACKNOWLEDGED


@saving.part("level acknowledgement", saves="requests _given")
class LevelAcknowledgement:
    """A transition that was made stays owed, whatever is ordered or entered after it (3.14.1.7.3)."""

    def __init__(self, acknowledgements: Acknowledgements, brakes: Brakes) -> None:
        self.requests: list[_Request] = []
        self._acks = acknowledgements
        self._brakes = brakes
        self._given: SelectLevel | None = None
        """Acknowledged ahead of its border."""

    def ask(self, level: SelectLevel) -> None:
        """5.10.4.1.3, 5.10.4.1.4: once for a transition, however often it is ordered."""
        self._take_answer()
        if level != self._given and all(each.level != level for each in self.requests):
            self._withdraw_ahead()
            self.requests.append(_Request(level, (LEVEL, level)))
            self._acks.request(LEVEL, (LEVEL, level), level=level)

    def order_repeated(self, in_acknowledgement_area: bool) -> None:
        """An order that moves the acknowledgement area ahead of the train is acknowledged anew there."""
        if not in_acknowledgement_area:
            self.order_withdrawn()

    def order_withdrawn(self) -> None:
        self._given = None
        self._withdraw_ahead()

    def executed(self, now_s: float, level: SelectLevel) -> None:
        for request in self.requests:
            if request.level == level:
                request.switched_s = min(request.switched_s, now_s)
        self.order_withdrawn()

    def step(self, now_s: float) -> None:
        self._take_answer()
        for request in self.requests:
            if now_s - request.switched_s >= T_ACK_S:
                self._brakes.apply(request.reason)  # 5.10.4.2

    def mode_entered(self, left: Mode, entered: Mode, now_s: float) -> None:
        """4.12: a request goes with its reason to brake, unless its own transition changed the mode."""
        self._end(
            [
                each
                for each in self.requests
                if each.switched_s < now_s and is_revoked(each.reason, left, entered)
            ]
        )
        if entered is Mode.PT:
            self._withdraw_ahead()  # 4.7.2: it is asked again once PT is left.

    def _take_answer(self) -> None:
        for request in self.requests:
            if self._acks.answered(request.key):
                if request.switched_s == inf:
                    self._given = request.level
                self._end([request])

    def _withdraw_ahead(self) -> None:
        self._end([each for each in self.requests if each.switched_s == inf])

    def _end(self, ended: list[_Request]) -> None:
        self.requests = [each for each in self.requests if each not in ended]
        for request in ended:
            self._acks.revoke(request.key)
            if not any(each.reason is request.reason and each.switched_s < inf for each in self.requests):
                self._brakes.revoke(request.reason)
