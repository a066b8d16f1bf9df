"""What the on-board made of each message from the track. Only a note can say that an MA was accepted."""

from msgspec import Struct

from evc.ports.causes import Cause
from gateways.jru.report.content import Decoded
from gateways.jru.report.course import Row

UNKNOWN = "acceptance unknown"
_MA_IGNORED = "MA ignored"
_WORDS = {
    "authority": "accepted",
    "buffered": "kept for later",
    "rejected": "rejected",
    "linking_error": "rejected",
    "ignored": "ignored",
    "covered": "ignored",
}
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
        self._rejections: list[tuple[Row, Arrival | None]] = []
        self._in_doubt: list[tuple[Row, Cause, Arrival]] = []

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

    def judged(self, note: Row, cause: Cause) -> Arrival | None:
        """Gives the message that the note is about: of a group, the telegram that matters most."""
        arrivals = self._by_source.get(cause.source, [])
        authorities = [each for each in arrivals if each.has_authority and each.label != _MA_IGNORED]
        concerned = authorities if cause.authority or cause.event == "authority" else []
        about = next(iter(concerned or authorities or arrivals), None)
        if cause.event == "rejected" and cause.authority:
            self._rejections.append((note, about))
        if cause.event in _WORDS:
            word = _WORDS[cause.event]
            for arrival in concerned or arrivals:
                if len(arrival.notes) < _MOST_NOTES:
                    arrival.notes.append(note.reading.sequence)
                if arrival in concerned:
                    self._label(arrival, f"MA {word}")
                elif arrival in authorities:
                    self._in_doubt.append((note, cause, arrival))
                elif not arrival.has_authority and cause.event != "authority":
                    self._label(arrival, f"information {word}")
        return about

    def conclude(self) -> list[tuple[Row, Arrival | None]]:
        """End a moment. Gives the note of each rejected authority, with its message if that is recorded.

        An MA that no note has named shares the fate of its message.
        """
        for note, cause, arrival in self._in_doubt:
            if arrival.label == UNKNOWN and cause.event != "buffered":
                self._label(arrival, f"MA {_WORDS[cause.event]}")
                if cause.event == "rejected":
                    self._rejections.append((note, arrival))
        rejections, self._rejections, self._in_doubt = self._rejections, [], []
        return rejections

    def _label(self, arrival: Arrival, label: str) -> None:
        arrival.label = label
        if arrival.row.shown:
            self.labels[arrival.row.reading.sequence] = label, arrival.notes
