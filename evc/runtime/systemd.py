"""Readiness and the watchdog: by systemd's notification socket, and for a container by a file's time."""

import contextlib
import faulthandler
import os
import socket
import time
from pathlib import Path

FEED_EVERY_S = 1.0
_STANDARD_ERROR = 2


class Notifier:
    """Without NOTIFY_SOCKET and EVC_ALIVE_FILE in the environment, nothing happens."""

    def __init__(self) -> None:
        name = os.environ.get("NOTIFY_SOCKET", "")
        self._address = "\0" + name[1:] if name.startswith("@") else name
        micros = os.environ.get("WATCHDOG_USEC", "")
        ours = os.environ.get("WATCHDOG_PID", str(os.getpid())) == str(os.getpid())
        self._watched = micros.isdigit() and ours
        self._feed_every_s = min(int(micros) / 4e6, FEED_EVERY_S) if self._watched else FEED_EVERY_S
        self._alive_file = os.environ.get("EVC_ALIVE_FILE", "")
        self._next_feed_s = 0.0
        # A watchdog ends the process with SIGABRT, and only the stacks tell where it was stuck.
        if (self._watched or self._alive_file) and not faulthandler.is_enabled():
            faulthandler.enable(_STANDARD_ERROR)

    def ready(self) -> None:
        self._send(b"READY=1")

    def stopping(self) -> None:
        self._send(b"STOPPING=1")

    def feed_watchdog(self) -> None:
        """Call from the work whose standstill should restart the process, as often as is convenient."""
        if time.monotonic() < self._next_feed_s:
            return
        self._next_feed_s = time.monotonic() + self._feed_every_s
        if self._watched:
            self._send(b"WATCHDOG=1")
        if self._alive_file:
            with contextlib.suppress(OSError):
                Path(self._alive_file).touch()

    def _send(self, text: bytes) -> None:
        if self._address:
            with contextlib.suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as sender:
                sender.sendto(text, socket.MSG_DONTWAIT, self._address)
