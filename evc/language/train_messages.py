"""The packets (7.4.3) and messages (8.6) from the train, in SI units and in the terms of v4.0.0.

The encoder adds the header, and translates to the version of the RBC.
"""

from enum import IntEnum, IntFlag
from typing import ClassVar

from msgspec import Struct

from evc.language.modes import Level, Mode
from evc.language.packets import GroupId, Traction
from evc.language.version import Version


class Side(IntEnum):
    """Q_DIRLRBG, Q_DLRBG and Q_DIRTRAIN."""

    REVERSE = 0
    NOMINAL = 1
    UNKNOWN = 2


class Integrity(IntEnum):
    """Q_INTEGRITY."""

    NO_INFORMATION = 0
    CONFIRMED_BY_DEVICE = 1
    CONFIRMED_BY_DRIVER = 2
    LOST = 3


class ErrorCode(IntEnum):
    """M_ERROR (7.5.1.64)."""

    LINKING = 0
    LINKED_GROUP_MESSAGE = 1
    UNLINKED_GROUP_MESSAGE = 2
    RADIO_MESSAGE = 3
    RADIO_SEQUENCE = 4
    RADIO_CONNECTION = 5
    SAFETY_CRITICAL_FAULT = 6
    DOUBLE_LINKING = 7
    DOUBLE_REPOSITIONING = 8
    ODOMETER_IMPAIRED = 9
    ODOMETER_UNSAFE = 10


class MaReason(IntFlag):
    """Q_MARQSTREASON."""

    START = 1
    PERTURBATION = 2
    TIMER = 4
    TRACK_DELETED = 8
    TRACK_AHEAD_FREE = 16


class StopOutcome(IntEnum):
    """Q_EMERGENCYSTOP."""

    ACCEPTED_NEW_EOA = 0
    ACCEPTED_SAME_EOA = 1
    UNCONDITIONAL = 2
    REJECTED = 3


class PositionStatus(IntEnum):
    """Q_STATUSLRBG."""

    INVALID = 0
    VALID = 1
    NO_LRBG = 2


class PositionReport(Struct, frozen=True):
    """Packet 0, or 1. None is unknown. The encoder picks Q_SCALE, and rounds the doubts up."""

    mode: Mode
    level: Level
    lrbg: GroupId | None = None
    distance_m: float | None = None
    """From the LRBG to the estimated front end, without sign."""
    orientation: Side = Side.UNKNOWN
    front_side: Side = Side.UNKNOWN
    doubt_over_m: float | None = None
    doubt_under_m: float | None = None
    integrity: Integrity = Integrity.NO_INFORMATION
    confirmed_length_m: float = 0.0
    speed_mps: float = 0.0
    movement: Side = Side.UNKNOWN
    nid_ntc: int | None = None
    level_code_4: bool = False
    """Report level 2 as M_LEVEL 4 (6.6.3.4.5 [1b])."""
    two_groups: bool = False
    """Send packet 1, with `previous_lrbg`."""
    previous_lrbg: GroupId | None = None
    standstill: bool = False
    """Told in place of the speed, from version 2.3 on; to older versions the speed is 0."""


class SafeConsistLength(Struct, frozen=True):
    """Packet 10: the consist on each side of the engine's front end, as seen from the active cab.

    The encoder rounds to whole metres, so that each interval covers the true one.
    """

    front_nominal_m: float
    front_min_m: float
    front_max_m: float
    rear_nominal_m: float
    rear_min_m: float
    rear_max_m: float


class ValidatedTrainData(Struct, frozen=True):
    """Packet 11. The names of categories and gauges are those of the Train Data."""

    cant_deficiency_mm: int
    categories: tuple[str, ...]
    """Of TRAIN_CATEGORIES: the brake position."""
    length_m: float
    max_speed_mps: float
    loading_gauge: str
    axle_load_category: str
    airtight: bool = False
    axles: int | None = None
    traction_systems: tuple[Traction, ...] = ()
    national_systems: tuple[int, ...] = ()
    running_number: str = ""
    """Sent here only to version 1; empty if unknown."""


