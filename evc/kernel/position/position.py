"""The train position and its confidence interval (3.6.1, 3.6.4.1), on the axis of `location`."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec import Struct

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.groups import Group, History
from evc.kernel.position.location import Axis, Location, Past
from evc.kernel.position.monitor import OdometerMonitor
from evc.kernel.position.received import TELEGRAM_DELAY_S
from evc.kernel.position.reference import Reference
from evc.kernel.tables import functions
from evc.kernel.tables.stored import Deletions, Item
from evc.language.modes import Level, Mode
from evc.language.packets import GroupId, Validity
from evc.language.train_messages import PositionReport, Side
from evc.ports.ato import PassedBalise
from evc.ports.odometry import Odometry, Reading, StoredGroup, StoredPosition
from evc.ports.settings import OnboardSettings
from evc.ports.vehicle import Cab, Consist

_NO_GROUP = GroupId(0, 0)
_NOMINAL, _REVERSE, _UNKNOWN = Side.NOMINAL, Side.REVERSE, Side.UNKNOWN
_SIGNS = {Validity.NOMINAL: 1, Validity.REVERSE: -1, Validity.BOTH: 0}


class Relative(Struct, frozen=True):
    """The train position against one group (3.6.1.3), as in `PositionReport`."""

    distance_m: float
    orientation: Side
    front_side: Side
    movement: Side
    doubt_over_m: float
    doubt_under_m: float


@saving.part(
    "position",
    saves="stored odometry sign front_m min_front_m max_front_m min_rear_m speed_mps speed_error_mps "
    "acceleration_mps2 standstill motion travelled_m crossing train_length_m engine_length_m "
    "antenna_to_front_m known valid unmoved lrbg solr lrbg_count turns revision last_balises cab "
    "_started _front_offset_m consist against_cab _held _consist_doubts_m",
    rebuilt="groups_done",
)
class Position:
    """While no group is known, the interval grows from where the position was lost."""

    def __init__(
        self,
        settings: OnboardSettings,
        state: OperatingState,
        log: EventLog,
        stored: StoredPosition | None = None,
    ) -> None:
        self.stored = stored or StoredPosition()
        """Replaced at each group, and when the train stops or starts."""
        self.odometry = Odometry()
        self.sign = -1 if self.stored.cab_b else 1
        """+1 if the train orientation is that of cab A."""
        self.against_cab = False
        """An SM authorisation has turned the train orientation against the active cab."""
        self.consist: Consist | None = None
        """While its ends, and not the engine's, are those of the train (3.6.1.3.4)."""
        self.front_m = self.min_front_m = self.max_front_m = self.min_rear_m = 0.0
        self.speed_mps = self.speed_error_mps = self.acceleration_mps2 = 0.0
        self.standstill = True
        self.motion = 0
        """+1 in the train orientation, -1 against it, 0 at standstill."""
        self.travelled_m = 0.0
        """In both directions, since power-up."""
        self.crossing = self.sign
        """The direction of the last movement, on the odometer's axis."""
        self.train_length_m = float(settings.train.length_m)
        self.engine_length_m = self.antenna_to_front_m = 0.0
        self.known = self.stored.group is not None
        self.valid = False
        """3.6.1.3.2, 3.6.1.3.3: a known position that is not valid is invalid."""
        self.unmoved = False
        """The cold movement detector has confirmed the stored position."""
        self.lrbg: Group | None = None
        self.solr: Group | None = None
        self.lrbg_count = 0
        """Rises at each passage over an LRBG."""
        self.turns = 0
        """Rises at each change of orientation."""
        self.revision = 0
        """Rises whenever a `Location` may have changed its values."""
        self.groups_done: list[GroupId] = []
        """The groups read, or found to be missed, in this cycle."""
        self.last_balises: tuple[PassedBalise, ...] = ()
        """The last two with a valid telegram, the latest first (SUBSET-125 10.2.6.3, 10.2.6.5)."""
        self.history = History()
        self.monitor = OdometerMonitor(state, log, self.stored)
        self.axis = Axis(
            Group(id=_NO_GROUP, linked=False, at_m=0.0, error_minus_m=0.0, error_plus_m=0.0, accuracy_m=0.0)
        )
        self.axis.sign = self.sign
        self._settings = settings
        self._state = state
        self._log = log
        self.cab = Cab.CLOSED
        self._started = False
        self._held = False
        """The train orientation is that of an SM authorisation, whichever cab is active (3.6.1.5.1)."""
        self._front_offset_m = 0.0
        self._consist_doubts_m = (0.0, 0.0)
        """How far its end may be in rear of the estimated front end, and in advance of it."""
        self._resume(self.odometry.reading)
        self._shape()

    def advance(self, odometry: Odometry, cab: Cab) -> None:
        """Begin a cycle. The first call ties the stored position to the odometer."""
        if self.groups_done:
            self.groups_done.clear()
        before, self.odometry = self.odometry, odometry
        if cab is not self.cab:
            self._open(cab)
        if not self._started:
            self._started = True
            self._resume(odometry.reading)
            before = odometry
        elif odometry is before:
            return
        self.speed_mps = odometry.speed_mps
        self.speed_error_mps = odometry.speed_error_mps
        self.acceleration_mps2 = odometry.acceleration_mps2
        self.motion = odometry.motion * self.sign
        run_m = odometry.reading.position_m - before.reading.position_m
        if run_m:
            self.crossing = odometry.motion or (1 if run_m > 0 else -1)
            self.travelled_m += abs(run_m)
            if self.travelled_m >= self.monitor.due_m:
                self.monitor.check(self.travelled_m, odometry.reading)
        self._measure()
        if self.standstill is not (odometry.speed_mps == 0):
            self.standstill = not self.standstill
            self._store()

    @property
    def front_offset_m(self) -> float:
        """From the front of cab A to the front end, in the train orientation."""
        return self._front_offset_m

    def set_train_length(self, length_m: float) -> None:
        self.train_length_m = length_m
        self._shape()

    @property
    def cab_sign(self) -> int:
        """+1 if the active cab, or else the last one, is cab A."""
        return -self.sign if self.against_cab else self.sign

    @property
    def engine_ends_m(self) -> tuple[float, float]:
        """Its estimated leading and trailing end in the train orientation, wherever it is in the consist."""
        consist = self.consist
        if consist is None:
            return self.front_m, self.front_m - self.engine_length_m
        cab_a_m = self.front_m - self._front_offset_m
        length_m = self._settings.engine_length_m or consist.side_b.nominal_m
        return (cab_a_m, cab_a_m - length_m) if self.sign > 0 else (cab_a_m + length_m, cab_a_m)

    @property
    def antenna_to_min_front_m(self) -> float:
        return self.antenna_to_front_m - self._consist_doubts_m[0]

    @property
    def consist_interval_m(self) -> float:
        """What the play of the couplings adds to the confidence interval."""
        return sum(self._consist_doubts_m)

    def use_consist(self, consist: Consist | None) -> None:
        """Take the ends of the train from it, or with None from the engine again."""
        if consist != self.consist:
            self.consist = consist
            self.revision += 1
            self._shape()

    def orient(self, sign: int | None) -> None:
        """Face the direction of an SM authorisation, or with None that of the cab again (3.6.1.5.1)."""
        cab_sign, self._held = self.cab_sign, sign is not None
        self.against_cab = sign is not None and sign != cab_sign
        if (sign or cab_sign) != self.sign:
            self._turn()

    @contextmanager
    def as_if(self, sign: int, consist: Consist) -> Iterator[None]:
        """The position that an SM authorisation would give, to check it against (3.7.2.3.2)."""
        before = self.sign, self.consist
        self.sign, self.consist = sign, consist
        self._shape()
        try:
            yield
        finally:
            self.sign, self.consist = before
            self._shape()

    def _open(self, cab: Cab) -> None:
        """The active cab, or else the last one, gives the orientation (3.6.1.5)."""
        self.cab = cab
        if cab is Cab.CLOSED or (cab is Cab.A) == (self.cab_sign > 0):
            return
        if self._held:
            self.against_cab = not self.against_cab
            self._store()
        else:
            self._turn()

    def _turn(self) -> None:
        self.sign, self.motion = -self.sign, -self.motion
        self.turns += 1
        self.revision += 1
        self._shape()
        if self._started:
            self._store()

    def _shape(self) -> None:
        """The front end is that of the engine or the consist, in the train orientation.

        3.6.1.3.4, 3.6.4.1.5, 4.4.21.1.7.
        """
        consist, self.axis.sign = self.consist, self.sign
        self.engine_length_m = self._settings.engine_length_m or self.train_length_m
        if consist is None:
            self._front_offset_m = 0.0 if self.sign > 0 else self.engine_length_m
            self._consist_doubts_m = (0.0, 0.0)
        else:
            ahead = consist.side_a if self.sign > 0 else consist.side_b
            self._front_offset_m = ahead.nominal_m
            self._consist_doubts_m = (ahead.nominal_m - ahead.min_m, ahead.max_m - ahead.nominal_m)
        self.antenna_to_front_m = self._front_offset_m + self.sign * self._settings.antenna_m
        self._measure()

    def _measure(self) -> None:
        """The estimated and safe ends of the train, from the SOLR (3.6.1.7, 3.6.4.1.5)."""
        reading, consist = self.odometry.reading, self.consist
        over_m, under_m = self._doubts(self.axis.solr, reading)
        self.front_m = front_m = self.sign * reading.position_m + self._front_offset_m
        self.min_front_m = front_m - over_m
        self.max_front_m = front_m + under_m
        if consist is None:
            self.min_rear_m = front_m - over_m - self.train_length_m
        else:
            behind = consist.side_b if self.sign > 0 else consist.side_a
            self.min_rear_m = self.min_front_m - self._front_offset_m - behind.max_m
            self.min_front_m -= self._consist_doubts_m[0]
            self.max_front_m += self._consist_doubts_m[1]

    def _doubts(self, group: Group, reading: Reading) -> tuple[float, float]:
        """3.6.4.1.1, 3.6.4.1.5: L_DOUBTOVER and L_DOUBTUNDER."""
        minus_m = group.accuracy_m + abs(reading.error_minus_m - group.error_minus_m)
        plus_m = group.accuracy_m + abs(reading.error_plus_m - group.error_plus_m)
        return (minus_m, plus_m) if self.sign > 0 else (plus_m, minus_m)

    def antenna_at(self, reading: Reading) -> tuple[float, float]:
        """The min and max safe antenna positions at that reading."""
        over_m, under_m = self._doubts(self.axis.solr, reading)
        antenna_m = self.sign * (reading.position_m - self._settings.antenna_m)
        return antenna_m - over_m, antenna_m + under_m

    def antenna_has_passed(self, location_m: float) -> bool:
        """By the min safe antenna position, once no telegram from in rear of it can still come (A.3.5.2)."""
        return self.min_front_m - self.antenna_to_min_front_m - self.speed_mps * TELEGRAM_DELAY_S > location_m

    def on_track(self, location_m: float) -> float:
        """The odometer reading at which the front of cab A would be at that location."""
        return self.sign * location_m

    def fixed(self, location_m: float) -> Location:
        """A place on the axis, referred to the present SOLR."""
        return self.axis.fix(location_m, location_m, location_m)

    def virtual(self) -> Location:
        """3.6.7.1, 3.6.7.3: the start of a distance that no group affects. Its interval grows from zero."""
        return self.axis.fix(self.min_front_m, self.front_m, self.max_front_m, Past.VIRTUAL)

    def group_at(self, identity: GroupId, linked: bool, reading: Reading, accuracy_m: float) -> Group:
        """A group whose location reference was under the antenna at that reading."""
        at_m = reading.position_m - self._settings.antenna_m
        return Group(
            id=identity,
            linked=linked,
            at_m=at_m,
            error_minus_m=reading.error_minus_m,
            error_plus_m=reading.error_plus_m,
            accuracy_m=accuracy_m,
        )

    def passed(self, group: Group) -> None:
        """Take a group whose message is accepted. The caller then chooses the SOLR."""
        if not self.valid:  # 3.6.1.4
            self.history.clear()
            self.known = self.valid = True
        self.history.add(group)
        self.lrbg = self.history.lrbg
        self.lrbg_count += group.linked
        self.groups_done.append(group.id)
        self._store()

    def refer_to(self, group: Group | None) -> None:
        """3.6.4.2.2: make that group the SOLR, or for None the last one received."""
        if group is None and self.history.groups:
            group = self.history.groups[-1]
        if group is not None and group is not self.solr:
            self.solr = group
            self._relocate(group)

    def _relocate(self, group: Group) -> None:
        self.axis.relocate(group)
        self.revision += 1
        self._measure()

    def validate(self) -> None:
        """The RBC has confirmed the stored position (5.4.3.2)."""
        self.valid = self.known

    def delete(self) -> None:
        """3.6.1.3.3: the position becomes unknown."""
        self.history.clear()
        self.known = self.valid = self.unmoved = False
        self.lrbg = self.solr = None
        self.last_balises = ()
        origin = self.group_at(_NO_GROUP, False, self.odometry.reading, 0.0)
        origin.serial = self.axis.solr.serial
        self._relocate(origin)
        self._store()

    def delete_stored(self, deletions: Deletions) -> None:
        """The position's rows of 4.10."""
        if Item.ODOMETER_ERRORS in deletions.deleted:
            self.monitor.reset()
        if Item.POSITION in deletions.to_revalidate:
            self.valid = False
        invalid = self.known and not self.valid
        if Item.POSITION in deletions.deleted or (invalid and Item.POSITION in deletions.deleted_if_invalid):
            self.delete()

    def cold_movement(self, moved: bool | None) -> bool:
        """3.15.8.2, 3.15.8.3, 4.11.1.1, at power-up. Says whether the train is known to be where it was."""
        self.unmoved = moved is False and self.stored.at_rest
        if self.unmoved:
            self.validate()
        return self.unmoved

    def heading(self, crossed: int) -> int:
        """The direction for which information is valid, given that in which its source was crossed.

        It is the train orientation, but for an engine that may be moved either way (3.6.3.1.3.1).
        """
        return crossed if crossed and self._state.mode in functions.DIRECTION_BY_CROSSING else self.sign

    def reference(
        self, lrbg: GroupId | None, time_s: float, shift_m: float = 0.0, direction: Validity = Validity.BOTH
    ) -> Reference | None:
        """For a radio message (3.6.2.2.1, 3.6.2.2.2 c, 3.6.2.2.2.3). `shift_m` is D_REF.

        An SM authorisation is read for the `direction` of its MA, not for the train's (3.6.3.1.3.2).
        """
        if lrbg is None:
            return Reference(axis=self.axis, group=None, heading=self.sign, nominal=0, time_s=time_s)
        group = self.history.find(lrbg)
        if group is None:
            self._log.rejected("Radio message", f"group {lrbg} is not among the last LRBGs", "3.6.2.2.2")
            return None
        if shift_m and not group.nominal:
            reason = f"its reference is shifted, and the orientation of group {lrbg} is not known"
            self._log.rejected("Radio message", reason, "3.6.3.2.5")
            return None
        heading = _SIGNS[direction] * group.nominal or self.heading(group.crossed)
        return Reference(
            axis=self.axis,
            group=group,
            heading=heading,
            nominal=group.nominal,
            time_s=time_s,
            shift_m=shift_m * group.nominal * heading,
        )

    def knows(self, lrbg: GroupId | None) -> bool:
        """Whether a radio message can refer to it."""
        return lrbg is None or self.history.find(lrbg) is not None

    def assign(self, lrbg: GroupId | None, nominal: bool) -> bool:
        """3.4.2.3.3.6: the RBC's co-ordinate system for a single balise group."""
        group = None if lrbg is None else self.history.find(lrbg)
        what = "Assignment of a co-ordinate system"
        if group is not None and self.history.ambiguous(group.id):
            self._log.rejected(
                what, f"group {lrbg} was reported with different previous LRBGs", "3.4.2.3.3.8"
            )
        elif group is None or not group.pair or group.nominal:
            self._log.rejected(
                what, f"group {lrbg} does not await one with a known previous LRBG", "3.4.2.3.3.6"
            )
        else:
            group.nominal = group.pair if nominal else -group.pair
            self._store()
            return True
        return False

    def against(self, group: Group) -> Relative:
        """3.6.1.3; 3.4.2.3.3.2 where the group has no orientation."""
        nominal = group.nominal or group.pair
        offset_m = self.sign * self.front_m - group.at_m
        over_m, under_m = self._doubts(group, self.odometry.reading)
        shorter_m, longer_m = self._consist_doubts_m
        return Relative(
            distance_m=abs(offset_m),
            orientation=_side(self.sign, nominal),
            front_side=_side(offset_m or self.crossing, nominal),
            movement=_side(self.crossing, nominal),
            doubt_over_m=over_m + shorter_m,
            doubt_under_m=under_m + longer_m,
        )

    def report(self, mode: Mode, level: Level) -> PositionReport:
        """3.6.5.1.2, 3.6.2.2.2.1, 3.4.2.3.3.1. The LRBG is remembered as reported."""
        lrbg = self.lrbg
        if lrbg is None:
            return PositionReport(mode, level, speed_mps=self.speed_mps, standstill=self.standstill)
        lrbg.reported = True
        seen = self.against(lrbg)
        return PositionReport(
            mode=mode,
            level=level,
            lrbg=lrbg.id,
            distance_m=seen.distance_m,
            orientation=seen.orientation,
            front_side=seen.front_side,
            doubt_over_m=seen.doubt_over_m,
            doubt_under_m=seen.doubt_under_m,
            speed_mps=self.speed_mps,
            standstill=self.standstill,
            movement=seen.movement,
            two_groups=not lrbg.nominal,
            previous_lrbg=None if lrbg.nominal else lrbg.previous,
        )

    @property
    def stored_group(self) -> Group | None:
        """The group to which `stored` refers."""
        return self.lrbg or (self.history.groups[-1] if self.history.groups else None)

    def _store(self) -> None:
        group, reading, kept = self.stored_group, self.odometry.reading, None
        if group is not None:
            kept = StoredGroup(
                nid_c=group.id.nid_c,
                nid_bg=group.id.nid_bg,
                linked=group.linked,
                distance_m=reading.position_m - self._settings.antenna_m - group.at_m,
                accuracy_m=group.accuracy_m,
                error_minus_m=abs(reading.error_minus_m - group.error_minus_m),
                error_plus_m=abs(reading.error_plus_m - group.error_plus_m),
                nominal=group.nominal,
                crossed=group.crossed,
                pair=group.pair,
                previous=None if group.previous is None else (group.previous.nid_c, group.previous.nid_bg),
            )
        monitor = self.monitor
        self.stored = StoredPosition(
            group=kept,
            cab_b=self.cab_sign < 0,
            at_rest=self.standstill,
            errors_m=tuple(monitor.intervals),
            impaired_for_m=monitor.impaired_for_m,
        )

    def _resume(self, reading: Reading) -> None:
        """3.6.4.2.2.1: the stored LRBG is the SOLR, as far behind that reading as it was."""
        self.monitor.start(reading)
        self.history.clear()
        kept = self.stored.group
        if kept is None:
            self.axis.solr = self.group_at(_NO_GROUP, False, reading, 0.0)
            return
        then = Reading(
            reading.position_m - kept.distance_m,
            reading.error_minus_m - kept.error_minus_m,
            reading.error_plus_m - kept.error_plus_m,
        )
        group = self.group_at(GroupId(kept.nid_c, kept.nid_bg), kept.linked, then, kept.accuracy_m)
        group.nominal, group.crossed, group.pair = kept.nominal, kept.crossed, kept.pair
        group.previous = None if kept.previous is None else GroupId(*kept.previous)
        self.history.add(group)
        self.lrbg = self.history.lrbg
        self.solr = self.axis.solr = group
        self.crossing = kept.crossed


def _side(direction: float, nominal: int) -> Side:
    if not nominal:
        return _UNKNOWN
    return _NOMINAL if direction * nominal > 0 else _REVERSE
