"""What the ATO is told of the train and its position (SUBSET-125 10.2.4, 10.2.5, 10.2.6)."""

from evc.kernel.ato.supervision import supervision
from evc.kernel.core.state import OperatingState
from evc.kernel.position.groups import Group
from evc.kernel.position.position import Position
from evc.kernel.procedures.entries import Entries
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.tables import equipment_modes
from evc.kernel.track.store import Track
from evc.language.train_messages import Side
from evc.ports.ato import Dynamic, EtcsState, PassedBalise, Selections, Static
from evc.ports.display import Speeds
from evc.ports.settings import OnboardSettings

_LINKS = 30
"""The most linked groups that a packet holds (SUBSET-130 6.2.2.2)."""
_NOMINAL = {Side.NOMINAL: True, Side.REVERSE: False}


class StateComposer:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        settings: OnboardSettings,
        entries: Entries,
        supervisor: Supervisor,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._settings = settings
        self._entries = entries
        self._supervisor = supervisor

    def compose(self, speeds: Speeds, selections: Selections) -> EtcsState:
        return EtcsState(self._static(), self._dynamic(speeds), selections)

    def _static(self) -> Static:
        """The train's data and identity.

        SUBSET-125 7.13.1.1, 7.13.1.2, 7.13.1.7, 7.13.1.8, 10.2.4.1, 10.2.4.2, 10.2.4.3, 10.2.4.4.
        """
        settings, entries, train = self._settings, self._entries, self._state.train_data
        identified = entries.driver_id_valid and self._state.train_number_valid
        performance = self._supervisor.performance
        return Static(
            nid_engine=settings.nid_engine,
            antenna_m=self._position.antenna_to_front_m,
            train=train,
            rotating_mass_percent=None if train is None else settings.brakes.rotating_mass_percent,
            gamma_index=None if performance is None or performance.converted else 0,
            train_number=entries.train_number if identified else None,
            driver_id=entries.driver_id if identified else None,
        )

    def _dynamic(self, speeds: Speeds) -> Dynamic:
        state, position = self._state, self._position
        solr = position.solr
        # SUBSET-125 10.2.5.14, 10.2.6.6
        seen = None if solr is None else position.against(solr)
        links = self._track.linking.ahead[:_LINKS]
        return Dynamic(
            time_s=state.now_s,  # SUBSET-125 10.2.3.4, 10.2.3.6
            mode=state.mode,
            applicable=state.mode in equipment_modes.ATO_OPERATIONAL
            and self._track.covers_train
            and not state.braking,
            slippery=self._entries.slippery,  # SUBSET-125 10.2.3.8
            sign=position.sign,  # SUBSET-125 10.2.5.3
            counter_m=position.odometry.reading.position_m,  # SUBSET-125 10.2.5.1, 10.2.5.8, 10.2.5.9
            speed_mps=position.speed_mps,
            speed_allowance_mps=0.0 if self._track.national.q_nvinhsmicperm else position.speed_error_mps,
            acceleration_mps2=position.acceleration_mps2,
            reference=None if solr is None else self._reference(solr),
            oriented_nominal=None if seen is None else _NOMINAL.get(seen.orientation),
            front_nominal=None if seen is None else _NOMINAL.get(seen.front_side),
            over_reading_m=None if seen is None else seen.doubt_over_m,
            under_reading_m=None if seen is None else seen.doubt_under_m,
            passed=position.last_balises,  # SUBSET-125 10.2.6.2
            # SUBSET-125 10.2.6.7
            linked=tuple(
                (each.link.group.nid_c, each.link.group.nid_bg, self._counter(each.location.m))
                for each in links
            ),
            supervision=supervision(self._supervisor.outlook, position, speeds, self._counter)
            if state.mode in equipment_modes.ATO_SUPERVISION
            else None,
        )

    def _reference(self, solr: Group) -> PassedBalise:
        """The SOLR, on the position counter (SUBSET-125 10.2.5.4, 10.2.6.1)."""
        counter_m = solr.at_m + self._settings.antenna_m
        return PassedBalise(
            nid_c=solr.id.nid_c,
            nid_bg=solr.id.nid_bg,
            n_pig=solr.n_pig,
            counter_m=counter_m,
            time_s=solr.time_s,
        )

    def _counter(self, location_m: float) -> float:
        return self._position.on_track(location_m) + self._settings.antenna_m
