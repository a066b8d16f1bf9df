"""The state orders of SUBSET-035 10.3.2.2, with their conditions of 10.3.2.4.

The conditions that lead to FA are applied where they arise, and those on a time-out in `supervise`.
"""

from collections.abc import Callable, Collection

from msgspec import Struct

from evc.kernel.core.state import OperatingState
from evc.kernel.stm.unit import Stm
from evc.kernel.tables import equipment_modes
from evc.language.modes import Mode
from evc.ports.stm import State, StateOrder

PO, CO, DE, CS, HS, DA = State.PO, State.CO, State.DE, State.CS, State.HS, State.DA

ON_MODE_ENTRY = {mode: name for mode, name in equipment_modes.STM_CONDITION_ON_ENTRY.items() if name != "--"}
REQUESTS = {PO: (CO,), CO: (DE, CS), DE: (CS,)}
"""What an STM may request in each state (A16)."""

TABLE: dict[State, tuple[tuple[StateOrder, str], ...]] = {
    # SUBSET-035 10.3.2.7
    PO: ((StateOrder(CO), "A2"),),
    CO: ((StateOrder(DE), "A3"), (StateOrder(CS), "A4a")),
    DE: ((StateOrder(CS), "A4a"),),
    CS: ((StateOrder(DA), "A9"), (StateOrder(HS), "A6 B6")),
    HS: ((StateOrder(CS), "C4a E4a G4a H4a I4a J4a"), (StateOrder(DA), "A9")),
    DA: ((StateOrder(CS), "B4a E4a I4a K4a L4a"), (StateOrder(CS, conditional=True), "A4b B4b")),
}


class Scene(Struct, frozen=True):
    state: OperatingState
    units: Collection[Stm]
    current: Stm | None
    """The STM of the present level."""
    level_valid: bool
    announced: Stm | None
    """The STM of the level to which a transition at a further location is stored."""

    def free(self, state: State) -> bool:
        """No STM is in that state, or on its way there."""
        return not any(u.state is state or (u.pending and u.pending.state is state) for u in self.units)


_STANDING: dict[str, Callable[[Stm, Scene], object]] = {
    "A2": lambda x, c: x.requested is CO,
    "A3": lambda x, c: x.requested is DE and c.state.train_data_valid,
    "A4a": lambda x, c: x.requested is CS,
    "G4a": lambda x, c: x is not c.announced and x is not c.current and not c.state.override_active,
    "H4a": lambda x, c: c.state.mode is Mode.SB and not c.state.desk_open,
    "A6": lambda x, c: x is c.announced and x.connected and c.free(HS),
    "B6": lambda x, c: (
        x is c.current
        and c.state.mode is Mode.SB
        and c.state.desk_open
        and c.level_valid
        and x.connected
        and c.free(HS)
    ),
    "A9": lambda x, c: (
        x is c.current and c.state.mode in equipment_modes.STM_DATA_AVAILABLE and x.connected and c.free(DA)
    ),
}
"""The others are events, which wait in `Stm.events`."""
_ROWS = {
    state: tuple((order, name) for order, names in rows for name in names.split())
    for state, rows in TABLE.items()
}


def give_order(unit: Stm, scene: Scene) -> None:
    """Give the first order whose condition holds, unless one is still unanswered.

    SUBSET-035 10.3.2.6, 10.3.3.1.
    """
    if unit.pending is not None:
        return
    for order, name in _ROWS.get(unit.state, ()):
        if _STANDING[name](unit, scene) if name in _STANDING else name in unit.events:
            unit.give(order, name, scene.state.now_s)
            break
    unit.events.clear()


def take_request(unit: Stm, state: State) -> None:
    if unit.pending is not None and unit.pending.state is state:
        return
    if state not in REQUESTS.get(unit.state, ()):
        unit.fail("A16", f"it requests {state} in {unit.state}")
    elif state is CO and unit.needs_data is None:
        unit.fail("L16", "it requests CO, and has not said whether it needs data")
    else:
        unit.requested = state


def supervise(unit: Stm, now_s: float) -> None:
    if unit.pending is not None and now_s >= unit.pending_until_s:
        order = unit.pending
        tripped = "F16" if unit.trip_until_s >= unit.pending_until_s else "E16"
        condition = tripped if order.conditional else "D16" if order.state is DA else "C16"
        unit.fail(condition, f"it has not reported {order.state} in time")
