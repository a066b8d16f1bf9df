"""The track store as the rest of the kernel sees it.

In each cycle, after `Position.advance`: `receive` for the balises, `accept` for each message that 4.8 lets
pass, then `step`, and only then the mode conditions.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.position.arrivals import Arrivals
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.position.position import Position
from evc.kernel.position.received import Fault, FaultKind, Message
from evc.kernel.position.receiver import Received, Receiver
from evc.kernel.position.reference import Reference
from evc.kernel.tables import functions
from evc.kernel.tables.brake_reasons import Reason, is_revoked
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.authority import Authority
from evc.kernel.track.cuts import Cut, CutCause
from evc.kernel.track.data import TrackData
from evc.kernel.track.intake import Intake
from evc.kernel.track.route import End, Route
from evc.kernel.track.spans import KEPT_BEHIND_M
from evc.language.envelope import ENVELOPES
from evc.language.modes import Mode
from evc.language.packets import GroupId, Packet
from evc.language.rbc_messages import ConditionalStop
from evc.language.train_messages import ErrorCode, StopOutcome
from evc.ports.balise import Balise, BtmEvent, LoopTelegram, StoredTrack
from evc.ports.settings import OnboardSettings
from evc.ports.train import TrainData

_PRUNE_SLACK_M = 1000.0
"""Data behind the train go when the route changes anyway, and at the latest this much further on."""


@saving.part(
    "track",
    saves="_stored national timer_expiry_s _revision _turns _route _trip_m _prune_m _known_from_m _first_m "
    "_unsuitable _braked_for",
)
class Track:
    def __init__(
        self,
        *,
        settings: OnboardSettings,
        state: OperatingState,
        log: EventLog,
        position: Position,
        acknowledgements: Acknowledgements,
        stored: StoredTrack | None = None,
    ) -> None:
        self._stored = stored or StoredTrack()
        self._data = data = TrackData(
            settings=settings,
            state=state,
            log=log,
            position=position,
            acknowledgements=acknowledgements,
            stored=self._stored,
        )
        self.national = data.national.values
        """The National Values in force."""
        self.timer_expiry_s: float | None = None
        """When the first running section timer, or the LOA speed timer, expires."""
        self.stops = data.stops
        self.linking = data.linking
        self.covers = data.covers
        self.areas = data.areas
        self.crossings = data.crossings
        self.conditions = data.conditions
        self.reversing = data.reversing
        self.texts = data.texts
        self._state = state
        self._log = log
        self._position = position
        self._acknowledgements = acknowledgements
        self._arrivals = Arrivals(position)
        self._intake = Intake(log, position, data)
        self._receiver = Receiver(
            envelope=ENVELOPES[settings.envelope],
            state=state,
            log=log,
            position=position,
            linking=data.linking,
            covers=data.covers,
            enter_country=self._enter_country,
        )
        self._revision, self._turns = position.revision, position.turns
        self._route = Route()
        self._trip_m = self._prune_m = self._known_from_m = inf
        self._first_m = -inf
        self._unsuitable: tuple[str, ...] = ()
        self._braked_for: CutCause | None = None
        """The situation of A.3.4.1.2 that arises once the train stands."""

    def receive(self, now_s: float, events: Sequence[BtmEvent]) -> Iterable[Received]:
        """Each message has to be dealt with before the next is taken (3.6.5.1.6)."""
        linking = self.linking
        linking.begin_cycle()
        if now_s >= self.covers.due_s:
            self.covers.expire(now_s)
        if (
            events
            or self._arrivals.waiting
            or self._receiver.passage is not None
            or self._position.min_front_m > linking.closes_m
            or self._data.metal.alarm_m is not None
        ):
            return self._noted(self._received(now_s, events))
        return ()

    def _received(self, now_s: float, events: Sequence[BtmEvent]) -> Iterator[Received | None]:
        data, receiver = self._data, self._receiver
        self._follow_position()
        for event in self._arrivals.due(now_s, events):
            if self._state.mode not in functions.IN_SERVICE:
                return
            if isinstance(event, Balise):
                yield from receiver.balise(now_s, event)
            elif isinstance(event, LoopTelegram):
                yield data.loop.message(now_s, event, data.national.countries[0])
            else:
                yield data.metal.event(event)
        if self._state.mode in functions.IN_SERVICE:
            yield from receiver.wait(now_s)
            yield data.metal.wait(now_s)

    def _noted(self, items: Iterator[Received | None]) -> Iterator[Received]:
        for item in items:
            if isinstance(item, Message) and item.reference.group is not None:
                self._data.geography.passed(item.reference.group)
            elif isinstance(item, Fault) and item.service_brake:
                self._braked_for = _cut_cause(item)
            if item is not None:
                yield item

    def _enter_country(self, nid_c: int) -> tuple[bool, float]:
        mismatch = self._data.national.enter_country(nid_c)
        self.covers.enter_country(nid_c)
        self._follow_national()
        return mismatch, self.national.q_nvlocacc_m

    def accept(
        self, packets: Sequence[Packet], reference: Reference, now_s: float, shortening: bool = False
    ) -> bool:
        """Store what belongs here of one message. Says whether an MA was accepted.

        `shortening`: it is a request to shorten the MA, and is granted.
        """
        accepted = self._intake.accept(
            packets, reference, now_s, self._state.operated_x, shortening=shortening
        )
        self._follow_national()
        return accepted

    def infill_reference(self, reference: Reference, group: GroupId) -> Reference | None:
        """For the packets after an infill location reference. None, and logged, if they are rejected."""
        return self._intake.infill_reference(reference, group)

    def proposal(self, packets: Sequence[Packet], reference: Reference) -> tuple[End, ...] | None:
        """The ends that a request to shorten the MA would give. None, and logged, if it is rejected."""
        return self._intake.proposal(packets, reference, self._state.mode)

    def admits(self, packets: Sequence[Packet], reference: Reference, afresh: bool) -> bool:
        """Whether the MA among them would be accepted: `afresh`, without the stored description."""
        return self._intake.admits(packets, reference, afresh)

    def conditional_stop(
        self, message: ConditionalStop, reference: Reference, received_m: float | None = None
    ) -> StopOutcome:
        """`received_m` is the min safe front end at its reception, if it has waited in a buffer (4.8.5.7)."""
        return self._intake.conditional_stop(message, reference, received_m)

    def unconditional_stop(self, nid_em: int) -> None:
        """Keep it until it is revoked, in place of any stop of that number (3.10.1.3.1, 3.10.2.1)."""
        self.stops.revoke(nid_em)
        self.stops.unconditional.add(nid_em)
        self._log.warning("emergency_stop", f"Unconditional emergency stop {nid_em}", "3.10.2.3")

    def revoke_stop(self, nid_em: int) -> None:
        self.stops.revoke(nid_em)

    def step(self, now_s: float) -> None:
        """Act on the locations that the train has reached, and on the timers."""
        data, position = self._data, self._position
        if self._braked_for is not None and position.standstill:
            self.shorten_to_train(self._braked_for)
        if position.revision != self._revision:
            self._follow_position()
        pending, ma, texts = data.national.pending, data.ma, self.texts
        if pending is not None and pending.location.reached(position.front_m):  # 3.18.2.3
            data.national.apply(pending.order, pending.operated_x)
            self._follow_national()
        if ma is not None and ma.needs_step(now_s, position):
            self._run_timers(ma, now_s)
        if self.areas.stored and self.areas.step():
            data.stale = True
        if self.crossings.stored or self.crossings.indicated:
            self.crossings.step(self._state.mode in functions.WITH_AUTHORITY)
        if self.conditions.busy:
            self.conditions.step(now_s)
        if position.front_m >= texts.due_m or now_s >= texts.due_s or self._acknowledgements.answer_taken:
            texts.step(now_s)
        if data.geography.active:
            data.geography.step()
        if data.loop.marker is not None or data.loop.invalid is not None:
            data.loop.step()
        if (data.stale or position.min_rear_m > self._prune_m) and position.motion > 0:
            data.prune(position.min_rear_m - KEPT_BEHIND_M)
            data.stale = True

    def _run_timers(self, ma: Authority, now_s: float) -> None:
        position = self._position
        while (timeout := ma.step(now_s, position)) is not None:
            message = f"{timeout.what} has timed out: EOA in {ma.eoa.m - position.front_m:.0f} m"
            self._log.warning("authority_timeout", message, timeout.clause)
            at = (
                position.fixed(position.max_front_m)
                if timeout.cause is CutCause.END_SECTION_TIMEOUT
                else ma.svl
            )
            self._data.cut(at, timeout.cause)
        self.timer_expiry_s = ma.request_expiry_s

    def _follow_national(self) -> None:
        if self._data.national.values is not self.national:
            self.national, self._data.stale = self._data.national.values, True

    def _follow_position(self) -> None:
        """After a relocation or a change of orientation, nothing that was worked out in metres holds."""
        data, position = self._data, self._position
        if position.revision == self._revision:
            return
        self._revision, data.stale = position.revision, True
        if position.turns != self._turns:
            data.geography.turned()
            if (position.turns - self._turns) % 2:
                data.metal.turned()
            self._turns = position.turns
        if data.ma is not None:
            data.ma.due_s = -inf
        self.linking.measure()
        self.conditions.arrange()
        self.areas.update()
        self.texts.due_s = -inf

    def mode_changed(self, left: Mode) -> None:
        if is_revoked(Reason.LINKING, left, self._state.mode):
            self._braked_for = None  # The cut at standstill lasts as long as its brake.
        self.linking.mode_changed(left)
        self.texts.mode_changed(left)
        self._data.stale = True

    def version_changed(self) -> None:
        self._data.stale = True

    def next_cut(self) -> Cut | None:
        """The oldest that the rest of the kernel has not yet been told of."""
        cuts = self._data.cuts
        return cuts.pop(0) if cuts else None

    def train_data_changed(self, train: TrainData | None) -> None:
        """Without Train Data, the last ones go on selecting the speeds."""
        if train is None:
            return
        data, position = self._data, self._position
        if train.length_m > data.description.train.length_m:  # 3.18.3.8
            self.forget_behind()
        data.description.change_train(train, position.front_m)
        data.stale = True
        position.set_train_length(train.length_m)
        self.linking.measure()

    def forget_behind(self) -> None:
        """The train is about to grow: the description counts as unknown behind its rear end (3.18.3.8)."""
        data, position = self._data, self._position
        if data.ma is not None:
            rear_m = max(position.min_rear_m, -inf if data.known_from is None else data.known_from.min_m)
            data.known_from, data.stale = position.fixed(rear_m), True

    def delete_stored(self, deletions: Deletions) -> None:
        """The track's rows of 4.10."""
        self._data.delete(deletions.deleted)
        self._follow_national()
        if Item.EOLM in deletions.to_revalidate:
            self._data.loop.invalidate()
        if self._data.ma is None:
            self.timer_expiry_s = None

    def shorten_to_train(self, cause: CutCause) -> None:
        """End the MA and the track description at the train (A.3.4.1.3 [10], [11])."""
        data, position = self._data, self._position
        self._braked_for = None
        if data.ma is not None:
            data.ma.withdraw_to_train(position)
            message = f"The MA and its track description now end at the train (situation {cause})"
            self._log.warning("authority_shortened", message, "A.3.4.1.2")
        data.cut(position.fixed(position.max_front_m), cause)

    def _rebuild(self) -> None:
        data = self._data
        self._follow_position()
        data.stale = False
        route = data.route(self._state.mode)
        if route != self._route:
            self._route = route
        self._trip_m = min((end.trip_m for end in (route.end, *route.temporary) if end), default=inf)
        self._first_m, self._known_from_m = data.described_from_m(self._position.front_m)
        self._prune_m = data.first_end_m() + KEPT_BEHIND_M + _PRUNE_SLACK_M
        self._unsuitable = tuple(dict.fromkeys(kind for _, kind in data.description.unsuitabilities()))

    @property
    def route(self) -> Route:
        """The same object until something in it changes."""
        if self._data.stale or self._position.revision != self._revision:
            self._rebuild()
        return self._route

    @property
    def authorised(self) -> bool:
        """An MA, an SSP and a gradient profile are on-board. They are only ever deleted together."""
        return self._data.ma is not None

    @property
    def eoa(self) -> Location | None:
        """The EOA or LOA of the MA itself."""
        return None if self._data.ma is None else self._data.ma.eoa

    @property
    def trip_m(self) -> float:
        """The min item of the nearest EOA or LOA, temporary ones included."""
        return inf if self.route.end is None else self._trip_m

    @property
    def covers_train(self) -> bool:
        """SSP and gradient are known back to the min safe rear end."""
        return self.route.end is not None and self._position.min_rear_m >= self._known_from_m - TOLERANCE_M

    def reading_group_from(self, location_m: float) -> bool:
        """Whether a group is still being read whose first balise may lie at that location, or in rear."""
        passage = self._receiver.passage
        return passage is not None and self._position.antenna_at(passage.first)[0] <= location_m

    @property
    def in_metal_mass(self) -> bool:
        return self._data.metal.covers(self._position.odometry.reading)

    @property
    def before_profiles(self) -> bool:
        """The front is in rear of the start of the SSP or the gradient profile (4.6.3 [69])."""
        return self.route.end is not None and self._position.front_m < self._first_m - TOLERANCE_M

    @property
    def unsuitable(self) -> tuple[str, ...]:
        """3.12.2.4: `loading_gauge`, `axle_load` or `traction`, the nearest first."""
        return () if self.route.end is None else self._unsuitable

    @property
    def slippery(self) -> bool:
        """Some of the train may be where the trackside has reduced the adhesion."""
        areas, position = self.route.slippery, self._position
        return bool(areas) and any(
            start_m <= position.max_front_m and position.min_rear_m <= end_m for start_m, end_m in areas
        )

    @property
    def geographical_m(self) -> float | None:
        return self._data.geography.value_m

    @property
    def stored(self) -> StoredTrack:
        """What survives No Power. The same object until it changes."""
        data, kept = self._data, self._stored
        loop = data.loop.invalid if data.loop.marker is None else data.loop.stored()
        if (
            kept.national is not self.national
            or kept.countries is not data.national.countries
            or kept.covers is not self.covers.stored
            or kept.loop != loop
        ):
            self._stored = StoredTrack(self.national, data.national.countries, self.covers.stored, loop)
        return self._stored


def _cut_cause(fault: Fault) -> CutCause:
    """Why standstill ends the MA (3.16.2.4.4.2, 3.16.2.5.2, 3.16.2.6.2, 3.16.2.7.1.1, 3.16.2.7.2.2)."""
    if fault.kind is FaultKind.GROUP:
        unlinked = fault.error is ErrorCode.UNLINKED_GROUP_MESSAGE
        return CutCause.UNLINKED_GROUP_BRAKE if unlinked else CutCause.LINKED_GROUP_BRAKE
    return CutCause.LINKING_BRAKE if fault.kind is FaultKind.LINKING else CutCause.RAMS_BRAKE
