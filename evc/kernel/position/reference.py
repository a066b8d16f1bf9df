"""What the distances and directions of one trackside message refer to (3.6.2, 3.6.3)."""

from collections.abc import Iterable
from dataclasses import dataclass

from evc.kernel import saving
from evc.kernel.position.groups import Group
from evc.kernel.position.location import Axis, Location
from evc.language.packets import ExternalData, Packet, Validity


@saving.value("reference")
@dataclass(slots=True, frozen=True, eq=False)
class Reference:
    """It may be kept, as in a transition buffer: its group then stays a reference group (3.6.1.3)."""

    axis: Axis
    group: Group | None
    """3.6.2.1.1, 3.6.2.2.1. None for a loop, for infill, and for the LRBG "unknown"."""
    heading: int
    """The direction, on the odometer's axis, for which the information is read and its distances count."""
    nominal: int
    """The nominal direction of the device on that axis; 0 if unknown."""
    time_s: float
    """When the timers of an MA start (3.8.4.2.1, 3.8.4.3.1, 3.8.4.6.5)."""
    shift_m: float = 0.0
    """3.6.3.2.5, along `heading`."""
    from_balise: bool = False
    repositioning: bool = False
    """The group was announced as one with repositioning information (3.8.5.2.2)."""
    main_signal: Location | None = None
    """For infill, the group at the next main signal (3.6.2.3.1)."""

    @property
    def infill(self) -> bool:
        return self.main_signal is not None

    @property
    def located(self) -> bool:
        """Whether `at` can be used."""
        return self.group is not None or self.main_signal is not None

    def valid(self, direction: Validity) -> bool:
        """Whether information of that validity direction concerns the train.

        3.6.3.1.1, 3.6.3.1.2, 3.6.3.1.3, 3.6.3.1.4.
        """
        if direction is Validity.BOTH:
            return True
        return self.nominal * self.heading == (1 if direction is Validity.NOMINAL else -1)

    def select(self, packets: Iterable[Packet]) -> tuple[Packet, ...]:
        """Those that the train has to take into account."""
        return tuple(
            packet
            for packet in packets
            if self.valid(packet.direction)
            # 3.6.3.1.4.1
            or (not self.nominal and isinstance(packet, ExternalData) and packet.nid_ntc is not None)
        )

    def at(self, distance_m: float) -> Location:
        """A distance of the message, relocated to the present SOLR (3.6.4.2.5)."""
        if self.main_signal is not None:
            return self.main_signal.plus(distance_m)
        if self.group is None:
            raise ValueError("a message without a reference group has no locations")
        return self.axis.locate(self.group, self.shift_m + distance_m, self.heading)
