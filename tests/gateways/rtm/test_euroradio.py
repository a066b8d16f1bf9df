"""The Euroradio stack against the annex of SUBSET-037-2, and against SaPDUs built here from its tables."""

from binascii import crc_hqx

import pytest
from cryptography.hazmat.decrepit.ciphers.algorithms import TripleDES
from cryptography.hazmat.primitives.ciphers import Cipher
from cryptography.hazmat.primitives.ciphers.modes import ECB
from hypothesis import given
from hypothesis import strategies as st

from evc.ports.radio import ANY_RBC, Peer
from gateways.rtm.wire.ale import Ale, PacketType
from gateways.rtm.wire.channel import Delivered, Discarded, Opened, Released
from gateways.rtm.wire.euroradio import Caller, NoKey, Responder
from gateways.rtm.wire.mac import cbc_mac, session_key
from gateways.rtm.wire.plain import PlainChannel

KEY = bytes.fromhex("01020407080B0D0E 10131516191A1C1F 20232526292A2C2F")
RBC, RBC_ID = Peer(426, 1), bytes.fromhex("6a8001")
ENGINE, ENGINE_ID = 0x123456, bytes.fromhex("123456")
RA, RB = b"ABCDEFGH", b"stuvwxyz"
MESSAGE = bytes.fromhex("18028000000000000000")


def des(key, block, decrypt=False):
    cipher = Cipher(TripleDES(key * 3), ECB())
    return (cipher.decryptor() if decrypt else cipher.encryptor()).update(block)


def derived(block, first, last):
    return des(last, des(KEY[8:16], des(first, block), decrypt=True))


KS = (
    derived(b"ABCDstuv", KEY[:8], KEY[16:])
    + derived(b"EFGHwxyz", KEY[:8], KEY[16:])
    + derived(b"ABCDstuv", KEY[16:], KEY[:8])
)


def mac(destination, message):
    return cbc_mac(KS, (3 + len(message)).to_bytes(2) + destination + message)


def packet(sequence, kind, data):
    header = (8 + len(data)).to_bytes(2) + b"\x01\x10" + sequence.to_bytes(2) + bytes([1, kind])
    return header + crc_hqx(header, 0xFFFF).to_bytes(2) + data


def au2(header=0x25, identity=RBC_ID, feature=1):
    body = bytes([header]) + identity + bytes([feature]) + RA
    return packet(0, 2, b"\x01" + identity + body + mac(ENGINE_ID, body + RB + ENGINE_ID))


def to_train(sequence, body):
    return packet(sequence, 3, body + mac(ENGINE_ID, body))


AU1 = packet(0, 1, b"\x02" + ENGINE_ID + b"\x01" + RBC_ID + b"\x03" + b"\x42" + ENGINE_ID + b"\x01" + RB)
AU3 = packet(1, 3, b"\x06" + mac(RBC_ID, b"\x06" + RB + RA))
AR = to_train(1, b"\x13")


def caller(peer=RBC, key=KEY):
    return Caller(ENGINE, peer, lambda _: key, RB)


def responder(key=KEY):
    return Responder(lambda _: RBC, lambda _: key, RA)


def opened():
    channel = caller()
    assert list(channel.feed(au2() + AR)) == [Opened(RBC)]
    channel.take_output()
    return channel


def refusal(channel, data):
    events = []
    with pytest.raises(Released) as raised:
        events.extend(channel.feed(data))
    assert not any(isinstance(event, Delivered) for event in events)
    return str(raised.value)


def test_the_mac_is_that_of_the_worked_example_in_annex_b():
    assert cbc_mac(KEY, bytes(range(21))) == bytes.fromhex("361D431ED396C175")


def test_the_session_key_follows_the_three_formulas():
    assert session_key(KEY, RA, RB) == KS


def test_ale_headers_have_the_checksums_of_the_subset_098_examples():
    ale = Ale(0x1A)
    sent = [(PacketType.AU1, 22), (PacketType.DT, 9), (PacketType.DT, 34), (PacketType.DI, 3)]
    assert [ale.pack(kind, bytes(length))[:10].hex() for kind, length in sent] == [
        "001e011a000001011089",
        "0011011a000101038d12",
        "002a011a00020103c6e0",
        "000b011a0003010457a0",
    ]


def test_the_caller_sends_the_octets_of_the_tables():
    channel = caller()
    assert channel.take_output() == AU1
    assert list(channel.feed(au2())) == []
    assert channel.take_output() == AU3
    assert list(channel.feed(AR + to_train(2, b"\x0b" + MESSAGE))) == [Opened(RBC), Delivered(MESSAGE)]
    channel.send(MESSAGE)
    assert channel.take_output() == packet(2, 3, b"\x0a" + MESSAGE + mac(RBC_ID, b"\x0a" + MESSAGE))
    channel.release()
    assert channel.take_output() == packet(3, 4, b"\x10\x00\x00")


def test_the_responder_sends_the_octets_of_the_tables():
    channel = responder()
    assert list(channel.feed(AU1)) == []
    assert channel.take_output() == au2()
    assert list(channel.feed(AU3)) == [Opened(RBC)]
    assert channel.take_output() == AR


def test_each_call_has_a_new_random_number():
    first, second = (Caller(ENGINE, RBC, lambda _: KEY).take_output() for _ in range(2))
    assert first[:-8] == second[:-8] and first[-8:] != second[-8:]


