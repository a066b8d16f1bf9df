"""Reads a line file (docs/lines.md), by itself or as the `track.line` of a scenario."""

from pathlib import Path
from typing import Any

from msgspec.structs import replace

from evc.errors import InputError
from evc.language.envelope import ENVELOPES, EnvelopeName
from evc.language.version import Version
from evc.ports.settings import OnboardSettings
from evc.runtime.convert import convert
from evc.runtime.textfile import read_text
from evc.world.lines.layout import Layout, Unbuildable
from evc.world.lines.plan import Plan, faults
from evc.world.lines.route import Route
from evc.world.lines.running import default_steps
from evc.world.reading.document import Document
from evc.world.reading.line import LineReader
from evc.world.scenario import Line, Scenario

_TRACK_KEYS = ("nid_c", "version", "groups", "loops", "rbc", "rbc_versions")
"""Those that mean the same as under a scenario's `track`."""
_SHARED_KEYS = ("nid_c", "version", "rbc_versions")
_EXCLUDED_KEYS = ("signalling", "radio")


class _File(Plan, frozen=True):
    title: Any = None
    source: Any = None
    notes: Any = None
    nid_c: Any = None
    version: Any = None
    groups: Any = None
    loops: Any = None
    rbc: Any = None
    rbc_versions: Any = None


def is_line_file(data: object) -> bool:
    if not isinstance(data, dict) or "steps" in data or "track" in data:
        return False
    return any(key in data for key in Plan.__struct_fields__ if key != "train")


def as_scenario(document: Document, folder: Path, envelope: EnvelopeName | None = None) -> Scenario:
    """The line's train runs from end to end, by default in the lowest envelope that has its version."""
    version = str(document.data.get("version") or "")
    lowest = min((each for each in ENVELOPES if each >= version), default=max(ENVELOPES))
    name = envelope or lowest
    reader = LineFileReader(document, folder, ENVELOPES[name].top)
    line, file = reader.read(), reader.file
    assert line.layout is not None
    route = line.layout.route
    settings = {
        "train": file.train,
        "ntc": sorted({area.ntc for area in route.areas if area.ntc is not None}),
        "envelope": name,
    }
    return Scenario(
        document.source,
        " ".join(str(file.title or Path(document.source).stem).split()),
        onboard=convert(settings, OnboardSettings, lambda _: document.place(("levels",))),
        line=line,
        steps=default_steps(route, document.line(("stops",))),
    )


def of_scenario(scenario: Document, folder: Path, track: dict[str, Any], envelope: Version) -> LineReader:
    """The reader of a `track` that names a line file."""
    path = convert(track["line"], Path, lambda _: scenario.place(("track", "line")), folder)
    for key in _EXCLUDED_KEYS:
        if track.get(key) is not None:
            raise scenario.error(("track", key), "cannot go with `line`, whose RBCs answer by themselves")
    try:
        text = read_text(path)
    except InputError as error:
        raise scenario.error(("track", "line"), str(error)) from None
    document = Document(text, str(path))
    shared = {key: track[key] for key in _SHARED_KEYS if key in track}
    LineReader(scenario, folder, shared, envelope=envelope)
    reader = LineFileReader(document, path.parent, envelope, shared)
    reader.beside = LineReader(
        scenario, folder, {"nid_c": reader.nid_c, "version": str(reader.version)} | track, envelope=envelope
    )
    return reader


class LineFileReader(LineReader):
    def __init__(
        self, document: Document, folder: Path, envelope: Version, overriding: dict[str, Any] | None = None
    ) -> None:
        if not is_line_file(document.data):
            raise document.error((), "is not a line file, which has `length_m` and `speeds`")
        # A list that is left empty, as `signals:` with nothing after it, is no list.
        data = {key: value for key, value in document.data.items() if value is not None or key == "speeds"}
        self.file: _File = document.convert(data, _File, ())
        self.beside: LineReader | None = None
        """What a scenario adds to the line."""
        track = {key: data[key] for key in _TRACK_KEYS if key in data}
        super().__init__(document, folder, track | (overriding or {}), root=(), envelope=envelope)
        for path, cause in faults(self.file, min([self.version, *self.rbc_versions.values()])):
            raise document.error(path, cause)
        self.route = Route(self.file, self.version, self.nid_c)

    def read(self) -> Line:
        own, beside = super().read(), self.beside.read() if self.beside else Line()
        others, sites = own.transmitters + beside.transmitters, own.sites + beside.sites
        try:
            layout = Layout(self.route, others, sites)
        except Unbuildable as cause:
            raise InputError(f"{self._document.source}: {cause}") from None
        slopes = tuple((each.from_m, each.permille) for each in self.file.gradients)
        return replace(
            own,
            transmitters=(*layout.transmitters, *others),
            signals=own.signals + beside.signals,
            sites=sites,
            gradients=slopes or ((0.0, 0.0),),
            rbc=beside.rbc or own.rbc,
            layout=layout,
        )

    def nid_lrbg(self, nid_bg: int) -> int:
        return self.beside.nid_lrbg(nid_bg) if self.beside else super().nid_lrbg(nid_bg)

    def signal_names(self) -> list[str]:
        return [signal.name for signal in self.route.signals]
