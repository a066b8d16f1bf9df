"""The fields of each entry and view window, with their checks (ERA_ERTMS_015560 10.3.4, 11.3, 11.5)."""

import re
from collections.abc import Mapping
from itertools import chain, repeat
from typing import get_args

from msgspec import Struct

from evc.language.modes import Level
from evc.ports.display import Display, StoredEntries
from evc.ports.driver import (
    Action,
    DriverAction,
    EnterDriverId,
    EnterRbc,
    EnterTrainData,
    EnterTrainNumber,
    Press,
    SelectLanguage,
    SelectLevel,
    SelectNetwork,
)
from evc.ports.entry import RANGES, TEXTS, EntryRules
from evc.ports.train import AxleLoadCategory
from gateways.dmi.dialogue import words
from gateways.dmi.wire import DataStatus

MAX_CHOICES = 31
MAX_VIEW_ITEMS = 63


class Number(Struct, frozen=True):
    low: int
    high: int
    step: int = 1

    def check(self, value: str) -> DataStatus:
        if not re.fullmatch("[0-9]{1,16}", value) or not self.low <= int(value) <= self.high:
            return DataStatus.OUT_OF_RANGE
        return DataStatus.WRONG_RESOLUTION if int(value) % self.step else DataStatus.ACCEPTED

    def __str__(self) -> str:
        return f"{self.low} - {self.high}" + (f", step {self.step}" if self.step > 1 else "")


class Characters(Struct, frozen=True):
    pattern: str
    description: str

    def check(self, value: str) -> DataStatus:
        return DataStatus.ACCEPTED if re.fullmatch(self.pattern, value) else DataStatus.OUT_OF_RANGE

    def __str__(self) -> str:
        return self.description


class Choice(Struct, frozen=True):
    keys: tuple[str, ...]
    others: tuple[str, ...] = ()
    """Accepted, though no key has them."""

    def check(self, value: str) -> DataStatus:
        return DataStatus.ACCEPTED if value in self.keys + self.others else DataStatus.OUT_OF_RANGE

    def __str__(self) -> str:
        return ", ".join(self.keys)


class RbcId(Number, frozen=True):
    """NID_C and NID_RBC in one number. The last NID_RBC of each country names no RBC (7.5.1.96)."""

    def check(self, value: str) -> DataStatus:
        status = Number.check(self, value)
        unnamed = status is DataStatus.ACCEPTED and int(value) % 2**14 not in RANGES["nid_rbc"]
        return DataStatus.OUT_OF_RANGE if unnamed else status

    def __str__(self) -> str:
        return f"{Number.__str__(self)}, except NID_RBC {RANGES['nid_rbc'].max + 1}"


Rule = Number | Characters | Choice

FIELDS: dict[str, dict[str, tuple[str, ...]]] = {
    "train_data": {
        "train_category": ("brake_position", "cant_deficiency_mm"),
        "length": ("length_m",),
        "brake_percentage": ("brake_percentage",),
        "max_speed": ("max_speed_kmh",),
        "axle_load": ("axle_load_category",),
        "airtight": ("airtight",),
        "loading_gauge": ("loading_gauge",),
    },
    "sr_data": {"sr_speed": ("speed_kmh",), "sr_distance": ("distance_m",)},
}
"""The fields that the on-board's configured checks reach, with the values that each holds."""
_CHOICES: dict[str, Mapping[str, tuple[object, ...]]] = {
    "train_category": words.ALL_CATEGORIES,
    "axle_load": {name: (name,) for name in get_args(AxleLoadCategory)},
    "airtight": {name: (bool(index),) for index, name in enumerate(words.NO_YES)},
    "loading_gauge": {name: (gauge,) for name, gauge in words.GAUGES.items()},
}
_FIXED: dict[str, dict[str, Rule]] = {
    "driver_id": {"driver_id": Characters(TEXTS[EnterDriverId][1], "1 - 16 letters or digits")},
    "train_number": {"train_number": Characters(TEXTS[EnterTrainNumber][1], "1 - 8 digits")},
    "rbc_data": {"rbc_id": RbcId(0, 2**24 - 2), "rbc_phone": Characters(TEXTS[EnterRbc][1], "0 - 16 digits")},
    "set_vbc": {"vbc_code": Number(0, 2**24 - 1)},
    "remove_vbc": {"vbc_code": Number(0, 2**16 - 1)},
    **{window: {window: Choice(tuple(presses))} for window, presses in words.SWITCHES.items()},
}
ENTRIES = (*_FIXED, *FIELDS, "level", "radio_network", "language")
VALIDATED = ("train_data", "set_vbc", "remove_vbc")
"""A validation window follows their entry."""
COMPLETED = (*VALIDATED, "rbc_data", "sr_data")
"""They end with the button "entry complete"; the others end with their one value."""


