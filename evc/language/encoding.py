"""From typed train messages to bits, in the version of the RBC.

6.6.3.4.4, 6.6.3.4.5, 6.6.5.3.6, 6.6.5.3.7, 6.6.5.4.5, 6.6.5.4.6, 6.6.5.5.5, 6.6.5.5.6, 6.6.5.6.2, 6.6.5.6.3.
"""

import math
from collections.abc import Iterator

from evc.language import train_messages as m
from evc.language.bits import Record
from evc.language.layouts import version1, version3
from evc.language.layouts.kinds import SCALES_M, SPECIAL_DISTANCE, TOP_SPEED_CODE, code_of
from evc.language.layouts.messages import train_message_layout
from evc.language.modes import Level, Mode
from evc.language.packets import (
    AXLE_LOAD_CATEGORIES,
    CANT_DEFICIENCIES_MM,
    LOADING_GAUGES,
    TRAIN_CATEGORIES,
    GroupId,
)
from evc.language.reading.messages import UNKNOWN_LRBG
from evc.language.version import V2_0, V2_1, V2_2, V2_3, VERSIONS, Version

_LAYOUTS = {version: train_message_layout(version) for version in VERSIONS}
_LEVELS = (Level.L0, Level.NTC, Level.L1, Level.L2)
_STOP_OUTCOMES_1 = (0, 0, 2, 1)
"""6.6.3.4.5 [5]."""
_LATER_MODES = {"PS": (V2_0, "SH"), "AD": (V2_2, "FS"), "SM": (V2_3, "SH")}
"""The first version that has a mode, and what older ones are told (6.6.3.4.5 [1a], 6.6.5.3.7 [1a]). The
tables have no row for SM, in which a session with an older RBC is ended at once (6.6.3.4.1.3)."""
_UNKNOWN_AXLES = 1023
_LONGEST_CONSIST_M = 4095
_NOISE = 1e-6
"""What rounding up disregards."""


def encode_train_message(message: m.TrainMessage, t_train: int, nid_engine: int, version: Version) -> bytes:
    """The message for an RBC or RIU, where `version` is `layout_version(its version, envelope)`."""
    record: Record = {"NID_MESSAGE": message.NID, "T_TRAIN": t_train, "NID_ENGINE": nid_engine}
    if isinstance(message, m.PositionedMessage):
        record["position"] = _position(message.position, version)
    record |= _variables(message, version)
    record["packets"] = list(_packets(message, version))
    return _LAYOUTS[version].write(record)


def _variables(message: m.TrainMessage, version: Version) -> Record:
    match message:
        case m.TrainDataMessage():
            return {"train": _train_data(message.train_data, version)}
        case m.ManoeuvreRequest() | m.ConsistLengthMessage():
            return {"consist": _consist(message.consist)}
        case m.EndOfMission():  # 6.6.3.4.5 [8]: the layouts below 2.3 leave it out
            return {"Q_DESK": int(message.desk_open)}
        case m.MaRequest():  # 6.6.3.4.5 [4], 6.6.3.4.1.4
            deleted = m.MaReason.TRACK_DELETED in message.reasons
            return {"Q_MARQSTREASON": int(message.reasons), "Q_TRACKDEL": int(deleted)}
        case m.ShorteningGranted() | m.ShorteningRejected() | m.Acknowledgement():
            return {"T_REQUEST": message.request_t_train}
        case m.StopAcknowledgement():
            outcome = _STOP_OUTCOMES_1[message.outcome] if version.x == 1 else int(message.outcome)
            return {"NID_EM": message.nid_em, "Q_EMERGENCYSTOP": outcome}
        case m.InfillRequest():
            signal = message.main_signal
            return {"NID_C": signal.nid_c, "NID_BG": signal.nid_bg, "Q_INFILL": int(message.leaving)}
        case m.StartPositionMessage():
            return {"Q_STATUSLRBG": int(message.status)}
        case m.TextAcknowledged():
            return {"NID_TEXTMESSAGE": message.nid_textmessage}
    return {}


