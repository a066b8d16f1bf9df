"""The braking curves of one train towards one target, from the code that supervises the train.

Distances are in rear of the target, rounded up to 1 mm. A limit is given as the place of the estimated front
end when it is reached.
"""

from collections.abc import Callable
from functools import partial
from math import ceil, floor, inf
from pathlib import Path
from typing import cast

from msgspec import Struct

from evc.errors import InputError
from evc.kernel.supervision.curve import FAR_M
from evc.kernel.supervision.fixed import KMH, f41_mps, to_kmh
from evc.kernel.supervision.mrsp import Mrsp
from evc.kernel.supervision.release import Release, predicted_interval_m
from evc.kernel.supervision.target import Kind, Target
from evc.kernel.supervision.targets import Targets
from evc.kernel.track.route import End, Gradients, Route
from evc.language.envelope import ENVELOPES, Feature
from evc.language.packets.authority import ReleaseSpeed
from evc.language.packets.profiles import ConditionType
from evc.ports.entry import CONVERSION_MAX_KMH
from evc.sim.curves_file import Case, Line
from evc.sim.curves_train import Vehicle


class Row(Struct, frozen=True):
    """What belongs to an SBD is None without an EOA."""

    V_kmh: float
    A_safe_mps2: float
    A_expected_mps2: float | None
    EBD_m: float
    SBD_m: float | None
    EBI_m: float
    SBI1_m: float | None
    SBI2_m: float
    FLOI_m: float
    W_m: float
    P_m: float
    I_m: float


class Table(Struct, frozen=True):
    rows: list[Row]
    V_release_kmh: float | None
    start_RSM_m: float | None


class _Place(Struct):
    """Where the train is taken to be, for the ramp model."""

    front_m: float = -inf
    min_front_m: float = -inf


