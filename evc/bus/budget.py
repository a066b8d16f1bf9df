"""How much of one sender's traffic is read in a short window. The rest waits in the sender's own buffers."""

import time

WINDOW_S = 0.05
BYTES_PER_WINDOW = 2**18


class Budget:
    def __init__(self, messages: int) -> None:
        self._allowed = messages
        self._messages = self._bytes = 0
        self._ends_s = float("-inf")

    def spend(self, size: int) -> None:
        if (now_s := time.monotonic()) >= self._ends_s:
            self._messages, self._bytes, self._ends_s = 0, 0, now_s + WINDOW_S
        self._messages += 1
        self._bytes += size

    def pause_s(self) -> float:
        """How long to wait before reading on."""
        # The loop's timers may fire up to a millisecond early.
        return max(0.0, self._ends_s - time.monotonic() + 0.001) if self._spent else 0.0

    @property
    def _spent(self) -> bool:
        return self._messages >= self._allowed or self._bytes >= BYTES_PER_WINDOW
