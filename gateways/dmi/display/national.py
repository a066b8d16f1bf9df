"""The national systems in the default window: names, objects, sounds and supervision (ERA_ERTMS_015560 9)."""

from collections.abc import Mapping

from evc.language.bits import Record
from evc.ports.display import Display
from evc.ports.driver import SelectLevel
from evc.ports.stm import DialSpeed, NationalPanel
from gateways.dmi.display.gauge import distance, limit, scale
from gateways.dmi.stm_layout import StmLayout, position
from gateways.dmi.wire import Nid, Private, packet, private
from gateways.dmi.wire.variables import COLOURS, UNKNOWN_DISTANCE, UNKNOWN_TARGET_SPEED

_NO_PANEL = NationalPanel(0)


def names(display: Display) -> Record:
    """8.2.3.2.9, 11.3.2.6."""
    shown, systems = display.indications, display.entries.national_systems
    asked = display.ack.level if display.ack is not None else None

    def nid(level: SelectLevel | None) -> int:
        return private.ATO if not systems or level is None or level.ntc is None else level.ntc

    return packet(
        Private.SYSTEM_NAMES,
        PRV_NID_LEVEL=nid(shown.level),
        PRV_NID_ANNOUNCED=nid(asked or shown.announced_level),
        systems=[{"NID_NTC": ntc, "PRV_X_TEXT": private.words(name)} for ntc, name in systems],
    )


def panel(display: Display, layouts: Mapping[int, StmLayout]) -> tuple[Record, Record]:
    """9.3.4 to 9.3.6."""
    shown = _panel(display)
    layout, objects = layouts.get(shown.nid_stm), []
    for each in shown.objects:
        if (place := position(each, layout)) is not None:
            objects.append(
                {
                    "PRV_Q_BUTTON": int(each.button),
                    "PRV_NID_OBJECT": each.number,
                    "STM_M_XATTRIBUTE": each.look.code,
                    "PRV_Q_FLASHING_FRAME": int(layout is None or layout.flashing == "frame"),
                    "PRV_X": place.x,
                    "PRV_Y": place.y,
                    "PRV_WIDTH": place.width,
                    "PRV_HEIGHT": place.height,
                    "PRV_M_FONT": place.font,
                    "PRV_Q_ACROSS": ("left", "centre", "right").index(place.across),
                    "PRV_Q_DOWN": ("top", "centre", "bottom").index(place.down),
                    "PRV_X_TEXT": private.words(each.caption),
                }
            )
    sounds = [
        {
            "PRV_NID_SOUND": serial % 2**16,
            "PRV_Q_CONTINUOUS": int(sound.continuous),
            "segments": [{"PRV_M_FREQUENCY": hz, "PRV_T_SEGMENT": ms} for hz, ms in sound.segments],
        }
        for serial, sound in shown.sounds
    ]
    return (
        packet(Private.NATIONAL_OBJECTS, STM_NID_STM=shown.nid_stm, objects=objects[: private.MAX_OBJECTS]),
        packet(Private.NATIONAL_SOUNDS, sounds=sounds),
    )


def supervision(display: Display, known: bool) -> Record | None:
    """9.3.7, in the API's own packet. None unless the active STM has given any, and it is `known`."""
    told = _panel(display).supervision
    if told is None or not known:
        return None
    q_scale, unit_m = scale(told.distance_m or 0)
    speeds = {"PS": told.permitted, "TS": told.target, "RS": told.release, "IS": told.intervention}
    return packet(
        Nid.SUPERVISION,
        DMI_Q_SCALE=q_scale,
        DMI_V_PERMIT=limit(_kmh(told.permitted)),
        DMI_V_TARGET=limit(_kmh(told.target), 5, UNKNOWN_TARGET_SPEED),
        DMI_V_RELEASE=limit(_kmh(told.release)),
        DMI_V_INTERV=limit(_kmh(told.intervention)),
        DMI_D_TARGET=UNKNOWN_DISTANCE if told.distance_m is None else distance(told.distance_m, unit_m),
        DMI_M_COLOUR_SP=COLOURS.index(told.pointer),
        **{f"DMI_M_COLOUR_{key}": COLOURS.index(each.colour) if each else 0 for key, each in speeds.items()},
        **{f"DMI_Q_DISPLAY_{key}": mode for key, mode in zip((*speeds, "TD"), told.modes, strict=True)},
    )


def _panel(display: Display) -> NationalPanel:
    return (display.national.panel if display.national is not None else None) or _NO_PANEL


def _kmh(speed: DialSpeed | None) -> int | None:
    return None if speed is None else speed.kmh
