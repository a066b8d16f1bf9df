"""A program's hand on the emulated DMI: it touches what a driver would, and feeds the demo's desk."""

import asyncio
import contextlib
from collections.abc import Callable
from functools import partial
from typing import Self

import aiohttp
import msgspec

from evc.ports.driver import (
    Acknowledge,
    Action,
    DriverAction,
    EnterAtoData,
    EnterNtcData,
    EnterTrainData,
    OpenEntry,
    Press,
    PushNtcButton,
)
from evc.ports.entry import EntryRules
from evc.runtime.tasks import spawn
from gateways.dmi.dialogue import forms, words
from gateways.dmi.dialogue.window import MENUS
from gateways.dmi.emulator import protocol
from gateways.dmi.emulator.protocol import Command, Controls, Desk, Line, View
from gateways.dmi.settings import DmiSettings
from gateways.dmi.wire.private import ATO

RETRY_S = 0.05
ANSWER_S = 3.0
"""A touch that the EVC has not answered by then is made again."""

HOLD_S = 2.0
"""Of a delay-type button."""

_NO_RULES = EntryRules()
_PARENTS = {button: menu for menu, buttons in MENUS.items() for button in buttons}
_NAVIGATION = (*MENUS, *forms.ENTRIES, "data_view", "close", "entry_complete", "enter_data")


class DmiRefused(Exception):
    """The DMI did not take an action. The text says why."""


class DmiWithholds(DmiRefused):
    """The display wants something else done first, or has no button for the action."""


class _Interrupted(Exception):
    """The EVC has opened another window, or has not answered."""


