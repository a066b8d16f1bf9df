"""Builds all that leaves the kernel in a cycle, once and from finished parts."""

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.core.contribution import Contribution
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.cycle.retention import Retention
from evc.kernel.cycle.showing import Showing
from evc.kernel.cycle.train_view import TrainViewer
from evc.kernel.cycle.wording import placed
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.juridical.juridical import Juridical
from evc.kernel.position.position import Position
from evc.kernel.procedures.version import OperatedVersion
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.tables import functions
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.ports.cycle import Inputs, Outputs
from evc.ports.display import Speeds
from evc.ports.radio import RadioRequest
from evc.ports.status import Status
from evc.ports.vehicle import VehicleCommands

_AD = Mode.AD
_IS = Mode.IS
_SM = Mode.SM


@saving.part("outputs")
class OutputBuilder:
    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        acks: Acknowledgements,
        brakes: Brakes,
        log: EventLog,
        radio: Radio,
        supervisor: Supervisor,
        juridical: Juridical,
        version: OperatedVersion,
        showing: Showing,
        retention: Retention,
        remote_shunting: bool,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._acks = acks
        self._brakes = brakes
        self._log = log
        self._radio = radio
        self._supervisor = supervisor
        self._juridical = juridical
        self._version = version
        self._showing = showing
        self._retention = retention
        self._train = TrainViewer(state, position, track)
        self._remote_shunting = remote_shunting

    def build(
        self, inputs: Inputs, speeds: Speeds, requests: tuple[RadioRequest, ...], equipment: Contribution
    ) -> Outputs:
        commands = self._commands(equipment, bool(inputs.driver))
        status = self._status(speeds, commands)
        display = self._showing.display(speeds, commands.emergency_brake or commands.service_brake, equipment)
        if diagnostics := self._log.take():
            diagnostics = placed(diagnostics, self._position)
            self._juridical.explain(diagnostics)
        records = self._juridical.step(
            self._state.now_s,
            inputs,
            traffic=self._radio.take_traffic(),
            version=self._version.version,
            status=status,
            commands=commands,
            display=display,
        )
        return Outputs(
            vehicle=commands,
            status=status,
            display=display,
            radio=requests,
            records=records,
            diagnostics=diagnostics,
            stored=self._retention.changed(),
            ato=equipment.to_ato,
            stm=equipment.to_stm,
        )

    def _commands(self, equipment: Contribution, driver_acted: bool) -> VehicleCommands:
        state, brakes = self._state, self._brakes
        connected = state.mode is not _IS  # 4.4.3.1.1
        commands = VehicleCommands(
            emergency_brake=connected and brakes.emergency,
            service_brake=connected and brakes.service,
            traction_cut_off=(connected and self._supervisor.traction_cut_off) or equipment.traction_cut_off,
            isolated=not connected,
            automatic_driving=state.mode is _AD,  # 4.4.16.1.6
            conditions=self._track.conditions.vehicle if connected else (),
            mode=state.mode,
            level=state.level,
            ntc=state.ntc,
            stms=equipment.stms,
            national=equipment.inhibitions,
            train=self._train.view(),
            service_brake_failed=brakes.service_failed,
            driver_acted=driver_acted,
        )
        if not self._remote_shunting or state.mode not in functions.REMOTE_SHUNTING:
            return commands
        forward = not self._position.against_cab if state.mode is _SM else None
        return replace(commands, remote_shunting=True, manoeuvre_forward=forward)

    def _status(self, speeds: Speeds, commands: VehicleCommands) -> Status:
        state, position, supervisor = self._state, self._position, self._supervisor
        texts, eoa, lrbg = self._track.texts.shown, self._track.eoa, position.lrbg
        supervised = Status(
            mode=state.mode,
            level=state.level,
            speed_kmh=speeds.speed_kmh,
            monitoring=speeds.monitoring,
            status=speeds.status,
            permitted_kmh=speeds.permitted_kmh,
            target_kmh=speeds.target_kmh,
            target_distance_m=speeds.target_distance_m,
            release_kmh=supervisor.release_kmh,
            ceiling_kmh=supervisor.ceiling_kmh,
            eoa_m=None if eoa is None else position.on_track(eoa.m),
            lrbg=None if lrbg is None else lrbg.id.nid_bg,
        )
        # In two calls, since Python passes more than 15 keywords through a dictionary, which is far slower.
        return replace(
            supervised,
            emergency_brake=commands.emergency_brake,
            service_brake=commands.service_brake,
            traction_cut_off=commands.traction_cut_off,
            ack=self._acks.subjects if state.desk_open and state.mode in functions.IN_SERVICE else (),
            override=state.override_active,
            texts=tuple(text.text for text in texts) if texts else (),
            system_version=state.operated_x,
            session=self._radio.session,
            brake_reasons=() if commands.isolated else self._brakes.reasons,
            stms=commands.stms,
        )
