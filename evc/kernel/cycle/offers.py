"""What the driver may do: the inputs of 4.7.2, and the conditions that make each available.

The conditions are those of ERA_ERTMS_015560 tables 33 to 37 ([153 5.4.2.26] to [153 5.4.2.30]).
"""

from msgspec import Struct

from evc.kernel.procedures.btm_inhibition import BtmInhibition
from evc.kernel.procedures.radio_choice import RadioChoice
from evc.kernel.procedures.start_of_mission import Step
from evc.kernel.tables.driver_inputs import INPUTS
from evc.language.modes import Level, Mode
from evc.ports.driver import Action

_AT_ANY_STEP = frozenset({Action.LANGUAGE, Action.TRACK_AHEAD_FREE, Action.ATO_ON, Action.ATO_STAND_BY})
_RADIO_DATA = frozenset(
    {
        Action.CONTACT_LAST_RBC,
        Action.USE_SHORT_NUMBER,
        Action.RBC_DATA,
        Action.RADIO_NETWORK,
        *RadioChoice.TAKES,
    }
)
_AT_STEP: dict[Step, frozenset[Action]] = {
    Step.DRIVER_ID: frozenset({Action.DRIVER_ID, Action.TRAIN_NUMBER, Action.SET_VBC, Action.REMOVE_VBC}),
    Step.LEVEL: frozenset({Action.LEVEL}),
    Step.RADIO_DATA: _RADIO_DATA,
    Step.MAIN: frozenset(INPUTS),
    Step.TRAIN_NUMBER: frozenset(INPUTS),
}
"""What each step of Start of Mission offers.

5.4.3.2 S1, 5.4.3.2 S2, 5.4.3.2 S3, 5.4.3.2 S10 [153 5.2.1.87], 5.4.3.2 S20, 5.4.5.3.
"""

_WHILE_MOVING = frozenset(
    {
        Action.TRAIN_NUMBER,
        Action.MAINTAIN_SHUNTING,
        Action.VIEW_NTC_DATA,
        Action.SLIPPERY,
        Action.NOT_SLIPPERY,
        Action.LANGUAGE,
    }
)
"""Outside SB."""
_AT_ANY_SPEED = frozenset(
    {
        Action.OVERRIDE,
        Action.TRACK_AHEAD_FREE,
        Action.ATO_ON,
        Action.ATO_STAND_BY,
        Action.ATO_ENGAGE,
        Action.ATO_DISENGAGE,
        Action.ATO_SKIP,
        Action.ATO_REVOKE_SKIP,
        Action.ATO_DATA_VIEW,
        Action.NTC_BUTTON,
        Action.REVOKE_BTM_INHIBITION,
    }
)


class Circumstances(Struct, frozen=True, gc=False):
    """What the track and the radio decide of the offers.

    It is apart from `Facts` since Python passes more than 15 keywords through a dictionary, which is slow.
    """

    driver_id_while_running: bool
    adhesion_by_driver: bool
    session: bool
    registered: bool
    rbc_known: bool
    train_data_acknowledged: bool
    trip_exit_recognised: bool
    emergency_stop: bool
    track_ahead_free_asked: bool
    covers: bool
    covers_full: bool


class Facts(Struct, frozen=True, gc=False):
    """All that the offers depend on. In a mission, and at S10 and S20, driver ID and level are valid."""

    mode: Mode
    level: Level | None
    desk_open: bool
    step: Step | None
    standstill: bool
    slow_enough_for_override: bool
    train_data_valid: bool
    train_number_valid: bool
    non_leading_permitted: bool
    passive_shunting_permitted: bool
    position_reportable: bool
    ato_selector: bool | None
    """None without an ATO."""
    enabled: tuple[Action, ...]
    """By the STM Control Function, the ATO and the optional procedures."""
    withheld: tuple[Action, ...]
    around: Circumstances


