"""The variables of 7.5, as version 2 has them (6.5.2.3)."""

from evc.language.bits import Var, Where, bitset, enum
from evc.language.layouts.kinds import (
    decimal,
    digits_of,
    distance,
    flag,
    follows,
    group_identity,
    renamed,
    scaled,
    seconds,
    speed,
)
from evc.language.packets import AXLE_LOAD_CATEGORIES, CANT_DEFICIENCIES_MM
from evc.language.version import Version

_NO_LIMIT = {
    61: "no limit, target shown in CSM",
    62: "no limit, time to indication shown",
    63: "no limit",
}
A_NVMAXREDADH1 = Var("A_NVMAXREDADH1", 6, labels=_NO_LIMIT, unit="m/s²", step=0.05)  # 7.5.0.1
A_NVMAXREDADH2 = A_NVMAXREDADH1.named("A_NVMAXREDADH2")  # 7.5.0.2
A_NVMAXREDADH3 = A_NVMAXREDADH1.named("A_NVMAXREDADH3")  # 7.5.0.3
A_NVP12 = Var("A_NVP12", 6, unit="m/s²", step=0.05)  # 7.5.0.4
A_NVP23 = A_NVP12.named("A_NVP23")  # 7.5.0.5

D_ADHESION = distance("D_ADHESION")  # 7.5.1.1
D_AXLELOAD = distance("D_AXLELOAD")  # 7.5.1.2
D_CURRENT = distance("D_CURRENT")  # 7.5.1.2.1
D_CYCLOC = distance("D_CYCLOC", "no cyclic report")  # 7.5.1.3
D_DP = distance("D_DP")  # 7.5.1.4
D_EMERGENCYSTOP = distance("D_EMERGENCYSTOP")  # 7.5.1.5
D_ENDTIMERSTARTLOC = distance("D_ENDTIMERSTARTLOC")  # 7.5.1.6
D_GRADIENT = distance("D_GRADIENT")  # 7.5.1.7
D_INFILL = distance("D_INFILL")  # 7.5.1.8
D_LEVELTR = distance("D_LEVELTR", "now")  # 7.5.1.9
D_LINK = distance("D_LINK")  # 7.5.1.10
D_LOC = distance("D_LOC")  # 7.5.1.11
D_LOOP = distance("D_LOOP")  # 7.5.1.12
D_LRBG = distance("D_LRBG", "unknown, or too far")  # 7.5.1.13
D_LX = distance("D_LX")  # 7.5.1.13.1
D_MAMODE = distance("D_MAMODE")  # 7.5.1.14
D_NVOVTRP = distance("D_NVOVTRP")  # 7.5.1.15
D_NVPOTRP = distance("D_NVPOTRP")  # 7.5.1.16
D_NVROLL = distance("D_NVROLL", "infinite")  # 7.5.1.17
D_NVSTFF = distance("D_NVSTFF", "infinite")  # 7.5.1.18
D_OL = distance("D_OL")  # 7.5.1.19
D_PBD = distance("D_PBD")  # 7.5.1.19.1
D_PBDSR = distance("D_PBDSR")  # 7.5.1.19.2
D_POSOFF = distance("D_POSOFF")  # 7.5.1.20
D_RBCTR = distance("D_RBCTR")  # 7.5.1.21
D_REF = Var("D_REF", 16, signed=True, describe=scaled)  # 7.5.1.22
D_REVERSE = distance("D_REVERSE", "infinite")  # 7.5.1.23
D_SECTIONTIMERSTOPLOC = distance("D_SECTIONTIMERSTOPLOC")  # 7.5.1.24
D_SR = distance("D_SR", "infinite")  # 7.5.1.25
D_STARTOL = distance("D_STARTOL")  # 7.5.1.26
D_STARTREVERSE = distance("D_STARTREVERSE")  # 7.5.1.27
D_STATIC = distance("D_STATIC")  # 7.5.1.28
D_SUITABILITY = distance("D_SUITABILITY")  # 7.5.1.29
D_TAFDISPLAY = distance("D_TAFDISPLAY")  # 7.5.1.30
D_TEXTDISPLAY = distance("D_TEXTDISPLAY", "no location condition")  # 7.5.1.31
D_TRACKINIT = distance("D_TRACKINIT")  # 7.5.1.32
D_TRACKCOND = distance("D_TRACKCOND")  # 7.5.1.33
D_TRACTION = distance("D_TRACTION")  # 7.5.1.34
D_TSR = distance("D_TSR")  # 7.5.1.35
D_VALIDNV = distance("D_VALIDNV", "now")  # 7.5.1.36

