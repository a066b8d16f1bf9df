"""Which window is open, which buttons are enabled, and what the driver has done (ERA_ERTMS_015560 11.7).

The on-board says what it offers and what it waits for. No rule of ETCS is decided here: a button is enabled
while its action is offered, in whichever window the DMI shows it, unless an acknowledgement goes first.
"""

from math import inf

from msgspec.structs import replace

from evc.ports.display import Display, Prompt
from evc.ports.driver import Action, DriverAction, OpenEntry, Press, SelectNetwork
from evc.ports.train import TrainData
from gateways.dmi.dialogue import forms, words
from gateways.dmi.dialogue.window import MENUS, Kind, Window

ANSWER_S = 1.0
"""How long a window stays frozen for the on-board to move on."""
REPEAT_S = 0.5
"""The same press again within this time, with no other between, is a repetition."""
ACK_DELAY_S = 1.0

_START_UP = (Prompt.DRIVER_ID, Prompt.LEVEL)
_OTHER_WINDOWS: dict[str, Kind] = {
    **dict.fromkeys(MENUS, "menu"),
    "data_view": "view",
    "system_version": "view",
    "volume": "local",
    "brightness": "local",
}
_SWITCHES = ("select_type", "enter_data")
_IN_MENUS = frozenset(name for names in MENUS.values() for name in names)


