"""The packets from the EVC to the TIU (5.2.3 of the API)."""

from collections.abc import Mapping

from evc.language.bits import Item, Repeat, Var, When, enum
from evc.language.layouts import variables as v
from evc.language.layouts import version1
from evc.language.layouts.kinds import flag, follows, scaled
from evc.language.layouts.track_packets import TRACTION
from gateways.tiu.wire.common import LEVEL, NID_STM, one_packet, up_to


def _distances(*names: str) -> list[Var]:
    return [Var(name, 16, signed=True, describe=scaled) for name in names]


def _group(suffix: str = "") -> Item:
    return Var(f"CCPU_NID_C{suffix}", 10), Var(f"CCPU_NID_BG{suffix}", 14)


def _profile(*content: Item) -> Item:
    start = v.Q_SCALE, _group(), v.Q_LINK, v.Q_TRACKINIT
    return start, When(v.Q_TRACKINIT, 1, _distances("D_TRACKINIT")), When(v.Q_TRACKINIT, 0, *content)


_BOUNDS = ("ESTI", "MIN", "MAX")
_COMMANDS = (
    flag("CCPU_EB_COMMAND", "do not apply", "apply"),
    enum("CCPU_SB_COMMAND", 2, ["do not apply", "apply", "apply, not protected"]),
    flag("CCPU_TRACTION_CUT_OFF", "release", "cut off"),
    flag("CCPU_VIGIL_DISABLE_ORDER", "do not disable", "disable"),
)
_CONDITION = _distances("L_TRACKCOND"), v.M_TRACKCOND
# The first distance has 16 bits and a sign; the iterated ones have 15.
_CONDITIONS = _distances("D_TRACKCOND"), _CONDITION, Repeat(v.N_ITER, "further", v.D_TRACKCOND, _CONDITION)
_TRAIN_ENDS = ("MAX_SAFE_FRONT", "MIN_SAFE_FRONT", "ESTIMATED_FRONT", "MIN_SAFE_REAR")
_ODOMETRY = (
    follows("Q_LOCATION_PRESENT", "location"),
    When("Q_LOCATION_PRESENT", 1, v.Q_SCALE, _group(), _distances(*(f"CCPU_L_{e}_END" for e in _TRAIN_ENDS))),
    enum("CCPU_NO_MOTION", 2, ["motion", "no motion", "unknown"]),
    enum("CCPU_TRAIN_MOVEMENT", 2, ["backward", "forward", "unknown"]),
    Var("CCPU_V_TRAIN_NOMINAL", 15, unit="m/s", step=0.01),
    Var("CCPU_A_TRAIN_NOMINAL", 11, unit="m/s²", step=0.01, signed=True),
    Var("CCPU_D_TRAIN_NOMINAL", 32, unit="m", step=0.01, signed=True),
)
_REFERENCE_UPDATE = (
    (v.Q_SCALE, _group("_OLD"), _group("_NEW")),
    _distances(
        *(f"CCPU_D_OLD_TO_NEW_{way}_{bound}" for way in ("LINKED", "NOT_LINKED") for bound in _BOUNDS)
    ),
)
_SPORADIC = (
    enum("CCPU_START_EB_TESTS_ON_DEMAND", 2, ["no test", "start the EB tests", "start the SB tests"]),
    flag("CCPU_VIGIL_RESET_ORDER", "do not reset", "reset"),
    flag("CCPU_SB_MONITORING_STATE", "not relevant", "failed"),
)
_STM_STATE = enum(
    "NID_STMSTATE", 4, ["no order", "PO", "CO", "DE", "U-CS", "C-CS", "HS", "DA", "FA", "DA for test"]
)
_TRAIN = (
    flag("CCPU_CORE_INHIBITION", "do not inhibit", "inhibit"),
    version1.NID_OPERATIONAL.named("CCPU_NID_OPERATIONAL"),
    flag("CCPU_RUNNING_DIRECTION_CHANGE_FOR_DATA"),
    Var("CCPU_TRAIN_LENGTH", 12, labels={4095: "unknown"}, unit="m"),
)
_DOORS = (
    (v.Q_SCALE, _group(), v.Q_LINK, _distances("D_DOORS_SECTION_START", "D_DOORS_SECTION_END")),
    v.Q_PLATFORM.named("CCPU_M_SIDE_DOOR"),
)
_DELETION = v.Q_SCALE, _group(), _distances(*(f"TRACK_DESC_DELETION_LOCATION_{bound}" for bound in _BOUNDS))
_GRADIENT = _distances("D_GRADIENT"), Var("G_GRADIENT", 9, unit="‰", signed=True)

PACKETS: Mapping[int, tuple[str, Item]] = {
    0: ("Cyclic Commands", _COMMANDS),
    1: ("Track Conditions", _profile(_CONDITIONS)),
    2: ("Odometric data", _ODOMETRY),
    3: ("Other information", (v.M_MODE.named("CCPU_MODE"), LEVEL)),
    4: ("Train type", (Var("CCPU_DECELERATION_CLASS_ID", 8), Var("CCPU_BRAKE_DELAY_CLASS_ID", 8))),
    5: (
        "Track Condition Change of traction power",
        _profile(_distances("D_TRACTION_MAX", "D_TRACTION_MIN"), TRACTION),
    ),
    6: ("Location reference update", _REFERENCE_UPDATE),
    7: ("Sporadic commands", _SPORADIC),
    8: (
        "STMs states",
        Repeat(v.N_ITER, "STM", NID_STM, _STM_STATE, _STM_STATE.named("NID_STMSTATEORDER")),
    ),
    9: ("Train information", _TRAIN),
    10: ("Doors control section", _DOORS),
    11: ("Track description deletion information", _DELETION),
    14: ("Gradients", (v.Q_SCALE, _group(), Repeat(up_to("N_GRADIENTS", 6, 50), "gradient", _GRADIENT))),
}
OUT = one_packet(PACKETS)
