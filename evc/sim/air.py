"""The radio of a run in virtual time: the emulated trackside, or sockets to a real one."""

from typing import Protocol

from evc.language.errors import CodecError
from evc.ports import radio
from evc.runtime import plugins
from evc.world.radio_watch import RadioWatch
from evc.world.stage import Stage, StepFailed


class Sockets(Protocol):
    """The tool `rbc-radio`, which is made from a scenario."""

    def serve(self, request: radio.RadioRequest) -> None: ...

    def events(self, now_s: float) -> list[radio.RadioEvent]: ...

    def close(self) -> None: ...


class EmulatedAir:
    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self._answers: list[radio.RadioEvent] = []

    def events(self) -> list[radio.RadioEvent]:
        stage, answers, self._answers = self._stage, self._answers, []
        return answers + stage.trackside.poll(stage.now_s, stage.train.antenna_m)

    def serve(self, request: radio.RadioRequest) -> None:
        """Raises StepFailed for a message that breaks its layout."""
        trackside = self._stage.trackside
        match request:
            case radio.Register(network):
                self._answers.append(radio.Registration(network))
            case radio.Connect(peer):
                responder = trackside.responder(peer)
                if trackside.connect(responder):
                    self._answers.append(radio.Connected(peer, None if responder == peer else responder))
                else:
                    self._answers.append(radio.Disconnected(peer, "the RBC is unreachable"))
            case radio.Disconnect(peer):
                trackside.disconnect(peer)
            case radio.Send(peer, data):
                try:
                    trackside.receive(peer, bytes.fromhex(data))
                except CodecError as error:
                    raise StepFailed(f"{peer} cannot read the train's message {data}: {error}") from None

    def hang_up(self) -> None:
        self._stage.trackside.lose_train()


class RealAir(EmulatedAir):
    """Only the registration with the network is still emulated."""

    def __init__(self, stage: Stage, watch: RadioWatch) -> None:
        super().__init__(stage)
        self._watch = watch
        self._sockets: Sockets = plugins.load("tools", "rbc-radio")(stage.scenario)

    def events(self) -> list[radio.RadioEvent]:
        arrived = self._sockets.events(self._stage.now_s)
        for event in arrived:
            self._watch.follow(event)
        return super().events() + arrived

    def serve(self, request: radio.RadioRequest) -> None:
        if isinstance(request, radio.Register):
            super().serve(request)
        else:
            self._watch.follow(request)
            self._sockets.serve(request)

    def hang_up(self) -> None:
        super().hang_up()
        self._sockets.close()


def open_air(stage: Stage) -> EmulatedAir:
    return RealAir(stage, stage.trackside) if isinstance(stage.trackside, RadioWatch) else EmulatedAir(stage)
