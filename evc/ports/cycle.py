"""All that enters and leaves the kernel in one cycle: `Onboard.step(now_s, inputs) -> Outputs`."""

from msgspec import Struct
from msgspec.structs import force_setattr, replace

from evc.ports.ato import FromAto, ToAto
from evc.ports.balise import BtmEvent
from evc.ports.conforming import conform
from evc.ports.diagnostics import Diagnostic
from evc.ports.display import Display
from evc.ports.driver import DriverAction
from evc.ports.health import Health
from evc.ports.juridical import Record
from evc.ports.odometry import Odometry
from evc.ports.radio import RadioEvent, RadioRequest
from evc.ports.status import Status
from evc.ports.stm import StmInputs, ToStm
from evc.ports.stored import StoredData
from evc.ports.vehicle import VehicleCommands, VehicleInputs

PERIOD_S = 0.05


class Inputs(Struct, frozen=True, omit_defaults=True):
    """States are the latest known, and mean nothing while their link is unheard. Events come once."""

    odometry: Odometry = Odometry()
    vehicle: VehicleInputs = VehicleInputs()
    balises: tuple[BtmEvent, ...] = ()
    radio: tuple[RadioEvent, ...] = ()
    driver: tuple[DriverAction, ...] = ()
    health: Health = Health()
    ato: tuple[FromAto, ...] = ()
    stm: StmInputs = StmInputs()
    notes: tuple[str, ...] = ()
    """What a device asks to have recorded."""

    def __post_init__(self) -> None:
        conform(self)
        if (odometry := self.odometry).speed_mps < 0:
            # A signed velocity. Taken as it is, it would be under every limit.
            meant = replace(odometry, speed_mps=-odometry.speed_mps, motion=odometry.motion or -1)
            force_setattr(self, "odometry", meant)


class Outputs(Struct, frozen=True):
    vehicle: VehicleCommands
    status: Status
    display: Display
    radio: tuple[RadioRequest, ...] = ()
    records: tuple[Record, ...] = ()
    diagnostics: tuple[Diagnostic, ...] = ()
    stored: StoredData | None = None
    """Given in the cycles in which it changes."""
    ato: tuple[ToAto, ...] = ()
    stm: tuple[ToStm, ...] = ()
