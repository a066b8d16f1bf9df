"""The full on-board and the two reduced envelopes of SUBSET-153.

All that differs between them follows from the table `Feature`, and from the layouts of the top version.
"""

from enum import Enum
from typing import Literal

from msgspec import Struct

from evc.language.modes import Mode
from evc.language.version import V2_1, V2_2, V3_0, Version, supported_versions


class Feature(Enum):
    """What a reduced envelope leaves out: the lowest envelope that has it, and the exceptions that
    take it from the others."""

    ATO = V2_2, "5.2.2.2, 5.2.2.3"
    SUPERVISED_MANOEUVRE = V3_0, "5.2.1.6, .12, .14, .24, .53, .75 to .77, .87, .90, .97 to .100"
    SAFE_CONSIST_LENGTH = V3_0, "5.2.1.11, .13, .15, .18, .45, .48, .50, .54 to .58, .71, .74"
    FRMCS = V3_0, "5.2.1.2, .4, .5, .7 to .10, .49, .59 to .63, .82 to .86, .95, .96"
    SESSION_TIME_OUTS = V3_0, "5.2.1.3"
    DESK_AT_END_OF_MISSION = V3_0, "5.2.1.81, .92 to .94"
    AXLE_LOAD_SETS = V3_0, "5.2.1.21"
    RAMP_BRAKE_MODEL = V3_0, "5.2.1.22, .23, .25 to .47, .67 to .70"
    BTM_ALARM_INHIBITION = V3_0, "5.2.1.19, .51, .52, .91, .101"
    STANDSTILL_REPORTS = V3_0, "5.2.1.16, .17"
    REPORTS_WITHOUT_MISSION = V3_0, "5.2.2.4, 5.2.3.1"
    NON_LEADING_NOTICE = V3_0, "5.2.1.73"
    REMOTE_SHUNTING = V3_0, "5.2.1.72"

    def __init__(self, lowest: Version, exceptions: str) -> None:
        self.lowest = lowest
        self.exceptions = exceptions


class Envelope(Struct, frozen=True):
    top: Version
    """The highest version, which selects the layouts of the air gap (6.4.2.1, 6.4.2.2)."""
    modes: frozenset[Mode]
    """Selects the rows and columns of the tables of chapter 4."""

    def has(self, feature: Feature) -> bool:
        return self.top >= feature.lowest

    @property
    def has_ato(self) -> bool:
        return self.has(Feature.ATO)

    def highest_within(self, x: int) -> Version | None:
        """The version that the on-board operates within that X (3.17.2.1.1); None if it has none."""
        return max((version for version in supported_versions(self.top) if version.x == x), default=None)


def _modes(names: str) -> frozenset[Mode]:
    return frozenset(map(Mode, names.split()))


EnvelopeName = Literal["2.1", "2.2", "3.0"]
ENVELOPES = {
    "2.1": Envelope(V2_1, _modes("NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV")),
    "2.2": Envelope(V2_2, _modes("NP SB PS SH FS AD LS SR OS SL NL UN TR PT SF IS SN RV")),
    "3.0": Envelope(V3_0, _modes("NP SB PS SH SM FS AD LS SR OS SL NL UN TR PT SF IS SN RV")),
}
