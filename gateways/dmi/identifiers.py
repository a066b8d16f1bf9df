"""The table of the numbers that the API leaves open, and values as they travel in packets."""

from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta, Struct

from evc.errors import InputError
from evc.language.bits import Record
from evc.runtime.config import parse_toml
from evc.runtime.convert import KeyPath, convert, in_file, suggest
from evc.runtime.textfile import read_text

MAX_FILE_BYTES = 256 * 1024
MAX_SPEED_LABEL = 120
"""600 km/h, in steps of 5."""
NO_VALUE, STRING, IDENTIFIER = range(3)
"""DMI_Q_VALUE_TYPE."""

_Bytes = dict[str, Annotated[int, Meta(ge=0, le=255)]]
_TenBits = dict[str, Annotated[int, Meta(ge=0, le=1023)]]


class _File(Struct, forbid_unknown_fields=True):
    version: Literal[1]
    menu_windows: _Bytes
    entry_windows: _Bytes
    confirmation_windows: _Bytes
    view_windows: _Bytes
    local_windows: _Bytes
    data: _TenBits
    texts: _Bytes
    buttons: _TenBits = {}
    values: dict[str, _Bytes] = {}
    indicators: _TenBits = {}
    icons: _Bytes = {}
    planning_icons: _Bytes = {}
    sounds: _Bytes = {}


_OPTIONAL = ("buttons", "indicators", "icons", "planning_icons", "sounds")
_OPTIONAL_DATA = ("limits", "train_type")
_SHARED = ("icons", "planning_icons", "sounds", "texts")
"""Several names may have one number where the DMI never sends it back."""


class Table(dict[str, int]):
    """Numbers by name."""

    def __init__(self, numbers: Mapping[str, int]) -> None:
        super().__init__(numbers)
        self.names = {number: name for name, number in reversed(self.items())}


class Identifiers:
    def __init__(self, path: Path | None = None) -> None:
        """The table in that file, or the packaged one. Raises InputError."""
        packaged = _parse(
            files(__package__).joinpath("identifiers.toml").read_text("utf-8"), "identifiers.toml"
        )
        file = packaged if path is None else _parse(read_text(path, MAX_FILE_BYTES), path)

        def table(section: str) -> Table:
            known = getattr(packaged, section)
            required = [] if section in _OPTIONAL else [name for name in known if name not in _OPTIONAL_DATA]
            return _checked(getattr(file, section), known, required, path, (section,))

        self.buttons = table("buttons")
        self.windows = {
            kind: table(f"{kind}_windows") for kind in ("menu", "entry", "confirmation", "view", "local")
        }
        self.data = table("data")
        self.indicators = table("indicators")
        self.icons = table("icons")
        self.planning_icons = table("planning_icons")
        self.sounds = table("sounds")
        self.texts = table("texts")
        self.values: dict[str, Table] = {}
        for given, numbers in file.values.items():
            name = _known(given, packaged.data, path, ("values",))
            self.values[name] = _checked(numbers, packaged.values.get(name, {}), [], path, ("values", given))
        if self.planning_icons.get("speed_label", 0) + MAX_SPEED_LABEL > 255:
            place = in_file(path)(("planning_icons", "speed_label"))
            raise InputError(f"{place}: must be at most {255 - MAX_SPEED_LABEL}, to leave room for 600 km/h")

    def datum(self, name: str, value: str | None) -> Record:
        """A data item with its value, as a number if it has one."""
        number = self.values[name].get(value) if name in self.values and value is not None else None
        record: Record = {"DMI_NID_DATA": self.data[name], "DMI_Q_VALUE_TYPE": NO_VALUE}
        if number is not None:
            record |= {"DMI_Q_VALUE_TYPE": IDENTIFIER, "DMI_NID_VALUE": number}
        elif value is not None:
            record |= {"DMI_Q_VALUE_TYPE": STRING, "DMI_X_VALUE": characters(value)}
        return record

    def choices(self, name: str, values: tuple[str, ...]) -> Record:
        """The predefined values of a data item in packet 6."""
        numbers = self.values.get(name, Table({}))
        if not values:
            return {"choice_type": NO_VALUE}
        if all(value in numbers for value in values):
            return {"choice_type": IDENTIFIER, "choices": [{"DMI_NID_VALUE": numbers[v]} for v in values]}
        return {"choice_type": STRING, "choices": [{"DMI_X_VALUE": characters(v)} for v in values]}

    def value(self, name: str, record: Record) -> str | None:
        """The words of the value in a record; None if it has none, or an unknown number."""
        if "DMI_NID_VALUE" in record:
            return self.values[name].names.get(record["DMI_NID_VALUE"]) if name in self.values else None
        return record["DMI_X_VALUE"].decode("latin-1") if "DMI_X_VALUE" in record else None


def characters(text: str) -> bytes:
    """At most 255 characters of ISO 8859-1."""
    return text.encode("latin-1", "replace")[:255]


def _parse(text: str, source: object) -> _File:
    return convert(parse_toml(text, str(source)), _File, in_file(source))


def _known(name: str, known: Mapping[str, int], source: object, section: KeyPath) -> str:
    """The name as we spell it. Texts and values may also have names that the packaged table lacks."""
    spelling = next((each for each in known if each.casefold() == name.casefold()), None)
    if spelling is None and section[0] != "texts" and len(section) == 1:
        raise InputError(f"{in_file(source)((*section, name))}: unknown name; {suggest(name, known)}")
    return spelling or name


def _checked(
    given: Mapping[str, int], known: Mapping[str, int], required: list[str], source: object, section: KeyPath
) -> Table:
    numbers: dict[str, int] = {}
    for written, number in given.items():
        name, place = _known(written, known, source, section), in_file(source)((*section, written))
        if name in numbers:
            raise InputError(f"{place}: is given twice")
        if number in numbers.values() and section[0] not in _SHARED:
            raise InputError(f"{place}: {number} is already the number of {Table(numbers).names[number]}")
        numbers[name] = number
    for name in required:
        if name not in numbers:
            raise InputError(f'{in_file(source)(section)}: the key "{name}" is missing')
    return Table(numbers)
