"""Every topic of the bus, `etcs/<train>/<interface>/<message>`, and what it carries.

A channel is a pair of topics between the EVC and one peer. A message on it holds the sender's whole state
and the events that the receiver has not yet acknowledged. A broadcast has a state only, and no receiver.
"""

from dataclasses import dataclass
from typing import Annotated, Any, Generic, TypeVar

from msgspec import Meta, Struct

from evc.ports.ato import AtoEvent, AtoReport, EtcsEvent, EtcsState
from evc.ports.balise import BtmEvent
from evc.ports.display import Display
from evc.ports.driver import DriverAction
from evc.ports.health import Health
from evc.ports.juridical import DeviceNote, KernelClock, RecordBatch, RecorderState
from evc.ports.odometry import Odometry
from evc.ports.radio import (
    Connect,
    Connected,
    Corrupted,
    Disconnect,
    Disconnected,
    RadioEvent,
    RadioRequest,
    Received,
    Send,
)
from evc.ports.status import Status
from evc.ports.stm import FromStm, NidStm, ToStm
from evc.ports.vehicle import VehicleCommands, VehicleInputs
from evc.runtime.monitor import ProcessHealth

S = TypeVar("S")
E = TypeVar("E")
PeerS = TypeVar("PeerS")
PeerE = TypeVar("PeerE")

EVC = "evc"
STATUS_KEY = "status"


class DeviceState(Struct, frozen=True):
    device_up: bool
    """Whether the device behind the gateway is alive."""


class TiuState(Struct, frozen=True):
    device_up: bool
    """Whether both odometry and vehicle inputs are fresh. If not, only the vehicle's reports count."""
    odometry: Odometry = Odometry()
    vehicle: VehicleInputs = VehicleInputs()
    failures: dict[str, bool] = {}
    """The TIU's last word on each of its failures. The EVC keeps them too, through a gateway's restart."""


class BtmState(Struct, frozen=True):
    device_up: bool
    boot: int = 0
    """Differs after each restart of the device."""
    count: int = 0
    """The number of the device's latest detection; each has been passed to `send` or is lost."""


class Detection(Struct, frozen=True):
    boot: int
    number: int
    """Rises by one with each detection of one boot, and does not wrap."""
    event: BtmEvent


class StmLifeSigns(Struct, frozen=True):
    alive: Annotated[tuple[NidStm, ...], Meta(max_length=255)]
    """NID_STM of each STM behind this channel that is running."""


class StmBroadcast(Struct, frozen=True):
    """For every STM: the reference time, the UTC, the odometry, and the status of train and brakes."""

    now_s: float = 0.0
    unix_s: float = 0.0
    odometry: Odometry = Odometry()
    vehicle: VehicleInputs = VehicleInputs()


class BenchView(Struct, frozen=True):
    time_s: float
    status: Status
    display: Display
    blank: bool | None = None
    """Whether the on-board started with nothing stored, and has heard no vehicle. None unless the vehicle's
    gateway says that it has none now: until then it may still pass on the odometry of an earlier one."""


class StartBlank(Struct, frozen=True, tag="start_blank"):
    """Asks for a new on-board with nothing stored. The EVC obeys only where `sim.fitted` is set."""


BenchAction = DriverAction | StartBlank
BenchEvent = int | Connect | Send | Disconnect | Connected | Disconnected | Received | Corrupted
"""The NID_MESSAGE of a juridical record, or the kernel's radio traffic."""


class PeerView(Struct, frozen=True):
    """For a peer that the configuration declares."""

    time_s: float
    status: Status
    odometry: Odometry


class Notice(Struct, frozen=True):
    time: str
    severity: str
    message: str


class EvcState(Struct, frozen=True):
    status: Status
    health: Health
    outbox_depth: int = 0
    """The juridical records that the gateway has not yet acknowledged."""
    recorded: bool = False
    """Whether the recorder is known to have every record so far."""
    recent: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class Topic(Generic[S, E]):
    name: str
    source: str
    """The only process that may publish here."""
    key: str
    state: Any
    event: Any = None


@dataclass(frozen=True)
class Channel(Generic[S, E, PeerS, PeerE]):
    """Seen from the side that sends `out`."""

    out: Topic[S, E]
    back: Topic[PeerS, PeerE]
    vital: bool = False

    def reversed(self) -> "Channel[PeerS, PeerE, S, E]":
        return Channel(self.back, self.out, self.vital)


TIU: Channel[TiuState, None, VehicleCommands, None] = Channel(
    Topic("tiu/inputs", "tiu", "tiu", TiuState),
    Topic("tiu/commands", EVC, "tiu", VehicleCommands),
    vital=True,
)
BTM: Channel[BtmState, Detection, None, None] = Channel(
    Topic("btm/balises", "btm", "btm", BtmState, Detection),
    Topic("btm/acknowledgements", EVC, "btm", None),
    vital=True,
)
DMI: Channel[DeviceState, DriverAction | DeviceNote, Display, None] = Channel(
    Topic("dmi/actions", "dmi", "dmi", DeviceState, DriverAction | DeviceNote),
    Topic("dmi/display", EVC, "dmi", Display),
)
JRU: Channel[RecorderState, None, KernelClock, RecordBatch] = Channel(
    Topic("jru/state", "jru", "jru", RecorderState),
    Topic("jru/records", EVC, "jru", KernelClock, RecordBatch),
)
RTM: Channel[DeviceState, RadioEvent, None, RadioRequest] = Channel(
    Topic("rtm/events", "rtm", "rtm", DeviceState, RadioEvent),
    Topic("rtm/requests", EVC, "rtm", None, RadioRequest),
)
ATO: Channel[AtoReport, AtoEvent, EtcsState | None, EtcsEvent] = Channel(
    Topic("ato/report", "ato", "ato", AtoReport, AtoEvent),
    Topic("ato/etcs", EVC, "ato", EtcsState | None, EtcsEvent),
)
STM: Channel[StmLifeSigns, FromStm, StmBroadcast, ToStm] = Channel(
    Topic("stm/reports", "stm", "stm", StmLifeSigns, FromStm),
    Topic("stm/orders", EVC, "stm", StmBroadcast, ToStm),
)
BENCH: Channel[int, BenchAction, BenchView, BenchEvent] = Channel(
    Topic("bench/actions", "bench", "bench", int, BenchAction),
    Topic("bench/view", EVC, "bench", BenchView, BenchEvent),
)
"""For a program that plays a scenario and its driver. Its state is the number of steps that it has done."""

GATEWAYS: dict[str, Channel[Any, Any, Any, Any]] = {
    "tiu": TIU,
    "btm": BTM,
    "dmi": DMI,
    "jru": JRU,
    "rtm": RTM,
}

DEVICES: dict[str, Channel[Any, Any, Any, Any]] = {"ato": ATO, "stm": STM}
"""Optional peers that speak on the bus themselves, and so have no gateway."""

STATUS: Topic[EvcState, None] = Topic("evc/status", EVC, STATUS_KEY, EvcState)

TRACTION: Topic[float | None, None] = Topic("ato/traction", "ato", "ato", float | None)
"""The acceleration that the emulated ATO asks of the emulated vehicle, in m/s². The EVC does not read it."""


def health(process: str) -> Topic[ProcessHealth, None]:
    return Topic(f"{process}/health", process, STATUS_KEY, ProcessHealth)


OBSERVED: dict[str, tuple[Topic[Any, Any], ...]] = {"btm": (TIU.out,), "dmi": (health("jru"),)}
"""What a gateway listens to beside its own channel."""


def full_name(train: str, name: str) -> str:
    return f"etcs/{train}/{name}"
