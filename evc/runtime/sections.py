"""The sections of a configuration that every process shares, and the base of each device's section."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta, Struct

from evc.runtime.address import Address, BrokerUrl, HostPort, is_loopback

Megabytes = Annotated[float, Meta(ge=0.01, le=1_000_000)]


class Section(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """A table of the configuration. A `Path` in it, given or default, counts from the file's folder."""

    def warnings(self) -> list[str]:
        """What `evc check-config` should say about this machine, each as `key: cause and remedy`."""
        return []


class DeviceSettings(Section, frozen=True, kw_only=True):
    fitted: bool = True
    """False if the train has no such device: its gateway is not run, and not missed."""
    emulated: bool = False
    """True if the gateway talks to `evc emulate` in place of the real device."""


class StreamDeviceSettings(DeviceSettings, frozen=True, kw_only=True):
    """A device on a serial line or TCP. A subclass gives `emulator` a default with a port of its own."""

    link: Address | None = None
    """The gateway's end of the wire to the real device. Without it, `emulator` is used."""
    emulator: Address
    """The gateway's end of the wire to the emulated device."""
    emulator_end: Address | None = None
    """The emulated device's end of that wire; needed only if it is a serial line."""

    @property
    def gateway_address(self) -> Address:
        return self.emulator if self.emulated or self.link is None else self.link

    @property
    def emulator_address(self) -> Address:
        return self.emulator_end or self.emulator.opposite()

    def __post_init__(self) -> None:
        if self.emulator.is_serial and self.emulator_end is None:
            raise ValueError('a serial "emulator" needs "emulator_end", the port at the cable\'s other end')

    def warnings(self) -> list[str]:
        key = "link" if self.gateway_address is self.link else "emulator"
        return [f"{key}: {text}" for text in self.gateway_address.warnings()]


PeerName = Annotated[str, Meta(pattern=r"^[a-z][a-z0-9_-]{0,31}\Z")]


class PeerSettings(Section, frozen=True, kw_only=True):
    """A further process on the bus, `[bus.peers.NAME]`."""

    key: PeerName | None = None
    """The name of its key in `bus.keys`; by default its own."""
    vital: bool = False
    """The brake is held until it is heard, and applied when it falls silent or reports a failure."""
    publishes: Annotated[tuple[PeerName, ...], Meta(max_length=32)] = ()
    """Its broadcasts, each on the topic NAME/WORD."""
    reads: Annotated[tuple[str, ...], Meta(max_length=64)] = ()
    """The topics that it follows beside its own channel."""

    def __post_init__(self) -> None:
        if {"state", "view"} & set(self.publishes):
            raise ValueError('"publishes" cannot have "state" or "view": they are its channel to the EVC')


class BusSettings(Section, frozen=True, kw_only=True):
    train: Annotated[str, Meta(pattern=r"^[A-Za-z0-9_-]{1,32}\Z")] = "train1"
    broker: BrokerUrl = BrokerUrl("mqtt://127.0.0.1:1883")
    keys: Path | None = None
    """The folder that `evc keys` wrote."""
    allow_unauthenticated: bool = False
    timeout_ms: Annotated[int, Meta(ge=20, le=60_000)] = 250
    """The silence after which a vital link is down. The others get four times as long."""
    peers: Annotated[dict[PeerName, PeerSettings], Meta(max_length=16)] = {}

    def __post_init__(self) -> None:
        secure = self.keys is not None and self.broker.tls
        if not (secure or is_loopback(self.broker.host) or self.allow_unauthenticated):
            raise ValueError(
                f"the broker {self.broker} is beyond loopback, without authentication; use mqtts:// and "
                'set "keys" to a folder from `evc keys`, or set allow_unauthenticated = true'
            )


class ServiceSettings(Section, frozen=True, kw_only=True):
    period_ms: Annotated[int, Meta(ge=10, le=200)] = 50
    state_dir: Path = Path("state")
    """Holds the data that survive No Power, and the outbox of juridical records."""
    outbox_mb: Megabytes = 256.0


class JournalSettings(Section, frozen=True, kw_only=True):
    enabled: bool = True
    dir: Path = Path("journal")
    max_mb: Megabytes = 512.0
    """All files together. A file is closed at an eighth of this, and the oldest are deleted."""


class LogSettings(Section, frozen=True, kw_only=True):
    level: Literal["debug", "info", "warning", "error"] = "info"
    format: Literal["auto", "json", "text"] = "auto"
    """Of standard error: `auto` is text on a terminal, and JSON elsewhere."""
    dir: Path | None = None
    """With a folder, each process writes NAME.jsonl there in place of standard error."""
    file_mb: Megabytes = 10.0
    files: Annotated[int, Meta(ge=1, le=1000)] = 5


class RealtimeSettings(Section, frozen=True, kw_only=True):
    """For the way from a balise to the brake: the EVC, `tiu`, `btm`, their emulators and `evc broker`."""

    priority: Annotated[int, Meta(ge=0, le=98)] = 0
    """SCHED_FIFO priority; 0 leaves the scheduling as it is."""
    cpus: Annotated[tuple[Annotated[int, Meta(ge=0, le=1023)], ...], Meta(max_length=1024)] = ()
    lock_memory: bool = False


class MonitoringSettings(Section, frozen=True, kw_only=True):
    listen: HostPort | None = None
    """Where the EVC serves /metrics and /health for its whole rack."""
