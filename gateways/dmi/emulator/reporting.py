"""What the emulated DMI reports of itself: its events (packet 59) and the results of tests (packet 87)."""

from evc.language.bits import Record
from gateways.dmi.emulator.protocol import View
from gateways.dmi.reports import IN_PROGRESS, OFF, ON
from gateways.dmi.wire import Nid, packet

_QUESTION_SHOWN, _QUESTION_REMOVED, _SOUND_FOR_REQUEST, _SOUND_FOR_TEXT = 3, 4, 11, 12


class Reporting:
    def __init__(self) -> None:
        self._question = False
        self._sounded: set[tuple[int, str]] = set()
        self._testing: set[int] = set()

    def events(self, view: View) -> list[Record]:
        """For what has changed on the screen. The question box has the symbol DR02."""
        sounded = {(_SOUND_FOR_REQUEST, each.key) for each in view.texts if each.ack}
        sounded |= {(_SOUND_FOR_TEXT, each.key) for each in view.texts if each.important}
        if view.ack is not None:
            sounded.add((_SOUND_FOR_REQUEST, view.ack.key))
        events = sorted({event for event, _ in sounded - self._sounded})
        if bool(view.question) != self._question:
            events.append(_QUESTION_SHOWN if view.question else _QUESTION_REMOVED)
        self._question, self._sounded = bool(view.question), sounded
        return [packet(Nid.EVENT_REPORT, DMI_NID_EVENT=event) for event in events]

    def test_result(self, received: Record) -> list[Record]:
        """For a packet 82 that ends a test which this DMI has shown."""
        system, state = received["NID_ATP_TEST"], received["ATP_TEST_STATE"]
        shown = system in self._testing
        (self._testing.add if state == IN_PROGRESS else self._testing.discard)(system)
        if not shown or state not in (ON, OFF):
            return []
        return [packet(Nid.ATP_TEST_RESULT, NID_ATP_TEST=system, ATP_TEST_RESULT=int(state == OFF))]
