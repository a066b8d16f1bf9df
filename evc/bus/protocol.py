"""One end of a channel, without I/O or a clock: freshness by echo, and events that are applied once.

Freshness. A message echoes the last one that its sender had from us, and says how long it held it. It was
therefore made no earlier than our time of sending plus that hold, on our own clock. It is fresh until the
time-out after that moment, provided that the hold is itself shorter than the time-out. An echo names our
start identity, so nothing recorded before our start can be fresh.

Peers. We follow one run of the peer, and turn to another only when it is fresh and ours has fallen silent.
Other runs are echoed too, so that they can become fresh, and nothing else of them is used.

Events. Each message holds the events that are not yet acknowledged, addressed to the run that we follow.
When the peer restarts they are dropped, since its predecessor may have applied them.
"""

import secrets
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic

import msgspec
from msgspec import Raw

from evc.bus.safety_layer import MAX_BYTES, VERSION, Echo, Fault, Rejected, SafeMessage
from evc.bus.topics import Channel, E, PeerE, PeerS, S
from evc.ports.health import LinkState

MAX_WAITING = 4096
"""Unacknowledged events. Beyond it the oldest are dropped, and the receiver counts them as lost."""
MAX_EVENT_BYTES = MAX_BYTES // 2
_REMEMBERED_SENDINGS = 4096
_REMEMBERED_RUNS = 8

_encode = msgspec.json.Encoder().encode


@dataclass(slots=True)
class _Run:
    """What we know of one run of the peer."""

    start: str
    seq: int
    arrived_s: float
    received: int | None = None
    done: int = 0
    outages: int = 0


