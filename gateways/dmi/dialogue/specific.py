"""The entry of the Specific NTC Data and the Specific ATO Data (ERA_ERTMS_015560 12, SUBSET-035 10.7).

Its windows lie over the others for as long as the on-board asks for such data. A DMI that lacks the private
packets has no selection window and no ATO data: each STM's window opens by itself, and closing it skips it.
"""

from math import inf

from evc.language.bits import Record
from evc.ports.display import Display
from evc.ports.driver import Action, DriverAction, EnterAtoData, EnterNtcData, OpenEntry, Press
from evc.ports.stm import NtcWindow
from gateways.dmi.dialogue.national import SpecificForm, ato_window
from gateways.dmi.dialogue.sequences import ANSWER_S
from gateways.dmi.wire import Private, packet
from gateways.dmi.wire.private import ATO


class SpecificEntry:
    def __init__(self) -> None:
        self.open = False
        self.selects = False
        """Whether the DMI has the selection window."""
        self._requests: dict[int, NtcWindow] = {}
        self._awaited: set[int] = set()
        self._form: SpecificForm | None = None
        self._answered: NtcWindow | None = None
        """The request whose data are with its system (table 58 S4)."""
        self._answer_due_s = self._ended_until_s = -inf

    @property
    def form(self) -> SpecificForm | None:
        """The data window on display."""
        return self._form if self.open else None

    @property
    def shown(self) -> object:
        """Differs for each window."""
        return self.request() if self._form is None else (self._form.request, self._form.validating)

    @property
    def buttons(self) -> frozenset[str]:
        if self._form is None:
            return frozenset({"close"} if self._answered is None else ())
        return frozenset({"close", "entry_complete"} if self._form.complete else {"close"})

    def follow(self, display: Display, held: bool, now_s: float) -> None:
        """A request to acknowledge goes first, unless it is `held` back, and leaves what was entered."""
        self._requests, self._awaited = self._asked(display) if now_s >= self._ended_until_s else ({}, set())
        if self._form is not None and self._requests.get(self._form.nid) != self._form.request:
            self._form = None
        if (answered := self._answered) is not None:
            again = self._requests.get(answered.nid_stm)
            if answered.nid_stm in self._awaited:
                self._answer_due_s = -inf
            elif again != answered or now_s >= self._answer_due_s:
                self._answered, self._form = None, None if again is None else SpecificForm(again)
        if not self.selects and self._form is None and self._answered is None and self._requests:
            self._form = SpecificForm(next(iter(self._requests.values())))
        wanted = self._form is not None or (self.selects and bool(self._requests or self._awaited))
        self.open = wanted and (display.ack is None or held)

    def request(self) -> Record:
        if self._form is not None:
            return self._form.window()
        # Table 58 S1, S4
        busy = bool(self._awaited) or self._answered is not None
        systems = [{"STM_NID_STM": nid, "DMI_M_BUTTON_STATUS": int(not busy)} for nid in self._requests]
        ends = int(self._answered is None)
        return packet(
            Private.SELECTION_REQUEST, DMI_Q_HOUR_GLASS=int(busy), PRV_Q_END_ENABLED=ends, systems=systems
        )

    def select(self, nid: int | None, now_s: float, actions: list[DriverAction]) -> bool:
        """None is "End of data entry"."""
        if not self.open or self._form is not None or self._answered is not None:
            return False
        if nid is None:
            actions.append(Press(Action.END_DATA_ENTRY))
            self._ended_until_s = now_s + ANSWER_S
        elif nid in self._requests and not self._awaited:
            self._form = SpecificForm(self._requests[nid])
            if nid == ATO:  # SUBSET-125 7.13.2.19: the train must not move meanwhile.
                actions.append(OpenEntry(Action.ATO_DATA))
        else:
            return False
        return True

    def press(self, button: str, now_s: float, actions: list[DriverAction]) -> bool:
        form = self._form
        if button not in self.buttons:
            return False
        if form is None:
            return self.select(None, now_s, actions)
        if button == "entry_complete":
            form.validating = True
        elif self.selects:
            self._form = None
            if form.nid == ATO:
                actions.append(OpenEntry(None))
        elif form.validating:
            form.validating = False
        else:
            self._answer(form, Press(Action.SKIP_NTC_DATA), now_s, actions)  # SUBSET-035 10.7.3.1
        return True

    def confirm(self, yes: bool, now_s: float, actions: list[DriverAction]) -> bool:
        form = self.form
        if form is None or not form.validating:
            return False
        form.validating = False
        if yes:
            values = tuple(form.values.items())
            self._answer(
                form,
                EnterAtoData(values) if form.nid == ATO else EnterNtcData(form.nid, values),
                now_s,
                actions,
            )
        return True

    def _asked(self, display: Display) -> tuple[dict[int, NtcWindow], set[int]]:
        requests, awaited = list[NtcWindow](), set[int]()
        if self.selects and display.ato is not None:
            requests += [ato_window(display.ato.asked)] * (Action.ATO_DATA in display.offered)
            awaited |= {ATO} if display.ato.awaited else set()
        if (national := display.national) is not None:
            awaited |= {*national.awaited}
            if national.entry is not None and Action.NTC_DATA in display.offered:
                requests += (national.entry, *national.further_entries)
        return {each.nid_stm: each for each in requests}, awaited

    def _answer(
        self, form: SpecificForm, action: DriverAction, now_s: float, actions: list[DriverAction]
    ) -> None:
        actions.append(action)
        self._form, self._answered, self._answer_due_s = None, form.request, now_s + ANSWER_S
