"""What the checker reports."""

from enum import StrEnum

from msgspec import Struct


class Invariant(StrEnum):
    MODE_IN_LEVEL = "mode-in-level"
    TRANSITION = "transition"
    TRANSITION_DUE = "transition-due"
    BRAKE_COMMAND = "brake-command"
    BRAKE_RELEASE = "brake-release"
    CEILING = "ceiling"
    LIMITS = "limits"
    OVERSPEED = "overspeed"
    TRIP_AT_EOA = "trip-at-eoa"
    STOP_BEFORE_SVL = "stop-before-svl"
    RADIO_CONTACT = "radio-contact"
    RECORDED = "recorded"


class Broken(Exception):
    """Raised by a rule, which knows neither time nor place."""

    def __init__(self, invariant: Invariant, clause: str, cause: str) -> None:
        self.invariant, self.clause, self.cause = invariant, clause, cause


class Violation(Struct, frozen=True):
    invariant: Invariant
    clause: str
    time_s: float
    position_m: float
    cause: str

    def __str__(self) -> str:
        place = f"at {self.time_s:.2f} s, {self.position_m:.1f} m"
        return f"invariant {self.invariant} [{self.clause}] is violated {place}: {self.cause}"
