"""Seeded trains and tracks in the form of a curves file, and the product's curves for one."""

from pathlib import Path
from random import Random

from msgspec.structs import replace

from evc.runtime.convert import convert, in_file
from evc.sim.curves import Curves
from evc.sim.curves_file import Case
from evc.sim.curves_train import vehicle_of_case

TARGET_M = 9000


def curves(case, envelope="2.1"):
    path = Path("case.json")
    read = convert(case, Case, in_file(path))
    return Curves(read, replace(vehicle_of_case(read, path), envelope=envelope), path)


def random_case(seed, eoa=None):
    """The brakes hold the train on every gradient, and all locations are whole metres."""
    rng = Random(seed)
    eoa = rng.random() < 0.6 if eoa is None else eoa
    train = _train(rng)
    target_kmh = 0 if eoa else rng.choice([0, 5, 40, 80, 115])
    starts = sorted(rng.sample(range(TARGET_M - 3000, TARGET_M + 300), rng.randint(0, 8)))
    slippery_m = rng.randint(TARGET_M - 2500, TARGET_M - 200)
    inhibited = train["type"] == "gamma" and rng.random() < 0.6
    track = {
        "target_type": "EOA_SvL" if eoa else "LOA_MRSP",
        "V_target_kmh": target_kmh,
        "d_target_m": TARGET_M,
        "d_SvL_m": TARGET_M + rng.choice([0, 50, 200, 400]) if eoa else None,
        "V_initial_kmh": max(rng.choice([60, 100, 160]), target_kmh + 25),
        "V_release_kmh": "onboard" if eoa else None,
        "level": rng.choice([1, 2]),
        "gradient_steps": [[at_m, rng.randint(-14, 25)] for at_m in (0, *starts)],
        "reduced_adhesion_areas_m": [[slippery_m, slippery_m + rng.randint(1, 600)]] * rng.randint(0, 1),
        "brake_inhibition_start_m": TARGET_M - rng.randint(50, 900) if inhibited else None,
        "relocation_balises_m": [[TARGET_M - rng.randint(100, 900), 0]],
    }
    return {"train": train, "national_values": _national_values(rng), "track": track}


def _steps(rng, starts, low, high):
    return [[start, round(rng.uniform(low, high), 2)] for start in starts]


def _starts(rng, most):
    return [0, *sorted(rng.sample(range(20, 170, 10), rng.randint(0, most - 1)))]


def _model(rng):
    starts = _starts(rng, 7)
    return {
        "A_brake_emergency_steps": _steps(rng, starts, 0.9, 1.3),
        "Kdry_rst_steps_by_EBCL": {str(level): _steps(rng, starts, 0.8, 1) for level in range(10)},
        "Kwet_rst_steps": _steps(rng, starts, 0.8, 1),
        "T_brake_emergency_s": rng.uniform(1, 6),
        "A_brake_service_steps": _steps(rng, _starts(rng, 7), 0.6, 0.9),
        "T_brake_service_s": rng.uniform(1, 9),
    }


def _train(rng):
    gamma, position = rng.random() < 0.4, rng.choice(["passenger_P", "passenger_P", "freight_P", "freight_G"])
    return {
        "type": "gamma" if gamma else "lambda",
        "brake_position": position,
        "brake_percentage": rng.randint(90, 230),
        "L_TRAIN_m": rng.choice([20, 150, 399, 650, 900] + [901, 1500] * (position != "passenger_P")),
        "V_MAXTRAIN_kmh": rng.choice([160, 200]),
        "M_rotating_nom_percent": rng.choice([None, 8]),
        "T_traction_cut_off_s": rng.choice([0, 1, 4, 14]),
        "traction_cut_off_interface": rng.random() < 0.5,
        "service_brake_interface": rng.random() < 0.7,
        "adhesion_independent_brakes": rng.random() < 0.5,
        "L_antenna_front_m": rng.randint(0, 12),
        "speed_inaccuracy_percent": rng.choice([None, 0.7, 2]),
        "A_est_mps2": rng.choice([-0.5, 0, 0.2, 0.6]),
        "brake_models": [_model(rng), _model(rng)] if gamma else None,
        "A_brake_normal_service_steps": _steps(rng, _starts(rng, 4), 0.45, 0.6),
    }


def _national_values(rng):
    starts = _starts(rng, 5)
    return {
        "Q_NVSBTSMPERM": rng.random() < 0.8,
        "Q_NVINHSMICPERM": rng.random() < 0.3,
        "Q_NVGUIPERM": rng.random() < 0.3,
        "A_NVMAXREDADH1_mps2": 0.7,
        "A_NVMAXREDADH2_mps2": 0.6,
        "A_NVMAXREDADH3_mps2": 0.5,
        "M_NVAVADH": rng.choice([0, 0.35, 1]),
        "M_NVEBCL": rng.randint(0, 9),
        "Kv_int_freight_steps": _steps(rng, _starts(rng, 5), 0.8, 1),
        "Kv_int_passenger_a_steps": _steps(rng, starts, 0.85, 1),
        "Kv_int_passenger_b_steps": _steps(rng, starts, 0.75, 0.9),
        "A_NVP12_mps2": 1.0,
        "A_NVP23_mps2": 1.5,
        "Kr_int_steps": _steps(rng, [0, 150, 650, 1000], 0.9, 1.05),
        "Kt_int": rng.choice([0.8, 1, 1.1]),
    }
