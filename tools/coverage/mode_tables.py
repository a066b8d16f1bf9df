"""The kernel's mode transitions, as a diagram and as tables."""

from evc.kernel.modes.conditions import CONDITIONS
from evc.kernel.tables.functions import WITH_AUTHORITY
from evc.kernel.tables.transitions import transitions
from evc.language.modes import Mode

_BOX = "MA"
_LEFT_OUT = (Mode.NP, Mode.IS, Mode.SF)
"""Nearly every mode leads to these."""


def _numbers(conditions: tuple[int, ...]) -> str:
    return ", ".join(map(str, sorted(conditions)))


def _diagram() -> list[str]:
    """An exit that all modes with an authority share is drawn once, from their box."""
    edges = [
        (origin, exit.to, _numbers(exit.conditions))
        for origin, exits in transitions(frozenset(Mode)).items()
        for exit in exits
        if exit.to not in _LEFT_OUT
    ]
    lines = [
        f'subgraph {_BOX}["With an authority"]',
        *(f"    {m}" for m in Mode if m in WITH_AUTHORITY),
        "end",
    ]
    for origin, to, label in edges:
        shared = origin in WITH_AUTHORITY and all((mode, to, label) in edges for mode in WITH_AUTHORITY)
        lines.append(f'{_BOX if shared else origin} -- "{label}" --> {to}')
    return ["```mermaid", "flowchart LR", *(f"    {line}" for line in dict.fromkeys(lines)), "```"]


def _exits() -> list[str]:
    lines = ["| From | To (conditions), by falling priority |", "|---|---|"]
    for origin, exits in transitions(frozenset(Mode)).items():
        listed = "; ".join(f"{exit.to} ({_numbers(exit.conditions)})" for exit in exits)
        lines.append(f"| {origin} | {listed or 'none'} |")
    return lines


def _conditions() -> list[str]:
    named = [f"{number} | {CONDITIONS[number].cause}" for number in sorted(CONDITIONS)]
    half = (len(named) + 1) // 2
    rows = zip(named[:half], [*named[half:], " | "], strict=False)
    return [
        "| No. | Logged as | No. | Logged as |",
        "|---|---|---|---|",
        *(f"| {a} | {b} |" for a, b in rows),
    ]


def mode_tables() -> str:
    heading = [
        "# Mode transitions",
        "",
        "Each arrow bears its conditions of 4.6.3; any one is enough. Only the table has NP, IS and SF.",
    ]
    return "\n\n".join("\n".join(part) for part in (heading, _diagram(), _exits(), _conditions())) + "\n"
