"""The TCP side of `evc cosim`."""

import contextlib
import selectors
import socket
from collections import deque
from collections.abc import Generator

from evc.errors import InputError
from evc.runtime.address import HostPort, network_remedy

MAX_SILENT = 16
"""Connections that have not yet sent anything. Beyond it the oldest is closed."""


def listen(place: HostPort) -> socket.socket:
    family = socket.AF_INET6 if ":" in place.host else socket.AF_INET
    try:
        return socket.create_server((place.host, place.port), family=family)
    except OSError as error:
        raise InputError(f"--listen: cannot listen on {place}: {network_remedy(error)}") from None


def clients(server: socket.socket) -> Generator[socket.socket, None, None]:
    """Each connection once it has sent something, so that a probe of the port takes nobody's place."""
    silent: deque[socket.socket] = deque()
    with selectors.DefaultSelector() as selector:

        def forget(client: socket.socket) -> socket.socket:
            selector.unregister(client)
            silent.remove(client)
            return client

        selector.register(server, selectors.EVENT_READ)
        try:
            while True:
                ready = {key.fileobj for key, _ in selector.select()}
                for client in [each for each in silent if each in ready]:
                    with forget(client):
                        if _has_spoken(client):
                            yield client
                if server in ready:
                    if len(silent) == MAX_SILENT:
                        forget(silent[0]).close()
                    with contextlib.suppress(ConnectionError):
                        silent.append(server.accept()[0])
                        selector.register(silent[-1], selectors.EVENT_READ)
        finally:
            for client in silent:
                client.close()


def _has_spoken(client: socket.socket) -> bool:
    try:
        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return bool(client.recv(1, socket.MSG_PEEK))
    except OSError:
        return False
