"""What the openETCS API has beyond the train interface of SUBSET-034, in both directions."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from evc.language.modes import Level
from evc.ports.odometry import Reading
from evc.ports.train import BrakePosition

_Point = tuple[Annotated[int, Meta(ge=0, le=600, multiple_of=5)], Annotated[float, Meta(ge=0, le=2.55)]]
BrakeCause = Literal[
    "bowl_emergency",
    "stm_service",
    "stm_emergency",
    "pneumatic_insertion_emergency",
    "service_brake_protection_emergency",
    "emergency_brake_failure",
    "failed_port_service",
    "failed_port_emergency",
    "hamming_error_service",
    "hamming_error_emergency",
    "monitoring_service",
    "monitoring_emergency",
]
"""Why the TIU brakes by itself, and with which brake, in the order of TIU_MAINTENANCE_EVENT_ID."""


class VehicleText(Struct, frozen=True, omit_defaults=True):
    """It is shown when it appears among the inputs, and ends by its own conditions."""

    text: Annotated[str, Meta(max_length=80)]
    important: bool = False
    duration_s: Annotated[int, Meta(ge=0, le=1022)] | None = None
    length_m: Annotated[float, Meta(ge=0, le=327_660)] | None = None
    until_all: bool = False
    """It ends when both time and length are over, and not with the first."""
    confirm: Literal["no", "yes", "or_brake"] = "no"
    """With `or_brake`, the service brake applies if it ends unconfirmed."""


class LevelInhibition(Struct, frozen=True, omit_defaults=True):
    level: Level
    ntc: Annotated[int, Meta(ge=0, le=255)] | None = None
    origin: Literal["driver", "trackside", "both"] = "both"

    def __post_init__(self) -> None:
        if (self.level is Level.NTC) != (self.ntc is not None):
            raise ValueError("ntc goes with level NTC, and with no other")


class BrakeCurve(Struct, frozen=True):
    points: Annotated[tuple[_Point, ...], Meta(max_length=5)]
    """[km/h, m/s²]."""
    begin_s: Annotated[float, Meta(ge=0, le=25.5)]
    """From the command to the first effort."""
    full_s: Annotated[float, Meta(ge=0, le=120)]
    """From the first effort to the full one."""


class VehicleBrakeModel(Struct, frozen=True, omit_defaults=True):
    emergency: BrakeCurve
    traction_cut_off_s: Annotated[float, Meta(ge=0, le=25.5)]
    rotating_mass_percent: Annotated[float, Meta(ge=0, le=25.5)]
    service: BrakeCurve | None = None


class ReferenceGroup(Struct, frozen=True):
    """The SOLR. With a reading of the odometer it gives the train's ends (3.6.4.1)."""

    nid_c: int
    nid_bg: int
    front_at: Reading
    """Where the estimated front end is at the group, and the odometer's errors when it was read."""
    accuracy_m: float
    chain: int = 0
    chain_m: float = 0.0
    """Groups of the same chain, other than 0, lie at known linking distances: the differences of this."""


class TrainView(Struct, frozen=True, omit_defaults=True):
    """What the vehicle is told of the train and its track. It stays as it is between two events."""

    sign: int = 1
    """+1 if the train orientation is that of cab A."""
    reference: ReferenceGroup | None = None
    supervised_length_m: float = 0.0
    gradients: tuple[tuple[float, int | None], ...] = ()
    """(distance from the reference, per mille uphill from there on); None where it is not known."""
    train_number: str | None = None
    length_m: int | None = None
    brake_percentage: int | None = None
    brake_position: BrakePosition | None = None
    """These three are of valid Train Data."""
