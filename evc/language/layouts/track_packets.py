"""The packets from track to train (7.4.2), and which of them each version has."""

from collections.abc import Mapping

from evc.language.bits import Case, Group, Item, Length, Remainder, Repeat, Sized, Text, Var, When
from evc.language.layouts import variables as v
from evc.language.layouts import version1 as v1
from evc.language.layouts import version3 as v3
from evc.language.version import V1_0, V1_1, V2_0, V2_1, V2_2, V2_3, V3_0, Version

Packets = Mapping[int, Case]


def _packet(title: str, *items: Item) -> Case:
    """7.3.3.2: number, direction, length and content."""
    return Case(title, Sized(v.NID_PACKET, v.Q_DIR, Length(v.L_PACKET), *items))


def _located(title: str, *items: Item) -> Case:
    return _packet(title, v.Q_SCALE, *items)


def opaque(title: str) -> Case:
    """A packet of which only the header is known (7.3.3.4)."""
    return Case(title, Sized(v.NID_PACKET, Var("Q_DIR", 2), Length(v.L_PACKET), Remainder()))


def _any(key: str, *items: Item) -> Repeat:
    return Repeat(v.N_ITER, key, *items)


def _some(key: str, *items: Item) -> Repeat:
    return Repeat(v.N_ITER, key, *items, first=True)


def _profile(*items: Item) -> Item:
    return (
        v.Q_TRACKINIT,
        When(v.Q_TRACKINIT, 1, v.D_TRACKINIT),
        When(v.Q_TRACKINIT, 0, _some("element", *items)),
    )


def with_ntc(level: Var) -> Item:
    return level, When(level, 1, v.NID_NTC)


TRACTION = v.M_VOLTAGE, When(v.M_VOLTAGE, range(1, 16), v.NID_CTRACTION)
_GROUP = v.Q_NEWCOUNTRY, When(v.Q_NEWCOUNTRY, 1, v.NID_C), v.NID_BG
_RBC = v.NID_C, v.NID_RBC
_TIMER = v.Q_SECTIONTIMER, When(v.Q_SECTIONTIMER, 1, v.T_SECTIONTIMER, v.D_SECTIONTIMERSTOPLOC)
_AUTHORITY = (
    (v.V_EMA, v.T_EMA, _any("section", v.L_SECTION, _TIMER), v.L_ENDSECTION, _TIMER),
    (v.Q_ENDTIMER, When(v.Q_ENDTIMER, 1, v.T_ENDTIMER, v.D_ENDTIMERSTARTLOC)),
    (v.Q_DANGERPOINT, When(v.Q_DANGERPOINT, 1, v.D_DP, v.V_RELEASEDP)),
    (v.Q_OVERLAP, When(v.Q_OVERLAP, 1, v.D_STARTOL, v.T_OL, v.D_OL, v.V_RELEASEOL)),
)
_PERMISSIONS = v.Q_NVGUIPERM, v.Q_NVSBFBPERM, v.Q_NVINHSMICPERM
_ADHESION_LIMITS = v.A_NVMAXREDADH1, v.A_NVMAXREDADH2, v.A_NVMAXREDADH3
_OPERATING_VALUES = (
    (v.V_NVALLOWOVTRP, v.V_NVSUPOVTRP, v.D_NVOVTRP, v.T_NVOVTRP, v.D_NVPOTRP),
    (v.M_NVCONTACT, v.T_NVCONTACT, v.M_NVDERUN, v.D_NVSTFF, v.Q_NVDRIVER_ADHES),
)
_KV_SET = (
    (v.Q_NVKVINTSET, When(v.Q_NVKVINTSET, 1, v.A_NVP12, v.A_NVP23)),
    _some("step", v.V_NVKVINT, v.M_NVKVINT, When(v.Q_NVKVINTSET, 1, v.M_NVKVINT.keyed("M_NVKVINT_B"))),
)
_CORRECTIONS = (
    (v.M_NVAVADH, v.M_NVEBCL, v.Q_NVKINT),
    When(v.Q_NVKINT, 1, _some("Kv set", _KV_SET), _some("Kr step", v.L_NVKRINT, v.M_NVKRINT), v.M_NVKTINT),
)
_TEXT_ACKNOWLEDGEMENT = (
    v.Q_TEXTCONFIRM,
    When(
        v.Q_TEXTCONFIRM,
        range(1, 4),
        (v.Q_CONFTEXTDISPLAY, v.Q_TEXTREPORT, When(v.Q_TEXTREPORT, 1, v.NID_TEXTMESSAGE, _RBC)),
    ),
)
_CHARACTERS = Text(v.L_TEXT, v.X_TEXT)


