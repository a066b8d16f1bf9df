"""The conditions of 4.6.3 on Supervised Manoeuvre and the safe consist length."""

from evc.kernel.core.events import Event
from evc.kernel.modes.conditions.registry import condition
from evc.kernel.modes.situation import Situation
from evc.ports.driver import Action


@condition(81)
def manoeuvre_authorised(s: Situation) -> bool:
    """The RBC answers the driver's request with an MA (4.6.3 [81], 4.4.21.1.2, 5.21.2.2 A050)."""
    return Event.MANOEUVRE_AUTHORISED in s.state.events


@condition(82)
def exit_from_manoeuvre_selected(s: Situation) -> bool:
    """The driver selects it at standstill (4.6.3 [82])."""
    return Action.EXIT_MANOEUVRE in s.state.events and s.position.standstill


@condition(83)
def consist_in_front_of_the_engine(s: Situation) -> bool:
    """The Train Data were valid, and the engine no longer leads (4.6.3 [83])."""
    return Event.CONSIST_IN_FRONT in s.state.events
