"""The STM packets that a juridical record holds (SUBSET-027 4.2.4.14), from their L_PACKET on."""

from collections.abc import Iterator
from typing import get_args

from evc.language.bits import to_bytes
from evc.ports import stm

_Field = tuple[int, int]
"""A code, and its number of bits."""

_HEADER_BITS = 8 + 13
_NO_SPEED = 127
_COLOURS = get_args(stm.DialColour)
_HZ_STEP, _MS_STEP = 32, 100
_APPLY, _RELEASE = 1, 2
_BRAKES: dict[stm.Braking, tuple[int, int]] = {
    "none": (_RELEASE, _RELEASE),
    "service": (_RELEASE, 0),
    "service_only": (_RELEASE, _APPLY),
    "emergency": (_APPLY, _RELEASE),
}
"""M_BIEB_CMD and M_BISB_CMD."""
_TRAIN_COMMANDS: dict[int, dict[stm.Inhibition, int]] = {
    129: {
        "no_regenerative": 2,
        "no_magnetic_shoe": 2,
        "no_eddy_current_emergency": 2,
        "no_eddy_current_service": 2,
    },
    130: {"lower_pantograph": 2, "air_tightness": 2, "main_switch_off": 2, "traction_cut_off": 1},
}
"""The code of each restrictive command; the other of 1 and 2 lifts it."""


def recorded_packets(content: stm.Report | stm.Order | stm.State) -> Iterator[tuple[int, bytes]]:
    """The number and the data of each; none for a message that is not recorded."""
    for number, fields in _packets(content).items():
        length = _HEADER_BITS + sum(bits for _, bits in fields)
        yield number, to_bytes("".join(f"{code:0{bits}b}" for code, bits in ((length, 13), *fields)))


def _packets(content: stm.Report | stm.Order | stm.State) -> dict[int, list[_Field]]:
    match content:
        case stm.OverrideActivated():
            return {6: []}
        case stm.StateOrder():
            return {14: [(content.code, 4)]}
        case stm.State():
            return {15: [(stm.STATE_CODES[content], 4)]}
        case stm.MaxSpeed(speed_kmh):
            return {16: [_speed(speed_kmh)]}
        case stm.SystemSpeed(speed_kmh, distance_m):
            return {17: [_speed(speed_kmh), (distance_m // 10, 15)]}
        case stm.NationalTrip():
            return {18: []}
        case stm.TrialRequest(nid_test):
            return {21: [(nid_test, 8)]}
        case stm.TrialPermission(nid_test):
            return {22: [(nid_test, 8)]}
        case stm.TrialEnd(passed, text):
            return {23: [(passed, 1), *_text(text)]}
        case stm.ShowText(nid_text, text, acknowledge, look):
            return {38: [(nid_text, 8), (look.code, 10), (acknowledge, 1), *_text(text)]}
        case stm.DeleteText(nid_text):
            return {39: [(nid_text, 8)]}
        case stm.TextAcknowledged(nid_text):
            return {40: [(nid_text, 8)]}
        case stm.ShowObject(number, _, caption, look, button):
            shown = [
                (content.position_id, 5),
                (0, 8),
                (look.code, 10),
                *_counted(caption.encode(errors="replace"), 6),
            ]
            return {32 if button else 35: [(1, 5), (number, 8), *shown]}
        case stm.DeleteObject(number, button):
            return {32 if button else 35: [(1, 5), (number, 8), (0, 5), (0, 8), (0, 10), (0, 6)]}
        case stm.ButtonEvent(number, pressed, time_ms):
            return {34: [(1, 5), (number, 8), (not pressed, 1), (time_ms, 32)]}
        case stm.Supervision():
            return {43: _supervision(content)}
        case stm.PlaySound(number, segments, continuous):
            tones = [each for hz, ms in segments for each in ((hz // _HZ_STEP, 8), (ms // _MS_STEP, 8))]
            return {
                46: [(1, 5), (number, 8), (1 + continuous if segments else 0, 2), (len(segments), 5), *tones]
            }
        case stm.BtmStatus(alarm, in_metal_mass):
            return {47: [(alarm, 1), (in_metal_mass, 1)]}
        case stm.BrakeCommand(brake):
            return {128: [(code, 2) for code in _BRAKES[brake]]}
        case stm.TrainCommand(given):
            return {
                number: [(code if name in given else 3 - code, 2) for name, code in codes.items()]
                for number, codes in _TRAIN_COMMANDS.items()
            }
        case stm.JuridicalData(time_ms, data):
            return {161: [(time_ms, 32), *_counted(bytes.fromhex(data))]}  # SUBSET-035 14.1.1.1
    return {}


def _supervision(told: stm.Supervision) -> list[_Field]:
    """As the openETCS packet 43 has it: scale, speeds and distance, then the colours and display modes."""
    speeds = (told.permitted, told.target, told.release, told.intervention)
    permitted, target, release, intervention = (0 if each is None else each.kmh for each in speeds)
    distance_m = told.distance_m or 0
    scale, unit_m = (1, 1) if distance_m < 2**15 else (2, 10)
    fields = [(scale, 2), (permitted, 10), (target // 5, 7), (release, 10), (intervention, 10)]
    fields += [(distance_m // unit_m, 15), (_COLOURS.index(told.pointer), 3)]
    for speed, mode in zip(speeds, told.modes, strict=False):
        fields += [(0 if speed is None else _COLOURS.index(speed.colour), 3), (mode, 2)]
    return [*fields, (told.modes[-1], 2)]


def _speed(speed_kmh: int | None) -> _Field:
    return _NO_SPEED if speed_kmh is None else speed_kmh // 5, 7


def _text(text: str) -> list[_Field]:
    return _counted(text.encode(errors="replace"))


def _counted(data: bytes, count_bits: int = 8) -> list[_Field]:
    return [(int.from_bytes(bytes([len(data)]) + data), count_bits + 8 * len(data))]
