"""The modes in which each procedure of chapter 5 runs, and those that decide its steps."""

from evc.kernel.tables.mode_table import ModeTable

TABLE = ModeTable("chapter 5, procedures", "NP SB PS SH SM FS AD LS SR OS SL NL UN TR PT SF IS SN RV")
_row = TABLE.modes

START_OF_MISSION = _row("-- SB -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --")
PROPOSED_AT_START = _row("-- -- -- -- -- -- -- -- SR -- -- -- UN -- -- -- -- SN --")
"""What Start of Mission itself asks the driver to acknowledge (5.4.3.2 S22 to S24)."""
AUTHORISED_AT_START = _row("-- -- -- SH -- -- -- LS SR OS -- -- -- -- -- -- -- -- --")
"""What the RBC's answer to Start may ask the driver to acknowledge (5.4.3.2 S21, S25)."""
DELETE_INVALID_POSITION = _row("-- -- -- SH -- -- -- -- SR -- -- NL UN -- -- -- -- SN --")
"""Entered from SB (5.4.3.2 S22 to S24, 5.4.5.3 a, f)."""
END_OF_MISSION = _row("-- SB -- SH -- -- -- -- -- -- -- -- -- -- -- -- -- -- --")
"""Entering one of these ends a mission (5.5.2)."""
STANDING = _row("-- SB -- -- -- -- -- -- -- -- -- -- -- -- PT -- -- -- --")
"""The train waits for an authority: a new mode needs the driver's acknowledgement first."""

LEVEL_NOT_ASKED = _row("-- -- -- -- -- -- -- -- -- -- SL NL -- -- -- -- -- -- --")
"""A level transition is not acknowledged (5.10.4.1.1)."""
LEVEL_NOT_ASKED_AHEAD = _row("-- SB -- -- -- -- -- -- -- -- -- -- -- -- PT -- -- -- --")
"""A level transition is acknowledged only at its border (5.10.4.1.2, 4.7.2)."""
LEVEL_AWAITS_FIRST_MA = _row("-- -- -- -- -- -- -- -- -- -- -- -- UN -- -- -- -- SN --")
"""The group at a border to level 1 may bring the first MA (5.10.3.4.1, 5.10.3.8.1)."""

MODE_PROFILE = _row("-- SB -- SH -- FS AD LS -- OS -- -- -- -- PT -- -- -- --")
STAFF_RESPONSIBLE = _row("-- -- -- -- -- -- -- -- SR -- -- -- -- -- -- -- -- -- --")
OVERRIDE = _row("-- -- -- SH -- -- -- -- SR -- -- -- UN -- -- -- -- SN --")
OVERRIDE_LASTS = _row("-- -- -- -- -- -- -- -- SR -- -- -- UN -- -- -- -- SN --")
"""Entering any other mode ends the override (5.8.4.1 i)."""
OVERRIDE_ENDS_BY_TRACKSIDE = _row("-- -- -- SH -- -- -- -- SR -- -- -- -- -- -- -- -- -- --")
"""A stop order or an MA ends the override (5.8.4.1.1)."""
BTM_INHIBITION = _row("-- SB -- SH -- -- -- -- SR -- -- -- -- -- -- -- -- -- --")
REVERSING = _row("-- -- -- -- -- FS AD LS -- OS -- -- -- -- -- -- -- -- RV")
TRACK_AHEAD_FREE = _row("-- SB -- -- -- -- -- LS SR OS -- -- -- -- PT -- -- -- --")
"""The RBC may ask whether the track ahead is free (4.4.11.1.9, 4.4.12.1.5, 4.4.19.1.5)."""
TRAIN_DATA_CHANGE = _row("-- SB -- -- -- FS AD LS SR OS -- -- UN TR PT -- -- SN --")
"""The vehicle may change the Train Data (5.17.2.2 S0, 5.17.1.3)."""
AUTOMATIC_DRIVING = _row("-- -- -- -- -- -- AD -- -- -- -- -- -- -- -- -- -- -- --")
