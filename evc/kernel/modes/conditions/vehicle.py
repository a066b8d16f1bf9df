"""The conditions of 4.6.3 on power, desks, train inputs and failures."""

from evc.kernel.modes.conditions.registry import condition
from evc.kernel.modes.situation import Situation


@condition(1, lasting=True)
def isolated(s: Situation) -> bool:
    """The driver has isolated the on-board (4.6.3 [1])."""
    return s.state.vehicle.isolation


@condition(2, lasting=True)
def desk_opened(s: Situation) -> bool:
    """A desk of this engine is open (4.6.3 [2], 4.4.6.1.7)."""
    return s.state.desk_open


@condition(3, lasting=True)
def sleeping_no_longer_requested(s: Situation) -> bool:
    """The input has ended, and the train stands (4.6.3 [3], 4.4.6.1.8)."""
    return not s.state.vehicle.sleeping and s.position.standstill


@condition(4, lasting=True)
def powered(s: Situation) -> bool:
    """4.6.3 [4], 4.4.7.1.2: a kernel that runs a cycle has power."""
    return True


@condition(13, lasting=True)
def fault_that_affects_safety(s: Situation) -> bool:
    """The on-board has found that it cannot supervise safely (4.6.3 [13], 4.4.5.1.1)."""
    return s.state.fault


@condition(14, lasting=True)
def sleeping_requested(s: Situation) -> bool:
    """The input is given, the train stands, and all desks are closed (4.6.3 [14], 4.4.6.1.2, 4.4.6.1.5)."""
    return s.state.vehicle.sleeping and s.position.standstill and not s.state.desk_open


@condition(22, lasting=True)
def desk_opened_with_order_to_stop_shunting(s: Situation) -> bool:
    """A desk is opened, and "Stop Shunting on desk opening" is stored (4.6.3 [22], 4.4.20.1.9)."""
    return s.state.desk_open and s.state.stop_shunting


@condition(23, lasting=True)
def desk_opened_to_go_on_shunting(s: Situation) -> bool:
    """A desk is opened, and no such order is stored (4.6.3 [23], 4.4.20.1.8, 5.12.4.2.2)."""
    return s.state.desk_open and not s.state.stop_shunting


@condition(26, lasting=True)
def desk_closed_for_passive_shunting(s: Situation) -> bool:
    """The driver has asked to maintain Shunting, and the vehicle permits it.

    4.6.3 [26], 4.4.20.1.6, 5.12.4.2.1.
    """
    return not s.state.desk_open and s.state.maintain_shunting and s.state.vehicle.passive_shunting


@condition(27, lasting=True)
def desk_closed_without_maintaining_shunting(s: Situation) -> bool:
    """The driver has not asked to maintain Shunting (4.6.3 [27])."""
    return not s.state.desk_open and not s.state.maintain_shunting


@condition(28, lasting=True)
def desk_closed(s: Situation) -> bool:
    """No desk of this engine is open (4.6.3 [28], 5.12.2.3)."""
    return not s.state.desk_open


@condition(29)
def not_powered(s: Situation) -> bool:
    """4.6.3 [29]. A kernel without power runs no cycle: `StoredData` is what this transition leaves."""
    return False


@condition(30, lasting=True)
def desk_closed_and_passive_shunting_not_permitted(s: Situation) -> bool:
    """The vehicle does not permit Passive Shunting (4.6.3 [30])."""
    return not s.state.desk_open and not s.state.vehicle.passive_shunting


@condition(47, lasting=True)
def non_leading_no_longer_permitted(s: Situation) -> bool:
    """The input has ended, and the train stands (4.6.3 [47], 4.4.15.1.1.3 [153 5.2.1.73])."""
    return not s.state.vehicle.non_leading and s.position.standstill


@condition(84, lasting=True)
def odometer_error_above_the_safety_threshold(s: Situation) -> bool:
    """The errors of the last 5 km are too great to supervise with (4.6.3 [84], 3.6.8.7)."""
    return s.position.monitor.unsafe
