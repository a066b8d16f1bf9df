"""What `evc check-config` warns of: a configuration that is valid, but not ready on this machine."""

import os
from pathlib import Path

from evc.bus import keyring
from evc.bus.roster import Roster, roster
from evc.errors import InputError
from evc.runtime.address import is_loopback
from evc.runtime.config import Config, section_names
from evc.runtime.sections import BusSettings


def warnings(config: Config) -> list[str]:
    """Each as `section.key: cause and remedy`."""
    found = ["it holds no setting, so every value is a default"] if config.empty else []
    found += [f"bus.{text}" for text in _bus(config.bus, roster(config))]
    folders = {
        "service.state_dir": config.service.state_dir,
        "journal.dir": config.journal.dir if config.journal.enabled else None,
        "log.dir": config.log.dir,
    }
    for key, folder in folders.items():
        if folder is not None and not _can_write(folder):
            found.append(f"{key}: this user cannot write to {folder}; make it, and give it to the EVC's user")
    listen = config.monitoring.listen
    if listen is not None and not is_loopback(listen.host):
        found.append(f"monitoring.listen: any host that reaches {listen} can read the train's state")
    for name in section_names():
        section = config.section(name)
        if hasattr(section, "warnings") and config.fitted(name):
            found += [f"{name}.{text}" for text in section.warnings()]
    return found


def _bus(settings: BusSettings, members: Roster) -> list[str]:
    folder = settings.keys
    if folder is None:
        return ["keys: not set, so whoever can publish to the broker can release the brake; run `evc keys`"]
    if not os.path.isdir(folder):
        return [f"keys: {folder} is not there; `evc keys` makes it"]
    found = []
    for name in members.keys:
        try:
            keyring.Keyring(folder).key(name)
        except InputError as error:
            found.append(f"keys: {error}")
        else:
            if (path := keyring.key_path(folder, name)).stat().st_mode & 0o004:
                found.append(f"keys: every user can read {path}; run `chmod o-r` on it")
    if settings.broker.tls:
        needed = [keyring.authority_path(folder), *(keyring.password_path(folder, u) for u in members.users)]
        found += [
            f"keys: {path} cannot be read; `evc keys` makes it" for path in needed if not _can_read(path)
        ]
    elif not is_loopback(settings.broker.host):
        found.append(f"broker: {settings.broker} is beyond loopback, without TLS or users")
    return found


def _can_read(path: Path) -> bool:
    return os.access(path, os.R_OK)


def _can_write(folder: Path) -> bool:
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.exists(path))
    return nearest.is_dir() and os.access(nearest, os.W_OK)
