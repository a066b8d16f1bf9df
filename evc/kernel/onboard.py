"""The on-board, and its cycle."""

from evc.kernel import saving
from evc.kernel.core.contribution import NO_CONTRIBUTION
from evc.kernel.cycle.data_status import data_status
from evc.kernel.cycle.wiring import Parts
from evc.kernel.tables.stored import ON_MODE_ENTRY
from evc.language.modes import Mode
from evc.ports.cycle import Inputs, Outputs
from evc.ports.settings import OnboardSettings
from evc.ports.stored import DataStatus, StoredData

_AD = Mode.AD


@saving.part("on-board")
class Onboard:
    """It starts in NP, with what was stored. Equal inputs give equal outputs."""

    def __init__(self, settings: OnboardSettings, stored: StoredData | None = None) -> None:
        self._parts = Parts(settings, stored or StoredData())
        self._parts.switching.delete_stored(ON_MODE_ENTRY[Mode.NP])
        self.situation = self._parts.situation
        """What the mode conditions read."""

    def step(self, now_s: float, inputs: Inputs) -> Outputs:
        """One cycle. `now_s` never falls; its origin is free."""
        parts, state = self._parts, self.situation.state
        settle = parts.switching.settle  # Makes the changes of level and mode that are due.

        parts.vehicle.begin(now_s, inputs.health)
        for equipment in parts.equipment:
            equipment.receive_first(inputs)
        for _desk_change in parts.vehicle.take(inputs):
            settle()
        for equipment in parts.equipment:
            equipment.receive(inputs)
        for action in inputs.driver:
            parts.driver.take(action)
            settle()
        for _message in parts.trackside.take(inputs):
            settle()

        parts.procedures.step()
        settle()
        for equipment in parts.equipment:
            equipment.conclude()

        speeds = parts.supervising.step()
        if state.braking and state.mode is _AD:
            settle()  # A brake command ends AD in its own cycle (4.6.3 [24]).
        requests = parts.radio.step(parts.supervising.perturbation_near())

        contribution = NO_CONTRIBUTION
        for equipment in parts.equipment:
            contribution = equipment.contribute(speeds, contribution)
        return parts.outputs.build(inputs, speeds, requests, contribution)

    def data_status(self) -> DataStatus:
        """Whether each of the data that a Start of Mission needs is valid, invalid or unknown."""
        return data_status(self._parts)
