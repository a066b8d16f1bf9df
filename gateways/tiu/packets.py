"""An ISO-TP message as a list of packets: the API's, and our own for what those lack (docs/vehicle.md)."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from evc.language.bits import Case, Layout, Length, OneOf, Repeat, Sized, Var, When, enum
from evc.language.errors import CodecError
from evc.ports.train import AxleLoadCategory, BrakePosition, LoadingGauge
from gateways.tiu.wire import NUMBERS

NTC_ISOLATION, TRAIN_NUMBER, TRAIN_DATA, ALLOWED_CURRENT, PLATFORM_HEIGHT = range(200, 205)
CONSIST, MANOEUVRE = 205, 206
CONSIST_LENGTHS = {
    (side, bound): Var(f"L_CONSIST_{side.upper()}_{name}", 12, unit="m")
    for side in ("side_a", "side_b")
    for bound, name in (("nominal_m", "NOM"), ("min_m", "MIN"), ("max_m", "MAX"))
}
"""By the fields of `Consist` and of its sides."""

_NID_PACKET = Var("NID_PACKET", 8)
_N_ITER = Var("N_ITER", 5)
_GIVEN = Var("Q_GIVEN", 1)


def _packet(title: str, *items: Any) -> Case:
    return Case(title, Sized(_NID_PACKET, Length(Var("L_PACKET", 13)), *items))


OWN = {
    NTC_ISOLATION: _packet("National system isolation", Repeat(_N_ITER, "systems", Var("NID_NTC", 8))),
    TRAIN_NUMBER: _packet("Train running number", _GIVEN, When(_GIVEN, 1, Var("NID_OPERATIONAL", 32))),
    TRAIN_DATA: _packet(
        "Train data",
        _GIVEN,
        When(
            _GIVEN,
            1,
            Var("L_TRAIN", 12),
            Var("V_MAXTRAIN", 7),
            Var("M_BRAKE_PERCENTAGE", 8),
            enum("M_BRAKE_POSITION", 2, get_args(BrakePosition)),
            Var("M_CANT_DEFICIENCY", 9),
            enum("M_AXLELOADCAT", 4, get_args(AxleLoadCategory)),
            enum("M_GAUGE", 3, get_args(LoadingGauge)),
            Var("M_AIRTIGHT", 1),
            Var("N_AXLE", 10),
            Repeat(_N_ITER, "systems", Var("M_VOLTAGE", 4), Var("NID_CTRACTION", 10)),
        ),
    ),
    ALLOWED_CURRENT: _packet(
        "Allowed current", Var("Q_SCALE", 2), Var("D_CURRENT", 16, signed=True), Var("M_CURRENT", 10)
    ),
    PLATFORM_HEIGHT: _packet("Platform height", Var("M_PLATFORM", 4)),
    CONSIST: _packet("Overall consist length", _GIVEN, When(_GIVEN, 1, CONSIST_LENGTHS.values())),
    MANOEUVRE: _packet(
        "Remote shunting and Supervised Manoeuvre",
        enum("M_REMOTE_SHUNTING", 1, ["not permitted", "permitted"]),
        enum("M_SM_DIRECTION", 2, ["not in SM", "forward", "backward"]),
    ),
}
_OWN_LAYOUT = Layout(OneOf(_NID_PACKET, OWN))


def write_packet(api: Layout, number: int, variables: Mapping[str, Any]) -> bytes:
    return (_OWN_LAYOUT if number in OWN else api).write({"NID_PACKET": number, **variables})


def split(message: bytes) -> Iterator[bytes]:
    """Each packet starts on a whole byte. Raises CodecError."""
    while message:
        size = ((int.from_bytes(message[1:3]) >> 3) + 7) // 8
        if not 3 <= size <= len(message):
            cause = "is less than the header" if size < 3 else "is more than the message holds"
            raise CodecError(cause, 8, f"packet {message[0]}", "L_PACKET")
        yield message[:size]
        message = message[size:]


def read_packets(api: Layout, message: bytes) -> Iterator[dict[str, Any]]:
    """Of a packet with a reserved number, only that is given (5.1.3). Raises CodecError."""
    for data in split(message):
        if data[0] in OWN or data[0] in NUMBERS[api]:
            yield (_OWN_LAYOUT if data[0] in OWN else api).read(data)
        else:
            yield {"NID_PACKET": data[0]}
