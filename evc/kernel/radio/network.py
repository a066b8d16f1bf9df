"""The radio networks, and the registration to them (3.5.6).

GSM-R registers on an order. FRMCS takes none, and counts as registered while the radio is heard.
"""

from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.radio.transmitter import Transmitter
from evc.language.envelope import ENVELOPES, Feature
from evc.language.packets import NetworkOrder, NetworkType
from evc.ports.display import RegistrationState
from evc.ports.health import LinkState
from evc.ports.radio import Register, Registration
from evc.ports.settings import OnboardSettings
from evc.ports.stored import StoredData

REGISTRATION_TIME_S = 40.0
"""How long a registration may take (A.3.1)."""


@saving.part(
    "radio network", saves="identity registered_to available failed _answer_by_s _ordered kind one_radio"
)
class Network:
    def __init__(
        self,
        *,
        settings: OnboardSettings,
        stored: StoredData,
        state: OperatingState,
        air: Transmitter,
        log: EventLog,
    ) -> None:
        self.typed = ENVELOPES[settings.envelope].has(Feature.FRMCS)
        """The network type counts. Else it is GSM-R, whatever is stored or ordered."""
        self.has_frmcs = self.typed and settings.radio_systems != "gsm_r"
        self.has_gsm_r = not self.typed or settings.radio_systems != "frmcs"
        self.kind = stored.network_type
        """The last one given by the track or the driver (3.5.6.2)."""
        self.one_radio = False
        """The driver has chosen to do without one of the two."""
        self._default_kind = NetworkType[settings.radio_network_type.upper()]
        self._state = state
        self.identity = identity = settings.radio_network if stored.network is None else stored.network
        """NID_MN: the last one given by the track or the driver (3.5.6.2), else the default (3.5.6.3)."""
        self.registered_to: int | None = None
        self.available: tuple[int, ...] = (identity,)
        self.failed = False
        self._answer_by_s = inf
        self._ordered: int | None = None
        self._air = air
        self._log = log

    @property
    def type(self) -> NetworkType:
        """In force (3.5.6.4)."""
        if not self.typed:
            return NetworkType.GSM_R
        return self._default_kind if self.kind is None else self.kind

    @property
    def frmcs_registered(self) -> bool:
        return self.has_frmcs and self._state.health.rtm is LinkState.UP

    @property
    def by_frmcs(self) -> bool:
        """A call to an RBC needs no GSM-R terminal."""
        return self.typed and self.type is not NetworkType.GSM_R and self.frmcs_registered

    @property
    def needs_both(self) -> bool:
        return self.has_frmcs and self.has_gsm_r and self.type is NetworkType.FRMCS_AND_GSM_R

    @property
    def registered(self) -> bool:
        gsm_r = self.registered_to is not None
        return self.serves(self.type, gsm_r) if self.typed else gsm_r

    def serves(self, kind: NetworkType, gsm_r: bool) -> bool:
        """Whether an RBC may be called on a network of that type, given GSM-R's registration (3.5.6.7)."""
        frmcs = self.frmcs_registered
        if kind is not NetworkType.FRMCS_AND_GSM_R:
            return frmcs if kind is NetworkType.FRMCS else gsm_r
        both = self.has_frmcs and self.has_gsm_r and not self.one_radio
        return (frmcs and gsm_r) if both else (frmcs or gsm_r)

    def resolve(self, order: NetworkOrder) -> NetworkOrder:
        """Version 1 orders FRMCS by a special identity, which only the full on-board knows (6.6.3.2.3)."""
        return order.resolved(self._state.level_2_supported, self.identity) if self.typed else order

    def obey(self, order: NetworkOrder) -> None:
        """Store the track's order (3.5.6.1 c, 3.5.6.5)."""
        order = self.resolve(order)
        if self.typed:
            self.kind = order.network_type
        if order.network_type is not NetworkType.FRMCS:
            self.identity = order.nid_mn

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
        if self._ordered != self.identity and terminal_free and self.has_gsm_r:
            self._ordered = self.identity
            self._air.requests.append(Register(self.identity))
            self.failed, self._answer_by_s = False, now_s + REGISTRATION_TIME_S
        elif now_s >= self._answer_by_s:
            self.registered_to, self.failed, self._answer_by_s = None, True, inf
            self._log.warning(
                "network_failed", f"no answer from radio network {self.identity:06X}", "5.4.3.2"
            )
