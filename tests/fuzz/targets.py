"""Each parser's check, with the inputs to start from."""

import json
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from evc.language.codec import Options
from evc.language.version import V2_0
from evc.ports.odometry import Reading
from gateways.btm.wire import Kind, Report, write_frame
from tests.fuzz import parsers, seeds, simulators, streams
from tests.fuzz.parsers import CODECS, WIRES


class Target(NamedTuple):
    check: Callable[[bytes], None]
    seeds: Callable[[], Iterable[bytes]]


def _stream(items):
    """Each item twice, with noise between, in chunks of 8 bytes."""
    return [b"\7" + item + b"\xff\3\0" + item for item in items]


def _reports():
    yield write_frame(Report(Kind.LIFE_SIGN, 1, 0))
    yield write_frame(Report(Kind.USER_BITS, 1, 1, Reading(-1.0, 0.1, 0.1), data=b"\xc0\xdb" * 13))
    yield write_frame(Report(Kind.UNDECODABLE, 1, 2, age_s=0.01))


def _calls():
    message = next(seeds.messages(V2_0))
    sides = streams.conversation(message)
    return [b"\7" + stream for stream in (message, *sides, *map(streams.unframed, sides))]


def _lines():
    valid = {"balise": list(seeds.telegrams()), "radio": list(seeds.messages(V2_0))}
    for choice, (kind, codec) in enumerate(CODECS.items()):
        for data in (valid.get(kind) or seeds.wire(kind))[1::9]:
            fields = codec.decode(data, Options(strict=False))["fields"]
            yield bytes([choice]) + json.dumps({"fields": fields}).encode()
            yield bytes([choice]) + " ".join(f"{name}={value!r}" for name, value in fields).encode()
    yield b"\0" + b"65: Q_DIR=1 Q_SCALE=1 NID_TSR=0x1 D_TSR=0 L_TSR=9 Q_FRONT=0 V_TSR=8"
    yield b"\0" + b"0xA0, 0x0 12:34-ab"


def _wire(kind, check=parsers.round_trip):
    return Target(partial(check, WIRES[kind]), partial(seeds.wire, kind))


TARGETS = {
    "balise": Target(parsers.balise, seeds.telegrams),
    "radio": Target(parsers.radio, seeds.versioned_messages),
    "shaped": Target(parsers.shaped, seeds.air_gap),
    "dmi": _wire("dmi"),
    "jru": _wire("jru"),
    "subset027": _wire("subset027"),
    "tiu-in": _wire("tiu-in", parsers.tiu),
    "tiu-out": _wire("tiu-out", parsers.tiu),
    "text": Target(parsers.text, _lines),
    "dmi-stream": Target(streams.dmi, lambda: _stream(seeds.wire("dmi"))),
    "jru-stream": Target(streams.jru, lambda: _stream(seeds.wire("jru"))),
    "subset027-stream": Target(streams.subset027, lambda: _stream(seeds.wire("subset027"))),
    "btm-stream": Target(streams.balise_reader, lambda: _stream(_reports())),
    "rtm-stream": Target(streams.euroradio, _calls),
    "cosim": Target(simulators.cosim, simulators.cosim_requests),
    "sim-stream": Target(simulators.hub, simulators.hub_lines),
    "watched-radio": Target(simulators.watched_radio, simulators.watched_messages),
    "slcan-stream": Target(streams.slcan, lambda: _stream([b"t1232ABCD\r", b"T1FFFFFFF0\rO\r"])),
}
