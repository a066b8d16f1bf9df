"""Registration to a GSM-R radio network (3.5.6)."""

from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.radio.transmitter import Transmitter
from evc.ports.display import RegistrationState
from evc.ports.radio import Register, Registration

REGISTRATION_TIME_S = 40.0
"""How long a registration may take (A.3.1)."""


@saving.part("radio network", saves="identity registered_to available failed _answer_by_s _ordered")
class Network:
    def __init__(self, identity: int, air: Transmitter, log: EventLog) -> None:
        self.identity = identity
        """NID_MN: the last one given by the track or the driver (3.5.6.2), else the default (3.5.6.3)."""
        self.registered_to: int | None = None
        self.available: tuple[int, ...] = (identity,)
        self.failed = False
        self._answer_by_s = inf
        self._ordered: int | None = None
        self._air = air
        self._log = log

    @property
    def registration(self) -> RegistrationState:
        """To the network last given."""
        if self._ordered != self.identity or self._answer_by_s < inf:
            return "awaited"
        return "failed" if self.failed else "done"

    def take(self, event: Registration) -> None:
        self.available = event.available or (event.network,)
        if not event.registered:
            self.registered_to = None
            self._log.warning(
                "network_lost", f"not registered to radio network {event.network:06X}", "3.5.6.1"
            )
            return
        self.registered_to = event.network
        self.failed, self._answer_by_s = False, inf
        self._log.info("network_registered", f"registered to radio network {event.network:06X}", "3.5.6.1")

    def forget(self) -> None:
        """The radio has restarted, and needs the order again."""
        self._ordered = self.registered_to = None

    def step(self, now_s: float, terminal_free: bool) -> None:
        """3.5.6.1, 3.5.6.5 [153 5.2.1.9], 3.5.6.6: a terminal in use changes network once it is released."""
        if self._ordered != self.identity and terminal_free:
            self._ordered = self.identity
            self._air.requests.append(Register(self.identity))
            self.failed, self._answer_by_s = False, now_s + REGISTRATION_TIME_S
        elif now_s >= self._answer_by_s:
            self.registered_to, self.failed, self._answer_by_s = None, True, inf
            self._log.warning(
                "network_failed", f"no answer from radio network {self.identity:06X}", "5.4.3.2"
            )
