"""All that the conditions of 4.6.3 may look at."""

from msgspec import Struct

from evc.kernel.core.state import OperatingState
from evc.kernel.position.position import Position
from evc.kernel.track.store import Track


class Situation(Struct, frozen=True):
    state: OperatingState
    position: Position
    track: Track
