"""Brake command handling (3.14.1): the command is the union of the reasons that stand."""

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.driver.acknowledgements import BRAKE
from evc.kernel.driver.panel import Panel
from evc.kernel.supervision.reasons import LOGGED_BEFORE, RULES, WORDS, Release
from evc.kernel.tables.brake_reasons import Reason, is_revoked
from evc.language.modes import Mode
from evc.ports.braking import BrakeSettings


@saving.part(
    "brakes",
    saves="emergency service reasons released _standing _asked _unanswered_since_s service_failed _idle",
)
class Brakes:
    """Parts `apply` and `revoke` their reasons; `step` runs after all of them, before the display."""

    def __init__(self, settings: BrakeSettings, panel: Panel, log: EventLog) -> None:
        self.emergency = False
        self.service = False
        self.reasons: tuple[Reason, ...] = ()
        """Those that stand, oldest first (3.14.1.8)."""
        self.released: tuple[Reason, ...] = ()
        """Those that the latest `step` released at standstill, by their own rule."""
        self._settings = settings
        self._acknowledgements = panel.acknowledgements
        self._messages = panel.messages
        self._log = log
        self._standing: dict[Reason, tuple[bool, bool]] = {}
        """(service, emergency) by reason."""
        self._asked: set[str] = set()
        self._unanswered_since_s: float | None = None
        self.service_failed = False
        self._idle = True

    def stands(self, reason: Reason) -> bool:
        return reason in self._standing

    def apply(self, reason: Reason, emergency: bool | None = None, why: str = "") -> None:
        """Brake for this reason: with the brake of its rule, unless `emergency` says which."""
        if emergency is None:
            emergency = RULES[reason].emergency
        self.command(reason, not emergency, emergency, why=why)

    def revoke(self, reason: Reason) -> None:
        """End a reason now, whatever its rule."""
        if reason in self._standing:
            self.command(reason, False, False)

    def command(self, reason: Reason, service: bool, emergency: bool, why: str = "") -> None:
        """Set both commands of a reason. With neither, it no longer stands. `why` gives its figures."""
        before = self._standing.get(reason, (False, False))
        if before == (service, emergency):
            return
        rule = RULES[reason]
        if service or emergency:
            self._standing[reason] = (service, emergency)
            if emergency > before[1] or service > before[0]:
                self._tell(reason, emergency > before[1], why)
            if rule.message is not None:  # 3.14.2.6, 3.14.3.4, 4.4.7.1.5.4
                self._messages.start(rule.message)
        else:
            del self._standing[reason]
            self._log.info("brake_released", f"Brake reason ended: {reason}", rule.clause)
            if rule.message is not None and all(RULES[r].message is not rule.message for r in self._standing):
                self._messages.end(rule.message)
        self.reasons = tuple(self._standing)
        self._idle = False
        self._combine()

    def _tell(self, reason: Reason, emergency: bool, why: str) -> None:
        if reason in LOGGED_BEFORE:
            why = why or self._log.latest(LOGGED_BEFORE[reason])
        words = ": ".join(filter(None, (WORDS[reason], why)))
        if not emergency and not self._settings.service_brake_interface:
            emergency, words = True, f"{words}; no service brake is fitted"
        brake = "emergency" if emergency else "service"
        message = f"{brake.capitalize()} brake: {words}"
        self._log.warning("brake_applied", message, RULES[reason].clause, brake=brake, reason=reason)

    def mode_changed(self, left: Mode, entered: Mode) -> None:
        """Revoke the reasons that 4.12 ends on this change (3.14.1.11, 3.14.1.11.1, 3.14.1.11.2)."""
        for reason in self.reasons:
            if is_revoked(reason, left, entered):
                self.revoke(reason)

    def step(self, now_s: float, standstill: bool, service_brake_applied: bool) -> None:
        """Release what may be released, and ask for the acknowledgements that are due."""
        if self._idle:
            return
        released = self._releasable(standstill)
        for reason in released:
            self.revoke(reason)
        self.released = released
        self._ask(standstill)
        self._watch_service_brake(now_s, service_brake_applied)
        self._combine()
        self._idle = not self._standing and not released

    def _releasable(self, standstill: bool) -> tuple[Reason, ...]:
        """The reasons that end now: at standstill, some only once acknowledged.

        3.14.1.5, 3.14.1.6, 3.14.1.7, 3.14.1.7.1, 3.14.1.7.2, 3.14.1.7.4, 3.14.1.10.
        """
        if not standstill:
            return ()
        answered = self._acknowledgements.answered
        return tuple(
            reason
            for reason in self.reasons
            if (rule := RULES[reason]).release is Release.AT_STANDSTILL
            or (rule.release is Release.ACKNOWLEDGED_AT_STANDSTILL and answered((BRAKE, rule.clause)))
        )

    def _ask(self, standstill: bool) -> None:
        """3.14.1.9, 3.14.1.10.1: one request for each clause, and only at standstill."""
        due = [
            rule.clause
            for reason in self.reasons
            if standstill and (rule := RULES[reason]).release is Release.ACKNOWLEDGED_AT_STANDSTILL
        ]
        for clause in sorted(self._asked.difference(due)):
            self._acknowledgements.revoke((BRAKE, clause))
        for clause in due:
            self._acknowledgements.request(BRAKE, (BRAKE, clause))
        self._asked = set(due)

    def _watch_service_brake(self, now_s: float, applied: bool) -> None:
        """3.14.1.2: the emergency brake stands in until the service brake is no longer commanded."""
        if not self.service:
            self._unanswered_since_s, self.service_failed = None, False
        elif applied or self.emergency or self.reasons == (Reason.STM_SERVICE_ONLY,):
            self._unanswered_since_s = None
        elif self._unanswered_since_s is None:
            self._unanswered_since_s = now_s
        elif now_s - self._unanswered_since_s >= self._settings.service_brake_timeout_s:
            self.service_failed = True
            waited_s = self._settings.service_brake_timeout_s
            message = f"Emergency brake: the service brake failed to apply within {waited_s:g} s"
            self._log.error("service_brake_failed", message, "3.14.1.2", brake="emergency")

    def _combine(self) -> None:
        service = any(service for service, _ in self._standing.values())
        fitted = self._settings.service_brake_interface
        self.service = service and fitted
        self.emergency = any(emergency for _, emergency in self._standing.values()) or (
            service and (self.service_failed or not fitted)  # 3.13.10.2.3
        )
