"""Makes the parts of an on-board, lowest first, and gives each those that it needs."""

from evc.kernel import saving
from evc.kernel.ato.ato import Ato
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.cycle.delivery import Delivery
from evc.kernel.cycle.driver import DriverInputs
from evc.kernel.cycle.outputs import OutputBuilder
from evc.kernel.cycle.reception import Reception
from evc.kernel.cycle.retention import Retention
from evc.kernel.cycle.showing import Showing
from evc.kernel.cycle.supervising import Supervising
from evc.kernel.cycle.switching import Switching
from evc.kernel.cycle.trackside import TracksideInputs
from evc.kernel.cycle.vehicle import TrainInterface
from evc.kernel.driver.panel import Panel
from evc.kernel.juridical.juridical import Juridical
from evc.kernel.modes.situation import Situation
from evc.kernel.position.position import Position
from evc.kernel.procedures.equipment import Equipment
from evc.kernel.procedures.roster import Procedures
from evc.kernel.radio.radio import Radio
from evc.kernel.stm.control import StmControl
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.supervision.supervisor import Supervisor
from evc.kernel.track.store import Track
from evc.language.envelope import ENVELOPES, Feature
from evc.ports.settings import OnboardSettings
from evc.ports.stored import StoredData


@saving.part("parts")
class Parts:
    """The steps of the cycle, as `Onboard.step` calls them."""

    def __init__(self, settings: OnboardSettings, stored: StoredData) -> None:
        envelope, state, log, panel = ENVELOPES[settings.envelope], OperatingState(), EventLog(), Panel()
        acks, messages = panel.acknowledgements, panel.messages
        position = Position(settings, state, log, stored.position)
        track = Track(
            settings=settings,
            state=state,
            log=log,
            position=position,
            acknowledgements=acks,
            stored=stored.track,
        )
        brakes = Brakes(settings.brakes, panel, log)
        supervisor = Supervisor(settings=settings, position=position, track=track, brakes=brakes, log=log)
        track.conditions.use_limits(supervisor.service_limits)
        radio = Radio(settings=settings, state=state, log=log, position=position, track=track, stored=stored)
        juridical = Juridical(settings, position, supervisor.lambda_times)
        situation = Situation(state, position, track)
        procedures = Procedures(
            settings=settings,
            stored=stored,
            state=state,
            position=position,
            track=track,
            panel=panel,
            brakes=brakes,
            log=log,
            radio=radio,
            supervisor=supervisor,
            juridical=juridical,
        )

        equipment: tuple[Equipment, ...] = ()
        if settings.stm:
            stms = StmControl(
                state=state,
                position=position,
                track=track,
                acks=acks,
                messages=messages,
                brakes=brakes,
                log=log,
                settings=settings,
                radio=radio,
                juridical=juridical,
                levels=procedures.levels,
                entries=procedures.entries,
                train_data=procedures.train_data,
                override=procedures.override,
            )
            equipment += (stms,)
        if settings.has_ato:
            ato = Ato(
                settings=settings,
                state=state,
                position=position,
                track=track,
                messages=messages,
                log=log,
                supervisor=supervisor,
                entries=procedures.entries,
                train_data=procedures.train_data,
                driving=procedures.automatic_driving,
            )
            equipment += (ato,)
        procedures.fit(equipment)

        delivery = Delivery(
            state=state,
            position=position,
            track=track,
            messages=messages,
            log=log,
            radio=radio,
            supervisor=supervisor,
            procedures=procedures,
        )
        reception = Reception(
            state=state,
            position=position,
            track=track,
            log=log,
            radio=radio,
            delivery=delivery,
            procedures=procedures,
        )
        self.situation = situation
        self.radio = radio
        self.procedures = procedures
        self.equipment = equipment
        self.switching = Switching(
            envelope=envelope,
            situation=situation,
            brakes=brakes,
            log=log,
            radio=radio,
            procedures=procedures,
            equipment=equipment,
            delivery=delivery,
            reception=reception,
        )
        self.vehicle = TrainInterface(
            state=state,
            position=position,
            radio=radio,
            procedures=procedures,
            switching=self.switching,
            cold_movement_detector=settings.cold_movement_detector,
        )
        self.driver = DriverInputs(
            state=state,
            position=position,
            track=track,
            panel=panel,
            log=log,
            radio=radio,
            procedures=procedures,
            equipment=equipment,
            has_ato=settings.has_ato,
        )
        self.trackside = TracksideInputs(
            state=state,
            position=position,
            track=track,
            messages=messages,
            brakes=brakes,
            radio=radio,
            juridical=juridical,
            procedures=procedures,
            reception=reception,
        )
        self.supervising = Supervising(
            settings=settings,
            state=state,
            position=position,
            track=track,
            brakes=brakes,
            radio=radio,
            supervisor=supervisor,
            procedures=procedures,
        )
        showing = Showing(
            state=state,
            position=position,
            track=track,
            panel=panel,
            radio=radio,
            supervisor=supervisor,
            procedures=procedures,
            driver=self.driver,
            national_systems=settings.named_systems,
        )
        retention = Retention(
            state=state,
            position=position,
            track=track,
            brakes=brakes,
            stored=stored,
            radio=radio,
            procedures=procedures,
        )
        self.outputs = OutputBuilder(
            state=state,
            position=position,
            track=track,
            acks=acks,
            brakes=brakes,
            log=log,
            radio=radio,
            supervisor=supervisor,
            juridical=juridical,
            version=procedures.version,
            showing=showing,
            retention=retention,
            remote_shunting=envelope.has(Feature.REMOTE_SHUNTING),
        )
