"""deploy/watchdog.sh, and what an abort leaves in the log."""

import contextlib
import os
import signal
import subprocess
import sys

import pytest

from evc.runtime import config
from tests.support.broker import PATIENCE_S, broker, free_port, listens, wait_for
from tests.support.needs import ROOT
from tests.support.rack import EVC

WATCHDOG = ROOT / "deploy/watchdog.sh"
HANGS = """
import time
from evc.runtime.systemd import Notifier
def stuck_here():
    print(flush=True)
    time.sleep(300)
Notifier().feed_watchdog()
stuck_here()
"""


@contextlib.contextmanager
def started(*command, **variables):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "start_new_session": True}
    with subprocess.Popen(command, env={**os.environ, **variables}, **options) as process:
        try:
            yield process
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def test_a_process_that_hangs_is_aborted_and_leaves_its_stack(tmp_path):
    variables = {"EVC_ALIVE_FILE": str(tmp_path / "alive"), "EVC_WATCHDOG_S": "1"}
    with started(WATCHDOG, sys.executable, "-c", HANGS, **variables) as process:
        log = process.communicate(timeout=PATIENCE_S)[1]
    assert process.returncode == -signal.SIGABRT and "no sign of life" in log and "in stuck_here" in log


def test_the_abort_of_systemds_watchdog_leaves_the_stack():
    with started(sys.executable, "-c", HANGS, WATCHDOG_USEC="3000000") as process:
        process.stdout.readline()
        process.send_signal(signal.SIGABRT)
        assert "in stuck_here" in process.communicate(timeout=PATIENCE_S)[1]


def test_mosquitto_is_left_alone_until_it_freezes(tmp_path):
    with broker(tmp_path) as server:
        server.kill()
        with started(WATCHDOG, *server.command, EVC_WATCHDOG_S="2") as process:
            wait_for(lambda: listens(server.port))
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(5)
            process.send_signal(signal.SIGSTOP)
            assert process.wait(PATIENCE_S) == -signal.SIGABRT


def test_the_embedded_broker_keeps_touching_the_alive_file(tmp_path):
    alive, path = tmp_path / "alive", tmp_path / "config.toml"
    config.write(path, {"bus": {"broker": f"mqtt://127.0.0.1:{free_port()}"}})
    with started(*EVC, "broker", "--config", path, EVC_ALIVE_FILE=str(alive)):
        wait_for(alive.exists)
        alive.unlink()
        wait_for(alive.exists)


@pytest.mark.parametrize("period", ["0", "1.5", "soon"])
def test_a_wrong_period_is_refused(period):
    with started(WATCHDOG, "true", EVC_WATCHDOG_S=period) as process:
        assert "whole number of seconds" in process.communicate()[1] and process.returncode == 2
