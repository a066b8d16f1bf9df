"""The safe consist length: where the train ends, when the engine is not all of it (3.6.1.3.4, 3.18.3)."""

from math import ceil

from evc.kernel import saving
from evc.kernel.core.events import Event
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.position import Position
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.procedures.train_data import TrainDataEntry
from evc.kernel.radio.radio import Radio
from evc.kernel.tables.functions import IN_SERVICE
from evc.kernel.tables.stored import Deletions
from evc.language.modes import Mode
from evc.language.train_messages import SafeConsistLength
from evc.ports.driver import Action
from evc.ports.vehicle import Consist

LONGEST_M = 4095
"""The range of L_TRAIN, and of each length in packet 10."""


@saving.part("consist length", saves="known _given _cab_sign")
class SafeConsist(Procedure):
    RUNS_IN = IN_SERVICE

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        log: EventLog,
        radio: Radio,
        train_data: TrainDataEntry,
        engine_length_m: float | None,
    ) -> None:
        self._state = state
        self._position = position
        self._log = log
        self._radio = radio
        self._train_data = train_data
        self._engine_length_m = engine_length_m
        self.known: Consist | None = None
        """The last that was available: a mission goes on with it (3.18.3.2.5)."""
        self._given: Consist | None = None
        self._cab_sign = position.cab_sign

    def offers(self) -> tuple[Action, ...]:
        """Its length stands in for Train Data that the RBC has acknowledged (3.6.5.2.5 [2])."""
        stands_in = self._state.consist is not None and self._position.consist is not None
        return (Action.CONFIRM_INTEGRITY,) if stands_in and self._radio.knows_manoeuvres else ()

    def withholds(self) -> tuple[Action, ...]:
        return (Action.TRAIN_DATA,) if self._state.consist_leads else ()  # 3.18.3.5 b

    def step(self) -> None:
        state, position = self._state, self._position
        if (state.vehicle.consist, position.cab_sign) != (self._given, self._cab_sign):
            self._take(state.vehicle.consist)
        if state.train_data is not None and state.consist is not None:
            if state.consist_leads:
                self._train_data.invalidate()  # 3.18.3.5 a
                state.events.add(Event.CONSIST_IN_FRONT)
            elif state.train_data.length_m != state.consist.rear_max_m:
                self._train_data.use_length(round(state.consist.rear_max_m))  # 3.18.3.2.2, 3.18.3.2.4
        self._place()

    def delete_stored(self, deletions: Deletions) -> None:
        """This follows each change of mode, once the Train Data and any manoeuvre have ended."""
        self._place()

    def _take(self, given: Consist | None) -> None:
        self._given, self._cab_sign = given, self._position.cab_sign
        if given is not None and (flaw := _flaw(given)) is not None:
            self._log.rejected("The consist length from the vehicle", flaw, "SUBSET-034 2.6.2.4.1")
            given = None
        self.known = given or self.known
        self._state.consist_supplied = self.known is not None
        seen = None if given is None else self._from_cab(given)
        if seen != self._state.consist:
            self._state.consist = seen
            self._radio.consist_changed()

    def _from_cab(self, consist: Consist) -> SafeConsistLength:
        """In front of the active cab, and in rear of it (SUBSET-034 2.6.2.2), in whole metres."""
        front, rear, engine_m = consist.side_a, consist.side_b, 0.0
        if self._cab_sign < 0:
            front, rear, engine_m = rear, front, ceil(self._engine_length_m or rear.nominal_m)
        return SafeConsistLength(
            front_nominal_m=max(front.nominal_m - engine_m, 0.0),
            front_min_m=max(front.min_m - engine_m, 0.0),
            front_max_m=max(front.max_m - engine_m, 0.0),
            rear_nominal_m=rear.nominal_m + engine_m,
            rear_min_m=rear.min_m + engine_m,
            rear_max_m=rear.max_m + engine_m,
        )

    def _place(self) -> None:
        """In SB its ends count, unless the trackside is too old to expect that.

        4.4.7.1.6 b, 6.6.2.1.2, 6.6.2.2.3, 6.6.4.1.1, 6.6.4.2.1.
        """
        state = self._state
        if state.manoeuvre_train is None:
            awaits = state.mode is Mode.SB and state.train_data is None and state.consist is not None
            understood = state.operated_x > 1 and self._radio.knows_manoeuvres is not False
            self._position.use_consist(self.known if awaits and understood else None)


def _flaw(consist: Consist) -> str | None:
    for name, side in (("side_a", consist.side_a), ("side_b", consist.side_b)):
        if not 0 <= side.min_m <= side.nominal_m <= side.max_m:
            return f"its {name} has min {side.min_m}, nominal {side.nominal_m} and max {side.max_m} m"
    if not consist.side_b.min_m:
        return "its side_b is shorter than any engine"
    if consist.side_a.max_m + consist.side_b.max_m > LONGEST_M:
        return f"it is longer than {LONGEST_M} m"
    return None
