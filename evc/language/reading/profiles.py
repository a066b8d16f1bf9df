"""Speeds, gradients, track conditions and the other descriptions of the track."""

from bisect import bisect_left
from collections.abc import Iterator

from evc.language import packets as p
from evc.language.bits import Record
from evc.language.layouts import version1
from evc.language.reading.context import Context, Readers, mps, per_mille

_END_OF_GRADIENTS, _END_OF_SPEEDS = 255, 127
_CONDITION_TYPES = tuple(p.ConditionType)


def _gradients(r: Record, c: Context) -> p.Packet:
    """7.4.2.6, 7.5.1.37."""
    steps: list[p.GradientStep] = []
    for start_m, step in c.along(r["step"], "D_GRADIENT"):
        if step["G_A"] == _END_OF_GRADIENTS:
            return p.GradientProfile(tuple(steps), start_m, direction=c.direction)
        steps.append(p.GradientStep(start_m, per_mille(step, "G_A")))
    return p.GradientProfile(tuple(steps), direction=c.direction)


def _specific_speed(r: Record) -> p.CantSpeed | p.CategorySpeed:
    speed_mps, kind = mps(r["V_DIFF"]), r.get("Q_DIFF")
    if kind is None:  # 6.6.3.2.3 [3]
        category = version1.CATEGORIES[r["NC_DIFF"]]
        if isinstance(category, int):
            return p.CantSpeed(category, speed_mps)
        return p.CategorySpeed(category, speed_mps, None)
    if kind == 0:
        return p.CantSpeed(p.CANT_DEFICIENCIES_MM[r["NC_CDDIFF"]], speed_mps)
    return p.CategorySpeed(p.TRAIN_CATEGORIES[r["NC_DIFF"]], speed_mps, kind == 1)


def _speed_step(start_m: float, r: Record) -> p.SpeedStep:
    if not r["category"]:
        return p.SpeedStep(start_m, mps(r["V_STATIC"]), not r["Q_FRONT"])
    specific = [_specific_speed(category) for category in r["category"]]
    cant = tuple(speed for speed in specific if isinstance(speed, p.CantSpeed))
    other = tuple(speed for speed in specific if isinstance(speed, p.CategorySpeed))
    return p.SpeedStep(start_m, mps(r["V_STATIC"]), not r["Q_FRONT"], cant, other)


def _static_speeds(r: Record, c: Context) -> p.Packet:
    """7.4.2.7, 7.5.1.171."""
    steps: list[p.SpeedStep] = []
    for start_m, step in c.along(r["step"], "D_STATIC"):
        if step["V_STATIC"] == _END_OF_SPEEDS:
            return p.StaticSpeedProfile(tuple(steps), start_m, direction=c.direction)
        steps.append(_speed_step(start_m, step))
    return p.StaticSpeedProfile(tuple(steps), direction=c.direction)


def _elements(r: Record, c: Context, key: str) -> Iterator[tuple[float, Record]]:
    return c.along(r.get("element", []), key)


def _resume_from(r: Record, c: Context) -> float | None:
    """7.5.1.141. Packet 51 of version 1 has no distance: 6.6.3.2.3 [4]."""
    return c.metres(r.get("D_TRACKINIT", 0)) if r["Q_TRACKINIT"] else None


def _is_fallback(r: Record, c: Context) -> bool:
    return c.version.x == 1 and r["NID_PACKET"] in (39, 68, 70)


def _traction(r: Record) -> p.Traction | None:
    """6.6.3.2.3 [13]: a system of version 1 that has no translation is ignored."""
    if "M_VOLTAGE" in r:
        return p.Traction(r["M_VOLTAGE"], r.get("NID_CTRACTION", 0))
    system = version1.TRACTION_SYSTEMS.get(r["M_TRACTION"])
    return None if system is None else p.Traction(*system)


def _traction_change(r: Record, c: Context) -> p.Packet | None:
    """6.6.3.2.3 [19]."""
    traction = _traction(r)
    if traction is None:
        return None
    return p.TractionChange(c.metres(r["D_TRACTION"]), traction, _is_fallback(r, c), direction=c.direction)


def _axle_load_speed(r: Record) -> p.AxleLoadSpeed:
    category = r.get("M_AXLELOADCAT")
    if category is None:  # 6.6.3.2.3 [5]
        loads_t = version1.AXLE_LOADS_T
        category = bisect_left(loads_t, min(r["M_AXLELOAD"] / 2, loads_t[-1]))
    return p.AxleLoadSpeed(p.AXLE_LOAD_CATEGORIES[category], mps(r["V_AXLELOAD"]))


def _axle_loads(r: Record, c: Context) -> p.Packet:
    areas = tuple(
        p.AxleLoadArea(
            start_m, c.metres(e["L_AXLELOAD"]), not e["Q_FRONT"], tuple(map(_axle_load_speed, e["category"]))
        )
        for start_m, e in _elements(r, c, "D_AXLELOAD")
    )
    return p.AxleLoadProfile(areas, _resume_from(r, c), direction=c.direction)


