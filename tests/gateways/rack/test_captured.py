"""A demo's wires, captured on loopback: tshark dissects them, and `evc jru` reads the recorder's."""

import signal
import subprocess
import tomllib

import pytest

from tests.support.capture import dissected
from tests.support.command import evc
from tests.support.needs import program
from tests.support.rack import demo

MISSION = """
track:
  groups:
    - {nid_bg: 77, at_m: 12}
steps:
  - wait_s: 3
  - start_mission: {level: "2"}
  - radio: {message: 2, lrbg: unknown, fields: "Q_SCALE=1 D_SR=1234"}
  - expect: {ack: SR}
  - driver: acknowledge
  - move: {to_m: 20, speed_kmh: 25}
  - expect: {lrbg: 77}
"""


@pytest.mark.rack
def test_each_wire_of_a_run_is_dissected_on_whatever_port_it_has(tmp_path):
    capture, said, dumpcap = tmp_path / "run.pcapng", tmp_path / "dumpcap.txt", program("dumpcap")
    with demo(tmp_path, MISSION) as run, said.open("w") as log, capture.open("wb") as output:
        run.wait_for(lambda: run.config.exists() and "emulator" in run.config.read_text())
        config = tomllib.loads(run.config.read_text())
        ports = [config[name]["emulator"].rpartition(":")[2] for name in ("dmi", "jru", "btm", "tiu", "rtm")]
        only = f"host 127.0.0.1 and tcp and ({' or '.join(f'port {port}' for port in ports)})"
        with subprocess.Popen(
            [dumpcap, "-q", "-i", "lo", "-f", only, "-w", "-"], stdout=output, stderr=log
        ) as tap:
            try:
                run.wait_for(lambda: tap.poll() is not None or "File:" in said.read_text())
                if tap.poll() is not None:
                    pytest.skip(f"dumpcap may not capture here: {said.read_text()}")
                run.passes()
            finally:
                tap.send_signal(signal.SIGINT)

    frames = dissected(capture, "-Y", "tcp.len > 0 and (not evc_tiu or evc_tiu.nid_packet or evc_tiu.fault)")
    seen = {(protocol, name, value) for frame in frames for protocol, name, value, _ in frame}
    assert seen >= {
        *(("evc_dmi", "dmi_nid_telegram", "1"), ("evc_dmi", "dmi_nid_telegram", "3")),
        *(("evc_jru", "jru_nid_packet", "6"), ("evc_subset027", "nid_message", "6")),
        *(("evc_tiu", "ccpu_eb_command", "0"), ("evc_tiu", "v_tiu_desks_state", "0")),
        *(("euroradio", "mti", str(mti)) for mti in (1, 2, 3, 9, 5)),
    }
    assert [each for each in seen if each[1] == "fault"] == []
    for carrier, field in (
        ("euroradio", ("etcs", "d_sr", "1234")),
        ("evc_btm", ("etcs", "nid_bg", "77")),
        ("evc_jru", ("etcs", "nid_bg", "77")),
    ):
        assert any(frame[0][0] == carrier and field in [it[:3] for it in frame] for frame in frames if frame)

    exports = {
        source: tmp_path / f"{name}.jru" for name, source in (("wire", capture), ("store", run.folder))
    }
    for source, path in exports.items():
        assert evc("jru", "export", source, "--format", "subset027", "-o", path).status == 0
    # The tap may have missed the first records and the last.
    wire, store = (path.read_bytes() for path in exports.values())
    assert wire in store
    assert len(wire) > len(store) / 2
