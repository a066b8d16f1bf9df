"""A DMI that knows only the wire, without sockets or a clock: bytes and touches in, bytes and a view out."""

from collections.abc import Callable
from math import inf

import msgspec
from msgspec.structs import asdict, replace

from evc.language.bits import Record
from evc.language.errors import CodecError
from gateways.dmi.emulator import extras, protocol, readings, windows
from gateways.dmi.emulator.notices import Notices
from gateways.dmi.emulator.protocol import Touch, View, Window
from gateways.dmi.emulator.reporting import Reporting
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.wire import (
    FROM_DMI,
    TO_DMI,
    Connect,
    DmiState,
    Nid,
    Private,
    TelegramReader,
    packet,
    private,
)
from gateways.dmi.wire.strings import UTF_8, encoded

INTERFACE_VERSION = b"1.2"
STATE_S = 0.5
FROZEN_S = 0.75
"""A speed that has not been repeated for this long is taken off the screen."""
LOST_S = 3.0
RESEND_S = 1.0
"""A text that comes this soon after a connection, and stood before it, keeps its time."""
_STM_VALUE_BYTES = 20
_START = 1
_SCREEN_OK, _NOT_INSTALLED = 0, 3


class Device:
    def __init__(self, table: Identifiers, dial_kmh: int, on_error: Callable[[CodecError], None]) -> None:
        self.view = View(dial_kmh=dial_kmh)
        self._table = table
        self._on_error = on_error
        self._reader = TelegramReader(TO_DMI)
        self._notices = Notices(table)
        self._outbox: list[Record] = []
        self._reporting = Reporting()
        self._connected = self._incomplete = False
        self._heard_s = self._speed_s = self._state_due_s = self._settled_s = -inf

    def link_changed(self) -> None:
        self._reader = TelegramReader(TO_DMI)
        self._outbox.clear()
        self._clear(connected=False)

    def receive(self, data: bytes, now_s: float) -> None:
        """Call it several times a second too, with no data."""
        for telegram in self._reader.feed(data, now_s):
            if isinstance(telegram, CodecError):
                self._on_error(telegram)
                continue
            self._heard_s = now_s
            for received in telegram:
                self._take(received, now_s)
        if self._connected and now_s - self._heard_s > LOST_S:
            self._clear(connected=False)
        self.view.link = (
            self.view.speed is not None and now_s - self._speed_s < FROZEN_S and not self._incomplete
        )
        if data and self._connected:
            self._outbox += self._reporting.events(self.view)
        if not self.view.link:
            self._settled_s = now_s + RESEND_S
        elif now_s >= self._settled_s:
            self._notices.settle()

    def command(self, command: protocol.Command) -> None:
        """Of the page, or of the demo."""
        view = self.view
        if isinstance(command, protocol.Desk):
            view.desk = command
        elif isinstance(command, protocol.Line):
            view.line = command
        elif not isinstance(command, protocol.MoveControls | protocol.SetSignal):
            self.touch(command)
        elif view.desk is not None and view.desk.manual:
            before = msgspec.convert(view.controls or view.desk, protocol.Controls, from_attributes=True)
            if isinstance(command, protocol.MoveControls):
                moved = {name: value for name, value in asdict(command).items() if value is not None}
                view.controls = replace(before, **moved)
            elif view.line and any(
                each.settable and each.label == command.label for each in view.line.signals
            ):
                view.controls = replace(before, aspects=before.aspects | {command.label: command.proceed})

    def touch(self, touch: Touch) -> None:
        if self._connected:
            self._outbox += self._replies(touch)

    def transmit(self, now_s: float) -> bytes:
        packets, self._outbox = self._outbox, []
        if now_s >= self._state_due_s:
            self._state_due_s = now_s + STATE_S
            state = DmiState.NOMINAL if self._connected else DmiState.AWAITING_CONNECTION
            screens = {"SCREEN_STATE_MAIN": _SCREEN_OK, "SCREEN_STATE_SECONDARY": _NOT_INSTALLED}
            packets.append(packet(Nid.DMI_STATE, DMI_Q_STATE=state, **screens))
        return FROM_DMI.write(packets)

    def _clear(self, connected: bool) -> None:
        """Forget all that the EVC has said."""
        kept = {
            name: getattr(self.view, name) for name in ("dial_kmh", "language", "desk", "line", "controls")
        }
        self.view = View(window=Window(serial=self.view.window.serial + 1), **kept)
        self._notices.forget()
        self._connected, self._incomplete = connected, False

    def _take(self, received: Record, now_s: float) -> None:
        number = received["DMI_NID_PACKET"]
        if number == Nid.CONNECTION_REQUEST:
            self._connect(received["DMI_Q_CONNECT"])
        elif self._connected and number == Nid.LANGUAGE:
            self.view.language = received["DMI_NID_DRV_LANG"].to_bytes(2).decode("latin-1")
        elif self._connected and number == Nid.TRANSMISSION_START_STOP:
            self._incomplete = received["DMI_Q_START_STOP"] == _START
        elif self._connected and number == Nid.MANAGE_ATP_TEST:
            self._outbox += self._reporting.test_result(received)
        elif self._connected and (number in TO_DMI.known or number in TO_DMI.private):
            if number == Nid.DIGITAL_SPEED:
                self._speed_s = now_s
            readings.show(self.view, received, self._table)
            windows.show(self.view, received, self._table)
            extras.show(self.view, received)
            self._notices.show(self.view, received)

    def _connect(self, qualifier: int) -> None:
        self._settled_s = self._heard_s + RESEND_S
        self._clear(connected=qualifier == Connect.REQUEST)
        if qualifier in (Connect.REQUEST, Connect.DISCONNECT):
            version = int.from_bytes(INTERFACE_VERSION)
            reply = packet(
                Nid.CONNECTION_CONFIRM,
                DMI_Q_CONNECT=Connect.CONFIRM if self._connected else Connect.DISCONNECTED,
                SW_INTERFACE_EVC_DMI_VERSION=version,
                DP_INTERFACE_EVC_DMI_VERSION=version,
            )
            self._outbox.append(reply)
        if self._connected:
            language = int.from_bytes(self.view.language.encode("latin-1"))
            self._outbox.append(packet(Nid.LANGUAGE, DMI_NID_DRV_LANG=language))
            self._outbox.append(packet(Private.PRIVATE_PACKETS, PRV_M_VERSION=private.VERSION))

    def _replies(self, touch: Touch) -> list[Record]:
        """The packets for a touch; none if the screen does not offer it."""
        view, window, table = self.view, self.view.window, self._table
        match touch:
            case protocol.PressButton(button) if button in view.buttons:
                return [packet(Nid.DRIVER_REQUEST, DMI_NID_BUTTON=table.buttons[button])]
            case protocol.AcknowledgeRequest(key):
                return self._notices.acknowledge(view, key)
            case protocol.AnswerYes() if view.question:
                return [packet(Nid.QUESTION_REPLY, DMI_Q_DISPLAY_QUESTION_BOX=1, DMI_Q_QUESTION_REPLY=1)]
            case protocol.EnterValue(name, value) if window.nid_stm is not None:
                if window.kind == "entry" and name in (each.name for each in window.fields):
                    datum = {"STM_NID_DATA": int(name), "STM_X_VALUE": encoded(value)[:_STM_VALUE_BYTES]}
                    return [packet(Nid.STM_DATA_REPLY, STM_NID_STM=window.nid_stm, **UTF_8, **datum)]
            case protocol.Validate(yes) if window.nid_stm is not None and window.kind == "validation":
                return [packet(Nid.STM_CONFIRMATION_REPLY, STM_Q_CONFIRM=int(yes))]
            case protocol.EnterValue(name, value) if window.kind == "entry" and name in table.data:
                return [] if window.frozen else [packet(Nid.DATA_REPLY, **table.datum(name, value))]
            case protocol.Validate(yes) if window.name in table.windows["confirmation"]:
                data = [
                    table.datum(each.name, each.value) for each in window.fields if each.name in table.data
                ]
                number = table.windows["confirmation"][window.name]
                reply = packet(
                    Nid.CONFIRMATION_REPLY,
                    DMI_M_CONFIRMATION_WINDOW=number,
                    DMI_Q_CONFIRM=int(yes),
                    data=data,
                )
                return [reply] if window.kind == "validation" and not window.frozen else []
            case protocol.SelectSystem(nid) if window.kind == "selection":
                return [packet(Private.SELECTION_REPLY, PRV_Q_END=int(nid is None), STM_NID_STM=nid or 0)]
            case protocol.PushNationalButton(nid_stm, number, pressed):
                fields = {"STM_NID_STM": nid_stm, "PRV_NID_OBJECT": number, "PRV_Q_PRESSED": int(pressed)}
                return [packet(Private.NATIONAL_BUTTON, **fields)]
            case protocol.LeaveWindow() if window.kind == "local":
                return [packet(Nid.LOCAL_WINDOW_EXIT)]
        return []
