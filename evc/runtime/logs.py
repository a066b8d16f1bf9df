"""Structured logs: one line for each event, rate-limited, and written by a thread of their own.

Log as `log.info("stable_name", message="what and why", any_field=...)`.
"""

import contextlib
import logging
import os
import queue
import sys
import threading
import time
from collections.abc import Mapping, MutableMapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, BinaryIO, TypeAlias

import msgspec

from evc.errors import InputError
from evc.runtime.sections import LogSettings
from evc.runtime.textfile import printable

# structlog imports Rich if it can, for a renderer that is not used here. That would cost every process
# of a rack a tenth of a second and several megabytes.
_hide_rich = "rich" not in sys.modules
if _hide_rich:
    sys.modules["rich"] = None  # type: ignore[assignment]
try:
    import structlog
finally:
    if _hide_rich:
        del sys.modules["rich"]

Logger: TypeAlias = structlog.typing.FilteringBoundLogger

LEVELS = ("debug", "info", "warning", "error", "critical")
QUEUE_LINES = 4096
WINDOW_S = 10.0
SAME_LINES = 3
"""In one window, of one event with the same message."""
SAME_EVENTS = 100
"""In one window, of one event with any message."""

_COLOURS = {"debug": "2", "info": "32", "warning": "33", "error": "31", "critical": "1;31"}
_HEAD = ("time", "level", "train", "process", "cycle", "event", "message")
_encode = msgspec.json.Encoder(enc_hook=str).encode


def utc_text(unix_s: float) -> str:
    return datetime.fromtimestamp(unix_s, UTC).isoformat(timespec="microseconds").replace("+00:00", "Z")


def silent() -> Logger:
    """For a command that reports by itself."""
    log: Logger = structlog.wrap_logger(structlog.ReturnLogger(), processors=[lambda *_: ""]).bind()
    return log


def as_text(entry: Mapping[str, Any], colour: bool) -> str:
    """A log entry as a person reads it."""

    def paint(text: str, code: str) -> str:
        return f"\x1b[{code}m{text}\x1b[0m" if colour and text else text

    level = printable(entry.get("level", "info"))
    fields = (f"{key}={value}" for key, value in entry.items() if key not in _HEAD and key != "exception")
    parts = (
        paint(printable(entry.get("time", ""))[:23].replace("T", " "), "2"),
        paint(f"{level:<7}", _COLOURS.get(level, "0")),
        paint(f"{printable(entry.get('process', '')):<8}", "36"),
        paint(printable(entry.get("event", "")), "1"),
        printable(entry.get("message") or ""),
        paint(printable(" ".join(fields)), "2"),
    )
    trace = [printable(line) for line in str(entry.get("exception", "")).splitlines()]
    return "\n".join([" ".join(filter(None, parts)), *trace])


class RateLimit:
    """Lets the first repeats of a window pass, and counts the others."""

    def __init__(self) -> None:
        self._window_end_s = 0.0
        self._seen: dict[tuple[str, str | None], int] = {}
        self._suppressed: dict[str, int] = {}
        self._lock = threading.Lock()

    def admits(self, event: str, message: str, now_s: float) -> bool:
        with self._lock:
            if now_s >= self._window_end_s:
                self._window_end_s = now_s + WINDOW_S
                self._seen.clear()
            events, lines = self._seen.get((event, None), 0), self._seen.get((event, message), 0)
            if events >= SAME_EVENTS or lines >= SAME_LINES:
                self._suppressed[event] = self._suppressed.get(event, 0) + 1
                return False
            self._seen[event, None], self._seen[event, message] = events + 1, lines + 1
            return True

    def take_suppressed(self) -> dict[str, int]:
        with self._lock:
            counts, self._suppressed = self._suppressed, {}
        return counts


