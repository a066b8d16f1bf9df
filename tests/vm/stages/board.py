"""install.sh and the units, with TLS and access lists; a mission over SocketCAN and a serial line."""

import json

from tests.vm.host import say

KEYS = "/etc/evc/keys"


def run(bench):
    board = bench.board()
    assert "permission is denied" not in board.installed, board.installed
    assert "This host is fit" in board.installed, board.installed
    verdict = board.journal.until("evc-tiu-emulator", "scenario_ended")
    assert verdict.startswith("PASS"), verdict
    board.until_rack("nothing to be down", lambda rack: rack["ok"])
    assert any(identifier == 0x100 for _, identifier, _ in board.wire.frames())
    check_units(board)
    check_broker(board)
    check_the_host_check(board)


def check_units(board):
    say("the units' rights")
    assert board.run("stat -c %U:%a /var/lib/evc /var/log/evc").split() == ["evc:750"] * 2
    for unit in ("evc", "evc-gateway@tiu", "evc-gateway@btm"):
        process = board.run(f"ps -o user=,cls=,rtprio= -p $(systemctl show -P MainPID {unit})")
        assert process.split() == ["evc", "FF", "40"], (unit, process)
    assert "/dev/ttyS1" in board.run("ls -l /proc/$(systemctl show -P MainPID evc-gateway@btm)/fd")
    restarts = board.run("systemctl show -P NRestarts 'evc*.service'")
    assert set(restarts.split()) == {"0"}, restarts


def check_broker(board):
    say("the broker's users")
    publish = f"mosquitto_pub -h 127.0.0.1 -p 8883 --cafile {KEYS}/tls/ca.crt -V 5 -q 1 -m x -t etcs/train1"
    as_dmi = f'-u train1.dmi -P "$(cat {KEYS}/users/dmi.password)"'
    assert board.run(f"{publish}/dmi/health {as_dmi} 2>&1") == ""
    assert "Not authorized" in board.attempt(f"{publish}/tiu/commands {as_dmi}")[2]
    assert "Not authorized" in board.attempt(f"{publish}/dmi/health")[2]


def check_the_host_check(board):
    say("evc check-host on a host that is not fit")
    board.run(f"chmod 644 {KEYS}/bus/tiu.key; chmod 600 /dev/ttyS1")
    check = "EVC_TIU__BITRATE=500000 evc check-host --config /etc/evc/config.toml --seconds 1 --json"
    status, out, errors = board.attempt(check)
    board.run(f"chmod 600 {KEYS}/bus/tiu.key; chmod 660 /dev/ttyS1")
    assert status == 1, out + errors
    faults = {each["subject"] for each in json.loads(out)["findings"] if each["verdict"] == "fault"}
    assert faults == {"keys", "serial /dev/ttyS1", "CAN can0", "CAN can1"}, out
