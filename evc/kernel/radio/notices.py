"""What the radio functions have to tell the rest of the on-board."""

from enum import StrEnum

from msgspec import Struct

from evc.kernel import saving
from evc.ports.radio import Peer


@saving.value("notice kind")
class NoticeKind(StrEnum):
    RIU_CONTACTED = "riu_contacted"
    """A radio infill unit has given a supported version (3.17.2.3)."""
    INCOMPATIBLE = "incompatible"
    """The driver is to be told that the trackside is not compatible (3.5.3.7 d)."""
    ENDED = "ended"
    """A session is terminated; what its RBC left in the transition buffer goes (4.8.5.4 c)."""
    SHUNTING_UNANSWERED = "shunting_unanswered"
    """The driver is to be told that the request for shunting failed (5.6.4.1.2)."""
    MANOEUVRE_UNANSWERED = "manoeuvre_unanswered"
    """The same for Supervised Manoeuvre (5.21.4.1)."""
    BORDER_REACHED = "border_reached"
    """The max safe front end has passed an RBC border, whichever RBC supervises (3.11.5.14)."""
    TAKEN_OVER = "taken_over"
    """The accepting RBC now supervises; its information leaves the transition buffer (4.8.5.5)."""
    HANDOVER_DROPPED = "handover_dropped"
    """The RBC transition order is deleted, or replaced by one to another RBC (4.8.5.4 b)."""
    MESSAGE_ERROR = "message_error"
    """A message was inconsistent. `error` holds M_ERROR."""


@saving.value("notice")
class Notice(Struct, frozen=True):
    kind: NoticeKind
    peer: Peer
    error: int | None = None
