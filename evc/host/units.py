"""The installed systemd units: the parts that they run here, and the rights that they give them."""

import grp
import os
import pwd
import resource
import subprocess
from pathlib import Path

from evc.errors import InputError

WANTED = Path("/etc/systemd/system/evc.target.wants")
ANSWER_S = 30

_LIMITS = {"LimitRTPRIO": resource.RLIMIT_RTPRIO, "LimitMEMLOCK": resource.RLIMIT_MEMLOCK}


def enabled() -> dict[str, str]:
    """The unit of each part, under the part's name in `install.sh`."""
    units = {}
    for path in sorted(WANTED.glob("evc*.service")):
        kind, _, device = path.stem.partition("@")
        part = f"{device}-emulator" if kind == "evc-emulator" else device or kind.removeprefix("evc-")
        units[part] = path.name
    return units


def take_rights(units: list[str]) -> str | None:
    """As root, take for good the user, the groups and the lowest limits of these units. Gives the user."""
    if os.geteuid() or not units:
        return None
    shown = _properties(units)
    if not shown or not (name := shown[0].get("User")):
        return None
    try:
        user = pwd.getpwnam(name)
        further = [grp.getgrnam(g).gr_gid for each in shown for g in each["SupplementaryGroups"].split()]
        for key, limit in _LIMITS.items():
            granted = min((int(each[key]) for each in shown if each[key].isdigit()), default=None)
            _limit(limit, resource.RLIM_INFINITY if granted is None else granted)
        os.setgroups(os.getgrouplist(name, user.pw_gid) + further)
        os.setgid(user.pw_gid)
        os.setuid(user.pw_uid)
    except (KeyError, OSError) as error:
        raise InputError(f"{units[0]}: its user's rights cannot be taken: {error}; run install.sh") from None
    return name


def _limit(limit: int, value: int) -> None:
    try:
        resource.setrlimit(limit, (value, value))
    except ValueError:
        # As in a container, where systemd too stops at the hard limit.
        resource.setrlimit(limit, (resource.getrlimit(limit)[1],) * 2)


def _properties(units: list[str]) -> list[dict[str, str]]:
    """Empty without a running systemd."""
    command = ["systemctl", "show", f"--property=User,SupplementaryGroups,{','.join(_LIMITS)}", *units]
    try:
        text = subprocess.run(command, capture_output=True, text=True, check=True, timeout=ANSWER_S).stdout
    except (OSError, subprocess.SubprocessError):
        return []
    return [dict(line.partition("=")[::2] for line in unit.splitlines()) for unit in text.split("\n\n")]
