"""Whether the ATO is heard, and the reaction to its silence or failure (SUBSET-125 10.2.2, 10.2.3)."""

from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.ports.ato import AtoReport, AtoStatus

TIMEOUT_S = 1.0
"""Of packets 0 and 1 (SUBSET-130 6.1)."""
WARNING_S = 5.0
PAUSE_S = 10.0

_MAX_SPEED_MPS = 166.67
_MAX_DISTANCE_M = (2**32 - 2) / 100
_MAX_DWELL_S = 65_534
_DAY_S = 86_400


def spare_value(report: AtoReport) -> str | None:
    """SUBSET-125 10.2.3.2 c: the first value that SUBSET-130 6.2.1.2 has no code for."""
    advice = report.advice
    ranges = (
        ("dwell_s", advice.dwell_s, _MAX_DWELL_S),
        ("speed_mps", advice.speed_mps, _MAX_SPEED_MPS),
        ("change_m", advice.change_m, _MAX_DISTANCE_M),
        ("arrival_s", advice.arrival_s, _DAY_S),
        *(("stops_m", distance_m, _MAX_DISTANCE_M) for distance_m in advice.stops_m),
    )
    for name, value, most in ranges:
        if value is not None and not 0 <= value <= most:
            return f"advice.{name} is not from 0 to {most:.10g}"
    return None


@saving.part("ato connection", saves="report failed warning_until_s paused_until_s _expires_s _complaint")
class Connection:
    """Until the ATO has been heard once, its silence is no failure."""

    def __init__(self, log: EventLog) -> None:
        self.report: AtoReport | None = None
        """The latest valid one, while the connection is active (SUBSET-125 10.2.2.2, 10.2.2.3)."""
        self.failed = False
        """From a failure until the ATO reports that it works."""
        self.warning_until_s = -inf
        self.paused_until_s = -inf
        self._log = log
        self._expires_s = inf
        self._complaint: str | None = None

    def receive(self, now_s: float, report: AtoReport) -> None:
        complaint = spare_value(report)
        if complaint is not None:  # SUBSET-125 10.2.3.1
            if complaint != self._complaint:
                self._complaint = complaint
                self._log.rejected("A report of the ATO", complaint, "SUBSET-125 10.2.3.2")
        elif report.status is not AtoStatus.FAILURE:  # SUBSET-125 10.2.2.4, 10.2.2.5
            if self.report is None:
                self._complaint = None
                self._log.info("ato_connected", "The ATO is connected", "SUBSET-125 10.2.2.4")
            self.report, self.failed, self._expires_s = report, False, now_s + TIMEOUT_S
        elif not self.failed:
            self.fail(now_s, "it reports a failure", "SUBSET-125 10.2.2.8")

    def supervise(self, now_s: float) -> None:
        """Silence for too long is a failure (SUBSET-125 10.2.2.6)."""
        if now_s > self._expires_s:
            self.fail(now_s, f"no valid report has come for {TIMEOUT_S:g} s", "SUBSET-125 10.2.2.6")

    def fail(self, now_s: float, cause: str, clause: str, pause_s: float = PAUSE_S) -> None:
        """Warn the driver, and exchange nothing for a time (SUBSET-125 10.2.2.7, 10.2.2.8)."""
        self.report, self.failed, self._expires_s = None, True, inf
        self.warning_until_s, self.paused_until_s = now_s + WARNING_S, now_s + pause_s
        self._log.warning("ato_failed", f"The ATO has failed: {cause}", clause)