def offered(facts: Facts) -> tuple[Action, ...]:
    if not facts.desk_open:
        return ()  # 4.4.7.1.4, 4.4.13.1.6, 4.4.20.1.2
    return tuple(
        action
        for action, available_in in INPUTS.items()
        if facts.mode in available_in
        and action not in facts.withheld
        and _at_this_step(action, facts)
        and (facts.standstill or _at_speed(action, facts))
        and _enabled(action, facts)
    )


def _at_this_step(action: Action, facts: Facts) -> bool:
    if facts.mode is not Mode.SB or action in _AT_ANY_STEP:
        return True
    return facts.step is not None and action in _AT_STEP.get(facts.step, ())


def _at_speed(action: Action, facts: Facts) -> bool:
    """Whether the action is possible while the train moves.

    3.18.3.3, 3.18.4.1.2, 3.18.4.2.4, 3.18.4.5.3, 4.4.8.1.6, 4.4.11.1.5, 4.4.11.1.6.
    """
    if action in _AT_ANY_SPEED:
        return True
    if action is Action.START:
        return facts.mode is Mode.SR
    running = action in _WHILE_MOVING or (action is Action.DRIVER_ID and facts.around.driver_id_while_running)
    return running and facts.mode is not Mode.SB


def _enabled(action: Action, f: Facts) -> bool:
    level_2, c = f.level is Level.L2, f.around
    # 5.11.2.2 S120, 5.11.2.2 D130, 5.11.2.2 S130
    released = not level_2 or (c.session and c.trip_exit_recognised and not c.emergency_stop)
    match action:
        case (
            Action.NTC_DATA
            | Action.SKIP_NTC_DATA
            | Action.VIEW_NTC_DATA
            | Action.NTC_BUTTON
            | Action.END_DATA_ENTRY
        ):
            return action in f.enabled
        case Action.START if Action.SKIP_NTC_DATA in f.enabled:
            return False
        case Action.START if f.mode is Mode.SB:
            unacknowledged = level_2 and c.session and not c.train_data_acknowledged
            return f.train_data_valid and f.train_number_valid and not unacknowledged  # 3.18.3.2
        case Action.START if f.mode is Mode.PT:
            return f.train_data_valid and released  # 5.11.2.2 S140 [153 5.2.1.97]
        case Action.START:
            return level_2 and c.session
        case Action.SHUNTING:  # 5.6.2.2 S0, E015, 4.4.8.1.2
            return released if f.mode is Mode.PT else not level_2 or c.session
        case Action.SUPERVISED_MANOEUVRE:  # 5.4.3.2 S10, 5.4.5.3 k, 5.11.2.2 S140
            return action in f.enabled and (f.mode is not Mode.PT or released)
        case Action.NON_LEADING:
            return f.non_leading_permitted
        case Action.MAINTAIN_SHUNTING:
            return f.passive_shunting_permitted
        case Action.OVERRIDE:  # 5.8.2.1, 5.11.4.2
            identified = f.mode is Mode.SH or (f.train_data_valid and f.train_number_valid)
            return f.slow_enough_for_override and identified and (f.mode is not Mode.SB or level_2)
        case Action.SLIPPERY | Action.NOT_SLIPPERY:  # 3.18.4.6.2.1
            return c.adhesion_by_driver and (f.train_data_valid or f.mode is Mode.SM)
        case Action.CONFIRM_INTEGRITY:
            return (c.train_data_acknowledged or action in f.enabled) and f.position_reportable
        case Action.TRACK_AHEAD_FREE:
            return c.track_ahead_free_asked
        case Action.CONTACT_LAST_RBC:
            return level_2 and c.registered and c.rbc_known
        case Action.USE_SHORT_NUMBER | Action.RBC_DATA:
            return level_2 and c.registered
        case Action.REMOVE_VBC:
            return c.covers
        case Action.SET_VBC:
            return not c.covers_full
        case Action.ATO_ON | Action.ATO_STAND_BY:
            return f.ato_selector is (action is Action.ATO_STAND_BY)
        case _ if action.startswith("ato_") or action in (*RadioChoice.TAKES, *BtmInhibition.TAKES):
            return action in f.enabled
    return True
