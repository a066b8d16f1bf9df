"""The cab of a demo: the scenario's driver works the display, or a person works the desk on the page."""

from evc.language.modes import Mode
from evc.ports.display import Prompt
from evc.ports.driver import Acknowledge, DriverAction
from evc.world.stage import StepFailed
from gateways.dmi.emulator.protocol import Controls, Desk, Line, Signal, Stop
from gateways.dmi.emulator.remote import DmiRefused, DmiWithholds, RemoteDmi
from gateways.rack.conductor import Conductor

SHOW_EVERY_S = 0.14
STRIP_M = 10_000.0
"""The page is told of what lies this far on each side of the train."""
MAX_ON_STRIP = 500
POWER_OFF_S = 1.0

_START_UP = (Prompt.DRIVER_ID, Prompt.LEVEL, Prompt.RADIO_DATA, Prompt.WAIT)
_SWITCHES = ("cab", "direction", "non_leading", "passive_shunting", "isolation")


class DriversDesk:
    def __init__(self, conductor: Conductor, dmi: RemoteDmi) -> None:
        self.dmi = dmi
        self._conductor = conductor
        self._stage = conductor.stage
        self._manual = False
        self._shown_s = 0.0
        self._line: Line | None = None
        self._aspects: dict[tuple[float, str], bool] = {}
        """Whether each signal showed proceed when the train last had it ahead."""
        self._power_on_s: float | None = None
        self._balises_m = sorted(
            each.at_m for each in self._stage.scenario.line.transmitters if not each.loop
        )
        self._near: tuple[int, tuple[float, ...]] | None = None
        layout = self._stage.scenario.line.layout
        self._stops = (
            [] if layout is None else [Stop(each.at_m, each.name) for each in layout.route.plan.stops]
        )
        self._settable = set() if layout is None else {each.name for each in layout.route.signals[:-1]}
        self._on_the_bus, conductor.perform = conductor.perform, self._perform
        conductor.followers.append(self._show)

    def hand_over(self) -> None:
        """From now on a person drives, starting from the switches as they are."""
        inputs = self._stage.train.inputs
        self.dmi.controls = Controls(**{name: getattr(inputs, name) for name in _SWITCHES})
        self._manual, self._conductor.idle = True, self._drive

    async def _perform(self, action: DriverAction) -> None:
        """A scenario may do all that the on-board offers, also where the display would make a driver wait."""
        display = self._stage.display
        try:
            if isinstance(action, Acknowledge) and display.prompt in _START_UP:
                raise DmiWithholds  # ERA_ERTMS_015560 11.7.1.8
            await self.dmi.perform(action, rules=display.entries.rules)
        except DmiWithholds:
            await self._on_the_bus(action)
        except DmiRefused as refusal:
            raise StepFailed(
                f"expected the DMI to take {type(action).__name__}, observed: {refusal}"
            ) from None

    def _drive(self) -> None:
        stage, controls = self._stage, self.dmi.controls
        # No transition leads out of Isolation (4.4.3.1.3), so putting the switch back restarts the on-board.
        if stage.train.inputs.isolation and not controls.isolation:
            stage.powered, self._power_on_s = False, stage.now_s + POWER_OFF_S
        elif self._power_on_s is not None and stage.now_s >= self._power_on_s:
            self._switch_on()
        stage.train.set_inputs(**{name: getattr(controls, name) for name in _SWITCHES})
        stage.trackside.aspects.set_all(controls.aspects)
        stage.follow_lever(controls.lever)

    def _switch_on(self) -> None:
        stage = self._stage
        if not stage.powered:
            stage.power_on()
        elif stage.status.mode not in (Mode.NP, Mode.IS):
            self._power_on_s = None

    def _show(self) -> None:
        stage, train = self._stage, self._stage.train
        if 0 <= stage.now_s - self._shown_s < SHOW_EVERY_S:
            return
        self._shown_s = stage.now_s
        self.dmi.show(
            Desk(
                **{name: getattr(train.inputs, name) for name in _SWITCHES},
                lever=self.dmi.controls.lever if self._manual else 0.0,
                manual=self._manual,
                position_m=train.position_m,
                length_m=stage.entered_train_data.length_m,
                service_brake=train.commands.service_brake,
                emergency_brake=train.commands.emergency_brake,
                traction_cut_off=train.commands.traction_cut_off,
                held=self._manual and stage.dynamics.locked,
                restarting=self._power_on_s is not None,
            )
        )
        signals = tuple(
            Signal(
                at_m,
                "proceed" if self._as_passed(at_m, name, proceed) else "stop",
                name,
                name in self._settable,
            )
            for at_m, proceed, name in stage.trackside.signals()
            if abs(at_m - train.position_m) < STRIP_M
        )
        stops = tuple(stop for stop in self._stops if abs(stop.at_m - train.position_m) < STRIP_M)
        line = Line(
            self._balises_near(round(train.position_m / 1000)), signals[:MAX_ON_STRIP], stops[:MAX_ON_STRIP]
        )
        if line != self._line:
            self._line = line
            self.dmi.show(line)

    def _as_passed(self, at_m: float, name: str, proceed: bool) -> bool:
        """A signal falls to danger behind the train, which on the strip would look like a SPAD."""
        if at_m > self._stage.train.position_m or name in self._settable:
            self._aspects[at_m, name] = proceed
        return self._aspects.get((at_m, name), proceed)

    def _balises_near(self, km: int) -> tuple[float, ...]:
        if self._near is None or self._near[0] != km:
            nearest = sorted(self._balises_m, key=lambda at_m: abs(at_m - km * 1000))[:MAX_ON_STRIP]
            self._near = km, tuple(sorted(at_m for at_m in nearest if abs(at_m - km * 1000) < STRIP_M))
        return self._near[1]
