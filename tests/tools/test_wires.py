"""The generated dissector in tshark, and the generated pages."""

import re
import struct

import pytest

from evc.language.codec import Options
from evc.language.codecs import BALISE, RADIO
from evc.language.version import VERSIONS
from evc.ports.juridical import Record, note
from evc.ports.odometry import Reading
from gateways.btm.wire import Kind, Report, write_frame
from gateways.jru.wire.encoding import encode
from gateways.tiu.protection import protect
from tests.fuzz import seeds
from tests.support.capture import dissected, tcp_frames, tshark, write_pcap
from tests.support.juridical import numbered
from tests.support.needs import ROOT
from tools.wires.files import generated

OTHER_PORT = 41234
"""As a demo's: the wire must be recognised by its content."""
SOCKETCAN = 227


def capture_of(tmp_path, messages, port=OTHER_PORT):
    return write_pcap(tmp_path / "wire.pcap", tcp_frames([(True, each) for each in messages], port))


def codes(frame, protocol):
    """As `evc decode --json` gives them, but a negative number stays so, and a text is left out."""
    found = []
    for owner, name, value, line in frame:
        if owner == protocol and name != "note":
            wide = re.fullmatch(r"[0-9a-f]{2}(:[0-9a-f]{2})+", value)
            number = (
                int(value.replace(":", ""), 16)
                if wide
                else int(value)
                if re.fullmatch(r"-?\d+", value)
                else None
            )
            found.append((line.partition(":")[0], number))
    return found


def assert_same(frame, protocol, fields):
    def compared(pairs):
        return [(name, code) for name, code in pairs if not re.search("(^|_)X_|DATA$|_DATA_VALUE", name)]

    ours, theirs = compared(codes(frame, protocol)), compared(fields)
    assert [name for name, _ in ours] == [name for name, _ in theirs]
    for (name, value), (_, code) in zip(ours, theirs, strict=True):
        assert value == code or (value < 0 and (code - value).bit_count() == 1), name


def test_the_generated_files_are_those_of_todays_codecs():
    stale = [name for name, text in generated().items() if (ROOT / name).read_text("utf-8") != text]
    assert stale == [], "run `make wires`"


@pytest.mark.parametrize(
    ("page", "kind"),
    [("dmi", "dmi"), ("jru", "jru"), ("subset027", "subset027"), ("tiu", "tiu-in"), ("tiu", "tiu-out")],
)
def test_a_page_names_every_variable_of_its_wires_vectors(page, kind):
    named = set(
        re.findall(r"^\| (?:· )*(\w+) \|", (ROOT / "docs" / "wires" / f"{page}.md").read_text("utf-8"), re.M)
    )
    assert {name for vector in seeds.wire_records(kind) for name, _ in vector["fields"]} <= named


@pytest.mark.parametrize(("kind", "port"), [("dmi", 15010), ("jru", 30027), ("subset027", OTHER_PORT)])
def test_a_stream_of_the_vectors_gives_their_fields(tmp_path, kind, port):
    frames = dissected(capture_of(tmp_path, seeds.wire(kind), port))[2:]
    for frame, vector in zip(frames, seeds.wire_records(kind), strict=True):
        assert_same(frame, f"evc_{kind}", vector["fields"])


def iso_tp(message):
    if len(message) < 8:
        return [bytes([len(message)]) + message]
    rest = [
        bytes([0x20 | n % 16]) + message[at : at + 7] for n, at in enumerate(range(6, len(message), 7), 1)
    ]
    return [(0x1000 | len(message)).to_bytes(2) + message[:6], *rest]


@pytest.mark.parametrize(("kind", "identifier"), [("tiu-in", 0x200), ("tiu-out", 0x201)])
def test_the_vehicles_packets_are_put_together_from_a_socketcan_capture(tmp_path, kind, identifier):
    parts = [part for packet in seeds.wire(kind) for part in iso_tp(protect(identifier, packet, 7))]
    frames = [struct.pack(">IB3x", identifier, len(part)) + part for part in parts]
    capture = write_pcap(tmp_path / "can.pcap", frames, linktype=SOCKETCAN)
    whole = [frame for frame in dissected(capture, "-2") if frame]
    for frame, vector in zip(whole, seeds.wire_records(kind), strict=True):
        assert_same(frame[:-2], "evc_tiu", vector["fields"])
        assert frame[-2][1:3] == ("counter", "7")


def test_telegrams_of_each_version_are_read_from_the_balise_readers_frames(tmp_path):
    telegrams = [each for each in seeds.telegrams() if not each[1] & 0x80]
    frames = [write_frame(Report(Kind.USER_BITS, 0xC0DB, 1, Reading(-1.5), data=each)) for each in telegrams]
    for frame, telegram in zip(dissected(capture_of(tmp_path, frames))[2:], telegrams, strict=True):
        assert dict(codes(frame, "evc_btm")).items() >= {"BOOT": 0xC0DB, "POSITION": -1500}.items()
        assert_same(frame, "etcs", BALISE.decode(telegram)["fields"])


def test_radio_messages_are_read_in_the_version_that_is_set(tmp_path):
    version = VERSIONS[0]
    messages = list(seeds.messages(version))
    frames = dissected(capture_of(tmp_path, messages), "-o", f"etcs.version:{version}")[2:]
    for frame, message in zip(frames, messages, strict=True):
        assert_same(frame, "etcs", RADIO.decode(message, Options(version))["fields"])


def test_messages_are_found_across_segments_and_after_noise_and_text_stays_text(tmp_path):
    first = numbered(1)[0]
    message = encode(Record(255, 0, first.header, note("Tür\x1b[2J\n%s")))[1]
    capture = capture_of(tmp_path, [message[:20], message[20:] + b"\xff\xfe" + message], 30027)
    notes = tshark(capture, "-Y", "evc_jru.fault", "-T", "fields", "-e", "evc_jru.note")
    assert notes.replace("\\\\", "\\") == "Tür\\x1b[2J\\x0a%s,Tür\\x1b[2J\\x0a%s\n"


@pytest.mark.parametrize("port", [15010, 15034, 15036, 30027, 7911])
def test_damaged_messages_raise_no_error_in_the_dissector(tmp_path, port):
    frame = write_frame(Report(Kind.USER_BITS, 1, 1, age_s=0, data=next(seeds.telegrams())))
    sound = [
        *seeds.wire("dmi")[::9],
        *seeds.wire("jru")[::9],
        frame,
        b"t2008100A000000000000\r",
        b"t1000\r",
        b"\xc0A\xc0",
    ]
    damaged = [each[:at] + bytes([each[at] ^ 0x55]) + each[at + 1 :] for each in sound for at in (1, -2)]
    frames = [
        frame for n, each in enumerate(sound + damaged) for frame in tcp_frames([(True, each)], port, 999 * n)
    ]
    assert "Group: Malformed" in tshark(write_pcap(tmp_path / "wire.pcap", frames), "-V")
