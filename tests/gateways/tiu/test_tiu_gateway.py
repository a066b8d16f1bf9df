"""The gateway between a real broker and the emulated vehicle on a pty. The test plays the EVC."""

import asyncio
import contextlib
from types import SimpleNamespace

import pytest

from evc.bus import topics
from evc.bus.process import open_context
from evc.language.modes import Level, Mode
from evc.ports.vehicle import Cab, ConditionAhead, ConditionKind, VehicleCommands
from evc.ports.vehicle_reports import TrainView, VehicleText
from evc.world.train import Train
from gateways.tiu import gateway, inputs, packets
from gateways.tiu.emulator.vehicle import Vehicle, emulator_port
from gateways.tiu.wire import IN
from tests.support.broker import broker, rack_config, until

RELEASED = VehicleCommands(emergency_brake=False, mode=Mode.FS, level=Level.L2)


def with_extra(write, extra):
    return lambda state: write(state) + b"".join(extra)


async def says(bench, *extra):
    """The TIU adds these packets to its messages. Returns once the EVC has what came with them."""
    bench.extra[:] = extra
    bench.train.set_inputs(set_speed_kmh=(bench.train.inputs.set_speed_kmh or 0) + 1)
    await until(lambda: bench.evc.state and bench.evc.state.vehicle == bench.train.inputs)


def detection(test_result, safety_failure):
    fields = {"TIU_EB_TESTS_ON_DEMAND_RESULT": test_result, "TIU_SAFETYFAIL_DETECT": safety_failure}
    return packets.write_packet(IN, 6, fields)


@pytest.fixture
async def bench(tmp_path, monkeypatch):
    async with contextlib.AsyncExitStack() as stack:
        server = stack.enter_context(broker(tmp_path))
        tiu = {"emulated": True, "emulator": str(tmp_path / "can")}
        config = rack_config(tmp_path, server.url, tiu=tiu, bus={"timeout_ms": 1000})
        context = await stack.enter_async_context(open_context(config, "tiu", "tiu"))
        evc = await stack.enter_async_context(open_context(config, "evc", "service"))
        it = SimpleNamespace(commands=RELEASED, train=Train(0, 1), counters=context.monitor.counters)
        it.evc = evc.bus.join(topics.TIU.reversed(), lambda: it.commands, paced=True)
        it.port = emulator_port(context.settings, print)
        it.vehicle = Vehicle(it.train, it.port, context.settings.ids, 1.0, print)
        it.speaks = it.transmits = True
        it.context, it.extra = context, []
        monkeypatch.setattr(inputs, "write_message", with_extra(inputs.write_message, it.extra))

        async def periods():
            while True:
                it.train.run(0.05, it.train.velocity_mps)
                if it.transmits:
                    it.vehicle.transmit()
                if it.speaks:
                    it.evc.publish()
                await asyncio.sleep(0.05)

        it.gateway, it.adapter = asyncio.create_task(gateway.run(context)), asyncio.create_task(it.port.run())
        pace = asyncio.create_task(periods())
        it.up = lambda: it.evc.state is not None and it.evc.state.device_up
        it.braking = lambda: it.train.commands.emergency_brake
        try:
            await until(lambda: it.up() and not it.braking())
            yield it
        finally:
            for task in (pace, it.gateway, it.adapter):
                task.cancel()
            await asyncio.wait((pace, it.gateway, it.adapter))


async def test_odometry_and_inputs_reach_the_evc_and_commands_the_vehicle(bench):
    bench.train.run(1.0, 0.0, to_m=-321.5)
    bench.train.set_inputs(cab=Cab.B, non_leading=True)
    await until(lambda: bench.up() and bench.evc.state.vehicle == bench.train.inputs)
    reading = bench.evc.state.odometry.reading
    assert (reading.position_m, reading.error_plus_m) == pytest.approx((-321.5, 3.215))
    bench.commands = VehicleCommands(emergency_brake=False, service_brake=True, traction_cut_off=True)
    await until(lambda: bench.train.commands == bench.commands)
    await until(lambda: bench.up() and bench.evc.state.vehicle.service_brake_applied)


async def test_track_conditions_go_out_as_remaining_distances(bench):
    ahead = (
        ConditionAhead(ConditionKind.LOWER_PANTOGRAPH, 820.6, 1020.2),
        ConditionAhead(ConditionKind.PLATFORM, 100.2, 400.9, m_platform=3, q_platform=1),
        ConditionAhead(ConditionKind.TRACTION_SYSTEM, 40_000, 40_050, m_voltage=1, nid_ctraction=7),
        ConditionAhead(ConditionKind.ALLOWED_CURRENT, -20, m_current=150),
    )
    bench.commands = VehicleCommands(False, conditions=ahead, mode=Mode.FS, level=Level.L1)
    await until(lambda: bench.vehicle.latest(203))
    sent = {packet["NID_PACKET"]: packet for packet in bench.vehicle.information}
    assert (sent[1]["M_TRACKCOND"], sent[1]["D_TRACKCOND"], sent[1]["L_TRACKCOND"]) == (3, 820, 201)
    assert (sent[10]["D_DOORS_SECTION_START"], sent[10]["D_DOORS_SECTION_END"]) == (101, 400)
    assert (sent[5]["Q_SCALE"], sent[5]["D_TRACTION_MAX"], sent[5]["NID_CTRACTION"]) == (2, 4000, 7)
    assert (sent[203]["D_CURRENT"], sent[203]["M_CURRENT"]) == (-20, 150)
    assert (sent[3]["CCPU_MODE"], sent[3]["CCPU_LEVEL"]) == (0, 2)


