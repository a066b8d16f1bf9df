"""The entry and the view of the Specific ATO Data (SUBSET-125 7.13.2, 7.13.3)."""

from math import inf

from evc.kernel import saving
from evc.kernel.ato.connection import Connection
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.position.position import Position
from evc.kernel.procedures.train_data import TrainDataEntry
from evc.kernel.tables import equipment_modes
from evc.ports.ato import (
    AtoEvent,
    DataEntryFlag,
    DataNeed,
    DataRequest,
    DataValues,
    DataViewRequest,
    Datum,
    EtcsEvent,
)
from evc.ports.driver import Action, DriverAction, EnterAtoData

ANSWER_S = 10.0
"""How long the ATO may take to answer (SUBSET-125 7.13.2.30, 7.13.3.5)."""
VIEW_PAUSE_S = 30.0
"""How long nothing is exchanged after an unanswered data view (SUBSET-125 7.13.3.6)."""


@saving.part("ato data", saves="outgoing asked viewed _running _needed _wanted _entry_due_s _view_due_s")
class DataEntry:
    """The driver skips an entry by selecting Start or by moving off (SUBSET-125 7.13.2.10)."""

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        messages: SystemMessages,
        log: EventLog,
        connection: Connection,
        train_data: TrainDataEntry,
    ) -> None:
        self._state = state
        self._position = position
        self._messages = messages
        self._log = log
        self.outgoing: list[EtcsEvent] = []
        self.asked: tuple[Datum, ...] = ()
        """What the driver is asked to enter."""
        self.viewed: tuple[Datum, ...] = ()
        self._connection = connection
        self._train_data = train_data
        self._running = self._needed = False
        self._wanted = False
        """The ATO needs data, whether or not the driver is still being told so."""
        self._entry_due_s = self._view_due_s = inf

    @property
    def awaited(self) -> bool:
        """The driver waits for its request, or its answer (ERA_ERTMS_015560 table 58 S1 and S4)."""
        return self._running and self._wanted and not self.asked

    def take(self, action: Action, entry: DriverAction) -> None:
        if self._connection.report is None:
            return
        due_s = self._state.now_s + ANSWER_S
        if action is Action.TRAIN_DATA:  # SUBSET-125 7.13.2.21
            self._stop()
            self._running, self._needed, self._entry_due_s = True, False, due_s
            self.outgoing.append(DataEntryFlag(True))
        elif isinstance(entry, EnterAtoData):  # SUBSET-125 7.13.2.28
            self._train_data.window_opened(None)
            if (refusal := self._refusal(entry)) is not None:
                self._log.rejected("The driver's ATO data", refusal, "SUBSET-125 7.13.2.7")
                return
            self.asked, self._entry_due_s, self._wanted = (), due_s, True
            self.outgoing.append(DataValues(entry.values))
        elif action is Action.ATO_DATA_VIEW:  # SUBSET-125 7.13.3.2
            self._view_due_s = min(self._view_due_s, due_s)
            self.outgoing.append(DataViewRequest())
        elif self.asked or action is Action.END_DATA_ENTRY:  # SUBSET-125 7.13.2.23 d
            self._stop()

    def receive(self, event: AtoEvent) -> None:
        if isinstance(event, DataNeed):
            self._needed = self._wanted = event.needed
        elif not isinstance(event, DataRequest):  # SUBSET-125 7.13.3.4
            self.viewed, self._view_due_s = event.data, inf
        elif self._running and event.data:  # SUBSET-125 7.13.2.27
            self.asked, self._entry_due_s = event.data, inf
        else:  # SUBSET-125 7.13.2.23 a
            self._wanted = False
            self._stop()

    def step(self) -> None:
        state, connection = self._state, self._connection
        if state.now_s > self._entry_due_s:  # SUBSET-125 7.13.2.23 b, 7.13.2.31
            self._stop()
            connection.fail(state.now_s, "it does not answer in the data entry", "SUBSET-125 7.13.2.30")
        if state.now_s > self._view_due_s:
            cause = "it does not answer the request for its data"
            connection.fail(state.now_s, cause, "SUBSET-125 7.13.3.5", VIEW_PAUSE_S)
        if connection.failed:
            self._stop()
            self.viewed, self._view_due_s, self._needed = (), inf, False
        elif not (state.desk_open and state.train_data_valid) or (
            self.asked and not self._position.standstill
        ):
            self._stop()  # SUBSET-125 7.13.2.23 c
        if self._train_data.entry_open:  # SUBSET-125 7.13.2.15
            self._needed = False
        self._messages.hold(
            SystemMessage.ATO_NEEDS_DATA, self._needed and state.mode in equipment_modes.ATO_NEED_TOLD
        )

    def _refusal(self, entry: EnterAtoData) -> str | None:
        if sorted(number for number, _ in entry.values) != sorted(datum.id for datum in self.asked):
            return "they are not those that the ATO asks for"
        values = dict(entry.values)
        wrong = next((each for each in self.asked if each.keys and values[each.id] not in each.keys), None)
        return None if wrong is None else f"the value of datum {wrong.id} is not on its keyboard"

    def _stop(self) -> None:
        if self._running:
            self.outgoing.append(DataEntryFlag(False))
        self._running, self.asked, self._entry_due_s = False, (), inf
