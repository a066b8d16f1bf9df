"""The modes in which each message to the RBC is due: the radio's rows of 4.5.2 [153 5.2.2.4, 5.2.3.1]."""

from msgspec import Struct

from evc.kernel.tables.mode_table import ModeTable
from evc.language.modes import Mode

TABLE = ModeTable("4.5.2, reports and requests", "NP SB PS SH SM FS AD LS SR OS SL NL UN TR PT SF IS SN RV")
_row = TABLE.modes

ON_CONFIRMED_INTEGRITY = _row("-- SB -- -- SM FS AD LS SR OS -- -- UN -- PT -- -- SN --")
ON_LOST_INTEGRITY = _row("-- SB -- -- SM FS AD LS SR OS -- -- UN TR PT -- -- SN RV")
ON_SELECTED_LEVEL = _row("-- SB -- -- -- FS AD LS SR OS -- NL -- -- -- -- -- -- --")
ON_ERROR = _row("-- SB -- -- SM FS AD LS SR OS SL NL UN TR PT SF -- SN RV")
UNTIL_ANSWERED = _row("-- -- -- SH -- -- -- -- -- -- -- -- -- -- PT -- -- -- --")
"""The report of the mode is repeated until the RBC reacts (5.6.4.2, 5.11.4.1)."""
HANDOVER = _row("-- -- -- -- SM FS AD LS SR OS SL NL -- TR -- -- -- -- --")
RADIO_HOLES = _row("-- -- -- -- SM FS AD LS -- OS -- NL -- TR PT -- -- -- --")
"""Entering any other mode deletes a radio hole (4.10), whose end is then never reached."""
WITHOUT_TRAIN_DATA = _row("-- -- -- -- -- -- -- -- -- -- SL NL -- -- -- -- -- -- --")
"""No Train Data are sent (3.15.1.3.3 [153 5.2.1.50], 5.10.3.1.3)."""
MA_REQUEST_TO_EXTEND = _row("-- -- -- -- -- FS AD LS -- OS -- -- -- -- -- -- -- -- --")
"""An MA is requested for the perturbation location, or a timer."""
MA_REQUEST_ON_DELETION = _row("-- -- -- -- SM FS AD LS -- OS -- -- -- -- -- -- -- -- --")
MA_REQUEST_AT_START = _row("-- SB -- -- -- -- -- -- SR -- -- -- -- -- PT -- -- -- --")


class ReportModes(Struct, frozen=True):
    """The rows in which the envelopes differ."""

    at_standstill: frozenset[Mode]
    at_rbc_border: frozenset[Mode]
    at_level_border: frozenset[Mode]
    on_ordered_level: frozenset[Mode]
    as_requested: frozenset[Mode]
    """As the RBC's parameters ask, also from a non leading engine (4.4.15.1.4)."""
    at_groups: frozenset[Mode]


REDUCED = ReportModes(
    at_standstill=_row("-- -- -- -- SM FS AD LS SR OS -- -- -- -- -- -- -- -- RV"),
    at_rbc_border=_row("-- -- -- -- SM FS AD LS SR OS -- -- -- TR -- -- -- -- --"),
    at_level_border=_row("-- -- -- -- -- FS AD LS SR OS -- -- UN TR -- -- -- SN --"),
    on_ordered_level=_row("-- -- -- -- -- FS AD LS SR OS -- NL -- TR -- -- -- -- --"),
    as_requested=_row("-- SB -- -- SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
    at_groups=_row("-- -- -- -- SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
)
FULL = ReportModes(
    at_standstill=_row("-- SB -- -- SM FS AD LS SR OS -- -- -- -- -- -- -- -- RV"),
    at_rbc_border=_row("-- -- -- -- SM FS AD LS SR OS SL NL -- TR -- -- -- -- --"),
    at_level_border=_row("-- -- -- -- -- FS AD LS SR OS SL -- UN TR -- -- -- SN --"),
    on_ordered_level=_row("-- -- -- -- -- FS AD LS SR OS SL NL -- TR -- -- -- -- --"),
    as_requested=_row("-- SB -- -- SM FS AD LS SR OS SL NL UN TR PT -- -- SN RV"),
    at_groups=_row("-- SB -- -- SM FS AD LS SR OS SL NL UN TR PT -- -- SN RV"),
)
