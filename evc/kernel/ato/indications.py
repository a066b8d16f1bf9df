"""The symbols that a report of the ATO asks for, and the buttons that they enable (SUBSET-125 8.1, 8.2)."""

from evc.ports.ato import Accuracy, AtoReport, AtoStatus, Doors, Skip
from evc.ports.driver import Action

UNHEARD = ("ATO01",)
FAILURE = ("ATO05",)
"""SUBSET-125 8.2.1.6: it shows alone."""

_SYMBOLS = {
    # ERA_ERTMS_015560 8.5.2, 8.5.4.3, 8.5.4.4, 8.5.4.5, 8.5.6.3, 8.5.8.4
    AtoStatus.SELECTED: "ATO01",
    AtoStatus.READY: "ATO02",
    AtoStatus.ENGAGED: "ATO03",
    AtoStatus.DISENGAGING: "ATO04",
    Accuracy.OVERSHOOT: "ATO06",
    Accuracy.UNDERSHOOT: "ATO07",
    Accuracy.ACCURATE: "ATO08",
    Doors.OPEN_BOTH: "ATO10",
    Doors.OPEN_LEFT: "ATO11",
    Doors.OPEN_RIGHT: "ATO12",
    Doors.ARE_OPEN: "ATO13",
    Doors.CLOSE: "ATO14",
    Doors.CLOSING: "ATO15",
    Doors.ARE_CLOSED: "ATO16",
    Skip.INACTIVE: "ATO17",
    Skip.BY_TRACKSIDE: "ATO18",
    Skip.BY_DRIVER: "ATO19",
}
_BUTTONS = {
    # SUBSET-125 8.1.1.2, 8.1.1.5, 8.1.1.8, 8.1.1.9
    AtoStatus.READY: Action.ATO_ENGAGE,
    AtoStatus.ENGAGED: Action.ATO_DISENGAGE,
    AtoStatus.DISENGAGING: Action.ATO_DISENGAGE,
    Skip.INACTIVE: Action.ATO_SKIP,
    Skip.BY_DRIVER: Action.ATO_REVOKE_SKIP,
}


def symbols(report: AtoReport) -> tuple[str, ...]:
    """For the status, the stopping accuracy, the doors and the stop skipping that are reported.

    ERA_ERTMS_015560 8.5.5.7, 8.5.10.3.
    """
    named = (report.status, report.accuracy, report.doors, report.skip)
    flagged = ("ATO09",) * report.hold + ("ATO20",) * report.coasting
    return (*(_SYMBOLS[each] for each in named if each is not None), *flagged)


def buttons(report: AtoReport) -> tuple[Action, ...]:
    return tuple(_BUTTONS[each] for each in (report.status, report.skip) if each in _BUTTONS)
