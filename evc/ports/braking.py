"""How the vehicle brakes (3.13.2.2): what is configured on board and not entered by the driver.

A step function is a list of [km/h, value], starting at 0: a value holds above its own speed, up to and
including the next (3.13.2.2.3.1.3).
"""

from itertools import pairwise
from typing import Annotated, Literal

from msgspec import Meta, Struct

from evc.ports.vehicle import SpecialBrake

_Kmh = Annotated[float, Meta(ge=0, le=600)]
Seconds = Annotated[float, Meta(ge=0, le=120)]
Deceleration = Annotated[float, Meta(ge=0.01, le=10)]
Factor = Annotated[float, Meta(ge=0.01, le=2)]
DecelerationSteps = Annotated[tuple[tuple[_Kmh, Deceleration], ...], Meta(min_length=1, max_length=7)]
"""3.13.2.2.3.1.1, 3.13.2.2.3.1.2."""
FactorSteps = Annotated[tuple[tuple[_Kmh, Factor], ...], Meta(min_length=1, max_length=7)]
KnSteps = Annotated[
    tuple[tuple[_Kmh, Annotated[float, Meta(ge=0, le=10)]], ...], Meta(min_length=1, max_length=5)
]
"""3.13.2.2.9.2.1, 3.13.2.2.9.2.2."""
Affects = Literal["none", "emergency", "service", "both"]


def check_steps(name: str, steps: tuple[tuple[float, float], ...]) -> None:
    if steps[0][0] != 0 or any(a[0] >= b[0] for a, b in pairwise(steps)):
        raise ValueError(f"{name}: the steps must start at 0 and rise")


class BrakeModel(Struct, frozen=True, forbid_unknown_fields=True):
    """The brakes of a gamma train with one combination of special brakes (3.13.2.2.3.1.7, 3.13.2.2.3.2.8)."""

    emergency_mps2: DecelerationSteps
    emergency_build_up_s: Seconds
    service_mps2: DecelerationSteps
    service_build_up_s: Seconds
    kdry: Annotated[tuple[FactorSteps, ...], Meta(min_length=1, max_length=10)]
    """Kdry_rst: ten step functions, by M_NVEBCL, or one for every confidence level (3.13.2.2.9.1.3)."""
    kwet: FactorSteps
    """Kwet_rst (3.13.2.2.9.1.5)."""
    special_brakes: tuple[SpecialBrake, ...] = ()
    emergency_reaction_s: Seconds | None = None
    service_reaction_s: Seconds | None = None
    """Until the force begins to rise (3.13.2.2.3.2.3), for envelope 3.0. By default, the build up time."""

    def __post_init__(self) -> None:
        for brake in ("emergency", "service"):
            if (getattr(self, f"{brake}_reaction_s") or 0.0) > getattr(self, f"{brake}_build_up_s"):
                raise ValueError(f"{brake}_reaction_s must not exceed {brake}_build_up_s, which includes it")
        if len(self.kdry) not in (1, 10):
            raise ValueError("kdry: give one step function, or ten (M_NVEBCL 0 to 9)")
        for name in ("emergency_mps2", "service_mps2", "kwet"):
            check_steps(name, getattr(self, name))
        for steps in self.kdry:
            check_steps("kdry", steps)

    @property
    def reactions_s(self) -> tuple[float, float]:
        """Of the emergency and the service brake. One that is not given makes that brake a step."""
        return (
            self.emergency_build_up_s if self.emergency_reaction_s is None else self.emergency_reaction_s,
            self.service_build_up_s if self.service_reaction_s is None else self.service_reaction_s,
        )


class NormalService(Struct, frozen=True, forbid_unknown_fields=True):
    """One set of normal service brake models, for the guidance curve (3.13.2.2.3.1.9, 3.13.2.2.3.1.10)."""

    models_mps2: tuple[DecelerationSteps, DecelerationSteps, DecelerationSteps]
    a_sb01_mps2: Deceleration
    a_sb12_mps2: Deceleration

    def __post_init__(self) -> None:
        if self.a_sb01_mps2 > self.a_sb12_mps2:
            raise ValueError("a_sb01_mps2 must not exceed a_sb12_mps2")
        for steps in self.models_mps2:
            check_steps("models_mps2", steps)


