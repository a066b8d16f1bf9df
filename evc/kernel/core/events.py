"""What has happened since the conditions of 4.6.3 were last evaluated."""

from enum import Enum, auto

from evc.kernel import saving


@saving.value("event")
class Event(Enum):
    TRIP_ORDER = auto()
    STOP_IF_IN_SR = auto()
    STOP_IF_IN_SR_LISTED = auto()
    """From a group in the list for SR, which trips no train."""
    STOP_IF_IN_SH = auto()
    UNLISTED_GROUP = auto()
    """Not in the list of groups that is supervised in this mode."""
    SHUNTING_GRANTED = auto()
    UNCONDITIONAL_STOP = auto()
    MANOEUVRE_AUTHORISED = auto()
    CONSIST_IN_FRONT = auto()
    """Something has been coupled in front of the active cab, and the Train Data were valid."""
    MA_ACCEPTED = auto()
    LINKING_TRIP = auto()
    WRONG_GROUP_DIRECTION = auto()
    UNSUPPORTED_VERSION = auto()
    GROUP_BEYOND_EOA = auto()
    FORMER_EOA_PASSED = auto()
    CROSSING_INDICATED = auto()
