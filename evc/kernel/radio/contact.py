"""Supervision of the safe radio connection: T_NVCONTACT (3.16.3.4)."""

from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.radio.session import Session
from evc.language.train_messages import ErrorCode

ADDITIONAL_DELAY_S = 60.0
"""After T_NVCONTACT, until the connection is set up anew (A.3.1)."""


def silence(t_nvcontact_s: float | None) -> str:
    time = "" if t_nvcontact_s is None else f"{t_nvcontact_s:g} s, "
    return f"no message from the RBC for {time}the time T_NVCONTACT"


@saving.part("contact timer", saves="expired _since_s _restarted_s _heard_s _reconnect_s _unreported")
class ContactTimer:
    def __init__(self, log: EventLog) -> None:
        self.expired = False
        self._log = log
        self._since_s: float | None = None
        self._restarted_s = -inf
        self._heard_s: float | None = None
        self._reconnect_s = inf
        self._unreported = False

    def restart(self) -> None:
        """The time counts from the next step, as when level 2 is entered with no session (3.16.3.4.1.1)."""
        self._since_s, self.expired = None, False

    def step(
        self,
        now_s: float,
        session: Session | None,
        *,
        t_nvcontact_s: float | None,
        supervised: bool,
        in_hole: bool,
    ) -> None:
        """Only the `session` with the supervising RBC counts (3.16.3.4.1.2, 3.16.3.4.1.2.1).

        The time can expire only while it is `supervised`. The additional delay then runs on in any mode,
        since the reaction may be a trip.
        """
        if self._unreported and session is not None and session.may_send:
            session.add_error(ErrorCode.RADIO_CONNECTION)  # A cycle late, so as to show the reaction.
        self._unreported = False
        if self._since_s is None:
            self._since_s = self._restarted_s = now_s
        if session is not None and (heard_s := session.heard_s) is not None and heard_s != self._heard_s:
            self._heard_s = heard_s
            # An RBC that takes over may have last spoken before the radio hole, or before level 2.
            if session.received_s >= self._restarted_s:
                self._since_s = heard_s
        expiry_s = inf if t_nvcontact_s is None else self._since_s + t_nvcontact_s
        self.expired &= now_s > expiry_s
        if in_hole:
            self.restart()  # 3.16.3.4.1.3 [153 5.2.1.53]
        elif self.expired:
            if now_s >= self._reconnect_s:
                self._reconnect_s = inf
                if session is not None:
                    session.reconnect(now_s, "the RBC has stayed silent")  # 3.16.3.4.3
        elif supervised and now_s > expiry_s:
            self._log.warning("contact_lost", silence(t_nvcontact_s), "3.16.3.4.1")
            self.expired = self._unreported = True
            self._reconnect_s = now_s + ADDITIONAL_DELAY_S
