"""The windows with the data of one STM, or of the ATO (SUBSET-035 10.7, 10.8), and each STM's access."""

from evc.language.bits import Record
from evc.ports.ato import Datum
from evc.ports.display import Display
from evc.ports.stm import DataField, NtcWindow, State
from gateways.dmi.dialogue.forms import MAX_CHOICES
from gateways.dmi.wire import DataStatus, Nid, packet
from gateways.dmi.wire.private import ATO
from gateways.dmi.wire.strings import UTF_8, decoded, encoded

MAX_VALUE = 10
"""Characters."""
CHOICE_BITS = 56_000
"""What the longest captions and values leave of packet 179. Choices beyond it are left out."""
_NO_ACCESS, _ACCESS, _PRELIMINARY = range(3)


def ato_window(data: tuple[Datum, ...]) -> NtcWindow:
    """The ATO's data travel in the packets of an STM."""
    return NtcWindow(
        ATO, tuple(DataField(each.id, each.caption or str(each.id), each.value, each.keys) for each in data)
    )


class SpecificForm:
    def __init__(self, request: NtcWindow) -> None:
        self.request = request
        self.nid = request.nid_stm
        self.values = {each.nid_data: encoded(each.value).decode() for each in request.fields}
        self.validating = False
        self._entered: set[int] = set()

    @property
    def complete(self) -> bool:
        return not self.validating and all(map(self._passes, self.request.fields))

    def window(self) -> Record:
        if self.validating:
            return self._packet(
                Nid.STM_CONFIRMATION_REQUEST, [self._checked(each) for each in self.request.fields]
            )
        data, room = [], CHOICE_BITS
        for field in self.request.fields:
            choices = []
            for choice in map(encoded, field.choices[:MAX_CHOICES]):
                room -= 5 + 8 * len(choice)
                choices += [{"STM_X_VALUE": choice}] * (room >= 0)
            data.append(self._datum(field) | {"choices": choices})
        return self._packet(Nid.STM_ENTRY_REQUEST, data)

    def echoes(self) -> list[Record]:
        """What a window that opens again lacks: which values the driver has entered."""
        entered = [self._checked(each) for each in self.request.fields if each.nid_data in self._entered]
        return [self._packet(Nid.STM_ECHO_DATA, entered)] if entered and not self.validating else []

    def enter(self, received: Record) -> Record | None:
        """Take packet 180, and give its echo. None if no such field is open."""
        field = next(
            (each for each in self.request.fields if each.nid_data == received["STM_NID_DATA"]), None
        )
        if field is None or self.validating or received["STM_NID_STM"] != self.nid:
            return None
        self.values[field.nid_data] = decoded(received["STM_X_VALUE"], received)
        self._entered.add(field.nid_data)
        return self._packet(Nid.STM_ECHO_DATA, [self._checked(field)])

    def _passes(self, field: DataField) -> bool:
        """Only the STM judges the content (SUBSET-035 10.7.2.2)."""
        value = self.values[field.nid_data]
        if field.choices:
            return value in (encoded(choice).decode() for choice in field.choices)
        return 0 < len(value) <= MAX_VALUE and encoded(value).decode() == value

    def _checked(self, field: DataField) -> Record:
        status = DataStatus.ACCEPTED if self._passes(field) else DataStatus.OUT_OF_RANGE
        entered = field.nid_data in self._entered
        return self._datum(field) | {"DMI_Q_DATA_STATUS": status if entered else DataStatus.PROPOSED}

    def _datum(self, field: DataField) -> Record:
        return {"STM_NID_DATA": field.nid_data, **_captioned(field, self.values[field.nid_data])}

    def _packet(self, number: Nid, data: list[Record]) -> Record:
        return packet(number, STM_NID_STM=self.nid, **UTF_8, data=data)


def views(display: Display, with_ato: bool) -> list[Record]:
    """They follow the data view window, and add to it."""
    windows = [ato_window(display.ato.viewed)] if with_ato and display.ato and display.ato.viewed else []
    return [
        packet(
            Nid.STM_DATA_VIEW,
            STM_NID_STM=view.nid_stm,
            **UTF_8,
            data=[_captioned(each, each.value) for each in view.fields],
        )
        for view in (*windows, *(() if display.national is None else display.national.views))
    ]


def accessibility(display: Display) -> list[Record]:
    """SUBSET-035 13.2.1.1, 13.2.1.5."""
    return [
        packet(
            Nid.STM_ACCESSIBILITY,
            STM_NID_STM=each.nid_stm,
            DMI_ACCEPTANCE_STATE=(
                _ACCESS if each.active else _PRELIMINARY if each.state is State.HS else _NO_ACCESS
            ),
        )
        for each in (() if display.national is None else display.national.stms)
    ]


def _captioned(field: DataField, value: str) -> Record:
    return {"STM_X_DATA_CAPTION": encoded(field.label), "STM_X_VALUE": encoded(value[:MAX_VALUE])}
