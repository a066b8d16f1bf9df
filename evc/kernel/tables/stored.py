"""What entering a mode or a level does to stored information (4.9, 4.10, A.3.4)."""

from enum import IntEnum, auto

from msgspec import Struct

from evc.kernel.tables.mode_table import ModeTable
from evc.language.modes import Level, Mode


class Item(IntEnum):
    """The rows of 4.10.1.3, in their order."""

    NATIONAL_VALUES = auto()
    PENDING_NATIONAL_VALUES = auto()
    LINKING = auto()
    MA = auto()
    MANOEUVRE_MA = auto()
    """The MA of an SM authorisation."""
    GRADIENT = auto()
    SSP = auto()
    AXLE_LOAD = auto()
    STM_MAX_SPEED = auto()
    STM_SYSTEM_SPEED = auto()
    LEVEL_ANNOUNCEMENT = auto()
    LEVEL_ORDER = auto()
    """An immediate or conditional order that waits for the end of shunting."""
    STOP_SHUNTING = auto()
    SH_GROUPS = auto()
    MA_REQUEST_PARAMETERS = auto()
    REPORT_PARAMETERS = auto()
    SR_DATA = auto()
    """The list of groups, the speed limit and the distance."""
    TSR = auto()
    TSR_INHIBITION = auto()
    DEFAULT_GRADIENT = auto()
    SIGNAL_SPEED = auto()
    ROUTE_SUITABILITY = auto()
    TRACK_ADHESION = auto()
    DRIVER_ADHESION = auto()
    PLAIN_TEXT = auto()
    FIXED_TEXT = auto()
    GEOGRAPHICAL_POSITION = auto()
    MODE_PROFILE = auto()
    RBC_TRANSITION = auto()
    RADIO_INFILL_AREA = auto()
    EOLM = auto()
    VEHICLE_CONDITIONS = auto()
    """Track conditions other than the next two."""
    DRIVING_CONDITIONS = auto()
    """Sound horn, non stopping areas and tunnel stopping areas."""
    BIG_METAL_MASSES = auto()
    UNCONDITIONAL_STOPS = auto()
    CONDITIONAL_STOPS = auto()
    POSITION = auto()
    ODOMETER_ERRORS = auto()
    TRAIN_DATA = auto()
    LEVEL = auto()
    LEVEL_TABLE = auto()
    PENDING_LEVEL_TABLE = auto()
    DRIVER_ID = auto()
    NETWORK = auto()
    RBC_CONTACT = auto()
    ONE_RADIO = auto()
    """The driver's choice of a mission with only one radio system."""
    TRAIN_NUMBER = auto()
    REVERSING_AREA = auto()
    REVERSING_SUPERVISION = auto()
    TRACK_AHEAD_FREE = auto()
    BRAKING_DISTANCE = auto()
    LEVEL_CROSSING = auto()
    RBC_VERSION = auto()
    OPERATED_VERSION = auto()
    VBC = auto()
    LANGUAGE = auto()
    LS_MARKER = auto()
    LSSMA_ORDER = auto()
    ATO_SELECTOR = auto()


