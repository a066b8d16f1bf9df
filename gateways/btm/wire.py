"""The BTM's frames (docs/balise-reader.md): SLIP framing (RFC 1055) around a report and its CRC-32."""

import zlib
from collections.abc import Iterator
from enum import IntEnum

from msgspec import Struct

from evc.language.bits import Data, Layout, Var, When, enum
from evc.language.errors import CodecError
from evc.ports.odometry import Reading

MAX_FRAME_BYTES = 1024
"""On the wire, with its escapes."""
_END, _ESCAPE = b"\xc0", b"\xdb"


class Kind(IntEnum):
    LIFE_SIGN = 0
    FAILED = 1
    """In place of the life sign, while the BTM knows that it cannot read balises."""
    USER_BITS = 2
    AIR_GAP_BITS = 3
    UNDECODABLE = 4
    LOOP = 5
    ALARM_ON = 6
    ALARM_OFF = 7


class Report(Struct, frozen=True):
    """A detection has either a reading or an age."""

    kind: Kind
    boot: int
    """Differs after each start of the BTM."""
    count: int
    """The detections since that start, this one included."""
    reading: Reading | None = None
    age_s: float | None = None
    data: bytes = b""


_KIND = enum("KIND", 8, [kind.name for kind in Kind])
_PLACE = enum("PLACE", 8, ["odometer reading", "age"])
_DETECTIONS = range(Kind.USER_BITS, len(Kind))
LAYOUT = Layout(
    _KIND,
    Var("BOOT", 32),
    Var("COUNT", 32),
    When(
        _KIND,
        _DETECTIONS,
        _PLACE,
        When(_PLACE, 0, Var("POSITION", 40, signed=True), Var("ERROR_MINUS", 40), Var("ERROR_PLUS", 40)),
        When(_PLACE, 1, Var("AGE", 32)),
        Data(),
    ),
)


def write_frame(report: Report) -> bytes:
    reading = report.reading or Reading()
    body = LAYOUT.write(
        {
            "KIND": int(report.kind),
            "BOOT": report.boot,
            "COUNT": report.count,
            "PLACE": int(report.reading is None),
            "POSITION": round(reading.position_m * 1000),
            "ERROR_MINUS": round(reading.error_minus_m * 1000),
            "ERROR_PLUS": round(reading.error_plus_m * 1000),
            "AGE": round((report.age_s or 0.0) * 1e6),
            "DATA": report.data,
        }
    )
    body += zlib.crc32(body).to_bytes(4)
    return _END + body.replace(_ESCAPE, b"\xdb\xdd").replace(_END, b"\xdb\xdc") + _END


class FrameReader:
    """Takes bytes in any chunking, and finds the next frame after garbage."""

    def __init__(self) -> None:
        self._rest = b""

    def feed(self, data: bytes) -> Iterator[Report | CodecError]:
        *frames, rest = (self._rest + data).split(_END)
        self._rest = rest[: MAX_FRAME_BYTES + 1]
        for frame in frames:
            if frame:
                try:
                    yield _read(frame)
                except CodecError as error:
                    yield error


def _read(frame: bytes) -> Report:
    if len(frame) > MAX_FRAME_BYTES:
        raise CodecError(f"a frame is longer than the limit of {MAX_FRAME_BYTES} bytes")
    frame = frame.replace(b"\xdb\xdc", _END).replace(b"\xdb\xdd", _ESCAPE)
    body = frame[:-4]
    if zlib.crc32(body).to_bytes(4) != frame[-4:]:
        raise CodecError(f"a frame of {len(frame)} bytes has a wrong CRC")
    fields = LAYOUT.read(body)
    reading = None
    if "POSITION" in fields:
        reading = Reading(*(fields[name] / 1000 for name in ("POSITION", "ERROR_MINUS", "ERROR_PLUS")))
    age_s = fields["AGE"] / 1e6 if "AGE" in fields else None
    return Report(
        Kind(fields["KIND"]), fields["BOOT"], fields["COUNT"], reading, age_s, fields.get("DATA", b"")
    )
