"""The RBCs and radio infill units of a scenario, without sockets or a clock of their own."""

from collections import Counter, deque
from typing import Any

from evc.language import notation
from evc.language.version import V2_3, Version, layout_version
from evc.ports.radio import ANY_RBC, Disconnected, Peer, RadioEvent, Received
from evc.world.expectations import TrainMessage
from evc.world.lines.aspects import Aspects
from evc.world.lines.rbc import LineRbcs
from evc.world.rbc_sessions import Sessions
from evc.world.scenario import RecordedMessage, Scenario
from evc.world.signalling_rbc import AutomaticRbcs
from evc.world.steps import RbcState, SendRadio

TICKS_PER_S = 100
TICKS = 2**32
MAX_RECEIVED = 100_000
"""Of the messages since the last `expect`, the newest that are kept."""

SYSTEM_VERSION, TRAIN_DATA_ACK, SESSION_END_ACK, TRAIN_ACCEPTED = 32, 8, 39, 41
TRAIN_DATA, INITIATION, TERMINATION, SOM_REPORT = 129, 155, 156, 157
CONSIST_ACK, SESSION_ACK, CONSIST, ESTABLISHED = 7, 38, 133, 159
_VERSION_AT_BIT = 75
_VALID = 1


class Conversation:
    """What one RBC knows of the train in one session."""

    def __init__(self, version: Version) -> None:
        self.version = version
        """As it was last given to the train."""
        self.nid_lrbg = notation.UNKNOWN_LRBG
        self.last_stamp: int | None = None
        self.requests: dict[int, int] = {}
        """T_TRAIN of the latest message of each number."""


