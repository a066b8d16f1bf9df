"""One run of `evc demo`: brings a rack up, plays the scenario or hands over the desk, and gives a status."""

import asyncio
import contextlib
import os
import signal
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from evc.errors import InputError
from evc.ports.diagnostics import Diagnostic
from evc.ports.health import LinkState
from evc.runtime.logreader import LogReader
from evc.runtime.tasks import spawn
from evc.world.carried import CarriedTrain
from evc.world.causes import Causes
from evc.world.player import verdict
from evc.world.scenario import Scenario
from gateways.rack import view
from gateways.rack.rack import Rack, open_rack

LOG_DELAY_S = 0.5


@dataclass
class Demo:
    scenario: Scenario
    headless: bool
    manual: bool
    folder: Path | None
    broker: str | None
    external: list[str]
    lay_track: bool = False
    endless: bool = False
    """The scenario only opens a run, which then goes on."""
    _status: int | None = None

    async def run(self) -> int:
        """0 or 1 as the scenario went; 128 plus the signal's number if it was stopped before its end."""
        task, signals = asyncio.create_task(self._run()), list[int]()

        def stop(number: int) -> None:
            # A second signal cuts the orderly end short.
            signals.append(number)
            task.cancel()

        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if number == signal.SIGINT or signal.getsignal(number) is not signal.SIG_IGN:
                asyncio.get_running_loop().add_signal_handler(number, stop, number)
        with contextlib.suppress(asyncio.CancelledError):
            await task
        return 128 + signals[0] if self._status is None else self._status

    async def _run(self) -> None:
        started_s = time.monotonic()
        async with open_rack(
            self.scenario,
            self.folder,
            self.broker,
            self.external,
            playing=not self.manual,
            lay_track=self.lay_track,
        ) as rack:
            view.say(f"The rack is up after {time.monotonic() - started_s:.1f} s, in {rack.folder}")
            if rack.page_url:
                view.say(f"The cab display is at {rack.page_url}")
                if not self.headless:
                    _open_browser(rack.page_url)
            for name, endpoint in rack.endpoints.items():
                view.say(_invitation(rack, name, endpoint))
            await rack.await_external()
            shown = spawn(view.show(rack.devices.conductor.player), "progress")
            try:
                await self._play(rack)
            finally:
                shown.cancel()

    async def _play(self, rack: Rack) -> None:
        if self.manual:
            rack.devices.open_line()
            self._status = 0
        else:
            failure = await rack.devices.play() or _journal_fault(rack)
            self._status = int(failure is not None)
            failure = failure and f"{failure}{await _causes(rack)}"
            view.say("")
            times = rack.devices.conductor.player.run.report()
            print(verdict(self.scenario.source, self.scenario.title, failure, times), flush=True)
            if self.headless and not self.endless:
                return
        if rack.devices.desk is not None and not isinstance(rack.devices.stage.train, CarriedTrain):
            rack.devices.desk.hand_over()
            view.say("The desk in the browser is yours.")
        view.say("Ctrl-C stops the rack.")
        await asyncio.Event().wait()


def _invitation(rack: Rack, name: str, endpoint: str) -> str:
    section = rack.context.config.section(name)
    if name == "rtm":
        keys = f", with the key in {section.keys}" if section.needs_keys else ""
        return f"The train calls your RBC at {endpoint}{keys}"
    if name == "sim" and not section.link.listens:
        return f"Calling your simulator's hub at {endpoint}"
    return f"Waiting for your {'simulator' if name == 'sim' else name.upper()} to connect to {endpoint}"


async def _causes(rack: Rack) -> Causes:
    """From the EVC's log, which a thread writes a moment after the cycle."""
    await asyncio.sleep(LOG_DELAY_S)
    causes = Causes()
    with contextlib.suppress(InputError):
        for line in LogReader([rack.folder / "logs" / "evc.jsonl"]).existing():
            # The brake of the start-up is no cause of anything.
            if line.get("cycle") not in (None, 1) and line["level"] in ("warning", "error"):
                causes.hear(
                    f"{line['time'][11:21]} UTC",
                    [Diagnostic(line["event"], line["message"], severity="warning")],
                )
    return causes


def _journal_fault(rack: Rack) -> str | None:
    """A run that cannot be replayed has not passed."""
    link = rack.health["evc"].links.get("journal")
    return f"the journal is down: {link.detail}" if link and link.state is LinkState.DOWN else None


def _open_browser(url: str) -> None:
    """Only where there is a screen: a text browser would take over the terminal."""
    if sys.platform == "darwin" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER"))):
        quiet = subprocess.DEVNULL
        command = [sys.executable, "-P", "-m", "webbrowser", "-t", url]
        subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True)
