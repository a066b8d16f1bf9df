"""Runs every rule on every cycle."""

from evc.check import limits, modes, records, tables
from evc.check.acceptance import Acceptance, Taken
from evc.check.air import Air
from evc.check.authority import Authority
from evc.check.brakes import BrakeRules
from evc.check.ceiling import Ceiling
from evc.check.contact import Contact
from evc.check.cycle import Cycle
from evc.check.manoeuvre import Manoeuvre
from evc.check.national import National
from evc.check.violation import Broken, Violation
from evc.language.modes import Mode
from evc.ports.cycle import Inputs, Outputs
from evc.ports.driver import EnterSrData
from evc.ports.settings import OnboardSettings
from evc.ports.status import Status
from evc.ports.stored import StoredData
from evc.ports.train import TrainData
from evc.ports.vehicle import Cab


class Checker:
    """Watches one on-board from its power-up with `stored`.

    With `midway` it joins one that is already running, and assumes nothing of what that holds. Without
    `whole`, the outputs have only the status and the brakes, and the rules that need more are left out.
    """

    def __init__(
        self,
        settings: OnboardSettings,
        stored: StoredData | None = None,
        *,
        midway: bool = False,
        whole: bool = True,
    ) -> None:
        self._settings, self._whole = settings, whole
        self._before = None if midway else Status(Mode.NP)
        self._cab: Cab | None = None
        self._train: TrainData | None = None
        self._national = National(stored, known=whole and not midway)
        self._brakes = BrakeRules(settings.brakes, self._national, ramp=self._settings.envelope == "3.0")
        self._forget_track(sees_all=not midway)

    def observe(self, now_s: float, inputs: Inputs, outputs: Outputs) -> Violation | None:
        """The first invariant that this cycle violates. Give it every cycle, in order."""
        cab = inputs.vehicle.cab
        c = Cycle(now_s, inputs, outputs, self._before or outputs.status, self._cab or cab)
        self._before, self._cab = outputs.status, cab
        try:
            self._follow(c)
            self._check(c)
        except Broken as broken:
            position_m = inputs.odometry.reading.position_m
            return Violation(broken.invariant, broken.clause, now_s, position_m, broken.cause)
        return None

    def _forget_track(self, sees_all: bool) -> None:
        national = self._national
        self._air = air = Air(self._settings)
        self._acceptance = Acceptance(air)
        self._ceiling = Ceiling(air, national, sees_all, own_axle_load=self._settings.envelope == "3.0")
        self._authority = Authority(self._settings, air, national, sees_all)
        self._contact = Contact(national, sees_all)
        self._manoeuvre = Manoeuvre()

    def _follow(self, c: Cycle) -> None:
        """Work out what the on-board must now hold."""
        if not self._whole:
            return
        if c.changes and c.status.mode is Mode.NP:
            self._forget_track(sees_all=True)
        # Data that are not valid are only proposed to the driver.
        entries, before = c.outputs.display.entries, self._train
        self._train = train = entries.train_data if entries.train_data_valid else None
        new_train = train is not before and train != before
        if c.changes or new_train or c.status.level is not c.before.level:
            self._ceiling.follow(c, new_train)
        for action in c.inputs.driver:
            if isinstance(action, EnterSrData):
                self._ceiling.give("SR", action.speed_kmh)
        if (c.inputs.balises or c.inputs.radio) and c.status.mode is not Mode.NP:
            for message in self._air.listen(c):
                taken = self._acceptance.judge(c, message)
                self._national.hear(message, taken is not Taken.UNSURE)
                self._ceiling.hear(c, message, taken, train)
                self._authority.hear(c, message, taken)
                self._contact.hear(c, message)
                self._manoeuvre.hear(c, message)

    def _check(self, c: Cycle) -> None:
        envelope = self._settings.envelope
        if c.changes:
            modes.check_changes(c, envelope, self._whole)
        modes.check_state(c, envelope)
        self._brakes.check(c)
        limits.check_limits(c)
        # A kernel that has raised is replaced by a fixed SF, which can record nothing.
        if not self._whole or "kernel failure" in c.status.brake_reasons:
            return
        records.check_records(c)
        self._contact.check(c)
        train, settings = self._train, self._settings
        if c.status.mode is Mode.SM and (front_m := self._manoeuvre.check(c)) is not None:
            self._authority.check(c, front_m, front_m, settings.manoeuvre_train or settings.train)
        if train is None:
            return
        cab_a_m = c.inputs.odometry.reading.position_m
        front_m, antenna_m = cab_a_m, cab_a_m - settings.antenna_m
        if c.inputs.vehicle.cab is Cab.B:
            front_m, antenna_m = (settings.engine_length_m or train.length_m) - cab_a_m, -antenna_m
        self._ceiling.check(c, front_m, train)
        if c.status.mode in tables.WITH_AUTHORITY:
            self._authority.check(c, front_m, antenna_m, train)
