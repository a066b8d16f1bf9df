"""The service on a real broker, among stand-ins for its gateways."""

import asyncio
import json
import re
import signal
import socket
import subprocess

import aiomqtt
import pytest
from msgspec.structs import replace

from evc.bus import topics
from evc.bus.topics import BtmState, Detection
from evc.errors import InputError
from evc.kernel.onboard import Onboard
from evc.language.modes import Mode
from evc.ports.balise import Balise
from evc.ports.driver import EnterDriverId, SelectLanguage
from evc.ports.odometry import Reading
from evc.ports.radio import Peer, Received
from evc.service import store
from evc.service.journal.reader import JournalFile
from tests.support.broker import broker, rack_config, until
from tests.support.command import background, evc
from tests.support.service import gateways, logged, released, running_service

KINDS = ("driver", "radio", "balises")


@pytest.fixture
def config(tmp_path):
    with broker(tmp_path) as server:
        yield rack_config(tmp_path, server.url)


def in_failure(rack):
    return rack.tiu.state is not None and rack.tiu.state.mode is Mode.SF and rack.tiu.state.emergency_brake


def journalled(config):
    return [cycle.inputs for cycle, _ in JournalFile(max(config.journal.dir.iterdir())).cycles()]


async def test_the_brake_is_held_until_both_vital_devices_are_heard(config):
    async with gateways(config) as rack:
        rack.states["btm"] = BtmState(False)
        async with running_service(config):
            commands = []
            rack.tiu.on_state = commands.append
            await until(lambda: len(commands) > 8 and rack.btm.up)
            assert all(command.emergency_brake for command in commands)
            rack.states["btm"] = BtmState(True)
            await until(lambda: released(rack))
        await until(lambda: commands[-1].emergency_brake)


@pytest.mark.clause("4.4.5.1.1", "4.4.5.1.2")
@pytest.mark.parametrize("lasting", [False, True])
async def test_an_exception_in_the_kernel_gives_system_failure_and_the_brake(config, monkeypatch, lasting):
    step = Onboard.step

    def faulty(self, now_s, inputs):
        if inputs.driver or (lasting and inputs.health.failure):
            raise ZeroDivisionError("a defect")
        return step(self, now_s, inputs)

    monkeypatch.setattr(Onboard, "step", faulty)
    async with gateways(config) as rack, running_service(config):
        await until(lambda: released(rack) and rack.dmi.up)
        rack.dmi.send(EnterDriverId("1"))
        await until(lambda: in_failure(rack))
        later = []
        rack.tiu.on_state = later.append
        await until(lambda: len(later) > 5 and rack.dmi.state.indications.mode is Mode.SF)
        assert {(command.mode, command.emergency_brake) for command in later} == {(Mode.SF, True)}
    assert "ZeroDivisionError: a defect" in logged(config, "kernel_exception")[0]["exception"]
    assert store.read(config.service.state_dir / "onboard.json", 0).position is None
    assert evc("replay", config.journal.dir).status == 0


async def test_a_lost_balise_gives_system_failure(config):
    async with gateways(config) as rack, running_service(config):
        await until(lambda: released(rack))
        rack.states["btm"] = replace(rack.states["btm"], count=1)
        await until(lambda: in_failure(rack))
    assert "1 balise telegram(s) were lost" in logged(config, "vital_data_lost")[0]["message"]


async def test_a_client_without_a_key_gets_nothing_in_even_by_replaying(config):
    """It records a run, and plays it to a new EVC and to a gateway whose EVC has gone."""
    async with gateways(config) as rack, aiomqtt.Client("127.0.0.1", config.bus.broker.port) as stranger:
        await stranger.subscribe("etcs/#")
        async with running_service(config):
            await until(lambda: released(rack) and rack.dmi.up and rack.rtm.up)
            rack.dmi.send(EnterDriverId("1"))
            rack.rtm.send(Received(Peer(1, 1), "03"))
            rack.btm.send(Detection(1, 1, Balise(Reading(), None)))
            await until(lambda: not any(end.end.unacknowledged for end in (rack.dmi, rack.rtm, rack.btm)))
        assert [any(getattr(i, kind) for i in journalled(config)) for kind in KINDS] == [True] * 3
        await stranger.unsubscribe("etcs/#")
        recorded = [await anext(stranger.messages) for _ in range(len(stranger.messages))]
        assert any(b'"emergency_brake":false' in message.payload for message in recorded)

        async def play(victim):
            before = victim.monitor.counters.get("bus_oversized", 0)
            for message in recorded:
                renumbered = re.sub(rb'"seq":(\d+)', rb'"seq":\g<1>000', message.payload)
                for payload in (message.payload, renumbered):
                    await stranger.publish(str(message.topic), payload)
            for name in ("tiu/commands", "tiu/inputs"):
                await stranger.publish(f"etcs/train1/{name}", b"{" * 2**18)
            await until(lambda: victim.monitor.counters.get("bus_oversized", 0) > before)
            assert victim.monitor.counters["bus_forged"]

        await until(lambda: not released(rack))
        commands = []
        rack.tiu.on_state = commands.append
        await play(rack.contexts["tiu"])
        assert all(command.emergency_brake for command in commands)
        async with running_service(config) as context:
            await until(lambda: rack.tiu.end.restarts and released(rack))
            await play(context)
        assert [any(getattr(i, kind) for i in journalled(config)) for kind in KINDS] == [False] * 3


