"""Puts the page together: one file, which loads nothing and runs no script but its own."""

import html
from base64 import b64encode
from collections.abc import Iterable, Iterator
from hashlib import sha256
from importlib.resources import files
from string import Template

from evc.errors import InputError
from evc.runtime.textfile import printable
from gateways.jru.reading.entries import Entry, Selection, Source
from gateways.jru.report.blocks import BLOCK
from gateways.jru.report.course import BRAKES
from gateways.jru.report.incidents import TRIP, Incident
from gateways.jru.report.run import Run, Span, TooManyRecordsError
from gateways.jru.report.stories import opened, story_html
from gateways.jru.wire import utc

MOST_RECORDS = 2_000_000
"""Two days of running. A browser holds about 400 bytes for each."""
_MOST_NOTICES = 5
_MOST_NAMES = 8
_MOST_LISTED = 12
"""Incidents of each kind that are shown at first."""
_SCRIPTS = ("record.js", "view.js", "search.js", "charts.js", "events.js", "incidents.js")


def render(source: Source, entries: Iterable[Entry], selection: Selection) -> list[bytes]:
    """The pieces of the page. `entries` are those of the source."""
    try:
        run = Run(entries, selection, MOST_RECORDS)
    except TooManyRecordsError as error:
        reached = utc.text(error.entry.time_ms) or f"record {error.entry.sequence}"
        raise InputError(
            f"{source.path}: a page holds {MOST_RECORDS:,} records, and these reach only to {reached}; "
            "choose a span with --from and --to"
        ) from None
    if not run.shown.count and selection != Selection():
        raise InputError(f"{source.path}: no record lies in this span; it holds {_extent(run.whole)}")
    incidents, told = run.incidents, opened(run.incidents.stories)
    ending = "The extract ends before the release" if selection.to_ms else "The records end before a release"
    lists = {
        "stories": [
            story_html(it, any(it is each for each in told), ending * (it is incidents.open))
            for it in incidents.stories
        ],
        "faults": [story_html(it, len(incidents.faults) == 1 and not told) for it in incidents.faults],
    }
    script, style = "".join(map(_asset, _SCRIPTS)), _asset("report.css")
    extract = run.shown.count < run.whole.count
    head, tail = _asset("report.html").split("$data")
    page = Template(head).substitute(
        policy=f"default-src 'none'; script-src '{_digest(script)}'; style-src '{_digest(style)}'",
        title="Extract of a juridical record" if extract else "Juridical record",
        name=html.escape(printable("/".join(source.path.resolve().parts[-2:]))),
        facts="".join(f"<div><dt>{title}</dt><dd>{_shown(text)}</dd></div>" for title, text in _facts(run)),
        notices="".join(
            f'<li class="{kind}">{_shown(text[:1].upper() + text[1:])}</li>'
            for kind, text in _notices(source, run)
        ),
        stories=_listed("stories", lists["stories"]) or f"<p>{_no_brake(run)}</p>",
        faults="<h2>Rejected authorities and faults</h2>" * bool(incidents.faults)
        + _listed("faults", lists["faults"]),
        style=style,
    )
    whole = {
        "block": BLOCK,
        "verdicts": run.verdicts.labels,
        "more": {name: each[_MOST_LISTED:] for name, each in lists.items()},
        **{name: getattr(run, name) for name in ("pauses", "holes", "start_ups", "names")},
    }
    end = Template(tail).substitute(script=script)
    return [page.encode(), *run.blocks.elements, run.packer.element("whole", whole), end.encode()]


def _listed(name: str, incidents: list[str]) -> str:
    if not incidents:
        return ""
    more = f'<button type="button" data-more="{name}">Show all {len(incidents):,}</button>'
    return (
        f'<div id="{name}">{"".join(incidents[:_MOST_LISTED])}</div>{more * (len(incidents) > _MOST_LISTED)}'
    )


def _no_brake(run: Run) -> str:
    return f"No brake command and no trip is among the records{', but some are missing' * bool(run.holes)}."


def _facts(run: Run) -> Iterator[tuple[str, str]]:
    yield "Records", f"{run.shown.count:,}"
    if run.shown.times_ms is not None:
        yield from zip(("From (UTC)", "To (UTC)"), map(_time, run.shown.times_ms), strict=True)
    if run.run_m is not None:
        yield "Distance run", f"{(run.run_m[1] - run.run_m[0]) / 1000:.2f} km"
        yield "Highest speed", f"{run.highest_kmh} km/h"
        for name in BRAKES.values():
            yield f"{name.capitalize()} brake", _counted(run, run.incidents.commands[name], "command")
        yield "Trips", _counted(run, sum(map(_is_trip_in_span, run.incidents.stories)), "trip")
    if run.incidents.rejections:
        yield "Rejections", f"{run.incidents.rejections:,}"
    for title, names in (("On-board", run.engines), ("Driver", run.drivers)):
        if known := [str(name) for name in names if name is not None]:
            yield title, ", ".join(_at_most(_MOST_NAMES, known))


def _is_trip_in_span(story: Incident) -> bool:
    return any(step.title == TRIP and step.row.shown for step in story.steps)


def _counted(run: Run, count: int, noun: str) -> str:
    """Anything may have happened in a hole."""
    counted = f"{count:,} {noun}{'s' * (count != 1)}"
    return counted if not run.holes else f"at least {counted}" if count else "unknown"


def _notices(source: Source, run: Run) -> Iterator[tuple[str, str]]:
    if run.shown.count < run.whole.count:
        yield (
            "remark",
            f"This is an extract: the source holds {_extent(run.whole)}. The figures above count only what "
            "happened within the extract; km counts from the source's first record",
        )
    faults = source.damage + source.findings
    for text in _at_most(_MOST_NOTICES, faults):
        yield "fault", text
    if run.holes:
        yield "hole", "; ".join(_at_most(_MOST_NOTICES, list(run.holes.values())))
    if run.verdicts.unexplained:
        yield (
            "remark",
            "This on-board recorded no causes, so acceptance is unknown: an authority or other information "
            "in the list may have been rejected",
        )
    for text in source.remarks:
        yield "remark", text
    if not faults:
        yield "sound", source.assurance()


def _extent(span: Span) -> str:
    times = "" if span.times_ms is None else " from {} to {}".format(*map(utc.text, span.times_ms))
    return f"{span.count:,} record{'s' * (span.count != 1)}{times}"


def _time(time_ms: int) -> str:
    return utc.text(time_ms)[:19].replace("T", " ")


def _shown(text: str) -> str:
    return html.escape(printable(text))


def _at_most(count: int, texts: list[str]) -> list[str]:
    return texts if len(texts) <= count else [*texts[:count], f"and {len(texts) - count} more"]


def _asset(name: str) -> str:
    return files("gateways.jru.report").joinpath(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"sha256-{b64encode(sha256(text.encode()).digest()).decode()}"
