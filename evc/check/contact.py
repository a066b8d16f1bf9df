"""A silent RBC brings the national reaction (3.16.3.4)."""

from math import inf

from evc.check import tables
from evc.check.air import Message
from evc.check.cycle import Cycle
from evc.check.national import National
from evc.check.violation import Broken, Invariant
from evc.language.packets import ConditionType, Reaction, TrackConditions

REACTION_S = 1.0


class Contact:
    def __init__(self, national: National, sees_all: bool) -> None:
        self._national = national
        self._radio_hole = not sees_all
        """One may be stored, and suspend the supervision (3.16.3.4.6)."""
        self._heard_s = inf
        """Infinite while nothing is due: before the first message, and once the on-board has reacted."""
        self._limit = (-1, inf)
        self._overdue_s = inf

    def hear(self, c: Cycle, message: Message) -> None:
        if message.peer is not None:
            self._heard_s = c.now_s
        for packet in message.packets:
            if isinstance(packet, TrackConditions):
                self._radio_hole |= any(area.kind is ConditionType.RADIO_HOLE for area in packet.areas)

    def check(self, c: Cycle) -> None:
        now = c.status
        if now.level != "2" or now.mode not in tables.WITH_AUTHORITY:
            self._heard_s = self._overdue_s = inf
            return
        if self._limit[0] != self._national.edition:
            self._limit = self._national.edition, self._longest_silence_s()
        silent_s = c.now_s - self._heard_s
        # At standstill the brake is released at once (3.14.1.7).
        if c.standstill or "radio_contact" in now.brake_reasons:
            self._heard_s = self._overdue_s = inf
        elif silent_s <= self._limit[1] or self._radio_hole:
            self._overdue_s = inf
        elif c.now_s - self._overdue_s > REACTION_S:
            cause = f"no reaction after {silent_s:.1f} s of silence, with T_NVCONTACT {self._limit[1]:g} s"
            raise Broken(Invariant.RADIO_CONTACT, "3.16.3.4.1", cause)
        else:
            self._overdue_s = min(self._overdue_s, c.now_s)

    def _longest_silence_s(self) -> float:
        national = self._national
        if national.may(lambda each: each.t_nvcontact_s is None or each.m_nvcontact is Reaction.NONE):
            return inf
        return max(each.t_nvcontact_s or 0.0 for each in national.possible)
