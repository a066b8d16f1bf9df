"""Linking, levels, radio sessions, texts and the other orders."""

from typing import Any

from evc.language import packets as p
from evc.language.bits import Record
from evc.language.layouts import variables as v
from evc.language.layouts import version3 as v3
from evc.language.layouts.kinds import digits_of
from evc.language.modes import Level, Mode
from evc.language.reading.context import Context, Readers, seconds_or_none
from evc.language.version import V2_2, Version

_LEVELS = (Level.L0, Level.NTC, Level.L1, Level.L2, Level.L2)
"""By M_LEVELTR and M_LEVELTEXTDISPLAY. 6.6.3.2.3 [21], [22], 6.6.5.2.1, 6.6.5.2.3, 6.6.5.2.4."""
_TEXT_LEVELS = (*_LEVELS, None)
_TEXT_LEVELS_3 = (*_LEVELS[:4], None)
_TEXT_MODES = {
    code: mode for code, name in v3.M_MODETEXTDISPLAY.labels.items() for mode in Mode if mode == name
}
_FRMCS_IN_1 = 0x901999
"""6.6.3.2.3 [23]."""
_REACTIONS = tuple(p.Reaction)
_NATIONAL_SYSTEM = 102
_NTC_OF_USER = {13: 28, 39: 11}
"""6.6.3.2.3 [20]."""
_DAY_S = 86400.0


def _linking(r: Record, c: Context) -> p.Packet:
    links = tuple(
        p.Link(
            distance_m,
            c.group(link),
            bool(link["Q_LINKORIENTATION"]),
            _REACTIONS[link["Q_LINKREACTION"]],
            float(link["Q_LOCACC"]),
        )
        for distance_m, link in c.along(r["group"], "D_LINK")
    )
    return p.Linking(links, direction=c.direction)


def _levels(r: Record, c: Context) -> tuple[p.LevelChoice, ...]:
    return tuple(
        p.LevelChoice(
            _LEVELS[level["M_LEVELTR"]],
            level.get("NID_NTC"),
            c.metres(level.get("L_ACKLEVELTR", 0)),
            code_4=level["M_LEVELTR"] == 4,
        )
        for level in r["level"]
    )


def _number(r: Record) -> str:
    return digits_of(r["NID_RADIO"], 64)


def _external_data(r: Record, c: Context) -> p.Packet:
    user, nid_ntc = r["NID_XUSER"], r.get("NID_NTC")
    if c.version.x == 1 and user in _NTC_OF_USER:
        user, nid_ntc = _NATIONAL_SYSTEM, _NTC_OF_USER[user]
    return p.ExternalData(user, nid_ntc, r["DATA"], direction=c.direction)


def _ma_request_parameters(r: Record, c: Context) -> p.Packet:
    return p.MaRequestParameters(
        seconds_or_none(r["T_MAR"], 255),
        seconds_or_none(r["T_TIMEOUTRQST"], 1023),
        seconds_or_none(r["T_CYCRQST"], 255),
        direction=c.direction,
    )


def _report_parameters(r: Record, c: Context) -> p.Packet:
    return p.PositionReportParameters(
        seconds_or_none(r["T_CYCLOC"], 255),
        c.metres_or_none(r["D_CYCLOC"]),
        p.ReportOnGroups(r["M_LOC"]),
        tuple(p.ReportLocation(at_m, bool(e["Q_LGTLOC"])) for at_m, e in c.along(r["location"], "D_LOC")),
        direction=c.direction,
    )


def _text_condition(r: Record, c: Context, distance: str) -> p.TextCondition:
    return p.TextCondition(
        c.metres_or_none(r[distance]),
        seconds_or_none(r.get("T_TEXTDISPLAY", 1023), 1023),
        _TEXT_MODES.get(r["M_MODETEXTDISPLAY"]),
        (_TEXT_LEVELS if c.version.x < 3 else _TEXT_LEVELS_3)[r["M_LEVELTEXTDISPLAY"]],
        r.get("NID_NTC"),
    )


def _text(r: Record, c: Context) -> dict[str, Any]:
    """Version 1 lacks the two qualifiers of the acknowledgement: 6.6.3.2.3 [6]."""
    reported = r.get("Q_TEXTREPORT")
    return {
        "important": bool(r["Q_TEXTCLASS"]),
        "all_conditions": bool(r["Q_TEXTDISPLAY"]),
        "start": _text_condition(r["start"], c, "D_TEXTDISPLAY"),
        "end": _text_condition(r["end"], c, "L_TEXTDISPLAY"),
        "confirmation": p.Confirmation(r["Q_TEXTCONFIRM"]),
        "ack_needs_end_condition": bool(r.get("Q_CONFTEXTDISPLAY")),
        "report": p.TextReport(r["NID_TEXTMESSAGE"], r["NID_C"], r["NID_RBC"]) if reported else None,
        "fs_covers_ad": c.version < V2_2,
        "direction": c.direction,
    }


