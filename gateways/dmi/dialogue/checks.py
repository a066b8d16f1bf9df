"""The five kinds of data check in one entry window, in their order (ERA_ERTMS_015560 10.3.4).

The wire has no word for overruling. A DMI whose button has become one of the delay type sends the same value,
or the same "entry complete", again.
"""

from collections.abc import Mapping
from math import inf
from typing import NamedTuple

from evc.ports.driver import DriverAction
from evc.ports.entry import Check, EntryRules, EntrySettings, values_of
from gateways.dmi.dialogue import forms
from gateways.dmi.dialogue.forms import Rule
from gateways.dmi.wire import DataStatus

OVERRULE_S = 1.5
"""A repetition that comes sooner is no press of 2 s."""

_CROSS = (DataStatus.CROSS_CHECK_FAILED, DataStatus.OPERATIONAL_CROSS_CHECK_FAILED)
_PASSING = (DataStatus.PROPOSED, DataStatus.ACCEPTED, DataStatus.OPERATIONAL_CROSS_CHECK_FAILED)


class Verdict(NamedTuple):
    status: DataStatus = DataStatus.PROPOSED
    limits: str = ""


class Checks:
    def __init__(self) -> None:
        self._ranges: dict[str, Verdict] = {}
        self._crossed: dict[str, Verdict] = {}
        self._unusual: dict[str, tuple[str, float]] = {}
        """The values that have failed their operational range check, and when."""
        self._doubted: tuple[Check | None, float] = (None, -inf)
        self._overruled: list[Check] = []

    @property
    def judged(self) -> list[str]:
        """The fields that are no longer merely proposed."""
        return list(self._crossed | self._ranges)

    @property
    def blocking(self) -> bool:
        return any(self.verdict(name).status not in _PASSING for name in self.judged)

    def verdict(self, name: str) -> Verdict:
        return self._crossed.get(name) or self._ranges.get(name, Verdict())

    def accept(
        self, window: str, name: str, value: str, rule: Rule, rules: EntryRules, now_s: float
    ) -> list[str]:
        """10.3.4.2, 10.3.4.3, 10.3.4.5. Gives the fields to echo: any value ends a cross-check's verdict."""
        echoed = list(dict.fromkeys((name, *self._crossed)))
        self._crossed, self._doubted, self._overruled = {}, (None, -inf), []
        doubted, since_s = self._unusual.pop(name, (None, now_s))
        status, limits = rule.check(value), str(rule)
        if status is DataStatus.ACCEPTED and name in forms.FIELDS.get(window, ()):
            usual = forms.field_rule(window, name, rules, operational=True)
            overruled = doubted == value and now_s >= since_s + OVERRULE_S
            if usual.check(value) is not DataStatus.ACCEPTED and not overruled:
                status, limits = DataStatus.OUT_OF_OPERATIONAL_RANGE, str(usual)
                self._unusual[name] = value, now_s
        self._ranges[name] = Verdict(status, "" if status is DataStatus.ACCEPTED else limits)
        return echoed

    def check_proposed(self, fields: Mapping[str, Rule], values: Mapping[str, str]) -> list[str]:
        """A value that was left as proposed must be in its technical range too. Gives those that fail."""
        for name, rule in fields.items():
            if (status := rule.check(values[name])) is not DataStatus.ACCEPTED:
                self._ranges[name] = Verdict(status, str(rule))
        return [name for name in fields if self._ranges.get(name, Verdict()).status not in _PASSING]

    def cross_check(self, window: str, entry: DriverAction, rules: EntryRules, now_s: float) -> list[str]:
        """10.3.4.4, 10.3.4.6. Gives the fields to echo; none if the entry may go on."""
        doubted, since_s = self._doubted
        if doubted is not None and now_s >= since_s + OVERRULE_S:
            self._overruled.append(doubted)
        values, before = values_of(entry), list(self._crossed)
        failed = (check for check in rules.conflicts(entry) if check not in self._overruled)
        check = next(failed, None)
        self._doubted = (check if check is not None and check.operational else None, now_s)
        self._crossed = {}
        if check is None:
            return []
        assert check.when is not None
        broken = check.broken_by(values)
        # What the check allows is worded like any range: as the rule of a field that had this one check more.
        narrowed = EntryRules(EntrySettings(checks=(Check(check.allow),)))
        for name, held in forms.FIELDS[window].items():
            if set(held) & set(broken):
                self._crossed[name] = Verdict(
                    _CROSS[check.operational], str(forms.field_rule(window, name, narrowed))
                )
        for name, held in forms.FIELDS[window].items():
            if name not in self._crossed and set(held) & check.when.given.keys():
                self._crossed[name] = Verdict(_CROSS[check.operational])
        return list(dict.fromkeys((*self._crossed, *before)))

    def refuse(self, names: list[str], limits: str) -> list[str]:
        """A technical cross-check of all these fields has failed."""
        self._crossed = {name: Verdict(_CROSS[False], limits * (name == names[0])) for name in names}
        return names
