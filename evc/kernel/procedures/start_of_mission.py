"""Start of Mission (5.4). What the driver may do at each step is in `offers`."""

from enum import Enum, auto

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.driver.messages import NOT_REGISTERED, SystemMessage, SystemMessages
from evc.kernel.position.position import Position
from evc.kernel.procedures.levels import Levels
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.procedures.radio_choice import NETWORK_TYPES, RadioChoice
from evc.kernel.radio.radio import Radio
from evc.kernel.tables import procedure_modes
from evc.kernel.tables.information import Information
from evc.language.modes import Level, Mode
from evc.ports.display import Prompt
from evc.ports.driver import Action, DriverAction, SelectLevel


@saving.value("start of mission step")
class Step(Enum):
    """The states of 5.4.3.2."""

    SESSION_END = auto()
    """S0: an earlier session still exists."""
    DRIVER_ID = auto()
    """The driver enters or confirms the driver ID (S1)."""
    LEVEL = auto()
    """The driver enters or confirms the level (S2)."""
    RADIO_DATA = auto()
    """The driver chooses the network and the RBC (S3)."""
    REGISTRATION = auto()
    """The on-board waits for the radio network (S4)."""
    CALL = auto()
    """The on-board opens a session (A31)."""
    POSITION_CHECK = auto()
    """D33 and D22, which the RBC decides."""
    REJECTION = auto()
    """The RBC has rejected the train, and the session is ending (A40)."""
    MAIN = auto()
    """S10 and S20, which differ only in whether the data for Start are there."""
    TRAIN_NUMBER = auto()
    """The driver enters the train running number (S13)."""
    TRAIN_DATA_ACK = auto()
    """The on-board waits for the RBC to acknowledge the Train Data (S11)."""
    AUTHORITY = auto()
    """The on-board waits for an MA or an SR authorisation (S21)."""
    PROPOSAL = auto()
    """The driver is asked to acknowledge the first mode (S22 to S25)."""


RELEASE_WAIT_S = 60.0
"""How long the driver waits at S0 for the RBC to end an earlier session, before the on-board does.

The specification has no limit here. This is the time that 5.5.4.1.1 gives the RBC after an End of Mission.
"""

_PROMPTS = {
    Step.DRIVER_ID: Prompt.DRIVER_ID,
    Step.LEVEL: Prompt.LEVEL,
    Step.RADIO_DATA: Prompt.RADIO_DATA,
    Step.MAIN: Prompt.MAIN,
    Step.TRAIN_NUMBER: Prompt.TRAIN_NUMBER,
    Step.PROPOSAL: None,
}
_FIRST_MODES = {Level.L0: Mode.UN, Level.NTC: Mode.SN, Level.L1: Mode.SR, Level.L2: Mode.SR}
_CALLS = (Action.RBC_DATA, Action.CONTACT_LAST_RBC, Action.USE_SHORT_NUMBER)


