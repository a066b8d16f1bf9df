"""The service's end of the channels to the peers that the configuration declares."""

import time
from collections.abc import Callable
from typing import Any

from evc.bus.client import Bus
from evc.bus.topics import Channel, DeviceState, PeerView
from evc.ports.health import LinkState

MAX_BYTES = 2**12
"""Of one message from such a peer."""


class DeclaredPeer:
    """It is told the state of the train, and gives the EVC nothing but its life sign."""

    def __init__(
        self, bus: Bus, channel: Channel[DeviceState, Any, PeerView, Any], view: Callable[[], PeerView]
    ) -> None:
        self.vital = channel.vital
        self._name, self._monitor = channel.out.source, bus.monitor
        self._link = bus.join(channel.reversed(), view, paced=True, max_bytes=MAX_BYTES, max_events=0)
        self._link.on_state = self._take
        self._failures = 0

    @property
    def up(self) -> bool:
        state = self._link.state
        return state is not None and state.device_up

    @property
    def faults(self) -> int:
        """Rises with each outage, and each report of a failure."""
        return self._link.end.outages + self._failures

    def send(self, cycle: int) -> None:
        if self._link.end.hears_anyone(time.monotonic()):
            self._link.publish(cycle)

    def _take(self, state: DeviceState) -> None:
        self._failures += not state.device_up
        self._monitor.link(self._name, state.device_up, detail="" if state.device_up else "it has failed")


def worst(*states: LinkState) -> LinkState:
    return next((each for each in (LinkState.DOWN, LinkState.UNHEARD) if each in states), LinkState.UP)
