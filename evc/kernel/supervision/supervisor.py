"""Speed and distance monitoring (3.13) as the rest of the kernel sees it."""

from collections.abc import Mapping
from math import inf
from typing import Any

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.position.position import Position
from evc.kernel.supervision import performance, wording
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.supervision.braking_distance import BrakingDistances
from evc.kernel.supervision.crossings import substitution_m
from evc.kernel.supervision.feedback import Feedback
from evc.kernel.supervision.fixed import T_DRIVER_S, to_kmh
from evc.kernel.supervision.monitor import Monitor
from evc.kernel.supervision.outlook import Outlook
from evc.kernel.supervision.pawl import Pawl
from evc.kernel.supervision.performance import Performance
from evc.kernel.supervision.regime import Regime
from evc.kernel.supervision.release import Release
from evc.kernel.supervision.target import Kind
from evc.kernel.supervision.targets import Targets
from evc.kernel.supervision.timing import feedback_available
from evc.kernel.supervision.vehicle_model import with_vehicle_model
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.track.route import End
from evc.kernel.track.store import Track
from evc.language.envelope import ENVELOPES, Feature
from evc.language.modes import Mode
from evc.language.packets.national import DEFAULT_NATIONAL_VALUES
from evc.ports.display import Speeds
from evc.ports.settings import OnboardSettings
from evc.ports.status import Monitoring
from evc.ports.train import TrainData
from evc.ports.vehicle import SpecialBrake, VehicleInputs

_SR_DRIFT_M = 20.0
"""The SR distance has a front end of its own. Its target is placed again when the two are this far apart."""


