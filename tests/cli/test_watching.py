"""`evc status`, `evc monitor`, `evc tap`, and the metrics and health over HTTP."""

import asyncio
import contextlib
import json
import os
import pty
import signal
import socket
import subprocess

import aiohttp
import aiomqtt
import pytest
from prometheus_client.parser import text_string_to_metric_families

from evc.bus import topics
from evc.bus.overview import Overview
from evc.bus.process import open_context
from evc.bus.topics import Detection, EvcState, Notice
from evc.errors import InputError
from evc.language.codecs import BALISE, RADIO
from evc.language.modes import Mode
from evc.ports.balise import Balise
from evc.ports.health import Health
from evc.ports.odometry import Reading
from evc.ports.radio import Peer, Received
from evc.ports.status import Status
from tests.support.broker import PATIENCE_S, broker, free_port, rack_config, until
from tests.support.command import background, evc, refusal
from tests.support.service import gateways, released, running_service


@pytest.fixture
def server(tmp_path):
    with broker(tmp_path) as running:
        yield running


@pytest.fixture
def config(server, tmp_path):
    return rack_config(tmp_path, server.url, monitoring={"listen": f"127.0.0.1:{free_port()}"})


async def status_once(config, holds):
    """The first result of `evc status --json` whose report meets the condition."""
    async with asyncio.timeout(PATIENCE_S):
        while True:
            result = await asyncio.to_thread(evc, "status", "--config", config.path, "--json")
            if holds(report := json.loads(result.out)):
                return result.status, report


async def fetch(config, path, holds=lambda *_: True):
    async with asyncio.timeout(PATIENCE_S), aiohttp.ClientSession() as session:
        while True:
            async with session.get(f"http://{config.monitoring.listen}{path}") as answer:
                if holds(answer.status, text := await answer.text()):
                    return answer.status, text


@contextlib.asynccontextmanager
async def pretended_evc(config, state):
    async with open_context(config, "evc", "bus") as context:
        context.monitor.ready = True
        broadcast = context.bus.broadcaster(topics.STATUS)

        async def repeat():
            while True:
                broadcast(state)
                await asyncio.sleep(0.1)

        task = asyncio.create_task(repeat())
        yield
        task.cancel()


async def test_status_names_what_is_down_and_an_idle_radio_is_not(config):
    async with gateways(config) as rack, running_service(config):
        rack.contexts["rtm"].monitor.link("device", False, wanted=False)
        rack.contexts["jru"].monitor.gauge("spool_depth", 7)
        code, report = await status_once(config, lambda report: report["ok"] and not report["brake_reasons"])
        assert (code, report["mode"], report["emergency_brake"], report["spool_depth"]) == (0, "SB", False, 7)
        assert report["processes"]["evc"]["health"]["gauges"]["period_ms"] == 50
        rack.contexts["dmi"].monitor.link("device", False, detail="unplugged")
        expected = ["dmi: its link device is unheard (unplugged)"]
        assert (await status_once(config, lambda report: report["down"] == expected))[0] == 1


async def test_a_process_is_down_within_two_seconds_of_its_last_report_and_an_unfitted_one_never(
    server, tmp_path
):
    config, now_s = rack_config(tmp_path, server.url, jru={"fitted": False}, rtm={"fitted": False}), 0.0
    async with gateways(config), running_service(config), open_context(config, "onlooker", "bus") as context:
        overview = Overview(config, context.bus, clock=lambda: now_s)
        await until(lambda: overview.report().ok)
        now_s = 1.99
        report = overview.report()
    assert [fault.partition(":")[0] for fault in report.down] == ["evc", "tiu", "btm", "dmi"]
    assert report.mode is None and not any(process.up for process in report.processes.values())


def test_without_a_broker_status_exits_1_and_tap_2_with_the_remedy(tmp_path, monkeypatch):
    monkeypatch.setattr("evc.cli.watching.CONNECT_S", 0.5)
    config = rack_config(tmp_path, f"mqtt://127.0.0.1:{free_port()}")
    result = evc("status", "--config", config.path)
    assert result.status == 1 and "is unreachable" in result.out
    assert "is unreachable" in refusal("tap", "--config", config.path)
    assert 'did you mean "tiu/commands"' in refusal("tap", "--config", config.path, "tiu/comands")


async def test_other_keys_are_named_as_the_cause(config, server, tmp_path):
    (tmp_path / "other").mkdir()
    async with gateways(config):
        other = rack_config(tmp_path / "other", server.url)
        assert (await status_once(other, lambda report: "other keys" in report["down"][0]))[0] == 1


async def test_the_monitor_on_a_terminal_shows_a_notice_as_text_and_ends_on_ctrl_c(config):
    notice = Notice("2030-01-02T03:04:05Z", "info", "[blink]\x1b]0;title\x07 end")
    status = Status(Mode.SF, emergency_brake=True, brake_reasons=("system_failure",))
    terminal, screen = pty.openpty()
    shown, env = b"", {"TERM": "xterm", "COLUMNS": "120", "LINES": "50"}
    async with pretended_evc(config, EvcState(status, Health(), recent=(notice,))):
        with background("monitor", "--config", config.path, stdout=screen, env=env) as process:
            while b" end" not in shown:
                shown += await asyncio.to_thread(os.read, terminal, 2**16)
            process.send_signal(signal.SIGINT)
            while b"\x1b[?1049l" not in shown:
                shown += await asyncio.to_thread(os.read, terminal, 2**16)
            assert await asyncio.to_thread(process.wait) == 130
    os.close(terminal)
    os.close(screen)
    for text in (rb"[blink]\x1b]0;title\x07 end", b"EMERGENCY: system_failure", b"is in System Failure"):
        assert text in shown


