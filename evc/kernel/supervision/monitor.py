"""The types of monitoring, the changes between them (3.13.10.6) and the values displayed in each.

Units: m and m/s inside, km/h in `Speeds` (to the nearest 0.001). One pass over the targets within reach.
"""

from math import inf

from evc.kernel import saving
from evc.kernel.position.position import Position
from evc.kernel.supervision.commands import OVERSPEED, STATUSES, Commands, Sighting
from evc.kernel.supervision.feedback import Feedback
from evc.kernel.supervision.fixed import SAME_SPEED_MPS, T_DISP_TTI_S, Ceiling, to_kmh
from evc.kernel.supervision.pawl import Pawl
from evc.kernel.supervision.release import Release
from evc.kernel.supervision.relevance import most_relevant
from evc.kernel.supervision.target import Kind, Target
from evc.kernel.supervision.targets import Targets
from evc.language.packets.national import NoAdhesionLimit
from evc.ports.display import Speeds
from evc.ports.status import Monitoring

_CSM, _TSM, _RSM = Monitoring
_SHOW_TARGET, _SHOW_TIME = NoAdhesionLimit.SHOW_TARGET, NoAdhesionLimit.SHOW_TIME_TO_INDICATION
_RELOCATED_M = 10.0
"""A target is still the same one if new data move it by no more than this and the confidence interval."""


