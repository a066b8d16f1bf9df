"""The planning area: packets 18, 19 and 26 (3.15.10, ERA_ERTMS_015560 8.3)."""

from itertools import pairwise
from typing import NamedTuple

from evc.language.bits import Record
from evc.language.modes import Mode
from evc.ports.display import Display, Front, Planning
from gateways.dmi.display.gauge import distance, limit, scale
from gateways.dmi.identifiers import Table
from gateways.dmi.wire import Nid, packet

ORDER, FLAG, MARKER = range(3)
"""DMI_NID_AREA."""
MAX_ITEMS = 31
MAX_DECREASES = 3
MAX_GRADIENT = 254

_Items = list[tuple[float, Record]]
"""Metres ahead, with the other fields of the item."""


class _Change(NamedTuple):
    location_m: float
    ahead_m: float
    kmh: float
    rises: bool


def planning_packets(display: Display, icons: Table) -> list[Record]:
    planning = display.planning
    marks: _Items = []
    profile: _Items = []
    gradients: _Items = []
    if planning is not None and planning.speeds:
        ceiling_kmh, changes = _changes(planning, display)
        marks = _marks(planning, changes, display, icons)
        profile = _profile(ceiling_kmh, changes)
        gradients = _gradients(planning, display.front_m)
    return [
        packet(Nid.PLANNING_DISPLAY, DMI_M_PLANNING=int(planning is not None)),
        _scaled(Nid.PLANNING_ICONS, marks),
        _scaled(Nid.PLANNING_SPEEDS, profile),
        _scaled(Nid.PLANNING_GRADIENTS, gradients),
    ]


def _scaled(number: Nid, items: _Items) -> Record:
    nearest = sorted(items, key=lambda item: item[0])[:MAX_ITEMS]
    q_scale, unit_m = scale(nearest[-1][0] if nearest else 0)
    records = [fields | {"DMI_D_TARGET": distance(ahead_m, unit_m)} for ahead_m, fields in nearest]
    return packet(number, DMI_Q_SCALE=q_scale, items=records)


def _changes(planning: Planning, display: Display) -> tuple[float, list[_Change]]:
    """The ceiling speed at the train and its changes ahead, the last of which is the end.

    3.15.10.2: a decrease and an LOA count from the max safe front end, an increase from the min safe one,
    and an EOA from the estimated one.
    """
    ceiling_kmh, changes = planning.speeds[0][1], []
    for (_, before_kmh), (location_m, kmh) in pairwise(planning.speeds):
        rises = kmh > before_kmh
        ahead_m = location_m - (display.min_front_m if rises else display.max_front_m)
        if ahead_m > 0:
            changes.append(_Change(location_m, ahead_m, kmh, rises))
        else:
            ceiling_kmh = min(ceiling_kmh, kmh) if changes else kmh
    ahead_m = max(planning.end_m - (display.max_front_m if planning.end_kmh else display.front_m), 0)
    end = _Change(planning.end_m, ahead_m, planning.end_kmh, planning.end_kmh > planning.speeds[-1][1])
    return ceiling_kmh, [*changes, end]


def _profile(ceiling_kmh: float, changes: list[_Change]) -> _Items:
    """ERA_ERTMS_015560 8.3.7.4 to 8.3.7.9: the width falls by quarters, three times at most."""
    items: _Items = []
    width, decreases = 100, 0
    for change in changes[:-1]:
        decreases += MAX_DECREASES + 1 if change.rises else 1
        if decreases > MAX_DECREASES:
            break
        narrower = 25 * min(max(int(4 * change.kmh / ceiling_kmh + 1e-9), 1), 3)
        if narrower < width:
            items.append((change.ahead_m, {"DMI_Q_WIDTH": width}))
            width = narrower
    return [*items, (changes[-1].ahead_m, {"DMI_Q_WIDTH": width})]


def _gradients(planning: Planning, front_m: float) -> _Items:
    """3.15.10.3. An item gives where its gradient ends."""
    items: _Items = []
    for (_, slope), (end_m, _) in pairwise((*planning.gradients, (planning.end_m, None))):
        if slope is None:
            break
        if end_m > front_m:
            fields = {"DMI_Q_GRAD_DIR": int(slope >= 0), "DMI_M_GRAD": min(abs(slope), MAX_GRADIENT)}
            items.append((end_m - front_m, fields))
    return items


def _marks(planning: Planning, changes: list[_Change], display: Display, icons: Table) -> _Items:
    items: _Items = []

    def mark(ahead_m: float, area: int, name: str, offset: int = 0) -> None:
        if ahead_m >= 0 and name in icons:
            items.append((ahead_m, {"DMI_NID_EVC_ICON": icons[name] + offset, "DMI_NID_AREA": area}))

    fronts = {
        Front.MIN: display.min_front_m,
        Front.ESTIMATED: display.front_m,
        Front.MAX: display.max_front_m,
    }
    for location_m, symbol, front in planning.orders:
        mark(location_m - fronts[front], ORDER, symbol)
    end_m = planning.end_m - display.front_m
    for ahead_m in () if display.ato is None else display.ato.advice.stops_m:
        if ahead_m <= end_m:  # ERA_ERTMS_015560 8.5.3.2
            mark(ahead_m, ORDER, "ATO21")
    indicated, target_m = None, display.speeds.indication_target_m
    if display.speeds.indication_distance_m is not None:
        # 3.15.10.3.1
        mark(display.speeds.indication_distance_m, MARKER, "indication_marker")
        if target_m is not None:
            indicated = min(changes, key=lambda change: (change.rises, abs(change.location_m - target_m)))
    for change in changes:
        # ERA_ERTMS_015560 8.3.6.4, 8.3.6.4.2
        decrease = (
            "PL22" if change is not indicated else "PL37" if display.indications.mode is Mode.AD else "PL23"
        )
        mark(change.ahead_m, FLAG, "PL21" if change.rises else decrease)
        mark(change.ahead_m, FLAG, "speed_label", limit(change.kmh, 5))
    return items
