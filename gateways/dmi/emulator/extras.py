"""What the private packets put on the screen."""

from evc.language.bits import Record
from gateways.dmi.emulator.protocol import (
    Advice,
    Field,
    Look,
    NationalObject,
    NationalSound,
    System,
    View,
    Window,
)
from gateways.dmi.wire import Private, private
from gateways.dmi.wire.variables import OUT_OF_RANGE, UNKNOWN_SPEED

_COLOURS = ("white", "red", "blue", "green", "yellow", "light_red", "light_green")
_FLASHING = ("none", "slow", "fast", "none")


def look(attribute: int) -> Look:
    """Of STM_M_XATTRIBUTE or DMI_M_XATTRIBUTE."""
    return Look(
        ("black", *_COLOURS)[attribute & 7],
        ("background", *_COLOURS)[attribute >> 3 & 7],
        _FLASHING[attribute >> 6 & 3],
        bool(attribute >> 8 & 1),
    )


def show(view: View, received: Record) -> None:
    """A packet of any other kind changes nothing."""
    match received["DMI_NID_PACKET"]:
        case Private.ATO_ADVICE:
            arrival_s = _known(received["PRV_T_ARRIVAL"], private.NO_ARRIVAL)
            view.advice = Advice(
                _known(received["PRV_T_DWELL"], private.NO_DWELL),
                _known(received["PRV_V_ADVICE"], UNKNOWN_SPEED),
                _known(received["PRV_D_ADVICE_CHANGE"], OUT_OF_RANGE),
                _words(received),
                ""
                if arrival_s is None
                else f"{arrival_s // 3600:02}:{arrival_s // 60 % 60:02}:{arrival_s % 60:02}",
            )
        case Private.SYSTEM_NAMES:
            view.systems = tuple(System(each["NID_NTC"], _words(each)) for each in received["systems"])
            view.level_ntc = _known(received["PRV_NID_LEVEL"], private.ATO)
            view.announced_ntc = _known(received["PRV_NID_ANNOUNCED"], private.ATO)
        case Private.SELECTION_REQUEST:
            enabled = [
                (str(each["STM_NID_STM"]), each["DMI_M_BUTTON_STATUS"]) for each in received["systems"]
            ]
            enabled.append(("end", received["PRV_Q_END_ENABLED"]))
            fields = tuple(Field(name, None, status="accepted" if on else "proposed") for name, on in enabled)
            busy = bool(received["DMI_Q_HOUR_GLASS"])
            view.window = Window("selection", "specific_data", view.window.serial + 1, fields, busy)
        case Private.NATIONAL_OBJECTS:
            view.objects = tuple(_object(received["STM_NID_STM"], each) for each in received["objects"])
        case Private.NATIONAL_SOUNDS:
            view.national_sounds = tuple(
                NationalSound(
                    each["PRV_NID_SOUND"],
                    tuple(
                        (part["PRV_M_FREQUENCY"], part["PRV_T_SEGMENT"] / 1000) for part in each["segments"]
                    ),
                    bool(each["PRV_Q_CONTINUOUS"]),
                )
                for each in received["sounds"]
            )


def _known(code: int, unknown: int) -> int | None:
    return None if code == unknown else code


def _words(record: Record) -> str:
    return bytes(record["PRV_X_TEXT"]).decode(errors="replace")


def _object(nid_stm: int, item: Record) -> NationalObject:
    return NationalObject(
        nid_stm=nid_stm,
        number=item["PRV_NID_OBJECT"],
        button=bool(item["PRV_Q_BUTTON"]),
        caption=_words(item),
        look=look(item["STM_M_XATTRIBUTE"]),
        area=(item["PRV_X"], item["PRV_Y"], item["PRV_WIDTH"], item["PRV_HEIGHT"]),
        font=item["PRV_M_FONT"],
        across=item["PRV_Q_ACROSS"],
        down=item["PRV_Q_DOWN"],
        framed=bool(item["PRV_Q_FLASHING_FRAME"]),
    )
