"""Writing a file so that a crash at any moment leaves the old content or the new."""

import os
from pathlib import Path

from evc.errors import InputError


def replace_atomically(path: Path, data: bytes, mode: int = 0o644) -> None:
    """Raises OSError, and then leaves the old content."""
    draft = path.with_name(f".{path.name}.new")
    try:
        draft.unlink(missing_ok=True)
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    sync_folder(path.parent)


def sync_folder(path: Path) -> None:
    """Make the names of new files outlast a power cut. Raises OSError."""
    folder = os.open(path, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)


def write_private(path: Path, data: bytes, mode: int = 0o600) -> None:
    """Write a file that only its owner can read, making its folder. Raises InputError."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_atomically(path, data, mode)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def set_aside(path: Path) -> Path:
    """Rename a damaged file to a name that is free, so that it is never overwritten."""
    number = 1
    while (aside := path.with_name(f"{path.name}.damaged-{number}")).exists():
        number += 1
    return path.rename(aside)
