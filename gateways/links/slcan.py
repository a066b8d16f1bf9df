"""The adapter's end of an SLCAN line, on a pty or a TCP port: a CAN bus where Linux has no `vcan`."""

import asyncio
import contextlib
import os
import re
import time
import tty
from pathlib import Path
from urllib.parse import urlsplit

from evc.errors import InputError
from gateways.links.can import MAX_STANDARD_ID, OnFrame

MAX_LINE = 64
MAX_UNSENT = 4096
TAKEOVER_S = 1.0
"""A client keeps its place against a new one, unless it has sent no frame for this long."""
_FRAME = re.compile(rb"(?:t([0-9A-Fa-f]{3})|T([0-9A-Fa-f]{8}))([0-8])((?:[0-9A-Fa-f]{2})*)")


class SlcanAdapter:
    """`channel` is that of the gateway: a path, which becomes a link to a new pty, or `socket://HOST:PORT`."""

    def __init__(self, channel: str) -> None:
        self.on_frame: OnFrame = lambda identifier, data: None
        self.ready = asyncio.Event()
        self._channel = channel.split("@")[0]
        self._master: int | None = None
        self._writer: asyncio.StreamWriter | None = None
        self._line = b""
        self._heard_s = 0.0

    def send(self, identifier: int, data: bytes) -> None:
        head = f"T{identifier:08X}" if identifier > MAX_STANDARD_ID else f"t{identifier:03X}"
        self.write(f"{head}{len(data)}{data.hex().upper()}\r".encode())

    stream = send

    @property
    def streaming(self) -> bool:
        return False

    def write(self, line: bytes) -> None:
        """What nobody reads is lost, as on a bus."""
        if self._master is not None:
            with contextlib.suppress(BlockingIOError):
                os.write(self._master, line)
        elif self._writer is not None and self._writer.transport.get_write_buffer_size() < MAX_UNSENT:
            self._writer.write(line)

    async def run(self) -> None:
        await (self._listen() if self._channel.startswith("socket://") else self._offer_pty())

    async def _offer_pty(self) -> None:
        link = Path(self._channel)
        if link.exists() and not link.is_symlink():
            raise InputError(f"{link}: exists, and is not a link that the emulated vehicle may replace")
        # The slave stays open here too, so that the line survives a restart of the gateway.
        master, slave = os.openpty()
        loop = asyncio.get_running_loop()
        try:
            tty.setraw(slave)
            os.set_blocking(master, False)
            _point(link, os.ttyname(slave))
            self._master = master
            loop.add_reader(master, self._read_pty, master)
            self.ready.set()
            await asyncio.Event().wait()
        finally:
            if self._master is not None:
                self._master = None
                loop.remove_reader(master)
                link.unlink(missing_ok=True)
            os.close(master)
            os.close(slave)

    def _read_pty(self, master: int) -> None:
        with contextlib.suppress(BlockingIOError):
            self._feed(os.read(master, 4096))

    async def _listen(self) -> None:
        url = urlsplit(self._channel)
        try:
            server = await asyncio.start_server(self._serve, url.hostname, url.port)
        except OSError as error:
            raise InputError(f"{self._channel}: cannot listen: {error.strerror}") from None
        self.ready.set()
        try:
            await asyncio.Event().wait()
        finally:
            server.close()
            if self._writer is not None:
                self._writer.close()

    async def _serve(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        if self._writer is not None:
            if time.monotonic() - self._heard_s < TAKEOVER_S:
                writer.transport.abort()
                return
            self._writer.close()
        self._writer, self._line, self._heard_s = writer, b"", time.monotonic()
        with contextlib.suppress(OSError):
            while data := await reader.read(4096):
                self._feed(data)
        if self._writer is writer:
            self._writer = None
        writer.close()

    def _feed(self, data: bytes) -> None:
        *lines, rest = (self._line + data).split(b"\r")
        self._line = rest[-MAX_LINE:]
        for line in lines:
            frame = _FRAME.fullmatch(line)
            if frame and len(frame[4]) == 2 * int(frame[3]):
                self._heard_s = time.monotonic()
                self.on_frame(int(frame[1] or frame[2], 16), bytes.fromhex(frame[4].decode()))


def _point(link: Path, target: str) -> None:
    try:
        link.parent.mkdir(parents=True, exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(target)
    except OSError as error:
        raise InputError(f"{link}: cannot be created: {error.strerror}") from None
