"""The dialogue on the wire: the packets that show its state, and those that bring the driver's actions."""

from collections import deque

from evc.language.bits import Record
from evc.ports.display import Display, StoredEntries
from evc.ports.driver import Action, PushNtcButton, SelectLanguage
from gateways.dmi.dialogue import national
from gateways.dmi.dialogue.sequences import Dialogue
from gateways.dmi.dialogue.specific import SpecificEntry
from gateways.dmi.display.screen import TRACK_AHEAD_FREE
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.wire import Nid, Private, packet

MAX_ECHOES = 20
"""Kept for a DMI that sends faster than it reads."""
_DEFAULT_LANGUAGE = StoredEntries().language


class Exchange:
    def __init__(self, dialogue: Dialogue, identifiers: Identifiers) -> None:
        self._dialogue = dialogue
        self._table = identifiers
        self._echoes: deque[Record] = deque(maxlen=MAX_ECHOES)
        self._specific = SpecificEntry()
        self._display = Display()
        self._pushed: set[tuple[int, int]] = set()
        self._stm_access: list[Record] = []
        self._shown: object = None
        self._buttons: frozenset[str] = frozenset()
        self._frozen = self._acks_held = self._confirmed = False
        self._language = _DEFAULT_LANGUAGE
        self._languages_named = 0
        """By the DMI, on this connection."""
        self._wanted_language: str | None = None

    def take(self, received: Record, now_s: float) -> bool:
        """Act on a packet of the driver's. False if it is not on offer."""
        dialogue, table = self._dialogue, self._table
        entry = self._specific
        match received["DMI_NID_PACKET"]:
            case Private.SELECTION_REPLY:
                nid = None if received["PRV_Q_END"] else received["STM_NID_STM"]
                return entry.select(nid, now_s, dialogue.actions)
            case Private.NATIONAL_BUTTON:
                push = received["STM_NID_STM"], received["PRV_NID_OBJECT"], bool(received["PRV_Q_PRESSED"])
                return self._push(PushNtcButton(*push))
            case Nid.DRIVER_REQUEST if entry.open:
                button = table.buttons.names.get(received["DMI_NID_BUTTON"], "")
                return entry.press(button, now_s, dialogue.actions)
            case Nid.STM_DATA_REPLY:
                if entry.form is None or (echo := entry.form.enter(received)) is None:
                    return False
                self._echoes.append(echo)
                return True
            case Nid.STM_CONFIRMATION_REPLY:
                return entry.confirm(bool(received["STM_Q_CONFIRM"]), now_s, dialogue.actions)
            case Nid.DATA_REPLY | Nid.CONFIRMATION_REPLY if entry.open:
                return False
            case Nid.DRIVER_REQUEST:
                return self._echo(
                    dialogue.press(table.buttons.names.get(received["DMI_NID_BUTTON"], ""), now_s)
                )
            case Nid.QUESTION_REPLY:
                asked = received["DMI_Q_DISPLAY_QUESTION_BOX"] == TRACK_AHEAD_FREE
                return (
                    asked
                    and received["DMI_Q_QUESTION_REPLY"]
                    and dialogue.press(Action.TRACK_AHEAD_FREE, now_s)
                )
            case Nid.DATA_REPLY:
                return self._echo(dialogue.enter(*self._datum(received), now_s))
            case Nid.CONFIRMATION_REPLY:
                name = table.windows["confirmation"].names.get(received["DMI_M_CONFIRMATION_WINDOW"], "")
                values = dict(map(self._datum, received["data"]))
                taken = dialogue.confirm(name, bool(received["DMI_Q_CONFIRM"]), values, now_s)
                self._confirmed |= taken
                return taken
            case Nid.LOCAL_WINDOW_EXIT:
                return dialogue.leave_local_window()
        return self._take_language(received["DMI_NID_DRV_LANG"].to_bytes(2))

    def restart(self) -> None:
        """A DMI has connected."""
        self._echoes.clear()
        self._languages_named, self._wanted_language = 0, None
        self.use_private_packets(False)

    def use_private_packets(self, known: bool) -> None:
        """Whether the DMI knows them, so that it can be given windows that need an answer in them."""
        self._specific.selects = self._dialogue.views_ato_data = known

    def release_buttons(self) -> None:
        """The DMI is lost, and an STM must not take its button to be held for ever."""
        self._dialogue.actions += [PushNtcButton(*each, pressed=False) for each in self._pushed]
        self._pushed.clear()

    def packets(self, display: Display, now_s: float, whole: bool) -> list[Record]:
        dialogue, window, entry = self._dialogue, self._dialogue.window, self._specific
        self._display = display
        packets = list(self._echoes)
        self._echoes.clear()
        # An answered validation takes no second touch until the next window stands.
        confirmed, self._confirmed = self._confirmed, False
        if confirmed:
            packets.append(packet(Nid.FREEZE_CONFIRMATION, DMI_Q_FREEZE=1))
        acks_held = dialogue.holds_acks(now_s)
        if whole or acks_held != self._acks_held:
            packets.append(packet(Nid.ACKNOWLEDGEMENT_RETENTION, DMI_Q_ACK_RETENTION=int(acks_held)))
        entry.follow(display, dialogue.starting_up, now_s)
        frozen = window.frozen_until_s is not None and not entry.open
        if frozen != self._frozen:
            packets.append(packet(Nid.FREEZE_ENTRY, DMI_Q_FREEZE=int(frozen)))
        views = (
            national.views(display, entry.selects) if window.name == "data_view" and not entry.open else []
        )
        shown = entry.shown if entry.open else (window, dialogue.busy, window.rules, window.items, views)
        buttons = entry.buttons if entry.open else dialogue.buttons
        opened = whole or shown != self._shown
        if opened:
            packets.append(entry.request() if entry.open else window.request(self._table, dialogue.busy))
        if opened or buttons != self._buttons:
            packets.append(self._accessibility(buttons, every=opened))
        if opened:
            packets += views + self._verdicts()
        if confirmed:
            packets.append(packet(Nid.FREEZE_CONFIRMATION, DMI_Q_FREEZE=0))
        access = national.accessibility(display)
        packets += [each for each in access if whole or each not in self._stm_access]
        self._shown, self._buttons, self._frozen, self._acks_held = shown, buttons, frozen, acks_held
        self._stm_access = access
        return packets + self._languages(display, whole)

    def _echo(self, taken: bool) -> bool:
        while self._dialogue.checked:
            window, names = self._dialogue.checked.pop(0)
            self._echoes.append(window.echo(self._table, names))
        return taken

    def _verdicts(self) -> list[Record]:
        """A request for an entry window does not say which of its values are accepted or refused."""
        window, entry = self._dialogue.window, self._specific
        if entry.open:
            return [] if entry.form is None else entry.form.echoes()
        judged = window.checks.judged if window.kind == "entry" else []
        return [window.echo(self._table, judged)] if judged else []

    def _push(self, push: PushNtcButton) -> bool:
        key, panel = (push.nid_stm, push.number), self._display.national and self._display.national.panel
        shown = {(panel.nid_stm, each.number) for each in panel.objects if each.button} if panel else set()
        if key not in (shown - self._pushed if push.pressed else self._pushed):
            return False
        self._pushed ^= {key}
        self._dialogue.actions.append(push)
        return True

    def _datum(self, record: Record) -> tuple[str, str]:
        name = self._table.data.names.get(record["DMI_NID_DATA"], "")
        return name, self._table.value(name, record) or ""

    def _accessibility(self, enabled: frozenset[str], every: bool) -> Record:
        changed = enabled ^ self._buttons
        buttons = [
            {"DMI_NID_BUTTON": number, "DMI_M_BUTTON_STATUS": int(name in enabled)}
            for name, number in self._table.buttons.items()
            if every or name in changed
        ]
        return packet(Nid.BUTTON_ACCESSIBILITY, buttons=buttons)

    def _take_language(self, code: bytes) -> bool:
        self._languages_named += 1
        self._wanted_language = code.decode().lower() if code.isalpha() else None
        return code.isalpha()

    def _languages(self, display: Display, whole: bool) -> list[Record]:
        language = display.entries.language
        if self._wanted_language is not None and Action.LANGUAGE in display.offered:
            # The language in which a DMI starts does not undo the driver's choice.
            chosen = self._languages_named > 1 or language == _DEFAULT_LANGUAGE
            if chosen and self._wanted_language != language:
                self._dialogue.actions.append(SelectLanguage(self._wanted_language))
            self._wanted_language = None
        if language == (_DEFAULT_LANGUAGE if whole else self._language):
            self._language = language
            return []
        self._language = language
        code = language.encode("latin-1", "replace")[:2]
        return [packet(Nid.LANGUAGE, DMI_NID_DRV_LANG=int.from_bytes(code))]
