"""Runs the checks that concern the parts of this host."""

from collections.abc import Collection, Iterator
from datetime import UTC, datetime

from evc.bus.shares import part_names
from evc.host import can, disk, keys, serial, timing
from evc.host.finding import Finding
from evc.runtime.address import Address
from evc.runtime.config import VITAL_DEVICES, Config, section_names
from evc.runtime.sections import StreamDeviceSettings


def usual_parts(config: Config) -> list[str]:
    """Of a rack on one machine: the EVC, the gateways, and the emulators that the configuration asks for."""
    devices = [name for name in part_names(config) if name in section_names() and config.fitted(name)]
    emulators = [f"{name}-emulator" for name in devices if getattr(config.section(name), "emulated", False)]
    return ["evc", *devices, *emulators]


def survey(config: Config, parts: Collection[str], seconds: float) -> list[Finding]:
    """Leaves this process with the real-time settings."""
    found = [
        timing.judge_clock(timing.clock_state()),
        *(finding for part in parts for finding in _wires(config, part)),
        *disk.check(list(disk.folders(config, parts))),
        *keys.check(config, parts, datetime.now(UTC)),
    ]
    if any(part.removesuffix("-emulator") in ("evc", *VITAL_DEVICES) for part in parts):
        found += timing.take_priority(config.realtime)
        found.append(timing.judge_lateness(timing.measure_lateness(seconds), config.service.period_ms))
    return found


def _wires(config: Config, part: str) -> Iterator[Finding]:
    device = part.removesuffix("-emulator")
    if device not in section_names() or not config.fitted(device):
        return
    settings, is_gateway = config.section(device), part == device
    if device == "tiu":
        interface, channel = (
            settings.in_use if is_gateway else (settings.emulator_interface, settings.emulator)
        )
        if interface == "socketcan":
            yield from can.check(channel, settings.bitrate, config.bus.timeout_ms)
        elif interface == "slcan" and is_gateway and channel is settings.channel and channel.startswith("/"):
            yield serial.check(Address(channel.partition("@")[0]), vital=True)
    elif isinstance(settings, StreamDeviceSettings):
        address = settings.gateway_address if is_gateway else settings.emulator_address
        if address.is_serial:
            yield serial.check(address, vital=device in VITAL_DEVICES)
