"""Whether a serial port is there, may be opened, and is free. It is not opened: a gateway may have it."""

import contextlib
from pathlib import Path

from evc.host.finding import Finding
from evc.runtime.address import Address

CONSOLES = Path("/proc/consoles")
USB_PORTS = Path("/sys/bus/usb-serial/devices")


def check(address: Address, vital: bool) -> Finding:
    subject = f"serial {address.device}"
    for warning in address.warnings():
        cause, _, remedy = warning.removeprefix(f"{address.device}: ").partition("; ")
        return Finding("fault", subject, cause, remedy)
    port = Path(address.device).resolve()
    if not port.is_char_device():
        return Finding("fault", subject, "it is not a port", "see `ls /dev/serial/by-id`")
    if port.name in [line.partition(" ")[0] for line in _text(CONSOLES).splitlines()]:
        remedy = (
            f"remove console={port.name} from the kernel's command line, and mask serial-getty@{port.name}"
        )
        return Finding("fault", subject, "the kernel's console is on it", remedy)
    timer = USB_PORTS / port.name / "latency_timer"
    if vital and (held_ms := _text(timer).strip()) not in ("", "0", "1"):
        text = f"the adapter holds bytes back for up to {held_ms} ms"
        return Finding("warning", subject, text, f"echo 1 | sudo tee {timer}")
    return Finding("ok", subject, "it can be read and written")


def _text(path: Path) -> str:
    with contextlib.suppress(OSError):
        return path.read_text(errors="replace")
    return ""
