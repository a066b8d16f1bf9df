"""Collects what survives No Power: the column NP of 4.10.1.3."""

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.position.position import Position
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.track.store import Track
from evc.ports.stored import StoredData

_SILENCE = Reason.LINK_SILENT


@saving.part("retention", saves="_last")
class Retention:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        brakes: Brakes,
        stored: StoredData,
        radio: Radio,
        procedures: Procedures,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._brakes = brakes
        self._radio = radio
        self._procedures = procedures
        self._last = stored

    def changed(self) -> StoredData | None:
        """All that is kept, if any of it has changed."""
        state, procedures = self._state, self._procedures
        stored = StoredData(
            position=self._position.stored,
            track=self._track.stored,
            levels=procedures.levels.stored,
            rbc=self._radio.contact,
            network=self._radio.network,
            system_version=state.operated_x,  # 3.17.2.9
            language=procedures.entries.language,
            ls_marker=procedures.lssma.marker,
            ato_selector=procedures.automatic_driving.selector,
            network_type=self._radio.stored_network_type,
            silence_brake=_SILENCE in self._brakes.reasons,
        )
        if stored == self._last:
            return None
        self._last = stored
        return stored