_GRID = """\
                        NP  SB  PS  SH  SM  FS  AD  LS  SR  OS  SL   NL  UN  TR  PT  SF  IS  SN  RV
NATIONAL_VALUES         U   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
PENDING_NATIONAL_VALUES D   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
LINKING                 D   D   D   D   U   U   U   U   D   U   D    D   D   D   U   U   U   D   D
MA                      D   D   D   D   D   U   U   U   D   U   D    D   D   D   U   U   U   D   D
MANOEUVRE_MA            D   D   D   D   U   D   D   D   D   D   D    D   D   D   U   U   U   D   D
GRADIENT                D   D   D   D   U   U   U   U   D   U   D    D   D   D   U   U   U   D   D
SSP                     D   D   D   D   U   U   U   U   D   U   D    D   D   D   U   U   U   D   D
AXLE_LOAD               D   D   D   D   U   U   U   U   D   U   D    D   D   D   U   U   U   D   D
STM_MAX_SPEED           D   D   D   D   D   U   U   U   D   U   D    D   U   U   U   U   U   U   D
STM_SYSTEM_SPEED        D   D   D   D   D   U   U   U   D   U   D    D   U   U   U   U   U   U   D
LEVEL_ANNOUNCEMENT      D   D   U   D   D   U   U   U   D   U   D    D   D   U   U   U   U   D   D
LEVEL_ORDER             U   U   U   U   D   D   D   D   D   D   U    U   D   U   D   U   U   D   D
STOP_SHUNTING           D   D   U   U   D   U   U   U   U   U   D    U   U   U   U   U   U   U   U
SH_GROUPS               D   D   U   U   D   U   U   U   D   U   D    D   D   D   U   U   U   D   D
MA_REQUEST_PARAMETERS   D   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
REPORT_PARAMETERS       D   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
SR_DATA                 D   D   D   D   D   D   D   D   U   D   D    D   D   D   U   U   U   D   D
TSR                     D   D   D   D   U   U   U   U   U   U   D    D   U   U   U   U   U   D   D
TSR_INHIBITION          D   D   D   D   U   U   U   U   D   U   D    D   D   U   U   U   U   D   D
DEFAULT_GRADIENT        D   D   D   D   U   U   U   U   U   U   D    D   U   U   U   U   U   D   D
SIGNAL_SPEED            D   D   D   D   D   U   U   U   D   U   D    D   D   D   U   U   U   D   D
ROUTE_SUITABILITY       D   D   D   D   D   U   U   U   D   U   D    D   D   D   U   U   U   D   D
TRACK_ADHESION          R   R   R   R   U   U   U   U   U   U   R    R   U   U   U   U   U   R   U
DRIVER_ADHESION         R   R   R   R   U   U   U   U   U   U   R    R   U   U   U   U   U   U   U
PLAIN_TEXT              D   D   D   D   U   U   U   U   U   U   D    D   U   U   U   U   U   D   U
FIXED_TEXT              D   D   D   D   U   U   U   U   U   U   D    D   U   U   U   U   U   D   U
GEOGRAPHICAL_POSITION   D   U   D   D   U   U   U   U   U   U   D    U   U   U   U   U   U   D   D
MODE_PROFILE            D   D   D   D   D   U   U   U   D   U   D    D   D   D   U   U   U   D   D
RBC_TRANSITION          D   D   D   D   D   U   U   U   D   U   D    D   D   D   U   U   U   D   D
RADIO_INFILL_AREA       D   D   D   D   D   U   U   U   D   D   D    D   D   D   U   U   U   D   D
EOLM                    TBR U   D   D   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
VEHICLE_CONDITIONS      R   R   R   R   U   U   U   U   R   U   R    U   R   U   U   U   U   R   R
DRIVING_CONDITIONS      R   R   R   R   U   U   U   U   R   U   R    R   R   R   R   U   U   R   R
BIG_METAL_MASSES        R   R   R   R   U   U   U   U   R   U   R    U   U   U   U   U   U   U   R
UNCONDITIONAL_STOPS     D   D   D   D   U   U   U   U   D   U   D    D   D   U   U   U   U   D   D
CONDITIONAL_STOPS       D   D   D   D   U   U   U   U   D   U   D    D   D   U   U   U   U   D   D
POSITION                TBR U   U   U   U   U   U   U   U   U   U[1] U   U   U   U   U   U   U   U
ODOMETER_ERRORS         U   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
TRAIN_DATA              D   TBR U   TBR TBR U   U   U   U   U   U    TBR U   U   U   U   U   U   U
LEVEL                   TBR U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
LEVEL_TABLE             TBR U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
PENDING_LEVEL_TABLE     U   D   U   D   D   U   U   U   D   U   D    D   D   U   U   U   U   D   D
DRIVER_ID               D   TBR U   U   U   U   U   U   U   U   D    U   U   U   U   U   U   U   U
NETWORK                 U   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
RBC_CONTACT             TBR U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
ONE_RADIO               D   D   U   D   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
TRAIN_NUMBER            D   TBR U   U   U   U   U   U   U   U   D    U   U   U   U   U   U   U   U
REVERSING_AREA          D   D   D   D   D   U   U   U   D   U   D    D   D   D   U   U   U   D   U
REVERSING_SUPERVISION   D   D   D   D   D   U   U   U   D   U   D    D   D   D   U   U   U   D   U
TRACK_AHEAD_FREE        D   D   D   D   D   D   D   D   U   U   D    D   D   D   U   U   U   D   D
BRAKING_DISTANCE        D   D   D   D   D   U   U   U   D   U   D    D   D   D   U   U   U   D   D
LEVEL_CROSSING          D   D   D   D   U   U   U   U   D   U   D    D   D   D   U   U   U   D   D
RBC_VERSION             D   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
OPERATED_VERSION        U   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
VBC                     U   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
LANGUAGE                U   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
LS_MARKER               U   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
LSSMA_ORDER             D   D   D   D   D   D   D   U   D   D   D    D   D   D   U   U   U   D   D
ATO_SELECTOR            U   U   U   U   U   U   U   U   U   U   U    U   U   U   U   U   U   U   U
"""
"""On entering a mode (4.10.1.3): deleted, reset, to be revalidated, unchanged; [1] deleted if invalid."""