class Trackside:
    """A harness calls `connect`, `disconnect` and `receive` for the train, and `poll` in every period."""

    def __init__(self, scenario: Scenario, lag_s: float = 0.0) -> None:
        """A message may arrive `lag_s` after the last `poll`; no stamp may lie in the train's future."""
        self.line = scenario.line
        self._lag_s = lag_s
        self.connected: list[Peer] = []
        """Oldest first."""
        self.received: deque[TrainMessage] = deque(maxlen=MAX_RECEIVED)
        self.counts: Counter[int] = Counter()
        self.state: RbcState = "answering"
        self._envelope = Version.parse(scenario.onboard.envelope)
        self._conversations: dict[Peer, Conversation] = {}
        self._pending: list[RadioEvent | tuple[Peer, SendRadio | bytes]] = []
        self._now_s = 0.0
        self._heard = (0, 0.0)
        """The train's last T_TRAIN, and our time when it came."""
        start_m = -scenario.onboard.antenna_m
        recording = self.line.recording or ()
        self._ahead = deque(sorted((m for m in recording if m.at_m >= start_m), key=lambda m: m.at_m))
        self._behind = deque(sorted((m for m in recording if m.at_m < start_m), key=lambda m: -m.at_m))
        self.aspects = Aspects(self.line.layout)
        self._automatic: Sessions | None = None
        if self.line.layout is not None:
            self._automatic = LineRbcs(
                self.line.layout, self.aspects, self.line.sites, self.line.version_of, self.send
            )
        elif self.line.signalling is not None:
            self._automatic = AutomaticRbcs(
                self.line.signalling, self.line.sites, self.line.version_of, self.send
            )

    def take_trouble(self) -> str | None:
        """What fails the run whatever its steps expect. Only an RBC that runs elsewhere makes any."""
        return None

    @property
    def answer_due(self) -> bool:
        """Whether an RBC may yet answer a request in time."""
        return False

    def explain(self, cause: str) -> str:
        """The cause of a failure, with what an RBC may have had to do with it."""
        return cause

    def signals(self) -> list[tuple[float, bool, str]]:
        """Each signal's location, whether it shows proceed, and its name."""
        fixed = [(at_m, proceed, "") for at_m, proceed in self.line.signals]
        return fixed + (self._automatic.signals() if self._automatic else [])

    def responder(self, called: Peer) -> Peer:
        """RBC 1 answers the short number."""
        return Peer(self.line.nid_c, 1) if called == ANY_RBC else called

    def connect(self, peer: Peer) -> bool:
        if self.state == "unreachable":
            return False
        if peer not in self.connected:
            self.connected.append(peer)
        self._conversations.setdefault(peer, Conversation(self.line.version_of(peer)))
        return True

    def disconnect(self, peer: Peer) -> None:
        if peer in self.connected:
            self.connected.remove(peer)

    def lose_train(self) -> None:
        self.connected.clear()

    def version_of(self, peer: Peer) -> Version:
        return self._conversations[peer].version

    def note_version(self, peer: Peer, data: bytes) -> None:
        """Take any message of the trackside: number 32 gives the layout of the train's later ones."""
        if data[0] == SYSTEM_VERSION and (rest := len(data) * 8 - _VERSION_AT_BIT - 7) >= 0:
            self._conversations[peer].version = Version.from_code(int.from_bytes(data) >> rest & 127)

    def set_state(self, state: RbcState) -> None:
        self.state = state
        if state == "unreachable":
            self._pending += [Disconnected(peer, "the RBC is unreachable") for peer in self.connected]
            self.connected.clear()

    def cut(self, nid: int) -> bool:
        """Break the connection of one RBC or RIU, which takes the next call. Says whether it had one."""
        peers = [peer for peer in self.connected if peer.nid == nid]
        for peer in peers:
            self.connected.remove(peer)
            self._pending.append(Disconnected(peer, "the connection is cut"))
        return bool(peers)

    def sender(self, order: SendRadio) -> Peer | None:
        """Who sends this: the one named, or RBC 1, or else the only one connected."""
        wanted = order.sender or Peer(self.line.nid_c, 1)
        for peer in self.connected:
            if (peer.nid, peer.kind) == (wanted.nid, wanted.kind):
                return peer
        only = [peer for peer in self.connected if peer.kind == "rbc"] or self.connected
        return only[0] if order.sender is None and len(only) == 1 else None

    def send(self, peer: Peer, order: SendRadio) -> None:
        self._pending.append((peer, order))

    def receive(self, peer: Peer, data: bytes) -> None:
        """Raises CodecError if the train's message breaks its layout."""
        if peer not in self.connected:
            return
        if data[:1] == bytes([INITIATION]):
            self._conversations[peer] = Conversation(self.line.version_of(peer))
        conversation = self._conversations[peer]
        fields = notation.train_fields(data, layout_version(conversation.version, self._envelope))
        first: dict[str, Any] = dict(reversed(fields))
        number = first["NID_MESSAGE"]
        self._heard = first["T_TRAIN"], self._now_s + self._lag_s
        conversation.requests[number] = first["T_TRAIN"]
        conversation.nid_lrbg = first.get("NID_LRBG", conversation.nid_lrbg)
        with_train_data = ("NID_PACKET", 11) in fields
        if with_train_data:
            conversation.requests[TRAIN_DATA] = first["T_TRAIN"]
        self.received.append(TrainMessage(peer.nid, number, fields))
        self.counts[number] += 1
        if self.state == "answering" and self.line.recording is None:
            self._answer(peer, number, first, with_train_data)
            if self._automatic is not None:
                self._automatic.heard(peer, number, first)

    def poll(self, now_s: float, antenna_m: float) -> list[RadioEvent]:
        """What is to be delivered to the train now: messages, and connections that the track drops."""
        self._now_s = now_s
        if self._automatic is not None:
            self._automatic.poll(now_s, antenna_m, self.connected if self.state == "answering" else ())
        while self._ahead and self._ahead[0].at_m <= antenna_m:
            self._replay(self._ahead.popleft())
        while self._behind and self._behind[0].at_m >= antenna_m:
            self._replay(self._behind.popleft())
        if not self._pending:
            return []
        pending, self._pending = self._pending, []
        events: list[RadioEvent] = []
        for item in pending:
            if not isinstance(item, tuple):
                events.append(item)
            elif item[0] in self.connected:
                events.append(Received(item[0], self._build(*item).hex()))
        return events

    def _answer(self, peer: Peer, number: int, first: dict[str, Any], with_train_data: bool) -> None:
        if number == INITIATION:
            self.send(peer, SendRadio(SYSTEM_VERSION, fields=f"M_VERSION={self.line.version_of(peer).code}"))
        elif number == ESTABLISHED and layout_version(self.version_of(peer), self._envelope) >= V2_3:
            self.send(peer, SendRadio(SESSION_ACK))  # 3.5.3.7 e, 6.5.2.2.2
        elif number == CONSIST:
            self.send(peer, SendRadio(CONSIST_ACK))  # 3.18.3.10.1
        elif number == TERMINATION:
            self.send(peer, SendRadio(SESSION_END_ACK))
        elif number == SOM_REPORT and first["Q_STATUSLRBG"] != _VALID:
            self.send(peer, SendRadio(TRAIN_ACCEPTED))
        if with_train_data:
            self.send(peer, SendRadio(TRAIN_DATA_ACK))

    def _replay(self, message: RecordedMessage) -> None:
        if self.connected:
            self._pending.append((self.connected[0], message.data))

    def _build(self, peer: Peer, order: SendRadio | bytes) -> bytes:
        conversation = self._conversations[peer]
        number = order[0] if isinstance(order, bytes) else order.message
        request = conversation.requests.get(notation.REQUEST_OF.get(number, -1), 0)
        if isinstance(order, bytes):
            data = notation.restamp(order, self._stamp(conversation), request)
        else:
            data = notation.rbc_message(
                number,
                version=self.line.version_of(peer),
                t_train=self._stamp(conversation, order.age_s),
                ack=order.ack,
                nid_lrbg=conversation.nid_lrbg if order.nid_lrbg is None else order.nid_lrbg,
                fields=order.fields,
                request_t_train=request,
                packets=order.packets,
                envelope=self._envelope,
            )
        self.note_version(peer, data)
        return data

    def _stamp(self, conversation: Conversation, age_s: float = 0.0) -> int:
        t_train, heard_s = self._heard
        stamp = (t_train + round((self._now_s - heard_s - age_s) * TICKS_PER_S)) % TICKS
        if not age_s:
            last = conversation.last_stamp
            if last is not None and (last - stamp) % TICKS < TICKS // 2:
                stamp = (last + 1) % TICKS
            conversation.last_stamp = stamp
        return stamp
