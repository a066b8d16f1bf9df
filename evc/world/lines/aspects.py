"""What the signals of a line show in one run, and so what its switchable balises tell."""

from collections.abc import Mapping

from evc.world.lines.layout import Layout
from evc.world.track import Transmitter


class Aspects:
    def __init__(self, layout: Layout | None) -> None:
        """Without a layout there is no signal to set."""
        self._layout = layout
        self._signals = [] if layout is None else layout.route.signals
        self._by_name = {signal.name.casefold(): n for n, signal in enumerate(self._signals[:-1])}
        self.at_danger: frozenset[int] = frozenset()
        """By index, less the line's end. A new object after each change."""

    def set(self, name: str, proceed: bool) -> None:
        """A name that no signal has changes nothing; nor does that of the line's end."""
        index = self._by_name.get(name.casefold())
        if index is not None and proceed != self.shows_proceed(index):
            self.at_danger = self.at_danger - {index} if proceed else self.at_danger | {index}

    def set_all(self, proceed: Mapping[str, bool]) -> None:
        for name, shown in proceed.items():
            self.set(name, shown)

    def shows_proceed(self, index: int) -> bool:
        return index not in self.at_danger and index < len(self._signals) - 1

    def signals(self) -> list[tuple[float, bool, str]]:
        """Each signal's location, whether it shows proceed, and its name."""
        return [(each.at_m, self.shows_proceed(n), each.name) for n, each in enumerate(self._signals)]

    def telegram(self, balise: Transmitter) -> str | None:
        if self._layout is not None and self.at_danger and (group := self._layout.switched.get(balise)):
            return self._layout.switched_hex(group, self.at_danger)
        return balise.hex
