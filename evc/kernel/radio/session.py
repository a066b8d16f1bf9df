"""One communication session and its safe radio connection (3.5.3, 3.5.4, 3.5.5, 3.5.7).

    OPENING --message 32--> OPEN --terminate()--> CLOSING --message 39, or no answer--> ENDED

The connection comes and goes beneath these phases. `Sessions` gives it a terminal to call with.
"""

from collections.abc import Callable, Mapping
from enum import Enum, auto
from math import inf
from typing import Any

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.radio.consist import ConsistExchange
from evc.kernel.radio.integrity import IntegrityStatus
from evc.kernel.radio.repetition import Repetition
from evc.kernel.radio.train_data import TrainDataExchange
from evc.kernel.radio.transmitter import Transmitter
from evc.language.train_messages import (
    ErrorCode,
    PositionReport,
    SessionInitiation,
    SessionTermination,
    TrainMessage,
)
from evc.language.version import V1_0, Version
from evc.ports.radio import Connect, Disconnect, Peer

CALL_ATTEMPTS = 3
SESSION_KEPT_S = 300.0
CONNECTION_STATUS_S = 45.0
"""The three are fixed values of A.3.1."""
CALL_TIME_S = 45.0
"""Euroradio ends a set-up after 40 s (SUBSET-037-2 6.3.2.3). A radio that says nothing has failed too."""
_ERRORS_KEPT = 8

Answer = Callable[[PositionReport], TrainMessage]
"""A message that lacks only its position report."""


@saving.value("session phase")
class Phase(Enum):
    OPENING = auto()
    OPEN = auto()
    CLOSING = auto()
    ENDED = auto()


@saving.value("connection state")
class Link(Enum):
    DOWN = auto()
    CALLING = auto()
    UP = auto()


@saving.value("awaited answer")
class Awaited(Enum):
    """The answers for which a message is repeated."""

    SHUNTING_ANSWER = "5.6.4.1.2"
    MANOEUVRE_ANSWER = "5.21.4.1"
    TRIP_RECOGNITION = "5.11.4.1.2"
    RELEASE_AFTER_MISSION = "5.5.4.1.1"
    RELEASE_IN_SHUNTING = "5.6.4.3"
    RELEASE_AFTER_LEVEL_2 = "5.10.3.3.5"
    RELEASE_AFTER_HANDOVER = "3.15.1.3.9"


@saving.value("wait in establishment")
class Wait(Enum):
    VERSION = auto()
    ACKNOWLEDGEMENT = auto()
    SECOND_ACKNOWLEDGEMENT = auto()


_CLOSING, _ENDED = Phase.CLOSING, Phase.ENDED


