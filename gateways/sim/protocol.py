"""The text protocol of the Open Rails hub, without I/O: lines, subscriptions and published values."""

from collections.abc import Iterable, Iterator, Mapping

from msgspec import Struct

from evc.runtime.convert import shown

MAX_LINE_BYTES = 4096
MAX_PATTERNS = 1000

_BYTE_ORDER_MARK = "\ufeff"


class Item(Struct, frozen=True):
    """A value that the other side has published."""

    name: str
    value: str
    retained: bool = True
    """False for an event, which counts also when it repeats."""


class Refused(Struct, frozen=True):
    cause: str


def matches(pattern: str, name: str) -> bool:
    """Levels are joined by `::`. In a pattern, `+` is one level and `*` all the rest."""
    levels, wanted = name.split("::"), pattern.split("::")
    for index, level in enumerate(wanted):
        if level == "*":
            return True
        if index == len(levels) or level not in ("+", levels[index]):
            return False
    return len(wanted) == len(levels)


class Exchange:
    """One connection. The hub and its client speak alike, so it serves as either."""

    def __init__(self, wanted: Iterable[str], values: Mapping[str, str]) -> None:
        """It registers for `wanted`. `values` are all that it can publish, as they stand now."""
        self._values = dict(values)
        self._patterns: dict[str, list[str]] = {}
        """Each with the names that it matches."""
        self._subscribed: set[str] = set()
        self._output = [f"register({name})" for name in wanted]
        self._line = b""

    def feed(self, data: bytes) -> Iterator[Item | Refused]:
        *lines, rest = (self._line + data).split(b"\n")
        self._line = rest[: MAX_LINE_BYTES + 1]
        for line in lines:
            if len(line) > MAX_LINE_BYTES:
                start = shown(line[:60].decode(errors="replace"))
                yield Refused(f"the line {start} is longer than the limit of {MAX_LINE_BYTES} bytes")
            elif taken := self._take(line.decode(errors="replace").lstrip(_BYTE_ORDER_MARK).strip()):
                yield taken

    def publish(self, values: Mapping[str, str]) -> None:
        """Those that have changed go out, if the other side has registered for them."""
        for name, value in values.items():
            if self._values[name] != value:
                self._values[name] = value
                if name in self._subscribed:
                    self._tell([name])

    def take_output(self) -> bytes:
        lines, self._output = self._output, []
        return "".join(f"{line}\n" for line in lines).encode()

    def _take(self, line: str) -> Item | Refused | None:
        call, bracket, argument = line.partition("(")
        if not bracket or "=" in call:
            return _item(line, retained=True)
        argument = argument.removesuffix(")").strip()
        match call.strip():
            case "noretain":
                return _item(argument, retained=False)
            case "get":
                self._tell(self._matching(argument))
            case "register":
                if len(self._patterns) >= MAX_PATTERNS and argument not in self._patterns:
                    return Refused(f"{shown(line)} is beyond the limit of {MAX_PATTERNS} patterns")
                names = self._patterns[argument] = self._matching(argument)
                self._subscribed.update(names)
                self._tell(names)
            case "unregister" if self._patterns.pop(argument, None):
                self._subscribed = {name for names in self._patterns.values() for name in names}
        return None

    def _matching(self, pattern: str) -> list[str]:
        return [name for name in self._values if matches(pattern, name)]

    def _tell(self, names: Iterable[str]) -> None:
        self._output += [f"{name}={self._values[name]}" for name in names]


def _item(text: str, retained: bool) -> Item | None:
    name, equals, value = text.partition("=")
    return Item(name.strip(), value.strip(), retained) if equals else None
