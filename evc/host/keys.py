"""Whether the parts can read their keys, others cannot, and the certificates are valid."""

import os
import shlex
from collections.abc import Collection, Iterator
from datetime import datetime, timedelta
from pathlib import Path

from evc.bus import certificates
from evc.bus.shares import share
from evc.errors import InputError
from evc.host.finding import Finding
from evc.runtime.config import Config

NOTICE = timedelta(days=30)

_SECRETS = ("*/*.key", "*/*.password", "broker/passwords")
_RENEWALS = {
    "ca.crt": "delete it, run `evc keys`, and copy the new one to every host",
    "server.crt": "delete it, run `evc keys`, and restart Mosquitto",
}


def check(config: Config, parts: Collection[str], now: datetime) -> Iterator[Finding]:
    folder = config.bus.keys
    if folder is None:
        text = "there are none, so whoever can publish to the broker can release the brake"
        yield Finding("warning", "keys", text, 'set keys = "keys" under [bus], and run `evc keys`')
        return
    needed = sorted({path for part in parts for path in share(config, part)})
    unread = [path for path in needed if not os.access(path, os.R_OK)]
    if unread:
        remedy = f"run `evc keys`, or copy from the broker's host; then: sudo chown -R evc:evc {folder}"
        further = f" and {len(unread) - 1} more" if unread[1:] else ""
        yield Finding("fault", "keys", f"{unread[0]}{further} cannot be read", remedy)
    secrets = {path for path in needed if path.suffix not in (".crt", ".conf") and path.name != "acl"}
    if os.access(folder, os.R_OK | os.X_OK):
        secrets.update(path for pattern in _SECRETS for path in folder.glob(pattern))
    exposed = sorted(str(path) for path in secrets if os.path.exists(path) and path.stat().st_mode & 0o026)
    if exposed:
        text = f"other users can read or change {len(exposed)} of them"
        yield Finding("fault", "keys", text, f"sudo chmod 600 {shlex.join(exposed)}")
    if not (unread or exposed):
        yield Finding("ok", "keys", f"{len(needed)} files can be read, and no secret is open to other users")
    yield from (_certificate(path, now) for path in needed if path.name in _RENEWALS and path not in unread)


def _certificate(path: Path, now: datetime) -> Finding:
    subject, renewal = f"certificate {path.name}", f"{path}: {_RENEWALS[path.name]}"
    try:
        first, last = certificates.validity(path)
    except InputError as error:
        return Finding("fault", subject, str(error), renewal)
    if now < first:
        text = f"it is valid from {first:%Y-%m-%d}, and the clock says {now:%Y-%m-%d}"
        return Finding("fault", subject, text, "set the clock")
    if now > last:
        return Finding("fault", subject, f"it expired on {last:%Y-%m-%d}", renewal)
    if last - now < NOTICE:
        return Finding("warning", subject, f"it expires on {last:%Y-%m-%d}", renewal)
    return Finding("ok", subject, f"it is valid until {last:%Y-%m-%d}")
