"""The records of what the driver is shown."""

import re
from collections.abc import Iterable, Iterator

from evc.kernel.driver.messages import SystemMessage as M
from evc.kernel.juridical.events import NO_SPEED, Event, speed_code
from evc.ports.display import Display, Prompt, Speeds, Text
from evc.ports.driver import Action
from evc.ports.juridical import PROPRIETARY, SYMBOL_BITS, note
from evc.ports.rounding import NOISE_KMH
from evc.ports.status import Monitoring, SupervisionStatus
from evc.ports.symbols import acknowledgement_symbol, indicators

T_DISP_TTI_S = 14.0
"""From when the time to indication is shown (A.3.1)."""
_NO_DISTANCE = 32767
_MONITORING = {None: 0, Monitoring.CSM: 0, Monitoring.TSM: 1, Monitoring.RSM: 2}
_STATUSES = {
    None: 0,
    SupervisionStatus.NORMAL: 0,
    SupervisionStatus.INDICATION: 1,
    SupervisionStatus.OVERSPEED: 2,
    SupervisionStatus.WARNING: 3,
    SupervisionStatus.INTERVENTION: 4,
}
_MESSAGE_BITS: dict[str, int] = {
    M.BALISE_READ_ERROR: 1,
    M.TRACKSIDE_MALFUNCTION: 2,
    M.COMMUNICATION_ERROR: 3,
    M.ENTERING_FS: 4,
    M.ENTERING_OS: 5,
    M.RUNAWAY_MOVEMENT: 6,
    M.SH_REFUSED: 7,
    M.SH_REQUEST_FAILED: 8,
    M.TRACKSIDE_NOT_COMPATIBLE: 9,
    M.TRAIN_DATA_CHANGED: 10,
    M.TRAIN_REJECTED: 11,
    M.PASSED_EOA: 12,
    M.NO_MA_AT_LEVEL_TRANSITION: 13,
    M.SR_DISTANCE_EXCEEDED: 14,
    M.SH_STOP_ORDER: 15,
    M.SR_STOP_ORDER: 16,
    M.EMERGENCY_STOP: 17,
    M.RV_DISTANCE_EXCEEDED: 18,
    M.NO_TRACK_DESCRIPTION: 19,
    M.UNSUITABLE_AXLE_LOAD: 20,
    M.UNSUITABLE_LOADING_GAUGE: 21,
    M.UNSUITABLE_TRACTION_SYSTEM: 22,
    M.REGISTRATION_FAILED: 23,
    M.GSM_R_REGISTRATION_FAILED: 23,
    M.FRMCS_REGISTRATION_FAILED: 24,
    M.PT_DISTANCE_EXCEEDED: 25,
    M.NL_NO_LONGER_PERMITTED: 26,
    M.ODOMETER_IMPAIRED: 27,
    M.SM_REFUSED: 28,
    M.SM_REQUEST_FAILED: 29,
    M.ENTERING_SM: 30,
    M.CONSIST_LENGTH_LOST: 31,
}
"""SUBSET-027 4.2.4.23. A reduced envelope shows none above 27 [153 5.3.1.3]."""
_NTC_BITS: dict[str, int] = {
    M.NTC_BRAKE_DEMAND: 1,
    M.NTC_NEEDS_DATA: 2,
    M.NTC_FAILED: 3,
    M.NTC_NOT_AVAILABLE: 4,
}
_NTC_MESSAGE = re.compile(r"NTC(?: (\d+))?( .*)")
_ALL_STMS = 255

MonitoringCodes = tuple[int, int, int, int, int, int, int, int]
MONITORING_NAMES = (
    "M_SDMTYPE",
    "M_SDMSUPSTAT",
    "V_PERM",
    "V_SBI",
    "V_TARGET",
    "D_TARGET",
    "V_RELEASE",
    "M_TTI",
)


def monitoring_codes(speeds: Speeds) -> MonitoringCodes:
    """SUBSET-027 4.2.4.20: as displayed, and so rounded down.

    It runs in every cycle, and so spares itself the calls of `speed_code`.
    """
    permitted, sbi, target = speeds.permitted_kmh, speeds.intervention_kmh, speeds.target_kmh
    distance, release, tti = speeds.target_distance_m, speeds.release_kmh, speeds.time_to_indication_s
    return (
        _MONITORING[speeds.monitoring],
        _STATUSES[speeds.status],
        NO_SPEED if permitted is None else int(permitted + NOISE_KMH) if permitted < 600 else 600,
        NO_SPEED if sbi is None else int(sbi + NOISE_KMH) if sbi < 600 else 600,
        NO_SPEED if target is None else int(target + NOISE_KMH),
        _NO_DISTANCE if distance is None else 0 if distance < 0 else int(min(distance, 32766.0)),
        NO_SPEED if release is None else int(release + NOISE_KMH),
        # The white square grows in ten steps as the time runs out.
        0 if tti is None else max(1, min(10, 10 - int(10 * tti / T_DISP_TTI_S))),
    )


