"""The image from the Dockerfile, Compose on fresh volumes, a mission, and frozen containers.

The guest reaches no registry, so Debian 12 with its Python and Mosquitto stands for both base images.
"""

import contextlib
import re
import shutil

from tests.vm import disks, guide, system
from tests.vm.board import SLOW
from tests.vm.guest import Guest
from tests.vm.host import cached, say
from tests.vm.host import run as run_here

SOURCE = "/home/user/etcs-evc"
BRIDGE = "172.17.0.1"
START_DOCKER = f"""
mount --mkdir /dev/disk/by-id/virtio-docker /var/lib/docker
install -D /home/user/docker-compose /usr/libexec/docker/cli-plugins/docker-compose
usermod --append --groups docker user
systemctl start docker
systemd-run python3 -m http.server --bind {BRIDGE} --directory /home/user/wheels 8000
"""
IMPORT_BASES = f"""
docker import --change 'ENV PIP_NO_INDEX=1 PIP_FIND_LINKS=http://{BRIDGE}:8000/ PIP_TRUSTED_HOST={BRIDGE}' \
    --change 'ENV PATH=/usr/local/bin:/usr/sbin:/usr/bin' - python:3.11-slim-bookworm \
    < /dev/disk/by-id/virtio-base
docker tag python:3.11-slim-bookworm eclipse-mosquitto:2.0
"""
VARIABLES = "EVC_SCENARIO=/scenarios/mission.yaml\nEVC_HEALTH_EVERY_S=40\nEVC_WATCHDOG_S=5\n"
CONTAINERS = 12


def run(bench):
    bench.close()
    guest = bench.take(Guest(bench.free_folder("compose"), bench.disks | {"docker": base_images(bench)}))
    guest.power_on()
    guest.run(START_DOCKER)
    assert guest.run("docker volume ls --quiet") == ""
    say(guest.run("docker version --format 'Docker {{.Server.Version}}'; docker compose version").strip())
    guest.write(f"{SOURCE}/deploy/.env", VARIABLES)
    guest.write(f"{SOURCE}/deploy/compose.toml", guide.edited(guest, f"{SOURCE}/deploy/compose.toml", SLOW))
    printed = guide.follow(guest, guide.blocks(guide.RACK, "With Compose")[0])
    check(guest, token=re.findall(r"^[\w-]{32}$", printed, re.M)[-1])


def check(guest, token):
    verdict = until_logged(guest, "tiu-emulator", "scenario_ended")
    assert '"PASS' in verdict, verdict
    assert guest.attempt("curl --silent --fail http://127.0.0.1:8015/")[0]
    guest.run(f"curl --silent --fail 'http://127.0.0.1:8015/?token={token}'")
    processes = guest.run("docker inspect --format '{{.State.Pid}}' $(docker ps --quiet)").split()
    assert len(processes) == CONTAINERS
    folders = " ".join(f"/proc/{pid}/root/etc/evc/" for pid in processes)
    seen = guest.run(f"find {folders} -type f -printf '%f\\n'").split()
    assert [seen.count(name) for name in ("ca.key", "server.key", "jru.key", "tiu.password")] == [0, 1, 2, 1]
    healthy = "docker ps --quiet --filter health=healthy"
    guest.until("health", lambda: len(guest.run(healthy).split()) == CONTAINERS - 1, every_s=2)

    freeze(guest, "mosquitto")
    assert "emergency_brake" in until_logged(guest, "tiu-emulator", '"brakes"')
    freeze(guest, "evc")
    until_logged(guest, "evc", "evc/cli/run.py")
    restarts = guest.run("docker inspect --format '{{.RestartCount}}' $(docker ps --quiet)").split()
    assert sorted(restarts) == ["0"] * (CONTAINERS - 2) + ["1"] * 2


def freeze(guest, service):
    say(f"freeze {service}")
    inspect = f"docker inspect etcs-evc-{service}-1 --format"
    guest.run(f"kill -STOP $(pgrep --parent $({inspect} '{{{{.State.Pid}}}}'))")
    guest.until("a restart", lambda: guest.run(f"{inspect} '{{{{.RestartCount}}}}'") == "1\n", every_s=2)
    guest.until_rack("nothing to be down", lambda rack: rack["ok"])


def until_logged(guest, service, text):
    """The last line that holds the text."""
    look = f"docker logs etcs-evc-{service}-1 2>&1 | grep -F '{text}' | tail -n 1"
    return guest.until(f"{service} to log {text}", lambda: guest.run(look), every_s=2)


def base_images(bench):
    """Docker's disk with the base images. Unless the run is cold, they have the libraries of others."""
    libraries = [] if bench.cold else [bench.disks["opt"].with_name("opt.tar")]

    def make(folder):
        base = shutil.copy(system.debian() / "base.tar", folder)
        for archive in libraries:
            run_here("tar", "--concatenate", "--file", base, archive)
        further = {"docker": disks.empty(), "base": folder / "base.tar"}
        with contextlib.closing(Guest(bench.free_folder("images"), bench.disks | further)) as guest:
            guest.power_on()
            guest.run(START_DOCKER + IMPORT_BASES)
            guest.shut_down()
        shutil.move(guest.folder / "docker.qcow2", folder)
        (folder / "base.tar").unlink()

    return cached("docker", (system.debian(), disks.empty(), libraries, IMPORT_BASES), make) / "docker.qcow2"