G_A = Var("G_A", 8, labels={255: "end of profile"}, unit="‰")  # 7.5.1.37
G_PBDSR = Var("G_PBDSR", 8, unit="‰")  # 7.5.1.37.1
G_TSR = Var("G_TSR", 8, unit="‰")  # 7.5.1.38

KR_LENGTHS_M = (0, 25, 50, 75, 100, 150, *range(200, 2800, 100))
"""By L_NVKRINT (7.5.1.48.1)."""
L_ACKLEVELTR = distance("L_ACKLEVELTR")  # 7.5.1.39
L_ACKMAMODE = distance("L_ACKMAMODE")  # 7.5.1.40
L_ADHESION = distance("L_ADHESION")  # 7.5.1.41
L_AXLELOAD = distance("L_AXLELOAD")  # 7.5.1.42
L_DOUBTOVER = distance("L_DOUBTOVER", "unknown, or too far")  # 7.5.1.43
L_DOUBTUNDER = distance("L_DOUBTUNDER", "unknown, or too far")  # 7.5.1.44
L_ENDSECTION = distance("L_ENDSECTION")  # 7.5.1.45
L_LOOP = distance("L_LOOP")  # 7.5.1.46
L_LX = distance("L_LX")  # 7.5.1.46.1
L_MAMODE = distance("L_MAMODE", "infinite")  # 7.5.1.47
L_MESSAGE = Var("L_MESSAGE", 10, unit="bytes")  # 7.5.1.48
L_NVKRINT = enum("L_NVKRINT", 5, [f"{length} m" for length in KR_LENGTHS_M])  # 7.5.1.48.1
L_PACKET = Var("L_PACKET", 13, unit="bits")  # 7.5.1.49
L_PBDSR = distance("L_PBDSR")  # 7.5.1.49.1
L_REVERSEAREA = distance("L_REVERSEAREA")  # 7.5.1.50
L_SECTION = distance("L_SECTION")  # 7.5.1.51
L_STOPLX = distance("L_STOPLX")  # 7.5.1.51.1
L_TAFDISPLAY = distance("L_TAFDISPLAY")  # 7.5.1.52
L_TEXT = Var("L_TEXT", 8, unit="characters")  # 7.5.1.53
L_TEXTDISPLAY = distance("L_TEXTDISPLAY", "no location condition")  # 7.5.1.54
L_TRACKCOND = distance("L_TRACKCOND")  # 7.5.1.55
L_TRAIN = Var("L_TRAIN", 12, unit="m")  # 7.5.1.56
L_TRAININT = Var("L_TRAININT", 15, unit="m")  # 7.5.1.57
L_TSR = distance("L_TSR")  # 7.5.1.58

