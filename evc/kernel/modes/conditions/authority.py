"""The conditions of 4.6.3 on the movement authority and its mode profile."""

from evc.kernel.core.events import Event
from evc.kernel.modes.conditions.registry import L1, L2, LS, OS, condition
from evc.kernel.modes.situation import Situation
from evc.language.modes import Mode


def inside(s: Situation, mode: Mode) -> bool:
    """The area of that mode is the furthest one that the confidence interval overlaps."""
    area = s.track.areas.overlapped
    return area is not None and area.mode is mode


def _in_acknowledgement_area(s: Situation, mode: Mode) -> bool:
    return any(area.mode is mode for area in s.track.areas.acknowledging)


def _in_no_area(s: Situation) -> bool:
    """The MA of an SM authorisation has no mode profile either, and leads to no mode but SM."""
    return s.track.areas.overlapped is None and s.state.manoeuvre_train is None


def fully_authorised(s: Situation) -> bool:
    return s.track.authorised and _in_no_area(s)


@condition(10, lasting=True)
def authority_and_train_data_on_board(s: Situation) -> bool:
    """Valid Train Data, an MA and its description are on-board, and no mode profile applies.

    4.6.3 [10] [153 5.2.1.76], 4.4.9.1.1.
    """
    return s.state.train_data_valid and fully_authorised(s)


@condition(31, lasting=True)
def authority_in_level_2(s: Situation) -> bool:
    """In level 2, an MA and its description are on-board, and no mode profile applies (4.6.3 [31])."""
    return s.state.level is L2 and fully_authorised(s)


@condition(32, lasting=True)
def authority_in_level_1(s: Situation) -> bool:
    """The same in level 1, unless the message is a trip order (4.6.3 [32])."""
    return s.state.level is L1 and fully_authorised(s) and Event.TRIP_ORDER not in s.state.events


@condition(40, lasting=True)
def on_sight_area_reached(s: Situation) -> bool:
    """The furthest area that the train may be in is an On Sight area.

    4.6.3 [40], 4.4.12.1.2, 5.9.1.1, 5.9.2.1, 5.9.2.2, 5.9.3.7.
    """
    return s.track.areas.overlapped is not None and inside(s, OS)


@condition(51, lasting=True)
def shunting_area_reached(s: Situation) -> bool:
    """The max safe front end is in a Shunting area (4.6.3 [51], 5.7.2.2, 5.7.2.3, 5.7.3.6)."""
    return bool(s.track.areas.shunting_reached)


@condition(72, lasting=True)
def limited_supervision_area_reached(s: Situation) -> bool:
    """The furthest area that the train may be in is a Limited Supervision area.

    4.6.3 [72], 4.4.19.1.2, 5.19.2.1, 5.19.2.2, 5.19.3.7.
    """
    return s.track.areas.overlapped is not None and inside(s, LS)


@condition(73, lasting=True)
def on_sight_area_reached_from_limited_supervision(s: Situation) -> bool:
    """As [40], unless the driver is being asked for a Limited Supervision area (4.6.3 [73])."""
    return inside(s, OS) and not _in_acknowledgement_area(s, LS)


@condition(74, lasting=True)
def limited_supervision_area_reached_from_on_sight(s: Situation) -> bool:
    """As [72], unless the driver is being asked for an On Sight area (4.6.3 [74])."""
    return inside(s, LS) and not _in_acknowledgement_area(s, OS)


@condition(75, lasting=True)
def on_sight_area_left(s: Situation) -> bool:
    """The train is in no area, nor about to enter an On Sight one (4.6.3 [75], 5.9.6.1.1)."""
    return _in_no_area(s) and not _in_acknowledgement_area(s, OS)


@condition(76, lasting=True)
def limited_supervision_area_left(s: Situation) -> bool:
    """The train is in no area, nor about to enter a Limited Supervision one (4.6.3 [76], 5.19.6.1.1)."""
    return _in_no_area(s) and not _in_acknowledgement_area(s, LS)
