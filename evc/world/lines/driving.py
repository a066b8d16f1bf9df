"""What the automatic driver sees of a line through the window, and knows of it by heart."""

from math import inf, sqrt

from evc.language.modes import Level, Mode
from evc.world.halting import CREEP_MPS, stopping_mps
from evc.world.lines.placing import SETBACK_M
from evc.world.lines.route import Route, whole_steps_kmh
from evc.world.stage import Stage
from evc.world.steps import Drive, Leg

SIGHT_M = 60.0
RELEASED_KMH, RELEASED_SHARE = 10.0, 0.7
"""The most at which the driver draws up to an EOA: outright, and as a share of its release speed."""
CLEAR_M = 1.5
"""The driver stands this far before the balise that would trip the train."""
KNOWN_M = 5000.0
BRAKE_MPS2, DELAY_S = 0.2, 20.0
"""Gentler and earlier than the on-board's curves, so that the train is under them when it gets its MA."""

_UNSUPERVISED = (Mode.SR, Mode.UN, Mode.SN, Mode.SH)


def wanted_mps(stage: Stage, step: Drive, way: float, permitted_mps: float, margin_kmh: float) -> float:
    """`permitted_mps` is what the display alone lets the driver do. `way` is 1 towards rising locations."""
    layout, status, train = stage.scenario.line.layout, stage.status, stage.train
    if layout is not None and isinstance(step, Leg):
        permitted_mps = min(permitted_mps, _unsupervised_mps(stage, layout.route, margin_kmh))
    if status.eoa_m is not None and (status.eoa_m - train.position_m) * way <= SIGHT_M:
        signal = None if layout is None or way < 0 else _signal_at(layout.route, status.eoa_m)
        aspects = stage.trackside.aspects
        # In level 1 the train learns that a signal has cleared only by passing its group.
        cleared = signal is not None and status.level is Level.L1 and aspects.shows_proceed(signal)
        if status.release_kmh and (cleared or (step.stop and (status.eoa_m - step.to_m) * way >= 0)):
            limits_kmh = [RELEASED_KMH, step.speed_kmh or inf, (status.ceiling_kmh or inf) - margin_kmh]
            permitted_mps = max(permitted_mps, min(status.release_kmh * RELEASED_SHARE, *limits_kmh) / 3.6)
        if layout is not None and signal in aspects.at_danger and signal in layout.switched_m:
            left_m = layout.switched_m[signal] - CLEAR_M - train.antenna_m
            permitted_mps = min(permitted_mps, stopping_mps(stage, left_m))
    # A level crossing may need a real standstill, which creeping up to its braking curve never gives.
    return (
        0.0
        if layout is not None and permitted_mps < min(CREEP_MPS, (step.speed_kmh or inf) / 3.6)
        else permitted_mps
    )


def _unsupervised_mps(stage: Stage, route: Route, margin_kmh: float) -> float:
    mode = stage.status.mode
    if mode not in _UNSUPERVISED:
        return 0.0 if mode is Mode.SB else inf
    speed_mps = (_by_heart_kmh(stage, route) - margin_kmh) / 3.6
    if mode in (Mode.SR, Mode.SH):
        # The group at the line's end trips a train in these modes.
        left_m = route.plan.length_m - SETBACK_M - CLEAR_M - stage.train.antenna_m
        return min(speed_mps, stopping_mps(stage, left_m))
    return speed_mps


def _signal_at(route: Route, eoa_m: float) -> int | None:
    index = route.next_signal(eoa_m - CLEAR_M)
    return index if index < len(route.signals) and route.signals_m[index] <= eoa_m + 2 * CLEAR_M else None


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
