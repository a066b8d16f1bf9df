"""The sets of National Values that may be in force (3.18.2)."""

from collections.abc import Callable

from evc.check.air import Message
from evc.language.packets import DEFAULT_NATIONAL_VALUES, BrakingValues, NationalValues, NationalValuesOrder
from evc.ports.stored import StoredData


class National:
    def __init__(self, stored: StoredData | None, known: bool) -> None:
        self.known = known
        """False while values may be in force that the checker has never seen."""
        self.ever = {DEFAULT_NATIONAL_VALUES}
        if stored is not None and stored.track is not None:
            self.ever.add(stored.track.national)
        self.possible = set(self.ever)
        self.edition = 0
        """Rises with each change."""
        self._countries: tuple[int, ...] = ()
        self._waiting: set[NationalValues] = set()
        """Those that may still come out of a transition buffer."""

    def may(self, test: Callable[[NationalValues], object]) -> bool:
        return not self.known or any(test(values) for values in self.possible)

    def hear(self, message: Message, accepted: bool) -> None:
        for packet in message.packets:
            if isinstance(packet, NationalValuesOrder | BrakingValues):
                self._add(packet.values)
                if message.peer is not None and not accepted:
                    self._waiting.add(packet.values)
        orders = [each for each in message.packets if isinstance(each, NationalValuesOrder)]
        if accepted and len(orders) == 1 and orders[0] in message.valid:
            order = orders[0]
            if order.start_m is None and not order.version_1:
                self.possible = {order.values, *self._waiting}
                self._countries, self.known = order.countries, True
        elif orders:
            self._countries = ()
        # Values for another country give way to the defaults (3.18.2.5).
        if message.nid_c not in self._countries or (
            message.peer and message.peer.nid_c not in self._countries
        ):
            self._add(DEFAULT_NATIONAL_VALUES)
        if any(order.start_m is not None or order.version_1 for order in orders):
            self._countries = ()
            self._add(DEFAULT_NATIONAL_VALUES)
        self.edition += 1

    def _add(self, values: NationalValues) -> None:
        self.possible.add(values)
        self.ever.add(values)
