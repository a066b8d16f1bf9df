"""The steps of a scenario, as they stand once the file has been read and checked."""

from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from evc.language.modes import Level
from evc.ports.ato import AtoReport
from evc.ports.driver import Action, DriverAction
from evc.ports.health import LinkState
from evc.ports.radio import Peer
from evc.world.ato import Order
from evc.world.expectations import Expectations
from evc.world.stm import Behaviour

Location = Annotated[float, Meta(ge=-10_000_000, le=10_000_000)]
Speed = Annotated[float, Meta(ge=0.1, le=600)]
Seconds = Annotated[float, Meta(ge=0, le=7 * 86_400)]
Ntc = Annotated[int, Meta(ge=0, le=255)]


class StartMission(Struct, frozen=True, forbid_unknown_fields=True):
    level: Level
    ntc: Ntc | None = None
    start: bool = True
    cab: Literal["A", "B"] = "A"


class Move(Struct, frozen=True, forbid_unknown_fields=True):
    to_m: Location
    speed_kmh: Speed
    stop: bool = False


class Drive(Struct, frozen=True, forbid_unknown_fields=True):
    to_m: Location
    speed_kmh: Speed | None = None
    stop: bool = False


class Leg(Drive, frozen=True):
    """A part of a line file's own run: up to the next halt, with no intervention."""

    name: str = ""
    dwell_s: float = 0.0
    short_m: float = 2.0
    """The halt may be this far before the place, if the on-board lets the train go no further."""


class SetSignals(Struct, frozen=True):
    proceed: dict[str, bool]
    """By name."""


class Ride(Struct, frozen=True, forbid_unknown_fields=True):
    to_m: Location | None = None
    """None: until the train has moved and stands again."""


class Hold(Struct, frozen=True, forbid_unknown_fields=True):
    lever_percent: Annotated[float, Meta(ge=-100, le=100)]
    """From the full service brake to full traction."""
    for_s: Seconds


class SetAto(Struct, frozen=True):
    order: Order | AtoReport


class Stop(Struct, frozen=True):
    pass


class Wait(Struct, frozen=True):
    seconds: float


class SetInputs(Struct, frozen=True):
    """`cab`, `direction` and `train_input`: new values for fields of VehicleInputs."""

    changes: dict[str, Any]


class SrData(Struct, frozen=True, forbid_unknown_fields=True):
    speed_kmh: Annotated[int, Meta(ge=0, le=600)]
    distance_m: Annotated[int, Meta(ge=0, le=100_000)]


class DriverStep(Struct, frozen=True):
    offer: Action | None
    """What must be on offer; None for an acknowledgement."""
    refused: bool = False
    level: Level | None = None
    ntc: int | None = None
    train_data: dict[str, Any] | None = None
    sr: SrData | None = None
    entry: DriverAction | None = None


class SendRadio(Struct, frozen=True):
    message: int
    sender: Peer | None = None
    nid_lrbg: int | None = None
    """All 24 bits; None for the last one reported."""
    ack: bool = False
    fields: str = ""
    packets: tuple[str, ...] = ()
    """The bits of each."""
    age_s: float = 0.0


RbcState = Literal["answering", "silent", "unreachable"]


class SetRbc(Struct, frozen=True):
    state: RbcState


class CutRbc(Struct, frozen=True):
    cut: Annotated[int, Meta(ge=0, le=16383)]
    """NID_RBC or NID_RIU."""


class PowerCycle(Struct, frozen=True):
    pass


class Fault(Struct, frozen=True, forbid_unknown_fields=True):
    """What goes wrong around the kernel, or comes right again. None leaves a thing as it is."""

    vehicle: LinkState | None = None
    btm: LinkState | None = None
    dmi: LinkState | None = None
    jru: LinkState | None = None
    rtm: LinkState | None = None
    failure: str | None = None
    btm_alarm: bool | None = None
    odometry_error_percent: Annotated[float, Meta(ge=0, le=100)] | None = None


class Expect(Struct, frozen=True):
    expectations: Expectations


Effect = (
    StartMission
    | Move
    | Drive
    | Ride
    | Hold
    | SetAto
    | Behaviour
    | Stop
    | Wait
    | SetInputs
    | DriverStep
    | SendRadio
    | SetRbc
    | SetSignals
    | CutRbc
    | PowerCycle
    | Fault
    | Expect
)


class Step(Struct, frozen=True):
    number: int
    line: int
    key: str
    effect: Effect
    always: Expectations | None = None

    def __str__(self) -> str:
        return f"step {self.number} ({self.key}{f', line {self.line}' if self.line else ''})"