def _bits(numbers: Iterable[int]) -> int:
    return sum(1 << number - 1 for number in set(numbers))


def symbol_status(display: Display) -> int:
    """One bit for each symbol on display (SUBSET-027 4.2.4.21)."""
    symbols = [
        *indicators(display).values(),
        None if display.ack is None else acknowledgement_symbol(display.ack),
        "ST05" if display.prompt is Prompt.WAIT else None,
        "DR02" if Action.TRACK_AHEAD_FREE in display.offered else None,
    ]
    return _bits(SYMBOL_BITS[symbol] for symbol in symbols if symbol in SYMBOL_BITS)


def indication_events(last: Display, now: Display) -> Iterator[Event]:
    """A change of the displayed LSSMA or set speed (SUBSET-027 4.2.4.44, 4.2.4.46)."""
    for message, name, field in ((44, "V_LSSMA", "lssma_kmh"), (46, "V_SETSPEED", "set_speed_kmh")):
        code = speed_code(getattr(now.indications, field))
        if code != speed_code(getattr(last.indications, field)):
            yield message, {name: code}


def advice_events(last: Display, now: Display) -> Iterator[Event]:
    """A change of the ATO's advice speed (SUBSET-027 4.2.4.53)."""
    speeds = (None if each.ato is None else each.ato.advice.speed_mps for each in (last, now))
    before, code = (speed_code(None if speed_mps is None else speed_mps * 3.6) for speed_mps in speeds)
    if code != before:
        yield 53, {"V_TARGETADVICESPEED": code}


def sound_events(last: Display, now: Display) -> Iterator[Event]:
    """SUBSET-027 4.2.4.22: the sounds being played, when one starts."""
    info, overspeed = now.info_sounds != last.info_sounds, now.overspeed_sounds != last.overspeed_sounds
    if info or overspeed or (now.warning_sound and not last.warning_sound):
        yield 22, {"DMI_SOUND_STATUS": info | overspeed << 1 | now.warning_sound << 2}


def text_events(last: tuple[Text, ...], now: tuple[Text, ...]) -> Iterator[Event]:
    for text in last:
        if text not in now:
            yield from _text_event(text, shown=False)
    for text in now:
        if text not in last:
            yield from _text_event(text, shown=True)
    if _system_status(now) != _system_status(last):
        yield 23, {"SYSTEM_STATUS_MESSAGE": _system_status(now)}
    before, after = _ntc_status(last), _ntc_status(now)
    for ntc in sorted(before.keys() | after.keys()):
        if before.get(ntc) != after.get(ntc):
            # SUBSET-027 4.2.4.14
            yield 14, {"NID_STMX": ntc, "NID_STMEVENT": 1, "STM_SYSTEM_STATUS_MESSAGE": after.get(ntc, 0)}


def _text_event(text: Text, shown: bool) -> Iterator[Event]:
    """SUBSET-027 4.2.4.16, 4.2.4.17, 4.2.4.18, 4.2.4.19. A status message that has no bit is noted."""
    if not text.from_track:
        if text.text not in _MESSAGE_BITS and _ntc_message(text) is None:
            yield PROPRIETARY, note(f"{'shown' if shown else 'removed'}: {text.text}")
    elif text.q_text is not None:
        yield 16 if shown else 17, {"Q_TEXT": text.q_text}
    else:
        yield 18 if shown else 19, {"X_TEXT": text.text[:255]}


def _system_status(texts: tuple[Text, ...]) -> int:
    return _bits(_MESSAGE_BITS[t.text] for t in texts if not t.from_track and t.text in _MESSAGE_BITS)


def _ntc_message(text: Text) -> tuple[int, int] | None:
    """The national system that a status message is about, and the number of its bit."""
    match = None if text.from_track else _NTC_MESSAGE.fullmatch(text.text)
    if match is None or "{ntc}" + match[2] not in _NTC_BITS:
        return None
    return int(match[1] or _ALL_STMS), _NTC_BITS["{ntc}" + match[2]]


def _ntc_status(texts: tuple[Text, ...]) -> dict[int, int]:
    status: dict[int, int] = {}
    for ntc, bit in filter(None, map(_ntc_message, texts)):
        status[ntc] = status.get(ntc, 0) | 1 << bit - 1
    return status
