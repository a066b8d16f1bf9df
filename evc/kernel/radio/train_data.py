"""What one RBC has been told of the Train Data, and what it has acknowledged (3.18.3.4)."""

from evc.kernel import saving
from evc.language.packets import Traction
from evc.language.train_messages import ValidatedTrainData
from evc.ports.train import TrainData

_REMEMBERED = 8


def validated(data: TrainData, national_systems: tuple[int, ...], number: str | None) -> ValidatedTrainData:
    """The packet that tells an RBC of these Train Data (3.18.3.4 a to i)."""
    return ValidatedTrainData(
        cant_deficiency_mm=data.cant_deficiency_mm,
        categories=(data.brake_position,),
        length_m=data.length_m,
        max_speed_mps=data.max_speed_kmh / 3.6,
        loading_gauge=data.loading_gauge,
        axle_load_category=data.axle_load_category,
        airtight=data.airtight,
        axles=data.axles,
        traction_systems=tuple(
            Traction(each.m_voltage, each.nid_ctraction) for each in data.traction_systems
        ),
        national_systems=national_systems,
        running_number=number or "",
    )


def route_relevant(data: TrainData) -> tuple[object, ...]:
    return (
        data.cant_deficiency_mm,
        data.brake_position,
        data.axle_load_category,
        data.loading_gauge,
        data.traction_systems,
    )


@saving.value("train data exchange", saves="due _unanswered _accepted")
class TrainDataExchange:
    def __init__(self) -> None:
        self.due: TrainData | None = None
        """To be sent at the end of this cycle."""
        self._unanswered: list[tuple[int, TrainData]] = []
        self._accepted: TrainData | None = None

    @property
    def acknowledged(self) -> bool:
        return self._accepted is not None and self.due is None and not self._unanswered

    @property
    def blocks_information(self) -> bool:
        """The RBC has yet to acknowledge data on which its authorities depend (4.8.3 [3] [153 5.2.1.79])."""
        waiting = self.due or (self._unanswered[-1][1] if self._unanswered else None)
        if waiting is None:
            return False
        return self._accepted is None or route_relevant(waiting) != route_relevant(self._accepted)

    def sent(self, t_train: int, data: TrainData) -> None:
        self._unanswered = [*self._unanswered[1 - _REMEMBERED :], (t_train, data)]
        self.due = None

    def acknowledge(self, t_train: int) -> bool:
        """Whether message 8 names a set that waits for it; the sets before that one are superseded."""
        for index, (stamp, data) in enumerate(self._unanswered):
            if stamp == t_train:
                self._accepted = data
                del self._unanswered[: index + 1]
                return True
        return False

    def reconnected(self) -> None:
        """Data that were not acknowledged are sent again (3.18.3.4.2)."""
        if self._unanswered and self.due is None:
            self.due = self._unanswered[-1][1]

    def change(self, data: TrainData | None) -> None:
        """New valid Train Data, or None when they stop being valid."""
        self.due = data
        if data is None:
            self._unanswered = []
