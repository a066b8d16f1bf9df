"""When to ask for a movement authority, and for which reasons (3.8.2)."""

from math import inf

from evc.kernel import saving
from evc.kernel.tables import reports
from evc.language.modes import Mode
from evc.language.packets import GroupId, MaRequestParameters
from evc.language.train_messages import MaReason

T_CYCRQSTD_S = 60.0
"""The cycle of requests where the RBC has given none (A.3.1)."""

_NONE = MaReason(0)
_ROWS = {
    MaReason.PERTURBATION | MaReason.TIMER: reports.MA_REQUEST_TO_EXTEND,
    MaReason.TRACK_DELETED: reports.MA_REQUEST_ON_DELETION,
    MaReason.START: reports.MA_REQUEST_AT_START,
}
_ACTIVE = {mode: MaReason(sum(reasons for reasons, row in _ROWS.items() if mode in row)) for mode in Mode}
"""4.5.2: the reasons of level 2 that each mode knows."""


@saving.part("ma requests", saves="parameters border_group _standing _requested _sent_s")
class MaRequests:
    def __init__(self) -> None:
        self.parameters: MaRequestParameters | None = None
        """Valid until new ones come (3.8.2.1.4)."""
        self.border_group: GroupId | None = None
        """Track ahead free has been received up to this group, and not yet passed on (3.8.2.4.3)."""
        self._standing = _NONE
        self._requested = _NONE
        self._sent_s = -inf

    def add(self, reason: MaReason) -> None:
        """3.8.2.3.1, 3.8.2.5.1: each occurrence triggers a request."""
        self._standing |= reason
        self._requested &= ~reason

    def remove(self, reasons: MaReason) -> None:
        """These no longer call for a request (3.8.2.3.2, 3.8.2.5.2)."""
        self._standing &= ~reasons

    def step(
        self, now_s: float, mode: Mode | None, perturbation_near: bool, timer_expiry_s: float | None
    ) -> MaReason:
        """The reasons of the request to send now, if any (3.8.2.1.7). `mode` is None outside level 2."""
        reasons, parameters = self._standing, self.parameters
        if parameters is not None:  # 3.8.2.2.2, 3.8.2.2.3, 3.8.2.2.4
            if perturbation_near and parameters.before_perturbation_s is not None:
                reasons |= MaReason.PERTURBATION
            lead_s = parameters.before_timeout_s
            if timer_expiry_s is not None and lead_s is not None and now_s >= timer_expiry_s - lead_s:
                reasons |= MaReason.TIMER
        if reasons is _NONE and self.border_group is None:
            self._requested = _NONE
            return _NONE
        reasons &= _NONE if mode is None else _ACTIVE[mode]

        cycle_s = T_CYCRQSTD_S if parameters is None else parameters.cycle_s  # 3.8.2.1.5
        cycle_s = inf if cycle_s is None else cycle_s
        new, self._requested = reasons & ~self._requested, reasons
        send = new or self.border_group is not None or (reasons and now_s - self._sent_s >= cycle_s)
        if send:
            self._sent_s = now_s  # 3.8.2.1.6
        if self.border_group is not None:
            reasons |= MaReason.TRACK_AHEAD_FREE
        return reasons if send else _NONE

    def suspend(self) -> None:
        """There is no session to ask. The next RBC is told of every reason that stands."""
        self._requested, self.border_group = _NONE, None
