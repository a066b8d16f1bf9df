"""The interface to the STMs (SUBSET-035), as functional messages. Numbers are those of the STM packets."""

from enum import StrEnum
from typing import Annotated, Literal, get_args

from msgspec import Meta, Struct

from evc.language.modes import Level, Mode
from evc.language.packets import NationalValues
from evc.ports.train import TrainData

VERSION = (4, 0)
"""Of the FFFIS STM (SUBSET-035 16.3.1.3)."""
MAX_STMS = 12
MAX_MESSAGES_PER_S = 100
"""From one STM. More is a failure of that STM."""

Byte = Annotated[int, Meta(ge=0, le=255)]
NidStm = Annotated[int, Meta(ge=0, le=254)]
Speed = Annotated[int, Meta(ge=0, le=600, multiple_of=5)]
Distance = Annotated[int, Meta(ge=0, le=327_670, multiple_of=10)]
# SUBSET-035 15.1.1.1, 15.2.1.4
Words = Annotated[str, Meta(max_length=40)]
Label = Annotated[str, Meta(min_length=1, max_length=20)]
Value = Annotated[str, Meta(max_length=10)]
Octets = Annotated[str, Meta(pattern=r"^(?:[0-9a-fA-F]{2}){0,255}\Z")]
NtcValues = Annotated[tuple[tuple[Byte, Value], ...], Meta(max_length=15)]
"""Specific NTC Data by identifier (SUBSET-035 15.2.1.2)."""

Inhibition = Literal[
    "no_regenerative",
    "no_magnetic_shoe",
    "no_eddy_current_emergency",
    "no_eddy_current_service",
    "lower_pantograph",
    "air_tightness",
    "main_switch_off",
    "traction_cut_off",
]
"""The commands of SUBSET-035 5.2.4.3, each in its restrictive position."""
Braking = Literal["none", "service", "service_only", "emergency"]
"""`service_only` is not backed up by the emergency brake (SUBSET-035 11.1.1.4)."""


class State(StrEnum):
    """SUBSET-035 chapter 8."""

    NP = "NP"
    PO = "PO"
    CO = "CO"
    DE = "DE"
    CS = "CS"
    HS = "HS"
    DA = "DA"
    FA = "FA"


STATE_CODES = dict(zip(State, (0, 1, 2, 3, 4, 6, 7, 8), strict=True))
"""NID_STMSTATE."""


class StmChoice(Struct, frozen=True, forbid_unknown_fields=True):
    """A row of the look-up table (SUBSET-035 10.2.1.1)."""

    ntc: Byte
    stm: Annotated[tuple[NidStm, ...], Meta(min_length=1, max_length=MAX_STMS)]
    """In order of priority."""


class SystemName(Struct, frozen=True, forbid_unknown_fields=True):
    """The abbreviation of a national system (ERA_ERTMS_015560 11.3.2.6)."""

    ntc: Byte
    name: Annotated[str, Meta(pattern=r"^[!-9;-~¡-ÿ][ -9;-~¡-ÿ]{0,11}\Z")]
    """Without a colon, which parts it from the words of an STM."""


class DataField(Struct, frozen=True, forbid_unknown_fields=True):
    """SUBSET-035 10.7.3.6."""

    nid_data: Byte
    label: Label
    value: Value = ""
    choices: Annotated[tuple[Value, ...], Meta(max_length=31)] = ()


Fields = Annotated[tuple[DataField, ...], Meta(max_length=15)]
"""SUBSET-035 15.2.1.1, 15.2.1.3."""


class Connect(Struct, frozen=True, tag="connect"):
    """1: the STM's request, and the on-board's consent."""

    version: tuple[Byte, Byte] = VERSION


class Disconnect(Struct, frozen=True, tag="disconnect"):
    final: bool
    reason: Byte = 0


class OverrideActivated(Struct, frozen=True, tag="override"):
    """6."""


class StateRequest(Struct, frozen=True, tag="state_request"):
    """13."""

    state: State


class MaxSpeed(Struct, frozen=True, tag="max_speed"):
    """16. None withdraws it."""

    speed_kmh: Speed | None


class SystemSpeed(Struct, frozen=True, tag="system_speed"):
    """17. None withdraws it."""

    speed_kmh: Speed | None
    distance_m: Distance = 0


class NationalTrip(Struct, frozen=True, tag="national_trip"):
    """18, repeated for as long as the procedure lasts."""


class TrialRequest(Struct, frozen=True, tag="test_request"):
    """21: for permission to run a test procedure."""

    nid_test: Byte


class TrialEnd(Struct, frozen=True, tag="test_end"):
    """23."""

    passed: bool
    text: Words = ""


Tint = Literal["white", "red", "blue", "green", "yellow", "light_red", "light_green"]
Flashing = Literal["none", "slow", "fast"]


