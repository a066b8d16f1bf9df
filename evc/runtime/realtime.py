"""CPU affinity, SCHED_FIFO, locked memory and garbage collection: all real-time settings of a process."""

import gc
import os
import sys
import threading

from evc.runtime.logs import Logger
from evc.runtime.sections import RealtimeSettings

_MCL_CURRENT, _MCL_FUTURE, _MCL_ONFAULT = 1, 2, 4
_RESERVE_BLOCKS, _BLOCK_BYTES = 1500, 400

_anchors: list[bytearray] = []


def prepare_heap() -> None:
    """Keep full collections and page faults out of the cycles that follow."""
    # What exists now lives to the end, so no later collection needs to walk it.
    gc.freeze()
    # Python reuses the pages of small objects, but hands an arena back once none of its objects is left.
    _anchors[:] = [bytearray(_BLOCK_BYTES) for _ in range(_RESERVE_BLOCKS)][::100]


def apply(settings: RealtimeSettings, log: Logger) -> None:
    """Call once the process is set up. What the system refuses gives a warning, and nothing more."""
    prepare_heap()
    # A writer thread must hand the interpreter back well within the cycle's allowed lateness.
    sys.setswitchinterval(0.0005)
    for key, refusal in attempt(settings):
        log.warning("realtime_refused", message=f"realtime.{key}: {refusal}")


def attempt(settings: RealtimeSettings) -> list[tuple[str, str]]:
    """Gives the key of each setting that the system refuses, with `cause; remedy`."""
    refused = []
    steps = (
        (settings.cpus, _pin, "cpus", "check the CPU numbers with `lscpu`"),
        (settings.priority, _prioritise, "priority", "grant it with LimitRTPRIO= or `ulimit -r`"),
        (settings.lock_memory, _lock_memory, "lock_memory", "grant it with LimitMEMLOCK= or `ulimit -l`"),
    )
    for wanted, step, key, remedy in steps:
        try:
            if wanted:
                step(settings)
        except OSError as error:
            refused.append((key, f"{error.strerror}; {remedy}"))
        except AttributeError:
            refused.append((key, "this system does not have it"))
    return refused


def _threads() -> list[int]:
    # All of them: a thread of lower priority could be preempted while it holds the interpreter.
    return [thread.native_id for thread in threading.enumerate() if thread.native_id is not None]


def _pin(settings: RealtimeSettings) -> None:
    for thread in _threads():
        os.sched_setaffinity(thread, settings.cpus)


def _prioritise(settings: RealtimeSettings) -> None:
    for thread in _threads():
        os.sched_setscheduler(thread, os.SCHED_FIFO, os.sched_param(settings.priority))


def _lock_memory(_: RealtimeSettings) -> None:
    import ctypes

    # Without MCL_ONFAULT every thread's unused stack and every library's unused pages become resident.
    if ctypes.CDLL(None, use_errno=True).mlockall(_MCL_CURRENT | _MCL_FUTURE | _MCL_ONFAULT):
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
