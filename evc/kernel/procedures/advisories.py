"""Passes on what the position and the track data have to tell the driver, the brakes and the RBC."""

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.juridical.juridical import Juridical
from evc.kernel.position.position import Position
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables.brake_reasons import Reason
from evc.kernel.tables.functions import IN_SERVICE
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.language.train_messages import ErrorCode
from evc.ports.radio import Peer

_UNSUITABLE = {
    "loading_gauge": SystemMessage.UNSUITABLE_LOADING_GAUGE,
    "traction": SystemMessage.UNSUITABLE_TRACTION_SYSTEM,
    "axle_load": SystemMessage.UNSUITABLE_AXLE_LOAD,
}


@saving.part("advisories", saves="_seen _thresholds")
class Advisories(Procedure):
    RUNS_IN = IN_SERVICE

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        messages: SystemMessages,
        brakes: Brakes,
        radio: Radio,
        juridical: Juridical,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._messages = messages
        self._brakes = brakes
        self._radio = radio
        self._juridical = juridical
        self._seen: tuple[object, ...] = ()
        self._thresholds = (self._position.monitor.impaired, False)

    def step(self) -> None:
        track, monitor = self._track, self._position.monitor
        texts = track.texts
        seen = (
            track.covers_train,
            track.unsuitable,
            monitor.impaired,
            monitor.unsafe,
            texts.service_brake,
            texts.emergency_brake,
        )
        if seen != self._seen:
            self._seen = seen
            self._tell()
        for report in texts.take_reports():  # 3.12.3.5.2
            self._radio.report_text(report.nid_textmessage, Peer(report.nid_c, report.nid_rbc))

    def mode_entered(self, left: Mode, condition: int) -> None:
        self._seen = ()
        self._report_thresholds()

    def _tell(self) -> None:
        track, monitor, mode, messages = self._track, self._position.monitor, self._state.mode, self._messages
        messages.hold(SystemMessage.ENTERING_FS, mode is Mode.FS and not track.covers_train)  # 4.4.9.1.4
        messages.hold(SystemMessage.ENTERING_OS, mode is Mode.OS and not track.covers_train)  # 4.4.12.1.7
        messages.hold(SystemMessage.ENTERING_SM, mode is Mode.SM and not track.covers_train)  # 4.4.21.1.6
        for kind, message in _UNSUITABLE.items():
            messages.hold(message, kind in track.unsuitable)  # 3.12.2.4
        messages.hold(SystemMessage.ODOMETER_IMPAIRED, monitor.impaired)  # 3.6.8.5, 3.6.8.6.2
        # 3.12.3.4.7, 3.14.1.7.5
        self._brakes.command(
            Reason.TEXT_UNACKNOWLEDGED, track.texts.service_brake, track.texts.emergency_brake
        )
        self._report_thresholds()

    def _report_thresholds(self) -> None:
        """Tell the RBC and the recorder of each odometer threshold that is newly reached.

        3.6.8.5, 3.6.8.7.
        """
        monitor = self._position.monitor
        before, self._thresholds = self._thresholds, (monitor.impaired, monitor.unsafe)
        errors = (ErrorCode.ODOMETER_IMPAIRED, ErrorCode.ODOMETER_UNSAFE)
        for was, now, error in zip(before, self._thresholds, errors, strict=True):
            if now and not was:
                self._radio.report_error(error)
                self._juridical.odometer_error(error)
