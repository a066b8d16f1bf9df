"""All that depends on the mode, as tables without state. Each has a column for every mode."""

from evc.kernel.tables import (
    acceptance,
    brake_reasons,
    display_modes,
    driver_inputs,
    equipment_modes,
    functions,
    procedure_modes,
    reports,
    stored,
    transitions,
)
from evc.kernel.tables.mode_table import require_every_mode

MODULES = (
    acceptance,
    brake_reasons,
    display_modes,
    driver_inputs,
    equipment_modes,
    functions,
    procedure_modes,
    reports,
    stored,
    transitions,
)

require_every_mode({module.__name__: module.TABLE for module in MODULES})