class RemoteDmi:
    """Use as `async with RemoteDmi(settings) as dmi`. It connects, and reconnects, in the background."""

    def __init__(self, settings: DmiSettings) -> None:
        self.controls = Controls()
        """As a person has set them on the page's desk, which `Desk.manual` allows."""
        self._url = f"{settings.page_url}ws"
        self._query = {"only": "dialogue", "token": settings.page_token() or ""}
        self._view = View()
        self._changed = asyncio.Event()
        self._socket: aiohttp.ClientWebSocketResponse | None = None
        self._scenery: dict[type, Desk | Line] = {}
        self._unsent: dict[type, Desk | Line] = {}
        self._tasks: list[asyncio.Task[None]] = []
        self._fed = asyncio.Event()
        self._awaited = ""

    async def __aenter__(self) -> Self:
        self._tasks = [spawn(self._keep_connected(), "the page's socket"), spawn(self._feed(), "the desk")]
        return self

    async def __aexit__(self, *_: object) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.wait(self._tasks)

    @property
    def ready(self) -> bool:
        """Whether the emulator is reached, and shows the EVC's display."""
        return self._view.link

    def show(self, scenery: Desk | Line) -> None:
        """Give the line when it changes, and the desk several times a second. It never waits."""
        self._scenery[type(scenery)] = self._unsent[type(scenery)] = scenery
        self._fed.set()

    async def perform(
        self, action: DriverAction, timeout_s: float = 10.0, rules: EntryRules = _NO_RULES
    ) -> None:
        """Return once the action has gone over the wire. Raises DmiRefused.

        It overrules operational checks. `rules` give the train types of a fixed train data entry.
        """
        try:
            async with asyncio.timeout(timeout_s):
                while True:
                    with contextlib.suppress(_Interrupted):
                        return await self._attempt(action, rules)
        except TimeoutError:
            raise DmiRefused(f"the DMI showed no {self._awaited} within {timeout_s:g} s") from None

    async def _attempt(self, action: DriverAction, rules: EntryRules) -> None:
        await self._until("display", lambda view: not view.window.frozen)
        if isinstance(action, EnterTrainData):
            await self._fill_in_train_data(action, rules)
        elif form := words.entered(action):
            await self._fill_in(*form)
        elif isinstance(action, EnterNtcData | EnterAtoData):
            await self._fill_in_specific(
                action.nid_stm if isinstance(action, EnterNtcData) else ATO, action.values
            )
        elif isinstance(action, PushNtcButton):
            await self._touch(protocol.PushNationalButton(action.nid_stm, action.number, action.pressed))
        elif action == Press(Action.SKIP_NTC_DATA):
            raise DmiWithholds("the selection window ends the entry for all systems at once")
        elif action == Press(Action.END_DATA_ENTRY):
            await self._until("selection window", lambda view: view.window.kind == "selection")
            await self._touch(protocol.SelectSystem(None), self._window_changed())
        elif action in (Press(Action.VIEW_NTC_DATA), Press(Action.ATO_DATA_VIEW)):
            await self._open("data_view")
            await self._press("close")
        elif isinstance(action, Acknowledge):
            await self._until("request to acknowledge", _request_key)
            key = _request_key(self._view)
            await self._touch(protocol.AcknowledgeRequest(key), lambda view: _request_key(view) != key)
        elif isinstance(action, OpenEntry):
            await (self._press("close") if action.action is None else self._open(action.action))
        elif isinstance(action, Press) and action.action is Action.TRACK_AHEAD_FREE:
            await self._until("question whether the track ahead is free", lambda view: view.question)
            await self._touch(protocol.AnswerYes())
        elif isinstance(action, Press):
            await self._press(action.action)

    async def _fill_in_train_data(self, action: EnterTrainData, rules: EntryRules) -> None:
        was_default = self._view.window.name == "default"
        await self._open("train_data")
        if "enter_data" in self._view.buttons:
            await self._press("enter_data")
        form, train_type = words.entered(action), rules.train_type(action.data)
        assert form is not None
        if self._view.window.fields[0].name == "train_type":
            if train_type is None:
                raise DmiRefused("the DMI asks for a train type, and these data are those of none")
            form = form[0], {"train_type": train_type.name}
        await self._fill_in(*form, was_default)

    async def _fill_in(self, name: str, values: dict[str, str], was_default: bool = False) -> None:
        was_default |= self._view.window.name == "default"
        await self._open(name)
        for field, value in values.items():
            await self._enter(name, field, value)
        if name in forms.COMPLETED:
            await self._submit(protocol.PressButton("entry_complete"), *values)
        if name in forms.VALIDATED:
            if self._view.window.kind != "validation":
                raise _Interrupted
            await self._touch(protocol.Validate(yes=True), self._window_changed())
        # The driver leaves the display as it was.
        with contextlib.suppress(_Interrupted):
            while was_default and self._view.window.kind == "menu" and "close" in self._view.buttons:
                await self._touch(protocol.PressButton("close"), self._window_changed())

    async def _fill_in_specific(self, nid: int, values: tuple[tuple[int, str], ...]) -> None:
        def selectable(view: View) -> bool:
            return (
                view.window.kind == "selection"
                and protocol.Field(str(nid), None, status="accepted") in view.window.fields
            )

        await self._until(
            "window for specific data", lambda view: view.window.nid_stm == nid or selectable(view)
        )
        if self._view.window.nid_stm != nid:
            await self._touch(protocol.SelectSystem(nid), lambda view: view.window.nid_stm == nid)
        if self._view.window.kind == "entry":
            for nid_data, value in values:
                await self._enter(self._view.window.name, str(nid_data), value)
            await self._touch(protocol.PressButton("entry_complete"), self._window_changed())
        await self._touch(protocol.Validate(yes=True), self._window_changed())

    async def _enter(self, name: str, field: str, value: str) -> None:
        before = self._view.window
        if (before.kind, before.name) != ("entry", name):
            raise _Interrupted
        await self._submit(protocol.EnterValue(field, value), field)
        if self._view.window.serial != before.serial and name in forms.COMPLETED:
            raise _Interrupted

    async def _submit(self, touch: protocol.Touch, *names: str) -> None:
        """Make a touch that has these fields checked, and overrule the checks that allow it."""
        while True:
            before = self._view.window
            await self._touch(touch, partial(_shows_another, before))
            refused = [
                each for each in self._view.window.fields if each.name in names and each.status == "refused"
            ]
            if not refused:
                return
            if not refused[0].operational:
                first = refused[0]
                raise DmiRefused(f"the DMI refused {first.name} {first.value!r}; permitted: {first.limits}")
            await asyncio.sleep(HOLD_S)

    async def _open(self, name: str) -> None:
        if self._view.window.name != name or self._view.window.kind == "validation":
            await self._press("close" if self._view.window.name == name else name)
        if self._view.window.name != name:
            raise _Interrupted

    async def _press(self, button: str) -> None:
        """Go through the menu that has the button, where the start of mission allows that."""
        await self._until(
            f"enabled button {button}", lambda view: button in view.buttons or _is_occupied(view)
        )
        if button not in self._view.buttons:
            raise DmiWithholds("the DMI first wants an acknowledgement, or specific data")
        menu = _PARENTS.get(button)
        if menu is not None and menu in self._view.buttons and self._view.window.name != menu:
            await self._press(menu)
        changes_window = self._view.window.name == menu or button in _NAVIGATION
        await self._touch(protocol.PressButton(button), self._window_changed() if changes_window else None)

    def _window_changed(self) -> Callable[[View], bool]:
        serial = self._view.window.serial
        return lambda view: view.window.serial != serial

    async def _touch(self, touch: protocol.Touch, answered: Callable[[View], object] | None = None) -> None:
        try:
            async with asyncio.timeout(ANSWER_S):
                if not await self._send(touch):
                    await asyncio.sleep(RETRY_S)
                    raise _Interrupted
                await self._until("answer to a touch", answered or (lambda view: True))
        except TimeoutError:
            raise _Interrupted from None

    async def _until(self, what: str, condition: Callable[[View], object]) -> None:
        while not (self._view.link and condition(self._view)):
            self._awaited = what if self._view.link else "connection to the EVC"
            self._changed.clear()
            await self._changed.wait()

    async def _send(self, command: Command) -> bool:
        with contextlib.suppress(OSError, aiohttp.ClientError):
            if self._socket is not None:
                await self._socket.send_str(msgspec.json.encode(command).decode())
                return True
        return False

    async def _feed(self) -> None:
        while True:
            await self._fed.wait()
            self._fed.clear()
            while self._unsent:
                await self._send(self._unsent.popitem()[1])

    async def _keep_connected(self) -> None:
        async with aiohttp.ClientSession() as session:
            while True:
                with contextlib.suppress(OSError, aiohttp.ClientError):
                    async with session.ws_connect(self._url, params=self._query) as socket:
                        await self._follow(socket)
                await asyncio.sleep(RETRY_S)

    async def _follow(self, socket: aiohttp.ClientWebSocketResponse) -> None:
        fields: dict[str, object] = {}
        self._socket, self._unsent = socket, dict(self._scenery)
        self._fed.set()
        try:
            async for message in socket:
                if message.type is aiohttp.WSMsgType.TEXT and (changes := msgspec.json.decode(message.data)):
                    fields |= changes
                    self._view = msgspec.convert(fields, View)
                    self.controls = self._view.controls or self.controls
                    self._changed.set()
        finally:
            self._socket, self._view = None, View()


def _shows_another(window: protocol.Window, view: View) -> bool:
    return view.window != window


def _is_occupied(view: View) -> bool:
    return bool(_request_key(view)) or view.window.kind == "selection" or view.window.nid_stm is not None


def _request_key(view: View) -> str:
    """Of the request on display; empty if there is none."""
    return view.ack.key if view.ack is not None else next((text.key for text in view.texts if text.ack), "")
