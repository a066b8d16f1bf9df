"""The folder of a demo: its ports, keys and configuration (docs/commands.md)."""

import fcntl
import os
import resource
import secrets
import socket
import sys
import tempfile
from collections.abc import Collection
from contextlib import ExitStack
from itertools import count
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from evc.bus.keyring import write_bus_keys
from evc.errors import InputError
from evc.runtime import config
from evc.runtime.address import Address
from evc.world.own_rbc import RbcAddress
from evc.world.scenario import Scenario
from gateways.rtm.keys import write_key_file
from gateways.rtm.paced import settings_for

HOST = "127.0.0.1"
PRIORITY = 40
STREAM_DEVICES = ("dmi", "jru", "btm")
EXTERNAL = (*STREAM_DEVICES, "tiu", "rtm", "sim")

_LOCK = ".demo.lock"
_FILES = ("rack.json", "config.toml", "vehicle.jsonl")
_CONTENT = (*_FILES, "logs", "journal", "recorder", "state", "keys")


def claim(stack: ExitStack, folder: Path | None) -> Path:
    """An empty place for one run. The files of an earlier run there move to `earlier-N`."""
    if folder is None:
        return Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="evc-demo-")))
    folder = folder.absolute()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        found = [folder / name for name in _CONTENT if os.path.lexists(folder / name)]
        if found and not (folder / _LOCK).exists():
            raise InputError(f"{found[0]}: exists, and is not from a demo; give --dir another folder")
        fcntl.flock(stack.enter_context((folder / _LOCK).open("w")), fcntl.LOCK_EX | fcntl.LOCK_NB)
        if found:
            earlier = next(path for n in count(1) if not (path := folder / f"earlier-{n}").exists())
            earlier.mkdir()
            for path in found:
                path.rename(earlier / path.name)
    except BlockingIOError:
        raise InputError(f"{folder}: another demo is running in this folder") from None
    except OSError as error:
        raise InputError(f"{folder}: cannot be used as --dir: {error.strerror}") from None
    return folder


def configure(
    stack: ExitStack,
    folder: Path,
    scenario: Scenario,
    broker: str | None,
    external: Collection[str],
    lay_track: bool = False,
) -> config.Config:
    """Make new keys, and write the configuration in force, the environment's overrides included."""

    def place() -> str:
        return f"{HOST}:{_reserve_port(stack)}"

    onboard = scenario.onboard
    write_bus_keys(folder / "keys")
    write_key_file(folder / "keys" / "rbc-keys.toml")
    sections: dict[str, Any] = {
        "onboard": onboard,
        # A name of its own, so that two demos can share a broker.
        "bus": {
            "train": f"demo-{secrets.token_hex(3)}",
            "broker": broker or f"mqtt://{place()}",
            "keys": "keys",
        },
        "log": {"dir": "logs"},
        "realtime": {"priority": PRIORITY if _may_prioritise() else 0},
        # Not a pty: its bytes pass through a kernel worker, which a busy machine can starve.
        "tiu": {"emulated": True, "emulator": f"socket://{place()}"},
        "rtm": {"emulated": True, "emulator": f"tcp://{place()}", "keys": "keys/rbc-keys.toml"},
    }
    for name in STREAM_DEVICES:
        scheme = "tcp-listen" if name in external else "tcp"
        sections[name] = {"emulated": name not in external, "emulator": f"{scheme}://{place()}"}
    sections["dmi"] |= {"page": place(), "dial_kmh": 250 if onboard.train.max_speed_kmh <= 250 else 400}
    if "tiu" in external:
        sections["tiu"] = {"interface": "slcan", "channel": f"tcp-listen://{place()}"}
    if "sim" in external:
        line = Path(scenario.source).absolute() if lay_track else None
        sections["sim"] = {"fitted": True, "link": f"tcp-listen://{place()}", "line": line}
    if (rbc := scenario.line.rbc) is not None:
        if rbc.link is None:
            # Not held: the user's RBC has to bind it, with whatever options.
            with ExitStack() as brief:
                rbc = replace(rbc, link=RbcAddress(f"{HOST}:{_reserve_port(brief)}"))
        sections["rtm"] = settings_for(rbc, scenario.line.nid_c, folder / "keys" / "rbc-keys.toml")
    path = folder / "config.toml"
    config.write(path, sections)
    return config.write(path, config.load(path).in_force())


def endpoint(configured: config.Config, name: str) -> str:
    """Where the user's device connects to, or, for an RBC or a hub, where it is called."""
    section = configured.section(name)
    if name in STREAM_DEVICES:
        return str(section.emulator_address)
    return str(section.channel if name == "tiu" else section.link).replace("tcp-listen:", "tcp:")


def is_taken(address: Address) -> bool:
    """Whether something listens on a local port. A call could cost a simple RBC its one connection."""
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((address.host, address.port))
        except OSError:
            return True
    return False


def _reserve_port(stack: ExitStack) -> int:
    """On Linux the port stays bound, so nothing else takes it while its process starts or restarts."""
    holder = stack.enter_context(socket.socket())
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    holder.bind((HOST, 0))
    port: int = holder.getsockname()[1]
    if sys.platform != "linux":
        holder.close()
    return port


def _may_prioritise() -> bool:
    if sys.platform != "linux":
        return False
    return os.geteuid() == 0 or not 0 <= resource.getrlimit(resource.RLIMIT_RTPRIO)[0] < PRIORITY
