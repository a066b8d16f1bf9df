"""Gathers what the driver is to be shown. What has not changed stays the same object."""

from math import ceil

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.core.contribution import Contribution
from evc.kernel.core.state import OperatingState
from evc.kernel.cycle.driver import DriverInputs
from evc.kernel.driver.panel import Panel
from evc.kernel.position.position import Position
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.ports.display import Display, Indications, Prompt, Speeds, StoredEntries
from evc.ports.driver import EnterRbc
from evc.ports.radio import ANY_RBC

_LS = Mode.LS
_SM = Mode.SM
_SR = Mode.SR
_DAY_S = 86_400
_MOST_DAYS = 255
"""Of T_VBC."""


@saving.part("showing", saves="_entries _planned", rebuilt="_entries_from")
class Showing:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        panel: Panel,
        radio: Radio,
        supervisor: Supervisor,
        procedures: Procedures,
        driver: DriverInputs,
        national_systems: tuple[tuple[int, str], ...],
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._panel = panel
        self._radio = radio
        self._supervisor = supervisor
        self._procedures = procedures
        self._driver = driver
        self._national_systems = national_systems
        self._entries = StoredEntries()
        self._entries_from: tuple[object, ...] = ()
        self._planned = -1

    def display(self, speeds: Speeds, braking: bool, equipment: Contribution) -> Display:
        track, position = self._track, self._position
        if self._supervisor.revision != self._planned:
            self._planned = self._supervisor.revision
            profile, end_m, end_kmh = self._supervisor.planning()
            self._panel.plan(profile, track.route.gradients, track.route.orders, end_m=end_m, end_kmh=end_kmh)
        return self._panel.display(
            self._state.now_s,
            speeds,
            self._indications(braking, equipment),
            offered=self._driver.offered(),
            prompt=self._prompt(),
            texts=track.texts.shown,
            vehicle_texts=self._procedures.vehicle_texts.shown,
            entries=self._stored_entries(),
            min_front_m=position.min_front_m,
            front_m=position.front_m,
            max_front_m=position.max_front_m,
            geographical_position_m=track.geographical_m,
            tunnel_distance_m=track.conditions.tunnel_distance_m,
            equipment=equipment,
        )

    def _indications(self, braking: bool, equipment: Contribution) -> Indications:
        state, track, procedures = self._state, self._track, self._procedures
        shown = Indications(
            state.desk_open,
            state.mode,  # 4.4.2.1, 4.4.3.1.2
            procedures.levels.current,
            procedures.levels.announced,
            brake=braking,
            override=state.override_active and procedures.override.indicated,
            slippery=procedures.entries.slippery or track.slippery,  # 3.18.4.6.2.3
            reversing_permitted=procedures.reversing.permitted,
            radio=self._radio.indication,
            level_crossing=track.crossings.indicated,
            conditions=track.conditions.symbols,
            lssma_kmh=self._lssma_kmh() if state.mode is _LS else None,
            set_speed_kmh=state.vehicle.set_speed_kmh,
            tunnel=track.conditions.tunnel,
            ato_selector=equipment.ato_selector,
            ato=equipment.ato_symbols,
        )
        if not procedures.optional:
            return shown
        forward = not self._position.against_cab if state.mode is _SM else None
        return replace(shown, btm_alarm_inhibited=state.btm_alarm_inhibited, manoeuvre_forward=forward)

    def _lssma_kmh(self) -> float | None:
        train, speed_mps = self._state.train_data, self._procedures.mode_speed_mps()
        if train is None or speed_mps is None:
            return None
        return self._procedures.lssma.shown_kmh(speed_mps, train.max_speed_kmh)

    def _prompt(self) -> Prompt | None:
        procedures = self._procedures
        if not self._state.desk_open:
            return None
        if self._radio.request_pending:
            return Prompt.WAIT  # 5.6.2.2 S050, 5.21.2.2 S050
        if procedures.train_data.wanted:
            return Prompt.TRAIN_DATA
        if procedures.radio_link.wants_contact and self._state.mode is not Mode.TR:
            return Prompt.RADIO_DATA
        return procedures.start_of_mission.prompt

    def _stored_entries(self) -> StoredEntries:
        radio, procedures = self._radio, self._procedures
        entries, train_data, contact = procedures.entries, procedures.train_data, radio.contact
        in_force = None if train_data.wanted else self._state.train_data
        named = contact is not None and contact.peer != ANY_RBC
        stored = StoredEntries(
            driver_id=entries.driver_id,
            train_number=entries.train_number,
            train_data=in_force or train_data.proposed,
            train_data_valid=in_force is not None,
            levels=procedures.levels.offered(),
            rbc=EnterRbc(contact.peer.nid_c, contact.peer.nid, contact.number) if contact and named else None,
            network=radio.network,
            networks=radio.networks,
            sr=procedures.staff_responsible.shown if self._state.mode is _SR else None,
            vbcs=self._track.covers.identities,
            system_version=procedures.version.shown,
            language=entries.language,
            rbc_valid=radio.contact_valid,
        )
        state, covers, registration = self._state, self._track.covers.stored, radio.registration
        sources = (
            stored,
            state.train_number_valid,
            covers,
            state.vehicle.train_data_entry,
            radio.busy,
            registration,
            radio.network_type,
        )
        if sources != self._entries_from:
            self._entries_from = sources
            self._entries = replace(
                stored,
                train_number_valid=state.train_number_valid,
                vbc_days=tuple(min(ceil(round(each.remaining_s) / _DAY_S), _MOST_DAYS) for each in covers),
                rules=train_data.rules,
                national_systems=self._national_systems,
                radio_in_use=radio.busy,
                registration=registration,
                network_type=radio.network_type,
            )
        return self._entries
