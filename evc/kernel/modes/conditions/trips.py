"""The conditions of 4.6.3 on the events and locations that trip the train."""

from evc.kernel.core.events import Event
from evc.kernel.modes.conditions.registry import EQUIPPED, L1, L2, condition
from evc.kernel.modes.situation import Situation
from evc.kernel.position.received import TELEGRAM_DELAY_S


@condition(11)
def group_at_the_end_of_authority_read(s: Situation) -> bool:
    """In level 2, a linked group is read that lies at the EOA or beyond (4.6.3 [11])."""
    return Event.GROUP_BEYOND_EOA in s.state.events and s.state.level is L2


@condition(12, lasting=True)
def end_of_authority_passed_in_level_1(s: Situation) -> bool:
    """4.6.3 [12], 3.13.10.2.7: also a limit of authority, and a temporary EOA (4.6.3 {9})."""
    return s.state.level is L1 and s.position.antenna_has_passed(s.track.trip_m)


@condition(16, lasting=True)
def end_of_authority_passed_in_level_2(s: Situation) -> bool:
    """4.6.3 [16], 3.13.10.2.6: also a temporary EOA; an LOA once no telegram can still come (A.3.5.2)."""
    min_front_m = s.position.min_front_m
    if s.state.level is not L2 or min_front_m <= s.track.trip_m:
        return False
    route, late_m = s.track.route, s.position.speed_mps * TELEGRAM_DELAY_S
    ends = (end for end in (route.end, *route.temporary) if end is not None)
    return any(min_front_m - (late_m if end.speed_mps else 0.0) > end.trip_m for end in ends)


@condition(17)
def linking_reaction(s: Situation) -> bool:
    """Linking asks for a trip for a group that is missed or faulty (4.6.3 [17])."""
    return Event.LINKING_TRIP in s.state.events


@condition(18)
def trip_order_from_a_balise(s: Situation) -> bool:
    """A signal shows stop, and no override is active (4.6.3 [18], 5.8.3.6)."""
    return Event.TRIP_ORDER in s.state.events and not s.state.override_active


@condition(20)
def unconditional_emergency_stop(s: Situation) -> bool:
    """The RBC's order to stop at once has been accepted (4.6.3 [20], 3.10.2.3)."""
    return Event.UNCONDITIONAL_STOP in s.state.events


@condition(36)
def group_not_listed_for_staff_responsible(s: Situation) -> bool:
    """A group is passed that the RBC's list lacks, and no override is active (4.6.3 [36])."""
    return Event.UNLISTED_GROUP in s.state.events and not s.state.override_active


@condition(41, lasting=True)
def radio_contact_lost(s: Situation) -> bool:
    """T_NVCONTACT has passed, and the National Values ask for a trip (4.6.3 [41])."""
    return s.state.contact_trip


@condition(42, lasting=True)
def staff_responsible_distance_passed(s: Situation) -> bool:
    """The estimated front end is beyond it, and no override is active (4.6.3 [42])."""
    return s.state.sr_distance_passed and not s.state.override_active


@condition(43)
def former_end_of_authority_passed(s: Situation) -> bool:
    """The EOA for which the override was selected is passed after the override has ended (4.6.3 [43])."""
    return Event.FORMER_EOA_PASSED in s.state.events and not s.state.override_active


@condition(49)
def stop_if_in_shunting(s: Situation) -> bool:
    """A group says so, and no override is active (4.6.3 [49])."""
    return Event.STOP_IF_IN_SH in s.state.events and not s.state.override_active


@condition(52)
def group_not_listed_for_shunting(s: Situation) -> bool:
    """A group is passed that the list for the shunting area lacks, and no override is active (4.6.3 [52])."""
    return Event.UNLISTED_GROUP in s.state.events and not s.state.override_active


@condition(54)
def stop_if_in_staff_responsible(s: Situation) -> bool:
    """4.6.3 [54]. The event is not raised for a listed group."""
    return Event.STOP_IF_IN_SR in s.state.events and not s.state.override_active


@condition(65)
def unsupported_system_version(s: Situation) -> bool:
    """In level 1 or 2, a group has a higher X than the on-board supports (4.6.3 [65], 3.17.3.5)."""
    return Event.UNSUPPORTED_VERSION in s.state.events and s.state.level in EQUIPPED


@condition(66)
def group_passed_in_the_unexpected_direction(s: Situation) -> bool:
    """Linking has announced the group with the other orientation (4.6.3 [66])."""
    return Event.WRONG_GROUP_DIRECTION in s.state.events


@condition(69, lasting=True)
def front_in_rear_of_the_track_description(s: Situation) -> bool:
    """The train has backed out of its SSP or its gradient profile.

    4.6.3 [69], 4.4.9.1.3, 4.4.12.1.6, 4.4.19.1.6.
    """
    return s.track.before_profiles
