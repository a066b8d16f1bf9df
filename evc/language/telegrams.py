"""Balise telegrams (8.4.2) and loop messages (8.4.3), as the on-board reads them."""

from enum import IntEnum

from msgspec import Struct

from evc.language.packets import GroupId, Packet
from evc.language.version import Version

FITS_ALL = 255
NEVER_FITS = 254
"""The special values of M_MCOUNT (7.5.1.71)."""


class Duplicate(IntEnum):
    """M_DUP, seen in the nominal direction of the group."""

    NONE = 0
    OF_NEXT = 1
    OF_PREVIOUS = 2


class Telegram(Struct, frozen=True):
    """The header is always filled in. For an X outside the envelope there are no packets, and no error."""

    version: Version
    group: GroupId
    n_pig: int
    n_total: int
    """As sent: the number of balises, less one."""
    duplicate: Duplicate
    m_mcount: int
    linked: bool
    packets: tuple[Packet, ...] = ()
    """In order, for both directions, without packets 0, 200 and 255."""
    vbc_marker: int | None = None
    """NID_VBCMK of packet 0 or 200, which is read whatever follows it (8.4.2.4)."""
    error: str | None = None
    """Why the telegram is not consistent (3.16.1.1 a); it then has no packets."""


class LoopMessage(Struct, frozen=True):
    """Versions and errors are treated as in a Telegram."""

    version: Version
    nid_c: int
    nid_loop: int
    packets: tuple[Packet, ...] = ()
    error: str | None = None
