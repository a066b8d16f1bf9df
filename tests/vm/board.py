"""A board with two CAN cards on one bus and a null-modem cable, set up by the board's guide."""

import json

import yaml

from tests.vm import guide
from tests.vm.guest import Guest
from tests.vm.host import ROOT, say
from tests.vm.journal import Journal
from tests.vm.wire import Wire

MISSION = ROOT / "deploy/scenarios/mission.yaml"
PERIOD_MS, TIMEOUT_MS = 200, 1500
SLOW = {"service": {"period_ms": PERIOD_MS}, "bus": {"timeout_ms": TIMEOUT_MS}}
EDITS = {
    **SLOW,
    "onboard": {"antenna_m": 0.0},
    "bus": {**SLOW["bus"], "broker": "mqtts://127.0.0.1:8883"},
    "tiu": {"channel": "can0", "emulator_interface": "socketcan", "emulator": "can1"},
    "btm": {"link": "serial:///dev/ttyS1?baud=115200", "emulator_end": "serial:///dev/ttyS2?baud=115200"},
    "jru": {"emulated": True},
    "rtm": {"emulated": True},
}
EMULATORS = "tiu-emulator btm-emulator jru-emulator rtm-emulator"
PLAYERS = "evc.service evc-emulator@tiu.service evc-emulator@btm.service"
SPARED = "evc-gateway@dmi evc-emulator@dmi evc-gateway@rtm evc-emulator@rtm"
"""The first mission has shown them, and under emulation each further start of one costs ten seconds."""
DEVICES = (
    *("-object", "can-bus,id=can", "-device", "kvaser_pci,canbus=can", "-device", "kvaser_pci,canbus=can"),
    *("-chardev", "socket,id=near,server=on,wait=off,path=SOCKETS/cable", "-serial", "chardev:near"),
    *("-chardev", "socket,id=far,path=SOCKETS/cable", "-serial", "chardev:far"),
    *("-device", "virtserialport,chardev=wire,name=wire"),
)
TAP = """[Unit]
Description=Shows the host each frame that the gateway puts on the CAN bus
DefaultDependencies=no
StartLimitIntervalSec=0
[Service]
ExecStart=/bin/sh -c 'exec candump -D -L can1,100:7FF,201:7FF > /dev/virtio-ports/wire'
Restart=always
RestartSec=1
[Install]
WantedBy=multi-user.target
"""
CRUISE_KMH = 10


class Board(Guest):
    def __init__(self, folder, disks):
        tap = ("-chardev", f"file,id=wire,append=on,path={folder / 'wire.log'}")
        super().__init__(folder, disks, (*tap, *DEVICES))
        self.wire = Wire(folder / "wire.log")
        self.installed = ""
        """What the guide's commands printed."""

    def set_up(self):
        self.power_on()
        self.bring_up_can()
        follow_scenario(self, MISSION.read_text())
        self.journal = Journal(self)
        self.installed = guide.follow(self, guide.blocks(guide.BOARD, "Install")[0], EDITS, EMULATORS)

    def bring_up_can(self):
        (commands,), (network,) = (guide.blocks(guide.BOARD, "CAN", kind) for kind in ("sh", "ini"))
        for name in ("can0", "can1"):
            assert "ERROR-ACTIVE" in guide.follow(self, commands.replace("can0", name))
            self.write(f"/etc/systemd/network/80-{name}.network", network.replace("can0", name))
        self.write("/etc/systemd/system/tap.service", TAP)
        self.run("systemctl enable systemd-networkd; systemctl enable --now tap")
        self.run("systemctl disable systemd-networkd-wait-online")

    def cruise(self, *packets):
        """Start a mission that goes on, with a driver who acknowledges each brake and drives off again."""
        scenario = yaml.safe_load(MISSION.read_text())
        group = scenario["track"]["groups"][0]
        group["packets"][-1:] = packets
        group["balises"] = 2 + len(packets)
        scenario["steps"][1:] = [{"drive": {"to_m": 2500, "speed_kmh": CRUISE_KMH}}]
        follow_scenario(self, json.dumps(scenario), "EVC_DMI__FITTED=false", "EVC_RTM__FITTED=false")
        say("starting a mission")
        self.run(f"systemctl stop {PLAYERS} {SPARED}; systemctl --no-reload disable {SPARED}")
        self.run(f"systemctl start {PLAYERS}")
        self.until_moving()

    def until_moving(self):
        def moving(rack):
            free = rack["ok"] and rack["mode"] == "FS" and not rack["emergency_brake"]
            return free and rack["speed_kmh"] > CRUISE_KMH / 2

        return self.until_rack("the train to run in FS, with nothing down", moving)


def follow_scenario(shell, text, *variables):
    shell.write("/etc/evc/scenario.yaml", text)
    shell.write("/etc/evc/environment", "\n".join(["EVC_SCENARIO=/etc/evc/scenario.yaml", *variables, ""]))


def braked_while_moving(journal):
    return journal.until("evc-tiu-emulator", "brakes", r"^emergency_brake.* m, (?!0\.0 )[\d.]+ km/h")
