"""Override (5.8): the driver passes an end of authority or a stop order under his own responsibility."""

from evc.kernel import saving
from evc.kernel.core.events import Event
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.procedures.staff_responsible import StaffResponsible
from evc.kernel.tables import procedure_modes
from evc.kernel.tables.functions import WITH_AUTHORITY
from evc.kernel.track.store import Track
from evc.language.modes import Level, Mode
from evc.ports.driver import Action, DriverAction

_ENDING_EVENTS = {
    Event.STOP_IF_IN_SR: "5.8.4.1 d",
    Event.STOP_IF_IN_SH: "5.8.4.1 d",
    Event.UNLISTED_GROUP: "5.8.4.1 g",
    Event.MA_ACCEPTED: "5.8.4.1 e, f",
}


@saving.part(
    "override", saves="_selected_in_ntc _since_s _from_m _former_eoa _beyond_former_eoa _former_sr_end"
)
class Override(Procedure):
    RUNS_IN = procedure_modes.OVERRIDE
    TAKES = (Action.OVERRIDE,)

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        log: EventLog,
        staff_responsible: StaffResponsible,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._log = log
        self._sr = staff_responsible
        self._selected_in_ntc = False
        self._since_s = 0.0
        self._from_m = 0.0
        self._former_eoa: Location | None = None
        self._beyond_former_eoa = False
        self._former_sr_end: Location | None = None

    @property
    def indicated(self) -> bool:
        """In level NTC, only an override that the driver selected there is shown.

        5.8.3.7, 5.8.3.7.1, 5.8.3.7.2.
        """
        return self._state.override_active and (self._selected_in_ntc or self._state.level is not Level.NTC)

    @property
    def speed_mps(self) -> float | None:
        """The override's speed restriction, which level NTC does not have (3.11.10.1, 5.8.3.6)."""
        limited = self._state.override_active and self._state.level is not Level.NTC
        return self._track.national.v_nvsupovtrp_mps if limited else None

    def take(self, action: Action, entry: DriverAction) -> None:
        self.activate(by_stm=False)

    def activate(self, by_stm: bool) -> None:
        """Start or renew it, and remember the end of authority that it is for (5.8.2.3, 5.8.3.9)."""
        state, position = self._state, self._position
        state.override_active, self._selected_in_ntc = True, state.level is Level.NTC and not by_stm
        self._since_s, self._from_m = state.now_s, position.odometry.reading.position_m
        if state.mode in WITH_AUTHORITY:  # 5.8.3.1.1, 5.8.1.9
            self._former_eoa = position.fixed(self._track.trip_m)
        elif state.mode in procedure_modes.STANDING:
            self._former_eoa = position.fixed(position.front_m) if position.valid else position.virtual()
        elif state.mode is Mode.SR and self._former_sr_end is None:
            self._former_sr_end = self._sr.end
        self._sr.use_national_values()
        self._log.info("override", "Override is active", "5.8.2.3")

    def step(self) -> None:
        state, position = self._state, self._position
        if state.override_active:
            national = self._track.national
            if state.now_s - self._since_s >= national.t_nvovtrp_s:
                self._end("5.8.4.1 a")
            elif abs(position.odometry.reading.position_m - self._from_m) > national.d_nvovtrp_m:
                self._end("5.8.4.1 b")
            elif self._former_sr_end is not None and position.front_m > self._former_sr_end.m:
                self._end("5.8.4.1 h")
        if self._former_eoa is not None:
            self._watch_former_eoa(self._former_eoa)

    def _watch_former_eoa(self, former: Location) -> None:
        """Passing it does not delete it (5.8.3.1.3), so it counts again for a train that has backed."""
        beyond = self._position.antenna_has_passed(former.min_m)
        if beyond and not self._beyond_former_eoa:
            self._beyond_former_eoa = True
            if self._state.override_active:
                self._end("5.8.4.1 c")
            else:
                message = f"the former EOA at {self._position.on_track(former.m):.1f} m is passed"
                self._log.warning("former_end_passed", message, "5.8.3.1.2")
                self._state.events.add(Event.FORMER_EOA_PASSED)
        elif not beyond and self._position.motion < 0:
            self._beyond_former_eoa = False

    def events_evaluated(self, mode: Mode) -> None:
        """5.8.4.2: only once the mode is chosen. `mode` is the one in which the events came."""
        events = self._state.events
        if Event.STOP_IF_IN_SR in events or Event.STOP_IF_IN_SR_LISTED in events:
            self._former_eoa = None  # 5.8.3.1.3
            events.add(Event.STOP_IF_IN_SR)
        if mode in procedure_modes.OVERRIDE_ENDS_BY_TRACKSIDE:  # 5.8.4.1.1
            for event, clause in _ENDING_EVENTS.items():
                if event in events:
                    self._end(clause)

    def mode_entered(self, left: Mode, condition: int) -> None:
        if self._state.mode is not Mode.SR:
            self._former_eoa = self._former_sr_end = None  # 5.8.3.1.3
            self._beyond_former_eoa = False
        if self._state.mode not in procedure_modes.OVERRIDE_LASTS:
            self._end("5.8.4.1 i")

    def _end(self, clause: str) -> None:
        """End it, for the reason of that clause (5.8.4.1)."""
        if self._state.override_active:
            self._state.override_active, self._former_sr_end = False, None
            self._log.info("override", "Override has ended", clause)
