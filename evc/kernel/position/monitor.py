"""Monitoring of the odometer's accuracy (3.6.8)."""

from collections import deque
from math import fsum

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.tables import functions
from evc.ports.odometry import Reading, StoredPosition

WINDOW_M = 5000.0
INTERVAL_M = 50.0
"""3.6.8.4: a cycle's travel beyond this is still well within the 100 m of A.3.1."""
IMPAIRMENT_M = 250.0
SAFETY_M = 1500.0


@saving.part("odometer monitor", saves="impaired unsafe impaired_for_m intervals due_m _last")
class OdometerMonitor:
    def __init__(self, state: OperatingState, log: EventLog, stored: StoredPosition) -> None:
        self.impaired = stored.impaired_for_m > 0
        self.unsafe = False
        """The error is above the safety threshold (4.6.3 [84])."""
        self.impaired_for_m = stored.impaired_for_m
        self.intervals = deque(stored.errors_m)
        self.due_m = INTERVAL_M
        """The distance travelled at which `check` is next to be called."""
        self._state = state
        self._log = log
        self._last = Reading()

    def start(self, reading: Reading) -> None:
        self._last = reading

    def reset(self) -> None:
        self.intervals.clear()
        self.impaired, self.impaired_for_m = False, 0.0

    def check(self, travelled_m: float, reading: Reading) -> None:
        """Add the errors of the last interval, and judge those of the last 5 km.

        3.6.8.1, 3.6.8.2, 3.6.8.3, 3.6.8.8.
        """
        run_m = travelled_m - self.due_m + INTERVAL_M
        self.due_m = travelled_m + INTERVAL_M
        last, self._last = self._last, reading
        intervals = self.intervals
        intervals.append(
            (
                run_m,
                abs(reading.error_minus_m - last.error_minus_m),
                abs(reading.error_plus_m - last.error_plus_m),
            )
        )
        total_m, over_m, under_m = map(fsum, zip(*intervals, strict=True))
        while total_m > WINDOW_M and len(intervals) > 1:
            oldest = intervals.popleft()
            total_m, over_m, under_m = total_m - oldest[0], over_m - oldest[1], under_m - oldest[2]
        if self._state.mode in functions.ODOMETER_CHECK:  # The errors are summed in every mode.
            self._judge(max(over_m, under_m), total_m, run_m)

    def _judge(self, error_m: float, total_m: float, run_m: float) -> None:
        summary = f"the odometer may be wrong by {error_m:.0f} m over the last {total_m:.0f} m"
        if error_m > SAFETY_M and not self.unsafe:  # 3.6.8.7
            self.unsafe = True
            self._log.error("odometer_unsafe", summary, "3.6.8.7")
        if error_m > IMPAIRMENT_M:  # 3.6.8.5
            if not self.impaired:
                self._log.warning("odometer_impaired", summary, "3.6.8.5")
            self.impaired_for_m = WINDOW_M
        else:  # 3.6.8.6
            self.impaired_for_m = max(self.impaired_for_m - run_m, 0.0)
        self.impaired = self.impaired_for_m > 0
