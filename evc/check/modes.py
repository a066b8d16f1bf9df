"""Modes are legal in their level, and change as 4.6.2 says."""

from collections.abc import Callable

from evc.check import tables
from evc.check.cycle import Change, Cycle
from evc.check.violation import Broken, Invariant
from evc.ports.health import LinkState
from evc.ports.vehicle import Cab

Evidence = tuple[str, Callable[[Cycle], object]]


def _in_level(*names: str) -> Evidence:
    # A cycle with two changes of level hides the level between them.
    return (
        f"level {' or '.join(names)}",
        lambda c: c.status.level in names or c.before.level in names or c.told("level_changed") > 1,
    )


def _desk_closed(c: Cycle) -> bool:
    """A change of cab within one cycle closes a desk too."""
    return c.inputs.vehicle.cab is Cab.CLOSED or c.inputs.vehicle.cab is not c.cab_before


_VISIBLE: tuple[tuple[Evidence, tuple[int, ...]], ...] = (
    (("isolation", lambda c: c.inputs.vehicle.isolation), (1,)),
    (("an open desk", lambda c: c.inputs.vehicle.cab is not Cab.CLOSED), (2, 22, 23)),
    (("closed desks", _desk_closed), (14, 26, 27, 28, 30)),
    (("standstill", lambda c: c.standstill), (3, 5, 6, 7, 14, 19, 46, 47, 59, 62, 63, 68, 82)),
    (("an acknowledgement", lambda c: c.acknowledged), (7, 8, 15, 50, 58, 59, 60, 62, 63, 68, 70)),
    (("an action of the driver", lambda c: c.inputs.driver), (19, 37, 46, 53, 80, 82)),
    (("a radio message", lambda c: c.inputs.radio), (81,)),
    (("a consist length", lambda c: c.inputs.vehicle.consist), (81, 83)),
    (("the sleeping input", lambda c: c.inputs.vehicle.sleeping), (14,)),
    (("no sleeping input", lambda c: not c.inputs.vehicle.sleeping), (3,)),
    (("the passive shunting input", lambda c: c.inputs.vehicle.passive_shunting), (26,)),
    (("no passive shunting input", lambda c: not c.inputs.vehicle.passive_shunting), (30,)),
    (("the non-leading input", lambda c: c.inputs.vehicle.non_leading), (46,)),
    (("no non-leading input", lambda c: not c.inputs.vehicle.non_leading), (47,)),
    (_in_level("0"), (21, 60, 62, 77)),
    (_in_level("NTC"), (56, 58, 63, 79)),
    (_in_level("0", "NTC"), (68, 78)),
    (_in_level("0", "NTC", "1"), (5,)),
    (_in_level("1"), (12, 32, 44, 67)),
    (_in_level("2"), (6, 11, 16, 31, 45, 81)),
    (_in_level("1", "2"), (7, 25, 34, 39, 61, 65, 71)),
)
"""Those parts of the conditions of 4.6.3 that show from outside."""


def check_state(c: Cycle, envelope: str) -> None:
    mode, level, vehicle = c.status.mode, c.status.level, c.inputs.vehicle
    if mode not in tables.MODES[envelope]:
        raise Broken(Invariant.MODE_IN_LEVEL, "4.3.2", f"envelope {envelope} has no mode {mode}")
    used = tables.LEVELS.get(mode)
    if used is not None and level not in used[0]:
        raise Broken(Invariant.MODE_IN_LEVEL, used[1], f"{mode} is not used in level {level}")
    if c.inputs.health.failure is not None and mode not in tables.WITHOUT_FAILURE:
        raise Broken(
            Invariant.TRANSITION_DUE, "4.6.3 [13]", f"a fault affects safety, and the mode is {mode}"
        )
    if c.inputs.health.vehicle is not LinkState.UP or mode in ("NP", "SF"):
        return
    if vehicle.isolation and mode != "IS":
        raise Broken(Invariant.TRANSITION_DUE, "4.6.3 [1]", f"the on-board is isolated, and in {mode}")
    if vehicle.cab is Cab.CLOSED:
        if mode in tables.ENDED_BY_CLOSING:
            raise Broken(Invariant.TRANSITION_DUE, "4.6.3 [28]", f"the desks are closed in {mode}")
    elif mode in ("SL", "PS"):
        clause = "4.6.3 [2]" if mode == "SL" else "4.6.3 [22], [23]"
        raise Broken(Invariant.TRANSITION_DUE, clause, f"a desk is open in {mode}")


def check_changes(c: Cycle, envelope: str, whole: bool) -> None:
    """Without the whole outputs, a mode that lasted less than a cycle cannot be seen."""
    table = tables.transitions(envelope)
    for change in c.changes:
        left, entered, _ = change
        if entered == "NP":  # Nothing keeps the power from failing, in IS either.
            continue
        if not whole and any(first == left and (via, entered) in table for first, via in table):
            continue
        conditions = table.get((left, entered))
        if conditions is None:
            raise Broken(Invariant.TRANSITION, "4.6.2", f"there is no transition from {left} to {entered}")
        _check_conditions(c, change, conditions)


def _check_conditions(c: Cycle, change: Change, conditions: tuple[int, ...]) -> None:
    left, entered, claimed = change
    if claimed is not None and claimed not in conditions:
        raise Broken(Invariant.TRANSITION, "4.6.2", f"[{claimed}] does not lead from {left} to {entered}")
    lacking = {
        number: [name for (name, holds), numbers in _VISIBLE if number in numbers and not holds(c)]
        for number in (conditions if claimed is None else (claimed,))
    }
    if all(lacking.values()):
        number, names = next(iter(lacking.items()))
        raise Broken(Invariant.TRANSITION, f"4.6.3 [{number}]", f"{left} to {entered} needs {names[0]}")
