"""The situations in which location based information is deleted ahead of the train (A.3.4.1.2)."""

from enum import StrEnum

from msgspec import Struct

from evc.kernel import saving


@saving.value("cut cause")
class CutCause(StrEnum):
    """Each has its letter in that clause."""

    EMERGENCY_STOP = "a"
    SHORTENED_MA = "b"
    """Also a granted request to shorten the MA, which is f."""
    SECTION_TIMEOUT = "c"
    OVERLAP_TIMEOUT = "d"
    END_SECTION_TIMEOUT = "e"
    UNLINKED_GROUP_BRAKE = "g"
    LINKING_BRAKE = "h"
    RADIO_CONTACT_BRAKE = "i"
    TRAIN_DATA_CHANGED = "j"
    RAMS_BRAKE = "l"
    LINKED_GROUP_BRAKE = "m"
    LOA_TIMEOUT = "n"
    CONSIST_LENGTH_LOST = "o"


@saving.value("cut")
class Cut(Struct, frozen=True):
    """One application of A.3.4, for those who store location based information of their own."""

    cause: CutCause
    beyond_m: float
    deleted: bool
    """Some track description was deleted."""

    @property
    def calls_for_ma_request(self) -> bool:
        """Not where the trackside itself has ordered the cut (3.8.2.5.1)."""
        return self.deleted and self.cause not in (CutCause.EMERGENCY_STOP, CutCause.SHORTENED_MA)
