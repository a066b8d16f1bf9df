"""Tells each brake and trip as a story of records, and lists the faults and rejected authorities."""

from collections import Counter, deque
from collections.abc import Sequence

from msgspec import Struct

from evc.ports.causes import Cause
from gateways.jru.reading.limits import MONITORING
from gateways.jru.reading.moments import Moment
from gateways.jru.recording import DIVERGED
from gateways.jru.report.course import BRAKES, Row
from gateways.jru.report.verdicts import UNKNOWN, Arrival

TRIP = "Trip"
_GRAVITY = ("Service brake", "Emergency brake", TRIP)
_WITH_AUTHORITY = ("FS", "AD", "LS", "OS", "SM")
_FAULTS = {
    "linking_error": "Linking error",
    "radio_lost": "Radio link lost",
    "contact_lost": "Radio contact lost",
    "no_answer": "RBC does not answer",
    "emergency_stop": "Emergency stop",
    "authority_timeout": "Authority timed out",
    "authority_shortened": "Authority shortened",
    "system_failure": "System failure",
    "odometer_unsafe": "Odometer unsafe",
    "btm_alarm": "Balise reader alarm",
    "no_brake_model": "No brake model",
    "stm_failed": "STM failed",
    "ato_failed": "ATO failed",
}
_STANDARD_FAULTS = {12: "Balise group error", 13: "Radio error"}
_STATUS_MESSAGE = 23
_WARNINGS = {2: "Overspeed", 3: "Warning"}
_INTERVENTION = 4
_OLD_REASONS = "brake reasons: "
_OVERSPEED = "overspeed (speed and distance monitoring)"
_NOT_RECORDED = "The cause is not recorded"
_MOST_STEPS = 40


class Step(Struct, frozen=True):
    row: Row
    title: str
    text: str = ""


class Incident(Struct):
    title: str
    row: Row
    """The command, the trip or the fault."""
    causes: list[str]
    """The first, and then that of anything graver."""
    steps: list[Step]
    standing: set[str] = set()
    interrupted: bool = False
    stopped: bool = False

    def add(self, row: Row, title: str, text: str = "") -> None:
        if len(self.steps) >= _MOST_STEPS:
            self.steps[-2:] = [Step(self.steps[-2].row, "…", "The list of events has the further steps")]
        self.steps.append(Step(row, title, "" if text in self.causes else text))

    def worsen(self, title: str, cause: str) -> None:
        if _GRAVITY.index(title) > _GRAVITY.index(self.title):
            self.title = title
            if cause not in self.causes:
                self.causes.append(cause)


class _Background:
    """What held before an incident. A hole or a start-up leaves it unknown."""

    def __init__(self) -> None:
        self.mode: str | None = None
        self.authority: Step | None = None
        self.restriction: Step | None = None
        self.faults: deque[Step] = deque(maxlen=3)
        self.warnings: dict[str, Step] = {}
        self.reasons = ""
        """As an on-board that records no causes names them."""

    def steps(self) -> list[Step]:
        authority = self.authority if self.mode in _WITH_AUTHORITY else None
        known = [step for step in (authority, self.restriction) if step is not None]
        return sorted(
            [*known, *self.faults, *self.warnings.values()], key=lambda step: step.row.reading.sequence
        )


