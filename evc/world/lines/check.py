"""Checks a built line: its messages, its authorities, and what the plan asks that ETCS cannot do."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import groupby, pairwise
from math import ceil, inf
from typing import Any

from evc.language.modes import Level
from evc.runtime.convert import shown
from evc.world.lines import packets
from evc.world.lines.check_messages import check_balises, check_radio_message
from evc.world.lines.findings import Finding, dimensioning, requirement
from evc.world.lines.layout import Group, Layout
from evc.world.lines.reach import MAX_REACH_M, Reach, braking_m
from evc.world.lines.route import Route, Stretch
from evc.world.scenario import Scenario

SIDE_LOBE_M, READING_S = 1.3, 0.1
DETECTION_M = 13.8
STORED_TEXTS = 5
STARTING_MPS2 = 0.8
"""Of a train that has just got its first authority."""

_NOTICE_S = {
    "lower_pantograph": (17, "4.2.4.7.1"),
    "main_switch_off": (11, "4.2.4.7.1"),
    "air_tightness": (10, "4.2.4.7.2"),
    "no_regenerative_brake": (10, "4.2.4.7.2"),
    "no_eddy_current_service_brake": (10, "4.2.4.7.2"),
    "no_eddy_current_emergency_brake": (10, "4.2.4.7.2"),
    "no_magnetic_shoe_brake": (10, "4.2.4.7.2"),
}


def check(scenario: Scenario) -> list[Finding]:
    """In order of location. A track with no line file has only its balises checked, at the train's speed."""
    layout, balises = scenario.line.layout, scenario.line.transmitters
    if layout is None:
        return sorted(check_balises(balises, lambda _: scenario.onboard.train.max_speed_kmh))
    route = layout.route
    findings = list(check_balises(balises, lambda at_m: route.top_kmh(at_m, at_m + 1)))
    for rule in (_radio_messages, _authorities, _signal_groups, _announcements, _conditions):
        findings += rule(layout)
    for plan_rule in (_gradients, _release_speeds, _overlaps, _unsupervised, _texts):
        findings += plan_rule(route)
    return sorted(findings)


def _radio_messages(layout: Layout) -> Iterator[Finding]:
    for group in layout.groups:
        if group.radio is not None:
            for number, bits in layout.radio_messages(group, group.radio.end, None, group.spot.at_m):
                yield from check_radio_message(group.origin_m, number, bits, layout.route.version)


def _authorities(layout: Layout) -> Iterator[Finding]:
    """Of an RBC's authorities to the same end, only the last is reported: it is the shortest."""
    given = [(group, group.reach) for group in layout.groups if group.spot.authorises]
    by_radio = ((group, group.radio) for group in layout.groups if group.radio is not None)
    given += [list(same)[-1] for _, same in groupby(by_radio, lambda each: each[1].end)]
    for group, reach in given:
        if reach is not None and reach.end.signal != len(layout.route.signals) - 1:
            yield from _authority(layout.route, group, reach)


def _authority(route: Route, group: Group, reach: Reach) -> Iterator[Finding]:
    spot, left_m = group.spot, reach.end.at_m - reach.next_m
    if (needed_m := braking_m(route, spot.at_m, reach.next_m)) > left_m:
        giver = f"group {group.nid_bg}" if spot.signal is None else _signal(route, spot.signal)
        end = "" if reach.end.signal is None else f"{_signal(route, reach.end.signal)}, "
        needs = f"more than {MAX_REACH_M}" if needed_m == inf else ceil(needed_m)
        text = (
            f"the authority given at {giver} is too short to brake in: it ends at {end}{reach.end.at_m} m, "
            f"{left_m} m beyond the place of the next, and braking from "
            f"{route.top_kmh(spot.at_m, reach.next_m + 1)} km/h takes {needs} m"
        )
        yield requirement(spot.at_m if spot.signal is None else route.signals_m[spot.signal], "3.13.9", text)


def _signal_groups(layout: Layout) -> Iterator[Finding]:
    route = layout.route
    infilled = {group.spot.infill.signal for group in layout.groups if group.spot.infill is not None}
    for index, signal in enumerate(route.signals):
        if signal.infill_m is not None and index not in infilled:
            text = f"{_signal(route, index)} gets no infill: that needs level 1, and room in its block"
            yield dimensioning(signal.at_m, "4.2.4.5.3", text)
    for group in layout.groups:
        if not (index := group.spot.signal or 0) or not group.spot.authorises:
            continue
        signal, name = route.signals[index], _signal(route, index)
        rear_m = signal.at_m - group.spot.at_m
        if group.origin_m <= route.signals_m[index - 1]:
            text = f"{name} is too near {_signal(route, index - 1)}: its group begins before that signal"
            yield dimensioning(signal.at_m, "4.1.1.3", text)
        elif rear_m < SIDE_LOBE_M + READING_S * (signal.release_kmh or route.national.v_nvrel_kmh) / 3.6:
            yield dimensioning(
                signal.at_m, "4.1.1.4", f"the last balise of {name} is only {rear_m:g} m before it"
            )
        elif rear_m + signal.danger_point_m < DETECTION_M:
            text = f"the danger point of {name} is less than {DETECTION_M} m beyond its switched balise"
            yield dimensioning(signal.at_m, "4.1.1.5", text)