def on_offer(window: str, display: Display) -> bool:
    offers = words.SWITCHES[window].values() if window in words.SWITCHES else (Action(window),)
    return any(offer in display.offered for offer in offers)


def rules(window: str, entries: StoredEntries, languages: tuple[str, ...]) -> dict[str, Rule]:
    """The technical range and resolution of each field."""
    if window in FIELDS:
        return {name: field_rule(window, name, entries.rules) for name in FIELDS[window]}
    networks = entries.networks or (() if entries.network is None else (entries.network,))
    keys = {
        "level": tuple(map(words.level_words, sorted(entries.levels, key=_level_key))),
        "radio_network": tuple(map(words.network_words, networks)),
        "language": languages,
    }.get(window)
    return _FIXED[window] if keys is None else {window: Choice(keys[:MAX_CHOICES], keys[MAX_CHOICES:])}


def type_rules(entries: StoredEntries) -> dict[str, Rule]:
    """ERA_ERTMS_015560 11.3.9.6 a."""
    return {"train_type": Choice(tuple(each.name for each in entries.rules.settings.train_types))}


def field_rule(window: str, name: str, rules: EntryRules, operational: bool = False) -> Rule:
    """What the range checks leave of one of `FIELDS`. ERA_ERTMS_015560 11.3.9.9.2: only that has a key."""
    held = FIELDS[window][name]
    if name not in _CHOICES:
        allowed = rules.range(held[0], operational)
        return Number(allowed.min, allowed.max, allowed.step)
    kept = [
        key
        for key, values in _CHOICES[name].items()
        if all(rules.permits(each, value, operational) for each, value in zip(held, values, strict=True))
    ]
    unnamed = [key for key in kept if key.endswith(" mm")]
    named = [key for key in kept if key not in unnamed]
    return Choice(tuple(named), tuple(unnamed)) if named else Choice(tuple(unnamed))


def _level_key(level: SelectLevel) -> tuple[int, int]:
    """ERA_ERTMS_015560 table 38, whatever the priority of the levels."""
    return (Level.L1, Level.L2, Level.L0, Level.NTC).index(level.level), level.ntc or 0


def stored_values(display: Display) -> dict[str, str]:
    """ERA_ERTMS_015560 11.7.1.4: what each field proposes."""
    entries, shown = display.entries, display.indications
    stored: tuple[DriverAction | None, ...] = (
        None if entries.driver_id is None else EnterDriverId(entries.driver_id),
        None if entries.train_number is None else EnterTrainNumber(entries.train_number),
        None if entries.train_data is None else EnterTrainData(entries.train_data),
        None if entries.network is None else SelectNetwork(entries.network),
        entries.rbc,
        entries.sr,
        shown.level,
        SelectLanguage(entries.language),
        Press(Action.SLIPPERY if shown.slippery else Action.NOT_SLIPPERY),
        Press(Action.ATO_ON if shown.ato_selector else Action.ATO_STAND_BY),
    )
    forms = (words.entered(action) for action in stored if action is not None)
    values = {name: value for form in forms if form is not None for name, value in form[1].items()}
    train_type = None if entries.train_data is None else entries.rules.train_type(entries.train_data)
    return values if train_type is None else values | {"train_type": train_type.name}


def viewed(window: str, display: Display, by_type: bool) -> tuple[tuple[str, str | None], ...]:
    """3.18.6.1, 3.18.6.2; ERA_ERTMS_015560 10.5.1.4, tables 44 and 45 [153 5.4.1.14, 5.4.1.15]."""
    entries = display.entries
    if window == "system_version":
        return ((window, entries.system_version),)
    values = stored_values(display)
    items = [
        ("driver_id", values.get("driver_id")),
        ("train_number", values.get("train_number") if entries.train_number_valid else None),
    ]
    train = ("train_type",) * by_type + tuple(FIELDS["train_data"])
    items += [(name, values.get(name) if entries.train_data_valid else None) for name in train]
    items.append(("radio_network", values.get("radio_network")))
    items += [(name, values.get(name) if entries.rbc_valid else None) for name in _FIXED["rbc_data"]]
    covers = zip(entries.vbcs, chain(entries.vbc_days, repeat(0)), strict=False)
    items += [("vbc_code", words.vbc_code(*cover, days)) for cover, days in covers]
    return tuple(items[:MAX_VIEW_ITEMS])
