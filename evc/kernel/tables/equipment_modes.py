"""What the mode decides for the STMs (SUBSET-035) and the ATO (SUBSET-125)."""

from evc.kernel.tables.mode_table import ModeTable

TABLE = ModeTable("STM and ATO", "NP SB PS SH SM FS AD LS SR OS SL NL UN TR PT SF IS SN RV")
_row = TABLE.modes

STM_DISCONNECTED = _row("-- -- -- -- -- -- -- -- -- -- -- -- -- -- -- SF IS -- --")
"""The STMs have no access to the on-board (SUBSET-035 5.3.1.1)."""
STM_DATA_AVAILABLE = _row("-- -- -- -- -- -- -- -- -- -- SL NL -- -- -- -- -- SN --")
"""The STM of the present level is ordered to DA (SUBSET-035 10.3.2.4 A9)."""
STM_TEXTS = _row("-- -- -- -- -- -- -- -- -- -- -- NL -- -- -- -- -- SN --")
STM_TRIP_OVER = _row("-- -- -- -- -- -- -- -- -- -- -- -- UN -- PT -- -- -- --")
"""An STM that goes on with its national trip has failed (SUBSET-035 10.3.2.4 Q16)."""
STM_NEED_TOLD = _row("-- -- -- -- -- FS AD LS SR OS -- -- UN TR PT -- -- SN --")
"""The driver is told that an STM needs data (SUBSET-035 10.7.3.4 [153 5.6.2.2])."""
STM_DATA_ENTRY = _row("-- SB -- -- -- FS AD LS SR OS -- -- UN -- -- -- -- SN --")
STM_CONDITION_ON_ENTRY = TABLE.cells("-- E4a -- I4a -- -- -- -- -- -- -- -- -- L4a -- -- -- -- --")
"""The condition of SUBSET-035 10.3.2.4 that entering the mode fulfils, if any."""

ATO_OPERATIONAL = _row("-- -- -- -- -- FS AD -- -- -- -- -- -- -- -- -- -- -- --")
ATO_SUPERVISION = _row("-- -- -- -- -- FS AD -- -- OS -- -- -- -- -- -- -- -- --")
"""The ATO is told of the supervision (SUBSET-125 10.2.7.1)."""
ATO_NEED_TOLD = _row("-- -- -- -- -- FS AD LS SR OS -- -- UN TR PT -- -- SN --")
"""The driver is told that the ATO needs data (SUBSET-125 7.13.2.14)."""
