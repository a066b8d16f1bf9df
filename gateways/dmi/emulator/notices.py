"""The texts and acknowledgement requests that the emulated DMI holds."""

from msgspec.structs import replace

from evc.language.bits import Record
from gateways.dmi.emulator.extras import look
from gateways.dmi.emulator.protocol import Message, Request, View
from gateways.dmi.emulator.readings import time_of_day
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.wire import Nid, Private, packet
from gateways.dmi.wire.variables import Q_TEXT

_INSTANCES = {"evc": "DMI_NID_EVC_MESSAGE", "track": "DMI_NID_TRACK_MESSAGE"}
_REPLIES = {"evc": Nid.ACKNOWLEDGEMENT_REPLY, "track": Nid.TRACK_ACKNOWLEDGEMENT_REPLY}


class Notices:
    """A key is the kind of instance and its number, such as "evc 7"; so there are 512 at most."""

    def __init__(self, table: Identifiers) -> None:
        self._table = table
        self._times: dict[str, str] = {}
        """Of the texts that stood when the connection was lost, by their words."""
        self._held: dict[str, Message | Request] = {}
        self._postponed = False

    def forget(self) -> None:
        """The EVC will send anew what still stands."""
        if texts := [notice for notice in self._held.values() if isinstance(notice, Message)]:
            self._times = {message.text: message.time for message in texts}
        self._held, self._postponed = {}, False

    def settle(self) -> None:
        """It has done so: a text that comes from now on is a new one."""
        self._times.clear()

    def show(self, view: View, received: Record) -> None:
        """A packet of any other kind changes nothing."""
        number, table = received["DMI_NID_PACKET"], self._table
        key = next((f"{kind} {received[name]}" for kind, name in _INSTANCES.items() if name in received), "")
        if number == Nid.ACKNOWLEDGEMENT_RETENTION:
            self._postponed = bool(received["DMI_Q_ACK_RETENTION"])
        elif number in (Nid.DELETE_MESSAGE, Nid.DELETE_TRACK_TEXT):
            self._held.pop(key, None)
        elif number == Nid.TEXT_MESSAGE:
            name = table.texts.names.get(received["DMI_Q_TEXT"], "plain")
            text = ("" if name in ("plain", "status") else name) + received["DMI_X_TEXT"].decode("latin-1")
            important, ack = bool(received["DMI_Q_PRIORITY"]), bool(received["DMI_Q_ACK"])
            self._held[key] = Message(
                key,
                text,
                self._time(view, text),
                important,
                ack,
                name != "plain",
                look(received["DMI_M_XATTRIBUTE"]),
            )
        elif number == Nid.STM_TEST_REQUEST:
            text = received["DMI_X_TEXT"].decode("latin-1")
            self._held[key] = Message(
                key, text, self._time(view, text), important=True, ack=False, translated=True
            )
        elif number == Nid.FIXED_TEXT:
            important, ack = bool(received["Q_TEXTCLASS"]), bool(received["DMI_Q_TEXTACK"])
            text = Q_TEXT.labels[received["Q_TEXT"]]
            self._held[key] = Message(key, text, self._time(view, text), important, ack, translated=True)
        elif number == Private.TEXT_TIME:
            key = f"{'track' if received['PRV_Q_FIXED_TEXT'] else 'evc'} {received['PRV_NID_MESSAGE']}"
            if isinstance(message := self._held.get(key), Message):
                self._held[key] = replace(message, time=time_of_day(received["DMI_T_CLOCK"])[:5])
        elif number == Nid.ACKNOWLEDGEABLE_INDICATOR:
            place = table.indicators.names.get(received["DMI_NID_EVC_INDICATOR"], "acknowledgement")
            self._held[key] = Request(key, place, table.icons.names.get(received["DMI_NID_EVC_ICON"], "?"))
        else:
            return
        self._present(view)

    def acknowledge(self, view: View, key: str) -> list[Record]:
        """The reply, if that is the request on display."""
        if key != self._asking():
            return []
        notice = self._held.pop(key)
        if isinstance(notice, Message):
            self._held[key] = replace(notice, ack=False)
        self._present(view)
        kind, number = key.split()
        return [packet(_REPLIES[kind], **{_INSTANCES[kind]: int(number)})]

    def _time(self, view: View, text: str) -> str:
        return self._times.get(text, view.clock[:5])

    def _asking(self) -> str | None:
        """ERA_ERTMS_015560 5.4.1.7: one at a time, the oldest first."""
        waiting = (key for key, notice in self._held.items() if isinstance(notice, Request) or notice.ack)
        return None if self._postponed else next(waiting, None)

    def _present(self, view: View) -> None:
        asking = self._asking()
        messages = (notice for notice in self._held.values() if isinstance(notice, Message))
        view.texts = tuple(message for message in messages if not message.ack or message.key == asking)
        request = self._held.get(asking or "")
        view.ack = request if isinstance(request, Request) else None
