"""The stored linking information and its expectation windows (3.4.4, 3.16.2.3, 3.16.2.7)."""

from dataclasses import dataclass
from math import inf

from evc.kernel import saving
from evc.kernel.core.events import Event
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.groups import Group
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.position.position import Position
from evc.kernel.position.received import TELEGRAM_DELAY_S, Fault, FaultKind
from evc.kernel.position.reference import Reference
from evc.kernel.tables import functions
from evc.language.modes import Mode
from evc.language.packets import UNKNOWN_NID_BG, GroupId, Link, Linking, Reaction
from evc.language.train_messages import ErrorCode
from evc.ports.causes import group_source
from evc.ports.odometry import Reading

CAPACITY = 64
"""SUBSET-040 4.3.2.1 i asks for 30. One packet and one of infill always fit."""
_ANTENNA_REACH_M = 1.3
"""How far beyond its window a balise can still be read (3.16.2.3.1.1)."""


@saving.value("announced group")
@dataclass(slots=True, eq=False)
class Announced:
    link: Link
    location: Location
    previous: Location
    """The previously linked group."""
    chain: int
    chain_m: float
    """As in `Group`."""
    lapsed: bool = False
    """Its window had ended before it was supervised: a telegram on its way counts, but none is missed."""

    @property
    def repositioning(self) -> bool:
        """The group's identity is unknown, and it brings repositioning information (3.4.4.2.2)."""
        return self.link.group.nid_bg == UNKNOWN_NID_BG

    @property
    def first_m(self) -> float:
        """Where its expectation window starts (3.4.4.4.3.1, 3.4.4.4.4)."""
        return self.previous.max_m if self.repositioning else self.location.max_m - self.link.accuracy_m

    @property
    def last_m(self) -> float:
        return self.location.min_m + self.link.accuracy_m

    def __str__(self) -> str:
        return "the repositioning group" if self.repositioning else f"group {self.link.group}"


