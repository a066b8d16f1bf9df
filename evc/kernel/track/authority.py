"""One movement authority with its sections and timers (3.8.3, 3.8.4, 3.8.5)."""

from dataclasses import dataclass
from math import inf

from msgspec import Struct

from evc.kernel import saving
from evc.kernel.position.location import TOLERANCE_M, Location
from evc.kernel.position.position import Position
from evc.kernel.position.reference import Reference
from evc.kernel.track.cuts import CutCause
from evc.kernel.track.route import End
from evc.language.packets import MovementAuthority, ReleaseSpeed


@saving.value("section")
@dataclass(slots=True)
class Section:
    start: Location
    end: Location
    stop: Location | None = None
    """Where its timer stops; None if it has no timer."""
    expiry_s: float = inf
    stopped: bool = False
    reentered: bool = False
    """The train has backed over the stop location (3.8.4.2.4)."""


@saving.value("authority timer")
@dataclass(slots=True)
class Timer:
    """The End Section timer, or the overlap timer."""

    start: Location
    timeout_s: float
    started_s: float | None = None

    @property
    def expiry_s(self) -> float:
        return inf if self.started_s is None else self.started_s + self.timeout_s

    def take_over(self, old: "Timer | None", max_front_m: float) -> None:
        """3.8.4.1.3, 3.8.4.1.4, 3.8.4.4.4, 3.8.4.4.5: the start location is already behind the front."""
        if self.start.max_m < max_front_m:
            if old is not None and old.started_s is not None:
                self.started_s = old.started_s
            else:
                self.started_s = self.timeout_s = -inf


class Timeout(Struct, frozen=True):
    cause: CutCause
    what: str
    clause: str


def _seconds(timeout_s: float | None) -> float:
    return inf if timeout_s is None else timeout_s


