"""The input of `evc curves`: one train and one target, in the terms of ERA's braking curves workbook."""

import json
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from evc.errors import InputError
from evc.kernel.supervision import fixed
from evc.ports.braking import DecelerationSteps, Factor, FactorSteps, Seconds
from evc.ports.train import BrakePosition
from evc.ports.vehicle import SpecialBrake
from evc.runtime.convert import convert, in_file, shown, suggest
from evc.runtime.textfile import read_text

MAX_BYTES = 4 * 2**20
MAX_ITEMS = 1000

_Location = Annotated[float, Meta(ge=-400_000, le=400_000)]
_Kmh = Annotated[float, Meta(ge=0, le=600)]
_Percent = Annotated[float, Meta(ge=0, le=50)]
_Limit = Annotated[float, Meta(ge=0, le=10)]
_PerMille = Annotated[float, Meta(ge=-254, le=254)]
_KrSteps = Annotated[
    tuple[tuple[Annotated[float, Meta(ge=0)], Factor], ...], Meta(min_length=1, max_length=5)
]

_FIXED_VALUES = {
    **{
        f"{prefix}_{limit}_{end}_kmh": value
        for limit, values in (
            ("ebi", fixed.DV_EBI_KMH),
            ("sbi", fixed.DV_SBI_KMH),
            ("warning", fixed.DV_WARNING_KMH),
        )
        for (prefix, end), value in zip(
            (("dV", "min"), ("dV", "max"), ("V", "min"), ("V", "max")), values, strict=True
        )
    },
    "T_warning_s": fixed.T_WARNING_S,
    "T_driver_s": fixed.T_DRIVER_S,
    "M_rotating_max_percent": fixed.M_ROTATING_MAX_PERCENT,
    "M_rotating_min_percent": fixed.M_ROTATING_MIN_PERCENT,
    "g_mps2": fixed.G_MPS2,
}
_WITHDRAWN = "T_preindication_s"


def _check_rising(name: str, steps: tuple[tuple[float, float], ...] | None) -> None:
    if steps is not None and any(a[0] >= b[0] for a, b in pairwise(steps)):
        raise ValueError(f"{name}: each entry must start beyond the one before")


def _check_steps(part: Struct) -> None:
    for name in part.__struct_fields__:
        if name.endswith("_steps"):
            _check_rising(name, getattr(part, name))


class Model(Struct, frozen=True, forbid_unknown_fields=True):
    A_brake_emergency_steps: DecelerationSteps
    Kdry_rst_steps_by_EBCL: dict[str, FactorSteps]
    Kwet_rst_steps: FactorSteps
    T_brake_emergency_s: Seconds
    A_brake_service_steps: DecelerationSteps
    T_brake_service_s: Seconds
    special_brakes: tuple[SpecialBrake, ...] = ()
    T_brake_emergency_react_s: Seconds | None = None
    T_brake_service_react_s: Seconds | None = None

    def __post_init__(self) -> None:
        _check_steps(self)
        for time in ("T_brake_emergency", "T_brake_service"):
            if (getattr(self, f"{time}_react_s") or 0.0) > getattr(self, f"{time}_s"):
                raise ValueError(f"{time}_react_s must not exceed {time}_s, which includes it")
        for level, steps in self.Kdry_rst_steps_by_EBCL.items():
            if level not in tuple("0123456789"):
                raise ValueError(f"Kdry_rst_steps_by_EBCL: {shown(level)} is not an M_NVEBCL, 0 to 9")
            _check_rising(f"Kdry_rst_steps_by_EBCL.{level}", steps)


class Train(Struct, frozen=True, forbid_unknown_fields=True):
    type: Literal["gamma", "lambda"]
    brake_position: BrakePosition
    L_TRAIN_m: Annotated[float, Meta(gt=0, le=4095)]
    V_MAXTRAIN_kmh: _Kmh | None = None
    brake_percentage: Annotated[float, Meta(ge=0, le=1000)] | None = None
    M_rotating_nom_percent: Annotated[float, Meta(ge=0, le=100)] | None = None
    T_traction_cut_off_s: Seconds = 0.0
    traction_cut_off_interface: bool = True
    service_brake_interface: bool = True
    service_brake_feedback: bool = False
    adhesion_independent_brakes: bool = False
    L_antenna_front_m: Annotated[float, Meta(ge=0, le=4095)] = 0.0
    position_inaccuracy_m: Annotated[float, Meta(ge=0, le=1000)] = 0.0
    position_inaccuracy_percent: _Percent = 0.0
    speed_inaccuracy_percent: _Percent | None = None
    A_est_mps2: Annotated[float, Meta(ge=-10, le=3)] = 0.0
    brake_models: Annotated[tuple[Model, ...], Meta(max_length=2)] | None = None
    A_brake_normal_service_steps: DecelerationSteps | None = None

    def __post_init__(self) -> None:
        _check_steps(self)
        if self.type == "gamma" and not self.brake_models:
            raise ValueError("a gamma train needs brake_models")
        if self.type == "lambda" and self.brake_percentage is None:
            raise ValueError("a lambda train needs a brake_percentage")