async def test_silence_of_the_evc_brakes_until_standstill(bench):
    bench.train.velocity_mps = 10.0
    await until(lambda: bench.up() and bench.evc.state.odometry.motion)
    bench.speaks = False
    await until(bench.braking)
    bench.speaks = True
    await until(bench.up)
    further_m = bench.train.position_m + 5
    await until(lambda: bench.train.position_m > further_m or not bench.braking())
    assert bench.braking()
    bench.train.velocity_mps = 0.0
    await until(lambda: not bench.braking())


async def test_the_vehicle_brakes_by_itself_without_the_gateway(bench):
    bench.gateway.cancel()
    await until(bench.braking)
    assert bench.vehicle.for_silence


async def test_a_silent_vehicle_is_reported_as_down(bench):
    bench.transmits = False
    await until(lambda: bench.evc.state is not None and not bench.evc.state.device_up)
    bench.transmits = True
    await until(bench.up)


async def test_an_unplugged_adapter_is_reported_and_opened_again(bench):
    bench.adapter.cancel()
    await until(lambda: bench.counters.get("can_lost") and bench.counters.get("can_unavailable"))
    await until(lambda: not bench.up() and bench.braking())
    bench.adapter = asyncio.create_task(bench.port.run())
    await until(lambda: bench.up() and not bench.braking())


async def test_garbage_on_the_line_is_counted_and_changes_nothing(bench):
    for line in (
        b"\xff\xfe\x00junk\r",
        b"t11\r",
        b"tZZZ8\r",
        b"t11080000000000000000\r",
        b"t2008FFFFFFFFFFFFFFFF\r",
    ):
        for _ in range(3):
            bench.port.write(line)
            await asyncio.sleep(0.06)
    await until(lambda: bench.counters.get("can_garbage") and bench.counters.get("can_frame_refused"))
    bench.train.run(1.0, 0.0, to_m=7.0)
    await until(lambda: bench.up() and bench.evc.state.odometry.reading.position_m == 7.0)


async def test_a_safety_failure_and_a_failed_brake_test_each_end_only_by_their_own_verdict(bench):
    for test_result, safety_failure in ((5, 1), (5, 2), (0, 2), (4, 0), (5, 0)):
        await says(bench, detection(test_result, safety_failure))
        assert not bench.up()
    assert "failed the test" in bench.context.monitor.links["device"].detail
    await until(lambda: "both valves" in (bench.context.config.log.dir / "tiu.jsonl").read_text())
    await says(bench, detection(3, 2))
    await until(bench.up)


async def test_a_well_formed_packet_with_a_reserved_number_is_skipped_by_its_length(bench):
    reserved = bytes([77]) + (37 << 3).to_bytes(2) + b"\xff\xf8"
    await says(bench, reserved, packets.write_packet(IN, 200, {"systems": []}))
    assert bench.counters["packet_unknown"]
    await until(bench.up)


async def test_a_text_that_comes_once_reaches_the_evc_though_the_vehicle_has_failed_and_then_goes(bench):
    ends = {"Q_SCALE": 1, "TIU_Q_TEXTDISPLAY": 0, "TIU_L_TEXTDISPLAY": 32767, "TIU_T_TEXTDISPLAY": 1023}
    text = packets.write_packet(
        IN, 2, {**ends, "TIU_Q_TEXTCLASS": 1, "TIU_Q_TEXTCONFIRM": 1, "TIU_Q_TEXT": 1}
    )
    states = []
    bench.evc.on_state = states.append
    bench.vehicle._node.send("packets", detection(5, 1) + text)
    state = await until(lambda: next((each for each in states if each.vehicle.texts), None))
    assert state.vehicle.texts == (
        VehicleText("Emergency brake command error", important=True, confirm="yes"),
    )
    await until(lambda: not states[-1].vehicle.texts)
    assert not states[-1].device_up


async def test_the_vehicle_is_told_its_movement_and_its_train(bench):
    bench.commands = VehicleCommands(
        False, train=TrainView(train_number="12", length_m=80), driver_acted=True
    )
    bench.train.run(1.0, 0.0, to_m=-3.5)
    latest = bench.vehicle.latest
    await until(lambda: latest(2) and latest(2)["CCPU_D_TRAIN_NOMINAL"] == -350)
    await until(
        lambda: latest(9) and latest(9)["CCPU_TRAIN_LENGTH"] == 80 and latest(7)["CCPU_VIGIL_RESET_ORDER"]
    )
