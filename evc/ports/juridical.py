"""Juridical records (SUBSET-027), and their way from the kernel to the recorder."""

from typing import Any

from msgspec import Struct

from evc.language.modes import Level, Mode

PROPRIETARY = 255
NOTE_MARK = b"EVC "
"""Opens the data of our own messages 255; a line of text follows."""

_SYMBOLS = (("LE", 1, 15), ("MO", 16, 22), ("ST", 38, 6), ("TC", 44, 37), ("DR", 81, 5), ("ATO", 89, 20))
SYMBOL_BITS = {
    **{f"{kind}{n + 1:02}": first + n for kind, first, count in _SYMBOLS for n in range(count)},
    "LX01": 86,
    "LS01": 87,
    "MO23": 14,
    "MO24": 15,
    "ST07": 88,
    "SM01": 109,
    "SM02": 110,
}
"""The bit of each symbol in DMI_SYMB_STATUS, from 1. MO23 and MO24 take the places of LE14 and LE15, and
SUBSET-027 4.2.4.21 calls ST07 BTMA."""


class Whereabouts(Struct, frozen=True, gc=False, array_like=True):
    """The estimated front end, seen from one balise group (SUBSET-027 4.2.3.5)."""

    nid_c: int
    nid_bg: int
    distance_m: float
    """Without sign."""
    orientation: int
    """Q_DIRLRBG."""
    front_side: int
    """Q_DLRBG."""
    doubt_over_m: float
    doubt_under_m: float


class Header(Struct, frozen=True, gc=False, omit_defaults=True):
    """The state at the event (SUBSET-027 4.1.1.2, 4.2.2.2). None is unknown."""

    nid_engine: int
    m_version: int
    mode: Mode
    level: Level | None = None
    speed_kmh: int | None = None
    """None at standstill."""
    driver_id: str | None = None
    lrbg: Whereabouts | None = None
    solr: Whereabouts | None = None
    """Given only where the SOLR is not the LRBG."""
    envelope: str = "2.1"


class Record(Struct, frozen=True, omit_defaults=True):
    message: int
    """NID_MESSAGE; from 50 to 54, those of v4.0.0."""
    time_s: float
    """The kernel's time of the event."""
    header: Header
    variables: dict[str, Any] = {}
    """The codes of the message's variables by name, as wide as v4.0.0 has them. An iteration is a list of
    such mappings, X_TEXT is text, and DATA and DMI_SYMB_STATUS (too wide for a number) are hexadecimal.
    Where an openETCS packet holds more than its message does, those variables come along.
    In message 24, Q_RBCENTRY is 2 for any RBC data entered; those for FRMCS have no NID_RADIO."""


class DeviceNote(Struct, frozen=True, tag="note"):
    """A device's own event, for a message 255."""

    text: str


class Stamped(Struct, frozen=True):
    """A record in the service's outbox. By the system clock its event was at `epoch_s + record.time_s`."""

    number: int
    """Rises by one for each record of an outbox, across restarts. A jump tells of lost records."""
    epoch_s: float
    """The Unix time at which the kernel's time was 0. It is read once, and so also names the power-up."""
    record: Record


class RecordBatch(Struct, frozen=True):
    """From the service to the gateway, which acknowledges it once it is on disk. Repeats are harmless."""

    outbox: str
    """The identity of the outbox; a new one starts its numbers at 1."""
    records: tuple[Stamped, ...]


class KernelClock(Struct, frozen=True):
    """The service's state for the gateway, which relates it to the recorder's UTC."""

    epoch_s: float
    now_s: float


class RecorderState(Struct, frozen=True):
    """The gateway's state for the service."""

    fault: str | None = None
    """Why recording is impaired: the recorder is silent or has failed, or the spool or the disk is full."""
    spool_depth: int = 0
    """The records that the recorder is not yet known to have."""
    last_number: int = 0
    """The newest `Stamped.number` taken from the outbox."""
    recorder_offset_s: float | None = None
    """The recorder's UTC less the gateway's system clock."""
    local_offset_s: int | None = None
    """The recorder's local time less its UTC."""


def note(text: str) -> dict[str, Any]:
    """The variables of a message 255 that holds this text, cut to what a message can carry."""
    return {"DATA": (NOTE_MARK + text.encode("latin-1", "replace")[:500]).hex()}
