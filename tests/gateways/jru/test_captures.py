"""`evc jru` on captures of either wire, and the limits in its CSV."""

import csv
import json
from pathlib import Path

import pytest

from gateways.jru.wire import api, supplement, utc
from gateways.jru.wire.encoding import encode
from tests.support.capture import tcp_frames, write_pcap
from tests.support.juridical import EPOCH_S, incident, stamped
from tests.support.report import fact, incidents

RAW = ("--format", "subset027")
REQUEST = api.control(api.Kind.UTC_REQUEST, T_TRAIN=5)


def batch(first, end):
    """As the gateway sends the records of these indices."""
    messages = [
        supplement.attach(
            encode(it)[1], supplement.Supplement(b"spool id", n + 1, n == first, n == end - 1, stamped(it))
        )
        for n, it in list(enumerate(incident()))[first:end]
    ]
    return [REQUEST, *messages, api.control(api.Kind.STATE_REQUEST)]


def editions(edition="edition_3"):
    return [getattr(stamped(it), edition) for it in incident()]


def test_a_capture_of_the_default_wire_gives_each_record_once_and_the_same_report(
    jru, page_of, folder, tmp_path
):
    garbled = batch(10, 30)
    garbled[5] = garbled[5][:-9] + bytes(9)
    capture = tmp_path / "wire.bin"
    capture.write_bytes(
        b"".join([REQUEST[2:], *batch(0, 10), *garbled, *batch(10, len(incident())), b"\0\1"])
    )
    result = jru("export", capture, *RAW)
    assert (result.status, result.data) == (0, b"".join(editions()))
    assert "bytes of the capture are no whole message" in result.error
    assert jru("export", capture, *RAW, "--edition", "4.0.0").data == b"".join(editions("edition_4"))
    assert incidents(page_of(capture)) == incidents(page_of(folder))


def test_records_that_the_capture_lacks_are_named(jru, tmp_path):
    (tmp_path / "wire").write_bytes(b"".join(batch(5, 10) + batch(12, 20)))
    result = jru("export", tmp_path / "wire")
    assert [json.loads(line)["sequence"] for line in result.lines] == [*range(6, 11), *range(13, 21)]
    assert (result.status, "records 11 to 12: not in the capture" in result.error) == (2, True)


def test_a_subset027_line_may_be_tapped_in_the_middle_of_a_message(jru, tmp_path):
    (tmp_path / "wire").write_bytes(b"".join(editions())[7:])
    assert jru("export", tmp_path / "wire", *RAW).data == b"".join(editions()[1:])


@pytest.mark.parametrize("next_generation", [False, True], ids=["pcap", "pcapng"])
@pytest.mark.parametrize("wire", ["openetcs", "subset027"])
def test_a_packet_capture_is_put_in_order_among_other_traffic(jru, page_of, tmp_path, wire, next_generation):
    data = b"".join(batch(0, len(incident())) if wire == "openetcs" else editions())
    frames = tcp_frames([(True, data[at : at + 333]) for at in range(0, len(data), 333)], 30027, 2**32 - 999)
    frames[5:7] = frames[6], frames[5], frames[6], *tcp_frames([(True, b"GET / HTTP/1.1\r\n\r\n")], 80)
    path = write_pcap(tmp_path / "capture", frames, next_generation)
    result = jru("export", path, *RAW)
    assert (result.status, result.error, result.data) == (0, "", b"".join(editions()))
    assert fact(page_of(path), "Emergency brake") == "1 command"


def test_another_makes_messages_are_dated_by_the_recorders_answer(jru, tmp_path):
    answer = api.control(api.Kind.UTC, T_UTC=utc.code_of(EPOCH_S), T_TRAIN=0)
    brakes = [it for it in incident() if it.message in (3, 4)]
    (tmp_path / "wire").write_bytes(b"".join([answer, *(encode(it)[1] for it in brakes)]))
    result = jru("export", tmp_path / "wire", *RAW)
    assert (result.error, result.data) == ("", b"".join(stamped(it).edition_3 for it in brakes))


def test_a_file_without_records_is_refused_with_the_way_to_get_them(jru, tmp_path):
    other = write_pcap(tmp_path / "web.pcap", tcp_frames([(True, b"GET / HTTP/1.1\r\n\r\n")], 80))
    (tmp_path / "cut.pcap").write_bytes(other.read_bytes()[:30])
    (tmp_path / "run.mcap").write_bytes(b"\x89MCAP0\r\n")
    for path, cause in (
        (other, "holds no record"),
        (tmp_path / "cut.pcap", "cut short or damaged after packet 0"),
        (tmp_path / "run.mcap", "evc replay --record"),
        (tmp_path, "evc replay --record"),
    ):
        result = jru("report", path, "-o", tmp_path / "page.html")
        assert (result.status, result.error.count("\n"), cause in result.error) == (2, 1, True)


def test_each_csv_row_has_the_limits_in_force_though_their_records_are_left_out(jru, folder):
    rows = list(csv.DictReader(jru("export", folder, "--format", "csv", "-m", "4").lines))
    # 3.13.9.2: at 60 km/h the service brake intervenes 5.5 km/h higher, and 65 is displayed.
    limits = [(row["permitted_kmh"], row["intervention_kmh"], row["status"]) for row in rows]
    assert limits == [("60", "65", "IntS"), ("", "", "NoS")]


def test_the_telegrams_to_a_dmi_in_the_same_capture_are_not_taken_for_records(jru, tmp_path):
    # A demo's, of which the most part also reads as SUBSET-027 messages.
    telegrams = (Path(__file__).parent / "samples" / "to-the-dmi.bin").read_bytes()
    frames = tcp_frames([(True, telegrams)], 15010) + tcp_frames(
        [(True, each) for each in batch(0, 9)], 30027
    )
    assert jru("export", write_pcap(tmp_path / "capture", frames), *RAW).data == b"".join(editions()[:9])
