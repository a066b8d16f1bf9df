"""The records of the Train Data and of the brake configuration."""

from typing import Any

from evc.language.envelope import ENVELOPES, Feature
from evc.language.packets import AXLE_LOAD_CATEGORIES, CANT_DEFICIENCIES_MM, LOADING_GAUGES, TRAIN_CATEGORIES
from evc.ports.braking import BrakeModel, BrakeSettings
from evc.ports.settings import OnboardSettings
from evc.ports.train import TrainData
from evc.ports.vehicle import SpecialBrake

LambdaTimes = list[tuple[tuple[SpecialBrake, ...], float, float, float]]
"""For each set of special brakes: the service brake's build up times, to a stop and to a speed, and its
reaction time."""

_POSITIONS = ("passenger_P", "freight_P", "freight_G")
_AFFECTS = ("none", "emergency", "service", "both")
_LAMBDA_BITS = (SpecialBrake.REGENERATIVE, SpecialBrake.EDDY_CURRENT, SpecialBrake.ELECTRO_PNEUMATIC)
_GAMMA_BITS = (*_LAMBDA_BITS[:2], SpecialBrake.MAGNETIC_SHOE, SpecialBrake.ELECTRO_PNEUMATIC)
_UNKNOWN_MASS = 16
_MOST_CONFIGURATIONS = 15
_MOST_SECTIONS = 7

_Steps = tuple[tuple[float, float], ...]


def interface_configuration(brakes: BrakeSettings) -> dict[str, Any]:
    """Which brake interfaces the train has (SUBSET-027 4.2.4.47)."""
    interfaces = brakes.interfaces
    return {
        "Q_SERVICEBRAKEINTERFACE": int(brakes.service_brake_interface),
        "Q_SERVICEBRAKEFEEDBACK": int(brakes.service_brake_feedback != "none"),
        "M_REGENERATIVEBRAKE": _AFFECTS.index(interfaces.regenerative),
        "M_EDDYCURRENTBRAKE": _AFFECTS.index(interfaces.eddy_current),
        "M_MAGNETICSHOEBRAKE": _AFFECTS.index(interfaces.magnetic_shoe),
        "M_ELECTROPNEUMATICBRAKE": ("none", "service", "both").index(interfaces.electro_pneumatic),
        "Q_SPECADDBRAKEINDADH": int(brakes.adhesion_independent_brakes),
        "Q_TRACTIONCUTOFFINTERFACE": int(brakes.traction_cut_off_interface),
    }


def train_data(train: TrainData, settings: OnboardSettings, times: LambdaTimes | None) -> dict[str, Any]:
    """SUBSET-027 4.2.4.2; `times` is None for a gamma train.

    The interface configuration comes along, since the openETCS packet 2 holds both.
    """
    brakes = settings.brakes
    mass = brakes.rotating_mass_percent
    ramp = ENVELOPES[settings.envelope].has(Feature.RAMP_BRAKE_MODEL)
    return {
        **interface_configuration(brakes),
        "V_MAXTRAIN": train.max_speed_kmh // 5,
        "NC_CDTRAIN": CANT_DEFICIENCIES_MM.index(train.cant_deficiency_mm),
        "NC_TRAIN": 1 << TRAIN_CATEGORIES.index(train.brake_position),
        "L_TRAIN": train.length_m,
        "T_TRACTION_CUT_OFF": _code(brakes.traction_cut_off_s, 0.01, 4095),
        "M_BRAKE_POSITION": _POSITIONS.index(train.brake_position),
        "M_NOM_ROT_MASS": _UNKNOWN_MASS if mass is None else _code(mass, 1, 15),
        **(_gamma(brakes.models, ramp) if times is None else _lambda(train.brake_percentage, times, ramp)),
        "M_LOADINGGAUGE": LOADING_GAUGES.index(train.loading_gauge),
        "N_AXLE": train.axles,
        "M_AXLELOADCAT": AXLE_LOAD_CATEGORIES.index(train.axle_load_category),
        "traction_systems": [
            {"M_VOLTAGE": system.m_voltage, "NID_CTRACTION": system.nid_ctraction}
            for system in train.traction_systems
        ],
        "national_systems": [{"NID_NTC": ntc} for ntc in settings.national_systems],
        "M_AIRTIGHT": int(train.airtight),
    }


