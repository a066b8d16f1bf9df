"""The health of a rack, from what its processes broadcast: for `evc status`, the monitor and metrics."""

import time
from collections.abc import Callable, Iterator
from functools import partial

from msgspec import Struct

from evc.bus import topics
from evc.bus.client import Bus
from evc.bus.topics import EvcState, Notice
from evc.language.modes import Level, Mode
from evc.ports.health import LinkState
from evc.runtime.config import Config
from evc.runtime.monitor import ProcessHealth

DOWN_AFTER_S = 1.5
"""Three reports of health."""


class ProcessReport(Struct, frozen=True):
    up: bool
    health: ProcessHealth | None
    """None while the process is silent."""


class RackReport(Struct, frozen=True, kw_only=True):
    """What the EVC reports is None, or empty, while it is silent."""

    ok: bool
    down: tuple[str, ...]
    """All that is down, each with its cause."""
    train: str
    broker_up: bool
    processes: dict[str, ProcessReport]
    mode: Mode | None = None
    level: Level | None = None
    speed_kmh: float | None = None
    permitted_kmh: float | None = None
    emergency_brake: bool | None = None
    service_brake: bool | None = None
    brake_reasons: tuple[str, ...] = ()
    outbox_depth: int | None = None
    spool_depth: int | None = None
    recent: tuple[Notice, ...] = ()


class Overview:
    """Listens on the event loop; `report` may be called from any thread."""

    def __init__(self, config: Config, bus: Bus, clock: Callable[[], float] = time.monotonic) -> None:
        self._train, self._bus, self._clock = config.bus.train, bus, clock
        self._names = [topics.EVC, *filter(config.fitted, topics.GATEWAYS)]
        self._health: dict[str, tuple[float, ProcessHealth]] = {}
        self._state: tuple[float, EvcState] | None = None
        for name in self._names:
            bus.observe(topics.health(name), partial(self._take_health, name))
        bus.observe(topics.STATUS, self._take_state)

    @property
    def complete(self) -> bool:
        """Whether every process has been heard."""
        return self._state is not None and len(self._health) == len(self._names)

    def report(self) -> RackReport:
        since_s = self._clock() - DOWN_AFTER_S
        heard = {name: health for name, (at_s, health) in self._health.copy().items() if at_s > since_s}
        last = self._state
        state = last[1] if last is not None and last[0] > since_s else None
        connected = self._bus.connected
        down = tuple(self._faults(heard, state)) if connected else (self._bus.trouble,)
        down = down or tuple(_missed_by_the_kernel(state))
        spool = heard["jru"].gauges.get("spool_depth") if "jru" in heard else None
        rack = partial(
            RackReport,
            ok=not down,
            down=down,
            train=self._train,
            broker_up=connected,
            processes={n: ProcessReport(n in heard and heard[n].ready, heard.get(n)) for n in self._names},
            spool_depth=None if spool is None else int(spool),
        )
        if state is None:
            return rack()
        status = state.status
        return rack(
            mode=status.mode,
            level=status.level,
            speed_kmh=status.speed_kmh,
            permitted_kmh=status.permitted_kmh,
            emergency_brake=status.emergency_brake,
            service_brake=status.service_brake,
            brake_reasons=status.brake_reasons,
            outbox_depth=state.outbox_depth,
            recent=state.recent,
        )

    def _faults(self, heard: dict[str, ProcessHealth], state: EvcState | None) -> Iterator[str]:
        if not heard and self._bus.forged:
            yield "the messages of this train are signed with other keys than those of bus.keys"
        for name in self._names:
            if name not in heard:
                yield f"{name}: the process is silent: it is not running, frozen or cut off"
            elif not heard[name].ready:
                yield f"{name}: the process is starting"
            else:
                for link, report in heard[name].links.items():
                    # A link to a silent process follows from a fault that is already named.
                    told = link in self._names and link not in heard
                    if report.wanted and report.state is not LinkState.UP and not told:
                        yield f"{name}: its link {link} is {report.state}" + _after(report.detail)
                    elif report.wanted and report.doubt and not told:
                        yield f"{name}: its link {link} is unreliable ({report.doubt})"
        if state is not None and state.status.mode is Mode.SF:
            yield "evc: the on-board is in System Failure" + _after(state.health.failure)
        elif state is None and topics.EVC in heard and heard[topics.EVC].ready:
            yield "evc: the cycle is not running"

    def _take_health(self, name: str, health: ProcessHealth) -> None:
        self._health[name] = self._clock(), health

    def _take_state(self, state: EvcState) -> None:
        self._state = self._clock(), state


def _missed_by_the_kernel(state: EvcState | None) -> Iterator[str]:
    """The kernel brakes for these, whatever the processes say of their own links."""
    if state is not None:
        for name, seen in (("vehicle", state.health.vehicle), ("balise reader", state.health.btm)):
            if seen is not LinkState.UP:
                yield f"evc: the {name} is {seen}"


def _after(detail: str | None) -> str:
    return f" ({detail})" if detail else ""
