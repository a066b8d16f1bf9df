"""Packets on balises, levels, radio sessions and texts."""

from enum import IntEnum
from typing import ClassVar

from msgspec import Struct, structs

from evc.language.modes import Level, Mode
from evc.language.packets.base import GroupId, Packet, Reaction
from evc.language.version import Version


class VersionOrder(Packet, frozen=True):
    NID: ClassVar[int] = 2
    version: Version


class Link(Struct, frozen=True):
    distance_m: float
    """From the reference of the packet: the increments are added up."""
    group: GroupId
    """Its nid_bg may be UNKNOWN_NID_BG."""
    nominal: bool
    """The train passes it in its nominal direction."""
    reaction: Reaction
    accuracy_m: float


class Linking(Packet, frozen=True):
    NID: ClassVar[int] = 5
    links: tuple[Link, ...]


class VbcOrder(Packet, frozen=True):
    NID: ClassVar[int] = 6
    nid_vbcmk: int
    nid_c: int
    validity_s: float | None
    """None: remove the cover."""


class LevelChoice(Struct, frozen=True):
    level: Level
    nid_ntc: int | None = None
    ack_length_m: float = 0.0
    """0 in a conditional order."""
    code_4: bool = False
    """Level 2 came as M_LEVELTR 4, which decides the M_LEVEL reported (6.6.3.4.5 [1b])."""


class LevelTransitionOrder(Packet, frozen=True):
    NID: ClassVar[int] = 41
    distance_m: float | None
    """None: now."""
    levels: tuple[LevelChoice, ...]
    """Highest priority first. Level 2 may occur twice, once for each code."""


class ConditionalLevelOrder(Packet, frozen=True):
    NID: ClassVar[int] = 46
    levels: tuple[LevelChoice, ...]


class SessionOrder(Packet, frozen=True):
    NID: ClassVar[int] = 42
    establish: bool
    nid_c: int
    nid_rbc: int
    """May be LAST_KNOWN_RBC."""
    number: str = ""
    """The digits of NID_RADIO; empty for the short number."""
    also_sleeping: bool = False
    frmcs_only: bool = False
    """It came as packet 32, which has no number."""


class ExternalData(Packet, frozen=True):
    NID: ClassVar[int] = 44
    nid_xuser: int
    nid_ntc: int | None = None
    bits: str = ""
    """The other data, as 0 and 1."""


class NetworkType(IntEnum):
    """Q_NETWORKTYPE."""

    FRMCS = 0
    FRMCS_AND_GSM_R = 1
    GSM_R = 2


NO_GSM_R_NETWORK = 0xFFFFFF
"""NID_MN without a digit."""


class NetworkOrder(Packet, frozen=True):
    NID: ClassVar[int] = 45
    nid_mn: int
    """The 24 bits as sent: binary coded decimal, filled with F. NO_GSM_R_NETWORK for FRMCS alone."""
    network_type: NetworkType = NetworkType.GSM_R
    stands_for_frmcs: bool = False
    """Version 1 orders FRMCS by a special NID_MN: see `resolved`."""

    def resolved(self, level_2: bool, stored_nid_mn: int) -> "NetworkOrder":
        """The order as an on-board with FRMCS takes it (6.6.3.2.3 [23]).

        `level_2`: the applicable table of priority has level 2, or there is none and the level is 2.
        """
        if not self.stands_for_frmcs:
            return self
        kind = NetworkType.FRMCS_AND_GSM_R if level_2 else NetworkType.FRMCS
        nid_mn = stored_nid_mn if level_2 else NO_GSM_R_NETWORK
        return structs.replace(self, nid_mn=nid_mn, network_type=kind, stands_for_frmcs=False)


class NetworkTypeOrder(Packet, frozen=True):
    """Version 2.3 only. `complete_group` and `decode_rbc_message` make a packet 45 of it."""

    NID: ClassVar[int] = 245
    network_type: NetworkType


