"""Opens and closes the connections, and admits only what an STM may send (SUBSET-035 7.1, 9.2.1.1)."""

from collections import Counter
from collections.abc import Iterator
from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.stm.unit import Outbox, Stm
from evc.ports import stm
from evc.ports.stm import MAX_MESSAGES_PER_S, VERSION, FromStm, Report, State, StmInputs


@saving.part("stm connections", saves="_counts _counted_until_s _strangers")
class Connections:
    def __init__(self, units: dict[int, Stm], outbox: Outbox, log: EventLog) -> None:
        self._units = units
        self._outbox = outbox
        self._log = log
        self._counts: dict[int, int] = {}
        self._counted_until_s = -inf
        self._strangers: set[int] = set()

    def admit(self, now_s: float, inputs: StmInputs) -> Iterator[tuple[Stm, Report | State]]:
        """The reports of working STMs, with each new connection and each state that is entered."""
        for unit in self._units.values():
            if unit.connected and inputs.garbled:
                self.close(unit, True, "a message on the STM link is lost or cannot be read")
            elif unit.connected and unit.nid not in inputs.alive:
                self.close(unit, False, "it has fallen silent")
        if inputs.messages:
            self._count(now_s, inputs.messages)
        for message in inputs.messages:
            sender = self._units.get(message.nid_stm)
            if sender is None:
                self._refuse_stranger(message.nid_stm)
            elif not sender.barred:
                yield from ((sender, each) for each in self._take(sender, message))

    def close(self, unit: Stm, final: bool, cause: str) -> None:
        self._outbox.put(unit.nid, stm.Disconnect(final))
        self._closed(unit, final, cause)

    def _closed(self, unit: Stm, final: bool, cause: str) -> None:
        unit.connected, unit.barred = False, final
        if final:
            unit.fail("H16", cause)
        else:
            self._log.warning("stm_disconnected", f"{unit} is disconnected: {cause}", "SUBSET-035 10.1.1.2")

    def _count(self, now_s: float, messages: tuple[FromStm, ...]) -> None:
        if now_s >= self._counted_until_s:
            self._counts, self._counted_until_s = {}, now_s + 1.0
        for nid, count in Counter(message.nid_stm for message in messages).items():
            total = self._counts[nid] = self._counts.get(nid, 0) + count
            unit = self._units.get(nid)
            if total > MAX_MESSAGES_PER_S and unit is not None and not unit.barred:
                self.close(unit, True, f"it sends more than {MAX_MESSAGES_PER_S} messages a second")

    def _refuse_stranger(self, nid: int) -> None:
        if nid not in self._strangers:
            self._strangers.add(nid)
            self._outbox.put(nid, stm.Disconnect(final=True))
            self._log.rejected(f"STM {nid}", "it is not in onboard.stm", "SUBSET-035 10.1.1.1")

    def _take(self, unit: Stm, message: FromStm) -> Iterator[Report | State]:
        report, state = message.report, message.state
        if isinstance(report, stm.Connect):
            if not self._open(unit, state, report):
                return
            yield report
        if not unit.connected:
            return
        if isinstance(report, stm.Disconnect):
            self._outbox.record(unit.nid, report, by_stm=True)
            self._closed(unit, report.final, "it has closed the connection")
            return
        if unit.state is State.FA:
            return
        if state is not unit.state or isinstance(report, stm.Connect):
            self._outbox.record(unit.nid, state)
        if state is not unit.state:
            if not self._follow(unit, state):
                return
            yield state
        if report is not None and not isinstance(report, stm.Connect):
            self._outbox.record(unit.nid, report)
            yield report

    def _open(self, unit: Stm, state: State, request: stm.Connect) -> bool:
        """Accept a connection of a compatible version; a failed STM must have restarted.

        SUBSET-035 7.1.1.1, 7.1.2.2, 10.3.3.7.
        """
        if request.version[0] != VERSION[0]:
            self.close(unit, True, f"its FFFIS version is {request.version[0]}.x, and not {VERSION[0]}.x")
            return False
        if unit.state is State.FA and state is not State.PO:
            self._outbox.put(unit.nid, stm.StateOrder(State.FA))
            return False
        unit.connected = True
        self._outbox.put(unit.nid, stm.Connect())
        if state is State.PO:
            unit.restart()
        return True

    def _follow(self, unit: Stm, state: State) -> bool:
        if state is State.FA:
            unit.fail("A17", "it reports FA")
        elif unit.pending is None or state is not unit.pending.state:
            unit.fail("B16", f"it reports {state} after {unit.state}, without that order")
        else:
            unit.enter(state)
        return unit.working
