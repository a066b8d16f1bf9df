"""The gateway on a real broker, with the independent client or the emulated DMI at its other end."""

import asyncio
import os
import socket
import time
import tty
from datetime import UTC, datetime, timedelta

import pytest

from evc.bus.process import open_context
from evc.language.modes import Level, Mode
from evc.ports import driver
from evc.ports.display import AckRequest, Speeds, Text
from evc.ports.driver import Action, OpenEntry, Press
from evc.ports.train import TrainData
from gateways.dmi.emulator.remote import DmiRefused, DmiWithholds, RemoteDmi
from tests.support import dmi_client
from tests.support.broker import free_port, until
from tests.support.dmi import connected, display
from tests.support.dmi_client import Client, telegram

Y2K_S = 946_684_800


def listening(folder, port, **settings):
    return connected(folder, emulated=False, emulator=f"tcp-listen://127.0.0.1:{port}", **settings)


def dmi_up(rig):
    return rig.port.state is not None and rig.port.state.device_up


async def test_a_client_follows_the_display_and_its_presses_reach_the_evc(tmp_path):
    port = free_port()
    async with listening(tmp_path, port, time_zone="Asia/Tokyo") as rig:
        rig.display = display(speeds=Speeds(42, permitted_kmh=70), offered=(Action.OVERRIDE,))
        before = datetime.now(UTC) - timedelta(seconds=1)
        with Client(port) as client:
            await until(lambda: client.last.get(71) == {"kmh": 42} and client.last[43]["permitted"] == 70)
            await until(lambda: dmi_up(rig) and 17 in client.last)
            shown = datetime(2000, 1, 1, tzinfo=UTC) + timedelta(seconds=client.last[17]["clock"], hours=-9)
            assert before <= shown <= datetime.now(UTC)
            client.send(b"\xff\xff" + telegram((200, (1, 1)), (52, (30, 10))))
            await until(lambda: Press(Action.OVERRIDE) in rig.actions)
            rig.publishing = False
            await until(lambda: client.last[71] == {"kmh": 1023})
        counters = rig.gateway.monitor.counters
        assert [
            counters[name] for name in ("device_connections", "malformed_telegrams", "unknown_packets")
        ] == [1] * 3
    assert "telegram rejected" in (tmp_path / "logs" / "dmi.jsonl").read_text()


@pytest.mark.clause("3.18.5.1", "3.18.5.2")
async def test_the_clock_shows_the_recorders_local_time(tmp_path):
    port, offset_s = free_port(), -400 * 86_400
    async with listening(tmp_path, port) as rig, open_context(rig.config, "jru", "jru") as recorder:
        recorder.monitor.gauge("recorder_offset_s", offset_s)
        recorder.monitor.gauge("local_offset_s", 5400)
        before_s = int(time.time()) - Y2K_S
        with Client(port) as client:
            await until(lambda: 17 in client.last and client.last[17]["clock"] < before_s - 86_400)
            assert before_s <= client.last[17]["clock"] - offset_s - 5400 <= time.time() - Y2K_S


async def test_a_silent_dmi_is_reported_to_the_evc_and_a_new_one_gets_the_whole_display(tmp_path):
    port = free_port()
    async with listening(tmp_path, port, silence_s=1.5) as rig:
        rig.display = display(texts=(Text(1, "kept"),))
        with Client(port) as client:
            await until(lambda: dmi_up(rig) and 9 in client.last)
            client.silent = True
            await until(lambda: "silent for 1.5 s" in rig.gateway.monitor.links["device"].detail)
            await until(lambda: rig.port.state is not None and not rig.port.state.device_up)
        with Client(port) as client:
            await until(lambda: dmi_up(rig) and {4, 5, 9, 11, 41, 43} <= client.last.keys())


async def test_a_dmi_that_stops_reading_still_has_its_presses_taken(tmp_path):
    port = free_port()
    async with listening(tmp_path, port, silence_s=600) as rig:
        with socket.socket() as slow:
            slow.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1)
            slow.connect(("127.0.0.1", port))
            slow.sendall(dmi_client.connect())
            await until(lambda: dmi_up(rig))
            for batch in range(10):
                rig.display = display(texts=tuple(Text(100 * batch + n, "x" * 255) for n in range(50)))
                await asyncio.sleep(0.06)
            rig.display = display(offered=(Action.OVERRIDE,))
            await until(
                lambda: slow.sendall(telegram((52, (30, 10)))) or Press(Action.OVERRIDE) in rig.actions
            )