MODES = ("FS", "OS", "SR", "SH", "UN", "SL", "SB", "TR", "PT", "SF", "IS", "NL", "LS", "SN", "RV", "PS", "AD")
"""By M_MODE (7.5.1.72)."""
TEXT_MODES = {0: "FS", 1: "OS", 2: "SR", 4: "UN", 6: "SB", 7: "TR", 8: "PT", 12: "LS", 14: "RV"}
ERRORS = (
    *("linking", "linked group message", "unlinked group message", "radio message", "radio sequence"),
    *("safe radio connection", "safety critical fault", "double linking", "double repositioning"),
    *("odometer impaired", "odometer safety threshold"),
)
CONDITIONS = (
    *("non stopping area", "tunnel stopping area", "sound horn", "lower pantograph", "radio hole"),
    *("air tightness", "no regenerative brake", "no eddy current service brake", "no magnetic shoe brake"),
    *("main power switch off", "no eddy current emergency brake"),
)
_LEVELS = ("level 0", "level NTC", "level 1", "level 2", "level 2 (former level 3)")
_REACTIONS = ("train trip", "service brake", "no reaction")
_PLATFORMS_MM = (200, "300-380", 550, 580, 680, 685, 730, 760, 840, 900, 915, 920, 960, 1100)
_VOLTAGES = ("not fitted", "AC 25 kV 50 Hz", "AC 15 kV 16.7 Hz", "DC 3 kV", "DC 1.5 kV", "DC 600/750 V")
M_ACK = flag("M_ACK", "no acknowledgement", "acknowledgement required")  # 7.5.1.59
M_ADHESION = flag("M_ADHESION", "slippery rail", "non slippery rail")  # 7.5.1.60
M_AIRTIGHT = enum("M_AIRTIGHT", 2, ["not fitted", "fitted"])  # 7.5.1.61
M_AXLELOADCAT = enum("M_AXLELOADCAT", 7, AXLE_LOAD_CATEGORIES)  # 7.5.1.62
M_CURRENT = Var("M_CURRENT", 10, range(1001, 1023), {1023: "no restriction"}, "A", 10)  # 7.5.1.62.1
M_DUP = enum("M_DUP", 2, ["no duplicate", "duplicate of the next", "duplicate of the previous"])  # 7.5.1.63
M_ERROR = enum("M_ERROR", 8, ERRORS[:9])  # 7.5.1.64
M_ERROR_2_2 = enum("M_ERROR", 8, ERRORS)
M_LEVEL = enum("M_LEVEL", 3, _LEVELS)  # 7.5.1.65
M_LEVELTEXTDISPLAY = enum("M_LEVELTEXTDISPLAY", 3, [*_LEVELS, "no level condition"])  # 7.5.1.66
M_LEVELTR = enum("M_LEVELTR", 3, _LEVELS)  # 7.5.1.67
# 7.5.1.67.1
M_LINEGAUGE = bitset("M_LINEGAUGE", 8, ["G1", "GA", "GB", "GC"], spare=frozenset({0, *range(16, 256)}))
M_LOADINGGAUGE = enum("M_LOADINGGAUGE", 8, ["no interoperable gauge", "G1", "GA", "GB", "GC"])  # 7.5.1.68
M_LOC = enum("M_LOC", 3, ["now", "at every balise group", "not at balise groups"])  # 7.5.1.69
M_MAMODE = enum("M_MAMODE", 2, ["OS", "SH", "LS"])  # 7.5.1.70
M_MCOUNT = Var("M_MCOUNT", 8, labels={254: "fits no telegram", 255: "fits all telegrams"})  # 7.5.1.71
M_MODE = enum("M_MODE", 4, MODES[:16])  # 7.5.1.72
M_MODE_2_2 = enum("M_MODE", 5, MODES)
M_MODETEXTDISPLAY = enum("M_MODETEXTDISPLAY", 4, {**TEXT_MODES, 15: "no mode condition"})  # 7.5.1.73
M_MODETEXTDISPLAY_2_2 = enum("M_MODETEXTDISPLAY", 4, {**M_MODETEXTDISPLAY.labels, 3: "AD"})
M_NVAVADH = Var("M_NVAVADH", 5, range(21, 32), step=0.05)  # 7.5.1.73.1
M_NVCONTACT = enum("M_NVCONTACT", 2, _REACTIONS)  # 7.5.1.74
M_NVDERUN = flag("M_NVDERUN")  # 7.5.1.75
# 7.5.1.75.1
M_NVEBCL = enum("M_NVEBCL", 4, ["50 %", *(f"{100 - 10 ** (2 - n):.10g} %" for n in range(1, 10))])
M_NVKRINT = Var("M_NVKRINT", 5, step=0.05)  # 7.5.1.75.2
M_NVKTINT = Var("M_NVKTINT", 5, step=0.05)  # 7.5.1.75.3
M_NVKVINT = Var("M_NVKVINT", 7, step=0.02)  # 7.5.1.75.4
M_PLATFORM = enum("M_PLATFORM", 4, [f"{height} mm" for height in _PLATFORMS_MM])  # 7.5.1.75.5
# 7.5.1.76
M_POSITION = Var("M_POSITION", 24, range(10_000_000, 0xFFFFFF), {0xFFFFFF: "end of calculation"}, "m")
M_TRACKCOND = enum("M_TRACKCOND", 4, CONDITIONS)  # 7.5.1.77
M_VOLTAGE = enum("M_VOLTAGE", 4, _VOLTAGES)  # 7.5.1.78
_NO_VERSIONS = frozenset({*range(18, 32), *range(36, 48)})
"""1.2 to 1.15 and 2.4 to 2.15 are not valid."""
# 7.5.1.79
M_VERSION = Var("M_VERSION", 7, _NO_VERSIONS, describe=lambda code, _: str(Version.from_code(code)))