class SpecialBrakeInterfaces(Struct, frozen=True, forbid_unknown_fields=True):
    """3.13.2.2.6.1: the models that the status of each brake affects. With "none" it counts as active."""

    regenerative: Affects = "none"
    eddy_current: Affects = "none"
    magnetic_shoe: Literal["none", "emergency"] = "none"
    electro_pneumatic: Literal["none", "service", "both"] = "none"


class ServiceBuildUp(Struct, frozen=True, forbid_unknown_fields=True):
    """A.3.9.6: the coefficients of a lambda train whose service brake is quicker than the reference."""

    a: Seconds
    b: Seconds
    c: Seconds
    kto: Annotated[float, Meta(ge=1, le=1.2)] = 1.2
    special_brakes: tuple[SpecialBrake, ...] = ()
    """Those that must be active (3.13.2.2.6.3)."""
    reaction_s: Seconds | None = None
    """T_brake_service_react, for envelope 3.0, if it is shorter than that of A.3.9.8."""


class BrakeSettings(Struct, frozen=True, forbid_unknown_fields=True):
    """The defaults are the train of a scenario file."""

    service_brake_interface: bool = True
    """3.13.2.2.7.1."""
    service_brake_timeout_s: Annotated[float, Meta(gt=0, le=60)] = 2.0
    """A service brake that is not reported applied within this time has failed (3.14.1.2)."""
    service_brake_feedback: Literal["none", "brake_pipe", "brake_cylinder"] = "none"
    """3.13.2.2.7.2: what `VehicleInputs.brake_pressure_kpa` measures."""
    cylinder_k1: Annotated[float, Meta(ge=1, le=5)] = 2.5
    """A.3.10.3."""
    traction_cut_off_interface: bool = True
    """3.13.2.2.8.1."""
    traction_cut_off_s: Seconds = 0.1
    """3.13.2.2.2.1."""
    direction_controller: bool = True
    """Whether its position is known, as roll away protection needs."""
    rotating_mass_percent: Annotated[float, Meta(ge=0, le=100)] | None = None
    """3.13.2.2.10.1."""
    adhesion_independent_brakes: bool = False
    """3.13.2.2.6.4: whether such brakes count under reduced adhesion, while they are active."""
    regenerative_needs_catenary: bool = True
    """Whether a powerless section inhibits the regenerative brake (3.12.1.3.3)."""
    interfaces: SpecialBrakeInterfaces = SpecialBrakeInterfaces()
    models: Annotated[tuple[BrakeModel, ...], Meta(max_length=16)] = ()
    """The models of a gamma train. Without any, the brake percentage is converted."""
    prefer_conversion: bool = False
    """Use `models` only for Train Data outside the conversion model (3.13.3.2.2)."""
    models_from_vehicle: bool = False
    """Use the train interface's brake model, once it gives one, with the Kdry and Kwet of `models`."""
    service_build_up: Annotated[tuple[ServiceBuildUp, ...], Meta(max_length=8)] = ()
    normal_service_p: NormalService | None = None
    normal_service_g: NormalService | None = None
    """Without the set for its brake position, a train has no guidance curve."""
    kn_plus_mps2: KnSteps = ((0.0, 0.0),)
    kn_minus_mps2: KnSteps = ((0.0, 0.0),)

    def __post_init__(self) -> None:
        check_steps("kn_plus_mps2", self.kn_plus_mps2)
        check_steps("kn_minus_mps2", self.kn_minus_mps2)
        if self.models_from_vehicle and not self.models:
            raise ValueError("models_from_vehicle: needs `models`, since the vehicle gives no Kdry and Kwet")
        combinations = [frozenset(model.special_brakes) for model in self.models]
        if len(set(combinations)) < len(combinations):
            raise ValueError("models: two of them have the same special_brakes")
        if combinations and frozenset() not in combinations:
            raise ValueError("models: one of them must have no special_brakes, for where none may be used")
