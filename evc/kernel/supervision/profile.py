"""Deceleration by speed and location: A_safe, A_expected and A_normal_service (3.13.4 to 3.13.6).

One profile of each kind serves all targets. Locations are those of the train front, in m; decelerations are
in m/s². Nothing is rounded. Building takes one pass over the gradient steps and track conditions.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import TypeVar

from evc.kernel.supervision.extremes import Extremes
from evc.kernel.supervision.performance import BrakeSet, Performance
from evc.kernel.supervision.steps import Steps
from evc.kernel.track.route import Route
from evc.kernel.track.stretches import lowest
from evc.language.packets.profiles import ConditionType
from evc.ports.vehicle import SpecialBrake

TOP_MPS = 300.0
"""No curve rises above this speed, which no train reaches."""

Cell = tuple[tuple[float, ...], tuple[float, ...], float]
"""The squared speeds at which the bands end, the brake deceleration in each band, and A_gradient."""

_A = TypeVar("_A")
_B = TypeVar("_B")

_POWERLESS = (ConditionType.LOWER_PANTOGRAPH, ConditionType.MAIN_SWITCH_OFF)
_INHIBITS_EMERGENCY = {
    ConditionType.NO_REGENERATIVE: SpecialBrake.REGENERATIVE,
    ConditionType.NO_EDDY_CURRENT_EMERGENCY: SpecialBrake.EDDY_CURRENT,
    ConditionType.NO_MAGNETIC_SHOE: SpecialBrake.MAGNETIC_SHOE,
}
_INHIBITS_SERVICE = {
    ConditionType.NO_REGENERATIVE: SpecialBrake.REGENERATIVE,
    ConditionType.NO_EDDY_CURRENT_SERVICE: SpecialBrake.EDDY_CURRENT,
}


class Profile:
    """`cells[i]` holds between `cuts[i - 1]` and `cuts[i]`; the first and the last have no end."""

    __slots__ = ("cells", "cuts", "least_mps2")

    def __init__(self, stretches: Iterable[tuple[float, Steps, float]]) -> None:
        """From (start, brake deceleration, A_gradient). The first start is not used."""
        self.cuts: list[float] = []
        self.cells: list[Cell] = []
        self.least_mps2 = inf
        """At or below zero if the brakes cannot hold the train somewhere."""
        previous: Steps | None = None
        for start_m, steps, gradient_mps2 in stretches:
            if steps is not previous:
                previous, weakest = steps, min(steps.values)
                bands = (*(limit * limit for limit in steps.limits), TOP_MPS * TOP_MPS)
                values = (*steps.values, -inf)
            self.cuts.append(start_m)
            self.cells.append((bands, values, gradient_mps2))
            if weakest + gradient_mps2 < self.least_mps2:
                self.least_mps2 = weakest + gradient_mps2
        del self.cuts[0]

    def too_steep(self) -> list[tuple[float, float]]:
        """The start and end of each cell in which the brakes may not hold the train."""
        if self.least_mps2 > 0:
            return []
        cells = zip(pairwise([-inf, *self.cuts, inf]), self.cells, strict=True)
        return [ends for ends, (_, values, gradient_mps2) in cells if min(values[:-1]) + gradient_mps2 <= 0]

    def at(self, location_m: float, speed_mps: float) -> float:
        bands, values, gradient_mps2 = self.cells[bisect_left(self.cuts, location_m)]
        return values[bisect_left(bands, speed_mps * speed_mps)] + gradient_mps2


class Profiles:
    """The three profiles of a train on a route, each built when first needed.

    `unknown_per_mille` holds wherever the gradient profile does not reach (3.13.4.1.3).
    """

    def __init__(
        self, performance: Performance, route: Route, slippery: bool, unknown_per_mille: float = 0.0
    ) -> None:
        self.performance = performance
        self._route = route
        self._slippery = slippery
        self._unknown_per_mille = unknown_per_mille

    @cached_property
    def safe(self) -> Profile:
        """The safe deceleration, for the EBD (3.13.2.3.5.1, 3.13.6.2.1.1, 3.13.6.2.1.3)."""
        performance = self.performance
        adhesion = self._adhesion()
        conditions = [
            (start_m, (inhibited, not grip))
            for start_m, inhibited, grip in _overlaid(self._inhibitions(_INHIBITS_EMERGENCY), adhesion)
        ]
        models = {key: performance.safe(*key) for key in {key for _, key in conditions}}
        return self._profile([(start_m, models[key]) for start_m, key in conditions], self._safe_gradients)

    @cached_property
    def safe_parts(
        self,
    ) -> tuple[list[tuple[float, float]], list[tuple[float, float | None]], list[tuple[float, Steps]]]:
        """A_gradient, A_MAXREDADH and A_brake_safe apart, each as (start, value), for the ATO."""
        performance, limit = self.performance, self.performance.adhesion_limit
        return (
            [(at_m, performance.gradient_mps2(slope)) for at_m, slope in self._safe_gradients],
            [(at_m, None if grip or isinstance(limit, str) else limit) for at_m, grip in self._adhesion()],
            [(at_m, performance.safe(key, False)) for at_m, key in self._inhibitions(_INHIBITS_EMERGENCY)],
        )

    def _adhesion(self) -> list[tuple[float, float]]:
        """3.13.5.3, 3.13.5.4, 3.13.5.5: 0 where it is reduced, and else 1."""
        length_m = self.performance.train.length_m
        areas = [(start_m, end_m + length_m, 0.0) for start_m, end_m in self._route.slippery]
        return lowest([(-inf, inf, 0.0 if self._slippery else 1.0), *areas], inf)

    @cached_property
    def expected(self) -> Profile:
        """The expected deceleration, for the SBD (3.13.6.3.1.1, 3.13.6.3.1.3)."""
        inhibitions = self._inhibitions(_INHIBITS_SERVICE)
        return self._profile(
            [(at_m, self.performance.service(key)) for at_m, key in inhibitions], self._gradients
        )

    @cached_property
    def safe_extremes(self) -> Extremes:
        return Extremes(self.safe.cuts, self.safe.cells)

    @cached_property
    def expected_extremes(self) -> Extremes:
        return Extremes(self.expected.cuts, self.expected.cells)

    @cached_property
    def normal_service(self) -> Profile:
        """The normal service deceleration, for the guidance curve (3.13.6.4.1, 3.13.6.4.3)."""
        performance = self.performance
        stretches = _overlaid(self._inhibitions(_INHIBITS_SERVICE), self._gradients)
        models = {key: performance.normal_service(*key) for key in {stretch[1:] for stretch in stretches}}
        return self._profile([(at_m, models[key, slope]) for at_m, key, slope in stretches], self._gradients)

    def _profile(self, models: list[tuple[float, Steps]], gradients: list[tuple[float, float]]) -> Profile:
        accelerations = [(at_m, self.performance.gradient_mps2(slope)) for at_m, slope in gradients]
        return Profile(_overlaid(models, accelerations))

    @cached_property
    def _safe_gradients(self) -> list[tuple[float, float]]:
        return self._compensated(self._route.safe_gradients)

    @cached_property
    def _gradients(self) -> list[tuple[float, float]]:
        same = self._route.gradients == self._route.safe_gradients
        return self._safe_gradients if same else self._compensated(self._route.gradients)

    def _compensated(self, gradients: Sequence[tuple[float, float | None]]) -> list[tuple[float, float]]:
        """3.13.2.3.3.1, 3.13.4.1.1, 3.13.4.2.1: the lowest gradient under the train, by its front end."""
        length_m, unknown = self.performance.train.length_m, self._unknown_per_mille
        under = [
            (start_m, end_m + length_m, unknown if per_mille is None else per_mille)
            for (start_m, per_mille), (end_m, _) in pairwise([(-inf, None), *gradients, (inf, None)])
            if end_m > start_m
        ]
        return lowest(under, inf)

    def _inhibitions(self, table: dict[ConditionType, SpecialBrake]) -> list[tuple[float, BrakeSet]]:
        """3.13.2.3.4.1, 3.13.5.1: each lasts from its start to the foot of the curve."""
        steps: list[tuple[float, BrakeSet]] = [(-inf, frozenset())]
        if self.performance.converted:
            return steps
        if self.performance.settings.regenerative_needs_catenary:
            table = table | dict.fromkeys(_POWERLESS, SpecialBrake.REGENERATIVE)
        for start_m, _, kind in sorted(self._route.inhibitions):
            if kind in table and table[kind] not in steps[-1][1]:
                steps.append((start_m, steps[-1][1] | {table[kind]}))
        return steps


def _overlaid(first: list[tuple[float, _A]], second: list[tuple[float, _B]]) -> list[tuple[float, _A, _B]]:
    """Two step functions of location as one. Both start at minus infinity."""
    firsts, seconds = dict(first), dict(second)
    a, b = first[0][1], second[0][1]
    return [
        (at_m, a := firsts.get(at_m, a), b := seconds.get(at_m, b))
        for at_m in sorted(firsts.keys() | seconds.keys())
    ]
