"""The `[tiu]` section of a configuration."""

import os
from pathlib import Path
from typing import Annotated

from msgspec import Meta
from msgspec.structs import asdict

from evc.runtime.address import Address, HostPort
from evc.runtime.convert import shown, suggest
from evc.runtime.sections import DeviceSettings, Section
from gateways.links.can import MAX_STANDARD_ID as MAX_STANDARD_ID
from gateways.links.can import bring_up

CanId = Annotated[int, Meta(ge=0, le=2**29 - 1)]
SLCAN_BITRATES = (10_000, 20_000, 50_000, 83_300, 100_000, 125_000, 250_000, 500_000, 750_000, 1_000_000)
_SOCKET = "socket://"
_LISTEN = "tcp-listen://"


class Identifiers(Section, frozen=True, kw_only=True):
    """One above 0x7FF is sent as an extended identifier."""

    commands: CanId = 0x100
    position: CanId = 0x110
    error_minus: CanId = 0x111
    error_plus: CanId = 0x112
    speed: CanId = 0x113
    inputs: CanId = 0x120
    packets_in: CanId = 0x200
    """ISO-TP frames that the vehicle sends."""
    packets_out: CanId = 0x201
    """ISO-TP frames that the gateway sends."""

    def __post_init__(self) -> None:
        names: dict[int, str] = {}
        for name, identifier in asdict(self).items():
            if names.setdefault(identifier, name) != name:
                raise ValueError(f"{names[identifier]} and {name} have the same identifier 0x{identifier:X}")
        if (self.packets_in > MAX_STANDARD_ID) != (self.packets_out > MAX_STANDARD_ID):
            raise ValueError("packets_in and packets_out must both be standard identifiers, or both extended")


class TiuSettings(DeviceSettings, frozen=True, kw_only=True):
    interface: str = "socketcan"
    """Any interface of python-can."""
    channel: str | None = None
    """Such as `can0`, or with slcan `tcp-listen://HOST:PORT`. Without it, `emulator` is used."""
    bitrate: Annotated[int, Meta(ge=10_000, le=1_000_000)] = 250_000
    options: dict[str, bool | int | float | str | list[dict[str, bool | int]]] = {}
    """Further arguments of that interface, such as `can_filters = [{can_id = 0x100, can_mask = 0x400}]`."""
    emulator_interface: str = "slcan"
    emulator: str = "socket://127.0.0.1:15034"
    """The channel to the emulated vehicle. With slcan, a TCP port or a path for the link to its pty."""
    ids: Identifiers = Identifiers()
    packets_every_ms: Annotated[int, Meta(ge=10, le=2000)] = 50
    """The least time from one ISO-TP message of the gateway to the next."""

    @property
    def in_use(self) -> tuple[str, str]:
        """The gateway's interface and channel."""
        if self.emulated or self.channel is None:
            return self.emulator_interface, self.emulator
        return self.interface, self.channel

    @property
    def listens_at(self) -> str | None:
        """HOST:PORT, if the gateway waits there for the vehicle."""
        interface, channel = self.in_use
        listens = interface == "slcan" and channel.startswith(_LISTEN)
        return channel.removeprefix(_LISTEN) if listens else None

    def __post_init__(self) -> None:
        if self.listens_at is not None:
            HostPort(self.listens_at)
        for key in ("interface", "emulator_interface"):
            _check_interface(key, getattr(self, key))
        if self.in_use[0] == "slcan" and self.bitrate not in SLCAN_BITRATES:
            rates = ", ".join(map(str, SLCAN_BITRATES))
            raise ValueError(f"bitrate {self.bitrate} is not one that slcan has: {rates}")
        if "can_filters" in self.options:
            _check_filters(self.options["can_filters"], self.ids)
        if self.emulator_interface == "slcan":
            if self.emulator.startswith(_SOCKET):
                HostPort(self.emulator.removeprefix(_SOCKET))
            elif not os.path.isabs(self.emulator):
                raise ValueError(
                    f"emulator {shown(self.emulator)} is neither socket://HOST:PORT nor a full path"
                )

    def warnings(self) -> list[str]:
        interface, channel = self.in_use
        key = "channel" if channel is self.channel else "emulator"
        if interface == "socketcan" and not Path("/sys/class/net", channel).exists():
            remedy = bring_up(channel, self.bitrate)
            return [f"{key}: there is no CAN interface {shown(channel)}; attach it, then: {remedy}"]
        if interface == "slcan" and key == "channel" and channel.startswith(("/", _LISTEN)):
            return [f"{key}: {text}" for text in Address(channel.split("@")[0]).warnings()]
        if interface == "udp_multicast":
            return [f"{key}: udp_multicast sends brake commands to the whole network"]
        return []


def _check_filters(filters: object, ids: Identifiers) -> None:
    needed = {"can_id", "can_mask"}
    if not isinstance(filters, list) or not all(needed <= set(f) <= {*needed, "extended"} for f in filters):
        raise ValueError(
            "options.can_filters is not a list of tables with can_id, can_mask and perhaps extended"
        )
    for name, identifier in asdict(ids).items():
        extended = identifier > MAX_STANDARD_ID
        passes = any(
            not (identifier ^ f["can_id"]) & f["can_mask"] and f.get("extended", extended) == extended
            for f in filters
        )
        if filters and not passes and name not in ("commands", "packets_out"):
            raise ValueError(f"options.can_filters keeps out the vehicle's frame {name}, 0x{identifier:X}")


def _check_interface(key: str, name: str) -> None:
    # Every process reads this section, and only one should pay for importing python-can.
    if name not in ("socketcan", "slcan"):
        from can import VALID_INTERFACES

        if name not in VALID_INTERFACES:
            raise ValueError(f"{key} {shown(name)} is unknown; {suggest(name, sorted(VALID_INTERFACES))}")
