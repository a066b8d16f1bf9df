"""The guest's CAN bus, seen from outside the guest."""

import contextlib
import re
import threading

from evc.world.train import Train
from gateways.tiu.emulator.vehicle import Vehicle
from gateways.tiu.settings import Identifiers

SILENCE_S = 10.0
"""On the host's clock, which a busy host lets run ahead of the guest's."""
_FRAME = re.compile(r"\(([\d.]+)\) \w+ (\w+)#((?:\w\w)*)$", re.M)


class Wire:
    def __init__(self, path):
        self._path = path
        self._frames, self._offset, self._reading = [], 0, threading.Lock()

    def frames(self):
        """Each with the guest's time, its identifier and its data."""
        with self._reading, self._path.open("rb") as file:
            file.seek(self._offset)
            lines = file.read().rpartition(b"\n")[0]
            self._offset += len(lines)
            for time_s, name, data in _FRAME.findall(lines.decode()):
                self._frames.append((float(time_s), int(name, 16), bytes.fromhex(data)))
            return list(self._frames)

    @contextlib.contextmanager
    def vehicle(self):
        """A vehicle that only listens, and keeps its power when the guest does not.

        Gives a list that grows by the emergency brake's state whenever that changes.
        """
        port, train, states, ended = _Listener(), Train(0.0, 0.0), [], threading.Event()
        vehicle = Vehicle(train, port, Identifiers(), SILENCE_S, lambda event, cause: None)
        vehicle.on_brake = lambda: states.append(train.commands.emergency_brake)

        def listen(taken):
            while not ended.wait(0.1):
                for _, identifier, data in (news := self.frames()[taken:]):
                    if identifier == Identifiers().commands:
                        port.on_frame(identifier, data)
                taken += len(news)
                vehicle.transmit()

        thread = threading.Thread(target=listen, args=[len(self.frames())])
        thread.start()
        try:
            yield states
        finally:
            ended.set()
            thread.join()


class _Listener:
    on_frame = None
    streaming = False

    def send(self, identifier, data):
        """Nothing leads back into the guest."""

    stream = send
