"""What the vehicle is told of the train and its track. It is built only when its sources change."""

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.position.position import Position
from evc.kernel.track.store import Track
from evc.ports.odometry import Reading
from evc.ports.vehicle_reports import ReferenceGroup, TrainView

MAX_GRADIENTS = 50
FARTHEST_M = 327_000.0


@saving.part("train view", rebuilt="_view _sources")
class TrainViewer:
    def __init__(self, state: OperatingState, position: Position, track: Track) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._view = TrainView()
        self._sources: tuple[object, ...] = ()

    def view(self) -> TrainView:
        state, position = self._state, self._position
        sources = (
            position.revision,
            position.solr,
            position.valid,
            position.train_length_m,
            self._track.route.gradients,
            state.train_data,
            state.train_number,
        )
        if sources != self._sources:
            self._sources, self._view = sources, self._build()
        return self._view

    def _build(self) -> TrainView:
        position, train = self._position, self._state.train_data
        group, reference = position.solr if position.valid else None, None
        gradients: tuple[tuple[float, int | None], ...] = ()
        if group is not None:
            at_m = group.at_m - position.sign * position.front_offset_m
            reference = ReferenceGroup(
                nid_c=group.id.nid_c,
                nid_bg=group.id.nid_bg,
                front_at=Reading(at_m, group.error_minus_m, group.error_plus_m),
                accuracy_m=group.accuracy_m,
                chain=group.chain,
                chain_m=group.chain_m,
            )
            gradients = self._gradients_from(position.sign * group.at_m)
        return TrainView(
            sign=position.sign,
            reference=reference,
            supervised_length_m=position.train_length_m,
            gradients=gradients,
            train_number=self._state.train_number,
            length_m=None if train is None else train.length_m,
            brake_percentage=None if train is None else train.brake_percentage,
            brake_position=None if train is None else train.brake_position,
        )

    def _gradients_from(self, group_m: float) -> tuple[tuple[float, int | None], ...]:
        """From where the rear is when the front is at the group. A profile that is too long ends early."""
        profile = [
            (round(max(-FARTHEST_M, min(FARTHEST_M, start_m - group_m)), 1), per_mille)
            for start_m, per_mille in self._track.route.gradients
        ]
        behind = sum(start_m <= -self._position.train_length_m for start_m, _ in profile)
        profile = profile[max(0, behind - 1) :]
        if profile and profile[0][1] is None:
            del profile[0]
        if len(profile) > MAX_GRADIENTS:
            profile[MAX_GRADIENTS - 1 :] = [(profile[MAX_GRADIENTS - 1][0], None)]
        return tuple(profile)
