"""The reasons to brake, and which of them a change of mode revokes (4.12)."""

from enum import StrEnum

from evc.kernel import saving
from evc.kernel.tables.functions import SLAVE
from evc.kernel.tables.mode_table import ModeTable
from evc.language.modes import Mode

TABLE = ModeTable("4.12, brake reasons", "NP SB PS SH SM FS AD LS SR OS SL NL UN TR PT SF IS SN RV")
_row = TABLE.modes


@saving.value("brake reason")
class Reason(StrEnum):
    """The rows of 4.12 in their order, then the reasons that come from the equipment."""

    TRIP = "trip"
    SPEED = "speed_and_distance"
    ROLL_AWAY = "roll_away"
    UNAUTHORISED_DIRECTION = "unauthorised_direction"
    STANDSTILL = "standstill_supervision"
    LINKING = "linking"
    GROUP_MESSAGE = "group_message"
    RAMS = "rams"
    RADIO_CONTACT = "radio_contact"
    RV_DISTANCE = "rv_distance"
    PT_DISTANCE = "pt_distance"
    TRAIN_DATA_CHANGED = "train_data_changed"
    MOVED_IN_TRAIN_DATA_ENTRY = "moved_in_train_data_entry"
    CONSIST_LENGTH_LOST = "consist_length_lost"
    MOVED_IN_SR_DATA_ENTRY = "moved_in_sr_data_entry"
    TEXT_UNACKNOWLEDGED = "text_unacknowledged"
    STM_NATIONAL_TRIP = "stm_national_trip"
    STM_UNAVAILABLE = "stm_unavailable"
    OS_UNACKNOWLEDGED = "os_unacknowledged"
    SH_UNACKNOWLEDGED = "sh_unacknowledged"
    LS_UNACKNOWLEDGED = "ls_unacknowledged"
    NTC_UNACKNOWLEDGED = "ntc_unacknowledged"
    LEVEL_0_UNACKNOWLEDGED = "level_0_unacknowledged"
    SYSTEM_FAILURE = "system_failure"
    LINK_UNHEARD = "link_unheard"
    LINK_SILENT = "link_silent"
    STM_COMMAND = "stm_command"
    STM_SERVICE_ONLY = "stm_service_only"
    """The STM wants no emergency brake if the service brake fails (SUBSET-035 11.1.1.4)."""
    VEHICLE_TEXT = "vehicle_text_unacknowledged"


REVOKED_ON_ENTRY: dict[Reason, frozenset[Mode]] = {
    Reason.TRIP: _row("NP -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.SPEED: _row("NP SB -- -- -- -- -- -- -- -- -- -- -- TR -- -- -- -- --"),
    Reason.ROLL_AWAY: _row("NP SB -- -- -- -- -- -- -- -- -- -- -- TR -- -- -- SN --"),
    Reason.UNAUTHORISED_DIRECTION: _row("NP SB -- SH -- -- -- -- -- -- -- -- UN TR -- -- -- SN --"),
    Reason.STANDSTILL: _row("NP -- -- SH SM FS -- LS SR OS SL -- UN TR -- -- -- SN --"),
    Reason.LINKING: _row("NP SB -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.GROUP_MESSAGE: _row("NP SB -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.RAMS: _row("NP SB -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.RADIO_CONTACT: _row("NP SB -- SH -- -- -- -- SR -- -- -- UN TR -- -- -- SN --"),
    Reason.RV_DISTANCE: _row("NP SB -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.PT_DISTANCE: _row("NP SB -- SH SM FS -- LS SR OS -- -- -- -- -- -- -- -- --"),
    Reason.TRAIN_DATA_CHANGED: _row("NP SB -- SH SM -- -- -- -- -- SL -- -- -- -- -- -- -- --"),
    Reason.MOVED_IN_TRAIN_DATA_ENTRY: _row("NP SB -- SH -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.CONSIST_LENGTH_LOST: _row("NP SB -- SH -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.MOVED_IN_SR_DATA_ENTRY: _row("NP SB -- SH -- FS -- LS -- OS -- -- UN TR -- -- -- SN --"),
    Reason.TEXT_UNACKNOWLEDGED: _row("NP SB -- SH -- -- -- -- -- -- SL -- -- -- -- -- -- SN --"),
    Reason.STM_NATIONAL_TRIP: _row("NP SB -- SH SM FS -- LS SR OS -- -- UN TR -- -- -- -- --"),
    Reason.STM_UNAVAILABLE: _row("NP SB -- SH -- FS -- LS SR OS -- -- UN TR -- -- -- -- --"),
    Reason.OS_UNACKNOWLEDGED: _row("NP SB -- SH -- FS -- LS SR -- -- -- UN TR -- -- -- SN --"),
    Reason.SH_UNACKNOWLEDGED: _row("NP SB -- -- -- -- -- -- -- -- -- -- -- TR -- -- -- -- --"),
    Reason.LS_UNACKNOWLEDGED: _row("NP SB -- SH -- FS -- -- SR OS -- -- UN TR -- -- -- SN --"),
    Reason.NTC_UNACKNOWLEDGED: _row("NP SB -- SH -- FS -- LS SR OS -- -- UN TR PT -- -- -- --"),
    Reason.LEVEL_0_UNACKNOWLEDGED: _row("NP SB -- SH -- FS -- LS SR OS -- -- -- TR -- -- -- SN --"),
    Reason.SYSTEM_FAILURE: _row("NP -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.LINK_UNHEARD: _row("NP -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.LINK_SILENT: _row("NP -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.STM_COMMAND: _row("NP -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.STM_SERVICE_ONLY: _row("NP -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
    Reason.VEHICLE_TEXT: _row("NP -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --"),
}
"""The cells "R"."""

REVOKED_BY_A_TURN = (
    Reason.ROLL_AWAY,
    Reason.UNAUTHORISED_DIRECTION,
    Reason.LINKING,
    Reason.GROUP_MESSAGE,
    Reason.RAMS,
)
"""On entering SM with an authorisation that changes the train orientation (4.12 [2])."""

_REVOKED_AFTER_POST_TRIP = _row("-- -- -- -- -- FS -- LS SR OS -- -- -- -- -- -- -- -- --")
_EQUIPMENT = frozenset({Reason.SYSTEM_FAILURE, Reason.LINK_UNHEARD, Reason.LINK_SILENT})


def is_revoked(reason: Reason, left: Mode, entered: Mode) -> bool:
    """Whether a change of mode ends that reason to brake (3.14.1.11, 4.12).

    An empty cell keeps the reason, except in a mode that supervises no movement and asks the driver
    nothing, where it could never be released.
    """
    if entered in REVOKED_ON_ENTRY[reason]:
        return True
    if reason is Reason.UNAUTHORISED_DIRECTION and left is Mode.PT:  # 4.12 [1]
        return entered in _REVOKED_AFTER_POST_TRIP
    return entered in SLAVE and reason not in _EQUIPMENT
