"""A JSON file of which only some parts are read, each checked against a type."""

import re
from typing import TypeVar

import msgspec

from evc.errors import InputError
from evc.runtime.textfile import printable

T = TypeVar("T")

_NULL = msgspec.Raw(b"null")


class JsonFile:
    def __init__(self, text: str, source: str) -> None:
        self.source = source
        data = text.encode(errors="replace")
        try:
            parts = msgspec.json.decode(data, type=dict[str, msgspec.Raw])
        except msgspec.ValidationError:
            raise InputError(
                f"{source}: line 1: is JSON, but not an object of TTOBench or railjson"
            ) from None
        except msgspec.DecodeError as error:
            found = re.search(r"(?:JSON is malformed: )?(.*?)(?: \(byte (\d+)\))?$", str(error))
            assert found is not None
            line = data.count(b"\n", 0, int(found[2] or len(data.rstrip()))) + 1
            raise InputError(f"{source}: line {line}: not valid JSON: {found[1]}") from None
        except RecursionError:
            raise InputError(f"{source}: is nested too deeply to be a line or a network") from None
        self.keys = {key.casefold(): raw for key, raw in parts.items() if raw != _NULL}

    def part(self, key: str, kind: type[T], default: T | None = None) -> T:
        """Without a default it must be there."""
        if key not in self.keys:
            if default is None:
                raise InputError(f'{self.source}: the key "{key}" is missing')
            return default
        try:
            return msgspec.json.decode(self.keys[key], type=kind, strict=False)
        except (msgspec.DecodeError, RecursionError) as error:
            cause, _, path = str(error).partition(" - at `$")
            raise self.error(f"{key}{path.removesuffix('`')}", cause) from None

    def count(self, key: str) -> int:
        """Of the items of a list that is not read."""
        try:
            return len(self.part(key, list[msgspec.Raw], []))
        except InputError:
            return 1

    def error(self, place: str, cause: str) -> InputError:
        return InputError(printable(f"{self.source}: {place[:200]}: {cause[:200]}"))
