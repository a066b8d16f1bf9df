"""When the three sounds of ERA_ERTMS_015560 14 are due."""

from evc.kernel import saving
from evc.language.modes import Mode
from evc.ports.display import AckRequest, Speeds, Text
from evc.ports.status import Monitoring, SupervisionStatus

_OVER = (SupervisionStatus.OVERSPEED, SupervisionStatus.WARNING, SupervisionStatus.INTERVENTION)


@saving.part("sounds", saves="info overspeed warning last _heard_texts _brake _brake_acknowledged")
class Sounds:
    def __init__(self) -> None:
        self.info = 0
        self.overspeed = 0
        self.warning = False
        self.last = Speeds()
        """The speeds at the latest change that can make a sound."""
        self._heard_texts: frozenset[int] = frozenset()
        self._brake = False
        self._brake_acknowledged = False

    def supervision(self, speeds: Speeds, mode: Mode) -> None:
        """Sound for overspeed, for a warning, and for a new target.

        ERA_ERTMS_015560 7.2.3.3, 7.4.1.1, 7.4.3.3, 7.4.4.3, 7.5.1.1, 8.2.2.5.7.
        """
        last, self.last = self.last, speeds
        self.warning = speeds.status is SupervisionStatus.WARNING and mode is not Mode.AD
        if mode is Mode.AD:
            return
        to_target = speeds.monitoring is Monitoring.TSM
        if to_target and speeds.status in _OVER[:2] and last.status not in _OVER:
            self.overspeed += 1
        entered = last.monitoring is Monitoring.CSM and speeds.monitoring in (Monitoring.TSM, Monitoring.RSM)
        new_target = to_target and speeds.target_changes != last.target_changes
        countdown = speeds.time_to_indication_s is not None and last.time_to_indication_s is None
        if (entered or new_target or countdown) and mode is not Mode.LS:
            self.info += 1

    def notices(self, texts: tuple[Text, ...], ack: AckRequest | None, new_ack: bool, brake: bool) -> None:
        """Sound for a new request, a new important text, and a released brake.

        ERA_ERTMS_015560 5.4.1.5, 8.2.3.4.7 h), 8.2.2.3.6.
        """
        new_text = any(text.important and text.id not in self._heard_texts for text in texts)
        self._heard_texts = frozenset(text.id for text in texts)
        released = self._brake and not brake and not self._brake_acknowledged
        self._brake, self._brake_acknowledged = brake, brake and ack is not None
        if new_ack or new_text or released:
            self.info += 1
