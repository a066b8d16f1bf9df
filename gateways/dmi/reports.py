"""The DMI's reports for the recorder (packets 59 and 87), and the tests that it is told of (packet 82)."""

from evc.language.bits import Record
from evc.ports.display import Text
from gateways.dmi.wire import Nid, packet
from gateways.dmi.wire.variables import ATP_TEST_RESULT, NID_EVENT

MAX_PER_S = 20
OFF, IN_PROGRESS, ON, ABORTED = range(4)
_STATES = {"running": IN_PROGRESS, "passed": ON, "failed": OFF}
_THE_EVC = 256


class Reports:
    def __init__(self) -> None:
        self.notes: list[str] = []
        self._second = self._count = 0
        self._tests: dict[int, int] = {}

    def take(self, received: Record, now_s: float) -> bool:
        """False for one too many in a second, which is dropped."""
        if int(now_s) != self._second:
            self._second, self._count = int(now_s), 0
        self._count += 1
        if self._count <= MAX_PER_S:
            self.notes.append(words(received))
        return self._count <= MAX_PER_S

    def packets(self, texts: tuple[Text, ...], whole: bool) -> list[Record]:
        """A test of an STM that ends with no result was aborted."""
        told = self._tests
        self._tests = {text.test_of[0]: _STATES[text.test_of[1]] for text in texts if text.test_of}
        news = {
            nid: ABORTED for nid, state in told.items() if state == IN_PROGRESS and nid not in self._tests
        }
        news |= {nid: state for nid, state in self._tests.items() if whole or told.get(nid) != state}
        return [
            packet(Nid.MANAGE_ATP_TEST, NID_ATP_TEST=nid, ATP_TEST_STATE=state) for nid, state in news.items()
        ]


def words(received: Record) -> str:
    if received["DMI_NID_PACKET"] == Nid.EVENT_REPORT:
        event = received["DMI_NID_EVENT"]
        return f"DMI event {event}: {NID_EVENT.labels[event]}"
    system = "the EVC" if received["NID_ATP_TEST"] == _THE_EVC else f"ATP {received['NID_ATP_TEST']}"
    return f"DMI test of {system}: {ATP_TEST_RESULT.labels[received['ATP_TEST_RESULT']]}"
