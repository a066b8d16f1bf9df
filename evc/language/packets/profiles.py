"""Packets that describe the track.

`resume_from_m` is D_TRACKINIT: unless it is None, the profile is empty and the initial state resumes there.
`fallback` marks a version 1 packet 39, 68 or 70, which yields to 239, 206 or 207 in the same message.
"""

from enum import IntEnum
from typing import ClassVar

from msgspec import Struct

from evc.language.packets.base import Packet

AXLE_LOAD_CATEGORIES = ("A", "HS17", "B1", "B2", "C2", "C3", "C4", "D2", "D3", "D4", "D4XL", "E4", "E5")
"""By M_AXLELOADCAT, in rising order."""
CANT_DEFICIENCIES_MM = (80, 100, 130, 150, 165, 180, 210, 225, 245, 275, 300)
"""By NC_CDDIFF and NC_CDTRAIN."""
TRAIN_CATEGORIES = ("freight_P", "freight_G", "passenger_P")
"""By NC_DIFF, and by bit of NC_TRAIN; named as the brake positions of the Train Data."""
LOADING_GAUGES = ("out_of_GC", "G1", "GA", "GB", "GC")
"""By M_LOADINGGAUGE."""


class GradientStep(Struct, frozen=True):
    start_m: float
    per_mille: int
    """Positive uphill."""


class GradientProfile(Packet, frozen=True):
    NID: ClassVar[int] = 21
    steps: tuple[GradientStep, ...]
    end_m: float | None = None
    """None: the last step has no end (3.6.3.2.2 d)."""


class CantSpeed(Struct, frozen=True):
    cant_deficiency_mm: int
    speed_mps: float


class CategorySpeed(Struct, frozen=True):
    category: str
    """One of TRAIN_CATEGORIES."""
    speed_mps: float
    replaces_cant_speed: bool | None
    """None, from version 1: only if no cant speed is at or below the train's category (6.6.3.2.3 [3])."""


class SpeedStep(Struct, frozen=True):
    start_m: float
    speed_mps: float
    train_length_delay: bool = False
    cant_speeds: tuple[CantSpeed, ...] = ()
    category_speeds: tuple[CategorySpeed, ...] = ()


class StaticSpeedProfile(Packet, frozen=True):
    NID: ClassVar[int] = 27
    steps: tuple[SpeedStep, ...]
    end_m: float | None = None
    """None: the last step has no end (3.6.3.2.2 d)."""


class Traction(Struct, frozen=True):
    m_voltage: int
    nid_ctraction: int = 0
    """0 where M_VOLTAGE is 0."""


class TractionChange(Packet, frozen=True):
    NID: ClassVar[int] = 39
    start_m: float
    traction: Traction
    fallback: bool = False


class CurrentChange(Packet, frozen=True):
    NID: ClassVar[int] = 40
    start_m: float
    m_current: int
    """In 10 A; 1023: no restriction."""


class AxleLoadSpeed(Struct, frozen=True):
    category: str
    """One of AXLE_LOAD_CATEGORIES. Below version 3 it binds every higher category too (6.6.2.1.4)."""
    speed_mps: float


class AxleLoadArea(Struct, frozen=True):
    start_m: float
    length_m: float
    train_length_delay: bool
    speeds: tuple[AxleLoadSpeed, ...]


class AxleLoadProfile(Packet, frozen=True):
    NID: ClassVar[int] = 51
    areas: tuple[AxleLoadArea, ...]
    resume_from_m: float | None = None


class BrakingDistanceArea(Struct, frozen=True):
    start_m: float
    length_m: float
    braking_distance_m: float
    per_mille: int
    """Positive uphill."""
    service_brake: bool


class PermittedBrakingDistance(Packet, frozen=True):
    NID: ClassVar[int] = 52
    areas: tuple[BrakingDistanceArea, ...]
    resume_from_m: float | None = None


class InhibitRevocableTsrs(Packet, frozen=True):
    NID: ClassVar[int] = 64


class Tsr(Packet, frozen=True):
    NID: ClassVar[int] = 65
    nid_tsr: int
    """NON_REVOCABLE, or its identity."""
    start_m: float
    length_m: float
    train_length_delay: bool
    speed_mps: float


class TsrRevocation(Packet, frozen=True):
    NID: ClassVar[int] = 66
    nid_tsr: int


class MetalArea(Struct, frozen=True):
    start_m: float
    length_m: float


class BigMetalMasses(Packet, frozen=True):
    NID: ClassVar[int] = 67
    areas: tuple[MetalArea, ...]


class ConditionType(IntEnum):
    """M_TRACKCOND."""

    NON_STOPPING = 0
    TUNNEL_STOPPING = 1
    SOUND_HORN = 2
    LOWER_PANTOGRAPH = 3
    RADIO_HOLE = 4
    AIR_TIGHTNESS = 5
    NO_REGENERATIVE = 6
    NO_EDDY_CURRENT_SERVICE = 7
    NO_MAGNETIC_SHOE = 8
    MAIN_SWITCH_OFF = 9
    NO_EDDY_CURRENT_EMERGENCY = 10


class ConditionArea(Struct, frozen=True):
    start_m: float
    length_m: float
    kind: ConditionType


class TrackConditions(Packet, frozen=True):
    NID: ClassVar[int] = 68
    areas: tuple[ConditionArea, ...]
    resume_from_m: float | None = None
    fallback: bool = False


class Platform(Struct, frozen=True):
    start_m: float
    length_m: float
    m_platform: int
    q_platform: int


class StationPlatforms(Packet, frozen=True):
    NID: ClassVar[int] = 69
    areas: tuple[Platform, ...]
    resume_from_m: float | None = None


class Suitability(Struct, frozen=True):
    """Exactly one of the three kinds is not None."""

    start_m: float
    loading_gauges: tuple[str, ...] | None = None
    axle_load_categories: tuple[str, ...] | None = None
    """All that the line permits."""
    traction: Traction | None = None


class RouteSuitability(Packet, frozen=True):
    NID: ClassVar[int] = 70
    items: tuple[Suitability, ...]
    resume_from_m: float | None = None
    fallback: bool = False


class Adhesion(Packet, frozen=True):
    NID: ClassVar[int] = 71
    start_m: float
    length_m: float
    slippery: bool


class LevelCrossing(Packet, frozen=True):
    NID: ClassVar[int] = 88
    nid_lx: int
    start_m: float
    length_m: float
    protected: bool = True
    speed_mps: float | None = None
    """None if protected."""
    stop_area_m: float | None = None
    """The length of the stopping area in rear of the start. None: no stop is required."""


class DefaultGradient(Packet, frozen=True):
    NID: ClassVar[int] = 141
    per_mille: int
    """Positive uphill."""
