"""Supervised Manoeuvre (4.4.21, 5.21): shunting under an MA, with either end of the consist in front."""

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.events import Event
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.position.position import Position
from evc.kernel.procedures.consist import SafeConsist
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.procedures.train_data import TrainDataEntry
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables.brake_reasons import REVOKED_BY_A_TURN, Reason
from evc.kernel.tables.functions import MANOEUVRE_LASTS
from evc.kernel.tables.information import Information
from evc.kernel.track.cuts import CutCause
from evc.kernel.track.store import Track
from evc.language.modes import Level, Mode
from evc.language.rbc_messages import ManoeuvreAuthorisation
from evc.ports.driver import Action, DriverAction
from evc.ports.train import TrainData
from evc.ports.vehicle import Consist


@saving.part("manoeuvre", saves="speed_mps _lost _cut_due")
class Manoeuvre(Procedure):
    RUNS_IN = MANOEUVRE_LASTS
    ACCEPTS = (Information.SM_AUTHORISATION, Information.SM_REFUSED)
    TAKES = (Action.SUPERVISED_MANOEUVRE,)

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        messages: SystemMessages,
        brakes: Brakes,
        log: EventLog,
        radio: Radio,
        train_data: TrainDataEntry,
        consist: SafeConsist,
        default_train: TrainData,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._messages = messages
        self._brakes = brakes
        self._log = log
        self._radio = radio
        self._train_data = train_data
        self._consist = consist
        self._default_train = default_train
        self.speed_mps = 0.0
        """V_SM of the latest authorisation."""
        self._lost = self._cut_due = False

    def offers(self) -> tuple[Action, ...]:
        """The start conditions, but for mode and standstill (5.21.2.2 S0, 4.4.21.1.3, 4.4.21.1.10)."""
        state, position, radio = self._state, self._position, self._radio
        possible = (
            state.consist is not None
            and state.valid_level is Level.L2
            and position.valid
            and position.lrbg is not None
            and radio.open
            and radio.knows_manoeuvres  # 6.6.2.3.7, 6.6.4.3.1
            and (state.mode is Mode.SM or not radio.transition_ordered)
        )
        return (Action.SUPERVISED_MANOEUVRE,) if possible else ()

    def take(self, action: Action, entry: DriverAction) -> None:
        self._radio.request_manoeuvre()  # 5.21.2.2 A045

    def admits(self, origin: Origin) -> bool:
        """Whether that authorisation can be followed. If not, it is logged."""
        position, reference, consist = self._position, origin.reference, self._consist.known
        if consist is None or self._state.consist is None:
            reason = "the safe consist length is no longer available"
            self._log.rejected(f"SM authorisation from {origin}", reason, "3.18.3.2.5.2")
            return False
        turns = reference.heading != position.sign
        with position.as_if(reference.heading, consist):
            return self._track.admits(origin.packets, reference, afresh=turns)

    def begin(self, heading: int) -> bool:
        """Take the orientation and the default Train Data. Says whether the train has turned.

        3.6.1.5.1, 3.18.3.9, 4.4.21.1.4, 4.4.21.1.7.
        """
        turns = heading != self._position.sign
        assert self._consist.known is not None
        self._train_data.invalidate()
        self._use(self._consist.known)
        self._position.orient(heading)
        if turns:
            self._radio.orientation_changed()
            for reason in () if self._state.mode is Mode.SM else REVOKED_BY_A_TURN:
                self._brakes.revoke(reason)
        return turns

    def accept(self, item: InformationItem, origin: Origin) -> None:
        if isinstance(item.content, ManoeuvreAuthorisation):
            self.speed_mps = item.content.speed_mps  # 3.11.7.1
            self._state.events.add(Event.MANOEUVRE_AUTHORISED)
        else:
            self._messages.start(SystemMessage.SM_REFUSED)  # 5.21.2.2 A220

    def step(self) -> None:
        state, known = self._state, self._consist.known
        if state.manoeuvre_train is None or known is None:
            return
        if known != (before := self._position.consist):
            if before is not None and self._behind_m(known) > self._behind_m(before):
                self._track.forget_behind()  # 3.18.3.8, also if it has lost as much in front
            self._use(known)  # 3.18.3.2.5.1, 4.4.21.1.6.1
        if state.mode is Mode.SM:
            self._watch_consist()

    def mode_entered(self, left: Mode, condition: int) -> None:
        state = self._state
        self._lost = self._cut_due = False
        if not self._brakes.stands(Reason.CONSIST_LENGTH_LOST):
            self._messages.end(SystemMessage.CONSIST_LENGTH_LOST)
        if state.manoeuvre_train is not None and state.mode not in MANOEUVRE_LASTS:
            state.manoeuvre_train = None
            self._position.orient(None)
            self._train_data.use_engine_ends()

    def _behind_m(self, consist: Consist) -> int:
        return (consist.side_b if self._position.sign > 0 else consist.side_a).max_m

    def _use(self, consist: Consist) -> None:
        length_m = consist.side_a.max_m + consist.side_b.max_m  # 3.18.3.2.4
        self._state.manoeuvre_train = train = replace(self._default_train, length_m=length_m)
        self._track.train_data_changed(train)
        self._position.use_consist(consist)

    def _watch_consist(self) -> None:
        """Without its length the train is stopped, and its authority ends there (4.4.21.1.12)."""
        lost, standstill = self._state.consist is None, self._position.standstill
        if lost and not self._lost:
            self._cut_due = True
            self._messages.start(SystemMessage.CONSIST_LENGTH_LOST)
            if not standstill:
                self._brakes.apply(Reason.CONSIST_LENGTH_LOST)
        self._lost = lost
        if self._cut_due and standstill:
            self._cut_due = False
            self._track.shorten_to_train(CutCause.CONSIST_LENGTH_LOST)
            self._messages.end(SystemMessage.CONSIST_LENGTH_LOST)
