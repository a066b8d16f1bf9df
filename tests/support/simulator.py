"""A simulator on the Open Rails protocol, written from its description alone."""

import socket
import threading

from tests.support.broker import wait_for


class Simulator:
    """`values` holds the latest of all that it has been told, and `lines` every line."""

    def __init__(self, connection, *patterns):
        self.values, self.lines = {}, []
        self._connection = connection
        self._reading = threading.Thread(target=self._read, daemon=True)
        self._reading.start()
        self.say("connected=true", *(f"register({pattern})" for pattern in patterns or ["etcs::*"]))

    @classmethod
    def calling(cls, endpoint, *patterns):
        host, port = endpoint.removeprefix("tcp://").split(":")
        return cls(socket.create_connection((host, int(port))), *patterns)

    def say(self, *lines):
        self._connection.sendall("".join(f"{line}\r\n" for line in lines).encode())

    def pass_group(self, transmitters):
        """As the game does: the bits end with packet 255, and all come at once."""
        bits = (f"{int(each.hex, 16):0832b}"[:830].rstrip("1") + "1" * 16 for each in transmitters)
        self.say(*(f"noretain(etcs::telegram={each})" for each in bits))

    def wait_for(self, **wanted):
        wait_for(
            lambda: all(self.values.get(f"etcs::{name}") == value for name, value in wanted.items()), 120
        )

    def wait_closed(self):
        self._reading.join(120)
        assert not self._reading.is_alive()

    def close(self):
        self._connection.shutdown(socket.SHUT_RDWR)
        self._connection.close()

    def _read(self):
        try:
            with self._connection.makefile("rb") as stream:
                for line in stream:
                    self.lines.append(text := line.decode().removesuffix("\n"))
                    name, _, value = text.partition("=")
                    self.values[name] = value
        except OSError:
            pass
