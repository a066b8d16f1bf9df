"""Every packet and message, generated from its declaration; and arbitrary input to every codec."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evc.language import composition
from evc.language.bits import Layout, OneOf, to_bits, to_bytes
from evc.language.codec import Options
from evc.language.decoding import decode_loop, decode_rbc_message, decode_telegram
from evc.language.errors import CodecError
from evc.language.layouts.messages import track_message_layout, train_message_layout
from evc.language.layouts.telegrams import BALISE_HEADER, LOOP_HEADER, telegram_layout
from evc.language.layouts.track_packets import PACKETS, VBC_MARKERS
from evc.language.layouts.train_packets import TRAIN_PACKETS
from evc.language.layouts.variables import NID_PACKET
from evc.language.notation import packet_bits
from evc.language.reading import typed_packets
from evc.language.version import V2_1, V2_2, V3_0, VERSIONS
from evc.runtime import plugins
from tests.support.layouts import check_round_trip, samples

few = settings(max_examples=8)


def distinct(tables):
    """Each declaration once, under the first version that has it."""
    seen = {}
    for version, cases in tables.items():
        for number, case in cases.items():
            seen.setdefault((number, case), pytest.param(version, number, id=f"{version}-{number}"))
    return list(seen.values())


def cases_of(layout):
    return layout.body.nodes[0].cases


@pytest.mark.parametrize(("version", "number"), distinct(PACKETS))
@few
@given(data=st.data())
def test_each_track_packet_round_trips_and_has_a_typed_form(version, number, data):
    layout = Layout(OneOf(NID_PACKET, PACKETS[version]))
    encoded, fields = data.draw(samples(layout, {"NID_PACKET": number}))
    check_round_trip(layout, encoded, fields)
    if version in VERSIONS and number not in VBC_MARKERS and (number, version.x) != (76, 1):
        renumbered = {31: 131, 32: 42, 72: 73, 76: 74, 206: 68, 207: 70, 239: 39}.get(number, number)
        typed = [packet.NID for packet in typed_packets([layout.read(encoded)], version, 1)]
        may_be_ignored = version.x == 1 and number in (39, 70)
        assert typed == [renumbered] or (may_be_ignored and not typed)


@pytest.mark.parametrize(("version", "number"), distinct(PACKETS))
@few
@given(data=st.data())
def test_the_notation_gives_the_same_bits_as_the_fields(version, number, data):
    layout = Layout(OneOf(NID_PACKET, PACKETS[version]))
    _, fields = data.draw(samples(layout, {"NID_PACKET": number}))
    text = " ".join(f"{name}={value!r}" for name, value in fields[1:])
    assert packet_bits(f"{number}: {text}", version) == layout.encode_bits(fields)


@pytest.mark.parametrize(("version", "number"), distinct(TRAIN_PACKETS))
@few
@given(data=st.data())
def test_each_train_packet_round_trips(version, number, data):
    layout = Layout(OneOf(NID_PACKET, TRAIN_PACKETS[version]))
    check_round_trip(layout, *data.draw(samples(layout, {"NID_PACKET": number})))


@pytest.mark.parametrize("version", VERSIONS, ids=str)
@pytest.mark.parametrize("from_train", [False, True])
@settings(max_examples=4)
@given(data=st.data())
def test_each_message_round_trips(version, from_train, data):
    layout = train_message_layout(version) if from_train else track_message_layout(version, False)
    for number in cases_of(layout):
        encoded, fields = data.draw(samples(layout, {"NID_MESSAGE": number}))
        check_round_trip(layout, encoded, fields)
        assert plugins.load("codecs", "radio").decode(encoded, Options(version)) == {"fields": fields}


@pytest.mark.parametrize("version", VERSIONS, ids=str)
@pytest.mark.parametrize("header", [BALISE_HEADER, LOOP_HEADER], ids=["balise", "loop"])
@few
@given(data=st.data())
def test_a_header_round_trips(version, header, data):
    fixed = {"M_VERSION": version.code, "Q_MEDIA": int(header is LOOP_HEADER), "NID_PACKET": 255}
    encoded, fields = data.draw(samples(telegram_layout(header, version, False), fixed))
    codec = plugins.load("codecs", "balise")
    assert codec.decode(encoded) == {"fields": fields}
    assert codec.decode(codec.encode({"fields": fields})) == {"fields": fields}


def test_each_packet_has_a_carrier():
    carried = composition.BY_BALISE | composition.BY_LOOP | {15, 57, 58, 63, 64, 140, 143, *VBC_MARKERS}
    assert {number for version in VERSIONS for number in PACKETS[version]} == carried


@pytest.mark.parametrize("kind", plugins.names("codecs"))
@settings(max_examples=100)
@given(data=st.binary(max_size=200), strict=st.booleans(), version=st.sampled_from([None, *VERSIONS]))
def test_arbitrary_bytes_are_decoded_for_good_or_refused(kind, data, strict, version):
    codec, options = plugins.load("codecs", kind), Options(version, strict=strict)
    try:
        item = codec.decode(data, options)
    except CodecError as error:
        assert error.bit is not None
        with pytest.raises(CodecError):
            list(codec.explain(data, options))
    else:
        assert codec.decode(codec.encode(item, options), options) == item


JSON = st.recursive(st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5), st.lists)
NAMES = st.sampled_from(["Q_UPDOWN", "M_VERSION", "Q_MEDIA", "NID_MESSAGE", "NID_PACKET", "DATA", "L_PACKET"])


@pytest.mark.parametrize("kind", plugins.names("codecs"))
@given(fields=JSON | st.lists(st.tuples(NAMES, JSON), max_size=3), other=JSON, text=st.text(max_size=30))
def test_arbitrary_fields_and_text_are_refused(kind, fields, other, text):
    codec = plugins.load("codecs", kind)
    with pytest.raises(CodecError):
        codec.encode({"fields": fields, "version": other, "n_bits": other})
    with pytest.raises(CodecError):
        codec.encode_notation(f"X={text}")


@pytest.mark.clause("3.16.1.1")
@settings(max_examples=200)
@given(data=st.data(), version=st.sampled_from(VERSIONS), envelope=st.sampled_from([V2_1, V2_2, V3_0]))
def test_a_damaged_packet_reaches_the_on_board_whole_or_as_an_error(data, version, envelope):
    packet, _ = data.draw(samples(Layout(OneOf(NID_PACKET, PACKETS[version])), items=1))
    bits = list(to_bits(packet))
    for at in data.draw(st.lists(st.integers(0, len(bits) - 1), max_size=2)):
        bits[at] = "10"[int(bits[at])]
    content = "".join(bits)
    for decode, header in ((decode_telegram, "0" * 42), (decode_loop, "1" + "0" * 24)):
        result = decode(to_bytes(f"1{version.code:07b}{header}{content}".ljust(830, "1")), envelope)
        assert result.error is None or result.packets == ()
    size = 75 + len(content) + 7 >> 3
    with contextlib.suppress(CodecError):
        assert (
            decode_rbc_message(to_bytes(f"{24:08b}{size:010b}{0:057b}{content}"), version, envelope).NID == 24
        )
