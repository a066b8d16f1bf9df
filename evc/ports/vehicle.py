"""The train interface (SUBSET-034): whole states, one each way in every period."""

from enum import StrEnum
from typing import Annotated

from msgspec import Meta, Struct

from evc.language.modes import Level, Mode
from evc.ports.stm import StmStatus
from evc.ports.train import TrainData
from evc.ports.vehicle_reports import BrakeCause, LevelInhibition, TrainView, VehicleBrakeModel, VehicleText


class Cab(StrEnum):
    CLOSED = "closed"
    A = "A"
    B = "B"


class Direction(StrEnum):
    """The direction controller, seen from the open cab."""

    NEUTRAL = "neutral"
    FORWARD = "forward"
    BACKWARD = "backward"


class SpecialBrake(StrEnum):
    REGENERATIVE = "regenerative"
    EDDY_CURRENT = "eddy_current"
    MAGNETIC_SHOE = "magnetic_shoe"
    ELECTRO_PNEUMATIC = "electro_pneumatic"


class ConsistSide(Struct, frozen=True, forbid_unknown_fields=True):
    """How far the consist reaches from the front of cab A, without and with the play of its couplings."""

    nominal_m: int
    min_m: int
    max_m: int


class Consist(Struct, frozen=True, forbid_unknown_fields=True):
    """The overall consist length (SUBSET-034 2.6.2.1)."""

    side_a: ConsistSide
    """Beyond cab A: all zero if nothing is coupled there."""
    side_b: ConsistSide
    """The other way, with the engine itself."""


class VehicleInputs(Struct, frozen=True, omit_defaults=True):
    cab: Cab = Cab.CLOSED
    direction: Direction = Direction.NEUTRAL
    sleeping: bool = False
    passive_shunting: bool = False
    non_leading: bool = False
    isolation: bool = False
    integrity: bool | None = None
    """True: confirmed; False: lost; None: unknown."""
    emergency_brake_applied: bool = False
    service_brake_applied: bool = False
    traction_on: bool = False
    special_brakes: tuple[SpecialBrake, ...] = ()
    """Those that are active."""
    additional_brakes: bool = False
    brake_pressure_kpa: float | None = None
    cold_movement: bool | None = None
    """Whether the train moved while the on-board was off; None without a detector."""
    set_speed_kmh: int | None = None
    train_running_number: str | None = None
    train_data: TrainData | None = None
    """Train Data from a source other than the driver (5.17)."""
    train_data_entry: str | None = None
    """Type of train data entry: "fixed", "flexible" or "switchable"."""
    isolated_ntc: tuple[int, ...] = ()
    faulty_stms: tuple[int, ...] = ()
    """Those that the train interface has disconnected, or wants ordered to FA."""
    texts: Annotated[tuple[VehicleText, ...], Meta(max_length=8)] = ()
    brake_causes: tuple[BrakeCause, ...] = ()
    inhibited_levels: tuple[LevelInhibition, ...] | None = None
    brake_model: VehicleBrakeModel | None = None
    """Both are None until the vehicle has given them."""
    consist: Consist | None = None
    """None while it is not available. Only envelope 3.0 uses it."""


class ConditionKind(StrEnum):
    """The track conditions that go to the vehicle (5.20)."""

    LOWER_PANTOGRAPH = "lower_pantograph"
    MAIN_SWITCH_OFF = "main_switch_off"
    AIR_TIGHTNESS = "air_tightness"
    NO_REGENERATIVE = "no_regenerative"
    NO_MAGNETIC_SHOE = "no_magnetic_shoe"
    NO_EDDY_CURRENT_SERVICE = "no_eddy_current_service"
    NO_EDDY_CURRENT_EMERGENCY = "no_eddy_current_emergency"
    TRACTION_SYSTEM = "traction_system"
    ALLOWED_CURRENT = "allowed_current"
    PLATFORM = "platform"


class ConditionAhead(Struct, frozen=True, omit_defaults=True):
    """Remaining distances, negative once passed. The values are SUBSET-026 chapter 7 codes."""

    kind: ConditionKind
    start_m: float
    end_m: float | None = None
    m_voltage: int | None = None
    nid_ctraction: int | None = None
    m_current: int | None = None
    m_platform: int | None = None
    q_platform: int | None = None
    begun: bool = False
    """The train is so far in that `start_m` is no longer relevant (5.20.2.4, 5.20.4.4)."""


class VehicleCommands(Struct, frozen=True):
    emergency_brake: bool = True
    """Commanded unless a running kernel says otherwise, and so in No Power (4.4.4.1.2)."""
    service_brake: bool = False
    traction_cut_off: bool = False
    isolated: bool = False
    automatic_driving: bool = False
    conditions: tuple[ConditionAhead, ...] = ()
    mode: Mode = Mode.NP
    level: Level | None = None
    ntc: int | None = None
    stms: tuple[StmStatus, ...] = ()
    national: tuple[ConditionKind, ...] = ()
    """What the active STM asks of the train, from here and until further notice."""
    train: TrainView = TrainView()
    service_brake_failed: bool = False
    """3.14.1.2."""
    driver_acted: bool = False
    """In this cycle, which a vigilance device may count as a sign of life."""
    remote_shunting: bool = False
    """Ready for remote shunting: in SH and SM, and only in envelope 3.0 (SUBSET-034 2.2.6)."""
    manoeuvre_forward: bool | None = None
    """In SM, whether the active cab faces the direction of the authority (SUBSET-034 2.4.11)."""
