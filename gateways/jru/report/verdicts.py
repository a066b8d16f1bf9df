"""What the on-board made of each message from the track. Only a note can say that an MA was accepted."""

from msgspec import Struct

from gateways.jru.report.content import Decoded
from gateways.jru.report.course import Row

ACCEPTED, REJECTED, UNKNOWN = "MA accepted", "MA rejected", "acceptance unknown"
_REFUSALS = ("rejected", "linking_error")
_IGNORED = ("ignored", "covered")
_MOST_REMEMBERED = 512
_MOST_IN_A_GROUP = 8
_MOST_NOTES = 20


class Arrival(Struct, eq=False):
    """A telegram or a radio message."""

    row: Row
    has_authority: bool
    label: str = ""
    notes: list[int] = []
    """The records that say more."""


class Verdicts:
    def __init__(self) -> None:
        self.explained = False
        """Whether the on-board has recorded any cause since its start."""
        self.unexplained = 0
        """The messages shown whose acceptance is unknown for lack of causes."""
        self.labels: dict[int, tuple[str, list[int]]] = {}
        """The label and the notes of each shown record that has any."""
        self._by_source: dict[str, list[Arrival]] = {}
        self._last_group = ""

    def start_up(self) -> None:
        self.explained = False
        self._by_source.clear()

    def arrived(self, row: Row, decoded: Decoded) -> Arrival:
        arrival = Arrival(row, decoded.has_authority)
        if arrival.has_authority or not (self.explained or decoded.summary.endswith("no packets")):
            self._label(arrival, UNKNOWN)
            self.unexplained += row.shown and not self.explained
        for source in decoded.sources:
            earlier = self._by_source.pop(source, [])
            self._by_source[source] = [*self._same_passage(source, earlier, decoded), arrival]
        while len(self._by_source) > _MOST_REMEMBERED:
            del self._by_source[next(iter(self._by_source))]
        if row.reading.message == 6 and decoded.sources:
            self._last_group = decoded.sources[-1]
        return arrival

    def _same_passage(self, source: str, earlier: list[Arrival], decoded: Decoded) -> list[Arrival]:
        """The telegrams of this group that came just before, unless the group is being read anew."""
        balise = decoded.summary.partition(":")[0]
        again = any(each.row.summary.startswith(balise) for each in earlier)
        return earlier if source == self._last_group and not again and len(earlier) < _MOST_IN_A_GROUP else []

    def judged(self, note: Row) -> Arrival | None:
        """Gives the message that the note is about: of a group, the telegram that matters most."""
        cause = note.reading.cause
        assert cause is not None
        arrivals = self._by_source.get(cause.source, [])
        authorities = [each for each in arrivals if each.has_authority and each.label != "MA ignored"]
        concerned = authorities if cause.authority or cause.event == "authority" else []
        if cause.event not in ("authority", "buffered", *_REFUSALS, *_IGNORED):
            return arrivals[-1] if arrivals else None
        for arrival in concerned or arrivals:
            if len(arrival.notes) < _MOST_NOTES:
                arrival.notes.append(note.reading.sequence)
            self._label(arrival, _label(cause.event, arrival in concerned, arrival.label))
        return next(iter(concerned or arrivals), None)

    def _label(self, arrival: Arrival, label: str) -> None:
        arrival.label = label
        if arrival.row.shown:
            self.labels[arrival.row.reading.sequence] = label, arrival.notes


def _label(event: str, of_authority: bool, before: str) -> str:
    """What became of an MA counts for more than what became of the rest of its message."""
    if event == "authority":
        return ACCEPTED if of_authority else before
    word = "rejected" if event in _REFUSALS else "ignored" if event in _IGNORED else "kept for later"
    return f"MA {word}" if of_authority else before if before.startswith("MA ") else f"information {word}"
