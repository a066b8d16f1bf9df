"""Makes a failing scenario small, by delta debugging: it leaves out whatever the failure does not need."""

from collections.abc import Callable
from copy import deepcopy
from typing import Any

from evc.errors import InputError
from evc.missions.layout import Data
from evc.missions.mission import LONGEST, as_scenario
from evc.sim.checked import CheckedSimulation, Finding

EFFORT_CYCLES = 500_000
"""Counted in cycles and not in seconds, so that each machine gives the same file."""


class Shrinker:
    def __init__(self, scenario: Data, finding: Finding, effort: int = EFFORT_CYCLES) -> None:
        self.scenario, self.finding = deepcopy(scenario), finding
        self._effort = effort

    def shrink(self) -> None:
        before = None
        while before != self.scenario and self._effort > 0:
            before = deepcopy(self.scenario)
            self._thin(self.scenario["track"]["groups"])
            self._thin(self.scenario["track"]["loops"])
            self._thin(self.scenario["steps"])
            self._pull_together()
            for holder in (
                *self.scenario["track"]["groups"],
                *(s.get("radio", {}) for s in self.scenario["steps"]),
            ):
                self._thin(holder.get("packets", []))
                self._thin_keys(holder, lambda key: key not in ("nid_bg", "at_m", "message"))
            for key in ("train", "onboard"):
                self._thin_keys(self.scenario[key], lambda _: True)

    def _thin(self, items: list[Any]) -> None:
        """Try without each half, then each quarter, and so on."""
        size = len(items)
        while size:
            for start in reversed(range(0, len(items), size)):
                kept = items[:]
                del items[start : start + size]
                if not self._still_fails():
                    items[:] = kept
            size = (size + 1) // 2 if size > 1 else 0

    def _thin_keys(self, mapping: Data, optional: Callable[[str], bool]) -> None:
        for key in [key for key in mapping if optional(key)]:
            kept = dict(mapping)
            del mapping[key]
            if not self._still_fails():
                mapping.clear()
                mapping.update(kept)

    def _pull_together(self) -> None:
        """Put one `start_mission` in the place of the first steps."""
        steps = self.scenario["steps"]
        kept = steps[:]
        moves = [index for index, step in enumerate(steps) if "move" in step or "radio" in step]
        for index in reversed([index for index in moves[:6] if index > 1]):
            for level in ("1", "2", "0"):
                steps[:] = [{"start_mission": {"level": level}}, *kept[index:]]
                if self._still_fails():
                    return
        steps[:] = kept

    def _still_fails(self) -> bool:
        if self._effort <= 0 or not self.scenario["steps"]:
            return False
        try:
            simulation = CheckedSimulation(as_scenario(self.scenario))
        except InputError:
            return False
        for _ in zip(range(LONGEST), simulation.cycles(), strict=False):
            self._effort -= 1
        found = simulation.finding
        if found is None or found.kind != self.finding.kind:
            return False
        self.finding = found
        return True
