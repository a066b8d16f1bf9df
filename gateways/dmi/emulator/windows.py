"""What the packets of the dialogue put on the screen."""

from msgspec.structs import replace

from evc.language.bits import Record
from gateways.dmi.emulator.protocol import Field, View, Window
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.wire import DataStatus, Nid
from gateways.dmi.wire.private import ATO
from gateways.dmi.wire.strings import decoded

_REQUESTS = {
    # The kind in the table of identifiers, the kind on the page, and the variable.
    Nid.MENU_REQUEST: ("menu", "menu", "DMI_M_MENU_WINDOW"),
    Nid.SCREEN_REQUEST: ("entry", "entry", "DMI_M_ENTRY_WINDOW"),
    Nid.CONFIRMATION_REQUEST: ("confirmation", "validation", "DMI_M_CONFIRMATION_WINDOW"),
    Nid.DATA_VIEW: ("view", "view", "DMI_M_VIEW_WINDOW"),
    Nid.LOCAL_WINDOW_REQUEST: ("local", "local", "DMI_M_DMI_CONTROLLED_WINDOW"),
}
_STM_REQUESTS = {Nid.STM_ENTRY_REQUEST: "entry", Nid.STM_CONFIRMATION_REQUEST: "validation"}
_CROSS = (DataStatus.CROSS_CHECK_FAILED, DataStatus.OPERATIONAL_CROSS_CHECK_FAILED)
_OPERATIONAL = (DataStatus.OUT_OF_OPERATIONAL_RANGE, DataStatus.OPERATIONAL_CROSS_CHECK_FAILED)
MAX_VIEW_FIELDS = 256


def show(view: View, received: Record, table: Identifiers) -> None:
    """A packet of any other kind changes nothing."""
    number = received["DMI_NID_PACKET"]
    if number in _REQUESTS:
        section, kind, variable = _REQUESTS[number]
        view.window = Window(
            kind,
            table.windows[section].names.get(received[variable], str(received[variable])),
            view.window.serial + 1,
            tuple(_field(item, table) for item in received.get("data", ())),
            busy=bool(received.get("DMI_Q_HOUR_GLASS")),
        )
    elif number in _STM_REQUESTS:
        kind, serial = _STM_REQUESTS[number], view.window.serial + 1
        nid_stm = received["STM_NID_STM"]
        name = "ato_data" if nid_stm == ATO else "ntc_data"
        view.window = Window(kind, name, serial, _stm_fields(received), nid_stm=nid_stm)
    elif number == Nid.STM_DATA_VIEW and view.window.kind == "view":
        heading = "ATO" if received["STM_NID_STM"] == ATO else f"NTC {received['STM_NID_STM']}"
        fields = (*view.window.fields, Field(heading, None), *_stm_fields(received))
        view.window = replace(view.window, fields=fields[:MAX_VIEW_FIELDS])
    elif number == Nid.STM_ECHO_DATA:
        view.window = _echoed(
            view.window, [_with_limits(view.window, each) for each in _stm_fields(received)]
        )
    elif number == Nid.ECHO_DATA:
        view.window = _echoed(view.window, [_field(item, table) for item in received["data"]])
    elif number == Nid.FREEZE_ENTRY or (
        number == Nid.FREEZE_CONFIRMATION and view.window.kind == "validation"
    ):
        view.window = replace(view.window, frozen=bool(received["DMI_Q_FREEZE"]))
    elif number == Nid.BUTTON_ACCESSIBILITY:
        states = dict.fromkeys(view.buttons, 1) | {
            table.buttons.names.get(item["DMI_NID_BUTTON"], ""): item["DMI_M_BUTTON_STATUS"]
            for item in received["buttons"]
        }
        view.buttons = tuple(sorted(name for name, enabled in states.items() if name and enabled))


def _field(item: Record, table: Identifiers) -> Field:
    name = table.data.names.get(item["DMI_NID_DATA"], str(item["DMI_NID_DATA"]))
    choices = tuple(table.value(name, choice) or "?" for choice in item.get("choices", ()))
    return _judged(Field(name, table.value(name, item), choices), item)


def _stm_fields(received: Record) -> tuple[Field, ...]:
    def field(index: int, item: Record) -> Field:
        return Field(
            str(item.get("STM_NID_DATA", index)),
            decoded(item["STM_X_VALUE"], received) or None,
            tuple(decoded(choice["STM_X_VALUE"], received) for choice in item.get("choices", ())),
            label=decoded(item["STM_X_DATA_CAPTION"], received),
        )

    return tuple(_judged(field(index, item), item) for index, item in enumerate(received["data"]))


def _judged(field: Field, item: Record) -> Field:
    status = item.get("DMI_Q_DATA_STATUS", DataStatus.PROPOSED)
    if status in (DataStatus.PROPOSED, DataStatus.ACCEPTED):
        return replace(field, status="accepted" if status else "proposed")
    return replace(field, status="refused", cross=status in _CROSS, operational=status in _OPERATIONAL)


def _with_limits(window: Window, echo: Field) -> Field:
    """Packet 185 has no room for the limits, which are the same for all specific data."""
    choices = next((field.choices for field in window.fields if field.name == echo.name), ())
    return (
        replace(echo, limits=", ".join(choices) or "1 - 10 characters") if echo.status == "refused" else echo
    )


def _echoed(window: Window, items: list[Field]) -> Window:
    """The limits follow the value that they are about."""
    echoes: dict[str, Field] = {}
    for item in items:
        if item.name != "limits":
            echoes[item.name] = item
        elif echoes:
            name, refused = echoes.popitem()
            echoes[name] = replace(refused, limits=item.value or "")
    return replace(
        window,
        fields=tuple(
            replace(echoes.get(field.name, field), choices=field.choices) for field in window.fields
        ),
        echoes=window.echoes + 1,
        echoed=next(iter(echoes), ""),
        limits=next((echo.limits for echo in echoes.values() if echo.limits), ""),
    )