_CANTS = [f"cant deficiency {cant} mm" for cant in CANT_DEFICIENCIES_MM]
CATEGORIES = ("freight train in P", "freight train in G", "passenger train")
N_AXLE = Var("N_AXLE", 10, labels={1023: "unknown"})  # 7.5.1.79.1
N_ITER = Var("N_ITER", 5)  # 7.5.1.80
N_PIG = enum("N_PIG", 3, [f"balise {number}" for number in range(1, 9)])  # 7.5.1.81
N_TOTAL = enum("N_TOTAL", 3, [f"{number} in the group" for number in range(1, 9)])  # 7.5.1.82
NC_CDDIFF = enum("NC_CDDIFF", 4, _CANTS)  # 7.5.1.82.1
NC_CDTRAIN = enum("NC_CDTRAIN", 4, _CANTS)  # 7.5.1.82.2
NC_DIFF = enum("NC_DIFF", 4, CATEGORIES)  # 7.5.1.83
NC_TRAIN = bitset("NC_TRAIN", 15, CATEGORIES)  # 7.5.1.84

NID_BG = Var("NID_BG", 14, labels={16383: "unknown"})  # 7.5.1.85
NID_C = Var("NID_C", 10)  # 7.5.1.86
NID_CTRACTION = Var("NID_CTRACTION", 10)  # 7.5.1.86.1
NID_EM = Var("NID_EM", 4)  # 7.5.1.87
NID_ENGINE = Var("NID_ENGINE", 24)  # 7.5.1.88
NID_LOOP = Var("NID_LOOP", 14)  # 7.5.1.89
NID_LRBG = group_identity("NID_LRBG")  # 7.5.1.90
NID_LTRBG = group_identity("NID_LTRBG")  # 7.5.1.90.1
NID_LX = Var("NID_LX", 8)  # 7.5.1.90.2
NID_MESSAGE = Var("NID_MESSAGE", 8)  # 7.5.1.91
NID_MN = decimal("NID_MN", 24)  # 7.5.1.91.1
NID_NTC = Var("NID_NTC", 8)  # 7.5.1.98
# 7.5.1.92
NID_OPERATIONAL = decimal("NID_OPERATIONAL", 32, spare=Where(lambda code: not digits_of(code, 32).isdigit()))
NID_PACKET = Var("NID_PACKET", 8)  # 7.5.1.93
NID_PRVLRBG = group_identity("NID_PRVLRBG")  # 7.5.1.94
NID_RADIO = decimal("NID_RADIO", 64, labels={2**64 - 1: "short number"})  # 7.5.1.95
NID_RBC = Var("NID_RBC", 14, labels={16383: "last known RBC"})  # 7.5.1.96
NID_RIU = Var("NID_RIU", 14)  # 7.5.1.97
NID_TEXTMESSAGE = Var("NID_TEXTMESSAGE", 8)  # 7.5.1.98.1
NID_TSR = Var("NID_TSR", 8, labels={255: "non-revocable"})  # 7.5.1.99
NID_VBCMK = Var("NID_VBCMK", 6)  # 7.5.1.99.1
NID_XUSER = Var("NID_XUSER", 9, labels={102: "national system"})  # 7.5.1.100

