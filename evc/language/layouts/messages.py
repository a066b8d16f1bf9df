"""Radio messages in both directions (8.4.4, 8.6, 8.7).

A message that may hold packets takes any of its version here. Which ones an on-board accepts is in
`evc.language.composition`.
"""

from collections.abc import Mapping
from functools import cache

from evc.language.bits import BYTES, Case, Group, Item, Layout, Length, Many, OneOf, Padding, Sized
from evc.language.layouts import variables as v
from evc.language.layouts import version1 as v1
from evc.language.layouts import version3 as v3
from evc.language.layouts.track_packets import PACKETS, UNKNOWN_PACKET, VBC_MARKERS
from evc.language.layouts.train_packets import TRAIN_PACKETS
from evc.language.version import V2_3, Version

FIRST_TRAIN_MESSAGE = 128
MAX_MESSAGE_BYTES = 1023
REQUEST_T_TRAIN = v.T_TRAIN.keyed("T_REQUEST")
"""The time stamp of the message that is answered."""
TRACK_HEADER = v.T_TRAIN, v.M_ACK, v.NID_LRBG
"""8.4.4.6.1, after NID_MESSAGE and L_MESSAGE."""
_TRAIN_HEADER = v.T_TRAIN, v.NID_ENGINE
"""8.4.4.7.1."""
WITH_PACKETS = frozenset({2, 3, 4, 9, 24, 28, 33, 37})
SESSION_ACKNOWLEDGEMENT = 38
_HEADER_38 = v.T_TRAIN, v.M_ACK, Many("reference", v.NID_LRBG)
"""8.7.16 prints no NID_LRBG, which 8.4.4.6.1 gives to every message. Both forms are read."""

Messages = Mapping[int, tuple[str, Item]]
"""By number: the title, and what follows the header."""


def message_case(title: str, *items: Item) -> Case:
    """8.4.1.2, 8.4.4.1, 8.4.4.2, 8.4.4.2.1, 8.4.4.5."""
    return Case(title, Sized(v.NID_MESSAGE, Length(v.L_MESSAGE, BYTES), *items, Padding()))


_FROM_2_3: Messages = {
    4: ("SM Authorisation", (REQUEST_T_TRAIN, v.Q_SCALE, v.D_REF, v3.V_SM)),  # 8.7.2.1
    5: ("SM Refused", REQUEST_T_TRAIN),  # 8.7.2.2
    7: ("Acknowledgement of safe consist length", REQUEST_T_TRAIN),  # 8.7.3.1
    SESSION_ACKNOWLEDGEMENT: ("Acknowledgement of session establishment", ()),  # 8.7.16
}
"""6.5.2.3.7.1, 6.5.2.3.8.1."""


@cache
def track_messages(version: Version) -> Messages:
    """8.5.3, without the packets."""
    shift = v.D_REF if version.x > 1 else ()  # 6.5.1.6.7, 6.5.1.6.8
    return {
        2: ("SR Authorisation", (v.Q_SCALE, v.D_SR)),  # 8.7.1
        3: ("Movement Authority", ()),  # 8.7.2
        6: ("Recognition of exit from TRIP mode", ()),  # 8.7.3
        8: ("Acknowledgement of Train Data", REQUEST_T_TRAIN),  # 8.7.4
        9: ("Request to Shorten MA", ()),  # 8.7.5
        15: ("Conditional Emergency Stop", (v.NID_EM, v.Q_SCALE, shift, v.Q_DIR, v.D_EMERGENCYSTOP)),  # 8.7.6
        16: ("Unconditional Emergency Stop", v.NID_EM),  # 8.7.7
        18: ("Revocation of Emergency Stop", v.NID_EM),  # 8.7.8
        24: ("General message", ()),  # 8.7.9
        27: ("SH Refused", REQUEST_T_TRAIN),  # 8.7.10
        28: ("SH Authorised", REQUEST_T_TRAIN),  # 8.7.11
        32: ("RBC/RIU System Version", v.M_VERSION),  # 8.7.12
        33: ("MA with Shifted Location Reference", (v.Q_SCALE, v.D_REF)),  # 8.7.13
        # 8.7.14
        34: ("Track Ahead Free Request", (v.Q_SCALE, shift, v.Q_DIR, v.D_TAFDISPLAY, v.L_TAFDISPLAY)),
        37: ("Infill MA", ()),  # 8.7.15
        39: ("Acknowledgement of termination of a communication session", ()),  # 8.7.17
        40: ("Train Rejected", ()),  # 8.7.18
        41: ("Train Accepted", ()),  # 8.7.19
        43: ("SoM position report confirmed by RBC", ()),  # 8.7.21
        45: ("Assignment of coordinate system", v.Q_ORIENTATION),  # 8.7.22
        **(_FROM_2_3 if version >= V2_3 else {}),
    }


