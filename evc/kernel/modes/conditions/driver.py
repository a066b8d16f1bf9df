"""The conditions of 4.6.3 on the driver's selections and acknowledgements."""

from evc.kernel.core.events import Event
from evc.kernel.modes.conditions.registry import EQUIPPED, L2, condition
from evc.kernel.modes.situation import Situation
from evc.language.modes import Level, Mode
from evc.ports.driver import Action


def _trip_acknowledged(s: Situation) -> bool:
    return Mode.TR in s.state.events and s.position.standstill


@condition(5)
def shunting_selected(s: Situation) -> bool:
    """At standstill, and in a level that needs no RBC's permission (4.6.3 [5], 4.4.8.1.6)."""
    return s.position.standstill and s.state.level is not L2 and Action.SHUNTING in s.state.events


@condition(6)
def shunting_granted(s: Situation) -> bool:
    """At standstill, the RBC permits the shunting that the driver asked for (4.6.3 [6])."""
    return s.position.standstill and s.state.level is L2 and Event.SHUNTING_GRANTED in s.state.events


@condition(7)
def trip_acknowledged(s: Situation) -> bool:
    """At standstill, in level 1 or 2 (4.6.3 [7], 4.4.14.1.1, 5.11.2.2 D080)."""
    return _trip_acknowledged(s) and s.state.level in EQUIPPED


@condition(8)
def staff_responsible_acknowledged(s: Situation) -> bool:
    """The driver confirms the mode that was proposed (4.6.3 [8])."""
    return Mode.SR in s.state.events


@condition(15)
def on_sight_acknowledged(s: Situation) -> bool:
    """The driver confirms the mode that the profile asks for (4.6.3 [15], 5.9.3.6, 5.9.5.2)."""
    return Mode.OS in s.state.events


@condition(19)
def exit_from_shunting_selected(s: Situation) -> bool:
    """The driver selects it at standstill (4.6.3 [19])."""
    return Action.EXIT_SHUNTING in s.state.events and s.position.standstill


@condition(35)
def shunting_selected_during_a_national_trip(s: Situation) -> bool:
    """An STM reports a national trip, and the driver selects Shunting (4.6.3 [35], 5.6.2.2 D030, A030)."""
    return Action.SHUNTING in s.state.events and s.state.tripping_stm is not None


@condition(37)
def override_selected(s: Situation) -> bool:
    """The driver selects it at or below the speed that the National Values allow (4.6.3 [37], 5.8.3.1)."""
    return Action.OVERRIDE in s.state.events and s.position.speed_mps <= s.track.national.v_nvallowovtrp_mps


@condition(46)
def non_leading_selected(s: Situation) -> bool:
    """At standstill, and with the vehicle's permission (4.6.3 [46], 4.4.15.1.1.2)."""
    return Action.NON_LEADING in s.state.events and s.position.standstill and s.state.vehicle.non_leading


@condition(50)
def shunting_acknowledged(s: Situation) -> bool:
    """The driver confirms the mode that the profile asks for (4.6.3 [50], 5.7.3.5, 5.7.4.2)."""
    return Mode.SH in s.state.events


@condition(58)
def national_system_acknowledged(s: Situation) -> bool:
    """The driver confirms SN in level NTC (4.6.3 [58])."""
    return s.state.level is Level.NTC and Mode.SN in s.state.events


@condition(59)
def reversing_acknowledged(s: Situation) -> bool:
    """The driver confirms RV at standstill (4.6.3 [59], 5.13.1.5)."""
    return s.position.standstill and Mode.RV in s.state.events


@condition(60)
def unfitted_acknowledged(s: Situation) -> bool:
    """The driver confirms UN (4.6.3 [60])."""
    return Mode.UN in s.state.events


@condition(62)
def trip_acknowledged_in_level_0(s: Situation) -> bool:
    """At standstill, with valid Train Data (4.6.3 [62], 5.11.2.2 D090, A145)."""
    return _trip_acknowledged(s) and s.state.level is Level.L0 and s.state.train_data_valid


@condition(63)
def trip_acknowledged_in_level_ntc(s: Situation) -> bool:
    """At standstill, with valid Train Data (4.6.3 [63], 5.11.2.2 D090, A150)."""
    return _trip_acknowledged(s) and s.state.level is Level.NTC and s.state.train_data_valid


@condition(68)
def trip_acknowledged_without_train_data(s: Situation) -> bool:
    """At standstill, in level 0 or NTC (4.6.3 [68], 5.11.2.2 D085, A140)."""
    return _trip_acknowledged(s) and s.state.level not in EQUIPPED and not s.state.train_data_valid


@condition(70)
def limited_supervision_acknowledged(s: Situation) -> bool:
    """The driver confirms the mode that the profile asks for (4.6.3 [70], 5.19.3.6, 5.19.5.2)."""
    return Mode.LS in s.state.events
