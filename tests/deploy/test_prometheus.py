"""The dashboard's queries and the alert rules, in Prometheus itself."""

import contextlib
import json
import os
import signal
import subprocess
import urllib.error
import urllib.parse
import urllib.request

import pytest
import yaml

from tests.support.broker import free_port, wait_for
from tests.support.needs import ROOT, program
from tests.support.rack import demo

RULES = ROOT / "deploy" / "prometheus" / "alerts.yml"
DASHBOARD = json.loads((ROOT / "deploy" / "grafana" / "dashboard.json").read_text())
ALERTS = [rule["alert"] for group in yaml.safe_load(RULES.read_text())["groups"] for rule in group["rules"]]
LOST = 'evc_records_lost_total{train="t"}'
CASES = [
    ("EvcUnreachable", {'up{job="evc"}': "0x10"}),
    ("EvcSystemFailure", {'evc_mode{mode="SF"}': "1x10"}),
    ("EvcBrokerDown", {'evc_broker_up{train="t"}': "0x10", 'evc_process_up{train="t"}': "0x10"}),
    ("EvcProcessDown", {'evc_broker_up{train="t"}': "1x10", 'evc_process_up{train="t"}': "0x10"}),
    ("EvcLinkDown", {"evc_link_up": "0x10", "evc_link_wanted": "1x10"}),
    (None, {"evc_link_up": "0x10", "evc_link_wanted": "0x10"}),
    ("EvcProcessRestarting", {"evc_process_uptime_seconds": "9 1 9 1 9 1 9 1 9 1 9"}),
    ("EvcDeadlinesMissed", {"evc_missed_deadlines_total": "0+1x10"}),
    ("EvcCycleLate", {"evc_lateness_p99_seconds": "0.003x10", "evc_period_seconds": "0.05x10"}),
    ("EvcBusOutages", {"evc_bus_outages_total": "0+1x10"}),
    ("EvcForgedMessages", {"evc_bus_forged_total": "0+1x10"}),
    ("EvcRecordsWaiting", {"evc_spool_depth": "2000x10"}),
    ("EvcRecordsLost", {LOST: "0 0 0 5x7"}),
    ("EvcRecordsLost", {LOST: "5x10"}),
    (None, {LOST: "0x10"}),
    ("EvcRecordQueueDamaged", {"evc_record_queues_damaged_total": "1x10"}),
]
"""The one alert that fires after ten minutes of these series."""
BUSY = """
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 3000, speed_kmh: 30}
"""


def test_each_alert_fires_for_its_own_fault_alone(tmp_path):
    assert {alert for alert, _ in CASES} == {*ALERTS, None}
    tests = [
        {
            "interval": "1m",
            "input_series": [{"series": name, "values": values} for name, values in series.items()],
            "promql_expr_test": [
                {
                    "expr": 'count by (alertname) (ALERTS{alertstate="firing"})',
                    "eval_time": "10m",
                    "exp_samples": [{"labels": f'{{alertname="{alert}"}}', "value": 1}] * bool(alert),
                }
            ],
        }
        for alert, series in CASES
    ]
    (tmp_path / "cases.yml").write_text(yaml.safe_dump({"rule_files": [str(RULES)], "tests": tests}))
    command = [program("promtool"), "test", "rules", tmp_path / "cases.yml"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@contextlib.contextmanager
def prometheus(folder, target):
    """Gives a function that asks its API, and gives None while it is not ready."""
    settings = {
        "global": {"scrape_interval": "1s", "evaluation_interval": "1s"},
        "rule_files": [str(RULES)],
        "scrape_configs": [{"job_name": "evc", "static_configs": [{"targets": [target]}]}],
    }
    (folder / "prometheus.yml").write_text(yaml.safe_dump(settings))
    place = f"127.0.0.1:{free_port()}"
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def ask(route, **parameters):
        try:
            with opener.open(f"http://{place}/api/v1/{route}?{urllib.parse.urlencode(parameters)}") as answer:
                return json.load(answer)["data"]
        except urllib.error.URLError as error:
            assert getattr(error, "code", 503) == 503, f"{parameters}: {error}"
            return None

    flags = (
        f"--config.file={folder}/prometheus.yml",
        f"--storage.tsdb.path={folder}/data",
        f"--web.listen-address={place}",
    )
    with subprocess.Popen([program("prometheus"), *flags], stderr=subprocess.DEVNULL) as process:
        try:
            wait_for(lambda: ask("query", query="1"), 60)
            yield ask
        finally:
            process.kill()


@pytest.mark.rack
def test_every_panel_has_data_of_a_demo_and_lost_records_raise_the_alert(tmp_path):
    target = f"127.0.0.1:{free_port()}"
    settings = {"EVC_MONITORING__LISTEN": target, "EVC_JRU__SPOOL_MB": "0.01"}
    with prometheus(tmp_path, target) as ask, demo(tmp_path, BUSY, env=settings) as run:
        [train] = run.wait_up().wait_for(lambda: ask("label/train/values"))
        waiting = {each["expr"] for panel in DASHBOARD["panels"] for each in panel["targets"]}

        def answered():
            waiting.difference_update(
                [it for it in waiting if ask("query", query=it.replace("$train", train))["result"]]
            )
            return not waiting

        try:
            run.wait_for(answered, 90)
        finally:
            assert waiting == set()

        # With the recorder frozen, the small spool overflows.
        os.kill(recorder := run.pids["recorder"], signal.SIGSTOP)
        try:
            lost = 'ALERTS{alertname="EvcRecordsLost", alertstate="firing"}'
            [alert] = run.wait_for(lambda: ask("query", query=lost)["result"], 90)
        finally:
            os.kill(recorder, signal.SIGCONT)
        assert alert["metric"]["train"] == train
        assert {rule["name"]: rule["health"] for rule in ask("rules")["groups"][0]["rules"]} == dict.fromkeys(
            ALERTS, "ok"
        )