class MaRequestParameters(Packet, frozen=True):
    """None turns a trigger off."""

    NID: ClassVar[int] = 57
    before_perturbation_s: float | None
    before_timeout_s: float | None
    cycle_s: float | None


class ReportOnGroups(IntEnum):
    """M_LOC."""

    NOW = 0
    EVERY_GROUP = 1
    NOT_ON_GROUPS = 2


class ReportLocation(Struct, frozen=True):
    location_m: float
    max_safe_front: bool
    """False: the min safe rear end."""


class PositionReportParameters(Packet, frozen=True):
    """None turns a trigger off."""

    NID: ClassVar[int] = 58
    cycle_s: float | None
    cycle_m: float | None
    on_groups: ReportOnGroups
    locations: tuple[ReportLocation, ...] = ()


class Confirmation(IntEnum):
    """Q_TEXTCONFIRM; the brake is applied if the end condition comes before the acknowledgement."""

    NONE = 0
    REQUIRED = 1
    SERVICE_BRAKE = 2
    EMERGENCY_BRAKE = 3


class TextCondition(Struct, frozen=True):
    """The sub-conditions of a start or an end; None where one is not given."""

    distance_m: float | None = None
    """Start: from the reference. End: the length from the start location."""
    time_s: float | None = None
    mode: Mode | None = None
    level: Level | None = None
    nid_ntc: int | None = None


class TextReport(Struct, frozen=True):
    nid_textmessage: int
    nid_c: int
    nid_rbc: int


class Text(Packet, frozen=True):
    """What plain and fixed texts share."""

    text: str
    """A fixed text is given in English."""
    important: bool = False
    all_conditions: bool = False
    start: TextCondition = TextCondition()
    end: TextCondition = TextCondition()
    confirmation: Confirmation = Confirmation.NONE
    ack_needs_end_condition: bool = False
    """Q_CONFTEXTDISPLAY. False: the acknowledgement ends the display."""
    report: TextReport | None = None
    fs_covers_ad: bool = True
    """6.6.4.2.2: the text came from a trackside below version 2.2."""


class PlainText(Text, frozen=True):
    NID: ClassVar[int] = 73


class FixedText(Text, frozen=True):
    NID: ClassVar[int] = 74
    q_text: int = 0


class KilometreReference(Struct, frozen=True):
    group: GroupId
    offset_m: float
    counts_up_in_nominal: bool
    track_position_m: float | None
    """None: the calculation stops here."""


class GeographicalPosition(Packet, frozen=True):
    NID: ClassVar[int] = 79
    references: tuple[KilometreReference, ...]


class RbcTransitionOrder(Packet, frozen=True):
    NID: ClassVar[int] = 131
    distance_m: float
    nid_c: int
    nid_rbc: int
    number: str = ""
    also_sleeping: bool = False
    frmcs_only: bool = False
    """It came as packet 31, which has no number."""


class RadioInfillArea(Packet, frozen=True):
    NID: ClassVar[int] = 133
    establish: bool
    nid_c: int
    nid_riu: int
    number: str
    distance_m: float
    main_signal: GroupId


class EndOfLoopMarker(Packet, frozen=True):
    NID: ClassVar[int] = 134
    nid_loop: int
    start_m: float
    length_m: float
    same_direction: bool
    q_sscode: int


class InfillReference(Packet, frozen=True):
    """The packets after it, in its telegram and direction, are infill (8.4.1.3.1)."""

    NID: ClassVar[int] = 136
    group: GroupId


class RunningNumberOrder(Packet, frozen=True):
    NID: ClassVar[int] = 140
    digits: str
    """Empty for the "unknown" of version 1."""


class RiuSessionOrder(Packet, frozen=True):
    NID: ClassVar[int] = 143
    establish: bool
    nid_c: int
    nid_riu: int
    number: str = ""


class InhibitConsistencyReaction(Packet, frozen=True):
    NID: ClassVar[int] = 145


class DefaultInformation(Packet, frozen=True):
    NID: ClassVar[int] = 254
