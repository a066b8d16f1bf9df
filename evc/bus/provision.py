"""Makes all the secrets of a rack. A secret that exists is kept, so it can be run again at any time."""

import os
import pwd
import secrets
from collections.abc import Iterable
from pathlib import Path

from evc.bus import certificates, keyring, mosquitto
from evc.bus.roster import BUILT_IN, OBSERVER, Roster, roster
from evc.errors import InputError
from evc.runtime import plugins
from evc.runtime.config import Config
from evc.runtime.files import write_private
from evc.runtime.textfile import read_text

_LOOPBACK = {"localhost", "127.0.0.1", "::1"}


def provision(config: Config, hosts: Iterable[str] = (), share: Path | None = None) -> list[Path]:
    """Gives the files that were written. `share` is the key folder of a train whose broker this one uses."""
    folder, broker = config.bus.keys, config.bus.broker
    if folder is None:
        raise InputError(f'{config.path}: bus.keys: is not set; add keys = "keys" under [bus]')
    names = {certificates.canonical(host) for host in (broker.host, *hosts)}
    if share is not None:
        _check_shared(config, folder, share)
    members = roster(config)
    written = keyring.write_bus_keys(folder, members)
    for user in members.users:
        written += _password(keyring.password_path(folder, user))
    if share is not None:
        written += _put(keyring.authority_path(folder), read_text(keyring.authority_path(share)), 0o644)
    written += _certify(share or folder, names)
    written += _admit(config.bus.train, members, folder, (share or folder) / "broker")
    if share is None:
        path = folder.absolute() / "broker" / "mosquitto.conf"
        written += _put(path, mosquitto.configuration(broker, path.parent, _owner()), 0o644)
    return written + _device_secrets(config)


def _check_shared(config: Config, folder: Path, share: Path) -> None:
    theirs, ours = keyring.authority_path(share), keyring.authority_path(folder)
    if not os.path.exists(theirs):
        raise InputError(f"{share}: is not a folder that `evc keys` wrote: {theirs.name} is not there")
    if os.path.exists(ours) and read_text(ours) != read_text(theirs):
        raise InputError(
            f"{ours}: is from another authority than {theirs}; move it away to share that broker"
        )
    if not os.path.exists(keyring.password_path(folder, OBSERVER)) and any(
        line.startswith(keyring.login(config.bus.train, "")) for line in _logins(share / "broker")
    ):
        raise InputError(f"{config.path}: bus.train: that broker already has a train {config.bus.train}")


def _certify(folder: Path, hosts: set[str]) -> list[Path]:
    """An authority without its key is somebody else's, who also issues the broker's certificate."""
    authority = keyring.authority_path(folder), folder / "tls" / "ca.key"
    server = folder / "broker" / "server.crt", folder / "broker" / "server.key"
    written: list[Path] = []
    if not os.path.lexists(authority[0]):
        certificates.write_authority(*authority)
        written += authority
    named = certificates.hosts_of(server[0]) if all(map(os.path.exists, server)) else set()
    if os.path.exists(authority[1]) and (written or not hosts <= named):
        certificates.write_server(authority, server, named | hosts | _LOOPBACK)
        written += server
    return written


def _admit(train: str, members: Roster, folder: Path, broker: Path) -> list[Path]:
    """Put the train's users in the broker's files, beside those of other trains."""
    keys, lines = keyring.Keyring(folder), _logins(broker)
    known = {line.partition(":")[0]: line for line in lines}
    for user in members.users:
        login = keyring.login(train, user)
        known[login] = mosquitto.password_line(login, keys.password(user) or "", known.get(login))
    trains = {login.partition(".")[0] for login in known if login.partition(".")[2] in BUILT_IN.users}
    passwords = "".join(f"{line}\n" for line in known.values())
    earlier = read_text(broker / "acl") if os.path.exists(broker / "acl") else ""
    rights = mosquitto.access_list(trains, {train: members}, earlier)
    return _put(broker / "passwords", passwords) + _put(broker / "acl", rights)


def _logins(broker: Path) -> list[str]:
    path = broker / "passwords"
    return read_text(path).split() if os.path.exists(path) else []


def _device_secrets(config: Config) -> list[Path]:
    written = []
    if config.fitted("rtm") and not os.path.lexists(path := config.section("rtm").keys):
        plugins.load("tools", "rtm-keys")(path)
        written.append(path)
    if (path := config.section("dmi").page_token_file) is not None:
        written += _password(path)
    return written


def _password(path: Path) -> list[Path]:
    return [] if os.path.lexists(path) else _put(path, f"{secrets.token_urlsafe(24)}\n")


def _put(path: Path, text: str, mode: int = 0o600) -> list[Path]:
    if os.path.exists(path) and read_text(path) == text:
        return []
    write_private(path, text.encode(), mode)
    return [path]


def _owner() -> str:
    try:
        return pwd.getpwuid(os.geteuid()).pw_name
    except KeyError:
        return "mosquitto"
