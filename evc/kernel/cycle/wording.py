"""The figures of a trip, and the place of every cause. Places are odometer readings, as in the status."""

from msgspec.structs import replace

from evc.kernel.core.log import EventLog
from evc.kernel.modes.situation import Situation
from evc.kernel.position.position import Position
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.contact import silence
from evc.ports.diagnostics import Diagnostic

_LOGGED_BEFORE = {
    13: "system_failure",
    17: "linking_error",
    20: "emergency_stop",
    43: "former_end_passed",
    65: "rejected",
    66: "linking_error",
    84: "odometer_unsafe",
}
"""The event that tells more of a condition of 4.6.3."""


def alarm_figures(condition: int, situation: Situation, procedures: Procedures, log: EventLog) -> str:
    """Why that condition of TR or SF holds. Due before the new mode deletes what it rests on."""
    position, track = situation.position, situation.track
    match condition:
        case 12:
            antenna_m = position.min_front_m - position.antenna_to_front_m
            return _passed("min safe antenna position", antenna_m - track.trip_m, _end(situation))
        case 16:
            return _passed("min safe front end", position.min_front_m - track.trip_m, _end(situation))
        case 11:
            return f"{log.source} lies at or beyond {_end(situation)}"
        case 41:
            return silence(track.national.t_nvcontact_s)
        case 42 if (end := procedures.staff_responsible.end) is not None:
            place = f"the end of the SR distance at {position.on_track(end.m):.1f} m"
            return _passed("front end", position.front_m - end.m, place)
        case 69:
            return "the SSP or the gradient is not known where the front end is"
    words = log.latest(_LOGGED_BEFORE[condition]) if condition in _LOGGED_BEFORE else ""
    return ", ".join(filter(None, (words, f"by {log.source}" * bool(log.source))))


def _passed(part: str, by_m: float, place: str) -> str:
    return f"the {part} is {by_m:.1f} m beyond {place}"


def _end(situation: Situation) -> str:
    route = situation.track.route
    end = min(
        (each for each in (route.end, *route.temporary) if each), key=lambda each: each.trip_m, default=None
    )
    if end is None:
        return "the EOA"
    name = "LOA" if end.speed_mps else "EOA" if end is route.end else "temporary EOA"
    return f"the {name} at {situation.position.on_track(end.eoa_m):.1f} m"


def placed(diagnostics: tuple[Diagnostic, ...], position: Position) -> tuple[Diagnostic, ...]:
    """With where the train is and how fast, and the message concerned, for each one that is recorded."""
    place, lrbg = f"at {position.odometry.reading.position_m:.1f} m", position.lrbg
    if lrbg is not None:
        place += f" ({position.against(lrbg).distance_m:.0f} m from group {lrbg.id})"
    place += f", {position.speed_mps * 3.6:.0f} km/h"
    return tuple(
        said if said.cause is None else replace(said, place=place + _source(said)) for said in diagnostics
    )


def _source(said: Diagnostic) -> str:
    source = "" if said.cause is None else said.cause.source
    return "" if source.rpartition(" of ")[2].lower() in said.message.lower() else f", in {source}"
