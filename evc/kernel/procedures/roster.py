"""All procedures, in the order in which they are called."""

from evc.kernel import saving
from evc.kernel.acceptance.buffer import TransitionBuffer
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.panel import Panel
from evc.kernel.juridical.juridical import Juridical
from evc.kernel.position.position import Position
from evc.kernel.procedures.advisories import Advisories
from evc.kernel.procedures.automatic_driving import AutomaticDriving
from evc.kernel.procedures.btm_inhibition import BtmInhibition
from evc.kernel.procedures.consist import SafeConsist
from evc.kernel.procedures.entries import Entries
from evc.kernel.procedures.equipment import Equipment
from evc.kernel.procedures.levels import Levels
from evc.kernel.procedures.links import Links
from evc.kernel.procedures.lssma import Lssma
from evc.kernel.procedures.manoeuvre import Manoeuvre
from evc.kernel.procedures.mission import Mission
from evc.kernel.procedures.mode_profile import ModeProfile
from evc.kernel.procedures.non_leading import NonLeadingNotice
from evc.kernel.procedures.override import Override
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.procedures.radio_choice import RadioChoice
from evc.kernel.procedures.radio_link import RadioLink
from evc.kernel.procedures.reversing import Reversing
from evc.kernel.procedures.shunting import Shunting
from evc.kernel.procedures.staff_responsible import StaffResponsible
from evc.kernel.procedures.start_of_mission import StartOfMission
from evc.kernel.procedures.track_ahead_free import TrackAheadFree
from evc.kernel.procedures.train_data import TrainDataEntry
from evc.kernel.procedures.trip import Trip
from evc.kernel.procedures.vehicle_texts import VehicleTexts
from evc.kernel.procedures.version import OperatedVersion
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.tables.functions import MODE_SPEED
from evc.kernel.tables.information import Information
from evc.kernel.track.store import Track
from evc.language.envelope import ENVELOPES, Feature
from evc.language.modes import Mode
from evc.ports.driver import Action
from evc.ports.settings import OnboardSettings
from evc.ports.stored import StoredData


