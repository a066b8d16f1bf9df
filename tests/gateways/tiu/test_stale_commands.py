"""Commands that have waited in a send queue never release the brake."""

from types import SimpleNamespace

import pytest

from evc.ports.vehicle import VehicleCommands
from evc.world.train import Train
from gateways.tiu import frames, node
from gateways.tiu.emulator import vehicle
from gateways.tiu.protection import protect
from gateways.tiu.settings import Identifiers

IDS = Identifiers()


class Bus:
    """The vehicle in virtual time, and a gateway that may or may not echo."""

    streaming = False

    def __init__(self, echoes):
        self.now_s, self.counter, self.sample, self.echoes = 0.0, 0, 0, echoes
        self.train = Train(0, 1)
        self.vehicle = vehicle.Vehicle(self.train, self, IDS, 0.25, lambda *report: None)

    def send(self, identifier, data):
        if identifier == IDS.position:
            self.sample = data[5]

    stream = send

    def period(self, brake=False):
        """The gateway's next frame."""
        self.now_s += 0.05
        self.counter += 1
        self.vehicle.transmit()
        payload = bytearray(frames.write_commands(VehicleCommands(brake), False))
        payload[4] |= 1 + self.sample % 31 if self.echoes else 0
        return protect(IDS.commands, bytes(payload), self.counter)

    def brakes_after(self, frame):
        self.now_s += 0.0005
        self.on_frame(IDS.commands, frame)
        return self.train.commands.emergency_brake


@pytest.fixture
def bus(monkeypatch, request):
    bus = Bus(request.param)
    for module in (node, vehicle):
        monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: bus.now_s), raising=False)
    assert [bus.brakes_after(bus.period()) for _ in range(10)][-1] is False
    return bus


@pytest.mark.parametrize("bus", [True, False], indirect=True)
@pytest.mark.parametrize("periods", [8, 31, 80])
def test_frames_that_leave_a_stalled_queue_are_refused_and_current_ones_count_again(bus, periods):
    queued = [bus.period() for _ in range(periods)][:6]
    assert all(bus.brakes_after(frame) for frame in queued)
    assert all(bus.brakes_after(bus.period(brake=True)) for _ in range(5))
    assert not bus.brakes_after(bus.period())


@pytest.mark.parametrize("bus", [True], indirect=True)
def test_a_queue_that_grows_without_ever_stalling_is_noticed_by_the_echo(bus):
    queue, brakes = [], []
    for _ in range(20):
        queue += [bus.period(), bus.period()]
        brakes.append(bus.brakes_after(queue.pop(0)))
    assert brakes[:3] == [False] * 3 and all(brakes[9:])
