"""The stored track data as the speed supervision reads them: plain metres on the kernel's axis.

Each location is the kind of item that Table 2a of 3.6.4.2.4 names for its use.
"""

from typing import Literal

from msgspec import Struct

from evc.kernel import saving
from evc.language.packets import BrakingDistanceArea, ConditionType, ReleaseSpeed
from evc.ports.display import Front

Gradients = tuple[tuple[float, int | None], ...]
"""(location, per mille uphill from there on); None where the gradient is not known."""


@saving.value("restriction")
class Restriction(Struct, frozen=True):
    """A static speed restriction for this train (3.11.2.2). They are independent, and may overlap."""

    kind: Literal["ssp", "axle_load", "tsr", "signal", "lx", "mode"]
    start_m: float
    end_m: float
    """With the train length, where the speed increase is delayed (3.11.2.4). May be infinite."""
    speed_mps: float


@saving.value("end of authority")
class End(Struct, frozen=True):
    """An EOA or LOA with its SvL, or a temporary EOA (3.12.2.5)."""

    kind: Literal["ma", "mode", "lx", "unsuitable"] = "ma"
    eoa_m: float = 0.0
    trip_m: float = 0.0
    eoa_max_m: float = 0.0
    """The estimated, min and max item of the EOA or LOA."""
    svl_m: float | None = None
    speed_mps: float = 0.0
    """Above zero, the end is an LOA."""
    release: float | ReleaseSpeed | None = None
    """A speed, the national value included, or ONBOARD."""
    nid_lx: int | None = None
    lx_speed_mps: float | None = None
    """For a level crossing at which no stop is required (5.16.3)."""


@saving.value("route")
class Route(Struct, frozen=True):
    restrictions: tuple[Restriction, ...] = ()
    braking_distances: tuple[tuple[float, float, BrakingDistanceArea], ...] = ()
    safe_gradients: Gradients = ()
    """For the safe deceleration."""
    gradients: Gradients = ()
    tsr_gradient: int | None = None
    slippery: tuple[tuple[float, float], ...] = ()
    inhibitions: tuple[tuple[float, float, ConditionType], ...] = ()
    """Brake inhibitions and powerless sections, until the min safe rear end has left them."""
    end: End | None = None
    temporary: tuple[End, ...] = ()
    orders: tuple[tuple[float, str, Front], ...] = ()
    """For the planning area (3.15.10)."""