def _text(title: str, mode: Var, *items: Item, level: Var = v.M_LEVELTEXTDISPLAY) -> Case:
    state = mode, with_ntc(level)
    start, end = Group("start", v.D_TEXTDISPLAY, state), Group("end", v.L_TEXTDISPLAY, v.T_TEXTDISPLAY, state)
    return _located(title, v.Q_TEXTCLASS, v.Q_TEXTDISPLAY, start, end, *items)


def _texts(plain: int, fixed: int, mode: Var, level: Var = v.M_LEVELTEXTDISPLAY) -> Packets:
    """7.4.2.23, 7.4.2.24."""
    return {
        plain: _text("Plain text", mode, _TEXT_ACKNOWLEDGEMENT, _CHARACTERS, level=level),
        fixed: _text("Fixed text", mode, _TEXT_ACKNOWLEDGEMENT, v.Q_TEXT, level=level),
    }


def _level_orders(level: Var) -> Packets:
    """7.4.2.9, 7.4.2.11.2."""
    return {
        41: _located("Level Transition Order", v.D_LEVELTR, _some("level", with_ntc(level), v.L_ACKLEVELTR)),
        46: _packet("Conditional Level Transition Order", _some("level", with_ntc(level))),
    }


def _static_speeds(*category: Item) -> Case:
    step = v.D_STATIC, v.V_STATIC, v.Q_FRONT, _any("category", *category, v.V_DIFF)
    return _located("International Static Speed Profile", _some("step", step))


def _axle_load_area(load: Var) -> Item:
    return v.D_AXLELOAD, v.L_AXLELOAD, v.Q_FRONT, _any("category", load, v.V_AXLELOAD)


def _conditions(kind: Var) -> Case:
    return _located("Track Condition", _profile(v.D_TRACKCOND, v.L_TRACKCOND, kind))


def _suitability(kind: Var, *by_kind: Item) -> Case:
    values = [When(kind, code, item) for code, item in enumerate(by_kind)]
    return _located("Route Suitability Data", _profile(v.D_SUITABILITY, kind, values))


def _geographical(position: Var) -> Case:
    reference = _GROUP, v.D_POSOFF, v.Q_MPOSITION, position
    return _located("Geographical Position Information", _some("reference", reference))


def _modes(mode: Var, *more: Item) -> Case:
    area = v.D_MAMODE, mode, v.V_MAMODE, v.L_MAMODE, v.L_ACKMAMODE, *more
    return _located("Mode Profile", _some("area", area))


def _traction_change(*system: Item) -> Case:
    return _located("Track Condition Change of traction system", v.D_TRACTION, *system)


_LINK = v.D_LINK, _GROUP, v.Q_LINKORIENTATION, v.Q_LINKREACTION, v.Q_LOCACC
_EXTERNAL = "Data for applications outside ETCS"
_RUNNING_NUMBER = "Train running number from RBC"
_VBC_MARKER = "Virtual Balise Cover marker"

