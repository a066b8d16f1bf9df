"""All that is stored of the track, and how it is deleted (4.10, A.3.4, A.3.6)."""

from collections.abc import Iterable
from math import inf

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.position.covers import Covers
from evc.kernel.position.geographical import Geography
from evc.kernel.position.linking import LinkingStore
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.position.loop import Loop
from evc.kernel.position.position import Position
from evc.kernel.tables import functions
from evc.kernel.tables.stored import Item
from evc.kernel.track.authority import Authority
from evc.kernel.track.conditions import Conditions
from evc.kernel.track.crossings import Crossings
from evc.kernel.track.cuts import Cut, CutCause
from evc.kernel.track.description import Description
from evc.kernel.track.metal import MetalMasses
from evc.kernel.track.mode_areas import Area, ModeAreas, temporary_ends
from evc.kernel.track.national import National
from evc.kernel.track.profile import Profile
from evc.kernel.track.reversing import Reversing
from evc.kernel.track.route import End, Route
from evc.kernel.track.temporary import Tsrs
from evc.kernel.track.texts import Texts
from evc.language.envelope import ENVELOPES, Feature
from evc.language.modes import Mode
from evc.language.packets import FixedText, PlainText
from evc.ports.balise import StoredTrack
from evc.ports.settings import OnboardSettings


@saving.part("emergency stops", saves="conditional unconditional")
class Stops:
    """The emergency stops that are accepted and not revoked, by NID_EM (3.10.1.2)."""

    def __init__(self) -> None:
        self.conditional: set[int] = set()
        self.unconditional: set[int] = set()

    def revoke(self, nid_em: int) -> None:
        """End the stop of that number, of either kind (3.10.3.1, 3.10.3.3)."""
        self.conditional.discard(nid_em)
        self.unconditional.discard(nid_em)


