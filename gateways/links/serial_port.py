"""A serial port as an asyncio transport. Opening and closing block, so they run in a thread."""

import asyncio
import contextlib
import os
import termios
import time
from typing import Any

import serial
from serial_asyncio_fast import connection_for_serial

from evc.runtime.address import Address

FAREWELL_S = 0.5
"""How long closing waits for the last bytes to leave."""


async def open_serial(address: Address, protocol: asyncio.Protocol) -> None:
    """Raises OSError."""
    try:
        port = await asyncio.to_thread(_open, address)
    except (ValueError, termios.error) as error:
        raise OSError(f"the port does not take these settings: {error}") from None
    await connection_for_serial(asyncio.get_running_loop(), lambda: protocol, port)


def _open(address: Address) -> serial.Serial:
    return _Port(
        address.device,
        address.baud,
        parity=address.parity,
        stopbits=address.stopbits,
        rtscts=address.rtscts,
        timeout=0,
        write_timeout=0,
        exclusive=True,
    )


class _Port(serial.Serial):
    """When a device holds the line back, pyserial spins in `write` and waits without end in `flush`."""

    def write(self, data: Any, /) -> int:
        try:
            return os.write(self.fileno(), data)
        except BlockingIOError:
            return 0
        except OSError as error:
            raise serial.SerialException(error.errno, error.strerror) from None

    def flush(self) -> None:
        until_s = time.monotonic() + FAREWELL_S
        while self.is_open and self.out_waiting and time.monotonic() < until_s:
            time.sleep(0.01)

    def close(self) -> None:
        with contextlib.suppress(OSError, termios.error):
            if self.is_open and self.out_waiting:
                self.reset_output_buffer()
        super().close()

    def _reconfigure_port(self, force_update: bool = False) -> None:
        # The transport sets the time-outs again, and a driver that ignored a setting would refuse that.
        if force_update:
            super()._reconfigure_port(force_update)  # type: ignore[misc]