def _plain_text(r: Record, c: Context) -> p.Packet:
    """7.5.1.174."""
    return p.PlainText(r["X_TEXT"].decode("latin-1"), **_text(r, c))


def _fixed_text(r: Record, c: Context) -> p.Packet:
    """7.5.1.136."""
    # The number goes on to the DMI, which has the words in each of the driver's languages (3.12.3.3.1).
    return p.FixedText(v.Q_TEXT.labels[r["Q_TEXT"]], q_text=r["Q_TEXT"], **_text(r, c))


def _geographical_position(r: Record, c: Context) -> p.Packet:
    end = 0xFFFFF if c.version.x == 1 else 0xFFFFFF  # 6.6.3.2.3 [14]
    references = tuple(
        p.KilometreReference(
            c.group(e),
            c.metres(e["D_POSOFF"]),
            bool(e["Q_MPOSITION"]),
            None if e["M_POSITION"] == end else float(e["M_POSITION"]),
        )
        for e in r["reference"]
    )
    return p.GeographicalPosition(references, direction=c.direction)


def _radio_infill(r: Record, c: Context) -> p.Packet:
    signal = p.GroupId(r["signal"]["NID_C"], r["signal"]["NID_BG"])
    riu = r["NID_C"], r["NID_RIU"], _number(r)
    return p.RadioInfillArea(bool(r["Q_RIU"]), *riu, c.metres(r["D_INFILL"]), signal, direction=c.direction)


def _loop_marker(r: Record, c: Context) -> p.Packet:
    start_m, length_m = c.metres(r["D_LOOP"]), c.metres(r["L_LOOP"])
    return p.EndOfLoopMarker(
        r["NID_LOOP"], start_m, length_m, bool(r["Q_LOOPDIR"]), r["Q_SSCODE"], direction=c.direction
    )


def _rbc(r: Record) -> tuple[int, int, str, bool, bool]:
    frmcs_only = "NID_RADIO" not in r
    return r["NID_C"], r["NID_RBC"], "" if frmcs_only else _number(r), bool(r["Q_SLEEPSESSION"]), frmcs_only


def _session_order(r: Record, c: Context) -> p.Packet:
    return p.SessionOrder(bool(r["Q_RBC"]), *_rbc(r), direction=c.direction)


def _transition_order(r: Record, c: Context) -> p.Packet:
    return p.RbcTransitionOrder(c.metres(r["D_RBCTR"]), *_rbc(r), direction=c.direction)


def _network_order(r: Record, c: Context) -> p.Packet:
    """Below version 3 the packet alone means GSM-R (6.6.5.2.7)."""
    nid_mn = r.get("NID_MN", p.NO_GSM_R_NETWORK)
    kind = p.NetworkType(r.get("Q_NETWORKTYPE", p.NetworkType.GSM_R))
    return p.NetworkOrder(nid_mn, kind, c.version.x == 1 and nid_mn == _FRMCS_IN_1, direction=c.direction)


READERS: Readers = {
    2: lambda r, c: p.VersionOrder(Version.from_code(r["M_VERSION"]), direction=c.direction),
    5: _linking,
    6: lambda r, c: p.VbcOrder(
        r["NID_VBCMK"], r["NID_C"], r["T_VBC"] * _DAY_S if r["Q_VBCO"] else None, direction=c.direction
    ),
    31: _transition_order,
    32: _session_order,
    41: lambda r, c: p.LevelTransitionOrder(
        c.metres_or_none(r["D_LEVELTR"]), _levels(r, c), direction=c.direction
    ),
    42: _session_order,
    44: _external_data,
    45: _network_order,
    46: lambda r, c: p.ConditionalLevelOrder(_levels(r, c), direction=c.direction),
    57: _ma_request_parameters,
    58: _report_parameters,
    72: _plain_text,
    73: _plain_text,
    74: _fixed_text,
    76: _fixed_text,
    79: _geographical_position,
    131: _transition_order,
    133: _radio_infill,
    134: _loop_marker,
    136: lambda r, c: p.InfillReference(c.group(r), direction=c.direction),
    # 6.6.3.2.3 [10]: the F of version 1 may stand anywhere.
    140: lambda r, c: p.RunningNumberOrder(digits_of(r["NID_OPERATIONAL"], 32), direction=c.direction),
    143: lambda r, c: p.RiuSessionOrder(
        bool(r["Q_RIU"]), r["NID_C"], r["NID_RIU"], _number(r), direction=c.direction
    ),
    145: lambda r, c: p.InhibitConsistencyReaction(direction=c.direction),
    245: lambda r, c: p.NetworkTypeOrder(p.NetworkType(r["Q_NETWORKTYPE"]), direction=c.direction),
    254: lambda r, c: p.DefaultInformation(direction=c.direction),
}
