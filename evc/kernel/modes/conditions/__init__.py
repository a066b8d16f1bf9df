"""The conditions of 4.6.3, each under its number.

A `lasting` condition describes a state, and is evaluated in every cycle. The others need an event, and
are evaluated only when there is one.
"""

from evc.kernel.modes.conditions import authority, automatic, driver, levels, manoeuvre, trips, vehicle
from evc.kernel.modes.conditions.registry import CONDITIONS, Test

__all__ = [
    "CONDITIONS",
    "Test",
    "authority",
    "automatic",
    "driver",
    "levels",
    "manoeuvre",
    "trips",
    "vehicle",
]
