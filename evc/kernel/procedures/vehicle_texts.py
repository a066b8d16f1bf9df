"""The texts that the train interface has for the driver (openETCS API, TIU packets 1 and 2)."""

from msgspec import Struct

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import TEXT, Acknowledgements
from evc.kernel.driver.messages import FIRST_ID
from evc.kernel.position.position import Position
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import functions
from evc.kernel.tables.brake_reasons import Reason
from evc.ports.display import Text
from evc.ports.vehicle_reports import VehicleText

MAX_TEXTS = 16


@saving.value("vehicle text")
class _Held(Struct):
    given: VehicleText
    text: Text
    since_s: float
    from_m: float


@saving.part("vehicle texts", saves="shown _held _given _last_id _desk_open")
class VehicleTexts(Procedure):
    """One with no end and no confirmation stays until the desk is closed."""

    RUNS_IN = functions.IN_SERVICE

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        acks: Acknowledgements,
        brakes: Brakes,
        log: EventLog,
    ) -> None:
        self.shown: tuple[Text, ...] = ()
        self._state = state
        self._position = position
        self._acks = acks
        self._brakes = brakes
        self._log = log
        self._held: list[_Held] = []
        self._given: tuple[VehicleText, ...] = ()
        self._last_id = FIRST_ID + FIRST_ID // 4
        self._desk_open = False

    def step(self) -> None:
        state = self._state
        if state.vehicle.texts != self._given:
            before, self._given = self._given, state.vehicle.texts
            for given in self._given:
                if given not in before and all(held.given != given for held in self._held):
                    self._hold(given)
        elif not self._held:
            return
        closed, self._desk_open = self._desk_open and not state.desk_open, state.desk_open
        self._held = [held for held in self._held if self._lasts(held, closed)]
        if (shown := tuple(held.text for held in self._held)) != self.shown:
            self.shown = shown
        overdue = any(held.given.confirm == "or_brake" and self._over(held) for held in self._held)
        answerable = state.desk_open and state.mode not in functions.SLAVE
        self._brakes.command(Reason.VEHICLE_TEXT, overdue and answerable, False)

    def _hold(self, given: VehicleText) -> None:
        """The word in front keeps the vehicle's texts apart from those of ETCS."""
        self._log.info("vehicle_text", f"The vehicle says: {given.text}")
        if len(self._held) >= MAX_TEXTS:
            oldest = next((held for held in self._held if held.given.confirm == "no"), None)
            if oldest is None:
                self._log.rejected("A text of the vehicle", f"{MAX_TEXTS} wait to be acknowledged", "")
                return
            self._held.remove(oldest)
        self._last_id += 1
        text = Text(self._last_id, f"Vehicle: {given.text}", from_track=False, important=given.important)
        self._held.append(_Held(given, text, self._state.now_s, self._position.travelled_m))
        self._desk_open = self._state.desk_open
        if given.confirm != "no":
            self._acks.request(TEXT, ("vehicle", text.id), text_id=text.id)

    def _lasts(self, held: _Held, desk_closed: bool) -> bool:
        if held.given.confirm == "no":
            return not (desk_closed or self._over(held))
        return not self._acks.answered(("vehicle", held.text.id))

    def _over(self, held: _Held) -> bool:
        given, ends = held.given, []
        if given.duration_s is not None:
            ends.append(self._state.now_s - held.since_s >= given.duration_s)
        if given.length_m is not None:
            ends.append(self._position.travelled_m - held.from_m >= given.length_m)
        return bool(ends) and (all(ends) if given.until_all else any(ends))
