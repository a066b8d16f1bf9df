"""What must hold for any input to a parser of whole items. Each check raises if it does not."""

import json
from contextlib import suppress

from evc.cli.encode import encode_line
from evc.language.codec import Options
from evc.language.codecs import BALISE, RADIO, SHAPED
from evc.language.decoding import complete_group, decode_loop, decode_rbc_message, decode_telegram
from evc.language.errors import CodecError
from evc.language.notation import packet_bits
from evc.language.shaping import receive
from evc.language.tokens import parse_hex
from evc.language.version import V2_1, V2_2, V3_0, VERSIONS
from gateways.dmi.wire import CODEC
from gateways.jru.wire import API_CODEC, SUBSET027_CODEC
from gateways.tiu.packets import read_packets
from gateways.tiu.wire import IN_CODEC, OUT_CODEC

WIRES = {
    "dmi": CODEC,
    "jru": API_CODEC,
    "subset027": SUBSET027_CODEC,
    "tiu-in": IN_CODEC,
    "tiu-out": OUT_CODEC,
}
CODECS = {"balise": BALISE, "radio": RADIO, **WIRES}


def round_trip(codec, data, version=None):
    """It is refused with a bit offset, or else its fields encode to bytes with the same fields."""
    for options in (Options(version), Options(version, strict=False)):
        try:
            item = codec.decode(data, options)
        except CodecError as error:
            assert error.bit is not None
            continue
        json.dumps(item)
        assert codec.decode(codec.encode(item, options), options) == item
        return


def balise(data):
    round_trip(BALISE, data)
    for envelope in (V2_1, V2_2, V3_0):
        with suppress(CodecError):
            group = complete_group([decode_telegram(data, envelope)])
            for result in (*group, decode_loop(data, envelope)):
                assert result.error is None or result.packets == ()


def radio(data):
    """The first byte selects the version and the sender."""
    choice, message = int.from_bytes(data[:1]), data[1:]
    version = (*VERSIONS, None)[choice & 7]
    round_trip(RADIO, message, version)
    for envelope in (V2_1, V2_2, V3_0):
        with suppress(CodecError):
            decode_rbc_message(message, version, envelope, from_riu=choice > 127)


def shaped(data):
    with suppress(CodecError):
        assert len(receive(data).user_bits) == SHAPED.decode(data)["user_bits"]


def tiu(codec, data):
    round_trip(codec, data)
    with suppress(CodecError):
        list(read_packets(codec.layout, data))


def text(data):
    """A line for `evc encode`, after one byte that selects the kind and whether it is strict."""
    choice, line = int.from_bytes(data[:1]), data[1:].decode("utf-8", "replace")
    codec = list(CODECS.values())[(choice & 127) % len(CODECS)]
    with suppress(CodecError):
        parse_hex(line)
    with suppress(CodecError):
        packet_bits(line, VERSIONS[choice % len(VERSIONS)])
    try:
        encoded = encode_line(codec, line, Options(strict=choice < 128))
    except CodecError as error:
        assert str(error).isprintable()
        return
    if choice < 128 and '"version"' not in line:
        codec.decode(encoded)
