"""The state, bit rate and queue of a SocketCAN interface."""

import json
import os
import shutil
import subprocess
from collections.abc import Iterator, Mapping
from typing import Any

from evc.host.finding import Finding

LEAST_QUEUE = 10
"""Linux's default, for which the gateway paces its long messages."""
FRAME_BITS = 135
ANSWER_S = 30

_WIRING = "check the cable, 120 Ω at both ends, and that the vehicle is on and has the same bit rate"


def check(name: str, bitrate: int, timeout_ms: int) -> Iterator[Finding]:
    ip = shutil.which("ip", path=f"{os.environ.get('PATH', '')}:/usr/sbin:/sbin") or "ip"
    command = [ip, "-details", "-json", "link", "show"]
    try:
        links = json.loads(subprocess.run(command, capture_output=True, check=True, timeout=ANSWER_S).stdout)
    except (OSError, ValueError, subprocess.SubprocessError):
        yield Finding("warning", f"CAN {name}", "`ip link` gives no answer", "sudo apt install iproute2")
    else:
        yield from judge(name, next((x for x in links if x.get("ifname") == name), None), bitrate, timeout_ms)


def judge(name: str, link: Mapping[str, Any] | None, bitrate: int, timeout_ms: int) -> Iterator[Finding]:
    """`link` is as `ip -details -json link show` describes it."""
    subject, change = f"CAN {name}", f"sudo ip link set {name}"
    bring_up = f"{change} up type can bitrate {bitrate} restart-ms 100"
    if link is None or link.get("link_type") != "can":
        text = "there is no such interface" if link is None else "it is not a CAN interface"
        yield Finding("fault", subject, text, f"correct tiu.channel, or attach the adapter, then: {bring_up}")
        return
    # A virtual interface, or one of slcand, has no controller that Linux sets.
    controller = link.get("linkinfo", {}).get("info_data", {})
    if "UP" not in link["flags"]:
        yield Finding("fault", subject, "it is down", bring_up if controller else f"{change} up")
        return
    found, anew = [], f"{change} down && {bring_up}"
    state, rate = controller.get("state", "up"), controller.get("bittiming", {}).get("bitrate", bitrate)
    if state not in ("up", "ERROR-ACTIVE"):
        found.append(Finding("fault", subject, f"its state is {state}", f"{_WIRING}; then: {anew}"))
    # The controller's clock gives some rates only nearly.
    if abs(rate - bitrate) > bitrate / 200:
        found.append(
            Finding("fault", subject, f"it runs at {rate} bit/s, and tiu.bitrate is {bitrate}", anew)
        )
    if controller.get("restart_ms") == 0:
        found.append(Finding("warning", subject, "it would stay bus-off after a fault", anew))
    queue, mend = link.get("txqlen", 0), f"{change} txqueuelen {LEAST_QUEUE}"
    if controller and queue < LEAST_QUEUE:
        found.append(Finding("fault", subject, f"its queue of {queue} frames is too short", mend))
    elif controller and queue * FRAME_BITS / bitrate > timeout_ms / 1000:
        text = f"its queue of {queue} frames can hold a command back for longer than bus.timeout_ms"
        found.append(Finding("warning", subject, text, mend))
    fine = f"{state} at {rate} bit/s, with a queue of {queue} frames" if controller else "it is up"
    yield from found or [Finding("ok", subject, fine)]
