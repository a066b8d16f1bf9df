"""How the on-board calls optional equipment: the STMs' control function and the ATO's port."""

from abc import ABC, abstractmethod

from evc.kernel.core.contribution import Contribution
from evc.kernel.procedures.procedure import Procedure
from evc.ports.cycle import Inputs
from evc.ports.display import Speeds
from evc.ports.driver import Action


class Equipment(Procedure, ABC):
    """A procedure that also has inputs and outputs of its own. The hooks are in the order of a cycle."""

    def receive_first(self, inputs: Inputs) -> None:
        """Before anything can change the mode in this cycle."""

    def receive(self, inputs: Inputs) -> None:
        """After the vehicle's inputs, and before the driver's."""

    @abstractmethod
    def offers(self) -> tuple[Action, ...]:
        """Those of its own driver actions that it enables."""

    def conclude(self) -> None:
        """Once the mode is chosen, and before the speed is supervised."""

    @abstractmethod
    def contribute(self, speeds: Speeds, outputs: Contribution) -> Contribution:
        """Add its part of the outputs to that of the equipment before it."""
