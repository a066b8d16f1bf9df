"""The packets from the TIU to the EVC (5.2.2 of the API)."""

from collections.abc import Mapping

from evc.language.bits import Group, Item, Repeat, Text, Var, When, enum
from evc.language.layouts import variables as v
from evc.language.layouts import version1
from evc.language.layouts.kinds import flag, follows
from gateways.tiu.wire.common import LEVEL, NID_STM, one_packet, up_to


def _sensor(name: str, *states: str) -> Var:
    """The two highest codes of each sensor stand for its failure and for no information."""
    bits = 2 if len(states) == 2 else 3
    labels = {**dict(enumerate(states)), 2**bits - 2: "sensor failed", 2**bits - 1: "not available"}
    return enum(f"V_TIU_{name}_STATE", bits, labels)


SENSORS = (
    _sensor("EB", "not applied", "applied"),
    _sensor("SB", "not applied", "applied"),
    _sensor("TRACTION_CUT_OFF", "disabled", "enabled"),
    _sensor("ISOLATION", "isolated", "not isolated"),
    _sensor("SLEEPING", "go to sleeping", "do not go to sleeping"),
    _sensor("TILTING", "active", "passive"),
    _sensor("DIRCONT", "neutral", "forward", "backward"),
    _sensor("DESKS", "desk A open", "desk B open", "both desks open", "no desk open"),
    _sensor("INTEGRITY", "not OK", "OK"),
    _sensor("DRIVEREM", "button pushed", "button released"),
    _sensor("VIGIL_ACTION", "driver reaction", "no driver reaction"),
    _sensor("VIGIL_DISABLE", "active", "not active"),
    _sensor("COLD_MOVE", "no movement", "movement detected"),
)
"""Packet 0 sends each twice: first under its name with `_FILTERED`."""

_BREAKER = ("closed, OK", "closed, not OK", "open, OK", "open, not OK", "failed", "not available")
_PANTOGRAPH = ("up, OK", "up, not OK", "down, OK", "down, not OK", "not available")
_TRACTION = ("null", "positive", "negative", "not null", "failed", "not available")
_INPUTS = (
    [sensor.named(f"{sensor.name}_FILTERED") for sensor in SENSORS],
    SENSORS,
    enum("CIRCUIT_BREAKER_COHERENCY", 3, _BREAKER),
    enum("PANTOGRAPH_COHERENCY", 3, _PANTOGRAPH),
    flag("V_TIU_COMMANDING_EB"),
    flag("V_TIU_COMMANDING_SB"),
    enum("V_TIU_TRACTION_STATUS", 3, _TRACTION),
)

_TEXT_VARIABLES = v.Q_TEXTCLASS, v.Q_TEXTDISPLAY, v.L_TEXTDISPLAY, v.T_TEXTDISPLAY, version1.Q_TEXTCONFIRM
_TEXT = v.Q_SCALE, [var.named(f"TIU_{var.name}") for var in _TEXT_VARIABLES]
FIXED_TEXTS = {
    1: "Emergency brake command error",
    3: "Pneumatic insertion error",
    4: "Service brake command error",
    5: "Service brake release error",
    6: "Traction cut off error",
    **{104 + number: f"IO{number} monitoring error" for number in range(1, 32)},
    139: "Pantograph action not OK for the track condition",
    140: "Circuit breaker action not OK for the track condition",
    141: "Traction cut off action not OK for the track condition",
}

_BRAKE_MODEL = (
    Var("TIU_MODEL_BEGIN_BRAKE", 8, unit="s", step=0.1),
    up_to("TIU_MODEL_FULL_BRAKE", 11, 1200, "s", 0.1),
    Repeat(
        up_to("N_ITER", 5, 5),
        "point",
        up_to("TIU_MODEL_SPEED", 8, 120, "km/h", 5),
        Var("TIU_MODEL_DECELER", 8, unit="m/s²", step=0.01),
    ),
)
_MODELS = (
    Group("emergency brake", _BRAKE_MODEL),
    Var("TIU_CUT_TRACT_DELAY", 8, unit="s", step=0.1),
    Var("TIU_TRAIN_MAX_ACC", 10, unit="m/s²", step=0.01),
    [up_to(f"TIU_ACC_COEF_SB_{use}", 7, 100, step=0.01) for use in ("UNUSED", "USED")],
    follows("Q_SB_MODEL_PRESENT", "service brake model"),
    When("Q_SB_MODEL_PRESENT", 1, Group("service brake", _BRAKE_MODEL)),
    [Var(f"TIU_{bound}_ROT_MASS_PERCENT", 8, unit="%", step=0.1) for bound in ("MIN", "NOM", "MAX")],
    [up_to(f"TIU_T_{delay}", 13, 6000, "s", 0.1) for delay in ("W", "P", "I_P", "RSMA")],
)

_TEST_RESULTS = ("not OK on both valves", "not OK on EV1", "not OK on EV2", "OK", "aborted", "irrelevant")
_TESTS = (
    enum("TIU_EB_TESTS_ON_DEMAND_RESULT", 3, _TEST_RESULTS),
    enum("TIU_SAFETYFAIL_DETECT", 2, ["no safety failure", "safety failure", "irrelevant"]),
)
_STM_STATES = ("connected", "disconnected", "disconnected for now", "connected again", "failure requested")
_SET_SPEED = (
    follows("Q_SET_TARGET_SPEED", "set speed"),
    When("Q_SET_TARGET_SPEED", 1, up_to("SET_TARGET_SPEED", 16, 600, "km/h")),
)
_EVENTS = (
    *("EB: bowl", "SB: STM command", "EB: STM command", "EB: bad pneumatic insertion", "EB: protects the SB"),
    *("EB: EB failure", "SB: failed port", "EB: failed port", "SB: Hamming error", "EB: Hamming error"),
    *("SB: monitoring result", "EB: monitoring result"),
)
_ORIGIN = enum("LEVEL_CHANGE_ORIGIN", 2, ["for the driver", "for trackside", "for both"])

PACKETS: Mapping[int, tuple[str, Item]] = {
    0: ("Inputs from train devices", _INPUTS),
    1: ("Plain text message", (_TEXT, Text(Var("TIU_L_TEXT", 5, unit="characters"), "TIU_X_TEXT"))),
    2: ("Fixed text message", (_TEXT, Var("TIU_Q_TEXT", 8, labels=FIXED_TEXTS))),
    3: ("Brake models", _MODELS),
    6: ("Test and failure detection", _TESTS),
    7: (
        "STMs specific behaviour",
        Repeat(v.N_ITER, "STM", NID_STM, enum("NID_STMSPECIFICSTATE", 3, _STM_STATES)),
    ),
    8: ("Specific from MVB", _SET_SPEED),
    12: (
        "Diagnostic",
        Repeat(Var("N_ITER_EVENT", 5), "event", enum("TIU_MAINTENANCE_EVENT_ID", 8, _EVENTS)),
    ),
    13: ("Inhibition Level", Repeat(v.N_ITER, "level", LEVEL, _ORIGIN)),
}
IN = one_packet(PACKETS)
