"""Staff Responsible (4.4.11): its speed, its distance and its list of groups."""

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.events import Event
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import procedure_modes
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.language.packets import GroupId, SrDistanceFromLoop, SrGroups, StopIfInSr
from evc.language.rbc_messages import SrAuthorisation
from evc.ports.driver import Action, DriverAction, EnterSrData
from evc.ports.entry import MAX_SR_DISTANCE_M


@saving.part(
    "staff responsible",
    saves="_entry_open _speed_mps _start _national_distance _distance_m _groups _loop_signal "
    "_loop_signal_passed",
)
class StaffResponsible(Procedure):
    RUNS_IN = procedure_modes.STAFF_RESPONSIBLE
    ACCEPTS = (Information.SR_AUTHORISATION, Information.STOP_IF_IN_SR, Information.SR_DISTANCE_FROM_LOOP)
    TAKES = (Action.SR_DATA, Action.START)

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        brakes: Brakes,
        log: EventLog,
        radio: Radio,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._brakes = brakes
        self._log = log
        self._entry_open = False
        self._radio = radio
        self._speed_mps: float | None = None
        """The driver's."""
        self._start: Location | None = None
        self._national_distance = True
        self._distance_m: float | None = None
        self._groups: tuple[GroupId, ...] | None = None
        self._loop_signal: GroupId | None = None
        self._loop_signal_passed = False

    @property
    def speed_mps(self) -> float:
        """The driver's speed, or else the national value.

        3.11.7.1.3, 4.4.11.1.3 a, 4.4.11.1.6.2, 4.4.11.1.6.3.
        """
        return self._track.national.v_nvstff_mps if self._speed_mps is None else self._speed_mps

    @property
    def distance_m(self) -> float | None:
        """4.4.11.1.6.4; new National Values keep the start (3.18.2.11). None is infinite."""
        return self._track.national.d_nvstff_m if self._national_distance else self._distance_m

    @property
    def shown(self) -> EnterSrData:
        """The values in force, as the driver's entry proposes them."""
        distance_m = MAX_SR_DISTANCE_M if self.distance_m is None else min(self.distance_m, MAX_SR_DISTANCE_M)
        return EnterSrData(round(self.speed_mps * 3.6), round(distance_m))

    @property
    def end(self) -> Location | None:
        distance_m = self.distance_m
        return None if self._start is None or distance_m is None else self._start.plus(distance_m)

    def step(self) -> None:
        end = self.end
        self._state.sr_distance_passed = end is not None and self._position.front_m > end.m  # 4.4.11.1.3 b
        if self._entry_open and not self._position.standstill:
            self._entry_open = False
            self._brakes.apply(Reason.MOVED_IN_SR_DATA_ENTRY)  # 4.4.11.1.5.1

    def take(self, action: Action, entry: DriverAction) -> None:
        if isinstance(entry, EnterSrData):  # 4.4.11.1.5, 5.8.3.5
            self._entry_open = False
            self._speed_mps = entry.speed_kmh / 3.6
            self._limit(self._position.virtual(), entry.distance_m)
        elif self._state.mode is Mode.SR:
            self._radio.request_ma()  # 4.4.11.1.6

    def accept(self, item: InformationItem, origin: Origin) -> None:
        content = item.content
        if isinstance(content, SrAuthorisation):
            self._limit(self._position.virtual(), content.distance_m)
            lists = (each.groups for each in item.companions if isinstance(each, SrGroups))
            self._groups = next(map(origin.completed, lists), None)  # 4.4.11.1.6.6
            self._radio.authority_received(ma=False)
        elif isinstance(content, SrDistanceFromLoop):
            self._from_loop(content)
        elif isinstance(content, StopIfInSr) and content.stop:
            # 4.4.11.1.3 d, 6.6.2.2.1, 6.6.2.2.2
            listed = self._state.operated_x > 1 and origin.group in (self._groups or ())
            self._state.events.add(Event.STOP_IF_IN_SR_LISTED if listed else Event.STOP_IF_IN_SR)

    def window_opened(self, action: Action | None) -> None:
        self._entry_open = action is Action.SR_DATA

    def group_passed(self, group: GroupId) -> None:
        if self._state.mode is Mode.SR and self._groups is not None and group not in self._groups:
            self._state.events.add(Event.UNLISTED_GROUP)  # 4.4.11.1.3 c
        if group == self._loop_signal:
            self._loop_signal_passed = True

    def use_national_values(self) -> None:
        """4.4.11.1.6.5, 4.4.11.1.3.1 a. Outside SR no virtual position is kept (3.6.7.4)."""
        self._speed_mps, self._national_distance = None, True
        self._start = self._position.virtual() if self._state.mode is Mode.SR else None
        self._state.sr_distance_passed = False

    def mode_entered(self, left: Mode, condition: int) -> None:
        self._entry_open = False
        if self._state.mode is Mode.SR and self._national_distance:
            self.use_national_values()

    def delete_stored(self, deletions: Deletions) -> None:
        if Item.SR_DATA in deletions.deleted:
            self.use_national_values()
            self._groups, self._loop_signal = None, None

    def _limit(self, start: Location, distance_m: float | None) -> None:
        """Supervise a distance other than the national one, from that start.

        4.4.11.1.3.1 b, 4.4.11.1.8, 3.6.7.5.
        """
        self._start, self._distance_m, self._national_distance = start, distance_m, False
        self._state.sr_distance_passed = False

    def _from_loop(self, packet: SrDistanceFromLoop) -> None:
        """Take the distance that counts from the LRBG, unless its main signal is passed (4.4.11.1.3.1 c)."""
        what, lrbg = Information.SR_DISTANCE_FROM_LOOP.value, self._position.lrbg
        given = next((each for each in packet.distances if lrbg and each.reference == lrbg.id), None)
        if packet.main_signal == self._loop_signal and self._loop_signal_passed:
            self._log.rejected(what, f"its main signal {packet.main_signal} has been passed", "4.4.11.1.6.7")
        elif lrbg is None or given is None:
            self._log.rejected(what, "none of its reference groups is the LRBG", "4.4.11.1.3.1")
        else:
            self._loop_signal, self._loop_signal_passed = packet.main_signal, False
            self._limit(self._position.axis.locate(lrbg, 0.0, self._position.sign), given.distance_m)