_IN_ALL: Packets = {
    5: _located("Linking", _some("group", _LINK)),  # 7.4.2.2
    12: _located("Level 1 Movement Authority", v.V_MAIN, _AUTHORITY),  # 7.4.2.3
    15: _located("Level 2 Movement Authority", _AUTHORITY),  # 7.4.2.4
    16: _located("Repositioning Information", v.L_SECTION),  # 7.4.2.5
    21: _located("Gradient Profile", _some("step", v.D_GRADIENT, v.Q_GDIR, v.G_A)),  # 7.4.2.6
    **_level_orders(v.M_LEVELTR),
    42: _packet("Session Management", v.Q_RBC, _RBC, v.NID_RADIO, v.Q_SLEEPSESSION),  # 7.4.2.10
    45: _packet("Radio Network registration", v.NID_MN),  # 6.5.2.3.13.1
    49: _packet("List of Balise Groups for SH Area", _any("group", _GROUP)),  # 7.4.2.12
    57: _packet("Movement Authority Request Parameters", v.T_MAR, v.T_TIMEOUTRQST, v.T_CYCRQST),  # 7.4.2.14
    # 7.4.2.15
    58: _located(
        "Position Report Parameters", v.T_CYCLOC, v.D_CYCLOC, v.M_LOC, _any("location", v.D_LOC, v.Q_LGTLOC)
    ),
    63: _packet("List of Balise Groups in SR Authority", _any("group", _GROUP)),  # 7.4.2.16
    65: _located("Temporary Speed Restriction", v.NID_TSR, v.D_TSR, v.L_TSR, v.Q_FRONT, v.V_TSR),  # 7.4.2.17
    66: _packet("Temporary Speed Restriction Revocation", v.NID_TSR),  # 7.4.2.18
    # 7.4.2.19
    67: _located("Track Condition Big Metal Masses", _some("element", v.D_TRACKCOND, v.L_TRACKCOND)),
    71: _located("Adhesion Factor", v.D_ADHESION, v.L_ADHESION, v.M_ADHESION),  # 7.4.2.22
    90: _packet("Track Ahead Free up to level 2 transition location", _GROUP),  # 7.4.2.26.2
    131: _located("RBC transition order", v.D_RBCTR, _RBC, v.NID_RADIO, v.Q_SLEEPSESSION),  # 7.4.2.27
    132: _packet("Danger for Shunting information", v.Q_ASPECT),  # 7.4.2.28
    # 7.4.2.29
    133: _located(
        "Radio infill area information",
        (v.Q_RIU, v.NID_C, v.NID_RIU, v.NID_RADIO, v.D_INFILL, Group("signal", v.NID_C, v.NID_BG)),
    ),
    134: _located("End of Loop Marker", v.NID_LOOP, v.D_LOOP, v.L_LOOP, v.Q_LOOPDIR, v.Q_SSCODE),  # 7.4.2.30
    136: _packet("Infill location reference", _GROUP),  # 7.4.2.32
    137: _packet("Stop if in Staff Responsible", v.Q_SRSTOP),  # 7.4.2.33
    138: _located("Reversing area information", v.D_STARTREVERSE, v.L_REVERSEAREA),  # 7.4.2.34
    139: _located("Reversing supervision information", v.D_REVERSE, v.V_REVERSE),  # 7.4.2.35
    141: _packet("Default Gradient for Temporary Speed Restriction", v.Q_GDIR, v.G_TSR),  # 7.4.2.37
    254: _packet("Default balise, loop or RIU information"),  # 7.4.2.38
}

_FROM_1_1: Packets = {
    2: _packet("System Version order", v.M_VERSION),  # 7.4.2.1
    # 7.4.2.2.1
    6: _packet("Virtual Balise Cover order", v.Q_VBCO, v.NID_VBCMK, v.NID_C, When(v.Q_VBCO, 1, v.T_VBC)),
    135: _packet("Stop Shunting on desk opening"),  # 7.4.2.31
    145: _packet("Inhibition of balise group message consistency reaction"),  # 7.4.2.37.2
}

