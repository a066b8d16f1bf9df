"""The text of Mosquitto's configuration, password file and access list."""

import base64
import hashlib
import re
import secrets
from collections.abc import Iterable, Mapping
from pathlib import Path

from evc.bus import keyring, topics
from evc.bus.roster import BUILT_IN, Roster
from evc.bus.safety_layer import MAX_BYTES
from evc.runtime.address import BrokerUrl, is_loopback

_ROUNDS = 101
"""Mosquitto's own number. A password is 192 random bits, so more would only delay a reconnection."""
_TUNING = f"""

# Without it, messages stall for 40 ms.
set_tcp_nodelay true
max_packet_size {MAX_BYTES + 1024}
# The bus repeats what matters by itself, and an old message is of no use.
persistence false
retain_available false
"""


def password_line(login: str, password: str, earlier: str | None = None) -> str:
    """As `mosquitto_passwd` writes it: PBKDF2 with SHA-512. It keeps the salt of an earlier line."""
    kept = re.search(r"\$([A-Za-z0-9+/]{16})\$", earlier or "")
    salt = base64.b64decode(kept[1]) if kept else secrets.token_bytes(12)
    hashed = hashlib.pbkdf2_hmac("sha512", password.encode(), salt, _ROUNDS)
    return f"{login}:$7${_ROUNDS}${base64.b64encode(salt).decode()}${base64.b64encode(hashed).decode()}"


def access_list(trains: Iterable[str], rosters: Mapping[str, Roster] = {}, earlier: str = "") -> str:
    """A train with no roster here has the built-in peers, and keeps its rights of the `earlier` list."""
    lines = ["# Written by `evc keys`. Each user may publish only what its process is the source of."]
    had = dict(re.findall(r"^user (\S+)\n((?:topic .*\n)*)", earlier, re.MULTILINE))
    for train in sorted(trains):
        roster = rosters.get(train, BUILT_IN)
        rights = {
            keyring.login(train, user): [
                f"topic {right} {topics.full_name(train, name)}" for right, name in roster.rights(user)
            ]
            for user in roster.users
        }
        for login, block in had.items():
            if train not in rosters and login.startswith(keyring.login(train, "")):
                rights.setdefault(login, []).extend(block.splitlines())
        for login, granted in rights.items():
            lines += ["", f"user {login}", *dict.fromkeys(granted)]
    return "\n".join(lines) + "\n"


def configuration(broker: BrokerUrl, folder: Path, owner: str | None = None) -> str:
    """For the files in `folder`. It listens on every address only if the broker is beyond loopback."""
    local = is_loopback(broker.host)
    lines = ["# From `evc keys`, which writes it anew each time. Start it with: mosquitto -c THIS_FILE"]
    lines.append(f"listener {broker.port}" + f" {broker.host}" * local)
    if broker.tls:
        lines += [f"certfile {folder / 'server.crt'}", f"keyfile {folder / 'server.key'}", ""]
        lines += [
            "allow_anonymous false",
            f"password_file {folder / 'passwords'}",
            f"acl_file {folder / 'acl'}",
        ]
    else:
        lines += [
            "# Without TLS no password is sent. The bus's own keys still apply.",
            "allow_anonymous true",
        ]
    if owner is not None:
        lines += ["# Started by root, Mosquitto becomes this user, who owns the files.", f"user {owner}"]
    return "\n".join(lines) + _TUNING
