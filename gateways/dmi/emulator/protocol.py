"""What passes over the emulated DMI's WebSocket, as JSON.

The DMI sends the fields of `View` that have changed, at first all of them, and `{}` as a life sign.
A page, or the demo, sends `Command`s.
"""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from evc.ports.vehicle import Cab, Direction

VERSION = 1
LIFE_SIGN_S = 0.25
MAX_MESSAGE_BYTES = 2**19

_Lever = Annotated[float, Meta(ge=-1, le=1)]
_Byte = Annotated[int, Meta(ge=0, le=255)]
_Name = Annotated[str, Meta(max_length=64)]


class Controls(Struct, frozen=True):
    """What a person has set on the desk."""

    cab: Cab = Cab.CLOSED
    direction: Direction = Direction.NEUTRAL
    lever: _Lever = 0.0
    """From -1, the full service brake, to 1, full traction."""
    non_leading: bool = False
    passive_shunting: bool = False
    isolation: bool = False
    aspects: dict[_Name, bool] = {}
    """Of the signals that the person has set, by label: whether to proceed."""


class Desk(Controls, frozen=True, tag="desk"):
    """The controls as the vehicle has them, with its place and its brakes."""

    manual: bool = False
    """Whether a person may move the controls."""
    position_m: float = 0.0
    length_m: float = 0.0
    service_brake: bool = False
    emergency_brake: bool = False
    traction_cut_off: bool = False
    held: bool = False
    """The vehicle's brake holds the train after an intervention, until the lever has been at zero."""
    restarting: bool = False
    """The on-board is being switched off and on, which ends its isolation."""


class Signal(Struct, frozen=True):
    at_m: float
    aspect: Literal["stop", "caution", "proceed"]
    label: _Name = ""
    settable: bool = False


class Stop(Struct, frozen=True):
    at_m: float
    label: _Name = ""


class Line(Struct, frozen=True, tag="line"):
    balises_m: tuple[float, ...] = ()
    signals: tuple[Signal, ...] = ()
    stops: tuple[Stop, ...] = ()


class SetSignal(Struct, tag="set_signal"):
    label: _Name
    proceed: bool


class MoveControls(Struct, tag="desk_command"):
    cab: Cab | None = None
    direction: Direction | None = None
    lever: _Lever | None = None
    non_leading: bool | None = None
    passive_shunting: bool | None = None
    isolation: bool | None = None


class PressButton(Struct, tag="press"):
    button: _Name


class AcknowledgeRequest(Struct, tag="acknowledge"):
    key: _Name


class AnswerYes(Struct, tag="answer"):
    """To the question whether the track ahead is free."""


class EnterValue(Struct, tag="enter"):
    data: _Name
    value: _Name


class Validate(Struct, tag="confirm"):
    yes: bool


class LeaveWindow(Struct, tag="leave"):
    """One that the DMI controls."""


class SelectSystem(Struct, tag="select_system"):
    """Whose specific data to enter: a NID_STM, 255 for the ATO, or None to end the entry of them all."""

    nid: _Byte | None


class PushNationalButton(Struct, tag="ntc_button"):
    nid_stm: _Byte
    number: _Byte
    pressed: bool


Touch = (
    PressButton
    | AcknowledgeRequest
    | AnswerYes
    | EnterValue
    | Validate
    | LeaveWindow
    | SelectSystem
    | PushNationalButton
)
Command = Touch | MoveControls | SetSignal | Desk | Line


class Limit(Struct, frozen=True, omit_defaults=True):
    kmh: int
    colour: str
    bar: bool = False
    hook: bool = False
    digital: bool = False
    wide: bool = False


class Distance(Struct, frozen=True):
    metres: float
    bar: bool
    digital: bool


class Gauge(Struct, frozen=True):
    pointer: str = "grey"
    permitted: Limit | None = None
    target: Limit | None = None
    release: Limit | None = None
    intervention: Limit | None = None
    distance: Distance | None = None


