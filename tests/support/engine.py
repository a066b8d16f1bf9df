"""The real on-board behind the DMI wire and the emulated DMI, in virtual time."""

from msgspec.structs import replace

from evc.ports.radio import Registration
from evc.sim.runner import Simulation
from gateways.dmi.emulator import protocol
from tests.support.dmi import Cab
from tests.support.scenario import scenario

MAIN = ("menu", "main")


class Engine(Cab):
    """Each period of the wire is a cycle of the on-board."""

    def __init__(self, onboard="{}", more=""):
        text = f"onboard: {onboard}\n{more}\nsteps: [{{cab: A}}, {{wait_s: 600}}]"
        simulation = Simulation(scenario(text))
        simulation.step_kernel = self._step_kernel
        self.stage, self._cycles = simulation.stage, simulation.cycles()
        self.radio_events, self.radio_silent, self.all_sent = [], False, b""
        super().__init__()

    def _step_kernel(self, onboard, now_s, inputs):
        heard = [each for each in inputs.radio if not (self.radio_silent and isinstance(each, Registration))]
        radio, self.radio_events = (*heard, *self.radio_events), []
        return onboard.step(now_s, replace(inputs, radio=radio))

    def turn(self, data=b"", seconds=0.05):
        if seconds:
            self.display = next(self._cycles)[2].display
        known = len(self.actions)
        packets = super().turn(data, seconds)
        self.stage.actions += self.actions[known:]
        self.all_sent += self.sent
        return packets

    def run(self, seconds=0.5):
        super().run(seconds)

    def viewed(self):
        self.press("data_view")
        values = {field.name: field.value for field in self.view.window.fields}
        self.press("close")
        return values

    def viewed_after_number(self):
        self.enter(train_number="12")
        return self.viewed()

    def enter_the_train(self):
        self.press("train_data", "entry_complete")
        self.touch(protocol.Validate(yes=True))
        assert self.window == ("entry", "train_number")
        self.enter(train_number="12")
        assert self.window == MAIN


def identified(level, **settings):
    engine = Engine(**settings)
    engine.enter(driver_id="1")
    engine.enter(level=level)
    return engine
