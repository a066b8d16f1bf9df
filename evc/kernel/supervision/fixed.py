"""The fixed values of speed and distance monitoring (A.3.1, 3.13.2.2.12.1), and the margins made of them.

Speeds are in m/s. Nothing is rounded or iterated: the error is that of double precision.
"""

KMH = 1 / 3.6
"""One km/h."""
SAME_SPEED_MPS = 1e-6
"""Speeds closer than this are equal, so that a train exactly at a limit is not above it."""

T_WARNING_S = 2.0
T_DRIVER_S = 4.0
T_DISP_TTI_S = 14.0
T_BS2_LOCKED_S = 2.0
T_41_S = 1.0
"""The delay from passing a balise to the brake command (SUBSET-041 5.2.1.1, SUBSET-041 5.2.1.13)."""
M_ROTATING_MAX_PERCENT = 15.0
M_ROTATING_MIN_PERCENT = 2.0
G_MPS2 = 9.81

DV_EBI_KMH = (7.5, 15.0, 110.0, 210.0)
DV_SBI_KMH = (5.5, 10.0, 110.0, 210.0)
DV_WARNING_KMH = (4.0, 5.0, 110.0, 140.0)
"""Each is (dV_min, dV_max, V_min, V_max)."""


def _margin_mps(speed_mps: float, values_kmh: tuple[float, float, float, float]) -> float:
    least, most, from_kmh, to_kmh = values_kmh
    share = min(max((speed_mps * 3.6 - from_kmh) / (to_kmh - from_kmh), 0.0), 1.0)
    return (least + (most - least) * share) * KMH


def dv_ebi_mps(speed_mps: float) -> float:
    """The margin from the permitted speed to the emergency brake (3.13.9.2.3, 3.13.9.2.4, 3.13.9.2.7)."""
    return _margin_mps(speed_mps, DV_EBI_KMH)


def dv_sbi_mps(speed_mps: float) -> float:
    """The margin from the permitted speed to the service brake (3.13.9.2.5)."""
    return _margin_mps(speed_mps, DV_SBI_KMH)


def dv_warning_mps(speed_mps: float) -> float:
    """The margin from the permitted speed to the warning (3.13.9.2.6)."""
    return _margin_mps(speed_mps, DV_WARNING_KMH)


def f41_mps(speed_mps: float) -> float:
    """The speed inaccuracy that SUBSET-041 5.3.1.2 allows."""
    return 2 * KMH + max(speed_mps - 30 * KMH, 0.0) / 47


class Ceiling:
    """The ceiling supervision limits of one speed (3.13.9.2.1, 3.13.9.2.2)."""

    __slots__ = ("ebi_mps", "permitted_mps", "sbi_mps", "warning_mps")

    def __init__(self, speed_mps: float) -> None:
        self.permitted_mps = speed_mps
        self.warning_mps = speed_mps + dv_warning_mps(speed_mps)
        self.sbi_mps = speed_mps + dv_sbi_mps(speed_mps)
        self.ebi_mps = speed_mps + dv_ebi_mps(speed_mps)


def to_kmh(speed_mps: float) -> float:
    """For the outputs: to 0.001 km/h, so that 80 km/h does not come back as 79.99999."""
    return int(speed_mps * 3600 + 0.5) / 1000
