"""Texts and acknowledgements: the things that a DMI holds under an instance number until told to delete."""

import re

from msgspec import Struct

from evc.language.bits import Record
from evc.ports.display import AckRequest, Display, Text
from evc.ports.symbols import acknowledgement_symbol
from gateways.dmi.identifiers import Identifiers, characters
from gateways.dmi.wire import Nid, Private, packet
from gateways.dmi.wire.variables import NO_TIME, Q_TEXT

MAX_TEXTS = 100
"""The newest; far fewer than there are instance numbers."""
ASK_AGAIN_S = 1.0
"""A DMI drops a request that it has answered, so one that still stands after this long is sent anew."""
WHITE_ON_DARK_BLUE = 1
_STM_TEXT = 1 << 9 | WHITE_ON_DARK_BLUE
"""STM_M_XATTRIBUTE shows a text only with its first bit set."""


class _Item(Struct, frozen=True):
    text: Text | None
    request: AckRequest | None

    @property
    def fixed(self) -> bool:
        """Whether it goes by packet 76, whose instances have their own reply and deletion."""
        return self.text is not None and self.text.q_text in Q_TEXT.labels


class Messages:
    def __init__(self, identifiers: Identifiers) -> None:
        self._identifiers = identifiers
        self._instances: dict[_Item, int] = {}
        self._last_number = 0
        self._names: dict[str, str] = {}
        self._given: object = None
        self._since_s: dict[Text, float | None] | None = None
        """When each text came; None for one that stood when the gateway started."""
        self._answered: tuple[_Item, float] | None = None

    def packets(self, display: Display, now_s: float, clock_s: int, whole: bool) -> list[Record]:
        """Deletions, then what is new. With `whole`, everything is deleted and sent anew."""
        stale = set(self._instances) if whole else set()
        if self._answered is not None and now_s >= self._answered[1]:
            stale.add(self._answered[0])
            self._answered = None
        if (display.texts, display.ack) == self._given and not stale:
            return []
        self._given = (display.texts, display.ack)
        self._names = {f"NTC {ntc}": name for ntc, name in display.entries.national_systems if name}
        wanted = _items(display)
        packets = [
            self._deletion(item) for item in list(self._instances) if item in stale or item not in wanted
        ]
        for item in wanted:
            if item not in self._instances and (content := self._content(item)) is not None:
                number = self._instances[item] = self._free_number()
                packets.append(content | {"DMI_NID_EVC_MESSAGE": number, "DMI_NID_TRACK_MESSAGE": number})
                since_s = (self._since_s or {}).get(item.text) if item.text else None
                if since_s is not None and now_s - since_s >= 1:
                    fields = {"PRV_Q_FIXED_TEXT": int(item.fixed), "PRV_NID_MESSAGE": number}
                    packets.append(
                        packet(Private.TEXT_TIME, DMI_T_CLOCK=_before(clock_s, now_s - since_s), **fields)
                    )
        return packets

    def note(self, texts: tuple[Text, ...], now_s: float) -> None:
        """Take the on-board's texts, whether or not a DMI is there to show them."""
        known = self._since_s
        if known is None or tuple(known) != texts:
            self._since_s = {text: None if known is None else known.get(text, now_s) for text in texts}

    def answer(self, number: int, fixed: bool, now_s: float) -> AckRequest | None:
        """The request that the driver has acknowledged; None for a late or repeated reply."""
        for item, instance in self._instances.items():
            if instance == number and item.fixed == fixed and item.request is not None:
                if self._answered is not None and self._answered[0] == item:
                    return None
                self._answered = (item, now_s + ASK_AGAIN_S)
                return item.request
        return None

    def dropped(self, number: int, fixed: bool, now_s: float) -> None:
        """The DMI's stack was full. A text that awaits its acknowledgement must come back."""
        self.answer(number, fixed, now_s)

    def _free_number(self) -> int:
        self._last_number = self._last_number % 255 + 1
        return self._free_number() if self._last_number in self._instances.values() else self._last_number

    def _deletion(self, item: _Item) -> Record:
        number = self._instances.pop(item)
        if self._answered is not None and self._answered[0] == item:
            self._answered = None
        if item.fixed:
            return packet(Nid.DELETE_TRACK_TEXT, DMI_NID_TRACK_MESSAGE=number)
        return packet(Nid.DELETE_MESSAGE, DMI_NID_EVC_MESSAGE=number)

    def _content(self, item: _Item) -> Record | None:
        text, asks, table = item.text, int(item.request is not None), self._identifiers
        if text is None:
            return None if item.request is None else self._indicator(item.request)
        if item.fixed:
            return packet(
                Nid.FIXED_TEXT, Q_TEXTCLASS=int(text.important), DMI_Q_TEXTACK=asks, Q_TEXT=text.q_text
            )
        if text.stm_test:
            return packet(
                Nid.STM_TEST_REQUEST, STM_M_XATTRIBUTE=_STM_TEXT, DMI_X_TEXT=characters(self._named(text))
            )
        predefined = not text.from_track and text.text in table.texts
        return packet(
            Nid.TEXT_MESSAGE,
            DMI_M_XATTRIBUTE=WHITE_ON_DARK_BLUE if text.look is None else text.look.code,
            DMI_Q_ACK=asks,
            DMI_Q_PRIORITY=int(text.important),
            DMI_Q_TEXT=table.texts[text.text if predefined else "plain" if text.from_track else "status"],
            DMI_X_TEXT=b"" if predefined else characters(self._named(text)),
        )

    def _named(self, text: Text) -> str:
        """ERA_ERTMS_015560 15.1.1.5: a message about a national system begins with its name."""
        if text.from_track:
            return text.text
        return re.sub(r"^NTC \d+", lambda found: self._names.get(found[0], found[0]), text.text)

    def _indicator(self, request: AckRequest) -> Record | None:
        table = self._identifiers
        place = table.indicators.get("brake" if request.subject == "brake" else "acknowledgement")
        icon = table.icons.get(acknowledgement_symbol(request) or "")
        if place is None or icon is None:
            return None
        return packet(Nid.ACKNOWLEDGEABLE_INDICATOR, DMI_NID_EVC_INDICATOR=place, DMI_NID_EVC_ICON=icon)


def _items(display: Display) -> list[_Item]:
    request = display.ack
    asked_id = None if request is None else request.text_id
    items = [_Item(text, None) for text in display.texts[-MAX_TEXTS:] if text.id != asked_id]
    if request is not None:
        items.append(_Item(next((text for text in display.texts if text.id == asked_id), None), request))
    return items


def _before(clock_s: int, seconds: float) -> int:
    return NO_TIME if clock_s == NO_TIME else max(clock_s - round(seconds), 0)
