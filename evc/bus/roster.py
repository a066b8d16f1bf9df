"""Who is on the bus of one train: the built-in peers, and those that its configuration declares.

Keys, the broker's users, their rights and the known topics all follow from this one list.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from evc.bus import topics
from evc.bus.topics import Channel, DeviceState, PeerView, Topic
from evc.errors import InputError
from evc.runtime.config import Config
from evc.runtime.convert import shown, suggest
from evc.runtime.sections import PeerSettings

OBSERVER = "observer"
"""The broker's user for all that only listens: emulators, `evc status`, `evc monitor` and `evc tap`."""
EVERYTHING = "#"


@dataclass(frozen=True)
class Member:
    """A process that publishes. Its name is that of its user at the broker."""

    name: str
    channel: Channel[Any, Any, Any, Any] | None
    """To the EVC, which itself has none."""
    broadcasts: tuple[Topic[Any, None], ...] = ()
    reads: tuple[str, ...] = (EVERYTHING,)


def _gateway(name: str, channel: Channel[Any, Any, Any, Any]) -> Member:
    heard = (channel.back, *topics.OBSERVED.get(name, ()))
    return Member(name, channel, (topics.health(name),), tuple(topic.name for topic in heard))


def _declared(name: str, settings: PeerSettings) -> Member:
    key = settings.key or name
    channel: Channel[DeviceState, None, PeerView, None] = Channel(
        Topic(f"{name}/state", name, key, DeviceState),
        Topic(f"{name}/view", topics.EVC, key, PeerView),
        settings.vital,
    )
    broadcasts = tuple(Topic[Any, None](f"{name}/{each}", name, key, Any) for each in settings.publishes)
    return Member(name, channel, broadcasts, (channel.back.name, *settings.reads))


_BUILT_IN = (
    Member(topics.EVC, None, (topics.STATUS, topics.health(topics.EVC))),
    *(_gateway(name, channel) for name, channel in topics.GATEWAYS.items()),
    Member("ato", topics.ATO, (topics.TRACTION,)),
    Member("stm", topics.STM),
    Member("bench", topics.BENCH),
)


class Roster:
    def __init__(self, declared: Mapping[str, PeerSettings] = {}) -> None:
        self.declared = {name: _declared(name, settings) for name, settings in declared.items()}
        members = (*_BUILT_IN, *self.declared.values())
        self._members = {member.name: member for member in members}
        pairs = [topic for m in members if m.channel for topic in (m.channel.out, m.channel.back)]
        broadcasts = [topic for member in members for topic in member.broadcasts]
        self.topics: dict[str, Topic[Any, Any]] = {topic.name: topic for topic in (*pairs, *broadcasts)}
        self.keys = tuple(dict.fromkeys(topic.key for topic in self.topics.values()))
        self.users = (*self._members, OBSERVER)

    def rights(self, user: str) -> Iterator[tuple[str, str]]:
        """`write` or `read`, each with a topic."""
        yield from (("write", name) for name, topic in self.topics.items() if topic.source == user)
        reads = self._members[user].reads if user in self._members else (EVERYTHING,)
        yield from (("read", name) for name in reads)


BUILT_IN = Roster()


def roster(config: Config) -> Roster:
    """Raises InputError for a declared peer that takes a built-in name or key, or reads an unknown topic."""
    if not config.bus.peers:
        return BUILT_IN
    found, taken = Roster(config.bus.peers), {*BUILT_IN.users, *BUILT_IN.keys}
    for name, settings in config.bus.peers.items():
        place = f"{config.path}: bus.peers.{name}"
        if name in taken:
            raise InputError(f"{place}: a part of the rack has this name; choose another")
        if settings.key in taken:
            raise InputError(f"{place}.key: {shown(settings.key)} belongs to a part of the rack")
        for topic in settings.reads:
            if topic not in found.topics:
                raise InputError(f"{place}.reads: {shown(topic)} is no topic; {suggest(topic, found.topics)}")
    return found
