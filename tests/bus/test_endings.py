"""A process that is refused, stopped or broken ends, at whatever moment that comes."""

import asyncio
import subprocess
import sys

import aiomqtt
import pytest

from evc.bus.connection import Connection
from evc.runtime import tasks
from evc.runtime.logs import silent
from tests.support.broker import PATIENCE_S, broker, rack_config
from tests.support.service import logged

PRELUDE = """
import asyncio, os, pathlib, signal, sys, threading
from evc.bus import connection, process
from evc.errors import InputError
from evc.runtime.config import load

def run(work):
    try:
        process.run_process(load(pathlib.Path(sys.argv[1])), "tiu", "bus", work)
    except InputError:
        return 2
    return 0
"""
VARIED = """
for number in range(40):
    async def work(context):
        await asyncio.sleep(number // 2 * 0.0004)
        if number % 2:
            raise InputError("refused")
        os.kill(os.getpid(), signal.SIGTERM)
        await context.stop.wait()

    if (child := os.fork()) == 0:
        signal.alarm(50)
        process.EXIT_S = 100
        os._exit(run(work))
    print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
"""
BLOCKED = """
async def work(context):
    asyncio.get_running_loop().run_in_executor(None, threading.Event().wait)
    raise InputError("the cause")

process.EXIT_S = 0.2
run(work)
"""
BROKEN = """
async def defect(self):
    raise KeyError("a defect")

connection.Connection.run = defect
run(lambda context: context.stop.wait())
"""


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    with broker(tmp_path_factory.mktemp("broker")) as server:
        yield server.url


@pytest.fixture
def config(tmp_path, url):
    return rack_config(tmp_path, url, realtime={"priority": 0})


def python(config, script):
    command = [sys.executable, "-c", PRELUDE + script, config.path]
    return subprocess.run(command, capture_output=True, text=True, timeout=2 * PATIENCE_S)


@pytest.mark.parametrize("answer", ["_on_connect", "_on_subscribe"])
async def test_one_cancellation_ends_the_connection_in_each_turn_around_an_answer(
    config, monkeypatch, answer
):
    loop, original = asyncio.get_running_loop(), getattr(aiomqtt.Client, answer)

    def cancel_after(turns):
        loop.call_soon(cancel_after, turns - 1) if turns else task.cancel()

    def answered(*arguments):
        original(*arguments)
        cancel_after(turns)

    monkeypatch.setattr(aiomqtt.Client, answer, answered)
    for turns in range(6):
        connection = Connection(config.bus, "tiu", silent(), print)
        connection.subscribe("etcs/#")
        task = asyncio.create_task(connection.run())
        await asyncio.wait([task], timeout=20)
        assert task.cancelled() and not connection.connected.is_set(), turns


async def test_a_task_that_loses_a_cancellation_is_stopped_all_the_same():
    async def deaf_once():
        try:
            await asyncio.Event().wait()
        except asyncio.CancelledError:
            await asyncio.Event().wait()

    task = asyncio.create_task(deaf_once())
    await asyncio.sleep(0)
    await asyncio.wait_for(tasks.stop(task), PATIENCE_S)
    assert task.cancelled()


def test_a_refusal_or_a_signal_at_any_moment_of_connecting_ends_the_process(config):
    assert python(config, VARIED).stdout.split() == ["0", "2"] * 20


def test_a_blocked_thread_does_not_keep_a_refused_process_alive(config):
    done = python(config, BLOCKED)
    assert (done.returncode, done.stderr) == (2, "evc: the cause\n")


def test_a_background_task_that_fails_is_logged_and_ends_the_process(config):
    assert python(config, BROKEN).returncode == 1
    assert "a defect" in logged(config, "crashed", "tiu")[0]["message"]
