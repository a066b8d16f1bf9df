"""Specific NTC Data Entry and Data View (SUBSET-035 10.7, 10.8). The driver serves one STM at a time."""

from collections.abc import Collection
from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.position.position import Position
from evc.kernel.stm.feed import CONFIGURED
from evc.kernel.stm.unit import TIMEOUT_S, Stm
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import equipment_modes
from evc.kernel.tables.brake_reasons import Reason
from evc.language.modes import Mode
from evc.ports import stm
from evc.ports.driver import EnterNtcData
from evc.ports.stm import NtcWindow


@saving.value("stm dialogue", saves="unit request answer_by_s")
class _Dialogue:
    def __init__(self, unit: Stm) -> None:
        self.unit = unit
        self.request: NtcWindow | None = None
        self.answer_by_s = inf


@saving.part("stm data", saves="views _open _view_by_s _serial")
class DataEntry:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        messages: SystemMessages,
        brakes: Brakes,
        log: EventLog,
        units: Collection[Stm],
    ) -> None:
        self._state = state
        self._position = position
        self._messages = messages
        self._brakes = brakes
        self._log = log
        self.views: tuple[NtcWindow, ...] = ()
        self._units = units
        self._open: dict[int, _Dialogue] = {}
        self._view_by_s: dict[int, float] = {}
        self._serial = 0

    @property
    def awaited(self) -> bool:
        """Whether the driver has data to enter, or waits for an STM that needs some."""
        return any(each.request or each.unit.needs_data for each in self._open.values())

    @property
    def request(self) -> NtcWindow | None:
        return next((each.request for each in self._open.values() if each.request), None)

    @property
    def further_requests(self) -> tuple[NtcWindow, ...]:
        return tuple(each.request for each in self._open.values() if each.request)[1:]

    @property
    def unanswered(self) -> tuple[int, ...]:
        """The STMs that the driver waits for (ERA_ERTMS_015560 table 58 S1 and S4)."""
        return tuple(nid for nid, each in self._open.items() if not each.request and each.unit.needs_data)

    def start(self, train_data: stm.EtcsTrainData) -> None:
        """Send the Train Data to each configured STM, and wait for its request.

        SUBSET-035 10.7.4.1, 10.7.4.2.
        """
        self.abort()
        for unit in self._units:
            if unit.state in CONFIGURED:
                unit.send(stm.DataEntryFlag(start=True))
                unit.send(train_data)
                self._open[unit.nid] = dialogue = _Dialogue(unit)
                self._await(dialogue)

    def initiated(self) -> None:
        """SUBSET-035 10.7.3.5: the driver has turned to the Train Data."""
        for unit in self._units:
            self._messages.end(SystemMessage.NTC_NEEDS_DATA, unit.nid)

    def take_need(self, unit: Stm, needed: bool) -> None:
        """Note whether the STM needs data, and tell the driver (SUBSET-035 10.7.3.2, 10.7.3.4)."""
        unit.needs_data = needed
        if self._state.mode in equipment_modes.STM_NEED_TOLD:
            self._messages.hold(SystemMessage.NTC_NEEDS_DATA, needed, unit.nid)

    def take_request(self, unit: Stm, fields: tuple[stm.DataField, ...]) -> None:
        dialogue = self._open.get(unit.nid)
        if dialogue is None:
            return  # It has crossed the STOP flag.
        if fields:
            self._serial += 1
            dialogue.request, dialogue.answer_by_s = NtcWindow(unit.nid, fields, self._serial), inf
        else:
            self._stop(dialogue)  # SUBSET-035 10.7.4.3 a

    def enter(self, entry: EnterNtcData) -> None:
        """Send the driver's values, if they are those that the STM asked for.

        SUBSET-035 10.7.4.6, 10.7.4.7.
        """
        dialogue = self._open.get(entry.nid_stm)
        asked = () if dialogue is None or dialogue.request is None else dialogue.request.fields
        if dialogue is None or not asked or dict(entry.values).keys() != {each.nid_data for each in asked}:
            reason = f"STM {entry.nid_stm} asks for {[each.nid_data for each in asked] or 'none'}"
            self._log.rejected("The driver's NTC data", reason, "SUBSET-035 10.7.4.6")
            return
        dialogue.unit.send(stm.NtcData(entry.values))
        self._await(dialogue)

    def skip(self) -> None:
        """SUBSET-035 10.7.3.1, 10.7.4.3 d: the entry on display, or else all that are awaited."""
        if (request := self.request) is None:
            self.abort()
        else:
            self._stop(self._open[request.nid_stm])

    def abort(self) -> None:
        """End the entry for all STMs (SUBSET-035 10.7.4.3 c)."""
        for dialogue in list(self._open.values()):
            self._stop(dialogue)

    def ask_for_views(self) -> None:
        """Ask each available STM for the data to show (SUBSET-035 10.8.1.2)."""
        self.views = ()
        for unit in self._units:
            if unit.available and unit.nid not in self._view_by_s:
                unit.send(stm.ViewRequest())
                self._view_by_s[unit.nid] = self._state.now_s + TIMEOUT_S

    def take_view(self, unit: Stm, fields: tuple[stm.DataField, ...]) -> None:
        """Keep the answer to a request for the data view (SUBSET-035 10.8.1.4)."""
        if self._view_by_s.pop(unit.nid, None) is not None and fields:
            self.views += (NtcWindow(unit.nid, fields),)

    def forget(self, unit: Stm) -> None:
        """The STM has failed, or started anew."""
        self._open.pop(unit.nid, None)
        self._view_by_s.pop(unit.nid, None)
        self.views = tuple(view for view in self.views if view.nid_stm != unit.nid)
        self._messages.end(SystemMessage.NTC_NEEDS_DATA, unit.nid)  # SUBSET-035 10.7.3.5

    def step(self) -> None:
        state = self._state
        for unit in self._units:
            if state.now_s >= self._view_by_s.get(unit.nid, inf):  # SUBSET-035 10.8.1.5
                unit.fail("N16", "it has not answered the request for its data view in time")
            if unit.isolated:  # SUBSET-035 10.7.3.5
                self._messages.end(SystemMessage.NTC_NEEDS_DATA, unit.nid)
        if not self._open:
            return
        for dialogue in list(self._open.values()):
            if state.now_s >= dialogue.answer_by_s:  # SUBSET-035 10.7.4.3 b, 10.7.4.9
                self._stop(dialogue)
                dialogue.unit.fail("O16", "it has not answered in the data entry in time")
        if (
            not state.desk_open
            or not state.train_data_valid
            or state.mode not in equipment_modes.STM_DATA_ENTRY
        ):
            self.abort()
        elif self.request is not None and not self._position.standstill and state.mode is not Mode.SB:
            self._brakes.apply(Reason.MOVED_IN_TRAIN_DATA_ENTRY)  # SUBSET-035 10.7.3.9
            self.abort()

    def _await(self, dialogue: _Dialogue) -> None:
        dialogue.request, dialogue.answer_by_s = None, self._state.now_s + TIMEOUT_S

    def _stop(self, dialogue: _Dialogue) -> None:
        del self._open[dialogue.unit.nid]
        dialogue.unit.send(stm.DataEntryFlag(start=False))