async def test_records_that_the_gateway_never_took_come_after_a_restart_with_their_numbers(config):
    async with gateways(config) as rack:
        async with running_service(config):
            await until(lambda: rack.jru.end.unapplied)
        first = rack.jru.take()[0]
        later = []
        rack.jru.on_event = later.append
        async with running_service(config) as context:
            states = []
            context.bus.observe(topics.STATUS, states.append)
            await until(lambda: released(rack) and states and states[-1].recorded)
    records = [stamped for batch in later for stamped in batch.records]
    assert records[: len(first.records)] == list(first.records)
    assert [stamped.number for stamped in records] == list(range(1, len(records) + 1))
    assert len({stamped.epoch_s for stamped in records}) == 2


async def test_a_damaged_store_is_set_aside_and_the_service_runs(config):
    config.service.state_dir.mkdir()
    (config.service.state_dir / "onboard.json").write_text("{")
    async with gateways(config) as rack, running_service(config):
        await until(lambda: released(rack))
    assert (config.service.state_dir / "onboard.json.damaged-1").read_text() == "{"
    assert "count as unknown" in logged(config, "stored_data_damaged")[0]["message"]


async def test_as_a_process_it_notifies_systemd_keeps_its_data_and_leaves_a_journal_when_killed(config):
    stored = config.service.state_dir / "onboard.json"
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        systemd.bind(address := f"\0{config.path.parent.name}-{config.bus.broker.port}")
        systemd.settimeout(60)
        env = {"NOTIFY_SOCKET": f"@{address[1:]}", "WATCHDOG_USEC": "400000"}
        async with gateways(config) as rack:
            with background("run", "--config", config.path, env=env) as process:
                notices = [await asyncio.to_thread(systemd.recv, 100) for _ in range(3)]
                assert notices == [b"READY=1", b"WATCHDOG=1", b"WATCHDOG=1"]
                await until(lambda: released(rack) and rack.dmi.up)
                second = await asyncio.to_thread(
                    subprocess.run, process.args, capture_output=True, text=True, check=False, timeout=60
                )
                assert second.returncode == 2 and "another EVC is using it" in second.stderr
                rack.dmi.send(SelectLanguage("nl"))
                await until(lambda: stored.exists() and '"nl"' in stored.read_text())
                process.send_signal(signal.SIGKILL)
            replayed = evc("replay", config.journal.dir, "--json")
            assert replayed.status == 0 and json.loads(replayed.out)["cycles"] > 5
            assert "cut short" in replayed.err
            async with running_service(config):
                await until(lambda: rack.tiu.end.restarts and released(rack))
    assert JournalFile(max(config.journal.dir.iterdir())).start.stored.language == "nl"


async def test_a_state_folder_that_cannot_be_made_is_refused(config):
    config.service.state_dir.touch()
    with pytest.raises(InputError, match=r"service\.state_dir cannot be written"):
        async with running_service(config):
            pass


async def test_a_failure_of_the_vehicle_outlives_a_gateway_that_has_forgotten_it(config):
    async with gateways(config) as rack, running_service(config):
        await until(lambda: released(rack))
        sound, commands = rack.states["tiu"], []
        rack.states["tiu"] = replace(sound, device_up=False, failures={"safety": True})
        await until(lambda: any("vehicle is down" in line["message"] for line in logged(config, "health")))
        rack.states["tiu"], rack.tiu.on_state = sound, commands.append
        before = len(logged(config, "health"))
        await until(lambda: len(commands) > 10)
        assert not any("vehicle" in line["message"] for line in logged(config, "health")[before:])
        rack.states["tiu"] = replace(sound, failures={"safety": False})
        await until(
            lambda: any("vehicle is up" in line["message"] for line in logged(config, "health")[before:])
        )