@saving.part(
    "speed monitor", saves="monitoring changes sr_front_m _interval_m", rebuilt="displayed _targets _ahead"
)
class Monitor:
    """Chooses the type of monitoring, and the speeds that the driver is shown (3.13.10.1.1, 3.13.10.1.2)."""

    def __init__(self, position: Position, holder: Feedback | Pawl | None) -> None:
        self.commands = Commands()
        self.monitoring = _CSM
        self.displayed: Target | None = None
        """The MRDT."""
        self.changes = 0
        self.sr_front_m = 0.0
        """The max safe front end that the SR distance is supervised with."""
        self._position = position
        self._holder = holder
        """What keeps the displayed values from rising (3.13.10.4.8.1)."""
        self._targets: Targets | None = None
        self._ahead: list[Target] | None = None
        self._interval_m = 0.0

    def rest(self) -> None:
        """For a mode with no speed monitoring (4.5.2, 4.12)."""
        self.monitoring, self.displayed, self._targets, self._ahead = _CSM, None, None, None
        self.commands.reset()

    @property
    def displayed_key(self) -> tuple[Kind, float, float, bool] | None:
        return (
            None if self.displayed is None or self._targets is None else self._targets.key_of(self.displayed)
        )

    def adopt(self, targets: Targets, displayed: tuple[Kind, float, float, bool] | None) -> None:
        """Go on with targets that were made anew from the same data, as if they were the old ones."""
        self._targets, self._ahead = targets, targets.ahead
        self.displayed = None if displayed is None else targets.target(*displayed)

    def ceiling_only(self, ceiling: Ceiling) -> Speeds:
        """For a mode with no braking curves (4.5.2)."""
        self.monitoring, self.displayed, self._targets, self._ahead = _CSM, None, None, None
        return self._csm(ceiling)

    def step(self, targets: Targets, release: Release) -> Speeds:
        position, before, ceiling = self._position, self.monitoring, targets.mrsp.ceiling
        updated = targets.ahead is not self._ahead
        if updated:
            self._carry_over(targets)
        self._interval_m = position.max_front_m - position.min_front_m
        seen, first, first_m, indicated = self._survey(targets, release)

        # 3.13.10.6.1, 3.13.10.6.5
        if position.front_m > release.sbi1_m or position.max_front_m > release.sbi2_m:  # [2], [5]
            self.monitoring = _RSM
        elif indicated and (updated or before is not _RSM):  # [1], [4]
            self.monitoring = _TSM
        elif self.displayed is None:  # [3], [6]
            self.monitoring = _CSM
        elif before is _RSM and not release.speed_mps:
            self.monitoring = _TSM

        if self.monitoring is _CSM:
            return self._csm(ceiling) if first is None else self._csm_before(targets, first, first_m)
        speed_mps = position.speed_mps
        if self.monitoring is _TSM:
            self.commands.in_tsm(speed_mps, ceiling, seen, release.speed_mps)
            self._display(most_relevant(seen, speed_mps), before is _CSM)
        else:
            # 3.13.9.4.9 caps the release speed only between the start of RSM and the trip location.
            self.commands.in_rsm(speed_mps, min(release.speed_mps, ceiling.ebi_mps), before is _TSM)
            seen = [sighting for sighting in seen if sighting[0].stops]
            if self.displayed is None or not self.displayed.stops:
                self._display(targets.eoa, True)
        return self._braking(targets, seen, release.speed_mps)

    def _survey(
        self, targets: Targets, release: Release
    ) -> tuple[list[Sighting], Target | None, float, bool]:
        """The targets within reach; the first Indication and its distance (3.13.10.3.8); condition [1]."""
        seen: list[Sighting] = []
        if not targets.ahead:  # 3.13.10.3.8.2, 3.13.10.3.9.1, 3.13.10.3.10.1
            return seen, None, inf, False
        position = self._position
        speed_mps, error_mps = position.speed_mps, position.speed_error_mps
        acceleration_mps2, max_front_m = position.acceleration_mps2, position.max_front_m
        top_mps = targets.mrsp.ceiling.sbi_mps
        horizon_m = max_front_m + targets.reach_m(
            speed_mps if speed_mps > top_mps else top_mps, error_mps, acceleration_mps2
        )
        creeping = speed_mps + SAME_SPEED_MPS < release.speed_mps  # 3.13.10.3.8.1
        first, first_m, beyond_m = None, inf, inf
        to_ebd = timing = None
        for target in targets.ahead:
            if target.location_m > beyond_m:
                break
            if target.location_m > horizon_m and target.speed_mps >= speed_mps and not target.stops:
                continue
            if target.by_sbd:
                front_m, approach = position.front_m, target.timing.to_sbd(speed_mps)
            else:
                front_m = self.sr_front_m if target is targets.sr_end else max_front_m
                if to_ebd is None or target.timing is not timing:
                    timing = target.timing
                    to_ebd = timing.to_ebd(speed_mps, error_mps, acceleration_mps2)
                approach = to_ebd
            limits = target.limits(approach)
            if target.location_m <= horizon_m:
                seen.append((target, front_m, approach, limits))
            if creeping and (target.stops or target in release.beyond_trip):
                continue
            indication_m = limits[4] - front_m
            if indication_m < first_m and (target.stops or target.speed_mps < speed_mps - SAME_SPEED_MPS):
                first, first_m = target, indication_m
                beyond_m = horizon_m + first_m if first_m > 0 else horizon_m
        indicated = first_m < 0 and speed_mps > 0
        if creeping:
            release_m = min(release.sbi1_m - position.front_m, release.sbi2_m - max_front_m)
            if release_m < first_m:
                first, first_m = targets.eoa, release_m
        return seen, first, first_m, indicated

    def _carry_over(self, targets: Targets) -> None:
        """3.13.10.4.5: find the MRDT in a new list. An EOA and its SvL count as one target."""
        old, earlier = self.displayed, self._targets
        self._targets, self._ahead = targets, targets.ahead
        if old is None or earlier is None:
            return
        tolerance_m = 0.0 if targets is earlier else self._interval_m + _RELOCATED_M
        self.displayed = targets.successor(old, tolerance_m)
        if self.displayed is None and old.kind is Kind.SVL and earlier.eoa is not None:
            self.displayed = targets.successor(earlier.eoa, tolerance_m)

    def _display(self, target: Target | None, whatever_its_speed: bool) -> None:
        """Change the displayed target, but never to a faster one unless told to (3.13.10.4.5)."""
        old = self.displayed
        if target is None or target is old:
            return
        if old is None or whatever_its_speed or target.speed_mps <= old.speed_mps:
            self.displayed = target
            if old is None or not (old.stops and target.stops):
                self.changes += 1
                if self._holder is not None:
                    self._holder.unlock()

    def _distance_m(self, targets: Targets, target: Target) -> float:
        """The distance to the target, as displayed (3.13.10.4.7, 3.13.10.4.8, 3.13.10.5.2)."""
        position = self._position
        if target is targets.sr_end:
            distance_m = target.location_m - self.sr_front_m
        elif target.stops and targets.eoa is not None:
            distance_m = targets.eoa.location_m - position.front_m
            if targets.svl is not None:
                distance_m = min(distance_m, targets.svl.location_m - position.max_front_m)
        else:
            distance_m = target.foot_m() - position.max_front_m
        return distance_m if distance_m > 0 else 0.0

    def _csm(
        self,
        ceiling: Ceiling,
        target_kmh: float | None = None,
        distance_m: float | None = None,
        time_s: float | None = None,
        first_m: float | None = None,
        first_target_m: float | None = None,
    ) -> Speeds:
        """Ceiling speed monitoring: its commands, and what it displays.

        3.13.10.1.3, 3.13.10.2.1, 3.13.10.3.1, 3.13.10.3.2.
        """
        speed_mps, commands = self._position.speed_mps, self.commands
        commands.in_csm(speed_mps, ceiling)
        return Speeds(
            speed_kmh=to_kmh(speed_mps),
            monitoring=_CSM,
            status=STATUSES[commands.status],
            permitted_kmh=to_kmh(ceiling.permitted_mps),
            intervention_kmh=to_kmh(ceiling.sbi_mps) if commands.status >= OVERSPEED else None,
            target_kmh=target_kmh,
            target_distance_m=distance_m,
            release_kmh=None,
            time_to_indication_s=time_s,
            indication_distance_m=first_m,
            indication_target_m=first_target_m,
            target_changes=self.changes,
        )

    def _csm_before(self, targets: Targets, first: Target, first_m: float) -> Speeds:
        """CSM with a target ahead: 3.13.10.3.8, 3.13.10.3.9, 3.13.10.3.10."""
        wanted, speed_mps = targets.performance.adhesion_limit, self._position.speed_mps
        first_m = first_m if first_m > 0 else 0.0
        target_kmh = distance_m = time_s = None
        if wanted is _SHOW_TARGET:
            target_kmh, distance_m = to_kmh(first.speed_mps), self._distance_m(targets, first)
        elif wanted is _SHOW_TIME and first_m < T_DISP_TTI_S * speed_mps:
            time_s = first_m / speed_mps
        return self._csm(
            ceiling=targets.mrsp.ceiling,
            target_kmh=target_kmh,
            distance_m=distance_m,
            time_s=time_s,
            first_m=first_m,
            first_target_m=first.location_m,
        )

    def _braking(self, targets: Targets, seen: list[Sighting], release_mps: float) -> Speeds:
        """What target and release speed monitoring display.

        3.13.10.1.4, 3.13.10.1.5, 3.13.10.4.3, 3.13.10.4.4, 3.13.10.4.6, 3.13.10.5.1, 3.13.10.5.3.
        """
        ceiling, status, shown = targets.mrsp.ceiling, self.commands.status, self.displayed
        assert shown is not None, "TSM and RSM are entered with a target, and left with it"
        permitted_mps = ceiling.permitted_mps
        for target, front_m, approach, _ in seen:
            speed_mps = target.permitted_mps(front_m, approach)
            if speed_mps < permitted_mps:
                permitted_mps = speed_mps
        sbi_kmh = None
        if status >= OVERSPEED and self.monitoring is _TSM:
            sbi_mps = ceiling.sbi_mps
            for target, front_m, approach, _ in seen:
                floor_mps = release_mps if target.stops else 0.0
                sbi_mps = min(sbi_mps, max(target.intervention_mps(front_m, approach), floor_mps))
            sbi_kmh = to_kmh(sbi_mps)
        permitted_kmh: float | None = to_kmh(permitted_mps)
        distance_m: float | None = self._distance_m(targets, shown)
        if self._holder is not None:
            permitted_kmh, sbi_kmh, distance_m = self._holder.hold(permitted_kmh, sbi_kmh, distance_m)
        return Speeds(
            speed_kmh=to_kmh(self._position.speed_mps),
            monitoring=self.monitoring,
            status=STATUSES[status],
            permitted_kmh=permitted_kmh,
            intervention_kmh=sbi_kmh,
            target_kmh=to_kmh(shown.speed_mps),
            target_distance_m=distance_m,
            release_kmh=to_kmh(release_mps) if release_mps and shown.stops else None,
            time_to_indication_s=None,
            indication_distance_m=None,
            indication_target_m=None,
            target_changes=self.changes,
        )
