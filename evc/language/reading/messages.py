"""The variables of the messages from an RBC or RIU (8.7, 6.6.3.3.2)."""

from collections.abc import Callable, Mapping
from typing import Any

from evc.language import rbc_messages as m
from evc.language.bits import Record
from evc.language.errors import CodecError
from evc.language.packets import GroupId, Packet
from evc.language.reading.context import Context, mps
from evc.language.version import Version

UNKNOWN_LRBG = 0xFFFFFF
"""7.5.1.90."""


def _shift_m(r: Record, c: Context) -> float:
    """6.6.3.3.2 [1]: messages 15 and 34 of version 1 have none."""
    return c.metres(r.get("D_REF", 0))


_Variables = Callable[[Record, Context], tuple[Any, ...]]
_VARIABLES: Mapping[type[m.RbcMessage], _Variables | None] = {
    m.SrAuthorisation: lambda r, c: (c.metres_or_none(r["D_SR"]),),
    m.AuthorityMessage: None,
    m.ManoeuvreAuthorisation: lambda r, c: (r["T_REQUEST"], _shift_m(r, c), mps(r["V_SM"])),
    m.ManoeuvreRefused: lambda r, c: (r["T_REQUEST"],),
    m.TripExitRecognised: None,
    m.ConsistLengthAcknowledged: lambda r, c: (r["T_REQUEST"],),
    m.TrainDataAcknowledged: lambda r, c: (r["T_REQUEST"],),
    m.ShortenRequest: None,
    m.ConditionalStop: lambda r, c: (
        r["NID_EM"],
        _shift_m(r, c),
        c.direction,
        c.metres(r["D_EMERGENCYSTOP"]),
    ),
    m.UnconditionalStop: lambda r, c: (r["NID_EM"],),
    m.StopRevocation: lambda r, c: (r["NID_EM"],),
    m.GeneralMessage: None,
    m.ShuntingRefused: lambda r, c: (r["T_REQUEST"],),
    m.ShuntingAuthorised: lambda r, c: (r["T_REQUEST"],),
    m.SystemVersion: lambda r, c: (Version.from_code(r["M_VERSION"]),),
    m.ShiftedAuthority: lambda r, c: (_shift_m(r, c),),
    m.TrackAheadFreeRequest: lambda r, c: (
        (_shift_m(r, c), c.direction, c.metres(r["D_TAFDISPLAY"]), c.metres(r["L_TAFDISPLAY"]))
    ),
    m.InfillAuthority: None,
    m.SessionAcknowledged: None,
    m.TerminationAcknowledged: None,
    m.TrainRejected: None,
    m.TrainAccepted: None,
    m.PositionConfirmed: None,
    m.CoordinateSystem: lambda r, c: (bool(r["Q_ORIENTATION"]),),
}
MESSAGE_TYPES = {kind.NID: kind for kind in _VARIABLES}


def _nid_lrbg(record: Record) -> int:
    """Message 38 may come without one."""
    given = record.get("reference", [record])
    if len(given) > 1:
        raise CodecError("says more bytes than the content takes", packet="message 38", variable="L_MESSAGE")
    return int(given[0]["NID_LRBG"]) if given else UNKNOWN_LRBG


def typed_message(record: Record, version: Version, packets: tuple[Packet, ...]) -> m.RbcMessage:
    kind, lrbg = MESSAGE_TYPES[record["NID_MESSAGE"]], _nid_lrbg(record)
    if version.x == 1 and kind in (m.TrainRejected, m.TrainAccepted):  # 6.6.3.3.2 [2]
        lrbg = UNKNOWN_LRBG
    variables = _VARIABLES[kind]
    return kind(
        *(variables(record, Context(record, version, lrbg >> 14)) if variables else ()),
        t_train=record["T_TRAIN"],
        ack_required=bool(record["M_ACK"]),
        lrbg=None if lrbg == UNKNOWN_LRBG else GroupId(lrbg >> 14, lrbg & 0x3FFF),
        packets=packets,
    )