_COLUMNS, *_LINES = _GRID.splitlines()
TABLE = ModeTable("4.10, stored information", _COLUMNS)
CELLS = {Item[name]: TABLE.cells(row) for name, row in (line.split(maxsplit=1) for line in _LINES)}


class Deletions(Struct, frozen=True):
    """One column of 4.9, 4.10 or A.3.4."""

    deleted: frozenset[Item] = frozenset()
    """Deleted, or reset to its initial state."""
    to_revalidate: frozenset[Item] = frozenset()
    deleted_if_invalid: frozenset[Item] = frozenset()

    def invalidates(self, item: Item) -> bool:
        return item in self.deleted or item in self.to_revalidate


def _marked(mode: Mode, *cells: str) -> frozenset[Item]:
    return frozenset(item for item in Item if CELLS[item][mode] in cells)


ON_MODE_ENTRY: dict[Mode, Deletions] = {
    mode: Deletions(_marked(mode, "D", "R"), _marked(mode, "TBR"), _marked(mode, "U[1]"))
    for mode in TABLE.columns
}

ON_LEVEL_ENTRY: dict[Level, Deletions] = {
    Level.L0: Deletions(frozenset({Item.TSR_INHIBITION})),
    Level.NTC: Deletions(frozenset({Item.TSR_INHIBITION})),
    Level.L1: Deletions(
        frozenset(
            {Item.MA_REQUEST_PARAMETERS, Item.REPORT_PARAMETERS, Item.TRACK_AHEAD_FREE, Item.TSR_INHIBITION}
        )
    ),
    Level.L2: Deletions(),
}
"""4.9.1.3, 4.9.1.3.1, 4.9.1.4. So an MA holds across a border (5.10.3.1.4, 5.10.3.3.2)."""

ON_DESK_CLOSURE = Deletions(
    ON_MODE_ENTRY[Mode.SB].deleted | {Item.PENDING_NATIONAL_VALUES}, ON_MODE_ENTRY[Mode.SB].to_revalidate
)
"""A.3.4.1.2 k, during Start of Mission: the column of SB, and the National Values not yet applicable."""

ON_CHANGE_OF_ORIENTATION = Deletions(
    frozenset(
        {
            *(Item.TSR, Item.DEFAULT_GRADIENT, Item.TRACK_ADHESION, Item.VEHICLE_CONDITIONS),
            *(Item.PLAIN_TEXT, Item.FIXED_TEXT, Item.STM_MAX_SPEED, Item.STM_SYSTEM_SPEED),
        }
    )
)
"""What TR keeps of the former direction (3.11.5.10), and NL after a manoeuvre. Other modes delete it."""

BEFORE_FIRST_MANOEUVRE = Deletions(frozenset({Item.MA, Item.MODE_PROFILE, Item.RBC_TRANSITION}))
"""The part of the column of SM that goes before the authorisation is stored. Its MA must not be taken to
extend or shorten the former one, and its RBC transition order has to outlast the change of mode."""

AFTER_FIRST_MANOEUVRE = Deletions(
    ON_MODE_ENTRY[Mode.SM].deleted - {Item.RBC_TRANSITION}, ON_MODE_ENTRY[Mode.SM].to_revalidate
)
"""What is left to do on entering SM."""

ON_TURN_IN_MANOEUVRE = Deletions(
    ON_CHANGE_OF_ORIENTATION.deleted
    | ON_MODE_ENTRY[Mode.SM].deleted - {Item.LEVEL_ORDER}
    | {
        *(Item.PENDING_NATIONAL_VALUES, Item.LINKING, Item.MANOEUVRE_MA, Item.GRADIENT, Item.SSP),
        *(Item.AXLE_LOAD, Item.GEOGRAPHICAL_POSITION, Item.EOLM, Item.DRIVING_CONDITIONS),
        *(Item.BIG_METAL_MASSES, Item.LEVEL_CROSSING),
    }
)
"""All that is location based, when an SM authorisation is for the other direction (3.7.3.4 b)."""
