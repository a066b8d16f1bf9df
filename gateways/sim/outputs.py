"""What the simulator is told."""

from evc.language.modes import Level, Mode
from evc.ports.display import Display
from evc.ports.status import Status, SupervisionStatus
from evc.ports.vehicle import VehicleCommands

# Neither list is that of M_MODE or M_LEVEL.
_MODES = "FS LS OS SR SH UN PS SL SB TR PT SF IS NP NL SN RV AD SM".split()  # noqa: SIM905
_LEVELS = {Level.L0: 0, Level.L1: 1, Level.L2: 2, Level.NTC: 4, None: 5}


def values(commands: VehicleCommands, status: Status, display: Display) -> dict[str, str]:
    """A speed or distance that the mode does not supervise is 0."""
    return {
        "etcs::emergency": _truth(commands.emergency_brake),
        "etcs::fullbrake": _truth(commands.service_brake),
        "etcs::tractioncutoff": _truth(commands.traction_cut_off),
        "etcs::vperm": _number(status.permitted_kmh),
        "etcs::vtarget": _number(status.target_kmh),
        "etcs::vsbi": _number(display.speeds.intervention_kmh or _ceiling_sbi_kmh(status.permitted_kmh)),
        "etcs::dtarget": _number(status.target_distance_m),
        "etcs::supervision": str(status.status or SupervisionStatus.NORMAL),
        "etcs::mode": str(_MODES.index(status.mode)),
        "etcs::level": str(_LEVELS[status.level]),
    }


def _ceiling_sbi_kmh(permitted_kmh: float | None) -> float | None:
    """Where the mode shows no such limit. dV_sbi rises from 5.5 to 10 km/h between 110 and 210 (A.3.1)."""
    return permitted_kmh and permitted_kmh + min(10.0, max(5.5, 5.5 + 0.045 * (permitted_kmh - 110)))


def _truth(value: bool) -> str:
    return "true" if value else "false"


def _number(value: float | None) -> str:
    return f"{value or 0:z.2f}".rstrip("0").removesuffix(".")


UNPOWERED = values(VehicleCommands(), Status(Mode.NP), Display())