class UserData(Struct, frozen=True):
    """Packet 44."""

    nid_xuser: int
    bits: str = ""
    """The other data, as 0 and 1."""


class TrainMessage(Struct, frozen=True, tag=True):
    NID: ClassVar[int]


class PositionedMessage(TrainMessage, frozen=True):
    """8.4.4.7.1: a message with packet 0 or 1."""

    position: PositionReport


class TrainDataMessage(PositionedMessage, frozen=True):
    NID: ClassVar[int] = 129
    train_data: ValidatedTrainData


class ShuntingRequest(PositionedMessage, frozen=True):
    NID: ClassVar[int] = 130


class ManoeuvreRequest(PositionedMessage, frozen=True):
    """From version 2.3 on."""

    NID: ClassVar[int] = 131
    consist: SafeConsistLength | None
    """None: not available."""
    default_train_data: ValidatedTrainData | None = None
    """Packet 12, which has neither the length nor the national systems."""


class MaRequest(PositionedMessage, frozen=True):
    NID: ClassVar[int] = 132
    reasons: MaReason
    border_group: GroupId | None = None
    """Packet 9."""


class ConsistLengthMessage(PositionedMessage, frozen=True):
    """From version 2.3 on."""

    NID: ClassVar[int] = 133
    consist: SafeConsistLength | None
    """None: not available."""


class PositionMessage(PositionedMessage, frozen=True):
    """A packet that the RBC's version lacks is left out."""

    NID: ClassVar[int] = 136
    error: ErrorCode | None = None
    """Packet 4; a message holds at most one (8.4.1.5)."""
    running_number: str | None = None
    """Packet 5."""
    user_data: tuple[UserData, ...] = ()


class ShorteningGranted(PositionedMessage, frozen=True):
    NID: ClassVar[int] = 137
    request_t_train: int


class ShorteningRejected(PositionedMessage, frozen=True):
    NID: ClassVar[int] = 138
    request_t_train: int


class Acknowledgement(TrainMessage, frozen=True):
    NID: ClassVar[int] = 146
    request_t_train: int


class StopAcknowledgement(PositionedMessage, frozen=True):
    NID: ClassVar[int] = 147
    nid_em: int
    outcome: StopOutcome


class TrackAheadFreeGranted(PositionedMessage, frozen=True):
    NID: ClassVar[int] = 149


class EndOfMission(PositionedMessage, frozen=True):
    NID: ClassVar[int] = 150
    desk_open: bool = False
    """Sent from version 2.3 on."""


class InfillRequest(PositionedMessage, frozen=True):
    NID: ClassVar[int] = 153
    main_signal: GroupId
    leaving: bool = False


class NoCompatibleVersion(TrainMessage, frozen=True):
    NID: ClassVar[int] = 154


class SessionInitiation(TrainMessage, frozen=True):
    NID: ClassVar[int] = 155


class SessionTermination(TrainMessage, frozen=True):
    NID: ClassVar[int] = 156


class StartPositionMessage(PositionedMessage, frozen=True):
    """A packet that the RBC's version lacks is left out: 5 for version 1, 11 below 2.2, 10 below 2.3."""

    NID: ClassVar[int] = 157
    status: PositionStatus
    error: ErrorCode | None = None
    running_number: str | None = None
    train_data: ValidatedTrainData | None = None
    user_data: tuple[UserData, ...] = ()
    consist: SafeConsistLength | None = None


class TextAcknowledged(PositionedMessage, frozen=True):
    """Version 1 lacks it."""

    NID: ClassVar[int] = 158
    nid_textmessage: int


class SessionEstablished(TrainMessage, frozen=True):
    """Carries the versions (packet 2) to an RBC from 2.1 on, else the telephone numbers (packet 3)."""

    NID: ClassVar[int] = 159
    versions: tuple[Version, ...]
    numbers: tuple[str, ...] = ()