class Curves:
    def __init__(self, case: Case, vehicle: Vehicle, source: Path) -> None:
        self.case = case
        self.vehicle = vehicle
        self._source = source
        line = case.track
        if vehicle.performance.converted and line.V_initial_kmh > CONVERSION_MAX_KMH:
            raise InputError(
                f"{source}: track.V_initial_kmh: {line.V_initial_kmh:g} km/h is above the "
                f"{CONVERSION_MAX_KMH} km/h of the conversion model (3.13.3.2.1); give brake models instead"
            )
        elements = [(-inf, inf, line.V_initial_kmh * KMH, False)]
        ends: tuple[End, ...] = ()
        if line.target_type == "EOA_SvL":
            ends = (_end(line),)
        self._place = _Place() if ENVELOPES[vehicle.envelope].has(Feature.RAMP_BRAKE_MODEL) else None
        self._targets = Targets(vehicle.performance, _route(line), Mrsp(elements), ends, ramp=self._place)
        self.by_sbd = self._targets.eoa
        self.by_ebd = self._targets.svl or self._targets.target(
            Kind.MRSP, line.d_target_m, line.V_target_kmh * KMH
        )

    def table(self) -> Table:
        """One row for each whole km/h from the target speed to the initial speed."""
        line, release = self.case.track, self._release()
        rows = [self.row(kmh) for kmh in range(ceil(line.V_target_kmh), floor(line.V_initial_kmh) + 1)]
        if not release.speed_mps:
            return Table(rows, None if line.V_release_kmh is None or self.by_sbd is None else 0.0, None)
        start_m = self._reached_m(lambda: self._start_of_rsm_m(release))
        return Table(rows, to_kmh(release.speed_mps), self._distance_m(start_m))

    def row(self, speed_kmh: float) -> Row:
        speed_mps, ebd, sbd, distance = speed_kmh * KMH, self.by_ebd, self.by_sbd, self._distance_m
        ebd_m = ebd.curve().location_m(speed_mps)
        ebi_m, *limits = self._limits(ebd, speed_mps)
        sbi2_m = limits[0]
        expected = sbd_m = sbi1_m = None
        if sbd is not None:
            at_m, *own = self._limits(sbd, speed_mps)
            expected = round(sbd.profiles.expected.at(at_m, speed_mps), 6)
            sbd_m, sbi1_m = distance(at_m), distance(own[0])
            limits = list(map(min, limits, own))
        safe = round(ebd.profiles.safe.at(ebd_m, speed_mps), 6)
        return Row(
            *(speed_kmh, safe, expected, distance(ebd_m), sbd_m, distance(ebi_m), sbi1_m, distance(sbi2_m)),
            *map(distance, limits),
        )

    def _limits(self, target: Target, speed_mps: float) -> tuple[float, ...]:
        motion = speed_mps, self._error_mps(speed_mps), self.case.train.A_est_mps2

        def limits() -> tuple[float, ...]:
            found = target.limits(target.approach(*motion))
            return found if target.by_sbd else tuple(map(self._estimated_m, found))

        def limit_m(index: int) -> float:
            return limits()[index]

        if self._place is None:
            return limits()
        return tuple(self._reached_m(partial(limit_m, index)) for index in range(5))

    def _reached_m(self, limit_m: Callable[[], float]) -> float:
        """Where a train from afar meets a limit that moves on as the track ahead of the train shortens."""
        place, at_m = self._place, -inf
        if place is None:
            return limit_m()
        place.front_m = place.min_front_m = at_m
        while (next_m := limit_m()) > at_m:
            at_m = place.front_m = next_m
            place.min_front_m = at_m - self._doubt_m(at_m)
        return at_m

    def _start_of_rsm_m(self, release: Release) -> float:
        self._follow(release)
        return min(release.sbi1_m, self._estimated_m(release.sbi2_m))

    def _error_mps(self, speed_mps: float) -> float:
        percent = self.case.train.speed_inaccuracy_percent
        return f41_mps(speed_mps) if percent is None else speed_mps * percent / 100

    def _release(self) -> Release:
        """As the on-board has it from the last balise in rear of the EOA."""
        line = self.case.track
        run_m, accuracy_m = self._from_balise(line.d_target_m)
        antenna_m = self.vehicle.antenna_m if line.level == 1 else None
        release = Release(self._targets, predicted_interval_m(accuracy_m, run_m), antenna_m)
        if release.wanted:
            self._follow(release)
        return release

    def _follow(self, release: Release) -> None:
        interval_m = 2 * self._doubt_m(self.case.track.d_target_m)
        release.follow(interval_m, 0.0)
        if (error_mps := self._error_mps(release.speed_mps)) > f41_mps(release.speed_mps):
            release.follow(interval_m, error_mps)

    def _from_balise(self, at_m: float) -> tuple[float, float]:
        """The distance from the last balise in rear of a location, and that balise's accuracy."""
        passed = [balise for balise in self._balises() if balise[0] < at_m]
        balise_m, accuracy_m = passed[-1] if passed else (at_m, 0.0)
        return at_m - balise_m, accuracy_m

    def _doubt_m(self, at_m: float) -> float:
        train, (run_m, accuracy_m) = self.case.train, self._from_balise(at_m)
        return accuracy_m + train.position_inaccuracy_m + run_m * train.position_inaccuracy_percent / 100

    def _balises(self) -> tuple[tuple[float, float], ...]:
        return self.case.track.relocation_balises_m or ((0.0, 0.0),)

    def _estimated_m(self, max_front_m: float) -> float:
        """Where the estimated front end is when the max safe one first gets this far (3.6.4.1.5)."""
        train, balises = self.case.train, self._balises()
        growth = 1 + train.position_inaccuracy_percent / 100
        at_m = max_front_m - train.position_inaccuracy_m - balises[0][1]
        for balise_m, accuracy_m in balises:
            if at_m < balise_m:
                break
            at_m = (
                balise_m + max(max_front_m - balise_m - accuracy_m - train.position_inaccuracy_m, 0) / growth
            )
        return at_m

    def _distance_m(self, location_m: float) -> float:
        distance_m = self.case.track.d_target_m - location_m
        if distance_m > FAR_M * 0.9:
            raise InputError(
                f"{self._source}: track: the brakes cannot hold this train on the first gradient, "
                "so no curve reaches the initial speed"
            )
        return ceil(distance_m * 1000 - 1e-6) / 1000


def _end(line: Line) -> End:
    given = line.V_release_kmh
    release = ReleaseSpeed.ONBOARD if isinstance(given, str) else given and given * KMH
    eoa_m = line.d_target_m
    svl_m = eoa_m if line.d_SvL_m is None else line.d_SvL_m
    return End(kind="ma", eoa_m=eoa_m, trip_m=eoa_m, eoa_max_m=eoa_m, svl_m=svl_m, release=release)


def _route(line: Line) -> Route:
    # The workbook takes fractions of a per mille, where a telegram has whole ones.
    steps = ((at_m if number else -inf, slope) for number, (at_m, slope) in enumerate(line.gradient_steps))
    gradients = cast(Gradients, tuple(steps))
    start_m = line.brake_inhibition_start_m
    kinds = (
        ConditionType.NO_REGENERATIVE,
        ConditionType.NO_MAGNETIC_SHOE,
        ConditionType.NO_EDDY_CURRENT_SERVICE,
        ConditionType.NO_EDDY_CURRENT_EMERGENCY,
    )
    return Route(
        safe_gradients=gradients,
        gradients=gradients,
        slippery=line.reduced_adhesion_areas_m,
        inhibitions=() if start_m is None else tuple((start_m, inf, kind) for kind in kinds),
    )
