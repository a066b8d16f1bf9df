"""The names under which the first release offered `evc.bus.safety_layer`."""

from evc.bus.safety_layer import MAX_BYTES, VERSION, Echo, Fault, Rejected, SafeMessage, unseal
from evc.bus.safety_layer import seal as _seal

__all__ = ["MAX_BYTES", "VERSION", "Echo", "Envelope", "Fault", "Rejected", "seal", "unseal"]

Envelope = SafeMessage


def seal(key: bytes, topic: str, envelope: Envelope) -> bytes:
    return _seal(key, topic, envelope)