class National(Struct, frozen=True, forbid_unknown_fields=True):
    """What is left out or null has its default of A.3.2."""

    Q_NVSBTSMPERM: bool | None = None
    Q_NVINHSMICPERM: bool | None = None
    Q_NVGUIPERM: bool | None = None
    Q_NVSBFBPERM: bool = True
    """The workbook has no such input: the train's `service_brake_feedback` decides."""
    A_NVMAXREDADH1_mps2: _Limit | None = None
    A_NVMAXREDADH2_mps2: _Limit | None = None
    A_NVMAXREDADH3_mps2: _Limit | None = None
    M_NVAVADH: Annotated[float, Meta(ge=0, le=1)] | None = None
    M_NVEBCL: Annotated[int, Meta(ge=0, le=9)] | None = None
    Kv_int_freight_steps: FactorSteps | None = None
    Kv_int_passenger_a_steps: FactorSteps | None = None
    Kv_int_passenger_b_steps: FactorSteps | None = None
    A_NVP12_mps2: _Limit | None = None
    A_NVP23_mps2: _Limit | None = None
    Kr_int_steps: _KrSteps | None = None
    Kt_int: Annotated[float, Meta(ge=0, le=2)] | None = None

    def __post_init__(self) -> None:
        _check_steps(self)
        a, b = self.Kv_int_passenger_a_steps, self.Kv_int_passenger_b_steps
        if b is not None and a is None:
            raise ValueError("Kv_int_passenger_b_steps needs Kv_int_passenger_a_steps")
        if b is not None and a != b and (self.A_NVP12_mps2 is None or self.A_NVP23_mps2 is None):
            raise ValueError("two passenger sets of Kv_int need A_NVP12_mps2 and A_NVP23_mps2")


class Line(Struct, frozen=True, forbid_unknown_fields=True):
    target_type: Literal["EOA_SvL", "LOA_MRSP"]
    d_target_m: _Location
    V_initial_kmh: _Kmh
    V_target_kmh: _Kmh = 0.0
    d_SvL_m: _Location | None = None
    V_release_kmh: _Kmh | Literal["onboard"] | None = None
    level: Annotated[int, Meta(ge=1, le=3)] = 1
    gradient_steps: Annotated[tuple[tuple[_Location, _PerMille], ...], Meta(max_length=MAX_ITEMS)] = ()
    reduced_adhesion_areas_m: Annotated[
        tuple[tuple[_Location, _Location], ...], Meta(max_length=MAX_ITEMS)
    ] = ()
    brake_inhibition_start_m: _Location | None = None
    relocation_balises_m: Annotated[
        tuple[tuple[_Location, Annotated[float, Meta(ge=0, le=63)]], ...], Meta(max_length=MAX_ITEMS)
    ] = ()

    def __post_init__(self) -> None:
        _check_steps(self)
        _check_rising("relocation_balises_m", self.relocation_balises_m)
        if self.V_initial_kmh <= self.V_target_kmh:
            raise ValueError("V_initial_kmh must be above V_target_kmh")
        if any(end_m < start_m for start_m, end_m in self.reduced_adhesion_areas_m):
            raise ValueError("reduced_adhesion_areas_m: an area ends before it starts")
        if self.target_type == "EOA_SvL":
            if self.V_target_kmh:
                raise ValueError('an EOA has a V_target_kmh of 0; for a speed above, use "LOA_MRSP"')
            if self.d_SvL_m is not None and self.d_SvL_m < self.d_target_m:
                raise ValueError("d_SvL_m lies in rear of d_target_m, the EOA")


class Case(Struct, frozen=True, forbid_unknown_fields=True):
    train: Train
    track: Line
    national_values: National = National()
    fixed_values: dict[str, float] = {}
    name: Annotated[str, Meta(max_length=200)] = ""
    source: Any = None
    notes: Any = None
    tolerance_m: Any = None
    expected: Any = None

    def __post_init__(self) -> None:
        for name, value in self.fixed_values.items():
            if name != _WITHDRAWN and name not in _FIXED_VALUES:
                raise ValueError(f"fixed_values: {shown(name)} is unknown; {suggest(name, _FIXED_VALUES)}")
            if value != _FIXED_VALUES.get(name, value):
                raise ValueError(f"fixed_values.{name}: the SRS fixes it at {_FIXED_VALUES[name]:g}")


def load_case(path: Path) -> Case:
    """Raises InputError, naming the place and the cause."""
    text = read_text(path, MAX_BYTES)
    if not text.strip():
        raise InputError(f"{path}: is empty; it needs a train and a track")
    try:
        data = json.loads(text, object_pairs_hook=_unique)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path}: line {error.lineno}, column {error.colno}: not JSON: {error.msg}"
        ) from None
    except RecursionError:
        raise InputError(f"{path}: is nested too deeply") from None
    except KeyError as error:
        raise InputError(f"{path}: the key {shown(error.args[0])} is given twice") from None
    except ValueError:
        raise InputError(f"{path}: holds a number with too many digits") from None
    return convert(data, Case, in_file(path))


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A null is as if the key were left out."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise KeyError(key)
        found[key] = value
    return {key: value for key, value in found.items() if value is not None}
