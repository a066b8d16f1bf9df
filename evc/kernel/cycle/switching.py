"""Carries out the changes of level and mode that are due, with all that follows from them."""

from evc.kernel.core.log import EventLog
from evc.kernel.cycle.delivery import Delivery
from evc.kernel.cycle.reception import Reception
from evc.kernel.cycle.wording import alarm_figures
from evc.kernel.modes.conditions import CONDITIONS
from evc.kernel.modes.machine import ModeMachine
from evc.kernel.modes.situation import Situation
from evc.kernel.procedures.equipment import Equipment
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import functions
from evc.kernel.tables.stored import (
    AFTER_FIRST_MANOEUVRE,
    ON_CHANGE_OF_ORIENTATION,
    ON_LEVEL_ENTRY,
    ON_MODE_ENTRY,
    Deletions,
)
from evc.language.envelope import Envelope
from evc.language.modes import Mode

_MOST_CHANGES = range(len(Mode))
"""In one go. No chain of transitions is that long; the bound only keeps a cycle finite."""


class Switching:
    def __init__(
        self,
        *,
        envelope: Envelope,
        situation: Situation,
        brakes: Brakes,
        log: EventLog,
        radio: Radio,
        procedures: Procedures,
        equipment: tuple[Equipment, ...],
        delivery: Delivery,
        reception: Reception,
    ) -> None:
        self._situation = situation
        self._state = situation.state
        self._track = situation.track
        self._brakes = brakes
        self._log = log
        self._machine = ModeMachine(envelope)
        self._radio = radio
        self._procedures = procedures
        self._equipment = equipment
        self._delivery = delivery
        self._reception = reception

    def settle(self) -> None:
        """Change the level first, and then the mode, until no transition is due (4.6.1.4, 5.3.1.3)."""
        state, levels = self._state, self._procedures.levels
        for _ in _MOST_CHANGES:
            if levels.due:
                self._change_level()
            transition = self._machine.due(self._situation)
            if state.events:
                self._procedures.override.events_evaluated(state.mode)
                state.events.clear()
            if transition is not None:
                self._enter(*transition)
            elif not levels.due:
                break
        if self._log.source:
            self._log.evaluating("")

    def delete_stored(self, deletions: Deletions) -> None:
        self._delivery.delete_stored(deletions)

    def _change_level(self) -> None:
        state, levels = self._state, self._procedures.levels
        if levels.execute():
            assert state.level is not None
            self.delete_stored(ON_LEVEL_ENTRY[state.level])
        self._reception.release(levels.buffer)
        self._track.step(state.now_s)

    def _enter(self, mode: Mode, condition: int) -> None:
        """The one place where the mode changes. The reactions follow in this order."""
        state, procedures = self._state, self._procedures
        left, state.mode, sign = state.mode, mode, self._situation.position.sign
        change, clause = f"{left} to {mode}: {CONDITIONS[condition].cause}", f"4.6.3 [{condition}]"
        if mode in functions.ALARMING:
            figures = alarm_figures(condition, self._situation, procedures, self._log)
            self._log.warning("mode_changed", change + f": {figures}" * bool(figures), clause, mode=mode)
        else:
            self._log.info("mode_changed", change, clause, mode=mode)

        # First the reasons to brake that the change revokes, so that those of the new mode stand.
        self._brakes.mode_changed(left, mode)
        # The procedures, while they can still read what 4.10 is about to delete.
        for procedure in procedures.in_order:
            procedure.mode_entered(left, condition)
        # The RBC is told of the mode before any error that the advisories add.
        self._radio.mode_changed(left, end_of_mission=procedures.mission.enter(mode))
        for follower in (procedures.advisories, *self._equipment):
            follower.mode_entered(left, condition)
        # 5.5.3.1.1, 5.11.2.2 A035
        self.delete_stored(AFTER_FIRST_MANOEUVRE if mode is Mode.SM else ON_MODE_ENTRY[mode])
        if self._situation.position.sign != sign:  # A manoeuvre against the cab has ended (3.6.1.5.1).
            self.delete_stored(ON_CHANGE_OF_ORIENTATION)
        # Last the track data that remain, which the next conditions read as the new mode sees them.
        self._track.mode_changed(left)
        self._track.step(state.now_s)
