"""One installed STM, as the on-board sees it, and the way out to it."""

from math import inf

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.juridical.juridical import Juridical
from evc.kernel.stm.packets import recorded_packets
from evc.ports import stm
from evc.ports.stm import Order, State, StateOrder, StmStatus, ToStm

TIMEOUT_S = 10.0
"""For an order, a data entry, a data view, and the validity of a National Trip Procedure."""
DA_TIMEOUT_S = 5.0

AVAILABLE = (State.CS, State.HS, State.DA)
_SAFETY_RELATED = (
    stm.StateOrder,
    stm.TracksideData,
    stm.EtcsTrainData,
    stm.AdditionalData,
    stm.EtcsNationalValues,
    stm.NtcData,
)
"""The rest is sent anew when the STM connects, or only serves a dialogue."""


@saving.part("stm outbox", saves="_supervision", rebuilt="_messages")
class Outbox:
    """The messages of one cycle, and the juridical records of all traffic (SUBSET-027 4.2.4.14)."""

    def __init__(self, juridical: Juridical) -> None:
        self._juridical = juridical
        self._messages: list[ToStm] = []
        self._supervision: dict[int, stm.Supervision] = {}
        """The last of each STM, with the target distance left at zero."""

    def put(self, nid_stm: int, order: Order) -> None:
        self._messages.append(ToStm(nid_stm, order))
        self.record(nid_stm, order)

    def record(self, nid_stm: int, content: stm.Report | Order | State, by_stm: bool = False) -> None:
        if isinstance(content, stm.Disconnect):
            self._juridical.stm_disconnected(nid_stm, by_stm, content.final, content.reason)
        elif isinstance(content, stm.Supervision):  # SUBSET-027 4.3: a new distance alone is not recorded.
            rest = replace(content, distance_m=None if content.distance_m is None else 0)
            if self._supervision.get(nid_stm) == rest:
                return
            self._supervision[nid_stm] = rest
        for number, data in recorded_packets(content):
            self._juridical.stm_packet(nid_stm, number, data)

    def take(self) -> tuple[ToStm, ...]:
        taken = tuple(self._messages)
        self._messages.clear()
        return taken


@saving.part(
    "stm {nid}",
    saves="state connected barred isolated active pending pending_until_s requested events needs_data "
    "trip_until_s failure_untold",
)
class Stm:
    def __init__(self, nid: int, outbox: Outbox, log: EventLog) -> None:
        self.nid = nid
        self.state = State.NP
        """The last one reported, or FA once that is ordered (SUBSET-035 10.3.2.3)."""
        self.connected = False
        self.barred = False
        """The connection was closed for good."""
        self.isolated = False
        self.active = False
        """It has been ordered to DA, and its commands count (SUBSET-035 10.3.3.2)."""
        self.pending: StateOrder | None = None
        self.pending_until_s = inf
        self.requested: State | None = None
        self.events: set[str] = set()
        """The conditions of SUBSET-035 10.3.2.4 that have occurred since they were last evaluated."""
        self.needs_data: bool | None = None
        """None until the STM has said."""
        self.trip_until_s = -inf
        self.failure_untold = False
        self._outbox = outbox
        self._log = log

    def __str__(self) -> str:
        return f"STM {self.nid}"

    @property
    def available(self) -> bool:
        """It is connected, and in CS, HS or DA (SUBSET-035 10.1.1.2)."""
        return self.connected and self.state in AVAILABLE

    @property
    def working(self) -> bool:
        return self.connected and self.state is not State.FA

    @property
    def status(self) -> StmStatus:
        return StmStatus(
            nid_stm=self.nid,
            state=self.state,
            order=self.pending,
            connected=self.connected,
            active=self.active,
        )

    def in_national_trip(self, now_s: float) -> bool:
        """Whether its last report of a national trip still holds (SUBSET-035 10.13.1.1)."""
        return now_s < self.trip_until_s

    def send(self, order: Order) -> None:
        if self.working:
            self._outbox.put(self.nid, order)
        elif isinstance(order, _SAFETY_RELATED) and self.state is not State.NP:
            self.fail("P16", "it is disconnected, and has missed safety-related information")

    def give(self, order: StateOrder, condition: str, now_s: float) -> None:
        """Send a state order, and wait for the report of that state (SUBSET-035 10.3.2.6)."""
        self.send(order)
        if not self.working:
            return
        self.pending, self.requested = order, None
        self.pending_until_s = now_s + (DA_TIMEOUT_S if order.state is State.DA else TIMEOUT_S)
        self.active = order.state is State.DA or (order.conditional and self.active)
        how = "conditionally " * order.conditional
        self._log.info("stm_order", f"{self} is {how}ordered to {order.state}", _clause(condition))

    def enter(self, state: State) -> None:
        """Take a state that the STM may report."""
        self._log.info("stm_state", f"{self} goes from {self.state} to {state}", "SUBSET-035 10.3.2.3")
        self.state, self.pending, self.pending_until_s = state, None, inf
        self.active = self.active and state is State.DA

    def restart(self) -> None:
        """It has connected in PO: all that was known of it is forgotten (SUBSET-035 10.3.2.4 A1)."""
        self.enter(State.PO)
        self.requested = self.needs_data = None
        self.events.clear()

    def fail(self, condition: str, cause: str) -> None:
        if self.state is State.FA:
            return
        if self.connected and condition != "A17":  # SUBSET-035 10.3.2.6.2
            self._outbox.put(self.nid, StateOrder(State.FA))
        self._log.error("stm_failed", f"{self} has failed: {cause}", _clause(condition))
        self.state, self.pending, self.pending_until_s = State.FA, None, inf
        self.active, self.failure_untold = False, True


def _clause(condition: str) -> str:
    return f"SUBSET-035 10.3.2.4 {condition}"