@saving.part("start of mission", saves="stage prompt _needs_session _release_due_s _started_in")
class StartOfMission(Procedure):
    """It takes each action after the procedure that stores its data."""

    RUNS_IN = procedure_modes.START_OF_MISSION
    ACCEPTS = (
        Information.POSITION_CONFIRMED,
        Information.TRAIN_ACCEPTED,
        Information.TRAIN_REJECTED,
        Information.SR_AUTHORISATION,
    )
    TAKES = (
        *_CALLS,
        Action.RADIO_NETWORK,
        *RadioChoice.TAKES,
        Action.DRIVER_ID,
        Action.LEVEL,
        Action.TRAIN_DATA,
        Action.TRAIN_NUMBER,
        Action.SHUNTING,
        Action.START,
    )

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        acks: Acknowledgements,
        messages: SystemMessages,
        levels: Levels,
        radio: Radio,
        ends_session: bool,
    ) -> None:
        self._ends_session = ends_session
        """An opened desk ends the session that an earlier mission has left (5.4.1.4)."""
        self._state = state
        self._position = position
        self._acks = acks
        self._messages = messages
        self.stage: Step | None = None
        """None while the procedure is not under way."""
        self.prompt: Prompt | None = None
        self._levels = levels
        self._radio = radio
        self._needs_session = False
        self._release_due_s = 0.0
        self._started_in = levels.current

    def step(self) -> None:
        stage, radio = self.stage, self._radio
        if not self._state.desk_open:
            return
        if stage in (None, Step.SESSION_END):
            self._engage()
        elif stage is Step.REGISTRATION and radio.registered:  # 5.4.3.2 S4 [153 5.2.1.84]
            self._call()
        elif stage in (Step.REGISTRATION, Step.RADIO_DATA) and radio.registration_failed:
            self._registration_failed()
        elif stage is Step.CALL:
            self._follow_call()
        elif stage is Step.REJECTION and not radio.busy:
            self._messages.start(SystemMessage.TRAIN_REJECTED)  # 5.4.3.2 A40
            self._go(Step.MAIN)
        elif self._needs_session and not radio.open:
            self._go(Step.MAIN)  # 5.4.5.1
        elif stage is Step.TRAIN_DATA_ACK and radio.train_data_acknowledged:
            self._go(Step.MAIN)  # 5.4.3.2 S11
        elif stage in (Step.AUTHORITY, Step.PROPOSAL):
            self._follow_start()

    def take(self, action: Action, entry: DriverAction) -> None:
        if self.stage is None:
            return
        if action is Action.DRIVER_ID and self.stage is Step.DRIVER_ID:  # 5.4.3.2 S1
            self._check_stored_level()
        elif isinstance(entry, SelectLevel):  # 5.4.3.2 S2, 5.4.5.3 e
            self._radio.set_contact_valid(False)  # 5.4.3.3
            self._go(Step.RADIO_DATA if entry.level is Level.L2 else Step.MAIN)
        elif action in (Action.RADIO_NETWORK, *NETWORK_TYPES) and self._state.level is Level.L2:  # 5.4.5.3 j
            self._go(Step.RADIO_DATA)
        elif action is Action.ONE_RADIO and self._state.level is Level.L2 and not self._radio.open:
            self._call()  # 5.4.3.2 S5
        elif action in _CALLS:  # 5.4.3.2 S3 [153 5.2.1.83]
            self._go(Step.MAIN if self._radio.open else Step.CALL)
        elif action is Action.TRAIN_DATA or (
            action is Action.TRAIN_NUMBER and self.stage is Step.TRAIN_NUMBER
        ):
            self._after_train_data()  # 5.4.3.2 S12, 5.4.3.2 S13
        elif action is Action.SHUNTING:  # 5.4.3.2 S10, 5.4.5.3 g
            self._delete_invalid_position()
        elif action is Action.START:
            self._start()

    def window_opened(self, action: Action | None) -> None:
        if action is None and self.stage in (Step.RADIO_DATA, Step.TRAIN_NUMBER):
            self._go(Step.MAIN)

    def accept(self, item: InformationItem, origin: Origin) -> None:
        if item.kind is Information.SR_AUTHORISATION:
            if self.stage is Step.AUTHORITY:
                self._propose(Mode.SR)  # 5.4.3.2 S21
        elif item.kind is Information.POSITION_CONFIRMED:
            self._position.validate()  # 5.4.3.2 A35
            self._position_checked()
        else:
            if not self._position.valid:  # 5.4.3.2 D34, 5.4.3.2 D35
                self._position.delete()  # 5.4.3.2 A24, 5.4.3.2 A39
            if item.kind is Information.TRAIN_REJECTED:
                self._radio.terminate()
                self._go(Step.REJECTION)
            self._position_checked()

    def mode_entered(self, left: Mode, condition: int) -> None:
        if left is Mode.SB:
            if self._state.mode in procedure_modes.DELETE_INVALID_POSITION:
                self._delete_invalid_position()  # 5.4.3.2 S22, 5.4.3.2 S23, 5.4.3.2 S24, 5.4.5.3 a, 5.4.5.3 f
            self.end()
        elif self._state.mode is Mode.SB and self._state.desk_open and not self._radio.busy:
            self._engage()  # Before a session is opened to report this mode (3.5.3.4 c).

    def end(self) -> None:
        """SB is left, or the desk is closed (5.4.3.2.1)."""
        self._go(None)

    def _engage(self) -> None:
        """Begin, once any earlier session has ended (5.4.3.2 S0)."""
        if not self._radio.busy:
            self._go(Step.DRIVER_ID)
        elif self.stage is None:
            self._go(Step.SESSION_END)
            self._release_due_s = self._state.now_s + RELEASE_WAIT_S
        elif self._state.now_s >= self._release_due_s:
            self._release_due_s = self._state.now_s + RELEASE_WAIT_S
            self._radio.terminate()

    def _registration_failed(self) -> None:
        """With the other system registered, the driver may choose to do without this one.

        5.4.3.2 A29 [153 5.2.1.85], 5.4.3.2 A42, 5.4.3.2 D8, 5.4.3.2 D9.
        """
        radio = self._radio
        if not radio.registered:
            for system in radio.unregistered:
                self._messages.hold(NOT_REGISTERED[system], True)
            self._go(Step.RADIO_DATA if radio.one_radio_possible else Step.MAIN)

    def desk_opened(self) -> None:
        if self._ends_session and self._state.mode is Mode.SB:
            self._radio.terminate()

    def _check_stored_level(self) -> None:
        if not (self._position.valid and self._levels.valid):  # 5.4.3.2 D2, 5.4.3.3
            self._levels.set_valid(False)
            self._radio.set_contact_valid(False)
            self._go(Step.LEVEL)
        elif self._state.level is not Level.L2:  # 5.4.3.2 D3
            self._go(Step.MAIN)
        elif self._radio.registered:  # 5.4.3.2 D7 [153 5.2.1.82]
            self._call()
        else:
            self._go(Step.REGISTRATION)

    def _call(self) -> None:
        """Call the stored RBC, or ask the driver for one (5.4.3.2 A31)."""
        if self._radio.contact is None or not self._radio.contact_valid:
            self._go(Step.RADIO_DATA)
        else:
            self._radio.call()
            self._go(Step.CALL)

    def _follow_call(self) -> None:
        """5.4.3.2 D31, 5.4.3.2 D32. The radio sends the SoM position report, and shows a failure."""
        if self._radio.open:
            confirmed = self._position.valid and self._position.lrbg is not None
            self._go(Step.MAIN if confirmed else Step.POSITION_CHECK, needs_session=not confirmed)
        elif not self._radio.busy:
            self._go(Step.MAIN)  # 5.4.3.2 A32

    def _position_checked(self) -> None:
        if self.stage in (Step.CALL, Step.POSITION_CHECK):
            self._go(Step.MAIN)

    def _after_train_data(self) -> None:
        if not self._state.train_number_valid:  # 5.4.3.2 D12
            self._go(Step.TRAIN_NUMBER)
        elif self._state.level is Level.L2 and self._radio.open and not self._radio.train_data_acknowledged:
            self._go(Step.TRAIN_DATA_ACK, needs_session=True)  # 5.4.3.2 D10, 5.4.3.2 D11, 5.4.3.2 D15
        else:
            self._go(Step.MAIN)

    def _start(self) -> None:
        """Ask the RBC for an MA, or propose the level's first mode (5.4.3.2 S20, 5.4.5.3 h)."""
        assert self._state.level is not None
        self._started_in = self._levels.current
        if self._state.level is Level.L2 and self._radio.open:
            self._radio.request_ma()
            self._go(Step.AUTHORITY, needs_session=True)
        else:
            self._propose(_FIRST_MODES[self._state.level])

    def _follow_start(self) -> None:
        """The mode profile proposes its own modes (5.4.3.2 S25). A new level voids the selection of Start."""
        if self._levels.current != self._started_in:
            self._go(Step.MAIN)
        elif any(self._acks.stands(mode) for mode in procedure_modes.AUTHORISED_AT_START):
            self.stage, self.prompt = Step.PROPOSAL, None
        elif self.stage is Step.PROPOSAL and not any(
            self._acks.stands(mode) for mode in procedure_modes.PROPOSED_AT_START
        ):
            self._go(Step.MAIN)

    def _propose(self, mode: Mode) -> None:
        self._go(Step.PROPOSAL, self._needs_session)
        self._acks.request(mode)

    def _delete_invalid_position(self) -> None:
        if not self._position.valid:
            self._position.delete()

    def _go(self, stage: Step | None, needs_session: bool = False) -> None:
        if self.stage is Step.PROPOSAL:
            for mode in sorted(procedure_modes.PROPOSED_AT_START):
                self._acks.revoke(mode)
        self.stage, self._needs_session = stage, needs_session
        self.prompt = None if stage is None else _PROMPTS.get(stage, Prompt.WAIT)
        self._state.start_of_mission = stage not in (None, Step.SESSION_END)
