"""No error ends the journal's thread, or goes unreported."""

import contextlib
from unittest import mock

import pytest
from mcap.writer import Writer

from evc.kernel.onboard import Onboard
from evc.ports.cycle import Inputs
from evc.ports.health import LinkState
from evc.runtime.config import Config
from evc.runtime.monitor import Monitor
from evc.service.guard import GuardedKernel
from evc.service.journal import writer
from evc.service.journal.reader import JournalFile
from tests.support.broker import wait_for


class Rig:
    def __init__(self, folder):
        self.config, self.log, self.monitor = Config({}, folder / "config.toml"), mock.Mock(), Monitor()
        self.journal = writer.Journal(self.config, None, self.log, self.monitor)
        self.kernel, self.cycle = GuardedKernel(Onboard(self.config.onboard, None)), 0

    def step_and_see(self, state):
        self.cycle += 1
        now_s = float(self.cycle)
        self.journal.add(self.cycle, now_s, Inputs(), self.kernel.step(now_s, Inputs()), self.kernel)
        wait_for(lambda: not self.journal.backlog)
        return self.monitor.links["journal"].state is state


@pytest.mark.parametrize("method", ["__init__", "flush"])
def test_any_error_is_logged_and_shown_and_the_journal_goes_on_after_it(tmp_path, method):
    rig = Rig(tmp_path)
    with contextlib.closing(rig.journal):
        with mock.patch.object(Writer, method, side_effect=AttributeError("an old library")):
            wait_for(lambda: rig.step_and_see(LinkState.DOWN))
        assert "an old library" in rig.log.error.call_args.kwargs["message"]
        wait_for(lambda: rig.step_and_see(LinkState.UP))
    newest = max(rig.config.journal.dir.iterdir())
    assert list(JournalFile(newest).cycles())


def test_an_error_in_closing_a_file_is_logged(tmp_path):
    rig = Rig(tmp_path)
    with mock.patch.object(Writer, "finish", side_effect=ValueError("no index")):
        rig.step_and_see(LinkState.UP)
        rig.journal.close()
    assert "no index" in rig.log.error.call_args.kwargs["message"]