class Look(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """A display attribute (SUBSET-035 13.4.2.5, 13.4.3.4)."""

    ink: Literal["black"] | Tint = "white"
    background: Literal["dark_blue"] | Tint = "dark_blue"
    flashing: Flashing = "none"
    counterphase: bool = False

    @property
    def code(self) -> int:
        """M_XATTRIBUTE of something that is displayed."""
        tints = get_args(Tint)
        colours = ("dark_blue", *tints).index(self.background) << 3 | ("black", *tints).index(self.ink)
        return 1 << 9 | self.counterphase << 8 | get_args(Flashing).index(self.flashing) << 6 | colours


INDICATOR_AREAS = ("B3", "B4", "B5", "H1", *(f"C{n}" for n in range(2, 7)), *(f"G{n}" for n in range(1, 11)))
BUTTON_AREAS = ("F8", "F9", *INDICATOR_AREAS[4:])
"""Of the unified DMI (ERA_ERTMS_015560 9.5.1.2), in the order of their position identifiers."""
MAX_POSITIONS = 24


class ShowObject(Struct, frozen=True, tag="object", forbid_unknown_fields=True, omit_defaults=True):
    """35, or for a button 32."""

    number: Byte
    position: Annotated[int, Meta(ge=1, le=MAX_POSITIONS)] | str
    """An area of the unified DMI, or a position identifier."""
    caption: Annotated[str, Meta(max_length=12)] = ""
    look: Look = Look()
    button: bool = False

    def __post_init__(self) -> None:
        if isinstance(self.position, str) and self.position not in self.areas:
            raise ValueError(f"position: must be a number, or one of {', '.join(self.areas)}")

    @property
    def areas(self) -> tuple[str, ...]:
        return BUTTON_AREAS if self.button else INDICATOR_AREAS

    @property
    def position_id(self) -> int:
        return self.areas.index(self.position) + 1 if isinstance(self.position, str) else self.position


class DeleteObject(Struct, frozen=True, tag="delete_object", forbid_unknown_fields=True):
    """35 or 32, with the attribute "not displayed"."""

    number: Byte
    button: bool = False


Segment = tuple[Annotated[int, Meta(ge=0, le=8160)], Annotated[int, Meta(ge=100, le=10_000)]]
"""Hz, of which 0 is a pause, and ms."""


class PlaySound(Struct, frozen=True, tag="sound", forbid_unknown_fields=True):
    """46. Without segments it stops that sound."""

    number: Byte = 0
    segments: Annotated[tuple[Segment, ...], Meta(max_length=31)] = ()
    continuous: bool = False


DialColour = Literal["white", "grey", "medium_grey", "dark_grey", "yellow", "orange", "red"]


class DialSpeed(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    kmh: Annotated[int, Meta(ge=0, le=600)]
    colour: DialColour = "white"
    bar: bool = True
    mark: bool = False
    """A hook; for the release speed its digits, and for the intervention speed the wide bar."""

    @property
    def shown(self) -> int:
        """The display mode's code, except for the intervention speed."""
        return self.bar << 1 | self.mark


class Supervision(Struct, frozen=True, tag="supervision", forbid_unknown_fields=True, omit_defaults=True):
    """43 (SUBSET-035 13.4.6). What is None is not displayed."""

    pointer: DialColour = "grey"
    permitted: DialSpeed | None = None
    target: DialSpeed | None = None
    release: DialSpeed | None = None
    intervention: DialSpeed | None = None
    distance_m: Annotated[int, Meta(ge=0, le=327_660)] | None = None
    distance_bar: bool = True
    distance_digits: bool = True

    @property
    def modes(self) -> tuple[int, int, int, int, int]:
        """The codes of the display modes: permitted, target, release, intervention and distance."""
        speeds = (0 if each is None else each.shown for each in (self.permitted, self.target, self.release))
        permitted, target, release = speeds
        limit = self.intervention
        intervention = 0 if limit is None else 2 if limit.mark else int(limit.bar)
        distance = 0 if self.distance_m is None else self.distance_bar << 1 | self.distance_digits
        return permitted, target, release, intervention, distance


class ShowText(Struct, frozen=True, tag="text", forbid_unknown_fields=True):
    """38."""

    nid_text: Byte
    text: Words
    acknowledge: bool = False
    look: Look = Look()


class DeleteText(Struct, frozen=True, tag="delete_text"):
    """39."""

    nid_text: Byte


class BrakeCommand(Struct, frozen=True, tag="brake"):
    """128."""

    brake: Braking


class TrainCommand(Struct, frozen=True, tag="train_command"):
    """129 and 130: all that the STM asks of the train from now on."""

    inhibitions: Annotated[tuple[Inhibition, ...], Meta(max_length=8)] = ()


class JuridicalData(Struct, frozen=True, tag="juridical"):
    """161."""

    time_ms: Annotated[int, Meta(ge=0, lt=2**32)]
    """The reference time of the event."""
    hex: Octets


class DataRequest(Struct, frozen=True, tag="data_request"):
    """179. Without fields it ends the Specific NTC Data Entry."""

    fields: Fields = ()


class DataNeed(Struct, frozen=True, tag="data_need"):
    """181."""

    needed: bool


class DataView(Struct, frozen=True, tag="data_view"):
    """183."""

    fields: Fields = ()


Report = (
    Connect
    | Disconnect
    | OverrideActivated
    | StateRequest
    | MaxSpeed
    | SystemSpeed
    | NationalTrip
    | TrialRequest
    | TrialEnd
    | ShowText
    | DeleteText
    | ShowObject
    | DeleteObject
    | PlaySound
    | Supervision
    | BrakeCommand
    | TrainCommand
    | JuridicalData
    | DataRequest
    | DataNeed
    | DataView
)


class FromStm(Struct, frozen=True):
    """Each message has the STM's identity and state (SUBSET-035 9.3.1.3, 9.3.1.4), and may have no more."""

    nid_stm: NidStm
    state: State
    report: Report | None = None


class EtcsStatus(Struct, frozen=True, tag="status"):
    """5."""

    mode: Mode
    level: Level | None
    ntc: int | None


class OverrideStatus(Struct, frozen=True, tag="override_status"):
    """7."""

    active: bool


class StateOrder(Struct, frozen=True, tag="state_order"):
    """14."""

    state: State
    conditional: bool = False

    @property
    def code(self) -> int:
        """NID_STMSTATEORDER."""
        return STATE_CODES[self.state] + self.conditional


class TrialPermission(Struct, frozen=True, tag="test_permission"):
    """22."""

    nid_test: int


class Language(Struct, frozen=True, tag="language"):
    """30."""

    language: str


class ButtonEvent(Struct, frozen=True, tag="button_event"):
    """34."""

    number: int
    pressed: bool
    time_ms: int
    """The reference time (SUBSET-035 13.4.4.4)."""


class TextAcknowledged(Struct, frozen=True, tag="text_acknowledged"):
    """40."""

    nid_text: int


class TracksideData(Struct, frozen=True, tag="trackside_data"):
    """45: the data of a packet 44."""

    nid_ntc: int
    bits: str
    odometer_m: float | None
    """The reading at the group that sent it, or at the LRBG of the RBC's message; None without one."""


class BtmStatus(Struct, frozen=True, tag="btm_status"):
    """47."""

    alarm: bool
    in_metal_mass: bool


class EtcsTrainData(Struct, frozen=True, tag="train_data"):
    """175 and 176. The times are those without special brakes."""

    data: TrainData
    service_build_up_s: float
    emergency_build_up_s: float
    traction_cut_off_s: float


class AdditionalData(Struct, frozen=True, tag="additional_data"):
    """177."""

    nid_engine: int
    train_number: str | None
    slippery: bool


class EtcsNationalValues(Struct, frozen=True, tag="national_values"):
    """178."""

    values: NationalValues


class NtcData(Struct, frozen=True, tag="data"):
    """180."""

    values: NtcValues


class ViewRequest(Struct, frozen=True, tag="view_request"):
    """182."""


class DataEntryFlag(Struct, frozen=True, tag="data_entry_flag"):
    """184."""

    start: bool


Order = (
    Connect
    | Disconnect
    | EtcsStatus
    | OverrideStatus
    | StateOrder
    | TrialPermission
    | Language
    | ButtonEvent
    | TextAcknowledged
    | TracksideData
    | BtmStatus
    | EtcsTrainData
    | AdditionalData
    | EtcsNationalValues
    | NtcData
    | ViewRequest
    | DataEntryFlag
)


class ToStm(Struct, frozen=True):
    nid_stm: int
    order: Order


class StmInputs(Struct, frozen=True, omit_defaults=True):
    alive: tuple[int, ...] = ()
    """The STMs that give life signs."""
    messages: tuple[FromStm, ...] = ()
    garbled: bool = False
    """A message could not be read or was lost, and nothing tells whose it was."""


class StmStatus(Struct, frozen=True):
    """An installed STM, as the on-board sees it."""

    nid_stm: int
    state: State = State.NP
    order: StateOrder | None = None
    """Sent, and not yet carried out."""
    connected: bool = False
    active: bool = False


class NtcWindow(Struct, frozen=True):
    """The Specific NTC Data of one STM, to enter or to view."""

    nid_stm: int
    fields: tuple[DataField, ...]
    serial: int = 0
    """Differs for each request of an entry."""


class NationalPanel(Struct, frozen=True, omit_defaults=True):
    """What the active STM shows in the default window (SUBSET-035 13.4)."""

    nid_stm: int
    objects: tuple[ShowObject, ...] = ()
    sounds: tuple[tuple[int, PlaySound], ...] = ()
    """Those that are sounding, each after a number that differs for each request."""
    supervision: Supervision | None = None


class NationalDisplay(Struct, frozen=True, omit_defaults=True):
    stms: tuple[StmStatus, ...] = ()
    entry: NtcWindow | None = None
    views: tuple[NtcWindow, ...] = ()
    further_entries: tuple[NtcWindow, ...] = ()
    """The requests of the other STMs, beside `entry`."""
    awaited: tuple[int, ...] = ()
    """The STMs that need data, and have yet to ask for them or to end the entry."""
    panel: NationalPanel | None = None