def _announcements(layout: Layout) -> Iterator[Finding]:
    announced = {group.spot.announces for group in layout.groups}
    for before, border in zip(layout.route.areas, layout.borders, strict=False):
        area = border.area
        if area.level in (Level.L2, Level.NTC) and not (before.rbc and area.rbc) and border not in announced:
            text = f"the area before it is too short to announce level {area.level} in"
            yield requirement(area.from_m, "5.10.1.1", text)


def _conditions(layout: Layout) -> Iterator[Finding]:
    route = layout.route
    told: dict[int, Group] = {}
    for group in layout.groups:
        reach = group.radio or (group.reach if group.spot.describes else None)
        if reach is not None:
            for each in route.conditions.between(group.origin_m, reach.horizon_m)[: packets.MAX_CONDITIONS]:
                told.setdefault(id(each), group)
    for each in route.conditions.all:
        if each.entry.kind in _NOTICE_S and (teller := told.get(id(each))) is not None:
            seconds, clause = _NOTICE_S[each.entry.kind]
            needed_m = seconds * route.top_kmh(teller.origin_m, each.from_m + 1) / 3.6
            if teller.entry:
                needed_m = min(
                    needed_m, seconds * (route.national.v_nvstff_kmh / 3.6 + STARTING_MPS2 * seconds / 2)
                )
            if (notice_m := max(0, each.from_m - teller.spot.at_m)) < needed_m:
                text = f"{each.entry.kind} is told {notice_m} m ahead; {seconds} s take {ceil(needed_m)} m"
                yield dimensioning(each.from_m, clause, text)


def _gradients(route: Route) -> Iterator[Finding]:
    steps, before_holds = route.plan.gradients, True
    for step, to_m in zip(steps, [*(each.from_m for each in steps[1:]), inf], strict=False):
        kmh = route.top_kmh(step.from_m, to_m)
        holds = route.braking.holds(step.permille // 1, kmh)
        if before_holds and not holds:
            text = (
                f"on {step.permille:g} per mille at up to {kmh} km/h the train has no safe deceleration left"
            )
            yield requirement(step.from_m, "3.13.6.2", text)
        before_holds = holds


def _release_speeds(route: Route) -> Iterator[Finding]:
    for index, signal in enumerate(route.signals):
        if signal.release_kmh and signal.release_kmh >= 5:
            needed_m = route.braking.tripped_m(signal.at_m, signal.release_kmh // 5 * 5, MAX_REACH_M)
            if needed_m > signal.danger_point_m:
                text = (
                    f"a train tripped at {_signal(route, index)} at its release speed may run "
                    f"{needed_m:.0f} m, and the danger point is {signal.danger_point_m:g} m away"
                )
                yield requirement(signal.at_m, "3.13.9.4.5", text)


def _overlaps(route: Route) -> Iterator[Finding]:
    for before, area in pairwise(route.modes.all):
        if area.entry.from_m < before.entry.to_m:
            yield dimensioning(
                area.from_m, "4.2.4.6.1", f"this mode area overlaps that from {before.from_m} m"
            )
        elif before.entry.mode == "SH":
            yield dimensioning(
                area.from_m, "4.2.4.6.3", f"this mode area follows one of SH, from {before.from_m} m"
            )
    for first, second in pairwise(route.crossings.all):
        if second.entry.at_m < first.entry.at_m + first.entry.length_m:
            yield dimensioning(
                second.from_m, "4.2.4.13", f"this level crossing overlaps that at {first.from_m} m"
            )


def _unsupervised(route: Route) -> Iterator[Finding]:
    """What the on-board would reject in the level of its place."""
    without_ma = (Level.L0, Level.NTC)
    kinds: list[tuple[str, list[Stretch[Any]], tuple[Level, ...]]] = [
        ("mode area", route.modes.all, without_ma),
        ("track condition", route.conditions.all, without_ma),
        ("level crossing", [each for each in route.crossings.all if not each.entry.protected], without_ma),
        ("restriction", route.restrictions.all, (Level.NTC,)),
    ]
    for what, stretches, levels in kinds:
        for each in stretches:
            if (level := route.area_at(each.from_m).level) in levels:
                yield requirement(each.from_m, "4.8.3", f"this {what} is not supervised in level {level}")
    for text in route.plan.texts:
        if route.area_at(text.at_m).level is Level.NTC:
            yield requirement(text.at_m, "4.8.3", "this text is not shown in level NTC")


def _texts(route: Route) -> Iterator[Finding]:
    starts_m = sorted(text.at_m for text in route.plan.texts)
    ends_m = sorted(text.at_m + text.length_m for text in route.plan.texts)
    for count, at_m in enumerate(starts_m, 1):
        if count - bisect_right(ends_m, at_m) == STORED_TEXTS + 1:
            yield dimensioning(at_m, "4.3.2.1 h", f"more than {STORED_TEXTS} texts are on display at once")


def _signal(route: Route, index: int) -> str:
    return f"signal {shown(route.signals[index].name)}"
