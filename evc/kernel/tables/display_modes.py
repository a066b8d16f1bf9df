"""Which output is shown in which mode: the second table of 4.7.2, and ERA_ERTMS_015560 tables 9 to 15a."""

from evc.kernel.tables.mode_table import ModeTable

TABLE = ModeTable("4.7.2, outputs", "NP SB PS SH SM FS AD LS SR OS SL NL UN TR PT SF IS SN RV")
_row = TABLE.modes

WITH_DISPLAY = _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV")
TRACKSIDE_TEXTS = _row("-- SB -- -- SM FS AD LS SR OS -- -- UN TR PT -- -- -- RV")
GEOGRAPHICAL_POSITION = _row("-- SB -- -- SM FS AD LS SR OS -- NL UN TR PT -- -- -- --")
LIMITS_ON_REQUEST = _row("-- -- -- SH -- -- -- -- SR OS -- -- -- -- -- -- -- -- --")
PLANNING = _row("-- -- -- -- SM FS AD -- -- -- -- -- -- -- -- -- -- -- --")
DRIVING_CONDITIONS = _row("-- -- -- -- SM FS AD LS -- OS -- -- -- -- -- -- -- -- --")
"""Non stopping area and sound horn."""

INDICATIONS = {
    "level": _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
    "announced_level": _row("-- -- -- -- -- FS AD LS SR OS -- NL UN TR PT -- -- SN --"),
    "brake": _row("-- SB -- SH SM FS AD LS SR OS -- -- UN TR PT -- -- SN RV"),
    "override": _row("-- -- -- SH -- -- -- -- SR -- -- -- UN -- -- -- -- SN --"),
    "slippery": _row("-- SB -- -- SM FS AD LS SR OS -- -- UN TR PT -- -- SN RV"),
    "reversing_permitted": _row("-- -- -- -- -- FS AD LS -- OS -- -- -- -- -- -- -- -- --"),
    "radio": _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
    "level_crossing": _row("-- -- -- -- SM FS AD LS -- OS -- -- -- -- -- -- -- -- --"),
    "conditions": _row("-- -- -- -- SM FS AD LS -- OS -- NL -- TR PT -- -- -- --"),
    "lssma_kmh": _row("-- -- -- -- -- -- -- LS -- -- -- -- -- -- -- -- -- -- --"),
    "set_speed_kmh": _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
    "tunnel": _row("-- -- -- -- SM FS AD LS -- OS -- -- -- -- -- -- -- -- --"),
    "manoeuvre_forward": _row("-- -- -- -- SM -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    "btm_alarm_inhibited": _row("-- SB -- SH -- -- -- -- SR -- -- -- -- -- -- -- -- -- --"),
    "ato_selector": _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
    "ato": _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
}
"""By the field of `Indications`."""

SPEEDS = {
    "monitoring": _row("-- -- -- SH SM FS AD LS SR OS -- -- UN -- PT -- -- -- RV"),
    "status": _row("-- -- -- SH SM FS AD LS SR OS -- -- UN -- PT -- -- -- RV"),
    "permitted_kmh": _row("-- -- -- -- SM FS AD -- -- -- -- -- -- -- -- -- -- -- RV"),
    "intervention_kmh": _row("-- -- -- -- SM FS AD -- -- -- -- -- -- -- -- -- -- -- --"),
    "target_kmh": _row("-- -- -- -- SM FS AD -- -- -- -- -- -- -- -- -- -- -- --"),
    "target_distance_m": _row("-- -- -- -- SM FS AD -- -- -- -- -- -- -- -- -- -- -- RV"),
    "release_kmh": _row("-- -- -- -- SM FS AD LS -- -- -- -- -- -- -- -- -- -- --"),
    "time_to_indication_s": _row("-- -- -- -- SM FS AD -- -- -- -- -- -- -- -- -- -- -- --"),
    "indication_distance_m": _row("-- -- -- -- SM FS AD -- -- -- -- -- -- -- -- -- -- -- --"),
    "indication_target_m": _row("-- -- -- -- SM FS AD -- -- -- -- -- -- -- -- -- -- -- --"),
}
"""By the field of `Speeds` (4.4.9.1.6, 4.4.18.1.5). The speed always shows (4.4.10.1.4, 4.4.15.1.6)."""

SPEEDS_ON_REQUEST = {
    "permitted_kmh": _row("-- -- -- SH -- -- -- -- SR OS -- -- -- -- -- -- -- -- --"),
    "target_kmh": _row("-- -- -- -- -- -- -- -- SR OS -- -- -- -- -- -- -- -- --"),
    "target_distance_m": _row("-- -- -- -- -- -- -- -- SR OS -- -- -- -- -- -- -- -- --"),
    "release_kmh": _row("-- -- -- -- -- -- -- -- -- OS -- -- -- -- -- -- -- -- --"),
    "time_to_indication_s": _row("-- -- -- -- -- -- -- -- SR OS -- -- -- -- -- -- -- -- --"),
    "indication_distance_m": _row("-- -- -- -- -- -- -- -- -- OS -- -- -- -- -- -- -- -- --"),
    "indication_target_m": _row("-- -- -- -- -- -- -- -- -- OS -- -- -- -- -- -- -- -- --"),
}

# The system status messages that do not show in every mode with a display.
ENTERING_FS = _row("-- -- -- -- -- FS -- -- -- -- -- -- -- -- -- -- -- -- --")
ENTERING_OS = _row("-- -- -- -- -- -- -- -- -- OS -- -- -- -- -- -- -- -- --")
ENTERING_SM = _row("-- -- -- -- SM -- -- -- -- -- -- -- -- -- -- -- -- -- --")
TRAIN_REJECTED = _row("-- SB -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --")
TRACKSIDE_MALFUNCTION = _row("-- SB -- SH SM FS AD LS SR OS -- -- UN TR PT -- -- SN RV")
REGISTRATION_FAILED = _row("-- SB -- -- SM FS AD LS SR OS -- NL -- -- PT -- -- -- --")
NL_NO_LONGER_PERMITTED = _row("-- -- -- -- -- -- -- -- -- -- -- NL -- -- -- -- -- -- --")
ODOMETER_IMPAIRED = _row("-- -- -- -- SM FS AD LS SR OS -- NL UN -- -- -- -- -- --")
TRAIN_DATA_CHANGED = _row("-- SB -- -- -- FS AD LS SR OS -- -- UN TR PT -- -- SN --")
ANSWER_TO_REQUEST = _row("-- SB -- -- SM FS AD LS SR OS -- -- -- -- PT -- -- -- --")
ROUTE_UNSUITABLE = _row("-- -- -- -- -- FS AD LS -- OS -- -- -- -- -- -- -- -- --")
