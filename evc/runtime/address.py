"""One syntax for the places where a device, a broker or a listener is."""

import errno
import ipaddress
import os
import socket
from pathlib import Path
from urllib.parse import SplitResult, parse_qsl, urlsplit

from evc.runtime.convert import shown

_FORMS = "tcp://HOST:PORT, tcp-listen://HOST:PORT or serial:///dev/ttyS0?baud=115200"
_SERIAL_CHOICES = {"parity": ("N", "E", "O"), "stopbits": ("1", "2"), "rtscts": ("0", "1")}


class Textual:
    """A value that is checked when it is built from its text, and is written back as that text."""

    def __init__(self, text: str) -> None:
        self._text = text.strip()

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._text!r})"

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and str(other) == self._text

    def __hash__(self) -> int:
        return hash(self._text)


class Address(Textual):
    """`tcp://HOST:PORT`, `tcp-listen://HOST:PORT`, `serial:///dev/ttyS0?baud=115200` or `/dev/ttyS0`.

    A serial port has 8 data bits, and also takes `parity=N|E|O`, `stopbits=1|2` and `rtscts=0|1`.
    A listener takes `?from=ADDRESS`, an IP address or network, and then refuses every other host.
    """

    def __init__(self, text: str) -> None:
        super().__init__(text)
        url = _split(f"serial://{self}" if str(self).startswith("/") else str(self), _FORMS)
        self.scheme = url.scheme
        self.host, self.port, self.device = "", 0, ""
        self.baud, self.parity, self.stopbits, self.rtscts = 115200, "N", 1, False
        self._admitted: ipaddress.IPv4Network | ipaddress.IPv6Network | None = None
        if self.listens and url.query.lower().startswith("from="):
            self._admitted, url = _network(url.query[len("from=") :]), url._replace(query="")
        if url.scheme in ("tcp", "tcp-listen"):
            self.host, self.port = _host_and_port(url, None, _FORMS)
        elif url.scheme == "serial" and url.path.startswith("/") and not url.netloc:
            self.device = url.path
            self._set_serial_options(url.query)
        else:
            raise ValueError(f"{shown(text)} is not an address such as {_FORMS}")

    @property
    def is_serial(self) -> bool:
        return self.scheme == "serial"

    @property
    def listens(self) -> bool:
        return self.scheme == "tcp-listen"

    def admits(self, host: str) -> bool:
        """Whether a listener takes a connection from this IP address."""
        return self._admitted is None or (bool(host) and ipaddress.ip_address(host) in self._admitted)

    def opposite(self) -> "Address":
        """The other end of a TCP connection."""
        if self.is_serial:
            raise ValueError(f"the other end of {self} is not known")
        host = "127.0.0.1" if self.host == "0.0.0.0" else self.host
        return Address(f"{'tcp' if self.listens else 'tcp-listen'}://{join(host, self.port)}")

    def warnings(self) -> list[str]:
        """What stands in the way of using this address on this machine."""
        if self.listens and not is_loopback(self.host) and self._admitted is None:
            return [
                f"{self} accepts any host that reaches it: keep that network closed, or add ?from=ADDRESS"
            ]
        if not self.is_serial or os.access(self.device, os.R_OK | os.W_OK):
            return []
        code = errno.EACCES if Path(self.device).exists() else errno.ENOENT
        return [f"{self.device}: {self.remedy(OSError(code, os.strerror(code)))}"]

    def remedy(self, error: OSError) -> str:
        """Why this address could not be opened, and what to do about it."""
        if not self.is_serial:
            return network_remedy(error)
        return {
            errno.ENOENT: "there is no such port; plug the adapter in, or see `ls /dev/serial/by-id`",
            errno.EACCES: "permission is denied; join the port's group: `sudo usermod -aG dialout $USER`",
            errno.EBUSY: "another program has the port open; stop it",
            errno.EAGAIN: "another program has the port open; stop it",
        }.get(error.errno or 0, str(error.strerror or error))

    def _set_serial_options(self, query: str) -> None:
        options = {"baud": "115200", "parity": "N", "stopbits": "1", "rtscts": "0"}
        for key, value in parse_qsl(query, keep_blank_values=True):
            key, value = key.lower(), value.upper()
            if key not in options:
                raise ValueError(f"{shown(key)} is not one of a serial port's options: {', '.join(options)}")
            if key in _SERIAL_CHOICES and value not in _SERIAL_CHOICES[key]:
                raise ValueError(f"{key} must be one of {', '.join(_SERIAL_CHOICES[key])}")
            options[key] = value
        baud = options["baud"]
        if not (baud.isascii() and baud.isdigit() and len(baud) < 9 and int(baud) >= 50):
            raise ValueError(f"baud {shown(baud)} is not a number of bit/s, such as 115200")
        self.baud, self.parity = int(baud), options["parity"]
        self.stopbits, self.rtscts = int(options["stopbits"]), options["rtscts"] == "1"


class BrokerUrl(Textual):
    """`mqtt://HOST[:1883]`, or `mqtts://HOST[:8883]` for TLS."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        forms = "mqtt://127.0.0.1:1883 or mqtts://HOST:8883"
        if "@" in text:
            raise ValueError("a broker's URL holds no user or password: they come from the key folder")
        url = _split(str(self), forms)
        if url.scheme not in ("mqtt", "mqtts"):
            raise ValueError(f"{shown(text)} is not a broker's URL such as {forms}")
        self.tls = url.scheme == "mqtts"
        self.host, self.port = _host_and_port(url, 8883 if self.tls else 1883, forms)


class HostPort(Textual):
    """`HOST:PORT`, where a server listens."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        form = "127.0.0.1:9464"
        self.host, self.port = _host_and_port(_split(f"//{self}", form), None, form)


def join(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def network_remedy(error: OSError) -> str:
    """Why a TCP connection or listener failed, and what to do about it."""
    if isinstance(error, socket.gaierror):
        return "the host name is unknown"
    if isinstance(error, TimeoutError):
        return "there is no answer; check the host, the network and any firewall"
    return {
        errno.EADDRINUSE: "the port is in use; stop the program that has it, or configure another port",
        errno.EADDRNOTAVAIL: "this machine does not have that address",
        errno.EACCES: "permission is denied; choose a port above 1023",
        errno.ECONNREFUSED: "nothing listens there",
    }.get(error.errno or 0, str(error.strerror or error))


def _network(text: str) -> ipaddress.IPv4Network | ipaddress.IPv6Network:
    try:
        return ipaddress.ip_network(text, strict=False)
    except ValueError:
        raise ValueError(f"from {shown(text)} is not an IP address or network, such as 192.0.2.7") from None


def _split(text: str, forms: str) -> SplitResult:
    if text.isprintable() and len(text) <= 300:
        try:
            return urlsplit(text)
        except ValueError:
            pass
    raise ValueError(f"{shown(text.removeprefix('//'))} is not an address such as {forms}")


def _host_and_port(url: SplitResult, default_port: int | None, forms: str) -> tuple[str, int]:
    text = shown(url.geturl().removeprefix("//"))
    try:
        port = default_port if url.port is None else url.port
    except ValueError:
        raise ValueError(f"the port of {text} is not a number up to 65535") from None
    host = url.hostname or ""
    labels_fit = all(0 < len(label) < 64 for label in host.rstrip(".").split("."))
    if port is None or url.path.strip("/") or url.query or url.username or " " in host or not labels_fit:
        raise ValueError(f"{text} is not an address such as {forms}")
    return host, port
