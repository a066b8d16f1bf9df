"""Plays the steps of a scenario on a stage, one cycle at a time."""

from collections.abc import Iterable

from evc.language.modes import Mode
from evc.ports.balise import BtmAlarm
from evc.ports.vehicle import Cab
from evc.runtime.textfile import printable
from evc.world import driver, motion, steps
from evc.world.carried import CarriedTrain
from evc.world.expectations import Expectations
from evc.world.following import Follower, Moving
from evc.world.lines.running import Run
from evc.world.stage import Cycles, Stage, StepFailed
from evc.world.stm import Behaviour

EXPECT_S = 0.5
POWER_OFF_S = 5.0
CONNECTION_S = 0.25
POWER_UP_S = 60.0


def verdict(source: str, title: str, failure: str | None, running_times: str = "") -> str:
    """The one line that reports a run."""
    title += running_times and f"; {running_times}"
    return printable(f"PASS {source}: {title}" if failure is None else f"FAIL {source}: {failure}")


class Player:
    def __init__(self, stage: Stage, script: Iterable[steps.Step] | None = None) -> None:
        """`script` stands in for the steps of the scenario."""
        self.stage = stage
        self.step: steps.Step | None = None
        self.failure: str | None = None
        self.run = Run(stage)
        """Of a line file by itself."""
        self._always: Expectations | None = None
        self._follower = Follower(stage, stage.train) if isinstance(stage.train, CarriedTrain) else None
        self._cycles = self._play(stage.scenario.steps if script is None else script)

    def advance(self) -> bool:
        """Set the stage for the next cycle. False once the scenario has ended, or failed."""
        if self.failure is not None:
            return False
        try:
            next(self._cycles)
        except StopIteration:
            return False
        except StepFailed as failure:
            self.fail(str(failure))
            return False
        return True

    def observed(self) -> None:
        """The harness has put a new status on the stage."""
        if trouble := self.stage.trackside.take_trouble():
            self.fail(trouble)
        if self._always is not None and (misses := self._misses(self._always)):
            self.fail(f"always: {misses}")

    def fail(self, cause: str) -> None:
        stage = self.stage
        if self.failure is None:
            place = f"{self.step or 'start'} at {stage.now_s:.2f} s, {stage.train.position_m:.1f} m"
            self.failure = f"{place}: {stage.trackside.explain(cause)}"

    def _play(self, script: Iterable[steps.Step]) -> Cycles:
        yield from self._power_up()
        for step in script:
            self.step, self._always = step, step.always
            yield from self._run(step.effect)
        self._always = None

    def _run(self, effect: steps.Effect) -> Cycles:
        stage = self.stage
        if self._follower is not None and isinstance(effect, Moving):
            return self._follower.follow(effect)
        match effect:
            case steps.StartMission():
                return driver.start_mission(stage, effect)
            case steps.DriverStep():
                return driver.refuse(stage, effect) if effect.refused else driver.act(stage, effect)
            case steps.Move():
                return motion.move(stage, effect)
            case steps.Leg():
                return self.run.leg(effect, motion.drive(stage, effect))
            case steps.Drive():
                return motion.drive(stage, effect)
            case steps.Ride():
                return motion.ride(stage, effect)
            case steps.Hold():
                return motion.hold(stage, effect)
            case steps.SetAto(order) if stage.ato is not None:
                stage.ato.obey(order)
            case Behaviour():
                stage.stms.units[effect.nid_stm].behave(effect)
                return stage.wait(stage.patience_s / 8)
            case steps.Stop():
                return motion.stop(stage)
            case steps.Wait():
                return stage.wait(effect.seconds)
            case steps.Expect():
                return self._expect(effect.expectations)
            case steps.SendRadio():
                return self._send(effect)
            case steps.PowerCycle():
                return self._power_cycle()
            case steps.SetInputs():
                stage.train.set_inputs(**effect.changes)
                # Over real links, the next step must not overtake this one.
                return stage.wait(stage.patience_s / 8)
            case steps.SetSignals():
                stage.trackside.aspects.set_all(effect.proceed)
            case steps.SetRbc():
                stage.trackside.set_state(effect.state)
            case steps.CutRbc() if not stage.trackside.cut(effect.cut):
                raise StepFailed(f"expected a connection with RBC {effect.cut} to cut, observed none")
            case steps.Fault():
                self._inject(effect)
        return stage.cycle()

    def _expect(self, expectations: Expectations) -> Cycles:
        yield from self.stage.wait(EXPECT_S)
        while self.stage.trackside.answer_due and self._misses(expectations):
            yield from self.stage.cycle()
        if misses := self._misses(expectations):
            raise StepFailed(misses)
        self.stage.trackside.received.clear()
        self.stage.recorded.clear()

    def _misses(self, expectations: Expectations) -> str:
        stage = self.stage
        misses = expectations.misses(stage.status, stage.trackside.received, stage.recorded)
        return "; ".join(misses + expectations.misses_on(stage.display))

    def _send(self, order: steps.SendRadio) -> Cycles:
        stage = self.stage
        yield from stage.until(lambda: stage.trackside.sender(order), CONNECTION_S + stage.patience_s)
        peer = stage.trackside.sender(order)
        if peer is None:
            wanted = f"RBC {order.sender.nid}" if order.sender else "RBC 1, or one RBC only"
            connected = [each.nid for each in stage.trackside.connected]
            raise StepFailed(f"expected a connection with {wanted}, observed connections with {connected}")
        stage.trackside.send(peer, order)
        yield from stage.cycle()

    def _power_cycle(self) -> Cycles:
        stage = self.stage
        stage.powered = False
        stage.train.set_inputs(cab=Cab.CLOSED)
        yield from stage.wait(POWER_OFF_S)
        stage.power_on()
        yield from self._power_up()

    def _power_up(self) -> Cycles:
        stage = self.stage
        if not (yield from stage.until(lambda: stage.status.mode is not Mode.NP, POWER_UP_S)):
            raise StepFailed("expected the on-board to power up, observed NP")

    def _inject(self, fault: steps.Fault) -> None:
        stage = self.stage
        for name in ("vehicle", "btm", "dmi", "jru", "rtm", "failure"):
            if (state := getattr(fault, name)) is not None:
                stage.set_health(**{name: state})
        if fault.btm_alarm is not None:
            stage.btm_events.append(BtmAlarm(stage.train.odometry().reading, fault.btm_alarm))
        if fault.odometry_error_percent is not None:
            stage.train.error_percent = fault.odometry_error_percent