@saving.part("procedures")
class Procedures:
    def __init__(
        self,
        *,
        settings: OnboardSettings,
        stored: StoredData,
        state: OperatingState,
        position: Position,
        track: Track,
        panel: Panel,
        brakes: Brakes,
        log: EventLog,
        radio: Radio,
        supervisor: Supervisor,
        juridical: Juridical,
    ) -> None:
        self._state = state
        self._track = track
        acks, messages, envelope = panel.acknowledgements, panel.messages, ENVELOPES[settings.envelope]
        self.handover_buffer = TransitionBuffer("handover", log, position)
        self.mission = Mission(log)
        self.version = OperatedVersion(
            envelope=envelope, state=state, radio=radio, track=track, stored_x=stored.system_version, log=log
        )
        self.levels = Levels(
            state=state,
            position=position,
            track=track,
            acks=acks,
            brakes=brakes,
            log=log,
            radio=radio,
            fitted_ntc=settings.national_systems,
            stored=stored.levels,
        )
        self.links = Links(
            state=state,
            messages=messages,
            brakes=brakes,
            log=log,
            radio=radio,
            silence_brake=stored.silence_brake,
        )
        self.entries = Entries(state=state, track=track, log=log, radio=radio, language=stored.language)
        self.train_data = TrainDataEntry(
            state=state,
            position=position,
            track=track,
            messages=messages,
            brakes=brakes,
            log=log,
            settings=settings,
            radio=radio,
            supervisor=supervisor,
            links=self.links,
            buffers=(self.levels.buffer, self.handover_buffer),
        )
        self.consist = SafeConsist(
            state=state,
            position=position,
            log=log,
            radio=radio,
            train_data=self.train_data,
            engine_length_m=settings.engine_length_m,
        )
        self.manoeuvre = Manoeuvre(
            state=state,
            position=position,
            track=track,
            messages=messages,
            brakes=brakes,
            log=log,
            radio=radio,
            train_data=self.train_data,
            consist=self.consist,
            default_train=settings.manoeuvre_train or settings.train,
        )
        self.radio_link = RadioLink(
            state=state, track=track, messages=messages, brakes=brakes, radio=radio, juridical=juridical
        )
        self.staff_responsible = StaffResponsible(
            state=state, position=position, track=track, brakes=brakes, log=log, radio=radio
        )
        self.override = Override(
            state=state, position=position, track=track, log=log, staff_responsible=self.staff_responsible
        )
        self.shunting = Shunting(state=state, track=track, messages=messages, radio=radio)
        self.reversing = Reversing(state=state, position=position, track=track, acks=acks, brakes=brakes)
        self.trip = Trip(
            state=state,
            position=position,
            track=track,
            acks=acks,
            messages=messages,
            brakes=brakes,
            radio=radio,
        )
        self.mode_profile = ModeProfile(state=state, position=position, track=track, acks=acks, brakes=brakes)
        self.lssma = Lssma(state=state, track=track, log=log, supervisor=supervisor, marker=stored.ls_marker)
        self.track_ahead_free = TrackAheadFree(position=position, radio=radio)
        self.automatic_driving = AutomaticDriving(state=state, track=track, selector=stored.ato_selector)
        self.start_of_mission = StartOfMission(
            state=state,
            position=position,
            acks=acks,
            messages=messages,
            levels=self.levels,
            radio=radio,
            ends_session=envelope.has(Feature.DESK_AT_END_OF_MISSION),
        )
        self.vehicle_texts = VehicleTexts(state=state, position=position, acks=acks, brakes=brakes, log=log)
        self.advisories = Advisories(
            state=state,
            position=position,
            track=track,
            messages=messages,
            brakes=brakes,
            radio=radio,
            juridical=juridical,
        )
        by_feature = {
            Feature.SAFE_CONSIST_LENGTH: self.consist,
            Feature.SUPERVISED_MANOEUVRE: self.manoeuvre,
            Feature.FRMCS: RadioChoice(radio),
            Feature.BTM_ALARM_INHIBITION: BtmInhibition(state, position, track, log),
            Feature.NON_LEADING_NOTICE: NonLeadingNotice(state, messages),
        }
        self.optional = tuple(each for feature, each in by_feature.items() if envelope.has(feature))
        self.in_order: tuple[Procedure, ...] = (
            self.version,
            self.links,
            self.levels,
            self.entries,
            self.train_data,
            *self.optional,
            self.radio_link,
            self.staff_responsible,
            self.override,
            self.shunting,
            self.reversing,
            self.trip,
            self.mode_profile,
            self.lssma,
            self.track_ahead_free,
            self.automatic_driving,
            self.start_of_mission,
            self.vehicle_texts,
        )
        """The advisories come after them, since they pass on what these have left."""
        self.fit(())

    def fit(self, equipment: tuple[Equipment, ...]) -> None:
        """Optional equipment is called after the procedures, on which it builds."""
        self.all: tuple[Procedure, ...] = (*self.in_order, self.advisories, *equipment)
        self.accepting = {kind: [each for each in self.all if kind in each.ACCEPTS] for kind in Information}
        self.taking = {action: [each for each in self.all if action in each.TAKES] for action in Action}
        self._running = {mode: [each for each in self.all if mode in each.RUNS_IN] for mode in Mode}

    def step(self) -> None:
        for procedure in self._running[self._state.mode]:
            procedure.step()

    def mode_speed_mps(self) -> float | None:
        """3.11.7.1: the mode related speed restriction."""
        mode, track = self._state.mode, self._track
        if mode not in MODE_SPEED:
            return None
        if mode is Mode.SR:
            return self.staff_responsible.speed_mps
        if mode is Mode.SH:
            return self.shunting.speed_mps
        if mode is Mode.SM:
            return self.manoeuvre.speed_mps
        if mode is Mode.UN:
            return track.national.v_nvunfit_mps  # 4.4.10.1.2
        if mode is Mode.RV:
            return track.reversing.speed_mps or 0.0  # 4.4.18.1.3 a
        return track.areas.speed_mps(mode)
