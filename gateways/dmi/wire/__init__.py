"""The DMI wire: chapter 3 of the openETCS application layer v1.2."""

from evc.language.codec import LayoutCodec
from gateways.dmi.wire.packets import Connect, DataStatus, DmiState, Nid, packet
from gateways.dmi.wire.private import Private
from gateways.dmi.wire.stream import TelegramReader
from gateways.dmi.wire.telegram import FROM_DMI, TELEGRAM, TO_DMI

CODEC = LayoutCodec(TELEGRAM, "DMI_NID_PACKET")

__all__ = [
    "CODEC",
    "FROM_DMI",
    "TELEGRAM",
    "TO_DMI",
    "Connect",
    "DataStatus",
    "DmiState",
    "Nid",
    "Private",
    "TelegramReader",
    "packet",
]
