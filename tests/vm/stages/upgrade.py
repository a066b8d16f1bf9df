"""An upgrade from the release, which keeps configuration, keys and data."""

import json

import yaml

from tests.vm import disks, guide, stored
from tests.vm.board import EDITS, MISSION, follow_scenario
from tests.vm.guest import Guest
from tests.vm.journal import Journal

SMALL = {
    **EDITS,
    **{device: {"emulated": True} for device in ("tiu", "btm", "jru")},
    **{device: {"fitted": False} for device in ("dmi", "rtm")},
}
FIRST_INSTALLATION = """
sudo deploy/install.sh --no-package
sudoedit /etc/evc/config.toml
sudo deploy/install.sh --no-package mosquitto evc tiu btm jru tiu-emulator btm-emulator jru-emulator
sudo systemctl start evc.target
"""
# `evc keys` writes Mosquitto's configuration and access list anew for each release.
KEPT = "find /etc/evc /var/lib/evc/journal -type f ! -name acl ! -name mosquitto.conf -exec sha256sum {} +"
PARTS = "ls /etc/systemd/system/evc.target.wants"


def run(bench):
    bench.close()
    released = bench.disks | {"opt": disks.opt_with_release()}
    guest = bench.take(Guest(bench.free_folder("upgrade"), released))
    guest.power_on()
    scenario = yaml.safe_load(MISSION.read_text())
    del scenario["track"]["groups"][0]["packets"][-1], scenario["steps"][-1]["expect"]["session"]
    follow_scenario(guest, json.dumps(scenario))
    mission(guest, lambda: guide.follow(guest, FIRST_INSTALLATION.strip(), SMALL, folder="released"))
    assert guest.attempt("evc check-host --help")[0] == 2, "the release has no such command"

    stop, *rest = guide.blocks(guide.BOARD, "Upgrade")[0].splitlines()
    guide.follow(guest, stop)
    files, parts, data = guest.run(KEPT), guest.run(PARTS), stored.onboard_data(guest)
    anchor, (old_journal,) = stored.verify_recorder(guest), stored.journal_names(guest)
    mission(guest, lambda: guide.follow(guest, "\n".join(rest)))

    guest.run("systemctl stop evc.target; evc check-host --help")
    assert set(files.splitlines()) < set(guest.run(KEPT).splitlines())
    assert guest.run(PARTS) == parts
    taken_over = stored.journal_file(guest, stored.journal_names(guest)[-1]).start.stored
    assert data.position is not None and taken_over.position == data.position
    stored.verify_recorder(guest, anchor)
    guest.run(f"evc replay --recorded {stored.DATA}/journal/{old_journal}")


def mission(guest, start):
    journal = Journal(guest)
    start()
    verdict = journal.until("evc-tiu-emulator", "scenario_ended")
    assert verdict.startswith("PASS"), verdict
    guest.until_rack("nothing to be down", lambda rack: rack["ok"])