def _code(value: float, step: float, highest: int) -> int:
    return min(highest, round(value / step))


def _configuration(active: tuple[SpecialBrake, ...], order: tuple[SpecialBrake, ...]) -> int:
    return sum(1 << bit for bit, brake in enumerate(order) if brake in active)


def _lambda(percentage: int, times: LambdaTimes, ramp: bool) -> dict[str, Any]:
    configurations = [
        {
            "M_BRAKE_LAMBDA_CONF": _configuration(active, _LAMBDA_BITS),
            "T_BRAKE_SERVICE": _code(to_stop_s, 0.05, 4095),
            "T_BRAKE_SERVICE_TO_SPEED": _code(to_speed_s, 0.05, 4095),
            **({"T_BRAKE_SERVICE_REACT": _code(reaction_s, 0.05, 4095)} if ramp else {}),
        }
        for active, to_stop_s, to_speed_s, reaction_s in times
    ]
    return {"Q_BRAKE_CAPT_TYPE": 0, "M_BRAKE_PERCENTAGE": percentage, "configurations": configurations}


def _reactions(model: BrakeModel) -> dict[str, int]:
    emergency_s, service_s = model.reactions_s
    return {
        "T_BRAKE_EMERGENCY_REACT": _code(emergency_s, 0.05, 4095),
        "T_BRAKE_SERVICE_REACT": _code(service_s, 0.05, 4095),
    }


def _gamma(models: tuple[BrakeModel, ...], ramp: bool) -> dict[str, Any]:
    configurations = [
        {
            "M_BRAKE_GAMMA_CONF": _configuration(model.special_brakes, _GAMMA_BITS),
            "T_BRAKE_EMERGENCY": _code(model.emergency_build_up_s, 0.05, 4095),
            "emergency": _emergency_sections(model),
            "T_BRAKE_SERVICE": _code(model.service_build_up_s, 0.05, 4095),
            "service": [
                {"V_BRAKE_SERVICE_COMP": round(kmh), "A_BRAKE_SERVICE_COMP": _code(mps2, 0.01, 255)}
                for kmh, mps2 in model.service_mps2
            ],
            **(_reactions(model) if ramp else {}),
        }
        for model in models[:_MOST_CONFIGURATIONS]
    ]
    return {"Q_BRAKE_CAPT_TYPE": 1, "configurations": configurations}


def _emergency_sections(model: BrakeModel) -> list[dict[str, int]]:
    """A section for each step of the deceleration, and of its factors too where the message has room."""
    kdry = model.kdry if len(model.kdry) > 1 else model.kdry * 10
    speeds = sorted({kmh for steps in (model.emergency_mps2, model.kwet, *kdry) for kmh, _ in steps})
    if len(speeds) > _MOST_SECTIONS:
        speeds = [kmh for kmh, _ in model.emergency_mps2]
    return [
        {
            "V_BRAKE_EMERGENCY_COMP": round(kmh),
            "A_BRAKE_EMERGENCY_COMP": _code(_above(model.emergency_mps2, kmh), 0.01, 255),
            **{
                f"M_KDRY_RST_{level}": _code(_above(steps, kmh), 0.05, 31) for level, steps in enumerate(kdry)
            },
            "M_KWET_RST": _code(_above(model.kwet, kmh), 0.05, 31),
        }
        for kmh in speeds
    ]


def _above(steps: _Steps, kmh: float) -> float:
    return next(value for start, value in reversed(steps) if start <= kmh)
