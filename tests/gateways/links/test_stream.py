"""Stream links over real sockets and ptys."""

import asyncio
import contextlib
import os
import pty
import socket
import tty

import pytest

from evc.errors import InputError
from evc.runtime.address import Address
from evc.runtime.logs import silent
from gateways.links import stream
from tests.support.broker import free_port, until


class Recorded(stream.Link):
    def __init__(self, address):
        self.data, self.states = bytearray(), []
        super().__init__(Address(address), silent(), self.data.extend, self.states.append)


@contextlib.contextmanager
def plugged_in(path):
    device, port = pty.openpty()
    tty.setraw(port)
    path.symlink_to(os.ttyname(port))
    try:
        yield device
    finally:
        path.unlink()
        os.close(device)
        os.close(port)


async def test_a_caller_waits_for_its_listener_and_comes_back_after_it():
    port = free_port()
    async with Recorded(f"tcp://127.0.0.1:{port}") as caller:
        await until(lambda: caller.trouble == "nothing listens there")
        assert not caller.write(b"lost")
        for word in (b"first", b"second"):
            async with Recorded(f"tcp-listen://127.0.0.1:{port}") as listener:
                await until(lambda: caller.connected)
                caller.write(word)
                await until(lambda: listener.data == word)  # noqa: B023
            await until(lambda: not caller.connected)
        assert caller.states == [True, False, True, False]


@pytest.mark.parametrize(("takeover_s", "kept"), [(3600, True), (0, False)])
async def test_a_listener_gives_up_its_device_for_a_new_one_only_if_it_is_silent(
    monkeypatch, takeover_s, kept
):
    monkeypatch.setattr(stream, "TAKEOVER_S", takeover_s)
    async with Recorded("tcp-listen://127.0.0.1:0") as listener:
        with socket.create_connection(("127.0.0.1", listener.port)) as old:
            old.sendall(b"old")
            await until(lambda: listener.data)
            with socket.create_connection(("127.0.0.1", listener.port)) as new:
                stays, goes = (old, new) if kept else (new, old)
                with contextlib.suppress(ConnectionResetError):
                    assert await asyncio.to_thread(goes.recv, 1) == b""
                stays.sendall(b"!")
                await until(lambda: listener.data == b"old!")


async def test_a_device_that_does_not_read_is_dropped_before_memory_grows():
    async with Recorded("tcp-listen://127.0.0.1:0") as listener:
        with socket.create_connection(("127.0.0.1", listener.port)):
            await until(lambda: listener.connected)
            while listener.write(bytes(2**16)):
                assert listener.unsent <= stream.MAX_BUFFER
            assert listener.trouble == "the other end does not read"


async def test_a_port_in_use_is_refused_with_its_remedy():
    with socket.create_server(("127.0.0.1", 0)) as other, pytest.raises(InputError, match="port is in use"):
        async with Recorded(f"tcp-listen://127.0.0.1:{other.getsockname()[1]}"):
            pass


async def test_a_serial_port_carries_every_byte_and_survives_unplugging(tmp_path):
    every_byte = bytes(range(256))
    async with Recorded(f"serial://{tmp_path}/tty?baud=9600") as link:
        for _ in range(2):
            await until(lambda: not link.connected and "there is no such port" in link.trouble)
            with plugged_in(tmp_path / "tty") as device:
                await until(lambda: link.connected)
                link.data.clear()
                os.write(device, every_byte)
                await until(lambda: link.data == every_byte)
                link.write(every_byte * 200)
                taken = b""
                while len(taken) < 256 * 200:
                    taken += await asyncio.to_thread(os.read, device, 4096)
                assert taken == every_byte * 200 and await link.drain()


async def test_a_port_that_takes_no_more_holds_up_nothing_and_loses_nothing(tmp_path):
    with plugged_in(tmp_path / "tty") as device:
        async with Recorded(f"serial://{tmp_path}/tty?baud=9600&parity=E") as link:
            await until(lambda: link.connected)
            sent = 0
            while link.unsent < 10:
                sent += link.write(b"x")
            while sent:
                sent -= len(await asyncio.to_thread(os.read, device, 4096))
            assert await link.drain()


async def is_refused(link):
    with socket.create_connection(("127.0.0.1", link.port), 30) as new, contextlib.suppress(ConnectionError):
        return await asyncio.to_thread(new.recv, 1) == b""
    return True


async def test_a_device_that_has_only_just_connected_keeps_its_place(monkeypatch):
    monkeypatch.setattr(stream, "TAKEOVER_S", 3600)
    async with Recorded("tcp-listen://127.0.0.1:0") as listener:
        with socket.create_connection(("127.0.0.1", listener.port)):
            assert await is_refused(listener)
            assert listener.states == [True]


async def test_noise_that_nobody_vouches_for_holds_no_place_and_comes_in_slices():
    states, sizes = [], []
    address = Address("tcp-listen://127.0.0.1:0")
    async with stream.Link(
        address, silent(), lambda data: sizes.append(len(data)), states.append, 0.2, True
    ) as link:
        with socket.create_connection(("127.0.0.1", link.port)) as stray:
            await asyncio.to_thread(stray.sendall, bytes(500_000))
            await until(lambda: sum(sizes) == 500_000)
            await until(lambda: stray.sendall(b"x") or link.connected_for_s > 0.2)
            with socket.create_connection(("127.0.0.1", link.port)):
                await until(lambda: states == [True, False, True])
    assert max(sizes) == stream.SLICE_BYTES


async def test_a_listener_admits_only_the_hosts_that_it_is_given():
    async with Recorded("tcp-listen://127.0.0.1:0?from=127.0.0.2") as listener:
        assert await is_refused(listener)
        with socket.create_connection(("127.0.0.1", listener.port), source_address=("127.0.0.2", 0)):
            await until(lambda: listener.states == [True])
    with pytest.raises(ValueError, match="is not an IP address or network"):
        Address("tcp-listen://127.0.0.1:0?from=recorder")
