"""Each part's share of a rack's secrets: the files that it needs, and no others."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from evc.bus import keyring, topics
from evc.bus.roster import OBSERVER, Roster, roster
from evc.runtime.config import Config
from evc.runtime.files import write_private
from evc.runtime.textfile import read_text

BROKER = "mosquitto"

_EMULATORS: dict[str, tuple[str, tuple[topics.Topic[Any, Any], ...]]] = {
    "tiu-emulator": ("bench", (topics.BENCH.out, topics.TRACTION)),
    "btm-emulator": (OBSERVER, (topics.TIU.out, topics.BENCH.out)),
    "dmi-emulator": (OBSERVER, ()),
    "jru-emulator": (OBSERVER, ()),
    "rtm-emulator": (OBSERVER, (topics.TIU.out, topics.BENCH.out)),
    "ato-emulator": ("ato", (topics.ATO.out,)),
    "stm-emulator": ("stm", (topics.STM.out,)),
}
"""Each one's user at the broker, and the topics that it writes or follows."""


def part_names(config: Config) -> list[str]:
    return [BROKER, topics.EVC, *topics.GATEWAYS, *_EMULATORS, *config.bus.peers]


def share(config: Config, part: str) -> list[Path]:
    folder, tls = config.bus.keys, config.bus.broker.tls
    if folder is None:
        return _device_secrets(config, part)
    if part == BROKER:
        names = ("server.crt", "server.key", "passwords", "acl") if tls else ()
        return [folder / "broker" / name for name in ("mosquitto.conf", *names)]
    users, keys = _users_and_keys(roster(config), part)
    files = [keyring.key_path(folder, key) for key in dict.fromkeys(keys)]
    if tls:
        files += [keyring.authority_path(folder), *(keyring.password_path(folder, user) for user in users)]
    return files + _device_secrets(config, part)


def write_shares(config: Config, target: Path) -> list[Path]:
    """Copy each share into a folder that can stand for `bus.keys`. Gives the files that were written."""
    folder, written = config.bus.keys, []
    for part in part_names(config):
        for path in share(config, part):
            if folder is None or not path.is_relative_to(folder) or not os.path.exists(path):
                continue
            copy, text = target / part / path.relative_to(folder), read_text(path)
            if not os.path.exists(copy) or read_text(copy) != text:
                write_private(copy, text.encode())
                written.append(copy)
    return written


def _users_and_keys(members: Roster, part: str) -> tuple[list[str], Iterable[str]]:
    if part == topics.EVC:
        # With the observer's password, `evc status` works wherever the EVC runs.
        return [part, OBSERVER], members.keys
    if part in _EMULATORS:
        user, used = _EMULATORS[part]
        return [user], (topic.key for topic in used)
    return [part], (members.topics[name].key for _, name in members.rights(part))


def _device_secrets(config: Config, part: str) -> list[Path]:
    if part in ("rtm", "rtm-emulator") and config.fitted("rtm") and config.section("rtm").needs_keys:
        return [config.section("rtm").keys]
    if part == "dmi-emulator" and (token := config.section("dmi").page_token_file) is not None:
        return [token]
    return []
