"""Turns the train and the National Values of a curves file into what the kernel takes."""

from pathlib import Path
from typing import Any

from msgspec import Struct, structs

from evc.errors import InputError
from evc.kernel.supervision.fixed import KMH
from evc.kernel.supervision.performance import Performance, refusal
from evc.kernel.supervision.steps import Steps
from evc.language.envelope import EnvelopeName
from evc.language.packets.national import DEFAULT_NATIONAL_VALUES, KrStep, KvSet, KvStep, NationalValues
from evc.ports.braking import BrakeModel, BrakeSettings, NormalService
from evc.ports.settings import OnboardSettings
from evc.ports.train import TrainData
from evc.ports.vehicle import SpecialBrake
from evc.runtime.config import parse_toml
from evc.runtime.convert import convert, in_file
from evc.runtime.textfile import read_text
from evc.sim.curves_file import MAX_BYTES, Case, Model, National

_Pairs = tuple[tuple[float, float], ...]


class Vehicle(Struct, frozen=True):
    performance: Performance
    antenna_m: float
    envelope: EnvelopeName = "2.1"


def vehicle_of_case(case: Case, source: Path) -> Vehicle:
    """The second brake model is what is left where the special brakes are inhibited."""
    train, national = case.train, _national_values(case.national_values)
    given = train.brake_models if train.type == "gamma" and train.brake_models else ()
    if len(given) == 1 and case.track.brake_inhibition_start_m is not None:
        raise InputError(f"{source}: train.brake_models: brake_inhibition_start_m needs a second model")
    for number, model in enumerate(given):
        if str(national.m_nvebcl) not in model.Kdry_rst_steps_by_EBCL:
            raise InputError(
                f"{source}: train.brake_models[{number}].Kdry_rst_steps_by_EBCL: "
                f'has no "{national.m_nvebcl}", the M_NVEBCL in force'
            )
    normal = None
    if train.A_brake_normal_service_steps is not None:
        steps = _from_zero(train.A_brake_normal_service_steps)
        normal = NormalService((steps, steps, steps), 1.0, 1.0)
    settings = BrakeSettings(
        service_brake_interface=train.service_brake_interface,
        service_brake_feedback="brake_pipe" if train.service_brake_feedback else "none",
        traction_cut_off_interface=train.traction_cut_off_interface,
        traction_cut_off_s=train.T_traction_cut_off_s,
        rotating_mass_percent=train.M_rotating_nom_percent,
        adhesion_independent_brakes=train.adhesion_independent_brakes,
        models=tuple(_model(model, national, model is not given[-1]) for model in given),
        normal_service_p=normal,
        normal_service_g=normal,
    )
    # The workbook takes fractions where a driver enters whole numbers.
    measures: dict[str, Any] = {
        "length_m": train.L_TRAIN_m,
        "max_speed_kmh": train.V_MAXTRAIN_kmh or case.track.V_initial_kmh,
        "brake_percentage": train.brake_percentage or 0,
    }
    data = TrainData(brake_position=train.brake_position, **measures)
    return Vehicle(_performance(settings, data, national, f"{source}: train"), train.L_antenna_front_m)


def vehicle_of_configuration(case: Case, path: Path) -> Vehicle:
    """The `[onboard]` section of a configuration, with all its special brakes active."""
    section = parse_toml(read_text(path, MAX_BYTES), str(path)).get("onboard")
    if section is None:
        raise InputError(f"{path}: has no [onboard] section, which describes the train")
    place = in_file(path)
    onboard = convert(section, OnboardSettings, lambda keys: place(("onboard", *keys)))
    national = _national_values(case.national_values)
    performance = _performance(onboard.brakes, onboard.train, national, f"{path}: onboard.train")
    return Vehicle(performance, onboard.antenna_m, onboard.envelope)


def _performance(
    settings: BrakeSettings, data: TrainData, national: NationalValues, place: str
) -> Performance:
    if (objection := refusal(settings, data)) is not None:
        raise InputError(f"{place}: {objection} (3.13.3.2.1); give brake models instead")
    return Performance(settings, data, national, tuple(SpecialBrake), additional=True)


def _from_zero(steps: _Pairs) -> _Pairs:
    return ((0.0, steps[0][1]), *steps[1:])


def _model(model: Model, national: NationalValues, special: bool) -> BrakeModel:
    return BrakeModel(
        emergency_mps2=_from_zero(model.A_brake_emergency_steps),
        emergency_build_up_s=model.T_brake_emergency_s,
        service_mps2=_from_zero(model.A_brake_service_steps),
        service_build_up_s=model.T_brake_service_s,
        kdry=(_from_zero(model.Kdry_rst_steps_by_EBCL[str(national.m_nvebcl)]),),
        kwet=_from_zero(model.Kwet_rst_steps),
        special_brakes=(SpecialBrake.REGENERATIVE,) if special else (),
        emergency_reaction_s=model.T_brake_emergency_react_s,
        service_reaction_s=model.T_brake_service_react_s,
    )


def _national_values(given: National) -> NationalValues:
    values: dict[str, Any] = {
        name.lower(): value
        for name, value in structs.asdict(given).items()
        if value is not None and name.lower() in NationalValues.__struct_fields__
    }
    if given.Kt_int is not None:
        values["m_nvktint"] = given.Kt_int
    if given.Kr_int_steps is not None:
        values["kr_steps"] = tuple(KrStep(*step) for step in given.Kr_int_steps)
    sets = []
    if (freight := given.Kv_int_freight_steps) is not None:
        sets.append(KvSet(False, _kv_steps(freight, freight)))
    if (first := given.Kv_int_passenger_a_steps) is not None:
        steps = _kv_steps(first, given.Kv_int_passenger_b_steps or first)
        sets.append(KvSet(True, steps, given.A_NVP12_mps2 or 0.0, given.A_NVP23_mps2 or 0.0))
    return structs.replace(DEFAULT_NATIONAL_VALUES, kv_sets=tuple(sets), **values)


def _kv_steps(first: _Pairs, second: _Pairs) -> tuple[KvStep, ...]:
    a, b = Steps.of(first), Steps.of(second)
    limits = sorted({*a.limits, *b.limits})
    return tuple(
        KvStep(start * KMH, a.at(end), b.at(end))
        for start, end in zip([0.0, *limits], [*limits, float("inf")], strict=True)
    )
