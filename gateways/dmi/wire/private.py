"""Our own packets, for what the API cannot carry. A DMI that does not know them skips them (3.2)."""

from enum import IntEnum

from evc.language.bits import Item, Repeat, Text, Var, enum
from gateways.dmi.wire import variables as v

VERSION = 1
ATO = 255
"""In place of a NID_STM, here and in packets 179 to 189: the Specific ATO Data. In packet 233: no system."""
NO_DWELL = 2**16 - 1
NO_ARRIVAL = 2**17 - 1
MAX_OBJECTS = 63


class Private(IntEnum):
    """DMI_NID_PACKET."""

    PRIVATE_PACKETS = 230
    TEXT_TIME = 231
    ATO_ADVICE = 232
    SYSTEM_NAMES = 233
    SELECTION_REQUEST = 234
    SELECTION_REPLY = 235
    NATIONAL_OBJECTS = 236
    NATIONAL_BUTTON = 237
    NATIONAL_SOUNDS = 238


def _flag(name: str) -> Var:
    return enum(name, 1, ["no", "yes"])


_NID_STM = Var("STM_NID_STM", 8, labels={ATO: "the ATO"})
_NID_OBJECT = Var("PRV_NID_OBJECT", 8)
_COUNT = Var("PRV_N_ITER", 6)
_WORDS = Text(Var("PRV_L_TEXT", 8), "PRV_X_TEXT")
"""UTF-8."""

TO_DMI: dict[Private, Item] = {
    Private.TEXT_TIME: (_flag("PRV_Q_FIXED_TEXT"), Var("PRV_NID_MESSAGE", 8), v.T_CLOCK),
    Private.ATO_ADVICE: (
        Var("PRV_T_DWELL", 16, labels={NO_DWELL: "none"}, unit="s"),
        v.V_SET_SPEED.named("PRV_V_ADVICE"),
        v.D_GEO_POS.named("PRV_D_ADVICE_CHANGE"),
        Var("PRV_T_ARRIVAL", 17, labels={NO_ARRIVAL: "none"}, unit="s"),
        _WORDS,
    ),
    Private.SYSTEM_NAMES: (
        Var("PRV_NID_LEVEL", 8, labels={ATO: "none"}),
        Var("PRV_NID_ANNOUNCED", 8, labels={ATO: "none"}),
        Repeat(_COUNT, "systems", Var("NID_NTC", 8), _WORDS),
    ),
    Private.SELECTION_REQUEST: (
        v.Q_HOUR_GLASS,
        _flag("PRV_Q_END_ENABLED"),
        Repeat(_COUNT, "systems", _NID_STM, v.M_BUTTON_STATUS),
    ),
    Private.NATIONAL_OBJECTS: (
        _NID_STM,
        Repeat(
            _COUNT,
            "objects",
            (_flag("PRV_Q_BUTTON"), _NID_OBJECT, v.STM_M_XATTRIBUTE, _flag("PRV_Q_FLASHING_FRAME")),
            tuple(Var(f"PRV_{name}", 10, unit="cells") for name in ("X", "Y", "WIDTH", "HEIGHT")),
            Var("PRV_M_FONT", 6, unit="cells"),
            enum("PRV_Q_ACROSS", 2, ["left", "centre", "right"]),
            enum("PRV_Q_DOWN", 2, ["top", "centre", "bottom"]),
            _WORDS,
        ),
    ),
    Private.NATIONAL_SOUNDS: Repeat(
        _COUNT,
        "sounds",
        (Var("PRV_NID_SOUND", 16), _flag("PRV_Q_CONTINUOUS")),
        Repeat(
            _COUNT, "segments", Var("PRV_M_FREQUENCY", 14, unit="Hz"), Var("PRV_T_SEGMENT", 14, unit="ms")
        ),
    ),
}

FROM_DMI: dict[Private, Item] = {
    Private.PRIVATE_PACKETS: Var("PRV_M_VERSION", 8),
    Private.SELECTION_REPLY: (_flag("PRV_Q_END"), _NID_STM),
    Private.NATIONAL_BUTTON: (_NID_STM, _NID_OBJECT, _flag("PRV_Q_PRESSED")),
}


def words(text: str) -> bytes:
    """As many whole characters as fit."""
    return text.encode(errors="replace")[:255].decode(errors="ignore").encode()
