import faulthandler
import os
import signal
import threading

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# A shell's background job ignores SIGINT, and so would the commands that the tests interrupt.
if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)


def _fail_a_skip_in_ci(report):
    if report.skipped and os.environ.get("CI") == "true":
        report.outcome = "failed"
        report.longrepr = f"a skip fails in CI: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _fail_a_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _fail_a_skip_in_ci((yield))


_STANDARD_ERROR = pytest.StashKey[int]()


def pytest_configure(config):
    config.stash[_STANDARD_ERROR] = os.dup(2)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    """pytest-timeout interrupts a test once. A teardown that then waits for a thread would hang the run."""

    def end_the_run():
        descriptor = item.config.stash[_STANDARD_ERROR]
        os.write(descriptor, f"\n{item.nodeid} has outlasted its time limit twice\n".encode())
        faulthandler.dump_traceback(descriptor)
        os._exit(1)

    marker, option = item.get_closest_marker("timeout"), item.config.getoption("timeout")
    limit_s = float(marker.args[0] if marker else item.config.getini("timeout") if option is None else option)
    watchdog = threading.Timer(2 * limit_s or threading.TIMEOUT_MAX, end_the_run)
    watchdog.daemon = True
    watchdog.start()
    try:
        return (yield)
    finally:
        watchdog.cancel()
