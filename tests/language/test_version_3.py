"""Versions 2.3 and 3.0: the bits as the tables of chapters 6 to 8 give them, and their translation."""

import pytest

from evc.language import packets as p
from evc.language import rbc_messages as r
from evc.language import train_messages as t
from evc.language.bits import to_bytes
from evc.language.codec import Options
from evc.language.codecs import BALISE, RADIO
from evc.language.decoding import complete_group, decode_rbc_message, decode_telegram
from evc.language.encoding import encode_train_message
from evc.language.errors import CodecError
from evc.language.modes import Level, Mode
from evc.language.notation import packet_bits, train_fields
from evc.language.version import V2_0, V2_2, V2_3, V3_0, Version, supported_versions
from tests.support import air
from tests.support.line import NOW, text

clause = pytest.mark.clause
newest = pytest.mark.parametrize("version", ["2.3", "3.0"])
NOMINAL = p.Validity.NOMINAL
LRBG = 5 << 14 | 9
MA = "15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=200 Q_SECTIONTIMER=0 Q_ENDTIMER=0 "
MA += "Q_DANGERPOINT=0 Q_OVERLAP=0"
GRADIENT = "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=0"
SPEEDS = "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=8 Q_FRONT=1 N_ITER=0 N_ITER=0"
MASSES = "67: Q_DIR=1 Q_SCALE=1 D_TRACKCOND=5 L_TRACKCOND=5 N_ITER=0"
SM_FIELDS = "Q_SCALE=1 D_REF=-30 V_SM=5"


def bits(*fields):
    """Each field is its width and its value."""
    return "".join(f"{value:0{width}b}" for width, value in fields)


def track_packet(number, *fields):
    return bits((8, number), (2, 1), (13, 23 + len(bits(*fields))), *fields)


def train_packet(number, *fields):
    return bits((8, number), (13, 21 + len(bits(*fields))), *fields)


def framed(number, content):
    return to_bytes(bits((8, number), (10, 18 + len(content) + 7 >> 3)) + content)


def balise(version, *packets):
    header = bits((1, 1), (7, version.code), (1, 0), (3, 0), (3, 0), (2, 0), (8, 255), (24, LRBG), (1, 1))
    return to_bytes((header + "".join(packets)).ljust(830, "1"))


def read(version, *packets):
    [telegram] = complete_group([decode_telegram(balise(version, *packets), V3_0)])
    return telegram.error or list(telegram.packets)


def message(number, *packets, version="3.0", **parts):
    return air.message(number, *packets, version=version, envelope="3.0", **parts)


@clause("6.4.2.2")
def test_the_full_envelope_holds_every_version():
    assert " ".join(map(str, supported_versions(V3_0))) == "1.0 1.1 2.0 2.1 2.2 2.3 3.0"


@clause("7.4.2.7.1", "7.4.2.7.2")
@pytest.mark.parametrize("version", [V2_3, V3_0], ids=str)
def test_the_orders_for_an_rbc_on_frmcs_have_no_number(version):
    transition = track_packet(31, (2, 2), (15, 150), (10, 7), (14, 21), (1, 1))
    session = track_packet(32, (1, 1), (10, 7), (14, 22), (1, 0))
    assert read(version, transition, session) == [
        p.RbcTransitionOrder(1500.0, 7, 21, "", True, frmcs_only=True, direction=NOMINAL),
        p.SessionOrder(True, 7, 22, "", False, frmcs_only=True, direction=NOMINAL),
    ]
    assert "unknown packet number" in read(V2_2, session)


@clause("7.4.2.11.1", "7.5.1.120.1")
def test_packet_45_of_version_3_names_the_type_and_a_network_only_with_gsm_r():
    assert read(V3_0, track_packet(45, (2, 0))) == [
        p.NetworkOrder(p.NO_GSM_R_NETWORK, p.NetworkType.FRMCS, direction=NOMINAL)
    ]
    for code, kind in ((1, p.NetworkType.FRMCS_AND_GSM_R), (2, p.NetworkType.GSM_R)):
        order = track_packet(45, (2, code), (24, 0x20421F))
        assert read(V3_0, order) == [p.NetworkOrder(0x20421F, kind, direction=NOMINAL)]
    assert "Q_NETWORKTYPE: 3 is a spare value" in read(V3_0, track_packet(45, (2, 3)))
    assert "unknown packet number" in read(V3_0, track_packet(245, (2, 0)))


