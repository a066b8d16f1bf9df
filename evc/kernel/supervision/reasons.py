"""The reasons to brake, each with its release rule (3.14.1)."""

from enum import Enum, auto

from msgspec import Struct

from evc.kernel.driver.messages import SystemMessage
from evc.kernel.tables.brake_reasons import Reason


class Release(Enum):
    BY_OWNER = auto()
    """Only when the part that applied it revokes it."""
    AT_STANDSTILL = auto()
    ACKNOWLEDGED_AT_STANDSTILL = auto()


class Rule(Struct, frozen=True):
    clause: str
    """Reasons of one clause share one acknowledgement (3.14.1.10.1)."""
    release: Release
    emergency: bool = False
    message: SystemMessage | None = None
    """Shown for as long as the reason stands."""


_OWNER, _STOP, _ACK = Release
_M = SystemMessage

RULES: dict[Reason, Rule] = {
    Reason.TRIP: Rule("3.14.1.3", _OWNER, emergency=True),
    Reason.SPEED: Rule("3.14.1.4", _OWNER),
    Reason.ROLL_AWAY: Rule("3.14.1.5", _ACK, message=_M.RUNAWAY_MOVEMENT),
    Reason.UNAUTHORISED_DIRECTION: Rule("3.14.1.5", _ACK, message=_M.RUNAWAY_MOVEMENT),
    Reason.STANDSTILL: Rule("3.14.1.5", _ACK, message=_M.RUNAWAY_MOVEMENT),
    # 3.16.2.4.4.3, 3.16.2.5.3, 3.16.2.6.1
    Reason.LINKING: Rule("3.14.1.6", _STOP, message=_M.BALISE_READ_ERROR),
    Reason.GROUP_MESSAGE: Rule("3.14.1.6", _STOP, message=_M.BALISE_READ_ERROR),
    Reason.RAMS: Rule("3.14.1.6", _STOP, message=_M.BALISE_READ_ERROR),
    Reason.RADIO_CONTACT: Rule("3.14.1.7", _STOP, message=_M.COMMUNICATION_ERROR),
    Reason.RV_DISTANCE: Rule("3.14.1.7.1", _ACK, emergency=True, message=_M.RV_DISTANCE_EXCEEDED),
    Reason.PT_DISTANCE: Rule("3.14.1.7.4", _ACK, message=_M.PT_DISTANCE_EXCEEDED),
    Reason.TRAIN_DATA_CHANGED: Rule("3.14.1.7.2", _ACK, message=_M.TRAIN_DATA_CHANGED),
    Reason.MOVED_IN_TRAIN_DATA_ENTRY: Rule("3.14.1.5", _ACK, message=_M.RUNAWAY_MOVEMENT),
    Reason.CONSIST_LENGTH_LOST: Rule("3.14.1.7.6", _STOP, message=_M.CONSIST_LENGTH_LOST),
    Reason.MOVED_IN_SR_DATA_ENTRY: Rule("3.14.1.5", _ACK, message=_M.RUNAWAY_MOVEMENT),
    Reason.TEXT_UNACKNOWLEDGED: Rule("3.14.1.7.5", _OWNER),
    Reason.STM_NATIONAL_TRIP: Rule("3.14.1.7.7", _OWNER, emergency=True),
    Reason.STM_UNAVAILABLE: Rule("3.14.1.7.7", _OWNER, emergency=True),
    Reason.OS_UNACKNOWLEDGED: Rule("3.14.1.7.3", _OWNER),
    Reason.SH_UNACKNOWLEDGED: Rule("3.14.1.7.3", _OWNER),
    Reason.LS_UNACKNOWLEDGED: Rule("3.14.1.7.3", _OWNER),
    Reason.NTC_UNACKNOWLEDGED: Rule("3.14.1.7.3", _OWNER),
    Reason.LEVEL_0_UNACKNOWLEDGED: Rule("3.14.1.7.3", _OWNER),
    Reason.SYSTEM_FAILURE: Rule("4.4.5.1.2", _OWNER, emergency=True),
    Reason.LINK_UNHEARD: Rule("", _OWNER, emergency=True),
    Reason.LINK_SILENT: Rule("", _ACK, emergency=True, message=_M.EQUIPMENT_LINK_LOST),
    Reason.STM_COMMAND: Rule("4.4.17.1.1", _OWNER),
    Reason.STM_SERVICE_ONLY: Rule("4.4.17.1.1", _OWNER),
    Reason.VEHICLE_TEXT: Rule("", _OWNER),
}

_UNACKNOWLEDGED = "the driver has not acknowledged {} in time"

WORDS: dict[Reason, str] = {
    Reason.TRIP: "train trip",
    Reason.SPEED: "overspeed",
    Reason.ROLL_AWAY: "roll away protection",
    Reason.UNAUTHORISED_DIRECTION: "movement in the unauthorised direction",
    Reason.STANDSTILL: "standstill supervision",
    Reason.LINKING: "linking reaction",
    Reason.GROUP_MESSAGE: "balise group error",
    Reason.RAMS: "repeated linking error",
    Reason.RADIO_CONTACT: "radio contact lost",
    Reason.RV_DISTANCE: "reversing distance exceeded",
    Reason.PT_DISTANCE: "post trip distance exceeded",
    Reason.TRAIN_DATA_CHANGED: "the Train Data have changed while the train moves",
    Reason.MOVED_IN_TRAIN_DATA_ENTRY: "the train moves during the entry of Train Data",
    Reason.CONSIST_LENGTH_LOST: "the safe consist length is no longer available",
    Reason.MOVED_IN_SR_DATA_ENTRY: "the train moves during the entry of SR data",
    Reason.TEXT_UNACKNOWLEDGED: _UNACKNOWLEDGED.format("a text"),
    Reason.STM_NATIONAL_TRIP: "national trip of an STM that is handing over",
    Reason.STM_UNAVAILABLE: "the STM of this level is not available",
    Reason.OS_UNACKNOWLEDGED: _UNACKNOWLEDGED.format("On Sight"),
    Reason.SH_UNACKNOWLEDGED: _UNACKNOWLEDGED.format("Shunting"),
    Reason.LS_UNACKNOWLEDGED: _UNACKNOWLEDGED.format("Limited Supervision"),
    Reason.NTC_UNACKNOWLEDGED: _UNACKNOWLEDGED.format("level NTC"),
    Reason.LEVEL_0_UNACKNOWLEDGED: _UNACKNOWLEDGED.format("level 0"),
    Reason.SYSTEM_FAILURE: "system failure",
    Reason.LINK_UNHEARD: "a vital link is yet to be heard",
    Reason.LINK_SILENT: "a vital link has fallen silent",
    Reason.STM_COMMAND: "the active STM commands it",
    Reason.STM_SERVICE_ONLY: "the active STM commands it",
    Reason.VEHICLE_TEXT: "a text of the vehicle has ended unacknowledged",
}

LOGGED_BEFORE: dict[Reason, str] = {
    Reason.TRIP: "mode_changed",
    Reason.SYSTEM_FAILURE: "mode_changed",
    Reason.LINKING: "linking_error",
    Reason.RAMS: "linking_error",
    Reason.GROUP_MESSAGE: "rejected",
}
"""The event of the same cycle that has the reason's figures."""
