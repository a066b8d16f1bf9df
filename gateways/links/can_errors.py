"""A SocketCAN error frame in words. Its layout is that of linux/can/error.h."""

from collections.abc import Mapping

_WIRING = "check the cable, its 120 Ω terminators and the bit rate"
_CONTROLLER, _PROTOCOL, _COUNTERS = 0x004, 0x008, 0x200
_CLASSES = {
    0x001: "a frame could not be sent in time",
    0x002: "arbitration was lost",
    0x010: "the transceiver reports a fault of CAN_H or CAN_L",
    0x020: f"no other node acknowledges: see that the vehicle is on, and {_WIRING}",
    0x040: "the controller is bus-off",
    0x080: "a bus error",
    0x100: "the controller has restarted",
}
_CONTROLLER_STATES = {
    0x01: "the receive buffer overflowed, and frames are lost: this host serves the adapter too slowly",
    0x02: "the send buffer overflowed",
    0x0C: f"errors have reached the warning level: {_WIRING}",
    0x30: f"the controller is error-passive: {_WIRING}",
    0x40: "the controller is error-active again",
}
_VIOLATIONS = {
    0x19: f"a bit was wrong on the wire: {_WIRING}",
    0x02: f"a frame had a wrong form: {_WIRING}",
    0x04: f"a frame had wrong bit stuffing: {_WIRING}",
    0x20: "the bus is overloaded",
}


def describe(classes: int, data: bytes) -> str:
    """`classes` is the frame's identifier."""
    data, words = data.ljust(8, b"\0"), _named(classes, _CLASSES)
    if classes & _CONTROLLER:
        words += _named(data[1], _CONTROLLER_STATES) or ["the controller has a problem"]
    if classes & _PROTOCOL:
        words += _named(data[2], _VIOLATIONS) or [f"the protocol was violated: {_WIRING}"]
    if classes & _COUNTERS:
        words.append(f"{data[6]} send and {data[7]} receive errors are counted")
    return f"{'; '.join(words) or 'an unknown error'} (error class 0x{classes:X})"


def _named(bits: int, names: Mapping[int, str]) -> list[str]:
    return [text for mask, text in names.items() if bits & mask]
