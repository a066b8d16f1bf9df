"""The records as the page's script gets them: in blocks, packed as they come, so that memory stays small."""

import zlib
from base64 import b64encode
from typing import Any

import msgspec

from gateways.jru.report.course import STATES, Row, State

BLOCK = 2048
"""Records. The script finds a record's block by this number."""
PLAIN_BYTES = 600_000
"""So much stays readable in the page's source, and ready at once."""
_COUNTED = ("sequence", "time", "elapsed", "run")


class Packer:
    def __init__(self) -> None:
        self._plain_bytes = 0

    def element(self, kind: str, value: object) -> bytes:
        """An element that holds the value as JSON, which no text in it can end."""
        data = msgspec.json.encode(value)
        self._plain_bytes += len(data)
        if self._plain_bytes <= PLAIN_BYTES:
            form, data = "application/json", data.replace(b"<", b"\\u003c")
        else:
            form, data = "application/zlib", b64encode(zlib.compress(data))
        return f'<script class="{kind}" type="{form}">'.encode() + data + b"</script>\n"


class Blocks:
    """Each block has what the list shows, and apart from that the details, which are unpacked on demand."""

    def __init__(self, packer: Packer) -> None:
        self.count = 0
        self.elements: list[bytes] = []
        self._packer = packer
        self._state: State | None = None
        self._last = 0, 0, 0, 0
        self._clear()

    def _clear(self) -> None:
        self._rows: list[tuple[Any, ...]] = []
        self._changes: list[list[object]] = [[] for _ in STATES]
        self._texts: dict[str, int] = {}
        self._lines: dict[str, int] = {}
        self._hex: list[str] = []
        self._trees: dict[int, list[int]] = {}

    def add(self, row: Row, elapsed_s: float, state: State, tree: tuple[str, ...]) -> None:
        if state != self._state:
            for at, value in enumerate(state):
                if self._state is None or value != self._state[at]:
                    self._changes[at] += self.count, value
            self._state = state
        reading, last, texts, lines = row.reading, self._last, self._texts, self._lines
        time_ms = last[1] if row.time_ms is None else row.time_ms
        now = self._last = reading.sequence, time_ms, round(100 * elapsed_s), round(10 * row.run_m)
        if tree:
            self._trees[len(self._rows)] = [lines.setdefault(line, len(lines)) for line in tree]
        # Differences pack far better than the numbers themselves.
        self._rows.append(
            (
                now[0] - last[0],
                None if row.time_ms is None else now[1] - last[1],
                now[2] - last[2],
                now[3] - last[3],
                reading.message,
                texts.setdefault(row.place, len(texts)),
                texts.setdefault(row.summary, len(texts)),
            )
        )
        self._hex.append(reading.hex)
        self.count += 1
        if len(self._rows) == BLOCK:
            self.flush()

    def flush(self) -> None:
        if not self._rows:
            return
        columns = dict(
            zip((*_COUNTED, "message", "place", "summary"), zip(*self._rows, strict=True), strict=True)
        )
        listed = {
            **columns,
            "texts": list(self._texts),
            "changes": dict(zip(STATES, self._changes, strict=True)),
        }
        details = {"hex": self._hex, "trees": self._trees, "lines": list(self._lines)}
        self.elements += self._packer.element("listed", listed), self._packer.element("details", details)
        self._clear()
