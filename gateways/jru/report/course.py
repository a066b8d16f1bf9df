"""The course of the run: where and when each record was, and what held then."""

from msgspec import Struct

from gateways.jru.reading.limits import Limits
from gateways.jru.reading.meaning import Position, Reading
from gateways.jru.reading.moments import PAUSE_S, Moment

BRAKES = {3: "emergency", 4: "service"}
STATES = (
    *("speed", "mode", "level", "emergency", "service", "cut_off"),
    *("permitted", "intervention", "target", "release", "ceiling"),
)
_COMMANDS = {3: "M_BRAKE_COMMAND_STATE", 4: "M_BRAKE_COMMAND_STATE", 43: "M_TCO_COMMAND_STATE"}
_SHOWN_PAUSE_S = 30.0

State = tuple[float | str | None, ...]
"""A value for each of STATES. None is unknown."""


class Row(Struct, gc=False):
    """A record in its place."""

    reading: Reading
    time_ms: int | None
    run_m: float
    shown: bool
    """False outside the span that the page holds."""
    summary: str = ""

    @property
    def place(self) -> str:
        seen = self.reading.lrbg
        if seen is None:
            return ""
        sign = {"nominal": "+", "reverse": "−", None: "±"}[seen.front_side]
        distance = "" if seen.distance_m is None else f" {sign}{seen.distance_m:.0f} m"
        return f"{seen.nid_c}-{seen.nid_bg}{distance}"


class Course:
    """SUBSET-027 has no odometer reading. The distance run comes from the positions while the LRBG stays
    the same, and from the speed where it changes or is unknown."""

    def __init__(self) -> None:
        self.elapsed_s = 0.0
        """Never goes back, and counts a long pause as a short one."""
        self.run_m = 0.0
        self.broken = False
        """Whether a pause, a hole or a start-up lies before the latest moment."""
        self.limits = Limits()
        self._header: tuple[int | None, str | None, str | None] = None, None, None
        self._commands: dict[int, int | None] = dict.fromkeys(_COMMANDS)
        self._step_s = 0.0
        self._place: tuple[int, int, float] | None = None

    def begin(self, moment: Moment) -> None:
        paused = abs(moment.step_s) > PAUSE_S
        self.elapsed_s += min(_SHOWN_PAUSE_S, abs(moment.step_s)) if paused else max(0.0, moment.step_s)
        self._step_s = 0.0 if paused or moment.start_up else max(0.0, moment.step_s)
        self.broken = paused or moment.start_up or bool(moment.hole)
        if moment.start_up or moment.hole:
            self.limits, self._commands = Limits(), dict.fromkeys(_COMMANDS)
        if moment.start_up or (paused and not moment.hole):
            self._place = None

    def advance(self, reading: Reading) -> State:
        if reading.mode is not None:
            self._move(reading)
            self._header = reading.speed_kmh, reading.mode, reading.level
        if reading.message in _COMMANDS and reading.error is None:
            self._commands[reading.message] = reading.variables[_COMMANDS[reading.message]]
        limits = self.limits = self.limits.after(reading)
        return (
            *self._header,
            *self._commands.values(),
            limits.permitted_kmh,
            limits.intervention_kmh,
            limits.target_kmh,
            limits.release_kmh,
            limits.ceiling_kmh,
        )

    def _move(self, reading: Reading) -> None:
        before, place = self._place, _place_of(reading.lrbg)
        by_speed_m = ((self._header[0] or 0) + (reading.speed_kmh or 0)) / 2 / 3.6 * self._step_s
        self._place, self._step_s = place, 0.0
        if before is None or place is None or before[:2] != place[:2]:
            self.run_m += by_speed_m
            return
        # A side that turns round without the train moving is a new coordinate system (3.4.2.3.3).
        moved_m, mirrored_m = abs(place[2] - before[2]), abs(place[2] + before[2])
        self.run_m += moved_m if abs(moved_m - by_speed_m) <= abs(mirrored_m - by_speed_m) else mirrored_m


def _place_of(seen: Position | None) -> tuple[int, int, float] | None:
    if seen is None or seen.distance_m is None:
        return None
    return seen.nid_c, seen.nid_bg, -seen.distance_m if seen.front_side == "reverse" else seen.distance_m
