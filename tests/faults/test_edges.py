"""The further faults of docs/faults.md, one after another on one rack, with the train under way."""

import asyncio
import contextlib
import resource
import socket

import pytest

from evc.bus import topics
from evc.bus.overview import Overview
from evc.language.modes import Mode
from gateways.tiu import inputs, packets
from gateways.tiu.wire import IN
from tests.support.broker import until
from tests.support.faults import open_trial
from tests.support.mqtt import connect, publish

pytestmark = pytest.mark.rack


async def stopped(trial):
    await until(lambda: trial.train.commands.emergency_brake and not trial.train.velocity_mps)
    trial.wanted_mps = 0.0


async def stray_connections(trial):
    """To the listening end of each wire."""

    def counts():
        return trial.emergency_brakes, [trial.counted(name, "device_connections") for name in ("dmi", "jru")]

    await trial.play(" [{wait_s: 1}]")
    before = counts()
    with contextlib.ExitStack() as stack:
        for name in ("tiu", "btm", "dmi", "jru"):
            stack.enter_context(socket.create_connection(("127.0.0.1", trial.wires[name].device_port)))
        await trial.play(" [{wait_s: 1.5}]")
    assert counts() == before


async def flood_of_a_peer_that_is_not_vital(trial):
    """As fast as the broker takes it, which is more than the EVC could read."""
    brakes, train = trial.emergency_brakes, trial.rack.context.config.bus.train
    burst = publish(topics.full_name(train, topics.DMI.out.name), b"noise") * 1000
    _, client = await asyncio.open_connection("127.0.0.1", trial.mosquitto.port)
    with contextlib.closing(client):
        client.write(connect())

        def flood():
            if not client.transport.get_write_buffer_size():
                client.write(burst)
            return trial.counted("evc", "bus_floods")

        await until(flood)
        client.transport.abort()
    assert trial.emergency_brakes == brakes


async def flapping_link(trial):
    overview, wire = Overview(trial.rack.context.config, trial.rack.context.bus), trial.wires["dmi"]
    while not any("flaps" in fault for fault in overview.report().down):
        before = trial.counted("dmi", "device_connections")
        wire.drop()
        await until(lambda: trial.counted("dmi", "device_connections") > before and trial.rack.up("dmi"))  # noqa: B023


async def latched_failure(trial):
    write, verdicts = inputs.write_message, []

    async def report(safety_failure):
        fields = {"TIU_EB_TESTS_ON_DEMAND_RESULT": 5, "TIU_SAFETYFAIL_DETECT": safety_failure}
        verdicts[:] = [packets.write_packet(IN, 6, fields)]
        await trial.play(f" [{{train_input: {{set_speed_kmh: {safety_failure}}}}}, {{wait_s: 1}}]")

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(inputs, "write_message", lambda state: write(state) + b"".join(verdicts))
        await report(1)
        await stopped(trial)
        await report(2)
        await trial.stop("tiu")
        await trial.revive("tiu")
        await until(lambda: trial.rack.health["tiu"].links["device"].state == "up")
        await trial.play(" [{wait_s: 1}]")
        assert not trial.rack.up("tiu") and trial.train.commands.emergency_brake
        await report(0)
        await until(lambda: trial.rack.up("tiu"))


async def state_that_could_not_be_written(trial):
    """A file size limit of zero makes each write fail, and needs no privilege."""
    hard = resource.getrlimit(resource.RLIMIT_FSIZE)[1]
    resource.prlimit(trial.rack.processes.pids["evc"], resource.RLIMIT_FSIZE, (0, hard))
    await trial.freeze("btm")
    await stopped(trial)
    await until(lambda: trial.rack.health["evc"].links["store"].state == "down")
    await trial.kill("evc")
    await trial.thaw("btm")
    await trial.revive("evc")
    await until(lambda: trial.stage.status.mode is Mode.SB and "brake" in trial.stage.status.ack)
    assert trial.train.commands.emergency_brake


async def test_each_further_fault_gets_its_reaction(tmp_path):
    async with open_trial(tmp_path, BUS__TIMEOUT_MS=2000, REALTIME__PRIORITY=0) as trial:
        for fault in (
            stray_connections,
            flood_of_a_peer_that_is_not_vital,
            flapping_link,
            latched_failure,
            state_that_could_not_be_written,
        ):
            await trial.get_under_way()
            await fault(trial)
