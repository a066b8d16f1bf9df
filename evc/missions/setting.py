"""The train, on-board and trackside of a mission."""

from random import Random

from evc.language.envelope import ENVELOPES, Feature
from evc.missions.layout import Data
from evc.missions.packets import NTC

DRAWN_ENVELOPES = ("2.1", "2.2")
"""Those of the missions for which none is named."""
_VERSIONS = ("1.0", "1.1", "2.0", "2.0", "2.0", "2.1", "2.1", "2.2")
_FULL_VERSIONS = ("1.1", "2.0", "2.2", "2.3", "2.3", "3.0", "3.0", "3.0", "3.0")


def train_data(random: Random) -> Data:
    """Within the conversion model (3.13.3.2.1)."""
    return {
        "length_m": random.choice((20, 20, 40, 150, 600)),
        "max_speed_kmh": random.choice((60, 120, 200)),
        "brake_percentage": random.choice((60, 135, 135, 220)),
        "brake_position": random.choice(("passenger_P", "passenger_P", "freight_P", "freight_G")),
        "axle_load_category": random.choice(("A", "D4")),
    }


def setting(random: Random, envelope: str | None) -> Data:
    """All of a scenario but its groups and steps."""
    drawn = random.choice(DRAWN_ENVELOPES)
    envelope = envelope or drawn
    train = train_data(random) | {
        "antenna_m": random.choice((0, 3, 12)),
        "odometry_error_percent": random.choice((0, 1, 2, 5)),
        "btm_delay_s": random.choice((0, 0, 0, 0.1, 0.3)),
        random.choice(("ntc", "ntc", "ntc", "stm")): [NTC],
    }
    if random.random() < 0.2:
        train["brakes"] = {random.choice(("service_brake_interface", "traction_cut_off_interface")): False}
    onboard = {
        "envelope": envelope,
        "ato": ENVELOPES[envelope].has_ato and random.random() < 0.5,
        "radio_terminals": random.choice((1, 2, 2, 2)),
        "cold_movement_detector": random.random() < 0.3,
        "validate_external_train_data": random.random() < 0.5,
        "engine_length_m": 20,
    }
    if onboard["ato"]:
        # AD needs described track under the whole train, and a brake ends it.
        train["length_m"] = 20
    version = random.choice(
        _FULL_VERSIONS if ENVELOPES[envelope].has(Feature.SUPERVISED_MANOEUVRE) else _VERSIONS
    )
    # An on-board reads the layouts of its own envelope from a higher trackside.
    return {"train": train, "onboard": onboard, "track": {"version": min(version, envelope)}}
