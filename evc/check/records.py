"""Each change of mode, level and brake command is recorded (SUBSET-027 4.3)."""

from evc.check.cycle import Cycle
from evc.check.violation import Broken, Invariant

GENERAL, EMERGENCY_BRAKE, SERVICE_BRAKE = 1, 3, 4


def check_records(c: Cycle) -> None:
    now, before, records = c.status, c.before, c.outputs.records
    if now.mode is not before.mode or now.level is not before.level:
        states = [(each.header.mode, each.header.level) for each in records if each.message == GENERAL]
        if (now.mode, now.level) not in states and now.mode != "NP":
            _missing(f"the change to {now.mode} in level {now.level}", GENERAL)
    if now.emergency_brake != before.emergency_brake:
        _check_brake(c, "emergency", EMERGENCY_BRAKE, now.emergency_brake)
    if now.service_brake != before.service_brake:
        _check_brake(c, "service", SERVICE_BRAKE, now.service_brake)


def _check_brake(c: Cycle, name: str, message: int, commanded: bool) -> None:
    """Without power nothing is recorded, and no command of the on-board stands."""
    if "NP" in (c.status.mode, c.before.mode):
        return
    states = [
        each.variables.get("M_BRAKE_COMMAND_STATE") for each in c.outputs.records if each.message == message
    ]
    if int(commanded) not in states:
        _missing(f"the {'command' if commanded else 'release'} of the {name} brake", message)


def _missing(what: str, message: int) -> None:
    raise Broken(Invariant.RECORDED, "SUBSET-027 4.3", f"no message {message} records {what}")
