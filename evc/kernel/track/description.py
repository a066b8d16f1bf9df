"""The track description that limits the speed, and the route suitability (3.7.1.1 c, 3.11, 3.12.2)."""

from collections.abc import Iterator
from math import inf

from evc.kernel import saving
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.position.reference import Reference
from evc.kernel.track import categories
from evc.kernel.track.profile import Profile, ordered_steps
from evc.kernel.track.route import Gradients, Restriction
from evc.kernel.track.spans import CAPACITY, Spans, span, start_of
from evc.language import packets as p
from evc.ports.train import TrainData

Profiles = tuple[Profile[p.SpeedStep], Profile[int]]
"""An SSP and a gradient profile."""


@saving.part(
    "track description",
    saves="train speeds gradients axle_loads braking_distances slippery suitability signals",
)
class Description:
    def __init__(self, train: TrainData) -> None:
        self.train = train
        self.speeds: Profile[p.SpeedStep] = Profile()
        self.gradients: Profile[int] = Profile()
        self.axle_loads: Spans[p.AxleLoadArea] = Spans()
        self.braking_distances: Spans[p.BrakingDistanceArea] = Spans()
        self.slippery: Spans[None] = Spans()
        self.suitability: list[tuple[Location, p.Suitability]] = []
        self.signals: list[tuple[Location | None, float]] = []
        """(from where, V_MAIN); None is from its reception."""

    def change_train(self, train: TrainData, front_m: float) -> None:
        """A place that suited the train when it was passed is not compared again (3.12.2.3)."""
        self.suitability = [
            (location, item)
            for location, item in self.suitability
            if location.m > front_m or categories.unsuitable(item, self.train)
        ]
        self.train = train

    def _speed_mps(self, step: p.SpeedStep) -> float:
        return categories.static_speed_mps(step, self.train)

    def merged(self, packets: tuple[p.Packet, ...], reference: Reference) -> Profiles:
        """The SSP and gradient as they would be with those of a message (3.11.3.1.1, 3.11.12.1)."""
        speeds, gradients = self.speeds, self.gradients
        for packet in packets:
            if isinstance(packet, p.StaticSpeedProfile):
                origin = reference.at(0.0)
                steps = Profile.received(
                    origin, [(each.start_m, each) for each in packet.steps], packet.end_m
                )
                speeds = speeds.replaced(origin.plus(packet.end_m or 0.0), steps, self._speed_mps)
            elif isinstance(packet, p.GradientProfile):
                origin = reference.at(0.0)
                values = [(each.start_m, each.per_mille) for each in packet.steps]
                slopes = Profile.received(origin, values, packet.end_m)
                gradients = gradients.replaced(origin.plus(packet.end_m or 0.0), slopes, float)
        return speeds, gradients

    def accept(
        self, packets: tuple[p.Packet, ...], reference: Reference, merged: Profiles, end: Location | None
    ) -> Location | None:
        """`end` is the SvL or LOA of the stored MA. Gives the location from which data did not fit."""
        speeds, gradients = merged
        if end is not None:
            speeds = speeds if speeds is self.speeds else speeds.backed_by(self.speeds, end)
            gradients = gradients if gradients is self.gradients else gradients.backed_by(self.gradients, end)
        self.speeds, self.gradients = speeds, gradients
        lost = [self._accept_areas(packet, reference) for packet in packets]
        if len(speeds.elements) > CAPACITY:
            lost.append(speeds.elements[CAPACITY].start)
            self.speeds = Profile(speeds.elements[:CAPACITY])
        if len(gradients.elements) > CAPACITY:
            lost.append(gradients.elements[CAPACITY].start)
            self.gradients = Profile(gradients.elements[:CAPACITY])
        return min(filter(None, lost), key=lambda each: each.max_m, default=None)

    def _accept_areas(self, packet: p.Packet, reference: Reference) -> Location | None:
        if isinstance(packet, p.AxleLoadProfile):  # 3.7.3.1 c, 3.7.3.2 b, 3.11.4.1, 3.11.4.5
            loads = [span(reference, each.start_m, each.length_m, each) for each in packet.areas]
            return self.axle_loads.replace(start_of(loads, packet.resume_from_m, reference), loads)
        if isinstance(packet, p.PermittedBrakingDistance):  # 3.7.3.1 d, 3.7.3.2 a, 3.11.11.2, 3.11.11.11
            areas = [span(reference, each.start_m, each.length_m, each) for each in packet.areas]
            return self.braking_distances.replace(start_of(areas, packet.resume_from_m, reference), areas)
        if isinstance(packet, p.Adhesion):  # 3.7.3.1 l, 3.18.4.6.2.2
            area = span(reference, packet.start_m, packet.length_m, None)
            return self.slippery.replace(area.start, [area] if packet.slippery else [])
        if isinstance(packet, p.RouteSuitability):  # 3.7.3.1 h, i, j, 3.7.3.2 d, 3.12.2.2, 3.12.2.10
            kinds = {categories.suitability_kind(item) for item in packet.items}
            from_m = inf if packet.resume_from_m is None else reference.at(packet.resume_from_m).min_m
            self.suitability = [
                (location, item)
                for location, item in self.suitability
                if location.m < from_m - TOLERANCE_M and categories.suitability_kind(item) not in kinds
            ] + [(reference.at(item.start_m), item) for item in packet.items]
        return None

    def signal(self, speed_mps: float, reference: Reference, rear_m: float) -> None:
        """Store a signalling related speed restriction; infill leaves those before its main signal.

        3.11.6.1, 3.11.6.2, 3.11.6.3, 3.11.6.5.
        """
        start = reference.main_signal
        if start is None:
            self.signals = []
        else:  # 3.8.5.1 b, 3.8.5.1.1
            kept = [each for each in self.signals if each[0] is None or each[0].m < start.m - TOLERANCE_M]
            left = sum(location is not None and location.min_m < rear_m for location, _ in kept[1:])
            self.signals = kept[left:]
        if speed_mps > 0:
            self.signals.append((start, speed_mps))

    def unsuitabilities(self) -> list[tuple[Location, str]]:
        """3.12.2.4, nearest first."""
        found = [
            (location, categories.suitability_kind(item))
            for location, item in self.suitability
            if categories.unsuitable(item, self.train)
        ]
        return sorted(found, key=lambda each: each[0].m)

    def restrictions(self, lighter_axle_loads: bool) -> Iterator[Restriction]:
        """The SSP, axle load and signal speeds for this train, with its length where that counts.

        3.11.1.1, 3.11.1.2, 3.11.2.3, 3.11.2.4, 3.11.3.1.3, 3.11.4.6.
        """
        length_m = self.train.length_m
        extents = self.speeds.extents(self._speed_mps)
        for element, (start_m, end_m) in zip(self.speeds.elements, extents, strict=True):
            if end_m < start_m:  # 3.6.4.2.6
                start_m, end_m = end_m, start_m
            step = element.value
            delay_m = length_m if step.train_length_delay else 0
            yield Restriction("ssp", start_m, end_m + delay_m, self._speed_mps(step))
        for area in self.axle_loads:
            speed_mps = categories.axle_load_speed_mps(area.value, self.train, lighter_axle_loads)
            if speed_mps is not None:
                start_m = area.start.max_m
                end_m = max(area.end.min_m, start_m) + (length_m if area.value.train_length_delay else 0)
                yield Restriction("axle_load", start_m, end_m, speed_mps)
        for index, (start, speed_mps) in enumerate(self.signals):
            end = self.signals[index + 1][0] if index + 1 < len(self.signals) else None
            yield Restriction(
                "signal", -inf if start is None else start.max_m, inf if end is None else end.min_m, speed_mps
            )

    def gradient_steps(self) -> tuple[Gradients, Gradients]:
        """3.11.12.2, 3.11.12.3: for the safe deceleration, and as estimated."""
        elements = self.gradients.elements
        safe = [
            (*extent, each.value)
            for each, extent in zip(elements, self.gradients.extents(float), strict=True)
        ]
        estimated = [(each.start.m, inf if each.end is None else each.end.m, each.value) for each in elements]
        steps = ordered_steps(safe)
        return steps, steps if estimated == safe else ordered_steps(estimated)

    def cut(self, at: Location) -> bool:
        """A.3.4.1.3. Says whether anything was deleted."""
        at_m = at.max_m
        before = (self.speeds, self.gradients, len(self.suitability))
        self.speeds, self.gradients = self.speeds.cut(at), self.gradients.cut(at)
        self.suitability = [each for each in self.suitability if each[0].max_m <= at_m + TOLERANCE_M]
        self.signals = [
            each for each in self.signals if each[0] is None or each[0].max_m <= at_m + TOLERANCE_M
        ]
        areas = self.axle_loads.cut(at, at_m) | self.braking_distances.cut(at, at_m)
        return areas or before != (self.speeds, self.gradients, len(self.suitability))

    def first_end_m(self) -> float:
        stores = (self.speeds, self.gradients, self.axle_loads, self.braking_distances, self.slippery)
        return min(store.first_end_m() for store in stores)

    def prune(self, behind_m: float) -> None:
        self.speeds, self.gradients = self.speeds.pruned(behind_m), self.gradients.pruned(behind_m)
        for spans in (self.axle_loads, self.braking_distances, self.slippery):
            spans.prune(behind_m)
        self.suitability = [
            (location, item)
            for location, item in self.suitability
            if location.m >= behind_m or categories.unsuitable(item, self.train)
        ]
