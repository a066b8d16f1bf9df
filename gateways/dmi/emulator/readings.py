"""What the packets of the default window put on the screen."""

from datetime import timedelta

from msgspec.structs import replace

from evc.language.bits import Record
from gateways.dmi.emulator.protocol import Distance, Gauge, Limit, Mark, View
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.wire import Nid
from gateways.dmi.wire import variables as v

_AREAS = ("order", "flag", "marker")
_NUMBERS = ("lssma_speed", "time_to_indication")
"""The indicators whose icon is a number."""


def show(view: View, received: Record, table: Identifiers) -> None:
    """A packet of any other kind changes nothing."""
    match received["DMI_NID_PACKET"]:
        case Nid.SCREEN_CONTROL:
            view.active = bool(received["BUILD_IMAGE"])
        case Nid.DIGITAL_SPEED:
            view.speed = _known(received["DMI_V_TRAIN_NUM"], v.UNKNOWN_SPEED)
        case Nid.SUPERVISION:
            view.gauge = _gauge(received)
        case Nid.SET_SPEED:
            view.set_speed = _known(received["DMI_V_SET_SPEED"], v.UNKNOWN_SPEED)
        case Nid.UPDATE_INDICATOR:
            view.indicators = _indicators(view.indicators, received["indicators"], table)
        case Nid.LOCAL_TIME:
            view.clock = time_of_day(received["DMI_T_CLOCK"])
        case Nid.GEOGRAPHICAL_POSITION:
            shown = received["DMI_Q_DISPLAY_GEO_POS"]
            view.position_m = _known(received["DMI_D_GEO_POS"], v.OUT_OF_RANGE) if shown else None
        case Nid.TUNNEL_DISTANCE:
            shown = received["DMI_Q_DISPLAY_TUN_STOPPING"]
            view.tunnel_m = _known(received["DMI_D_TUN_STOPPING"], v.OUT_OF_RANGE) if shown else None
        case Nid.PLANNING_DISPLAY:
            view.planning = bool(received["DMI_M_PLANNING"])
        case Nid.PLANNING_ICONS:
            view.marks = _marks(received, table)
        case Nid.PLANNING_SPEEDS:
            view.profile = tuple((item["DMI_Q_WIDTH"], _metres(item, received)) for item in received["items"])
        case Nid.PLANNING_GRADIENTS:
            view.gradients = tuple(
                (item["DMI_M_GRAD"] * (1 if item["DMI_Q_GRAD_DIR"] else -1), _metres(item, received))
                for item in received["items"]
            )
        case Nid.QUESTION_REQUEST:
            view.question = bool(received["DMI_Q_DISPLAY_QUESTION_BOX"])
        case Nid.SOUND:
            name, times = table.sounds.names.get(received["DMI_NID_EVC_SOUND"]), received["DMI_Q_SOUND"]
            if name == "warning":
                view.sounds = replace(view.sounds, warning=bool(times))
            elif name is not None and times:
                view.sounds = replace(view.sounds, **{name: getattr(view.sounds, name) + 1})


def time_of_day(clock_s: int) -> str:
    return "" if clock_s == v.NO_TIME else f"{v.CLOCK_ZERO + timedelta(seconds=clock_s):%H:%M:%S}"


def _known(code: int, unknown: int) -> int | None:
    return None if code == unknown else code


def _metres(item: Record, received: Record) -> float:
    return round(float(item["DMI_D_TARGET"] * v.SCALES_M[received["DMI_Q_SCALE"]]), 1)


def _gauge(received: Record) -> Gauge:
    def limit(kmh: int, suffix: str, low_bit: str, high_bit: str) -> Limit | None:
        parts = received[f"DMI_Q_DISPLAY_{suffix}"]
        if not parts or kmh > 600:
            return None
        colour = v.COLOURS[received[f"DMI_M_COLOUR_{suffix}"]]
        return Limit(kmh, colour, **{low_bit: bool(parts & 1), high_bit: bool(parts & 2)})

    parts = received["DMI_Q_DISPLAY_TD"] if received["DMI_D_TARGET"] != v.UNKNOWN_DISTANCE else 0
    return Gauge(
        v.COLOURS[received["DMI_M_COLOUR_SP"]],
        limit(received["DMI_V_PERMIT"], "PS", "hook", "bar"),
        limit(5 * received["DMI_V_TARGET"], "TS", "hook", "bar"),
        limit(received["DMI_V_RELEASE"], "RS", "digital", "bar"),
        limit(received["DMI_V_INTERV"], "IS", "bar", "wide"),
        Distance(_metres(received, received), bool(parts & 2), bool(parts & 1)) if parts else None,
    )


def _indicators(
    before: dict[str, str | int], items: list[Record], table: Identifiers
) -> dict[str, str | int]:
    shown = dict(before)
    for item in items:
        place, icon = table.indicators.names.get(item["DMI_NID_EVC_INDICATOR"]), item["DMI_NID_EVC_ICON"]
        if place is not None and item["DMI_Q_INDICATOR"]:
            shown[place] = icon if place in _NUMBERS else table.icons.names.get(icon, str(icon))
        elif place is not None:
            shown.pop(place, None)
    return shown


def _marks(received: Record, table: Identifiers) -> tuple[Mark, ...]:
    icons, marks = table.planning_icons, list[Mark]()
    first_label = icons.get("speed_label", 256)
    for item in received["items"]:
        icon, area = item["DMI_NID_EVC_ICON"], _AREAS[item["DMI_NID_AREA"]]
        name = icons.names.get(icon, "speed_label")
        if name != "speed_label":
            marks.append(Mark(area, name, _metres(item, received)))
        elif icon >= first_label and marks and marks[-1].area == area == "flag":
            marks[-1] = replace(marks[-1], kmh=5 * (icon - first_label))
    return tuple(marks)
