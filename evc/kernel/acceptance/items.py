"""Divides a message into the items of information that 4.8 accepts or rejects one by one."""

from collections.abc import Iterable

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.tables.information import Information
from evc.language import packets as p
from evc.language import rbc_messages as m

Content = p.Packet | m.RbcMessage

_KINDS: dict[type[Content], Information] = {
    p.NationalValuesOrder: Information.NATIONAL_VALUES,
    p.Linking: Information.LINKING,
    p.Level1Authority: Information.MA,
    p.Level2Authority: Information.MA,
    p.Repositioning: Information.REPOSITIONING,
    p.GradientProfile: Information.GRADIENT,
    p.StaticSpeedProfile: Information.SSP,
    p.AxleLoadProfile: Information.AXLE_LOAD,
    p.LevelTransitionOrder: Information.LEVEL_ORDER,
    p.ConditionalLevelOrder: Information.CONDITIONAL_LEVEL_ORDER,
    p.SessionOrder: Information.SESSION_ORDER,
    p.NetworkOrder: Information.NETWORK_ORDER,
    p.MaRequestParameters: Information.MA_REQUEST_PARAMETERS,
    p.PositionReportParameters: Information.REPORT_PARAMETERS,
    p.StopIfInSr: Information.STOP_IF_IN_SR,
    p.SrDistanceFromLoop: Information.SR_DISTANCE_FROM_LOOP,
    p.Tsr: Information.TSR,
    p.TsrRevocation: Information.TSR_REVOCATION,
    p.InhibitRevocableTsrs: Information.TSR_INHIBITION,
    p.DefaultGradient: Information.DEFAULT_GRADIENT,
    p.RouteSuitability: Information.ROUTE_SUITABILITY,
    p.Adhesion: Information.ADHESION,
    p.PlainText: Information.PLAIN_TEXT,
    p.FixedText: Information.FIXED_TEXT,
    p.GeographicalPosition: Information.GEOGRAPHICAL_POSITION,
    p.RbcTransitionOrder: Information.RBC_TRANSITION,
    p.DangerForShunting: Information.DANGER_FOR_SH,
    p.StopShuntingOnDeskOpening: Information.STOP_SHUNTING,
    p.RadioInfillArea: Information.RADIO_INFILL_AREA,
    p.RiuSessionOrder: Information.RIU_SESSION_ORDER,
    p.EndOfLoopMarker: Information.EOLM,
    p.TrackConditions: Information.VEHICLE_CONDITIONS,
    p.TractionChange: Information.VEHICLE_CONDITIONS,
    p.CurrentChange: Information.VEHICLE_CONDITIONS,
    p.StationPlatforms: Information.VEHICLE_CONDITIONS,
    p.BigMetalMasses: Information.BIG_METAL_MASSES,
    p.RunningNumberOrder: Information.TRAIN_NUMBER,
    p.ReversingArea: Information.REVERSING_AREA,
    p.ReversingSupervision: Information.REVERSING_SUPERVISION,
    p.DefaultInformation: Information.DEFAULT_INFORMATION,
    p.TrackAheadFreeToLevel2: Information.TRACK_AHEAD_FREE_TO_BORDER,
    p.PermittedBrakingDistance: Information.BRAKING_DISTANCE,
    p.LevelCrossing: Information.LEVEL_CROSSING,
    p.VbcOrder: Information.VBC_ORDER,
    p.GenericLsMarker: Information.LS_MARKER,
    p.ExternalData: Information.EXTERNAL_DATA,
    m.SrAuthorisation: Information.SR_AUTHORISATION,
    m.ManoeuvreAuthorisation: Information.SM_AUTHORISATION,
    m.ManoeuvreRefused: Information.SM_REFUSED,
    m.ConsistLengthAcknowledged: Information.CONSIST_LENGTH_ACK,
    m.TripExitRecognised: Information.TRIP_EXIT_RECOGNITION,
    m.TrainDataAcknowledged: Information.TRAIN_DATA_ACK,
    m.ShortenRequest: Information.SHORTEN_REQUEST,
    m.ConditionalStop: Information.CONDITIONAL_STOP,
    m.UnconditionalStop: Information.UNCONDITIONAL_STOP,
    m.StopRevocation: Information.STOP_REVOCATION,
    m.ShuntingRefused: Information.SH_REFUSED,
    m.ShuntingAuthorised: Information.SH_AUTHORISED,
    m.TrackAheadFreeRequest: Information.TRACK_AHEAD_FREE_REQUEST,
    m.TrainRejected: Information.TRAIN_REJECTED,
    m.TrainAccepted: Information.TRAIN_ACCEPTED,
    m.PositionConfirmed: Information.POSITION_CONFIRMED,
    m.CoordinateSystem: Information.COORDINATE_SYSTEM,
}

