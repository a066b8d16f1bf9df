"""The messages from an RBC or a radio infill unit (8.7), in SI units."""

from typing import ClassVar

from msgspec import Struct

from evc.language.packets import GroupId, Packet, Validity
from evc.language.version import Version

UNKNOWN_T_TRAIN = 2**32 - 1


class RbcMessage(Struct, frozen=True, kw_only=True, tag=True):
    """8.4.4.6.1. Time stamps stay raw, in 10 ms, since they are compared and echoed."""

    NID: ClassVar[int]
    t_train: int = 0
    ack_required: bool = False
    lrbg: GroupId | None = None
    """None: unknown."""
    packets: tuple[Packet, ...] = ()
    """The mandatory ones, then the optional ones, for both directions."""


class UnknownMessage(RbcMessage, frozen=True):
    """3.17.3.11 b: a message of a higher Y, to be ignored. Its header fields are not read."""

    nid_message: int


class SrAuthorisation(RbcMessage, frozen=True):
    NID: ClassVar[int] = 2
    distance_m: float | None
    """None: infinite."""


class AuthorityMessage(RbcMessage, frozen=True):
    NID: ClassVar[int] = 3


class ManoeuvreAuthorisation(RbcMessage, frozen=True):
    """It holds packets 15, 21 and 27 at least."""

    NID: ClassVar[int] = 4
    request_t_train: int
    shift_m: float
    """D_REF: positive in the nominal direction of the LRBG."""
    speed_mps: float
    """V_SM."""


class ManoeuvreRefused(RbcMessage, frozen=True):
    NID: ClassVar[int] = 5
    request_t_train: int


class TripExitRecognised(RbcMessage, frozen=True):
    NID: ClassVar[int] = 6


class ConsistLengthAcknowledged(RbcMessage, frozen=True):
    NID: ClassVar[int] = 7
    request_t_train: int


class TrainDataAcknowledged(RbcMessage, frozen=True):
    NID: ClassVar[int] = 8
    request_t_train: int


class ShortenRequest(RbcMessage, frozen=True):
    NID: ClassVar[int] = 9


class ConditionalStop(RbcMessage, frozen=True):
    NID: ClassVar[int] = 15
    nid_em: int
    shift_m: float
    """D_REF: positive in the nominal direction of the LRBG."""
    direction: Validity
    stop_m: float


class UnconditionalStop(RbcMessage, frozen=True):
    NID: ClassVar[int] = 16
    nid_em: int


class StopRevocation(RbcMessage, frozen=True):
    NID: ClassVar[int] = 18
    nid_em: int


class GeneralMessage(RbcMessage, frozen=True):
    NID: ClassVar[int] = 24


class ShuntingRefused(RbcMessage, frozen=True):
    NID: ClassVar[int] = 27
    request_t_train: int


class ShuntingAuthorised(RbcMessage, frozen=True):
    NID: ClassVar[int] = 28
    request_t_train: int


class SystemVersion(RbcMessage, frozen=True):
    NID: ClassVar[int] = 32
    version: Version


class ShiftedAuthority(RbcMessage, frozen=True):
    NID: ClassVar[int] = 33
    shift_m: float


class TrackAheadFreeRequest(RbcMessage, frozen=True):
    NID: ClassVar[int] = 34
    shift_m: float
    direction: Validity
    start_m: float
    length_m: float


class InfillAuthority(RbcMessage, frozen=True):
    NID: ClassVar[int] = 37


class SessionAcknowledged(RbcMessage, frozen=True):
    NID: ClassVar[int] = 38


class TerminationAcknowledged(RbcMessage, frozen=True):
    NID: ClassVar[int] = 39


class TrainRejected(RbcMessage, frozen=True):
    NID: ClassVar[int] = 40


class TrainAccepted(RbcMessage, frozen=True):
    NID: ClassVar[int] = 41


class PositionConfirmed(RbcMessage, frozen=True):
    NID: ClassVar[int] = 43


class CoordinateSystem(RbcMessage, frozen=True):
    NID: ClassVar[int] = 45
    nominal: bool
