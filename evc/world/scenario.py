"""A scenario, once its file has been read and checked."""

from msgspec import Struct

from evc.language.version import V2_0, Version
from evc.ports.radio import Peer
from evc.ports.settings import OnboardSettings
from evc.world.ato import Journey
from evc.world.lines.layout import Layout
from evc.world.own_rbc import OwnRbc
from evc.world.signalling import Signalling, Site
from evc.world.steps import Step
from evc.world.stm import Profile
from evc.world.track import Transmitter


class RecordedMessage(Struct, frozen=True):
    at_m: float
    data: bytes


class Line(Struct, frozen=True):
    """All that lies beside the track."""

    nid_c: int = 1
    version: Version = V2_0
    transmitters: tuple[Transmitter, ...] = ()
    recording: tuple[RecordedMessage, ...] | None = None
    """If given, the RBC only replays it."""
    signals: tuple[tuple[float, bool], ...] = ()
    """(location, shows proceed), for pictures only."""
    signalling: Signalling | None = None
    """If given, the RBCs give authorities by themselves."""
    sites: tuple[Site, ...] = ()
    gradients: tuple[tuple[float, float], ...] = ()
    """(location, per mille uphill from there on): the true slope, where the line gives it."""
    rbc: OwnRbc | None = None
    """If given, no RBC is emulated."""
    layout: Layout | None = None
    """What a line file has been built into. Its balises are among the transmitters."""
    rbc_versions: tuple[tuple[int, Version], ...] = ()
    """NID_RBC and version of each RBC that has not the line's."""

    def version_of(self, peer: Peer) -> Version:
        return dict(self.rbc_versions).get(peer.nid, self.version) if peer.kind == "rbc" else self.version

    @property
    def nid_rbc(self) -> int:
        """Of the RBC that the driver calls."""
        return 1 if self.rbc is None else self.rbc.nid_rbc


class Scenario(Struct, frozen=True):
    source: str = ""
    title: str = ""
    clauses: tuple[str, ...] = ()
    onboard: OnboardSettings = OnboardSettings()
    odometry_error_percent: float = 1.0
    line: Line = Line()
    steps: tuple[Step, ...] = ()
    journey: Journey = Journey()
    stms: tuple[Profile, ...] = ()
    btm_delay_s: float = 0.0
    """From the detection of a balise until its telegram reaches the on-board."""
