"""The `[rtm]` section of a configuration."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta

from evc.errors import InputError
from evc.ports.radio import ANY_RBC, NidC, NidPeer, Peer, PeerKind
from evc.runtime.address import Address
from evc.runtime.sections import DeviceSettings, Section
from evc.world.own_rbc import ZERO_MAC_WARNING

Protocol = Literal["euroradio", "plain"]
NetworkId = Annotated[int, Meta(ge=0, le=2**24 - 1)]


def _check_address(key: str, address: Address | None) -> None:
    if address is not None and address.scheme != "tcp":
        raise ValueError(f'"{key}" must be tcp://HOST:PORT, since it is always the train that calls')


class Route(Section, frozen=True, kw_only=True):
    """Where one RBC or radio infill unit takes calls."""

    nid_c: NidC
    nid: NidPeer
    kind: PeerKind = "rbc"
    link: Address
    protocol: Protocol | None = None
    """None: that of the section."""
    short_number: bool = False
    """The short number reaches this RBC."""

    def __post_init__(self) -> None:
        _check_address("link", self.link)

    @property
    def peer(self) -> Peer:
        return Peer(self.nid_c, self.nid, self.kind)


class RtmSettings(DeviceSettings, frozen=True, kw_only=True):
    link: Address | None = None
    """Takes the calls that no entry of `peers` takes."""
    peers: Annotated[tuple[Route, ...], Meta(max_length=2000)] = ()
    emulator: Address = Address("tcp://127.0.0.1:7911")
    """Takes every call if `emulated` is set, or if there is neither `link` nor `peers`."""
    protocol: Protocol = "euroradio"
    keys: Path = Path("rbc-keys.toml")
    accept_zero_mac: bool = False
    """For a laboratory's RBC that computes no MAC. The key file may then be absent."""
    networks: Annotated[tuple[NetworkId, ...], Meta(max_length=31)] = ()
    """NID_MN of the networks in reach, which the driver is offered. With none, every network is in reach."""

    def __post_init__(self) -> None:
        _check_address("link", self.link)
        _check_address("emulator", self.emulator)
        seen: set[Peer] = set()
        for route in self.peers:
            if route.peer in seen:
                raise ValueError(f'{route.peer} is in "peers" twice')
            seen.add(route.peer)
        if sum(route.short_number for route in self.peers) > 1:
            raise ValueError('only one of "peers" can have "short_number"')

    @property
    def calls_emulator(self) -> bool:
        return self.emulated or (self.link is None and not self.peers)

    @property
    def needs_keys(self) -> bool:
        if self.accept_zero_mac and not self.keys.is_file():
            return False
        if self.calls_emulator:
            return self.protocol == "euroradio"
        protocols = [route.protocol or self.protocol for route in self.peers]
        return "euroradio" in protocols or (self.link is not None and self.protocol == "euroradio")

    def route(self, called: Peer) -> tuple[Peer, Address, Protocol] | None:
        """Who is reached by a call, where and how. It stays `ANY_RBC` if only Euroradio can tell."""
        if self.calls_emulator:
            return called, self.emulator, self.protocol
        for route in self.peers:
            if route.peer == called or (route.short_number and called == ANY_RBC):
                return route.peer, route.link, route.protocol or self.protocol
        return None if self.link is None else (called, self.link, self.protocol)

    def warnings(self) -> list[str]:
        from gateways.rtm.keys import read_keys  # It loads the ciphers, which few processes need.

        found = [f"accept_zero_mac: {ZERO_MAC_WARNING}"] if self.accept_zero_mac else []
        if "plain" in (self.protocol, *(route.protocol for route in self.peers)):
            found.append("protocol: the plain framing has no authentication: use it only with a simulator")
        if self.fitted and self.needs_keys:
            try:
                read_keys(self.keys)
            except InputError as error:
                return [*found, f"keys: {error}"]
            if self.keys.stat().st_mode & 0o007:
                found.append(f"keys: every user of this machine can open {self.keys}: `chmod 600` it")
        return found
