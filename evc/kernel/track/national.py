"""The National Values in force, and those that wait for their location (3.18.2)."""

from dataclasses import dataclass
from math import inf

from msgspec import structs

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.position.location import Location
from evc.kernel.position.reference import Reference
from evc.language.packets import (
    BRAKING_VALUES,
    DEFAULT_NATIONAL_VALUES,
    VERSION_2_VALUES,
    NationalValues,
    NationalValuesOrder,
)
from evc.ports.balise import StoredTrack

_BASIC = tuple(
    name for name in NationalValues.__struct_fields__ if name not in BRAKING_VALUES + VERSION_2_VALUES
)
_SUBSETS = (_BASIC, BRAKING_VALUES, VERSION_2_VALUES)
"""Version 1 sends only some, so that each keeps its own countries (3.18.2.6, 6.6.3.2.3 [1b], [2])."""


@saving.value("pending national values")
@dataclass(slots=True, frozen=True)
class Pending:
    location: Location
    order: NationalValuesOrder
    operated_x: int
    message_s: float = -inf
    """The time of the message that brought it."""


@saving.part("national values", saves="values countries pending")
class National:
    def __init__(self, log: EventLog, stored: StoredTrack) -> None:
        self.values = stored.national
        """Those in force (3.18.2.2, 3.18.2.7)."""
        self.countries = stored.countries
        """Of each subset; none where the defaults apply."""
        self.pending: Pending | None = None
        self._log = log

    def accept(self, order: NationalValuesOrder, reference: Reference, operated_x: int) -> None:
        """Apply them now, or keep them for their location in place of any that wait (3.18.2.3, 3.18.2.9)."""
        self.pending = None
        if order.start_m is None:
            self.apply(order, operated_x)
        else:
            self.pending = Pending(reference.at(order.start_m), order, operated_x, reference.time_s)

    def apply(self, order: NationalValuesOrder, operated_x: int) -> None:
        """Put them in force; version 1 sets only those that it has (3.18.2.8.1)."""
        values = order.applied_over(self.values, operated_x)
        _, braking, version_2 = self.countries
        if not order.version_1:
            version_2 = order.countries
        elif operated_x == 1:
            version_2 = ()
        self.countries = (
            order.countries,
            order.countries if order.has_braking_values else braking,
            version_2,
        )
        self.pending = None
        if values != self.values:
            self.values = values
            listed = ", ".join(map(str, order.countries))
            self._log.info("national_values", f"National Values of NID_C {listed} apply", "3.18.2.3")

    def reset(self) -> None:
        self.values, self.countries = DEFAULT_NATIONAL_VALUES, ((), (), ())

    def enter_country(self, nid_c: int) -> bool:
        """3.18.2.4, 3.18.2.5, 3.18.2.10. Says whether the country is foreign to the basic values."""
        foreign = [bool(listed) and nid_c not in listed for listed in self.countries]
        if any(foreign):
            names = [name for subset, gone in zip(_SUBSETS, foreign, strict=True) if gone for name in subset]
            defaults = {name: getattr(DEFAULT_NATIONAL_VALUES, name) for name in names}
            self.values = structs.replace(self.values, **defaults)
            a, b, c = (() if gone else listed for listed, gone in zip(self.countries, foreign, strict=True))
            self.countries = (a, b, c)
            message = f"National Values deleted: they do not list NID_C {nid_c}; the defaults apply"
            self._log.warning("national_values", message, "3.18.2.5")
        return foreign[0]
