"""The ATO interface as the rest of the kernel sees it. An on-board without an ATO has none of it."""

from math import inf

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.ato import indications
from evc.kernel.ato.connection import Connection
from evc.kernel.ato.data_entry import DataEntry
from evc.kernel.ato.state import StateComposer
from evc.kernel.core.contribution import Contribution
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessages
from evc.kernel.position.position import Position
from evc.kernel.procedures.automatic_driving import AutomaticDriving
from evc.kernel.procedures.entries import Entries
from evc.kernel.procedures.equipment import Equipment
from evc.kernel.procedures.train_data import TrainDataEntry
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.tables import display_modes
from evc.kernel.track.store import Track
from evc.ports.ato import Advice, AtoReport, ToAto
from evc.ports.cycle import Inputs
from evc.ports.display import AtoView, Speeds
from evc.ports.driver import Action, DriverAction
from evc.ports.settings import OnboardSettings

STATE_EVERY_S = 0.2
"""How often the ATO is sent the state (SUBSET-130 6.1)."""


@saving.part("ato", saves="_state_due_s _selections", rebuilt="_offers")
class Ato(Equipment):
    TAKES = (Action.TRAIN_DATA, Action.START, Action.ATO_DATA, Action.ATO_DATA_VIEW, Action.END_DATA_ENTRY)

    def __init__(
        self,
        *,
        settings: OnboardSettings,
        state: OperatingState,
        position: Position,
        track: Track,
        messages: SystemMessages,
        log: EventLog,
        supervisor: Supervisor,
        entries: Entries,
        train_data: TrainDataEntry,
        driving: AutomaticDriving,
    ) -> None:
        self._state = state
        self._driving = driving
        self._connection = connection = Connection(log)
        self._data = DataEntry(
            state=state,
            position=position,
            messages=messages,
            log=log,
            connection=connection,
            train_data=train_data,
        )
        self._composer = StateComposer(
            state=state,
            position=position,
            track=track,
            settings=settings,
            entries=entries,
            supervisor=supervisor,
        )
        self._offers: tuple[Action, ...] = ()
        self._state_due_s = -inf
        self._selections = driving.selections

    def receive(self, inputs: Inputs) -> None:
        now_s, connection = self._state.now_s, self._connection
        for message in inputs.ato:
            if now_s < connection.paused_until_s:  # SUBSET-125 10.2.2.8 c
                break
            if isinstance(message, AtoReport):
                connection.receive(now_s, message)
            else:
                self._data.receive(message)
        connection.supervise(now_s)
        self._data.step()
        report = connection.report
        self._state.ato_requests_ad = report is not None and report.requests_ad
        self._offers = () if report is None else self._enabled_by(report)

    def offers(self) -> tuple[Action, ...]:
        return self._offers

    def take(self, action: Action, entry: DriverAction) -> None:
        self._data.take(action, entry)

    def contribute(self, speeds: Speeds, outputs: Contribution) -> Contribution:
        """For the ATO, and for the driver (SUBSET-125 8.2.3, 8.2.6, 8.2.7, 8.2.8, 8.2.9, 10.2.2.8 b)."""
        state, connection, data = self._state, self._connection, self._data
        report, selected = connection.report, self._driving.selector  # 3.15.11.2
        shown = state.desk_open and state.mode in display_modes.INDICATIONS["ato_selector"]
        warning = state.now_s < connection.warning_until_s or (report is not None and report.warning_sound)
        advice = report.advice if selected and report is not None else Advice()
        unheard = indications.FAILURE if connection.failed else indications.UNHEARD
        return replace(
            outputs,
            ato_selector=selected,
            ato_symbols=unheard if report is None else indications.symbols(report),
            ato=AtoView(advice, data.asked, data.viewed, data.awaited) if shown else None,
            warning_sound=shown and selected and warning,
            to_ato=self._send(speeds),
        )

    def _enabled_by(self, report: AtoReport) -> tuple[Action, ...]:
        """The selector does not govern the data (3.15.11.2)."""
        data: tuple[Action, ...] = (
            (Action.ATO_DATA_VIEW, Action.ATO_DATA) if self._data.asked else (Action.ATO_DATA_VIEW,)
        )
        if self._data.asked or self._data.awaited:
            data += (Action.END_DATA_ENTRY,)
        return indications.buttons(report) + data if self._driving.selector else data

    def _send(self, speeds: Speeds) -> tuple[ToAto, ...]:
        """A state follows each event at once (SUBSET-125 7.13.2.22, 10.2.8.5)."""
        now_s, events, selections = self._state.now_s, tuple(self._data.outgoing), self._driving.selections
        self._data.outgoing.clear()
        if now_s < self._connection.paused_until_s:  # SUBSET-125 10.2.2.8 c, 7.13.3.6 c
            return ()
        # The margin keeps the jitter of the clock from costing a cycle.
        if not events and selections is self._selections and now_s < self._state_due_s - 0.02:
            return ()
        self._state_due_s, self._selections = now_s + STATE_EVERY_S, selections
        return (*events, self._composer.compose(speeds, selections))
