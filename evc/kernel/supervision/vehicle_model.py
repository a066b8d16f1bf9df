"""A brake model from the train interface (3.18.3.2 c), as the steps that 3.13.2.2.3 asks for."""

from itertools import pairwise

from msgspec.structs import replace

from evc.ports.braking import BrakeSettings
from evc.ports.vehicle_reports import BrakeCurve, VehicleBrakeModel

LEAST_MPS2 = 0.01


def with_vehicle_model(settings: BrakeSettings, given: VehicleBrakeModel | None) -> BrakeSettings:
    """It replaces all configured models. What it lacks, Kdry and Kwet above all, is that of the plainest."""
    if given is None or not settings.models_from_vehicle or not given.emergency.points:
        return settings
    plain = next(model for model in settings.models if not model.special_brakes)
    model = replace(
        plain, emergency_mps2=_steps(given.emergency), emergency_build_up_s=_build_up_s(given.emergency)
    )
    if given.service is not None and given.service.points:
        model = replace(
            model, service_mps2=_steps(given.service), service_build_up_s=_build_up_s(given.service)
        )
    return replace(
        settings,
        models=(model,),
        traction_cut_off_s=given.traction_cut_off_s,
        rotating_mass_percent=given.rotating_mass_percent,
    )


def _steps(curve: BrakeCurve) -> tuple[tuple[float, float], ...]:
    """Between two points the weaker counts, however the vehicle means them to be joined."""
    points = sorted(curve.points)
    steps = {0.0: points[0][1]}
    for (kmh, _), (_, next_mps2) in pairwise([*points, points[-1]]):
        steps[float(kmh)] = min(next_mps2, *(each for at, each in points if at == kmh))
    return tuple((kmh, max(LEAST_MPS2, mps2)) for kmh, mps2 in steps.items())


def _build_up_s(curve: BrakeCurve) -> float:
    """The equivalent time of 3.13.2.2.3.2.4."""
    return curve.begin_s + curve.full_s / 2
