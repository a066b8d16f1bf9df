"""`evc check-host`. What needs systemd or a CAN device is in tests/vm."""

import json
import os
import shutil
import subprocess
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest

from evc.host import can, disk, keys, serial, timing, units
from evc.runtime.address import Address
from evc.runtime.config import load
from tests.support.command import evc, refusal
from tests.support.needs import program
from tests.support.rack import EVC

CONTROLLER = {"state": "ERROR-ACTIVE", "restart_ms": 100, "bittiming": {"bitrate": 250000}}


@pytest.fixture
def config(tmp_path):
    assert evc("init", tmp_path).status == 0
    return load(tmp_path / "config.toml", {"EVC_BUS__BROKER": "mqtts://localhost"})


def said(findings):
    return [f"{each.verdict} {each.subject}: {each.text}; {each.remedy}" for each in findings]


def run(config, *arguments, before=(), **variables):
    command = [*before, *EVC, "check-host", "-c", config.path, "--seconds", "0.05", *arguments]
    return subprocess.run(
        command, env={**os.environ, **variables}, capture_output=True, text=True, check=False
    )


def test_only_the_parts_of_this_host_count(config):
    absent = {"EVC_TIU__EMULATED": "false", "EVC_TIU__CHANNEL": "can77"}
    program("ip")
    unfit, fit = run(config, "tiu", **absent), run(config, "dmi", "JRU", "--json", **absent)
    assert unfit.returncode == 1 and unfit.stdout.endswith("This host is not fit.\n")
    assert "sudo ip link set can77 up type can bitrate 250000" in unfit.stdout and "wake-ups" in unfit.stdout
    report = json.loads(fit.stdout)
    assert (fit.returncode, report["fit"], report["parts"]) == (0, True, ["dmi", "jru"])
    assert [each["subject"].split()[0] for each in report["findings"]] == ["clock", "disk", "keys"]


def test_a_refused_priority_is_a_fault(config):
    unprivileged = [program("setpriv"), "--bounding-set=-sys_nice"] if os.geteuid() == 0 else []
    before = [program("prlimit"), "--rtprio=0", *unprivileged]
    result = run(config, "evc", before=before, EVC_REALTIME__PRIORITY="40")
    assert result.returncode == 1 and "SCHED_FIFO 40 is refused" in result.stdout
    assert "LimitRTPRIO=" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["tui"], "is not a part"), (["--seconds", "0"], "above 0"), (["--seconds", "nan"], "above 0")],
)
def test_bad_input_is_refused(config, arguments, cause):
    assert cause in refusal("check-host", "-c", config.path, *arguments)


def test_the_parts_are_those_that_the_script_enabled(tmp_path, monkeypatch):
    monkeypatch.setattr(units, "WANTED", tmp_path)
    for name in ("evc", "evc-mosquitto", "evc-gateway@tiu", "evc-emulator@dmi"):
        (tmp_path / f"{name}.service").touch()
    assert set(units.enabled()) == {"evc", "mosquitto", "tiu", "dmi-emulator"}


@pytest.mark.parametrize(
    ("lateness_ms", "period_ms", "verdict"),
    [
        ([0.1] * 199 + [20], 50, "ok"),
        ([0.1] * 199 + [30], 50, "warning"),
        ([3] * 200, 50, "warning"),
        ([3] * 200, 100, "ok"),
        ([0.1] * 199 + [50], 50, "fault"),
    ],
)
def test_lateness_is_judged_against_the_period(lateness_ms, period_ms, verdict):
    assert timing.judge_lateness(lateness_ms, period_ms).verdict == verdict


def test_the_clock():
    assert [timing.judge_clock(state).verdict for state in (0, 1, 5, -1)] == [
        "ok",
        "ok",
        "warning",
        "warning",
    ]


