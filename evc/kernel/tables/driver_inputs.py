"""What the driver may do in which mode: the first table of 4.7.2."""

from evc.kernel.tables.mode_table import ModeTable
from evc.language.modes import Mode
from evc.ports.driver import Action

TABLE = ModeTable("4.7.2, inputs", "NP SB PS SH SM FS AD LS SR OS SL NL UN TR PT SF IS SN RV")
_row = TABLE.modes

INPUTS: dict[Action, frozenset[Mode]] = {
    Action.START: _row("-- SB -- -- -- -- -- -- SR -- -- -- -- -- PT -- -- -- --"),
    Action.DRIVER_ID: _row("-- SB -- SH SM FS AD LS SR OS -- NL UN -- -- -- -- SN --"),
    Action.TRAIN_DATA: _row("-- SB -- -- -- FS AD LS SR OS -- -- UN -- -- -- -- SN --"),
    Action.LEVEL: _row("-- SB -- -- -- FS AD LS SR OS -- NL UN -- -- -- -- SN --"),
    Action.TRAIN_NUMBER: _row("-- SB -- -- SM FS AD LS SR OS -- NL UN -- -- -- -- SN --"),
    Action.SHUNTING: _row("-- SB -- -- SM FS AD LS SR OS -- -- UN -- PT -- -- SN --"),
    Action.EXIT_SHUNTING: _row("-- -- -- SH -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Action.SUPERVISED_MANOEUVRE: _row("-- SB -- -- SM FS AD LS SR OS -- -- -- -- PT -- -- -- --"),
    Action.EXIT_MANOEUVRE: _row("-- -- -- -- SM -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Action.NON_LEADING: _row("-- SB -- SH SM FS AD LS SR OS -- -- -- -- -- -- -- -- --"),
    Action.MAINTAIN_SHUNTING: _row("-- -- -- SH -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Action.OVERRIDE: _row("-- SB -- SH -- FS AD LS SR OS -- -- UN -- PT -- -- SN --"),
    Action.SLIPPERY: _row("-- SB -- -- SM FS AD LS SR OS -- -- UN -- -- -- -- SN --"),
    Action.NOT_SLIPPERY: _row("-- SB -- -- SM FS AD LS SR OS -- -- UN -- -- -- -- SN --"),
    Action.SR_DATA: _row("-- -- -- -- -- -- -- -- SR -- -- -- -- -- -- -- -- -- --"),
    Action.CONFIRM_INTEGRITY: _row("-- SB -- -- SM FS AD LS SR OS -- -- UN -- PT -- -- SN --"),
    Action.TRACK_AHEAD_FREE: _row("-- SB -- -- -- -- -- LS SR OS -- -- -- -- PT -- -- -- --"),
    Action.CONTACT_LAST_RBC: _row("-- SB -- -- SM FS AD LS SR OS -- NL -- -- PT -- -- -- --"),
    Action.USE_SHORT_NUMBER: _row("-- SB -- -- SM FS AD LS SR OS -- NL -- -- PT -- -- -- --"),
    Action.RBC_DATA: _row("-- SB -- -- SM FS AD LS SR OS -- NL -- -- PT -- -- -- --"),
    Action.RADIO_NETWORK: _row("-- SB -- -- SM FS AD LS SR OS -- NL UN -- PT -- -- SN --"),
    Action.USE_FRMCS: _row("-- SB -- -- SM FS AD LS SR OS -- NL UN -- PT -- -- SN --"),
    Action.USE_FRMCS_AND_GSM_R: _row("-- SB -- -- SM FS AD LS SR OS -- NL UN -- PT -- -- SN --"),
    Action.USE_GSM_R: _row("-- SB -- -- SM FS AD LS SR OS -- NL UN -- PT -- -- SN --"),
    Action.ONE_RADIO: _row("-- SB -- -- SM FS AD LS SR OS -- NL UN -- PT -- -- SN --"),
    Action.INHIBIT_BTM_ALARM: _row("-- SB -- SH -- -- -- -- SR -- -- -- -- -- -- -- -- -- --"),
    Action.REVOKE_BTM_INHIBITION: _row("-- SB -- SH -- -- -- -- SR -- -- -- -- -- -- -- -- -- --"),
    Action.SET_VBC: _row("-- SB -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Action.REMOVE_VBC: _row("-- SB -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Action.LANGUAGE: _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
    Action.ATO_ON: _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
    Action.ATO_STAND_BY: _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
    Action.ATO_ENGAGE: _row("-- -- -- -- -- FS AD -- -- -- -- -- -- -- -- -- -- -- --"),
    Action.ATO_DISENGAGE: _row("-- -- -- -- -- -- AD -- -- -- -- -- -- -- -- -- -- -- --"),
    Action.ATO_SKIP: _row("-- -- -- -- -- FS AD -- -- -- -- -- -- -- -- -- -- -- --"),
    Action.ATO_REVOKE_SKIP: _row("-- -- -- -- -- FS AD -- -- -- -- -- -- -- -- -- -- -- --"),
    Action.ATO_DATA: _row("-- SB -- -- -- FS AD LS SR OS -- -- UN -- -- -- -- SN --"),
    Action.ATO_DATA_VIEW: _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
    Action.NTC_DATA: _row("-- SB -- -- -- FS AD LS SR OS -- -- UN -- -- -- -- SN --"),
    Action.SKIP_NTC_DATA: _row("-- SB -- -- -- FS AD LS SR OS -- -- UN -- -- -- -- SN --"),
    Action.VIEW_NTC_DATA: _row("-- SB -- SH SM FS AD LS SR OS -- NL UN TR PT -- -- SN RV"),
    Action.END_DATA_ENTRY: _row("-- SB -- -- -- FS AD LS SR OS -- -- UN -- -- -- -- SN --"),
    Action.NTC_BUTTON: _row("-- -- -- -- -- -- -- -- -- -- -- NL -- -- -- -- -- SN --"),
}
"""Also 3.18.4.1.3, 3.18.4.3.6, 3.18.4.5.2, 4.7.2.1.1, 4.7.2.1.2. The procedures ask for acknowledgements."""
