"""deploy/install.sh and the systemd units, on a host whose system folders are its own copies."""

import json
import re
import subprocess
import sys

import pytest

from tests.support.hosts import host
from tests.support.needs import ROOT, program

INSTALL = ROOT / "deploy/install.sh"
UNITS = ("evc.service", "evc-gateway@tiu.service", "evc-emulator@dmi.service", "evc-mosquitto.service")


@pytest.fixture
def board(tmp_path):
    for name in ("systemd-analyze", "mosquitto", "setpriv", "useradd"):
        program(name)
    with host() as made:
        made.run("mount", "-t", "tmpfs", "none", tmp_path)
        for number, folder in enumerate(("/etc", "/opt", "/usr/local/bin", "/var/lib", "/var/log")):
            upper, work = tmp_path / f"upper{number}", tmp_path / f"work{number}"
            made.run("mkdir", upper, work)
            layers = f"lowerdir={folder},upperdir={upper},workdir={work}"
            made.run("mount", "-t", "overlay", "-o", layers, "none", folder)
        # Neither the real systemd nor an installed EVC is in reach.
        made.run("sh", "-c", "[ ! -d /run/systemd ] || mount -t tmpfs none /run/systemd")
        made.run("sh", "-c", "rm -rf /opt/evc /etc/evc /etc/systemd/system/evc* /etc/systemd/system/*/evc*")
        # This test's Python may be in a home folder, where the user evc cannot run it.
        as_another = 'echo "checked in the groups $(id -Gn)" >&2; exit 0'
        launcher = (
            f'#!/bin/sh\n[ "$(id -u)" = 0 ] || {{ {as_another}; }}\nexec "{sys.executable}" -m evc "$@"\n'
        )
        made.run("install", "-D", "/dev/stdin", "/opt/evc/bin/evc", input=launcher)
        yield made


def enabled(board):
    return set(board.run("ls", "/etc/systemd/system/evc.target.wants").stdout.split())


def test_the_units_are_installed_valid_and_confined_and_a_second_run_keeps_the_keys(board):
    assert "Start it" in board.run(INSTALL, "--no-package", "all", "dmi-emulator").stdout
    assert len(enabled(board)) == 8 and enabled(board) >= set(UNITS)
    verified = board.run("systemd-analyze", "verify", "--man=no", "evc.target", *UNITS)
    assert [line for line in (verified.stdout + verified.stderr).splitlines() if "evc" in line] == []
    for unit in UNITS:
        board.run("systemd-analyze", "security", "--offline=yes", "--threshold=30", unit)

    as_evc = ("setpriv", "--reuid", "evc", "--regid", "evc", "--init-groups")
    key = board.run(*as_evc, "cat", "/etc/evc/keys/bus/tiu.key").stdout
    board.run(*as_evc, "touch", "/var/lib/evc/probe")
    board.run("sed", "-i", "s/^nid_engine = 6200/nid_engine = 7/", "/etc/evc/config.toml")
    board.run(INSTALL, "--no-package", "--like", "rack", "tiu", "btm")
    assert enabled(board) == {"evc-gateway@tiu.service", "evc-gateway@btm.service"}
    assert board.run(*as_evc, "cat", "/etc/evc/keys/bus/tiu.key").stdout == key
    in_force = board.run("/usr/local/bin/evc", "check-config", "/etc/evc/config.toml", "--json").stdout
    assert json.loads(in_force)["onboard"]["nid_engine"] == 7


def test_the_script_and_the_units_agree_on_groups_and_modes(board):
    checked = board.run(INSTALL, "--no-package").stderr.partition("checked in the groups")[2].split()
    assert set(checked) == {"evc", "dialout"}
    made = board.run("stat", "--format=%04a", "/var/lib/evc", "/var/log/evc").stdout.split()
    for name in ("evc.service", "evc-gateway@.service", "evc-emulator@.service"):
        unit = dict(re.findall(r"^(\w+)=(.*)", (ROOT / "deploy/systemd" / name).read_text(), re.M))
        assert [unit["StateDirectoryMode"], unit["LogsDirectoryMode"]] == made == ["0750", "0750"]
        assert set(unit.get("SupplementaryGroups", "").split()) <= set(checked)
    secrets = ("-name", "*.key", "-o", "-name", "*.password", "-o", "-name", "*.toml")
    modes = board.run("find", "/etc/evc/keys", "(", *secrets, ")", "-printf", "%u:%m\n").stdout
    assert set(modes.split()) == {"evc:600"}


@pytest.mark.parametrize(("argument", "cause"), [("tui", "is not a part"), ("--like", "takes board or rack")])
def test_a_wrong_argument_is_refused(argument, cause):
    result = subprocess.run([INSTALL, argument], capture_output=True, text=True, check=False)
    assert result.returncode == 2 and cause in result.stderr
