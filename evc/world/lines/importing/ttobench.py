"""Reads a track of TTOBench: stops, speed limits and gradients, and no signals."""

from collections.abc import Mapping
from itertools import pairwise

from msgspec import Raw, Struct

from evc.runtime.convert import shown
from evc.world.lines.importing.draft import Draft, steps_of
from evc.world.lines.importing.json_file import JsonFile

_METRES = {"m": 1.0, "km": 1000.0}
_KMH = {"km/h": 1.0, "m/s": 3.6}
_PERMILLE = {"permil": 1.0}


class _Metadata(Struct):
    id: str = ""


class _Stops(Struct):
    values: list[float]
    unit: str = "m"


class _Steps(Struct):
    values: list[tuple[float, float]]
    units: dict[str, str] = {}


class _Unread(Struct):
    values: list[Raw] = []


def read(file: JsonFile) -> Draft:
    stops = file.part("stops", _Stops)
    factor = _factor(file, "stops.unit", stops.unit, _METRES)
    places_m = _rising(file, "stops", [value * factor for value in stops.values])
    if len(places_m) < 2:
        raise file.error("stops.values", "needs two stops at least: the last is the line's end")
    draft = Draft(file.source, file.part("metadata", _Metadata, _Metadata()).id, places_m[-1])
    draft.stops = [{"name": f"Stop {number}", "at_m": at_m} for number, at_m in enumerate(places_m, 1)]
    draft.speeds = steps_of(_steps(file, "speed limits", "velocity", _KMH), "kmh", draft.length_m)
    if "gradients" in file.keys:
        draft.gradients = steps_of(_steps(file, "gradients", "slope", _PERMILLE), "permille", draft.length_m)
    curves = file.part("curvatures", _Unread, _Unread()).values
    draft.leave_out({"curvatures": len(curves)})
    if "altitude" in file.keys:
        draft.notes.append("left out: the altitude")
    return draft


def _steps(file: JsonFile, key: str, quantity: str, units: Mapping[str, float]) -> list[tuple[float, float]]:
    steps = file.part(key, _Steps)
    metres = _factor(file, f"{key}.units.position", steps.units.get("position", "m"), _METRES)
    factor = _factor(file, f"{key}.units.{quantity}", steps.units.get(quantity, next(iter(units))), units)
    places_m = _rising(file, key, [at * metres for at, _ in steps.values])
    return [(at_m, value * factor) for at_m, (_, value) in zip(places_m, steps.values, strict=True)]


def _factor(file: JsonFile, place: str, unit: str, known: Mapping[str, float]) -> float:
    if (factor := known.get(unit.strip().casefold())) is None:
        raise file.error(place, f"{shown(unit)} is not one of {', '.join(known)}")
    return factor


def _rising(file: JsonFile, key: str, places_m: list[float]) -> list[float]:
    for index, (before, at_m) in enumerate(pairwise(places_m), 1):
        if at_m <= before:
            raise file.error(f"{key}.values[{index}]", f"{at_m:.10g} m must lie beyond {before:.10g} m")
    return places_m