def _packets(message: m.TrainMessage, version: Version) -> Iterator[Record]:
    """8.4.4.4.2, 8.4.4.4.3, 8.4.4.4.4, 8.4.4.4.5, 8.4.1.5, 8.4.1.5.1."""
    match message:
        case m.MaRequest(border_group=GroupId() as group):
            yield {"NID_PACKET": 9, "NID_LTRBG": group.code}
        case m.ManoeuvreRequest(default_train_data=m.ValidatedTrainData() as default):
            yield _train_data(default, version) | {"NID_PACKET": 12}
        case m.SessionEstablished() if version >= V2_1:
            yield {"NID_PACKET": 2, "version": [{"M_VERSION": each.code} for each in message.versions]}
        case m.SessionEstablished():  # 6.6.3.4.1.1, 6.6.5.3.2, 6.6.3.4.5 [6], 6.6.5.3.7 [2]
            yield {"NID_PACKET": 3, "number": [{"NID_RADIO": code_of(each, 64)} for each in message.numbers]}
        case m.PositionMessage() | m.StartPositionMessage():
            if message.error is not None and (code := _error_code(message.error, version)) is not None:
                yield {"NID_PACKET": 4, "M_ERROR": code}
            if message.running_number and version.x > 1:
                yield {"NID_PACKET": 5, "NID_OPERATIONAL": code_of(message.running_number, 32)}
            # 6.6.3.4.5 [7], 6.6.5.3.7 [4], 6.6.5.4.6 [3], 6.6.5.5.6 [3]
            if isinstance(message, m.StartPositionMessage) and message.consist and version >= V2_3:
                yield _consist(message.consist)
            if isinstance(message, m.StartPositionMessage) and message.train_data and version >= V2_2:
                yield _train_data(message.train_data, version)
            for data in message.user_data:
                yield {"NID_PACKET": 44, "NID_XUSER": data.nid_xuser, "DATA": data.bits}


def _error_code(error: m.ErrorCode, version: Version) -> int | None:
    """6.6.3.4.5 [2], 6.6.5.3.7 [3], 6.6.5.4.6 [2]: an error that the RBC's version lacks is not sent."""
    if version.x == 1 and error >= m.ErrorCode.SAFETY_CRITICAL_FAULT:
        return 7 if error is m.ErrorCode.SAFETY_CRITICAL_FAULT else None
    return None if version < V2_2 and error >= m.ErrorCode.ODOMETER_IMPAIRED else int(error)


def _position(report: m.PositionReport, version: Version) -> Record:
    """7.4.3.1, 7.4.3.2, 6.6.3.4.5 [1], 6.6.5.3.7 [1], 6.6.5.4.6 [1], 6.6.5.5.6 [1], 6.6.5.6.3 [1]."""
    level = _LEVELS.index(report.level)
    return {
        "NID_PACKET": int(report.two_groups),
        "NID_LRBG": UNKNOWN_LRBG if report.lrbg is None else report.lrbg.code,
        "NID_PRVLRBG": UNKNOWN_LRBG if report.previous_lrbg is None else report.previous_lrbg.code,
        **_distances(report),
        "Q_DIRLRBG": int(report.orientation),
        "Q_DLRBG": int(report.front_side),
        "Q_INTEGRITY": int(report.integrity),
        "L_TRAININT": min(_rounded_up(report.confirmed_length_m), SPECIAL_DISTANCE),
        "V_TRAIN": _speed_code(report, version),
        "Q_DIRTRAIN": int(report.movement),
        "M_MODE": _mode_code(report.mode, version),
        # 6.6.3.4.5 [1b], 6.6.5.3.7 [1b], 6.6.5.5.6 [1a], 6.6.5.6.3 [1a]
        "M_LEVEL": 4 if report.level is Level.L2 and report.level_code_4 and version.x < 3 else level,
        "NID_NTC": report.nid_ntc or 0,
    }


