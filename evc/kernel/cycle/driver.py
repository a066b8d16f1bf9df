"""Takes the driver's actions, as far as they are on offer (4.7.2), and hands them to the procedures."""

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.cycle import offers
from evc.kernel.cycle.offers import Circumstances, Facts
from evc.kernel.driver.panel import Panel
from evc.kernel.position.position import Position
from evc.kernel.procedures.equipment import Equipment
from evc.kernel.procedures.radio_choice import RadioChoice
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.radio import Radio
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.ports import driver
from evc.ports.driver import Acknowledge, Action, DriverAction, EnterTrainData, OpenEntry, Press, SelectLevel
from evc.ports.entry import out_of_range

_ENTRIES: dict[type[DriverAction], Action] = {
    driver.EnterDriverId: Action.DRIVER_ID,
    driver.SelectLevel: Action.LEVEL,
    driver.EnterTrainData: Action.TRAIN_DATA,
    driver.EnterTrainNumber: Action.TRAIN_NUMBER,
    driver.EnterRbc: Action.RBC_DATA,
    driver.SelectNetwork: Action.RADIO_NETWORK,
    driver.EnterSrData: Action.SR_DATA,
    driver.SetVbc: Action.SET_VBC,
    driver.RemoveVbc: Action.REMOVE_VBC,
    driver.SelectLanguage: Action.LANGUAGE,
    driver.EnterAtoData: Action.ATO_DATA,
    driver.EnterNtcData: Action.NTC_DATA,
    driver.PushNtcButton: Action.NTC_BUTTON,
}
_MAIN_WINDOW = frozenset(
    {
        Action.START,
        Action.DRIVER_ID,
        Action.TRAIN_DATA,
        Action.LEVEL,
        Action.TRAIN_NUMBER,
        Action.SHUNTING,
        Action.EXIT_SHUNTING,
        Action.SUPERVISED_MANOEUVRE,
        Action.EXIT_MANOEUVRE,
        Action.NON_LEADING,
        Action.MAINTAIN_SHUNTING,
        Action.RBC_DATA,
        Action.CONTACT_LAST_RBC,
        Action.USE_SHORT_NUMBER,
        Action.RADIO_NETWORK,
        *RadioChoice.TAKES,
    }
)
_MODES = {mode.value: mode for mode in Mode}


@saving.part("driver inputs", rebuilt="_facts _offered")
class DriverInputs:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        panel: Panel,
        log: EventLog,
        radio: Radio,
        procedures: Procedures,
        equipment: tuple[Equipment, ...],
        has_ato: bool,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._panel = panel
        self._log = log
        self._radio = radio
        self._procedures = procedures
        self._optional = (*equipment, *procedures.optional)
        self._has_ato = has_ato
        self._facts: Facts | None = None
        self._offered: tuple[Action, ...] = ()

    def offered(self) -> tuple[Action, ...]:
        facts = self._gather()
        if facts != self._facts:
            self._facts, self._offered = facts, offers.offered(facts)
        return self._offered

    def take(self, entry: DriverAction) -> None:
        if not self._state.desk_open:
            self._log.rejected("A driver action", "the desk is closed", "4.4.7.1.4")  # 4.4.13.1.6
        elif isinstance(entry, Acknowledge):
            request = self._panel.acknowledgements.answer(entry.request)
            if request is not None and request.subject in _MODES:
                self._state.events.add(_MODES[request.subject])
        elif isinstance(entry, OpenEntry):
            self._open(entry.action)
        elif not (isinstance(entry, Press) and self._panel.toggle(entry.action)):
            self._select(entry.action if isinstance(entry, Press) else _ENTRIES[type(entry)], entry)

    def _open(self, action: Action | None) -> None:
        if action is not None and action not in self.offered():
            return
        if action in _MAIN_WINDOW:
            self._panel.messages.main_button_selected()
        for procedure in self._procedures.all:
            procedure.window_opened(action)

    def _select(self, action: Action, entry: DriverAction) -> None:
        refusal = self._refusal(action, entry)
        if refusal is not None:
            self._log.rejected(f"The driver's {action.replace('_', ' ')}", *refusal)
            return
        if action in _MAIN_WINDOW:
            self._panel.messages.main_button_selected()
        self._state.events.add(action)
        for procedure in self._procedures.taking[action]:
            procedure.take(action, entry)

    def _refusal(self, action: Action, entry: DriverAction) -> tuple[str, str] | None:
        if action not in self.offered():
            return f"it is not on offer in {self._state.mode}", "4.7.2"
        if isinstance(entry, Press) and action in _ENTRIES.values():
            return "it comes without its data", "4.7.2"
        if isinstance(entry, SelectLevel) and entry not in self._procedures.levels.offered():
            return "that level is not among those that may be selected", "3.18.4.2.5"
        if (reason := out_of_range(entry)) is not None:
            return reason, "A.3.11"
        if isinstance(entry, EnterTrainData) and (reason := self._procedures.train_data.refusal(entry.data)):
            return reason, "3.13.3.2"
        if (reason := self._procedures.train_data.rules.refusal(entry)) is not None:
            return reason, "ERA_ERTMS_015560 10.3.4.1.2"
        return None

    def _gather(self) -> Facts:
        state, radio, procedures = self._state, self._radio, self._procedures
        position, track, vehicle = self._position, self._track, state.vehicle
        national, stops = track.national, track.stops
        enabled: tuple[Action, ...] = ()
        withheld: tuple[Action, ...] = ()
        for each in self._optional:
            enabled += each.offers()
            withheld += each.withholds()
        around = Circumstances(
            driver_id_while_running=national.m_nvderun,
            adhesion_by_driver=national.q_nvdriver_adhes,
            session=radio.open,
            registered=radio.registered,
            rbc_known=radio.contact is not None,
            train_data_acknowledged=radio.train_data_acknowledged,
            trip_exit_recognised=radio.trip_exit_recognised,
            emergency_stop=bool(stops.unconditional or stops.conditional),
            track_ahead_free_asked=procedures.track_ahead_free.shown,
            covers=bool(track.covers.identities),
            covers_full=track.covers.full,
        )
        return Facts(
            mode=state.mode,
            level=state.level,
            desk_open=state.desk_open,
            step=procedures.start_of_mission.stage,
            standstill=position.standstill,
            slow_enough_for_override=position.speed_mps <= national.v_nvallowovtrp_mps,
            train_data_valid=state.train_data is not None,
            train_number_valid=state.train_number is not None,
            non_leading_permitted=vehicle.non_leading,
            passive_shunting_permitted=vehicle.passive_shunting,
            position_reportable=position.valid and position.lrbg is not None,
            ato_selector=procedures.automatic_driving.selector if self._has_ato else None,
            enabled=enabled,
            withheld=withheld,
            around=around,
        )
