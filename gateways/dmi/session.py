"""The EVC's side of the DMI wire, with no socket or clock: bytes and displays in, bytes and actions out."""

from collections.abc import Callable

from msgspec.structs import replace

from evc.language.bits import Record
from evc.language.errors import CodecError
from evc.language.modes import Mode
from evc.ports.display import Display, Indications, Speeds, StoredEntries, Text
from evc.ports.driver import Acknowledge, DriverAction
from evc.ports.train import TrainData
from gateways.dmi.connection import Connection
from gateways.dmi.dialogue.exchange import Exchange
from gateways.dmi.dialogue.sequences import Dialogue
from gateways.dmi.display.screen import Screen
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.reports import MAX_PER_S, Reports, words
from gateways.dmi.settings import DmiSettings
from gateways.dmi.wire import FROM_DMI, TO_DMI, Connect, Nid, Private, TelegramReader, packet
from gateways.dmi.wire.variables import IBOX_FAULT_REPORT

MAX_REQUESTS_PER_S = 100
"""Of the driver's packets; no hand is faster."""

Report = Callable[[str, str], None]
"""Takes the name of a counter, and what happened."""

_START, _STOP = 1, 2
_NO_EVC = Display(
    indications=Indications(cab_open=True, mode=Mode.SF),
    texts=(Text(0, "No connection to the EVC", from_track=False, important=True),),
)
_DIALOGUE = (
    Nid.DRIVER_REQUEST,
    Nid.DATA_REPLY,
    Nid.CONFIRMATION_REPLY,
    Nid.QUESTION_REPLY,
    Nid.LOCAL_WINDOW_EXIT,
    Nid.LANGUAGE,
    Nid.STM_DATA_REPLY,
    Nid.STM_CONFIRMATION_REPLY,
    Private.SELECTION_REPLY,
    Private.NATIONAL_BUTTON,
)
_NOTED = (Nid.ONGOING_ACKNOWLEDGEMENT,)
"""Without function: the on-board itself decides what is to be acknowledged, and when."""


