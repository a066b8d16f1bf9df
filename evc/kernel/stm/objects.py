"""The indicators, buttons, sounds and supervision information of the STMs (SUBSET-035 13.2, 13.4)."""

from collections.abc import Collection
from math import inf

from msgspec import Struct, field

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.stm.texts import KEPT_S, has_access
from evc.kernel.stm.unit import Stm
from evc.kernel.tables import equipment_modes
from evc.ports import stm
from evc.ports.driver import PushNtcButton
from evc.ports.stm import NationalPanel, PlaySound, ShowObject, State

MAX_SOUNDS = 2
"""At a time (SUBSET-035 13.4.5.4); the oldest makes room."""
LINGER_S = 1.0
"""A single sound stays on the display this long after its end, so a lost state does not lose it."""

Request = stm.ShowObject | stm.DeleteObject | stm.PlaySound | stm.Supervision


@saving.value("stm sound")
class _Sound(Struct):
    serial: int
    request: PlaySound
    until_s: float | None = None
    """None until it has begun to sound."""


@saving.value("stm objects")
class _Objects(Struct):
    """What one STM has asked for."""

    shown: dict[tuple[bool, int], ShowObject] = field(default_factory=dict)
    sounds: list[_Sound] = field(default_factory=list)
    supervision: stm.Supervision | None = None
    pushed: list[int] = field(default_factory=list)
    until_s: float = inf


@saving.part("stm objects and sounds", saves="_held _serial", rebuilt="panel")
class StmObjects:
    def __init__(self, *, state: OperatingState, log: EventLog, units: Collection[Stm]) -> None:
        self.panel: NationalPanel | None = None
        self._state = state
        self._log = log
        self._units = {unit.nid: unit for unit in units}
        self._held: dict[int, _Objects] = {}
        self._serial = 0

    @property
    def has_buttons(self) -> bool:
        """Whether there is one to push, or to release."""
        return any(
            self._on_display(self._units[nid]) and (held.pushed or any(button for button, _ in held.shown))
            for nid, held in self._held.items()
        )

    def take(self, unit: Stm, request: Request) -> None:
        """What an STM in HS asks for waits until it is active (SUBSET-035 13.2.1.1, 13.2.1.5)."""
        if not has_access(unit):
            self._log.rejected(f"A DMI object from {unit}", f"it is in {unit.state}", "SUBSET-035 13.2.1.1")
            return
        held = self._held.setdefault(unit.nid, _Objects())
        if isinstance(request, ShowObject):  # SUBSET-035 13.4.1.4, 13.4.3.2, 13.4.4.1
            place = request.button, request.position_id
            held.shown = {
                key: each for key, each in held.shown.items() if (each.button, each.position_id) != place
            }
            held.shown[request.button, request.number] = request
        elif isinstance(request, stm.DeleteObject):
            held.shown.pop((request.button, request.number), None)
        elif isinstance(request, PlaySound):  # SUBSET-035 13.4.5.1, 13.4.5.3
            self._serial += 1
            others = [each for each in held.sounds if each.request.number != request.number]
            held.sounds = (others + [_Sound(self._serial, request)] * bool(request.segments))[-MAX_SOUNDS:]
        else:
            held.supervision = request  # SUBSET-035 13.4.6.4

    def push(self, entry: PushNtcButton) -> None:
        """Report a push or a release, with its time (SUBSET-035 13.4.4.2, 13.4.4.3)."""
        unit, held = self._units.get(entry.nid_stm), self._held.get(entry.nid_stm, _Objects())
        is_pushed = entry.number in held.pushed
        possible = not is_pushed and (True, entry.number) in held.shown if entry.pressed else is_pushed
        if unit is None or not possible or not self._on_display(unit):
            what = "no such button" if entry.pressed else "no such button pushed"
            self._log.rejected(
                "The driver's NTC button", f"STM {entry.nid_stm} has {what}", "SUBSET-035 13.4.4.2"
            )
            return
        self._report(unit, held, entry.number)

    def forget(self, unit: Stm) -> None:
        """It has failed, or connected anew (SUBSET-035 13.2.1.4, 13.2.1.6)."""
        self._held.pop(unit.nid, None)

    def step(self) -> None:
        now_s, panel = self._state.now_s, None
        for nid, held in list(self._held.items()):
            unit = self._units[nid]
            if not unit.connected:
                held.until_s = min(held.until_s, now_s + KEPT_S)  # SUBSET-035 13.2.1.3
            if not self._on_display(unit):
                for number in list(held.pushed):
                    self._report(unit, held, number)
            if now_s >= held.until_s or not has_access(unit):
                self.forget(unit)  # SUBSET-035 13.2.1.2
            elif self._on_display(unit):
                panel = NationalPanel(
                    nid, tuple(held.shown.values()), _sounding(held, now_s), held.supervision
                )
        if panel != self.panel:
            self.panel = panel

    def _on_display(self, unit: Stm) -> bool:
        state = self._state
        return unit.state is State.DA and state.desk_open and state.mode in equipment_modes.STM_TEXTS

    def _report(self, unit: Stm, held: _Objects, number: int) -> None:
        pressed = number not in held.pushed
        held.pushed = [*held.pushed, number] if pressed else [each for each in held.pushed if each != number]
        unit.send(stm.ButtonEvent(number, pressed, round(self._state.now_s * 1000) % 2**32))


def _sounding(held: _Objects, now_s: float) -> tuple[tuple[int, PlaySound], ...]:
    for sound in held.sounds:
        if sound.until_s is None:
            lasts_s = sum(ms for _, ms in sound.request.segments) / 1000
            sound.until_s = inf if sound.request.continuous else now_s + lasts_s + LINGER_S
    held.sounds = [sound for sound in held.sounds if sound.until_s is not None and now_s < sound.until_s]
    return tuple((sound.serial, sound.request) for sound in held.sounds)
