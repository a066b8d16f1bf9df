"""What a line file says, in metres, km/h and per mille."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from msgspec import Meta, Struct

from evc.language.modes import Level
from evc.language.version import Version
from evc.ports.train import TrainData
from evc.runtime.convert import KeyPath, shown

MIN_LENGTH_M, MAX_LENGTH_M = 50, 5_000_000
MAX_ENTRIES = 100_000
MAX_STRETCHES = 10_000
MAX_OVERLAPPING = 50
MAX_NAME = 40
MAX_TEXT = 80
"""With its conditions, a longer text does not fit into a telegram."""
DANGER_POINT_M = 50.0
END = "End"
"""The name of the line's end, unless a signal stands there."""

Place = Annotated[float, Meta(ge=0, le=MAX_LENGTH_M)]
Kmh = Annotated[float, Meta(ge=5, le=600)]
Name = Annotated[str, Meta(min_length=1, max_length=MAX_NAME)]
Category = Literal[
    "freight_P", "freight_G", "passenger_P",
    "80", "100", "130", "150", "165", "180", "210", "225", "245", "275", "300",
]  # fmt: skip
"""A brake position, or a cant deficiency in mm."""
ConditionKind = Literal[
    "non_stopping", "tunnel_stopping", "sound_horn", "lower_pantograph", "radio_hole", "air_tightness",
    "no_regenerative_brake", "no_eddy_current_service_brake", "no_magnetic_shoe_brake", "main_switch_off",
    "no_eddy_current_emergency_brake",
]  # fmt: skip
"""In the order of M_TRACKCOND (7.5.1.77)."""
_NOT_IN_VERSION_1 = ("tunnel_stopping", "sound_horn", "no_eddy_current_emergency_brake")

_AnySpeed = Annotated[float, Meta(ge=0, le=600)]
_Distance = Annotated[float, Meta(ge=0, le=32766)]
_Many, _Some = Meta(max_length=MAX_ENTRIES), Meta(max_length=MAX_STRETCHES)

Fault = tuple[KeyPath, str]


class LevelArea(Struct, frozen=True):
    from_m: Place
    level: Level
    ntc: Annotated[int, Meta(ge=0, le=255)] | None = None
    rbc: Annotated[int, Meta(ge=0, le=16382)] | None = None


class Speed(Struct, frozen=True):
    from_m: Place
    kmh: Kmh
    categories: Annotated[dict[Category, Kmh], Meta(max_length=8)] = {}


class Gradient(Struct, frozen=True):
    from_m: Place
    permille: Annotated[float, Meta(ge=-254, le=254)]


class Signal(Struct, frozen=True):
    name: Name
    at_m: Place
    danger_point_m: Annotated[float, Meta(ge=0, le=2000)] = DANGER_POINT_M
    """Beyond the signal."""
    release_kmh: _AnySpeed | None = None
    """None: the on-board calculates it."""
    infill_m: Annotated[float, Meta(ge=30, le=3000)] | None = None
    """In rear of the signal."""


class Stop(Struct, frozen=True):
    name: Name
    at_m: Place
    dwell_s: Annotated[float, Meta(ge=0, le=3600)] = 5.0


class Span(Struct, frozen=True):
    from_m: Place
    to_m: Place

    def __post_init__(self) -> None:
        if self.to_m <= self.from_m:
            raise ValueError(f"to_m must lie beyond from_m, {self.from_m:.10g}")


class Restriction(Span, frozen=True):
    kmh: Kmh


class ModeArea(Span, frozen=True):
    mode: Literal["OS", "SH", "LS"]
    kmh: Kmh | None = None
    """None: the National Value."""


class Condition(Span, frozen=True):
    kind: ConditionKind


class Crossing(Struct, frozen=True):
    at_m: Place
    length_m: Annotated[float, Meta(gt=0, le=1000)] = 10.0
    protected: bool = True
    kmh: Kmh = 20.0
    stop: bool = False


class Text(Struct, frozen=True):
    at_m: Place
    text: Annotated[str, Meta(min_length=1, max_length=MAX_TEXT)]
    length_m: Annotated[float, Meta(ge=1, le=32766)] = 500.0
    acknowledge: bool = False

    def __post_init__(self) -> None:
        if foreign := [c for c in self.text if ord(c) > 255]:
            raise ValueError(f"text: {shown(foreign[0])} is not in ISO 8859-1, the alphabet of ETCS")


class NationalValues(Struct, frozen=True):
    """Named after the variables, with the defaults of A.3.2. A distance or time of None is infinite."""

    v_nvshunt_kmh: _AnySpeed = 30
    v_nvstff_kmh: Kmh = 40
    v_nvonsight_kmh: _AnySpeed = 30
    v_nvlimsuperv_kmh: _AnySpeed = 100
    v_nvunfit_kmh: Kmh = 100
    v_nvrel_kmh: _AnySpeed = 40
    d_nvroll_m: _Distance | None = 2
    q_nvsbtsmperm: bool = True
    q_nvemrrls: bool = False
    q_nvguiperm: bool = False
    q_nvsbfbperm: bool = False
    q_nvinhsmicperm: bool = False
    v_nvallowovtrp_kmh: _AnySpeed = 0
    v_nvsupovtrp_kmh: _AnySpeed = 30
    d_nvovtrp_m: _Distance = 200
    t_nvovtrp_s: Annotated[int, Meta(ge=0, le=255)] = 60
    d_nvpotrp_m: _Distance = 200
    m_nvcontact: Literal["trip", "service_brake", "none"] = "none"
    t_nvcontact_s: Annotated[int, Meta(ge=0, le=254)] | None = None
    m_nvderun: bool = True
    d_nvstff_m: _Distance | None = None
    q_nvdriver_adhes: bool = False
    q_nvlocacc_m: Annotated[int, Meta(ge=0, le=63)] = 12
    m_nvebcl: Annotated[int, Meta(ge=0, le=9)] = 9


