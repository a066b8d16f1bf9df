"""What the modes and procedures tell the supervision. It changes seldom, and is compared whole."""

from math import inf

from msgspec import Struct

from evc.kernel import saving
from evc.language.modes import Level, Mode
from evc.ports.train import TrainData


@saving.value("regime")
class Regime(Struct, frozen=True):
    """Locations are on the kernel's axis. Give what is known: 4.5.2 is applied by the supervision."""

    mode: Mode = Mode.SB
    level: Level | None = None
    train: TrainData | None = None
    mode_speed_mps: float | None = None
    """3.11.7: in force at the train now, also once an OS or LS area ahead has been acknowledged."""
    mode_speed_end_m: float = inf
    """The end of that OS or LS area (Table 2a of 3.6.4.2.4)."""
    override_speed_mps: float | None = None
    """3.11.10: while the override is active."""
    slippery: bool = False
    """Selected by the driver (3.13.5.4)."""
    level_order: tuple[float, Level] | None = None
    """The border and the level of a stored transition order (alpha of 3.13.9.4.8.2)."""
    stm_max_speed: tuple[float, float] | None = None
    """(from this location, m/s): 3.11.2.2 g."""
    stm_system_speed: tuple[float, float, float] | None = None
    """(start, end, m/s): 3.11.2.2 h."""
