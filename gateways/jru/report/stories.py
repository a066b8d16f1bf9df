"""The incidents as HTML. Whatever comes from a record is escaped here."""

from collections.abc import Sequence
from html import escape

from gateways.jru.report.course import Row
from gateways.jru.report.incidents import TRIP, Incident, Step
from gateways.jru.wire import utc

MOST_OPEN = 2
"""Stories that are told in full at first. More would push the other incidents off the first screen."""
_CONTEXT_RECORDS = 12
_TONES = {TRIP: "trip", "Emergency brake": "emergency", "Service brake": "service"}


def opened(stories: Sequence[Incident]) -> list[Incident]:
    """A brake at a standstill, such as the one of each start-up, is seldom what the reader looks for."""
    moving = [story for story in stories if not story.row.reading.standstill] or stories
    return list(moving) if len(moving) <= MOST_OPEN else []


def story_html(incident: Incident, is_open: bool = False, ending: str = "") -> str:
    """`ending` stands for a release that the page does not have."""
    row = incident.row
    tone = _TONES.get(incident.title, "fault")
    first = next(
        (step.title for step in incident.steps if step.row is row and step.title in _TONES), incident.title
    )
    title = f"{first}, then {incident.title.lower()}" if len(incident.causes) > 1 else incident.title
    facts = [utc.text(row.time_ms)[:22].replace("T", " "), f"km {row.run_m / 1000:.3f}", _whereabouts(row)]
    facts += [] if row.shown else ["began before this extract"]
    told = [step.row.reading.sequence for step in incident.steps if step.row.shown]
    near = [number for number in told if number >= row.reading.sequence] or told or [0]
    span = f"from={max(0, near[0] - _CONTEXT_RECORDS)}&amp;to={near[-1] + _CONTEXT_RECORDS}"
    steps = "".join(
        _step_html(step, span if step.row.reading.sequence in near else "") for step in incident.steps
    )
    last = f'<li><span></span><span></span><span></span><span class="what">{ending}</span></li>' * bool(
        ending
    )
    return (
        f'<details class="incident {tone}"{" open" * is_open}><summary><b>{title}</b> '
        f'<span class="when">{" · ".join(filter(None, facts))}</span>'
        + "".join(f'<span class="cause">{escape(cause)}</span>' for cause in incident.causes)
        + f"</summary><ol>{steps}{last}</ol></details>"
    )


def _step_html(step: Step, span: str) -> str:
    row, number = step.row, step.row.reading.sequence
    link = f'<a href="#record={number}{"&amp;" * bool(span)}{span}">record {number}</a>'
    return (
        f"<li>{link if row.shown else f'<span>record {number}</span>'}"
        f"<span>{utc.text(row.time_ms)[11:22]}</span><span>{_whereabouts(row)}</span>"
        f'<span class="what"><b>{step.title}</b> {escape(step.text)}</span></li>'
    )


def _whereabouts(row: Row) -> str:
    speed_kmh = row.reading.speed_kmh
    return ", ".join(
        filter(None, (row.place, "" if speed_kmh is None else f"{speed_kmh} km/h", row.reading.mode))
    )
