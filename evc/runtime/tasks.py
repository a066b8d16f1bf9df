"""Background tasks that neither end in silence nor outlive their owner."""

import asyncio
from collections.abc import Coroutine
from typing import Any

VITAL_TASK = "vital_task"
"""In the context that the loop's exception handler gets: the process cannot go on without this task."""
CANCEL_AGAIN_S = 0.5


def spawn(work: Coroutine[Any, Any, None], name: str) -> asyncio.Task[None]:
    """An exception in the task goes to the loop's handler at once, and so stops a service or gateway."""
    task = asyncio.create_task(work, name=name)
    task.add_done_callback(_report)
    return task


async def stop(*tasks: asyncio.Task[Any] | None) -> None:
    """Cancel the tasks until they have ended: in Python 3.11, `asyncio.wait_for` can lose a cancellation."""
    running = {task for task in tasks if task is not None}
    while running:
        for task in running:
            task.cancel()
        ended, running = await asyncio.wait(running, timeout=CANCEL_AGAIN_S)
        for task in ended:
            if not task.cancelled():
                task.exception()


def _report(task: asyncio.Task[None]) -> None:
    if not task.cancelled() and (error := task.exception()) is not None:
        message = f"the task {task.get_name()} has failed"
        task.get_loop().call_exception_handler({"message": message, "exception": error, VITAL_TASK: task})