def _distances(report: m.PositionReport) -> Record:
    """In the finest scale that holds all three. Too far for any is sent as unknown (7.5.1.13).

    The doubts take up the rounding of D_LRBG, so that the interval reported covers the true one.
    """
    distances = report.distance_m, report.doubt_over_m, report.doubt_under_m
    longest_m = max((abs(each) for each in distances if each is not None), default=0.0)
    q_scale = next((q for q, unit in enumerate(SCALES_M) if longest_m / unit < SPECIAL_DISTANCE - 2), 2)
    distance, over, under = (None if each is None else abs(each) / SCALES_M[q_scale] for each in distances)
    moved = 0.0 if distance is None else abs(round(distance) - distance)
    codes = {
        "D_LRBG": None if distance is None else round(distance),
        "L_DOUBTOVER": None if over is None else _rounded_up(over + moved),
        "L_DOUBTUNDER": None if under is None else _rounded_up(under + moved),
    }
    return {"Q_SCALE": q_scale} | {
        name: SPECIAL_DISTANCE if code is None else min(code, SPECIAL_DISTANCE)
        for name, code in codes.items()
    }


def _rounded_up(value: float) -> int:
    return max(math.ceil(value - _NOISE), 0)


def _speed_code(report: m.PositionReport, version: Version) -> int:
    """7.5.1.172, 6.6.3.4.5 [1c]."""
    if report.standstill:
        return version3.STANDSTILL if version >= V2_3 else 0
    return min(round(abs(report.speed_mps) * 3.6 / 5), TOP_SPEED_CODE)


def _mode_code(mode: Mode, version: Version) -> int:
    since, older = _LATER_MODES.get(mode, (version, mode))
    return version3.MODES.index(mode if version >= since else older)


def _consist(consist: m.SafeConsistLength | None) -> Record:
    """7.4.3.4.3."""
    if consist is None:
        return {"NID_PACKET": 10, "Q_SAFECONSISTLENGTH": 0}
    lengths_m = (
        *_whole_metres(consist.front_nominal_m, consist.front_min_m, consist.front_max_m),
        *_whole_metres(consist.rear_nominal_m, consist.rear_min_m, consist.rear_max_m),
    )
    return {"NID_PACKET": 10, "Q_SAFECONSISTLENGTH": 1} | {
        var.key: min(max(length_m, 0), _LONGEST_CONSIST_M)
        for var, length_m in zip(version3.CONSIST_LENGTHS, lengths_m, strict=True)
    }


def _whole_metres(nominal_m: float, min_m: float, max_m: float) -> tuple[int, int, int]:
    return round(nominal_m), math.floor(min_m + _NOISE), _rounded_up(max_m)


def _train_data(data: m.ValidatedTrainData, version: Version) -> Record:
    """7.4.3.5."""
    load = AXLE_LOAD_CATEGORIES.index(data.axle_load_category)
    record = {
        "NID_PACKET": 11,
        "L_TRAIN": _rounded_up(data.length_m),
        "V_MAXTRAIN": min(math.floor(data.max_speed_mps * 3.6 / 5 + _NOISE), TOP_SPEED_CODE),
        "M_AIRTIGHT": int(data.airtight),
        "national system": [{"NID_NTC": nid_ntc} for nid_ntc in data.national_systems],
    }
    if version.x == 1:  # 6.6.3.4.5 [3], [3a], [3b], [3c], [3d], [3e]
        categories = {data.cant_deficiency_mm, *data.categories}
        return record | {
            "NID_OPERATIONAL": code_of(data.running_number, 32),
            "NC_TRAIN": sum(1 << version1.CATEGORIES.index(category) for category in categories),
            "M_LOADINGGAUGE": 0,
            "M_AXLELOAD": round(2 * version1.AXLE_LOADS_T[load]),
        }
    return record | {
        "NC_CDTRAIN": CANT_DEFICIENCIES_MM.index(data.cant_deficiency_mm),
        "NC_TRAIN": sum(1 << TRAIN_CATEGORIES.index(category) for category in set(data.categories)),
        "M_LOADINGGAUGE": LOADING_GAUGES.index(data.loading_gauge),
        "M_AXLELOADCAT": load,
        "N_AXLE": _UNKNOWN_AXLES if data.axles is None else data.axles,
        "traction system": [
            {"M_VOLTAGE": each.m_voltage, "NID_CTRACTION": each.nid_ctraction}
            for each in data.traction_systems
        ],
    }
