"""Whether the folders can be written, and their disks hold what the configuration lets them grow to."""

import contextlib
import os
import shutil
from collections import defaultdict
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from evc.host.finding import Finding
from evc.runtime.config import Config

LEAST_FREE_MB = 50


class Folder(NamedTuple):
    path: Path
    limit_mb: float
    limit_key: str


def folders(config: Config, parts: Collection[str]) -> Iterator[Folder]:
    if "evc" in parts:
        yield Folder(config.service.state_dir, config.service.outbox_mb, "service.outbox_mb")
        if config.journal.enabled:
            yield Folder(config.journal.dir, config.journal.max_mb, "journal.max_mb")
    if "jru" in parts:
        yield Folder(config.section("jru").spool_dir, config.section("jru").spool_mb, "jru.spool_mb")
    if "jru-emulator" in parts:
        yield Folder(config.section("jru").store_dir, config.section("jru").retention_mb, "jru.retention_mb")
    if config.log.dir is not None:
        yield Folder(config.log.dir, config.log.file_mb * config.log.files * len(parts), "log.files")


def check(wanted: Collection[Folder]) -> Iterator[Finding]:
    disks: dict[int, list[Folder]] = defaultdict(list)
    for folder in wanted:
        nearest = _nearest(folder.path)
        if nearest.is_dir() and os.access(nearest, os.W_OK | os.X_OK):
            disks[nearest.stat().st_dev].append(folder)
        else:
            remedy = f"sudo install -d -o evc -g evc -m 750 {folder.path}"
            yield Finding("fault", f"disk {folder.path}", "this user cannot write there", remedy)
    for together in disks.values():
        place = _nearest(Path(os.path.commonpath([folder.path for folder in together])))
        free_mb = shutil.disk_usage(_nearest(together[0].path)).free / 1e6
        growth_mb = sum(max(0.0, folder.limit_mb - _used_mb(folder.path)) for folder in together)
        text = f"{free_mb:.0f} MB are free, and the rack's files can grow by {growth_mb:.0f} MB"
        if free_mb >= growth_mb + LEAST_FREE_MB:
            yield Finding("ok", f"disk {place}", text)
        else:
            remedy = f"make room, or lower {' or '.join(folder.limit_key for folder in together)}"
            yield Finding("fault" if free_mb < LEAST_FREE_MB else "warning", f"disk {place}", text, remedy)


def _nearest(folder: Path) -> Path:
    return next(path for path in (folder, *folder.absolute().parents) if os.path.exists(path))


def _used_mb(folder: Path) -> float:
    used = 0
    # The running rack deletes files meanwhile.
    with contextlib.suppress(OSError):
        for path in folder.iterdir():
            used += path.stat().st_size
    return used / 1e6