@clause("6.5.2.3.16.2", "6.6.5.2.5", "6.6.5.2.6", "6.6.5.2.7")
def test_packets_245_and_45_of_version_2_3_become_one_order():
    network, kind = track_packet(45, (24, 0x20421F)), p.NetworkType
    assert read(V2_3, network) == [p.NetworkOrder(0x20421F, kind.GSM_R, direction=NOMINAL)]
    assert read(V2_3, track_packet(245, (2, 0))) == [
        p.NetworkOrder(p.NO_GSM_R_NETWORK, kind.FRMCS, direction=NOMINAL)
    ]
    both = p.NetworkOrder(0x20421F, kind.FRMCS_AND_GSM_R, direction=NOMINAL)
    assert read(V2_3, track_packet(245, (2, 1)), network) == [both]
    apart = [decode_telegram(balise(V2_3, each), V3_0) for each in (network, track_packet(245, (2, 1)))]
    assert [each.packets for each in complete_group(apart)] == [(both,), ()]
    by_radio = "245: Q_DIR=1 Q_NETWORKTYPE=1", "45: Q_DIR=1 NID_MN=0x20421F"
    assert message(24, *by_radio, version="2.3").packets == (both,)
    assert message(24, *by_radio, version="2.3", from_riu=True).packets == (both,)
    assert read(V2_3, track_packet(245, (2, 1))) == []


@clause("6.6.3.2.3")
def test_version_1_orders_frmcs_by_the_network_901999():
    [order] = read(Version(1, 0), track_packet(45, (24, 0x901999)))
    kind = p.NetworkType
    assert order.resolved(False, 0x204FFF) == p.NetworkOrder(
        p.NO_GSM_R_NETWORK, kind.FRMCS, direction=NOMINAL
    )
    assert order.resolved(True, 0x204FFF) == p.NetworkOrder(0x204FFF, kind.FRMCS_AND_GSM_R, direction=NOMINAL)
    [order] = read(V2_0, track_packet(45, (24, 0x901999)))
    assert order.resolved(False, 0x204FFF) == p.NetworkOrder(0x901999, kind.GSM_R, direction=NOMINAL)


@clause("7.5.1.67", "6.6.5.2.1")
@pytest.mark.parametrize(
    "packet",
    [
        lambda code: track_packet(41, (2, 1), (15, 100), (3, code), (15, 0), (5, 0)),
        lambda code: track_packet(46, (3, code), (5, 0)),
    ],
    ids=["41", "46"],
)
def test_level_2_has_one_code_in_version_3(packet):
    assert read(V3_0, packet(3))[0].levels == (p.LevelChoice(Level.L2),)
    assert "M_LEVELTR: 4 is a spare value" in read(V3_0, packet(4))
    assert read(V2_3, packet(4))[0].levels == (p.LevelChoice(Level.L2, code_4=True),)


def fixed_text(mode, level):
    start, end = ((15, 0), (4, mode), (3, level)), ((15, 32767), (10, 1023), (4, 15), (3, level))
    return track_packet(74, (2, 1), (2, 0), (1, 0), *start, *end, (2, 0), (8, 1))


@clause("7.5.1.66", "7.5.1.73")
def test_a_text_names_sm_from_2_3_on_and_has_no_level_with_code_4_in_version_3():
    assert [read(version, fixed_text(5, 3))[0].start.mode for version in (V2_3, V3_0)] == [Mode.SM, Mode.SM]
    assert read(V3_0, fixed_text(15, 4))[0].start == p.TextCondition(0.0)
    assert read(V2_3, fixed_text(15, 4))[0].start == p.TextCondition(0.0, level=Level.L2)
    assert read(V2_3, fixed_text(15, 5))[0].start == p.TextCondition(0.0)
    assert "M_LEVELTEXTDISPLAY: 5 is a spare value" in read(V3_0, fixed_text(15, 5))
    assert "M_MODETEXTDISPLAY: 5 is a spare value" in read(V2_2, fixed_text(5, 5))
    assert "unknown packet number" in read(V3_0, packet_bits(text("Doors", start=(NOW, 0)), V2_0))