class Dialogue:
    def __init__(self, languages: tuple[str, ...], train: TrainData, has_types: bool = True) -> None:
        """`has_types`: whether the DMI has an input field for the train type."""
        self.actions: list[DriverAction] = []
        """For the on-board; the caller empties it."""
        self.buttons: frozenset[str] = frozenset()
        self.checked: list[tuple[Window, list[str]]] = []
        """The fields to echo; the caller empties it."""
        self.starting_up = False
        """From the driver ID to S10 (11.7.2)."""
        self.views_ato_data = False
        self._hold_acks_until_s = self._network_due_s = -inf
        self._has_types = has_types
        self._by_type: bool | None = None
        """11.3.9.7.1: the layout last used for switchable train data entry."""
        self._network: int | None = None
        self._languages = languages
        self._train = train
        self._display = Display()
        self._default = Window("menu", "default", closable=False)
        self._stack: list[Window] = []
        self._announced: str | None = "unknown"
        """The entry that the on-board takes to be open; an earlier run of the gateway may have left one."""
        self._last_press: tuple[str, float] = ("", -inf)

    @property
    def window(self) -> Window:
        return self._stack[-1] if self._stack else self._default

    @property
    def busy(self) -> bool:
        waits = self._display.prompt is Prompt.WAIT and self.window.name in ("main", "radio_data")
        return waits or self.window.awaits is not None

    def holds_acks(self, now_s: float) -> bool:
        """11.7.1.8, 11.7.1.9."""
        return self.starting_up or now_s < self._hold_acks_until_s

    def follow(self, display: Display, now_s: float) -> None:
        """Take the on-board's latest display."""
        last, self._display, window = self._display, display, self.window
        if window.frozen_until_s is not None and now_s >= window.frozen_until_s:
            self._stack[-1] = self._entry(window.name, prompted=True, closable=False)
        elif _concerns(display) == _concerns(last) and window.awaits is None:
            return
        self._follow_start_up(now_s)
        # A window that the on-board asks for has to wait until the driver has acknowledged.
        acknowledged = last.ack is not None and display.ack is None and display.prompt in forms.ENTRIES
        if not display.indications.cab_open:
            self._stack.clear()
        elif (
            display.prompt is not last.prompt
            or not last.indications.cab_open
            or (acknowledged and not self.starting_up)
        ):
            self._prompted(display.prompt)
        self._follow_radio(now_s)
        window = self.window
        if window.closable and (window.takes_data or window.kind == "local"):
            # ERA_ERTMS_015560 11.7.1.7, 11.7.1.9
            if self._ack_is_due and display.ack != last.ack:
                self._hold_acks_until_s = now_s + ACK_DELAY_S
            if self._ack_is_due or (window.takes_data and not forms.on_offer(window.name, display)):
                self._stack.pop()
        self._settle()

    @property
    def _ack_is_due(self) -> bool:
        return self._display.ack is not None and not self.starting_up

    def _follow_start_up(self, now_s: float) -> None:
        display, was_starting = self._display, self.starting_up
        goes_on = was_starting and display.prompt in (Prompt.RADIO_DATA, Prompt.WAIT)
        self.starting_up = display.indications.cab_open and (display.prompt in _START_UP or goes_on)
        if was_starting and not self.starting_up and display.ack is not None:
            self._hold_acks_until_s = now_s + ACK_DELAY_S

    def _follow_radio(self, now_s: float) -> None:
        """The two waits around the choice of a network."""
        window, entries = self.window, self._display.entries
        offered = Action.RADIO_NETWORK in self._display.offered and not self._ack_is_due
        if window.awaits == "networks" and not (offered and entries.radio_in_use):
            window.awaits = None
            self._stack += [self._entry("radio_network")] * offered
        elif window.awaits == "registration":
            heard = entries.network == self._network or now_s >= self._network_due_s
            if not offered or (heard and entries.registration != "awaited"):
                window.awaits = None
                if entries.registration == "failed" and window.closable:  # 11.7.3.3 A5
                    self._stack.pop()

    def press(self, button: str, now_s: float) -> bool:
        """False if the button is not enabled, or the press is a repetition."""
        if button not in self.buttons:
            return False
        repeated = self._last_press[0] == button and now_s < self._last_press[1] + REPEAT_S
        self._last_press = (button, now_s)
        window = self.window
        if button == "close":
            self._stack.pop()
        elif button == "entry_complete":
            self._complete(now_s)
        elif button in _SWITCHES:
            self._by_type = button == "select_type"
            self._stack[-1] = self._entry("train_data", window.prompted)
        elif button == "radio_network" and window.name == "radio_data" and self._display.entries.radio_in_use:
            window.awaits = "networks"
        elif button in forms.ENTRIES or button in _OTHER_WINDOWS:
            self._open(button)
        elif repeated:
            return False
        else:
            self.actions.append(Press(Action(button)))
            if button in MENUS["radio_data"]:
                self._stack, self._announced = self._start_up() or [Window("menu", "main")], None
            elif button in _IN_MENUS:
                self._stack = self._start_up()
        self._settle()
        return True

    def enter(self, name: str, value: str, now_s: float) -> bool:
        """Take the value of a field, even one that fails its check. False if no such field is open."""
        window = self.window
        if window.kind != "entry" or name not in window.rules or window.frozen_until_s is not None:
            return False
        window.values[name] = value
        rules = self._display.entries.rules
        self.checked.append(
            (window, window.checks.accept(window.name, name, value, window.rules[name], rules, now_s))
        )
        if window.complete and window.name not in forms.COMPLETED:
            self._submit(now_s)
        self._settle()
        return True

    def confirm(self, name: str, yes: bool, values: words.Values, now_s: float) -> bool:
        """The answer in a validation window. False unless it is about the values on display."""
        window = self.window
        if (window.kind, window.name) != (
            "confirmation",
            name,
        ) or not values.items() <= window.values.items():
            return False
        if yes:
            self._submit(now_s)
        else:
            self._stack[-1] = replace(window, kind="entry")
        self._settle()
        return True

    def leave_local_window(self) -> bool:
        return self.window.kind == "local" and self.press("close", -inf)

    def _start_up(self) -> list[Window]:
        """The window that the start of mission insists on, if any."""
        return [window for window in self._stack[:1] if not window.closable]

    def _prompted(self, prompt: Prompt | None) -> None:
        """Tables 49 and 50. An entry that the driver is making is not taken away."""
        window = self.window
        editing = window.takes_data and window.frozen_until_s is None
        stack = [Window("menu", "main", prompted=True)]
        if prompt is None:
            stack = (
                []
                if self._stack and (self._stack[0].prompted or self._stack[0].name == "main")
                else self._stack
            )
        elif prompt is Prompt.RADIO_DATA and self.starting_up:  # 11.7.2.2
            stack = [Window("menu", "radio_data", prompted=True, closable=False)]
        elif prompt is Prompt.RADIO_DATA:
            stack.append(Window("menu", "radio_data", prompted=True))
        elif prompt in _START_UP and not (editing and window.name == prompt and window.closable):
            stack = [self._entry(prompt.value, prompted=True, closable=False)]
        elif prompt in forms.ENTRIES:
            stack.append(
                window if editing and window.name == prompt else self._entry(prompt.value, prompted=True)
            )
        if window.awaits is not None and prompt is Prompt.RADIO_DATA:
            stack[-1].awaits = window.awaits
        elif window.awaits == "networks" and self._display.indications.cab_open:
            stack.append(window)
        if editing and not window.prompted and window not in stack:
            stack.append(window)
        self._stack = stack

    def _open(self, name: str) -> None:
        kind = _OTHER_WINDOWS.get(name, "entry")
        opened = next((window for window in self._stack if window.name == name), None)
        if opened is not None:
            del self._stack[self._stack.index(opened) + 1 :]
            return
        if name in _IN_MENUS:
            self._stack = [window for window in self._stack if window.kind == "menu" or not window.closable]
        else:
            self._stack = self._start_up()
        if name == "data_view" and Action.VIEW_NTC_DATA in self._display.offered:
            self.actions.append(Press(Action.VIEW_NTC_DATA))
        if name == "data_view" and self.views_ato_data and Action.ATO_DATA_VIEW in self._display.offered:
            self.actions.append(Press(Action.ATO_DATA_VIEW))
        self._stack.append(self._entry(name) if kind == "entry" else Window(kind, name))

    def _entry(self, name: str, prompted: bool = False, closable: bool = True) -> Window:
        rules = self._rules(name, self._enters_type())
        values = {key: value for key, value in forms.stored_values(self._display).items() if key in rules}
        return Window("entry", name, prompted, closable, rules, values)

    def _kind_of_entry(self) -> str:
        return self._display.entries.rules.settings.kind if self._has_types else "flexible"

    def _enters_type(self) -> bool:
        """11.3.9.6. Until the driver has switched, the stored data tell which layout was used last."""
        if self._kind_of_entry() != "switchable":
            return self._kind_of_entry() == "fixed"
        return "train_type" in forms.stored_values(self._display) if self._by_type is None else self._by_type

    def _rules(self, name: str, by_type: bool) -> dict[str, forms.Rule]:
        entries = self._display.entries
        return (
            forms.type_rules(entries)
            if by_type and name == "train_data"
            else forms.rules(name, entries, self._languages)
        )

    def _meaning(self, window: Window) -> DriverAction:
        entries = self._display.entries
        return words.meaning(
            window.name, window.values, entries.train_data or self._train, entries.rules.settings.train_types
        )

    def _complete(self, now_s: float) -> None:
        """10.3.4.7: the last checks. Only what the on-board will take passes them."""
        window, rules = self.window, self._display.entries.rules
        failed = window.checks.check_proposed(window.rules, window.values)
        if not failed and "train_type" not in window.rules:
            entry = self._meaning(window)
            failed = window.checks.cross_check(window.name, entry, rules, now_s)
            if not failed and rules.refusal(entry):
                types = ", ".join(each.name for each in rules.settings.train_types)
                failed = window.checks.refuse(list(window.rules), types)
        if failed:
            self.checked.append((window, failed))
        elif window.name in forms.VALIDATED:
            self._stack[-1] = replace(window, kind="confirmation")
        else:
            self._submit(now_s)

    def _submit(self, now_s: float) -> None:
        window = self.window
        action = self._meaning(window)
        if not isinstance(action, Press) or action.action in self._display.offered:
            self.actions.append(action)
        self._announced = None
        if window.closable:
            self._stack.pop()
        else:
            window.frozen_until_s = now_s + ANSWER_S
        if isinstance(action, SelectNetwork) and self.window.name == "radio_data":
            self.window.awaits, self._network, self._network_due_s = (
                "registration",
                action.network,
                now_s + ANSWER_S,
            )

    def _settle(self) -> None:
        """Bring the window's content and the buttons up to date, and tell the on-board of an open entry."""
        display, window = self._display, self.window
        if window.kind == "view":
            window.items = forms.viewed(window.name, display, self._enters_type())
        elif window.kind == "entry":
            window.rules = self._rules(window.name, "train_type" in window.rules)
        self.buttons = self._enabled() if display.indications.cab_open else frozenset()
        if display.indications.cab_open:
            self._announce(window, display.prompt is Prompt.RADIO_DATA)

    def _announce(self, window: Window, awaits_radio_data: bool) -> None:
        """The start of mission also hears that the driver has left the Radio data window (5.4.3.2 S3)."""
        before = self._announced
        if window.takes_data and window.closable and window.name not in words.SWITCHES:
            self._announced = window.name
            if window.name != before:
                self.actions.append(OpenEntry(Action(window.name)))
        elif window.awaits == "networks":
            self._announced = "radio_network"
            if before != "radio_network":
                self.actions.append(OpenEntry(Action.RADIO_NETWORK))
        elif awaits_radio_data and any(each.name == "radio_data" for each in self._stack):
            self._announced = "radio_data"
        else:
            self._announced = None
            if before is not None and (before != "radio_data" or awaits_radio_data):
                self.actions.append(OpenEntry(None))

    def _enabled(self) -> frozenset[str]:
        display, window = self._display, self.window
        switched = [press for presses in words.SWITCHES.values() for press in presses.values()]
        enabled = {offer.value for offer in display.offered if offer not in switched}
        enabled |= {name for name in words.SWITCHES if forms.on_offer(name, display)}
        enabled |= {"settings", *(name for name in MENUS["settings"] if name in _OTHER_WINDOWS)}
        if not self._start_up():
            enabled |= {"main", "override_menu", "data_view", "special"}
        if enabled.intersection(MENUS["radio_data"]):
            enabled.add("radio_data")
        if self._ack_is_due or self.busy:  # 11.2.1.4 to 11.2.5.4
            enabled -= _IN_MENUS
        if (window.kind, window.name) == ("entry", "train_data") and self._kind_of_entry() == "switchable":
            enabled.add(_SWITCHES["train_type" in window.rules])
        # ERA_ERTMS_015560 11.7.2.2, 11.7.3.2
        if window.closable and not self.busy:
            enabled.add("close")
        if window.kind == "entry" and window.name in forms.COMPLETED and window.complete:
            enabled.add("entry_complete")
        return frozenset(enabled)


def _concerns(display: Display) -> object:
    return display.offered, display.prompt, display.ack, display.entries, display.indications
