"""Faults of a CAN controller, on python-can's `virtual` bus, which has no descriptor to wait on."""

import asyncio
import contextlib
import errno
import socket
import time
from types import SimpleNamespace

import can
import pytest

from evc.runtime.config import load
from evc.runtime.tasks import stop
from gateways.links.can import MAX_FAILED_SENDS, CanLink
from gateways.links.can_transport import IsoTp
from gateways.links.slcan import SlcanAdapter
from tests.support.broker import free_port, until
from tests.support.command import refusal


@pytest.fixture
async def line(request):
    it = SimpleNamespace(events=[], frames=[])
    it.link = CanLink("virtual", request.node.name, 250_000, {}, lambda event, _: it.events.append(event))
    it.link.on_frame = lambda *frame: it.frames.append(frame)
    task = asyncio.create_task(it.link.run())
    with can.Bus(interface="virtual", channel=request.node.name, rx_queue_size=1) as it.other:
        await until(lambda: it.link.open)
        yield it
    task.cancel()
    await asyncio.wait([task])


async def test_error_and_remote_frames_are_not_data(line):
    line.other.send(can.Message(arbitration_id=0x04, is_error_frame=True, data=bytes(8)))
    line.other.send(can.Message(arbitration_id=0x110, is_remote_frame=True))
    line.other.send(can.Message(arbitration_id=0x110, data=b"ok"))
    await until(lambda: line.frames)
    assert (line.frames, line.events) == ([(0x110, b"ok")], ["can_opened", "can_error_frame"])


async def test_after_bus_off_the_adapter_is_opened_again(line):
    line.other.send(can.Message(arbitration_id=0x40, is_error_frame=True, data=bytes(8)))
    await until(lambda: line.events.count("can_opened") == 2)
    assert "can_bus_off" in line.events
    line.link.send(0x100, b"again")
    assert line.other.recv(30).data == b"again"


async def test_a_full_send_queue_is_reported_and_survived(line):
    for _ in range(MAX_FAILED_SENDS + 1):
        line.link.send(0x100, b"old")
    assert line.link.faults["can_send_error"] == MAX_FAILED_SENDS
    await until(lambda: line.events.count("can_opened") == 2)
    line.other.recv(30)
    line.link.send(0x100, b"new")
    assert line.other.recv(30).data == b"new"


async def test_a_missing_adapter_is_reported_with_its_name(tmp_path):
    causes = []
    link = CanLink("slcan", str(tmp_path / "absent"), 250_000, {}, lambda *report: causes.append(report))
    task = asyncio.create_task(link.run())
    await until(lambda: causes)
    link.send(0x100, b"dropped")
    task.cancel()
    assert causes[0][0] == "can_unavailable"
    assert "absent" in causes[0][1]


async def test_a_line_of_noise_costs_no_frame_behind_it(tmp_path):
    adapter, frames = SlcanAdapter(str(tmp_path / "can")), []
    link = CanLink("slcan", str(tmp_path / "can"), 250_000, {}, lambda *report: None)
    link.on_frame = lambda *frame: frames.append(frame)
    tasks = [asyncio.create_task(part.run()) for part in (adapter, link)]
    await until(lambda: link.open)
    adapter.write(b"\xff\xfe\rt11010A\rtZZ\rt11010B\r")
    await until(lambda: len(frames) == 2)
    assert (frames, link.faults["can_garbage"]) == ([(0x110, b"\x0a"), (0x110, b"\x0b")], 2)
    for task in reversed(tasks):
        task.cancel()
        await asyncio.wait([task])


class Kernel(can.BusABC):
    """SocketCAN's send queue of 10 frames, which `drain` empties as a busy bus would."""

    def __init__(self, error=None):
        super().__init__("can0")
        self.queue, self.sent, self.error = [], [], error

    def send(self, message, timeout=None):
        if len(self.queue) >= 10:
            raise can.CanOperationError("No buffer space available", errno.ENOBUFS)
        self.queue.append((message.arbitration_id, bytes(message.data)))

    def _recv_internal(self, timeout):
        if self.error:
            raise can.CanOperationError("Network is down", self.error)
        time.sleep(timeout)
        return None, False

    def drain(self):
        self.sent += self.queue[:3]
        del self.queue[:3]


