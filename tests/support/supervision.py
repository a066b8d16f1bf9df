"""The supervision alone, on a route that a test gives directly.

The train has round figures: both brakes give 1 m/s², T_be is 2 s and T_bs 3 s, and the speed is exact.
At 72 km/h it meets the limits of a stop this far ahead of it: EBD 200 m, EBI 240 m, SBI1 260 m, SBI2 300 m,
Warning 340 m, Permitted 380 m, Indication 560 m.
"""

from math import inf
from types import SimpleNamespace

from msgspec.structs import replace

from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.panel import Panel
from evc.kernel.position.position import Position
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.supervision.regime import Regime
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.track.route import End, Restriction, Route
from evc.language.modes import Level, Mode
from evc.language.packets.national import NationalValues
from evc.ports.braking import BrakeModel, BrakeSettings
from evc.ports.odometry import Odometry, Reading
from evc.ports.settings import OnboardSettings
from evc.ports.train import TrainData
from evc.ports.vehicle import Cab, VehicleInputs

ONE = ((0.0, 1.0),)
MODEL = BrakeModel(ONE, 2.0, ONE, 3.0, (ONE,), ONE)


def limit(kmh, start_m=0.0, end_m=inf, kind="ssp"):
    return Restriction(kind, start_m, end_m, kmh / 3.6)


def stop(eoa_m, svl_m=None, release=None, kind="ma"):
    """`release` is in km/h, or a `ReleaseSpeed`."""
    release = release / 3.6 if isinstance(release, int) else release
    return End(kind, eoa_m, eoa_m, eoa_m, eoa_m if svl_m is None else svl_m, release=release)


def loa(at_m, kmh):
    return End("ma", at_m, at_m, at_m, speed_mps=kmh / 3.6)


class Train:
    """`brakes` and `national` hold fields to replace. The other keywords are those of `Route`."""

    def __init__(self, *restrictions, brakes=None, national=None, antenna_m=0.0, envelope="2.1", **route):
        fields = {"models": (MODEL,), "traction_cut_off_s": 0.0} | (brakes or {})
        settings = OnboardSettings(envelope=envelope, antenna_m=antenna_m, brakes=BrakeSettings(**fields))
        self.log = EventLog()
        self.track = SimpleNamespace(
            route=Route(restrictions=restrictions or (limit(100),), **route),
            national=NationalValues(**{"q_nvinhsmicperm": True} | (national or {})),
        )
        self.regime = Regime(Mode.FS, Level.L2, TrainData())
        self.vehicle = VehicleInputs(Cab.A)
        self.position = Position(settings, OperatingState(), self.log)
        self.position.advance(Odometry(), Cab.A)
        self.brakes = Brakes(settings.brakes, Panel(), self.log)
        self.supervisor = Supervisor(settings, self.position, self.track, self.brakes, self.log)
        self.now_s = 0.0

    def reroute(self, **fields):
        self.track.route = replace(self.track.route, **fields)

    def change(self, **fields):
        self.regime = replace(self.regime, **fields)

    def at(self, front_m, kmh, doubt_m=0.0, acceleration=0.0, sr_left_m=None):
        """One cycle. Returns the `Speeds`."""
        self.now_s += 0.05
        odometry = Odometry(Reading(front_m, doubt_m, doubt_m), kmh / 3.6, int(kmh > 0), 0.0, acceleration)
        self.position.advance(odometry, Cab.A)
        self.speeds = self.supervisor.step(self.now_s, self.regime, self.vehicle, sr_left_m)
        return self.speeds

    def state(self, *args, **keywords):
        """One cycle, as words: the monitoring, the status, and each command."""
        speeds = self.at(*args, **keywords)
        commands = {"TCO": self.supervisor.traction_cut_off, "SB": self.brakes.service}
        commands["EB"] = self.brakes.emergency
        return " ".join([speeds.monitoring, speeds.status, *(name for name, on in commands.items() if on)])
