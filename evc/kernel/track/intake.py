"""Stores the accepted packets of one message, with the checks that need the stored data (4.8.3)."""

from collections.abc import Sequence
from typing import TypeVar

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.position.position import Position
from evc.kernel.position.reference import Reference
from evc.kernel.track.authority import Authority
from evc.kernel.track.cuts import CutCause
from evc.kernel.track.data import TrackData
from evc.kernel.track.description import Description, Profiles
from evc.kernel.track.mode_areas import areas_of
from evc.kernel.track.route import End
from evc.language import packets as p
from evc.language.modes import Mode
from evc.language.rbc_messages import ConditionalStop
from evc.language.train_messages import StopOutcome

P = TypeVar("P", bound=p.Packet)

_CONDITIONS = (p.TrackConditions, p.StationPlatforms, p.TractionChange, p.CurrentChange)
_DESCRIPTION = (
    *(p.StaticSpeedProfile, p.GradientProfile, p.AxleLoadProfile, p.PermittedBrakingDistance),
    *(p.Adhesion, p.RouteSuitability),
)
_ON_ROUTE = (
    *(*_CONDITIONS, *_DESCRIPTION, p.MovementAuthority, p.Repositioning, p.NationalValuesOrder),
    *(p.Tsr, p.TsrRevocation, p.DefaultGradient, p.LevelCrossing, p.BigMetalMasses),
)
_WITH_DISTANCES = (
    *(*_CONDITIONS, *_DESCRIPTION, p.MovementAuthority, p.Repositioning, p.Linking),
    *(p.Tsr, p.LevelCrossing, p.BigMetalMasses, p.ReversingArea),
)