@saving.part(
    "linking",
    saves="ahead closes_m _anchor _chains _ended_s _last_balise _missed_in_silence _repositioned",
    rebuilt="expected_m",
)
class LinkingStore:
    def __init__(self, state: OperatingState, log: EventLog, position: Position) -> None:
        self.ahead: list[Announced] = []
        """The first is the expected group (3.4.4.4.1, 3.4.4.4.5)."""
        self.expected_m: float | None = None
        """The first possible location of the announced group read in this cycle (3.13.10.2.6 b)."""
        self.closes_m = inf
        """The min safe front end beyond which `overdue` has to be asked."""
        self._log = log
        self._position = position
        self._state = state
        self._anchor: Group | None = None
        """The last group received that is announced, or is the reference of the linking."""
        self._chains = 0
        self._ended_s: float | None = None
        self._last_balise: Reading | None = None
        self._missed_in_silence = False
        self._repositioned: Announced | None = None

    @property
    def _active(self) -> bool:
        return self._state.mode in functions.LINKING_CHECK

    @property
    def checked(self) -> bool:
        """Linking consistency is checked: the mode asks for it, and groups are announced (3.4.4.2.1.1)."""
        return self._active and bool(self.ahead)

    def begin_cycle(self) -> None:
        self.expected_m = None

    def mode_changed(self, left: Mode) -> None:
        if self._active != (left in functions.LINKING_CHECK):
            self._excuse_ended()
            self.settle()

    def settle(self) -> None:
        """3.6.4.2.2: choose the SOLR. Due after every change of the linking or of the last group."""
        self._position.refer_to(self._anchor if self.checked else None)
        self.measure()

    def measure(self) -> None:
        """Due when the antenna's distance to the front changes."""
        offset_m = _ANTENNA_REACH_M + self._position.antenna_to_min_front_m
        self.closes_m = self.ahead[0].last_m + offset_m if self.ahead else inf

    def accept(self, packet: Linking, reference: Reference) -> None:
        """Replace the announced groups, or with infill those beyond the main signal.

        3.4.4.2.1, 3.6.3.2.6, 3.6.4.2.2.2, 3.7.3.1 m, n.
        """
        group, links = reference.group, packet.links
        places: list[tuple[int, float]]
        if group is None:
            index = next(
                (i for i, each in enumerate(self.ahead) if each.location is reference.main_signal), None
            )
            if index is None:
                self._log.rejected("Infill linking", "its main signal is no longer announced", "3.8.4.6.4")
                return
            del self.ahead[index + 1 :]
            places = self._chain(links, self.ahead[index].chain, self.ahead[index].chain_m, reference)
            passed = 0
        else:
            if not group.chain:
                group.chain = self._new_chain()
            places = self._chain(links, group.chain, group.chain_m, reference)
            self.ahead, self._anchor, self._ended_s = [], group, None
            passed = self._tie_passed(links, places, group, reference.heading)
            if self._active and passed < len(links):
                self._position.refer_to(self._anchor)
        origin = reference.at(0.0)
        locations = [origin, *(origin.plus(link.distance_m) for link in links)]
        self.ahead += [
            Announced(links[i], locations[i + 1], locations[i], *places[i]) for i in range(passed, len(links))
        ]
        if len(self.ahead) > CAPACITY:
            self._log.rejected("Linking", f"only the nearest {CAPACITY} groups fit", "SUBSET-040 4.3.2.1")
            del self.ahead[CAPACITY:]
        self._excuse_ended()
        self.settle()

    def _new_chain(self) -> int:
        self._chains += 1
        return self._chains

    def _chain(
        self, links: tuple[Link, ...], chain: int, start_m: float, reference: Reference
    ) -> list[tuple[int, float]]:
        """3.6.4.2.5 a: the linking distance is not known across a repositioning group."""
        places = []
        for link in links:
            if link.group.nid_bg == UNKNOWN_NID_BG:
                chain = self._new_chain()
            places.append((chain, start_m + reference.heading * (reference.shift_m + link.distance_m)))
        return places

    def _tie_passed(
        self, links: tuple[Link, ...], places: list[tuple[int, float]], reference: Group, heading: int
    ) -> int:
        """Link the groups received since the reference. Says how many links are thereby behind the train."""
        passed = 0
        for group in self._position.history.groups:
            if group.serial > reference.serial and group.linked and group.crossed == heading:
                index = next((i for i in range(passed, len(links)) if links[i].group == group.id), None)
                if index is not None:
                    group.chain, group.chain_m = places[index]
                    self._anchor, passed = group, index + 1
        return passed

    def _excuse_ended(self) -> None:
        """A window that has already ended cannot be missed (3.4.4.4.5.1)."""
        antenna_m = self._position.min_front_m - self._position.antenna_to_min_front_m
        for announced in self.ahead:
            if antenna_m <= announced.last_m:
                break
            announced.lapsed = True

    def find(self, identity: GroupId) -> Announced | None:
        return next(
            (each for each in self.ahead if each.link.group == identity and not each.repositioning), None
        )

    def offset_m(self, announced: Announced, reading: Reading) -> float:
        """3.4.4.4.3: how far in rear of its window (negative) or beyond it that reading is; 0 inside."""
        min_m, max_m = self._position.antenna_at(reading)
        return min(max_m - announced.first_m, 0.0) or max(min_m - announced.last_m, 0.0)

    def detected(self, reading: Reading) -> None:
        """Any balise at all."""
        self._last_balise, self._missed_in_silence = reading, False

    def found(self, announced: Announced, group: Group) -> None:
        """Give the group its announced accuracy and orientation, and expect the next.

        3.4.4.4.6 a, 3.4.2.3.2.2, 3.6.4.1.3.
        """
        group.chain, group.chain_m = announced.chain, announced.chain_m
        group.accuracy_m = announced.link.accuracy_m
        if not group.nominal:
            heading = announced.location.ahead * self._position.sign
            group.nominal = heading if announced.link.nominal else -heading
        self._anchor = group
        self._repositioned = announced if announced.repositioning else None  # 3.16.2.7.2.1 b
        self._drop(announced)

    def _drop(self, announced: Announced) -> None:
        del self.ahead[: self.ahead.index(announced) + 1]
        self._ended_s = None

    def fail(
        self, reason: str, clause: str, error: ErrorCode, trip: Event | None = None, missed: bool = False
    ) -> Fault:
        """3.4.4.2.3, 3.4.4.4.6 b, c, 3.16.2.3.1: give up the expected group, with its linking reaction."""
        expected = self.ahead[0]
        if trip is None and expected.link.reaction is Reaction.TRIP:
            trip = Event.LINKING_TRIP
        brake = trip is None and expected.link.reaction is Reaction.SERVICE_BRAKE
        reaction = "train trip" if trip else "service brake" if brake else "no reaction"
        first_m, last_m = map(self._position.on_track, (expected.first_m, expected.last_m))
        message = (
            f"Linking: {expected} {reason} (expected from {first_m:.1f} m to {last_m:.1f} m); {reaction}"
        )
        # Only a group that was read has a message that the fault rejects.
        self._log.warning(
            "linking_error", message, clause, source="" if missed else group_source(expected.link.group)
        )
        self._position.groups_done.append(expected.link.group)
        self._drop(expected)
        self.settle()
        return Fault(
            kind=FaultKind.LINKING, trip=trip, service_brake=brake, error=error, group=expected.link.group
        )

    def overdue(self, now_s: float) -> bool:
        """3.16.2.3.1.1: the window ended so long ago that no telegram can still come."""
        if self._position.min_front_m <= self.closes_m:
            self._ended_s = None
            return False
        if self._ended_s is None:
            self._ended_s = now_s
        return now_s - self._ended_s >= TELEGRAM_DELAY_S

    def miss(self) -> list[Fault]:
        """3.16.2.3.1 b, 3.16.2.7.1.1: the expected window has ended."""
        expected = self.ahead[0]
        if expected.lapsed or not self._active:
            del self.ahead[0]
            if not (self.ahead and self.ahead[0].lapsed):
                self._ended_s = None
            self.settle()
            return []
        last = self._last_balise
        silent = last is None or self.offset_m(expected, last) < 0
        twice, self._missed_in_silence = silent and self._missed_in_silence, silent
        faults = [
            self.fail("was not found in its expectation window", "3.16.2.3.1", ErrorCode.LINKING, missed=True)
        ]
        if twice:
            message = "No balise was detected in two expectation windows in a row; service brake"
            self._log.warning("linking_error", message, "3.16.2.7.1.1")
            faults.append(
                Fault(
                    kind=FaultKind.RAMS,
                    trip=None,
                    service_brake=True,
                    error=ErrorCode.DOUBLE_LINKING,
                    group=expected.link.group,
                )
            )
        return faults

    def watched(self, reading: Reading) -> Announced | None:
        """3.16.2.7.2.1: the repositioning group already received, while its window lasts."""
        if self._repositioned is not None and self.offset_m(self._repositioned, reading) > 0:
            self._repositioned = None
        return self._repositioned

    def cut(self, beyond_m: float) -> None:
        """Drop the groups announced beyond that location (A.3.4.1.3 [1], [10])."""
        self.ahead = [each for each in self.ahead if each.location.max_m <= beyond_m + TOLERANCE_M]
        self.settle()

    def clear(self) -> None:
        self.ahead = []
        self._anchor = self._repositioned = self._ended_s = None
        self._missed_in_silence = False
        self.settle()
