"""What a process says about itself: its links, counters and gauges. `evc status` and Prometheus show it."""

import os
import resource
import time
from collections import deque
from itertools import pairwise
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from evc.ports.health import LinkState

FLAPS = 3
FLAP_GAP_S = 10.0
"""A link flaps when it has failed FLAPS times, each within this time of the one before."""
DOUBT_S = 1.0
"""Two reports of health."""


class LinkReport(Struct, frozen=True, omit_defaults=True):
    state: LinkState
    wanted: bool = True
    """False for a link whose absence is no fault: an idle radio, or a page that nobody has open."""
    detail: str = ""
    doubt: str = ""
    """Why the link cannot be relied on, even while it is up."""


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
        self._failures_s: dict[str, deque[float]] = {}
        self._doubts: dict[str, tuple[float, str]] = {}

    def link(self, name: str, up: bool, wanted: bool = True, detail: str = "") -> None:
        """A link that has never been up is reported as unheard."""
        heard = name in self.links and self.links[name].state is not LinkState.UNHEARD
        state = LinkState.UP if up else LinkState.DOWN if heard else LinkState.UNHEARD
        if wanted and not up and heard and self.links[name].state is LinkState.UP:
            self.link_failed(name)
        self.links[name] = LinkReport(state, wanted, detail)

    def link_failed(self, name: str) -> None:
        """`link` calls it. Call it too for a failure that was mended before it could be reported."""
        times_s = self._failures_s.setdefault(name, deque(maxlen=FLAPS))
        times_s.append(time.monotonic())
        gap_s = max((later - earlier for earlier, later in pairwise(times_s)), default=0.0)
        if len(times_s) == FLAPS and gap_s < FLAP_GAP_S:
            cause = f"it flaps: {FLAPS} failures in {times_s[-1] - times_s[0]:.1f} s"
            self.doubt(name, cause, DOUBT_S + 2 * gap_s)

    def doubt(self, name: str, cause: str, for_s: float = DOUBT_S) -> None:
        self._doubts[name] = max(self._doubts.get(name, (0.0, "")), (time.monotonic() + for_s, cause))

    def count(self, name: str, amount: int = 1) -> None:
        self.counters[name] = self.counters.get(name, 0) + amount

    def gauge(self, name: str, value: float) -> None:
        self.gauges[name] = float(value)

    def report(self) -> ProcessHealth:
        links, now_s = dict(self.links), time.monotonic()
        for name, (until_s, cause) in self._doubts.copy().items():
            if now_s < until_s and name in links:
                links[name] = replace(links[name], doubt=cause)
        return ProcessHealth(
            pid=os.getpid(),
            uptime_s=round(time.monotonic() - self._started_s, 2),
            rss_mb=round(_resident_bytes() / 1e6, 1),
            cpu_s=round(time.process_time(), 3),
            ready=self.ready,
            links=links,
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
