"""A command's output. Whatever cannot be written raises InputError: one message, and status 2."""

import contextlib
import io
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO

from evc.errors import InputError


def unwritable(name: object, error: OSError) -> InputError:
    return InputError(f"{name}: cannot be written: {error.strerror or error}")


@contextlib.contextmanager
def open_output(path: Path) -> Iterator[BinaryIO]:
    """A file that is written bit by bit, its folder made. Only this file's errors are given its name."""
    try:
        if not path.parent.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
        file = io.BufferedWriter(_Named(path, str(path)))
    except OSError as error:
        raise unwritable(path, error) from None
    try:
        yield file
    except BaseException:
        with contextlib.suppress(InputError, OSError):
            file.close()
        raise
    file.close()


def write_output(path: Path, data: bytes) -> None:
    with open_output(path) as file:
        file.write(data)


def guard_standard_output() -> None:
    """From now on `print` and `sys.stdout` raise InputError. The caller flushes before it exits."""
    old = sys.__stdout__
    if sys.stdout is not old:
        return
    # Python drops in silence what is printed to a closed standard output; a read-only one refuses it.
    descriptor = os.open(os.devnull, os.O_RDONLY) if old is None else old.fileno()
    sys.stdout = io.TextIOWrapper(
        io.BufferedWriter(_Named(descriptor, "standard output")),
        encoding=old.encoding if old else "utf-8",
        errors="backslashreplace",
        line_buffering=old is None or bool(old.line_buffering) or old.write_through,
    )


class _Named(io.FileIO):
    """It fails once, and then drops the rest, so that closing it and exiting add no second error."""

    def __init__(self, target: Path | int, label: str) -> None:
        self._label = label
        self._failed = False
        super().__init__(target, "wb", closefd=not isinstance(target, int))

    def write(self, data: Any, /) -> int:
        if self._failed:
            return len(data)
        with self._naming_errors():
            return super().write(data)

    def close(self) -> None:
        with self._naming_errors():
            super().close()

    @contextlib.contextmanager
    def _naming_errors(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self._failed = True
            if isinstance(error, BrokenPipeError):
                raise
            raise unwritable(self._label, error) from None
