"""Stands where the emulated trackside would, beside an RBC that runs elsewhere. It only listens."""

from collections.abc import Callable

from msgspec import Struct

from evc.errors import InputError
from evc.language.errors import CodecError
from evc.language.notation import UNKNOWN_LRBG
from evc.ports import radio
from evc.ports.radio import Peer
from evc.world import steps
from evc.world.expectations import TrainMessage
from evc.world.own_rbc import OwnRbc
from evc.world.rbc import INITIATION, SOM_REPORT, TERMINATION, TRAIN_DATA, Trackside
from evc.world.scenario import Scenario

SETTLE_S = 0.5
"""For an answer to have its effect."""
REACTION_S = 2.0
"""For what an RBC sends unasked when the train reports a new balise group."""

_CALL, _SH_REQUEST, _MA_REQUEST, _NO_COMPATIBLE_VERSION = 0, 130, 132, 154
_REQUESTS = {
    _CALL: ("the call", ()),
    INITIATION: ("message 155, the initiation of a session", (32,)),
    SOM_REPORT: ("message 157, the start of mission report", (40, 41, 43)),
    TRAIN_DATA: ("message 129, the train data", (8,)),
    _SH_REQUEST: ("message 130, the request for shunting", (27, 28)),
    _MA_REQUEST: ("message 132, the MA request", (2, 3, 33)),
    TERMINATION: ("message 156, the termination of the session", (39,)),
}
"""What each is called, and the messages that answer it."""
_REPORTED_ERRORS = {3: "is not consistent", 4: "is out of sequence"}
"""The values of M_ERROR (7.5.1.64) that blame a radio message."""
_VALID = 1


class _Request(Struct, frozen=True):
    sent_s: float
    owed: bool
    """False where the RBC is free to keep the train waiting, as for an authority."""


def check_step(scenario: Scenario, step: steps.Step, place: str = "") -> None:
    """Raises InputError for a step that gives orders to the emulated RBC, if the scenario has none."""
    if scenario.line.rbc and isinstance(step.effect, steps.SendRadio | steps.SetRbc | steps.CutRbc):
        place = place or f"{scenario.source}: line {step.line}: step {step.number}: {step.key}"
        raise InputError(f"{place}: commands the emulated RBC, so it cannot go with an RBC of your own")


class RadioWatch(Trackside):
    """A harness passes all of the train's radio traffic to `follow`, in its order."""

    def __init__(self, scenario: Scenario, rbc: OwnRbc, clock: Callable[[], float]) -> None:
        super().__init__(scenario)
        self.state = "silent"
        self._rbc, self._clock = rbc, clock
        self._open: dict[tuple[Peer, int], _Request] = {}
        self._leaving: set[Peer] = set()
        self._lrbg: object = UNKNOWN_LRBG
        self._settled_s = float("-inf")
        self._fault: str | None = None

    def take_trouble(self) -> str | None:
        if not self._rbc.strict:
            return None
        for key, request in list(self._open.items()):
            if request.owed and self._late(request):
                self._blame(self._unanswered(*key))
                del self._open[key]
        fault, self._fault = self._fault, None
        return fault

    @property
    def answer_due(self) -> bool:
        return self._clock() < self._settled_s or not all(map(self._late, self._open.values()))

    def explain(self, cause: str) -> str:
        unanswered = (self._unanswered(*key) for key, each in self._open.items() if self._late(each))
        return "; ".join(dict.fromkeys(filter(None, (cause, self._fault, *unanswered))))

    def follow(self, event: radio.RadioRequest | radio.RadioEvent) -> None:
        match event:
            case radio.Connect(peer):
                self._open.setdefault((peer, _CALL), _Request(self._clock(), owed=True))
            case radio.Connected(peer, responder):
                self._open.pop((peer, _CALL), None)
                self._leaving.discard(responder or peer)
                self.connect(responder or peer)
            case radio.Disconnect(peer):
                self.disconnect(peer)
            case radio.Disconnected(peer, reason):
                if peer not in self.connected:
                    self._blame(f"{peer} could not be reached: {reason}")
                elif peer not in self._leaving:
                    self._blame(f"{peer} dropped the connection: {reason}")
                self.disconnect(peer)
            case radio.Corrupted(peer, reason):
                self._blame(f"a message of {peer} was discarded: {reason}")
            case radio.Send(peer, data) if peer in self.connected:
                try:
                    self.receive(peer, bytes.fromhex(data))
                except CodecError as error:
                    self._blame(f"the train's message {data} breaks the layout of {peer}'s version: {error}")
                else:
                    self._sent(peer, self.received[-1])
            case radio.Received(peer, data) if peer in self.connected and data:
                self._answered(peer, bytes.fromhex(data))

    def disconnect(self, peer: Peer) -> None:
        super().disconnect(peer)
        self._open = {key: each for key, each in self._open.items() if key[0] != peer}

    def lose_train(self) -> None:
        super().lose_train()
        self._open.clear()

    def poll(self, now_s: float, antenna_m: float) -> list[radio.RadioEvent]:
        return []

    def send(self, peer: Peer, order: steps.SendRadio) -> None:
        """An emulated RBC in another process takes such a step as its cue, and so also the next two."""

    def set_state(self, state: steps.RbcState) -> None:
        pass

    def cut(self, nid: int) -> bool:
        return any(peer.nid == nid for peer in self.connected)

    def _sent(self, peer: Peer, message: TrainMessage) -> None:
        first, number = dict(reversed(message.fields)), message.message
        if number == _NO_COMPATIBLE_VERSION:
            self._blame(f"{peer} answered version {self.version_of(peer)}, which this train does not support")
        if error := _REPORTED_ERRORS.get(first.get("M_ERROR", -1)):
            self._blame(f"the train reports that a message of {peer} {error} (M_ERROR={first['M_ERROR']})")
        if first.get("NID_LRBG", self._lrbg) != self._lrbg:
            self._lrbg = first["NID_LRBG"]
            self._allow(REACTION_S)
        if number == TERMINATION:
            self._leaving.add(peer)
        # 5.4.3.2: a valid position needs no answer.
        if number in _REQUESTS and (number != SOM_REPORT or first["Q_STATUSLRBG"] != _VALID):
            self._open.setdefault((peer, number), _Request(self._clock(), owed=number != _MA_REQUEST))

    def _answered(self, peer: Peer, data: bytes) -> None:
        self.note_version(peer, data)
        for request, (_, answers) in _REQUESTS.items():
            if data[0] in answers and (peer, request) in self._open:
                del self._open[peer, request]
                self._allow(SETTLE_S)

    def _allow(self, seconds: float) -> None:
        self._settled_s = max(self._settled_s, self._clock() + seconds)

    def _late(self, request: _Request) -> bool:
        return self._clock() - request.sent_s >= self._rbc.answer_s

    def _unanswered(self, peer: Peer, request: int) -> str:
        return (
            f"{peer} is silent: it gave no answer within {self._rbc.answer_s:g} s to {_REQUESTS[request][0]}"
        )

    def _blame(self, fault: str) -> None:
        self._fault = self._fault or fault
