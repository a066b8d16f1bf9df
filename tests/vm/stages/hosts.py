"""The rack guide's two hosts, as two booted systems in two network namespaces; a partition."""

from tests.vm import disks, guide
from tests.vm.board import MISSION, SLOW, follow_scenario
from tests.vm.guest import Guest
from tests.vm.host import say
from tests.vm.shell import Shell

EDITS = {
    **SLOW,
    "onboard": {"antenna_m": 0.0, "ntc": [], "brakes": {}},
    "bus": {**SLOW["bus"], "broker": "mqtts://core:8883"},
    **{device: {"emulated": True} for device in ("tiu", "btm", "dmi", "jru", "rtm")},
}
SECOND_TRAIN = {"bus": {"train": "train2"}, "onboard": {"nid_engine": 6101}}
BOOT_IO = """
for disk in root:/ opt:/opt home:/home/user; do
    mount --mkdir "/dev/disk/by-id/virtio-io-${disk%:*}" "/srv/io${disk#*:}"
done
: > /srv/io/etc/fstab
echo io > /srv/io/etc/hostname
rm /srv/io/etc/machine-id /srv/io/etc/systemd/system/multi-user.target.wants/mosquitto.service || true
echo 192.0.2.1 core | tee -a /etc/hosts /srv/io/etc/hosts
systemd-run --property Type=notify --property Delegate=yes systemd-nspawn --keep-unit --notify-ready=yes \
    --boot --directory /srv/io --machine io --network-veth --capability CAP_IPC_LOCK
ip address add 192.0.2.1/24 dev ve-io && ip link set ve-io up
"""


class Io(Shell):
    """A second Debian, with its own disks, systemd and network."""

    def __init__(self, core):
        self._core = core
        core.run(BOOT_IO)
        self._leader = core.run("machinectl show --property Leader --value io").strip()
        self.run("ip address add 192.0.2.2/24 dev host0 && ip link set host0 up")

    def execute(self, arguments, data=b""):
        return self._core.execute(["nsenter", "--all", "--target", self._leader, *arguments], data)

    def now_s(self):
        return self._core.now_s()

    def until_vehicle(self, pattern):
        """Its last line about the brakes or the scenario."""
        last = "grep -E '\"(brakes|scenario_ended)\"' /var/log/evc/tiu-emulator.jsonl | tail -n 1"
        look = f"{last} | grep -E '{pattern}'"
        return self.until(f"the vehicle to log {pattern}", lambda: self.attempt(look)[1], every_s=1.0)


def run(bench):
    bench.close()
    each = bench.disks | ({} if bench.cold else {"opt": disks.opt_with_package()})
    both = each | {f"io-{name}": disk for name, disk in each.items()}
    core = bench.take(Guest(bench.free_folder("hosts"), both))
    core.power_on()
    io = Io(core)
    on_core, on_io, on_either = guide.blocks(guide.RACK, "With systemd")
    if not bench.cold:
        # The stage `board` has shown that same call of pip, which takes an emulator minutes.
        on_core, on_io = (
            text.replace("install.sh", "install.sh --no-package", 1) for text in (on_core, on_io)
        )
    follow_scenario(core, MISSION.read_text())
    guide.follow(core, on_core, EDITS, "rtm-emulator")
    core.run("mv /home/user/etcs-evc/evc.tar /srv/io/home/user/etcs-evc/")
    guide.follow(io, on_io, parts="tiu-emulator btm-emulator dmi-emulator jru-emulator")
    assert io.run("find /etc/evc -name ca.key -o -name server.key") == ""
    verdict = io.until_vehicle("scenario_ended")
    assert '"PASS' in verdict, verdict
    for host in (core, io):
        assert "This host is fit" in guide.follow(host, on_either)

    say("a partition")
    io.run("ip link set host0 down")
    io.until_vehicle("emergency_brake")
    core.until_rack("the EVC to miss the vehicle", lambda rack: "link_silent" in rack["brake_reasons"])
    io.run("ip link set host0 up")
    core.until_rack("the rack to be whole", lambda rack: rack["ok"] and rack["mode"] == "FS")

    guide.follow(core, guide.blocks(guide.RACK, "More trains")[0], SECOND_TRAIN)
    keys = "/etc/evc/train2/keys"
    login = f'--cafile {keys}/tls/ca.crt -u train2.dmi -P "$(cat {keys}/users/dmi.password)"'
    publish = f"mosquitto_pub -h core -p 8883 {login} -V 5 -q 1 -m x -t"
    assert core.run(f"{publish} etcs/train2/dmi/health 2>&1") == ""
    assert "Not authorized" in core.attempt(f"{publish} etcs/train1/dmi/health")[2]
    core.until_rack("the first train to be undisturbed", lambda rack: rack["ok"])
