"""A simulation that ends at the first violated invariant, or exception of the kernel."""

import traceback
from pathlib import Path

from msgspec import Struct

from evc.check.checker import Checker
from evc.kernel.onboard import Onboard
from evc.language.modes import Mode
from evc.ports.cycle import Inputs, Outputs
from evc.ports.display import Display
from evc.ports.status import Status
from evc.ports.vehicle import VehicleCommands
from evc.sim.runner import Cycle, Simulation
from evc.world.scenario import Scenario

_FAILED = Outputs(VehicleCommands(), Status(Mode.SF, emergency_brake=True), Display())


class Finding(Struct, frozen=True):
    kind: str
    """The same for all forms of one fault: the invariant and clause, or the exception and its function."""
    text: str


class CheckedSimulation(Simulation):
    def __init__(self, scenario: Scenario, *, check: bool = True) -> None:
        super().__init__(scenario)
        self.finding: Finding | None = None
        self._checker = Checker(scenario.onboard) if check else None

    @property
    def failure(self) -> str | None:
        return super().failure if self.finding is None else self.finding.text

    def advance(self) -> bool:
        return self.finding is None and super().advance()

    def cycle(self, now_s: float | None = None) -> Cycle:
        cycle = super().cycle(now_s)
        if self._checker and self.finding is None and (violation := self._checker.observe(*cycle)):
            self.finding = Finding(f"{violation.invariant} {violation.clause}", str(violation))
        return cycle

    def step_kernel(self, onboard: Onboard, now_s: float, inputs: Inputs) -> Outputs:
        try:
            return onboard.step(now_s, inputs)
        except Exception as error:
            frame, name = traceback.extract_tb(error.__traceback__)[-1], type(error).__name__
            source = "/".join(Path(frame.filename).parts[-2:])
            place = f"at {now_s:.2f} s, {inputs.odometry.reading.position_m:.1f} m"
            text = f"the kernel raised {name} {place}: {error} ({source}, line {frame.lineno})"
            self.finding = Finding(f"{name} in {frame.name}", text)
            return _FAILED
