"""All that follows from one state of the train and track data. It is made anew when any of them changes."""

from functools import cached_property
from math import inf

from evc.kernel.position.position import Position
from evc.kernel.supervision.braking_distance import BrakingDistances
from evc.kernel.supervision.fixed import to_kmh
from evc.kernel.supervision.mrsp import Mrsp, elements
from evc.kernel.supervision.performance import Performance
from evc.kernel.supervision.perturbation import perturbation_m
from evc.kernel.supervision.ramp_target import Fronts
from evc.kernel.supervision.regime import Regime
from evc.kernel.supervision.release import Release, predicted_interval_m
from evc.kernel.supervision.targets import Targets
from evc.kernel.tables import functions
from evc.kernel.track.route import End, Route
from evc.language.modes import Level

_KEPT_IN_REAR_M = 300.0
"""A.3.1: how far behind the train the track description is stored."""


class Outlook:
    """`performance` is None without a brake model. A mode that needs curves then allows no movement."""

    def __init__(
        self,
        regime: Regime,
        route: Route,
        position: Position,
        performance: Performance | None,
        braking_distances: BrakingDistances | None,
        sr_end_m: float | None,
        rear_m: float | None = None,
        ramp: Fronts | None = None,
    ) -> None:
        authorised = regime.mode in functions.WITH_AUTHORITY
        self.ends: tuple[End, ...] = ()
        if authorised:
            self.ends = route.temporary if route.end is None else (route.end, *route.temporary)
        self.crossings = [end for end in self.ends if end.lx_speed_mps is not None]
        self._end = route.end if authorised else None
        self._route = route
        self.rear_m = position.min_rear_m - _KEPT_IN_REAR_M if rear_m is None else rear_m
        self._position = position

        found = elements(regime, route)
        if authorised and braking_distances is not None:  # 3.11.11.1
            areas = route.braking_distances
            speeds = braking_distances.speeds_mps([area for _, _, area in areas])
            found += [(area[0], area[1], mps, False) for area, mps in zip(areas, speeds, strict=True)]
        with_curves = regime.mode in functions.TSR_SUPERVISION  # 4.5.2 {4}
        if with_curves and performance is None:
            found.append((-inf, inf, 0.0, False))
        self.mrsp = Mrsp(found)

        self.curves: tuple[Targets, Release] | None = None
        if with_curves and performance is not None:
            targets = Targets(
                performance=performance,
                route=route,
                mrsp=self.mrsp,
                ends=self.ends,
                slippery=regime.slippery,
                sr_end_m=sr_end_m,
                ramp=ramp,
            )
            self.curves = (targets, _release(targets, regime, position))

    def relocate(self, regime: Regime) -> None:
        """3.13.9.4.8.2: a new SOLR changes the release speed, even where it moves no location."""
        if self.curves is not None:
            self.curves = (self.curves[0], _release(self.curves[0], regime, self._position))

    @cached_property
    def perturbation_m(self) -> tuple[float, float]:
        if self.curves is None or not self.ends:
            return inf, inf
        described_m = min((r.start_m for r in self._route.restrictions if r.kind == "ssp"), default=-inf)
        return perturbation_m(self.curves[0], max(described_m, self.rear_m))

    def planning(self) -> tuple[list[tuple[float, float]], float | None, float]:
        """The MRSP ahead, and the nearest end of authority with its speed (3.15.10.1, 3.15.10.5)."""
        end = min(self.ends, key=lambda end: (end.eoa_m, end.speed_mps), default=None)
        if end is None:
            return [], None, 0.0
        steps = [(at_m, to_kmh(mps)) for at_m, mps in self.mrsp.profile(self.rear_m) if mps < inf]
        return steps, end.eoa_m, to_kmh(end.speed_mps)

    def lowest_speed_kmh(self) -> float | None:
        """The lowest supervised speed within the MA (4.4.19.1.4, 4.4.19.1.4.1)."""
        if self._end is None:
            return None
        return to_kmh(
            min(self.mrsp.lowest_mps(self._position.min_front_m, self._end.eoa_m), self._end.speed_mps)
        )


def _release(targets: Targets, regime: Regime, position: Position) -> Release:
    """With the terms of d_tripEOA and alpha (3.13.9.4.8.2)."""
    eoa_m = inf if targets.eoa is None else targets.eoa.location_m
    level, order = regime.level, regime.level_order
    if order is not None and order[0] < eoa_m and order[1] in (Level.L1, Level.L2):
        level = order[1]
    solr = position.axis.solr
    predicted_m = predicted_interval_m(solr.accuracy_m, eoa_m - position.sign * solr.at_m)
    predicted_m += position.consist_interval_m
    return Release(targets, predicted_m, None if level is Level.L2 else position.antenna_to_front_m)
