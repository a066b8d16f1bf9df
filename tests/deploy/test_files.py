"""The shipped files of deploy/ against the code that they must agree with."""

import re
import subprocess
from pathlib import Path

import pytest
import yaml

from evc.bus import mosquitto
from evc.bus.overview import Overview
from evc.bus.roster import BUILT_IN
from evc.runtime.address import BrokerUrl
from evc.runtime.systemd import Notifier
from evc.service.metrics import exposition
from tests.support.broker import broker, rack_config, until
from tests.support.needs import ROOT
from tests.support.service import gateways, running_service

DEPLOY = ROOT / "deploy"


def test_mosquittos_files_are_what_evc_keys_writes():
    assert (DEPLOY / "mosquitto/acl").read_text() == mosquitto.access_list(["train1"]), (
        "copy keys/broker/acl from a new `evc init`"
    )
    written = mosquitto.configuration(BrokerUrl("mqtts://broker"), Path())
    assert (DEPLOY / "mosquitto/mosquitto.conf").read_text().splitlines()[1:] == written.splitlines()[1:]


def test_the_dmi_may_read_the_clock_of_the_recorder():
    assert ("read", "jru/health") in BUILT_IN.rights("dmi")


def test_compose_publishes_ports_on_loopback_only():
    services = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"].values()
    assert {port.partition(":")[0] for each in services for port in each.get("ports", ())} == {"127.0.0.1"}


async def test_each_metric_of_the_alert_rules_is_served(tmp_path):
    (group,) = yaml.safe_load((DEPLOY / "prometheus/alerts.yml").read_text())["groups"]
    used = {name for rule in group["rules"] for name in re.findall(r"evc_\w+", rule["expr"])}
    with broker(tmp_path) as server:
        config = rack_config(tmp_path, server.url)
        async with gateways(config) as rack, running_service(config) as context:
            rack.contexts["jru"].monitor.gauge("spool_depth", 0)
            for counter in ("records_lost", "record_queues_damaged"):
                rack.contexts["jru"].monitor.count(counter, 0)
            rack.contexts["jru"].monitor.gauge("local_offset_s", 3600)
            overview = Overview(config, context.bus)
            report = await until(lambda: (now := overview.report()).ok and now.spool_depth == 0 and now)
    assert used and used <= set(re.findall(r"^evc_\w+", exposition(report).decode(), re.MULTILINE))
    assert b'evc_local_offset_seconds{process="jru",train="train1"} 3600.0' in exposition(report)


@pytest.mark.parametrize(("state", "healthy"), [("fed", True), ("frozen", False), ("starting", False)])
def test_the_health_check_of_the_image(tmp_path, monkeypatch, state, healthy):
    check = re.search(r"HEALTHCHECK .*\\\n\s*CMD (.*)", (ROOT / "Dockerfile").read_text())[1]
    monkeypatch.setenv("EVC_ALIVE_FILE", str(alive := tmp_path / "alive"))
    if state != "starting":
        subprocess.run(["touch", "-d", "6 seconds ago", alive], check=True)
    if state == "fed":
        Notifier().feed_watchdog()
    assert (subprocess.run(["sh", "-c", check], capture_output=True, check=False).returncode == 0) == healthy