_COMPANIONS: dict[Information, tuple[type[Content], ...]] = {
    Information.SHORTEN_REQUEST: (p.Level2Authority, p.ModeProfile, p.ShuntingGroups),
    Information.SH_AUTHORISED: (p.ShuntingGroups,),
    Information.SR_AUTHORISATION: (p.SrGroups,),
    Information.MA: (p.ModeProfile, p.ShuntingGroups),
    Information.SIGNAL_SPEED: (p.ModeProfile, p.ShuntingGroups),
}
"""The packets that share the row, and so the verdict, of another item of their message."""
_DEPENDENT = (p.ModeProfile, p.ShuntingGroups, p.SrGroups)

_DRIVING = (p.ConditionType.SOUND_HORN, p.ConditionType.NON_STOPPING, p.ConditionType.TUNNEL_STOPPING)


@saving.value("information item", saves="kind content companions")
class InformationItem:
    """What one row of the tables covers in one message."""

    __slots__ = ("companions", "content", "kind")

    def __init__(self, kind: Information, content: Content) -> None:
        self.kind = kind
        self.content = content
        self.companions: tuple[Content, ...] = ()


def information_items(
    contents: Iterable[Content], infill: bool = False, manoeuvre: bool = False
) -> tuple[list[InformationItem], list[Content]]:
    """Divide a message by the rows of 4.8, whatever the order of its packets (8.4.1.3).

    The second list has the mode profiles and lists of groups that came without what they belong to.
    What has no row is left out: the version order, and what 4.8.2.2 and 4.8.2.3 name.
    """
    found: list[InformationItem] = []
    owners: list[InformationItem] = []
    dependent: list[Content] = []
    for content in contents:
        if isinstance(content, _DEPENDENT) or any(_belongs(content, item) for item in owners):
            dependent.append(content)
        elif (kind := _kind(content, infill)) is not None:
            kind = Information.MANOEUVRE_MA if manoeuvre and kind is Information.MA else kind
            found.append(InformationItem(kind, content))
            if kind in _COMPANIONS:
                owners.append(found[-1])
    orphans = []
    for content in dependent:
        owner = next((item for item in owners if _belongs(content, item)), None)
        if owner is None:
            orphans.append(content)
        else:
            owner.companions += (content,)
    return found, orphans


def _belongs(content: Content, item: InformationItem) -> bool:
    return isinstance(content, _COMPANIONS[item.kind])


def _kind(content: Content, infill: bool) -> Information | None:
    if isinstance(content, p.LssmaToggle):
        return Information.LSSMA_ON if content.on else Information.LSSMA_OFF
    if isinstance(content, p.Level1Authority) and content.signal_speed_mps == 0 and not infill:
        return Information.SIGNAL_SPEED  # 3.11.6.4: a trip order, and no MA
    return _KINDS.get(type(content))


def without_driving_conditions(conditions: p.TrackConditions) -> p.TrackConditions:
    """Packet 68 spans two rows of 4.8.4; this is its part for the modes that accept only one."""
    return replace(conditions, areas=tuple(area for area in conditions.areas if area.kind not in _DRIVING))