_SIDES = ("reverse", "nominal", "unknown")
_STOPS = ("accepted, new EOA", "accepted, EOA unchanged", "unconditional stop accepted", "rejected")
_INTEGRITY = ("no information", "confirmed by external source", "confirmed by driver", "lost")
_MA_REASONS = ("start", "perturbation location", "timer", "track description deleted", "track ahead free")
_CONFIRMATIONS = ("none", "required", "required, or service brake", "required, or emergency brake")
Q_ASPECT = flag("Q_ASPECT", "stop if in SH", "go if in SH")  # 7.5.1.101
# 7.5.1.101.1
Q_CONFTEXTDISPLAY = flag("Q_CONFTEXTDISPLAY", "acknowledgement ends it", "end condition needed too")
Q_DANGERPOINT = follows("Q_DANGERPOINT", "danger point")  # 7.5.1.102
# 7.5.1.102.1
Q_DIFF = enum("Q_DIFF", 2, ["cant deficiency", "other, replaces the cant SSP", "other, beside the cant SSP"])
Q_DIR = enum("Q_DIR", 2, ["reverse", "nominal", "both directions"])  # 7.5.1.103
Q_DIRLRBG = enum("Q_DIRLRBG", 2, _SIDES)  # 7.5.1.104
Q_DIRTRAIN = enum("Q_DIRTRAIN", 2, _SIDES)  # 7.5.1.105
Q_DLRBG = enum("Q_DLRBG", 2, _SIDES)  # 7.5.1.106
Q_EMERGENCYSTOP = enum("Q_EMERGENCYSTOP", 2, _STOPS)  # 7.5.1.107
Q_ENDTIMER = follows("Q_ENDTIMER", "End Section timer")  # 7.5.1.108
Q_FRONT = flag("Q_FRONT", "train length delay", "no train length delay")  # 7.5.1.109
Q_GDIR = flag("Q_GDIR", "downhill", "uphill")  # 7.5.1.110
Q_INFILL = flag("Q_INFILL", "enter", "exit")  # 7.5.1.111
Q_INTEGRITY = enum("Q_LENGTH", 2, _INTEGRITY, **renamed("Q_INTEGRITY"))  # 7.5.1.112
Q_LGTLOC = flag("Q_LGTLOC", "min safe rear end", "max safe front end")  # 7.5.1.113
Q_LINK = flag("Q_LINK", "unlinked", "linked")  # 7.5.1.114
Q_LINKORIENTATION = flag("Q_LINKORIENTATION", "passed in reverse", "passed in nominal")  # 7.5.1.116
Q_LINKREACTION = enum("Q_LINKREACTION", 2, _REACTIONS)  # 7.5.1.117
Q_LOCACC = Var("Q_LOCACC", 6, unit="m")  # 7.5.1.115
Q_LOOPDIR = flag("Q_LOOPDIR", "opposite", "same")  # 7.5.1.118
Q_LSSMA = flag("Q_LSSMA", "toggle off", "toggle on")  # 7.5.1.118.0
Q_LXSTATUS = flag("Q_LXSTATUS", "protected", "not protected")  # 7.5.1.118.1
Q_MAMODE = flag("Q_MAMODE", "start is an EOA", "start is an EOA and SvL")  # 7.5.1.118.2
Q_MARQSTREASON = bitset("Q_MARQSTREASON", 5, _MA_REASONS)  # 7.5.1.118.3
Q_MEDIA = flag("Q_MEDIA", "balise", "loop")  # 7.5.1.119
Q_MPOSITION = flag("Q_MPOSITION", "counts down in nominal", "counts up in nominal")  # 7.5.1.120
Q_NEWCOUNTRY = flag("Q_NEWCOUNTRY", "same country", "new country")  # 7.5.1.121
Q_NVDRIVER_ADHES = flag("Q_NVDRIVER_ADHES", "not allowed", "allowed")  # 7.5.1.122
Q_NVEMRRLS = flag("Q_NVEMRRLS", "release at standstill", "release below the permitted speed")  # 7.5.1.123
Q_NVGUIPERM = flag("Q_NVGUIPERM")  # 7.5.1.123.1
Q_NVINHSMICPERM = flag("Q_NVINHSMICPERM")  # 7.5.1.123.2
Q_NVKINT = follows("Q_NVKINT", "set of correction factors")  # 7.5.1.123.3
Q_NVKVINTSET = enum("Q_NVKVINTSET", 2, ["freight trains", "conventional passenger trains"])  # 7.5.1.123.4
Q_NVLOCACC = Var("Q_NVLOCACC", 6, unit="m")  # 7.5.1.123.5
Q_NVSBFBPERM = flag("Q_NVSBFBPERM")  # 7.5.1.123.6
Q_NVSBTSMPERM = flag("Q_NVSBTSMPERM", aliases=("Q_NVSRBKTRG",))  # 7.5.1.124
Q_ORIENTATION = flag("Q_ORIENTATION", "passed in reverse", "passed in nominal")  # 7.5.1.125
Q_OVERLAP = follows("Q_OVERLAP", "overlap")  # 7.5.1.126
Q_PBDSR = flag("Q_PBDSR", "emergency brake", "service brake")  # 7.5.1.126.1
Q_PLATFORM = enum("Q_PLATFORM", 2, ["left", "right", "both sides"])  # 7.5.1.126.2
Q_RBC = flag("Q_RBC", "terminate", "establish")  # 7.5.1.127
Q_RIU = flag("Q_RIU", "terminate", "establish")  # 7.5.1.128
Q_SCALE = enum("Q_SCALE", 2, ["10 cm", "1 m", "10 m"])  # 7.5.1.129
Q_SECTIONTIMER = follows("Q_SECTIONTIMER", "section timer")  # 7.5.1.130
Q_SLEEPSESSION = flag("Q_SLEEPSESSION", "ignore if sleeping", "execute if sleeping")  # 7.5.1.131
Q_SRSTOP = flag("Q_SRSTOP", "stop if in SR", "go if in SR")  # 7.5.1.132
Q_SSCODE = Var("Q_SSCODE", 4, labels={15: "for tests"})  # 7.5.1.133
Q_STATUSLRBG = enum("Q_STATUS", 2, ["invalid", "valid", "no LRBG"], **renamed("Q_STATUSLRBG"))  # 7.5.1.134
Q_STOPLX = flag("Q_STOPLX", "no stop required", "stop required")  # 7.5.1.134.1
Q_SUITABILITY = enum("Q_SUITABILITY", 2, ["loading gauge", "axle load", "traction system"])  # 7.5.1.135
Q_TEXT = enum("Q_TEXT", 8, ["Level crossing not protected", "Acknowledgement"])  # 7.5.1.136
Q_TEXTCLASS = enum("Q_TEXTCLASS", 2, ["auxiliary", "important"])  # 7.5.1.137
Q_TEXTCONFIRM = enum("Q_TEXTCONFIRM", 2, _CONFIRMATIONS)  # 7.5.1.138
Q_TEXTDISPLAY = flag("Q_TEXTDISPLAY", "any condition", "all conditions")  # 7.5.1.139
Q_TEXTREPORT = flag("Q_TEXTREPORT", "no report", "report the acknowledgement")  # 7.5.1.140
Q_TRACKINIT = flag("Q_TRACKINIT", "profile follows", "initial state resumes")  # 7.5.1.141
Q_UPDOWN = flag("Q_UPDOWN", "down-link", "up-link")  # 7.5.1.142
Q_VBCO = flag("Q_VBCO", "remove", "set")  # 7.5.1.142.1