_IN_2: Packets = {
    0: Case(_VBC_MARKER, v.NID_PACKET, v.NID_VBCMK),  # 7.4.2.0, 7.3.3.5
    # 7.4.2.1.1
    3: _located(
        "National Values",
        (v.D_VALIDNV, _some("country", v.NID_C)),
        (v.V_NVSHUNT, v.V_NVSTFF, v.V_NVONSIGHT, v.V_NVLIMSUPERV, v.V_NVUNFIT, v.V_NVREL, v.D_NVROLL),
        (v.Q_NVSBTSMPERM, v.Q_NVEMRRLS, _PERMISSIONS, _OPERATING_VALUES),
        (_ADHESION_LIMITS, v.Q_NVLOCACC, _CORRECTIONS),
    ),
    # 7.4.2.3.1
    13: _located("Staff Responsible distance from loop", _GROUP, _some("reference", _GROUP, v.D_SR)),
    # 7.4.2.7
    27: _static_speeds(v.Q_DIFF, When(v.Q_DIFF, 0, v.NC_CDDIFF), When(v.Q_DIFF, (1, 2), v.NC_DIFF)),
    39: _traction_change(TRACTION),  # 7.4.2.8
    # 7.4.2.8.1
    40: _located("Track Condition Change of allowed current consumption", v.D_CURRENT, v.M_CURRENT),
    44: _packet(_EXTERNAL, v.NID_XUSER, When(v.NID_XUSER, 102, v.NID_NTC), Remainder()),  # 7.4.2.11
    51: _located("Axle Load Speed Profile", _profile(_axle_load_area(v.M_AXLELOADCAT))),  # 7.4.2.13
    # 7.4.2.13.1
    52: _located(
        "Permitted Braking Distance Information",
        _profile(v.D_PBD, v.Q_GDIR, v.G_PBDSR, v.Q_PBDSR, v.D_PBDSR, v.L_PBDSR),
    ),
    64: _packet("Inhibition of revocable TSRs from balises in level 2"),  # 7.4.2.16.1
    68: _conditions(v.M_TRACKCOND),  # 7.4.2.20
    # 7.4.2.20.1
    69: _located(
        "Track Condition Station Platforms",
        _profile(v.D_TRACKCOND, v.L_TRACKCOND, v.M_PLATFORM, v.Q_PLATFORM),
    ),
    70: _suitability(v.Q_SUITABILITY, v.M_LINEGAUGE, v.M_AXLELOADCAT, TRACTION),  # 6.5.2.3.12.2
    79: _geographical(v.M_POSITION),  # 7.4.2.25
    80: _modes(v.M_MAMODE, v.Q_MAMODE),  # 7.4.2.26
    # 7.4.2.26.1
    88: _located(
        "Level Crossing information",
        (v.NID_LX, v.D_LX, v.L_LX, v.Q_LXSTATUS),
        When(v.Q_LXSTATUS, 1, v.V_LX, v.Q_STOPLX, When(v.Q_STOPLX, 1, v.L_STOPLX)),
    ),
    140: _packet(_RUNNING_NUMBER, v.NID_OPERATIONAL),  # 7.4.2.36
    # 7.4.2.37.1
    143: _packet("Session Management with neighbouring RIU", v.Q_RIU, v.NID_C, v.NID_RIU, v.NID_RADIO),
    180: _packet("LSSMA display toggle order", v.Q_LSSMA, When(v.Q_LSSMA, 1, v.T_LSSMA)),  # 7.4.2.37.3
    181: _packet("Generic LS function marker"),  # 7.4.2.37.4
}