@saving.value(
    "session",
    saves="peer number limited by_driver starting phase link version layout compatible failed_calls "
    "suspended successor indication last_stamp heard_s received_s greeted report_due number_due errors "
    "shunting_t_train awaited train_data integrity _air _log _farewell _call_ends_s _kept_until_s "
    "_status_due_s manoeuvre_t_train consist acknowledged wait wait_ends_s frmcs_only",
    rebuilt="answers",
)
class Session:
    received_s = -inf
    """When the latest consistent message arrived."""
    manoeuvre_t_train: int | None = None
    """Of the latest request for Supervised Manoeuvre, until one is refused or the mission ends."""
    consist = ConsistExchange()
    acknowledged = False
    """Message 38 has come."""
    wait: Wait | None = None
    wait_ends_s = inf
    frmcs_only = False
    """The order that named its RBC says that GSM-R does not reach it (3.5.3.7.1)."""

    def __init__(self, peer: Peer, number: str, limited: bool, air: Transmitter, log: EventLog) -> None:
        self.peer = peer
        self.number = number
        self.limited = limited
        """It is opened only to report a mode, and so is tried a limited number of times (3.5.3.7 a)."""
        self.by_driver = False
        self.starting = False
        """It serves a Start of Mission, and begins with message 157."""
        self.phase = Phase.OPENING
        self.link = Link.DOWN
        self.version: Version | None = None
        """That of the RBC or RIU, once the session is established."""
        self.layout = V1_0
        self.compatible = False
        self.failed_calls = 0
        self.suspended = False
        """No call is made until the radio hole ends."""
        self.successor: Session | None = None
        """The session with the same peer that is opened once this one has ended (3.5.3.4.2, 3.5.3.4 f)."""
        self.indication: bool | None = None
        """3.5.7.1: True is "Connection Up", False "Connection Lost/Set-Up failed", None "No Connection"."""
        self.last_stamp: int | None = None
        self.heard_s: float | None = None
        """The time of the latest consistent message."""

        self.greeted = False
        """The first position report has been sent."""
        self.report_due = False
        self.number_due = False
        self.errors: list[ErrorCode] = []
        self.answers: list[Answer] = []
        self.shunting_t_train: int | None = None
        self.awaited: dict[Awaited, Repetition] = {}
        self.train_data = TrainDataExchange()
        self.integrity = IntegrityStatus()

        self._air = air
        self._log = log
        self._farewell: Repetition | None = None
        self._call_ends_s = self._kept_until_s = self._status_due_s = inf

    def resume(self, saved: Mapping[str, Any]) -> None:
        """An answer is sent in the cycle that asks for it, or never."""
        self.answers = []

    @property
    def may_send(self) -> bool:
        """3.5.5.3: nothing follows message 156."""
        return self.compatible and self.phase is not _ENDED and self._farewell is None

    @property
    def leaving(self) -> bool:
        """Message 156 has been sent."""
        return self._farewell is not None

    def send(self, message: TrainMessage) -> int:
        return self._air.send(self.peer, message, self.layout, self.link is Link.UP)

    def expect(self, answer: Awaited) -> None:
        """Send the message that calls for this answer, and repeat it until the answer comes."""
        self.awaited.setdefault(answer, Repetition())

    def give_up(self, answer: Awaited) -> None:
        self._log.warning(
            "no_answer", f"{self.peer} does not answer: the session is terminated", answer.value
        )
        self.awaited.clear()
        self.terminate()

    def add_error(self, error: ErrorCode) -> None:
        """3.16.4.1: errors wait for the connection."""
        if error not in self.errors:
            self.errors = [*self.errors[1 - _ERRORS_KEPT :], error]

    def call(self, now_s: float, start_of_mission: bool) -> None:
        """Ask the radio for a safe connection, and start the timer of its indication.

        3.5.3.7 a, 3.5.4.2 [153 5.2.1.5], 3.5.4.3.
        """
        self._air.requests.append(Connect(self.peer, self.number))
        self.link, self._call_ends_s = Link.CALLING, now_s + CALL_TIME_S
        timed = self.phase is not Phase.OPENING or not start_of_mission
        if timed and self._status_due_s == inf and self.indication is not False:
            self._status_due_s = now_s + CONNECTION_STATUS_S  # 3.5.7.2, 3.5.7.3

    def connected(self) -> None:
        """The connection is up: initiate the session, or go on with it (3.5.3.7 b; 3.5.7.5 [4])."""
        self.link, self.indication = Link.UP, True
        self._call_ends_s = self._kept_until_s = self._status_due_s = inf
        if self.phase is Phase.OPENING:
            self.send(SessionInitiation())
        else:
            self.train_data.reconnected()
            self.consist = ConsistExchange(due=self.consist.waiting)  # 3.18.3.10.2
            self._log.info("radio_reconnected", f"the connection to {self.peer} is restored", "3.5.4.2")

    def disconnected(self, now_s: float, reason: str) -> None:
        if self.link is Link.UP:
            self._log.warning("radio_lost", f"the connection to {self.peer} is lost: {reason}", "3.5.4.1")
        elif self.failed_calls < CALL_ATTEMPTS:
            self._log.warning("radio_call_failed", f"the call to {self.peer} failed: {reason}", "3.5.3.7")
        self.failed_calls = 0 if self.link is Link.UP and self.compatible else self.failed_calls + 1
        if self.link is Link.UP and self.phase is not Phase.OPENING:
            self._kept_until_s = now_s + SESSION_KEPT_S  # 3.5.4.1
        self.link, self._call_ends_s = Link.DOWN, inf

    def reconnect(self, now_s: float, reason: str) -> None:
        """3.16.3.4.3: release the connection and set it up again, within the session."""
        if self.link is Link.UP:
            self._air.requests.append(Disconnect(self.peer))
            self.disconnected(now_s, reason)

    def suspend(self) -> None:
        """Release the connection for a radio hole, and keep the session.

        3.5.3.8 g, 3.5.4.4 [153 5.2.1.6]; 3.5.7.4, 3.5.7.5 [7].
        """
        self.suspended = True
        self._release()

    def terminate(self) -> None:
        """3.5.5.2 if the session is established, else 3.5.3.8."""
        self.successor = None
        if self.phase is Phase.OPENING:
            self.end("its set-up is abandoned", "3.5.3.8")
        elif self.phase is Phase.OPEN:
            self.phase = Phase.CLOSING

    def end(self, reason: str, clause: str) -> None:
        self.phase = Phase.ENDED
        self._release()
        self._log.info("session_ended", f"the session with {self.peer} has ended: {reason}", clause)

    def step(self, now_s: float) -> None:
        if now_s >= self._status_due_s:
            self.indication, self._status_due_s = False, inf  # 3.5.7.5 [2]
        if now_s >= self._call_ends_s:
            self._air.requests.append(Disconnect(self.peer))
            self.disconnected(now_s, "the radio does not answer")
        if now_s >= self._kept_until_s:
            if self.phase is Phase.OPEN:
                self.successor = Session(
                    peer=self.peer, number=self.number, limited=False, air=self._air, log=self._log
                )
                self.successor.indication = self.indication
            self.end("the connection was not restored in time", "3.5.4.2.1")
        elif self.phase is _CLOSING:
            self._take_leave(now_s)

    def _take_leave(self, now_s: float) -> None:
        """Send the termination until it is acknowledged, or give up (3.5.5.2 a, 3.5.5.3.1, 3.5.5.3.2)."""
        if self._farewell is None:
            self._farewell = Repetition()
        if now_s < self._farewell.due_s:
            return
        if self._farewell.again(now_s):
            self.send(SessionTermination())
        else:
            self.end("its termination was not acknowledged", "3.5.5.3.2")

    def _release(self) -> None:
        """Give the connection back, and show none (3.5.5.2 c; 3.5.7.5 [3], [5], [6])."""
        if self.link is not Link.DOWN:
            self._air.requests.append(Disconnect(self.peer))
        self.link, self.indication = Link.DOWN, None
        self._call_ends_s = self._status_due_s = inf
