"""Takes from the outputs what the mode does not show (4.7.2)."""

from msgspec.structs import replace

from evc.kernel.tables import display_modes
from evc.language.modes import Mode
from evc.ports.display import Indications

_DRIVING_CONDITIONS = ("TC10", "TC11", "TC35")
"""Non stopping area and sound horn."""


def shown_indications(known: Indications, tunnel_requested: bool) -> Indications:
    """4.7.2.1.1, 4.7.2.1.2: what this mode shows of all that is known. A closed desk shows nothing."""
    mode, blank = known.mode, Indications(mode=known.mode)
    if not known.cab_open:
        return blank
    shown = replace(
        known,
        **{name: getattr(blank, name) for name, row in display_modes.INDICATIONS.items() if mode not in row},
    )
    if mode not in display_modes.DRIVING_CONDITIONS:
        shown = replace(shown, conditions=tuple(s for s in shown.conditions if s not in _DRIVING_CONDITIONS))
    if shown.tunnel is not None and not tunnel_requested:
        shown = replace(shown, tunnel="DR05")
    if not shown.ato_selector:
        # 3.15.11.2
        shown = replace(shown, ato=())
    return shown


def hidden_speeds(mode: Mode, requested: bool) -> dict[str, None]:
    """The fields of `Speeds` to blank: 4.4.8.1.10, 4.4.11.1.7, 4.4.12.1.4."""
    return {
        name: None
        for name, always in display_modes.SPEEDS.items()
        if mode not in always and not (requested and mode in display_modes.SPEEDS_ON_REQUEST.get(name, ()))
    }
