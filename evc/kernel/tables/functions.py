"""The modes in which a function is active (4.5.2.1). The radio's rows are in `reports`.

No supervision is active in SL, NL and PS (4.4.6.1.3, 4.4.15.1.2, 4.4.20.1.3).
"""

from evc.kernel.tables.mode_table import ModeTable

TABLE = ModeTable("4.5.2, active functions", "NP SB PS SH SM FS AD LS SR OS SL NL UN TR PT SF IS SN RV")
_row = TABLE.modes

IN_SERVICE = _row("-- SB PS SH SM FS AD LS SR OS SL NL UN TR PT -- -- SN RV")
"""In NP, SF and IS no function applies but their own (4.5.1.4, 4.5.1.5)."""
MISSION = _row("-- -- -- -- SM FS AD LS SR OS -- NL UN -- -- -- -- SN --")
"""Entering one of these starts a mission (5.4.6.1)."""
SLAVE = _row("-- -- PS -- -- -- -- -- -- -- SL NL -- -- -- -- -- -- --")
"""Another engine protects the train, and a fault must not stop it (4.4.6.1.6, 4.4.15.1.5, 4.4.20.1.10)."""
SHUNTING = _row("-- -- PS SH -- -- -- -- -- -- -- -- -- -- -- -- -- -- --")
LEVEL_ORDERS_WAIT = _row("-- -- PS SH SM -- -- -- -- -- -- -- -- -- -- -- -- -- --")
"""An order is stored, and carried out once these are left (4.4.8.1.5, 4.4.20.1.11, 4.4.21.1.11)."""
MANOEUVRE_LASTS = _row("-- -- -- -- SM -- -- -- -- -- -- -- -- TR PT -- -- -- --")
"""Entering any other mode gives the train orientation back to the active cab (3.6.1.5.1)."""
REMOTE_SHUNTING = _row("-- -- -- SH SM -- -- -- -- -- -- -- -- -- -- -- -- -- --")
"""The vehicle is told that the on-board is ready for it (4.4.8.1.4, 4.4.21.1.13)."""
TRIPPED = _row("-- -- -- -- -- -- -- -- -- -- -- -- -- TR PT -- -- -- --")
ALARMING = _row("-- -- -- -- -- -- -- -- -- -- -- -- -- TR -- SF -- -- --")
"""Entering one of these is logged as a warning."""

WITH_AUTHORITY = _row("-- -- -- -- SM FS AD LS -- OS -- -- -- -- -- -- -- -- --")
"""The MA, its track description and its mode profile are supervised (4.4.9.1.5, 4.4.12.1.3, 4.4.19.1.3)."""
LINKING_CHECK = _row("-- -- -- -- SM FS AD LS -- OS -- -- -- -- -- -- -- -- --")
RADIO_CONTACT_CHECK = _row("-- -- -- -- SM FS AD LS -- OS -- -- -- -- -- -- -- -- --")
REPOSITIONING_CHECK = _row("-- -- -- -- -- FS AD LS -- OS -- -- -- -- -- -- -- -- --")
ODOMETER_CHECK = _row("-- -- -- -- SM FS AD LS SR OS -- -- -- -- -- -- -- -- --")
ROLL_AWAY_PROTECTION = _row("-- -- -- SH SM FS AD LS SR OS -- -- UN -- PT -- -- -- RV")
DIRECTION_PROTECTION = _row("-- -- -- -- SM FS AD LS SR OS -- -- -- -- PT -- -- -- RV")
BACKWARDS_ONLY = _row("-- -- -- -- -- -- -- -- -- -- -- -- -- -- PT -- -- -- RV")
"""The authorised direction is against the train orientation (4.4.14.1.3, 4.4.14.1.3.1, 4.4.18.1.8)."""
TRACKSIDE_TEXTS = _row("-- SB -- -- SM FS AD LS SR OS -- -- UN TR PT -- -- -- RV")

TSR_SUPERVISION = _row("-- -- -- -- SM FS AD LS SR OS -- -- UN -- -- -- -- -- --")
"""Temporary restrictions and braking curves are supervised (4.4.10.1.3)."""
ESTIMATED_TSR_ENDS = _row("-- -- -- -- -- FS AD -- -- OS -- -- -- -- -- -- -- -- --")
"""The ends of a TSR are estimated location items (6.6.2.1.3, 6.6.4.1.2)."""
MODE_SPEED = _row("-- -- -- SH SM -- -- LS SR OS -- -- UN -- -- -- -- -- RV")
TRAIN_SPEED = _row("-- -- -- -- SM FS AD LS SR OS -- -- UN -- -- -- -- -- RV")
OVERRIDE_SPEED = _row("-- -- -- SH -- -- -- -- SR -- -- -- UN -- -- -- -- -- --")
STM_MAX_SPEED = _row("-- -- -- -- -- FS AD LS SR OS -- -- UN -- -- -- -- SN --")

DIRECTION_BY_CROSSING = _row("-- -- PS SH -- -- -- -- -- -- SL -- -- -- -- -- -- -- --")
"""Information is valid by the direction of the movement, not by the train orientation (3.6.3.1.3.1)."""
NO_BRAKE_FOR_A_GROUP = _row("-- -- PS -- -- -- -- -- -- -- SL NL -- -- PT -- -- -- RV")
"""An inconsistent group applies no brake (4.4.6.1.12, 4.4.14.1.9, 4.4.15.1.10, 4.4.18.1.10, 4.4.20.1.15)."""
FAULT_REPORTED = _row("-- -- -- -- -- -- -- -- -- -- SL NL -- -- -- -- -- -- --")
"""A fault that affects safety is reported to the RBC (4.4.6.1.10 c)."""
