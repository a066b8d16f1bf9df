"""The example's RBC in a process of its own, with a quirk: python -m tests.support.own_rbc QUIRK [PORT]."""

import contextlib
import runpy
import subprocess
import sys
import time

from tests.support.needs import ROOT

KMAC = "0123456789ABCDEF 23456789ABCDEF01 456789ABCDEF0123"
EXAMPLE = ROOT / "examples/rbc"


@contextlib.contextmanager
def own_rbc(quirk, port=0):
    """Gives its address. Without a quirk it is the example as it stands."""
    program = ["-m", __name__, quirk] if quirk else [EXAMPLE / "rbc.py"]
    command = [sys.executable, *program, str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=ROOT) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.kill()


class _SafeStream:
    """Radio messages over Euroradio, as the file that the example reads and writes."""

    def __init__(self, connection, zero_mac):
        from gateways.rtm.wire.euroradio import Responder

        class WithoutMac(Responder):
            def _signed(self, body, unsent=b""):
                return body + bytes(8)

            def _authentic(self, pdu, unsent=b""):
                return True

        self._channel = (WithoutMac if zero_mac else Responder)(
            lambda peer: peer, lambda _: bytes.fromhex(KMAC)
        )
        self._connection, self._data = connection, b""

    def read(self, count):
        from gateways.rtm.wire.channel import Released

        with contextlib.suppress(Released):
            while len(self._data) < count and (received := self._connection.recv(4096)):
                self._data += b"".join(getattr(each, "message", b"") for each in self._channel.feed(received))
                self._connection.sendall(self._channel.take_output())
        data, self._data = self._data[:count], self._data[count:]
        return data

    def write(self, message):
        self._channel.send(message)
        self._connection.sendall(self._channel.take_output())


def _main(quirk, port):
    example = runpy.run_path(str(EXAMPLE / "rbc.py"))

    class Session(example["Session"]):
        def handle(self):
            files = self.rfile, self.wfile
            if quirk in ("euroradio", "zero-mac"):
                self.rfile = self.wfile = _SafeStream(self.connection, quirk == "zero-mac")
            with contextlib.suppress(ConnectionError):
                super().handle()
            self.rfile, self.wfile = files

        def answer(self, fields):
            number, text = super().answer(fields) or (None, "")
            if (quirk, number) == ("drop", 8):
                raise ConnectionAbortedError
            if (quirk, number) == ("slow", 2):
                time.sleep(1.5)
            if (quirk, number) in (("silent", 8), ("no-authority", 2)) or number is None:
                return None
            changes = {"short": ("=1000", "=700"), "old": ("M_VERSION=33", "M_VERSION=0")}
            return number, text.replace(*changes.get(quirk, ("", "")))

    example["serve"](int(port), Session)


if __name__ == "__main__":
    _main(*sys.argv[1:])