def test_a_call_to_any_rbc_learns_who_answered():
    assert list(caller(ANY_RBC).feed(au2() + AR)) == [Opened(RBC)]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (
            au2(identity=bytes.fromhex("6a8002")),
            "RBC 426/2 answered the call to RBC 426/1 (Euroradio reason 8.4)",
        ),
        (au2(header=0x45), "reason 8.4"),
        (au2(header=0x24), "wrong direction flag (Euroradio reason 6.1)"),
        (au2(feature=2), "reason 3.29"),
        (packet(0, 2, au2()[10:-1]), "reason 10.2"),
        (to_train(0, b"\x0b" + MESSAGE), "reason 9.1"),
        (au2() + to_train(1, b"\x0b" + MESSAGE), "reason 9.3"),
        (au2() + packet(1, 3, b"\x13" + bytes(8)), "reason 4.4"),
        (au2() + packet(1, 3, b"\x13"), "reason 10.8"),
        (au2() + to_train(1, b"\x12"), "reason 6.1"),
        (packet(0, 4, b"\x11\x03\x02"), "a key or parameter is missing or invalid (Euroradio reason 3.2)"),
    ],
    ids=range(11),
)
def test_a_bad_set_up_is_refused_with_its_reason(data, cause):
    assert cause in refusal(caller(), data)


def test_a_wrong_key_fails_at_au2_and_sends_no_au3():
    channel = caller(key=KEY[::-1])
    channel.take_output()
    assert "wrong MAC: the two ends may hold different keys (Euroradio reason 4.2)" in refusal(channel, au2())
    assert channel.take_output() == packet(1, 4, b"")


def test_a_responder_refuses_a_replayed_set_up():
    assert "reason 4.3" in refusal(Responder(lambda _: RBC, lambda _: KEY), AU1 + AU3)


@pytest.mark.parametrize(("expired", "code"), [(False, b"\x03\x02"), (True, b"\x03\x04")])
def test_a_responder_without_a_key_says_so(expired, code):
    def keys(_):
        raise NoKey("no key", expired=expired)

    channel = Responder(lambda _: RBC, keys)
    assert "no key" in refusal(channel, AU1)
    assert channel.take_output() == packet(0, 4, b"\x11" + code)


@pytest.mark.parametrize("index", range(1, 19))
def test_an_altered_message_is_discarded_and_the_connection_goes_on(index):
    pdu = bytearray(to_train(2, b"\x0b" + MESSAGE)[10:])
    pdu[index] ^= 0x10
    events = list(opened().feed(packet(2, 3, pdu) + to_train(3, b"\x0b" + MESSAGE)))
    assert events == [Discarded("a data SaPDU has a wrong MAC"), Delivered(MESSAGE)]


def test_the_trains_own_message_reflected_is_not_delivered():
    channel = opened()
    channel.send(MESSAGE)
    assert list(channel.feed(channel.take_output())) == [Discarded("a data SaPDU has a wrong MAC")]


def test_a_repeated_packet_is_delivered_once():
    first, second = opened().feed(to_train(2, b"\x0b" + MESSAGE) * 2)
    assert first == Delivered(MESSAGE) and isinstance(second, Discarded)


@pytest.mark.parametrize(
    ("data", "cause", "farewell"),
    [
        (to_train(2, b"\x0a" + MESSAGE), "wrong direction flag", b"\x10\x06\x01"),
        (to_train(2, b"\x0b"), "wrong length", b"\x10\x0a\x05"),
        (packet(2, 3, b""), "wrong length", b"\x10\x0a\x05"),
        (to_train(2, b"\x13"), "SaPDU type 9", b"\x10\x05\x01"),
        (b"\x01" + to_train(2, b"\x0b" + MESSAGE)[1:], "checksum", None),
        (packet(2, 3, bytes(60000))[:10], "the limit is 1032", None),
        (packet(2, 255, b""), "type 255", None),
    ],
    ids=range(7),
)
def test_a_bad_packet_releases_the_connection(data, cause, farewell):
    channel = opened()
    assert cause in refusal(channel, data)
    assert channel.take_output() == (b"" if farewell is None else packet(2, 4, farewell))


def test_a_frame_cut_short_is_named_and_not_delivered():
    channel = opened()
    assert list(channel.feed(to_train(2, b"\x0b" + MESSAGE)[:-1])) == []
    assert "inside a frame" in str(channel.end_of_stream())


def test_sequence_numbers_wrap_around():
    channel = opened()
    numbers = (30000, 60000, 65535, 0, 1)
    data = b"".join(to_train(number, b"\x0b" + MESSAGE) for number in numbers)
    assert list(channel.feed(data)) == [Delivered(MESSAGE)] * len(numbers)


@given(st.integers(1, 60), st.booleans())
def test_any_chunking_gives_the_same_messages(size, plain):
    channel = PlainChannel(RBC) if plain else caller()
    safe = au2() + AR + to_train(2, b"\x0b" + MESSAGE) + to_train(3, b"\x0b" + MESSAGE)
    data = MESSAGE * 2 if plain else safe
    events = [event for at in range(0, len(data), size) for event in channel.feed(data[at : at + size])]
    assert events == [Opened(RBC), Delivered(MESSAGE), Delivered(MESSAGE)]


@given(st.integers(1, 4), st.binary(max_size=40), st.sampled_from([caller, responder, opened]))
def test_arbitrary_packets_deliver_nothing(kind, data, make):
    try:
        events = list(make().feed(packet(2, kind, data)))
    except Released:
        events = []
    assert all(isinstance(event, Discarded) for event in events)


def test_the_plain_framing_gives_up_on_an_impossible_length():
    assert "L_MESSAGE is 0" in refusal(PlainChannel(RBC), bytes(20))


@pytest.mark.parametrize(("accept", "farewell"), [(False, b""), (True, b"\x10\0\0")])
def test_a_caller_that_accepts_zero_macs_puts_a_sapdu_in_every_disconnect(accept, farewell):
    caller = Caller(1, RBC, lambda _: bytes(24), accept_zero_mac=accept)
    caller.take_output()
    caller.release()
    assert caller.take_output()[10:] == farewell
