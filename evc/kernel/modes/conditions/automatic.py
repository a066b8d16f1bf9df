"""The conditions of 4.6.3 on Automatic Driving."""

from evc.kernel.core.events import Event
from evc.kernel.modes.conditions.registry import condition
from evc.kernel.modes.situation import Situation
from evc.ports.driver import Action


@condition(9)
def unprotected_crossing_indicated(s: Situation) -> bool:
    """The driver is shown a level crossing that is not protected (4.6.3 [9])."""
    return s.track.authorised and Event.CROSSING_INDICATED in s.state.events


@condition(24, lasting=True)
def brake_commanded(s: Situation) -> bool:
    """The on-board commands the service or the emergency brake (4.6.3 [24])."""
    return s.state.braking and s.track.authorised


@condition(33, lasting=True)
def automatic_driving_no_longer_requested(s: Situation) -> bool:
    """The ATO has withdrawn its request (4.6.3 [33])."""
    return not s.state.ato_requests_ad and s.track.authorised


@condition(48, lasting=True)
def track_unknown_under_the_train(s: Situation) -> bool:
    """SSP and gradient are not known for the whole length of the train (4.6.3 [48])."""
    return s.track.authorised and not s.track.covers_train


@condition(53)
def automatic_driving_ended_by_the_driver(s: Situation) -> bool:
    """The driver disengages the ATO, or sets it to stand-by (4.6.3 [53], 4.4.16.1.3)."""
    return s.track.authorised and (
        Action.ATO_DISENGAGE in s.state.events or Action.ATO_STAND_BY in s.state.events
    )


@condition(80)
def automatic_driving_engaged(s: Situation) -> bool:
    """The driver engages an ATO that asks for it, on known track and with no brake.

    4.6.3 [80], 4.4.16.1.2.
    """
    return (
        s.state.ato_requests_ad
        and s.track.covers_train
        and not s.state.braking
        and Action.ATO_ENGAGE in s.state.events
    )