async def test_the_longest_message_crosses_a_busy_bus_whole_and_a_command_overtakes_it(monkeypatch):
    kernel, events, arrived = Kernel(), [], []
    monkeypatch.setattr(can, "Bus", lambda **_: kernel)
    for limit in ("STREAM_S", "HOLD_S"):
        monkeypatch.setattr(f"gateways.links.can.{limit}", 60, raising=False)
    link = CanLink("socketcan", "can0", 250_000, {}, lambda event, _: events.append(event))
    task = asyncio.create_task(link.run())
    await until(lambda: link.open)
    message = bytes(range(256)) * 4
    sender = IsoTp(link, 0x201, 0x200, print, print)
    sender.send(message)
    sender.take(b"\x30\x00\x00")
    await until(lambda: len(kernel.queue) == 10)
    link.send(0x100, b"brake")
    await until(lambda: kernel.drain() or not (kernel.queue or sender.busy))
    await stop(task)
    assert (kernel.sent[10], events) == ((0x100, b"brake"), ["can_opened"])
    receiver = IsoTp(SlcanAdapter("unused"), 0x200, 0x201, arrived.append, print)
    for identifier, data in kernel.sent:
        if identifier == 0x201:
            receiver.take(data)
    assert arrived == [message]


async def test_an_interface_that_is_down_is_named_with_its_remedy_and_does_not_fill_the_log(monkeypatch):
    monkeypatch.setattr(can, "Bus", lambda **_: Kernel(errno.ENETDOWN))
    monkeypatch.setattr("gateways.links.can.RETRY_S", 0.001)
    reports = []
    link = CanLink("socketcan", "can0", 125_000, {}, lambda *report: reports.append(report))
    task = asyncio.create_task(link.run())
    await until(lambda: link.faults["can_lost"] > 10)
    await stop(task)
    assert [event for event, _ in reports] == ["can_opened", "can_lost", "can_opened"]
    assert "sudo ip link set can0 up type can bitrate 125000" in reports[1][1]


async def test_a_second_gateway_cannot_open_the_same_slcan_port(tmp_path):
    adapter, causes = SlcanAdapter(str(tmp_path / "can")), []
    first, second = (
        CanLink("slcan", str(tmp_path / "can"), 250_000, {}, lambda _, cause: causes.append(cause))
        for _ in range(2)
    )
    tasks = [asyncio.create_task(part.run()) for part in (adapter, first)]
    await until(lambda: first.open)
    tasks.append(asyncio.create_task(second.run()))
    await until(lambda: second.open or "another program has the port open" in causes[-1])
    assert not second.open
    for task in reversed(tasks):
        await stop(task)


async def test_a_stray_connection_does_not_take_the_emulated_vehicle_from_its_gateway(monkeypatch):
    monkeypatch.setattr("gateways.links.slcan.TAKEOVER_S", 3600, raising=False)
    adapter, frames = SlcanAdapter(f"socket://127.0.0.1:{(port := free_port())}"), []
    adapter.on_frame = lambda *frame: frames.append(frame)
    task = asyncio.create_task(adapter.run())
    await adapter.ready.wait()
    with socket.create_connection(("127.0.0.1", port), 30) as gateway:
        gateway.sendall(b"t10010A\r")
        await until(lambda: frames)
        with socket.create_connection(("127.0.0.1", port), 30) as stray, contextlib.suppress(ConnectionError):
            assert await asyncio.to_thread(stray.recv, 1) == b""
        adapter.send(0x110, b"")
        assert await asyncio.to_thread(gateway.recv, 99) == b"t1100\r"
    await stop(task)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ('interface = "slcan"\nbitrate = 200000', "bitrate 200000 is not one that slcan has"),
        (
            "options.can_filters = [{can_id = 0x100, can_mask = 0x700}]",
            "keeps out the vehicle's frame packets_in",
        ),
        ("options.can_filters = [{id = 1}]", "tables with can_id, can_mask"),
    ],
)
def test_settings_that_cannot_work_are_refused(tmp_path, keys, cause):
    (tmp_path / "c.toml").write_text(f'[tiu]\nchannel = "can0"\n{keys}\n')
    assert cause in refusal("check-config", tmp_path / "c.toml")


def test_filters_are_an_option(tmp_path):
    (tmp_path / "c.toml").write_text("[tiu.options]\ncan_filters = [{can_id = 0, can_mask = 0x400}]\n")
    assert load(tmp_path / "c.toml", {}).section("tiu").options == {
        "can_filters": [{"can_id": 0, "can_mask": 1024}]
    }
