"""The brakes are commanded where they must be, and no reason to brake ends without its release (3.14.1)."""

from collections.abc import Callable
from typing import NamedTuple

from evc.check.cycle import Cycle
from evc.check.national import National
from evc.check.tables import named
from evc.check.violation import Broken, Invariant
from evc.ports.braking import BrakeSettings
from evc.ports.radio import Received

SPEED = "speed_and_distance"
ROUNDING_KMH = 0.5


class Release(NamedTuple):
    clause: str
    needs: str
    holds: Callable[[Cycle], bool]
    maintained: frozenset[str] = frozenset()
    """The modes whose entry does not end the reason (4.12)."""
    news: str = ""
    """The input that may end it too: "radio", or "track" for a balise as well."""


def _stopped(clause: str, maintained: str, news: str = "") -> Release:
    needs = "standstill" + " or a new message" * bool(news)
    return Release(clause, needs, lambda c: c.standstill, named(maintained), news)


def _confirmed(clause: str, maintained: str = "", news: str = "") -> Release:
    needs = "standstill and an acknowledgement"
    return Release(clause, needs, lambda c: c.standstill and c.acknowledged, named(maintained), news)


def _acknowledged(clause: str, maintained: str = "") -> Release:
    return Release(clause, "an acknowledgement", lambda c: c.acknowledged, named(maintained))


_ON_THE_LINE = "FS LS SR OS"
_FAULTY_TRACK = _stopped("3.14.1.6", f"{_ON_THE_LINE} SH UN TR SN")
RELEASES = {
    "trip": _confirmed("3.14.1.3"),
    "roll_away": _confirmed("3.14.1.5", f"{_ON_THE_LINE} SH UN"),
    "unauthorised_direction": _confirmed("3.14.1.5", _ON_THE_LINE),
    "standstill_supervision": _confirmed("3.14.1.5"),
    "moved_in_train_data_entry": _confirmed("3.14.1.5", f"{_ON_THE_LINE} UN TR SN"),
    "moved_in_sr_data_entry": _confirmed("3.14.1.5"),
    "linking": _FAULTY_TRACK,
    "group_message": _FAULTY_TRACK,
    "rams": _FAULTY_TRACK,
    "radio_contact": _stopped("3.14.1.7", "FS LS OS", "radio"),
    "rv_distance": _confirmed("3.14.1.7.1", news="track"),
    "train_data_changed": _confirmed("3.14.1.7.2", f"{_ON_THE_LINE} UN TR PT SN"),
    "os_unacknowledged": _acknowledged("3.14.1.7.3"),
    "sh_unacknowledged": _acknowledged("3.14.1.7.3"),
    "ls_unacknowledged": _acknowledged("3.14.1.7.3"),
    "ntc_unacknowledged": _acknowledged("3.14.1.7.3"),
    "level_0_unacknowledged": _acknowledged("3.14.1.7.3"),
    "pt_distance": _confirmed("3.14.1.7.4"),
    "text_unacknowledged": _acknowledged("3.14.1.7.5", f"{_ON_THE_LINE} UN TR PT"),
}
"""By the names of `Status.brake_reasons`."""


class BrakeRules:
    def __init__(self, settings: BrakeSettings, national: National, ramp: bool) -> None:
        self._settings, self._national = settings, national
        self._display_held = ramp or settings.service_brake_feedback != "none"
        """The permitted speed may be shown below its true value (A.3.13, 3.13.10.4.8.1)."""
        self._began_s: dict[str, float] = {}
        self._news_s = {"": -float("inf"), "radio": -float("inf"), "track": -float("inf")}
        self._until_standstill = False
        """The emergency brake can only have come from an EBI limit."""

    def check(self, c: Cycle) -> None:
        now, before, commands = c.status, c.before, c.outputs.vehicle
        if commands.emergency_brake != now.emergency_brake or commands.service_brake != now.service_brake:
            raise Broken(Invariant.BRAKE_COMMAND, "3.14.1", "the vehicle's commands differ from the status")
        if not now.emergency_brake and now.mode in ("TR", "SF"):
            clause = "4.4.13.1.2" if now.mode == "TR" else "4.4.5.1.2"
            raise Broken(Invariant.BRAKE_COMMAND, clause, f"the emergency brake is off in {now.mode}")
        if not (now.brake_reasons or before.brake_reasons) or now.mode in ("IS", "NP"):
            self._until_standstill = False
            return
        standing = [reason for reason in now.brake_reasons if reason in RELEASES or reason == SPEED]
        if standing and not (now.emergency_brake or now.service_brake):
            raise Broken(Invariant.BRAKE_COMMAND, "3.14.1.10", f"{standing[0]} stands, and no brake is on")
        self._note_news(c)
        for reason in before.brake_reasons:
            if reason not in now.brake_reasons:
                self._check_release(c, reason)
        self._check_emergency_release(c)
        self._began_s = {reason: self._began_s.get(reason, c.now_s) for reason in now.brake_reasons}

    def _note_news(self, c: Cycle) -> None:
        if any(isinstance(event, Received) for event in c.inputs.radio):
            self._news_s["radio"] = self._news_s["track"] = c.now_s
        elif c.inputs.balises:
            self._news_s["track"] = c.now_s

    def _check_release(self, c: Cycle, reason: str) -> None:
        if reason == SPEED:
            self._check_speed_release(c)
        release = RELEASES.get(reason)
        if release is None or release.holds(c):
            return
        if any(each.entered not in release.maintained or each.left == "PT" for each in c.changes):
            return
        if release.news and self._news_s[release.news] >= self._began_s.get(reason, -float("inf")):
            return
        raise Broken(Invariant.BRAKE_RELEASE, release.clause, f"{reason} has ended without {release.needs}")

    def _check_speed_release(self, c: Cycle) -> None:
        """Tables 6, 10, 11 and 14: never above the permitted speed, or the release speed."""
        now = c.status
        limit_kmh = now.ceiling_kmh if self._display_held else now.permitted_kmh
        if c.changes or limit_kmh is None:
            return
        limit_kmh = max(limit_kmh, now.release_kmh or 0.0)
        if now.speed_kmh > limit_kmh + ROUNDING_KMH:
            cause = f"{SPEED} has ended at {now.speed_kmh:.1f} km/h, above {limit_kmh:.1f} km/h"
            raise Broken(Invariant.BRAKE_RELEASE, "3.13.10.2.2", cause)

    def _check_emergency_release(self, c: Cycle) -> None:
        now, before = c.status, c.before
        if c.changes or c.standstill or self._national.may(lambda each: each.q_nvemrrls):
            self._until_standstill = False
        elif now.emergency_brake and not before.emergency_brake:
            # It may also stand in for a service brake that is absent, forbidden or failed (3.13.10.2.3).
            self._until_standstill = (
                now.brake_reasons == (SPEED,)
                and self._settings.service_brake_interface
                and (c.inputs.vehicle.service_brake_applied or not before.service_brake)
                and not self._national.may(lambda each: not each.q_nvsbtsmperm)
            )
        elif self._until_standstill and not now.emergency_brake:
            cause = f"the emergency brake is released at {now.speed_kmh:.1f} km/h, against Q_NVEMRRLS"
            raise Broken(Invariant.BRAKE_RELEASE, "3.13.10.2.2", cause)
