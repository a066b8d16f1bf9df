"""What missions have reached: modes, transitions, and which event met which standing function."""

from collections.abc import Iterator

from msgspec import Struct

from evc.check import tables
from evc.check.cycle import mode_changes
from evc.ports.cycle import Outputs

EVENTS = (
    "mode_changed",
    "level_changed",
    "handover",
    "national_values",
    "authority",
    "authority_shortened",
    "authority_timeout",
    "emergency_stop",
    "linking_error",
    "contact_lost",
    "session_established",
    "session_ended",
    "buffered",
    "override",
)
"""The diagnostics that count as events. So do `power_off` and `desk_closed`."""


class Reach(Struct):
    transitions: set[tuple[str, str]] = set()
    conditions: set[int] = set()
    """Of 4.6.3."""
    pairs: set[tuple[str, str]] = set()
    """(standing function, event)."""

    def note(self, before: Outputs, outputs: Outputs, connections: int) -> None:
        """For a cycle with diagnostics or a new mode."""
        events = {said.event for said in outputs.diagnostics if said.event in EVENTS}
        for left, entered, condition in mode_changes(str(before.status.mode), outputs):
            self.transitions.add((left, entered))
            self.conditions.update([29] if entered == "NP" else [] if condition is None else [condition])
            events |= {"power_off"} if entered == "NP" else {"desk_closed"} if condition == 28 else set()
        if events:
            self.pairs.update((each, event) for each in _standing(before, connections) for event in events)

    def add(self, other: "Reach") -> None:
        self.transitions |= other.transitions
        self.conditions |= other.conditions
        self.pairs |= other.pairs

    def summary(self, envelopes: list[str]) -> dict[str, dict[str, list[str]]]:
        """For each kind, what is `reached` and what is `missed`."""
        table = {key: cell for name in envelopes for key, cell in tables.transitions(name).items()}
        modes = {mode for name in envelopes for mode in tables.MODES[name]}
        functions = {function for function, _ in self.pairs}
        pairs = {
            (function, event) for function in functions for event in (*EVENTS, "power_off", "desk_closed")
        }
        kinds = {
            "modes": (modes, {mode for pair in self.transitions for mode in pair}),
            "transitions": (
                {"-".join(each) for each in table},
                {"-".join(each) for each in self.transitions},
            ),
            "conditions": (
                {f"[{n}]" for c in table.values() for n in c},
                {f"[{n}]" for n in self.conditions},
            ),
            "pairs": ({" + ".join(each) for each in pairs}, {" + ".join(each) for each in self.pairs}),
        }
        return {
            kind: {"reached": sorted(every & reached), "missed": sorted(every - reached)}
            for kind, (every, reached) in kinds.items()
        }


def _standing(outputs: Outputs, connections: int) -> Iterator[str]:
    status, shown = outputs.status, outputs.display.indications
    yield from (f"brake for {reason}" for reason in status.brake_reasons)
    yield from (f"acknowledgement of {subject}" for subject in status.ack)
    standing = {
        "authority": status.eoa_m is not None,
        "override": status.override,
        "session": status.session,
        "handover": connections > 1,
        "lost connection": shown.radio is False,
        "level announcement": shown.announced_level is not None,
        "target speed monitoring": status.monitoring == "TSM",
        "release speed monitoring": status.monitoring == "RSM",
        "text": status.texts,
        "track condition": shown.conditions,
        "level crossing": shown.level_crossing,
        "reversing area": shown.reversing_permitted,
        "slippery rail": shown.slippery,
    }
    yield from (name for name, stands in standing.items() if stands)
