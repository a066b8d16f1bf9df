"""The status of the stored data, worked out when it is asked for (5.4.2.1)."""

from evc.kernel.cycle.wiring import Parts
from evc.ports.stored import DataStatus, Validity


def data_status(parts: Parts) -> DataStatus:
    state, position, radio = parts.situation.state, parts.situation.position, parts.radio
    entries, levels = parts.procedures.entries, parts.procedures.levels
    return DataStatus(
        driver_id=_validity(entries.driver_id is not None, entries.driver_id_valid),
        level=_validity(levels.current is not None, levels.valid),
        rbc_contact=_validity(radio.contact is not None, radio.contact_valid),
        train_data=_validity(
            parts.procedures.train_data.known or state.train_data_valid, state.train_data_valid
        ),
        train_number=_validity(entries.train_number is not None, state.train_number_valid),
        position=_validity(position.known, position.valid),
    )


def _validity(known: bool, valid: bool) -> Validity:
    return "unknown" if not known else "valid" if valid else "invalid"
