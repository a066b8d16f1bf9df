"""Collects what the radio functions ask of the radio in one cycle."""

from msgspec import Struct

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.radio.clock import Stamps
from evc.language.encoding import encode_train_message
from evc.language.train_messages import TrainMessage
from evc.language.version import Version
from evc.ports.radio import Peer, RadioRequest, Send


class Traffic(Struct, frozen=True):
    """A message that crossed the air gap, consistent or not."""

    peer: Peer
    data: bytes
    outgoing: bool


@saving.part("transmitter", rebuilt="requests traffic")
class Transmitter:
    def __init__(self, state: OperatingState, nid_engine: int) -> None:
        self.requests: list[RadioRequest] = []
        self.traffic: list[Traffic] = []
        self._state = state
        self._nid_engine = nid_engine
        self._stamps = Stamps()

    def send(self, peer: Peer, message: TrainMessage, version: Version, connected: bool) -> int:
        """Give the message's T_TRAIN. Without a connection it only counts as sent (3.5.4.5)."""
        t_train = self._stamps.next(self._state.now_s)
        if connected:
            data = encode_train_message(message, t_train, self._nid_engine, version)
            self.requests.append(Send(peer, data.hex()))
            self.traffic.append(Traffic(peer, data, outgoing=True))
        return t_train

    def take(self) -> tuple[RadioRequest, ...]:
        if not self.requests:
            return ()
        requests = tuple(self.requests)
        self.requests.clear()
        return requests
