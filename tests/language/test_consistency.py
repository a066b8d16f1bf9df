"""Bad telegrams and messages: what the error says, and what the on-board skips (3.16.1, 3.17.3)."""

import pytest

from evc.language.bits import to_bits, to_bytes
from evc.language.codecs import BALISE
from evc.language.decoding import decode_loop, decode_rbc_message
from evc.language.errors import CodecError
from evc.language.rbc_messages import UnknownMessage
from evc.language.version import V2_1, V2_2, supported_versions
from tests.support.air import loop_bytes, message, message_bytes, telegram, telegram_bytes

clause = pytest.mark.clause
TSR = "65: Q_DIR=1 Q_SCALE=0 NID_TSR=1 D_TSR=15 L_TSR=200 Q_FRONT=0 V_TSR=8"
UNKNOWN = "99: Q_DIR=1 DATA=0xABCD"
AUTHORITY = (
    "15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=900 Q_SECTIONTIMER=0 Q_ENDTIMER=0 "
    "Q_DANGERPOINT=0 Q_OVERLAP=0"
)
IN_TSR = "packet 65 (Temporary Speed Restriction)"


@clause("3.16.1.1", "3.16.1.1.1", "7.3.3.4", "6.6.5.1.1")
@pytest.mark.parametrize(
    ("packet", "error"),
    [
        (TSR.replace("V_TSR=8", "V_TSR=121"), f"bit 114, {IN_TSR}, V_TSR: 121 is a spare value"),
        (
            TSR.replace("Q_SCALE", "L_PACKET=72 Q_SCALE"),
            f"bit 60, {IN_TSR}, L_PACKET: says 72 bits, but the content takes 71",
        ),
        (
            TSR.replace("Q_SCALE", "L_PACKET=70 Q_SCALE"),
            f"bit 114, {IN_TSR}, V_TSR: needs 7 bits, but L_PACKET leaves 6",
        ),
        (UNKNOWN, "bit 50, packet 99, NID_PACKET: unknown packet number"),
    ],
)
def test_an_error_names_bit_packet_and_variable_and_no_packet_is_used(packet, error):
    result = telegram(packet, "254: Q_DIR=1")
    assert (result.packets, result.error) == ((), error)
    with pytest.raises(CodecError) as raised:
        BALISE.decode(telegram_bytes(packet))
    assert str(raised.value) == error


def test_a_telegram_that_ends_before_packet_255_is_refused():
    with pytest.raises(CodecError, match="bit 121, NID_PACKET: needs 8 bits, but the data is cut short"):
        BALISE.decode(telegram_bytes(TSR)[:16])


def test_an_unknown_version_is_named_and_its_telegram_is_not_read():
    with pytest.raises(CodecError, match=r"bit 1, M_VERSION: 64 is version 4\.0, which is unknown"):
        BALISE.decode(telegram_bytes(TSR, version="4.0"))
    result = telegram("0: NID_VBCMK=9", UNKNOWN, version="3.0")
    assert (result.version.x, result.packets, result.error, result.vbc_marker) == (3, (), None, 9)


@clause("3.17.3.11", "7.3.3.4")
@pytest.mark.parametrize(("version", "envelope"), [("2.2", "2.1"), ("2.3", "2.2")])
def test_unknown_packets_of_a_higher_y_are_skipped(version, envelope):
    (tsr,) = telegram(UNKNOWN, TSR, version=version, envelope=envelope).packets
    assert (tsr.start_m, tsr.length_m, tsr.speed_mps) == (1.5, 20, pytest.approx(40 / 3.6))
    assert message(24, UNKNOWN, TSR, version=version, envelope=envelope).packets == (tsr,)
    assert "unknown packet" in telegram(UNKNOWN, TSR, version=envelope, envelope=envelope).error


@clause("8.4.4.1.1", "3.17.3.11")
def test_an_unknown_message_is_an_error_unless_the_rbc_has_a_higher_y():
    assert message(38, version="2.3") == UnknownMessage(38)
    with pytest.raises(CodecError, match="bit 0, message 38, NID_MESSAGE: unknown message number"):
        message(38, version="2.2")


@clause("6.6.3.1.1")
def test_a_packet_of_version_1_1_is_unknown_in_1_0():
    assert telegram("135: Q_DIR=1", version="1.1").error is None
    assert "packet 135, NID_PACKET: unknown" in telegram("135: Q_DIR=1", version="1.0").error


@clause("8.4.4.2.1")
def test_a_message_longer_than_its_content_is_refused():
    bits = to_bits(message_bytes(6))
    with pytest.raises(CodecError, match="L_MESSAGE: says 11 bytes, but the content takes 10"):
        decode_rbc_message(to_bytes(f"{bits[:8]}{11:010b}{bits[18:]}") + b"\0", V2_1)


@clause("8.4.4.3", "8.4.4.4", "8.4.4.4.1", "8.4.4.4.1.1")
def test_a_message_holds_its_mandatory_packets_and_only_its_optional_ones():
    assert [packet.NID for packet in message(3, AUTHORITY, TSR).packets] == [15, 65]
    with pytest.raises(CodecError, match="message 3: packet 15 is missing"):
        message(3, TSR)
    with pytest.raises(CodecError, match="packet 65: is not allowed in message 9"):
        message(9, AUTHORITY, TSR)
    with pytest.raises(CodecError, match="packet 65: is not allowed in message 24"):
        message(24, TSR, from_riu=True)


def test_a_balise_and_a_loop_hold_only_their_own_packets():
    assert telegram(AUTHORITY).error == "packet 15: is not allowed in a balise telegram"
    assert "not the first packet" in telegram(TSR, "0: NID_VBCMK=9").error
    loop = decode_loop(loop_bytes(TSR))
    assert (loop.nid_c, loop.nid_loop, loop.packets) == (5, 77, telegram(TSR).packets)
    assert (
        decode_loop(loop_bytes("66: Q_DIR=1 NID_TSR=1")).error
        == "packet 66: is not allowed in a loop message"
    )


@clause("7.3.2.7", "7.5.1.22")
def test_a_negative_shift_is_in_twos_complement():
    assert message(33, AUTHORITY, fields="Q_SCALE=1 D_REF=65531").shift_m == -5


@clause("6.4.2.1", "6.4.2.2")
def test_an_envelope_holds_every_version_from_1_0_to_its_highest():
    assert [str(version) for version in supported_versions(V2_1)] == ["1.0", "1.1", "2.0", "2.1"]
    assert [str(version) for version in supported_versions(V2_2)] == ["1.0", "1.1", "2.0", "2.1", "2.2"]
