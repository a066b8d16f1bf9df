"""The secrets of a rack, as files in the folder that `evc keys` writes."""

import os
import secrets
import string
from pathlib import Path

from evc.bus.roster import BUILT_IN, Roster
from evc.errors import InputError
from evc.runtime.files import write_private
from evc.runtime.textfile import read_text

KEY_BYTES = 32

_NO_KEY = bytes(KEY_BYTES)


class Keyring:
    """Without a folder every key is zero: the safety layer then detects faults, but no forgery."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder

    def key(self, name: str) -> bytes:
        if self.folder is None:
            return _NO_KEY
        path = key_path(self.folder, name)
        text = _secret(path)
        if len(text) != 2 * KEY_BYTES or set(text) - set(string.hexdigits):
            raise InputError(f"{path}: is not a key of {2 * KEY_BYTES} hexadecimal digits")
        return bytes.fromhex(text)

    def has(self, name: str) -> bool:
        return self.folder is None or _readable(key_path(self.folder, name))

    def password(self, user: str) -> str | None:
        return None if self.folder is None else _secret(password_path(self.folder, user))


def key_path(folder: Path, name: str) -> Path:
    return folder / "bus" / f"{name}.key"


def password_path(folder: Path, user: str) -> Path:
    return folder / "users" / f"{user}.password"


def authority_path(folder: Path) -> Path:
    return folder / "tls" / "ca.crt"


def login(train: str, user: str) -> str:
    return f"{train}.{user}"


def write_bus_keys(folder: Path, roster: Roster = BUILT_IN) -> list[Path]:
    """Make the HMAC keys that are missing, which is all that a rack on one machine needs."""
    missing = [path for name in roster.keys if not os.path.lexists(path := key_path(folder, name))]
    for path in missing:
        write_private(path, f"{secrets.token_hex(KEY_BYTES)}\n".encode())
    return missing


def _readable(path: Path) -> bool:
    try:
        path.open("rb").close()
    except OSError:
        return False
    return True


def _secret(path: Path) -> str:
    try:
        return read_text(path, 4096).strip()
    except InputError as error:
        raise InputError(f"{error}; `evc keys` makes it, and this user must be able to read it") from None
