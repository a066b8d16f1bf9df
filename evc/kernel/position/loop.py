"""The Euroloop and its end of loop marker (3.4.5)."""

from dataclasses import dataclass

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.position.received import Message, split_infill
from evc.kernel.position.reference import Reference
from evc.language.decoding import decode_loop
from evc.language.envelope import Envelope
from evc.language.errors import CodecError
from evc.language.packets import EndOfLoopMarker
from evc.ports.balise import LoopTelegram, StoredLoop
from evc.ports.causes import LOOP_SOURCE


@saving.value("loop marker")
@dataclass(slots=True)
class Marker:
    nid_c: int
    nid_loop: int
    nominal: int
    """The orientation of the loop, on the odometer's axis."""
    start: Location
    end: Location
    entered: bool = False


@saving.part("loop", saves="marker invalid _last_refusal")
class Loop:
    def __init__(
        self, envelope: Envelope, log: EventLog, position: Position, stored: StoredLoop | None
    ) -> None:
        self.marker: Marker | None = None
        self.invalid = stored
        """What was stored before No Power, until the cold movement detector has spoken (4.11.1.1)."""
        self._envelope = envelope
        self._log = log
        self._position = position
        self._last_refusal: str | None = None

    def accept(self, packet: EndOfLoopMarker, reference: Reference) -> None:
        """Store the marker, in place of any other (3.4.5.1.3, 3.4.5.1.4, 3.4.5.1.5, 3.4.5.2.2)."""
        if reference.group is None:  # 3.4.5.1.1
            self._log.rejected("End of loop marker", "it does not come from a balise group", "3.4.5.1.1")
            return
        nominal = reference.nominal if packet.same_direction else -reference.nominal
        start = reference.at(0.0)
        end = start.plus(packet.start_m + packet.length_m)
        self.marker = Marker(
            nid_c=reference.group.id.nid_c, nid_loop=packet.nid_loop, nominal=nominal, start=start, end=end
        )
        self.invalid = self._last_refusal = None

    def message(self, now_s: float, telegram: LoopTelegram, countries: tuple[int, ...]) -> Message | None:
        """`countries` are those of the National Values in use."""
        try:
            message = decode_loop(bytes.fromhex(telegram.hex), self._envelope.top)
        except (CodecError, ValueError) as error:
            return self._refuse("Loop message", str(error), "3.16.1.4")
        what, marker = f"Message of loop {message.nid_c}-{message.nid_loop}", self.marker
        if self._envelope.highest_within(message.version.x) is None:
            return self._refuse(what, f"system version {message.version} is not supported", "3.17.3.6")
        if message.error is not None:
            return self._refuse(what, message.error, "3.16.1.4")
        if marker is None or (marker.nid_c, marker.nid_loop) != (message.nid_c, message.nid_loop):
            return self._refuse(what, "no end of loop marker announces it", "3.4.5.2.1")
        # 3.4.5.2.3, 3.6.3.1.1 c, 3.8.4.6.5 b
        reference = Reference(
            axis=self._position.axis,
            group=None,
            heading=self._position.heading(self._position.crossing),
            nominal=marker.nominal,
            time_s=now_s,
        )
        packets, infill = split_infill(reference.select(message.packets))
        mismatch = bool(countries) and message.nid_c not in countries
        return Message(
            group=None,
            nid_c=message.nid_c,
            linked=False,
            version=message.version,
            reference=reference,
            packets=packets,
            infill=infill,
            country_mismatch=mismatch,
        )

    def _refuse(self, what: str, reason: str, clause: str) -> Message | None:
        """A loop repeats its message, and is refused once."""
        if what + reason != self._last_refusal:
            self._last_refusal = what + reason
            self._log.rejected(what, reason, clause, source=LOOP_SOURCE)
        return None

    def step(self) -> None:
        """The marker ends once the antenna has left the loop (3.4.5.1.6)."""
        position = self._position
        if self.invalid is not None:
            self._revalidate(self.invalid)
        marker = self.marker
        if marker is None:
            return
        start, end = (marker.start, marker.end) if marker.start.ahead > 0 else (marker.end, marker.start)
        min_m, max_m = position.antenna_at(position.odometry.reading)
        marker.entered = marker.entered or min_m > start.max_m
        if marker.entered and (min_m > end.min_m or (position.motion < 0 and max_m < start.max_m)):
            self.marker = None

    def _revalidate(self, kept: StoredLoop) -> None:
        position, group = self._position, self._position.stored_group
        if position.unmoved and group is not None:
            heading = 1 if kept.end_m >= kept.start_m else -1
            start = position.axis.locate(group, heading * kept.start_m, heading)
            end = start.plus(abs(kept.end_m - kept.start_m))
            self.marker = Marker(
                nid_c=kept.nid_c, nid_loop=kept.nid_loop, nominal=kept.nominal, start=start, end=end
            )
        if position.unmoved or not position.standstill:
            self.invalid = None

    def stored(self) -> StoredLoop | None:
        marker, group, sign = self.marker, self._position.stored_group, self._position.sign
        if marker is None or group is None:
            return None
        start_m, end_m = sign * marker.start.m - group.at_m, sign * marker.end.m - group.at_m
        return StoredLoop(
            nid_c=marker.nid_c, nid_loop=marker.nid_loop, nominal=marker.nominal, start_m=start_m, end_m=end_m
        )

    def invalidate(self) -> None:
        if self.marker is not None:
            self.marker, self.invalid = None, self.stored()

    def clear(self) -> None:
        self.marker = self.invalid = None