T_CYCLOC = seconds("T_CYCLOC", 8, "infinite")  # 7.5.1.143
T_CYCRQST = seconds("T_CYCRQST", 8, "no repetition")  # 7.5.1.144
T_EMA = seconds("T_LOA", 10, "infinite", **renamed("T_EMA"))  # 7.5.1.146
T_ENDTIMER = seconds("T_ENDTIMER", 10, "infinite")  # 7.5.1.145
T_LSSMA = seconds("T_LSSMA", 8)  # 7.5.1.144.1
T_MAR = seconds("T_MAR", 8, "no request")  # 7.5.1.147
T_NVCONTACT = seconds("T_NVCONTACT", 8, "infinite")  # 7.5.1.148
T_NVOVTRP = seconds("T_NVOVTRP", 8)  # 7.5.1.149
T_OL = seconds("T_OL", 10, "infinite")  # 7.5.1.150
T_SECTIONTIMER = seconds("T_SECTIONTIMER", 10, "infinite")  # 7.5.1.151
T_TEXTDISPLAY = seconds("T_TEXTDISPLAY", 10, "no time condition")  # 7.5.1.152
T_TIMEOUTRQST = seconds("T_TIMEOUTRQST", 10, "no request")  # 7.5.1.153
T_TRAIN = seconds("T_TRAIN", 32, "unknown", step=0.01)  # 7.5.1.154
T_VBC = Var("T_VBC", 8, unit="days")  # 7.5.1.154.1