# 6.5.1.5.4, 6.5.1.5.6, 6.5.1.5.7, 6.5.1.5.9, 6.5.1.5.10, 6.5.1.5.14, 6.5.1.5.15, 6.5.1.5.17, 6.5.1.5.18
_IN_1: Packets = {
    3: _located(
        "National Values",
        (v1.D_VALIDNV, _any("country", v.NID_C)),
        (v.V_NVSHUNT, v.V_NVSTFF, v.V_NVONSIGHT, v.V_NVUNFIT, v.V_NVREL, v.D_NVROLL),
        (v1.Q_NVSRBKTRG, v.Q_NVEMRRLS, _OPERATING_VALUES),
    ),
    27: _static_speeds(v1.NC_DIFF),
    39: _traction_change(v1.M_TRACTION),
    44: _packet(_EXTERNAL, v.NID_XUSER, Remainder()),
    51: _located(
        "Axle Load Speed Profile",
        (v.Q_TRACKINIT, When(v.Q_TRACKINIT, 0, _some("element", _axle_load_area(v1.M_AXLELOAD)))),
    ),
    68: _conditions(v1.M_TRACKCOND),
    70: _suitability(v1.Q_SUITABILITY, (), v1.M_AXLELOAD, v1.M_TRACTION),
    72: _text("Plain text", v1.M_MODETEXTDISPLAY, v1.Q_TEXTCONFIRM, _CHARACTERS),
    76: opaque("Fixed text, which is ignored"),  # 6.6.3.1.1.1
    79: _geographical(v1.M_POSITION),
    80: _modes(v1.M_MAMODE),
    140: _packet(_RUNNING_NUMBER, v1.NID_OPERATIONAL),
}

# 6.5.1.5.21, 6.5.1.5.22, 6.5.1.5.23, 6.5.1.5.24, 6.5.1.5.25
_ONLY_1_1: Packets = {
    200: _packet(_VBC_MARKER, v.NID_VBCMK),
    203: _packet("National Values for braking curves", _PERMISSIONS, _ADHESION_LIMITS, _CORRECTIONS),
    206: _conditions(v1.M_TRACKCONDBC),
    207: _IN_2[70],
    239: _IN_2[39],
}

# 7.4.2.7.1, 7.4.2.7.2
_FROM_2_3: Packets = {
    31: _located("RBC transition order, FRMCS", v.D_RBCTR, _RBC, v.Q_SLEEPSESSION),
    32: _packet("Session Management, FRMCS", v.Q_RBC, _RBC, v.Q_SLEEPSESSION),
}
_ONLY_2_3: Packets = {
    **_texts(73, 74, v3.M_MODETEXTDISPLAY),
    245: _packet("Radio Network type", v3.Q_NETWORKTYPE),  # 6.5.2.3.16.2
}
_IN_3: Packets = {
    **_level_orders(v3.M_LEVELTR),
    **_texts(73, 74, v3.M_MODETEXTDISPLAY, v3.M_LEVELTEXTDISPLAY),
    # 7.4.2.11.1
    45: _packet("Radio Network transition order", v3.Q_NETWORKTYPE, When(v3.Q_NETWORKTYPE, (1, 2), v.NID_MN)),
    70: _suitability(v.Q_SUITABILITY, v.M_LINEGAUGE, v3.M_LINEAXLELOADCAT, TRACTION),  # 7.4.2.21
}

_UP_TO_2_1 = {**_IN_ALL, **_FROM_1_1, **_IN_2, **_texts(72, 76, v.M_MODETEXTDISPLAY)}
_FROM_2_2 = {**_IN_ALL, **_FROM_1_1, **_IN_2, **_texts(73, 74, v.M_MODETEXTDISPLAY_2_2)}

PACKETS: Mapping[Version, Packets] = {
    V1_0: {**_IN_ALL, **_IN_1},  # 6.5.1.7.1, 6.5.1.7.2, 6.5.1.7.3, 6.5.1.7.4
    V1_1: {**_IN_ALL, **_IN_1, **_FROM_1_1, **_ONLY_1_1},  # 6.5.1.5.2
    V2_0: _UP_TO_2_1,  # 6.5.2.3.1.1
    V2_1: _UP_TO_2_1,
    V2_2: _FROM_2_2,  # 6.5.2.3.14
    V2_3: {**_FROM_2_2, **_FROM_2_3, **_ONLY_2_3},  # 6.5.2.3.16.1
    V3_0: {**_FROM_2_2, **_FROM_2_3, **_IN_3},  # 7.4.1.1
}
UNKNOWN_PACKET = opaque("unknown, of a higher version")
"""3.17.3.11."""
END_OF_INFORMATION = 255
VBC_MARKERS = (0, 200)
