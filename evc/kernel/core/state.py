"""The facts that several parts read. Each stands here once, and names the one module that may write it.

mypy refuses any other writer, through `tools/one_writer.py`.
"""

from dataclasses import dataclass, field
from typing import TypeVar

from evc.kernel import saving
from evc.kernel.core.events import Event
from evc.language.modes import Level, Mode
from evc.language.train_messages import SafeConsistLength
from evc.ports.driver import Action
from evc.ports.health import Health
from evc.ports.status import Monitoring
from evc.ports.train import TrainData
from evc.ports.vehicle import VehicleInputs

T = TypeVar("T")


def _by(writer: str, initial: T) -> T:
    return field(default=initial, metadata={"writer": writer})


@saving.part(
    "state",
    saves="now_s vehicle desk_open mode level ntc valid_level level_code_4 operated_x train_data "
    "train_length_pending train_number start_of_mission override_active sr_distance_passed "
    "maintain_shunting stop_shunting contact_trip fault monitoring braking tripping_stm events "
    "consist manoeuvre_train btm_alarm_inhibited table_has_level_2 consist_supplied",
    rebuilt="health stm_max_speed stm_system_speed ato_requests_ad",
)
@dataclass(slots=True, eq=False)
class OperatingState:
    now_s: float = _by("cycle.vehicle", 0.0)
    health: Health = _by("cycle.vehicle", Health())
    vehicle: VehicleInputs = _by("cycle.vehicle", VehicleInputs())
    desk_open: bool = _by("cycle.vehicle", False)

    mode: Mode = _by("cycle.switching", Mode.NP)

    level: Level | None = _by("procedures.levels", None)
    ntc: int | None = _by("procedures.levels", None)
    valid_level: Level | None = _by("procedures.levels", None)
    """The level, once it is valid (4.10, 5.4.3.2)."""
    level_code_4: bool = _by("procedures.levels", False)
    """Level 2 is reported as M_LEVEL 4 (6.6.3.4.5 [1b])."""
    table_has_level_2: bool | None = _by("procedures.levels", None)
    """Of the applicable table of priority; None without one."""
    operated_x: int = _by("procedures.version", 2)
    """Of the operated system version."""

    train_data: TrainData | None = _by("procedures.train_data", None)
    """The valid Train Data."""
    train_length_pending: bool = _by("procedures.train_data", False)
    """A new length from an external source awaits the driver's validation (3.6.5.2.5)."""
    train_number: str | None = _by("procedures.entries", None)
    """The valid train running number."""

    consist: SafeConsistLength | None = _by("procedures.consist", None)
    """The safe consist length as seen from the active cab, while it is available."""
    consist_supplied: bool = _by("procedures.consist", False)
    """The vehicle has given that length since power-up, so it is one that supplies it."""
    manoeuvre_train: TrainData | None = _by("procedures.manoeuvre", None)
    """The default Train Data, from the first SM authorisation to the end of that mission (3.18.3.9)."""

    start_of_mission: bool = _by("procedures.start_of_mission", False)
    """That procedure is under way."""
    override_active: bool = _by("procedures.override", False)
    btm_alarm_inhibited: bool = _by("procedures.btm_inhibition", False)
    sr_distance_passed: bool = _by("procedures.staff_responsible", False)
    maintain_shunting: bool = _by("procedures.shunting", False)
    """"Continue Shunting on desk closure" is active."""
    stop_shunting: bool = _by("procedures.shunting", False)
    """"Stop Shunting on desk opening" is stored."""
    contact_trip: bool = _by("procedures.radio_link", False)
    """T_NVCONTACT has passed, and its reaction is a trip."""
    fault: bool = _by("procedures.links", False)
    """A fault that affects safety has been detected."""

    monitoring: Monitoring | None = _by("cycle.supervising", None)
    braking: bool = _by("cycle.supervising", False)

    tripping_stm: int | None = _by("stm.control", None)
    """The STM that reports a National Trip Procedure (SUBSET-035 10.13.1.1)."""
    stm_max_speed: tuple[float, float] | None = _by("stm.control", None)
    """(from this location, m/s): 3.11.2.2 g."""
    stm_system_speed: tuple[float, float, float] | None = _by("stm.control", None)
    """(start, end, m/s): 3.11.2.2 h."""
    ato_requests_ad: bool = _by("ato.ato", False)
    """Reported by the ATO on-board (SUBSET-125 9.12)."""

    events: set[Event | Action | Mode] = field(default_factory=set, metadata={"writer": "cycle.switching"})
    """Any part adds to it, and the choice of mode empties it. An action was selected; a mode acknowledged."""

    @property
    def train_data_valid(self) -> bool:
        return self.train_data is not None

    @property
    def level_2_supported(self) -> bool:
        return self.level is Level.L2 if self.table_has_level_2 is None else self.table_has_level_2

    @property
    def consist_leads(self) -> bool:
        """Part of the train is in front of the active cab, so that no Train Data can be valid (3.18.3.5)."""
        return self.consist is not None and self.consist.front_nominal_m > 0

    @property
    def train_number_valid(self) -> bool:
        return self.train_number is not None