class ChannelEnd(Generic[S, E, PeerS, PeerE]):
    def __init__(
        self, channel: Channel[S, E, PeerS, PeerE], timeout_s: float, report: Callable[[Fault, int], None]
    ) -> None:
        self.start = secrets.token_hex(8)
        self.state: PeerS | None = None
        """The peer's last fresh state."""
        self.fresh_until_s = float("-inf")
        self.outages = 0
        self.peer_outages = 0
        self.restarts = 0
        self.events_lost = 0
        self.followed = False
        """Whether the peer follows this run, and not yet none or still an earlier one."""
        self.behind = False
        """Whether the peer has events older than `state` that have not arrived yet."""
        self.acknowledged = 0
        """The number of our last event that the peer is known to have applied."""
        self.owes_answer = False
        self.max_unapplied = MAX_WAITING
        """Further events stay unacknowledged, and so come again."""
        self.on_rival: Callable[[str], None] = lambda cause: None
        """Called for each fresh message that shows a second run at either end."""
        self._source = channel.out.source
        self._timeout_s = timeout_s
        self._report = report
        self._decode_state = msgspec.json.Decoder(channel.back.state).decode
        self._decode_event = msgspec.json.Decoder(channel.back.event).decode
        self._seq = 0
        self._sent_s: deque[float] = deque(maxlen=_REMEMBERED_SENDINGS)
        self._runs: dict[str, _Run] = {}
        self._peer: _Run | None = None
        self._link = LinkState.UNHEARD
        self._waiting: deque[Raw] = deque(maxlen=MAX_WAITING)
        self._numbered = 0
        self._inbox: deque[tuple[_Run, int, PeerE]] = deque()

    @property
    def unacknowledged(self) -> int:
        return len(self._waiting)

    @property
    def unapplied(self) -> int:
        return len(self._inbox)

    def link(self, now_s: float) -> LinkState:
        if self._link is LinkState.UP and now_s >= self.fresh_until_s:
            self._link = LinkState.DOWN
            self.outages += 1
        return self._link

    def hears_anyone(self, now_s: float) -> bool:
        """Whether any authentic message, fresh or not, has come within the time-out."""
        return any(now_s - run.arrived_s < self._timeout_s for run in self._runs.values())

    def queue(self, event: E) -> int:
        """Number an event for sending."""
        encoded = _encode(event)
        if len(encoded) > MAX_EVENT_BYTES:
            raise ValueError(f"an event of {len(encoded)} bytes exceeds the limit of {MAX_EVENT_BYTES}")
        self._waiting.append(Raw(encoded))
        self._numbered += 1
        return self._numbered

    def withdraw(self) -> None:
        """Drop the events that still wait. The peer counts those that it has not had as lost."""
        self._waiting.clear()

    def next_event(self) -> PeerE:
        """The oldest event that is received and not yet applied."""
        return self._inbox[0][2]

    def applied(self) -> None:
        """Acknowledge `next_event`."""
        run, number, _ = self._inbox.popleft()
        run.done = number
        self.owes_answer = True

    def compose(self, now_s: float, state: S, cycle: int | None = None) -> SafeMessage:
        self._seq += 1
        self._sent_s.append(now_s)
        self.owes_answer = False
        events = self._events_that_fit() if self.link(now_s) is LinkState.UP else ()
        holds = ((run, now_s - run.arrived_s) for run in self._runs.values())
        return SafeMessage(
            v=VERSION,
            source=self._source,
            start=self.start,
            seq=self._seq,
            cycle=cycle,
            echo=tuple(Echo(r.start, r.seq, int(held * 1000)) for r, held in holds if held < self._timeout_s),
            to=self._peer.start if self._peer else None,
            ack=self._peer.done if self._peer else 0,
            outages=self.outages,
            first=self._numbered - len(self._waiting) + 1 if events else 0,
            more=len(events) < len(self._waiting),
            events=events,
            state=Raw(_encode(state)),
        )

    def accept(self, now_s: float, message: SafeMessage) -> bool:
        """Take in an authentic message, and say whether it was fresh. Raises Rejected for a faulty one."""
        run = self._note(now_s, message)
        up = self.link(now_s) is LinkState.UP
        made_s = self._earliest_making(message)
        if made_s is None and not up:
            return False
        if made_s is None or now_s >= made_s + self._timeout_s:
            raise Rejected(Fault.STALE)
        if up and run is not self._peer:
            self.on_rival(f"a second {message.source} runs under this train's name")
            raise Rejected(Fault.STALE)
        try:
            state = self._decode_state(message.state)
        except msgspec.DecodeError:
            raise Rejected(Fault.MALFORMED) from None
        if run is not self._peer:
            self._follow(run, message)
        self.state = state
        self.fresh_until_s = max(self.fresh_until_s, min(made_s, now_s) + self._timeout_s)
        self.owes_answer |= not up
        self._link = LinkState.UP
        # The outage with which the peer leaves our predecessor is not ours.
        self.peer_outages += message.outages - run.outages if self.followed else 0
        run.outages = message.outages
        self.followed = message.to == self.start
        self.behind = message.more or not self.followed
        if self.followed:
            self._take_acknowledgement(message.ack)
            self._take_events(run, message)
        elif message.to is not None:
            self.on_rival(f"it follows another {self._source} of this train's name")
        return True

    def _note(self, now_s: float, message: SafeMessage) -> _Run:
        run = self._runs.get(message.start)
        if run is None:
            if len(self._runs) >= _REMEMBERED_RUNS:
                others = (other for other in self._runs.values() if other is not self._peer)
                del self._runs[min(others, key=lambda other: other.arrived_s).start]
            run = self._runs[message.start] = _Run(message.start, message.seq, now_s)
        elif message.seq <= run.seq:
            raise Rejected(Fault.REPEATED)
        elif message.seq > run.seq + 1 and run is self._peer:
            self._report(Fault.LOST, message.seq - run.seq - 1)
        run.seq, run.arrived_s = message.seq, now_s
        return run

    def _earliest_making(self, message: SafeMessage) -> float | None:
        for echo in message.echo:
            age = self._seq - echo.seq
            if echo.start == self.start and 0 <= age < len(self._sent_s):
                return self._sent_s[-1 - age] + min(echo.held_ms / 1000, self._timeout_s)
        return None

    def _follow(self, run: _Run, message: SafeMessage) -> None:
        if self._peer is not None:
            self.restarts += 1
            self._waiting.clear()
        self._peer = run
        run.outages = message.outages

    def _take_acknowledgement(self, number: int) -> None:
        self.acknowledged = max(self.acknowledged, min(number, self._numbered))
        while len(self._waiting) > self._numbered - self.acknowledged:
            self._waiting.popleft()

    def _take_events(self, run: _Run, message: SafeMessage) -> None:
        for number, encoded in enumerate(message.events, message.first):
            if len(self._inbox) >= self.max_unapplied:
                self.behind = True
                break
            if run.received is not None:
                if number <= run.received:
                    continue
                self.events_lost += number - run.received - 1
            run.received = number
            try:
                self._inbox.append((run, number, self._decode_event(encoded)))
            except msgspec.DecodeError:
                self.events_lost += 1
                self._report(Fault.MALFORMED, 1)
                if not self._inbox:
                    run.done = number

    def _events_that_fit(self) -> tuple[Raw, ...]:
        events, room = [], MAX_EVENT_BYTES + 1
        for event in self._waiting:
            room -= len(event) + 1
            if room < 0:
                break
            events.append(event)
        return tuple(events)
