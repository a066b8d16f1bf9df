"""What a process says about itself: its links, counters and gauges. `evc status` and Prometheus show it."""

import os
import resource
import time
from pathlib import Path

from msgspec import Struct

from evc.ports.health import LinkState


class LinkReport(Struct, frozen=True, omit_defaults=True):
    state: LinkState
    wanted: bool = True
    """False for a link whose absence is no fault: an idle radio, or a page that nobody has open."""
    detail: str = ""


class ProcessHealth(Struct, frozen=True):
    pid: int
    uptime_s: float
    rss_mb: float
    cpu_s: float
    ready: bool = False
    links: dict[str, LinkReport] = {}
    counters: dict[str, int] = {}
    gauges: dict[str, float] = {}
    warnings: tuple[str, ...] = ()
    """Settings in force that weaken a protection."""


class Monitor:
    """Names are lower case with underscores, and a gauge's name ends in its unit."""

    def __init__(self) -> None:
        self.ready = False
        self.links: dict[str, LinkReport] = {}
        self.counters: dict[str, int] = {}
        self.gauges: dict[str, float] = {}
        self.warnings: list[str] = []
        self._started_s = time.monotonic()

    def link(self, name: str, up: bool, wanted: bool = True, detail: str = "") -> None:
        """A link that has never been up is reported as unheard."""
        heard = name in self.links and self.links[name].state is not LinkState.UNHEARD
        state = LinkState.UP if up else LinkState.DOWN if heard else LinkState.UNHEARD
        self.links[name] = LinkReport(state, wanted, detail)

    def count(self, name: str, amount: int = 1) -> None:
        self.counters[name] = self.counters.get(name, 0) + amount

    def gauge(self, name: str, value: float) -> None:
        self.gauges[name] = float(value)

    def report(self) -> ProcessHealth:
        return ProcessHealth(
            pid=os.getpid(),
            uptime_s=round(time.monotonic() - self._started_s, 2),
            rss_mb=round(_resident_bytes() / 1e6, 1),
            cpu_s=round(time.process_time(), 3),
            ready=self.ready,
            links=dict(self.links),
            counters=dict(self.counters),
            gauges=dict(self.gauges),
            warnings=tuple(self.warnings),
        )


def _resident_bytes() -> int:
    try:
        return int(Path("/proc/self/statm").read_bytes().split()[1]) * resource.getpagesize()
    except OSError:
        # Without /proc (macOS) the peak has to do; there it is given in bytes.
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
