"""The services of the Compose file, spread over two hosts, with Mosquitto's files as they are shipped."""

import json
import os
import shutil
import subprocess

import pytest
import yaml

from evc.runtime.logreader import parse
from tests.support.broker import wait_for
from tests.support.hosts import host
from tests.support.needs import ROOT, program
from tests.support.rack import EVC, UP_S

DEPLOY = ROOT / "deploy"
ADDRESSES = ("192.0.2.1", "192.0.2.2")
ON_THE_SECOND = ("tiu", "tiu-emulator", "btm-emulator", "rtm-emulator")
SCENARIO = """
title: Three emulators follow one scenario
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "42: Q_DIR=2 Q_RBC=1 NID_C=1 NID_RBC=1 NID_RADIO=0x1001FFFFFFFFFFFF Q_SLEEPSESSION=0"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 30, speed_kmh: 25, stop: true}
  - wait_s: 3
  - expect: {lrbg: 1, session: true}
  - radio: {message: 24, lrbg: 1, ack: true}
  - wait_s: 4
  - expect: {sent: [{message: 146}]}
"""


class Rack:
    def __init__(self, folder, hosts):
        self.folder, self.hosts, self.processes = folder, hosts, {}
        self.env = {
            **os.environ,
            "EVC_CONFIG": str(folder / "config.toml"),
            "EVC_SCENARIO": str(folder / "scenario.yaml"),
            "EVC_BUS__TIMEOUT_MS": "2000",
        }

    def start(self, services):
        shares = self.folder / "shares"
        self.hosts[0].run(*EVC, *services.pop("keys")["command"], "--split", shares, env=self.env)
        shutil.copy(DEPLOY / "mosquitto/acl", shares / "mosquitto/broker/acl")
        del services["mosquitto"]
        # As in its container, it is not root, and owns the keys.
        broker = (
            "unshare",
            "--map-user=10001",
            program("mosquitto"),
            "-c",
            DEPLOY / "mosquitto/mosquitto.conf",
        )
        self.hosts[0].start(*broker, cwd=shares / "mosquitto/broker", stderr=subprocess.DEVNULL)
        for name, service in services.items():
            # As in its container, each has only its share of the keys.
            (own := self.folder / name).mkdir()
            (own / "keys").symlink_to(shares / name)
            env = {**self.env, "EVC_CONFIG": shutil.copy(self.folder / "config.toml", own)}
            with (self.folder / f"{name}.out").open("w") as out:
                place = self.hosts[name in ON_THE_SECOND]
                self.processes[name] = place.start(*EVC, *service["command"], env=env, stdout=out, stderr=out)

    def said(self, name, event):
        assert self.processes[name].poll() is None, (self.folder / f"{name}.out").read_text()
        lines = map(parse, (self.folder / f"{name}.out").read_text().splitlines())
        return [line["message"] for line in lines if line.get("event") == event]

    def status(self):
        return json.loads(self.hosts[0].run(*EVC, "status", "--json", env=self.env, check=False).stdout)

    def cable(self, state):
        self.hosts[1].run(program("ip"), "link", "set", "wire", state)


@pytest.fixture
def rack(tmp_path):
    services, ip = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"], program("ip")
    names = "".join(f"{ADDRESSES[name in ON_THE_SECOND]} {name}\n" for name in services)
    (tmp_path / "hosts").write_text(f"127.0.0.1 localhost\n{names}")
    (tmp_path / "scenario.yaml").write_text(SCENARIO)
    (tmp_path / "config.toml").write_text(
        (DEPLOY / "compose.toml").read_text().replace("/var/lib/evc", "data")
    )
    with host() as first, host() as second:
        first.run(ip, "link", "add", "wire", "type", "veth", "peer", "name", "wire", "netns", second.pid)
        for place, address in zip((first, second), ADDRESSES, strict=True):
            place.run("mount", "--bind", tmp_path / "hosts", "/etc/hosts")
            place.run(ip, "address", "add", f"{address}/24", "dev", "wire")
            place.run(ip, "link", "set", "wire", "up")
        made = Rack(tmp_path, (first, second))
        made.start(services)
        yield made


@pytest.mark.rack
def test_emulators_on_two_hosts_follow_a_scenario_and_a_partition_brakes_and_heals(rack):
    (verdict,) = wait_for(lambda: rack.said("tiu-emulator", "scenario_ended"), UP_S)
    assert verdict.startswith("PASS")
    wait_for(lambda: rack.status()["ok"])
    assert rack.said("tiu-emulator", "brakes")[-1].startswith("released")

    rack.cable("down")
    wait_for(lambda: rack.said("tiu-emulator", "brakes")[-1].startswith("emergency_brake"))
    wait_for(lambda: (now := rack.status())["emergency_brake"] and not now["processes"]["tiu"]["up"])
    wait_for(lambda: rack.said("tiu", "broker_unreachable")[-1:] and rack.said("tiu", "link_down"))

    rack.cable("up")
    healed = wait_for(lambda: (now := rack.status())["ok"] and now)
    assert (healed["mode"], healed["brake_reasons"]) == ("SR", ["link_silent"])