class Logs:
    """The logs of one process. A slow or full disk costs lines, and never time."""

    def __init__(self, settings: LogSettings, train: str, process: str) -> None:
        self.cycle: int | None = None
        """The EVC's cycle, as far as this process knows it."""
        self._identity = {"train": train, "process": process}
        self._file = _RotatingFile(settings, settings.dir / f"{process}.jsonl") if settings.dir else None
        self._colour = sys.stderr.isatty()
        self._text = settings.format == "text" or (settings.format == "auto" and self._colour)
        self._limit = RateLimit()
        self._lost = 0
        self._queue: queue.Queue[dict[str, Any] | None] = queue.Queue(QUEUE_LINES)
        self._thread = threading.Thread(target=self._drain, name="logs", daemon=True)
        self._thread.start()
        self.log: Logger = structlog.wrap_logger(
            structlog.ReturnLogger(),
            processors=[self._admit, structlog.processors.format_exc_info, self._enqueue],
            wrapper_class=structlog.make_filtering_bound_logger(getattr(logging, settings.level.upper())),
        ).bind()

    def capture_libraries(self) -> None:
        """Take in the warnings of libraries, which would otherwise go to standard error as plain text."""
        logging.basicConfig(handlers=[_LibraryHandler(self.log)], level=logging.WARNING, force=True)
        logging.captureWarnings(True)

    def close(self) -> None:
        with contextlib.suppress(queue.Full):
            self._queue.put(None, timeout=1)
        self._thread.join(2)

    def _admit(self, _: object, level: str, entry: MutableMapping[str, Any]) -> MutableMapping[str, Any]:
        if not self._limit.admits(str(entry["event"]), str(entry.get("message")), time.monotonic()):
            raise structlog.DropEvent
        return self._entry("error" if level == "exception" else level, entry)

    def _entry(self, level: str, fields: Mapping[str, Any]) -> dict[str, Any]:
        head = {"time": 0, "level": 0, **self._identity, "cycle": self.cycle, "event": fields["event"]}
        return {**head, **fields, "time": time.time(), "level": level}

    def _enqueue(self, _: object, level: str, entry: MutableMapping[str, Any]) -> str:
        try:
            self._queue.put_nowait(dict(entry))
        except queue.Full:
            self._lost += 1
        return ""

    def _drain(self) -> None:
        summary_s = time.monotonic() + WINDOW_S
        while True:
            with contextlib.suppress(queue.Empty):
                entry = self._queue.get(timeout=WINDOW_S)
                if entry is None:
                    break
                self._write(entry)
            if time.monotonic() >= summary_s:
                summary_s = time.monotonic() + WINDOW_S
                self._summarise()
        self._summarise()
        if self._file is not None:
            self._file.close()

    def _summarise(self) -> None:
        for event, count in self._limit.take_suppressed().items():
            fields = {"event": "repeats_suppressed", "message": f"{count} more of {event}", "count": count}
            self._write(self._entry("info", fields))
        lost, self._lost = self._lost, 0
        if lost:
            fields = {"event": "log_lines_lost", "message": f"{lost} lines were not written", "count": lost}
            self._write(self._entry("warning", fields))

    def _write(self, entry: dict[str, Any]) -> None:
        """Whatever goes wrong costs this line, which is counted, and not the thread."""
        try:
            self._write_line(entry)
        except Exception:
            self._lost += 1

    def _write_line(self, entry: dict[str, Any]) -> None:
        entry["time"] = utc_text(entry["time"])
        try:
            if self._file is not None:
                self._file.write(_as_json(entry) + b"\n")
                return
        except OSError as error:
            entry["log_file_error"] = error.strerror
        colour = self._colour and not os.environ.get("NO_COLOR")
        print(as_text(entry, colour) if self._text else _as_json(entry).decode(), file=sys.stderr, flush=True)


def _as_json(entry: dict[str, Any]) -> bytes:
    try:
        return _encode(entry)
    except (TypeError, ValueError):
        return _encode({key: printable(value) for key, value in entry.items()})


class _RotatingFile:
    """NAME.jsonl, and the older NAME.jsonl.1, NAME.jsonl.2 and so on."""

    def __init__(self, settings: LogSettings, path: Path) -> None:
        self._path = path
        self._max_bytes = settings.file_mb * 1e6
        self._files = settings.files
        self._file: BinaryIO | None = None
        try:
            self._open()
        except OSError as error:
            raise InputError(f"{path}: log.dir cannot be written: {error.strerror}") from None

    def write(self, line: bytes) -> None:
        file = self._file or self._open()
        if file.tell() and file.tell() + len(line) > self._max_bytes:
            self.close()
            self._rotate()
            file = self._open()
        file.write(line)

    def close(self) -> None:
        if self._file is not None:
            self._file.close()
            self._file = None

    def _open(self) -> BinaryIO:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        self._file = self._path.open("ab", buffering=0)
        return self._file

    def _rotate(self) -> None:
        names = [self._path, *(Path(f"{self._path}.{age}") for age in range(1, self._files))]
        names[-1].unlink(missing_ok=True)
        for newer, older in zip(names[-2::-1], names[:0:-1], strict=False):
            with contextlib.suppress(FileNotFoundError):
                newer.replace(older)


class _LibraryHandler(logging.Handler):
    def __init__(self, log: Logger) -> None:
        super().__init__()
        self._log = log

    def emit(self, record: logging.LogRecord) -> None:
        write = self._log.error if record.levelno >= logging.ERROR else self._log.warning
        write("library", message=record.getMessage(), library=record.name, exc_info=record.exc_info)