class Incidents:
    def __init__(self) -> None:
        self.stories: list[Incident] = []
        """The brakes and trips that reach into the span of the page."""
        self.faults: list[Incident] = []
        self.commands: Counter[str] = Counter()
        """By brake, within the span."""
        self.rejections = 0
        self._before = _Background()
        self._open: Incident | None = None
        self._unsure = set(BRAKES.values())
        """The brakes that may have been commanded unseen."""
        self._maybe_standing: set[str] = set()
        """Those that stood when a hole began."""

    @property
    def open(self) -> Incident | None:
        return self._open

    def begin(self, moment: Moment, row: Row) -> None:
        """`row` is the moment's first record."""
        incident = self._open
        if moment.start_up:
            if incident is not None:
                incident.add(row, "Start-up", "The on-board starts anew; no release was recorded")
            self._open, self._unsure, self._maybe_standing = None, set(), set()
            self._before = _Background()
        elif moment.hole:
            if incident is not None:
                incident.add(row, "Hole", moment.hole)
                incident.interrupted = True
                self._maybe_standing |= incident.standing
            mode, self._before, self._unsure = self._before.mode, _Background(), set(BRAKES.values())
            self._before.mode = mode
        elif incident is not None and row.shown and incident is not next(reversed(self.stories), None):
            self.stories.append(incident)

    def arrived(self, arrival: Arrival, explained: bool) -> None:
        if arrival.has_authority and not explained:
            text = f"{UNKNOWN.capitalize()}. {arrival.row.summary}"
            self._before.authority = Step(arrival.row, "Last MA received", text)

    def noted(self, note: Row, cause: Cause, about: Arrival | None) -> None:
        before = self._before
        self.rejections += note.shown and cause.event == "rejected"
        if cause.event == "authority":
            before.authority = Step(note, "Authority", note.summary)
            before.faults.clear()
        elif cause.event == "ceiling" and cause.ceiling_kmh is not None:
            before.restriction = Step(note, "Restriction", note.summary)
        elif cause.event in _FAULTS:
            self._fault(note, _FAULTS[cause.event], about)

    def authority_rejected(self, note: Row, about: Arrival | None) -> None:
        self._fault(note, "Authority rejected", about)

    def _fault(self, row: Row, title: str, about: Arrival | None = None) -> None:
        self._before.faults.append(Step(row, title, row.summary))
        if row.shown:
            in_force = self._before.authority if self._before.mode in _WITH_AUTHORITY else None
            steps = [] if in_force is None else [in_force]
            steps += [] if about is None else [Step(about.row, "Received", about.row.summary)]
            self.faults.append(Incident(title, row, [row.summary], [*steps, Step(row, title)]))

    def conclude(self, rows: Sequence[Row], explained: bool) -> None:
        """End a moment, whose notes and arrivals have been told."""
        for row in rows:
            self._remember(row, explained)
        mode = rows[-1].reading.mode or self._before.mode
        if mode == "TR" and self._before.mode not in ("TR", None):
            self._trip(rows)
        for row in rows:
            if row.reading.message in BRAKES and row.reading.error is None:
                self._command(row, rows)
        if self._open is not None:
            self._follow(self._open, rows, mode)
        self._forget(rows, mode)

    def _remember(self, row: Row, explained: bool) -> None:
        reading, before = row.reading, self._before
        if reading.message == MONITORING and reading.error is None:
            title, permitted_kmh = (
                _WARNINGS.get(reading.variables["M_SDMSUPSTAT"]),
                reading.variables["V_PERM"],
            )
            limit = f"{permitted_kmh} km/h" if permitted_kmh <= 600 else ""
            if title is not None and title not in before.warnings:
                before.warnings[title] = Step(row, title, f"{limit} is permitted" * bool(limit))
            if limit and not explained and not before.warnings:
                before.restriction = Step(row, "Restriction", f"Permitted speed {limit}")
        elif reading.text is not None and reading.message == 255:
            if reading.text.startswith(_OLD_REASONS):
                reasons = row.summary.removeprefix(_OLD_REASONS).replace("speed_and_distance", _OVERSPEED)
                before.reasons = "" if reasons == "none" else reasons.replace("_", " ")
            elif reading.text.startswith(DIVERGED):
                self._fault(row, "Replay differs")
        elif reading.message in _STANDARD_FAULTS and not explained:
            self._fault(row, _STANDARD_FAULTS[reading.message])

    def _forget(self, rows: Sequence[Row], mode: str | None) -> None:
        before = self._before
        for row in rows:
            reading = row.reading
            if reading.message == MONITORING and reading.variables.get("M_SDMSUPSTAT", 0) < min(_WARNINGS):
                before.warnings.clear()
            elif reading.cause and reading.cause.event == "ceiling" and reading.cause.ceiling_kmh is None:
                before.restriction = None
        before.mode = mode

    def _trip(self, rows: Sequence[Row]) -> None:
        notes = [row for row in rows if row.reading.cause is not None and row.reading.cause.mode == "TR"]
        row = notes[0] if notes else next(row for row in rows if row.reading.mode == "TR")
        unseen = "emergency" in self._unsure and not any(each.reading.message == 3 for each in rows)
        cause = (
            row.summary if notes else self._unseen(TRIP) if unseen else self._cause_of("emergency", rows)[1]
        )
        incident = self._incident(row, TRIP, cause)
        incident.add(row, TRIP, cause)
        if unseen:
            self._unsure.discard("emergency")
            self.commands["emergency"] += row.shown and "emergency" not in self._maybe_standing
            incident.standing.add("emergency")

    def _command(self, row: Row, rows: Sequence[Row]) -> None:
        brake = BRAKES[row.reading.message]
        title = f"{brake.capitalize()} brake"
        unseen = brake in self._unsure and brake not in self._maybe_standing and self._before.mode is not None
        self._unsure.discard(brake)
        self._maybe_standing.discard(brake)
        incident = self._open
        if not row.reading.variables["M_BRAKE_COMMAND_STATE"]:
            row.summary = "Released"
            if unseen:
                self.commands[brake] += row.shown
                incident = self._incident(row, title, self._unseen("command"), resumes=True)
            if incident is not None and (unseen or brake in incident.standing):
                self._stop(incident, row)
                incident.standing.discard(brake)
                incident.add(row, "Release", f"The {brake} brake is released")
            return
        note, cause = self._cause_of(brake, rows)
        row.summary = f"Commanded. {cause}"
        if incident is None or incident.interrupted or brake not in incident.standing:
            self.commands[brake] += row.shown
            incident = self._incident(row, title, cause)
            incident.standing.add(brake)
            incident.add(row, title, "" if note is not None and note.reason == "trip" else cause)

    def _incident(self, row: Row, title: str, cause: str, resumes: bool = False) -> Incident:
        """The one that is under way, made graver if need be, or else a new one."""
        incident = self._open
        if incident is not None and (resumes or not incident.interrupted):
            incident.worsen(title, cause)
            return incident
        steps = [
            Step(it.row, it.title) if it.text.partition("; at ")[0] in cause else it
            for it in self._before.steps()
        ]
        incident = self._open = Incident(title, row, [cause], steps, stopped=row.reading.standstill)
        self._before.faults.clear()
        if row.shown:
            self.stories.append(incident)
        return incident

    def _cause_of(self, brake: str, rows: Sequence[Row]) -> tuple[Cause | None, str]:
        notes = [(cause, row.summary) for row in rows if (cause := row.reading.cause) and cause.brake]
        if notes:
            # One reason may command both brakes at once.
            return next((note for note in notes if note[0].brake == brake), notes[0])
        # Other on-boards, and earlier releases, leave only hints.
        hints = [self._before.reasons] if self._before.reasons else []
        for row in rows:
            codes = row.reading.variables
            if row.reading.message == _STATUS_MESSAGE and codes.get("SYSTEM_STATUS_MESSAGE"):
                hints.append(f"the display says: {row.summary.removeprefix('SYSTEM_STATUS_MESSAGE ')}")
            elif codes.get("M_SDMSUPSTAT") == _INTERVENTION and not hints:
                hints.append(_OVERSPEED)
        return None, f"Reason: {'; '.join(hints)}. No figures are recorded" if hints else _NOT_RECORDED

    @staticmethod
    def _unseen(what: str) -> str:
        return f"The {what.lower()} and its cause are among the records that are missing"

    def _follow(self, incident: Incident, rows: Sequence[Row], mode: str | None) -> None:
        told = {*incident.causes, *(step.text for step in incident.steps)}
        for row in rows:
            cause = row.reading.cause
            if cause is not None and cause.brake and cause.reason != "trip" and row.summary not in told:
                incident.add(row, "Further cause", row.summary)
        self._stop(incident, rows[0])
        if not incident.standing and mode != "TR":
            self._open = None

    @staticmethod
    def _stop(incident: Incident, row: Row) -> None:
        if row.reading.standstill and not incident.stopped:
            incident.stopped = True
            incident.add(row, "Standstill", f"{row.run_m - incident.row.run_m:.0f} m after the first command")
