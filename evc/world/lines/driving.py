"""What the automatic driver sees of a line through the window, and knows of it by heart."""

from math import inf, sqrt

from evc.language.modes import Level, Mode
from evc.world.halting import stopping_mps
from evc.world.lines.layout import Layout
from evc.world.lines.placing import SETBACK_M
from evc.world.lines.plan import Crossing
from evc.world.lines.route import Route, whole_steps_kmh
from evc.world.stage import Stage
from evc.world.steps import Drive, Leg

SIGHT_M = 60.0
RELEASED_KMH = 10.0
"""The most at which the driver draws up to an EOA under its release speed."""
CLEAR_M = 1.5
"""The driver stands this far before the balise that would trip the train."""
KNOWN_M = 5000.0
BRAKE_MPS2, DELAY_S = 0.2, 20.0
"""Gentler and earlier than the on-board's curves, so that the train is under them when it gets its MA."""

_UNSUPERVISED = (Mode.SR, Mode.UN, Mode.SN, Mode.SH)


def wanted_mps(stage: Stage, step: Drive, permitted_mps: float, margin_kmh: float) -> float:
    """`permitted_mps` is what the display alone lets the driver do."""
    layout, status = stage.scenario.line.layout, stage.status
    if layout is not None and isinstance(step, Leg):
        if status.mode is Mode.SB:
            return 0.0
        if status.mode in _UNSUPERVISED:
            permitted_mps = min(permitted_mps, (_by_heart_kmh(stage, layout.route) - margin_kmh) / 3.6)
        if status.mode in (Mode.SR, Mode.SH):
            end_m = layout.route.plan.length_m - SETBACK_M - CLEAR_M
            return min(permitted_mps, stopping_mps(stage, end_m - stage.train.antenna_m))
    if status.eoa_m is None or status.eoa_m - stage.train.position_m > SIGHT_M:
        return permitted_mps
    stop_m = None if layout is None else _tripping_m(stage, layout, status.eoa_m)
    cleared = layout is not None and status.level is Level.L1 and _has_cleared(stage, layout, status.eoa_m)
    if status.release_kmh and (cleared or (step.stop and step.to_m <= status.eoa_m)):
        limits_kmh = [RELEASED_KMH, step.speed_kmh or inf, (status.ceiling_kmh or inf) - margin_kmh]
        permitted_mps = max(permitted_mps, min(status.release_kmh * 0.7, *limits_kmh) / 3.6)
    if stop_m is None:
        return permitted_mps
    return min(permitted_mps, stopping_mps(stage, stop_m - CLEAR_M - stage.train.antenna_m))


def must_stop(crossing: Crossing) -> bool:
    return crossing.stop and not crossing.protected


def _signal_at(route: Route, eoa_m: float) -> int | None:
    index = route.next_signal(eoa_m - CLEAR_M)
    return index if index < len(route.signals) and route.signals_m[index] <= eoa_m + 2 * CLEAR_M else None


def _has_cleared(stage: Stage, layout: Layout, eoa_m: float) -> bool:
    """In level 1 the train learns of it only by passing the signal's group."""
    index = _signal_at(layout.route, eoa_m)
    return index is not None and stage.trackside.aspects.shows_proceed(index)


def _tripping_m(stage: Stage, layout: Layout, eoa_m: float) -> float | None:
    index = _signal_at(layout.route, eoa_m)
    return layout.switched_m.get(index) if index in stage.trackside.aspects.at_danger else None


def _by_heart_kmh(stage: Stage, route: Route) -> float:
    train, front_m = stage.train_data, stage.train.position_m
    from_m, to_m = front_m - train.length_m, front_m + KNOWN_M
    limits: list[tuple[float, float]] = [
        (at_m, speeds.of_train(train.cant_deficiency_mm, train.brake_position))
        for at_m, speeds in route.speeds.between(from_m, to_m)
    ]
    limits += [
        (each.from_m, whole_steps_kmh(each.entry.kmh)) for each in route.restrictions.between(from_m, to_m)
    ]
    limits += [
        (each.from_m, RELEASED_KMH) for each in route.modes.between(front_m, to_m) if each.from_m > front_m
    ]
    limits += [
        (each.from_m, RELEASED_KMH)
        for each in route.crossings.between(front_m, to_m)
        if not each.entry.protected
    ]
    limits.append((route.plan.length_m, RELEASED_KMH))
    area = route.area_at(front_m)
    if area.to_m < to_m and route.area_at(area.to_m).level is Level.L0:
        limits.append((area.to_m, route.national.v_nvunfit_kmh))  # 5.10.3.12.2
    return min(_approach_kmh(at_m - front_m, kmh) for at_m, kmh in limits)


def _approach_kmh(distance_m: float, target_kmh: float) -> float:
    coasting = BRAKE_MPS2 * DELAY_S
    speed_mps = sqrt(coasting**2 + (target_kmh / 3.6) ** 2 + 2 * BRAKE_MPS2 * max(0.0, distance_m)) - coasting
    return max(target_kmh, speed_mps * 3.6)
