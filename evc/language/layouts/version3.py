"""The variables that versions 2.3 and 3.0 add, or define as 7.5 prints them."""

from evc.language.bits import Var, Where, bitset, enum
from evc.language.layouts import variables as v
from evc.language.layouts.kinds import flag, follows, speed
from evc.language.packets import AXLE_LOAD_CATEGORIES

STANDSTILL = 127
"""V_TRAIN."""
MODES = (*v.MODES, "SM")
"""By M_MODE (7.5.1.72)."""
_LEVELS = [v.M_LEVEL.labels[code] for code in range(4)]

# 7.5.1.42.1, 7.5.1.42.2, 7.5.1.42.3, 7.5.1.42.4, 7.5.1.42.5, 7.5.1.42.6
CONSIST_LENGTHS = tuple(
    Var(f"L_CONSIST{side}ENGINE{kind}", 12, unit="m")
    for side in ("FRONT", "REAR")
    for kind in ("NOM", "MIN", "MAX")
)
M_LEVEL = enum("M_LEVEL", 3, _LEVELS)  # 7.5.1.65
M_LEVELTEXTDISPLAY = enum("M_LEVELTEXTDISPLAY", 3, [*_LEVELS, "no level condition"])  # 7.5.1.66
M_LEVELTR = enum("M_LEVELTR", 3, _LEVELS)  # 7.5.1.67
# 7.5.1.67.2
M_LINEAXLELOADCAT = bitset(
    "M_LINEAXLELOADCAT", 16, AXLE_LOAD_CATEGORIES, spare=Where(lambda code: not 0 < code < 1 << 13)
)
M_MODE = enum("M_MODE", 5, MODES)  # 7.5.1.72
M_MODETEXTDISPLAY = enum("M_MODETEXTDISPLAY", 4, {**v.M_MODETEXTDISPLAY_2_2.labels, 5: "SM"})  # 7.5.1.73
Q_DESK = flag("Q_DESK", "desks closed", "a desk is open")  # 7.5.1.102.2
Q_NETWORKTYPE = enum("Q_NETWORKTYPE", 2, ["FRMCS", "FRMCS and GSM-R", "GSM-R"])  # 7.5.1.120.1
Q_SAFECONSISTLENGTH = follows("Q_SAFECONSISTLENGTH", "safe consist length")  # 7.5.1.112.1
V_SM = speed("V_SM")  # 7.5.1.170.1
V_TRAIN = speed("V_TRAIN", {STANDSTILL: "standstill"})  # 7.5.1.172
