"""The variables that SUBSET-027 v3.3.0 defines itself, and those that v4.0.0 changes or adds."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from evc.language.bits import Record, Var, Where, bitset, enum, look_up
from evc.language.layouts import variables as srs
from evc.language.layouts import version3 as srs3
from evc.language.layouts.kinds import SCALES_M, flag
from evc.ports.juridical import SYMBOL_BITS


def _speed(name: str, special: str | None = None) -> Var:
    labels = {1023: special} if special else {}
    return Var(name, 10, range(601, 1024 - len(labels)), labels, "km/h")


def _in_scale(key: str) -> Callable[[int, Record], str]:
    def describe(value: int, record: Record) -> str:
        scale = look_up(record, key)
        return f"{value * SCALES_M[scale]:.7g} m" if scale in range(len(SCALES_M)) else ""

    return describe


def driver_id_text(code: int) -> str:
    return code.to_bytes(16).rstrip(b"\0").decode("latin-1")


NID_MESSAGE = Var("NID_MESSAGE", 8)
L_MESSAGE = Var("L_MESSAGE", 11, unit="bytes")
DATE_AND_TIME = (
    Var("YEAR", 7, range(100, 127), {127: "unknown"}),
    Var("MONTH", 4, (0, 13, 14), {15: "unknown"}),
    Var("DAY", 5, labels={0: "unknown"}),
    Var("HOUR", 5, range(24, 31), {31: "unknown"}),
    Var("MINUTES", 6, range(60, 63), {63: "unknown"}),
    Var("SECONDS", 6, range(60, 63), {63: "unknown"}),
    Var("TTS", 5, range(20, 31), {31: "unknown"}, "ms", 50),
)
POSITION = (
    srs.Q_SCALE,
    srs.NID_LRBG,
    srs.D_LRBG,
    srs.Q_DIRLRBG,
    srs.Q_DLRBG,
    srs.L_DOUBTOVER,
    srs.L_DOUBTUNDER,
)


def _position_of(group: str) -> tuple[Var, ...]:
    names = ("Q_SCALE_{}", "NID_{}", "D_{}", "Q_DIR{}", "Q_D{}", "L_DOUBTOVER_{}", "L_DOUBTUNDER_{}")
    variables = (var.named(name.format(group)) for var, name in zip(POSITION, names, strict=True))
    scaled = _in_scale(f"Q_SCALE_{group}")
    return tuple(replace(var, describe=scaled) if var.bits == 15 else var for var in variables)


SOLR_POSITION, LRBG_POSITION = _position_of("SOLR"), _position_of("LRBG")
Q_LRBG = enum("Q_LRBG", 2, ["no LRBG", "the LRBG is the SOLR", "the LRBG is not the SOLR"])
V_TRAIN = _speed("V_TRAIN", "standstill")
UNKNOWN_DRIVER = int.from_bytes(b"?" * 16)
DRIVER_ID = Var(
    "DRIVER_ID", 128, labels={UNKNOWN_DRIVER: "unknown"}, describe=lambda code, _: repr(driver_id_text(code))
)
M_VERSION = replace(srs.M_VERSION, labels={127: "unknown"})
M_LEVEL = enum("M_LEVEL", 3, ["level 0", "level NTC", "level 1", "level 2", "level 3"])

T_TRACTION_CUT_OFF = Var("T_TRACTION_CUT_OFF", 12, unit="s", step=0.01)
M_BRAKE_POSITION = enum("M_BRAKE_POSITION", 2, ["passenger in P", "freight in P", "freight in G"])
M_NOM_ROT_MASS = Var("M_NOM_ROT_MASS", 5, range(17, 32), {16: "unknown"}, "%")
Q_BRAKE_CAPT_TYPE = flag("Q_BRAKE_CAPT_TYPE", "lambda", "gamma")
M_BRAKE_PERCENTAGE = Var("M_BRAKE_PERCENTAGE", 8, range(251, 256), unit="%")
N_BRAKE_CONF = Var("N_BRAKE_CONF", 4)
M_BRAKE_LAMBDA_CONF = bitset("M_BRAKE_LAMBDA_CONF", 3, ["regenerative", "eddy current", "Ep"])
M_BRAKE_GAMMA_CONF = bitset("M_BRAKE_GAMMA_CONF", 4, ["regenerative", "eddy current", "magnetic shoe", "Ep"])
T_BRAKE_SERVICE = Var("T_BRAKE_SERVICE", 12, unit="s", step=0.05)
T_BRAKE_EMERGENCY = T_BRAKE_SERVICE.named("T_BRAKE_EMERGENCY")
T_BRAKE_SERVICE_REACT = T_BRAKE_SERVICE.named("T_BRAKE_SERVICE_REACT")
T_BRAKE_EMERGENCY_REACT = T_BRAKE_SERVICE.named("T_BRAKE_EMERGENCY_REACT")
N_BRAKE_SECTIONS = Var("N_BRAKE_SECTIONS", 3, (0,))
V_BRAKE_EMERGENCY_COMP = _speed("V_BRAKE_EMERGENCY_COMP")
A_BRAKE_EMERGENCY_COMP = Var("A_BRAKE_EMERGENCY_COMP", 8, unit="m/s²", step=0.01)
M_KDRY_RST = tuple(Var("M_KDRY_RST", 5, step=0.05, key=f"M_KDRY_RST_{level}") for level in range(10))
M_KWET_RST = Var("M_KWET_RST", 5, step=0.05)
V_BRAKE_SERVICE_COMP = _speed("V_BRAKE_SERVICE_COMP")
A_BRAKE_SERVICE_COMP = A_BRAKE_EMERGENCY_COMP.named("A_BRAKE_SERVICE_COMP")
M_BRAKE_COMMAND_STATE = flag("M_BRAKE_COMMAND_STATE", "not commanded", "commanded")

_ACTIONS = (
    *(f"{mode} acknowledged" for mode in ("OS", "SH", "TR", "SR", "UN", "RV")),
    *(f"level {level} acknowledged" for level in ("0", "1", "2", "3", "NTC")),
    *("shunting selected", "non leading selected", "LS acknowledged", "override selected"),
    *("continue shunting selected", "brake release acknowledged", "exit of shunting selected"),
    *("isolation selected", "start selected", "train data entry requested", "train data validated"),
    *("track ahead free confirmed", "plain text acknowledged", "fixed text acknowledged"),
    *("hide supervision limits", "train integrity confirmed", "show supervision limits", "SN acknowledged"),
    *("language selected", "show geographical position", "hide geographical position"),
    *("slippery rail selected", "non slippery rail selected"),
    *(f"level {level} selected" for level in ("0", "1", "2", "3", "NTC")),
    *("show tunnel stopping area", "hide tunnel stopping area", "scroll up", "scroll down"),
)
_ATO_ACTIONS = ("on", "stand-by", "engage", "disengage", "skip stopping point", "revoke skip")
_ACTIONS_2_1 = [None if code in (7, 8, 9, 37) else action for code, action in enumerate(_ACTIONS)]
M_DRIVERACTIONS = enum("M_DRIVERACTIONS", 8, _ACTIONS)
M_DRIVERACTIONS_2_1 = enum("M_DRIVERACTIONS", 8, _ACTIONS_2_1)
M_DRIVERACTIONS_2_2 = enum("M_DRIVERACTIONS", 8, [*_ACTIONS_2_1, *(f"ATO {act}" for act in _ATO_ACTIONS)])
REUSED_ACTIONS = {7: "NL no longer permitted acknowledged", 8: "SM selected", 9: "exit of SM selected"}
"""The codes that acknowledged a level in v3.3.0."""
_FULL_ACTIONS = (
    *("BTM alarm inhibition selected", "BTM alarm inhibition revoked"),
    *(f"radio network type {kind} selected" for kind in ("FRMCS", "FRMCS and GSM-R", "GSM-R")),
    *("mission with one radio system accepted", "mission with one radio system declined"),
)
M_DRIVERACTIONS_3_0 = enum(
    "M_DRIVERACTIONS",
    8,
    {**M_DRIVERACTIONS_2_2.labels, **REUSED_ACTIONS, **dict(enumerate(_FULL_ACTIONS, 49))},
)
NID_ERRORBG = srs.NID_BG.named("NID_ERRORBG")

NID_STMX = Var("NID_STMX", 8, labels={255: "all STMs"})
NID_STMEVENT = enum("NID_STMEVENT", 2, ["disconnection", "system status message", "STM packet"])
M_DISCSENDER = flag("M_DISCSENDER", "the STM", "the STM control function")
M_DISCTYPE = flag("M_DISCTYPE", "final", "not final")
M_DISCREASON = Var("M_DISCREASON", 8)
STM_MESSAGES = ("NTC brake demand", "NTC needs data", "NTC failed", "NTC is not available")
STM_SYSTEM_STATUS_MESSAGE = bitset("STM_SYSTEM_STATUS_MESSAGE", 4, STM_MESSAGES)
_STM_PACKETS = {
    6: "override activation",
    14: "state order",
    15: "state report",
    16: "STM max speed",
    17: "STM system speed and distance",
    18: "national trip procedure",
    20: "antenna or BTM identity",
    21: "test procedure requested",
    22: "test procedure permitted",
    23: "test procedure ended",
    31: "active DMI channel",
    32: "button request",
    34: "button event",
    35: "indicator request",
    38: "text message",
    39: "text deleted",
    40: "acknowledgement reply",
    43: "supervision information",
    46: "sound command",
    47: "BTM status",
    128: "brake command",
    129: "specific brake command",
    130: "train interface commands",
    161: "juridical data",
}
NID_STMPACKET = enum("NID_STMPACKET", 8, _STM_PACKETS)
M_COLD_MVT = enum("M_COLD_MVT", 2, ["no cold movement", "cold movement detected", "no information"])

M_SDMTYPE = enum("M_SDMTYPE", 2, ["CSM", "TSM", "RSM"])
M_SDMSUPSTAT = enum("M_SDMSUPSTAT", 3, ["normal", "indication", "overspeed", "warning", "intervention"])
V_PERM = _speed("V_PERM", "none")
V_SBI = _speed("V_SBI", "none")
V_TARGET = _speed("V_TARGET", "none")
D_TARGET = Var("D_TARGET", 15, labels={32767: "none"}, unit="m")
V_RELEASE = _speed("V_RELEASE", "none")
M_TTI = Var("M_TTI", 4, range(11, 16), {0: "none"}, "cells", 5)


def _flags(name: str, bits: int, labels: dict[int, str], spare: Iterable[int] = ()) -> Var:
    """A bit set with labels by bit number, from 1."""
    mask = sum(1 << number - 1 for number in spare)
    names = [labels.get(number, "spare") for number in range(1, bits + 1)]
    return bitset(name, bits, names, spare=Where(lambda code: code & mask) if mask else ())


_SYMBOLS_4 = {bit: symbol for symbol, bit in SYMBOL_BITS.items()}
SYMBOLS = {**_SYMBOLS_4, 14: "LE14", 15: "LE15"}
DMI_SYMB_STATUS = _flags("DMI_SYMB_STATUS", 87, SYMBOLS)
DMI_SYMB_STATUS_2_1 = _flags("DMI_SYMB_STATUS", 87, SYMBOLS, (5, 11, 13, 14, 15))
DMI_SYMB_STATUS_2_2 = _flags("DMI_SYMB_STATUS", 108, _SYMBOLS_4, (5, 11, 13, 15, 88))
DMI_SYMB_STATUS_3_0 = _flags("DMI_SYMB_STATUS", 110, _SYMBOLS_4, (5, 11, 13))
DMI_SOUND_STATUS = bitset("DMI_SOUND_STATUS", 3, ["Sinfo", "S1 overspeed", "S2 warning"])
_MESSAGES = (
    *("Balise read error", "Trackside malfunction", "Communication error", "Entering FS", "Entering OS"),
    *("Runaway movement", "SH refused", "SH request failed", "Trackside not compatible"),
    *("Train data changed", "Train is rejected", "Unauthorized passing of EOA / LOA"),
    *("No MA received at level transition", "SR distance exceeded", "SH stop order", "SR stop order"),
    *("Emergency stop", "RV distance exceeded", "No track description"),
    *(f"Route unsuitable - {what}" for what in ("axle load category", "loading gauge", "traction system")),
    "Radio network registration failed",
)
SYSTEM_STATUS_MESSAGE = bitset("SYSTEM_STATUS_MESSAGE", 23, _MESSAGES)
_MESSAGES_4 = {**dict(enumerate(_MESSAGES, 1)), 25: "PT distance exceeded", 27: "Odometer impaired"}
SYSTEM_STATUS_MESSAGE_4 = _flags("SYSTEM_STATUS_MESSAGE", 27, _MESSAGES_4, (24, 26))
_MESSAGES_3_0 = {
    **_MESSAGES_4,
    23: "GSM-R network registration failed",
    24: "FRMCS network registration failed",
    26: "NL no longer permitted",
    28: "SM refused",
    29: "SM request failed",
    30: "Entering SM",
    31: "Safe consist length no longer available",
}
SYSTEM_STATUS_MESSAGE_3_0 = _flags("SYSTEM_STATUS_MESSAGE", 31, _MESSAGES_3_0)
"""The table of message 23 says 29 bits, but the variable defines 31 (SUBSET-027 4.2.4.23)."""

Q_RBCENTRY = enum("Q_RBCENTRY", 2, ["contact last known RBC", "use short number", "RBC data entered"])
Q_RBCENTRY_3_0 = enum(
    "Q_RBCENTRY", 2, {**Q_RBCENTRY.labels, 2: "RBC data entered, FRMCS", 3: "RBC data entered, GSM-R"}
)
D_SR = Var("D_SR", 17, range(100_001, 1 << 17), unit="m")
V_SR = _speed("V_SR")
M_SLEEPING = flag("M_SLEEPING", "not requested", "requested")
M_PASSIVE_SHUNTING = flag("M_PASSIVE_SHUNTING", "not permitted", "permitted")
M_NON_LEADING = M_PASSIVE_SHUNTING.named("M_NON_LEADING")
M_RB_STATUS = flag("M_RB_STATUS", "not active", "active")
M_MSB_STATUS = M_RB_STATUS.named("M_MSB_STATUS")
M_ECB_STATUS = M_RB_STATUS.named("M_ECB_STATUS")
M_EP_STATUS = M_RB_STATUS.named("M_EP_STATUS")
M_AB_STATUS = M_RB_STATUS.named("M_AB_STATUS")
M_CAB_A_STATUS = M_RB_STATUS.named("M_CAB_A_STATUS")
M_CAB_B_STATUS = M_RB_STATUS.named("M_CAB_B_STATUS")
Q_CAB_B = flag("Q_CAB_B", "no cab B", "cab B is connected")
M_DIRECTION_CONTROLLER = enum("M_DIRECTION_CONTROLLER", 2, ["neutral", "backward", "forward"])
M_TRACTION_STATUS = flag("M_TRACTION_STATUS", "off", "on")
M_TRAIN_DATA_ENTRY = enum("M_TRAIN_DATA_ENTRY", 2, ["fixed", "flexible", "switchable"])
M_NATIONAL_SYSTEM_ISOLATION = flag("M_NATIONAL_SYSTEM_ISOLATION", "isolated", "not isolated")
M_TCO_COMMAND_STATE = M_BRAKE_COMMAND_STATE.named("M_TCO_COMMAND_STATE")
V_LSSMA = _speed("V_LSSMA", "none")

Q_SCALE_TI = srs.Q_SCALE.keyed("Q_SCALE_TI")
N_TRACKCOND_TI = Var("N_TRACKCOND_TI", 5, (0, *range(28, 32)))
_CONDITIONS = (
    *("lower pantograph", "main power switch off", "air tightness", "no regenerative brake"),
    *("no magnetic shoe brake", "no eddy current emergency brake", "no eddy current service brake"),
    *("change of traction system", "change of allowed current", "station platform"),
)
M_TRACKCOND_TI = enum("M_TRACKCOND_TI", 4, _CONDITIONS)
D_MINSFE_TO_END = Var("D_MINSFE_TO_END", 16, signed=True, describe=_in_scale(Q_SCALE_TI.key))
D_MINSRE_TO_END = Var("D_MINSRE_TO_END", 15, describe=_in_scale(Q_SCALE_TI.key))
D_MAXSFE_TO_START = replace(D_MINSFE_TO_END.named("D_MAXSFE_TO_START"), labels={0x8000: "not relevant"})
V_SETSPEED = _speed("V_SETSPEED", "none")

_AFFECTS = ("no interface", "affects EB", "affects SB", "affects EB and SB")
Q_SERVICEBRAKEINTERFACE = flag("Q_SERVICEBRAKEINTERFACE", "not implemented", "implemented")
Q_SERVICEBRAKEFEEDBACK = Q_SERVICEBRAKEINTERFACE.named("Q_SERVICEBRAKEFEEDBACK")
Q_SPECADDBRAKEINDADH = Q_SERVICEBRAKEINTERFACE.named("Q_SPECADDBRAKEINDADH")
Q_TRACTIONCUTOFFINTERFACE = Q_SERVICEBRAKEINTERFACE.named("Q_TRACTIONCUTOFFINTERFACE")
SPECIAL_BRAKES = (
    enum("M_REGENERATIVEBRAKE", 2, _AFFECTS),
    enum("M_EDDYCURRENTBRAKE", 2, _AFFECTS),
    enum("M_MAGNETICSHOEBRAKE", 2, _AFFECTS[:2]),
    enum("M_ELECTROPNEUMATICBRAKE", 2, (_AFFECTS[0], *_AFFECTS[2:])),
)

M_TRAIN_INTEGRITY_INFO = enum("M_TRAIN_INTEGRITY_INFO", 2, ["confirmed", "lost", "unknown"])
V_TARGETADVICESPEED = _speed("V_TARGETADVICESPEED", "none")
M_REMOTE_SHUNTING_STATE = M_PASSIVE_SHUNTING.named("M_REMOTE_SHUNTING_STATE")
Q_OVCONSISTLENGTH = flag("Q_OVCONSISTLENGTH", "not available", "available")
CONSIST_LENGTHS = tuple(var.named(var.name.replace("ENGINE", "CABA")) for var in srs3.CONSIST_LENGTHS)
"""Seen from cab A (SUBSET-027 4.2.4.54)."""