@clause("7.4.2.21", "7.5.1.67.2", "6.6.5.2.2")
def test_the_axle_loads_of_a_line_are_a_set_in_version_3_and_a_maximum_before():
    def loads(*field):
        return track_packet(70, (2, 1), (1, 0), (15, 40), (2, 1), field, (5, 0))

    assert read(V3_0, loads(16, 0b1_0000_1000_0101))[0].items[0].axle_load_categories == (
        "A",
        "B1",
        "D2",
        "E5",
    )
    assert read(V2_3, loads(7, 2))[0].items[0].axle_load_categories == ("A", "HS17", "B1")
    for spare in (0, 1 << 13, 1 << 15 | 1):
        assert f"M_LINEAXLELOADCAT: {spare} is a spare value" in read(V3_0, loads(16, spare))


@clause("8.7.2.1", "7.5.1.170.1")
@pytest.mark.parametrize("version", [V2_3, V3_0], ids=str)
def test_an_sm_authorisation(version):
    start = bits((32, 1000), (1, 1), (24, LRBG), (32, 900), (2, 0), (16, 2**16 - 255), (7, 5))
    packets = "".join(packet_bits(each, version) for each in (MA, GRADIENT, SPEEDS, MASSES))
    found = decode_rbc_message(framed(4, start + packets), version, V3_0)
    assert isinstance(found, r.ManoeuvreAuthorisation)
    assert (found.request_t_train, found.shift_m, found.speed_mps) == (900, -25.5, 25 / 3.6)
    assert [packet.NID for packet in found.packets] == [15, 21, 27, 67]


@clause("8.4.4.4.1", "6.5.2.3.17.1")
@newest
def test_an_sm_authorisation_needs_its_track_description_and_takes_no_mode_profile(version):
    with pytest.raises(CodecError, match="packet 27 is missing"):
        message(4, MA, GRADIENT, version=version, fields=SM_FIELDS)
    profile = (
        "80: Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=0 V_MAMODE=4 L_MAMODE=9 L_ACKMAMODE=0 Q_MAMODE=0 N_ITER=0"
    )
    with pytest.raises(CodecError, match="packet 80: is not allowed in message 4"):
        message(4, MA, GRADIENT, SPEEDS, profile, version=version, fields=SM_FIELDS)


@clause("8.4.4.4.1.1", "6.5.2.3.18.1")
def test_metal_masses_come_in_a_general_message_only_in_version_3():
    assert [packet.NID for packet in message(24, MASSES).packets] == [67]
    with pytest.raises(CodecError, match="packet 67: is not allowed in message 24"):
        message(24, MASSES, version="2.3")


@clause("8.7.2.2", "8.7.3.1", "6.5.2.3.7.1")
@pytest.mark.parametrize(("number", "kind"), [(5, r.ManoeuvreRefused), (7, r.ConsistLengthAcknowledged)])
def test_the_answers_that_quote_a_time_stamp(number, kind):
    data = framed(number, bits((32, 1000), (1, 0), (24, LRBG), (32, 900)))
    for version in (V2_3, V3_0):
        assert decode_rbc_message(data, version, V3_0) == kind(900, t_train=1000, lrbg=p.GroupId(5, 9))
    with pytest.raises(CodecError, match="unknown message number"):
        decode_rbc_message(data, V2_2, V3_0)


@clause("8.7.16")
def test_message_38_is_read_with_and_without_an_lrbg():
    start = bits((32, 1000), (1, 0))
    short, long = framed(38, start), framed(38, start + bits((24, LRBG)))
    assert decode_rbc_message(short, V3_0, V3_0) == r.SessionAcknowledged(t_train=1000)
    assert decode_rbc_message(long, V2_3, V3_0) == r.SessionAcknowledged(t_train=1000, lrbg=p.GroupId(5, 9))
    for data in (short, long):
        assert RADIO.encode(RADIO.decode(data, Options(V3_0)), Options(V3_0)) == data
    for extra in (8, 48):
        with pytest.raises(CodecError):
            decode_rbc_message(framed(38, start + "0" * extra), V3_0, V3_0)


@clause("3.17.3.11")
def test_what_a_version_3_1_adds_is_passed_over():
    later = Version(3, 1)
    assert read(later, track_packet(99, (5, 3)), track_packet(254)) == [
        p.DefaultInformation(direction=NOMINAL)
    ]
    assert decode_rbc_message(framed(99, "0" * 57), later, V3_0) == r.UnknownMessage(99)
    assert read(Version(4, 0), track_packet(254)) == []