@pytest.mark.parametrize(
    ("link", "controller", "start", "remedy"),
    [
        ({}, {}, "ok CAN can0: ERROR-ACTIVE at 250000 bit/s, with a queue of 10", ""),
        ({}, {"bittiming": {"bitrate": 249999}}, "ok", ""),
        ({"linkinfo": {"info_kind": "vcan"}, "txqlen": 1000}, {}, "ok", ""),
        ({"link_type": "ether"}, {}, "fault CAN can0: it is not a CAN", "tiu.channel"),
        ({"flags": ["NOARP"]}, {}, "fault CAN can0: it is down", "up type can bitrate 250000"),
        ({}, {"state": "ERROR-PASSIVE"}, "fault CAN can0: its state is ERROR-PASSIVE", "120 Ω"),
        ({}, {"bittiming": {"bitrate": 500000}}, "fault CAN can0: it runs at 500000", "bitrate 250000"),
        ({}, {"restart_ms": 0}, "warning", "restart-ms 100"),
        ({"txqlen": 4}, {}, "fault", "txqueuelen 10"),
        ({"txqlen": 1000}, {}, "warning", "txqueuelen 10"),
    ],
)
def test_a_can_interface(link, controller, start, remedy):
    info = {"info_kind": "can", "info_data": CONTROLLER | controller}
    shown = {"link_type": "can", "flags": ["NOARP", "UP"], "txqlen": 10, "linkinfo": info} | link
    (line,) = said(can.judge("can0", shown, 250000, 250))
    assert line.startswith(start) and remedy in line


def test_a_serial_port(tmp_path, monkeypatch):
    monkeypatch.setattr(serial, "CONSOLES", tmp_path / "consoles")
    monkeypatch.setattr(serial, "USB_PORTS", tmp_path)
    ends = os.openpty()
    port = Address(os.ttyname(ends[1]))
    name = os.path.basename(port.device)
    assert serial.check(port, vital=True).verdict == "ok"
    (tmp_path / name).mkdir()
    (tmp_path / name / "latency_timer").write_text("16\n")
    assert "16 ms" in serial.check(port, vital=True).text and serial.check(port, vital=False).verdict == "ok"
    (tmp_path / "consoles").write_text(f"{name}    -W- (EC p a)    4:64\n")
    assert f"console={name}" in serial.check(port, vital=True).remedy
    assert serial.check(Address(str(tmp_path / "consoles")), vital=True).text == "it is not a port"
    assert "no such port" in serial.check(Address(str(tmp_path / "absent")), vital=True).text
    monkeypatch.setattr(os, "access", lambda *_: False)
    assert "dialout" in serial.check(port, vital=True).remedy
    for end in ends:
        os.close(end)


@pytest.mark.parametrize(("free_mb", "verdict"), [(820, "ok"), (800, "warning"), (40, "fault")])
def test_the_disk_must_hold_what_the_files_can_grow_to(config, monkeypatch, free_mb, verdict):
    config.journal.dir.mkdir()
    (config.journal.dir / "old.mcap").write_bytes(bytes(2_000_000))
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=free_mb * 1e6))
    wanted = [folder for folder in disk.folders(config, ["evc"]) if folder.path != config.log.dir]
    (finding,) = disk.check(wanted)
    assert finding.verdict == verdict and "grow by 766 MB" in finding.text


def test_a_folder_that_cannot_be_made(config):
    config.journal.dir.touch()
    assert f"fault disk {config.journal.dir}" in said(disk.check(list(disk.folders(config, ["evc"]))))[0]


def test_keys_that_are_missing_or_open_to_others(config):
    folder, now = config.bus.keys, datetime.now(UTC)
    (folder / "bus/dmi.key").unlink()
    assert {each.verdict for each in keys.check(config, ["tiu", "mosquitto"], now)} == {"ok"}
    (folder / "tls/ca.key").chmod(0o644)
    missing, exposed, _ = said(keys.check(config, ["dmi"], now))
    assert missing.startswith(f"fault keys: {folder}/bus/dmi.key cannot be read")
    assert exposed.startswith("fault") and exposed.endswith(f"chmod 600 {folder}/tls/ca.key")


@pytest.mark.parametrize(
    ("days", "verdict", "words"),
    [
        (-3, "fault", "the clock"),
        (3600, "ok", "until"),
        (3640, "warning", "expires"),
        (3651, "fault", "expired"),
    ],
)
def test_certificates(config, days, verdict, words):
    findings = keys.check(config, ["mosquitto", "evc"], datetime.now(UTC) + timedelta(days))
    judged = [(each.verdict, words in each.text) for each in findings if "certificate" in each.subject]
    assert judged == [(verdict, True)] * 2