_RELEASE = {126: "calculated on-board", 127: "national value"}
V_AXLELOAD = speed("V_AXLELOAD")  # 7.5.1.155
V_DIFF = speed("V_DIFF")  # 7.5.1.156
V_EMA = speed("V_LOA", **renamed("V_EMA"))  # 7.5.1.157
V_LX = speed("V_LX")  # 7.5.1.157.1
V_MAIN = speed("V_MAIN", {0: "trip order"})  # 7.5.1.158
V_MAMODE = speed("V_MAMODE", {127: "national value"})  # 7.5.1.159
V_MAXTRAIN = speed("V_MAXTRAIN")  # 7.5.1.160
V_NVALLOWOVTRP = speed("V_NVALLOWOVTRP")  # 7.5.1.161
V_NVKVINT = speed("V_NVKVINT")  # 7.5.1.161.1
V_NVLIMSUPERV = speed("V_NVLIMSUPERV")  # 7.5.1.161.2
V_NVONSIGHT = speed("V_NVONSIGHT")  # 7.5.1.162
V_NVREL = speed("V_NVREL")  # 7.5.1.164
V_NVSHUNT = speed("V_NVSHUNT")  # 7.5.1.165
V_NVSTFF = speed("V_NVSTFF")  # 7.5.1.166
V_NVSUPOVTRP = speed("V_NVSUPOVTRP")  # 7.5.1.163
V_NVUNFIT = speed("V_NVUNFIT")  # 7.5.1.167
V_RELEASEDP = speed("V_RELEASEDP", _RELEASE)  # 7.5.1.168
V_RELEASEOL = speed("V_RELEASEOL", _RELEASE)  # 7.5.1.169
V_REVERSE = speed("V_REVERSE")  # 7.5.1.170
V_STATIC = speed("V_STATIC", {127: "end of profile"})  # 7.5.1.171
V_TRAIN = speed("V_TRAIN")  # 7.5.1.172
V_TSR = speed("V_TSR")  # 7.5.1.173
X_TEXT = Var("X_TEXT", 8)  # 7.5.1.174