@saving.value(
    "authority",
    saves="sections speed_mps _speed_expiry_s _danger_point _overlap _end_timer _overlap_timer _stop_svl "
    "_release due_s _due_min_m _due_max_m",
)
class Authority:
    def __init__(self, packet: MovementAuthority, reference: Reference) -> None:
        """Place the sections, and start the timers that count from the message.

        3.8.1.1, 3.8.3.1, 3.8.3.2, 3.8.3.3, 3.8.3.3.1, 3.8.3.6, 3.8.3.9.
        """
        self.sections: list[Section] = []
        end = reference.at(0.0)
        for given in packet.sections:
            section = Section(end, end.plus(given.length_m))
            if given.timer is not None:  # 3.8.4.2.1, 3.8.4.6.5
                section.stop = end.plus(given.timer.stop_m)
                section.expiry_s = reference.time_s + _seconds(given.timer.timeout_s)
            self.sections.append(section)
            end = section.end
        self.speed_mps = packet.target_speed_mps
        self._speed_expiry_s = reference.time_s + _seconds(packet.target_timeout_s)  # 3.8.4.3.1
        self._danger_point = packet.danger_point
        self._overlap = overlap = packet.overlap
        self._end_timer = self._overlap_timer = None
        if packet.end_timer is not None:
            start = end.plus(-packet.end_timer.start_before_end_m)
            self._end_timer = Timer(start, _seconds(packet.end_timer.timeout_s))
        if overlap is not None:
            self._overlap_timer = Timer(
                end.plus(-overlap.timer_start_before_end_m), _seconds(overlap.timeout_s)
            )
        self._stop_svl: Location | None = None
        """A conditional emergency stop between the EOA and the SvL."""
        self._release: ReleaseSpeed | None = None
        """Without danger point and overlap."""
        self.due_s = self._due_min_m = self._due_max_m = -inf
        """Until the time or a safe front end passes these, only a stop or a backward move can matter."""

    @property
    def eoa(self) -> Location:
        """The EOA or LOA."""
        return self.sections[-1].end

    @property
    def svl(self) -> Location:
        """3.8.4.5.1, as if there were no LOA."""
        margin = self._overlap or self._danger_point
        svl = self.eoa if margin is None else self.eoa.plus(margin.beyond_end_m)
        return svl if self._stop_svl is None or svl.max_m <= self._stop_svl.max_m else self._stop_svl

    @property
    def limit(self) -> Location:
        """The furthest location that is supervised."""
        return self.eoa if self.speed_mps else self.svl

    def end(self, national_release_mps: float) -> End:
        """The EOA or LOA, with its SvL and release speed (3.8.4.5.2)."""
        eoa = self.eoa
        if self.speed_mps:
            return End(
                kind="ma",
                eoa_m=eoa.m,
                trip_m=eoa.min_m,
                eoa_max_m=eoa.max_m,
                svl_m=None,
                speed_mps=self.speed_mps,
            )
        margin = self._overlap or self._danger_point
        release = None if self._stop_svl else self._release if margin is None else margin.release_mps
        if release is ReleaseSpeed.NATIONAL:
            release = national_release_mps
        return End(
            kind="ma",
            eoa_m=eoa.m,
            trip_m=eoa.min_m,
            eoa_max_m=eoa.max_m,
            svl_m=self.svl.max_m,
            speed_mps=0.0,
            release=release,
        )

    def shortens(self, old: "Authority") -> bool:
        """Whether it ends in rear of the stored MA, or makes an LOA an EOA.

        3.8.5.1.3, 3.8.5.1.4, 3.8.5.2.4.
        """
        return not self.speed_mps and bool(old.speed_mps or self.svl.max_m < old.svl.max_m - TOLERANCE_M)

    def succeed(self, old: "Authority | None", infill: bool, position: Position) -> None:
        """3.8.5.1, 3.8.5.1.2: take the place of the stored MA."""
        for section in self.sections:  # 3.8.4.2.5
            section.stopped = section.stop is not None and section.stop.min_m < position.min_front_m
        if self._end_timer is not None:
            self._end_timer.take_over(None if old is None else old._end_timer, position.max_front_m)
        if self._overlap_timer is not None:
            self._overlap_timer.take_over(None if old is None else old._overlap_timer, position.max_front_m)
        if old is not None and infill:
            main_signal = self.sections[0].start
            kept = [each for each in old.sections if each.start.m < main_signal.m - TOLERANCE_M]
            if kept:
                kept[-1].end = main_signal
            self.sections[:0] = kept

    def withdraw(self, to: Location, release: ReleaseSpeed | None = None) -> None:
        """Make a location both EOA and SvL."""
        kept = [each for each in self.sections if each.start.m < to.m - TOLERANCE_M]
        if len(kept) < len(self.sections) or (self._end_timer and self._end_timer.start.max_m > to.max_m):
            self._end_timer = None
        self.sections = kept or [Section(to, to)]
        self.sections[-1].end = to
        self.speed_mps = 0.0
        self._danger_point = self._overlap = self._overlap_timer = self._stop_svl = None
        self._release = release
        self.due_s = -inf

    def withdraw_to_train(self, position: Position) -> None:
        """A.3.4.1.3 [11]. No section can time out afterwards (3.8.4.2.2)."""
        front = position.axis.fix(position.front_m, position.front_m, position.max_front_m)
        self.sections = []
        self._end_timer = None
        self.withdraw(front)

    def stop_at(self, stop: Location) -> bool:
        """3.10.2.2 b. Says whether there is a new EOA."""
        if stop.max_m <= self.eoa.min_m + TOLERANCE_M:
            self.withdraw(stop)
        elif self.speed_mps:
            self.withdraw(self.eoa)
        else:
            if stop.max_m <= self.svl.max_m + TOLERANCE_M:
                self._stop_svl = stop
            return False
        return True

    def current_section(self, front_m: float) -> int:
        last = len(self.sections) - 1
        return next((index for index, each in enumerate(self.sections) if front_m < each.end.m), last)

    def reposition(self, index: int, end: Location) -> None:
        """3.8.5.2, 3.8.5.2.2: that section gets a new end, and all that follows it keeps its length."""
        old_m = self.sections[index].end.m
        self.sections[index].end = start = end
        for section in self.sections[index + 1 :]:
            if section.stop is not None:
                section.stop = end.plus(section.stop.m - old_m)
            section.start, section.end = start, end.plus(section.end.m - old_m)
            start = section.end
        for timer in (self._end_timer, self._overlap_timer):
            if timer is not None:
                timer.start = end.plus(timer.start.m - old_m)
        self.due_s = -inf

    @property
    def request_expiry_s(self) -> float | None:
        """When the first running section timer, or the LOA speed timer, expires."""
        expiry_s = min((each.expiry_s for each in self.sections if not each.stopped), default=inf)
        if self.speed_mps:
            expiry_s = min(expiry_s, self._speed_expiry_s)
        return None if expiry_s == inf else expiry_s

    def needs_step(self, now_s: float, position: Position) -> bool:
        return (
            now_s > self.due_s
            or position.min_front_m > self._due_min_m
            or position.max_front_m > self._due_max_m
            or position.motion <= 0
        )

    def step(self, now_s: float, position: Position) -> Timeout | None:
        """Run the timers, and apply the first time-out. To be repeated until there is none."""
        timers = [timer for timer in (self._end_timer, self._overlap_timer) if timer is not None]
        for timer in timers:  # 3.8.4.1.1, 3.8.4.4.1, A.3.5.1
            if timer.started_s is None and position.max_front_m > timer.start.max_m:
                timer.started_s = now_s
        timeout = self._section_timeout(now_s, position) or self._end_timeout(now_s, position)
        self.due_s = min([self.request_expiry_s or inf, *(timer.expiry_s for timer in timers)])
        running = [each.stop.min_m for each in self.sections if each.stop is not None and not each.stopped]
        self._due_min_m = min(running, default=inf)
        self._due_max_m = min((timer.start.max_m for timer in timers if timer.started_s is None), default=inf)
        return timeout

    def _section_timeout(self, now_s: float, position: Position) -> Timeout | None:
        for section in self.sections:
            if section.stop is None:
                continue
            if position.min_front_m > section.stop.min_m:  # 3.8.4.2.3
                section.stopped = True
            elif section.stopped and position.motion < 0:  # 3.8.4.2.4
                section.reentered = True
            if (section.reentered and position.standstill) or (
                not section.stopped and now_s > section.expiry_s
            ):
                self.withdraw(section.start, ReleaseSpeed.NATIONAL)  # 3.8.4.2.2
                return Timeout(
                    CutCause.SECTION_TIMEOUT, "A section", "3.8.4.2.4" if section.reentered else "3.8.4.2.2"
                )
        return None

    def _end_timeout(self, now_s: float, position: Position) -> Timeout | None:
        if self._end_timer is not None and now_s > self._end_timer.expiry_s:  # 3.8.4.1.2
            self.withdraw_to_train(position)
            return Timeout(CutCause.END_SECTION_TIMEOUT, "The End Section", "3.8.4.1.2")
        overlap = self._overlap_timer
        # 3.8.4.4.2, 3.8.4.4.3
        if (
            overlap is not None
            and overlap.started_s is not None
            and (position.standstill or now_s > overlap.expiry_s)
        ):
            self._overlap = self._overlap_timer = None
            self.speed_mps = 0.0
            return Timeout(CutCause.OVERLAP_TIMEOUT, "The overlap", "3.8.4.4.2")
        if self.speed_mps and now_s > self._speed_expiry_s:  # 3.8.4.3.2
            self.speed_mps = 0.0
            return Timeout(CutCause.LOA_TIMEOUT, "The LOA speed", "3.8.4.3.2")
        return None

    def prune(self, behind_m: float) -> None:
        """A.3.6.2.1. A section whose timer still runs stays."""
        sections = self.sections
        while len(sections) > 1 and sections[0].end.min_m < behind_m:
            if sections[0].stop is not None and not sections[0].stopped:
                break
            del sections[0]
