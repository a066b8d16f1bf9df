"""A user's own process on the bus, as `[bus.peers.NAME]` declares it (docs/bus.md)."""

import contextlib
import os
from collections.abc import AsyncIterator, Callable
from pathlib import Path
from typing import Any

from evc.bus.client import Bus
from evc.bus.roster import roster
from evc.bus.topics import DeviceState, PeerView
from evc.errors import InputError
from evc.runtime.config import Config, load
from evc.runtime.convert import shown, suggest
from evc.runtime.logs import Logs


class OwnPeer:
    """Its life signs leave by themselves for as long as the event loop turns."""

    def __init__(self, config: Config, name: str, bus: Bus) -> None:
        self.healthy = True
        """Set it to False to report a failure. For a vital peer the train then brakes, as on silence."""
        self._place, self._bus, self._roster = f"{config.path}: bus.peers.{name}", bus, roster(config)
        self._member = member = self._roster.declared[name]
        assert member.channel is not None
        self._link = bus.join(member.channel, lambda: DeviceState(bool(self.healthy)))
        self._publishers = {
            topic.name.partition("/")[2]: bus.broadcaster(topic) for topic in member.broadcasts
        }

    @property
    def view(self) -> PeerView | None:
        """The EVC's latest cycle, or None unless it is fresh."""
        return self._link.state

    def publish(self, topic: str, value: object) -> None:
        """Broadcast anything that JSON can hold, on one of the topics of `publishes`."""
        if topic not in self._publishers:
            hint = suggest(topic, self._publishers)
            raise InputError(f"{self._place}.publishes: {shown(topic)} is not declared; {hint}")
        self._publishers[topic](value)

    def observe(self, topic: str, callback: Callable[[Any], None]) -> None:
        """Call back with each state on a topic of `reads`. It is authentic, but not proved fresh."""
        if topic not in self._member.reads:
            hint = suggest(topic, self._member.reads)
            raise InputError(f"{self._place}.reads: {shown(topic)} is not declared; {hint}")
        self._bus.observe(self._roster.topics[topic], callback)


@contextlib.asynccontextmanager
async def join_bus(config_path: str | os.PathLike[str], name: str) -> AsyncIterator[OwnPeer]:
    """`async with join_bus("config.toml", "doors") as peer`. It connects, and reconnects, by itself."""
    config = load(Path(config_path))
    if name not in config.bus.peers:
        hint = suggest(name, config.bus.peers)
        raise InputError(f"{config.path}: bus.peers: {shown(name)} is not declared; {hint}")
    with contextlib.closing(Logs(config.log, config.bus.train, name)) as logs:
        async with Bus(config, name, logs.log) as bus:
            yield OwnPeer(config, name, bus)