def _braking_distances(r: Record, c: Context) -> p.Packet:
    areas = tuple(
        p.BrakingDistanceArea(
            start_m, c.metres(e["L_PBDSR"]), c.metres(e["D_PBD"]), per_mille(e, "G_PBDSR"), bool(e["Q_PBDSR"])
        )
        for start_m, e in _elements(r, c, "D_PBDSR")
    )
    return p.PermittedBrakingDistance(areas, _resume_from(r, c), direction=c.direction)


def _tsr(r: Record, c: Context) -> p.Packet:
    start_m, length_m = c.metres(r["D_TSR"]), c.metres(r["L_TSR"])
    return p.Tsr(r["NID_TSR"], start_m, length_m, not r["Q_FRONT"], mps(r["V_TSR"]), direction=c.direction)


def _metal_masses(r: Record, c: Context) -> p.Packet:
    areas = tuple(p.MetalArea(at_m, c.metres(e["L_TRACKCOND"])) for at_m, e in _elements(r, c, "D_TRACKCOND"))
    return p.BigMetalMasses(areas, direction=c.direction)


def _conditions(r: Record, c: Context) -> p.Packet:
    """6.6.3.2.3 [8], [17]."""
    fallback = _is_fallback(r, c)
    areas = []
    for start_m, e in _elements(r, c, "D_TRACKCOND"):
        code = 0 if fallback and e["M_TRACKCOND"] in (1, 2) else e["M_TRACKCOND"]
        areas.append(p.ConditionArea(start_m, c.metres(e["L_TRACKCOND"]), _CONDITION_TYPES[code]))
    return p.TrackConditions(tuple(areas), _resume_from(r, c), fallback, direction=c.direction)


def _platforms(r: Record, c: Context) -> p.Packet:
    areas = tuple(
        p.Platform(start_m, c.metres(e["L_TRACKCOND"]), e["M_PLATFORM"], e["Q_PLATFORM"])
        for start_m, e in _elements(r, c, "D_TRACKCOND")
    )
    return p.StationPlatforms(areas, _resume_from(r, c), direction=c.direction)


def _members(names: tuple[str, ...], bits: int) -> tuple[str, ...]:
    return tuple(name for bit, name in enumerate(names) if bits >> bit & 1)


def _suitability(start_m: float, r: Record) -> p.Suitability | None:
    if "M_LINEGAUGE" in r:
        return p.Suitability(start_m, loading_gauges=_members(p.LOADING_GAUGES[1:], r["M_LINEGAUGE"]))
    if "M_LINEAXLELOADCAT" in r:
        categories = _members(p.AXLE_LOAD_CATEGORIES, r["M_LINEAXLELOADCAT"])
        return p.Suitability(start_m, axle_load_categories=categories)
    if "M_AXLELOADCAT" in r:  # 6.6.5.2.2
        return p.Suitability(start_m, axle_load_categories=p.AXLE_LOAD_CATEGORIES[: r["M_AXLELOADCAT"] + 1])
    traction = None if "M_AXLELOAD" in r else _traction(r)
    return None if traction is None else p.Suitability(start_m, traction=traction)


def _route_suitability(r: Record, c: Context) -> p.Packet | None:
    """Of a version 1 packet 70 only the traction systems and the empty profile count.

    6.6.3.2.3 [11], [12], [18].
    """
    found = (_suitability(start_m, e) for start_m, e in _elements(r, c, "D_SUITABILITY"))
    items = tuple(item for item in found if item is not None)
    if not items and not r["Q_TRACKINIT"]:
        return None
    return p.RouteSuitability(items, _resume_from(r, c), _is_fallback(r, c), direction=c.direction)


def _level_crossing(r: Record, c: Context) -> p.Packet:
    return p.LevelCrossing(
        r["NID_LX"],
        c.metres(r["D_LX"]),
        c.metres(r["L_LX"]),
        protected=not r["Q_LXSTATUS"],
        speed_mps=mps(r["V_LX"]) if "V_LX" in r else None,
        stop_area_m=c.metres(r["L_STOPLX"]) if "L_STOPLX" in r else None,
        direction=c.direction,
    )


READERS: Readers = {
    21: _gradients,
    27: _static_speeds,
    39: _traction_change,
    40: lambda r, c: p.CurrentChange(c.metres(r["D_CURRENT"]), r["M_CURRENT"], direction=c.direction),
    51: _axle_loads,
    52: _braking_distances,
    64: lambda r, c: p.InhibitRevocableTsrs(direction=c.direction),
    65: _tsr,
    66: lambda r, c: p.TsrRevocation(r["NID_TSR"], direction=c.direction),
    67: _metal_masses,
    68: _conditions,
    69: _platforms,
    70: _route_suitability,
    71: lambda r, c: p.Adhesion(
        c.metres(r["D_ADHESION"]), c.metres(r["L_ADHESION"]), not r["M_ADHESION"], direction=c.direction
    ),
    88: _level_crossing,
    141: lambda r, c: p.DefaultGradient(per_mille(r, "G_TSR"), direction=c.direction),
    206: _conditions,
    207: _route_suitability,
    239: _traction_change,
}