async def test_tap_decodes_the_chosen_traffic_and_marks_what_is_forged(config):
    telegram = BALISE.encode_notation("NID_BG=77").hex()
    message = RADIO.encode_notation("NID_MESSAGE=24 T_TRAIN=5 M_ACK=0 NID_LRBG=9").hex()
    arguments = ("tap", "--config", config.path, "btm/balises", "RTM/events")
    async with gateways(config) as rack, running_service(config):
        with background(*arguments, stdout=subprocess.PIPE, text=True) as process:

            async def read(text):
                while text not in (line := await asyncio.to_thread(process.stdout.readline)):
                    assert line and "tiu/" not in line
                return line

            assert '"device_up":true' in await read("btm/balises")
            await until(lambda: released(rack) and rack.rtm.up)
            rack.btm.send(Detection(1, 1, Balise(Reading(), telegram)))
            assert "NID_BG=77" in await read("Q_UPDOWN=1")
            rack.rtm.send(Received(Peer(1, 1), message))
            assert "NID_LRBG=9" in await read("NID_MESSAGE=24")
            async with aiomqtt.Client("127.0.0.1", config.bus.broker.port) as stranger:
                await stranger.publish("etcs/train1/rtm/events", "garbage")
            assert "7 bytes" in await read("FORGED")
        once = await asyncio.to_thread(evc, "tap", "--config", config.path, "tiu/+", "-n", "1", "--json")
        assert json.loads(once.out)["check"] == "authentic"


async def test_metrics_and_health_are_served_also_when_the_broker_has_gone(config, server):
    def samples(text):
        found = (sample for family in text_string_to_metric_families(text) for sample in family.samples)
        return {(s.name, *(v for k, v in sorted(s.labels.items()) if k != "train")): s.value for s in found}

    async with gateways(config) as rack, running_service(config):
        await until(lambda: released(rack))
        assert json.loads((await fetch(config, "/health", lambda code, _: code == 200))[1])["ok"]
        found = samples(
            (await fetch(config, "/metrics", lambda _, text: 'evc_rack_ok{train="train1"} 1' in text))[1]
        )
        assert (
            found["evc_mode", "SB"]
            == found["evc_process_up", "tiu"]
            == found["evc_link_up", "btm", "evc"]
            == 1
        )
        assert found["evc_period_seconds", "evc"] == 0.05 and found["evc_cycles_total", "evc"] > 0
        assert (await fetch(config, "/other"))[0] == 404
        server.kill()
        assert "unreachable" in (await fetch(config, "/health", lambda code, _: code == 503))[1]
        await fetch(config, "/metrics", lambda _, text: samples(text).get(("evc_brake", "emergency")) == 1)


async def test_a_silent_client_and_an_endless_request_do_not_block_the_endpoint(config):
    place = (config.monitoring.listen.host, config.monitoring.listen.port)
    async with running_service(config) as context:
        await until(lambda: context.monitor.ready)
        with socket.create_connection(place), socket.create_connection(place) as endless:
            with pytest.raises(ConnectionError):
                await asyncio.to_thread(endless.sendall, b"GET /" + b"x" * 2**26)
            assert (await fetch(config, "/metrics"))[0] == 200


async def test_a_port_in_use_is_refused_with_its_remedy(config):
    with (
        socket.create_server(("127.0.0.1", config.monitoring.listen.port)),
        pytest.raises(InputError, match=r"monitoring\.listen: cannot listen on .* the port is in use"),
    ):
        async with running_service(config):
            pass


async def test_idle_clients_however_many_do_not_blind_the_endpoint(config, monkeypatch):
    monkeypatch.setattr("evc.service.metrics.IDLE_S", 3600, raising=False)
    place = (config.monitoring.listen.host, config.monitoring.listen.port)
    async with running_service(config) as context:
        await until(lambda: context.monitor.ready)
        with contextlib.ExitStack() as stack:
            for _ in range(150):
                stack.enter_context(await asyncio.to_thread(socket.create_connection, place))
            assert (await fetch(config, "/health"))[0] == 503


async def test_a_second_evc_of_the_same_train_is_not_ok_and_neither_is_the_rack(config, server, tmp_path):
    (tmp_path / "second").mkdir()
    second = rack_config(
        tmp_path / "second",
        server.url,
        bus={"keys": "../keys"},
        monitoring={"listen": f"127.0.0.1:{free_port()}"},
    )
    async with gateways(config) as rack, running_service(config):
        await until(lambda: released(rack))
        await fetch(config, "/health", lambda code, _: code == 200)
        async with running_service(second) as context:
            await until(lambda: context.monitor.ready)
            assert (await fetch(second, "/health", lambda _, text: "follows another evc" in text))[0] == 503
            assert (await fetch(config, "/health", lambda _, text: "a second evc runs" in text))[0] == 503
        await fetch(config, "/health", lambda code, _: code == 200)


async def test_a_link_that_flaps_is_not_ok_while_it_happens_to_be_up(config):
    async with gateways(config) as rack, running_service(config):
        for up in (True, False) * 3 + (True,):
            rack.contexts["dmi"].monitor.link("device", up)
            await asyncio.sleep(0.3)
        assert (await fetch(config, "/health", lambda _, text: "device is unreliable (it flaps" in text))[
            0
        ] == 503
        await fetch(config, "/health", lambda code, _: code == 200)
