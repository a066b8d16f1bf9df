"""The texts of the STMs (SUBSET-035 13.2, 13.4.2), and their test procedures (10.9)."""

from collections.abc import Collection
from math import inf

from msgspec import Struct
from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import TEXT, Acknowledgements
from evc.kernel.driver.messages import FIRST_ID, SHOWN_S
from evc.kernel.position.position import Position
from evc.kernel.stm.unit import Stm
from evc.kernel.tables import equipment_modes
from evc.ports import stm
from evc.ports.display import Text
from evc.ports.stm import Look, State

MAX_TEXTS = 20
"""Of one STM; the oldest makes room. SUBSET-035 15.1.1.4 asks for 10."""
KEPT_S = 2.0
_TEST = -1
"""In place of a text identifier."""


@saving.value("stm text")
class _Held(Struct):
    unit: Stm
    text: Text
    unacknowledged: bool = False
    until_s: float = inf


@saving.part("stm texts", saves="_held _tests_wanted _last_id", rebuilt="shown")
class StmTexts:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        acks: Acknowledgements,
        log: EventLog,
        units: Collection[Stm],
    ) -> None:
        self._state = state
        self._position = position
        self._acks = acks
        self._log = log
        self.shown: tuple[Text, ...] = ()
        self._units = units
        self._held: dict[tuple[int, int], _Held] = {}
        """By NID_STM and text identifier."""
        self._tests_wanted: dict[int, int] = {}
        self._last_id = FIRST_ID + FIRST_ID // 2

    def take(self, unit: Stm, report: stm.ShowText | stm.DeleteText) -> None:
        """Show, replace or delete a text of an STM that has access to the display.

        SUBSET-035 13.2.1.1, 13.2.1.5, 13.4.2.1, 13.4.2.3, 13.4.2.4.
        """
        if not has_access(unit):
            self._log.rejected(f"A text from {unit}", f"it is in {unit.state}", "SUBSET-035 13.2.1.1")
            return
        self._drop((unit.nid, report.nid_text))
        if isinstance(report, stm.ShowText):
            own = [key for key in self._held if key[0] == unit.nid and key[1] != _TEST]
            if len(own) >= MAX_TEXTS:
                self._drop(own[0])
            self._hold(
                unit, report.nid_text, report.text, look=report.look
            ).unacknowledged = report.acknowledge

    def take_test(self, unit: Stm, report: stm.TrialRequest | stm.TrialEnd) -> None:
        """Note a request for a test, or show its result (SUBSET-035 10.9.1.1, 10.9.1.3)."""
        if isinstance(report, stm.TrialRequest):
            self._tests_wanted[unit.nid] = report.nid_test
        else:
            words = f"test {'passed' if report.passed else 'failed'} {report.text}"
            held = self._hold(unit, _TEST, words.strip())
            held.text = replace(held.text, test_of=(unit.nid, "passed" if report.passed else "failed"))
            held.until_s = self._state.now_s + SHOWN_S

    def forget(self, unit: Stm) -> None:
        """Drop its texts, and its request for a test (SUBSET-035 13.2.1.4, 13.2.1.6)."""
        self._tests_wanted.pop(unit.nid, None)
        for key in [key for key in self._held if key[0] == unit.nid]:
            self._drop(key)

    def step(self) -> None:
        state = self._state
        if self._tests_wanted and self._position.standstill:
            self._permit_tests()
        if not self._held and not self.shown:
            return
        shown = []
        for key, held in list(self._held.items()):
            unit, is_test = held.unit, key[1] == _TEST
            if not unit.connected:
                held.until_s = min(held.until_s, state.now_s + KEPT_S)  # SUBSET-035 13.2.1.3
            if state.now_s >= held.until_s or not (is_test or has_access(unit)):
                self._drop(key)  # SUBSET-035 13.2.1.2
            elif is_test or (unit.state is State.DA and state.mode in equipment_modes.STM_TEXTS):
                shown.append(held.text)
                self._ask(key, held)
        if tuple(shown) != self.shown:
            self.shown = tuple(shown)

    def _permit_tests(self) -> None:
        """SUBSET-035 10.9.1.2: any test is suitable at standstill."""
        for unit in self._units:
            if unit.working and (nid_test := self._tests_wanted.pop(unit.nid, None)) is not None:
                unit.send(stm.TrialPermission(nid_test))
                held = self._hold(unit, _TEST, f"test {nid_test}", test=True)
                held.text = replace(held.text, test_of=(unit.nid, "running"))

    def _ask(self, key: tuple[int, int], held: _Held) -> None:
        """Ask the driver to acknowledge it, and tell the STM of the answer (SUBSET-035 13.4.2.2)."""
        if held.unacknowledged and self._acks.answered(key):
            held.unacknowledged = False
            held.unit.send(stm.TextAcknowledged(key[1]))
        elif held.unacknowledged:
            self._acks.request(TEXT, key, text_id=held.text.id)

    def _hold(
        self, unit: Stm, nid_text: int, words: str, test: bool = False, look: Look | None = None
    ) -> _Held:
        """The name in front keeps an STM's words apart from those of ETCS."""
        self._last_id += 1
        text = Text(
            self._last_id, f"NTC {unit.nid}: {words}", False, important=test, stm_test=test, look=look
        )
        held = self._held[unit.nid, nid_text] = _Held(unit, text)
        return held

    def _drop(self, key: tuple[int, int]) -> None:
        if self._held.pop(key, None) is not None:
            self._acks.revoke(key)


def has_access(unit: Stm) -> bool:
    return unit.active or unit.state is State.HS
