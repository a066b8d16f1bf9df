"""The reactions to the health of the equipment around the kernel, and System Failure (4.4.5)."""

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import functions
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.tables.functions import SLAVE
from evc.language.modes import Level, Mode
from evc.language.train_messages import ErrorCode
from evc.ports.health import Health, LinkState


@saving.part("links", saves="all_heard vehicle_heard _health")
class Links(Procedure):
    """The vehicle and the BTM are vital. The loss of the DMI, the recorder or the radio applies no brake."""

    def __init__(
        self,
        *,
        state: OperatingState,
        messages: SystemMessages,
        brakes: Brakes,
        log: EventLog,
        radio: Radio,
        silence_brake: bool,
    ) -> None:
        self._state = state
        self._messages = messages
        self._brakes = brakes
        self._log = log
        self.all_heard = False
        """The vital links are up."""
        self.vehicle_heard = False
        """At least once."""
        self._radio = radio
        self._health: Health | None = None
        if silence_brake:
            self._brakes.apply(Reason.LINK_SILENT)

    def watch(self, health: Health) -> None:
        """Begin a cycle."""
        if health is self._health or health == self._health:
            return
        self._health = health
        self.vehicle_heard = self.vehicle_heard or health.vehicle is LinkState.UP
        self._messages.hold(SystemMessage.RECORDER_FAILED, health.jru is LinkState.DOWN)
        if health.failure is not None:
            self.fail(health.failure)
        self._brake(health)

    def fail(self, cause: str) -> None:
        """4.4.5.1.1. A slave engine remembers it until it leads (4.4.6.1.6, 4.4.15.1.5, 4.4.20.1.10)."""
        if self._state.fault:
            return
        self._state.fault = True
        self._log.error("system_failure", f"A fault affects safety: {cause}", "4.4.5.1.1")
        if self._state.mode in functions.FAULT_REPORTED:
            radio = self._radio
            if self._state.level is Level.L2 and not radio.busy and radio.contact is not None:
                radio.call()  # 4.4.6.1.10 c
            radio.report_error(ErrorCode.SAFETY_CRITICAL_FAULT)

    def note_fault(self) -> None:
        """The same for a fault whose finder has logged it."""
        self._state.fault = True

    def mode_entered(self, left: Mode, condition: int) -> None:
        if self._state.mode is Mode.SF:
            self._brakes.apply(Reason.SYSTEM_FAILURE)  # 4.4.5.1.2
        if self._health is not None:
            self._brake(self._health)

    def _brake(self, health: Health) -> None:
        """A slave engine supervises nothing, so it goes on without its BTM."""
        vital = {"vehicle": health.vehicle} | ({} if self._state.mode in SLAVE else {"BTM": health.btm})
        self.all_heard = all(link is LinkState.UP for link in vital.values())
        unheard, down = (
            " and ".join(name for name, link in vital.items() if link is state)
            for state in (LinkState.UNHEARD, LinkState.DOWN)
        )
        self._brakes.command(Reason.LINK_UNHEARD, False, bool(unheard), why=unheard)
        if down:
            self._brakes.apply(Reason.LINK_SILENT, why=down)