async def test_a_dmi_on_a_serial_port(tmp_path):
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    heard, loop = bytearray(), asyncio.get_running_loop()
    loop.add_reader(ours, lambda: heard.extend(os.read(ours, 4096)))

    def packets():
        return [packet for each in dmi_client.parse(bytes(heard))[0] for packet in each]

    try:
        async with connected(
            tmp_path, emulated=False, link=f"serial://{os.ttyname(theirs)}?baud=19200"
        ) as rig:
            rig.display = display(speeds=Speeds(33))
            await until(lambda: (16, {"connect": 0}) in packets())
            os.write(ours, dmi_client.connect())
            await until(lambda: (71, {"kmh": 33}) in packets())
        await until(lambda: packets()[-1] == (16, {"connect": 2}))
    finally:
        loop.remove_reader(ours)
        os.close(ours)
        os.close(theirs)


async def test_the_scenarios_driver_presses_buttons_over_the_wire(tmp_path):
    actions = [
        driver.EnterDriverId("4711"),
        driver.SelectLevel(Level.L1),
        driver.EnterTrainData(TrainData(length_m=321, brake_position="freight_P", cant_deficiency_mm=165)),
        driver.EnterTrainNumber("88"),
        driver.EnterRbc(426, 1, "123"),
        driver.EnterSrData(20, 500),
        Press(Action.SLIPPERY),
        Press(Action.START),
        Press(Action.OVERRIDE),
        Press(Action.SHOW_LIMITS),
        Press(Action.TRACK_AHEAD_FREE),
        driver.Acknowledge(3),
    ]
    async with connected(tmp_path) as rig, RemoteDmi(rig.settings) as dmi:
        offered = tuple(action for action in Action if action is not Action.SHUNTING)
        rig.display = display(Mode.SB, offered=offered)
        for action in actions[:-1]:
            await dmi.perform(action, 60)
        await until(lambda: actions[-2] in rig.actions)
        rig.display = display(Mode.SB, offered=offered, ack=AckRequest(3, "SR"))
        with pytest.raises(DmiWithholds):
            await dmi.perform(Press(Action.SHUNTING), 60)
        await dmi.perform(actions[-1], 60)
        rig.display = display(Mode.SB, offered=offered)
        await until(lambda: actions[-1] in rig.actions)
        assert [action for action in rig.actions if not isinstance(action, OpenEntry)] == actions
        await until(lambda: "train_number" in dmi._view.buttons)
        with pytest.raises(DmiRefused, match="permitted: 1 - 8 digits"):
            await dmi.perform(driver.EnterTrainNumber("123456789"), 60)
        with pytest.raises(DmiRefused, match="no enabled button shunting"):
            await dmi.perform(Press(Action.SHUNTING), 0.3)


async def test_a_dmi_that_starts_anew_again_and_again_is_counted_and_reported_as_flapping(tmp_path):
    port = free_port()
    async with listening(tmp_path, port, silence_s=60) as rig:
        monitor = rig.gateway.monitor
        with Client(port) as client:
            await until(lambda: dmi_up(rig))
            for connections in range(2, 5):
                client.send(dmi_client.state(2) + dmi_client.connect())
                await until(lambda: monitor.counters["device_connections"] == connections)  # noqa: B023
            assert "flaps" in monitor.report().links["device"].doubt


async def test_what_the_driver_pressed_before_an_outage_of_the_bus_is_not_done_after_it(tmp_path):
    port = free_port()
    async with listening(tmp_path, port, silence_s=60) as rig:
        rig.display = display(offered=(Action.OVERRIDE,))
        ((end, _, _),) = rig.gateway.bus._joined
        with Client(port) as client:
            await until(lambda: dmi_up(rig) and 4 in client.last and end.state == rig.display)
            rig.publishing = False
            await asyncio.sleep(0.2)
            client.send(telegram((52, (30, 10))))
            await until(lambda: end.end.unacknowledged)
            end.end.fresh_until_s = 0
            end._watch()
            assert not end.end.unacknowledged
