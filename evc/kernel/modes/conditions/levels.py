"""The conditions of 4.6.3 on a switch of level.

Each leaves a mode that does not exist in the level switched to, so it holds for as long as the level does. As
an event it would be lost where another transition is taken first, or comes later.
"""

from evc.kernel.core.events import Event
from evc.kernel.modes.conditions.authority import fully_authorised, inside, shunting_area_reached
from evc.kernel.modes.conditions.registry import EQUIPPED, L0, L1, L2, LS, NTC, OS, condition
from evc.kernel.modes.conditions.trips import trip_order_from_a_balise
from evc.kernel.modes.situation import Situation


@condition(21, lasting=True)
def switch_to_level_0(s: Situation) -> bool:
    """The level has become 0 (4.6.3 [21])."""
    return s.state.level is L0


@condition(25, lasting=True)
def level_switch_with_authority(s: Situation) -> bool:
    """Level 1 or 2 is entered with an MA, and no mode profile applies (4.6.3 [25])."""
    return s.state.level in EQUIPPED and fully_authorised(s)


@condition(34, lasting=True)
def level_switch_in_an_on_sight_area(s: Situation) -> bool:
    """Level 1 or 2 is entered, and the mode profile asks for On Sight (4.6.3 [34], 5.9.4.1)."""
    return s.state.level in EQUIPPED and inside(s, OS)


@condition(38, lasting=True)
def level_switch_during_a_national_trip(s: Situation) -> bool:
    """Level NTC is left while an STM reports a national trip (4.6.3 [38])."""
    return s.state.level is not NTC and s.state.tripping_stm is not None


@condition(39, lasting=True)
def level_switch_without_authority(s: Situation) -> bool:
    """Level 1 or 2 is entered, and no MA is on-board.

    4.6.3 [39], 5.10.3.2.3, 5.10.3.4.1, 5.10.3.7.3, 5.10.3.8.1.
    """
    return s.state.level in EQUIPPED and not s.track.authorised


@condition(44, lasting=True)
def switch_to_level_1_with_override(s: Situation) -> bool:
    """Level 1 is entered while the override is active (4.6.3 [44])."""
    return s.state.override_active and s.state.level is L1


@condition(45, lasting=True)
def switch_to_level_2_with_override(s: Situation) -> bool:
    """Level 2 is entered while the override is active, and no emergency stop has come (4.6.3 [45])."""
    return s.state.override_active and Event.UNCONDITIONAL_STOP not in s.state.events and s.state.level is L2


@condition(56, lasting=True)
def switch_to_level_ntc(s: Situation) -> bool:
    """The level has become NTC (4.6.3 [56])."""
    return s.state.level is NTC


@condition(61, lasting=True)
def level_switch_in_a_shunting_area(s: Situation) -> bool:
    """Level 1 or 2 is entered, and the mode profile asks for Shunting (4.6.3 [61])."""
    return s.state.level in EQUIPPED and shunting_area_reached(s)


@condition(67)
def switch_to_level_1_with_a_trip_order(s: Situation) -> bool:
    """The group at the border orders a trip, and no override is active (4.6.3 [67])."""
    return s.state.level is L1 and trip_order_from_a_balise(s)


@condition(71, lasting=True)
def level_switch_in_a_limited_supervision_area(s: Situation) -> bool:
    """Level 1 or 2 is entered, and the mode profile asks for Limited Supervision (4.6.3 [71], 5.19.4.1)."""
    return s.state.level in EQUIPPED and inside(s, LS)


@condition(77, lasting=True)
def switch_to_level_0_with_train_data(s: Situation) -> bool:
    """In Post Trip, the level becomes 0 and the Train Data are valid (4.6.3 [77], 5.11.4.3)."""
    return s.state.level is L0 and s.state.train_data_valid


@condition(78, lasting=True)
def level_switch_without_train_data(s: Situation) -> bool:
    """In Post Trip, the level becomes 0 or NTC and no Train Data are valid (4.6.3 [78])."""
    return s.state.level in (L0, NTC) and not s.state.train_data_valid


@condition(79, lasting=True)
def switch_to_level_ntc_with_train_data(s: Situation) -> bool:
    """In Post Trip, the level becomes NTC and the Train Data are valid (4.6.3 [79])."""
    return s.state.level is NTC and s.state.train_data_valid
