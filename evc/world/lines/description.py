"""What a balise group or an RBC tells of the track ahead, cut and merged to what a message holds."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from evc.world.lines import packets
from evc.world.lines.packets import Packets
from evc.world.lines.plan import Restriction
from evc.world.lines.profiles import Profile, Speeds, merged
from evc.world.lines.reach import End
from evc.world.lines.route import IDENTITIES, Route, Stretch, whole_steps_kmh

GRADIENT_FOCUS_M = 3000
"""Beyond the next group, the gradients that a train which is still before it may brake on."""


class Description:
    """From the origin of `write` up to `horizon_m`. The train hears again at `next_m`."""

    def __init__(
        self, route: Route, write: Packets, horizon_m: int, next_m: int, by_rbc: bool = False
    ) -> None:
        self._route, self._write = route, write
        self._from_m, self._to_m = write.origin_m, max(horizon_m, write.origin_m + 1)
        self._next_m = next_m
        self._first_identity = packets.RBC_IDENTITIES if by_rbc else 0

    def track(self, room_bits: int, antenna_m: float, lead_m: float) -> list[str]:
        """No packet takes more than `room_bits`. They reach the train within `lead_m` of `antenna_m`."""
        route, write, from_m, to_m = self._route, self._write, self._from_m, self._to_m
        restrictions = route.restrictions.between(from_m, to_m)
        crossings = route.crossings.between(from_m, to_m)[: packets.MAX_CROSSINGS]
        train_m = antenna_m + lead_m
        # A crossing's start is an EOA, which would trip a train that has passed it: only its speed is told.
        reached = [
            Stretch(
                each.from_m, each.to_m, Restriction(each.from_m, each.to_m, each.entry.kmh), each.identity
            )
            for each in crossings
            if each.from_m <= train_m and antenna_m < each.to_m and not each.entry.protected
        ]
        unsent = [*reached, *restrictions[packets.MAX_RESTRICTIONS :]]
        speeds = self._speeds(sorted(unsent, key=lambda each: each.from_m))
        most = packets.max_speed_steps(route.categories, room_bits)
        speeds = merged(speeds, to_m, most, self._next_m + 100, Speeds.lowest, lambda each: each.basic)
        gradients = route.gradients.between(from_m, to_m)
        most = packets.max_gradient_steps(room_bits)
        gradients = merged(gradients, to_m, most, self._next_m + GRADIENT_FOCUS_M, min, float)
        told = [write.gradients(gradients, to_m), write.speeds(speeds, to_m)]
        told += self._restrictions(restrictions[: packets.MAX_RESTRICTIONS])
        ahead = (each for each in crossings if each.from_m > train_m)
        told += [write.crossing(self._first_identity + each.identity, each) for each in ahead]
        if conditions := route.conditions.between(from_m, to_m)[: packets.MAX_CONDITIONS]:
            told.append(write.conditions(conditions))
        return told

    def authority(self, end: End, main_kmh: int | None) -> list[str]:
        """The MA with its mode profile. No area follows one of SH (SUBSET-040 4.2.4.6.3)."""
        told = [self._write.authority(end.at_m, end.danger_point_m, end.release_kmh, main_kmh)]
        areas = self._route.modes.between(self._from_m, end.at_m)[: packets.MAX_MODE_AREAS]
        count = next((n for n, each in enumerate(areas, 1) if each.entry.mode == "SH"), len(areas))
        return [*told, self._write.modes(areas[:count])] if areas and main_kmh != 0 else told

    def limits(self, ceiling_kmh: float) -> list[str]:
        """SR and UN know no speed profile: there the line's speeds below their own go as restrictions."""
        route, to_m = self._route, self._to_m
        ceiling = whole_steps_kmh(ceiling_kmh)
        speeds = self._speeds(route.restrictions.between(self._from_m, to_m))
        lowest = Profile((at_m, min(ceiling, *each.values)) for at_m, each in speeds)
        steps = lowest.between(self._from_m, to_m)
        steps = merged(steps, to_m, packets.MAX_RESTRICTIONS, self._next_m + 100, min, float)
        told = [
            self._write.restriction(self._limit_identity(from_m), from_m, end_m, kmh)
            for (from_m, kmh), (end_m, _) in pairwise([*steps, (to_m, 0)])
            if kmh < ceiling
        ]
        slope = min(slope for _, slope in route.gradients.between(self._from_m, to_m))
        return [*told, self._write.default_gradient(slope)] if told else []

    def _limit_identity(self, from_m: float) -> int:
        """Each change of speed has its own, so that a later group replaces what an earlier one has merged."""
        changes = self._route.speeds.index(from_m) + self._route.restrictions.changes(from_m)
        return IDENTITIES + changes % (packets.RBC_IDENTITIES - IDENTITIES)

    def _restrictions(self, restrictions: Iterable[Stretch[Restriction]]) -> list[str]:
        return [
            self._write.restriction(
                self._first_identity + each.identity, each.from_m, min(each.to_m, self._to_m), each.entry.kmh
            )
            for each in restrictions
        ]

    def _speeds(self, restrictions: Sequence[Stretch[Restriction]]) -> list[tuple[float, Speeds]]:
        """The static speeds, lowered by restrictions that cannot go as packets of their own."""
        speeds, from_m, to_m = self._route.speeds, self._from_m, self._to_m
        steps = speeds.between(from_m, to_m)
        if not restrictions:
            return steps
        edges = (edge for each in restrictions for edge in (each.from_m, each.to_m) if from_m < edge < to_m)
        waiting, in_force, lowered = list(reversed(restrictions)), [], []
        for at_m in sorted({*edges, *(at_m for at_m, _ in steps)}):
            while waiting and waiting[-1].from_m <= at_m:
                in_force.append(waiting.pop())
            in_force = [each for each in in_force if each.to_m > at_m]
            value = speeds.values[speeds.index(at_m)]
            if in_force:
                value = value.lowest(Speeds(whole_steps_kmh(min(each.entry.kmh for each in in_force))))
            lowered.append((at_m, value))
        return Profile(lowered).between(from_m, to_m)