def _train_messages(version: Version) -> Messages:
    """8.5.2, 8.4.4.7.2."""
    packets, old = TRAIN_PACKETS[version], version.x == 1
    position = Group("position", OneOf(v.NID_PACKET, {number: packets[number] for number in (0, 1)}))
    more = Many("packets", OneOf(v.NID_PACKET, {n: case for n, case in packets.items() if n > 1}))
    reason = v1.Q_TRACKDEL if old else v.Q_MARQSTREASON  # 6.5.1.6.6.3
    outcome = v1.Q_EMERGENCYSTOP if old else v.Q_EMERGENCYSTOP
    messages: dict[int, tuple[str, Item]] = {
        # 8.6.1
        129: ("Validated Train Data", (position, Group("train", OneOf(v.NID_PACKET, {11: packets[11]})))),
        130: ("Request for Shunting", position),  # 8.6.2
        132: ("MA Request", (reason, position, more)),  # 8.6.3
        136: ("Train Position Report", (position, more)),  # 8.6.4
        137: ("Request to shorten MA is granted", (REQUEST_T_TRAIN, position)),  # 8.6.5
        138: ("Request to shorten MA is rejected", (REQUEST_T_TRAIN, position)),  # 8.6.6
        146: ("Acknowledgement", REQUEST_T_TRAIN),  # 8.6.7
        147: ("Acknowledgement of Emergency Stop", (v.NID_EM, outcome, position)),  # 8.6.8
        149: ("Track Ahead Free Granted", position),  # 8.6.9
        150: ("End of Mission", position),  # 6.5.1.6.6.3.2, 6.5.2.3.7.2
        153: ("Radio infill request", (v.NID_C, v.NID_BG, v.Q_INFILL, position)),  # 8.6.11
        154: ("No compatible version supported", ()),  # 8.6.12
        155: ("Initiation of a communication session", ()),  # 8.6.13
        156: ("Termination of a communication session", ()),  # 8.6.14
        157: ("SoM Position Report", (v.Q_STATUSLRBG, position, more)),  # 8.6.15
        158: ("Text message acknowledged by driver", (v.NID_TEXTMESSAGE, position)),  # 8.6.16
        159: ("Session Established", more),  # 8.6.17
    }
    if old:
        del messages[158]  # 6.5.1.6.6.4
    if version >= V2_3:
        consist = Group("consist", OneOf(v.NID_PACKET, {10: packets[10]}))
        messages[131] = "Request for Supervised Manoeuvre", (position, consist, more)  # 8.6.2.1, 8.4.4.4.5
        messages[133] = "Safe consist length information", (position, consist)  # 8.6.3.1
        messages[150] = "End of Mission", (v3.Q_DESK, position)  # 8.6.10
    return messages


@cache
def track_message_layout(version: Version, skip_unknown: bool) -> Layout:
    """The messages of an RBC or RIU. `skip_unknown` is for one of a higher Y (3.17.3.11 c)."""
    known = {number: case for number, case in PACKETS[version].items() if number not in VBC_MARKERS}
    packets = Many("packets", OneOf(v.NID_PACKET, known, other=UNKNOWN_PACKET if skip_unknown else None))
    cases = {
        number: message_case(
            title,
            _HEADER_38 if number == SESSION_ACKNOWLEDGEMENT else TRACK_HEADER,
            variables,
            packets if number in WITH_PACKETS else (),
        )
        for number, (title, variables) in track_messages(version).items()
    }
    return Layout(OneOf(v.NID_MESSAGE, cases, "message"))


@cache
def train_message_layout(version: Version) -> Layout:
    cases = {
        number: message_case(title, _TRAIN_HEADER, content)
        for number, (title, content) in _train_messages(version).items()
    }
    return Layout(OneOf(v.NID_MESSAGE, cases, "message"))