class Session:
    def __init__(self, settings: DmiSettings, train: TrainData, report: Report) -> None:
        identifiers = Identifiers(settings.identifiers)
        self.connection = Connection(settings)
        self._report = report
        self._reports = Reports()
        self._reader = TelegramReader(FROM_DMI)
        self._screen = Screen(identifiers, settings.stm_layouts)
        self._dialogue = Dialogue(settings.languages, train, "train_type" in identifiers.data)
        self._exchange = Exchange(self._dialogue, identifiers)
        self._display = _NO_EVC
        self._fresh = False
        self._served = 0
        """The connection that has had the whole display."""
        self._second = self._requests = 0

    def link_changed(self, cause: str) -> None:
        self._reader = TelegramReader(FROM_DMI)
        self.connection.reset(cause)

    def show(self, display: Display | None, fresh: bool, now_s: float) -> None:
        """The on-board's display, None if it is lost. One that is not fresh gives no speeds or distances."""
        self._dialogue.follow(display or Display(), now_s)
        self._fresh = fresh and display is not None
        if display is None:
            self._display = replace(_NO_EVC, entries=StoredEntries(language=self._display.entries.language))
        else:
            self._screen.messages.note(display.texts, now_s)
            self._display = display if fresh else replace(display, speeds=Speeds(), planning=None)

    def receive(self, data: bytes, now_s: float) -> None:
        """Call it in every period too, with no data."""
        for telegram in self._reader.feed(data, now_s):
            if isinstance(telegram, CodecError):
                self._report("malformed_telegrams", f"telegram rejected: {telegram}")
                continue
            self.connection.heard(now_s)
            for received in telegram:
                self._take(received, now_s)
        self.connection.supervise(now_s)
        if not self.connection.established:
            self._exchange.release_buttons()

    def transmit(self, now_s: float, clock_s: int) -> bytes:
        """All that the DMI should be told now. If the link is busy, call it later: nothing is lost."""
        packets = self.connection.packets(now_s)
        if self.connection.established:
            whole, self._served = self._served != self.connection.count, self.connection.count
            if whole:
                packets.append(packet(Nid.TRANSMISSION_START_STOP, DMI_Q_START_STOP=_START))
            # The dialogue goes first: it may hold back an acknowledgement that the screen is about to send.
            packets += self._exchange.packets(self._display, now_s, whole)
            packets += self._screen.packets(self._display, self._fresh, now_s, clock_s, whole)
            packets += self._reports.packets(self._display.texts, whole)
            if whole:
                packets.append(packet(Nid.TRANSMISSION_START_STOP, DMI_Q_START_STOP=_STOP))
        return TO_DMI.write(packets)

    def farewell(self) -> bytes:
        return TO_DMI.write([packet(Nid.CONNECTION_REQUEST, DMI_Q_CONNECT=Connect.DISCONNECT)])

    def actions(self) -> list[DriverAction]:
        """What the driver has done since the last call."""
        actions, self._dialogue.actions = self._dialogue.actions, []
        return actions

    def notes(self) -> list[str]:
        """What the DMI has reported for the recorder since the last call."""
        notes, self._reports.notes = self._reports.notes, []
        return notes

    def _take(self, received: Record, now_s: float) -> None:
        number = received["DMI_NID_PACKET"]
        if number not in FROM_DMI.known and number not in FROM_DMI.private:
            self._report("unknown_packets", f"packet {number} skipped: it is not one that a DMI sends")
        elif number == Nid.CONNECTION_CONFIRM:
            self.connection.take_confirmation(received)
            self._exchange.restart()
        elif number == Private.PRIVATE_PACKETS:
            self._exchange.use_private_packets(received["PRV_M_VERSION"] >= 1)
        elif number == Nid.DMI_STATE:
            self.connection.take_state(received)
        elif number == Nid.IBOX_STATE:
            if faults := received[IBOX_FAULT_REPORT.key]:
                self._report(
                    "ibox_faults", f"the iBox reports: {IBOX_FAULT_REPORT.meaning(faults, received)}"
                )
        elif number == Nid.STM_ERROR:
            self._report("stm_errors", f"the DMI could not take a packet of STM {received['STM_NID_STM']}")
        elif number in (Nid.EVENT_REPORT, Nid.ATP_TEST_RESULT):
            if not self._reports.take(received, now_s):
                self._report("ignored_reports", f"packet {number} ignored: over {MAX_PER_S} a second")
            elif received.get("ATP_TEST_RESULT"):
                self._report("failed_tests", words(received))
        elif number in _NOTED:
            pass
        elif not self.connection.established:
            self._report("ignored_requests", f"packet {number} ignored: the connection is not established")
        elif self._flooded(now_s):
            self._report("ignored_requests", f"packet {number} ignored: over {MAX_REQUESTS_PER_S} a second")
        elif not self._act(received, now_s):
            self._report("ignored_requests", f"packet {number} ignored: not on offer, or repeated")

    def _flooded(self, now_s: float) -> bool:
        if int(now_s) != self._second:
            self._second, self._requests = int(now_s), 0
        self._requests += 1
        return self._requests > MAX_REQUESTS_PER_S

    def _act(self, received: Record, now_s: float) -> bool:
        number, messages = received["DMI_NID_PACKET"], self._screen.messages
        if number in _DIALOGUE:
            return self._exchange.take(received, now_s)
        fixed = number in (Nid.TRACK_ACKNOWLEDGEMENT_REPLY, Nid.TRACK_TEXT_DROPPED)
        if not fixed and number not in (Nid.ACKNOWLEDGEMENT_REPLY, Nid.MESSAGE_DROPPED):
            return False
        instance = received["DMI_NID_TRACK_MESSAGE" if fixed else "DMI_NID_EVC_MESSAGE"]
        if number in (Nid.MESSAGE_DROPPED, Nid.TRACK_TEXT_DROPPED):
            self._report("dropped_texts", "the DMI has dropped a text: its stack is full")
            messages.dropped(instance, fixed, now_s)
            return True
        request = messages.answer(instance, fixed, now_s)
        if request is not None:
            self._dialogue.actions.append(Acknowledge(request.id))
        return request is not None