class Mark(Struct, frozen=True):
    area: str
    """`order`, `flag` or `marker`."""
    icon: str
    metres: float
    kmh: int | None = None


class Look(Struct, frozen=True):
    ink: str = "white"
    background: str = "background"
    flashing: str = "none"
    counterphase: bool = False


class Message(Struct, frozen=True):
    key: str
    text: str
    time: str
    important: bool
    ack: bool
    translated: bool
    """Whether the page may put it into the driver's language."""
    look: Look = Look()


class Request(Struct, frozen=True):
    """A symbol to acknowledge."""

    key: str
    place: str
    symbol: str


class Field(Struct, frozen=True):
    name: str
    value: str | None
    choices: tuple[str, ...] = ()
    status: Literal["proposed", "accepted", "refused"] = "proposed"
    label: str = ""
    """The caption that an STM or the ATO gives. The name is then its identifier."""
    cross: bool = False
    operational: bool = False
    """These two tell which kind of check has refused the value (ERA_ERTMS_015560 10.3.4)."""
    limits: str = ""


class Window(Struct, frozen=True):
    kind: str = "menu"
    """`menu`, `selection`, `entry`, `validation`, `view` or `local`."""
    name: str = "default"
    serial: int = 0
    """Rises with each window that the EVC asks for."""
    fields: tuple[Field, ...] = ()
    busy: bool = False
    frozen: bool = False
    echoes: int = 0
    echoed: str = ""
    """The field of the latest echo."""
    limits: str = ""
    nid_stm: int | None = None
    """Of the windows `ntc_data` and `ato_data`."""


class Sounds(Struct, frozen=True):
    info: int = 0
    overspeed: int = 0
    warning: bool = False


class Advice(Struct, frozen=True):
    """Of the ATO."""

    dwell_s: int | None = None
    kmh: int | None = None
    change_m: int | None = None
    stop_name: str = ""
    arrival: str = ""


class System(Struct, frozen=True):
    """A national system that is fitted."""

    nid: int
    name: str


class NationalObject(Struct, frozen=True):
    """An indicator or a button."""

    nid_stm: int
    number: int
    button: bool
    caption: str
    look: Look
    area: tuple[int, int, int, int]
    """Left, top, width and height on the total grid."""
    font: int
    across: int
    down: int
    """The caption's place, each from 0 to 2."""
    framed: bool
    """It flashes by a yellow frame, and not as a whole."""


class NationalSound(Struct, frozen=True):
    serial: int
    segments: tuple[tuple[int, float], ...]
    """(Hz, seconds)."""
    continuous: bool


class View(Struct):
    version: int = VERSION
    link: bool = False
    """Whether the EVC is heard, and knows the speed. If not, the rest must not be shown."""
    active: bool = False
    language: str = "en"
    dial_kmh: int = 250
    speed: int | None = None
    gauge: Gauge = Gauge()
    set_speed: int | None = None
    indicators: dict[str, str | int] = {}
    clock: str = ""
    position_m: int | None = None
    tunnel_m: int | None = None
    planning: bool = False
    profile: tuple[tuple[int, float], ...] = ()
    """(width in per cent, metres to its end)."""
    gradients: tuple[tuple[int, float], ...] = ()
    marks: tuple[Mark, ...] = ()
    question: bool = False
    texts: tuple[Message, ...] = ()
    ack: Request | None = None
    buttons: tuple[str, ...] = ()
    window: Window = Window()
    sounds: Sounds = Sounds()
    advice: Advice = Advice()
    systems: tuple[System, ...] = ()
    level_ntc: int | None = None
    announced_ntc: int | None = None
    objects: tuple[NationalObject, ...] = ()
    national_sounds: tuple[NationalSound, ...] = ()
    desk: Desk | None = None
    line: Line | None = None
    controls: Controls | None = None
    """None until a person has moved one."""


DIALOGUE_FIELDS = ("version", "link", "question", "texts", "ack", "buttons", "window", "controls")
"""All that a client gets that asks for `?only=dialogue`."""