@saving.part("track data", saves="stale cuts ma inhibit_tsrs known_from")
class TrackData:
    def __init__(
        self,
        *,
        settings: OnboardSettings,
        state: OperatingState,
        log: EventLog,
        position: Position,
        acknowledgements: Acknowledgements,
        stored: StoredTrack,
    ) -> None:
        self._state, envelope = state, ENVELOPES[settings.envelope]
        self.stale = True
        """Something that the route shows has changed since it was last built."""
        self.cuts: list[Cut] = []
        self.ma: Authority | None = None
        self.stops = Stops()
        self.inhibit_tsrs = False
        self.known_from: Location | None = None
        """3.18.3.8: the min safe rear end before the train was made longer."""
        self.national = National(log, stored)
        self.linking = LinkingStore(state, log, position)
        self.covers = Covers(log, stored.covers)
        self.loop = Loop(envelope, log, position, stored.loop)
        self.geography = Geography(log, position)
        self.description = Description(settings.train)
        self.tsrs = Tsrs(log)
        self.areas = ModeAreas(position, self.national)
        self.crossings = Crossings(position, self.touch)
        self.conditions = Conditions(position, settings.manual_track_conditions, self.touch)
        self.metal = MetalMasses(state, log, position, envelope.has(Feature.BTM_ALARM_INHIBITION))
        self.reversing = Reversing(position)
        self.texts = Texts(state, log, position, acknowledgements)

    def touch(self) -> None:
        self.stale = True

    def cut(
        self, at: Location, cause: CutCause, spare_linking: bool = False, spared_s: float | None = None
    ) -> None:
        """3.7.3.3, A.3.4.1.3: the rows that are deleted beyond a location, other than the MA itself.

        `spared_s` is the time of the message whose MA causes it. What that message has brought stays
        (3.8.5.1.5), though it was stored first if the MA is infill or has waited for a transition.
        """
        beyond_m, pending = at.max_m, self.national.pending
        if (
            pending is not None
            and pending.message_s != spared_s
            and pending.location.m > beyond_m + TOLERANCE_M
        ):
            self.national.pending = None
        deleted = [self.description.cut(at), self.conditions.cut(at), self.reversing.cut(at)]
        if self.metal.message_s != spared_s:
            self.metal.areas.cut(at, beyond_m)
        self.areas.cut(at)
        self.texts.cut(at, spared_s)
        self.cuts.append(Cut(cause, beyond_m, any(deleted)))
        if not spare_linking:  # Last, since it may choose another SOLR.
            self.linking.cut(beyond_m)
        self.stale = True

    def delete(self, items: Iterable[Item]) -> None:
        """4.10.1.3. The rows of other parts are passed over."""
        for item in sorted(items):
            self._delete_description(item)
            self._delete_other(item)
        self.stale = True

    def _delete_description(self, item: Item) -> None:
        description = self.description
        match item:
            case Item.GRADIENT:
                description.gradients = Profile()
            case Item.SSP:
                description.speeds, self.known_from = Profile(), None
            case Item.AXLE_LOAD:
                description.axle_loads.clear()
            case Item.BRAKING_DISTANCE:
                description.braking_distances.clear()
            case Item.SIGNAL_SPEED:
                description.signals = []
            case Item.ROUTE_SUITABILITY:
                description.suitability = []
            case Item.TRACK_ADHESION:
                description.slippery.clear()
            case Item.VEHICLE_CONDITIONS | Item.DRIVING_CONDITIONS:
                self.conditions.reset(for_driving=item is Item.DRIVING_CONDITIONS)
            case Item.BIG_METAL_MASSES:
                self.metal.areas.clear()
            case Item.REVERSING_AREA:
                self.reversing.clear_area()
            case Item.REVERSING_SUPERVISION:
                self.reversing.supervision = None
            case Item.LEVEL_CROSSING:
                self.crossings.clear()

    def _delete_other(self, item: Item) -> None:
        match item:
            case Item.NATIONAL_VALUES:
                self.national.reset()
            case Item.VBC:
                self.covers.clear()
            case Item.PENDING_NATIONAL_VALUES:
                self.national.pending = None
            case Item.LINKING:
                self.linking.clear()
            case Item.MA | Item.MANOEUVRE_MA:
                if (item is Item.MA) == (self._state.manoeuvre_train is None):
                    self.ma = None
            case Item.MODE_PROFILE:
                self.areas.clear()
            case Item.TSR:  # 3.11.5.10: a change of orientation leads through SB
                self.tsrs.areas.clear()
            case Item.TSR_INHIBITION:
                self.inhibit_tsrs = False
            case Item.DEFAULT_GRADIENT:
                self.tsrs.gradient = None
            case Item.PLAIN_TEXT | Item.FIXED_TEXT:
                self.texts.clear(PlainText if item is Item.PLAIN_TEXT else FixedText)
            case Item.GEOGRAPHICAL_POSITION:
                self.geography.clear()
            case Item.EOLM:
                self.loop.clear()
            case Item.UNCONDITIONAL_STOPS:
                self.stops.unconditional.clear()
            case Item.CONDITIONAL_STOPS:
                self.stops.conditional.clear()

    def first_end_m(self) -> float:
        """The rearmost location at which something can be dropped."""
        stores = (self.description, self.tsrs.areas, self.crossings, self.metal.areas)
        return min(store.first_end_m() for store in stores)

    def prune(self, behind_m: float) -> None:
        """Drop what ends in rear of that location (A.3.6.1.1, A.3.6.2.1)."""
        for store in (self.description, self.tsrs.areas, self.crossings, self.metal.areas):
            store.prune(behind_m)
        if self.ma is not None:
            self.ma.prune(behind_m)

    def ends(self, ma: Authority, areas: list[Area], mode: Mode) -> tuple[End, ...]:
        """The end of that MA, then the temporary ones (3.12.2.4, 3.12.2.5, 3.12.4.7, 3.12.5.8)."""
        unsuitable = [
            End(kind="unsuitable", eoa_m=at.m, trip_m=at.min_m, eoa_max_m=at.max_m, svl_m=at.max_m)
            for at, _ in self.description.unsuitabilities()[:1]
        ]
        own = ma.end(self.national.values.v_nvrel_mps)
        return (own, *temporary_ends(areas, ma, mode), *self.crossings.ends(), *unsuitable)

    def route(self, mode: Mode) -> Route:
        description = self.description
        ends = () if self.ma is None else self.ends(self.ma, self.areas.stored, mode)
        older = self._state.operated_x < 3  # 6.6.2.1.3, 6.6.2.1.4, 6.6.4.1.2, 6.6.4.1.3
        estimated_tsr_ends = older and mode in functions.ESTIMATED_TSR_ENDS
        safe_gradients, gradients = description.gradient_steps()
        return Route(
            restrictions=(
                *description.restrictions(lighter_axle_loads=older),
                *self.tsrs.restrictions(description.train.length_m, estimated_tsr_ends),
                *self.crossings.restrictions(),
                *self.areas.restrictions(mode),
            ),
            braking_distances=tuple(
                (each.start.max_m, each.end.min_m, each.value) for each in description.braking_distances
            ),
            safe_gradients=safe_gradients,
            gradients=gradients,
            tsr_gradient=self.tsrs.gradient,
            slippery=tuple((each.start.max_m, each.end.min_m) for each in description.slippery),
            inhibitions=tuple(self.conditions.inhibitions()),
            end=ends[0] if ends else None,
            temporary=ends[1:],
            orders=tuple(self.conditions.orders()),
        )

    def described_from_m(self, front_m: float) -> tuple[float, float]:
        """Where both SSP and gradient start: at all, and without a gap up to that location."""
        profiles = (self.description.speeds, self.description.gradients)
        first_m = max((each.elements[0].start.m for each in profiles if each.elements), default=-inf)
        known = [each.known_around(front_m) for each in profiles]
        from_m = max(inf if stretch is None else stretch[0] for stretch in known)
        return first_m, from_m if self.known_from is None else max(from_m, self.known_from.min_m)