@saving.part("track intake", saves="_unannounced")
class Intake:
    def __init__(self, log: EventLog, position: Position, data: TrackData) -> None:
        self._log = log
        self._position = position
        self._data = data
        self._unannounced: p.GroupId | None = None

    def accept(
        self,
        given: Sequence[p.Packet],
        reference: Reference,
        now_s: float,
        operated_x: int,
        *,
        shortening: bool = False,
    ) -> bool:
        """3.6.4.2.2.2, 3.7.2.1, 3.8.5.1.5, 8.4.1.3. Says whether an MA was accepted."""
        data, packets = self._data, self._placeable(given, reference)
        for linking in _all(packets, p.Linking):
            data.linking.accept(linking, reference)
        merged, cuts = data.description.merged(packets, reference), len(data.cuts)
        for repositioning in _all(packets, p.Repositioning):
            self._reposition(repositioning, merged, reference)
        accepted = self._authorise(packets, merged, reference, shortening)
        if len(data.cuts) > cuts:  # A shortening applies to what was stored before.
            merged = data.description.merged(packets, reference)
        lost = [data.conditions.accept(each, reference) for each in packets if isinstance(each, _CONDITIONS)]
        if any(isinstance(each, _DESCRIPTION) for each in packets):
            limit = None if data.ma is None else data.ma.limit
            lost.append(data.description.accept(packets, reference, merged, limit))
        for revocation in _all(packets, p.TsrRevocation):  # First, so that no TSR of this message is lost.
            data.tsrs.revoke(revocation.nid_tsr)
        for packet in packets:
            self._store(packet, reference, now_s, operated_x)
        for location in filter(None, lost):
            self._overflow(location)
        data.stale |= any(isinstance(each, _ON_ROUTE) for each in packets)
        return accepted

    def _placeable(self, packets: Sequence[p.Packet], reference: Reference) -> tuple[p.Packet, ...]:
        if reference.located:
            return tuple(packets)
        for packet in filter(_has_distance, packets):
            self._log.rejected(
                f"Packet {packet.NID}", "it has a distance, and no group to count it from", "3.6.2.2.1"
            )
        return tuple(packet for packet in packets if not _has_distance(packet))

    def _store(self, packet: p.Packet, reference: Reference, now_s: float, operated_x: int) -> None:
        data = self._data
        match packet:
            case p.NationalValuesOrder():
                data.national.accept(packet, reference, operated_x)
            case p.Tsr() if data.inhibit_tsrs and reference.from_balise and packet.nid_tsr != p.NON_REVOCABLE:
                reason = "the RBC has inhibited revocable TSRs from balises"  # 3.11.5.13
                self._log.rejected(f"TSR {packet.nid_tsr} {_source(reference)}", reason, "4.8.3 [8]")
            case p.Tsr():
                data.tsrs.accept(packet, reference)
            case p.InhibitRevocableTsrs():  # 3.11.5.12
                data.inhibit_tsrs = True
            case p.DefaultGradient():  # 3.11.12.5, 3.11.12.6
                data.tsrs.gradient = packet.per_mille
            case p.LevelCrossing():
                data.crossings.accept(packet, reference)
            case p.BigMetalMasses():
                data.metal.accept(packet, reference)
            case p.ReversingArea():
                data.reversing.accept(packet, reference)
            case p.ReversingSupervision():
                data.reversing.supervision = packet
            case p.Text():
                data.texts.accept(packet, reference)
            case p.GeographicalPosition():
                data.geography.accept(packet, reference)
            case p.EndOfLoopMarker():
                data.loop.accept(packet, reference)
            case p.VbcOrder(validity_s=None):
                data.covers.remove(packet.nid_c, packet.nid_vbcmk)
            case p.VbcOrder() if packet.validity_s is not None:
                data.covers.set(packet.nid_c, packet.nid_vbcmk, packet.validity_s, now_s)

    def _authorise(
        self, packets: tuple[p.Packet, ...], merged: Profiles, reference: Reference, shortening: bool
    ) -> bool:
        """Store the message's MA, with its mode profile and its signal speed.

        3.7.1.1, 3.8.5.1, 3.8.5.1.1.
        """
        data, position = self._data, self._position
        packet = _last(packets, p.MovementAuthority)
        if packet is None:
            return False
        ma = self._admissible(packet, merged, reference)
        if ma is not None:
            old = data.ma
            if old is not None and (shortening or ma.shortens(old)):  # 3.8.6.2
                linked = _last(packets, p.Linking) is not None
                data.cut(ma.limit, CutCause.SHORTENED_MA, spare_linking=linked, spared_s=reference.time_s)
            ma.succeed(old, reference.infill, position)
            data.ma = ma
            data.areas.replace(_last(packets, p.ModeProfile), reference)
            end = f"LOA at {ma.speed_mps * 3.6:.0f} km/h" if ma.speed_mps else "EOA"
            message = f"{_name(reference)} accepted: {end} in {ma.eoa.m - position.front_m:.0f} m"
            self._log.info("authority", f"{message}, at {position.on_track(ma.eoa.m):.0f} m", "3.8.5.1")
        if isinstance(packet, p.Level1Authority):  # It has a row of its own in 4.8.3.
            data.description.signal(packet.signal_speed_mps, reference, position.min_rear_m)
        elif ma is not None:  # 3.11.6.3.1
            data.description.signals = []
        return ma is not None

    def _admissible(
        self, packet: p.MovementAuthority, merged: Profiles, reference: Reference
    ) -> Authority | None:
        stops = self._data.stops
        standing = sorted(stops.conditional | stops.unconditional)
        if standing and isinstance(packet, p.Level2Authority):  # 4.8.3 [5]
            reason = f"emergency stop {', '.join(map(str, standing))} has not been revoked"
            self._log.rejected(_name(reference), reason, "3.10.2.4", authority=True)
            return None
        ma = Authority(packet, reference)
        return ma if self._covered(_name(reference), ma.limit, merged, reference) else None

    def _covered(self, what: str, end: Location, merged: Profiles, reference: Reference) -> bool:
        """Whether SSP and gradient are known from the train to that end; if not, it is logged.

        3.7.2.3, 3.7.2.3.1, 4.8.3 [4].
        """
        signal = reference.main_signal
        from_m = min(self._position.front_m if signal is None else signal.m, end.m)
        speeds, gradients = merged
        found = {
            "SSP": speeds.shortfall(from_m, end.max_m),
            "gradient": gradients.shortfall(from_m, end.max_m),
        }
        flaws = [f"the {name} {flaw}" for name, flaw in found.items() if flaw is not None]
        if flaws:
            self._log.rejected(what, ", and ".join(flaws), "3.7.2.3", authority=what == _name(reference))
        return not flaws

    def _reposition(self, packet: p.Repositioning, merged: Profiles, reference: Reference) -> None:
        """Give the current section its new end, if the description covers it.

        3.8.5.2, 3.8.5.2.1, 3.8.5.2.2, 3.8.5.2.4.
        """
        ma, what = self._data.ma, f"Repositioning information {_source(reference)}"
        if ma is None or not reference.repositioning:
            self._log.rejected(what, "linking did not announce it", "3.8.5.2.2")
            return
        index, end = ma.current_section(self._position.front_m), reference.at(packet.section_length_m)
        limit = end.plus(ma.limit.m - ma.sections[index].end.m)
        if limit.m <= ma.limit.m or self._covered(what, limit, merged, reference):
            ma.reposition(index, end)

    def _overflow(self, lost: Location) -> None:
        """The train must not run where part of the description did not fit."""
        data, ahead_m = self._data, lost.m - self._position.front_m
        message = f"The track description does not fit beyond {ahead_m:.0f} m ahead; no MA reaches further"
        self._log.warning("capacity", message, "SUBSET-040 4.3.2.1")
        if data.ma is not None and data.ma.limit.max_m > lost.max_m + TOLERANCE_M:
            data.ma.withdraw(min(lost, data.ma.eoa, key=lambda each: each.m))
        data.cut(lost, CutCause.SECTION_TIMEOUT)

    def proposal(
        self, packets: Sequence[p.Packet], reference: Reference, mode: Mode
    ) -> tuple[End, ...] | None:
        """3.8.6.1 a: the ends that a request to shorten the MA would give. None if it is rejected."""
        placeable = self._placeable(packets, reference)
        packet = _last(placeable, p.MovementAuthority)
        merged = self._data.description.merged(placeable, reference)
        ma = None if packet is None else self._admissible(packet, merged, reference)
        if ma is None:
            return None
        areas = areas_of(_last(placeable, p.ModeProfile), reference)
        ahead = [area for area in areas if area.start.max_m > self._position.max_front_m]
        return self._data.ends(ma, ahead, mode)

    def admits(self, given: Sequence[p.Packet], reference: Reference, afresh: bool) -> bool:
        """The checks of an SM authorisation's MA, before it turns the train (3.7.2.3.2)."""
        packets, stored = self._placeable(given, reference), self._data.description
        packet = _last(packets, p.MovementAuthority)
        merged = (Description(stored.train) if afresh else stored).merged(packets, reference)
        return packet is not None and self._admissible(packet, merged, reference) is not None

    def conditional_stop(
        self, message: ConditionalStop, reference: Reference, received_m: float | None
    ) -> StopOutcome:
        """Reject a stop that the train has passed; else shorten the authority to it.

        3.10.1.3.1, 3.10.2.1, 3.10.2.2.
        """
        data, position, what = self._data, self._position, f"Conditional emergency stop {message.nid_em}"
        if not reference.located:
            self._log.rejected(what, "it has no group to count its distance from", "3.6.2.2.1")
            return StopOutcome.REJECTED
        stop = reference.at(message.stop_m)
        beyond_m = (position.min_front_m if received_m is None else received_m) - stop.min_m
        if beyond_m > 0:
            reason = f"the min safe front end is {beyond_m:.1f} m beyond it"
            self._log.rejected(what, reason, "3.10.2.2")
            return StopOutcome.REJECTED
        data.stops.revoke(message.nid_em)
        data.stops.conditional.add(message.nid_em)
        new_eoa = data.ma is not None and data.ma.stop_at(stop)
        text = f"{what} in {stop.m - position.front_m:.0f} m; the EOA {'is new' if new_eoa else 'stays'}"
        self._log.warning("emergency_stop", text, "3.10.2.2")
        data.cut(stop, CutCause.EMERGENCY_STOP)
        return StopOutcome.ACCEPTED_NEW_EOA if new_eoa else StopOutcome.ACCEPTED_SAME_EOA

    def infill_reference(self, reference: Reference, group: p.GroupId) -> Reference | None:
        """Infill counts from the announced group at the next main signal.

        3.6.2.3.1, 3.8.4.6.1, 3.8.4.6.3, 3.8.4.6.4, 3.9.1.1, 3.9.1.2, 3.9.2.11, 3.9.3.15, 4.8.1.5.
        """
        announced = self._data.linking.find(group)
        if announced is None:
            if reference.from_balise or group != self._unannounced:  # A loop or an RIU repeats itself.
                reason = "linking does not announce that group ahead"
                self._log.rejected(f"Infill for group {group}", reason, "3.8.4.6.4")
            self._unannounced = group
            return None
        self._unannounced = None
        return Reference(
            axis=reference.axis,
            group=None,
            heading=reference.heading,
            nominal=reference.nominal,
            time_s=reference.time_s,
            from_balise=reference.from_balise,
            main_signal=announced.location,
        )


def _all(packets: Sequence[p.Packet], kind: type[P]) -> list[P]:
    return [packet for packet in packets if isinstance(packet, kind)]


def _last(packets: Sequence[p.Packet], kind: type[P]) -> P | None:
    return next(reversed(_all(packets, kind)), None)


def _has_distance(packet: p.Packet) -> bool:
    if isinstance(packet, p.Text):
        return packet.start.distance_m is not None or packet.end.distance_m is not None
    if isinstance(packet, p.NationalValuesOrder):
        return packet.start_m is not None
    return isinstance(packet, _WITH_DISTANCES)


def _source(reference: Reference) -> str:
    if reference.group is None:
        return "by infill" if reference.infill else "without a reference group"
    return f"from group {reference.group.id}" if reference.from_balise else "from the RBC"


def _name(reference: Reference) -> str:
    return f"MA {_source(reference)}"