class Plan(Struct, frozen=True):
    length_m: Annotated[float, Meta(ge=MIN_LENGTH_M, le=MAX_LENGTH_M)]
    speeds: Annotated[tuple[Speed, ...], Meta(min_length=1, max_length=MAX_ENTRIES)]
    levels: Annotated[tuple[LevelArea, ...], _Some] = ()
    gradients: Annotated[tuple[Gradient, ...], _Many] = ()
    signals: Annotated[tuple[Signal, ...], _Some] = ()
    stops: Annotated[tuple[Stop, ...], _Some] = ()
    restrictions: Annotated[tuple[Restriction, ...], _Some] = ()
    crossings: Annotated[tuple[Crossing, ...], _Some] = ()
    conditions: Annotated[tuple[Condition, ...], _Some] = ()
    modes: Annotated[tuple[ModeArea, ...], _Some] = ()
    texts: Annotated[tuple[Text, ...], _Some] = ()
    national_values: NationalValues | None = None
    block_m: Annotated[float, Meta(ge=30, le=MAX_LENGTH_M)] = 1500.0
    signals_ahead: Annotated[int, Meta(ge=1, le=1000)] = 30
    """An authority ends at this signal ahead at the latest. The on-board need not link more groups."""
    train: TrainData = TrainData()
    """The authorities are made long enough for its brakes."""


def faults(plan: Plan, version: Version) -> Iterator[Fault]:
    """What no single entry shows, and what leaves the line without a meaning."""
    yield from _disorder(plan)
    yield from _beyond_the_end(plan)
    yield from _heaps(plan)
    yield from _signal_faults(plan)
    yield from _level_faults(plan)
    if version.x == 1:
        yield from _beyond_version_1(plan)


def _disorder(plan: Plan) -> Iterator[Fault]:
    if plan.speeds[0].from_m:
        yield ("speeds", 0, "from_m"), "the first speed must hold from 0"
    for key in ("speeds", "gradients", "levels"):
        for index, (before, entry) in enumerate(pairwise(getattr(plan, key)), 1):
            if entry.from_m <= before.from_m:
                cause = f"{entry.from_m:.10g} must lie beyond the entry before it, at {before.from_m:.10g}"
                yield (key, index, "from_m"), cause


def _beyond_the_end(plan: Plan) -> Iterator[Fault]:
    for field, keys in (
        ("from_m", ("speeds", "gradients", "levels", "restrictions", "conditions", "modes")),
        ("at_m", ("signals", "stops", "crossings", "texts")),
    ):
        for key in keys:
            for index, entry in enumerate(getattr(plan, key)):
                if (at_m := getattr(entry, field)) > plan.length_m:
                    yield (key, index, field), f"{at_m:.10g} is beyond the line's end, {plan.length_m:.10g}"


def _heaps(plan: Plan) -> Iterator[Fault]:
    for key in ("restrictions", "conditions", "modes"):
        spans = sorted((each.from_m, index) for index, each in enumerate(getattr(plan, key)))
        ends_m = sorted(each.to_m for each in getattr(plan, key))
        for count, (from_m, index) in enumerate(spans, 1):
            if count - bisect_right(ends_m, from_m) > MAX_OVERLAPPING:
                yield (key, index), f"more of them overlap here than the limit of {MAX_OVERLAPPING}"


def _signal_faults(plan: Plan) -> Iterator[Fault]:
    names: set[str] = set()
    places: dict[float, str] = {}
    for index, signal in enumerate(plan.signals):
        if signal.name.casefold() in names:
            yield ("signals", index, "name"), f"two signals are called {shown(signal.name)}"
        if signal.at_m in places:
            yield ("signals", index, "at_m"), f"signal {shown(places[signal.at_m])} stands there too"
        names.add(signal.name.casefold())
        places[signal.at_m] = signal.name


def _level_faults(plan: Plan) -> Iterator[Fault]:
    for index, area in enumerate(plan.levels):
        if area.ntc is not None and area.level is not Level.NTC:
            yield ("levels", index, "ntc"), "goes only with level NTC"
        if area.rbc is not None and area.level is not Level.L2:
            yield ("levels", index, "rbc"), "goes only with level 2"
        elif area.rbc not in (None, 1) and not area.from_m:
            yield ("levels", index, "rbc"), "must be 1 at the line's start, where the driver calls RBC 1"


def _beyond_version_1(plan: Plan) -> Iterator[Fault]:
    cause = "needs system version 2.0 or higher"
    if plan.crossings:
        yield ("crossings",), cause
    yield from ((("modes", n, "mode"), cause) for n, each in enumerate(plan.modes) if each.mode == "LS")
    for index, condition in enumerate(plan.conditions):
        if condition.kind in _NOT_IN_VERSION_1:
            yield ("conditions", index, "kind"), cause
