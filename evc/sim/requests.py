"""The lines of `evc cosim`: one JSON object in, one out (docs/simulators.md)."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Annotated, Any, BinaryIO

import msgspec
from msgspec import UNSET, Meta, Struct, UnsetType

from evc.errors import InputError
from evc.runtime.convert import convert, dotted, shown
from evc.sim.lockstep import MAX_WAITING, Lockstep
from evc.world.following import Moving
from evc.world.reading.line import TELEGRAM_BYTES
from evc.world.reading.script import read_script
from evc.world.scenario import Scenario
from evc.world.steps import Location, Step
from evc.world.track import Transmitter

MAX_BYTES = 2**20
"""Of one request."""
MAX_STEPS = 1000
"""In one request."""

_BYTE_ORDER_MARK = b"\xef\xbb\xbf"


class _Balise(Struct, forbid_unknown_fields=True):
    position_m: Location
    hex: str | None


class _Request(Struct, forbid_unknown_fields=True):
    time_s: Annotated[float, Meta(ge=0)]
    position_m: Location | UnsetType = UNSET
    speed_kmh: Annotated[float, Meta(ge=0, le=1000)] | UnsetType = UNSET
    balises: Annotated[tuple[_Balise, ...], Meta(max_length=MAX_WAITING)] = ()
    do: Annotated[tuple[Any, ...], Meta(max_length=MAX_STEPS)] = ()


_decode = msgspec.json.Decoder(_Request).decode
_encode = msgspec.json.Encoder().encode


def read_lines(stream: BinaryIO) -> Iterator[bytes]:
    """Of a line beyond the limit only the start is kept, which is enough to refuse it."""
    while line := stream.readline(MAX_BYTES + 1):
        rest = line
        while rest and not rest.endswith(b"\n") and len(line) > MAX_BYTES:
            rest = stream.readline(MAX_BYTES)
        yield line


def serve(lockstep: Lockstep, scenario: Scenario, stream: BinaryIO, send: Callable[[bytes], None]) -> None:
    """Answer each line until the stream ends."""
    for line in read_lines(stream):
        send(answer(lockstep, scenario, line))


def answer(lockstep: Lockstep, scenario: Scenario, line: bytes) -> bytes:
    try:
        request = _request(line)
        result = lockstep.advance(
            request.time_s,
            None if request.position_m is UNSET else request.position_m,
            None if request.speed_kmh is UNSET else request.speed_kmh,
            [_transmitter(index, each) for index, each in enumerate(request.balises)],
            _script(scenario, request.do) if request.do else (),
        )
    except InputError as error:
        result = {"error": str(error)}
    return _encode(result) + b"\n"


def _request(line: bytes) -> _Request:
    if len(line) > MAX_BYTES:
        raise InputError(f"the request is longer than the limit of {MAX_BYTES} bytes")
    line = line.removeprefix(_BYTE_ORDER_MARK)
    try:
        try:
            return _decode(line)
        except msgspec.ValidationError as error:
            # Our own reader is slower, and says more. It would take a number that is given as text.
            with contextlib.suppress(msgspec.ValidationError):
                convert(msgspec.json.decode(line), _Request, lambda path: dotted(path) or "the request")
            cause, _, place = str(error).partition(" - at `$.")
            raise InputError(f"{shown(place.rstrip('`'), False)}: {cause.lower()}") from None
    except RecursionError:
        raise InputError("the request is nested too deeply") from None
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        cause = shown(error, quoted=False) if line.strip() else "the line is empty"
        raise InputError(f"the request is not one JSON object in UTF-8: {cause}") from None


def _transmitter(index: int, balise: _Balise) -> Transmitter:
    if balise.hex is None:
        return Transmitter(balise.position_m, None)
    place = f"balises[{index}].hex"
    try:
        data = bytes.fromhex(balise.hex)
    except ValueError:
        raise InputError(f"{place}: {shown(balise.hex)} is not hexadecimal bytes") from None
    if len(data) not in TELEGRAM_BYTES:
        raise InputError(f"{place}: has {len(data)} bytes, and the user bits of a telegram have 27 or 104")
    return Transmitter(balise.position_m, data.hex())


def _script(scenario: Scenario, data: tuple[Any, ...]) -> tuple[Step, ...]:
    script = read_script(scenario, data, "do")
    for step in script:
        if isinstance(step.effect, Moving):
            raise InputError(f"do: step {step.number}: {step.key}: would move the train; only you do that")
    return script
