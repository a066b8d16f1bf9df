"""Real-time rights, how late the system wakes a process, and the wall clock."""

import ctypes
import time
from collections.abc import Iterator, Sequence

from evc.host.finding import Finding
from evc.runtime import realtime
from evc.runtime.sections import RealtimeSettings

SAMPLE_S = 0.005
USUAL_SHARE = 0.04
"""Of the period, for the 99th percentile of the lateness: 2 ms of 50."""
_TIME_ERROR = 5
_TIMEX_BYTES = 512


def take_priority(settings: RealtimeSettings) -> Iterator[Finding]:
    """Applies the settings to this process, so that the measurement that follows runs as the EVC does."""
    refused = dict(realtime.attempt(settings))
    wanted = {
        "priority": settings.priority and f"SCHED_FIFO {settings.priority}",
        "lock_memory": settings.lock_memory and "locked memory",
        "cpus": settings.cpus and f"CPU {', '.join(map(str, settings.cpus))}",
    }
    if not settings.priority:
        yield Finding("warning", "real time", "any process can delay the cycle", "set realtime.priority = 40")
    for key, what in wanted.items():
        if key in refused:
            cause, _, remedy = refused[key].partition("; ")
            yield Finding(
                "fault", "real time", f"{what} is refused: {cause}", remedy or f"drop realtime.{key}"
            )
        elif what:
            yield Finding("ok", "real time", f"{what} is granted")


def measure_lateness(seconds: float) -> list[float]:
    """How late each wake-up was, in ms."""
    lateness_ms: list[float] = []
    end_s = time.monotonic() + seconds
    while (due_s := time.monotonic() + SAMPLE_S) < end_s or not lateness_ms:
        time.sleep(SAMPLE_S)
        lateness_ms.append((time.monotonic() - due_s) * 1000)
    return lateness_ms


def judge_lateness(lateness_ms: Sequence[float], period_ms: int) -> Finding:
    ordered = sorted(lateness_ms)
    usual, worst = ordered[(len(ordered) - 1) * 99 // 100], ordered[-1]
    text = (
        f"99 % of {len(ordered)} are at most {usual:.2f} ms late, and the worst {worst:.2f} ms; "
        f"the period is {period_ms} ms"
    )
    if worst <= period_ms / 2 and usual <= period_ms * USUAL_SHARE:
        return Finding("ok", "wake-ups", text)
    remedy = (
        "set the CPU governor to performance, keep cores free for realtime.cpus, boot a PREEMPT_RT kernel, "
        "or raise service.period_ms"
    )
    return Finding("fault" if worst >= period_ms else "warning", "wake-ups", text, remedy)


def clock_state() -> int:
    """The answer of adjtimex(2) to a request that changes nothing; -1 if it is refused."""
    return int(ctypes.CDLL(None).adjtimex(ctypes.create_string_buffer(_TIMEX_BYTES)))


def judge_clock(state: int) -> Finding:
    if state < 0:
        return Finding("warning", "clock", "the system does not tell its state", "see `timedatectl`")
    if state != _TIME_ERROR:
        return Finding("ok", "clock", "it is synchronised")
    text = "it is not synchronised, and logs, records, certificates and balise covers depend on it"
    return Finding("warning", "clock", text, "run NTP: sudo apt install systemd-timesyncd")