def test_the_notation_lays_3_0_out_as_2_0_for_a_reduced_envelope():
    assert packet_bits("45: Q_DIR=1 NID_MN=7", V3_0, V2_2) == track_packet(45, (24, 7))
    assert packet_bits("45: Q_DIR=1 Q_NETWORKTYPE=2 NID_MN=7", V3_0, V3_0) == track_packet(
        45, (2, 2), (24, 7)
    )


def test_the_codec_reads_a_telegram_of_version_3():
    data = balise(V3_0, track_packet(45, (2, 0)))
    assert BALISE.decode(data)["fields"][-3:] == [("L_PACKET", 25), ("Q_NETWORKTYPE", 0), ("NID_PACKET", 255)]
    assert BALISE.encode(BALISE.decode(data), Options(size="long")) == data


REPORT = t.PositionReport(Mode.SM, Level.L2, standstill=True, level_code_4=True)
CONSIST = t.SafeConsistLength(40.4, 38.7, 42.1, 120.5 + 1e-9, 119.0, 123.0)
CONSIST_BITS = train_packet(10, (1, 1), (12, 40), (12, 38), (12, 43), (12, 121), (12, 119), (12, 123))
DEFAULTS = t.ValidatedTrainData(
    130, ("freight_G",), 0.0, 40 / 3.6, "GA", "D4", False, 4, (p.Traction(1, 12),), national_systems=(9,)
)


def position_bits(level):
    unknown = (24, 0xFFFFFF), (15, 32767), (2, 2), (2, 2), (15, 32767), (15, 32767)
    return train_packet(0, (2, 0), *unknown, (2, 0), (7, 127), (2, 2), (5, 17), (3, level))


def sent(content, version):
    return encode_train_message(content, 1234, 77, version)


def from_train(number, *parts):
    return framed(number, bits((32, 1234), (24, 77)) + "".join(parts))


@clause("8.6.2.1", "8.4.4.4.5", "7.4.3.4.3", "7.4.3.5.1", "7.5.1.72", "7.5.1.172", "6.6.5.6.3")
@pytest.mark.parametrize(("version", "level"), [(V2_3, 4), (V3_0, 3)], ids=str)
def test_a_request_for_supervised_manoeuvre(version, level):
    data = (4, 2), (15, 2), (7, 8), (8, 2), (7, 9), (2, 0), (10, 4), (5, 1), (4, 1), (10, 12)
    expected = from_train(131, position_bits(level), CONSIST_BITS, train_packet(12, *data))
    assert sent(t.ManoeuvreRequest(REPORT, CONSIST, DEFAULTS), version) == expected
    assert sent(t.ManoeuvreRequest(REPORT, CONSIST), version) == from_train(
        131, position_bits(level), CONSIST_BITS
    )


@clause("8.6.3.1", "7.5.1.112.1")
def test_the_report_of_a_consist_length_and_of_its_loss():
    assert sent(t.ConsistLengthMessage(REPORT, CONSIST), V3_0) == from_train(
        133, position_bits(3), CONSIST_BITS
    )
    lost = from_train(133, position_bits(3), train_packet(10, (1, 0)))
    assert sent(t.ConsistLengthMessage(REPORT, None), V3_0) == lost


@clause("8.6.10", "7.5.1.102.2", "6.6.5.5.6")
def test_the_end_of_mission_tells_of_the_desk_from_2_3_on():
    assert sent(t.EndOfMission(REPORT, desk_open=True), V3_0) == from_train(150, "1", position_bits(3))
    assert sent(t.EndOfMission(REPORT), V2_3) == from_train(150, "0", position_bits(4))
    assert "Q_DESK" not in dict(train_fields(sent(t.EndOfMission(REPORT, True), V2_2), V2_2))


@clause("8.4.4.4.3", "6.6.3.4.5", "6.6.5.5.6")
@pytest.mark.parametrize("version", supported_versions(V3_0), ids=str)
def test_standstill_and_the_consist_length_are_told_from_2_3_on(version):
    report = t.StartPositionMessage(REPORT, t.PositionStatus.NO_LRBG, consist=CONSIST)
    fields = train_fields(sent(report, version), version)
    knows = version >= V2_3
    assert dict(fields)["V_TRAIN"] == (127 if knows else 0)
    assert [value for name, value in fields if name == "NID_PACKET"] == ([0, 10] if knows else [0])
