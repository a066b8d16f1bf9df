"""The Compose file's mounts, and the keys that each container finds in them."""

import re
import shutil

import pytest
import yaml

from tests.support.command import evc
from tests.support.needs import ROOT

COMPOSE = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())
KEYS = COMPOSE["services"]["keys"]
OTHERS = {name: service for name, service in COMPOSE["services"].items() if name != "keys"}
NEEDED = {
    "mosquitto": "mosquitto.conf server.crt server.key passwords acl",
    "evc": "tiu.key btm.key dmi.key jru.key rtm.key ato.key stm.key bench.key status.key evc.password "
    "observer.password",
    "tiu": "tiu.key status.key tiu.password",
    "btm": "btm.key tiu.key status.key btm.password",
    "dmi": "dmi.key status.key dmi.password",
    "jru": "jru.key status.key jru.password",
    "rtm": "rtm.key status.key rtm.password rbc-keys.toml",
    "tiu-emulator": "bench.key ato.key bench.password",
    "btm-emulator": "tiu.key bench.key observer.password",
    "dmi-emulator": "page.token observer.password",
    "jru-emulator": "observer.password",
    "rtm-emulator": "tiu.key bench.key observer.password rbc-keys.toml",
}


def key_volumes(service):
    return [mount.split(":") for mount in service["volumes"] if mount.startswith("keys")]


@pytest.fixture
def split(tmp_path, monkeypatch):
    config = shutil.copy(ROOT / "deploy/compose.toml", tmp_path)
    ((variable, _),) = (entry.split("=") for entry in KEYS["environment"])
    monkeypatch.setenv(variable, str(tmp_path / "shares"))
    return lambda: evc(*KEYS["command"], "--config", config)


@pytest.mark.parametrize("name", OTHERS)
def test_a_service_only_reads_a_volume_of_its_own_and_leaves_its_owner_alone(name):
    ((volume, place, options),) = key_volumes(OTHERS[name])
    assert (place, set(options.split(","))) == ("/etc/evc/keys", {"ro", "nocopy"})
    shares = KEYS["environment"][0].partition("=")[2]
    assert [volume, f"{shares}/{name}"] in key_volumes(KEYS) and volume in COMPOSE["volumes"]
    made = re.search(rf"cd {shares} && install -d -o evc ((?:.*\\\n)*.*)", (ROOT / "Dockerfile").read_text())
    assert name in made[1].split()


@pytest.mark.parametrize("name", OTHERS)
def test_a_service_runs_under_the_watchdog_and_is_restarted(name):
    service = OTHERS[name]
    assert f"./watchdog.sh:{service['entrypoint'][1]}:ro" in service["volumes"]
    assert service["init"] and service["restart"] == "unless-stopped"


def test_each_share_holds_what_its_part_needs_and_nothing_else(split, tmp_path):
    assert split().status == 0 and set(NEEDED) == set(OTHERS)
    for name, needed in NEEDED.items():
        files = [path for path in (tmp_path / "shares" / name).rglob("*") if path.is_file()]
        assert {path.name for path in files} - {"ca.crt"} == set(needed.split())
        assert {path.stat().st_mode & 0o777 for path in files} == {0o600}


def test_a_replaced_key_reaches_its_shares_and_nothing_else_is_written(split, tmp_path):
    split()
    assert split().out == "nothing is missing\n"
    (tmp_path / "keys/bus/dmi.key").unlink()
    written = [line.removeprefix("wrote ") for line in split().out.splitlines()]
    assert written == [f"{tmp_path}/{each}/bus/dmi.key" for each in ("keys", "shares/evc", "shares/dmi")]
    assert len({path.read_text() for path in tmp_path.rglob("dmi.key")}) == 1


def test_the_read_only_keys_service_can_write_every_share(split, tmp_path):
    split()
    shares = KEYS["environment"][0].partition("=")[2]
    without_a_volume = {path.name for path in (tmp_path / "shares").iterdir()} - set(OTHERS)
    assert without_a_volume and f"{shares}:uid=10001,gid=10001" in KEYS.get("tmpfs", ())