@saving.part(
    "supervision",
    saves="traction_cut_off ceiling_kmh release_kmh revision rear_m displayed _regime _vehicle _route "
    "_national _relocations _sr_end_m _share _commanded _lowest_kmh _lowest_stale",
    rebuilt="_performance _performance_of _braking_distances _outlook _ceiling_told",
)
class Supervisor:
    """3.13.1.1. Work is done when the data change; a quiet cycle reads the curves of a few targets."""

    def __init__(
        self, settings: OnboardSettings, position: Position, track: Track, brakes: Brakes, log: EventLog
    ) -> None:
        self.traction_cut_off = False
        self.ceiling_kmh: float | None = None
        """V_MRSP; None in a mode that supervises no speed."""
        self.release_kmh: float | None = None
        """The release speed, displayed or not."""
        self.revision = 0
        """Rises when `planning` has changed."""
        self._settings = settings.brakes
        self._position = position
        self._track = track
        self._brakes = brakes
        self._log = log
        self._feedback = (
            None if settings.brakes.service_brake_feedback == "none" else Feedback(settings.brakes)
        )
        self._ramp = position if ENVELOPES[settings.envelope].has(Feature.RAMP_BRAKE_MODEL) else None
        holder = self._feedback if self._ramp is None else Pawl(self._any_reduced, self._feedback)
        self._monitor = Monitor(position, holder)
        self._regime = Regime()
        self._vehicle = VehicleInputs()
        self._route = track.route
        self._national = track.national
        self._relocations = position.revision
        self._sr_end_m: float | None = None
        self._performance: Performance | None = None
        self._performance_of: tuple[object, ...] = ()
        self._braking_distances: BrakingDistances | None = None
        self._outlook = Outlook(
            regime=self._regime,
            route=track.route,
            position=position,
            performance=None,
            braking_distances=None,
            sr_end_m=None,
        )
        self._share = 1.0
        self._commanded = (False, False)
        self._lowest_kmh: float | None = None
        self._lowest_stale = True
        self._ceiling_told = self._ceiling_words()[0]

    def step(
        self,
        now_s: float,
        regime: Regime,
        vehicle: VehicleInputs,
        sr_left_m: float | None = None,
    ) -> Speeds:
        """Supervise one cycle and command `Reason.SPEED`.

        `sr_left_m` is the distance from the max safe front end to the end of the SR distance (3.6.7.5).
        """
        track, position, monitor, last = self._track, self._position, self._monitor, self._vehicle
        stale = track.route is not self._route or track.national is not self._national
        if regime is not self._regime:
            stale, self._regime = stale or regime != self._regime, regime
        if vehicle is not last:
            self._vehicle = vehicle
            stale |= vehicle.special_brakes != last.special_brakes
            stale |= vehicle.additional_brakes != last.additional_brakes
            stale |= self._settings.models_from_vehicle and vehicle.brake_model != last.brake_model
        if sr_left_m is not None or self._sr_end_m is not None:
            stale |= self._place_sr_end(sr_left_m if regime.mode is Mode.SR else None)
        if stale:
            self._rebuild()
        elif position.revision != self._relocations:
            self._outlook.relocate(regime)
        self._relocations = position.revision
        if self._outlook.crossings:
            self._pass_crossings()

        outlook = self._outlook
        mrsp, curves = outlook.mrsp, outlook.curves
        if mrsp.follow(position.min_front_m, position.max_front_m):
            ceiling_mps = mrsp.ceiling.permitted_mps
            self.ceiling_kmh = to_kmh(ceiling_mps) if ceiling_mps < inf else None
            if (words := self._ceiling_words()[0]) != self._ceiling_told:
                self._ceiling_told = words
                self._log.info(
                    "ceiling", words[0].upper() + words[1:], "3.13.7.2", ceiling_kmh=self.ceiling_kmh
                )
            self._lowest_stale = True
            if curves is not None:
                curves[0].update()
        if self._feedback is not None:
            self._follow_feedback(self._feedback, now_s)
        if curves is not None and self.ceiling_kmh is not None:
            speeds = self._monitor_targets(*curves)
        elif self.ceiling_kmh is not None:
            speeds = monitor.ceiling_only(mrsp.ceiling)
        else:
            monitor.rest()
            speeds = Speeds(to_kmh(position.odometry.speed_mps), target_changes=monitor.changes)

        commands = monitor.commands
        commanded = (commands.service, commands.emergency or commands.stand_in)
        if stale or commanded != self._commanded:
            self._commanded = commanded
            self._brakes.command(Reason.SPEED, *commanded, why=self._overspeed() if any(commanded) else "")
        self.traction_cut_off = commands.cut_off and self._settings.traction_cut_off_interface
        return speeds

    def _ceiling_words(self) -> tuple[str, str]:
        speed_mps = self._outlook.mrsp.ceiling.permitted_mps
        return wording.ceiling(speed_mps, self._regime, self._route, self._position)

    def _overspeed(self) -> str:
        monitor = self._monitor
        words = wording.overspeed(
            self._outlook,
            self._position,
            monitoring=monitor.monitoring,
            emergency=monitor.commands.emergency,
            ceiling="".join(self._ceiling_words()),
        )
        return words + "; the service brake may not be used" * (
            monitor.commands.stand_in > monitor.commands.emergency
        )

    @property
    def outlook(self) -> Outlook:
        return self._outlook

    @property
    def performance(self) -> Performance | None:
        return self._performance

    @property
    def rear_m(self) -> float:
        return self._outlook.rear_m

    @property
    def displayed(self) -> tuple[Kind, float, float, bool] | None:
        return self._monitor.displayed_key

    def resume(self, saved: Mapping[str, Any]) -> None:
        """The curves are not saved, but worked out again from the data that they came from."""
        self._model_brakes(silently=True)
        self._outlook = outlook = self._look_out(saved["rear_m"])
        if self.revision:
            outlook.mrsp.follow(self._position.min_front_m, self._position.max_front_m)
        self._ceiling_told = self._ceiling_words()[0]
        if outlook.curves is not None:
            targets = outlook.curves[0]
            targets.update()
            if self._share != 1.0:
                targets.retime(self._share)
            if self.ceiling_kmh is not None:
                self._monitor.adopt(targets, saved["displayed"])

    def perturbation_near(self, t_mar_s: float) -> bool:
        """3.13.11.1, 3.13.11.8: whether the MA request is due."""
        by_sbd_m, by_ebd_m = self._outlook.perturbation_m
        if self.ceiling_kmh is None:
            return False
        lead_m = self._outlook.mrsp.ceiling.warning_mps * t_mar_s
        return self._position.front_m > by_sbd_m - lead_m or self._position.max_front_m > by_ebd_m - lead_m

    def planning(self) -> tuple[list[tuple[float, float]], float | None, float]:
        """`speeds`, `end_m` and `end_kmh` of `Panel.plan`."""
        return self._outlook.planning()

    def lowest_speed_ahead_kmh(self) -> float | None:
        """The LSSMA; None without an MA."""
        if self._lowest_stale:
            self._lowest_kmh, self._lowest_stale = self._outlook.lowest_speed_kmh(), False
        return self._lowest_kmh

    def accepts(self, ends: tuple[End, ...]) -> bool:
        """3.8.6.1 b: whether the train is in rear of the Indication limit of a shortened MA."""
        if self._performance is None:
            return False
        position = self._position
        proposed = Targets(
            performance=self._performance,
            route=self._route,
            mrsp=self._outlook.mrsp,
            ends=ends,
            slippery=self._regime.slippery,
            ramp=self._ramp,
        )
        proposed.retime(self._share)
        for target in (proposed.eoa, proposed.svl, proposed.loa):
            if target is not None and (target.stops or target.speed_mps < position.speed_mps):
                approach = target.approach(
                    position.speed_mps, position.speed_error_mps, position.acceleration_mps2
                )
                if (position.front_m if target.by_sbd else position.max_front_m) > target.limits(approach)[4]:
                    return False
        return True

    def service_limits(self, foot_m: float) -> tuple[float, float]:
        """5.18.4.2, 5.18.8.3: the SBI and Permitted limits, at this speed, of an SBD with this foot."""
        if self._outlook.curves is None:
            return foot_m, foot_m
        target = self._outlook.curves[0].target(Kind.EOA, foot_m)
        speed_mps = self._position.speed_mps
        sbi_m = target.sbi1_m(speed_mps)
        return sbi_m, sbi_m - speed_mps * T_DRIVER_S

    def refusal(self, train: TrainData) -> str | None:
        """Why these Train Data give no brake model (3.13.3.2), or None."""
        return performance.refusal(self._settings, train)

    def lambda_times(
        self, train: TrainData
    ) -> list[tuple[tuple[SpecialBrake, ...], float, float, float]] | None:
        """T_brake_service_cm0, _cmt and _react for each set of special brakes; None for a gamma train."""
        times = []
        for brakes in dict.fromkeys([(), *(own.special_brakes for own in self._settings.service_build_up)]):
            model = Performance(self._settings, train, DEFAULT_NATIONAL_VALUES, brakes)
            if not model.converted:
                return None
            times.append((brakes, *model.service_build_up_s, model.service_reaction_s()))
        return times

    def _rebuild(self) -> None:
        """The data have changed: work out the MRSP and the targets anew (3.13.8.2.2)."""
        regime = self._regime
        self._route, self._national = self._track.route, self._track.national
        self._model_brakes()
        self._outlook = self._look_out()
        self._share, self.release_kmh = 1.0, None
        self.revision += 1
        commands, fitted = self._monitor.commands, self._settings.service_brake_interface
        commands.no_service_in_csm = not fitted or regime.mode is Mode.RV  # 4.4.18.1.6
        commands.no_service_in_tsm = not fitted or not self._national.q_nvsbtsmperm
        commands.early_release = self._national.q_nvemrrls
        commands.automatic = regime.mode is Mode.AD

    def _look_out(self, rear_m: float | None = None) -> Outlook:
        return Outlook(
            regime=self._regime,
            route=self._route,
            position=self._position,
            performance=self._performance,
            braking_distances=self._braking_distances,
            sr_end_m=self._sr_end_m,
            rear_m=rear_m,
            ramp=self._ramp,
        )

    def _model_brakes(self, silently: bool = False) -> None:
        regime, vehicle, antenna_m = self._regime, self._vehicle, self._position.antenna_to_front_m
        statuses = (vehicle.special_brakes, vehicle.additional_brakes)
        inputs = (regime.train, self._national, statuses, regime.slippery, antenna_m, vehicle.brake_model)
        if inputs == self._performance_of:
            return
        self._performance_of, self._performance, self._braking_distances = inputs, None, None
        if regime.train is None:
            return
        if (objection := self.refusal(regime.train)) is not None:
            if not silently:
                self._log.error("no_brake_model", f"The train may not move: {objection}", "3.13.3.2.2")
            return
        settings = with_vehicle_model(self._settings, vehicle.brake_model)
        self._performance = Performance(settings, regime.train, self._national, *statuses)
        self._braking_distances = BrakingDistances(self._performance, regime.slippery, antenna_m)

    def _place_sr_end(self, left_m: float | None) -> bool:
        """4.4.11.1.3 b. True if the target has moved."""
        before_m = self._sr_end_m
        if left_m is None or left_m == inf:
            self._sr_end_m = None
            return before_m is not None
        end_m = self._position.max_front_m + left_m
        if before_m is not None and abs(end_m - before_m) <= _SR_DRIFT_M:
            end_m = before_m
        self._sr_end_m, self._monitor.sr_front_m = end_m, end_m - left_m
        return end_m != before_m

    def _pass_crossings(self) -> None:
        if self._outlook.curves is not None:
            for crossing in self._outlook.crossings:
                start_m = substitution_m(crossing, self._outlook.curves[0], self._position)
                if start_m is not None and crossing.nid_lx is not None:
                    self._track.crossings.substitute(crossing.nid_lx, start_m)
        if self._track.route is not self._route:
            self._rebuild()

    def _follow_feedback(self, feedback: Feedback, now_s: float) -> None:
        curves = self._outlook.curves
        usable = curves is not None and feedback_available(curves[0].performance)
        feedback.step(
            now_s, self._vehicle.brake_pressure_kpa, usable and self._monitor.monitoring is not Monitoring.CSM
        )
        if curves is not None and feedback.share != self._share:
            self._share = feedback.share
            curves[0].retime(feedback.share)

    def _any_reduced(self) -> bool:
        curves, position = self._outlook.curves, self._position
        return curves is not None and curves[0].any_reduced(
            position.speed_mps, position.speed_error_mps, position.acceleration_mps2
        )

    def _monitor_targets(self, targets: Targets, release: Release) -> Speeds:
        position, monitor = self._position, self._monitor
        if release.wanted and release.follow(
            position.max_front_m - position.min_front_m, position.speed_error_mps
        ):
            self.release_kmh = to_kmh(release.speed_mps) or None
        speeds = monitor.step(targets, release)
        shown = monitor.displayed
        if shown is not None and shown.stops:  # 5.16.1.4 a
            end = targets.eoa_end if shown.by_sbd else targets.svl_end
            if end is not None and end.nid_lx is not None:
                self._track.crossings.announce(end.nid_lx)
        return speeds
