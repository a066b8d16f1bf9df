"""What the driver may enter (A.3.11, ERA_ERTMS_015560 10.3.4, 11.3.9.6): one set of rules.

The on-board refuses by them, and gives them to the display, which checks each field by them as it is entered.
"""

import re
from collections.abc import Iterator, Mapping
from math import lcm
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct
from msgspec.structs import asdict, replace

from evc.ports import driver
from evc.ports.driver import DriverAction
from evc.ports.radio import UNKNOWN_NID
from evc.ports.train import AxleLoadCategory, BrakePosition, CantDeficiency, LoadingGauge, TrainData

MAX_SR_DISTANCE_M = 100_000
Kind = Literal["flexible", "fixed", "switchable"]
_Bound = Annotated[int, Meta(ge=0, le=2**24)]
_SOME = Meta(min_length=1)


class Range(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """The multiples of `step` from `min` to `max`."""

    min: _Bound = 0
    max: _Bound = 2**24
    step: Annotated[int, Meta(ge=1, le=1000)] = 1

    def __post_init__(self) -> None:
        if self.min > self.max:
            raise ValueError(f"no value lies between min {self.min} and max {self.max}")

    def __contains__(self, value: int) -> bool:
        return self.min <= value <= self.max and not value % self.step

    def __and__(self, other: "Range") -> "Range":
        return Range(max(self.min, other.min), min(self.max, other.max), lcm(self.step, other.step))

    def __str__(self) -> str:
        return f"{self.min} to {self.max}" + (f" in steps of {self.step}" if self.step > 1 else "")


RANGES = {
    "length_m": Range(1, 4095),
    "max_speed_kmh": Range(5, 600, 5),
    "brake_percentage": Range(10, 250),
    "speed_kmh": Range(0, 600, 5),
    "distance_m": Range(0, MAX_SR_DISTANCE_M),
    "nid_c": Range(0, 2**10 - 1),
    "nid_rbc": Range(0, UNKNOWN_NID - 1),
    "network": Range(0, 2**24 - 1),
    "nid_vbcmk": Range(0, 2**6 - 1),
    "days": Range(0, 2**8 - 1),
}
"""By the name of the value in the driver's action. They are those of A.3.11, and else of chapter 7."""

TEXTS: dict[type[DriverAction], tuple[str, str, str]] = {
    driver.EnterDriverId: ("driver_id", "[0-9A-Za-z]{1,16}", "1 to 16 letters and digits"),
    driver.EnterTrainNumber: ("number", "[0-9]{1,8}", "1 to 8 digits"),  # 7.5.1.92
    driver.EnterRbc: ("number", "[0-9]{0,16}", "at most 16 digits"),  # 7.5.1.95
    driver.SelectLanguage: ("language", "[A-Za-z-]{2,8}", "a language code"),
}


class Values(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """Some values of the Train Data, or of the SR speed and distance. None stands for any."""

    length_m: Range | None = None
    max_speed_kmh: Range | None = None
    brake_percentage: Range | None = None
    brake_position: Annotated[tuple[BrakePosition, ...], _SOME] | None = None
    cant_deficiency_mm: Annotated[tuple[CantDeficiency, ...], _SOME] | None = None
    axle_load_category: Annotated[tuple[AxleLoadCategory, ...], _SOME] | None = None
    loading_gauge: Annotated[tuple[LoadingGauge, ...], _SOME] | None = None
    airtight: Annotated[tuple[bool, ...], _SOME] | None = None
    speed_kmh: Range | None = None
    distance_m: Range | None = None

    @property
    def given(self) -> dict[str, Any]:
        return {name: allowed for name, allowed in asdict(self).items() if allowed is not None}


class Check(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """A range and resolution check, or with `when` a cross-check."""

    allow: Values
    when: Values | None = None
    operational: bool = False
    """The driver may overrule it, so the on-board does not refuse by it."""

    def __post_init__(self) -> None:
        if not self.allow.given or (self.when is not None and not self.when.given):
            raise ValueError("`allow` and `when` each need a value, such as length_m = {max = 750}")
        names = {*self.allow.given, *(self.when.given if self.when else ())}
        if names - _SR_DATA and names & _SR_DATA:
            raise ValueError("speed_kmh and distance_m are the SR data, and cannot go with Train Data")

    def broken_by(self, values: Mapping[str, Any]) -> list[str]:
        """The names of the values that it does not allow."""
        conditions = self.when.given if self.when else {}
        if not all(name in values and values[name] in allowed for name, allowed in conditions.items()):
            return []
        return [
            name
            for name, allowed in self.allow.given.items()
            if name in values and values[name] not in allowed
        ]


_SR_DATA = {"speed_kmh", "distance_m"}

CONVERSION_MAX_KMH = 200
CONVERSION_MIN_PERCENTAGE = 30
CONVERSION_MAX_M = {"passenger_P": 900, "freight_P": 1500, "freight_G": 1500}
_CONVERSION_MODEL = (
    Check(
        Values(
            length_m=Range(max=CONVERSION_MAX_M["freight_P"]),
            max_speed_kmh=Range(max=CONVERSION_MAX_KMH),
            brake_percentage=Range(min=CONVERSION_MIN_PERCENTAGE),
        )
    ),
    Check(
        Values(length_m=Range(max=CONVERSION_MAX_M["passenger_P"])), Values(brake_position=("passenger_P",))
    ),
)
"""3.13.3.2.1."""


class TrainType(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    name: Annotated[str, Meta(pattern=r"^[!-~¡-ÿ][ -~¡-ÿ]{0,15}\Z")]
    data: TrainData = TrainData()


class EntrySettings(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    kind: Kind = "flexible"
    """Of train data entry, unless the train interface gives it."""
    train_types: Annotated[tuple[TrainType, ...], Meta(max_length=31)] = ()
    checks: Annotated[tuple[Check, ...], Meta(max_length=32)] = ()

    def __post_init__(self) -> None:
        if self.kind != "flexible" and not self.train_types:
            raise ValueError(f'kind "{self.kind}" needs train_types')
        if len({each.name for each in self.train_types}) < len(self.train_types):
            raise ValueError("train_types: two have the same name")


class EntryRules(Struct, frozen=True, omit_defaults=True):
    settings: EntrySettings = EntrySettings()
    converted: bool = False
    """The train has no brake models of its own, so its data must suit the conversion model (3.13.3.2.2)."""

    def verify(self) -> None:
        """Raises ValueError for rules that no value meets, or that a train type breaks."""
        for name in RANGES:
            try:
                self.range(name, operational=True)
            except ValueError as error:
                raise ValueError(f"entry.checks: {name}: {error}") from None
        for index, check in enumerate(self.settings.checks):
            for name, allowed in check.allow.given.items():
                if name in RANGES and (allowed.min > RANGES[name].max or allowed.max < RANGES[name].min):
                    raise ValueError(f"entry.checks[{index}]: {name} can only be {RANGES[name]}")
        for each in self.settings.train_types:
            if reason := self.refusal(driver.EnterTrainData(each.data)):
                raise ValueError(f'entry.train_types: "{each.name}": {reason}')

    def of_kind(self, kind: str | None) -> "EntryRules":
        """With the kind that the train interface gives. Without train types it is always flexible."""
        known = kind in ("flexible", "fixed", "switchable") and self.settings.train_types
        return replace(self, settings=replace(self.settings, kind=kind)) if known else self

    def range(self, name: str, operational: bool = False) -> Range:
        """What the range checks leave of a number: the technical ones, or with `operational` all."""
        allowed = RANGES[name]
        for limit in self._limits(name, operational):
            allowed &= limit
        return allowed

    def permits(self, name: str, value: object, operational: bool = False) -> bool:
        """The same for a value that is chosen from a list."""
        return all(value in limit for limit in self._limits(name, operational))

    def conflicts(self, entry: DriverAction) -> list[Check]:
        """The cross-checks that fail, the technical ones first."""
        values = values_of(entry)
        failed = (check for check in self._checks if check.when and check.broken_by(values))
        return sorted(failed, key=lambda check: check.operational)

    def train_type(self, data: TrainData) -> TrainType | None:
        """3.18.3.2.2: axles and traction systems are never the driver's, so they do not tell types apart."""
        own = {"axles": data.axles, "traction_systems": data.traction_systems}
        return next((each for each in self.settings.train_types if replace(each.data, **own) == data), None)

    def refusal(self, entry: DriverAction) -> str | None:
        """Which technical rule an entry breaks, or None."""
        if (reason := out_of_range(entry)) is not None:
            return reason
        values = values_of(entry)
        for check in self._checks:
            for name in () if check.operational else check.broken_by(values):
                allowed = check.allow.given[name]
                wanted = RANGES[name] & allowed if name in RANGES else " or ".join(map(str, allowed))
                conditions = (
                    " and ".join(f"{each} {values[each]}" for each in check.when.given) if check.when else ""
                )
                return f"{name} is {values[name]}, and not {wanted}" + (conditions and f", with {conditions}")
        if isinstance(entry, driver.EnterTrainData) and self.settings.kind == "fixed":
            return None if self.train_type(entry.data) else "they are those of no train type"
        return None

    @property
    def _checks(self) -> tuple[Check, ...]:
        return (_CONVERSION_MODEL if self.converted else ()) + self.settings.checks

    def _limits(self, name: str, operational: bool) -> Iterator[Any]:
        for check in self._checks:
            allowed = getattr(check.allow, name, None)
            if allowed is not None and check.when is None and (operational or not check.operational):
                yield allowed


def values_of(entry: DriverAction) -> dict[str, Any]:
    return asdict(entry.data if isinstance(entry, driver.EnterTrainData) else entry)


def out_of_range(entry: DriverAction) -> str | None:
    """3.18.4.1.4, 3.18.4.3.5, 3.18.4.5.5, 4.4.11.1.5.2: what no on-board would take of an entry, or None."""
    for name, value in values_of(entry).items():
        if name in RANGES and value not in RANGES[name]:
            return f"{name} is {value}, and not {RANGES[name]}"
    if type(entry) in TEXTS:
        name, pattern, wanted = TEXTS[type(entry)]
        if not re.fullmatch(pattern, text := getattr(entry, name)):
            return f"{name} is {text[:20]!r}, and not {wanted}"
    return None
