"""The journal as an MCAP viewer sees it: a schema for each channel, and two channels that a replay skips.

To ask little of a viewer, each schema stands alone, without references, and the two channels for viewers
are flat and leave out what is unknown.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

import msgspec

from evc.ports.cycle import Inputs, Outputs
from evc.ports.diagnostics import Severity
from evc.service.journal import entries

SPEEDS, EVENTS = "speeds", "events"
_KEPT = ("type", "enum", "properties", "additionalProperties", "items", "prefixItems", "anyOf")


class Speeds(msgspec.Struct, frozen=True, omit_defaults=True):
    """Whenever anything but the position has changed. The limits are those supervised, shown or not."""

    position_m: float
    speed_kmh: float
    mode: str
    emergency_brake: bool
    service_brake: bool
    permitted_kmh: float | msgspec.UnsetType
    ceiling_kmh: float | msgspec.UnsetType
    intervention_kmh: float | msgspec.UnsetType
    target_kmh: float | msgspec.UnsetType
    release_kmh: float | msgspec.UnsetType


class Event(msgspec.Struct, frozen=True):
    """What the kernel has said, in the words of the log."""

    event: str
    severity: Severity
    message: str
    clause: str
    position_m: float
    speed_kmh: float


CHANNELS: dict[str, type] = {
    entries.START: entries.Start,
    entries.CYCLE: entries.Cycle,
    SPEEDS: Speeds,
    EVENTS: Event,
}


class ViewerChannels:
    """For one file."""

    def __init__(self) -> None:
        self._last: tuple[Any, ...] = ()

    def messages(self, inputs: Inputs, outputs: Outputs) -> Iterator[tuple[str, bytes]]:
        """Those of one cycle, each with its channel."""
        status, position_m = outputs.status, round(inputs.odometry.reading.position_m, 2)
        speed_kmh, shown = round(status.speed_kmh, 1), outputs.display.speeds
        limits = (
            status.permitted_kmh,
            status.ceiling_kmh,
            shown.intervention_kmh,
            status.target_kmh,
            status.release_kmh,
        )
        now: tuple[Any, ...] = (
            *(speed_kmh, status.mode, status.emergency_brake, status.service_brake),
            *(msgspec.UNSET if kmh is None else round(kmh, 1) for kmh in limits),
        )
        if now != self._last:
            self._last = now
            yield SPEEDS, msgspec.json.encode(Speeds(position_m, *now))
        for said in outputs.diagnostics:
            event = Event(said.event, said.severity, said.text, said.clause, position_m, speed_kmh)
            yield EVENTS, msgspec.json.encode(event)


@cache
def schema_of(channel: str) -> bytes:
    whole = msgspec.json.schema(CHANNELS[channel])
    return msgspec.json.encode({"title": f"evc.journal.{channel}", **_inlined(whole, whole["$defs"])})


def schema_bytes() -> int:
    """What the schemas add to a file when it is closed."""
    return sum(len(schema_of(channel)) for channel in CHANNELS)


def _inlined(schema: dict[str, Any], definitions: dict[str, Any]) -> dict[str, Any]:
    """The names and types alone."""
    if "$ref" in schema:
        return _inlined(definitions[schema["$ref"].rpartition("/")[2]], definitions)
    found = {key: schema[key] for key in _KEPT if key in schema}
    for key, value in found.items():
        if key == "properties":
            found[key] = {name: _inlined(each, definitions) for name, each in value.items()}
        elif key in ("anyOf", "prefixItems"):
            found[key] = [_inlined(each, definitions) for each in value]
        elif isinstance(value, dict):
            found[key] = _inlined(value, definitions)
    if "enum" in found:
        # A later release may add members.
        found = {"type": "string" if isinstance(found["enum"][0], str) else "integer"}
    match found.get("anyOf"):
        case [{"type": str(kind)} as one, {"type": "null"}] | [{"type": "null"}, {"type": str(kind)} as one]:
            return {**one, "type": [kind, "null"]}
    return found
