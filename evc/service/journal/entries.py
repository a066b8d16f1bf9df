"""What a journal file holds: one message on the channel `start`, then one on `cycle` for each cycle.

Inputs and status are the ports' types, and the snapshot has a format of its own: every later release reads
them. The digest depends on the kernel's code, so `Start.kernel` says which kernel wrote it.
"""

import hashlib
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from msgspec import Struct

from evc.ports.cycle import Inputs, Outputs
from evc.ports.settings import OnboardSettings
from evc.ports.status import Status
from evc.ports.stored import StoredData

FORMAT = "evc-journal"
VERSION = 2
START = "start"
CYCLE = "cycle"
KERNEL_PACKAGES = ("evc.kernel", "evc.ports", "evc.language")


class Start(Struct, frozen=True):
    """The kernel before the file's first cycle: new from `settings` and `stored`, or else `snapshot`."""

    format: str
    version: int
    release: str
    kernel: str
    """The writer's `fingerprint`."""
    train: str
    first_cycle: int
    epoch_s: float
    """The Unix time at which the kernel's time was 0."""
    settings: OnboardSettings
    stored: StoredData | None = None
    snapshot: dict[str, Any] | list[Any] | None = None
    failure: str | None = None


class Cycle(Struct, frozen=True, omit_defaults=True):
    cycle: int
    time_s: float
    inputs: Inputs
    digest: str
    """Of all outputs."""
    status: Status | None = None
    """In a file's first cycle, and whenever it changes."""


def digest(outputs: Outputs) -> str:
    """Of their text: an encoder leaves a default out only if it is that very object, so equals can differ."""
    return hashlib.blake2b(repr(outputs).encode(errors="replace"), digest_size=8).hexdigest()


@cache
def fingerprint() -> str:
    """A hash of the source that decides the kernel's outputs."""
    found = hashlib.blake2b(digest_size=8)
    for package in KERNEL_PACKAGES:
        for path in sorted(Path(str(files(package))).rglob("*.py")):
            found.update(path.read_bytes())
    return found.hexdigest()
