"""The packets from train to track (7.4.3), and which of them each version has."""

from collections.abc import Mapping

from evc.language.bits import Case, Item, Length, Remainder, Repeat, Sized, Var, When
from evc.language.layouts import variables as v
from evc.language.layouts import version1 as v1
from evc.language.layouts import version3 as v3
from evc.language.layouts.track_packets import TRACTION, Packets, with_ntc
from evc.language.version import V1_0, V1_1, V2_0, V2_1, V2_2, V2_3, V3_0, Version


def _packet(title: str, *items: Item) -> Case:
    """7.3.3.2: number, length and content."""
    return Case(title, Sized(v.NID_PACKET, Length(v.L_PACKET), *items))


def _packets(
    mode: Var, error: Var, train_data: Item, speed: Var = v.V_TRAIN, level: Var = v.M_LEVEL
) -> Packets:
    report = (
        (v.D_LRBG, v.Q_DIRLRBG, v.Q_DLRBG, v.L_DOUBTOVER, v.L_DOUBTUNDER),
        (v.Q_INTEGRITY, When(v.Q_INTEGRITY, (1, 2), v.L_TRAININT)),
        (speed, v.Q_DIRTRAIN, mode, with_ntc(level)),
    )
    return {
        0: _packet("Position Report", v.Q_SCALE, v.NID_LRBG, report),  # 7.4.3.1
        # 7.4.3.2
        1: _packet(
            "Position Report based on two balise groups", v.Q_SCALE, v.NID_LRBG, v.NID_PRVLRBG, report
        ),
        4: _packet("Error Reporting", error),  # 7.4.3.4
        9: _packet("Level 2 transition information", v.NID_LTRBG),  # 7.4.3.4.2
        # 7.4.3.5
        11: _packet("Validated train data", train_data, Repeat(v.N_ITER, "national system", v.NID_NTC)),
        44: _packet("Data for applications outside ETCS", v.NID_XUSER, Remainder()),  # 7.4.3.6
    }


_CATEGORIES = v.NC_CDTRAIN, v.NC_TRAIN
_VEHICLES = (
    (v.V_MAXTRAIN, v.M_LOADINGGAUGE, v.M_AXLELOADCAT, v.M_AIRTIGHT),
    (v.N_AXLE, Repeat(v.N_ITER, "traction system", TRACTION)),
)
_TRAIN_DATA = _CATEGORIES, v.L_TRAIN, _VEHICLES
_TRAIN_DATA_1 = (
    (v1.NID_OPERATIONAL, v1.NC_TRAIN, v.L_TRAIN, v.V_MAXTRAIN, v1.M_LOADINGGAUGE, v1.M_AXLELOAD),
    (v.M_AIRTIGHT, Repeat(v.N_ITER, "traction system", v1.M_TRACTION)),
)
# 7.4.3.3
_VERSIONS = _packet(
    "On-board supported system versions", Repeat(v.N_ITER, "version", v.M_VERSION, first=True)
)
_NUMBERS = _packet("On-board telephone numbers", Repeat(v.N_ITER, "number", v.NID_RADIO))
_RUNNING_NUMBER = _packet("Train running number", v.NID_OPERATIONAL)  # 7.4.3.4.1

_IN_1 = {**_packets(v1.M_MODE, v1.M_ERROR, _TRAIN_DATA_1), 3: _NUMBERS}
_IN_2_0 = {**_packets(v.M_MODE, v.M_ERROR, _TRAIN_DATA), 3: _NUMBERS, 5: _RUNNING_NUMBER}
_FROM_2_3 = {
    2: _VERSIONS,
    5: _RUNNING_NUMBER,
    # 7.4.3.4.3
    10: _packet(
        "Safe consist length", v3.Q_SAFECONSISTLENGTH, When(v3.Q_SAFECONSISTLENGTH, 1, v3.CONSIST_LENGTHS)
    ),
    12: _packet("Default train data for Supervised Manoeuvre", _CATEGORIES, _VEHICLES),  # 7.4.3.5.1
}

TRAIN_PACKETS: Mapping[Version, Packets] = {
    V1_0: _IN_1,  # 6.5.1.5.2.1
    V1_1: _IN_1,
    V2_0: _IN_2_0,  # 6.5.2.3.2
    V2_1: {**_IN_2_0, 2: _VERSIONS},  # 6.5.2.3.3
    V2_2: {
        **_packets(v.M_MODE_2_2, v.M_ERROR_2_2, _TRAIN_DATA),
        2: _VERSIONS,
        5: _RUNNING_NUMBER,
    },  # 6.5.2.3.6
    V2_3: {**_packets(v3.M_MODE, v.M_ERROR_2_2, _TRAIN_DATA, v3.V_TRAIN), **_FROM_2_3},  # 6.5.2.3.9.2
    V3_0: {**_packets(v3.M_MODE, v.M_ERROR_2_2, _TRAIN_DATA, v3.V_TRAIN, v3.M_LEVEL), **_FROM_2_3},  # 7.4.1.2
}
